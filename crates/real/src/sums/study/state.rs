//! What a study works with, and why it stops.

use std::collections::BTreeSet;

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_backend::Integer;
use spigotlab_series::algebra::polynomial::Polynomial;
use spigotlab_series::algebra::quotient::Quotient;

use crate::error::{FormulaError, Place};
use crate::graph::node::{Graph, Id};
use crate::meaning::lower::Lowering;
use crate::meaning::scope::Scope;
use crate::sums::term::{Terms, as_function};
use crate::syntax::tree::Expr;

/// The most parts that one study visits. Definitions can make a short formula very large.
const MAX_VISITS: u32 = 50_000;
/// The most interleaved runs that a range is split into.
pub(in crate::sums) const MAX_RUNS: u64 = 24;

pub(in crate::sums) enum Obstacle {
    Failed(FormulaError),
    /// Something is zero or has a pole at these first and last values of `j`, so start after them.
    Irregular([IBig; 2]),
    /// Take the indexes in this many interleaved runs.
    Split(u64),
    /// This part is not of the kind that is looked for.
    Unlike(Option<Place>),
}

pub(in crate::sums) type Studied<T> = Result<T, Obstacle>;

pub(in crate::sums) const UNLIKE: Obstacle = Obstacle::Unlike(None);

impl From<FormulaError> for Obstacle {
    fn from(error: FormulaError) -> Self {
        Self::Failed(error)
    }
}

impl Obstacle {
    /// Marks `expr`, unless a part of it has been marked already.
    pub(in crate::sums) fn at(self, expr: &Expr) -> Self {
        match self {
            Self::Failed(error) => Self::Failed(error.at(expr.place())),
            Self::Unlike(None) => Self::Unlike(expr.place().cloned()),
            other => other,
        }
    }

    /// The split after which `slope` is an integer.
    pub(in crate::sums) fn split_for(slope: &RBig) -> Self {
        u64::try_from(slope.denominator()).map_or(UNLIKE, Self::Split)
    }
}

pub(in crate::sums) struct Study<'a> {
    pub(in crate::sums) lowering: &'a mut Lowering,
    pub(in crate::sums) start: IBig,
    pub(in crate::sums) step: i64,
    /// The linear polynomials in `j` that were seen, which are the likely factors of the ratio.
    pub(in crate::sums) lines: BTreeSet<(i64, i64)>,
    /// The walk itself, which the rules for its parts call in turn.
    pub(super) walk: fn(&mut Study<'_>, &Expr, &Scope) -> Studied<Terms>,
    pub(super) visits: u32,
}

impl Study<'_> {
    pub(in crate::sums) fn graph(&mut self) -> &mut Graph {
        &mut self.lowering.graph
    }

    pub(in crate::sums) fn terms(&mut self, expr: &Expr, scope: &Scope) -> Studied<Terms> {
        self.enter()?;
        let result = (self.walk)(self, expr, scope);
        self.leave(expr, result)
    }

    /// Takes one step further in.
    pub(in crate::sums) fn enter(&mut self) -> Studied<()> {
        self.visits += 1;
        if self.visits > MAX_VISITS {
            return Err(FormulaError::invalid(format!(
                "the summand unfolds to more than the limit of {MAX_VISITS} parts"
            ))
            .into());
        }
        Ok(self.lowering.descend().inspect_err(|_| self.lowering.ascend())?)
    }

    /// Comes back out of `expr`.
    pub(in crate::sums) fn leave<T>(&mut self, expr: &Expr, result: Studied<T>) -> Studied<T> {
        self.lowering.ascend();
        result.map_err(|obstacle| obstacle.at(expr))
    }

    /// The value at `j = 0`.
    pub(in crate::sums) fn first_value(&mut self, expr: &Expr, scope: &Scope) -> Studied<Id> {
        let index = Expr::number(self.start.clone());
        self.lowering.lower(expr, &scope.with_index_as(&index)).map_err(|error| {
            match error.is_domain() && scope.varies(expr) {
                true => Obstacle::Irregular([IBig::ZERO, IBig::ZERO]),
                false => error.into(),
            }
        })
    }

    /// A rational function with rational coefficients.
    pub(in crate::sums) fn function(&mut self, expr: &Expr, scope: &Scope) -> Studied<Quotient> {
        let terms = self.terms(expr, scope)?;
        as_function(self.graph(), &terms).ok_or(UNLIKE)
    }

    /// The whole slope and the rational offset of a linear function.
    pub(in crate::sums) fn linear(&mut self, expr: &Expr, scope: &Scope) -> Studied<(i64, RBig)> {
        let function = Some(self.function(expr, scope)?)
            .filter(|f| f.below.degree() == 0 && f.degree() <= 1)
            .ok_or(UNLIKE)?;
        let [offset, next] = [0, 1].map(|j| function.at(&j.into()).unwrap_or_default());
        let slope = next - &offset;
        if !slope.is_int() {
            return Err(Obstacle::split_for(&slope));
        }
        Ok((i32::try_from(slope.numerator()).map_err(|_| UNLIKE)?.into(), offset))
    }

    pub(super) fn note(&mut self, polynomial: &Polynomial) {
        let small = |c: &IBig| c.to_i128().and_then(|c| i32::try_from(c).ok()).map(i64::from);
        if let [offset, slope] = polynomial.primitive().coefficients() {
            self.lines.extend(small(slope).zip(small(offset)));
        }
    }

    /// Stops if the polynomial is zero at some `j`.
    pub(in crate::sums) fn require_no_zero(polynomial: &Polynomial) -> Studied<()> {
        let zeros = polynomial
            .zeros()
            .map_err(|_| FormulaError::invalid("finding the summand's poles is past the limit of work"))?;
        zeros.map_or(Ok(()), |zeros| Err(Obstacle::Irregular(zeros)))
    }
}
