//! From text to a tree. Nothing here knows what a name means.

mod ambiguity;
pub(crate) mod cursor;
mod literal;
pub(crate) mod parse;
mod ranges;
#[cfg(test)]
mod tests;
mod token;
pub(crate) mod tree;
