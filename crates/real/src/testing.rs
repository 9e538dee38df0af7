//! What the unit tests share.

use fastrand::Rng;
use spigotlab_ball::cores::Cores;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::precision::Precision;
use spigotlab_series::fold::plan::Effort;

use crate::error::{Result, Text};
use crate::formula::Formula;
use crate::graph::node::{Graph, Id};
use crate::meaning::lower::Lowering;
use crate::meaning::table::Names;
use crate::sums::dispatch::infinite;
use crate::syntax::parse::parse;
use crate::syntax::tree::Expr;
use crate::value::state::Value;

/// No exact decision shows that this is 1.
pub(crate) const UNPROVED_ONE: &str = "(sin(1)^2 + cos(1)^2)";
const EFFORT: Effort = Effort { bits: 400, terms: 20_000 };

pub(crate) fn lowering() -> Lowering {
    Lowering::new(Graph::new(EFFORT, Cores::ONE), infinite)
}

pub(crate) fn lowered(text: &str) -> Result<(Graph, Id)> {
    let mut lowering = lowering();
    lowering.whole(&expr(text)).map(|id| (lowering.graph, id))
}

pub(crate) fn value(text: &str) -> Result<Value> {
    Formula::parse(text, None)?.value(EFFORT, Cores::ONE)
}

/// Whether two formulas have values within 2^-100 of each other. No exact decision goes into this.
pub(crate) fn agree(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|text| {
        let (mut graph, id) = lowered(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        graph.within(id, -104).unwrap().clone()
    });
    Precision::of(64).sub(&a, &b).most().top() <= -100
}

pub(crate) fn expr(text: &str) -> Expr {
    parse(Text { content: text.into(), file: None }, &Names, true).unwrap()
}

/// Fills each `#` of a random pattern with a smaller formula, and each `$` with a small positive integer.
pub(crate) fn grown(rng: &mut Rng, leaves: &[&str], patterns: &[&str], depth: u32) -> String {
    let from = if depth == 0 || rng.u8(..6) == 0 { leaves } else { patterns };
    let pattern = from[rng.usize(..from.len())];
    let fill = |c: char| match c {
        '#' => format!("({})", grown(rng, leaves, patterns, depth - 1)),
        '$' => rng.u8(1..7).to_string(),
        _ => c.into(),
    };
    pattern.chars().map(fill).collect()
}

/// Whether some number may be in both.
pub(crate) fn meet(a: &Interval, b: &Interval) -> bool {
    Precision::of(400).sub(&a.middle(), b).least() <= a.radius
}
