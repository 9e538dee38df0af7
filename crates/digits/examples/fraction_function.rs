//! A linear fractional function of a continued fraction, as a flushing stream.
//!
//! The state `[q, r, s, t]` stands for `x -> (qx + r)/(sx + t)`, where `x` is the value of the
//! unread terms. Those are positive, so `x` lies between 1 and infinity.

use spigotlab_stream::{Consume, Flush, Produce, stream};

#[derive(Clone, Debug, PartialEq)]
struct State([i128; 4]);

fn floor(above: i128, below: i128) -> Option<i128> {
    (above * below.signum()).checked_div_euclid(below.abs())
}

impl State {
    /// Goes from `y` to `1/(y - term)`.
    fn take(&mut self, term: i128) -> i128 {
        let [q, r, s, t] = self.0;
        self.0 = [s, t, q - term * s, r - term * t];
        term
    }
}

impl Consume<i128> for State {
    fn consume(&mut self, term: i128) {
        let [q, r, s, t] = self.0;
        self.0 = [q * term + r, q, s * term + t, s];
    }
}

impl Produce for State {
    type Output = i128;

    fn produce(&mut self) -> Option<i128> {
        let [q, r, s, t] = self.0;
        let (term, no_pole) = (floor(q, s)?, s.signum() == (s + t).signum());
        (no_pole && term == floor(q + r, s + t)?).then(|| self.take(term))
    }
}

/// At the end `x` is infinite, and what is left is Euclid's algorithm on `q/s`.
impl Flush for State {
    fn flush(&mut self) -> Option<i128> {
        let [q, _, s, _] = self.0;
        floor(q, s).map(|term| self.take(term))
    }
}

/// `(e - 1)/(e + 1)`, from e = [2; 1, 2, 1, 1, 4, 1, 1, 6, ...].
fn tanh_half() -> impl Iterator<Item = i128> {
    stream(State([1, -1, 1, 1]), std::iter::once(2).chain((1..).flat_map(|k| [1, 2 * k, 1])))
}

fn main() {
    println!("(e - 1)/(e + 1) = {:?}", tanh_half().take(12).collect::<Vec<_>>());
}

#[test]
fn a_function_of_a_continued_fraction_streams() {
    use proptest::prelude::*;
    assert!(tanh_half().take(6).eq([0, 2, 6, 10, 14, 18]));
    let states = proptest::array::uniform4(-9..10i128).prop_filter("constant", |[q, r, s, t]| q * t != r * s);
    let laws = spigotlab_laws::Laws::new(states.prop_map(State), 1..10i128);
    assert_eq!(laws.condition().and(laws.flushing_theorem()), Ok(()));
}
