//! How operands are cut into coefficients, so that the primes can hold every sum of their products.

use crate::kernels::LEAF;

/// The most points in a transform: the roots of unity reach no further.
const MAX_POINTS: u64 = 1 << 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) primes: usize,
    /// In a coefficient.
    pub(crate) bytes: usize,
    /// The most products of two coefficients whose sum stays below `0.49` of the primes' product.
    pub(crate) capacity: u64,
}

/// Three primes multiply to over `0.999 * 2^147`, and four to over `0.999 * 2^196`.
pub(crate) const SHAPES: [Shape; 3] = [
    Shape { primes: 3, bytes: 8, capacity: 489 * (1 << (147 - 128)) / 1000 },
    Shape { primes: 4, bytes: 11, capacity: 489 * (1 << (196 - 176)) / 1000 },
    Shape { primes: 4, bytes: 10, capacity: 489 * (1 << (196 - 160)) / 1000 },
];

impl Shape {
    pub(crate) fn coefficients(self, words: usize) -> usize {
        (8 * words).div_ceil(self.bytes)
    }

    /// Those that can add up products whose shorter operands have these words.
    pub(crate) fn all_for(shorter: impl Iterator<Item = usize> + Clone) -> impl Iterator<Item = Self> {
        SHAPES.into_iter().filter(move |shape| {
            shorter.clone().map(|words| shape.coefficients(words) as u64).sum::<u64>() <= shape.capacity
        })
    }

    /// The octets of values that determine the product of operands with these words.
    pub(crate) fn octets_for(self, a: usize, b: usize) -> usize {
        whole_leaves(self.coefficients(a) + self.coefficients(b) - 1)
    }

    /// About the time that so many octets take.
    pub(crate) fn cost(self, octets: usize) -> usize {
        octets * self.primes * if self.primes == 3 { 16 } else { 17 }
    }
}

/// The octets that hold so many points, in whole leaves.
pub(crate) fn whole_leaves(points: usize) -> usize {
    assert!(points as u64 <= MAX_POINTS, "the product is past the limit of 2^32 coefficients");
    points.div_ceil(8 * LEAF).max(1) * LEAF
}
