//! The programs of Gibbons' post "The Digits of Pi", on any backend's rationals.
//!
//! ```
//! use spigotlab_backend::Dashu;
//! use spigotlab_digits::post::{FixedBase, pi};
//! use spigotlab_stream::stream;
//!
//! // A quarter is 0.020202... in base 3, and 0.151515... in base 7.
//! let sevenths = stream(FixedBase::<Dashu>::new(3, 7), [0, 2].into_iter().cycle());
//! assert!(sevenths.take(4).eq([1, 5, 1, 5]));
//! assert!(pi::<Dashu>().take(6).eq([3, 1, 4, 1, 5, 9]));
//! ```

use std::iter::{from_fn, repeat};

use spigotlab_backend::{Integer, Rational};
use spigotlab_stream::{Consume, Flush, Produce, stream};

fn int<R: Rational>(value: impl Into<i64>) -> R {
    R::ratio(value.into(), 1)
}

/// The floor that `lower` and `upper` share, if it is a digit.
fn shared_floor<R: Rational>(lower: &R, upper: &R) -> Option<u8> {
    let y = lower.round_down();
    (y == upper.round_down()).then(|| y.to_i128()?.try_into().ok())?
}

fn same<R: Rational>(a: [&R; 2], b: [&R; 2]) -> bool {
    a.map(R::to_parts) == b.map(R::to_parts)
}

/// Converts a fraction from base `m` to base `n`. The state stands for `x -> v (u + x)`, where `x`
/// in [0, 1] is the value of the unread input.
#[derive(Clone, Debug)]
pub struct FixedBase<I: Integer> {
    m: u8,
    n: u8,
    u: I::Rational,
    v: I::Rational,
}

impl<I: Integer> FixedBase<I> {
    /// The state `(0, 1)`.
    ///
    /// # Panics
    /// If a base is below 2.
    pub fn new(m: u8, n: u8) -> Self {
        assert!(m >= 2 && n >= 2, "a base must be at least 2");
        Self { m, n, u: int(0), v: int(1) }
    }

    /// The state `(u, v)`.
    pub fn state(&self) -> (&I::Rational, &I::Rational) {
        (&self.u, &self.v)
    }

    /// The values that the next digit is the floor of, at `x = 0` and at `x = 1`.
    pub fn window(&self) -> [I::Rational; 2] {
        let nv = self.v.clone() * &int(self.n);
        [self.u.clone() * &nv, (self.u.clone() + &int(1)) * &nv]
    }

    fn emit(&mut self, y: u8) -> u8 {
        self.v = self.v.clone() * &int(self.n);
        self.u = self.u.clone() - &(int::<I::Rational>(y) / &self.v);
        y
    }
}

impl<I: Integer> Consume<u8> for FixedBase<I> {
    fn consume(&mut self, d: u8) {
        self.u = self.u.clone() * &int(self.m) + &int(d);
        self.v = self.v.clone() / &int(self.m);
    }
}

impl<I: Integer> Produce for FixedBase<I> {
    type Output = u8;

    fn produce(&mut self) -> Option<u8> {
        let [lower, upper] = self.window();
        shared_floor(&lower, &upper).map(|y| self.emit(y))
    }
}

/// Input that has ended has `x = 0`. The flush is endless if the expansion in base `n` is.
impl<I: Integer> Flush for FixedBase<I> {
    fn flush(&mut self) -> Option<u8> {
        let [lower, _] = self.window();
        shared_floor(&lower, &lower).filter(|_| !self.u.to_parts().0.is_zero()).map(|y| self.emit(y))
    }
}

impl<I: Integer> PartialEq for FixedBase<I> {
    fn eq(&self, other: &Self) -> bool {
        (self.m, self.n) == (other.m, other.n) && same([&self.u, &self.v], [&other.u, &other.v])
    }
}

/// Converts from the mixed radix `k/(2k + 1)` to base 10. The state stands for `x -> u + v x`.
/// When every input is 2, `x` lies in [3, 4] and the outputs are the digits of pi.
#[derive(Clone, Debug)]
pub struct Pi<I: Integer> {
    k: i64,
    u: I::Rational,
    v: I::Rational,
}

impl<I: Integer> Default for Pi<I> {
    fn default() -> Self {
        Self { k: 1, u: int(0), v: int(1) }
    }
}

impl<I: Integer> Pi<I> {
    /// The state `(u, v)`.
    pub fn state(&self) -> (&I::Rational, &I::Rational) {
        (&self.u, &self.v)
    }

    /// The values that the next digit is the floor of, at `x = 3` and at `x = 4`.
    pub fn window(&self) -> [I::Rational; 2] {
        [3, 4].map(|x| self.v.clone() * &int(x) + &self.u)
    }
}

impl<I: Integer> Consume<u8> for Pi<I> {
    fn consume(&mut self, d: u8) {
        self.u = self.v.clone() * &int(d) + &self.u;
        self.v = self.v.clone() * &Rational::ratio(self.k, 2 * self.k + 1);
        self.k += 1;
    }
}

impl<I: Integer> Produce for Pi<I> {
    type Output = u8;

    fn produce(&mut self) -> Option<u8> {
        let [lower, upper] = self.window();
        let y = shared_floor(&lower, &upper)?;
        self.u = (self.u.clone() - &int(y)) * &int(10);
        self.v = self.v.clone() * &int(10);
        Some(y)
    }
}

impl<I: Integer> PartialEq for Pi<I> {
    fn eq(&self, other: &Self) -> bool {
        self.k == other.k && same([&self.u, &self.v], [&other.u, &other.v])
    }
}

/// The digits of pi, as an instance of [`stream`].
pub fn pi<I: Integer>() -> impl Iterator<Item = u8> {
    stream(Pi::<I>::default(), repeat(2))
}

/// The digits of pi, with the stream inlined into one loop over `(k, u, v)`.
pub fn pi_inlined<I: Integer>() -> impl Iterator<Item = u8> {
    let (mut k, mut u, mut v): (i64, I::Rational, I::Rational) = (1, int(0), int(1));
    from_fn(move || {
        loop {
            if let Some(y) = shared_floor(&(v.clone() * &int(3) + &u), &(v.clone() * &int(4) + &u)) {
                (u, v) = ((u.clone() - &int(y)) * &int(10), v.clone() * &int(10));
                return Some(y);
            }
            (k, u, v) = (k + 1, v.clone() * &int(2) + &u, v.clone() * &Rational::ratio(k, 2 * k + 1));
        }
    })
}
