//! Where a fraction's digits start to repeat.

use spigotlab_backend::Integer;

/// The digits before the shortest repeating block of `above/below` in [0, 1), and the digits in it,
/// if together they are at most `reach`. Digits repeat exactly when long division's remainders do.
pub(super) fn period<I: Integer>(above: &I, below: &I, base: u8, reach: u64) -> Option<(u64, u64)> {
    let next = |rest: &I| Some(rest.times(&I::from_i64(base.into())).div_rem_floor(below).1);
    let from = |rest: I| std::iter::successors(Some(rest), next);
    let after = |steps| above.times(&I::from_i64(base.into()).pow(steps)).div_rem_floor(below).1;
    let in_cycle = after(reach);
    let len = (1..=reach).zip(from(in_cycle.clone()).skip(1)).find(|(_, rest)| *rest == in_cycle)?.0;
    let lead = (0..=reach - len)
        .zip(from(above.clone()).zip(from(after(len))))
        .find(|(_, (early, late))| early == late)?
        .0;
    Some((lead, len))
}
