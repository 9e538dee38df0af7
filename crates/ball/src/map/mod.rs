//! Linear fractional maps: plain, in words, and long.

pub mod matrix;
pub mod packed;
pub mod segment;
#[cfg(test)]
mod tests;
pub mod words;
