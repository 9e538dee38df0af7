//! Spellings that the grammar could read, but that mean something else to some who write them.

use crate::error::Result;
use crate::syntax::cursor::Cursor;
use crate::syntax::literal::MINUS;
use crate::syntax::token::Token;

/// `2e+1` is 20, or a sum with Euler's number. `2e-1` is in doubt only where `e` is a name too.
pub(super) fn in_literal(cursor: &Cursor) -> Result<()> {
    let Some((factor, exponent)) = cursor.spelling().split_once('e') else { return Ok(()) };
    let negative = MINUS.iter().find_map(|minus| exponent.strip_prefix(minus)).filter(|_| cursor.names_e);
    let is_short = exponent.strip_prefix('+').or(negative).is_some_and(|digits| digits.len() == 1);
    if is_short && factor.parse::<u16>().is_ok_and(|factor| factor > 1) {
        let why = format!(
            "this is ambiguous: for Euler's number write `{factor}*e`, and for a power of ten `{factor}.0e{exponent}`"
        );
        return Err(cursor.error(cursor.at, why));
    }
    Ok(())
}

/// `e^2pi` and `e^π√163`. The power began at token `start`, and its exponent's size at `first`.
pub(super) fn after_exponent(cursor: &mut Cursor, start: usize, first: usize) -> Result<()> {
    let goes_on = matches!(cursor.peek(0), Token::Word(_) | Token::Sign("√" | "∛")) && cursor.is_attached();
    if cursor.at == first + 1 && goes_on {
        cursor.at += 1;
        let why = "this is ambiguous: `a^2b` may mean `a^(2b)` or `a^2*b`, so write one of those";
        return Err(cursor.error(start, why));
    }
    Ok(())
}

/// `phi(n)`, `pi(100)` and `euler(4)` are functions of number theory. `word` has been taken.
pub(super) fn after_constant(cursor: &mut Cursor, word: &str) -> Result<()> {
    let is_call = match word.to_lowercase().as_str() {
        "phi" | "euler" => true,
        "pi" | "tau" => cursor.is(2, ")"),
        _ => false,
    };
    if is_call && cursor.is(0, "(") && cursor.is_attached() {
        let start = cursor.at - 1;
        cursor.at += if cursor.is(2, ")") { 3 } else { 0 };
        let why = format!("`{word}` is a constant here, and no function: to multiply, write `*`");
        return Err(cursor.error(start, why));
    }
    Ok(())
}

/// Calls as Mathematica, Maple and LaTeX write them. This one has `count` arguments, and has just closed.
pub(super) fn after_call(
    cursor: &Cursor,
    start: usize,
    function: &str,
    closing: &str,
    count: usize,
) -> Result<()> {
    let why = match (function, closing) {
        ("log", "]") if count == 2 => {
            "this is ambiguous, since Mathematica puts the base first: write `log(x, base)`"
        }
        ("log", "]") if cursor.is(0, "(") && cursor.is_attached() => {
            "this is ambiguous, since Maple puts the base in square brackets: write `log(x, base)`, or a `*`"
        }
        (_, "]" | "}") if cursor.is(0, "{") && cursor.is_attached() => {
            "this looks like LaTeX: write `a/b` or `root(x, n)`, or a `*` to multiply"
        }
        _ => return Ok(()),
    };
    Err(cursor.error(start, why))
}
