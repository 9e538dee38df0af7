//! From words to residues, and from residues back to words by Garner's algorithm.

use std::sync::OnceLock;

use pulp::bytemuck::{cast_slice, cast_slice_mut};

use crate::field::{Modulus, PRIMES, ROUNDER, centred, power, times};
use crate::lanes::{Lanes, Octet};
use crate::plan::Shape;
use crate::transform::{MIN_SHARED, join};

/// The octets that go through Garner's algorithm before their digits are put together.
const BATCH: usize = 8;

/// Writes the coefficients of `words` modulo `p`, with sizes up to `0.54 p`.
pub(crate) fn spread<L: Lanes>(
    lanes: L,
    shape: Shape,
    p: f64,
    words: &[u64],
    octets: &mut [Octet],
    has_threads: bool,
) {
    if has_threads && octets.len() >= 2 * MIN_SHARED {
        let half = octets.len() / 2;
        let ((a, b), (low, high)) = (words.split_at(half * shape.bytes), octets.split_at_mut(half));
        return join(
            true,
            || spread(lanes, shape, p, a, low, true),
            || spread(lanes, shape, p, b, high, true),
        );
    }
    #[cfg(target_endian = "big")]
    let words = &Vec::from_iter(words.iter().map(|word| word.to_le()))[..];
    let spread = match shape.bytes {
        8 => spread_as::<L, 8>,
        10 => spread_as::<L, 10>,
        _ => spread_as::<L, 11>,
    };
    let bytes: &[u8] = cast_slice(words);
    let (whole, last) = bytes.split_at(bytes.len() / (8 * shape.bytes) * (8 * shape.bytes));
    let (octets, rest) = octets.split_at_mut(whole.len() / (8 * shape.bytes));
    let mut padded = [0; 88];
    padded[..last.len()].copy_from_slice(last);
    spread(lanes, p, whole, octets);
    spread(lanes, p, &padded, rest);
}

/// Each half of a coefficient becomes a double by being put under the leading bit of a power of two.
fn spread_as<L: Lanes, const BYTES: usize>(l: L, p: f64, bytes: &[u8], octets: &mut [Octet]) {
    l.run(
        #[inline(always)]
        || {
            let (m, half) = (Modulus::new(l, p), 4 * BYTES as u32);
            let (mask, low_unit, high_unit) =
                ((1 << half) - 1, (1u64 << 52) as f64, (1u128 << (52 + half)) as f64);
            for (octet, eight) in octets.iter_mut().zip(bytes.chunks_exact(8 * BYTES)) {
                let word =
                    |at: usize| u64::from_le_bytes(eight[at..at + 8].try_into().expect("it has 8 bytes"));
                let words = |at: usize| {
                    let mut words = [0; 8];
                    for (i, place) in words.iter_mut().enumerate() {
                        *place = word(at + i * BYTES);
                    }
                    words
                };
                let low = l.sub(l.with_bits(words(0), 0, mask, low_unit.to_bits()), l.splat(low_unit));
                let high = l.sub(
                    l.with_bits(words(BYTES - 8), 64 - half, mask, high_unit.to_bits()),
                    l.splat(high_unit),
                );
                *octet = l.store(l.add(m.reduce(high), low));
            }
        },
    );
}

/// `inverses[i][k]` is one over the product of the primes `k..i`, modulo prime `i`.
fn inverses() -> &'static [[u64; 4]; 4] {
    static ALL: OnceLock<[[u64; 4]; 4]> = OnceLock::new();
    ALL.get_or_init(|| {
        let inverse = |i: usize, k: usize| {
            let p = PRIMES[i];
            power((k..i).fold(1, |product, other| times(product, PRIMES[other], p)), p - 2, p)
        };
        std::array::from_fn(|i| std::array::from_fn(|k| inverse(i, k)))
    })
}

/// The sum of coefficient `i` times `256^(bytes i)`, in two's complement. `residues` has `2^levels` times
/// the coefficients modulo each prime. The last two words are the carry.
pub(crate) fn gather<L: Lanes>(
    lanes: L,
    shape: Shape,
    residues: &[&[Octet]],
    levels: u32,
    has_threads: bool,
) -> Vec<u64> {
    // Row `i` has the factor of the residue, and then those of the earlier digits.
    let factors = std::array::from_fn(|i| {
        let (p, row) = (PRIMES[i], &inverses()[i]);
        let scale = p - ((p - 1) >> levels);
        [times(scale, row[0], p), row[0], row[1], row[2]].map(|factor| centred(factor, p))
    });
    let len = residues[0].len() * shape.bytes;
    let mut words = vec![0; len + 2];
    let carry = Garner { lanes, shape, factors, residues, has_threads }.fill(0, &mut words[..len]);
    (words[len], words[len + 1]) = (carry as u64, (carry >> 64) as u64);
    words
}

