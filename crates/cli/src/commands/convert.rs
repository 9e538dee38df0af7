//! `spigotlab convert`

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use spigotlab_digits::{Conversion, Converted, Error};
use spigotlab_text::{Format, Writer};

use crate::args::{Arithmetic, Round, base, count};
use crate::input::{Input, read_text};
use crate::output::Output;
use crate::progress::Progress;
use crate::status::say;
use crate::writing::{finish, write};

/// Convert a value, a file or a stream of digits from one base to another
#[derive(Args)]
#[command(after_help = "\
Examples:
  spigotlab convert '0.(02)' --from 3 --to 7
  spigotlab digits pi | spigotlab convert --to 16 -n 100")]
pub(super) struct Convert {
    /// Such as -13.125, 1.25e-3, 0.1(6) or 1/3 [default: standard input, converted as it arrives]
    #[arg(allow_hyphen_values = true, conflicts_with = "input")]
    value: Option<String>,
    /// Read the digits from FILE, or from a .ycd set: its folder, or its files
    #[arg(short, long, value_name = "FILE", num_args = 1..)]
    input: Vec<PathBuf>,
    /// The base of the input
    #[arg(long, value_name = "A", default_value_t = 10, value_parser = base)]
    from: u8,
    /// The base of the output
    #[arg(long, value_name = "B", default_value_t = 10, value_parser = base)]
    to: u8,
    /// Digits after the point [default: all if the expansion ends, else the input's precision]
    #[arg(short = 'n', long = "digits", value_name = "N", value_parser = count, allow_negative_numbers = true)]
    count: Option<u64>,
    /// How the last of N digits is rounded
    #[arg(long, value_enum, ignore_case = true, value_name = "MODE", default_value = "zero")]
    round: Round,
    /// More digits follow that we do not have: print only what holds for every continuation
    #[arg(long)]
    open: bool,
    /// Write to FILE, which is replaced only when the result is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    pub(super) arithmetic: Arithmetic,
}

impl Convert {
    /// The conversion, and the name of its input.
    fn source(&self) -> Result<(Conversion, String)> {
        if let Some(value) = self.value.as_deref().filter(|&value| value != "-") {
            let text = read_text(value.as_bytes(), "VALUE", self.from)?;
            return Ok((Conversion::of(text).find_period(), "VALUE".into()));
        }
        let Input { source, name, ends, is_stdin } = Input::open(&self.input)?;
        if is_stdin && io::stdin().is_terminal() {
            say("note", "reading digits from the keyboard; end them with Ctrl-D");
        }
        let conversion = match ends {
            true => Conversion::of(read_text(source, &name, self.from)?),
            false => Conversion::live(source, self.from)?,
        };
        Ok((conversion, name))
    }

    pub(super) fn run(self) -> Result<()> {
        let output = Output::open(self.output.as_deref())?;
        let (conversion, name) = self.source()?;
        let conversion = if self.open { conversion.open() } else { conversion };
        let mut converting = conversion
            .start(&self.arithmetic.options().base(self.to).digits(self.count).round(self.round.into()))?;
        let progress = Progress::beside(&output, self.count, "digits");
        let (mut writer, mut cut) = (Writer::new(output, Format::Plain), None);
        let written = converting.try_for_each(|item| {
            match item {
                Ok(Converted::Chunk(chunk)) => write(&mut writer, &chunk, &progress)?,
                Ok(Converted::Repeating(block)) => writer.repeating(&block)?,
                Ok(Converted::Note(note)) => say("note", format_args!("{name}: {note}")),
                Ok(Converted::Waiting(on)) => say("note", format_args!("waiting on a boundary: {on}")),
                Ok(Converted::Cut(digits)) => cut = Some(digits),
                Ok(_) => {}
                Err(error @ Error::Read(_)) => return Err(error).context(name.clone()),
                Err(error) => return Err(error.into()),
            }
            Ok(())
        });
        drop(progress);
        finish(writer, written)?;
        if let Some(digits) = cut {
            say(
                "note",
                format_args!(
                    "the expansion does not end, and was cut after {digits} digits; -n chooses how many"
                ),
            );
        }
        Ok(())
    }
}
