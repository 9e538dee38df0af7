//! Bounds on powers, exponentials and logarithms.

use dashu_ratio::RBig;
use spigotlab_ball::interval::Interval;

use crate::functions::exp::exp;
use crate::functions::log::log;
use crate::meaning::elementary::pow;
use crate::meaning::scope::Scope;
use crate::sums::envelope::{Bound, Envelope, at_least, is_within, real_power, rough};
use crate::sums::majorant::state::{Majorant, optional};
use crate::sums::shape::{Shape, enclosure};
use crate::sums::study::state::{Studied, UNLIKE};
use crate::sums::term::{as_polynomial, rational};
use crate::syntax::tree::Expr;

fn ln(x: &Interval) -> Interval {
    log(x, rough(), &mut Default::default())
}

/// A lower bound that has been made small enough for its exponential to be held.
fn clamped(least: &Interval) -> Interval {
    let most = Interval::exact(1).shifted(48);
    if is_within(&most, least) { most } else { least.clone() }
}

/// Of `exp(g(j))`. For an integer `j >= 0`, `j^i >= j`, so the higher terms are dropped on one side.
fn of_polynomial(g: &[Interval]) -> Envelope {
    let slope = g[1..].iter().fold(Interval::exact(0), |sum, c| rough().add(&sum, c));
    let bound = |sign: i8| {
        let is_signed = g[2..].iter().all(|c| c.sign().is_some_and(|own| own as i8 != -sign));
        let side = |c: &Interval| {
            exp(&if sign > 0 { clamped(c) } else { clamped(&c.clone().negated()).negated() }, rough())
        };
        is_signed.then(|| Bound::geometric(side(&g[0]), side(&slope)))
    };
    Envelope::new(bound(1), bound(-1), Some(1))
}

/// Of `exp(g(j))` for a `g` of one sign. By Bernoulli's inequality, `L l^j >= L + L (l - 1) j`.
fn of_envelope(g: &Envelope) -> Envelope {
    let (zero, one) = (Interval::exact(0), Interval::exact(1));
    let (start, slope) = match g.low.as_ref().filter(|low| low.never_falls()) {
        Some(low) => (low.start.clone(), rough().mul(&low.start, &rough().sub(&low.ratio, &one))),
        None => (zero.clone(), zero),
    };
    let least = Bound::geometric(exp(&clamped(&start), rough()), exp(&clamped(&slope), rough()));
    let growing = Envelope::new(Some(least), None, Some(1));
    match g.sign {
        Some(1) => growing,
        Some(_) => growing.inverse().unwrap_or_default(),
        None => Envelope::new(None, None, Some(1)),
    }
}

