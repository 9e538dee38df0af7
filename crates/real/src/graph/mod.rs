//! Values as a graph in which equal parts are one node.
//!
//! Every node is a continuous function of its arguments, strictly inside its domain: whoever adds one
//! has checked that. So its enclosures shrink to its value as the precision grows.

pub(crate) mod arithmetic;
pub(crate) mod evaluate;
pub(crate) mod node;
pub(crate) mod refine;
#[cfg(test)]
mod tests;
