//! The domains of powers and logarithms, and the functions that have corners or jumps.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::error::{FormulaError, Result};
use crate::exact::MAX_GUESSED_BITS;
use crate::functions::circular::MAX_TOP;
use crate::functions::kernel::Kernel;
use crate::graph::node::{Graph, Id, Op};

const SIZE: Kernel = Kernel { name: "abs", is_positive: false, enclose: |x, _, _| x[0].value.clone().size() };

/// `0^0` is 1, and an odd root of a negative number is real.
pub(crate) fn pow(graph: &mut Graph, x: &[Id]) -> Result<Id> {
    let (base, exponent) = (x[0], x[1]);
    let whole = graph.as_rational(exponent).filter(|exponent| exponent.is_int());
    if let Some(whole) =
        whole.and_then(|whole| i32::try_from(whole.numerator()).ok()).filter(|_| graph[base].op != Op::Exp)
    {
        if whole < 0 {
            graph.require_divisor(base)?;
        }
        return Ok(graph.power(base, whole.into()));
    }
    match graph.sign(base).map_err(|error| error.asking("the sign of this power's base"))? {
        Ordering::Greater => Ok(match graph.as_rational(exponent).cloned() {
            Some(exponent) => graph.raised(base, &exponent),
            None => {
                let log = graph.log(base);
                let product = graph.mul(log, exponent);
                graph.exp(product)
            }
        }),
        Ordering::Equal => match graph.sign(exponent)? {
            Ordering::Less => Err(FormulaError::domain("this divides by zero")),
            sign => Ok(graph.rational(u8::from(sign.is_eq()))),
        },
        Ordering::Less => {
            if graph.as_rational(exponent).is_none() && graph[exponent].value.least().top() > MAX_GUESSED_BITS
            {
                let why = "the exponent of this negative number is too large to tell whether it is odd";
                return Err(FormulaError::invalid(why));
            }
            let why = "a power of a negative number is real only if the exponent is a rational with an odd denominator";
            let exponent =
                graph.find_rational(exponent)?.filter(|exponent| exponent.denominator() % 2u8 == 1);
            let (exponent, size) = (exponent.ok_or_else(|| FormulaError::domain(why))?, graph.neg(base));
            let power = graph.raised(size, &exponent);
            Ok(if exponent.numerator() % 2 == 0 { power } else { graph.neg(power) })
        }
    }
}

pub(super) fn log(graph: &mut Graph, x: &[Id]) -> Result<Id> {
    match graph.sign(x[0]).map_err(|error| error.asking("whether the argument of `log` is positive"))? {
        Ordering::Greater => Ok(graph.log(x[0])),
        _ => Err(FormulaError::domain("`log` needs a positive number")),
    }
}

pub(super) fn sign(graph: &mut Graph, x: &[Id]) -> Result<Id> {
    let sign = graph.sign(x[0]).map_err(|error| error.asking("the sign of the argument"))?;
    Ok(graph.rational(sign as i8))
}

/// The size is continuous, so it has enclosures even where the sign is in doubt.
pub(super) fn abs(graph: &mut Graph, x: &[Id]) -> Result<Id> {
    match graph.sign(x[0]) {
        Ok(sign) => Ok(graph.scaled(x[0], sign as i8)),
        Err(error) if error.doubt().is_some() => Ok(graph.node(Op::Kernel(SIZE), x)),
        Err(error) => Err(error),
    }
}

/// The greatest of `x` if `direction` is 1, and the least if it is -1.
pub(super) fn extreme(graph: &mut Graph, x: &[Id], direction: i8) -> Result<Id> {
    x[1..].iter().try_fold(x[0], |best, &other| {
        let gap = graph.sub(other, best);
        match graph.sign(gap) {
            Ok(sign) => Ok(if sign as i8 == direction { other } else { best }),
            Err(error) if error.doubt().is_some() => {
                let (size, sum) = (graph.node(Op::Kernel(SIZE), [gap]), graph.add(best, other));
                let size = graph.scaled(size, direction);
                let twice = graph.add(sum, size);
                Ok(graph.scaled(twice, RBig::ONE / RBig::from(2)))
            }
            Err(error) => Err(error),
        }
    })
}

fn checked_floor(graph: &mut Graph, x: Id) -> Result<(IBig, bool)> {
    if graph[x].value.least().top() > MAX_TOP {
        return Err(FormulaError::invalid("the integer part of this is past the limit of 2^27 bits"));
    }
    graph.floor(x).map_err(|error| error.asking("on which side of a jump the argument lies"))
}

pub(super) fn floor(graph: &mut Graph, x: &[Id]) -> Result<Id> {
    checked_floor(graph, x[0]).map(|(floor, _)| graph.rational(floor))
}

/// A tie goes to the even integer.
pub(super) fn round(graph: &mut Graph, x: &[Id]) -> Result<Id> {
    let raised = graph.offset(x[0], RBig::ONE / RBig::from(2));
    let (floor, is_tie) = checked_floor(graph, raised)?;
    let is_odd = &floor % 2 != 0;
    Ok(graph.rational(floor - u8::from(is_tie && is_odd)))
}

/// The angle of the point `(x, y)`, above -pi and up to pi.
pub(super) fn atan2(graph: &mut Graph, point: &[Id]) -> Result<&'static str> {
    if graph.seen_sign(point[1], 256)? == Some(Ordering::Greater) {
        return Ok("atan(y/x)");
    }
    Ok(match graph.sign(point[0])? {
        Ordering::Greater => "pi/2 - atan(x/y)",
        Ordering::Less => "-pi/2 - atan(x/y)",
        Ordering::Equal => match graph.sign(point[1])? {
            Ordering::Equal => return Err(FormulaError::domain("`atan2` needs a point other than (0, 0)")),
            Ordering::Less => "pi",
            Ordering::Greater => "0",
        },
    })
}
