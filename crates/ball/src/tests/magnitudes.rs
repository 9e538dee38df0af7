//! Magnitudes against exact rationals, and at the ends of their range.

use dashu_base::Abs;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use fastrand::Rng;

use super::intervals::{CASES, dyadic, size};
use super::{two_to, value};
use crate::magnitude::{MAX_EXPONENT, Magnitude};

#[test]
fn magnitudes_round_the_safe_way_and_lose_little() {
    for mut rng in (0..CASES).map(Rng::with_seed) {
        let (x, y) = (dyadic(&mut rng), dyadic(&mut rng));
        let (a, b) = (Magnitude::above(&x), Magnitude::below(&y));
        let just_above = |bound: Magnitude, exact: RBig| {
            let slack = RBig::ONE + RBig::from_parts(IBig::ONE, UBig::ONE << 40);
            assert!(exact <= size(bound) && size(bound) <= exact * slack, "{x:?} {y:?}");
        };
        just_above(a, value(&x).abs());
        assert!(size(b) <= value(&y).abs());
        just_above(a.plus(b), size(a) + size(b));
        just_above(a.times(b), size(a) * size(b));
        just_above(a.pow(5), size(a).pow(5));
        if !b.is_zero() {
            just_above(a.over(b), size(a) / size(b));
        }
        assert!(size(a.reduced_by(b)) <= (size(a) - size(b)).max(RBig::ZERO));
        assert!(size(a.reduced_by(b)) >= size(a) - size(b) - size(a) * two_to(-50));
        assert!(a.is_zero() || (two_to(a.top() - 1)..two_to(a.top())).contains(&size(a)));
        assert_eq!(size(a.shifted(-9)), size(a) * two_to(-9));
        assert_eq!(a < b, size(a) < size(b));
    }
}

#[test]
fn zero_and_infinity_bound_what_they_stand_for() {
    let (zero, one, infinite) = (Magnitude::ZERO, Magnitude::power_of_two(0), Magnitude::INFINITE);
    let [tiny, huge] = [-MAX_EXPONENT, MAX_EXPONENT - 2].map(Magnitude::power_of_two);
    assert!(zero < tiny.times(tiny) && tiny.times(tiny) <= tiny && huge.is_finite() && huge < infinite);
    for unbounded in [
        huge.shifted(1),
        huge.plus(huge),
        huge.times(huge),
        huge.over(tiny),
        infinite.shifted(-2 * MAX_EXPONENT),
        infinite.plus(tiny),
        infinite.times(tiny),
        tiny.times(infinite),
        infinite.over(huge),
        tiny.over(zero),
        zero.over(zero),
        // An overflow is no lower bound.
        one.over(infinite),
    ] {
        assert_eq!(unbounded, infinite);
    }
    let least = tiny.shifted(3);
    for nothing in [
        zero.shifted(5),
        zero.times(infinite),
        zero.over(one),
        one.reduced_by(infinite),
        least.reduced_by(tiny),
    ] {
        assert_eq!(nothing, zero);
    }
    assert!(tiny.shifted(200).reduced_by(tiny) > tiny.shifted(199));
}
