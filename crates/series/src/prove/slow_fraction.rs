//! Tails of any order for a continued fraction that converges slowly. `docs/correctness.md` has the proof.
//!
//! With `2d = deg b` and `t = k^(-1/e)`, the tail is close to `y = k^d Y(t)` for a polynomial `Y`, whose
//! coefficients come one by one from `(y(k) - a) y(k + 1) = b`. They need not be rational, so they are
//! enclosed. The residual vanishes to a known order at `t = 0`, and Schwarz's lemma bounds it.

use std::sync::{Arc, Mutex};

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::magnitude::Magnitude;
use spigotlab_ball::precision::Precision;

use crate::algebra::quotient::Quotient;

/// The order in `1/k` rises by one for each so many terms.
pub(crate) const TERMS_PER_ORDER: u64 = 128;
/// About the bits that a term then gains.
pub(crate) const GAIN: f64 = 0.06;
/// The least order in `1/k`, and the least `k`, for which the window is invariant.
const LEAST_ORDER: u64 = 13;
const LEAST_START: u64 = 8;

/// How `Y` begins.
#[derive(Clone, Debug)]
enum Start {
    /// `b` is positive and outgrows `a^2`, and `Y(0)` is the square root of its leading coefficient.
    Positive,
    /// `A^2 + 4B = 0`. `Y` is `A/2 + (middle + sqrt(square)) t + ...`, on the branch that the convergents approach.
    Parabolic { middle: RBig, square: RBig },
}

#[derive(Clone, Debug)]
pub(crate) struct SlowFraction {
    /// `a/k^d` and `b/k^(2d)` in powers of `t`, after `a` has been made positive.
    alpha: Vec<RBig>,
    beta: Vec<RBig>,
    twice_d: u64,
    e: u64,
    start: Start,
    /// Whether the signs of `a` and of all the tails were flipped.
    is_flipped: bool,
    pub(crate) from: u64,
    /// The coefficients of the last order that was asked for.
    last: Arc<Mutex<Arc<Vec<Interval>>>>,
}

fn exact(value: impl Into<IBig>) -> Interval {
    Interval::exact(value)
}

fn horner(coefficients: &[Interval], t: &Interval, p: Precision) -> Interval {
    coefficients.iter().rev().fold(exact(0), |sum, c| p.add(&p.mul(&sum, t), c))
}

/// A bound on the polynomial for every complex `t` up to this size.
fn majorant(sizes: impl DoubleEndedIterator<Item = Magnitude>, t: Magnitude) -> Magnitude {
    sizes.rev().fold(Magnitude::ZERO, |sum, size| sum.times(t).plus(size))
}

impl SlowFraction {
    /// Either `b` is positive with a degree above twice that of `a`, or `A^2 + 4B = 0`. `None` if the
    /// tails have no real expansion, so that the fraction diverges. [`settle`](Self::settle) comes next.
    pub(crate) fn new(a: &Quotient, b: &Quotient) -> Option<Self> {
        let (is_flipped, twice_d) = (!a.is_eventually_positive(), b.degree() as u64);
        let a = if is_flipped { a.negated() } else { a.clone() };
        // `side/k^(twice_power/2)` in powers of `k^(-1/e)`.
        let spread = |side: &Quotient, twice_power: u64, e: u64| {
            let mut all = vec![RBig::ZERO; (twice_power * e / 2) as usize + 3];
            for (i, c) in (0..).zip(side.above.coefficients()) {
                all[((twice_power - 2 * i) * e / 2) as usize] =
                    RBig::from_parts_signed(c.clone(), side.below.leading());
            }
            all
        };
        let (e, start) = if b.is_eventually_positive() {
            (1 + twice_d % 2, Start::Positive)
        } else {
            let (alpha, beta, two) = (spread(&a, twice_d, 1), spread(b, 2 * twice_d, 1), RBig::from(2));
            let (c, d) = (&alpha[0] / &two, RBig::from(twice_d / 2));
            // The residual's coefficients of 1/k and 1/k^2 for Y = c, negated.
            let first = &alpha[1] * &c + c.sqr() * &d + &beta[1];
            let second =
                c.sqr() * &d * (&d - RBig::ONE) / &two + &alpha[1] * &c * d + &alpha[2] * &c + &beta[2];
            let middle = (&alpha[1] - c) / two;
            let (e, middle, square) = if first.is_zero() {
                (1, middle.clone(), middle.sqr() + second)
            } else {
                (2, RBig::ZERO, first)
            };
            (square >= RBig::ZERO).then_some((e, Start::Parabolic { middle, square }))?
        };
        let (alpha, beta) = (spread(&a, twice_d, e), spread(b, 2 * twice_d, e));
        Some(Self { alpha, beta, twice_d, e, start, is_flipped, from: u64::MAX, last: Arc::default() })
    }

