//! The exponential, by the bit-burst method and `exp(2x) = exp(x)^2`.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::magnitude::Magnitude;
use spigotlab_ball::precision::Precision;

use crate::functions::kernel::Argument;
use crate::functions::sums::proved;
use crate::functions::taylor::{burst, series};

/// An argument of `2^MAX_TOP` or more in size gives a value that no exponent here can hold.
pub(crate) const MAX_TOP: i64 = 58;
const GUARD_BITS: i64 = 16;

pub(crate) fn enclose(x: Argument, p: Precision) -> Interval {
    let top = x.value.most().top().clamp(0, MAX_TOP);
    let short = x.short(p).filter(|_| top < MAX_TOP);
    short.and_then(|x| of_rational(x, top, p)).unwrap_or_else(|| exp(&x.at(p.more(top + 4)), p))
}

/// `|x| < 2^top`.
fn of_rational(x: &RBig, top: i64, p: Precision) -> Option<Interval> {
    let (halvings, inner) = ((top - 4).max(0), p.more(top + GUARD_BITS));
    let part = proved(&(x.clone().abs() / (IBig::ONE << halvings as usize)), "1", "k", inner)?;
    Some(p.pow(&part, &(x.numerator().signum() << halvings as usize)))
}

/// For a radius `r <= 1`, `|exp(c + r) - exp(c)| <= (e^r - 1) exp(c) <= 2r exp(c)`.
pub(crate) fn exp(x: &Interval, p: Precision) -> Interval {
    if x.most().top() > MAX_TOP {
        // exp(-y) < 2^-y
        let is_vanishing = x.centre.mantissa < IBig::ZERO && x.least().top() > 1;
        let bound = Magnitude::power_of_two(-(1 << (x.least().top() - 1).clamp(0, MAX_TOP)));
        return if is_vanishing { Interval::around_zero(bound) } else { Interval::whole() };
    }
    if x.radius.top() > 0 {
        let highest = p.with(128).add(&x.middle(), &x.radius.to_dyadic().into());
        return Interval::around_zero(exp(&highest, p.with(16)).most());
    }
    let halvings = (x.centre.top() - 1).max(0);
    let inner = p.with(p.bits.min(-x.radius.top()) + halvings + GUARD_BITS);
    let x = x.cut(halvings - inner.bits);
    let piece = |y: &Interval, p: Precision| series(y, u128::from, p);
    let product = |a: [Interval; 2], b: [Interval; 2], p: Precision| [0, 1].map(|i| p.mul(&a[i], &b[i]));
    let part = burst(&x.middle().shifted(-halvings).centre, inner, piece, product)
        .map_or_else(|| Interval::exact(1), |[sum, q]| inner.div(&sum, &q));
    let value = (0..halvings).fold(part, |value, _| inner.mul(&value, &value));
    let moved = value.most().times(x.radius).shifted(1);
    value.widened(moved).rounded(p.bits)
}
