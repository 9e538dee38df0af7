//! What an interval says of the numbers in it.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;
use fastrand::Rng;
use spigotlab_backend::Integer;

use super::{two_to, value};
use crate::dyadic::Dyadic;
use crate::interval::Interval;
use crate::magnitude::{MAX_EXPONENT, Magnitude};
use crate::precision::Precision;

pub(super) const CASES: u64 = 4000;

pub(super) fn size(magnitude: Magnitude) -> RBig {
    value(&magnitude.to_dyadic())
}

pub(super) fn ends(interval: &Interval) -> [RBig; 2] {
    let (centre, radius) = (value(&interval.centre), size(interval.radius));
    [&centre - &radius, centre + radius]
}

pub(super) fn holds(interval: &Interval, x: &RBig) -> bool {
    !interval.is_finite() || (value(&interval.centre) - x).abs() <= size(interval.radius)
}

/// Runs of ones and of zeros come often, since they strain roundings.
pub(super) fn dyadic(rng: &mut Rng) -> Dyadic<IBig> {
    let longest = if rng.bool() { 12 } else { 300 };
    let bits = rng.u64(0..longest);
    let mantissa = match rng.u8(0..4) {
        0 => (IBig::ONE << bits as usize) + rng.i8(-1..=1),
        _ => IBig::from_words(&[(); 5].map(|()| rng.u64(..))).low_bits(bits),
    };
    Dyadic {
        mantissa: if rng.bool() { -mantissa } else { mantissa },
        exponent: rng.i64(-90..90) - bits as i64,
    }
}

fn interval(rng: &mut Rng) -> Interval {
    let (centre, error) = (dyadic(rng), Dyadic::from(IBig::from(rng.u8(..))));
    let below = if rng.bool() { rng.i64(4..14) } else { rng.i64(8..200) };
    let radius = Magnitude::above(&error).shifted(centre.top() - below);
    Interval { centre, radius: if rng.u8(0..3) == 0 { Magnitude::ZERO } else { radius } }
}

pub(super) fn cases() -> impl Iterator<Item = (Precision<'static>, Interval, Interval)> {
    (0..CASES).map(Rng::with_seed).map(|mut rng| {
        let bits = if rng.bool() { rng.i64(2..12) } else { rng.i64(12..400) };
        (Precision::of(bits), interval(&mut rng), interval(&mut rng))
    })
}

#[test]
fn bounds_and_signs_hold_at_both_ends() {
    for (p, a, _) in cases() {
        let (unit, [low, high]) = (a.centre.top() - p.bits, a.rational_ends());
        let [floor, ceiling] = a.ends(unit).map(|mantissa| value(&Dyadic { mantissa, exponent: unit }));
        for x in ends(&a) {
            assert!(floor <= x && x <= ceiling && low <= x && x <= high, "{a:?}");
            assert!(a.sign().is_none_or(|sign| sign == x.cmp(&RBig::ZERO)), "{a:?}");
            assert!(size(a.least()) <= x.clone().abs() && x.abs() <= size(a.most()), "{a:?}");
        }
    }
}

#[test]
fn ends_lie_just_outside_and_signs_are_seen() {
    for (p, a, _) in cases() {
        let (unit, [low, high]) = (a.centre.top() - p.bits, ends(&a));
        let [floor, ceiling] = a.ends(unit).map(|mantissa| two_to(unit) * mantissa);
        let slack = two_to(unit + 1) + size(a.radius.shifted(-48));
        assert!(&low - floor < slack && ceiling - &high < slack, "{a:?}");
        let [least, most] = a.rational_ends();
        assert!((most - least) * IBig::from(32) <= (&high - &low) * IBig::from(33), "{a:?}");
        if a.is_exact() || size(a.radius.shifted(1)) < value(&a.centre).abs() {
            assert_eq!(a.sign(), Some(low.cmp(&RBig::ZERO)), "{a:?}");
            assert_eq!(a.is_positive(), low > RBig::ZERO, "{a:?}");
        }
        assert!(!a.is_positive() || low > RBig::ZERO, "{a:?}");
        let centre = value(&a.centre).to_f64().value();
        let logs = [a.log2(), Magnitude::above(&a.centre).log2()];
        assert!(centre == 0.0 || logs.iter().all(|log| (log - centre.abs().log2()).abs() < 1e-9), "{a:?}");
        assert!((a.estimate() - centre).abs() <= 1e-15 * centre.abs(), "{a:?}");
    }
}

#[test]
fn a_shifted_cut_or_rounded_interval_holds_both_ends() {
    for (p, a, _) in cases() {
        let unit = a.centre.top() + 4 - p.bits;
        let (cut, rounded) = (a.cut(unit), a.clone().rounded(p.bits));
        assert!(rounded.centre.mantissa.bit_len() as i64 <= p.bits + 1, "{a:?}");
        for x in ends(&a) {
            assert!(
                holds(&cut, &x) && holds(&rounded, &x) && holds(&a.clone().size(), &x.clone().abs()),
                "{a:?}"
            );
            assert!(holds(&a.clone().shifted(7 - p.bits), &(x * two_to(7 - p.bits))), "{a:?}");
        }
    }
}

#[test]
fn a_centre_past_the_limit_of_exponents_moves_into_the_radius() {
    for sign in [1, -1] {
        let [inside, outside] = [9, 0].map(|less| Interval::exact(1).shifted(sign * (MAX_EXPONENT - less)));
        assert!(
            inside.is_exact()
                && outside.centre.is_zero()
                && outside.radius >= inside.most().shifted(9 * sign)
        );
    }
    assert!(Interval::exact(5).widened(Magnitude::INFINITE).centre.is_zero());
}
