//! Walks a tree, and makes its nodes.

use std::collections::HashMap;

use dashu_int::IBig;

use crate::error::{FormulaError, Result, Text};
use crate::graph::node::{Graph, Id};
use crate::meaning::counting::integer;
use crate::meaning::operand;
use crate::meaning::scope::Scope;
use crate::meaning::table::{self, Entry, Names, Rule};
use crate::syntax::parse::parse;
use crate::syntax::tree::{Expr, Kind, Name, Range};

/// The most terms in all the finite sums and products of one formula.
pub(crate) const MAX_TERMS: u64 = 200_000;
/// The most nodes in one graph.
const MAX_NODES: usize = 3_000_000;
/// How deep the walk may go, through definitions and built-in formulas too.
const MAX_DEPTH: usize = 400;

/// The meaning of an infinite sum, product or continued fraction, which is built on this walk.
pub(crate) type Infinite = fn(&mut Lowering, &Expr, &Scope) -> Result<Id>;

pub(crate) struct Lowering {
    pub(crate) graph: Graph,
    pub(crate) infinite: Infinite,
    /// The nodes of trees that need no scope. Keeping each tree keeps its identity its own.
    closed: HashMap<usize, (Expr, Id)>,
    formulas: HashMap<&'static str, Expr>,
    depth: usize,
    terms: u64,
}

impl Lowering {
    pub(crate) fn new(graph: Graph, infinite: Infinite) -> Self {
        Self { graph, infinite, closed: HashMap::new(), formulas: HashMap::new(), depth: 0, terms: 0 }
    }

    /// The node of a whole formula. Parts that a program has joined may be of any depth, so they are
    /// taken from the inside out.
    pub(crate) fn whole(&mut self, expr: &Expr) -> Result<Id> {
        let (scope, mut stack) = (Scope::default(), vec![(expr, false)]);
        while let Some((expr, is_ready)) = stack.pop() {
            let is_joined = expr.place().is_none()
                && matches!(expr.kind(), Kind::Add(_) | Kind::Multiply(_) | Kind::Call(..));
            if is_ready || !is_joined || self.closed.contains_key(&expr.identity()) {
                self.lower(expr, &scope)?;
            } else {
                stack.push((expr, true));
                stack.extend(expr.kind().parts().into_iter().rev().map(|part| (part.0, false)));
            }
        }
        self.lower(expr, &scope)
    }

