//! Each bound on what a method leaves out, with nothing else to hide behind. The arithmetic is far more
//! precise than the few terms that are taken, so the bound is the whole radius.

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_ball::cores::Cores;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::magnitude::Magnitude;
use spigotlab_ball::precision::Precision;
use spigotlab_series::fold::composition::Composition;
use spigotlab_series::fold::plan::Effort;
use spigotlab_series::fold::source::Source;
use spigotlab_series::{Definition, Series};

use super::{FINE_BITS, apply, assert_holds};
use crate::functions::constants::Constants;
use crate::functions::gamma::{self, Cut};
use crate::functions::kernel::{Argument, Kernel};
use crate::functions::{agm, erf, euler, root, sums, taylor, zeta};

fn fine() -> Precision<'static> {
    Precision::of(FINE_BITS)
}

fn number(text: &str) -> (RBig, Interval) {
    let rational = text.parse().unwrap();
    let value = fine().rational(&rational);
    (rational, value)
}

fn value_of(kernel: Kernel, x: &[Argument]) -> Interval {
    apply(kernel, x, fine(), &mut Constants::default())
}

/// Each holds its true value, and some error comes within `slack` bits of its radius.
#[track_caller]
fn assert_strained(slack: u8, cases: impl IntoIterator<Item = (Interval, Interval)>) {
    let mut least = f64::INFINITY;
    for (index, (coarse, exact)) in cases.into_iter().enumerate() {
        assert_holds(&coarse, &exact, &format!("case {index}"));
        least = least.min(coarse.radius.log2() - fine().sub(&coarse.middle(), &exact).least().log2());
    }
    assert!(least <= f64::from(slack), "the nearest case is {least:.1} bits inside its bound");
}

fn pairs<A: Copy, B>(a: &[A], b: impl Iterator<Item = B> + Clone) -> impl Iterator<Item = (A, B)> {
    a.iter().flat_map(move |&a| b.clone().map(move |b| (a, b)))
}

#[test]
fn taylor_series_that_are_cut_short() {
    let sum_of = |[sum, q]: [Interval; 2]| fine().div(&sum, &q);
    let sine: fn(u64) -> u128 = |k| u128::from(2 * k * (2 * k + 1));
    for d in [u128::from, sine] {
        let plain = |y: &Interval| {
            let step = |later, k| {
                fine().add(&Interval::exact(1), &fine().div(&fine().mul(y, &later), &Interval::exact(d(k))))
            };
            (1..100).rev().fold(Interval::exact(1), step)
        };
        let found = |count, y: &Interval| sum_of(taylor::series_up_to(count, y, d, Precision::of(200)));
        let ys = ["2", "-2", "3/4", "1/1000"].map(|y| number(y).1).map(|y| (plain(&y), y));
        assert_strained(
            2,
            pairs(&ys.each_ref(), 0..12).map(|((exact, y), count)| (found(count, y), exact.clone())),
        );
        // The radius of a short argument counts too.
        let wide = number("3/4").1.widened(Magnitude::power_of_two(-4));
        assert_strained(2, [(found(20, &wide), plain(&number("13/16").1))]);
    }
    assert_strained(
        2,
        pairs(&["49/100", "-49/100", "1/1000"], 0..8).map(|(y, count)| {
            let y = number(y).1;
            (taylor::harmonic_terms(count, &y, 1, fine()), taylor::harmonic_series(&y, 1, fine()))
        }),
    );
    assert!(!taylor::harmonic_terms(9, &number("3/4").1, 1, fine()).is_finite());
}

#[test]
fn roots_from_poor_guesses() {
    let cases = pairs(&["1", "19/10", "2", "21/10", "12/5", "3"], ["201/100", "2"].into_iter());
    assert_strained(
        3,
        cases.map(|(guess, root)| {
            let (guess, root) = (number(guess).1.middle(), number(root).1);
            (root::corrected(&guess, &fine().pow(&root, &3.into()), 3, [fine(); 2]), root)
        }),
    );
    // Past |d| = 1/2, Taylor's bound is not claimed.
    assert!(!root::corrected(&Interval::exact(3), &Interval::exact(8), 3, [fine(); 2]).is_finite());
}

#[test]
fn agm_after_few_steps() {
    assert_strained(
        2,
        pairs(&["1/1000", "9/10", "11/10", "7"], [-20, 0, 8, 30].into_iter()).map(|(a, wanted)| {
            let (a, b) = (number(a).1, Interval::exact(1));
            (agm::agm(&a, &b, wanted, fine()), value_of(agm::AGM, &[(&a).into(), (&b).into()]))
        }),
    );
}

