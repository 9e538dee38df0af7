//! What the rules for bounds share.

use dashu_int::IBig;
use spigotlab_ball::interval::Interval;

use crate::error::Result;
use crate::graph::node::{Graph, Id};
use crate::meaning::scope::Scope;
use crate::sums::envelope::{Envelope, rough};
use crate::sums::shape::{Shape, enclosure};
use crate::sums::study::state::{MAX_RUNS, Obstacle, Studied, Study, UNLIKE};
use crate::syntax::tree::Expr;

pub(in crate::sums) struct Majorant<'a> {
    pub(in crate::sums) study: Study<'a>,
    /// The walk itself, which the rules for its parts call in turn.
    pub(super) walk: fn(&mut Majorant<'_>, &Expr, &Scope) -> Studied<Shape>,
}

/// Lets another rule be tried, if this one only did not apply.
pub(super) fn optional<T>(result: Studied<T>) -> Studied<Option<T>> {
    match result {
        Err(Obstacle::Unlike(_)) => Ok(None),
        Err(Obstacle::Split(parts)) if parts > MAX_RUNS => Ok(None),
        other => other.map(Some),
    }
}

impl Majorant<'_> {
    pub(super) fn graph(&mut self) -> &mut Graph {
        self.study.graph()
    }

    /// The `M` of every bound: about the first index, in steps.
    pub(super) fn m(&self) -> IBig {
        (&self.study.start / self.study.step).max(IBig::ZERO) + 1
    }

    pub(in crate::sums) fn shape(&mut self, expr: &Expr, scope: &Scope) -> Studied<Shape> {
        self.study.enter()?;
        let result = (self.walk)(self, expr, scope);
        self.study.leave(expr, result)
    }

    pub(in crate::sums) fn envelope(&mut self, expr: &Expr, scope: &Scope) -> Studied<Envelope> {
        Ok(self.shape(expr, scope)?.whole(self.graph())?)
    }

    /// An enclosure of the first value.
    pub(super) fn first(&mut self, expr: &Expr, scope: &Scope) -> Studied<Interval> {
        let value = self.study.first_value(expr, scope)?;
        Ok(enclosure(self.graph(), value)?)
    }

    /// `g(c + f) = g(c) + g'(x) f` for some `x` between, by the mean value theorem. `slope` encloses `g'`
    /// on an interval, and is not finite unless that is inside the domain of `g`.
    pub(super) fn smooth(
        &mut self,
        x: &Shape,
        value: impl FnOnce(&mut Graph, Id) -> Result<Id>,
        slope: impl FnOnce(&Interval) -> Interval,
    ) -> Studied<Shape> {
        let graph = self.graph();
        let (constant, reach) = (x.constant(graph), x.rest.range().ok_or(UNLIKE)?);
        let centre = enclosure(graph, constant)?;
        let slope = Some(slope(&rough().hull(&centre, &rough().add(&centre, &reach))))
            .filter(Interval::is_finite)
            .ok_or(UNLIKE)?;
        let constant = value(graph, constant)?;
        Ok(Shape::new(graph, constant, x.rest.times(&Envelope::within(&slope)))?)
    }
}
