//! Reads an expression as people write it.
//!
//! ```text
//! formula = "let" name "=" formula {"," name "=" formula} "in" formula | product {("+" | "-") product}
//! product = factor {["*" | "/"] factor}       without the sign, two numbers may not meet
//! factor  = ("+" | "-") factor | suffixed ["^" factor]
//! suffixed = atom {"!" | "!!" | superscript}
//! atom    = number | name | name "(" formula {"," formula} ")" | "(" formula ")" | "|" formula "|" | range
//! ```
//!
//! What people are known to read in two ways is refused; `ambiguity` has most of those checks.

use crate::error::{FormulaError, Result, Text};
use crate::syntax::ambiguity;
use crate::syntax::cursor::{Cursor, MAX_LENGTH, MAX_NAMES, Vocabulary};
use crate::syntax::literal::Literal;
use crate::syntax::ranges::{self, Grammar};
use crate::syntax::token::Token;
use crate::syntax::tree::{Expr, Kind};

/// Words that end an expression.
const KEYWORDS: &[&str] = &["in", "to"];
const GRAMMAR: Grammar = Grammar { formula, product, factor };

pub(crate) fn parse(text: Text, vocabulary: &dyn Vocabulary, keeps_places: bool) -> Result<Expr> {
    if text.content.len() > MAX_LENGTH {
        return Err(FormulaError::invalid(format!(
            "the formula is longer than the limit of {MAX_LENGTH} bytes"
        )));
    }
    let cursor = &mut Cursor::new(text, vocabulary, keeps_places);
    let whole = formula(cursor)?;
    // A pasted sentence ends in a full stop.
    cursor.take(".");
    match cursor.peek(0) {
        Token::End => Ok(whole),
        Token::Sign("=") => {
            Err(cursor.error(cursor.at, "a formula has no `=`: give one side, or give both to `equal`"))
        }
        Token::Sign(")" | "]" | "}") => Err(cursor.error(cursor.at, "this bracket closes nothing")),
        _ => Err(cursor.expected("an operator")),
    }
}

fn formula(cursor: &mut Cursor) -> Result<Expr> {
    let start = cursor.at;
    if cursor.take_word(&["let"]) {
        return cursor.nested(|cursor| definitions(cursor, start));
    }
    let mut terms = vec![(false, product(cursor)?)];
    while cursor.is(0, "+") || cursor.is(0, "-") {
        let is_subtracted = cursor.take("-") || !cursor.take("+");
        terms.push((is_subtracted, product(cursor)?));
    }
    Ok(if terms.len() == 1 { terms.remove(0).1 } else { cursor.node(start, Kind::Add(terms)) })
}

fn definitions(cursor: &mut Cursor, start: usize) -> Result<Expr> {
    let mut values = Vec::new();
    while values.is_empty() || cursor.take(",") {
        if values.len() == MAX_NAMES {
            return Err(
                cursor.error(cursor.at, format!("`let` defines more than the limit of {MAX_NAMES} names"))
            );
        }
        let name = ranges::name(cursor)?;
        cursor.expect("=")?;
        values.push((name, formula(cursor)?));
    }
    if !cursor.take_word(&["in"]) {
        return Err(cursor.expected("`in`"));
    }
    let body = formula(cursor)?;
    Ok(cursor.node(start, Kind::Let(values, body)))
}

/// Whether the next token starts a factor that needs no `*` before it.
fn is_juxtaposed(cursor: &Cursor) -> bool {
    match cursor.peek(0) {
        Token::Word(_) => !cursor.is_word(0, KEYWORDS),
        Token::Number(_) if cursor.spelling().starts_with('.') => false,
        // `n! 2^n` and `n^2 4^n` are products, but `1 000` is none.
        Token::Number(_) => match [cursor.behind(2), cursor.behind(1)] {
            [before, Some(Token::Number(_))] => {
                before == Some(&Token::Sign("^")) && cursor.is(1, "^") && !cursor.is_attached()
            }
            _ => true,
        },
        Token::Sign(sign) => ["(", "[", "{", "√", "∛"].contains(sign) || *sign == "|" && !cursor.in_bars,
        _ => false,
    }
}

fn product(cursor: &mut Cursor) -> Result<Expr> {
    let (start, mut slash) = (cursor.at, None);
    let mut factors = vec![(false, factor(cursor)?)];
    loop {
        if cursor.is(0, "*") || cursor.is(0, "/") {
            slash = cursor.is(0, "/").then_some(cursor.at);
            cursor.at += 1;
        } else if !is_juxtaposed(cursor) {
            break;
        } else if let Some(slash) = slash {
            factor(cursor)?;
            return Err(cursor.error(
                slash,
                "this is ambiguous: `a/b c` may mean `a/(b*c)` or `(a/b)*c`, so write one of those",
            ));
        }
        factors.push((slash.is_some(), factor(cursor)?));
    }
    Ok(if factors.len() == 1 { factors.remove(0).1 } else { cursor.node(start, Kind::Multiply(factors)) })
}

fn factor(cursor: &mut Cursor) -> Result<Expr> {
    cursor.nested(|cursor| {
        let start = cursor.at;
        if cursor.take("+") {
            return factor(cursor);
        }
        if cursor.take("-") {
            let size = factor(cursor)?;
            return Ok(cursor.node(start, Kind::Add(vec![(true, size)])));
        }
        let base = suffixed(cursor)?;
        if !cursor.take("^") {
            return Ok(base);
        }
        let first = cursor.at + usize::from(cursor.is(0, "-") || cursor.is(0, "+"));
        let exponent = factor(cursor)?;
        ambiguity::after_exponent(cursor, start, first)?;
        Ok(cursor.node(start, Kind::Call("pow", vec![base, exponent])))
    })
}

