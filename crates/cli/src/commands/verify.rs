//! `spigotlab verify`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use spigotlab_digits::{Mismatch, Slip, Verdict};
use spigotlab_text::digit_char;

use super::convert::{open_file, read_text};
use crate::args::{Arithmetic, NumberArg, base};
use crate::output::Output;
use crate::progress::Progress;
use crate::status::{Outcome, say};

/// Check a file of digits against freshly computed ones
#[derive(Args)]
#[command(after_help = "\
Example:
  spigotlab digits pi -n 1000 --format grouped | spigotlab verify pi -")]
pub(super) struct Verify {
    #[command(flatten)]
    number: NumberArg,
    /// The digits, in any common layout; - is standard input
    file: PathBuf,
    /// The base of the digits
    #[arg(long, value_name = "B", default_value_t = 10, value_parser = base)]
    base: u8,
    #[command(flatten)]
    arithmetic: Arithmetic,
}

impl Verify {
    pub(super) fn run(self) -> Result<Outcome> {
        let number = self.number.resolve()?;
        let text = match self.file == Path::new("-") {
            true => read_text(io::stdin(), "standard input", self.base)?,
            false => read_text(open_file(&self.file)?, &self.file.display().to_string(), self.base)?,
        };
        if text.point().is_none() {
            say("note", "the digits have no point, and are lined up where they agree best");
        }
        let progress = Progress::until_result(&format!("computing {} digits", text.digits().len()));
        let verdict = number.verify(&text, &self.arithmetic.options())?;
        drop(progress);
        let name = number.name();
        let (outcome, line) = match verdict {
            Verdict::Agrees { digits, .. } => {
                (Outcome::Done, format!("ok: {digits} digits after the point agree with {name}"))
            }
            Verdict::Rounded { digits, agreeing, .. } => (
                Outcome::Done,
                format!(
                    "ok, rounded: this is {name} rounded to {digits} digits after the point; the first {agreeing} agree"
                ),
            ),
            Verdict::Wrong(mismatch) => (Outcome::CheckFailed, describe(&mismatch, name)),
            _ => (Outcome::CheckFailed, format!("wrong sign: it is not that of {name}")),
        };
        // The verdict is in the status too, so a closed pipe does not turn a failed check into a pass.
        let said = writeln!(Output::Stdout(io::stdout()), "{line}");
        if outcome == Outcome::Done {
            said?;
        }
        Ok(outcome)
    }
}

fn describe(Mismatch { position, place, found, expected, slip, .. }: &Mismatch, name: &str) -> String {
    let position = if *position == 0 {
        "before the point".into()
    } else {
        format!("at position {position} after the point")
    };
    let slip = match slip {
        Some(Slip::Changed) => "; this digit seems to have been changed",
        Some(Slip::Dropped) => "; a digit seems to have been dropped here",
        Some(Slip::Inserted) => "; this digit seems to have been inserted",
        _ => "",
    };
    format!(
        "wrong digit {position}, {place}: found {}, but {name} has {}{slip}",
        digit_char(*found),
        digit_char(*expected)
    )
}
