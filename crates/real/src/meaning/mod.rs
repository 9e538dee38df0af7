//! From a tree to a node of the graph: what names mean, and whether arguments are in their domains.

pub(crate) mod check;
mod counting;
pub(crate) mod elementary;
pub(crate) mod lower;
pub(crate) mod operand;
pub(crate) mod scope;
mod special;
pub(crate) mod table;
#[cfg(test)]
mod tests;