    /// Finds where the bounds start. `a` and `b` keep their signs from `earliest` on.
    pub(crate) fn settle(self, earliest: u64, latest: u64) -> Option<Self> {
        let starts = std::iter::successors(Some(earliest.max(LEAST_START)), |k| Some(k + k / 2));
        let from = starts.take_while(|&k| k <= latest).find(|&k| self.of_order(k, LEAST_ORDER).is_some())?;
        Some(Self { from, ..self })
    }

    /// Bounds on `x_k`, for `k >= from`. Orders come in steps of a few per cent, so that they can be reused.
    pub(crate) fn window(&self, k: u64) -> Option<[RBig; 2]> {
        let order = LEAST_ORDER + (k - self.from) / TERMS_PER_ORDER;
        let step = 1 << order.ilog2().saturating_sub(4);
        self.of_order(k, order / step * step).or_else(|| self.of_order(k, LEAST_ORDER))
    }

    /// The first `count` coefficients of `Y`. `z` is `y(k + 1)/k^d`, to which `c_i` adds
    /// `c_i t^i (1 + t^e)^(d - i/e)`. The residual is linear in each `c_i` after the first one or two.
    fn coefficients(&self, count: usize, p: Precision) -> Vec<Interval> {
        let [alpha, beta] = [&self.alpha, &self.beta]
            .map(|side| Vec::from_iter((0..=count).map(|i| side.get(i).map_or(exact(0), |c| p.rational(c)))));
        let (mut c, mut z) = (Vec::<Interval>::new(), vec![exact(0); count + 1]);
        let mut gaps = Vec::from_iter(alpha.iter().cloned().map(Interval::negated));
        for i in 0..count {
            let solved = |n: usize, slope: Interval| {
                let residual =
                    (0..=n).fold(beta[n].clone(), |sum, j| p.sub(&sum, &p.mul(&gaps[j], &z[n - j])));
                p.div(&residual, &slope)
            };
            let next = match (&self.start, i) {
                (Start::Positive, 0) => p.sqrt(&beta[0]),
                (Start::Positive, _) => solved(i, c[0].clone().shifted(1)),
                (_, 0) => alpha[0].clone().shifted(-1),
                (Start::Parabolic { middle, square }, 1) => {
                    p.add(&p.rational(middle), &p.sqrt(&p.rational(square)))
                }
                _ => {
                    let drift = p.mul(&c[0], &exact(if self.e == 1 { i } else { 0 }));
                    solved(i + 1, p.add(&p.sub(&c[1].clone().shifted(1), &alpha[1]), &drift))
                }
            };
            let (mut term, e) = (next.clone(), self.e as i64);
            for (l, place) in (0..).zip(z[i..].iter_mut().step_by(self.e as usize)) {
                *place = p.add(place, &term);
                let above = self.twice_d as i64 * e - 2 * i as i64 - 2 * e * l;
                term = p.div(&p.mul(&term, &exact(above)), &exact(2 * e * (l + 1)));
            }
            gaps[i] = p.add(&gaps[i], &next);
            c.push(next);
        }
        c
    }

    /// A bound on `|(y(k) - a) y(k + 1) - b|/k^(2d)` where `t` is at most `reach`. On the circle of any
    /// radius `r <= 1/2`, `|1 + t^e|^(-1/e) <= 1 + 2r`, and inside it the residual is at most its bound
    /// there times `(t/r)^count`.
    fn residual(&self, c: &[Interval], reach: Magnitude) -> Magnitude {
        let one = Magnitude::power_of_two(0);
        let of = |side: &[RBig], r| majorant(side.iter().map(|c| Precision::of(32).rational(c).most()), r);
        let radii = (1..).map(|bits| Magnitude::power_of_two(-bits)).take_while(|&r| r >= reach);
        let bounds = radii.map(|r| {
            let y = |r| majorant(c.iter().map(Interval::most), r);
            let later = one.plus(r).pow(self.twice_d.div_ceil(2)).times(y(r.times(one.plus(r.shifted(1)))));
            let on_circle = y(r).plus(of(&self.alpha, r)).times(later).plus(of(&self.beta, r));
            on_circle.times(reach.over(r).pow(c.len() as u64))
        });
        bounds.fold(Magnitude::INFINITE, |least, bound| if bound < least { bound } else { least })
    }

