//! An experiment on a conjecture in Gibbons' 2006 paper: that each term of Gosper's series makes one
//! more decimal digit of pi safe, so that the safety test could be dropped. No proof is known.
//!
//! This alternates one consume with one produce, keeps the test, and reports how far it held and
//! how near the window came to a digit boundary. The argument is the number of digits.

use spigotlab_backend::{Backend, Integer, Visitor};

struct Experiment {
    digits: i64,
    /// The base; the conjecture is about 10.
    base: i64,
}

#[derive(Debug, PartialEq)]
struct Report {
    held_for: i64,
    /// The least gap between the window and a boundary, in units of the digit, and that digit's number.
    thinnest: (f64, i64),
}

impl Visitor for Experiment {
    type Output = Report;

    fn visit<I: Integer>(self) -> Report {
        let int = I::from_i64;
        // x -> (qx + r)/t
        let (mut q, mut r, mut t, mut thinnest) = (int(1), int(0), int(1), (1.0, 0));
        for k in 1..=self.digits {
            r.add_mul_word(&q, 5 * k - 2);
            q.mul_word(k * (2 * k - 1));
            [&mut r, &mut t].into_iter().for_each(|entry| entry.mul_word(3 * (3 * k + 1) * (3 * k + 2)));

            // The ends, times 2^60, at the bounds on x_{k+1}. They come from the leading 200 bits,
            // which puts each within 2 of the truth; a gap of 2 or less counts as a failure.
            let [q0, r0, t0] = [&q, &r, &t].map(|entry| entry.shift_right(t.bit_len().saturating_sub(200)));
            let end = |x: i64| {
                q0.times(&int(x)).plus(&r0.times(&int(125))).shift_left(60).quotient(&t0.times(&int(125)))
            };
            let [lo, hi] =
                [675 * k + 375, 675 * k + 459].map(|x| end(x).to_i128().expect("a digit, times 2^60"));
            let y = lo >> 60;
            let gap = (lo - (y << 60)).min(((y + 1) << 60) - hi);
            if gap <= 2 {
                return Report { held_for: k - 1, thinnest };
            }
            let margin = gap as f64 / 2f64.powi(60);
            if margin < thinnest.0 {
                thinnest = (margin, k);
            }

            r.add_mul_word(&t, -y as i64);
            [&mut q, &mut r].into_iter().for_each(|entry| entry.mul_word(self.base));
        }
        Report { held_for: self.digits, thinnest }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let digits = std::env::args()
        .nth(1)
        .map_or(Ok(5000), |count| count.parse())
        .ok()
        .filter(|count| (1..=100_000_000).contains(count));
    let digits = digits.ok_or("the argument is a count of digits, from 1 to 100000000")?;
    let Report { held_for, thinnest: (margin, at) } =
        Backend::default().visit(Experiment { digits, base: 10 })?;
    println!("The conjecture held for {held_for} of {digits} digits, counting the 3.");
    println!("The thinnest margin was {margin:.3e} of a digit, at digit {at}.");
    Ok(())
}

#[test]
fn the_conjecture_holds_for_5000_digits_and_is_thinnest_at_the_six_nines() {
    let report = Backend::default().visit(Experiment { digits: 5000, base: 10 }).unwrap();
    assert_eq!((report.held_for, report.thinnest.1), (5000, 762));
}

#[test]
fn the_experiment_fails_in_a_base_that_a_term_cannot_keep_up_with() {
    assert!(Backend::default().visit(Experiment { digits: 5000, base: 14 }).unwrap().held_for < 5000);
}
