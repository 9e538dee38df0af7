//! The block engine's state for digits.

use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use dashu_ratio::RBig;
use spigotlab_backend::Integer;
use spigotlab_ball::cores::Cores;
use spigotlab_ball::enclosure::{Aim, Enclosure, WIDTH};
use spigotlab_ball::radix::{Power, Splits, bits_for, digits_in, integer_digits, unmoved_by_carry};
use spigotlab_stream::{Consume, Produce};

use crate::engine::block::follow::Follower;
use crate::engine::output::Boundary;
use crate::engine::output::Chunk;
use crate::engine::window::Window;

#[derive(Clone)]
pub(crate) struct DigitState<I> {
    base: u8,
    /// The digits wanted after the point. More may be produced.
    limit: Option<u64>,
    cores: Cores,
    /// Known once the integer part has been produced.
    negative: Option<bool>,
    /// The digits produced after the point.
    position: u64,
    known: Known<I>,
    /// The powers for the one long run up to `limit`. They are made while the number is being
    /// enclosed, when a thread is sometimes idle.
    long_run: Arc<OnceLock<Splits<I>>>,
}

/// Runs worth preparing for. The preparation cannot be called off, so it has to be of bounded size.
const LONG_RUN: RangeInclusive<u64> = 100_000..=100_000_000;

#[derive(Clone, Debug)]
enum Known<I> {
    Nothing,
    /// As in [`Enclosure::Near`], but of the number's size once its sign is known, so it may
    /// include its upper end. It is `fresh` until its digits have been taken.
    Near {
        low: I,
        bits: u64,
        fresh: bool,
    },
    /// The sign, and what is left of the size.
    Last(bool, Window<I>),
}

impl<I: Integer> DigitState<I> {
    pub(crate) fn new(base: u8, limit: Option<u64>, cores: Cores) -> Self {
        Self {
            base,
            limit,
            cores,
            negative: None,
            position: 0,
            known: Known::Nothing,
            long_run: Arc::default(),
        }
    }

    fn produce_integer(&mut self) -> Option<Chunk> {
        let (negative, size) = match &mut self.known {
            Known::Nothing => return None,
            Known::Last(negative, window) => (*negative, window.take_integer()?),
            Known::Near { low, bits, .. } => {
                let negative = low.is_negative();
                let least = if negative { mirrored(low.clone()) } else { low.clone() };
                let size = least.shift_right(*bits);
                if size != least.sum(&I::from_i64(WIDTH)).shift_right(*bits) {
                    return None;
                }
                *low = least;
                (negative, size)
            }
        };
        self.negative = Some(negative);
        Some(Chunk::Integer { negative, digits: integer_digits(&size, self.base, &self.cores) })
    }

    /// What `low / 2^bits` has after the digits produced, and the bits of that.
    fn unread(&self, low: I, bits: u64) -> (I, u64) {
        Power::new(self.base, self.position, &self.cores).skip(low, bits, &self.cores)
    }

    fn convert(&self, fraction: I, bits: u64, len: u64) -> Vec<u8> {
        if let Some(limit) = self.limit.filter(|limit| LONG_RUN.contains(limit)) {
            let (table, base, cores) = (self.long_run.clone(), self.base, self.cores.clone());
            let make = move || Splits::new(base, limit as usize, &cores);
            if (limit / 2..=limit).contains(&len) {
                return table.get_or_init(make).fraction_digits(fraction, bits, len as usize);
            }
            self.cores.spawn(move || _ = table.get_or_init(make));
        }
        Splits::new(self.base, len as usize, &self.cores).fraction_digits(fraction, bits, len as usize)
    }

    fn produce_digits(&mut self) -> Option<Vec<u8>> {
        match &mut self.known {
            Known::Near { low, bits, fresh: fresh @ true } => {
                *fresh = false;
                // At this many places the width is at most 3/4 of the last one, and the skip and the
                // conversion lose under 1/256 of it. So the number's digits are these, or these plus one.
                // If `low` is below the digits produced, these are all nines, and none is given.
                let len = digits_in(bits.checked_sub(2)?, self.base)
                    .checked_sub(self.position)
                    .filter(|&len| len > 1)?;
                let (low, bits) = (low.clone(), *bits);
                let (fraction, bits) =
                    Power::new(self.base, self.position, &self.cores).skip_roughly(low, bits, &self.cores);
                let mut digits = self.convert(fraction, bits, len);
                digits.truncate(unmoved_by_carry(&digits, self.base));
                Some(digits).filter(|digits| !digits.is_empty())
            }
            Known::Last(_, window) => window.take_digits(
                self.limit.map_or(u64::MAX, |limit| limit.saturating_sub(self.position)),
                &self.cores,
            ),
            Known::Near { .. } | Known::Nothing => None,
        }
    }
}

