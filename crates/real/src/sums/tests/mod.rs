//! From the parts of a summand, through the bounds on its tail, to whole sums.

mod envelopes;
mod limits;
mod majorants;
mod summands;
