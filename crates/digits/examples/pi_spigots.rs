//! Pi by Lambert's continued fraction and by Gosper's series, from Gibbons' 2006 paper.
//!
//! Both are one stream. Its state `[q, r, s, t]` stands for `x -> (qx + r)/(sx + t)`, and each input
//! is a term with the bounds on what follows it.

use spigotlab_backend::{Dashu, Integer};
use spigotlab_stream::{Consume, Produce, stream};

/// A map, and two fractions `(above, below)` that the rest lies between.
type Term = ([i64; 4], [(i64, i64); 2]);

#[derive(Clone, Debug, PartialEq)]
struct State([Dashu; 4], Option<[(i64, i64); 2]>);

impl Consume<Term> for State {
    fn consume(&mut self, ([a, b, c, d], rest): Term) {
        let [q, r, s, t] = &self.0;
        *self = Self([q * a + r * c, q * b + r * d, s * a + t * c, s * b + t * d], Some(rest));
    }
}

impl Produce for State {
    type Output = Dashu;

    fn produce(&mut self) -> Option<Dashu> {
        let [q, r, s, t] = &self.0;
        let [y, other] =
            self.1?.map(|(above, below)| (q * above + r * below).quotient(&(s * above + t * below)));
        self.0 = (y == other).then(|| [10 * (q - &y * s), 10 * (r - &y * t), s.clone(), t.clone()])?;
        Some(y)
    }
}

fn start(outer: [i64; 4]) -> State {
    State(outer.map(Dashu::from), None)
}

/// `pi = 4/x_1`, with `x_k = 2k - 1 + k^2/x_{k+1}` in `[2k - 1, (5k - 2)/2]`.
fn lambert() -> (State, impl Iterator<Item = Term>) {
    (start([0, 4, 1, 0]), (1..).map(|k| ([2 * k - 1, k * k, 1, 0], [(2 * k + 1, 1), (5 * k + 3, 2)])))
}

/// `x_k = 5k - 2 + k(2k - 1)/(3(3k + 1)(3k + 2)) x_{k+1}`, in `[(27k + lower)/5, (675k - 216)/125]`.
/// The right `lower` is -12.
fn gosper(lower: i64) -> (State, impl Iterator<Item = Term>) {
    let term = move |k: i64| {
        let below = 3 * (3 * k + 1) * (3 * k + 2);
        (
            [k * (2 * k - 1), (5 * k - 2) * below, 0, below],
            [(27 * (k + 1) + lower, 5), (675 * (k + 1) - 216, 125)],
        )
    };
    (start([1, 0, 0, 1]), (1..).map(term))
}

fn digits((state, terms): (State, impl Iterator<Item = Term>), count: usize) -> String {
    stream(state, terms).take(count).map(|digit| digit.to_string()).collect()
}

fn main() {
    println!("Lambert: {}\nGosper:  {}", digits(lambert(), 60), digits(gosper(-12), 60));
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use spigotlab_laws::{Failure, Laws};

    use super::*;

    /// Some way into the stream, and the terms that come next.
    fn laws((state, terms): (State, impl Iterator<Item = Term>)) -> Laws<State, Term> {
        let terms: Vec<_> = terms.take(50).collect();
        Laws::of_scenarios((0..40usize, 0..30usize).prop_map(move |(read, written)| {
            let mut run = stream(state.clone(), terms[..read].iter().copied());
            run.by_ref().take(written).for_each(drop);
            let read = read - run.input().len();
            (run.into_state(), terms[read..read + 10].to_vec())
        }))
    }

    #[test]
    fn lambert_and_gosper_give_pi_and_keep_the_laws() {
        let pi: String =
            spigotlab_digits::post::pi::<Dashu>().take(200).map(|digit| digit.to_string()).collect();
        assert_eq!([digits(lambert(), 200), digits(gosper(-12), 200)], [pi.clone(), pi]);
        for laws in [laws(lambert()), laws(gosper(-12))] {
            assert_eq!(laws.condition().and(laws.theorem()), Ok(()));
        }
    }

    #[test]
    fn the_misprinted_gosper_bound_breaks_the_condition() {
        assert!(matches!(laws(gosper(15)).condition(), Err(Failure::Broken { .. })));
    }
}
