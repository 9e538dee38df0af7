//! Hypergeometric terms in `j = 0, 1, 2, ...`, and sums of them.

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_series::algebra::gcd::without_shifts;
use spigotlab_series::algebra::polynomial::Polynomial;
use spigotlab_series::algebra::quotient::Quotient;
use spigotlab_series::algebra::{MAX_BITS, MAX_DEGREE};

use crate::error::{FormulaError, Result};
use crate::graph::arithmetic::length;
use crate::graph::node::{Graph, Id};

/// The most terms of unlike kinds in one summand.
const MAX_KINDS: usize = 64;
/// A longer rational stays a node, and does not go into a polynomial.
const SHORT_BITS: u64 = 256;

/// `scale * factor(j) * base^j * ratio(0) ... ratio(j - 1)`.
///
/// `factor` is not zero and has no pole from 0 on. `ratio` has neither pole nor zero there.
#[derive(Clone, Debug)]
pub(super) struct Term {
    pub(super) scale: Id,
    pub(super) factor: Quotient,
    /// Irrational, and so not zero.
    pub(super) base: Option<Id>,
    pub(super) ratio: Quotient,
}

/// A sum of terms, no two of which are known to be alike. Zero has none.
pub(super) type Terms = Vec<Term>;

pub(super) fn number(value: impl Into<RBig>) -> Quotient {
    Quotient::constant(&value.into())
}

/// `slope j + offset`.
pub(super) fn line(slope: &RBig, offset: &RBig) -> Quotient {
    Quotient::from(Polynomial::k()).times(&number(slope.clone())).plus(&number(offset.clone()))
}

/// In lowest terms, if that is within the limits. A summand may use twice what a series may have.
pub(super) fn limited(value: &Quotient) -> Result<Quotient> {
    let value = value.in_lowest_terms();
    if value.degree() > 2 * MAX_DEGREE {
        return Err(FormulaError::invalid(format!(
            "the degree of the summand is past the limit of {}",
            2 * MAX_DEGREE
        )));
    }
    if value.bits() > 4 * MAX_BITS {
        return Err(FormulaError::invalid(format!(
            "a coefficient of the summand is past the limit of {} bits",
            4 * MAX_BITS
        )));
    }
    Ok(value)
}

/// The value of `id`, if it is plainly or provably rational.
pub(super) fn rational(graph: &mut Graph, id: Id) -> Option<RBig> {
    graph.find_rational(id).ok().flatten()
}

impl Term {
    pub(super) fn of_function(graph: &mut Graph, factor: Quotient) -> Terms {
        let scale = graph.rational(1);
        Vec::from_iter((!factor.above.is_zero()).then(|| Self {
            scale,
            factor,
            base: None,
            ratio: number(1),
        }))
    }

    /// The term that starts at `first`, and then has this ratio.
    pub(super) fn starting(graph: &mut Graph, first: Id, ratio: Quotient) -> Terms {
        let terms = match graph.as_rational(first).filter(|first| length(first) <= SHORT_BITS).cloned() {
            Some(first) => Self::of_function(graph, number(first)),
            None => vec![Self { scale: first, factor: number(1), base: None, ratio: number(1) }],
        };
        terms.into_iter().map(|term| Self { ratio: ratio.clone(), ..term }).collect()
    }

    /// `first * base^j`. `base` is not zero.
    pub(super) fn geometric(graph: &mut Graph, first: Id, base: Id) -> Result<Terms> {
        Self::starting(graph, first, number(1))
            .into_iter()
            .map(|term| term.with_base(graph, Some(base)))
            .collect()
    }

    /// It has no base yet. A rational one goes into the ratio.
    fn with_base(self, graph: &mut Graph, base: Option<Id>) -> Result<Self> {
        Ok(match base.and_then(|base| rational(graph, base)).filter(|base| length(base) <= MAX_BITS / 2) {
            Some(base) => Self { ratio: limited(&self.ratio.times(&number(base)))?, ..self },
            None => Self { base, ..self },
        })
    }

    /// Whether it is `scale * factor(j)` alone.
    pub(super) fn is_function(&self) -> bool {
        self.base.is_none() && self.ratio == number(1)
    }

    fn times(&self, other: &Self, graph: &mut Graph) -> Result<Self> {
        let (factor, ratio) =
            (limited(&self.factor.times(&other.factor))?, limited(&self.ratio.times(&other.ratio))?);
        let base = self.base.into_iter().chain(other.base).reduce(|a, b| graph.mul(a, b));
        let product = Self { scale: graph.mul(self.scale, other.scale), factor, base: None, ratio };
        Ok(product.with_base(graph, base)?.simplified())
    }

