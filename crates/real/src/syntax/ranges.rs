//! Sums, products and continued fractions, in the notations that they are published in.

use crate::error::Result;
use crate::syntax::cursor::Cursor;
use crate::syntax::token::Token;
use crate::syntax::tree::{Expr, Kind, Name, Range};

const SUMS: &[&str] = &["sum", "nsum", "summation", "suminf", "sumalt", "sumpos"];
const PRODUCTS: &[&str] = &["product", "prod", "nproduct", "prodinf"];
const INFINITY: &[&str] = &["inf", "infinity", "infty", "oo"];

/// The readers of the expressions inside a range.
pub(super) struct Grammar {
    pub(super) formula: fn(&mut Cursor) -> Result<Expr>,
    pub(super) product: fn(&mut Cursor) -> Result<Expr>,
    pub(super) factor: fn(&mut Cursor) -> Result<Expr>,
}

/// An end of `None` is infinite.
struct Indexes {
    name: Name,
    from: Option<Expr>,
    to: Option<Expr>,
    /// The remainder that the index leaves when it is halved, if only one does.
    parity: Option<u8>,
}

pub(super) fn name(cursor: &mut Cursor) -> Result<Name> {
    let Token::Word(word) = cursor.peek(0) else { return Err(cursor.expected("a name")) };
    let name = word.as_str().into();
    cursor.at += 1;
    Ok(name)
}

/// `None`, with nothing taken, if no range starts here.
pub(super) fn read(cursor: &mut Cursor, grammar: &Grammar) -> Option<Result<Expr>> {
    let (start, is_product) = (cursor.at, cursor.is_word(0, PRODUCTS));
    if cursor.take_word(&["pcf"]) {
        return Some(fraction(cursor, grammar, start));
    }
    if !cursor.take_word(SUMS) && !cursor.take_word(PRODUCTS) {
        return None;
    }
    let parts = if cursor.take("_") || cursor.is(0, "{") {
        subscripted(cursor, grammar)
    } else {
        called(cursor, grammar)
    };
    Some(parts.map(|(indexes, body)| assemble(cursor, start, is_product, indexes, body)))
}

/// `PCF(a, b)`.
fn fraction(cursor: &mut Cursor, grammar: &Grammar, start: usize) -> Result<Expr> {
    let closing = cursor.open().ok_or_else(|| cursor.expected("`(`"))?;
    let a = (grammar.formula)(cursor)?;
    cursor.expect(",")?;
    let b = (grammar.formula)(cursor)?;
    cursor.expect(closing)?;
    let is_used = |index: &&str| a.free().iter().chain(b.free()).any(|name| **name == **index);
    let index = ["n", "k"].into_iter().find(is_used).unwrap_or("n").into();
    Ok(cursor.node(start, Kind::Fraction { index, a, b }))
}

/// `{n>=0} body`, `{n=1..oo} body`, `{n=1}^{oo} body`, `{1<=n<=9} body` or `{n>0, n odd} body`.
fn subscripted(cursor: &mut Cursor, grammar: &Grammar) -> Result<(Indexes, Expr)> {
    let closing = cursor.open().ok_or_else(|| cursor.expected("a range such as `{n>=0}`"))?;
    let one = || Expr::number(1);
    let is_named_first = [">=", ">", "="].iter().any(|sign| cursor.is(1, sign));
    let (mut indexes, mut is_open) = (Indexes { name: "".into(), from: None, to: None, parity: None }, false);
    if is_named_first {
        indexes.name = name(cursor)?;
        if cursor.take("=") {
            indexes.from = end(cursor, grammar.formula, true)?;
            is_open = !cursor.take("..") && !cursor.take_word(&["to"]);
            indexes.to = if is_open { None } else { end(cursor, grammar.formula, false)? };
        } else {
            let is_strict = !cursor.take(">=") && cursor.take(">");
            let from = (grammar.formula)(cursor)?;
            indexes.from = Some(if is_strict { from.plus(one()) } else { from });
        }
    } else {
        let is_strict = |cursor: &mut Cursor| match cursor.take("<") {
            true => Ok(true),
            false if cursor.take("<=") => Ok(false),
            false => Err(cursor.expected("a range such as `n>=0` or `n=1..9`")),
        };
        let (from, step_up) = (end(cursor, grammar.formula, true)?, is_strict(cursor)?);
        indexes.name = name(cursor)?;
        if from.as_ref().is_some_and(
            |from| matches!(from.kind(), Kind::Name(own) if own.eq_ignore_ascii_case(&indexes.name)),
        ) {
            let why = "names that differ only in case are the same: write the range as `n=1..m`";
            return Err(cursor.error(cursor.at - 3, why));
        }
        indexes.from = from.map(|from| if step_up { from.plus(one()) } else { from });
        if !cursor.is(0, closing) && !cursor.is(0, ",") {
            let (step_down, to) = (is_strict(cursor)?, end(cursor, grammar.formula, false)?);
            indexes.to = to.map(|to| if step_down { to.minus(one()) } else { to });
        }
    }
    if cursor.take(",") {
        cursor.take_word(&[&indexes.name]);
        indexes.parity =
            (0..).zip(["even", "odd"]).find(|word| cursor.take_word(&[word.1])).map(|word| word.0);
        if indexes.parity.is_none() {
            return Err(cursor.error(cursor.at, "the only conditions on an index are `odd` and `even`"));
        }
    }
    cursor.expect(closing)?;
    if is_open {
        if !cursor.take("^") {
            return Err(cursor.error(cursor.at - 1, "the range has no end: write `n>=1`, or `n=1..9`"));
        }
        indexes.to = match cursor.open() {
            Some(closing) => {
                end(cursor, grammar.formula, false).and_then(|to| cursor.expect(closing).map(|()| to))?
            }
            None => end(cursor, grammar.factor, false)?,
        };
    }
    Ok((indexes, (grammar.product)(cursor)?))
}

