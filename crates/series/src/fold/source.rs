//! Encloses a composition. Estimates choose how many terms to fold; only measured radii certify.

use std::ops::Range;

use spigotlab_backend::Integer;
use spigotlab_ball::ball::{Approximation, Ball};
use spigotlab_ball::cores::Cores;
use spigotlab_ball::dyadic::Dyadic;
use spigotlab_ball::enclosure::Reason;
use spigotlab_ball::enclosure::{Aim, Enclosure, Real};
use spigotlab_ball::map::matrix::Matrix;
use spigotlab_ball::map::segment::{Segment, compose};
use spigotlab_ball::newton::{InverseRoot, divide};

use crate::fold::composition::Composition;
use crate::fold::plan::{Effort, LEAST_SHARE, allowance, block_memory, terms_for};
use crate::fold::split::Splitter;

/// Bits kept in hand for the roundings between a ball and its enclosure.
const SLACK: i64 = 12;
/// Below this many bits, folding exactly is as fast as anything.
const MIN_NESTED_BITS: i64 = 1 << 12;
/// The exact value of more terms would take too long to bring to lowest terms.
const MAX_EXACT_TERMS: u64 = 20_000;

/// Ever tighter enclosures of a [`Composition`].
pub struct Source<I> {
    form: Composition,
    cores: Cores,
    effort_bits: i64,
    patience: u64,
    /// The terms before `k`, folded exactly.
    folded: Segment<I>,
    k: u64,
    /// The radius that `folded` gives, if it gives a finite one.
    radius: Option<i64>,
    root: Option<InverseRoot<I>>,
    exhausted: Option<Reason>,
}

impl<I: Integer> Source<I> {
    /// Nothing is folded until an enclosure is asked for.
    pub fn new(form: &Composition, effort: Effort, cores: Cores) -> Self {
        let Effort { bits: effort_bits, terms: patience } = allowance(form, effort);
        Self {
            form: form.clone(),
            cores,
            effort_bits: effort_bits.min(i64::MAX as u64) as i64,
            patience,
            folded: Matrix::identity().map(I::into),
            k: 1,
            radius: None,
            root: form.root.as_ref().map(|n| InverseRoot::new(n.cast())),
            exhausted: None,
        }
    }

    /// The two sides of `outer(x_1)`, if a tail that comes soon is known exactly.
    pub fn exact_value(&mut self) -> Result<Option<(I, I)>, Reason> {
        let terms = self.form.terms.clone();
        let end = if terms.is_finite() { terms.reach(u64::MAX) } else { u64::MAX };
        if end > MAX_EXACT_TERMS || terms.tail(end).is_none_or(|[lo, hi]| lo != hi) {
            return Ok(None);
        }
        if end > self.k {
            self.fold_up_to(end);
        }
        let ball = terms.tail(end).and_then(|tail| self.outside(Ball::of_window(&self.folded, &tail)?));
        match ball.ok_or(Reason::DivisionByZero)?.exact() {
            Some(Enclosure::Last { low, scale, .. }) => Ok(Some((low, scale))),
            _ => Ok(None),
        }
    }

    fn outside(&self, inner: Ball<I>) -> Option<Ball<I>> {
        inner.mapped(&self.form.outer.cast::<I>().map(Dyadic::from), &Cores::ONE)
    }

    fn fold_up_to(&mut self, end: u64) {
        let range = self.k..end;
        let more = Splitter::new::<I>(&*self.form.terms, &range, &self.cores).fold(range);
        (self.folded, self.k) = (compose(&self.folded, &more, &self.cores), end);
    }

