//! Every operation on intervals, at precisions low enough for a lost unit to show.

use dashu_int::IBig;
use dashu_ratio::RBig;
use fastrand::Rng;

use super::intervals::{cases, ends, holds};
use super::{long, ours};
use crate::interval::Interval;
use crate::magnitude::{MAX_EXPONENT, Magnitude};
use crate::precision::Precision;
use spigotlab_backend::Integer;

#[test]
fn arithmetic_holds_the_results_at_every_corner() {
    for (p, a, b) in cases() {
        for (x, y) in ends(&a).iter().flat_map(|x| ends(&b).map(|y| (x.clone(), y))) {
            let case = format!("{a:?} {b:?} at {}", p.bits);
            assert!(holds(&p.round(&a), &x), "{case}");
            assert!(holds(&p.add(&a, &b), &(&x + &y)), "{case}");
            assert!(holds(&p.sub(&a, &b), &(&x - &y)), "{case}");
            assert!(holds(&p.mul(&a, &b), &(&x * &y)), "{case}");
            assert!(holds(&p.mul(&a, &a), &(&x * &x)), "{case}");
            assert!(holds(&p.hull(&a, &b), &x) && holds(&p.hull(&a, &b), &y), "{case}");
            assert!(holds(&p.pow(&a, &5.into()), &x.pow(5)), "{case}");
            assert!(holds(&p.rational(&(&x / RBig::from(7))), &(&x / RBig::from(7))), "{case}");
            if b.sign().is_some_and(|sign| sign.is_ne()) {
                assert!(holds(&p.div(&a, &b), &(&x / &y)), "{case}");
                assert!(holds(&p.pow(&b, &(-2).into()), &(RBig::ONE / y.pow(2))), "{case}");
            } else {
                assert!(!p.div(&a, &b).is_finite(), "{case}");
            }
        }
    }
}

#[test]
fn a_square_root_holds_the_roots_of_both_ends() {
    for (p, a, _) in cases() {
        let [low, high] = ends(&p.sqrt(&a));
        for x in ends(&a).into_iter().filter(|x| *x >= RBig::ZERO) {
            assert!((low <= RBig::ZERO || low.pow(2) <= x) && x <= high.pow(2), "{a:?} at {}", p.bits);
        }
    }
}

/// From a good guess, the step's own error is far below its roundings.
#[test]
fn a_square_root_from_a_poor_guess_holds_the_root() {
    let p = Precision::of(100);
    for guess in 30..1000 {
        assert!(
            holds(&p.root_from(&Interval::exact(guess), &Interval::exact(10_000), p), &100.into()),
            "{guess}"
        );
    }
}

#[test]
fn a_square_root_is_exact_only_for_a_square() {
    for (bits, shift) in (4..120).flat_map(|bits| [-6, 0, 200].map(|shift| (bits, shift))) {
        let root = |x: IBig| Precision::of(bits).sqrt(&Interval::exact(x).shifted(shift));
        assert!(root(4.into()).is_exact() && (bits > 30 || root(9.into()).is_exact()), "{bits}");
        assert!(
            !root((IBig::from(4) << (bits as usize / 2 * 2)) + 1).is_exact() && !root(2.into()).is_exact(),
            "{bits}"
        );
    }
}

#[test]
fn sums_of_products_that_are_far_apart_or_unbounded_are_not_padded() {
    let (cores, x) = (ours(), Interval::exact(IBig::from(3).pow(9000)));
    let p = Precision::new(20_000, &cores);
    for shift in [1 << 40, -(1 << 40), MAX_EXPONENT / 2] {
        let far = x.clone().shifted(shift);
        let [sum] = p.sums(&[&x, &far, &x], [&[[0, 2], [1, 2]]]);
        assert!(sum.accuracy() > 19_000 && sum.centre.top() == p.mul(&x, &x).centre.top() + shift.max(0));
    }
    assert!(!p.sums(&[&x, &x, &x, &Interval::whole()], [&[[0, 1], [2, 3]]])[0].is_finite());
}

#[test]
fn results_are_about_as_accurate_as_their_operands_and_the_precision() {
    for (p, a, b) in cases().filter(|(p, a, b)| p.bits.min(a.accuracy()).min(b.accuracy()) > 8) {
        let (a, b) = (a.size(), b.size());
        let expected = p.bits.min(a.accuracy()).min(b.accuracy()) - 4;
        if a.is_positive() && b.is_positive() {
            for result in [p.round(&a), p.add(&a, &b), p.mul(&a, &b), p.div(&a, &b), p.sqrt(&a)] {
                assert!(result.accuracy() >= expected, "{a:?} {b:?} at {}", p.bits);
            }
        }
    }
}

#[test]
fn exponents_past_the_limit_give_up_the_centre() {
    let p = Precision::of(64);
    let huge = p.pow(&Interval::exact(3), &(IBig::ONE << 70));
    let tiny = p.pow(&Interval::exact(3).shifted(-2), &(IBig::ONE << 70));
    assert!(!huge.is_finite() && !p.mul(&huge, &tiny).is_finite());
    assert!(tiny.sign().is_none() && tiny.most().top() < 8 - MAX_EXPONENT);
    assert!(holds(&p.add(&tiny, &Interval::exact(1)).widened(Magnitude::power_of_two(-60)), &RBig::ONE));
}

#[test]
fn sums_of_products_hold_their_corners_tightly() {
    let mut rng = Rng::with_seed(4);
    let (cores, exact) = (ours(), Precision::of(1 << 20));
    for _ in 0..200 {
        let operands = [(); 4].map(|()| {
            let x = Interval::exact(long(&mut rng, 300)).shifted(rng.i64(-500..500));
            let radius = Magnitude::power_of_two(x.centre.top() - rng.i64(9000..20_000));
            if rng.bool() { x.widened(radius) } else { x }
        });
        let (p, pairs) = (Precision::new(rng.i64(4000..30_000), &cores), [[0, 1], [2, 3], [0, 3]]);
        let [sum, _] = p.sums(&operands.each_ref(), [&pairs, &[[1, 1]]]);
        let sizes = pairs.map(|[a, b]| exact.mul(&operands[a], &operands[b]));
        let least = sizes.iter().map(|x| x.radius.top().max(x.most().top() - p.bits)).max().unwrap();
        assert!(sum.radius.top() <= least + 4);
        for corner in 0..16 {
            let at = |i: usize| {
                let reach = Interval::from(operands[i].radius.to_dyadic());
                exact.add(&operands[i].middle(), &if corner >> i & 1 == 1 { reach.negated() } else { reach })
            };
            let off =
                pairs.iter().fold(sum.middle(), |off, &[a, b]| exact.sub(&off, &exact.mul(&at(a), &at(b))));
            let room = exact.sub(&sum.radius.to_dyadic().into(), &off.size());
            assert!(room.is_exact() && !room.centre.mantissa.is_negative());
        }
    }
}
