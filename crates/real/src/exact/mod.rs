//! Proves that a value is zero, which no enclosure can. A failure to prove it decides nothing.
//!
//! | module | job |
//! |---|---|
//! | `form`, `basis` | quotients of polynomials in nodes, and coprime factors of rationals |
//! | `normal`, `powers`, `angles` | rewriting a node as such a form, by true identities |
//! | `separation` | zeros among algebraic numbers |
//! | `zero` | the test that joins these |
//! | `decide` | signs, floors and rational values, from enclosures and that test |

mod angles;
mod basis;
pub(crate) mod decide;
mod form;
mod normal;
mod powers;
mod rewriter;
mod separation;
#[cfg(test)]
mod tests;
pub(crate) mod zero;

pub(crate) use rewriter::MAX_GUESSED_BITS;
