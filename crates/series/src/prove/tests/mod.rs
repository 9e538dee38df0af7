//! Each kind of tail bound, and the judging of claims.

mod claims;
mod derived;
mod slow;
