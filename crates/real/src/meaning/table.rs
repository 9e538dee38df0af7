//! Every constant and function that a formula may name.

use spigotlab_series::catalogue;

use crate::error::Result;
use crate::functions::euler::EULER;
use crate::graph::node::{Graph, Id, Op};
use crate::meaning::{counting, elementary, operand, special};
use crate::syntax::cursor::Vocabulary;

use Rule::{Cases, Checked, Formula, Native};

#[derive(Clone, Copy)]
pub(crate) enum Rule {
    /// Checks the domain, and makes the node.
    Native(fn(&mut Graph, &[Id]) -> Result<Id>),
    /// A formula in the parameters.
    Formula(&'static str),
    /// Such a formula, which has a value outside the domain too, after a check of that.
    Checked(fn(&mut Graph, &[Id]) -> Result<()>, &'static str),
    /// Chooses such a formula.
    Cases(fn(&mut Graph, &[Id]) -> Result<&'static str>),
}

/// The names, the parameters, the rule, and the domain in words if the rule's own errors would not do.
/// A name may have several entries, with different counts of parameters. `..` repeats the last one.
pub(crate) struct Entry(
    pub(crate) &'static str,
    pub(crate) &'static str,
    pub(crate) Rule,
    pub(crate) &'static str,
);

#[rustfmt::skip]
const TABLE: &[Entry] = &[
    Entry("pi", "", Native(|graph, _| Ok(graph.node(Op::Pi, []))), ""),
    Entry("tau", "", Formula("2pi"), ""),
    Entry("e", "", Formula("exp(1)"), ""),
    Entry("phi golden goldenratio", "", Formula("(1 + sqrt(5))/2"), ""),
    Entry("eulergamma gamma euler", "", Native(|graph, _| Ok(graph.node(Op::Kernel(EULER), []))), ""),
    Entry("catalan", "", Native(|graph, _| operand::catalogued(graph, "catalan")), ""),
    Entry("apery zeta3", "", Formula("zeta(3)"), ""),
    Entry("ln2 log2", "", Formula("log(2)"), ""),
    Entry("sqrt2", "", Formula("sqrt(2)"), ""),
    Entry("degree deg", "", Formula("pi/180"), ""),

    Entry("pow power", "x y", Native(elementary::pow), ""),
    Entry("sqrt", "x", Formula("x^(1/2)"), "a number that is not negative"),
    Entry("cbrt cuberoot", "x", Formula("x^(1/3)"), ""),
    Entry("root surd", "x n", Formula("x^(1/n)"), "an index other than 0, which is odd if the number is negative"),
    Entry("hypot", "x y", Formula("sqrt(x^2 + y^2)"), ""),
    Entry("abs", "x", Native(elementary::abs), ""),
    Entry("sign sgn", "x", Native(elementary::sign), ""),
    Entry("floor", "x", Native(elementary::floor), ""),
    Entry("ceil ceiling", "x", Formula("-floor(-x)"), ""),
    Entry("round", "x", Native(elementary::round), ""),
    Entry("trunc", "x", Formula("sign(x) floor(abs(x))"), ""),
    Entry("frac", "x", Formula("x - floor(x)"), ""),
    Entry("mod", "x y", Formula("x - y floor(x/y)"), "a modulus other than 0"),
    Entry("min", "x ..", Native(|graph, x| elementary::extreme(graph, x, -1)), ""),
    Entry("max", "x ..", Native(|graph, x| elementary::extreme(graph, x, 1)), ""),

    Entry("exp", "x", Native(|graph, x| Ok(graph.exp(x[0]))), ""),
    Entry("expm1", "x", Formula("exp(x) - 1"), ""),
    Entry("log ln", "x", Native(elementary::log), ""),
    Entry("log ln", "x b", Formula("log(x)/log(b)"), "a positive number, and a positive base other than 1"),
    Entry("log2", "x", Formula("log(x)/log(2)"), "a positive number"),
    Entry("log10", "x", Formula("log(x)/log(10)"), "a positive number"),
    Entry("log1p", "x", Formula("log(1 + x)"), "a number above -1"),

    Entry("sin", "x", Native(|graph, x| Ok(graph.circular(Op::Sin, x[0]))), ""),
    Entry("cos", "x", Native(|graph, x| Ok(graph.circular(Op::Cos, x[0]))), ""),
    Entry("tan", "x", Formula("sin(x)/cos(x)"), "an angle whose cosine is not 0"),
    Entry("cot", "x", Formula("cos(x)/sin(x)"), "an angle whose sine is not 0"),
    Entry("sec", "x", Formula("1/cos(x)"), "an angle whose cosine is not 0"),
    Entry("csc cosec", "x", Formula("1/sin(x)"), "an angle whose sine is not 0"),
    Entry("atan arctan", "x", Native(|graph, x| Ok(graph.circular(Op::Atan, x[0]))), ""),
    Entry("atan2", "y x", Cases(elementary::atan2), ""),
    Entry("asin arcsin", "x", Formula("2atan(x/(1 + sqrt(1 - x^2)))"), "a number from -1 to 1"),
    Entry("acos arccos", "x", Formula("pi/2 - asin(x)"), "a number from -1 to 1"),
    Entry("acot arccot", "x", Cases(|graph, x| Ok(if graph.sign(x[0])?.is_eq() { "pi/2" } else { "atan(1/x)" })), ""),
    Entry("asec arcsec", "x", Formula("acos(1/x)"), "a number of size 1 or more"),
    Entry("acsc arccsc", "x", Formula("asin(1/x)"), "a number of size 1 or more"),

    Entry("sinh", "x", Formula("(exp(x) - 1/exp(x))/2"), ""),
    Entry("cosh", "x", Formula("(exp(x) + 1/exp(x))/2"), ""),
    Entry("tanh", "x", Formula("1 - 2/(exp(2x) + 1)"), ""),
    Entry("coth", "x", Formula("1 + 2/(exp(2x) - 1)"), "a number other than 0"),
    Entry("sech", "x", Formula("1/cosh(x)"), ""),
    Entry("csch cosech", "x", Formula("1/sinh(x)"), "a number other than 0"),
    Entry("asinh arcsinh arsinh", "x", Formula("log(x + sqrt(x^2 + 1))"), ""),
    Entry("acosh arccosh arcosh", "x", Formula("log(x + sqrt(x^2 - 1))"), "a number from 1 up"),
    Entry("atanh arctanh artanh", "x", Formula("log((1 + x)/(1 - x))/2"), "a number between -1 and 1"),
    Entry("acoth arccoth arcoth", "x", Formula("log((x + 1)/(x - 1))/2"), "a number of size above 1"),
    Entry("asech arcsech arsech", "x", Formula("acosh(1/x)"), "a number above 0, and not above 1"),
    Entry("acsch arccsch arcsch", "x", Formula("asinh(1/x)"), "a number other than 0"),

    Entry("agm", "x y", Native(special::agm), ""),
    Entry("agm", "x", Formula("agm(1, x)"), ""),
    Entry("erf", "x", Native(|graph, x| special::erf(graph, x[0], false)), ""),
    Entry("erfc", "x", Native(|graph, x| special::erf(graph, x[0], true)), ""),
    Entry("gamma gammafunction", "x", Native(|graph, x| special::gamma(graph, x[0])), ""),
    Entry("beta", "x y", Formula("gamma(x) gamma(y)/gamma(x + y)"), ""),
    Entry("digamma psi", "x", Native(special::digamma), ""),
    Entry("polygamma", "m x", Cases(special::polygamma), ""),
    Entry("zeta", "s", Native(special::zeta), ""),
    Entry("polylog", "s x", Formula("sum(x^k/k^s, k=1..inf)"), ""),
    Entry("besselj", "v x", Cases(|graph, x| special::bessel(graph, x, false)), ""),
    Entry("besseli", "v x", Cases(|graph, x| special::bessel(graph, x, true)), ""),

    Entry("factorial", "x", Formula("gamma(x + 1)"), "a number that is no negative integer"),
    Entry("factorial2 doublefactorial", "n", Native(counting::double_factorial), ""),
    Entry("binomial c binom choose", "x k", Cases(counting::binomial), ""),
    Entry("pochhammer rf risingfactorial", "x n", Native(special::pochhammer), ""),
    Entry("catalan catalannumber", "n", Formula("binomial(2n, n)/(n + 1)"), ""),
    Entry("fibonacci f fib", "n", Native(|graph, x| counting::fibonacci(graph, x[0], false)), ""),
    Entry("lucas l lucasl", "n", Native(|graph, x| counting::fibonacci(graph, x[0], true)), ""),
    Entry("harmonic h harmonicnumber", "n", Native(counting::harmonic), ""),
    Entry("harmonic h harmonicnumber", "n s", Checked(counting::check_harmonic, "sum(1/k^s, k=1..n)"), ""),
];

impl Entry {
    pub(crate) fn name(&self) -> &'static str {
        self.0.split(' ').next().unwrap_or_default()
    }

    fn is_called(&self, name: &str) -> bool {
        self.0.split(' ').any(|own| own == name)
    }

    fn takes(&self, count: usize) -> bool {
        self.1.split_whitespace().count() == count || self.1.ends_with("..") && count > 0
    }
}

/// The entry for a name in lower case. A constant has no arguments.
pub(crate) fn find(name: &str, arguments: usize) -> Option<&'static Entry> {
    TABLE.iter().find(|entry| entry.is_called(name) && entry.takes(arguments))
}

/// How a function is called, as in `log(x)` or `log(x, b)`.
pub(super) fn usage(name: &str) -> String {
    let entries = TABLE.iter().filter(|entry| entry.is_called(name) && !entry.1.is_empty());
    Vec::from_iter(entries.map(|entry| format!("`{name}({})`", entry.1.replace(' ', ", ")))).join(" or ")
}

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    TABLE
        .iter()
        .flat_map(|entry| entry.0.split(' '))
        .chain(catalogue::names())
        .chain(["sum", "product", "PCF"])
}

/// The table, and the catalogue of series.
pub(crate) struct Names;

impl Vocabulary for Names {
    fn function(&self, name: &str) -> Option<&'static str> {
        TABLE.iter().find(|entry| entry.is_called(name) && !entry.1.is_empty()).map(Entry::name)
    }

    fn is_constant(&self, name: &str) -> bool {
        find(name, 0).is_some() || catalogue::names().any(|known| known == name)
    }
}
