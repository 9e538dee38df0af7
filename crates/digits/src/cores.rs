//! Running two things at once, or one after the other.

use std::sync::Arc;

use rayon::{ThreadPool, ThreadPoolBuilder};
use spigotlab_backend::Integer;

use crate::Error;

/// Work on numbers shorter than this is not worth handing to another thread.
const MIN_SHARED_BITS: u64 = 1 << 14;
/// Nor is a shorter product worth cutting in two, which adds to the total work.
const MIN_SPLIT_BITS: u64 = 1 << 18;

#[derive(Clone, Debug)]
pub(crate) enum Cores {
    One,
    /// Whichever rayon pool the caller is in.
    Current,
    Own(Arc<ThreadPool>),
}

impl Cores {
    pub(crate) fn new(threads: Option<usize>) -> Result<Self, Error> {
        match threads {
            None => Ok(Self::Current),
            Some(1) => Ok(Self::One),
            Some(threads) => match ThreadPoolBuilder::new().num_threads(threads).build() {
                Ok(pool) => Ok(Self::Own(Arc::new(pool))),
                Err(error) => Err(Error::Invalid(format!("cannot start {threads} threads: {error}"))),
            },
        }
    }

    pub(crate) fn count(&self) -> usize {
        match self {
            Self::One => 1,
            Self::Current => rayon::current_num_threads(),
            Self::Own(pool) => pool.current_num_threads(),
        }
    }

    /// Runs both, side by side if they work on numbers of enough `bits`.
    pub(crate) fn join<A: Send, B: Send>(
        &self,
        bits: u64,
        a: impl FnOnce() -> A + Send,
        b: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        if bits < MIN_SHARED_BITS || matches!(self, Self::One) {
            return (a(), b());
        }
        // Going through `dyn` keeps rayon's machinery from being compiled once for every caller.
        let (mut a, mut b, mut first, mut second) = (Some(a), Some(b), None, None);
        self.both(&mut || first = a.take().map(|a| a()), &mut || second = b.take().map(|b| b()));
        first.zip(second).expect("both have run")
    }

    fn both(&self, a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
        match self {
            Self::Own(pool) => pool.join(a, b),
            _ => rayon::join(a, b),
        };
    }

    /// A product that has the machine to itself: each half of the longer operand gets a thread.
    pub(crate) fn lone_product<I: Integer>(&self, a: &I, b: &I) -> I {
        let (long, short) = if a.bit_len() >= b.bit_len() { (a, b) } else { (b, a) };
        let half = long.bit_len() / 128 * 64;
        if short.bit_len() < MIN_SPLIT_BITS || self.count() == 1 {
            return a.times(b);
        }
        let (high, low) = self.join(
            half,
            || long.shift_right(half).times(short),
            || long.clone().low_bits(half).times(short),
        );
        high.shift_left(half).plus(&low)
    }
}
