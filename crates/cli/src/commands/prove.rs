//! `spigotlab prove`

use anyhow::Result;
use clap::{Args, ValueEnum};

use crate::args::NumberArg;
use crate::output::Output;

/// Print a number's tail bounds, why they hold, and the digits gained per term
#[derive(Args)]
#[command(after_help = "\
Example:
  spigotlab prove pi-gosper")]
pub(super) struct Prove {
    #[command(flatten)]
    number: NumberArg,
    /// The layout
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Layout,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Layout {
    /// For a person to check
    #[default]
    Text,
    /// An array with one object for each series behind the number
    Json,
}

impl Prove {
    pub(super) fn run(self) -> Result<()> {
        let number = self.number.resolve()?;
        let proofs = number.proofs();
        Output::stdout().put(&match self.format {
            Layout::Json => serde_json::to_string_pretty(&proofs)? + "\n",
            Layout::Text if proofs.is_empty() => format!(
                "{} is rational: its digits come from exact division, and there is no tail to bound.\n",
                number.name()
            ),
            Layout::Text => proofs.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n\n"),
        })
    }
}