    /// Takes one step further in, for this walk or for another over the same tree.
    pub(crate) fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(FormulaError::invalid(format!(
                "the definitions are nested past the limit of {MAX_DEPTH} levels"
            )));
        }
        if self.graph.len() > MAX_NODES {
            return Err(FormulaError::invalid(format!(
                "the formula has more than the limit of {MAX_NODES} operations"
            )));
        }
        Ok(())
    }

    /// Whether the next term of a long sum had better have a new graph.
    pub(crate) fn is_crowded(&self) -> bool {
        self.graph.len() > MAX_NODES / 300 || self.terms > MAX_TERMS / 4
    }

    pub(crate) fn ascend(&mut self) {
        self.depth -= 1;
    }

    pub(crate) fn lower(&mut self, expr: &Expr, scope: &Scope) -> Result<Id> {
        if let Kind::Number(value) = expr.kind() {
            return Ok(self.graph.rational(value.clone()));
        }
        let is_closed = scope.is_closed(expr);
        if let Some((_, id)) = self.closed.get(&expr.identity()).filter(|_| is_closed) {
            return Ok(*id);
        }
        let result = self.descend().and_then(|()| self.by_kind(expr, scope));
        self.ascend();
        let id = result
            .and_then(|id| self.graph.check_size(id).map(|()| id))
            .map_err(|error| error.at(expr.place()))?;
        if is_closed {
            self.closed.insert(expr.identity(), (expr.clone(), id));
        }
        Ok(id)
    }

    fn by_kind(&mut self, expr: &Expr, scope: &Scope) -> Result<Id> {
        match expr.kind() {
            Kind::Number(value) => Ok(self.graph.rational(value.clone())),
            Kind::Name(name) => self.named(name, scope),
            Kind::Series(series) => operand::series(&mut self.graph, series),
            Kind::Terms(form) => operand::terms(&mut self.graph, form),
            Kind::Add(parts) => {
                let [added, subtracted] = self.sides(parts, scope, false)?.map(|side| self.graph.sum(side));
                Ok(self.graph.sub(added, subtracted))
            }
            Kind::Multiply(parts) => {
                let [above, below] = self.sides(parts, scope, true)?.map(|side| self.graph.product(side));
                Ok(self.graph.div(above, below))
            }
            Kind::Call(name, arguments) => self.call(name, arguments, scope),
            Kind::Let(values, body) => {
                let mut scope = scope.clone();
                for (name, value) in values {
                    scope = scope.bind(name, value, &scope);
                    self.named(name, &scope)?;
                }
                self.lower(body, &scope)
            }
            Kind::Range(range @ Range { to: Some(to), .. }) => {
                let (from, to) = (self.integer(&range.from, scope)?, self.integer(to, scope)?);
                let count = (to - &from + range.step).max(IBig::ZERO) / range.step;
                let terms = self.terms(range, scope, &from, u64::try_from(count).unwrap_or(u64::MAX))?;
                Ok(if range.is_product { self.graph.product(terms) } else { self.graph.sum(terms) })
            }
            Kind::Range(_) | Kind::Fraction { .. } => (self.infinite)(self, expr, scope),
        }
    }

    /// The plain parts, and those that are subtracted or divide.
    fn sides(&mut self, parts: &[(bool, Expr)], scope: &Scope, divides: bool) -> Result<[Vec<Id>; 2]> {
        let mut sides = [Vec::new(), Vec::new()];
        for (is_inverse, part) in parts {
            let id = self.lower(part, scope)?;
            if *is_inverse && divides {
                self.graph.require_divisor(id).map_err(|error| error.at(part.place()))?;
            }
            sides[usize::from(*is_inverse)].push(id);
        }
        Ok(sides)
    }

    /// An end of a range.
    pub(crate) fn integer(&mut self, expr: &Expr, scope: &Scope) -> Result<IBig> {
        let id = self.lower(expr, scope)?;
        integer(&mut self.graph, id, "the end of a range").map_err(|error| error.at(expr.place()))
    }

    /// The first `count` terms of a range that starts at `from`.
    pub(crate) fn terms(&mut self, range: &Range, scope: &Scope, from: &IBig, count: u64) -> Result<Vec<Id>> {
        self.terms = self.terms.saturating_add(count);
        if self.terms > MAX_TERMS {
            return Err(FormulaError::invalid(format!(
                "the finite ranges have more than the limit of {MAX_TERMS} terms"
            )));
        }
        (0..count).map(|j| self.term(range, scope, from + IBig::from(j) * range.step)).collect()
    }

    /// The term at one index. An error names that.
    pub(crate) fn term(&mut self, range: &Range, scope: &Scope, index: IBig) -> Result<Id> {
        let inside = scope.bind(&range.index, &Expr::number(index.clone()), &Scope::default());
        self.lower(&range.body, &inside).map_err(|error| match error.is_domain() {
            true => error.reworded(|message| format!("{message}, at {} = {index}", range.index)),
            false => error,
        })
    }

    fn named(&mut self, name: &str, scope: &Scope) -> Result<Id> {
        let Some(binding) = scope.find(name) else {
            let lower = name.to_lowercase();
            return match table::find(&lower, 0) {
                Some(_) => self.call(&lower, &[], scope),
                None => operand::catalogued(&mut self.graph, &lower),
            };
        };
        if let Some(id) = binding.node(&self.graph) {
            return Ok(id);
        }
        let (expr, home) = binding
            .meaning
            .as_ref()
            .ok_or_else(|| FormulaError::invalid("this may not depend on the index"))?;
        self.lower(expr, home).inspect(|&id| binding.remember(&self.graph, id))
    }

    /// A built-in formula, and the scope in which its parameters stand for the arguments.
    pub(crate) fn unfold(
        &mut self,
        entry: &Entry,
        formula: &'static str,
        arguments: &[Expr],
        scope: &Scope,
    ) -> Result<(Expr, Scope)> {
        if !self.formulas.contains_key(formula) {
            self.formulas
                .insert(formula, parse(Text { content: formula.into(), file: None }, &Names, false)?);
        }
        let parameters = entry.1.split_whitespace().map(Name::from).zip(arguments);
        let inside =
            parameters.fold(Scope::default(), |inside, (name, argument)| inside.bind(&name, argument, scope));
        Ok((self.formulas[formula].clone(), inside))
    }

    fn call(&mut self, name: &str, arguments: &[Expr], scope: &Scope) -> Result<Id> {
        let entry = table::find(name, arguments.len()).ok_or_else(|| {
            FormulaError::invalid(format!("no function `{name}` takes {} arguments", arguments.len()))
        })?;
        let ids = arguments.iter().map(|argument| self.lower(argument, scope)).collect::<Result<Vec<_>>>()?;
        let formula = match entry.2 {
            Rule::Native(rule) => return rule(&mut self.graph, &ids),
            Rule::Formula(formula) => formula,
            Rule::Checked(check, formula) => check(&mut self.graph, &ids).map(|()| formula)?,
            Rule::Cases(choose) => choose(&mut self.graph, &ids)?,
        };
        let (body, inside) = self.unfold(entry, formula, arguments, scope)?;
        for (binding, id) in entry.1.split_whitespace().filter_map(|name| inside.find(name)).zip(ids) {
            binding.remember(&self.graph, id);
        }
        self.lower(&body, &inside).map_err(|error| match entry.3 {
            domain if domain.is_empty() || error.is_placed() => error,
            domain if error.is_domain() => error.reworded(|_| format!("`{name}` needs {domain}")),
            _ => error.asking(&format!("whether this is in the domain of `{name}`")),
        })
    }
}
