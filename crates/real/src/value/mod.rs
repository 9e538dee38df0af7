//! What can be asked of a formula once it has been worked out.

mod enclose;
pub(crate) mod likeness;
pub(crate) mod plain;
pub(crate) mod round;
pub(crate) mod state;
#[cfg(test)]
mod tests;
