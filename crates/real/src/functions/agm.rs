//! The arithmetic-geometric mean. It lies between the two numbers of every step (Gauss).

use spigotlab_ball::interval::Interval;
use spigotlab_ball::precision::Precision;

use crate::functions::kernel::Kernel;

/// Of two positive numbers.
pub(crate) const AGM: Kernel = Kernel {
    name: "agm",
    is_positive: true,
    enclose: |x, p, _| agm(x[0].value, x[1].value, p.bits, p.more(16)).rounded(p.bits),
};

/// The next step's two numbers differ by `(sqrt a - sqrt b)^2/2 <= (a - b)^2/(8 min(a, b))`, so its
/// arithmetic mean is that close to the limit, and the last root is never taken. It stops once that
/// gives the `wanted` leading bits.
pub(super) fn agm(a: &Interval, b: &Interval, wanted: i64, p: Precision) -> Interval {
    let (mut a, mut b) = (a.clone(), b.clone());
    loop {
        if !a.is_positive() || !b.is_positive() {
            return Interval::around_zero(a.most().plus(b.most()));
        }
        let (mean, gap) = (p.add(&a, &b).shifted(-1), p.with(32).sub(&a, &b));
        let least = if a.least() < b.least() { a.least() } else { b.least() };
        let error = gap.most().times(gap.most().over(least)).shifted(-3);
        if gap.sign().is_none() || error.top() < mean.centre.top() - wanted {
            return mean.widened(error);
        }
        (a, b) = (mean, p.sqrt(&p.mul(&a, &b)));
    }
}
