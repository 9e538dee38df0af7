//! Each function at precisions so low that a lost term would show. It must hold the true value, and
//! apart from that, be tight.
//!
//! The true value is the same function's at a far higher precision, where every threshold falls
//! elsewhere. `agrees_with_published_values` ties those to independent figures.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use fastrand::Rng;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::magnitude::Magnitude;
use spigotlab_ball::precision::Precision;

use crate::functions::constants::Constants;
use crate::functions::kernel::{Argument, Kernel};
use crate::functions::{agm, atan, circular, erf, euler, exp, gamma, log, root, zeta};

const CASES: u64 = 300;
const FINE_BITS: i64 = 700;

type Enclose = fn(Argument, Precision, &mut Constants) -> Interval;

struct Function {
    name: &'static str,
    enclose: Enclose,
    /// The least and the greatest `log2` of an argument's size.
    sizes: (i64, i64),
    is_signed: bool,
    /// An argument, and the first digits of the value there (DLMF tables and the OEIS).
    published: (&'static str, f64),
}

fn apply(kernel: Kernel, x: &[Argument], p: Precision, constants: &mut Constants) -> Interval {
    (kernel.enclose)(x, p, constants)
}

#[rustfmt::skip]
#[expect(clippy::approx_constant, reason = "these are references")]
const FUNCTIONS: [Function; 12] = [
    Function { name: "exp", enclose: |x, p, _| exp::enclose(x, p), sizes: (-40, 30), is_signed: true, published: ("1", 2.718281828459045) },
    Function { name: "log", enclose: log::enclose, sizes: (-90, 90), is_signed: false, published: ("10", 2.302585092994046) },
    Function { name: "sin", enclose: circular::sin, sizes: (-40, 30), is_signed: true, published: ("1", 0.8414709848078965) },
    Function { name: "cos", enclose: circular::cos, sizes: (-40, 30), is_signed: true, published: ("1", 0.5403023058681398) },
    Function { name: "atan", enclose: atan::enclose, sizes: (-40, 30), is_signed: true, published: ("1/2", 0.4636476090008061) },
    Function { name: "cbrt", enclose: |x, p, c| root::root(x.value, 3, p, c), sizes: (-90, 90), is_signed: false, published: ("2", 1.2599210498948732) },
    Function { name: "root", enclose: |x, p, c| root::root(x.value, 1000, p, c), sizes: (-90, 90), is_signed: false, published: ("2", 1.0006933874625807) },
    Function { name: "agm", enclose: |x, p, c| apply(agm::AGM, &[x, (&Interval::exact(1)).into()], p, c), sizes: (-90, 90), is_signed: false, published: ("2", 1.4567910310469068) },
    Function { name: "erf", enclose: |x, p, c| apply(erf::ERF, &[x], p, c), sizes: (-30, 2), is_signed: true, published: ("1", 0.8427007929497149) },
    Function { name: "erfc", enclose: |x, p, c| apply(erf::ERFC, &[x], p, c), sizes: (2, 6), is_signed: false, published: ("3", 2.209049699858544e-5) },
    Function { name: "gamma", enclose: |x, p, c| apply(gamma::GAMMA, &[x], p, c), sizes: (-20, 1), is_signed: false, published: ("1/4", 3.625609908221908) },
    Function { name: "digamma", enclose: |x, p, c| apply(gamma::DIGAMMA, &[x], p, c), sizes: (-1, 0), is_signed: false, published: ("1", -0.5772156649015329) },
];

impl Function {
    /// Through the general path, or else the one for rationals.
    fn at(&self, x: &RBig, bits: i64, is_rational: bool) -> Interval {
        let (value, p) = (Precision::of(bits + 100).rational(x), Precision::of(bits));
        (self.enclose)(
            Argument { value: &value, rational: is_rational.then_some(x) },
            p,
            &mut Constants::default(),
        )
    }

