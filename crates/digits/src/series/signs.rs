//! The sign of a polynomial at every integer from 1 on, decided exactly.

use std::cmp::Ordering;

use dashu_int::IBig;
use spigotlab_backend::Integer;

use super::polynomial::Polynomial;

/// Each `k` at which the sign differs from the sign at `k - 1`, with the new sign, starting with
/// `k = 1`. The last sign holds for ever.
///
/// Where the difference `f(k + 1) - f(k)` keeps one sign, `f` is monotone and can be bisected. The
/// difference has a lower degree, so its signs are found in the same way.
pub(super) fn sign_runs(f: &Polynomial) -> Vec<(IBig, Ordering)> {
    let sign_at = |k: &IBig| Integer::sign(&f.at(k));
    let last_sign = Integer::sign(&f.leading());
    let mut runs = vec![(IBig::ONE, sign_at(&IBig::ONE))];
    if f.coefficients().iter().all(|c| Integer::sign(c) != last_sign.reverse() || c.is_zero()) {
        return runs;
    }
    let difference = f.shifted(&IBig::ONE).plus(&f.map(|c| -c));
    let turns = sign_runs(&difference).into_iter().skip(1).map(|(k, _)| Some(k));
    let mut from = IBig::ONE;
    // `f` is monotone from `from` up to and including `turn`.
    for turn in turns.chain([None]) {
        let end_sign = turn.as_ref().map_or(last_sign, sign_at);
        while sign_at(&from) != end_sign {
            let sign = sign_at(&from);
            from = first_where(from, |k| turn.as_ref().is_some_and(|turn| k >= turn) || sign_at(k) != sign);
            runs.push((from.clone(), sign_at(&from)));
        }
        from = turn.unwrap_or(from);
    }
    runs
}

/// The least `k` at which `holds`, which is false at `from` and stays true once it is true.
pub(super) fn first_where(mut from: IBig, holds: impl Fn(&IBig) -> bool) -> IBig {
    let mut step = IBig::ONE;
    while !holds(&(&from + &step)) {
        from += &step;
        step <<= 1;
    }
    while !step.is_one() {
        step >>= 1;
        if !holds(&(&from + &step)) {
            from += &step;
        }
    }
    from + 1
}

/// The least `k >= 1` with `f(k) = 0`.
pub(super) fn first_zero(f: &Polynomial) -> Option<IBig> {
    sign_runs(f).into_iter().find(|run| run.1.is_eq()).map(|run| run.0)
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use spigotlab_laws::config;

    use super::*;
    use crate::series::parse::parse;

    proptest! {
        #![proptest_config(config(300))]

        #[test]
        fn the_runs_are_those_of_trying_every_k(roots in vec((1..4, -5..40), 0..7), scale in -2..3, lift in -3..4) {
            let linear = |&(slope, root): &(i32, i32)| Polynomial::new(vec![(-root).into(), slope.into()]);
            let f = roots.iter().map(linear).fold(Polynomial::constant(scale), |f, factor| f.times(&factor));
            let f = f.plus(&Polynomial::constant(lift));
            let mut want: Vec<_> = (1..100).map(IBig::from).map(|k| (k.clone(), Integer::sign(&f.at(&k)))).collect();
            want.dedup_by_key(|run| run.1);
            prop_assert_eq!(sign_runs(&f), want);
        }
    }

    #[test]
    fn a_far_double_zero_is_found_and_a_near_miss_is_not() {
        let zero = |text| first_zero(&parse(text).unwrap().value.above);
        assert_eq!(zero("(k - 10^40)^2 (k^2 + 1)"), Some(IBig::from(10).pow(40)));
        assert_eq!(zero("(k - 10^40)^2 + 1"), None);
        assert_eq!(zero("2k - 10^40 - 1"), None);
    }
}
