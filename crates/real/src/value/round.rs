//! A value as a whole number of some unit, rounded correctly.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_backend::Integer;
use spigotlab_ball::precision::Precision;

use crate::error::Result;
use crate::functions::log::log;
use crate::graph::node::{Graph, Id};
use crate::value::state::Value;

/// Which neighbour stands for a number that the digits cannot hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// The one nearer to zero, whose digits are the number's own.
    #[default]
    Zero,
    /// The nearer one, or the even one at a tie.
    Nearest,
    /// The lower one.
    Down,
    /// The higher one.
    Up,
}

impl Rounding {
    /// Whether a number of this sign moves away from zero; `None` if that depends on which is nearer.
    #[doc(hidden)]
    pub fn is_outward(self, negative: bool) -> Option<bool> {
        match self {
            Self::Zero => Some(false),
            Self::Nearest => None,
            Self::Down => Some(negative),
            Self::Up => Some(!negative),
        }
    }
}

/// `size * base^exponent`, with a sign.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Significand {
    /// Whether the number is known to be below zero.
    pub negative: bool,
    /// Not negative.
    pub size: IBig,
    /// The power of the base that is the unit.
    pub exponent: i64,
}

impl Value {
    /// As a whole number of `base^exponent`.
    pub fn rounded(&mut self, base: u8, exponent: i64, rounding: Rounding) -> Result<Significand> {
        let sign = match self.sign() {
            // On both sides of zero, the nearest is the same.
            Err(error) if error.doubt().is_some() && rounding == Rounding::Nearest => Ordering::Equal,
            sign => sign?,
        };
        let (graph, negative) = (&mut self.graph, sign.is_lt());
        let base = graph.rational(base);
        let (unit, size) =
            (graph.power(base, -exponent), graph.scaled(self.root, if negative { -1 } else { 1 }));
        let size = graph.mul(size, unit);
        let outward = rounding.is_outward(negative);
        let raised = graph.offset(size, RBig::from(u8::from(outward.is_none())) / RBig::from(2));
        let (floor, is_whole) = graph
            .floor(raised)
            .map_err(|error| error.asking("which way the value is rounded").in_other_units())?;
        let size = match outward {
            Some(outward) => floor + u8::from(outward && !is_whole),
            None => &floor - u8::from(is_whole && &floor % 2 != 0),
        };
        Ok(Significand { negative: negative || size.is_negative(), size: size.magnitude(), exponent })
    }

    /// With `count` digits of `base`, the first of which is not zero unless all are. It has fewer
    /// if its unit would be below `base^lowest`.
    pub fn significant(
        &mut self,
        base: u8,
        count: u64,
        lowest: Option<i64>,
        rounding: Rounding,
    ) -> Result<Significand> {
        let most = self.graph[self.root].value.most();
        if let Some(lowest) = lowest.filter(|&lowest| most.log2() < lowest as f64 * f64::from(base).log2()) {
            return self.rounded(base, lowest, rounding);
        }
        if self.sign().map_err(|error| error.asking("where the first digit of the value is"))?.is_eq() {
            return Ok(Significand { negative: false, size: IBig::ZERO, exponent: 1 - count as i64 });
        }
        let mut exponent = (first_place(&mut self.graph, self.root, base)? + 1 - count as i64)
            .max(lowest.unwrap_or(i64::MIN));
        let full = Integer::pow(&IBig::from(base), count);
        loop {
            let rounded = self.rounded(base, exponent, rounding)?;
            match rounded.size.cmp(&full) {
                Ordering::Less => return Ok(rounded),
                // The value is within one unit of the power, on the side that rounds to it in the next place too.
                Ordering::Equal => {
                    return Ok(Significand { size: full / base, exponent: exponent + 1, ..rounded });
                }
                Ordering::Greater => exponent += 1,
            }
        }
    }
}

/// `floor(log |id|)` to the base, or one less for a number that is a power of it or barely more. `id` is not zero.
pub(super) fn first_place(graph: &mut Graph, id: Id, base: u8) -> Result<i64> {
    let (size, p, constants) =
        (graph.leading(id, 64)?.clone().size(), Precision::of(128), &mut Default::default());
    let place = p.div(&log(&size, p, constants), &log(&p.rational(&base.into()), p, constants));
    Ok(i64::try_from(&place.ends(-32)[0] >> 32usize).expect("exponents are limited"))
}
