//! Tails of any order, exact tails, and fractions with negative terms, with random parameters.

use dashu_int::IBig;
use dashu_ratio::RBig;
use fastrand::Rng;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::map::matrix::Matrix;
use spigotlab_ball::precision::Precision;

use crate::algebra::parse::parse;
use crate::algebra::quotient::Quotient;
use crate::prove::derive::derive;
use crate::prove::signs::Signs;
use crate::prove::slow_fraction::SlowFraction;
use crate::prove::slow_sum::SlowSum;
use crate::prove::tail::Expansion;
use crate::recurrence::Recurrence;

fn formula(text: &str) -> Quotient {
    parse(text).unwrap().value
}

fn folded(rule: &Recurrence, range: std::ops::Range<u64>) -> Matrix<IBig> {
    let middle = range.start.midpoint(range.end);
    match range.end - range.start {
        1 => rule.matrix(&range.start.into()),
        _ => folded(rule, range.start..middle).compose(&folded(rule, middle..range.end)),
    }
}

/// Compares `above/below` with a rational, without bringing it to lowest terms.
fn is_within((above, below): &(IBig, IBig), [lo, hi]: &[RBig; 2]) -> bool {
    let side = |end: &RBig| (above * end.denominator() - end.numerator() * below).signum() * below.signum();
    side(lo) >= IBig::ZERO && side(hi) <= IBig::ZERO
}

fn applied(map: &Matrix<IBig>, x: &RBig) -> (IBig, IBig) {
    map.apply(x.numerator(), x.denominator().as_ibig())
}

/// The terms `u(k) - u(k + 1)`, or `u(k) + u(k + 1)` with alternating signs, add up to `u(k)`.
#[test]
fn slow_sums_windows_hold_a_tail_that_is_known_exactly() {
    for mut rng in (0..150).map(Rng::with_seed) {
        let below = formula(&format!(
            "({}k^2 + {}k + {})({}k + {})",
            rng.u8(1..5),
            rng.i8(-3..9),
            rng.u8(3..40),
            rng.u8(1..5),
            rng.u8(..60)
        ));
        let (above, sign) = (
            formula(&format!("{}k^2 + {}", rng.i8(-3..3), rng.i8(1..9))),
            formula(if rng.bool() { "1" } else { "-1" }),
        );
        let (u, both) = (above.over(&below).unwrap(), below.times(&below.next()));
        let a = above.times(&below.next()).minus(&sign.times(&above.next()).times(&below));
        let ratio = sign.times(&below.over(&below.shifted(2)).unwrap());
        let sum = SlowSum::new(&a, &ratio, 1000, &Signs::default()).unwrap().unwrap();
        for (k, m) in (0..8).map(|_| (sum.from + rng.u64(..40), rng.u64(2..14))) {
            let (tail, [lo, hi]) = (u.times(&both).at(&k.into()).unwrap(), sum.of_order(k, m).unwrap());
            assert!(lo <= tail && tail <= hi, "{a}, {ratio} at {k} to order {m}");
        }
        let rule = Recurrence::Sum { a, ratio };
        let exact = derive(&rule, &Signs::default()).unwrap().at(&100.into()).unwrap();
        assert_eq!(exact, [(); 2].map(|()| u.times(&both).at(&100.into()).unwrap()), "{rule}");
    }
}

/// A window is checked against exact terms up to a far index, where a far tighter one takes over.
#[test]
fn slow_sums_windows_hold_their_partial_sums_plus_a_far_tail() {
    let mut checked = 0;
    for mut rng in (0..200).map(Rng::with_seed) {
        let mut line = |most: u8| format!("(k + {}/{})", rng.u8(1..most), rng.u8(1..5));
        let ratio = format!("{}{}/({}{})", line(6), line(6), line(12), line(20));
        let ratio = formula(&if rng.bool() { ratio } else { format!("-{ratio}") });
        let a = formula(&format!("{}k + {}", rng.i8(-1..2), rng.u8(1..9)));
        let rule = Recurrence::Sum { a, ratio };
        let Some(Expansion::Sum(sum)) = derive(&rule, &Signs::default()).ok().and_then(|tail| tail.expansion)
        else {
            continue;
        };
        let (k, m) = (sum.from + rng.u64(..20), rng.u64(2..10));
        let (window, terms) = (sum.of_order(k, m).unwrap(), folded(&rule, k..k + 400));
        for end in sum.of_order(k + 400, 40).unwrap() {
            assert!(is_within(&applied(&terms, &end), &window), "{rule} at {k} to order {m}");
        }
        let [lo, hi] = sum.window(sum.from + 1000).unwrap();
        assert!((hi - lo).to_f64().value() < 1e-45, "{rule}");
        checked += 1;
    }
    assert!(checked > 100, "{checked}");
}

fn random_fraction(rng: &mut Rng, kind: u64) -> Recurrence {
    let mut n = |most: i8| rng.i8(1..most);
    let (a, b) = match kind {
        0 => (format!("{}", n(9)), format!("{}k^2 + {}k + {}", n(5), n(9) - 1, n(9))),
        1 => (format!("{}k + {}", n(5), n(9)), format!("{}k^3 + {}k + {}", n(5), n(9) - 1, n(9))),
        2 => (format!("2k + {}", n(9) + 1), format!("-k^2 - {}k - {}/2", n(3) - 1, n(5))),
        3 => (format!("2k^2 + 2k + {}", n(30)), format!("-k^4 - 4k^3 - {}k^2 - {}", n(9), n(9))),
        _ => (format!("{}k + {}", n(4) + 2, n(19) - 9), format!("-k^2*{} - {}k - {}", n(3), n(40), n(9))),
    };
    let a = formula(&a);
    Recurrence::Fraction { a: if rng.u8(..4) == 0 { a.negated() } else { a }, b: formula(&b) }
}