    /// The coefficients of `(2 + 4/k) Y - a/k^d`, over `t` on the parabolic branch.
    pub(super) fn room(&self, c: &[Interval], p: Precision) -> Vec<Interval> {
        let room = (0..(c.len() + 2).max(self.alpha.len())).map(|i| {
            let part = |j: Option<usize>, shift| {
                j.and_then(|j| c.get(j)).map_or(exact(0), |c| c.clone().shifted(shift))
            };
            let alpha = self.alpha.get(i).map_or(exact(0), |c| p.rational(c));
            p.sub(&p.add(&part(Some(i), 1), &part(i.checked_sub(self.e as usize), 2)), &alpha)
        });
        // On the parabolic branch its first coefficient is exactly 0.
        room.skip(usize::from(matches!(self.start, Start::Parabolic { .. }))).collect()
    }

    /// `x_k` is within `k h` of `y`, relatively, where `h` bounds the residual over `y(k) y(k + 1)`. That needs
    /// `order >= 13`, `k >= 8`, `k^2 h <= 1`, and `Y > 0` and `a <= (2 + 4/k) y` from `k` on.
    pub(crate) fn of_order(&self, k: u64, order: u64) -> Option<[RBig; 2]> {
        let (count, rough) = ((order.max(LEAST_ORDER) * self.e) as usize, Precision::of(64));
        let p = Precision::of(order as i64 * (i64::from(k.ilog2()) + 4) + 128);
        let mut last = self.last.lock().ok()?;
        if last.len() != count {
            *last = Arc::new(self.coefficients(count, p));
        }
        let (c, root) = (last.clone(), p.sqrt(&exact(k)));
        drop(last);
        let t = p.div(&exact(1), &if self.e == 1 { exact(k) } else { root.clone() });
        let onward = rough.hull(&exact(0), &t);
        let least = Some(horner(&c, &onward, rough)).filter(Interval::is_positive)?.least();
        let error = self.residual(&c, t.most()).over(least).over(least).times(exact(k).most());
        if !horner(&self.room(&c, p), &onward, rough).is_positive() || error.times(exact(k).most()).top() > 0
        {
            return None;
        }
        let scale = p.mul(
            &exact(IBig::from(k).pow(self.twice_d as usize / 2)),
            &if self.twice_d % 2 == 1 { root } else { exact(1) },
        );
        let y = p.mul(&horner(&c, &t, p), &scale);
        let window = y.clone().widened(y.most().times(error));
        Some(if self.is_flipped { window.negated() } else { window }.rational_ends())
    }

    /// The argument, with this fraction's figures in it.
    pub(crate) fn account(&self) -> String {
        let d = RBig::from(self.twice_d) / RBig::from(2);
        let t = if self.e == 1 { "1/k" } else { "1/sqrt(k)" };
        let start = match &self.start {
            Start::Positive => format!("sqrt({}) + ...", self.beta[0]),
            Start::Parabolic { middle, square } => {
                format!(
                    "{} + ({middle} + sqrt({square})) t + ..., the larger of the two branches",
                    &self.alpha[0] / RBig::from(2)
                )
            }
        };
        format!(
            "Tails of any order m >= {LEAST_ORDER}, for every k >= {}. Let y(k) = {}k^({d}) Y(t), with t = {t} and\n  Y(t) = {start},\n\
             whose coefficients make R = (y(k) - a) y(k + 1) - b as small as k^(2d - m), where d = {d}. Schwarz's lemma\n\
             bounds |R|/(y(k) y(k + 1)) by h(k), a multiple of k^-m. Enclosures show that k^2 h <= 1, Y > 0 and\n\
             a/y <= 2 + 4/k from there on. So T_k maps y(k + 1) (1 +- (k + 1) h) into y(k) (1 +- k h), which holds x_k.\n\
             The order rises by 1 every {TERMS_PER_ORDER} terms.",
            self.from,
            if self.is_flipped { "-" } else { "" },
        )
    }
}