impl Majorant<'_> {
    /// Enclosures of the coefficients, if `expr` is a polynomial.
    fn polynomial(&mut self, expr: &Expr, scope: &Scope) -> Studied<Option<Vec<Interval>>> {
        let (terms, graph) = (optional(self.study.terms(expr, scope))?, self.graph());
        let parts = terms.and_then(|terms| as_polynomial(graph, &terms));
        Ok(parts
            .map(|parts| parts.into_iter().map(|part| enclosure(graph, part)).collect::<Result<_, _>>())
            .transpose()?)
    }

    pub(super) fn exp(&mut self, x: &Expr, scope: &Scope) -> Studied<Shape> {
        if let Some(g) = self.polynomial(x, scope)? {
            return Ok(of_polynomial(&g).into());
        }
        let shape = self.shape(x, scope)?;
        match optional(self.smooth(&shape, |graph, c| Ok(graph.exp(c)), |x| exp(x, rough())))? {
            Some(near) => Ok(near),
            None => Ok(of_envelope(&shape.whole(self.graph())?).into()),
        }
    }

    /// For `f >= L > 1`, `log L <= log f <= A + B j + C j^2 <= A exp(j (B/A + sqrt(2C/A)))`, since
    /// `log G(j) <= j^2/M`.
    pub(super) fn log(&mut self, x: &Shape) -> Studied<Shape> {
        let (p, one, whole) = (rough(), Interval::exact(1), x.whole(self.graph())?);
        whole.is_positive().then_some(()).ok_or(UNLIKE)?;
        let slope = |x: &Interval| if x.is_positive() { p.div(&one, x) } else { Interval::whole() };
        if let Some(near) = optional(self.smooth(x, |graph, c| Ok(graph.log(c)), slope))? {
            return Ok(near);
        }
        let is_large = |f: &Envelope| {
            f.low.as_ref().is_some_and(|low| low.never_falls() && ln(&low.start).is_positive())
        };
        let (f, sign) =
            if is_large(&whole) { (whole, 1) } else { (whole.inverse().filter(is_large).ok_or(UNLIKE)?, -1) };
        let high = f.high.map(|Bound { start, ratio, order }| {
            let (a, c) = (
                at_least(&ln(&start)),
                p.div(&p.rational(&order.max(RBig::ZERO)), &Interval::exact(self.m())),
            );
            let pace = p.add(&p.div(&at_least(&ln(&ratio)), &a), &p.sqrt(&p.div(&c, &a).shifted(1)));
            Bound::geometric(a, exp(&pace, p))
        });
        Ok(Envelope::new(f.low.map(|low| Bound::level(ln(&low.start))), high, Some(sign)).into())
    }

    pub(super) fn power(&mut self, base: &Expr, exponent: &Expr, scope: &Scope) -> Studied<Shape> {
        let shape = self.shape(base, scope)?;
        let whole = shape.whole(self.graph())?;
        if !scope.varies(exponent) {
            return self.constant_power(&shape, &whole, exponent, scope);
        }
        if whole.sign == Some(-1) && whole.low.is_some() {
            // The study of (-1)^exponent shows that the power is real.
            let (signs, size) = (Expr::number(-1).pow(exponent.clone()), Expr::number(0).minus(base.clone()));
            self.study.terms(&signs, scope)?;
            return self.shape(&signs.times(size.pow(exponent.clone())), scope);
        }
        whole.is_positive().then_some(()).ok_or(UNLIKE)?;
        let Some(g) = self.polynomial(exponent, scope)?.filter(|_| scope.varies(base)) else {
            return self.exp(&exponent.clone().times(Expr::call("log", [base.clone()])), scope);
        };
        if let Some(power) = optional(self.linear_power(base, exponent, scope))? {
            return Ok(power.into());
        }
        // An exponent of one sign, and a base that is bounded on one side.
        let sign = [1, -1]
            .into_iter()
            .find(|&sign| g.iter().all(|c| c.sign().is_some_and(|own| own as i8 != -sign)))
            .ok_or(UNLIKE)?;
        let with = |bound: &Bound| {
            of_polynomial(&Vec::from_iter(g.iter().map(|c| rough().mul(c, &ln(&bound.start)))))
        };
        let mut ends = [whole.low.filter(Bound::never_falls), whole.high.filter(Bound::never_grows)];
        if sign < 0 {
            ends.reverse();
        }
        let [low, high] = ends.map(|end| end.as_ref().map(with).unwrap_or_default());
        Ok(Envelope::new(low.low, high.high, Some(1)).into())
    }

    fn constant_power(
        &mut self,
        shape: &Shape,
        whole: &Envelope,
        exponent: &Expr,
        scope: &Scope,
    ) -> Studied<Shape> {
        let (s, graph) = (self.study.lowering.lower(exponent, scope)?, self.graph());
        let (exact, value) = (rational(graph, s), enclosure(graph, s)?);
        let parity = exact.as_ref().filter(|exact| exact.is_int()).map(|whole| whole.numerator() % 2 == 0);
        if whole.is_positive() {
            let slope =
                |x: &Interval| rough().mul(&value, &real_power(x, &rough().sub(&value, &Interval::exact(1))));
            if let Some(near) = optional(self.smooth(shape, |graph, c| pow(graph, &[c, s]), slope))? {
                return Ok(near);
            }
        } else if parity.is_none() && whole.sign != Some(1) {
            return Err(UNLIKE);
        }
        let is_negative = value.sign().filter(|sign| sign.is_ne()).ok_or(UNLIKE)?.is_lt();
        let size = whole.size_to(&value.size(), exact.map(dashu_base::Abs::abs).as_ref());
        let power = Envelope { sign: if parity == Some(false) { whole.sign } else { Some(1) }, ..size };
        Ok(if is_negative { power.inverse().ok_or(UNLIKE)? } else { power }.into())
    }

    /// `b^e` for `b = b1 j + b0` with `b0, b1 > 0`, and `e = e1 j + e0`. One step multiplies it by
    /// `b(j + 1)^e1 (1 + b1/b)^e`, and `e log(1 + b1/b)` lies between `e b1/b` and `e b1/b(j + 1)`, which
    /// move steadily from their first values toward `e1`.
    fn linear_power(&mut self, base: &Expr, exponent: &Expr, scope: &Scope) -> Studied<Envelope> {
        let lines = self.polynomial(base, scope)?.zip(Some(self.study.function(exponent, scope)?));
        let (b, e) = lines
            .filter(|(b, e)| {
                b.len() == 2 && b.iter().all(Interval::is_positive) && e.growth() == 1 && e.degree() == 1
            })
            .ok_or(UNLIKE)?;
        let [e0, next] = [0, 1].map(|j| e.at(&j.into()).unwrap_or_default());
        let (p, order, m) = (rough(), next - &e0, Interval::exact(self.m()));
        let (e0, e1, later) = (p.rational(&e0), p.rational(&order), p.add(&b[0], &b[1]));
        let [near, far] = [&b[0], &later].map(|divisor| p.div(&p.mul(&e0, &b[1]), divisor));
        // b(j + 1)/(1 + (j + 1)/M) lies between b0 and b1 M.
        let ratio = p.mul(
            &real_power(&p.hull(&b[0], &p.mul(&b[1], &m)), &e1),
            &exp(&p.hull(&p.hull(&near, &far), &e1), p),
        );
        let range = Envelope::within(&ratio);
        let bound = |level: Option<Bound>| {
            Some(Bound { start: real_power(&b[0], &e0), ratio: level?.start, order: order.clone() })
        };
        Ok(Envelope::new(bound(range.low), bound(range.high), Some(1)))
    }
}
