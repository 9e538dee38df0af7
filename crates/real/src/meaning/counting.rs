//! Functions of integers.

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_backend::Integer;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::precision::Precision;

use crate::error::{FormulaError, Result};
use crate::functions::kernel::Kernel;
use crate::functions::sums::tree;
use crate::graph::arithmetic::MAX_INTEGER_BITS;
use crate::graph::node::{Graph, Id, Op};

/// The most factors in a factorial, and the most terms in a harmonic number.
pub(super) const MAX_COUNT: i64 = 10_000_000;
/// A harmonic number of more terms is enclosed, and not worked out.
const MAX_EXACT_TERMS: i64 = 5000;

const HARMONIC: Kernel = Kernel {
    name: "harmonic",
    is_positive: true,
    enclose: |x, p, _| {
        let [above, below] = reciprocals(x[0].value.estimate() as u64, p.more(64));
        p.div(&above, &below)
    },
};

/// `what` says whose argument it is.
pub(crate) fn integer(graph: &mut Graph, id: Id, what: &str) -> Result<IBig> {
    let value = graph.find_rational(id)?.filter(RBig::is_int);
    value
        .map(|value| value.into_parts().0)
        .ok_or_else(|| FormulaError::domain(format!("{what} must be an integer")))
}

pub(super) fn count(value: &IBig) -> Result<i64> {
    let small = i64::try_from(value).ok().filter(|count| count.unsigned_abs() <= MAX_COUNT as u64);
    small.ok_or_else(|| {
        FormulaError::invalid(format!("this has more factors or terms than the limit of {MAX_COUNT}"))
    })
}

/// `n!! = n (n - 2)!!`, which gives values at the negative odd numbers too.
pub(super) fn double_factorial(graph: &mut Graph, x: &[Id]) -> Result<Id> {
    let n = integer(graph, x[0], "the number before `!!`")?;
    let (factors, is_odd) = (count(&((&n + 1) >> 1usize))?, &n % 2 != 0);
    if n >= IBig::NEG_ONE {
        return Ok(graph.progression(IBig::from(2 - u8::from(is_odd)), 2.into(), factors as u64));
    }
    if !is_odd {
        return Err(FormulaError::domain("`!!` needs a number that is no negative even integer"));
    }
    let below = graph.progression(n + 2, 2.into(), factors.unsigned_abs());
    Ok(graph.power(below, -1))
}

/// With an integer below, it is a falling product, which is zero past a whole number above.
pub(super) fn binomial(graph: &mut Graph, x: &[Id]) -> Result<&'static str> {
    let mut whole = |id| Ok::<_, FormulaError>(graph.find_rational(id)?.filter(RBig::is_int));
    Ok(match (whole(x[0])?, whole(x[1])?) {
        (_, None) => "x!/(k! (x - k)!)",
        (_, Some(k)) if k < RBig::ZERO => "0",
        (Some(n), Some(k)) if n >= RBig::ZERO && k > n => "0",
        (Some(n), Some(k)) if n >= RBig::ZERO && &k + &k > n => "binomial(x, x - k)",
        _ => "pochhammer(x - k + 1, k)/k!",
    })
}

/// By doubling: `F(2n) = F(n) L(n)` and `L(2n) = L(n)^2 - 2(-1)^n`. A long one is left to Binet's formula.
pub(super) fn fibonacci(graph: &mut Graph, x: Id, is_lucas: bool) -> Result<Id> {
    let n = integer(graph, x, "the index of a Fibonacci or Lucas number")?;
    let n = i32::try_from(n).map_err(|_| FormulaError::invalid("the index is past the limit of 2^31"))?;
    let size = n.unsigned_abs();
    if u64::from(size) > MAX_INTEGER_BITS {
        let five = graph.rational(5);
        let root = graph.root(five, 2);
        let [big, small] = [1, -1].map(|sign| {
            let signed = graph.scaled(root, sign);
            let twice = graph.offset(signed, 1);
            let base = graph.scaled(twice, RBig::ONE / RBig::from(2));
            graph.power(base, n.into())
        });
        let gap = graph.sub(big, small);
        return Ok(if is_lucas { graph.add(big, small) } else { graph.div(gap, root) });
    }
    let (mut f, mut l) = (IBig::ZERO, IBig::from(2));
    for bit in (0..u32::BITS - size.leading_zeros()).rev() {
        (f, l) = (&f * &l, l.squared() + if size >> (bit + 1) & 1 == 1 { 2 } else { -2 });
        if size >> bit & 1 == 1 {
            (f, l) = ((&f + &l) >> 1usize, (5 * &f + &l) >> 1usize);
        }
    }
    let value = if is_lucas { l } else { f };
    Ok(graph.rational(if n < 0 && (size % 2 == 1) == is_lucas { -value } else { value }))
}

/// The two sides of `1 + 1/2 + ... + 1/n`.
fn reciprocals(n: u64, p: Precision) -> [Interval; 2] {
    let leaf = |range: std::ops::Range<u64>, _: Precision| {
        range
            .fold([IBig::ZERO, IBig::ONE], |[above, below], k| [above * k + &below, below * k])
            .map(Interval::exact)
    };
    tree(1..n + 1, p, &leaf, &|[a, b], [c, d], p| [p.add(&p.mul(&a, &d), &p.mul(&b, &c)), p.mul(&b, &d)])
}

pub(super) fn harmonic(graph: &mut Graph, x: &[Id]) -> Result<Id> {
    let n = count(&integer(graph, x[0], "the index of a harmonic number")?)?;
    if n < 0 {
        return Err(FormulaError::domain("a harmonic number needs an index from 0 up"));
    }
    if n > MAX_EXACT_TERMS {
        let n = graph.rational(n);
        return Ok(graph.node(Op::Kernel(HARMONIC), [n]));
    }
    // A sum asks for one after another.
    let (known, mut sum) =
        Some(std::mem::take(&mut graph.last_harmonic)).filter(|last| last.0 <= n).unwrap_or_default();
    (known + 1..=n).for_each(|k| sum += RBig::ONE / RBig::from(k));
    graph.last_harmonic = (n, sum.clone());
    Ok(graph.rational(sum))
}

/// An empty range would make `H(-1, s)` zero.
pub(super) fn check_harmonic(graph: &mut Graph, x: &[Id]) -> Result<()> {
    match graph.sign(x[0])?.is_lt() {
        true => Err(FormulaError::domain("`harmonic` needs a count that is not negative")),
        false => Ok(()),
    }
}
