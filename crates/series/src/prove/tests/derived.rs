//! Bounds by induction, exact tails and last terms, against plain partial sums.

use dashu_ratio::RBig;
use proptest::prelude::*;
use spigotlab_ball::map::matrix::Matrix;
use spigotlab_laws::for_all;

use super::claims::{fraction, sum};
use crate::fold::composition::{Composition, Terms};
use crate::fold::tests::folded;
use crate::fold::tests::random::random_series;
use crate::series::Series;

/// The partial sum, or the convergent, that stops before term `to`. No bounds go into it.
fn partial(terms: &dyn Terms, from: u64, to: u64) -> Option<RBig> {
    let Matrix { q, r, s, t } = folded(terms, from, to);
    let (above, below) = if terms.ratio_factors().is_some() { (r, t) } else { (q, s) };
    (!below.is_zero()).then(|| RBig::from_parts_signed(above, below))
}

#[test]
fn derived_bounds_contain_the_tails_and_the_sum() {
    for_all(300, (random_series(), prop_oneof![0..3u64, 0..100_000u64]), |(series, offset)| {
        let terms = &*Composition::from(&series).terms;
        prop_assume!(terms.reach(u64::MAX) == u64::MAX);
        let k = terms.first_bounded() + offset;
        let [lo, hi] = terms.tail(k).unwrap();
        prop_assert!((lo..=hi).contains(&partial(terms, k, k + 150).unwrap()));
        let k = terms.first_bounded() + offset.min(20);
        if let Some([a, b]) = folded(terms, 1, k).image(&terms.tail(k).unwrap()) {
            let sum = partial(terms, 1, k + 150).unwrap();
            prop_assert!((&a..=&b).contains(&&sum) || (&b..=&a).contains(&&sum));
        }
        Ok(())
    });
}

#[test]
fn derived_bounds_hold_from_their_very_first_term() {
    for late in 1..40 {
        for definition in [
            sum("1", &format!("{late}"), "k"),
            sum(&format!("k - {late}"), "-1", "2k + 1"),
            sum("1", "k", &format!("3k - 3*{late} + 1")),
            fraction("1", &format!("2k - 2*{late} + 1")),
            fraction(&format!("2*{late} + 1 - 2k"), "1"),
            fraction("k", &format!("-{late}")),
        ] {
            let terms = &*Composition::from(&Series::new(definition.clone()).unwrap()).terms;
            let (first, far) = (terms.first_bounded(), terms.first_bounded() + 130);
            assert!(first < 170 && (1..first).all(|k| terms.tail(k).is_none()), "{definition:?}");
            let ([lo, hi], ends) = (terms.tail(first).unwrap(), terms.tail(far).unwrap());
            let images = folded(terms, first, far).image(&ends).unwrap();
            assert!(images.iter().all(|x| (&lo..=&hi).contains(&x)), "{definition:?}");
        }
    }
}

#[test]
fn tails_that_telescope_or_end_are_exact() {
    for (definition, end, value) in [
        (sum("1", "1", "3"), 1, "3/2"),
        (sum("k^2", "-1", "2"), 1, "4/27"),
        (sum("1", "k", "k + 2"), 1, "2"),
        (sum("k", "1", "k + 1"), u64::MAX, ""),
        (sum("k", "1", "k + 2"), 1, "2"),
        (sum("1", "k(k + 3)", "(k + 1)(k + 4)"), 1, "22/9"),
        (sum("1", "5 - k", "k"), 6, "16"),
        (sum("1", "5 - k", "k(k - 6)"), 6, "53/120"),
        (fraction("k", "3 - k"), 4, "13/7"),
    ] {
        let terms = &*Composition::from(&Series::new(definition.clone()).unwrap()).terms;
        assert_eq!((terms.reach(u64::MAX), terms.is_finite()), (end, end < u64::MAX), "{definition:?}");
        if terms.is_finite() {
            assert!((1..end).all(|k| terms.tail(k).is_none()), "{definition:?}");
            let found = folded(terms, 1, end).image(&terms.tail(end).unwrap());
            assert_eq!(found, Some([(); 2].map(|()| value.parse::<RBig>().unwrap())), "{definition:?}");
        }
    }
    // A far end has bounds before it, and they are not those of an endless sum's exact tail.
    let far = Composition::from(&Series::new(sum("1", "20000 - k", "20000k")).unwrap()).terms;
    assert!(far.first_bounded() < 9 && far.reach(u64::MAX) == 20_001);
}

#[test]
fn derive_refuses_what_diverges_or_divides_by_zero() {
    for (definition, cause) in [
        (sum("1", "2k", "k"), "tends to 2"),
        (sum("1", "-k", "k"), "do not tend to 0"),
        (sum("k", "k", "k + 2"), "fall only like"),
        (sum("1", "5 - k", "k - 5"), "zero at k = 5"),
        (sum("1", "1", "k - 10^30"), "zero at k = 1000000000000000000000000000000"),
        (sum("1", "10^9", "k"), "do not settle down"),
        (sum("1", "(2k - 2^40 + 1)^2", "(2k - 2^40 + 3)^2"), "do not settle down"),
        (sum("1", "1", "2").outer([0, 1, 1, -2]), "`outer` divides by zero"),
        (fraction("k - 2", "2 - k"), "x_2 is exactly 0"),
        (fraction("1", "k^3"), "the degree of b"),
        (fraction("k^2", "k^7"), "the degree of b"),
        (fraction("k^3", "k^9"), "the degree of b"),
        (fraction("3", "-k"), "outgrows"),
        (fraction("200", "-10001"), "outgrows"),
        (fraction("2k", "-k^2 - 2k"), "circle"),
        (fraction("0", "1"), "a(k) is 0"),
    ] {
        let error = Series::new(definition.clone()).err().unwrap_or_else(|| panic!("{definition:?}"));
        assert!(error.to_string().contains(cause), "{error}");
    }
    for (a, b) in [("k^2", "k^6"), ("k^3", "k^8"), ("200", "-9999"), ("2", "-1")] {
        assert!(Series::new(fraction(a, b)).is_ok(), "{a}, {b}");
    }
}
