//! A formula that has been read or built, and not yet worked out.

use dashu_ratio::RBig;
use spigotlab_ball::cores::Cores;
use spigotlab_series::Series;
use spigotlab_series::fold::composition::Composition;
use spigotlab_series::fold::plan::Effort;

use crate::cruncher::functions as cruncher;
use crate::error::{Result, Text};
use crate::graph::node::Graph;
use crate::meaning::check::check;
use crate::meaning::lower::Lowering;
use crate::meaning::table::Names;
use crate::sums::dispatch::infinite;
use crate::syntax::parse::parse;
use crate::syntax::tree::{Expr, Kind};
use crate::value::likeness::Pair;
use crate::value::state::Value;

/// Cloning is cheap, and a clone is the same part of whatever it is joined into.
#[derive(Clone)]
#[must_use]
pub struct Formula(Expr);

impl Formula {
    /// Reads the syntax, and checks the names. Errors name `file` if the text is one's.
    pub fn parse(text: &str, file: Option<&str>) -> Result<Self> {
        let expr = parse(Text { content: text.into(), file: file.map(String::from) }, &Names, true)?;
        check(&expr)?;
        Ok(Self(expr))
    }

    /// Reads a formula file of y-cruncher.
    pub fn parse_cruncher(text: &str, file: &str) -> Result<Self> {
        cruncher::parse(Text { content: text.into(), file: Some(file.into()) }).map(Self)
    }

    /// Just this value.
    pub fn rational(value: RBig) -> Self {
        Self(Expr::number(value))
    }

    /// The value of a series.
    pub fn series(series: Series) -> Self {
        Self(Expr::new(Kind::Series(series), None))
    }

    /// The value of any terms.
    pub fn terms(form: Composition) -> Self {
        Self(Expr::new(Kind::Terms(form), None))
    }

    /// A function by its name in formulas, or `+`, `-`, `*` or `/`.
    pub fn apply(function: &'static str, arguments: &[&Self]) -> Self {
        let mut parts: Vec<Expr> = arguments.iter().map(|argument| argument.0.clone()).collect();
        let is_inverse = matches!(function, "-" | "/");
        let joined = |parts: &mut Vec<Expr>| {
            let last = parts.pop().map(|last| (is_inverse, last));
            parts.drain(..).map(|part| (false, part)).chain(last).collect()
        };
        Self(Expr::new(
            match function {
                "+" | "-" => Kind::Add(joined(&mut parts)),
                "*" | "/" => Kind::Multiply(joined(&mut parts)),
                _ => Kind::Call(function, parts),
            },
            None,
        ))
    }

    /// Checks every domain and proves every tail bound, looking as far as `effort` says.
    pub fn value(&self, effort: Effort, cores: Cores) -> Result<Value> {
        let mut lowering = Lowering::new(Graph::new(effort, cores), infinite);
        let root = lowering.whole(&self.0)?;
        Ok(Value::new(lowering.graph, root))
    }

    /// The same for two formulas in one graph, so that they share their parts.
    pub fn beside(&self, other: &Self, effort: Effort, cores: Cores) -> Result<Pair> {
        let mut lowering = Lowering::new(Graph::new(effort, cores), infinite);
        let sides = [lowering.whole(&self.0)?, lowering.whole(&other.0)?];
        Ok(Pair::new(lowering.graph, sides))
    }
}