/// The low end of the enclosure of the negated number.
fn mirrored<I: Integer>(low: I) -> I {
    low.plus(&I::from_i64(WIDTH)).negated()
}

impl<I: Integer> Consume<Enclosure<I>> for DigitState<I> {
    fn consume(&mut self, enclosure: Enclosure<I>) {
        self.known = match enclosure {
            Enclosure::Near { low, bits } => Known::Near {
                low: if self.negative == Some(true) { mirrored(low) } else { low },
                bits,
                fresh: true,
            },
            Enclosure::Last { mut low, mut width, scale } => {
                let high = low.sum(&width);
                let negative = self.negative.unwrap_or(high.is_negative());
                if negative {
                    low = high.negated();
                }
                if low.is_negative() {
                    // It holds both signs, so it settles nothing.
                    return;
                }
                if self.negative.is_some() {
                    let power = Power::new(self.base, self.position, &self.cores);
                    low = power.times(&low, &self.cores).div_rem_floor(&scale).1;
                    width = power.times(&width, &self.cores);
                }
                Known::Last(negative, Window::new(low, width, scale, self.base))
            }
        };
    }
}

impl<I: Integer> Produce for DigitState<I> {
    type Output = Chunk;

    fn produce(&mut self) -> Option<Chunk> {
        if self.negative.is_none() {
            return self.produce_integer();
        }
        let digits = self.produce_digits()?;
        self.position += digits.len() as u64;
        Some(Chunk::Fraction(digits))
    }
}

impl<I: Integer> Follower<I> for DigitState<I> {
    fn bits_used(&self) -> u64 {
        bits_for(self.position, self.base)
    }

    fn goal(&self) -> Option<Aim> {
        Some(Aim { bits: bits_for(self.limit?, self.base), is_last: true })
    }

    fn is_exact(&self) -> bool {
        matches!(&self.known, Known::Last(_, window) if window.sharpness().is_none())
    }

    fn on_boundary(&self) -> Option<RBig> {
        let Known::Near { low, bits, .. } = &self.known else { return None };
        let scale = I::from_i64(self.base.into()).pow(self.negative.map_or(0, |_| self.position + 1));
        let scaled = low.times(&scale);
        let size = scaled.sum(&scale.times(&I::from_i64(WIDTH))).shift_right(*bits);
        let signed = || if self.negative == Some(true) { size.clone().negated() } else { size.clone() };
        (size.clone().shift_left(*bits) >= scaled)
            .then(|| RBig::from_parts_signed(signed().cast(), scale.cast()))
    }

    fn boundary(&self) -> Option<Boundary> {
        let (low, bits) = match &self.known {
            Known::Nothing => return None,
            Known::Near { low, bits, .. } => (low, bits),
            Known::Last(negative, window) => {
                let is_first = self.negative.is_none();
                let (value, bits) = window.boundary(if is_first { 1 } else { self.base })?;
                let value = if *negative && is_first { value.negated() } else { value };
                return Some(Boundary { value: value.cast(), bits });
            }
        };
        let (mut next, mut point, mut used) = (low.clone(), *bits, 0);
        if self.negative.is_some() {
            (next, point) = self.unread(next, point);
            next.mul_word(self.base.into());
            used = bits_for(self.position + 1, self.base);
        }
        // It is within the width, or within one unsettled last place, of an integer.
        let bits = bits.checked_sub(used + 9).filter(|&bits| bits > 1)?;
        let value = next.shift_right(point.checked_sub(1)?).plus(&I::from_i64(1)).shift_right(1);
        Some(Boundary { value: value.cast(), bits })
    }
}

#[cfg(test)]
mod tests {
    use dashu_int::IBig;

    use super::*;

    /// Whether the first few digits set another thread to work on the powers for `limit`.
    fn prepares_for(limit: u64) -> bool {
        let state = DigitState::<IBig>::new(10, Some(limit), Cores::new(Some(2)).unwrap());
        assert_eq!(state.convert(IBig::ONE, 1, 3), [5, 0, 0]);
        Arc::strong_count(&state.long_run) > 1 || state.long_run.get().is_some()
    }

    #[test]
    fn work_that_cannot_be_called_off_is_started_only_if_it_is_bounded() {
        assert!(prepares_for(100_000));
        assert!(!prepares_for(1_000_000_000));
    }
}