    /// `scale` is not zero, and `factor` has no zero from 0 on.
    pub(super) fn inverse(&self, graph: &mut Graph) -> Self {
        let flipped = |side: &Quotient| Quotient::new(&side.below, &side.above);
        let (scale, base) = (graph.power(self.scale, -1), self.base.map(|base| graph.power(base, -1)));
        Self { scale, base, factor: flipped(&self.factor), ratio: flipped(&self.ratio) }
    }

    /// Factorials that cancel, as in `(n + 2)!/n!`, leave a rational function.
    fn simplified(self) -> Self {
        let Some(limit) = self.ratio.limit().filter(|limit| !limit.is_zero() && self.ratio.degree() > 0)
        else {
            return self;
        };
        match telescoped(&self.ratio.times(&number(RBig::ONE / &limit)))
            .map(|whole| limited(&whole.times(&self.factor)))
        {
            Some(Ok(factor)) if factor.degree() <= MAX_DEGREE / 2 => {
                Self { factor, ratio: number(limit), ..self }
            }
            _ => self,
        }
    }

    /// The rational function that `other` is of a term like this one with a factor of 1.
    fn share_of(&self, other: &Self, graph: &mut Graph) -> Option<Quotient> {
        let whole = telescoped(&other.ratio.over(&self.ratio)?.in_lowest_terms())?;
        let mut quotient = |a: Id, b: Id| {
            graph.seen_sign(b, 256).ok()?.filter(|sign| sign.is_ne())?;
            let quotient = graph.div(a, b);
            rational(graph, quotient)
        };
        match (self.base, other.base) {
            (None, None) => {}
            (Some(own), Some(base)) if quotient(base, own).is_some_and(|quotient| quotient.is_one()) => {}
            _ => return None,
        }
        Some(whole.times(&other.factor).times(&number(quotient(other.scale, self.scale)?)))
    }
}

/// `ratio(0) ... ratio(j - 1)`, if that is a rational function. `ratio` has no pole or zero from 0 on,
/// and so neither has the answer, whose roots lie between those of `ratio`.
fn telescoped(ratio: &Quotient) -> Option<Quotient> {
    ratio.limit().filter(RBig::is_one)?;
    let [above, below, rising] = without_shifts(&ratio.above, &ratio.below);
    let [below, above, falling] = without_shifts(&below, &above);
    let whole = Some(Quotient::new(&rising, &falling)).filter(|_| above == below)?;
    whole.over(&number(whole.at(&IBig::ZERO)?))
}

/// Terms whose quotient is a rational function are added up, since the sum may converge where no part does.
pub(super) fn add(graph: &mut Graph, mut sum: Terms, more: Terms) -> Result<Terms> {
    for term in more {
        match sum.iter().enumerate().find_map(|(i, own)| Some((i, own.share_of(&term, graph)?))) {
            Some((i, share)) => sum[i].factor = limited(&sum[i].factor.plus(&share))?,
            None => sum.push(term),
        }
        sum.retain(|term| !term.factor.above.is_zero());
        if sum.len() > MAX_KINDS {
            return Err(FormulaError::invalid(format!(
                "the summand has more than the limit of {MAX_KINDS} unlike terms"
            )));
        }
    }
    Ok(sum)
}

pub(super) fn negated(terms: Terms) -> Terms {
    terms.into_iter().map(|term| Term { factor: term.factor.negated(), ..term }).collect()
}

pub(super) fn multiply(graph: &mut Graph, a: &[Term], b: &[Term]) -> Result<Terms> {
    a.iter().try_fold(Vec::new(), |sum, a| {
        let row = b.iter().map(|b| a.times(b, graph)).collect::<Result<_>>()?;
        add(graph, sum, row)
    })
}

/// The terms as one rational function, if they are one.
pub(super) fn as_function(graph: &mut Graph, terms: &[Term]) -> Option<Quotient> {
    terms.iter().try_fold(number(0), |sum, term| {
        let scale = rational(graph, Some(term).filter(|term| term.is_function())?.scale)?;
        Some(sum.plus(&term.factor.times(&number(scale))).in_lowest_terms())
    })
}

/// The terms as a polynomial with any real coefficients, lowest first. There are at least two.
pub(super) fn as_polynomial(graph: &mut Graph, terms: &[Term]) -> Option<Vec<Id>> {
    let mut all = vec![graph.rational(0); 2];
    for term in terms {
        let Quotient { above, below } =
            &Some(term).filter(|term| term.is_function() && term.factor.below.degree() == 0)?.factor;
        all.resize(all.len().max(above.degree() + 1), graph.rational(0));
        for (sum, c) in all.iter_mut().zip(above.coefficients()) {
            let part = graph.scaled(term.scale, RBig::from_parts_signed(c.clone(), below.leading()));
            *sum = graph.add(*sum, part);
        }
    }
    Some(all)
}
