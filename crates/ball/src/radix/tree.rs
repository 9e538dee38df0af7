//! The tree of powers that splits a run of digits.

use std::ops::Range;

use spigotlab_backend::Integer;
use spigotlab_product::Multiplier;

use crate::cores::{Cores, Factor};
use crate::radix::leaf::{spell, write_fraction, write_integer};
use crate::radix::power::{Power, bits_for, digits_in};

/// The most digits that are left to the backend's own conversion.
pub(super) const LEAF: usize = 640;
/// Bits that a fraction carries beyond those of its digits.
pub(super) const GUARD: u64 = 16;
/// A power is kept transformed if this many of its runs fit in the whole. The longer ones would take more
/// memory than they save time.
const PREPARED_SHARE: usize = 6;

/// The powers that split a run of digits: `base^(leaf * 2^level)`.
pub struct Splits<I> {
    base: u8,
    leaf: usize,
    powers: Vec<Power<I>>,
    /// The lower powers again, ready for runs of twice their digits.
    prepared: Vec<Factor<I>>,
    len: usize,
    cores: Cores,
    /// For the products that run beside others.
    alone: Cores,
}

impl<I: Integer> Splits<I> {
    /// For runs of up to `len` digits. It works on the caller's thread alone, and so can be made under a lock.
    pub fn new(base: u8, len: usize, cores: &Cores) -> Self {
        let mut splits = Self::for_reading(base, len, cores);
        let is_ours = cores.multiplier::<I>().is_some();
        let halves = (0..)
            .map(|level| splits.leaf << level)
            .take_while(|half| is_ours && 2 * half * PREPARED_SHARE <= len);
        let prepare = |(half, power): (usize, &Power<I>)| {
            let window = splits.rest_bits(2 * half, half, power);
            splits.alone.prepare(power.odd.clone(), window.end, window)
        };
        splits.prepared = halves.zip(&splits.powers).map(prepare).collect();
        splits
    }

    /// In a base that is a power of two, the backend's own conversion is linear and there is just the one
    /// leaf. Otherwise the leaf is sized so that `len` digits split evenly, or so that each half product
    /// of our own multiplier just fills its transform.
    pub(super) fn for_reading(base: u8, len: usize, cores: &Cores) -> Self {
        let cores = cores.for_answer(bits_for(len as u64, base));
        let leaf = match cores.multiplier::<I>() {
            _ if base.is_power_of_two() => len.max(1),
            Some(_) => {
                // A run of 2 leaves takes its own bits, less the twos of one leaf's power.
                let (bits, twos) =
                    (64 * (Multiplier::LEAST_CYCLE as u64 - 4), u64::from(base.trailing_zeros()));
                (digits_in(bits, base) * bits / (2 * bits - twos * digits_in(bits, base))) as usize
            }
            None => len.div_ceil(len.div_ceil(LEAF).next_power_of_two()).max(1),
        };
        let mut splits =
            Self { base, leaf, powers: Vec::new(), prepared: Vec::new(), len, alone: cores.alone(), cores };
        let mut powers = vec![Power::<I>::new(base, leaf.min(len) as u64, &splits.alone)];
        for level in 0..splits.level(len).unwrap_or(0) {
            let Power { odd, twos } = &powers[level];
            powers.push(Power { odd: splits.alone.product(odd, odd), twos: 2 * twos });
        }
        splits.powers = powers;
        splits
    }

    /// That of the longest `leaf * 2^level` that is at most two thirds of `len`, or else of one leaf.
    fn level(&self, len: usize) -> Option<usize> {
        (len > self.leaf).then(|| (2 * len / 3 / self.leaf).max(1).ilog2() as usize)
    }

    /// The cores that are free for the product that splits a run of `len`.
    fn cores_at(&self, len: usize) -> &Cores {
        let is_free = len > self.len / 4 * 3 || self.cores.multiplier::<I>().is_some();
        if is_free { &self.cores } else { &self.alone }
    }

    /// Which bits of a fraction times `power.odd` hold what follows the first `half` of its `len` digits.
    fn rest_bits(&self, len: usize, half: usize, power: &Power<I>) -> Range<u64> {
        let end = self.bits(len) - power.twos;
        end - self.bits(len - half)..end
    }

    /// The first `len` digits of `fraction / 2^bits`, which lies in [0, 1), or of a number less than
    /// 1/512 of a last place below it. `len` is at most that of the table.
    pub fn fraction_digits(&self, fraction: I, bits: u64, len: usize) -> Vec<u8> {
        let wanted = self.bits(len);
        let fraction = if bits > wanted {
            { fraction }.shift_right(bits - wanted)
        } else {
            fraction.shift_left(wanted - bits)
        };
        let mut digits = vec![0; len];
        self.write(fraction, &mut digits);
        digits
    }

    /// A scaled remainder tree. `fraction / 2^bits` lies in [0, 1), and `bits` is `self.bits(len)`.
    ///
    /// The digits are exactly those of some number that is at most `64 * 2^-GUARD` of a last place
    /// below the fraction: each level truncates the remainder once, and leaves about 2/3 of its run at
    /// most, so 2^38 digits take under 64 levels.
    fn write(&self, fraction: I, digits: &mut [u8]) {
        let (len, bits) = (digits.len(), self.bits(digits.len()));
        let Some(level) = self.level(len) else { return self.write_leaf(fraction, digits) };
        let (half, power, cores) = (self.leaf << level, &self.powers[level], self.cores_at(len));
        let (mut high, window) =
            (fraction.shift_right(bits - self.bits(half)), self.rest_bits(len, half, power));
        let fraction = fraction.low_bits(window.end);
        let low = match self.prepared.get(level).filter(|_| len == 2 * half) {
            Some(prepared) => cores.window_with(prepared, &{ fraction }),
            None => cores.window(&{ fraction }, &power.odd, window),
        };
        // `low` is what follows the high digits. Moving it toward 1/2, by between 1/32 and 1/8,
        // leaves those digits alone and puts them out of reach of every later truncation.
        high.add_word(if low.bit_len() == self.bits(len - half) { -1 } else { 1 } << (GUARD - 3));
        let (first, second) = digits.split_at_mut(half);
        self.cores.join(bits, || self.write(high, first), || self.write(low, second));
    }

    fn write_leaf(&self, fraction: I, digits: &mut [u8]) {
        let (len, bits) = (digits.len(), self.bits(digits.len()));
        if self.cores.multiplier::<I>().is_some() && !self.base.is_power_of_two() {
            let mut words = fraction.shift_left(bits.next_multiple_of(64) - bits).to_words();
            words.resize(bits.div_ceil(64) as usize, 0);
            return write_fraction(&mut words, self.base, digits);
        }
        let short = (len < self.leaf).then(|| Power::new(self.base, len as u64, &self.alone));
        let power = short.as_ref().unwrap_or(&self.powers[0]);
        write_integer(&fraction.times(&power.odd).shift_right(bits - power.twos), self.base, digits);
    }

    fn bits(&self, len: usize) -> u64 {
        bits_for(len as u64, self.base) + GUARD
    }

    pub(super) fn read(&self, digits: &[u8]) -> I {
        let Some(level) = self.level(digits.len()) else {
            return if digits.is_empty() {
                I::from_i64(0)
            } else {
                I::from_checked_radix(&spell(digits), self.base)
            };
        };
        let (first, second) = digits.split_at(digits.len() - (self.leaf << level));
        let (high, low) = self.cores.join(self.bits(digits.len()), || self.read(first), || self.read(second));
        self.powers[level].times(&high, self.cores_at(digits.len())).plus(&low)
    }
}
