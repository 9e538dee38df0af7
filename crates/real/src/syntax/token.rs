//! The words and signs of a formula, with pasted symbols made plain.

use std::ops::Range;

use dashu_int::IBig;
use spigotlab_backend::Integer;

use crate::syntax::literal::{self, Literal};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Each sign by its spellings. A longer spelling comes before its own start.
const SIGNS: &[(&str, &[&str])] = &[
    ("^", &["^", "**"]),
    ("!!", &["!!", "‼"]),
    ("..", &["...", "..", "…"]),
    (">=", &[">=", "≥", "⩾"]),
    ("<=", &["<=", "≤", "⩽"]),
    ("+", &["+"]),
    ("-", &literal::MINUS),
    ("*", &["*", "×", "·", "⋅", "∗"]),
    ("/", &["/", "÷", "⁄", "∕"]),
    ("!", &["!"]),
    (">", &[">"]),
    ("<", &["<"]),
    ("=", &["="]),
    (",", &[","]),
    ("_", &["_"]),
    ("|", &["|"]),
    (".", &["."]),
    ("(", &["("]),
    (")", &[")"]),
    ("[", &["["]),
    ("]", &["]"]),
    ("{", &["{"]),
    ("}", &["}"]),
    ("√", &["√"]),
    ("∛", &["∛"]),
];

/// Symbols that stand for a name, even with a letter right after them.
const SYMBOLS: [(char, &str); 12] = [
    ('π', "pi"),
    ('τ', "tau"),
    ('φ', "phi"),
    ('ϕ', "phi"),
    ('γ', "eulergamma"),
    ('Γ', "gammafunction"),
    ('ζ', "zeta"),
    ('∞', "inf"),
    ('Σ', "sum"),
    ('∑', "sum"),
    ('Π', "product"),
    ('∏', "product"),
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token {
    Number(Literal),
    Word(String),
    Sign(&'static str),
    Superscript(IBig),
    /// A character that has no meaning.
    Stray(char),
    End,
}

/// The last token is [`Token::End`]. `is_name` says which words with a hyphen are one name.
pub(super) fn tokens(text: &str, is_name: impl Fn(&str) -> bool) -> Vec<(Token, Range<usize>)> {
    let (mut rest, mut all) = (text, Vec::new());
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || "\u{200b}\u{2060}\u{feff}".contains(c));
        let start = text.len() - rest.len();
        // `7#` is a primorial to some, so a comment stands apart.
        if rest.starts_with('#') && all.last().is_none_or(|last: &(Token, Range<usize>)| last.1.end < start) {
            rest = rest.trim_start_matches(|c| c != '\n' && c != '\r');
        } else if let Some(first) = rest.chars().next() {
            let token = take(&mut rest, first, &is_name);
            all.push((token, start..text.len() - rest.len()));
        } else {
            let end = all.last().map_or(0, |last| last.1.end);
            all.push((Token::End, end..end));
            return all;
        }
    }
}

fn take(rest: &mut &str, first: char, is_name: impl Fn(&str) -> bool) -> Token {
    if let Some(literal) = literal::take(rest) {
        return Token::Number(literal);
    }
    let mut spellings = SIGNS.iter().flat_map(|(sign, all)| all.iter().map(move |spelling| (sign, spelling)));
    let unsigned = rest.strip_prefix('⁻').unwrap_or(rest);
    let raised: String = (unsigned.chars())
        .map_while(|c| SUPERSCRIPTS.iter().zip('0'..).find(|pair| *pair.0 == c).map(|pair| pair.1))
        .collect();
    let (token, len) = if let Some((sign, spelling)) = spellings.find(|sign| rest.starts_with(sign.1)) {
        (Token::Sign(sign), spelling.len())
    } else if let Some((_, name)) = SYMBOLS.iter().find(|symbol| symbol.0 == first) {
        (Token::Word((*name).into()), first.len_utf8())
    } else if let Some(size) = IBig::from_radix(&raised, 10) {
        let after = unsigned.trim_start_matches(SUPERSCRIPTS);
        (Token::Superscript(if first == '⁻' { -size } else { size }), rest.len() - after.len())
    } else if is_letter(first) {
        let short = word_length(rest);
        let long = rest[short..].strip_prefix('-').map_or(short, |after| short + 1 + word_length(after));
        let len = if is_name(&rest[..long]) { long } else { short };
        (Token::Word(rest[..len].into()), len)
    } else {
        (Token::Stray(first), first.len_utf8())
    };
    *rest = &rest[len..];
    token
}

fn is_letter(c: char) -> bool {
    (c.is_ascii_alphabetic() || ('α'..='ω').contains(&c)) && SYMBOLS.iter().all(|symbol| symbol.0 != c)
}

/// Letters and digits, and underscores between them.
fn word_length(text: &str) -> usize {
    let end = text.find(|c: char| !is_letter(c) && !c.is_ascii_digit() && c != '_').unwrap_or(text.len());
    text[..end].trim_end_matches('_').len()
}
