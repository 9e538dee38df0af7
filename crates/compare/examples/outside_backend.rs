//! Adds a backend from outside the workspace, num-bigint-dig. It writes only the required methods,
//! passes the conformance suite, and enters the comparison, where its fallbacks are marked.

use std::cmp::Ordering;
use std::io::{self, Write};

use num_bigint_dig::{BigInt, Sign};
use spigotlab_backend::{Integer, conformance, fallback};
use spigotlab_compare::{Contender, Error, Plan, Status, report, serve_if_worker};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Dig(BigInt);

impl Integer for Dig {
    const NAME: &'static str = "dig";
    const CRATES: &'static [&'static str] = &["num-bigint-dig"];
    const LICENCE: &'static str = "MIT OR Apache-2.0";
    type Rational = fallback::Ratio<Self>;

    fn from_words(words: &[u64]) -> Self {
        Self(BigInt::from_bytes_le(
            Sign::Plus,
            &words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>(),
        ))
    }
    fn to_words(&self) -> Vec<u64> {
        let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        self.0.to_bytes_le().1.chunks(8).map(word).take(self.0.bits().div_ceil(64)).collect()
    }
    fn sign(&self) -> Ordering {
        self.0.sign().cmp(&Sign::NoSign)
    }
    fn bit_len(&self) -> u64 {
        self.0.bits() as u64
    }
    fn negate(&mut self) {
        self.0 = -std::mem::take(&mut self.0);
    }
    fn increase(&mut self, other: &Self) {
        self.0 += &other.0;
    }
    fn decrease(&mut self, other: &Self) {
        self.0 -= &other.0;
    }
    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }
    fn div_rem_floor(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = num_integer::Integer::div_mod_floor(&self.0, &divisor.0);
        (Self(quotient), Self(remainder))
    }
    fn shift_left(self, bits: u64) -> Self {
        Self(self.0 << bits as usize)
    }
    fn shift_right(&self, bits: u64) -> Self {
        Self(&self.0 >> bits as usize)
    }
}

fn main() -> Result<(), Error> {
    let contenders = [Contender::built_in(), vec![Contender::of::<Dig>()]].concat();
    serve_if_worker(&contenders);

    conformance::check::<Dig>();

    let plan = Plan::quick()
        .workloads(["multiply".parse()?, "sqrt".parse()?, "block-pi".parse()?])
        .sizes(100..=10_000);
    let record = plan.run(&contenders, |record| write!(io::stdout(), "{}", report::latest_row(record)))?;
    assert!(record.cells.iter().all(|cell| cell.status == Status::Ok && cell.checked));
    Ok(())
}
