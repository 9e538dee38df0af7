//! `spigotlab list`

use std::fmt::Write;

use anyhow::Result;
use clap::Args;
use spigotlab_backend::{Backend, BackendError, Integer, Visitor, fallback};
use spigotlab_digits::catalogue;

use crate::output::Output;

/// List the catalogue of numbers, and the backends
#[derive(Args)]
#[command(after_help = "\
Example:
  spigotlab list")]
pub(super) struct List;

struct Describe;

impl Visitor for Describe {
    type Output = String;

    fn visit<I: Integer>(self) -> String {
        let fallbacks: Vec<_> = fallback::used_by::<I>().iter().map(ToString::to_string).collect();
        let fallbacks = if fallbacks.is_empty() {
            String::new()
        } else {
            format!("; fallbacks: {}", fallbacks.join(", "))
        };
        format!("{} ({}){fallbacks}", I::CRATES.join(", "), I::LICENCE)
    }
}

impl List {
    pub(super) fn run(self) -> Result<()> {
        let mut text = String::from(
            "Numbers:\n  pi              pi-chudnovsky on the block engine, and pi-leibniz on the others\n",
        );
        for series in catalogue() {
            writeln!(text, "  {:<16}{} [{}]", series.name(), series.description(), series.source())?;
        }
        text += "  Also formulas (22/7, pi*e), and paths of files.\n\nBackends:\n";
        let mut missing = String::new();
        for backend in Backend::ALL {
            match backend.visit(Describe) {
                Ok(about) if *backend == Backend::default() => {
                    writeln!(text, "  {backend:<16}{about}; the default")?
                }
                Ok(about) => writeln!(text, "  {backend:<16}{about}")?,
                Err(BackendError::NotCompiled { feature, .. }) => write!(missing, " `--features {feature}`")?,
                Err(error) => return Err(error.into()),
            }
        }
        if !missing.is_empty() {
            writeln!(text, "  More are built in with{missing}.")?;
        }
        Output::stdout().put(&text)
    }
}
