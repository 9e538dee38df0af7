//! Conversions against the backend's own, on digits that strain every truncation.

use fastrand::Rng;
use spigotlab_backend::{Dashu, Integer, Spigot};

use super::leaf::spell;
use super::tree::LEAF;
use super::*;
use crate::cores::Cores;
use crate::interval::Interval;
use crate::precision::Precision;

/// Digits with long runs of zeros and of the top digit, which truncation gets wrong.
fn awkward(rng: &mut Rng, base: u8, len: usize) -> Vec<u8> {
    let mut digits = Vec::new();
    while digits.len() < len {
        let (run, digit) = [
            (1, rng.u8(..base)),
            (rng.usize(..len), 0),
            (rng.usize(..len), base - 1),
            (40, 0),
            (40, base - 1),
        ][rng.usize(..5)];
        digits.extend(std::iter::repeat_n(digit, run));
    }
    digits[..len].into()
}

#[test]
fn bit_counts_bound_their_powers_tightly() {
    for base in 2..=36 {
        for digits in [0, 1, 2, 3, 97, 643, 10_000] {
            let (power, bits) = (Dashu::from(base).pow(digits as usize), bits_for(digits, base));
            assert!(power <= Dashu::ONE.shift_left(bits) && Dashu::ONE.shift_left(bits) < power * 4);
            assert_eq!(digits_in(bits, base), digits);
        }
        // This many digits show the last bit of the logarithm.
        let (power, bits) =
            (Precision::of(99).pow(&Interval::exact(base), &(1u64 << 40).into()), bits_for(1 << 40, base));
        assert!((0..=2).contains(&(bits as i64 - power.most().top())), "{base}");
    }
}

#[test]
fn a_power_skips_digits_exactly_or_a_little_low() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..1000 {
        let (base, count, bits) = (rng.u8(2..=36), rng.u64(..40), rng.u64(..400));
        let fraction = Dashu::from_words(&[(); 7].map(|()| rng.u64(..))).low_bits(bits);
        let (power, plain) =
            (Power::<Dashu>::new(base, count, &Cores::ONE), Dashu::from(base).pow(count as usize));
        assert_eq!(power.times(&fraction, &Cores::ONE), &fraction * &plain);
        let exact = (&fraction * &plain).low_bits(bits);
        let scaled = |(rest, left): (Dashu, u64)| rest.shift_left(bits - left);
        assert_eq!(scaled(power.skip(fraction.clone(), bits, &Cores::ONE)), exact);
        let lost = exact - scaled(power.skip_roughly(fraction, bits, &Cores::ONE));
        assert!(lost >= Dashu::ZERO && lost.shift_left(16) < plain);
    }
}

#[test]
fn a_carry_reaches_the_digit_before_the_last_nines() {
    let unmoved =
        [&[1, 2, 3][..], &[1, 9, 9], &[1, 9, 8, 9], &[9, 9], &[]].map(|run| unmoved_by_carry(run, 10));
    assert_eq!(unmoved, [2, 0, 2, 0, 0]);
}

#[test]
fn digits_survive_the_trees_whatever_runs_they_hold() {
    survive(Cores::new(None).unwrap(), 9 * LEAF);
}

#[test]
fn digits_survive_prepared_powers_and_half_products() {
    survive(Cores::new(None).unwrap().lending::<Spigot>(), 60 * LEAF);
}

fn survive(cores: Cores, most: usize) {
    let mut rng = Rng::with_seed(5);
    for round in 0..300 {
        let (base, len) = (
            rng.u8(2..=36),
            if round % 50 == 0 { 100 * LEAF + round } else { rng.usize(1..most >> (round % 3)) },
        );
        let digits = awkward(&mut rng, base, len);
        let value: Dashu = from_digits(&digits, base, &cores);
        assert!(Some(&value) == Dashu::from_radix(&spell(&digits), base).as_ref());
        assert!(padded_digits(&value, base, len, &cores) == digits);
        assert!(spell(&integer_digits(&value, base, &Cores::ONE)) == value.to_radix(base));
        // Just past the promised 1/512 of a last place, and just under a whole one.
        for part in [3, 1023] {
            let bits = bits_for(len as u64, base) + rng.u64(12..40);
            let fraction = (&value * 1024u32 + Dashu::from(part))
                .shift_left(bits)
                .quotient(&(Dashu::from(base).pow(len) * 1024));
            assert!(
                Splits::new(base, len + round, &cores).fraction_digits(fraction, bits, len) == digits,
                "base {base}, {len} digits"
            );
        }
    }
}
