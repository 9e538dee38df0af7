//! A position among a formula's tokens, and the errors that point at one.

use std::ops::Range;
use std::sync::Arc;

use crate::error::{FormulaError, Place, Result, Text};
use crate::syntax::token::{Token, tokens};
use crate::syntax::tree::{Expr, Kind};

/// The most bytes in a formula.
pub const MAX_LENGTH: usize = 1 << 18;
/// The deepest nesting of brackets, signs, powers and functions.
pub(crate) const MAX_NESTING: usize = 100;
/// The most names that one `let` defines.
pub(crate) const MAX_NAMES: usize = 1000;

/// What the parser has to know about names. Each is asked for in lower case.
pub(crate) trait Vocabulary {
    /// The first name of the function that has this one.
    fn function(&self, name: &str) -> Option<&'static str>;

    fn is_constant(&self, name: &str) -> bool;
}

pub(super) struct Cursor<'a> {
    pub(super) vocabulary: &'a dyn Vocabulary,
    text: Arc<Text>,
    tokens: Vec<(Token, Range<usize>)>,
    /// The index of the next token.
    pub(super) at: usize,
    depth: usize,
    /// Whether a `|` ends an absolute value here.
    pub(super) in_bars: bool,
    /// Whether `e` is a name anywhere in the text.
    pub(super) names_e: bool,
    /// Whether the trees keep their places. Those of built-in definitions do not.
    keeps_places: bool,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: Text, vocabulary: &'a dyn Vocabulary, keeps_places: bool) -> Self {
        let tokens = tokens(&text.content, |word| vocabulary.is_constant(&word.to_lowercase()));
        let names_e = tokens
            .iter()
            .any(|token| matches!(&token.0, Token::Word(word) if word.eq_ignore_ascii_case("e")));
        Self {
            vocabulary,
            text: Arc::new(text),
            tokens,
            at: 0,
            depth: 0,
            in_bars: false,
            names_e,
            keeps_places,
        }
    }

    pub(super) fn peek(&self, ahead: usize) -> &Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)].0
    }

    /// The next token, as it was written.
    pub(super) fn spelling(&self) -> &str {
        &self.text.content[self.tokens[self.at].1.clone()]
    }

    pub(super) fn behind(&self, count: usize) -> Option<&Token> {
        Some(&self.tokens[self.at.checked_sub(count)?].0)
    }

    pub(super) fn is(&self, ahead: usize, sign: &str) -> bool {
        matches!(self.peek(ahead), Token::Sign(found) if *found == sign)
    }

    pub(super) fn is_word(&self, ahead: usize, words: &[&str]) -> bool {
        matches!(self.peek(ahead), Token::Word(found) if words.iter().any(|word| word.eq_ignore_ascii_case(found)))
    }

    /// Whether the next token follows the last without a space.
    pub(super) fn is_attached(&self) -> bool {
        self.at > 0 && self.tokens[self.at - 1].1.end == self.tokens[self.at].1.start
    }

    pub(super) fn take(&mut self, sign: &str) -> bool {
        let found = self.is(0, sign);
        self.at += usize::from(found);
        found
    }

    pub(super) fn take_word(&mut self, words: &[&str]) -> bool {
        let found = self.is_word(0, words);
        self.at += usize::from(found);
        found
    }

    pub(super) fn expect(&mut self, sign: &str) -> Result<()> {
        if self.take(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    /// Takes an opening bracket, and gives the one that closes it.
    pub(super) fn open(&mut self) -> Option<&'static str> {
        [("(", ")"), ("[", "]"), ("{", "}")].into_iter().find(|pair| self.take(pair.0)).map(|pair| pair.1)
    }

    /// From token `start` to the last one taken, or just `start` if that has not been.
    fn place(&self, start: usize) -> Place {
        let span = self.tokens[start].1.start..self.tokens[start.max(self.at.saturating_sub(1))].1.end;
        Place { text: self.text.clone(), span }
    }

    /// The tree of the tokens from `start` on.
    pub(super) fn node(&self, start: usize, kind: Kind) -> Expr {
        Expr::new(kind, self.keeps_places.then(|| self.place(start)))
    }

    pub(super) fn error(&self, start: usize, message: impl Into<String>) -> FormulaError {
        FormulaError::invalid(message).at(Some(&self.place(start)))
    }

    pub(super) fn expected(&self, what: &str) -> FormulaError {
        let found: String = self.spelling().chars().take(20).collect();
        self.error(
            self.at,
            match self.peek(0) {
                Token::End => format!("the formula ends where {what} should follow"),
                Token::Stray(c) if c.is_control() => {
                    format!("the character U+{:04X} has no meaning here", *c as u32)
                }
                Token::Stray(_) => format!("`{found}` has no meaning in a formula"),
                _ => format!("expected {what}, and found `{found}`"),
            },
        )
    }

    /// Reads one level further in.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            return Err(
                self.error(self.at, format!("the formula is nested past the limit of {MAX_NESTING} levels"))
            );
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }
}
