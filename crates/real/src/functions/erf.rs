//! The error function, by the series 7.6.2 and the expansion 7.12.1 of the DLMF. An irrational argument
//! costs a full product for each term, so the time is then quadratic.

use std::f64::consts::LOG2_E;

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::magnitude::Magnitude;
use spigotlab_ball::precision::Precision;

use crate::functions::constants::Constants;
use crate::functions::exp;
use crate::functions::kernel::{Argument, Kernel};
use crate::functions::sums::{count_for, partial};

/// Of a number below 4 in size.
pub(crate) const ERF: Kernel =
    Kernel { name: "erf", is_positive: false, enclose: |x, p, known| erf(x[0], p, known) };
/// Of a number above 1.
pub(crate) const ERFC: Kernel =
    Kernel { name: "erfc", is_positive: true, enclose: |x, p, known| erfc(x[0], p, known) };

/// `2x^2` as a long factor or as a quotient of integers, and `exp(-x^2)/sqrt(pi)`.
fn parts(x: Argument, p: Precision, constants: &mut Constants) -> (Option<Interval>, [IBig; 2], Interval) {
    let (value, rational) = (x.at(p), x.rational.map(|x| -x.sqr()));
    let square = p.mul(&value, &value).negated();
    let bell = exp::enclose(Argument { value: &square, rational: rational.as_ref() }, p);
    let bell = p.div(&bell, &p.sqrt(&constants.pi(p)));
    match rational.map(RBig::into_parts) {
        Some((above, below)) => (None, [-2 * above, below.into()], bell),
        None => (Some(square.negated().shifted(1)), [IBig::ONE, IBig::ONE], bell),
    }
}

fn erf(x: Argument, p: Precision, constants: &mut Constants) -> Interval {
    if x.value.radius.top() > -2 {
        return Interval::around_zero(Magnitude::power_of_two(0));
    }
    let (inner, log_square) =
        (p.more(24 + 2 * x.value.most().top().max(0)), 2.0 * x.value.most().log2() + 1.0);
    let count =
        count_for(inner.bits, |k| (2.0 * k + 1.0).log2() - log_square).max(log_square.exp2() as u64 + 2);
    convergent(count, x, inner, constants).rounded(p.bits)
}

/// `2x exp(-x^2)/sqrt(pi)` times the sum of `(2x^2)^k/(2k + 1)!!`. After `count` terms, the rest is under
/// a geometric series with the ratio `2x^2/(2 count + 3)`.
pub(super) fn convergent(count: u64, x: Argument, p: Precision, constants: &mut Constants) -> Interval {
    let ((factor, [above, below], bell), value) = (parts(x, p, constants), x.at(p));
    let [sum, next] = partial(factor.as_ref(), &|k| [above.clone(), &below * (2 * k + 1)], count, p);
    let ratio = value.most().pow(2).shifted(1).over(Interval::exact(2 * count + 3).least());
    let rest = next.most().over(Magnitude::power_of_two(0).reduced_by(ratio));
    p.mul(&p.mul(&value, &bell), &sum.widened(rest)).shifted(1)
}

/// The least term of the expansion is about `exp(-x^2)`. If that is too large, it is `1 - erf x`.
fn erfc(x: Argument, p: Precision, constants: &mut Constants) -> Interval {
    if !x.value.is_positive() || x.value.accuracy() < 4 {
        return Interval::around_zero(Magnitude::power_of_two(1));
    }
    let log_square = 2.0 * x.value.least().log2() + 1.0;
    let (zeros, inner) =
        ((log_square - 1.0).exp2() * LOG2_E, p.more(24 + 2 * x.value.most().top().clamp(0, 32)));
    if zeros < 1.5 * inner.bits as f64 {
        let (centre, least) = (x.value.middle(), Interval::from(x.value.least().to_dyadic()));
        let at_centre = erf(Argument { value: &centre, ..x }, p.more(zeros as i64 + 16), constants);
        // The slope is below 2 exp(-x^2). A rational is taken as it is, and not by its centre.
        let slope = exp::exp(&p.with(64).mul(&least, &least).negated(), p.with(8)).most().shifted(1);
        let moved = if x.rational.is_some() { Magnitude::ZERO } else { slope.times(x.value.radius) };
        return p.sub(&Interval::exact(1), &at_centre).widened(moved);
    }
    let count = count_for(inner.bits, |k| (log_square - (2.0 * k - 1.0).log2()).max(0.1));
    asymptotic(count, x, inner, constants).rounded(p.bits)
}

/// For a positive `x`, `exp(-x^2)/(x sqrt(pi))` times `count` terms of the sum of `(2k - 1)!!/(-2x^2)^k`,
/// which errs by less than the first term left out.
pub(super) fn asymptotic(count: u64, x: Argument, p: Precision, constants: &mut Constants) -> Interval {
    let (factor, [above, below], bell) = parts(x, p, constants);
    let inverse = factor.map(|factor| p.div(&Interval::exact(1), &factor));
    let [sum, next] = partial(inverse.as_ref(), &|k| [-&below * (2 * k - 1), above.clone()], count, p);
    p.mul(&p.div(&bell, &x.at(p)), &sum.widened(next.most()))
}
