//! The gamma function and its logarithmic derivative, from the incomplete gamma function (DLMF 8.7.1).
//!
//! The integral of `t^(x - 1) exp(-t)` from 0 to `n` is `n^x exp(-n)` times the sum over `k >= 0` of
//! `n^k/(x (x + 1) ... (x + k))`. For `0 < x <= 2` and `t = n + u`, the integrand is at most `n^x exp(-n)`
//! times `(1 + u/n) exp(-u)/n`. So for `n >= 1`, the rest of the integral adds at most `2/n` to that sum.
//! An irrational `x` costs a full product for each term.

use std::f64::consts::LN_2;
use std::ops::Range;

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::magnitude::Magnitude;
use spigotlab_ball::precision::Precision;

use crate::functions::constants::Constants;
use crate::functions::exp;
use crate::functions::kernel::{Argument, Kernel};
use crate::functions::log;
use crate::functions::sums::{count_for, partial, tree};

/// Of a number above 0, and not above 2.
pub(crate) const GAMMA: Kernel = Kernel {
    name: "gamma",
    is_positive: true,
    enclose: |x, p, known| Cut::for_bits(p, known).gamma(x[0]).rounded(p.bits),
};
/// Of a number above 0, and not above 2.
pub(crate) const DIGAMMA: Kernel = Kernel {
    name: "digamma",
    is_positive: false,
    enclose: |x, p, known| Cut::for_bits(p, known).digamma(x[0]).rounded(p.bits),
};

/// `first (first + step) ...`, with `count` factors.
pub(crate) fn progression(first: &IBig, step: &IBig, count: u64, p: Precision) -> Interval {
    let leaf =
        |range: Range<u64>, _: Precision| Interval::exact(range.map(|k| first + step * k).product::<IBig>());
    tree(0..count, p.more(i64::from(count.max(1).ilog2())), &leaf, &|a, b, p| p.mul(&a, &b)).rounded(p.bits)
}

/// Where the integral and its series are cut, and what follows from that.
pub(super) struct Cut<'a> {
    n: u64,
    /// At least `2n`, so that each later term is under half of the one before.
    count: u64,
    log_n: Interval,
    p: Precision<'a>,
}

impl<'a> Cut<'a> {
    fn for_bits(p: Precision<'a>, constants: &mut Constants) -> Self {
        let p = p.more(3 * i64::from(p.bits.ilog2()) + 16);
        let least = (p.bits as f64 * LN_2) as u64 + 1;
        let n = least.next_multiple_of(1 << least.ilog2().saturating_sub(3));
        Self::new(n, count_for(p.bits, |k| (k / n as f64).log2()), p, constants)
    }

    pub(super) fn new(n: u64, count: u64, p: Precision<'a>, constants: &mut Constants) -> Self {
        let (value, rational) = (Interval::exact(n), RBig::from(n));
        let log_n = log::enclose(Argument { value: &value, rational: Some(&rational) }, p, constants);
        Self { n, count: count.max(2 * n), log_n, p }
    }

    /// At least `factor/n`.
    fn share(&self, factor: &Interval) -> Magnitude {
        factor.most().over(Interval::exact(self.n).least())
    }

    /// The sum of the terms `t_k`, and that of `t_k h_k`, where `h_k = 1/x + ... + 1/(x + k)`. Past
    /// `count`, `h_k` at most doubles every `count` terms, so each tail is under 4 times its first term.
    pub(super) fn sums(&self, x: &Interval) -> [Interval; 2] {
        let p = self.p;
        let [mut term, mut harmonic, mut sum, mut weighted] = [1, 0, 0, 0].map(Interval::exact);
        for k in 0..=self.count {
            let inverse = p.div(&Interval::exact(1), &p.add(x, &Interval::exact(k)));
            harmonic = p.add(&harmonic, &inverse);
            term = p.mul(&term, &inverse);
            if k < self.count {
                (sum, weighted) = (p.add(&sum, &term), p.add(&weighted, &p.mul(&term, &harmonic)));
                term = p.mul(&term, &Interval::exact(self.n));
            }
        }
        [sum.widened(term.most().shifted(2)), weighted.widened(term.most().times(harmonic.most()).shifted(2))]
    }

    pub(super) fn gamma(&self, x: Argument) -> Interval {
        let (p, value) = (self.p, x.at(self.p));
        let sum = match x.rational {
            Some(x) => {
                let ratio =
                    |k: u64| [IBig::from(x.denominator() * self.n), x.numerator() + x.denominator() * k];
                let [sum, next] = partial(None, &ratio, self.count, p);
                p.div(&sum.widened(next.most().shifted(1)), &value)
            }
            None => self.sums(&value)[0].clone(),
        };
        let (minus_n, rational) = (Interval::exact(self.n).negated(), -RBig::from(self.n));
        let decay = exp::enclose(Argument { value: &minus_n, rational: Some(&rational) }, p);
        let scale = p.mul(&exp::exp(&p.mul(&value, &self.log_n), p), &decay);
        p.mul(&scale, &sum.widened(self.share(&Interval::exact(2))))
    }

    /// The derivative of the integral up to `n` is `n^x exp(-n)` times the sum of `t_k (log n - h_k)`. As
    /// `log t <= log n + u/n`, the rest adds at most `(2 log n + 3)/n` to that sum.
    pub(super) fn digamma(&self, x: Argument) -> Interval {
        let (p, [sum, weighted]) = (self.p, self.sums(&x.at(self.p)));
        let rest = self.share(&p.add(&self.log_n.clone().shifted(1), &Interval::exact(3)));
        let slope = p.sub(&p.mul(&sum, &self.log_n), &weighted).widened(rest);
        p.div(&slope, &sum.widened(self.share(&Interval::exact(2))))
    }
}
