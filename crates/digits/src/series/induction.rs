//! The induction step for tail bounds: `T_k` maps `[lo(k+1), hi(k+1)]` into `[lo(k), hi(k)]`.
//!
//! `T_k` is monotone on an interval without a pole, so it is enough to look at the two ends.

use dashu_int::IBig;
use spigotlab_backend::Integer;

use super::quotient::Quotient;
use super::recurrence::Recurrence;
use super::signs::sign_runs;

/// The claim that `value(k) >= 0`, or `> 0` if it is strict.
pub(super) struct Inequality {
    pub(super) claim: &'static str,
    pub(super) value: Quotient,
    pub(super) strict: bool,
}

impl Inequality {
    fn holds_at(&self, k: &IBig) -> bool {
        self.value.at(k).is_some_and(|value| {
            if value.is_zero() { !self.strict } else { !value.numerator().is_negative() }
        })
    }

    /// Whether it holds, for each stretch of `k` on which that cannot change.
    fn stretches(&self) -> Vec<(IBig, bool)> {
        let runs = sign_runs(&self.value.above).into_iter().chain(sign_runs(&self.value.below));
        let mut stretches: Vec<_> = runs.map(|(k, _)| (k.clone(), self.holds_at(&k))).collect();
        stretches.sort();
        stretches.dedup_by_key(|stretch| stretch.1);
        stretches
    }
}

pub(super) struct Induction(pub(super) Vec<Inequality>);

impl Induction {
    pub(super) fn new(rule: &Recurrence, [lo, hi]: &[Quotient; 2]) -> Self {
        let mut all = Vec::new();
        if let Recurrence::Fraction { .. } = rule {
            all.push(Inequality {
                claim: "lo(k+1) * hi(k+1) > 0",
                value: lo.next().times(&hi.next()),
                strict: true,
            });
        }
        for (end, claims) in [
            (lo, ["T_k(lo(k+1)) - lo(k) >= 0", "hi(k) - T_k(lo(k+1)) >= 0"]),
            (hi, ["T_k(hi(k+1)) - lo(k) >= 0", "hi(k) - T_k(hi(k+1)) >= 0"]),
        ] {
            // An end that is zero for every k has already failed the strict inequality.
            let Some(image) = rule.apply(&end.next()) else { continue };
            let values = [image.minus(lo), hi.minus(&image)];
            all.extend(claims.into_iter().zip(values).map(|(claim, value)| Inequality {
                claim,
                value,
                strict: false,
            }));
        }
        Self(all)
    }

    /// The least `k` at which a step fails, and what fails there.
    pub(super) fn first_failure(&self) -> Option<(IBig, &'static str)> {
        let failure = |each: &Inequality| {
            Some((each.stretches().into_iter().find(|stretch| !stretch.1)?.0, each.claim))
        };
        self.0.iter().filter_map(failure).min_by(|a, b| a.0.cmp(&b.0))
    }

    /// The least `k` from which on every step holds.
    pub(super) fn holds_from(&self) -> Option<IBig> {
        self.0.iter().try_fold(IBig::ONE, |from, each| {
            each.stretches().pop().filter(|last| last.1).map(|last| last.0.max(from))
        })
    }
}
