//! Bounds on the other functions.

use dashu_ratio::RBig;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::magnitude::Magnitude;

use crate::functions::circular::{cos, sin};
use crate::graph::node::Op;
use crate::meaning::scope::Scope;
use crate::meaning::table::{self, Rule};
use crate::sums::envelope::{Bound, Envelope, is_within, rough};
use crate::sums::majorant::state::Majorant;
use crate::sums::shape::Shape;
use crate::sums::study::state::{Studied, UNLIKE};
use crate::syntax::tree::Expr;

fn up_to(bits: i64) -> Envelope {
    Envelope::within(&Interval::around_zero(Magnitude::power_of_two(bits)))
}

impl Majorant<'_> {
    pub(super) fn call(&mut self, expr: &Expr, name: &str, x: &[Expr], scope: &Scope) -> Studied<Shape> {
        let (p, one) = (rough(), Interval::exact(1));
        match (name, table::find(name, x.len()).map(|entry| (entry, entry.2))) {
            (_, Some((entry, Rule::Formula(formula) | Rule::Checked(_, formula)))) => {
                let (body, inside) = self.study.lowering.unfold(entry, formula, x, scope)?;
                self.shape(&body, &inside)
            }
            ("exp", _) => self.exp(&x[0], scope),
            ("log", _) => self.shape(&x[0], scope).and_then(|x| self.log(&x)),
            ("sin" | "cos" | "atan", _) => self.shape(&x[0], scope).and_then(|x| self.circular(name, &x)),
            ("acot", _) => self.shape(&Expr::call("atan", [Expr::number(1).over(x[0].clone())]), scope),
            ("abs", _) => Ok(Envelope { sign: Some(1), ..self.envelope(&x[0], scope)? }.into()),
            ("floor" | "round", _) => Ok(self.envelope(&x[0], scope)?.plus(&up_to(0)).into()),
            ("erf" | "sign", _) => self.shape(&x[0], scope).map(|_| up_to(0).into()),
            // From 3 on, gamma(x) >= 2^(x - 2) >= exp(x/2)/4.
            ("gamma", _) => {
                let size = self.envelope(&x[0], scope)?;
                let is_large = |low: &Bound| low.never_falls() && is_within(&Interval::exact(3), &low.start);
                size.low.filter(|low| size.sign == Some(1) && is_large(low)).ok_or(UNLIKE)?;
                let least = self.exp(&x[0].clone().over(Expr::number(2)), scope)?.whole(self.graph())?;
                Ok(Envelope { high: None, ..least }.times(&Envelope::within(&one.shifted(-2))).into())
            }
            // From 2 on, 2^-s <= zeta(s) - 1 <= 3 2^-s.
            ("zeta", _) => {
                let [slope, offset] = self.counting(&x[0], scope, 2)?;
                let bound = |factor: u8| {
                    Some(Bound::geometric(
                        Interval::exact(factor).shifted(-offset),
                        one.clone().shifted(-slope),
                    ))
                };
                Ok(Shape {
                    constant: Some(self.graph().rational(1)),
                    rest: Envelope::new(bound(1), bound(3), Some(1)),
                })
            }
            // H(x + d) <= H(x) + d/x <= H(x) (1 + d/x)
            ("harmonic", _) => {
                let ([slope, offset], first) = (self.counting(&x[0], scope, 1)?, self.first(expr, scope)?);
                let ratio = p.add(&one, &p.div(&Interval::exact(slope), &Interval::exact(offset)));
                Ok(Envelope::new(
                    Some(Bound::level(first.clone())),
                    Some(Bound::geometric(first, ratio)),
                    Some(1),
                )
                .into())
            }
            _ => Err(UNLIKE),
        }
    }

    /// The slope and the offset of an argument that runs upward through integers from `least` on.
    fn counting(&mut self, x: &Expr, scope: &Scope, least: i64) -> Studied<[i64; 2]> {
        let (slope, offset) = self.study.linear(x, scope)?;
        let offset =
            Some(offset).filter(RBig::is_int).and_then(|offset| i32::try_from(offset.numerator()).ok());
        offset
            .map(|offset| [slope, offset.into()])
            .filter(|&[slope, offset]| slope >= 0 && offset >= least)
            .ok_or(UNLIKE)
    }

    fn circular(&mut self, name: &str, x: &Shape) -> Studied<Shape> {
        let (p, one, constants) = (rough(), Interval::exact(1), &mut Default::default());
        let op = match name {
            "sin" => Op::Sin,
            "cos" => Op::Cos,
            _ => Op::Atan,
        };
        if x.rest.range().is_none_or(|range| range.most().top() > 0) {
            return Ok(up_to(i64::from(op == Op::Atan)).into());
        }
        if op == Op::Cos && x.constant.is_none() {
            // For |f| <= 1, 1 - cos f lies between f^2/4 and f^2/2.
            let share = Envelope::within(&p.hull(&one.clone().shifted(-2), &one.shifted(-1)).negated());
            let square = Envelope { sign: Some(1), ..x.rest.times(&x.rest) };
            return Ok(Shape { constant: Some(self.graph().rational(1)), rest: square.times(&share) });
        }
        let slope = |x: &Interval| match op {
            Op::Sin => cos(x.into(), p, constants),
            Op::Cos => sin(x.into(), p, constants).negated(),
            _ => p.div(&one, &p.add(&one, &p.mul(x, x))),
        };
        self.smooth(x, |graph, c| Ok(graph.circular(op.clone(), c)), slope)
    }
}
