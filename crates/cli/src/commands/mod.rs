//! One file for each command.

mod bench;
mod cfrac;
mod completions;
mod convert;
mod digits;
mod equal;
mod list;
mod man;
mod prove;
mod trace;
mod verify;

use anyhow::Result;
use clap::{Parser, Subcommand};
use spigotlab_backend::Backend;

use crate::status::Outcome;

/// Streams proved digits of series and formulas, converts and verifies digits, and compares bignum crates
#[derive(Parser)]
#[command(name = "spigotlab", version, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Example:
  spigotlab digits pi -n 1000

Exit status: 0 done, 1 a check failed, 2 bad usage or input, 3 undecided;
129 after SIGHUP, 130 after SIGINT, 143 after SIGTERM.";

#[derive(Subcommand)]
enum Command {
    Digits(digits::Digits),
    Equal(equal::Equal),
    Cfrac(cfrac::Cfrac),
    Trace(trace::Trace),
    Convert(convert::Convert),
    Verify(verify::Verify),
    List(list::List),
    Prove(prove::Prove),
    Bench(bench::Bench),
    Completions(completions::Completions),
    Man(man::Man),
}

impl Cli {
    /// The backend of a command that does long arithmetic in this process.
    pub(crate) fn backend(&self) -> Option<Backend> {
        let arithmetic = match &self.command {
            Command::Digits(command) => &command.arithmetic,
            Command::Equal(command) => &command.arithmetic,
            Command::Cfrac(command) => &command.arithmetic,
            Command::Convert(command) => &command.arithmetic,
            Command::Verify(command) => &command.arithmetic,
            _ => return None,
        };
        Some(arithmetic.backend)
    }

    pub(crate) fn run(self) -> Result<Outcome> {
        match self.command {
            Command::Verify(command) => return command.run(),
            Command::Equal(command) => return command.run(),
            Command::Bench(command) => return command.run(),
            Command::Digits(command) => command.run(),
            Command::Cfrac(command) => command.run(),
            Command::Trace(command) => command.run(),
            Command::Convert(command) => command.run(),
            Command::List(command) => command.run(),
            Command::Prove(command) => command.run(),
            Command::Completions(command) => command.run(),
            Command::Man(command) => command.run(),
        }?;
        Ok(Outcome::Done)
    }
}
