//! From decimal digits to a continued fraction, as a flushing stream.
//!
//! The state `[q, r, s, t]` stands for `x -> (qx + r)/(sx + t)`, where `x` in [0, 1] is the value of
//! the unread digits.

use spigotlab_stream::{Consume, Flush, Produce, stream};

#[derive(Clone, Debug, PartialEq)]
struct State([i128; 4]);

impl State {
    /// Goes from `y` to `1/(y - term)`.
    fn take(&mut self, term: i128) -> i128 {
        let [q, r, s, t] = self.0;
        self.0 = [s, t, q - term * s, r - term * t];
        term
    }
}

impl Consume<i128> for State {
    fn consume(&mut self, digit: i128) {
        let [q, r, s, t] = self.0;
        self.0 = [q, q * digit + 10 * r, s, s * digit + 10 * t];
    }
}

impl Produce for State {
    type Output = i128;

    fn produce(&mut self) -> Option<i128> {
        let [q, r, s, t] = self.0;
        let term = r.checked_div(t)?;
        (term == (q + r).checked_div(s + t)?).then(|| self.take(term))
    }
}

/// At the end `x = 0`, and what is left is Euclid's algorithm on `r/t`.
impl Flush for State {
    fn flush(&mut self) -> Option<i128> {
        let [_, r, _, t] = self.0;
        r.checked_div(t).map(|term| self.take(term))
    }
}

const START: State = State([1, 0, 0, 1]);

fn main() {
    println!("0.14159 = {:?}", stream(START, [1, 4, 1, 5, 9]).flushing().collect::<Vec<_>>());
}

#[test]
fn digits_stream_to_a_continued_fraction() {
    assert!(stream(START, [1, 4, 1, 5, 9]).flushing().eq([0, 7, 15, 1, 25, 1, 7, 4]));
    let laws = spigotlab_laws::Laws::new(proptest::strategy::Just(START), 0..10i128);
    assert_eq!(laws.condition().and(laws.flushing_theorem()), Ok(()));
}
