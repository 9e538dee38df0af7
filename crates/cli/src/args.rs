//! Arguments that several commands share.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use spigotlab_digits::{Backend, Error, Fraction, Number, Options, Rounding};

use crate::memory;

#[derive(Args)]
pub(crate) struct NumberArg {
    /// A catalogue name (see `list`), a formula such as 22/7 or 'sum(1/n!, n=0..inf)', or the path of a file
    #[arg(value_name = "NUMBER", allow_hyphen_values = true)]
    text: String,
}

impl NumberArg {
    pub(crate) fn resolve(&self) -> Result<Number, Error> {
        Number::resolve(&self.text)
    }
}

/// How the arithmetic is done.
#[derive(Args)]
#[command(next_help_heading = "Arithmetic")]
pub(crate) struct Arithmetic {
    /// Whose integers to use: a crate's, or our own (spigot)
    #[arg(long, default_value_t, ignore_case = true, value_parser = backend())]
    pub(crate) backend: Backend,
    /// Threads to use [default: all cores]
    #[arg(long, value_name = "T")]
    threads: Option<usize>,
    /// Digits to look past an unsettled one before giving up [default: 1000; for convert, 1e6]
    #[arg(long, value_name = "DIGITS", value_parser = count)]
    effort: Option<u64>,
}

impl Arithmetic {
    pub(crate) fn effort(&self) -> Option<u64> {
        self.effort
    }

    pub(crate) fn options(&self) -> Options {
        Options::new()
            .backend(self.backend)
            .threads(self.threads)
            .effort(self.effort)
            .memory_limit(memory::available())
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Round {
    /// Cut the rest off
    Zero,
    /// To the nearer value, or to the even one at a tie
    Nearest,
    /// Toward minus infinity
    Down,
    /// Toward plus infinity
    Up,
}

impl From<Round> for Rounding {
    fn from(round: Round) -> Self {
        match round {
            Round::Zero => Self::Zero,
            Round::Nearest => Self::Nearest,
            Round::Down => Self::Down,
            Round::Up => Self::Up,
        }
    }
}

pub(crate) fn backend() -> impl TypedValueParser<Value = Backend> {
    PossibleValuesParser::new(Backend::ALL.iter().map(|backend| backend.name()))
        .try_map(|name| name.parse::<Backend>())
}

pub(crate) fn base(text: &str) -> Result<u8, &'static str> {
    text.trim().parse().ok().filter(|base| (2..=36).contains(base)).ok_or("bases are 2 to 36")
}

pub(crate) fn count(text: &str) -> Result<u64, &'static str> {
    let malformed = "a count is a whole number such as 1000000, 1_000_000, 1,000,000 or 1e6";
    let in_thousands = text.split(',').skip(1).all(|group| group.len() == 3) && !text.starts_with(',');
    let value = text
        .replace(',', "")
        .parse::<Fraction>()
        .ok()
        .filter(|_| in_thousands && !text.contains('/'))
        .ok_or(malformed)?;
    if value > u64::MAX.into() {
        return Err("that many digits would need more than an exabyte of memory");
    }
    value.to_i128().and_then(|whole| whole.try_into().ok()).ok_or(malformed)
}
