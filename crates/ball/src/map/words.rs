//! A short product of maps, kept in plain words so that no step allocates. It serves our own backend:
//! the others do these steps with their crates' calls.

use dashu_int::IBig;
use spigotlab_backend::Integer;

use crate::cores::signed;
use crate::dyadic::Dyadic;
use crate::map::matrix::{IDENTITY, Matrix};
use crate::map::packed::{Packed, Packer};
use crate::map::segment::Segment;

/// A sign and a size, without high zero words.
#[derive(Clone, Default)]
struct Words {
    is_negative: bool,
    size: Vec<u64>,
}

impl Words {
    #[inline]
    fn scale(&mut self, factor: i64) {
        self.is_negative ^= factor < 0;
        let (factor, mut carry) = (factor.unsigned_abs(), 0);
        if factor <= 1 {
            return self.size.truncate(self.size.len() * factor as usize);
        }
        for word in &mut self.size {
            (*word, carry) = word.carrying_mul(factor, carry);
        }
        self.size.extend((carry > 0).then_some(carry));
    }

    /// Adds `other` times the number with this size and sign.
    #[inline]
    fn add_product(&mut self, other: &Self, factor: &[u64], is_negative: bool) {
        if other.size.is_empty() || matches!(factor, [] | [0]) {
            return;
        }
        // A difference is the complement of the complement plus the product. A carry out of the top word
        // means that the product was the greater, and the sum is then one short of the difference's size.
        let is_difference = self.is_negative != (other.is_negative != is_negative);
        let flip = |size: &mut [u64]| size.iter_mut().for_each(|word| *word = !*word);
        self.size.resize(self.size.len().max(other.size.len() + factor.len()) + 1, 0);
        if is_difference {
            flip(&mut self.size);
        }
        let mut has_wrapped = false;
        for (place, &factor) in factor.iter().enumerate() {
            let ((low, high), mut carry) = (self.size[place..].split_at_mut(other.size.len()), 0);
            for (word, &more) in low.iter_mut().zip(&other.size) {
                (*word, carry) = more.carrying_mul_add(factor, *word, carry);
            }
            has_wrapped |= carry_into(high, carry);
        }
        if has_wrapped {
            self.is_negative ^= true;
            carry_into(&mut self.size, 1);
        } else if is_difference {
            flip(&mut self.size);
        }
        while self.size.pop_if(|word| *word == 0).is_some() {}
    }

    fn add_long(&mut self, other: &Self, factor: &IBig) {
        self.add_product(other, &factor.words(), factor.is_negative());
    }
}

/// Whether it goes on past the last word.
#[inline]
fn carry_into(words: &mut [u64], mut carry: u64) -> bool {
    for word in words {
        let overflows;
        (*word, overflows) = word.overflowing_add(carry);
        if !overflows {
            return false;
        }
        carry = 1;
    }
    carry > 0
}

/// Multiplies the row `(x, y)` by `m`.
fn act([x, y]: [&mut Words; 2], m: &Packed, spare: &mut [Words; 2]) {
    let keep = |kept: &mut Words, value: &Words| {
        kept.is_negative = value.is_negative;
        kept.size.clone_from(&value.size);
    };
    match m {
        Packed::Words(m) => {
            if m.s != 0 {
                keep(&mut spare[1], y);
            }
            y.scale(m.t);
            y.add_product(x, &[m.r.unsigned_abs()], m.r < 0);
            x.scale(m.q);
            x.add_product(&spare[1], &[m.s.unsigned_abs()], m.s < 0);
        }
        Packed::Long(m) => {
            let [old_x, old_y] = spare;
            for (own, old) in [(&mut *x, &mut *old_x), (&mut *y, &mut *old_y)] {
                std::mem::swap(own, old);
                own.size.clear();
            }
            x.add_long(old_x, &m.q);
            x.add_long(old_y, &m.s);
            y.add_long(old_x, &m.r);
            y.add_long(old_y, &m.t);
        }
    }
}

fn product(fill: &mut dyn FnMut(&mut Packer<'_>)) -> Matrix<Words> {
    let start = |entry: i64| {
        let mut size = Vec::with_capacity(160);
        size.extend((entry == 1).then_some(1));
        Words { is_negative: false, size }
    };
    let (mut m, mut spare) = (IDENTITY.map(start), Default::default());
    let mut absorb = |inner: Packed| {
        act([&mut m.q, &mut m.r], &inner, &mut spare);
        act([&mut m.s, &mut m.t], &inner, &mut spare);
    };
    Packer::run(&mut absorb, fill);
    m
}

/// The composition of the maps that `fill` pushes.
pub fn compose_in_words<I: Integer>(mut fill: impl FnMut(&mut Packer<'_>)) -> Segment<I> {
    product(&mut fill).map(|Words { is_negative, size }| Dyadic::from(signed::<I>(&size, is_negative)))
}
