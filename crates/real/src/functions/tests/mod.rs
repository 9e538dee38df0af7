//! Each function at precisions so low that a lost term would show. It must hold the true value, and
//! apart from that, be tight.
//!
//! The true value is the same function's at a far higher precision, where every threshold falls
//! elsewhere. Published values tie those to independent figures.

mod truncations;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use fastrand::Rng;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::magnitude::Magnitude;
use spigotlab_ball::precision::Precision;

use crate::functions::constants::Constants;
use crate::functions::kernel::{Argument, Kernel};
use crate::functions::{agm, atan, circular, erf, euler, exp, gamma, log, root, zeta};
use crate::testing::meet;

const CASES: u64 = 300;
const FINE_BITS: i64 = 400;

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
        let count = match self.name {
            "gamma" | "digamma" => CASES / 10,
            "erf" | "erfc" => CASES / 3,
            _ => CASES,
        };
        (0..count).map(Rng::with_seed).map(|mut rng| {
            let (least, most) =
                if rng.bool() { self.sizes } else { (self.sizes.0.max(-2), self.sizes.1.min(4)) };
            let (top, length) = (rng.i64(least..=most), rng.u32(1..60));
            let below = rng.u64(1..=1 << length);
            let x = RBig::from_parts(
                IBig::from(below + rng.u64(..below)) << (top + 99) as usize,
                UBig::from(below) << 100,
            );
            let bits = if rng.bool() { rng.i64(2..16) } else { rng.i64(16..260) };
            let x = if self.is_signed && rng.bool() { -x } else { x };
            (rng, x, bits)
        })
    }
}

#[track_caller]
fn assert_holds(coarse: &Interval, fine: &Interval, case: &str) {
    assert!(fine.accuracy() > 300 || fine.is_exact(), "{case}: the reference is {fine:?}");
    assert!(meet(coarse, fine), "{case}: {coarse:?} misses {}", fine.estimate());
}

/// Every check of the functions with these names.
fn check(names: &[&str]) {
    for name in names {
        let function = FUNCTIONS.iter().find(|function| function.name == *name).unwrap();
        function.check_published();
        for (rng, x, bits) in function.cases() {
            function.check_point(&x, bits);
            function.check_wide(rng, x, bits);
        }
    }
}

impl Function {
    fn check_published(&self) {
        let (x, expected) = (self.published.0.parse().unwrap(), self.published.1);
        for is_rational in [false, true] {
            let found = self.at(&x, FINE_BITS, is_rational).estimate();
            assert!((found / expected - 1.0).abs() < 1e-15, "{}: {found}", self.name);
        }
    }

    fn check_point(&self, x: &RBig, bits: i64) {
        let (fine, case) = (self.at(x, FINE_BITS, false), format!("{}({x}) at {bits}", self.name));
        for value in [false, true].map(|is_rational| self.at(x, bits, is_rational)) {
            assert_holds(&value, &fine, &case);
            // Near a zero of the sine or cosine, the error is small beside 1 and not beside the value.
            let is_tight = value.accuracy() >= bits - 4
                || value.radius < Magnitude::power_of_two(-bits - 8) && ["sin", "cos"].contains(&self.name);
            assert!(is_tight, "{case} has {} bits", value.accuracy());
        }
    }

    /// It holds its values at both ends of a wide argument.
    fn check_wide(&self, mut rng: Rng, x: RBig, bits: i64) {
        let centre = Precision::of(rng.i64(8..80)).rational(&(x * RBig::from(3) / RBig::from(4))).middle();
        let below = if rng.bool() { rng.i64(2..8) } else { rng.i64(8..60) };
        let wide = centre.clone().widened(centre.most().shifted(-below));
        let at =
            |x: &Interval, bits| (self.enclose)(x.into(), Precision::of(bits), &mut Constants::default());
        let (coarse, radius) = (at(&wide, bits), Interval::from(wide.radius.to_dyadic()));
        for end in [radius.clone().negated(), radius].map(|step| Precision::of(FINE_BITS).add(&centre, &step))
        {
            let fine = at(&end, 128);
            assert!(fine.accuracy() > 80 && meet(&coarse, &fine), "{} of {wide:?} at {bits}", self.name);
        }
    }
}

