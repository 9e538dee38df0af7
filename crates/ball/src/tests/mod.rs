//! Error bounds, tried where the thresholds are low, and what the other folders' tests share.

mod balls;
mod intervals;
mod magnitudes;
mod newton;
mod precision;

use dashu_int::IBig;
use dashu_ratio::RBig;
use fastrand::Rng;
use spigotlab_backend::{Integer, Spigot};

use crate::cores::Cores;
use crate::dyadic::Dyadic;

/// Of either sign, and now and then all ones or zero.
pub(crate) fn long(rng: &mut Rng, most: usize) -> IBig {
    let (kind, len) = (rng.u8(..8), rng.usize(most / 8..=most));
    let words = Vec::from_iter((0..len).map(|_| [0, u64::MAX, rng.u64(..)][usize::from(kind.min(2))]));
    IBig::from_words(&words).shift_right(rng.u64(..64)) * [1, -1][rng.usize(..2)]
}

pub(crate) fn ours() -> Cores {
    Cores::new(Some(2)).unwrap().lending::<Spigot>()
}

fn two_to(exponent: i64) -> RBig {
    RBig::from_parts_signed(IBig::ONE << exponent.max(0) as usize, IBig::ONE << (-exponent).max(0) as usize)
}

fn value(x: &Dyadic<IBig>) -> RBig {
    two_to(x.exponent) * &x.mantissa
}

/// `|x| <= 2^exponent`, without the gcds of rationals.
fn is_within(x: &Dyadic<IBig>, exponent: i64) -> bool {
    x.is_zero() || x.top() <= exponent
}