/// `(body, n=0..inf)`, `(body, (n, 0, oo))`, `[body, {n, 0, Infinity}]`, `(body, n, 0, inf)`, or gp's
/// `(n=0, 9, body)` and `(n=0, body)`.
fn called(cursor: &mut Cursor, grammar: &Grammar) -> Result<(Indexes, Expr)> {
    let closing = cursor.open().ok_or_else(|| cursor.expected("`(` or `_{`"))?;
    let (name, from, to, body);
    if cursor.is(1, "=") {
        name = self::name(cursor)?;
        cursor.expect("=")?;
        from = end(cursor, grammar.formula, true)?;
        cursor.expect(",")?;
        let next = end(cursor, grammar.formula, false)?;
        (to, body) = match (cursor.take(","), next) {
            (true, to) => (to, (grammar.formula)(cursor)?),
            (false, Some(body)) => (None, body),
            (false, None) => return Err(cursor.expected("`,`")),
        };
    } else {
        body = (grammar.formula)(cursor)?;
        if !cursor.take(",") {
            return Err(cursor.expected("a range such as `, n=0..inf`"));
        }
        let inner = cursor.open();
        name = self::name(cursor)?;
        let separator = if cursor.take("=") { ".." } else { cursor.expect(",").map(|()| ",")? };
        // Mathematica's {n, Infinity} starts at 1.
        if inner == Some("}") && cursor.is(1, "}") {
            (from, to) = (Some(Expr::number(1)), end(cursor, grammar.formula, false)?);
        } else {
            from = end(cursor, grammar.formula, true)?;
            cursor.expect(separator)?;
            to = end(cursor, grammar.formula, false)?;
        }
        inner.map_or(Ok(()), |inner| cursor.expect(inner))?;
    }
    cursor.expect(closing)?;
    Ok((Indexes { name, from, to, parity: None }, body))
}

/// An end of a range; `None` for the infinity on its own side.
fn end(cursor: &mut Cursor, read: fn(&mut Cursor) -> Result<Expr>, is_lower: bool) -> Result<Option<Expr>> {
    let (start, is_negative) = (cursor.at, cursor.is(0, "-"));
    let signs = usize::from(is_negative || cursor.is(0, "+"));
    if !cursor.is_word(signs, INFINITY) {
        return read(cursor).map(Some);
    }
    cursor.at += signs + 1;
    if is_negative == is_lower {
        Ok(None)
    } else {
        Err(cursor.error(start, "a range runs upward, so it cannot have this end"))
    }
}

/// A range that has no lower end is walked downward, and one that has neither end is two ranges.
fn assemble(cursor: &Cursor, start: usize, is_product: bool, indexes: Indexes, body: Expr) -> Expr {
    let Indexes { name, from, to, parity } = indexes;
    let walk = |from: Expr, to: Option<Expr>, direction: i64| {
        let (from, step) = match parity {
            None => (from, direction),
            Some(parity) => {
                let skipped = Expr::call("mod", [from.clone().plus(Expr::number(parity)), Expr::number(2)]);
                (from.plus(skipped.times(Expr::number(direction))), 2 * direction)
            }
        };
        cursor.node(
            start,
            Kind::Range(Range { is_product, index: name.clone(), from, to, step, body: body.clone() }),
        )
    };
    match (from, to) {
        (Some(from), to) => walk(from, to, 1),
        (None, Some(to)) => walk(to, None, -1),
        (None, None) => {
            let halves =
                vec![(false, walk(Expr::number(0), None, 1)), (false, walk(Expr::number(-1), None, -1))];
            cursor.node(start, if is_product { Kind::Multiply(halves) } else { Kind::Add(halves) })
        }
    }
}