#[test]
fn slow_fractions_windows_hold_their_terms_applied_to_a_far_tail() {
    let mut checked = [0; 4];
    for seed in 0..120 {
        let mut rng = Rng::with_seed(seed);
        let rule = random_fraction(&mut rng, seed % 4);
        let Some(Expansion::Fraction(slow)) =
            derive(&rule, &Signs::default()).ok().and_then(|tail| tail.expansion)
        else {
            continue;
        };
        let (k, order) = (slow.from + rng.u64(..30), rng.u64(13..17));
        let (window, terms) =
            (slow.of_order(k, order).or(slow.window(k)).unwrap(), folded(&rule, k..k + 1500));
        for end in slow.of_order(k + 1500, 36).unwrap() {
            assert!(is_within(&applied(&terms, &end), &window), "{rule} at {k} to order {order}");
        }
        // The convergents close in on this solution, and not on another.
        let gap = |count: u64| {
            let Matrix { q, s, .. } = folded(&rule, k..k + count);
            (((q << 80usize) / s).to_f64().value() / 2f64.powi(80) - window[0].to_f64().value()).abs()
        };
        let slack = (&window[1] - &window[0]).to_f64().value() + 1e-9;
        assert!(gap(3200) < 0.8 * gap(200) + slack, "{rule}");
        checked[seed as usize % 4] += 1;
    }
    assert!(checked.iter().all(|&count| count >= 10), "{checked:?}");
}

/// The proof needs a relative radius of at most `1/k`, which falls at least as `k^-12` does.
#[test]
fn slow_fractions_give_a_window_only_on_the_proofs_conditions() {
    let share = |[lo, hi]: [RBig; 2]| ((&hi - &lo) / (hi + lo)).to_f64().value().abs();
    for seed in 0..40 {
        let rule = random_fraction(&mut Rng::with_seed(seed), seed % 4);
        let Ok(tail) = derive(&rule, &Signs::default()) else { continue };
        let Some(Expansion::Fraction(slow)) = &tail.expansion else { continue };
        for k in (8..=slow.from).step_by(1 + slow.from as usize / 20) {
            assert!(
                slow.of_order(k, 13).is_none_or(|window| share(window) * (k as f64) < 1.02),
                "{rule} at {k}"
            );
        }
        let [near, far] = [1 << 12, 1 << 14].map(|k| share(slow.of_order(k, 13).unwrap()));
        assert!(far < near * 1.1 / 4f64.powi(12), "{rule}: {near} {far}");
        let [first, later] = [0, 1500].map(|more| share(tail.at(&(slow.from + more).into()).unwrap()));
        assert!(
            first < 0.2 && later < 1e-6 * share(slow.of_order(slow.from + 1500, 13).unwrap()),
            "{rule}: {first} {later}"
        );
    }
}

#[test]
fn slow_fractions_measure_the_room_under_twice_the_tail() {
    let room = |a, b| {
        let slow = SlowFraction::new(&formula(a), &formula(b)).unwrap();
        let c = [1, 10, 100, 1000, 10_000, 100_000].map(Interval::exact);
        Vec::from_iter(slow.room(&c, Precision::of(64)).iter().map(|x| x.estimate() as i32))
    };
    assert_eq!(room("5k + 7", "k^3"), [2, 15, 204, 2033, 20_400, 204_000, 40_000, 400_000]);
    assert_eq!(room("2k + 1", "-k^2"), [20, 203, 2040, 20_400, 204_000, 40_000, 400_000]);
}

/// If the ratio is `1 - s/k + ...`, the error tends to `(m - 1)/(m + s)` of half the bound.
#[test]
fn slow_sums_bounds_are_those_of_the_proof() {
    let ratio = formula("(3k + 1)(2k + 1)/((3k + 5)(2k + 8))");
    let (sum, s) = (SlowSum::new(&formula("1"), &ratio, 99, &Signs::default()).unwrap().unwrap(), 29.0 / 6.0);
    let [tail, _] = sum.of_order(1 << 20, 30).unwrap();
    for m in 2..7 {
        let [lo, hi] = sum.of_order(1 << 20, m).unwrap();
        let share = ((&hi + &lo - &tail * IBig::from(2)) / (hi - lo)).to_f64().value().abs();
        assert!((share * 2.0 * (m as f64 + s) / (m - 1) as f64 - 1.0).abs() < 0.04, "{m}: {share}");
    }
    let ([lo, hi], [tail, _]) = (sum.window(sum.from).unwrap(), sum.of_order(sum.from, 9).unwrap());
    assert!(lo < tail && tail < hi);
}

#[test]
fn the_bounds_of_a_fraction_with_negative_terms_hold_its_convergents() {
    for mut rng in (0..100).map(Rng::with_seed) {
        let rule = random_fraction(&mut rng, 4);
        let tail = derive(&rule, &Signs::default()).unwrap();
        for (k, count) in (0..5).map(|_| (tail.first_bounded() + rng.u64(..5), rng.u64(1..60))) {
            let Matrix { q, s, .. } = folded(&rule, k..k + count);
            assert!(is_within(&(q, s), &tail.at(&k.into()).unwrap()), "{rule} at {k}");
        }
    }
}
