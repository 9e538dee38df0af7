//! Roots, by Newton's method: for any positive `s`, with `d = x/s^n - 1`, the root is `s (1 + d)^(1/n)`.
//! By Taylor's theorem that is `s (1 + d/n)` give or take `s d^2`, if `|d| <= 1/2`.

use spigotlab_ball::interval::Interval;
use spigotlab_ball::magnitude::Magnitude;
use spigotlab_ball::precision::Precision;

use crate::functions::constants::Constants;
use crate::functions::exp::exp;
use crate::functions::log::log;

/// Up to this precision, the exponential makes the guess.
const GUESS_BITS: i64 = 160;

/// The `n`th roots of those numbers in `x` that are not negative. `n >= 2`.
pub(crate) fn root(x: &Interval, n: u32, p: Precision, constants: &mut Constants) -> Interval {
    if n == 2 {
        return p.sqrt(x);
    }
    if !x.is_finite() {
        return Interval::whole();
    }
    if !x.is_positive() || x.accuracy() < 4 {
        return Interval::around_zero(Magnitude::power_of_two(x.most().top().div_euclid(n.into()) + 1));
    }
    let inner = p.with(p.bits.min(x.accuracy()) + 8);
    let half = p.with(inner.bits / 2 + 40);
    let s = if inner.bits <= GUESS_BITS {
        let ample = half.more(64);
        exp(&ample.div(&log(&x.middle(), ample, constants), &Interval::exact(n)), half).middle()
    } else {
        root(&half.round(x).middle(), n, half, constants).middle()
    };
    corrected(&s, x, n, [half, inner]).rounded(p.bits)
}

/// Newton's step from `s`. The correction is worked out to the first precision, and the rest to the second.
pub(super) fn corrected(s: &Interval, x: &Interval, n: u32, [half, p]: [Precision; 2]) -> Interval {
    let power = p.pow(s, &n.into());
    let d = half.div(&half.sub(x, &power), &power);
    if d.most().top() > -1 {
        return Interval::whole();
    }
    p.add(s, &half.mul(s, &half.div(&d, &Interval::exact(n)).widened(d.most().pow(2))))
}
