//! Who does the work: the threads, and the multiplier of long products.

mod products;
mod reuse;
#[cfg(test)]
mod tests;
mod threads;

pub(crate) use products::signed;
pub use reuse::Factor;
pub use threads::Cores;
