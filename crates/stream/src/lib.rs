//! Folds, unfolds and streams, after Jeremy Gibbons, as lazy iterators.
//!
//! A *state* can [`Consume`] inputs and [`Produce`] outputs. A [`metamorphism`] consumes all its
//! input and then produces. A [`stream`] produces whenever it can and consumes only when it cannot,
//! so it also works on endless input. The two agree on finite input when the *streaming condition*
//! holds: whatever `produce` gives now, it would still give after one more `consume`.
//!
//! ```
//! use spigotlab_stream::{from_fns, stream};
//!
//! // Endless input, regrouped into threes.
//! let state = from_fns(
//!     Vec::new(),
//!     |held: &mut Vec<u32>, pair: [u32; 2]| held.extend(pair),
//!     |held| (held.len() >= 3).then(|| held.drain(..3).collect::<Vec<_>>()),
//! );
//! let threes: Vec<_> = stream(state, (0..).map(|i| [2 * i, 2 * i + 1])).take(2).collect();
//! assert_eq!(threes, [[0, 1, 2], [3, 4, 5]]);
//! ```

#![no_std]

mod budget;
mod flushing;
mod from_fns;
mod metamorphism;
mod state;
mod step;
mod stream;
mod unfold;

pub use budget::{Budgeted, Stalled};
pub use flushing::Flushing;
pub use from_fns::{FromFns, from_fns};
pub use metamorphism::{Metamorphism, fold, metamorphism};
pub use state::{Consume, Flush, Produce};
pub use step::{Step, Steps};
pub use stream::{Stream, stream};
pub use unfold::{Unfold, unfold};
