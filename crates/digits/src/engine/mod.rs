//! The three engines. Each is a state, fed by [`spigotlab_stream::stream`].

pub(crate) mod block;
pub(crate) mod input;
pub(crate) mod rational;
pub(crate) mod spigot;
pub(crate) mod step;

use dashu_int::IBig;

use crate::error::Reason;
use crate::{Chunk, Error};

/// What an engine gives: the integer part, then digits, until the expansion ends or it stops.
pub(crate) type Chunks = Box<dyn Iterator<Item = Result<Chunk, Stop>> + Send>;

/// Why an engine stopped early.
#[derive(Debug)]
pub(crate) enum Stop {
    Failed(Error),
    Stuck(Reason, Option<Boundary>),
}

/// The next output is `value` or the one below it.
#[derive(Debug)]
pub(crate) struct Boundary {
    pub(crate) value: IBig,
    /// The window is narrower than 2^-`bits` of a unit of that output.
    pub(crate) bits: u64,
}
