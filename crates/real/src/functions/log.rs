//! The logarithm, by one step of Newton's method of high order: for any `y`,
//! `log x = y + log(1 + d)` with `d = x exp(-y) - 1`, and `d` is tiny if `y` is a good guess.

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_backend::Integer;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::precision::Precision;

use crate::functions::constants::Constants;
use crate::functions::exp::exp;
use crate::functions::kernel::Argument;
use crate::functions::sums::proved;
use crate::functions::taylor::harmonic_series;

/// The guess has this share of the bits, so the step sums about this many terms.
pub(super) const ORDER: i64 = if cfg!(test) { 3 } else { 10 };
/// Up to this precision, a float makes the guess.
pub(super) const FLOAT_BITS: i64 = if cfg!(test) { 100 } else { 500 };
/// A series is slower than Newton's step if its terms are this many times as long as their gain.
const MAX_SERIES_COST: f64 = 14.0;

pub(crate) fn enclose(x: Argument, p: Precision, constants: &mut Constants) -> Interval {
    if let Some(value) = x.short(p).and_then(|x| of_rational(x, p, constants)) {
        return value;
    }
    // Near 1 the leading bits cancel.
    let lost = x.rational.map_or(0, |x| -p.with(8).rational(&(x - RBig::ONE)).centre.top()).max(0);
    log(&x.at(p.more(lost + 4)), p, constants)
}

/// With `x = 2^twos m` and `m` near 1, `log m = 2 atanh((m - 1)/(m + 1))`.
pub(super) fn of_rational(x: &RBig, p: Precision, constants: &mut Constants) -> Option<Interval> {
    let (twos, inner) = (p.with(60).rational(x).log2().round() as i64, p.more(8));
    let m = x * (IBig::ONE << (-twos).max(0) as usize) / (IBig::ONE << twos.max(0) as usize);
    let z = (&m - RBig::ONE) / (m + RBig::ONE);
    let rest = if z.is_zero() { Interval::exact(0) } else { odd_series(&z, 1, inner)?.shifted(1) };
    Some(p.add(&rest, &times_ln2(twos, inner, constants)))
}

/// `z + sign z^3/3 + z^5/5 + ...`, if that is the fast way. `z` is not zero.
pub(super) fn odd_series(z: &RBig, sign: i8, p: Precision) -> Option<Interval> {
    let (gain, length) = (-2.0 * p.with(60).rational(z).log2(), 2 * z.denominator().as_ibig().bit_len() + 24);
    if length as f64 >= MAX_SERIES_COST * gain {
        return None;
    }
    let sum = proved(&(z.sqr() * IBig::from(sign)), "(2k - 1)", "(2k + 1)", p)?;
    Some(p.div(
        &p.mul(&sum, &Interval::exact(z.numerator().clone())),
        &Interval::exact(z.denominator().clone()),
    ))
}

fn times_ln2(count: i64, p: Precision, constants: &mut Constants) -> Interval {
    let count = Interval::exact(count);
    if count.centre.is_zero() { count } else { p.mul(&constants.catalogued("ln2", p), &count) }
}

/// The derivative is at most one over the least number in `x`.
pub(crate) fn log(x: &Interval, p: Precision, constants: &mut Constants) -> Interval {
    if !x.is_positive() {
        return Interval::whole();
    }
    let top = x.centre.top();
    if top.abs() > 64 {
        let inner = p.more(4);
        return p.add(&log(&x.clone().shifted(-top), inner, constants), &times_ln2(top, inner, constants));
    }
    let distance = p.with(8).sub(&x.middle(), &Interval::exact(1));
    let places = (p.bits - distance.centre.top().min(0)).min(x.accuracy().max(0)) + 8;
    of_exact(&x.middle(), p.with(places)).widened(x.radius.over(x.least())).rounded(p.bits)
}

/// To `p.bits` bits after the point.
fn of_exact(x: &Interval, p: Precision) -> Interval {
    let (one, inner) = (Interval::exact(1), p.more(16));
    let log1p = |d: Interval| {
        let p = inner.more(d.most().top().max(-inner.bits));
        p.mul(&d, &harmonic_series(&d.clone().negated(), 1, p))
    };
    let distance = inner.sub(x, &one);
    if distance.most().top() < -(p.bits / ORDER).max(8) {
        return log1p(distance);
    }
    let guess = match p.bits <= FLOAT_BITS {
        true => Interval::guess(x.estimate().ln()).cut(-48).middle(),
        false => of_exact(x, p.with(p.bits / ORDER + 8)).cut(-p.bits / ORDER - 8).middle(),
    };
    let d = inner.sub(&inner.mul(x, &exp(&guess.clone().negated(), inner)), &one);
    inner.add(&guess, &log1p(d))
}
