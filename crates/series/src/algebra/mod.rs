//! Polynomials in `k`, and their quotients.

#![expect(missing_docs, reason = "the operations have their usual names")]

pub mod gcd;
pub(crate) mod parse;
pub mod polynomial;
pub mod quotient;
#[cfg(test)]
mod tests;
pub mod trend;

pub use parse::{MAX_BITS, MAX_DEGREE};
