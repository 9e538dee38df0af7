//! Brings the arguments of the special functions into the ranges that their enclosures take.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::error::{FormulaError, Result};
use crate::functions::agm::AGM;
use crate::functions::erf::{ERF, ERFC};
use crate::functions::gamma::{DIGAMMA, GAMMA};
use crate::functions::zeta::{ZETA, at_negative_odd};
use crate::graph::node::{Graph, Id, Op};
use crate::meaning::counting::{count, integer};

/// The most steps of 1 by which an irrational argument is moved.
const MAX_STEPS: i64 = 100_000;
/// Zeta is a rational, or one times a power of pi, at the integers where it is so within these.
const EXACT_ZETAS: std::ops::RangeInclusive<i64> = -2000..=100;

fn half() -> RBig {
    RBig::ONE / RBig::from(2)
}

pub(super) fn agm(graph: &mut Graph, x: &[Id]) -> Result<Id> {
    let (a, b) = (graph.sign(x[0])?, graph.sign(x[1])?);
    Ok(match a.min(b) {
        Ordering::Less => return Err(FormulaError::domain("`agm` needs numbers that are not negative")),
        Ordering::Equal => graph.rational(0),
        Ordering::Greater if x[0] == x[1] => x[0],
        Ordering::Greater => graph.node(Op::Kernel(AGM), [x[0].min(x[1]), x[0].max(x[1])]),
    })
}

/// Far from 0 both are written with `erfc`, whose smallness then shows.
pub(super) fn erf(graph: &mut Graph, x: Id, is_complement: bool) -> Result<Id> {
    let rough = if graph[x].value.least().top() > 2 { &graph[x].value } else { graph.within(x, -4)? };
    let (is_far, sign) = (rough.least().top() > 1, if rough.estimate() < 0.0 { -1 } else { 1 });
    let size = graph.scaled(x, sign);
    let (constant, factor, part) = match is_far {
        _ if graph.as_rational(x).is_some_and(RBig::is_zero) => (0, 0, x),
        true => (sign, -sign, graph.node(Op::Kernel(ERFC), [size])),
        false => (0, sign, graph.node(Op::Kernel(ERF), [size])),
    };
    let (constant, factor) = if is_complement { (1 - constant, -factor) } else { (constant, factor) };
    let part = graph.scaled(part, factor);
    Ok(graph.offset(part, constant))
}

/// `x, x + 1, ...`, `n` of them.
fn steps(graph: &mut Graph, x: Id, n: i64) -> Result<Vec<Id>> {
    if n > MAX_STEPS {
        return Err(FormulaError::invalid(format!("this takes more steps than the limit of {MAX_STEPS}")));
    }
    Ok((0..n).map(|k| graph.offset(x, k)).collect())
}

/// `gamma(x + n)/gamma(x)`.
fn rising(graph: &mut Graph, x: Id, n: i64) -> Result<Id> {
    if n < 0 {
        let start = graph.offset(x, n);
        let (below, one) = (rising(graph, start, -n)?, graph.rational(1));
        return graph.checked_div(one, below);
    }
    let Some((above, below)) = graph.as_rational(x).cloned().map(RBig::into_parts) else {
        return steps(graph, x, n).map(|factors| graph.product(factors));
    };
    let (product, below) = (graph.progression(above, below.clone().into(), n as u64), graph.rational(below));
    let scale = graph.power(below, n);
    Ok(graph.div(product, scale))
}

pub(super) fn pochhammer(graph: &mut Graph, x: &[Id]) -> Result<Id> {
    if let Some(n) = graph.find_rational(x[1])?.filter(RBig::is_int) {
        return rising(graph, x[0], count(n.numerator())?);
    }
    let end = graph.add(x[0], x[1]);
    let (above, below) = (gamma(graph, end)?, gamma(graph, x[0])?);
    Ok(graph.div(above, below))
}

/// `x` as `base + n`. A rational's base is in `(0, 1]`, and any other's is within 0.6 of 1.
fn split(graph: &mut Graph, x: Id, name: &str) -> Result<(Id, i64)> {
    if graph[x].value.least().top() > 40 {
        count(&IBig::from(u64::MAX))?;
    }
    let (x, n) = match graph.find_rational(x)? {
        Some(x) if x.is_int() && x <= RBig::ZERO => {
            return Err(FormulaError::domain(format!(
                "`{name}` has a pole at 0 and at each negative integer"
            )));
        }
        Some(x) => (graph.rational(x.clone()), count(&(x.ceil() - 1))?),
        None => (x, count(&(IBig::from(graph.within(x, -4)?.estimate().round() as i64) - 1))?),
    };
    Ok((graph.offset(x, -n), n))
}