    fn cases(&self) -> impl Iterator<Item = (Rng, RBig, i64)> {
        let count = if self.name.contains("gamma") { CASES / 10 } else { CASES };
        (0..count).map(Rng::with_seed).map(|mut rng| {
            let (least, most) =
                if rng.bool() { self.sizes } else { (self.sizes.0.max(-2), self.sizes.1.min(4)) };
            let (top, length) = (rng.i64(least..=most), rng.u32(1..60));
            let below = rng.u64(1..=1 << length);
            let x = RBig::from_parts(
                IBig::from(below + rng.u64(..below)) << (top + 99) as usize,
                UBig::from(below) << 100,
            );
            let bits = if rng.bool() { rng.i64(2..16) } else { rng.i64(16..300) };
            let x = if self.is_signed && rng.bool() { -x } else { x };
            (rng, x, bits)
        })
    }
}

#[track_caller]
fn assert_holds(coarse: &Interval, fine: &Interval, case: &str) {
    assert!(fine.accuracy() > 400 || fine.is_exact(), "{case}: the reference is {fine:?}");
    let distance = Precision::of(FINE_BITS).sub(&coarse.middle(), fine);
    assert!(distance.least() <= coarse.radius, "{case}: {coarse:?} misses {}", fine.estimate());
}

#[test]
fn agrees_with_published_values() {
    for function in &FUNCTIONS {
        let (x, expected) = (function.published.0.parse().unwrap(), function.published.1);
        for is_rational in [false, true] {
            let found = function.at(&x, FINE_BITS, is_rational).estimate();
            assert!((found / expected - 1.0).abs() < 1e-15, "{}: {found}", function.name);
        }
    }
}

#[test]
fn each_function_holds_the_true_value() {
    for function in &FUNCTIONS {
        for (_, x, bits) in function.cases() {
            let fine = function.at(&x, FINE_BITS, false);
            for is_rational in [false, true] {
                assert_holds(
                    &function.at(&x, bits, is_rational),
                    &fine,
                    &format!("{}({x}) at {bits}", function.name),
                );
            }
        }
    }
}

#[test]
fn each_function_holds_its_values_at_both_ends_of_a_wide_argument() {
    for function in &FUNCTIONS {
        for (mut rng, x, bits) in function.cases() {
            let centre =
                Precision::of(rng.i64(8..80)).rational(&(x * RBig::from(3) / RBig::from(4))).middle();
            let below = if rng.bool() { rng.i64(3..8) } else { rng.i64(8..60) };
            let wide = centre.clone().widened(centre.most().shifted(-below));
            let coarse = (function.enclose)((&wide).into(), Precision::of(bits), &mut Constants::default());
            let radius = Interval::from(wide.radius.to_dyadic());
            for end in
                [radius.clone().negated(), radius].map(|step| Precision::of(FINE_BITS).add(&centre, &step))
            {
                let fine =
                    (function.enclose)((&end).into(), Precision::of(FINE_BITS), &mut Constants::default());
                assert_holds(&coarse, &fine, &format!("{} of {wide:?} at {bits}", function.name));
            }
        }
    }
}

#[test]
fn each_function_is_tight() {
    for function in &FUNCTIONS {
        for (_, x, bits) in function.cases() {
            for value in [false, true].map(|is_rational| function.at(&x, bits, is_rational)) {
                // Near a zero of the sine or cosine, the error is small beside 1 and not beside the value.
                let is_tight = value.accuracy() >= bits - 4
                    || value.radius < Magnitude::power_of_two(-bits - 8)
                        && ["sin", "cos"].contains(&function.name);
                assert!(is_tight, "{}({x}) at {bits} has {} bits", function.name, value.accuracy());
            }
        }
    }
}

#[test]
fn zeta_and_eulers_constant_hold_and_are_tight_on_every_path() {
    let value = |s: Option<u32>, bits: i64| {
        let (p, constants) = (Precision::of(bits), &mut Constants::default());
        let Some(s) = s else { return apply(euler::EULER, &[], p, constants) };
        apply(zeta::ZETA, &[Argument { value: &Interval::exact(s), rational: Some(&s.into()) }], p, constants)
    };
    let published = [
        (None, 0.5772156649015329),
        (Some(3), 1.2020569031595942),
        (Some(5), 1.03692775514337),
        (Some(7), 1.008349277381923),
    ];
    for (s, expected) in published {
        assert!((value(s, FINE_BITS).estimate() / expected - 1.0).abs() < 1e-15, "{s:?}");
    }
    for s in [2, 3, 4, 5, 7, 12, 25, 60, 200].map(Some).into_iter().chain([None]) {
        let fine = value(s, FINE_BITS);
        for bits in 2..200 {
            assert_holds(&value(s, bits), &fine, &format!("{s:?} at {bits}"));
            assert!(value(s, bits).accuracy() >= bits - 4, "{s:?} at {bits}");
        }
    }
    assert_eq!(
        [1, 2, 6].map(zeta::at_negative_odd).map(|value| value.to_string()),
        ["-1/12", "1/120", "691/32760"]
    );
}

#[test]
fn arguments_that_bound_nothing_give_enclosures_all_the_same() {
    let (p, constants) = (Precision::of(64), &mut Constants::default());
    for wide in [
        Interval::whole(),
        Interval::around_zero(Magnitude::power_of_two(3)),
        Interval::exact(5).widened(Magnitude::power_of_two(70)),
    ] {
        for function in FUNCTIONS.iter().filter(|function| function.name != "erfc") {
            let (half, coarse) = (
                function.at(&"1/2".parse().unwrap(), FINE_BITS, false),
                (function.enclose)((&wide).into(), p, constants),
            );
            assert_holds(&coarse, &half, function.name);
        }
    }
}
