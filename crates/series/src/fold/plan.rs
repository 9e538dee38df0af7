//! Estimates of terms and memory. They steer the work, and no digit depends on them.

use spigotlab_ball::dyadic::log2;

use crate::fold::composition::{Composition, Terms};

/// The least share of a sum's remaining terms that goes into one nested segment.
pub(crate) const LEAST_SHARE: f64 = 1.0 / 32.0;

/// The `k` up to which to fold, from `from` on, to narrow the window by `bits`. It is at most
/// `most` terms on.
pub fn terms_for(terms: &dyn Terms, from: u64, bits: f64, most: u64) -> u64 {
    let walk = |mut missing: f64| {
        let (mut k, limit) = (from, from.saturating_add(most));
        while missing > 0.0 && k < limit {
            let stride = terms.reach((k + k / 64 + 1).min(limit)).saturating_sub(k);
            if stride == 0 {
                break;
            }
            let gain = terms.gain(k + stride / 2);
            let taken =
                if gain * stride as f64 > missing { (missing / gain) as u64 + 1 } else { stride }.min(stride);
            (k, missing) = (k + taken, missing - gain * taken as f64);
        }
        k
    };
    let width = |k| {
        terms
            .tail(k)
            .map(|[lo, hi]| hi - lo)
            .filter(|width| !width.is_zero())
            .map(|width| log2(width.numerator()) - log2(width.denominator().as_ibig()))
    };
    // The sampling errs by a few parts in a million, and the tail's own width changes with k.
    let bits = bits * (1.0 + 1.0 / 65536.0);
    let rough = walk(bits);
    if terms.tail_gain().is_some() {
        return rough;
    }
    width(rough).zip(width(from)).map_or(rough, |(late, early)| walk(bits + (late - early).max(0.0)))
}

/// How far to go for one digit before giving up.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The bits to look past it.
    pub bits: u64,
    /// The terms to read for it.
    pub terms: u64,
}

/// What an `effort` comes to for these terms.
///
/// Terms that end are never given up on. Terms that swell before they shrink cancel about as many
/// bits as they swell by, as those of exp(-3000) do, so the effort is counted from there.
pub fn allowance(form: &Composition, effort: Effort) -> Effort {
    let terms = &*form.terms;
    if terms.is_finite() {
        return Effort { bits: u64::MAX, terms: u64::MAX };
    }
    let (mut k, mut swell) = (1, 0.0);
    while k + 1 < terms.first_bounded() {
        let stride = k / 64 + 1;
        swell -= terms.term(k).gain().min(0.0) * stride as f64;
        k += stride;
    }
    Effort {
        bits: effort.bits.saturating_add(swell as u64),
        terms: effort.terms.saturating_add(swell as u64),
    }
}

/// The bits in an entry of the exact product of the terms that give `bits` of the number.
fn exact_bits(form: &Composition, bits: u64) -> f64 {
    let terms = &*form.terms;
    if let Some(gain) = terms.tail_gain() {
        let count = terms.first_bounded().saturating_add((bits as f64 / gain) as u64);
        return count as f64 * terms.term(count).size();
    }
    if terms.ratio_factors().is_some() && terms.first_bounded() < terms.reach(u64::MAX) {
        // A sum may slow down late, so this follows it, doubling k.
        let (mut k, mut missing) = (terms.first_bounded(), bits as f64);
        loop {
            let term = terms.term((k + k / 2).min(terms.reach(u64::MAX) - 1));
            let gained = term.gain().max(1e-15) * k as f64;
            if gained >= missing || k >= terms.reach(1 << 60) / 2 {
                return k as f64 * (1.0 + (missing / gained).min(1.0)) * term.size();
            }
            (k, missing) = (2 * k, missing - gained);
        }
    }
    // A sample from the first terms draws little from a caller's iterator.
    let last = terms.reach(terms.first_bounded().saturating_add(1000)) - 1;
    if last == 0 {
        return 0.0;
    }
    let sample = terms.term(last);
    if terms.reach(last + 2) == last + 1 {
        return last as f64 * sample.size();
    }
    let count = bits as f64 / sample.gain().max(0.01);
    // Polynomial entries grow with the logarithm of k.
    let growth = (count.max(2.0).log2() / (last.max(2) as f64).log2()).max(1.0);
    if sample.gain() > 0.9 * sample.size() { bits as f64 } else { count * sample.size() * growth.sqrt() }
}

/// Peak bytes of the block engine. The factors are fitted to pi on malachite, whose FFT needs the most.
pub fn block_memory(form: &Composition, bits: u64, is_last: bool, threads: usize) -> f64 {
    let nested = is_last && form.terms.ratio_factors().is_some() && form.terms.tail_gain().is_none();
    let exact = exact_bits(form, bits);
    if exact == 0.0 && form.root.is_none() {
        return 0.0;
    }
    let longest = (exact * if nested { LEAST_SHARE } else { 1.0 }).max(bits as f64);
    longest / 8.0 * (14.0 + 7.0 * threads.min(8) as f64)
}

/// Peak bytes of a one-digit engine.
pub fn spigot_memory(form: &Composition, bits: u64) -> f64 {
    exact_bits(form, bits) + if form.root.is_some() { 2.0 * bits as f64 } else { 0.0 }
}