/// The reflection `gamma(x) gamma(1 - x) = pi/sin(pi x)` leaves rationals below 1/2.
pub(super) fn gamma(graph: &mut Graph, x: Id) -> Result<Id> {
    let (base, n) = split(graph, x, "gamma")?;
    let value = match graph.as_rational(base).cloned() {
        Some(base) if base.is_one() => graph.rational(1),
        Some(base) if base >= half() => {
            let (pi, mirror) = (graph.node(Op::Pi, []), graph.rational(RBig::ONE - &base));
            if base == half() {
                graph.root(pi, 2)
            } else {
                let (angle, other) = (graph.mul(pi, mirror), graph.node(Op::Kernel(GAMMA), [mirror]));
                let sine = graph.circular(Op::Sin, angle);
                let below = graph.mul(sine, other);
                graph.div(pi, below)
            }
        }
        _ => graph.node(Op::Kernel(GAMMA), [base]),
    };
    let factor = rising(graph, base, n)?;
    Ok(graph.mul(value, factor))
}

/// `digamma(x + 1) = digamma(x) + 1/x`.
pub(super) fn digamma(graph: &mut Graph, x: &[Id]) -> Result<Id> {
    let (base, n) = split(graph, x[0], "digamma")?;
    let (lowest, sign) = (graph.offset(base, n.min(0)), graph.rational(n.signum()));
    let divisors = steps(graph, lowest, n.abs())?;
    let mut parts =
        divisors.into_iter().map(|divisor| graph.checked_div(sign, divisor)).collect::<Result<Vec<_>>>()?;
    parts.push(graph.node(Op::Kernel(DIGAMMA), [base]));
    Ok(graph.sum(parts))
}

pub(super) fn polygamma(graph: &mut Graph, x: &[Id]) -> Result<&'static str> {
    match integer(graph, x[0], "the order of `polygamma`")?.cmp(&IBig::ZERO) {
        Ordering::Less => Err(FormulaError::domain("`polygamma` needs an order from 0 up")),
        Ordering::Equal => Ok("digamma(x)"),
        Ordering::Greater => Ok("(-1)^(m + 1) m! sum(1/(k + x)^(m + 1), k=0..inf)"),
    }
}

/// `zeta(2n) = (-1)^n (2 pi)^(2n) zeta(1 - 2n)/(2 (2n - 1)!)`.
pub(super) fn zeta(graph: &mut Graph, x: &[Id]) -> Result<Id> {
    let s = integer(graph, x[0], "the argument of `zeta`")?;
    let is_even = &s % 2 == 0;
    Ok(match i64::try_from(&s).ok().filter(|s| EXACT_ZETAS.contains(s)) {
        Some(1) => return Err(FormulaError::domain("`zeta` has a pole at 1")),
        Some(0) => graph.rational(-half()),
        Some(s @ 2..) if is_even => {
            let factorial: IBig = (1..s).map(IBig::from).product();
            let factor =
                at_negative_odd(s as usize / 2) * (IBig::from(1 - s % 4) << (s as usize - 1)) / factorial;
            let pi = graph.node(Op::Pi, []);
            let power = graph.power(pi, s);
            graph.scaled(power, factor)
        }
        _ if s > IBig::ZERO => {
            let s = graph.rational(s);
            graph.node(Op::Kernel(ZETA), [s])
        }
        _ if is_even => graph.rational(0),
        Some(s) => graph.rational(at_negative_odd((1 - s) as usize / 2)),
        None => {
            return Err(FormulaError::invalid(format!(
                "the argument of `zeta` is below the limit of {}",
                EXACT_ZETAS.start()
            )));
        }
    })
}

/// The series of DLMF 10.2.2 and 10.25.2. It has poles at a negative whole order, where 10.4.1 and 10.27.1
/// give the value.
pub(super) fn bessel(graph: &mut Graph, x: &[Id], is_modified: bool) -> Result<&'static str> {
    let whole = graph.find_rational(x[0])?.filter(RBig::is_int);
    if whole.is_none() && graph.sign(x[1])?.is_lt() {
        return Err(FormulaError::domain(
            "a Bessel function of a negative number is real only at a whole order",
        ));
    }
    Ok(match (is_modified, whole.is_some_and(|order| order < RBig::ZERO)) {
        (false, false) => "(x/2)^v sum((-x^2/4)^k/(k! gamma(k + v + 1)), k=0..inf)",
        (true, false) => "(x/2)^v sum((x^2/4)^k/(k! gamma(k + v + 1)), k=0..inf)",
        (false, true) => "(-1)^v besselj(-v, x)",
        (true, true) => "besseli(-v, x)",
    })
}
