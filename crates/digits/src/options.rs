//! How digits are to be made.

use std::any::TypeId;
use std::fmt;
use std::str::FromStr;

use dashu_int::IBig;
use spigotlab_backend::{Backend, Integer, Visitor};
use spigotlab_ball::cores::Cores;
use spigotlab_ball::radix::bits_for;
use spigotlab_real::Rounding;
use spigotlab_series::fold::plan::Effort;

use crate::error::Error;

const MAX_THREADS: usize = 1024;
const EFFORTS: std::ops::RangeInclusive<u64> = 10..=1_000_000_000;
/// Counts of bits stay far inside an `i64`.
const MAX_DIGITS: u64 = 1_000_000_000_000_000;

/// The three ways to the same digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Runs of terms in and runs of digits out, on all cores: `O(M(n) log^2 n)` for `n` digits.
    #[default]
    Block,
    /// An integer matrix updated in place, one digit at a time: about `n^2 log n`.
    Step,
    /// Gibbons' program on the backend's rationals. It is the specification, and slow.
    Rational,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] = &[Self::Block, Self::Step, Self::Rational];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Block => "block",
            Self::Step => "step",
            Self::Rational => "rational",
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Engine {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|engine| engine.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| {
            Error::Invalid(format!("unknown engine `{name}`: choose from block, step, rational"))
        })
    }
}

/// The default is endless decimal digits from the block engine, on all cores and on the fastest
/// backend in the build. Values are checked when they are used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) base: u8,
    pub(crate) digits: Option<u64>,
    pub(crate) rounding: Rounding,
    pub(crate) engine: Engine,
    pub(crate) backend: Backend,
    threads: Option<usize>,
    pub(crate) effort: Option<u64>,
    memory_limit: Option<u64>,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        let (digits, rounding, engine, backend, threads, effort, memory_limit) = Default::default();
        Self { base: 10, digits, rounding, engine, backend, threads, effort, memory_limit }
    }

    /// The base of the output, from 2 to 36.
    pub fn base(self, base: u8) -> Self {
        Self { base, ..self }
    }

    /// Gives exactly this many digits after the point, cut toward zero and padded with zeros. The
    /// block engine is faster when it knows the count.
    pub fn digits(self, count: impl Into<Option<u64>>) -> Self {
        Self { digits: count.into(), ..self }
    }

    /// How the last of a count of digits is rounded. By default the rest is cut off.
    pub fn round(self, rounding: Rounding) -> Self {
        Self { rounding, ..self }
    }

    /// The engine.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Whose integers do the arithmetic.
    pub fn backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// The number of threads, from 1 to 1024. With 1, all work is done on the caller's thread. With
    /// none, it is done on rayon's current pool.
    pub fn threads(self, threads: impl Into<Option<usize>>) -> Self {
        Self { threads: threads.into(), ..self }
    }

    /// How many decimal digits to look past an unsettled digit before giving up, from 10 to 10^9.
    /// The default is 1000, and 1,000,000 for a conversion of live input. It also bounds the terms
    /// read for one digit: 20 times as many, or 5 times on the rational engine.
    pub fn effort(self, digits: impl Into<Option<u64>>) -> Self {
        Self { effort: digits.into(), ..self }
    }

    /// Refuses work whose estimated memory is more than this many bytes.
    pub fn memory_limit(self, bytes: impl Into<Option<u64>>) -> Self {
        Self { memory_limit: bytes.into(), ..self }
    }

    /// Checks the values, and starts the threads.
    pub(crate) fn start(&self) -> Result<Cores, Error> {
        let invalid = |why: String| Err(Error::Invalid(why));
        match (self.base, self.threads, self.effort) {
            (base, ..) if !(2..=36).contains(&base) => {
                invalid(format!("base {base} is out of range: bases are 2 to 36"))
            }
            (_, Some(threads), _) if !(1..=MAX_THREADS).contains(&threads) => {
                invalid(format!("{threads} threads is out of range: use 1 to {MAX_THREADS}"))
            }
            (.., Some(effort)) if !EFFORTS.contains(&effort) => invalid(format!(
                "an effort of {effort} is out of range: use {} to {}",
                EFFORTS.start(),
                EFFORTS.end()
            )),
            _ if self.digits > Some(MAX_DIGITS) => invalid(format!(
                "the count is past the limit of {MAX_DIGITS}, and would need petabytes of memory"
            )),
            (_, threads, _) => Cores::new(threads)
                .or_else(|error| invalid(format!("cannot start {} threads: {error}", threads.unwrap_or(1)))),
        }
    }

    /// The count of digits, if the last is to be rounded and not cut.
    pub(crate) fn places_to_round(&self) -> Result<Option<u64>, Error> {
        match (self.rounding, self.digits) {
            (Rounding::Zero, _) => Ok(None),
            (_, None) => Err(Error::Invalid("rounding needs a count of digits, such as `-n` gives".into())),
            (_, places) => Ok(places),
        }
    }

    /// The threads for a formula, which is on dashu's integers and borrows the products of `I`.
    pub(crate) fn start_lending<I: Integer>(&self) -> Result<Cores, Error> {
        let is_own = TypeId::of::<I>() == TypeId::of::<IBig>();
        self.start().map(|cores| if is_own { cores } else { cores.lending::<I>() })
    }

    /// The same, on the backend of the options.
    pub(crate) fn start_for_formula(&self) -> Result<Cores, Error> {
        struct Start<'a>(&'a Options);
        impl Visitor for Start<'_> {
            type Output = Result<Cores, Error>;
            fn visit<I: Integer>(self) -> Self::Output {
                self.0.start_lending::<I>()
            }
        }
        self.backend.visit(Start(self))?
    }

    /// How far to go for one digit of a series.
    pub(crate) fn series_effort(&self) -> Effort {
        let digits = self.effort.unwrap_or(1000);
        Effort {
            bits: bits_for(digits, 10),
            terms: digits * if self.engine == Engine::Rational { 5 } else { 20 },
        }
    }

    pub(crate) fn check_memory(&self, digits: u64, needed: f64) -> Result<(), Error> {
        match self.memory_limit {
            Some(limit) if needed > limit as f64 => {
                Err(Error::TooLarge { digits, needed: needed as u64, limit })
            }
            _ => Ok(()),
        }
    }
}