#[test]
fn exp_holds_and_is_tight() {
    check(&["exp"]);
}

#[test]
fn log_holds_and_is_tight() {
    check(&["log"]);
}

#[test]
fn circular_functions_hold_and_are_tight() {
    check(&["sin", "cos"]);
}

#[test]
fn atan_holds_and_is_tight() {
    check(&["atan"]);
}

#[test]
fn roots_hold_and_are_tight() {
    check(&["cbrt", "root"]);
}

#[test]
fn agm_holds_and_is_tight() {
    check(&["agm"]);
}

#[test]
fn erf_and_erfc_hold_and_are_tight() {
    check(&["erf", "erfc"]);
}

#[test]
fn gamma_and_digamma_hold_and_are_tight() {
    check(&["gamma", "digamma"]);
}

#[test]
fn exp_of_a_vast_argument_is_unbounded_or_tiny_but_not_too_tiny() {
    let at = |x: Interval| exp::exp(&x, Precision::of(64));
    let vast = Interval::exact(1).shifted(exp::MAX_TOP);
    let bound = at(vast.clone().negated()).most().log2() / vast.estimate();
    assert!(!at(vast.clone()).is_finite() && (-std::f64::consts::LOG2_E..=-0.5).contains(&bound), "{bound}");
    // These reach up to -512 times the gap.
    for (gap, least) in [(1_100_000, -1_587_000.0), (3, -4.3), (0, 0.0)] {
        let reach = Interval::exact(1i64 << 50);
        let centre = Precision::of(64).add(&reach, &Interval::exact(gap)).negated().shifted(9);
        let most = at(centre.widened(reach.most().shifted(9))).most().log2();
        assert!(most >= 512.0 * least, "{gap}: {most}");
    }
}

#[test]
fn circular_functions_and_constants_reuse_only_what_was_asked_for() {
    let constants = &mut Constants::default();
    let [one, two] = [1, 2].map(Interval::exact);
    for (x, bits) in
        [(&one, 40), (&one, 30), (&two, 30), (&two, 900), (&one.clone().widened(two.most().shifted(-9)), 30)]
    {
        let p = Precision::of(bits);
        let (kept, fresh) =
            (circular::sin(x.into(), p, constants), circular::sin(x.into(), p, &mut Constants::default()));
        assert!(
            meet(&kept, &fresh) && (fresh.accuracy()..fresh.accuracy() + 20).contains(&kept.accuracy()),
            "{x:?}"
        );
        let (ln2, pi) = (constants.catalogued("ln2", p), constants.pi(p));
        assert!(
            (pi.estimate() / ln2.estimate() - 4.532360141827194).abs() < 1e-7 && pi.accuracy() >= bits - 2
        );
    }
}

#[test]
fn log_of_a_short_rational_is_a_series() {
    for (x, expected) in
        [("1001/1000", 9.995003330835332e-4), ("129/16", 2.087223682121891), ("127/1024", -2.087284719140862)]
    {
        let value = log::of_rational(&x.parse().unwrap(), Precision::of(80), &mut Constants::default());
        assert!((value.unwrap().estimate() / expected - 1.0).abs() < 1e-14, "{x}");
    }
}

#[test]
fn gamma_progressions_are_plain_products() {
    let product = gamma::progression(&(-7).into(), &3.into(), 40, Precision::of(FINE_BITS));
    assert!(
        product.is_exact() && product.centre.in_units(0) == (0..40).map(|k| IBig::from(3 * k - 7)).product()
    );
}

/// The graph keeps one node for equal kernels on equal arguments.
#[test]
fn kernels_are_equal_only_to_themselves() {
    let all = [agm::AGM, erf::ERF, erf::ERFC, euler::EULER, gamma::GAMMA, gamma::DIGAMMA, zeta::ZETA];
    assert!(all.iter().all(|kernel| all.iter().filter(|other| *other == kernel).count() == 1));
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
        for bits in (2..40).chain((40..260).step_by(7)) {
            let coarse = value(s, bits);
            assert_holds(&coarse, &fine, &format!("{s:?} at {bits}"));
            assert!(coarse.accuracy() >= bits - 4, "{s:?} at {bits}");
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