#[test]
fn erf_and_erfc_from_few_terms() {
    type Method = fn(u64, Argument, Precision, &mut Constants) -> Interval;
    let methods: [(Method, _, &[_]); 2] = [
        (erf::convergent, erf::ERF, &["1/9", "-1", "2", "7/2"]),
        (erf::asymptotic, erf::ERFC, &["3/2", "9"]),
    ];
    for (method, kernel, xs) in methods {
        for (rational, value) in xs.iter().map(|x| number(x)) {
            let exact = value_of(kernel, &[(&value).into()]);
            assert_strained(
                1,
                pairs(&[None, Some(&rational)], 1..20).map(|(rational, count)| {
                    let x = Argument { value: &value, rational };
                    (method(count, x, Precision::of(250), &mut Constants::default()), exact.clone())
                }),
            );
        }
    }
}

#[test]
fn gamma_and_digamma_from_short_integrals_and_few_terms() {
    let cut = |n, count| Cut::new(n, count, Precision::of(128), &mut Constants::default());
    for (rational, value) in ["1/1000", "1/2", "2"].map(number) {
        let [gamma, digamma] =
            [gamma::GAMMA, gamma::DIGAMMA].map(|kernel| value_of(kernel, &[(&value).into()]));
        // The integral's rest is the greater error in the first, and that of the series in the second.
        // There the errors of digamma's two sums mostly cancel.
        for (cuts, slack) in [([1, 2, 4, 9].map(|n| cut(n, 60)), 3), ([2, 9, 20, 30].map(|n| cut(n, 0)), 16)]
        {
            for x in [None, Some(&rational)].map(|rational| Argument { value: &value, rational }) {
                assert_strained(2, cuts.iter().map(|cut| (cut.gamma(x), gamma.clone())));
            }
            assert_strained(slack, cuts.iter().map(|cut| (cut.digamma((&value).into()), digamma.clone())));
        }
        let long = Cut::new(5, 150, fine(), &mut Constants::default()).sums(&value).map(|sum| sum.middle());
        assert_strained(2, cut(5, 0).sums(&value).into_iter().zip(long));
    }
}

#[test]
fn zeta_from_few_terms() {
    let exact =
        |s: i64| value_of(zeta::ZETA, &[Argument { value: &Interval::exact(s), rational: Some(&s.into()) }]);
    let known = [2, 5, 12].map(|s| (s, exact(s)));
    let cases = || pairs(&[0, 1, 2], 1..24).map(|(i, n): (usize, u64)| (known[i].0, n, known[i].1.clone()));
    assert_strained(1, cases().map(|(s, n, exact)| (zeta::directly(s, n, Precision::of(128)), exact)));
    assert_strained(2, cases().map(|(s, n, exact)| (zeta::accelerated(s, n, Precision::of(250)), exact)));
    // The weights add up to T_n(3).
    let sums = [1, 2, 3, 9].map(|n| zeta::by_loop(2, n)[1].estimate());
    assert_eq!(sums, [3.0, 17.0, 99.0, 3_880_899.0]);
    // The loop rounds each term, and the tree is exact.
    let ratio = |[sum, d]: [Interval; 2]| fine().div(&sum, &d);
    assert_strained(
        2,
        cases().map(|(s, n, _)| (ratio(zeta::by_loop(s, n)), ratio(zeta::by_tree(s, n, fine())))),
    );
    for bits in 2..12 {
        let (s, p) = (bits + 9, Precision::of(bits));
        let x = Argument { value: &Interval::exact(s), rational: Some(&s.into()) };
        assert_strained(2, [(apply(zeta::ZETA, &[x], p, &mut Constants::default()), exact(s))]);
    }
}

#[test]
fn eulers_constant_at_low_orders() {
    let (exact, constants) = (value_of(euler::EULER, &[]), &mut Constants::default());
    assert_strained(10, (1..12).map(|n| (euler::of_order(n, Precision::of(300), constants), exact.clone())));
}

#[test]
fn sums_drawn_from_a_source_that_is_near_exact_or_given_up() {
    let draw = |form: &Composition, terms: u64, bits: i64| {
        let mut source = Source::<IBig>::new(form, Effort { bits: 1000, terms }, Cores::ONE);
        sums::draw(&mut source, Precision::of(bits)).unwrap()
    };
    let form = |a, p, q| Composition::from(&Series::new(Definition::series("", a, p, q)).unwrap());
    let (e, slow) = (form("1", "1", "k"), form("1", "99k", "100k + 901"));
    assert_strained(2, (2..150).map(|bits| (draw(&e, 1000, bits), draw(&e, 1000, FINE_BITS))));
    // With so little patience, only the last window is given.
    let exact = draw(&slow, 1 << 20, 320);
    assert_strained(1, [(draw(&slow, 1, 100), exact)]);
    let (rational, value) = number("-1000/7");
    assert_strained(8, [(draw(&Composition::exact(&rational, &RBig::ONE), 1, 20), value)]);
}