    /// Folds until the radius is at most `target`, or there is a reason to stop.
    fn fold_exactly(&mut self, target: i64) -> Result<Ball<I>, Reason> {
        let (terms, first) = (self.form.terms.clone(), self.form.terms.first_bounded());
        // What the last round of this loop started from.
        let mut before: Option<(u64, i64)> = None;
        loop {
            let mut pole = false;
            let is_exact = || terms.tail(self.k).is_some_and(|[lo, hi]| lo == hi);
            // Between requests the radius is known, and the ball need not be made again to see it.
            let ball = if before.is_none() && self.radius > Some(target) && terms.reach(self.k + 1) > self.k {
                None
            } else {
                let inner = terms.tail(self.k).and_then(|tail| Ball::of_window(&self.folded, &tail));
                pole = inner.as_ref().is_some_and(|inner| inner.radius < Some(-self.effort_bits));
                let ball = inner.and_then(|inner| self.outside(inner));
                self.radius = ball.as_ref().and_then(|ball| ball.radius);
                if let Some(ball) = ball.as_ref().filter(|ball| ball.radius <= Some(target)) {
                    return Ok(ball.clone());
                }
                ball
            };
            // A digit is over 3 bits: this allows twice the patience before it gives up.
            let slow = before.zip(self.radius).is_some_and(|((k, old), new)| {
                self.k - k >= self.patience
                    && 2 * (self.k - k) > self.patience.saturating_mul((old - new).max(0) as u64)
            });
            let ended = terms.reach(self.k + 1) == self.k;
            let reason = match self.radius {
                None if is_exact() => Some(Reason::DivisionByZero),
                None if pole || self.k > first.saturating_add(self.patience) || ended && self.k >= first => {
                    Some(Reason::Pole)
                }
                _ if ended => Some(Reason::InputEnded),
                _ => slow.then_some(Reason::Slow),
            };
            if let Some(reason) = reason {
                self.exhausted = Some(reason);
                return ball.ok_or(reason);
            }
            let end = match self.radius {
                None => first.max(self.k + self.k / 2 + 1),
                Some(radius) => {
                    let most =
                        self.patience.saturating_mul(1 + (-radius).max(0) as u64 / 4).min(u64::MAX / 4);
                    let least = before.map_or(1, |(k, _)| (self.k - k).min(self.k / 16) + self.k / 256 + 1);
                    terms_for(&*terms, self.k, (radius - target) as f64 + 8.0, most).max(self.k + least)
                }
            };
            before = self.radius.map(|radius| (self.k, radius));
            self.fold_up_to(terms.reach(end));
        }
    }

    /// Evaluates a sum from its far end, as nested segments, and keeps none of them. Each partial
    /// result is cut to the precision that it has, so no number gets much longer than the answer.
    fn fold_nested(&self, target: i64) -> Option<Ball<I>> {
        let terms = &*self.form.terms;
        let missing = self.radius.map(|radius| radius - target).filter(|&missing| {
            missing >= MIN_NESTED_BITS && terms.ratio_factors().is_some() && terms.tail_gain().is_none()
        })?;
        let most = self.patience.saturating_mul(missing as u64 / 3 + 1).min(u64::MAX / 4);
        let end_for = |bits: i64| terms_for(terms, self.k, bits as f64, most);
        if end_for(missing) - self.k >= most {
            return None;
        }
        // Each segment's roundings cost up to 8 bits.
        let cuts =
            self.cuts(self.k..end_for(missing + 8 * self.cuts(self.k..end_for(missing)).len() as i64 + 32));
        let range = self.k..cuts[cuts.len() - 1];
        let ball = self.nest(&Splitter::new::<I>(terms, &range, &self.cores), &cuts)?;
        self.outside(ball.mapped(&self.folded, &self.cores)?).filter(|ball| ball.radius <= Some(target))
    }

    /// The ends of segments whose entries are each about as long as the precision needed there.
    fn cuts(&self, range: Range<u64>) -> Vec<u64> {
        let term = self.form.terms.term(range.start.midpoint(range.end));
        let density = term.gain() / term.size();
        let share = if density > 0.8 { 1.0 } else { (density * 1.2).max(LEAST_SHARE) };
        let least = (MIN_NESTED_BITS as f64 / term.size()) as u64 + 1;
        let next = |&k: &u64| {
            (k < range.end)
                .then(|| range.end.min(k + least.max(((range.end - k) as f64 * share).ceil() as u64)))
        };
        std::iter::successors(Some(range.start), next).collect()
    }

    /// `x_k` for the first of the `cuts`.
    fn nest(&self, splitter: &Splitter<'_>, cuts: &[u64]) -> Option<Ball<I>> {
        let &[start, end, ..] = cuts else {
            return Ball::of_window(&Matrix::identity().map(I::into), &self.form.terms.tail(cuts[0])?);
        };
        let (rest, segment) =
            self.cores.join(u64::MAX, || self.nest(splitter, &cuts[1..]), || splitter.fold(start..end));
        Some(rest?.mapped(&segment, &self.cores)?.rounded())
    }

