//! `spigotlab digits`

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use spigotlab_digits::{Chunk, Engine};
use spigotlab_text::{Format, Writer};

use crate::args::{Arithmetic, NumberArg, base, count};
use crate::output::Output;
use crate::progress::Progress;

/// Print the digits of a number, each once it is certain
#[derive(Args)]
#[command(after_help = "\
Examples:
  spigotlab digits pi -n 50 --format grouped
  spigotlab digits 'sqrt(3)' --base 16 -n 1e3")]
pub(super) struct Digits {
    #[command(flatten)]
    number: NumberArg,
    /// Digits after the point, cut toward zero [default: until stopped, or until the expansion ends]
    #[arg(short = 'n', long = "digits", value_name = "N", value_parser = count, allow_negative_numbers = true)]
    count: Option<u64>,
    /// The base, from 2 to 36
    #[arg(long, value_name = "B", default_value_t = 10, value_parser = base)]
    base: u8,
    /// The algorithm; all give the same digits
    #[arg(long, default_value_t, ignore_case = true, value_parser = engine())]
    engine: Engine,
    /// The layout
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Layout,
    /// Write to FILE, which is replaced only when the result is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    arithmetic: Arithmetic,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Layout {
    /// One line
    #[default]
    Plain,
    /// Groups of ten, fifty to a line
    Grouped,
    /// The Benchmarks Game's; N then counts the digit before the point too
    Pidigits,
    /// The OEIS's: an index and a digit to a line
    Bfile,
    /// One object, with the digits as a string
    Json,
}

fn engine() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name()))
        .try_map(|name| name.parse::<Engine>())
}

impl Digits {
    pub(super) fn run(self) -> Result<()> {
        let number = self.number.resolve()?;
        let counted_before = u64::from(self.format == Layout::Pidigits);
        let count = self.count.map(|count| count.saturating_sub(counted_before));
        let mut expansion =
            number.expand(&self.arithmetic.options().base(self.base).engine(self.engine).digits(count))?;
        let output = Output::open(self.output.as_deref())?;
        if self.format == Layout::Pidigits && self.count == Some(0) {
            return output.commit();
        }
        let format = match self.format {
            Layout::Plain => Format::Plain,
            Layout::Grouped => Format::Grouped,
            Layout::Pidigits => Format::Pidigits,
            Layout::Bfile => Format::Bfile,
            Layout::Json => Format::Json { number: number.name().into(), base: self.base },
        };
        let progress = Progress::beside(&output, count, "digits");
        let mut writer = Writer::new(output, format);
        let written: Result<()> = expansion.try_for_each(|chunk| Ok(write(&mut writer, &chunk?, &progress)?));
        finish(writer, written)
    }
}

pub(super) fn write(writer: &mut Writer<impl Write>, chunk: &Chunk, progress: &Progress) -> io::Result<()> {
    match chunk {
        Chunk::Integer { negative, digits } => writer.integer(*negative, digits),
        Chunk::Fraction(digits) => writer.fraction(digits).map(|()| progress.add(digits.len())),
    }
}

/// Ends the layout even after a failure, so that the certain digits stand as a well-formed text.
pub(super) fn finish(writer: Writer<Output>, written: Result<()>) -> Result<()> {
    let output = writer.finish();
    written?;
    output?.commit()
}
