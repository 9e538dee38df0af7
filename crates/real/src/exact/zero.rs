//! The test for zero.

use std::collections::{BTreeMap, HashMap};

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_backend::Integer;

use crate::exact::form::{Form, Monomial, Polynomial, increase};
use crate::exact::normal::rewrite;
use crate::exact::rewriter::Rewriter;
use crate::exact::separation;
use crate::graph::node::{Graph, Id};

/// The nodes that one attempt may rewrite.
const FUEL: u32 = 20_000;
/// What a test within the test costs of that.
const TEST_FUEL: u32 = 200;
/// A separation bound of up to this many bits is quicker than any rewriting.
const SHORT_BOUND: f64 = 4096.0;

pub(super) fn rewriter(graph: &mut Graph) -> Rewriter<'_> {
    let (basis, forms, radicands) = (Default::default(), HashMap::new(), HashMap::new());
    Rewriter { graph, basis, forms, radicands, fuel: FUEL, rewrite, is_zero: test }
}

/// Whether `id` is proved to be zero.
pub(crate) fn is_zero(graph: &mut Graph, id: Id) -> bool {
    test(&mut rewriter(graph), id)
}

/// Starts again if a later rational split the factors of an earlier one.
fn finest_form(this: &mut Rewriter<'_>, id: Id) -> Form {
    let form = this.form(id);
    if !std::mem::take(&mut this.basis.was_refined) {
        return form;
    }
    let mut afresh = rewriter(this.graph);
    (afresh.basis, afresh.fuel) = (std::mem::take(&mut this.basis), this.fuel);
    let form = afresh.form(id);
    (this.basis, this.fuel) = (afresh.basis, afresh.fuel);
    form
}

fn test(this: &mut Rewriter<'_>, id: Id) -> bool {
    let is_short = |graph: &Graph| {
        separation::bound(graph, &graph.below(id, |_| false)).is_some_and(|bits| bits < SHORT_BOUND)
    };
    if this.graph[id].sign.is_some() || this.graph[id].is_algebraic && is_short(this.graph) {
        return separation::is_zero(this.graph, id);
    }
    this.fuel = this.fuel.saturating_sub(TEST_FUEL);
    if this.fuel == 0 {
        return false;
    }
    let mut above = finest_form(this, id).above;
    drop_algebraic_zeros(this, &mut above);
    let cancels =
        |terms: Vec<_>| this.logs_cancel(&terms).or_else(|| this.angles_cancel(&terms)) == Some(true);
    above.0.is_empty() || linear(&above).is_some_and(cancels) || separation::is_zero(this.graph, id)
}

/// Collects the terms that differ only by algebraic factors, and drops each set that adds up to zero.
fn drop_algebraic_zeros(this: &mut Rewriter<'_>, polynomial: &mut Polynomial) {
    let mut sets = BTreeMap::<Monomial, (Polynomial, Vec<Monomial>)>::new();
    for (monomial, coefficient) in &polynomial.0 {
        let (algebraic, other) =
            monomial.clone().into_iter().partition(|power| this.graph[power.0].is_algebraic);
        let set = sets.entry(other).or_default();
        increase(&mut set.0.0, &algebraic, coefficient);
        set.1.push(monomial.clone());
    }
    for (cofactor, members) in sets.into_values() {
        if this.polynomial_node(&cofactor).is_some_and(|cofactor| separation::is_zero(this.graph, cofactor)) {
            polynomial.0.retain(|monomial, _| !members.contains(monomial));
        }
    }
}

/// Integer multiples of nodes, if the polynomial is their sum times one term.
fn linear(polynomial: &Polynomial) -> Option<Vec<(Id, IBig)>> {
    let mut common = polynomial.0.keys().next()?.clone();
    common.retain(|atom, exponent| polynomial.0.keys().all(|monomial| monomial.get(atom) == Some(exponent)));
    let (mut above, mut below) = (IBig::ZERO, IBig::ONE);
    for coefficient in polynomial.0.values() {
        let denominator = coefficient.denominator().as_ibig();
        (above, below) = (above.gcd(coefficient.numerator()), &below / below.gcd(denominator) * denominator);
    }
    let term = |(monomial, coefficient): (&Monomial, &RBig)| {
        let mut own = monomial.iter().filter(|power| !common.contains_key(power.0));
        let (atom, _) = own.next().filter(|power| power.1.is_one() && own.next().is_none())?;
        Some((*atom, (coefficient * &below / &above).into_parts().0))
    };
    polynomial.0.iter().map(term).collect()
}
