//! The `spigotlab` program.

mod args;
mod commands;
mod memory;
mod output;
mod progress;
mod status;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    status::report(commands::Cli::parse().run())
}
