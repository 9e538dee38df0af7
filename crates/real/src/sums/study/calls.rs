//! The study of functions: factorials and their kin, and a few others at linear arguments.

use dashu_ratio::RBig;
use spigotlab_series::algebra::MAX_DEGREE;
use spigotlab_series::algebra::quotient::Quotient;

use crate::error::FormulaError;
use crate::graph::arithmetic::rational_power;
use crate::graph::node::Op;
use crate::meaning::scope::Scope;
use crate::meaning::table::{self, Rule};
use crate::sums::study::state::{Obstacle, Studied, Study, UNLIKE};
use crate::sums::term::{Term, Terms, add, as_polynomial, limited, line, number, rational};
use crate::syntax::tree::Expr;

impl Study<'_> {
    pub(super) fn call(&mut self, expr: &Expr, name: &str, x: &[Expr], scope: &Scope) -> Studied<Terms> {
        let one = || Expr::number(1);
        // Each argument of a gamma function, and whether that divides.
        let gammas = match (name, x) {
            ("gamma", [x]) => vec![(x.clone(), false)],
            ("factorial2", [n]) => vec![(n.clone().over(Expr::number(2)).plus(one()), false)],
            ("pochhammer", [x, n]) => vec![(x.clone().plus(n.clone()), false), (x.clone(), true)],
            ("binomial", [x, k]) => {
                let (above, rest) = (x.clone().plus(one()), x.clone().minus(k.clone()).plus(one()));
                vec![(above, false), (k.clone().plus(one()), true), (rest, true)]
            }
            _ => return self.other_call(expr, name, x, scope),
        };
        let mut ratio = number(1);
        for (argument, divides) in &gammas {
            let (slope, offset) = self.linear(argument, scope)?;
            let mut own = self.gamma_ratio(slope, &offset)?;
            if name == "factorial2" {
                // n!! is 2^(n/2) gamma(n/2 + 1), times a constant for each parity.
                own = own.times(&number(rational_power(&2.into(), slope).ok_or(UNLIKE)?));
            }
            ratio = limited(&if *divides { ratio.over(&own).ok_or(UNLIKE)? } else { ratio.times(&own) })?;
        }
        let first = self.first_value(expr, scope)?;
        Ok(Term::starting(self.graph(), first, ratio))
    }

    /// `gamma(z + slope)/gamma(z)`, where `z = slope j + offset`. No factor of it may be zero.
    fn gamma_ratio(&mut self, slope: i64, offset: &RBig) -> Studied<Quotient> {
        if slope.unsigned_abs() > MAX_DEGREE as u64 {
            let why = format!("the multiple of the index in a factorial is past the limit of {MAX_DEGREE}");
            return Err(FormulaError::invalid(why).into());
        }
        let mut product = number(1);
        for i in slope.min(0)..slope.max(0) {
            let factor = line(&slope.into(), &(offset + RBig::from(i)));
            Self::require_no_zero(&factor.above)?;
            self.note(&factor.above);
            product = product.times(&factor);
        }
        if slope < 0 { number(1).over(&product).ok_or(UNLIKE) } else { Ok(product) }
    }

    fn other_call(&mut self, expr: &Expr, name: &str, x: &[Expr], scope: &Scope) -> Studied<Terms> {
        match name {
            "exp" => {
                let e = self.lowering.lower(&Expr::name("e"), &Scope::default())?;
                self.exponential(e, &x[0], scope)
            }
            "floor" => {
                let (slope, offset) = self.linear(&x[0], scope)?;
                Ok(Term::of_function(self.graph(), line(&slope.into(), &offset.floor().into())))
            }
            "abs" => {
                let function = self.function(&x[0], scope)?;
                let signs = function.above.times(&function.below);
                // Coefficients of one sign show that it keeps that sign.
                let is_plain = signs.coefficients().iter().all(|c| c.signum() != -signs.leading().signum());
                let size =
                    is_plain.then(|| function.times(&number(signs.leading().signum()))).ok_or(UNLIKE)?;
                Ok(Term::of_function(self.graph(), size))
            }
            "sin" | "cos" => self.turning(expr, &x[0], scope),
            "fibonacci" | "lucas" => self.binet(name == "lucas", &x[0], scope),
            _ => match table::find(name, x.len()).map(|entry| (entry, entry.2)) {
                Some((entry, Rule::Formula(formula) | Rule::Checked(_, formula))) => {
                    let (body, inside) = self.lowering.unfold(entry, formula, x, scope)?;
                    self.terms(&body, &inside)
                }
                _ => Err(UNLIKE),
            },
        }
    }

    /// An angle that grows by a multiple of pi only changes the sign.
    fn turning(&mut self, expr: &Expr, angle: &Expr, scope: &Scope) -> Studied<Terms> {
        let terms = self.terms(angle, scope)?;
        let graph = self.graph();
        let (parts, pi) = (
            as_polynomial(graph, &terms).filter(|parts| parts.len() == 2).ok_or(UNLIKE)?,
            graph.node(Op::Pi, []),
        );
        let turns = graph.div(parts[1], pi);
        let turns = rational(graph, turns).ok_or(UNLIKE)?;
        if !turns.is_int() {
            return Err(Obstacle::split_for(&turns));
        }
        let first = self.first_value(expr, scope)?;
        let first = rational(self.graph(), first).map_or(first, |first| self.graph().rational(first));
        Ok(Term::starting(self.graph(), first, number(if turns.numerator() % 2 == 0 { 1 } else { -1 })))
    }

    /// With `u` and `v` the roots of `x^2 = x + 1`, `L(n) = u^n + v^n` and `F(n) = (u^n - v^n)/sqrt(5)`.
    fn binet(&mut self, is_lucas: bool, index: &Expr, scope: &Scope) -> Studied<Terms> {
        let (slope, offset) = self.linear(index, scope)?;
        let offset = Some(offset)
            .filter(RBig::is_int)
            .and_then(|offset| i32::try_from(offset.numerator()).ok())
            .ok_or(UNLIKE)?;
        let (graph, mut sum) = (self.graph(), Vec::new());
        let five = graph.rational(5);
        let root = graph.root(five, 2);
        for sign in [1, -1] {
            let signed = graph.scaled(root, sign);
            let twice = graph.offset(signed, 1);
            let base = graph.scaled(twice, RBig::ONE / RBig::from(2));
            let (power, ratio) = (graph.power(base, offset.into()), graph.power(base, slope));
            let first = if is_lucas { power } else { graph.div(power, signed) };
            let term = Term::geometric(graph, first, ratio)?;
            sum = add(graph, sum, term)?;
        }
        Ok(sum)
    }
}
