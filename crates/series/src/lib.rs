//! Recurrences `x_k = T_k(x_(k+1))`: series files, the proofs of their tail bounds, and their
//! evaluation by binary splitting.
//!
//! This crate serves `spigotlab-digits`. Use the items that it re-exports: the modules here may
//! change in any release.
//!
//! | module | job |
//! |---|---|
//! | `file`, `definition` | a series as its author wrote it |
//! | `algebra`, `recurrence` | polynomials in `k`, and the rule that they make |
//! | `prove` | tail bounds: by induction, exact, or of any order |
//! | [`series`], `terms`, [`catalogue`](mod@catalogue) | proved series |
//! | [`fold`] | from terms to enclosures |

// The random series are written as another crate would, since the engines' tests use them too.
#[cfg(test)]
extern crate self as spigotlab_series;

pub mod algebra;
pub mod catalogue;
mod definition;
mod error;
mod factored;
pub mod file;
pub mod fold;
mod prove;
mod recurrence;
pub mod series;
mod terms;

pub use definition::Definition;
pub use error::{Cause, SeriesError};
pub use prove::proof::Proof;
pub use series::Series;