struct Garner<'a, L> {
    lanes: L,
    shape: Shape,
    factors: [[f64; 4]; 4],
    residues: &'a [&'a [Octet]],
    has_threads: bool,
}

impl<L: Lanes> Garner<'_, L> {
    /// Writes the coefficients from octet `start` on, and gives the carry.
    fn fill(&self, start: usize, words: &mut [u64]) -> i128 {
        let octets = words.len() / self.shape.bytes;
        if !self.has_threads || octets < 2 * MIN_SHARED {
            let carry = match self.shape.bytes {
                8 => self.fill_as::<3, 8>(start, cast_slice_mut(words)),
                10 => self.fill_as::<4, 10>(start, cast_slice_mut(words)),
                _ => self.fill_as::<4, 11>(start, cast_slice_mut(words)),
            };
            words.iter_mut().for_each(|word| *word = u64::from_le(*word));
            return carry;
        }
        let ((low, high), mut carry, mut last) = (words.split_at_mut(octets / 2 * self.shape.bytes), 0, 0);
        join(true, || carry = self.fill(start, low), || last = self.fill(start + octets / 2, high));
        for word in high {
            if carry == 0 {
                break;
            }
            carry += i128::from(*word);
            (*word, carry) = (carry as u64, carry >> 64);
        }
        last + carry
    }

    /// A coefficient is `v0 + p0 (v1 + p1 (v2 + ...))`, where `v0` is at most 0.62 of its prime in size, and
    /// each later digit just over half of its own.
    fn fill_as<const PRIMES_USED: usize, const BYTES: usize>(&self, start: usize, bytes: &mut [u8]) -> i128 {
        let l = self.lanes;
        l.run(
            #[inline(always)]
            || {
                let (mut carry, mut digits) = (0, [[[0.0; 8]; BATCH]; PRIMES_USED]);
                for (batch, bytes) in bytes.chunks_mut(8 * BATCH * BYTES).enumerate() {
                    let count = bytes.len() / (8 * BYTES);
                    for i in 0..PRIMES_USED {
                        let (m, own) = (
                            Modulus::new(l, PRIMES[i] as f64),
                            &self.residues[i][start + batch * BATCH..][..count],
                        );
                        for (q, residue) in own.iter().enumerate().take(BATCH) {
                            let mut digit = m.times(l.load(*residue), l.splat(self.factors[i][0]));
                            for (earlier, &factor) in digits[..i].iter().zip(&self.factors[i][1..]) {
                                digit = l.sub(digit, m.times(l.load(earlier[q]), l.splat(factor)));
                            }
                            digits[i][q] = l.store(if i == 0 { digit } else { m.reduce(digit) });
                        }
                    }
                    for octet in digits.as_flattened_mut() {
                        *octet = l.store(l.add(l.load(*octet), l.splat(ROUNDER)));
                    }
                    for (k, place) in bytes.chunks_exact_mut(BYTES).enumerate().take(8 * BATCH) {
                        let digit = |i: usize| {
                            (digits[i].as_flattened()[k].to_bits() as i64)
                                .wrapping_sub(ROUNDER.to_bits() as i64)
                        };
                        carry = emit::<PRIMES_USED, BYTES>(digit, carry, place);
                    }
                }
                carry
            },
        )
    }
}

/// Adds one coefficient to the carry, writes the low bytes, and gives the rest.
#[inline(always)]
fn emit<const PRIMES_USED: usize, const BYTES: usize>(
    digit: impl Fn(usize) -> i64,
    carry: i128,
    place: &mut [u8],
) -> i128 {
    let signed = |prime: usize, factor: i64| i128::from(PRIMES[prime] as i64) * i128::from(factor);
    let low = |prime: usize, value: i128| (u128::from(PRIMES[prime]) * u128::from(value as u64)) as i128;
    let top = signed(PRIMES_USED - 2, digit(PRIMES_USED - 1)) + i128::from(digit(PRIMES_USED - 2));
    if PRIMES_USED == 3 {
        let first = low(0, top) + i128::from(digit(0)) + carry;
        place.copy_from_slice(&first.to_le_bytes()[..BYTES]);
        return signed(0, (top >> 64) as i64) + (first >> 64);
    }
    let lower = low(1, top) + i128::from(digit(1));
    let upper = signed(1, (top >> 64) as i64) + (lower >> 64);
    let first = low(0, lower) + i128::from(digit(0)) + carry;
    let second = low(0, upper) + (first >> 64);
    let third = signed(0, (upper >> 64) as i64) + (second >> 64);
    place[..8].copy_from_slice(&(first as u64).to_le_bytes());
    place[8..].copy_from_slice(&(second as u64).to_le_bytes()[..BYTES - 8]);
    i128::from(second as u64 >> (8 * BYTES - 64)) + (third << (128 - 8 * BYTES))
}
