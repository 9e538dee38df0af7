//! The study of a finite sum or product whose ends move with the index.

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::meaning::scope::Scope;
use crate::sums::study::state::{Obstacle, Studied, Study, UNLIKE};
use crate::sums::term::{Term, Terms, limited, line, number, rational};
use crate::syntax::tree::{Expr, Range};

/// The most terms that one step of the index may add to an inner range.
const MAX_SLOPE: i64 = 64;

/// An inner range that gains terms at its upper end, and may lose some at its lower one.
pub(in crate::sums) struct Moving {
    /// The inner indexes that one step adds, and those that it drops.
    pub(in crate::sums) added: Vec<Expr>,
    pub(in crate::sums) dropped: Vec<Expr>,
}

impl Study<'_> {
    /// The body must depend on the outer index only through the inner one.
    pub(in crate::sums) fn moving(&mut self, range: &Range, scope: &Scope) -> Studied<Moving> {
        let to = range.to.as_ref().filter(|_| range.step == 1).ok_or(UNLIKE)?;
        let ((low, from), (high, end)) = (self.linear(&range.from, scope)?, self.linear(to, scope)?);
        let is_own = !scope.bind(&range.index, &Expr::number(0), scope).varies(&range.body);
        if !is_own || low < 0 || high < low || high > MAX_SLOPE {
            return Err(UNLIKE);
        }
        // A range that is emptier than empty does not grow at once.
        let lack = (from - end - RBig::ONE).ceil();
        if lack > IBig::ZERO {
            return Err(if high > low {
                Obstacle::Irregular([IBig::ZERO, lack / (high - low)])
            } else {
                UNLIKE
            });
        }
        let after = |end: &Expr, steps: std::ops::Range<i64>| {
            steps.map(|i| end.clone().plus(Expr::number(i))).collect()
        };
        Ok(Moving { added: after(to, 1..high + 1), dropped: after(&range.from, 0..low) })
    }

    /// A polynomial of degree `d` is an integer at every `j` if it is one at the first `d + 1`.
    fn require_integers(&mut self, end: &Expr, scope: &Scope) -> Studied<()> {
        let end = Some(self.function(end, scope)?).filter(|end| end.below.degree() == 0).ok_or(UNLIKE)?;
        let fraction = (0..=end.degree()).map(IBig::from).find(|j| end.at(j).is_none_or(|x| !x.is_int()));
        fraction.map_or(Ok(()), |j| Err(Obstacle::Irregular([j.clone(), j])))
    }

    pub(super) fn nested(&mut self, expr: &Expr, range: &Range, scope: &Scope) -> Studied<Terms> {
        if let Some((same, inside)) = repeated(range, scope) {
            for end in [&range.from].into_iter().chain(&range.to) {
                self.require_integers(end, scope)?;
            }
            return self.terms(&same, &inside);
        }
        let Moving { added, dropped } = self.moving(range, scope)?;
        let mut body_at = |index: &Expr| self.function(&range.body, &scope.bind(&range.index, index, scope));
        let [added, dropped] =
            [added, dropped].map(|side| side.iter().map(&mut body_at).collect::<Studied<Vec<_>>>());
        let (added, dropped, first) = (added?, dropped?, self.first_value(expr, scope)?);
        if range.is_product {
            let mut ratio = number(1);
            for (factor, is_dropped) in
                added.iter().map(|f| (f, false)).chain(dropped.iter().map(|f| (f, true)))
            {
                Some(factor).filter(|factor| !factor.above.is_zero()).ok_or(UNLIKE)?;
                Self::require_no_zero(&factor.above)?;
                ratio = limited(&if is_dropped {
                    ratio.over(factor).ok_or(UNLIKE)?
                } else {
                    ratio.times(factor)
                })?;
            }
            return Ok(Term::starting(self.graph(), first, ratio));
        }
        // A sum of a polynomial is one, by Newton's formula: the sum of binomial(i, d) for i < j is binomial(j, d + 1).
        let mut step = added
            .into_iter()
            .chain(dropped.iter().map(|f| f.negated()))
            .fold(number(0), |sum, f| sum.plus(&f));
        let (mut sum, mut binomial) = (number(rational(self.graph(), first).ok_or(UNLIKE)?), number(1));
        Some(step.below.degree()).filter(|&degree| degree == 0).ok_or(UNLIKE)?;
        for d in 0..=step.degree() {
            binomial = binomial
                .times(&line(&RBig::ONE, &-RBig::from(d)))
                .times(&number(RBig::ONE / RBig::from(d + 1)));
            sum = sum.plus(&binomial.times(&number(step.at(&IBig::ZERO).ok_or(UNLIKE)?)));
            step = step.next().minus(&step);
        }
        Ok(Term::of_function(self.graph(), limited(&sum)?))
    }
}

/// A range whose body ignores its index, as a multiple or a power.
pub(in crate::sums) fn repeated(range: &Range, scope: &Scope) -> Option<(Expr, Scope)> {
    let is_ignored = !range.body.free().iter().any(|name| name.eq_ignore_ascii_case(&range.index));
    let to = range.to.clone().filter(|_| is_ignored && range.step == 1)?;
    // Its size is the count only while that is not negative, which is when it can be studied.
    let count = to.minus(range.from.clone()).plus(Expr::number(1));
    let count = count.clone().plus(Expr::call("abs", [count])).over(Expr::number(2));
    Some((
        if range.is_product { range.body.clone().pow(count) } else { range.body.clone().times(count) },
        scope.clone(),
    ))
}
