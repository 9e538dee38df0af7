//! What the trait costs: the `pidigits` workload, and the step engine, beside the same spigot written
//! straight on the crate. The three take turns, and the medians are compared.

use std::time::{Duration, Instant};

use dashu_int::IBig;
use spigotlab_backend::{Dashu, Integer};
use spigotlab_compare::Contender;

const DIGITS: usize = 10_000;
const ROUNDS: usize = 9;

/// The one loop, in each crate's own operators. `$whole` turns a lazy result into an integer.
macro_rules! straight_on {
    ($integer:ty, $whole:expr) => {
        || {
            let [mut q, mut r, mut t, mut end] = [1, 0, 1, 0].map(<$integer>::from);
            let (mut digits, mut k) = (Vec::new(), 0u64);
            while digits.len() < DIGITS {
                k += 1;
                r += &q * 2u64;
                r *= 2 * k + 1;
                t *= 2 * k + 1;
                q *= k;
                if q > r {
                    continue;
                }
                end.clone_from(&r);
                end += &q * 3u64;
                let y: $integer = $whole(&end / &t);
                end += &q;
                if y == $whole(&end / &t) {
                    let y = u8::try_from(&y).expect("a digit");
                    digits.push(y);
                    r -= &t * u64::from(y);
                    r *= 10u64;
                    q *= 10u64;
                }
            }
            digits
        }
    };
}

fn compare<I: Integer>(straight: fn() -> Vec<u8>) {
    let prepare =
        |name: &str, size| Contender::of::<I>().prepare(name.parse().expect("a workload"), size as u64, 1);
    let mut jobs = [prepare("pidigits", DIGITS), prepare("step-pi", DIGITS - 1)];
    let pi = "pi"
        .parse::<spigotlab_digits::Number>()
        .and_then(|pi| pi.expand(&Default::default())?.digits().take(DIGITS).collect::<Result<Vec<_>, _>>());
    let mut times: [Vec<Duration>; 3] = Default::default();
    for _ in 0..ROUNDS {
        let start = Instant::now();
        let digits = straight();
        times[0].push(start.elapsed());
        assert!(pi.as_ref().is_ok_and(|pi| *pi == digits), "the straight loop is wrong");
        times[1..].iter_mut().zip(&mut jobs).for_each(|(times, job)| times.push(job.run(1).0));
    }
    let [straight, through_trait, engine] =
        times.map(|mut times| times.select_nth_unstable(ROUNDS / 2).1.as_secs_f64());
    println!(
        "{}, {DIGITS} digits: straight {straight:.3} s; through the trait {:.3} of that; the step engine {:.3} of that",
        I::NAME,
        through_trait / straight,
        engine / straight
    );
}

fn main() {
    // `cargo bench -- FILTER` is meant for criterion, unless it names this bench.
    if std::env::args().skip(1).any(|argument| !["--bench", "overhead"].contains(&argument.as_str())) {
        return;
    }
    compare::<Dashu>(straight_on!(IBig, std::convert::identity));
    #[cfg(feature = "gmp")]
    compare::<spigotlab_backend::Rug>(straight_on!(rug::Integer, rug::Integer::from));
}
