//! The arithmetic of envelopes, on sequences that touch their bounds.

use dashu_ratio::RBig;
use fastrand::Rng;
use spigotlab_ball::interval::Interval;

use crate::sums::envelope::{Bound, Envelope, real_power, rough};
use crate::testing::meet;

const M: i64 = 3;
const PLACES: [i64; 5] = [0, 1, 2, 7, 30];

/// The bound's value at `j`, where `m` is the `M` of its factorial part.
fn value(bound: &Bound, m: i64, j: i64) -> Interval {
    let p = rough();
    let g = p.rational(&(1..=j).fold(RBig::ONE, |g, i| g * RBig::from(m + i) / RBig::from(m)));
    let growth = match bound.order.is_int() {
        true => p.pow(&g, bound.order.numerator()),
        false => real_power(&g, &p.rational(&bound.order)),
    };
    p.mul(&p.mul(&bound.start, &p.pow(&bound.ratio, &j.into())), &growth)
}

/// An envelope that may lack any of its parts, and a sequence on its edge.
fn sequence(rng: &mut Rng) -> (Envelope, [Interval; 5]) {
    if rng.u8(..12) == 0 {
        return (Envelope::within(&Interval::exact(0)), PLACES.map(|_| Interval::exact(0)));
    }
    let quarters = |count: u8| Interval::exact(count).shifted(-2);
    let order = RBig::from(rng.i8(-2..=2) / 2);
    let bound = Bound { start: quarters(rng.u8(1..30)), ratio: quarters(rng.u8(2..7)), order };
    let sign = if rng.bool() { 1 } else { -1 };
    let values = PLACES.map(|j| rough().mul(&value(&bound, M, j), &Interval::exact(sign)));
    let mut known = || rng.u8(..6) > 0;
    (Envelope::new(known().then(|| bound.clone()), known().then_some(bound), known().then_some(sign)), values)
}

#[track_caller]
pub(super) fn assert_holds(envelope: &Envelope, m: i64, j: i64, term: &Interval, case: &dyn Fn() -> String) {
    let [low, high] =
        [&envelope.low, &envelope.high].map(|bound| bound.as_ref().map(|bound| value(bound, m, j)));
    assert!(low.is_none_or(|low| low.least() <= term.most()), "{}: {envelope:?}", case());
    assert!(high.is_none_or(|high| term.least() <= high.most()), "{}: {envelope:?}", case());
    assert!(
        envelope.sign.zip(term.sign()).is_none_or(|(sign, own)| own as i8 != -sign),
        "{}: {envelope:?}",
        case()
    );
    assert!(envelope.range().is_none_or(|range| meet(&range, term)), "{}: {envelope:?}", case());
    assert!(
        !envelope.is_positive() || term.sign().is_none_or(|sign| sign.is_gt()),
        "{}: {envelope:?}",
        case()
    );
}

#[test]
fn envelope_arithmetic_holds_the_sequences() {
    let (p, exponent) = (rough(), RBig::from(3) / RBig::from(2));
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let ((f, xs), (g, ys), is_exact) = (sequence(rng), sequence(rng), rng.bool());
        let (sum, product, inverse) = (f.plus(&g.clone().negated()), f.times(&g), f.inverse());
        let power = f.size_to(&p.rational(&exponent), is_exact.then_some(&exponent));
        for ((j, x), y) in PLACES.into_iter().zip(&xs).zip(&ys) {
            let check =
                |envelope, term| assert_holds(envelope, M, j, &term, &|| format!("seed {seed} at {j}"));
            check(&sum, p.sub(x, y));
            check(&product, p.mul(x, y));
            inverse.iter().for_each(|inverse| check(inverse, p.div(&Interval::exact(1), x)));
            check(&power, real_power(&x.clone().size(), &p.rational(&exponent)));
        }
        if let Some([total, _]) = f.total().filter(|_| seed % 8 == 0) {
            let terms = (0..25).map(|j| value(f.high.as_ref().unwrap(), M, j));
            assert!(
                terms.fold(Interval::exact(0), |sum, term| p.add(&sum, &term)).least() <= total,
                "seed {seed}"
            );
        }
    }
}
