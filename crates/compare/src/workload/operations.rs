//! Single operations. Operands are hidden from the optimiser on every iteration.

use std::hint::black_box as hide;
use std::time::Instant;

use spigotlab_backend::{Integer, Rational};

use super::job::{Inputs, Job, integer_bytes, pair_bytes, rational_bytes};

pub(super) const ARE_OPERATIONS: bool = true;

pub(super) fn add<I: Integer>(mut inputs: Inputs) -> Job {
    let (a, b): (I, I) = (inputs.integer(), inputs.integer());
    Job::new(move || hide(&a).sum(hide(&b)), integer_bytes)
}

pub(super) fn multiply<I: Integer>(mut inputs: Inputs) -> Job {
    let (a, b): (I, I) = (inputs.integer(), inputs.integer());
    Job::new(move || hide(&a).times(hide(&b)), integer_bytes)
}

pub(super) fn square<I: Integer>(mut inputs: Inputs) -> Job {
    let a: I = inputs.integer();
    Job::new(move || hide(&a).squared(), integer_bytes)
}

pub(super) fn unbalanced<I: Integer>(mut inputs: Inputs) -> Job {
    let (a, b): (I, I) = (inputs.integer(), inputs.integer_of(inputs.bits() / 10));
    Job::new(move || hide(&a).times(hide(&b)), integer_bytes)
}

/// The sum runs on through the iterations, and all but one of them are taken back for the answer.
pub(super) fn multiply_add<I: Integer>(mut inputs: Inputs) -> Job {
    const WORD: i64 = 1_000_000_007;
    let (a, b): (I, I) = (inputs.integer(), inputs.integer());
    Job(Box::new(move |iterations| {
        let (mut sum, start) = (a.clone(), Instant::now());
        for _ in 0..iterations {
            hide(&mut sum).add_mul_word(hide(&b), hide(WORD));
        }
        let time = start.elapsed();
        (
            time,
            integer_bytes(sum.minus(&b.times(&I::from_i128(i128::from(WORD) * i128::from(iterations - 1))))),
        )
    }))
}

pub(super) fn divide<I: Integer>(mut inputs: Inputs) -> Job {
    let (a, b): (I, I) = (inputs.integer_of(2 * inputs.bits()), inputs.integer());
    Job::new(move || hide(&a).div_rem_floor(hide(&b)), pair_bytes)
}

pub(super) fn small_quotient<I: Integer>(mut inputs: Inputs) -> Job {
    let (a, b): (I, I) = (inputs.integer(), inputs.integer_of(inputs.bits().saturating_sub(30)));
    Job::new(move || hide(&a).quotient(hide(&b)), integer_bytes)
}

pub(super) fn gcd<I: Integer>(mut inputs: Inputs) -> Job {
    let (bits, shared) = (inputs.bits(), inputs.bits() / 10);
    let common: I = inputs.integer_of(shared);
    let [a, b] = [(); 2].map(|()| common.times(&inputs.integer_of(bits - shared)));
    Job::new(move || hide(&a).gcd(hide(&b)), integer_bytes)
}

pub(super) fn sqrt<I: Integer>(mut inputs: Inputs) -> Job {
    let a: I = inputs.integer();
    Job::new(move || hide(&a).sqrt(), integer_bytes)
}

pub(super) fn power<I: Integer>(inputs: Inputs) -> Job {
    let (seven, exponent) = (I::from_i64(7), (inputs.size as f64 / 7f64.log10()) as u64);
    Job::new(move || hide(&seven).pow(hide(exponent)), integer_bytes)
}

pub(super) fn to_decimal<I: Integer>(mut inputs: Inputs) -> Job {
    let a: I = inputs.integer();
    Job::new(move || hide(&a).to_radix(10), String::into_bytes)
}

pub(super) fn from_decimal<I: Integer>(mut inputs: Inputs) -> Job {
    let text = inputs.decimal();
    Job::new(move || I::from_checked_radix(hide(&text), 10), integer_bytes)
}

fn rationals<I: Integer>(mut inputs: Inputs) -> [I::Rational; 2] {
    [(); 2].map(|()| Rational::from_parts(inputs.integer::<I>(), inputs.integer()))
}

pub(super) fn rational_add<I: Integer>(inputs: Inputs) -> Job {
    let [a, b] = rationals::<I>(inputs);
    Job::new(move || hide(&a).clone() + hide(&b), rational_bytes)
}

pub(super) fn rational_multiply<I: Integer>(inputs: Inputs) -> Job {
    let [a, b] = rationals::<I>(inputs);
    Job::new(move || hide(&a).clone() * hide(&b), rational_bytes)
}
