//! `spigotlab trace`

mod svg;
mod table;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use spigotlab_digits::{Number, Options, TraceStep, trace_conversion};

use crate::args::{base, count};
use crate::input::read_text;
use crate::output::Output;
use crate::status::say;

/// The exact state grows with every step, so a trace grows with the square of their number.
const MAX_STEPS: u64 = 10_000;
const MAX_DRAWN: u64 = 500;
const MAX_BYTES: usize = 200_000_000;

/// Show each consume and produce step of a stream, with its exact state and window
#[derive(Args)]
#[command(after_help = "\
Examples:
  spigotlab trace pi --steps 6
  spigotlab trace '0.(02)' --from 3 --to 7 --format svg -o quarter.svg")]
pub(super) struct Trace {
    /// A NUMBER as for `digits`; with --from or --to, a VALUE as for `convert`
    #[arg(value_name = "NUMBER|VALUE", allow_hyphen_values = true)]
    subject: String,
    /// The base of a NUMBER's digits [default: 10]
    #[arg(long, value_name = "B", value_parser = base, conflicts_with_all = ["from", "to"])]
    base: Option<u8>,
    /// The base that VALUE is written in [default: 10]
    #[arg(long, value_name = "A", value_parser = base)]
    from: Option<u8>,
    /// The base that VALUE is converted to [default: 10]
    #[arg(long, value_name = "B", value_parser = base)]
    to: Option<u8>,
    /// Steps to show: at most 10000, or 500 in a picture
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = count, allow_negative_numbers = true)]
    steps: u64,
    /// The layout
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Layout,
    /// Write to FILE, which is replaced only when the result is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Layout {
    /// One line a step
    #[default]
    Table,
    /// An array with one object a step
    Json,
    /// A picture of the window against the digit boundaries
    Svg,
}

impl Trace {
    pub(super) fn run(self) -> Result<()> {
        let limit = if self.format == Layout::Svg { MAX_DRAWN } else { MAX_STEPS };
        ensure!(self.steps <= limit, "--steps {} is past this format's limit of {limit}", self.steps);
        let (from, to) = (self.from.unwrap_or(10), self.base.or(self.to).unwrap_or(10));
        let (title, steps) = if self.from.or(self.to).is_some() {
            let value = read_text(self.subject.as_bytes(), "VALUE", from)?;
            if value.is_negative()
                || value.denominator().is_none() && value.integer().iter().any(|&digit| digit != 0)
            {
                say(
                    "note",
                    "the trace follows the digits after the point; the sign and the integer part do not stream",
                );
            }
            (
                format!("{} from base {from} to base {to}", self.subject),
                self.collect(trace_conversion(&value, to)?)?,
            )
        } else {
            let number = Number::resolve(&self.subject)?;
            (
                format!("{} in base {to}", number.name()),
                self.collect(number.trace(&Options::new().base(to).effort(MAX_STEPS))?)?,
            )
        };
        Output::open(self.output.as_deref())?.put(&match self.format {
            Layout::Table => table::render(&steps),
            Layout::Json => serde_json::to_string_pretty(&steps)? + "\n",
            Layout::Svg => svg::render(&title, &steps, to)?,
        })
    }

    fn collect(&self, steps: impl Iterator<Item = TraceStep>) -> Result<Vec<TraceStep>> {
        let mut bytes = 0;
        let sized = |(index, step): (usize, TraceStep)| {
            bytes += serde_json::to_string(&step)?.len();
            ensure!(
                bytes <= MAX_BYTES,
                "the trace is past the limit of {MAX_BYTES} bytes after {index} steps: ask for fewer"
            );
            Ok(step)
        };
        steps.take(self.steps as usize).enumerate().map(sized).collect()
    }
}

/// Such as `consume 2` or `produce 1`.
fn label(step: &TraceStep) -> String {
    let action = format!("{:?}", step.action).to_lowercase();
    step.digit.as_ref().map_or(action.clone(), |digit| format!("{action} {digit}"))
}

/// The window in decimals, rounded outward.
fn window_text(step: &TraceStep) -> String {
    let Some([lo, hi]) = &step.window else { return "unbounded".into() };
    let (lo, hi) = (lo.to_f64(), hi.to_f64());
    if lo.abs().max(hi.abs()) >= 1e9 {
        format!("{lo:.3e} .. {hi:.3e}")
    } else {
        format!("{:.4} .. {:.4}", (lo * 1e4).floor() / 1e4, (hi * 1e4).ceil() / 1e4)
    }
}
