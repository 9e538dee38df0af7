//! Quotients of polynomials in `k`.

use std::fmt;

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_backend::Integer;

use crate::algebra::polynomial::Polynomial;

/// Only constant factors are cancelled, so a sum or a product keeps the poles of its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotient {
    pub above: Polynomial,
    /// Its leading coefficient is positive.
    pub below: Polynomial,
}

impl Quotient {
    /// `below` is not the zero polynomial.
    pub fn new(above: &Polynomial, below: &Polynomial) -> Self {
        let common = above.content().gcd(&below.content()) * below.leading().signum();
        Self { above: above.map(|c| c / &common), below: below.map(|c| c / &common) }
    }

    pub fn constant(value: &RBig) -> Self {
        Self {
            above: Polynomial::constant(value.numerator().clone()),
            below: Polynomial::constant(value.denominator().clone()),
        }
    }

    pub fn as_constant(&self) -> Option<RBig> {
        (self.degree() == 0).then(|| RBig::from_parts_signed(self.above.leading(), self.below.leading()))
    }

    /// The higher of the two degrees.
    pub fn degree(&self) -> usize {
        self.above.degree().max(self.below.degree())
    }

    /// The degree above, less the degree below.
    pub fn growth(&self) -> i64 {
        self.above.degree() as i64 - self.below.degree() as i64
    }

    /// What it tends to; `None` if it grows without limit.
    pub fn limit(&self) -> Option<RBig> {
        match self.growth() {
            ..0 => Some(RBig::ZERO),
            0 => Some(RBig::from_parts_signed(self.above.leading(), self.below.leading())),
            _ => None,
        }
    }

    /// With common factors cancelled, and with them perhaps a pole.
    pub fn in_lowest_terms(&self) -> Self {
        let (_, [above, below]) = self.above.common_factor(&self.below);
        Self::new(&above, &below)
    }

    /// The length of the longest coefficient.
    pub fn bits(&self) -> u64 {
        self.above
            .coefficients()
            .iter()
            .chain(self.below.coefficients())
            .map(Integer::bit_len)
            .max()
            .unwrap_or(0)
    }

    /// `None` at a pole.
    pub fn at(&self, k: &IBig) -> Option<RBig> {
        let below = self.below.at(k);
        (!below.is_zero()).then(|| RBig::from_parts_signed(self.above.at(k), below))
    }

    pub fn is_eventually_positive(&self) -> bool {
        self.above.leading() > IBig::ZERO
    }

    pub fn negated(&self) -> Self {
        Self { above: self.above.map(|c| -c), below: self.below.clone() }
    }

    pub fn plus(&self, other: &Self) -> Self {
        if self.below == other.below {
            return Self::new(&self.above.plus(&other.above), &self.below);
        }
        let above = self.above.times(&other.below).plus(&other.above.times(&self.below));
        Self::new(&above, &self.below.times(&other.below))
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::new(&self.above.times(&other.above), &self.below.times(&other.below))
    }

    /// `None` if `other` is zero for every `k`.
    pub fn over(&self, other: &Self) -> Option<Self> {
        (!other.above.is_zero())
            .then(|| Self::new(&self.above.times(&other.below), &self.below.times(&other.above)))
    }

    /// `k -> self(k + by)`.
    pub fn shifted(&self, by: i64) -> Self {
        Self { above: self.above.shifted(&by.into()), below: self.below.shifted(&by.into()) }
    }

    /// `k -> self(k + 1)`.
    pub fn next(&self) -> Self {
        self.shifted(1)
    }
}

impl From<Polynomial> for Quotient {
    fn from(above: Polynomial) -> Self {
        Self { above, below: Polynomial::constant(1) }
    }
}

impl fmt::Display for Quotient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bracketed = |p: &Polynomial, bare: bool| if bare { p.to_string() } else { format!("({p})") };
        let below = bracketed(&self.below, self.below.degree() == 0 || self.below == Polynomial::k());
        if below == "1" {
            self.above.fmt(f)
        } else {
            write!(f, "{}/{below}", bracketed(&self.above, self.above.is_monomial()))
        }
    }
}
