//! Euler's constant, by algorithm B3 of Brent and McMillan (1980).
//!
//! With `t_k = (n^k/k!)^2`, let `I` be the sum of `t_k` and `S` that of `H_k t_k`, both for `k < N`, and
//! let `T` be the sum for `k < 2n` of `(2k)!^3/(k!^4 (16n)^(2k))`, over `4n`. If `N >= 4.9707 n + 1`, then
//! `S/I - T/I^2 - log n` is within `24 exp(-8n)` of the constant (Brent and Johansson, arXiv:1312.0039).

use std::ops::Range;

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::magnitude::Magnitude;
use spigotlab_ball::precision::Precision;

use crate::functions::constants::Constants;
use crate::functions::kernel::{Argument, Kernel};
use crate::functions::log;
use crate::functions::sums::{partial, tree};

pub(crate) const EULER: Kernel =
    Kernel { name: "eulergamma", is_positive: true, enclose: |_, p, known| euler(p, known) };

/// `value + slope e`, where `e^2 = 0`.
type Dual<T> = [T; 2];

/// `x -> (sum + power x)/below`.
struct Run {
    power: Interval,
    below: Dual<Interval>,
    sum: Dual<Interval>,
}

fn euler(p: Precision, constants: &mut Constants) -> Interval {
    // An `n` of few bits has short powers and a fast logarithm.
    let least = (p.bits as u64 + 5) * 2 / 23 + 1;
    let n = least.next_multiple_of(1 << least.ilog2().saturating_sub(3));
    of_order(n, p.more(2 * i64::from(n.ilog2()) + 16), constants).rounded(p.bits)
}

/// `24 exp(-8n)` is below `2^(5 - 11.5 n)`.
pub(super) fn of_order(n: u64, p: Precision, constants: &mut Constants) -> Interval {
    let ratio = |k: u64| [IBig::from(2 * k - 1).pow(3), IBig::from(32 * k) * n * n];
    let (Run { below, sum, .. }, ([t, _], log_n)) = p.join(
        p.bits,
        |p| run(n, p),
        |p| {
            let (value, rational) = (Interval::exact(n), RBig::from(n));
            let log_n = log::enclose(Argument { value: &value, rational: Some(&rational) }, p, constants);
            (partial(None, &ratio, 2 * n, p.with(p.bits / 2 + 16)), log_n)
        },
    );
    // `sum/below` is I - S e, whose logarithmic derivative is -S/I.
    let (first, second) = p.join(p.bits, |p| p.div(&below[1], &below[0]), |p| p.div(&sum[1], &sum[0]));
    let half = p.with(p.bits / 2 + 16);
    let inverse = half.div(&below[0], &sum[0]);
    let correction = half.div(&half.mul(&t, &half.mul(&inverse, &inverse)), &Interval::exact(4 * n));
    let error = Magnitude::power_of_two(5 - (23 * n / 2) as i64);
    p.sub(&p.sub(&first, &second), &p.add(&correction, &log_n)).widened(error)
}

/// The first `N` terms of the series whose ratio is `n^2/(k (k + e))`. Term `k` is `t_k (1 - H_k e)`.
fn run(n: u64, p: Precision) -> Run {
    let leaf = |range: Range<u64>, _: Precision| {
        let (mut power, mut below, mut sum) = (IBig::ONE, [IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ZERO]);
        for k in range {
            sum[0] += &power;
            power *= u128::from(n).pow(2);
            for [value, slope] in [&mut below, &mut sum] {
                *slope *= k;
                *slope += &*value;
                *slope *= k;
                *value *= u128::from(k).pow(2);
            }
        }
        Run {
            power: Interval::exact(power),
            below: below.map(Interval::exact),
            sum: sum.map(Interval::exact),
        }
    };
    let merge = |left: Run, right: Run, p: Precision| {
        let ([s, s1], [b, b1], [t, t1], [c, c1]) = (&left.sum, &left.below, &right.sum, &right.below);
        let operands = [s, s1, b, b1, &left.power, t, t1, c, c1];
        let [s, s1, b, b1] =
            p.sums(&operands, [&[[0, 7], [4, 5]], &[[0, 8], [1, 7], [4, 6]], &[[2, 7]], &[[2, 8], [3, 7]]]);
        Run { power: p.mul(&left.power, &right.power), below: [b, b1], sum: [s, s1] }
    };
    tree(1..(4971 * n).div_ceil(1000) + 2, p, &leaf, &merge)
}
