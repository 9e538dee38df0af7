//! The bit-burst method (Brent 1976; Brent and Zimmermann, Modern Computer Arithmetic, 4.9.2).
//!
//! An argument is cut into pieces of doubling length. A piece is either short or tiny, so its Taylor
//! series is cheap by binary splitting, and an addition theorem puts the pieces together.

use std::ops::Range;

use dashu_int::IBig;
use spigotlab_backend::Integer;
use spigotlab_ball::dyadic::Dyadic;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::precision::Precision;

use crate::functions::sums::count_for;

/// The bits after the point in the first piece.
const FIRST_BITS: i64 = if cfg!(test) { 4 } else { 24 };
/// The last piece takes all that is left once its series has about this many terms.
const LAST_TERMS: i64 = 6;
/// Terms are folded one by one, in place, while the result has up to this many bits.
const LEAF_BITS: u64 = 1536;

/// Exact numbers whose sum is `x`, all of its sign. `|x| < 2`.
fn pieces(x: &Dyadic<IBig>, bits: i64) -> Vec<Interval> {
    let (mut rest, mut pieces, mut place) = (x.mantissa.clone().magnitude(), Vec::new(), FIRST_BITS);
    while !rest.is_zero() {
        let is_last = place / 2 * LAST_TERMS >= bits;
        let cut = if is_last { 0 } else { (-place - x.exponent).max(0) };
        let piece = rest.shift_right(cut as u64) * x.mantissa.signum();
        if !piece.is_zero() {
            pieces.push(Interval::exact(piece).shifted(x.exponent + cut));
        }
        (rest, place) = (rest.low_bits(cut as u64), 2 * place);
    }
    pieces
}

/// Joins the values of `x`'s pieces as a balanced tree. `None` if `x` is zero.
pub(super) fn burst<T: Send>(
    x: &Dyadic<IBig>,
    p: Precision,
    value: fn(&Interval, Precision) -> T,
    join: fn(T, T, Precision) -> T,
) -> Option<T> {
    fn fold<T: Send>(
        pieces: &[Interval],
        p: Precision,
        value: fn(&Interval, Precision) -> T,
        join: fn(T, T, Precision) -> T,
    ) -> T {
        let (left, right) = pieces.split_at(pieces.len() / 2);
        if left.is_empty() {
            return value(&right[0], p);
        }
        let (left, right) = p.join(p.bits, |p| fold(left, p, value, join), |p| fold(right, p, value, join));
        join(left, right, p)
    }
    Some(pieces(x, p.bits)).filter(|pieces| !pieces.is_empty()).map(|pieces| fold(&pieces, p, value, join))
}

/// `[s, q]`, where `s/q` is the sum over `k >= 0` of `y^k/(d(1) ... d(k))`, to `p.bits` bits after the
/// point. `d` grows, and `|y| <= d(2)`.
pub(super) fn series(y: &Interval, d: fn(u64) -> u128, p: Precision) -> [Interval; 2] {
    let size = y.most().log2();
    series_up_to(count_for(p.bits + 2, |k| (d(k as u64) as f64).log2() - size).saturating_sub(1), y, d, p)
}

/// After term 3, each is at most half of the one before, as `d(4) >= 2 d(2)`. So the terms after term
/// `n >= 2` add up to at most twice the first of them. Centres are rounded down, so `q <= 2 d(1) ... d(n)`.
pub(super) fn series_up_to(count: u64, y: &Interval, d: fn(u64) -> u128, p: Precision) -> [Interval; 2] {
    let (count, fall) = (count.max(2), -y.most().log2());
    let mut powers = vec![y.clone()];
    while 1 << powers.len() < count {
        let last = &powers[powers.len() - 1];
        powers.push(p.more(8 - (fall.max(0.0) * (1u64 << powers.len()) as f64) as i64).mul(last, last));
    }
    let [sum, q] = Splitting { powers, fall, d }.fold(1..count + 1, p.more(8));
    let rest = y.most().pow(count + 1).over(Interval::exact(d(count + 1)).least()).shifted(2);
    [p.add(&q, &sum.widened(rest)), q]
}

