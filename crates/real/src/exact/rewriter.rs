//! The state of one attempt at a proof, and the way from a form back to a node.

use std::cmp::Ordering;
use std::collections::HashMap;

use dashu_ratio::RBig;

use crate::exact::basis::Basis;
use crate::exact::form::{Form, Monomial, Polynomial};
use crate::graph::node::{Graph, Id};

/// The working precision at which an attempt looks for a sign, or guesses at a rational.
pub(super) const GLANCE_BITS: i64 = 256;
/// A number with more bits before the point is not tried for being rational.
pub(crate) const MAX_GUESSED_BITS: i64 = 1024;

pub(super) struct Rewriter<'a> {
    pub(super) graph: &'a mut Graph,
    pub(super) basis: Basis,
    pub(super) forms: HashMap<Id, Form>,
    /// Nodes that stand under a root, with their own forms.
    pub(super) radicands: HashMap<Id, Form>,
    /// Steps that may still be taken. Without them, a node stands for itself.
    pub(super) fuel: u32,
    /// The rewriting of any node, which the rules for its parts call in turn.
    pub(super) rewrite: fn(&mut Rewriter<'_>, Id) -> Form,
    /// The whole test, for the same reason.
    pub(super) is_zero: fn(&mut Rewriter<'_>, Id) -> bool,
}

impl Rewriter<'_> {
    pub(super) fn form(&mut self, id: Id) -> Form {
        (self.rewrite)(self, id)
    }

    pub(super) fn is_positive(&mut self, id: Id) -> bool {
        matches!(self.graph.seen_sign(id, GLANCE_BITS), Ok(Some(Ordering::Greater)))
    }

    pub(super) fn monomial_node(&mut self, monomial: &Monomial) -> Option<Id> {
        let mut factors = Vec::new();
        for (&atom, exponent) in monomial {
            factors.push(match i32::try_from(exponent.numerator()) {
                Ok(whole) if exponent.is_int() => self.graph.power(atom, whole.into()),
                _ if !exponent.is_int() || self.is_positive(atom) => self.graph.raised(atom, exponent),
                _ => return None,
            });
        }
        Some(self.graph.product(factors))
    }

    pub(super) fn polynomial_node(&mut self, polynomial: &Polynomial) -> Option<Id> {
        let mut terms = Vec::new();
        for (monomial, coefficient) in &polynomial.0 {
            let product = self.monomial_node(monomial)?;
            terms.push(self.graph.scaled(product, coefficient.clone()));
        }
        Some(self.graph.sum(terms))
    }

    /// Equal forms give the same node.
    pub(super) fn node(&mut self, form: &Form) -> Option<Id> {
        let (above, below) = (self.polynomial_node(&form.above)?, self.polynomial_node(&form.below)?);
        Some(self.graph.div(above, below))
    }
}

/// The one rational with a short denominator that the enclosure of `id` closes in on, if there is one.
pub(super) fn likely_rational(graph: &mut Graph, id: Id) -> Option<RBig> {
    if graph[id].value.most().top() > MAX_GUESSED_BITS && graph[id].value.accuracy() > 4 {
        return None;
    }
    let value = graph.within(id, -GLANCE_BITS / 2).ok()?;
    let [low, high] = value
        .clone()
        .widened(spigotlab_ball::magnitude::Magnitude::power_of_two(-GLANCE_BITS / 2))
        .rational_ends();
    Some(RBig::simplest_in(low, high)).filter(|guess| u32::try_from(guess.denominator()).is_ok())
}
