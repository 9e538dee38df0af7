//! How a check fails.

use std::fmt;

/// A law is broken, or was not really tested. `Debug` prints the same text as `Display`, so that
/// `unwrap` and `?` in a test show it readably.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The smallest counterexample that shrinking found.
    #[error("{law} fails\n  state: {state}\n  input: {input}\n{sides}")]
    #[non_exhaustive]
    Broken {
        /// The law's name.
        law: &'static str,
        /// The state that the two sides start from.
        state: String,
        /// The input that they are given.
        input: String,
        /// What each side gave, or the message of a panic.
        sides: String,
    },
    /// Too few cases reached the code under test.
    #[error(
        "{law} was not tested: `{function}` fired in only {fired} of {cases} cases; choose states and inputs on which it has more to give"
    )]
    #[non_exhaustive]
    Vacuous {
        /// The law's name.
        law: &'static str,
        /// `produce` or `flush`.
        function: &'static str,
        /// The cases in which it gave an output.
        fired: u32,
        /// The cases that were run.
        cases: u32,
    },
    /// The strategies could not make enough cases.
    #[error("no cases could be made: {0}")]
    NoCases(String),
}

impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
