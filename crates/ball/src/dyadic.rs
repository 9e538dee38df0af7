//! Integers times powers of two, so that a factor of two costs no multiplication.

use std::borrow::Cow;

use dashu_int::IBig;
use spigotlab_backend::Integer;

use crate::cores::Cores;

/// Shorter operands gain nothing from a transform, even one that is shared.
const MIN_SUMMED_BITS: u64 = 3000;

/// `mantissa * 2^exponent`.
#[derive(Clone, Debug)]
pub struct Dyadic<I> {
    /// It need not be odd.
    pub mantissa: I,
    /// The power of two.
    pub exponent: i64,
}

impl<I: Integer> From<I> for Dyadic<I> {
    fn from(mantissa: I) -> Self {
        match mantissa.twos() {
            None | Some(0) => Self { mantissa, exponent: 0 },
            Some(twos) => Self { mantissa: mantissa.shift_right(twos), exponent: twos as i64 },
        }
    }
}

impl<I: Integer> Dyadic<I> {
    /// 1.
    pub fn one() -> Self {
        I::from_i64(1).into()
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    /// `|self| < 2^top`, and `2^(top - 1) <= |self|` unless it is zero.
    pub fn top(&self) -> i64 {
        self.mantissa.bit_len() as i64 + self.exponent
    }

    /// The exact product, on one thread.
    pub fn times(&self, other: &Self) -> Self {
        Self { mantissa: self.mantissa.times(&other.mantissa), exponent: self.exponent + other.exponent }
    }

    /// As [`Cores::product`].
    pub fn product(&self, other: &Self, cores: &Cores) -> Self {
        Self {
            mantissa: cores.product(&self.mantissa, &other.mantissa),
            exponent: self.exponent + other.exponent,
        }
    }

    /// As [`Cores::lone_product`].
    pub fn lone_product(&self, other: &Self, cores: &Cores) -> Self {
        Self {
            mantissa: cores.lone_product(&self.mantissa, &other.mantissa),
            exponent: self.exponent + other.exponent,
        }
    }

    /// The exact sum.
    pub fn plus(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let exponent = self.exponent.min(other.exponent);
        Self { mantissa: self.in_units(exponent).plus(&other.in_units(exponent)), exponent }
    }

    /// The exact difference.
    pub fn minus(self, other: Self) -> Self {
        self.plus(Self { mantissa: other.mantissa.negated(), ..other })
    }

    /// `floor(self / 2^exponent)`.
    pub fn in_units(self, exponent: i64) -> I {
        match self.exponent - exponent {
            0 => self.mantissa,
            up @ 1.. => self.mantissa.shift_left(up as u64),
            down => self.mantissa.shift_right(down.unsigned_abs()),
        }
    }

    /// The leading `bits` bits, rounded down: the error is below `2^(top - bits)`, and so below
    /// `2^(1 - bits)` of `self`. A negative value may reach `-2^top`, which has one bit more.
    pub fn leading(&self, bits: i64) -> Self {
        let cut = (self.mantissa.bit_len() as i64 - bits).max(0);
        Self { mantissa: self.mantissa.shift_right(cut as u64), exponent: self.exponent + cut }
    }
}

/// Each sum of the products of pairs of `operands`, as [`Cores::sums`] does it.
pub fn sums_of_products<I: Integer, const N: usize>(
    operands: &[&Dyadic<I>],
    sums: [&[[usize; 2]]; N],
    cores: &Cores,
) -> Option<[Dyadic<I>; N]> {
    cores.multiplier::<I>()?;
    if operands.iter().filter(|operand| operand.mantissa.bit_len() >= MIN_SUMMED_BITS).count() < 3 {
        return None;
    }
    let is_present = |pair: &&[usize; 2]| !pair.iter().any(|&operand| operands[operand].is_zero());
    let mut sums = sums.map(|sum| Vec::from_iter(sum.iter().filter(is_present).copied()));
    let exponent = |[a, b]: [usize; 2]| operands[a].exponent + operands[b].exponent;
    let units = sums.each_ref().map(|sum| sum.iter().copied().map(exponent).min().unwrap_or(0));
    let uses = Vec::from_iter(
        (0..operands.len()).map(|i| sums.iter().flatten().flatten().filter(|&&used| used == i).count()),
    );
    let mut mantissas = Vec::from_iter(operands.iter().map(|operand| Cow::Borrowed(&operand.mantissa)));
    for (sum, unit) in sums.iter_mut().zip(units) {
        for pair in sum.iter_mut() {
            // The products of a sum need one unit. The less used operand is shifted, and counts as a new one.
            if let shift @ 1.. = (exponent(*pair) - unit) as u64 {
                pair.sort_by_key(|&operand| uses[operand]);
                mantissas.push(Cow::Owned(operands[pair[0]].mantissa.shifted_left(shift)));
                pair[0] = mantissas.len() - 1;
            }
        }
    }
    let results = cores.sums(&mantissas, &sums)?.into_iter().zip(units);
    Vec::from_iter(results.map(|(mantissa, exponent)| Dyadic { mantissa, exponent })).try_into().ok()
}

/// `log2 |value|`, for estimates.
pub fn log2(value: &IBig) -> f64 {
    let shift = value.bit_len().saturating_sub(100);
    value.shift_right(shift).to_f64().value().abs().log2() + shift as f64
}