    /// The window of the terms folded so far, which loses nothing to rounding.
    fn last_window(&self) -> Option<Enclosure<I>> {
        let unit = self.folded.each().into_array().iter().map(|entry| entry.exponent).min()?;
        let whole =
            self.form.outer.cast::<I>().compose(&self.folded.clone().map(|entry| entry.in_units(unit)));
        let [(a, b), (c, d)] = (self.form.terms.tail(self.k)?)
            .map(|end| whole.apply(&end.numerator().cast(), &end.denominator().as_ibig().cast()));
        let (mut ends, mut scale) = (vec![a.times(&d), c.times(&b)], b.times(&d));
        if let Some(n) = &self.form.root {
            let bits = 64 + (-self.radius?).max(0) as u64 + ends[0].bit_len().saturating_sub(scale.bit_len());
            let root = n.cast::<I>().shift_left(2 * bits).sqrt();
            ends = ends.iter().flat_map(|end| [end.times(&root), end.times(&root).plus(end)]).collect();
            scale = scale.shift_left(bits);
        }
        let (low, high) = (ends.iter().min()?, ends.iter().max()?);
        scale.sign().is_gt().then(|| Enclosure::Last {
            low: low.clone(),
            width: high.clone().minus(low),
            scale,
        })
    }

    fn enclosure(&mut self, aim: Aim) -> Result<Enclosure<I>, Reason> {
        self.exhausted.map_or(Ok(()), Err)?;
        let bits = aim.bits as i64;
        // What is folded exactly and kept is some times as long as the answer.
        self.cores = self.cores.for_answer(aim.bits.saturating_mul(if aim.is_last { 1 } else { 4 }));
        let target = -bits - SLACK - self.root.as_ref().map_or(0, InverseRoot::root_top);
        let ball = match aim.is_last.then(|| self.fold_nested(target)).flatten() {
            Some(ball) => ball,
            None => self.fold_exactly(target)?,
        };
        if let Some(exact) = ball.exact().filter(|_| self.root.is_none() || ball.above.is_zero()) {
            return Ok(exact);
        }
        match self.exhausted {
            Some(reason) => self.last_window().ok_or(reason),
            None => self.finish(ball, target, bits).enclosure().ok_or(Reason::Slow),
        }
    }

    /// Divides, and multiplies by the square root.
    pub(super) fn finish(&mut self, ball: Ball<I>, target: i64, bits: i64) -> Approximation<I> {
        let (cores, top) = (&self.cores, ball.top());
        let quotient = |Ball { above, below, .. }: Ball<I>, radius: i64, cores: &Cores| {
            let Ball { above, below, .. } = Ball { above, below, radius: Some(radius) }.rounded();
            // The number is within twice the radius of this centre, and the quotient within its own of that.
            let quotient = divide(above, &below, radius, cores);
            Approximation { radius: quotient.radius.max(radius + 1) + 1, ..quotient }
        };
        let radius = ball.radius.map_or(target, |radius| radius.max(target));
        let Some(root) = &mut self.root else { return quotient(ball, radius, cores) };
        let root_radius = (-bits - SLACK - top).min(0);
        if ball.radius.is_none() {
            // A rational times a root: multiplying first keeps the division short.
            let root = root.root(root_radius, cores);
            return quotient(
                Ball { above: root.centre.times(&ball.above), ..ball },
                root.radius + top,
                cores,
            );
        }

        // Long ones would double the peak of memory side by side, and our own products have threads inside.
        let side_by_side = if cores.multiplier::<I>().is_some() && bits > 1 << 24 { 0 } else { bits as u64 };
        let (quotient, root) =
            cores.join(side_by_side, || quotient(ball, radius, cores), || root.root(root_radius, cores));
        quotient.times(root, cores)
    }
}

impl<I: Integer> Real<I> for Source<I> {
    fn enclose(&mut self, aim: Aim) -> Result<Enclosure<I>, Reason> {
        self.cores.clone().enter(aim.bits, || self.enclosure(aim))
    }

    fn effort_bits(&self) -> u64 {
        self.effort_bits as u64
    }

    fn memory(&self, aim: Aim) -> f64 {
        // Our own products take less scratch memory than those that the estimate is fitted to.
        let share = if self.cores.multiplier::<I>().is_some() { 0.75 } else { 1.0 };
        share * block_memory(&self.form, aim.bits, aim.is_last, self.cores.count())
    }
}
