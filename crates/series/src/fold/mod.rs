//! From terms to enclosures.
//!
//! | module | job |
//! |---|---|
//! | [`composition`] | the form in which terms are given |
//! | [`source`] | encloses one: how many terms to fold, and how |
//! | [`split`], `sieve` | binary splitting, with common factors cancelled |
//! | [`plan`] | estimates of terms and memory |

pub mod composition;
pub mod plan;
mod sieve;
pub mod source;
pub mod split;
#[cfg(test)]
pub(crate) mod tests;