struct Splitting {
    /// `y^(2^i)`.
    powers: Vec<Interval>,
    /// About `-log2 |y|`.
    fall: f64,
    d: fn(u64) -> u128,
}

impl Splitting {
    /// `[s, q]` for the sum of `y^(k - start + 1)/(d(start) ... d(k))` over the range. The later terms
    /// are smaller, and get that many fewer bits.
    fn fold(&self, range: Range<u64>, p: Precision) -> [Interval; 2] {
        let (len, y) = (range.end - range.start, &self.powers[0]);
        let term_bits = y.centre.mantissa.bit_len().max(y.centre.exponent.unsigned_abs()) + 24;
        if len == 1 {
            return [y.clone(), Interval::exact((self.d)(range.start))];
        }
        if y.is_exact() && y.centre.exponent <= 0 && len.saturating_mul(term_bits) <= LEAF_BITS {
            let (mut sum, mut q, point) = (IBig::ZERO, IBig::ONE, y.centre.exponent.unsigned_abs());
            for (done, k) in (0..).zip(range.rev()) {
                sum = (sum + (&q << (done * point) as usize)) * &y.centre.mantissa;
                q *= (self.d)(k);
            }
            return [Interval::exact(sum).shifted(-((len * point) as i64)), Interval::exact(q)];
        }
        let level = (len - 1).ilog2();
        let middle = range.start + (1 << level);
        let fallen = (self.fall + ((self.d)(range.start) as f64).log2()).max(0.0) * (1u64 << level) as f64;
        let bits = (p.bits - fallen as i64 + 4).max(16);
        let (left, (later, q)) = p.join(
            (len.saturating_mul(term_bits) / 4).min(p.bits as u64) as i64,
            |p| self.fold(range.start..middle, p),
            |p| {
                let [sum, q] = self.fold(middle..range.end, p.with(bits));
                // Later terms need few bits of their divisor, but the earlier ones are multiplied by it.
                let q_exact = q.middle();
                let flaw = q.radius.over(q.least()).times(sum.most());
                (p.with(bits).mul(&self.powers[level as usize], &sum.widened(flaw)), q_exact)
            },
        );
        [p.add(&p.mul(&left[0], &q), &later), p.mul(&left[1], &q)]
    }
}

/// The sum over `k >= 0` of `y^k/(1 + step k)`, to `p.bits` bits after the point, for a tiny `y`.
pub(super) fn harmonic_series(y: &Interval, step: i64, p: Precision) -> Interval {
    harmonic_terms(p.bits / (-y.most().top()).max(1) + 1, y, step, p)
}

/// If `|y| <= 1/2`, the terms after the first `count` add up to at most `2 |y|^count`.
pub(super) fn harmonic_terms(count: i64, y: &Interval, step: i64, p: Precision) -> Interval {
    let fall = -y.most().top();
    if fall < 1 {
        return Interval::whole();
    }
    let sum = (0..count).rev().fold(Interval::exact(0), |later, k| {
        let p = p.more(8 - k * fall);
        p.add(&p.div(&Interval::exact(1), &Interval::exact(1 + step * k)), &p.mul(y, &later))
    });
    sum.widened(y.most().pow(count as u64).shifted(1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::meet;

    /// A `fall` that is far too great leaves the later terms 16 bits, and their errors the whole radius.
    #[test]
    fn later_terms_allow_for_their_rounded_divisor() {
        let (p, d): (_, fn(u64) -> u128) = (Precision::of(300), |k| u128::from(k).pow(3) + 1000);
        for (start, y) in
            (1..60).flat_map(|start| (1..40).map(move |y| (start, Interval::exact(-37 * y - 1000))))
        {
            let fold = |y: Interval, fall| {
                let powers = vec![y.clone(), p.mul(&y, &y)];
                let [sum, q] = Splitting { powers, fall, d }.fold(start..start + 4, p);
                p.div(&sum, &q)
            };
            // With a radius, it is not folded as one exact leaf.
            let (rough, exact) = (fold(y.clone().widened(y.most().shifted(-250)), 1e3), fold(y, 0.0));
            assert!(meet(&rough, &exact) && rough.accuracy() < 99, "{start}");
        }
    }
}
