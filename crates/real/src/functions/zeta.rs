//! The zeta function at integers from 2 on, by the acceleration of Cohen, Rodriguez Villegas and Zagier
//! (2000) applied to `eta(s) = 1 - 1/2^s + 1/3^s - ... = (1 - 2^(1 - s)) zeta(s)`.
//!
//! Let `t_i` be the coefficients of the Chebyshev polynomial `T_n(1 + 2x)`, whose sum is `d = T_n(3)`, and
//! let `A_i` be the sum of the first `i` terms of eta. The sum of `t_i A_i/d` is within `eta(s)/d <= 1/d` of it.

use std::ops::Range;

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::magnitude::Magnitude;
use spigotlab_ball::precision::Precision;

use crate::functions::constants::Constants;
use crate::functions::kernel::Kernel;
use crate::functions::sums::tree;

/// Below this many bits for each unit of `s`, a plain loop is faster than the tree.
const MIN_TREE_BITS: i64 = if cfg!(test) { 16 } else { 1 << 11 };

/// Of an integer from 2 on.
pub(crate) const ZETA: Kernel = Kernel {
    name: "zeta",
    is_positive: true,
    enclose: |x, p, known| x[0].rational.map_or_else(Interval::whole, |s| zeta(s.numerator(), p, known)),
};

fn zeta(s: &IBig, p: Precision, constants: &mut Constants) -> Interval {
    let inner = p.more(2 * i64::from(p.bits.ilog2()) + 8);
    // zeta(s) - 1 <= 3 2^-s
    let Some(s) = i64::try_from(s).ok().filter(|&s| s <= p.bits + 8) else {
        return Interval::exact(1).widened(Magnitude::power_of_two(-p.bits - 7));
    };
    let (n, plain) = ((inner.bits as f64 / 2.54) as u64 + 1, (inner.bits as f64 / (s - 1) as f64).exp2());
    if plain < n as f64 {
        return directly(s, plain as u64 + 1, inner).rounded(p.bits);
    }
    if s == 3 {
        return constants.catalogued("zeta3", p);
    }
    accelerated(s, n, inner).rounded(p.bits)
}

/// `d = T_n(3)` is above `5.82^n/2`, and so above `2^(2.54 n - 1)`.
pub(super) fn accelerated(s: i64, n: u64, p: Precision) -> Interval {
    let [sum, d] = if p.bits < MIN_TREE_BITS * s { by_loop(s, n) } else { by_tree(s, n, p) };
    let eta = p.div(&sum, &d).widened(Magnitude::power_of_two(1 - (n * 254 / 100) as i64));
    p.div(&eta, &p.sub(&Interval::exact(1), &Interval::exact(1).shifted(1 - s)))
}

/// The terms after the first `count` add up to less than the integral, `count^(1 - s)` at most.
pub(super) fn directly(s: i64, count: u64, p: Precision) -> Interval {
    let term = |k: u64| p.more(-s * i64::from(k.ilog2())).pow(&Interval::exact(k), &(-s).into());
    let rest = p.with(32).pow(&Interval::exact(count), &(1 - s).into());
    (1..=count).fold(Interval::exact(0), |sum, k| p.add(&sum, &term(k))).widened(rest.most())
}

/// `t_i/t_(i - 1)`.
fn ratio(n: u64, i: u64) -> [IBig; 2] {
    [IBig::from(2 * (n + i - 1)) * (n - i + 1), IBig::from(i) * (2 * i - 1)]
}

/// The sum of `t_i A_i`, and `d`. Term `i` of eta is weighted by `t_i + ... + t_n`, and rounded by under 1.
pub(super) fn by_loop(s: i64, n: u64) -> [Interval; 2] {
    let (mut t, mut weight, mut sum) = (IBig::ONE << (2 * n - 1) as usize, IBig::ZERO, IBig::ZERO);
    for i in (1..=n).rev() {
        weight += &t;
        let term = &weight / IBig::from(i).pow(s as usize);
        sum += if i % 2 == 1 { term } else { -term };
        let [above, below] = ratio(n, i);
        t = t * below / above;
    }
    [Interval::exact(sum).widened(Interval::exact(n).most()), Interval::exact(weight + t)]
}

/// Over a run of indexes, with `t` and `A` starting afresh from 1 and 0: the last `t` is `p/q`, the sum
/// of the `t` is `t/q`, the last `A` is `c/d`, and the sum of the products is `v/(q d)`.
struct Run {
    p: Interval,
    q: Interval,
    t: Interval,
    c: Interval,
    d: Interval,
    v: Interval,
}

/// The same two, times a common factor.
pub(super) fn by_tree(s: i64, n: u64, p: Precision) -> [Interval; 2] {
    let merge = |a: Run, b: Run, p: Precision| {
        let (later, carried) = (p.mul(&a.p, &b.t), p.mul(&a.c, &b.d));
        let (v, (t, c)) = p.join(
            a.d.centre.top(),
            |p| {
                let own = p.add(&p.mul(&p.mul(&b.d, &b.q), &a.v), &p.mul(&p.mul(&a.d, &a.p), &b.v));
                p.add(&own, &p.mul(&later, &carried))
            },
            |p| (p.add(&p.mul(&a.t, &b.q), &later), p.add(&carried, &p.mul(&a.d, &b.c))),
        );
        Run { p: p.mul(&a.p, &b.p), q: p.mul(&a.q, &b.q), d: p.mul(&a.d, &b.d), t, c, v }
    };
    let leaf = |range: Range<u64>, p: Precision| {
        let one = |i: u64| {
            let ([above, q], sign) =
                (ratio(n, i).map(Interval::exact), Interval::exact(if i % 2 == 1 { 1 } else { -1 }));
            let (d, v) = (p.pow(&Interval::exact(i), &s.into()), p.mul(&above, &sign));
            Run { p: above.clone(), q, t: above, c: sign, d, v }
        };
        (range.start + 1..range.end).fold(one(range.start), |run, i| merge(run, one(i), p))
    };
    let Run { q, t, d, v, .. } = tree(1..n + 1, p, &leaf, &merge);
    [v, p.mul(&p.add(&q, &t), &d)]
}

/// `zeta(1 - 2n) = -B_(2n)/(2n)`, from the tangent numbers (Brent and Harvey, arXiv:1108.0286). `n >= 1`.
pub(crate) fn at_negative_odd(n: usize) -> RBig {
    let mut tangents = vec![IBig::ONE; n];
    for k in 1..n {
        tangents[k] = &tangents[k - 1] * k;
    }
    for k in 1..n {
        for j in k..n {
            tangents[j] = &tangents[j - 1] * (j - k) + &tangents[j] * (j - k + 2);
        }
    }
    let power = IBig::ONE << (2 * n);
    RBig::from_parts_signed(&tangents[n - 1] * if n % 2 == 1 { -1 } else { 1 }, (&power - 1) * &power)
}