fn suffixed(cursor: &mut Cursor) -> Result<Expr> {
    let start = cursor.at;
    let value = atom(cursor)?;
    suffixes(cursor, start, value)
}

fn suffixes(cursor: &mut Cursor, start: usize, value: Expr) -> Result<Expr> {
    let kind = match cursor.peek(0) {
        Token::Sign("!!") if cursor.is(1, "!") || cursor.is(1, "!!") => {
            return Err(cursor
                .error(cursor.at, "only `!` and `!!` are factorials: for one of another, write `(n!)!`"));
        }
        Token::Superscript(_) if !cursor.is_attached() => {
            return Err(cursor
                .error(cursor.at, "a raised number must touch its base; for a root, write `root(x, n)`"));
        }
        Token::Sign("!") => Kind::Call("factorial", vec![value]),
        Token::Sign("!!") => Kind::Call("factorial2", vec![value]),
        Token::Superscript(exponent) => Kind::Call("pow", vec![value, Expr::number(exponent.clone())]),
        _ => return Ok(value),
    };
    cursor.at += 1;
    cursor.nested(|cursor| suffixes(cursor, start, cursor.node(start, kind)))
}

/// What stands between a bracket that has been taken and its `closing` one.
fn bracketed(cursor: &mut Cursor, closing: &str, is_list: bool) -> Result<Vec<Expr>> {
    let (opening, outside) = (cursor.at - 1, std::mem::replace(&mut cursor.in_bars, closing == "|"));
    let mut parts = vec![formula(cursor)?];
    while is_list && cursor.take(",") {
        parts.push(formula(cursor)?);
    }
    if *cursor.peek(0) == Token::End {
        cursor.at = opening;
        return Err(cursor.error(opening, "this bracket is never closed"));
    }
    cursor.in_bars = outside;
    cursor.expect(closing).map(|()| parts)
}

fn atom(cursor: &mut Cursor) -> Result<Expr> {
    let start = cursor.at;
    if let Some(closing) = cursor.open() {
        return Ok(bracketed(cursor, closing, false)?.remove(0));
    }
    if let Some(range) = ranges::read(cursor, &GRAMMAR) {
        return range;
    }
    let token = cursor.peek(0).clone();
    if !matches!(token, Token::Number(_) | Token::Word(_) | Token::Sign("|" | "√" | "∛"))
        || cursor.is_word(0, KEYWORDS)
    {
        return Err(cursor.expected("a number, a name or a bracket"));
    }
    ambiguity::in_literal(cursor)?;
    cursor.at += 1;
    let kind = match token {
        Token::Number(Literal { mantissa, exponent, .. }) if exponent.is_zero() => Kind::Number(mantissa),
        Token::Number(Literal { mantissa, base, exponent }) => {
            let scale = Expr::number(base).pow(Expr::number(exponent));
            Kind::Multiply(vec![(false, Expr::number(mantissa)), (false, scale)])
        }
        Token::Word(word) => return named(cursor, &word),
        Token::Sign("|") => Kind::Call("abs", bracketed(cursor, "|", false)?),
        sign => {
            Kind::Call(if sign == Token::Sign("√") { "sqrt" } else { "cbrt" }, vec![cursor.nested(suffixed)?])
        }
    };
    Ok(cursor.node(start, kind))
}

/// What follows a word, which has been taken.
fn named(cursor: &mut Cursor, word: &str) -> Result<Expr> {
    let (start, lower) = (cursor.at - 1, word.to_lowercase());
    let is_bare = |cursor: &Cursor| lower.len() > 1 && !cursor.vocabulary.is_constant(&lower);
    let Some(function) = cursor.vocabulary.function(&lower) else {
        ambiguity::after_constant(cursor, word)?;
        return Ok(cursor.node(start, Kind::Name(word.into())));
    };
    // sin^2(x) and sin²(x)
    let (power, length) = match (cursor.peek(0), cursor.peek(1)) {
        (Token::Sign("^"), Token::Number(power)) if power.exponent.is_zero() => {
            (Some(power.mantissa.clone()), 2)
        }
        (Token::Superscript(power), _) if *power > 0.into() => (Some(power.clone().into()), 1),
        _ => (None, 0),
    };
    let power = power.filter(|_| lower.len() > 1 && cursor.is(length, "("));
    cursor.at += if power.is_some() { length } else { 0 };
    let arguments = match cursor.open() {
        Some(closing) => {
            let arguments = bracketed(cursor, closing, true)?;
            ambiguity::after_call(cursor, start, function, closing, arguments.len())?;
            arguments
        }
        None if is_bare(cursor) && is_juxtaposed(cursor) => {
            let argument = cursor.nested(atom)?;
            let goes_on =
                matches!(cursor.peek(0), Token::Superscript(_) | Token::Sign("^" | "!" | "!!" | "/"))
                    || cursor.is(0, "*") && cursor.is_attached();
            if goes_on || is_juxtaposed(cursor) {
                return Err(cursor.error(
                    start,
                    format!("it is not clear where the argument of `{word}` ends: put it in brackets"),
                ));
            }
            vec![argument]
        }
        None if lower.len() > 1
            && is_juxtaposed(cursor)
            && (lower == "log2" || matches!(cursor.peek(0), Token::Number(_))) =>
        {
            let why =
                format!("this is ambiguous: `{word}` is a constant and a function, so write `*` or brackets");
            return Err(cursor.error(start, why));
        }
        None => return Ok(cursor.node(start, Kind::Name(word.into()))),
    };
    let call = cursor.node(start, Kind::Call(function, arguments));
    Ok(match power {
        Some(power) => cursor.node(start, Kind::Call("pow", vec![call, Expr::number(power)])),
        None => call,
    })
}
