//! The bounds that are derived from a summand, against its terms worked out one by one.

use fastrand::Rng;

use super::envelopes::assert_holds;
use super::summands::{HYPERGEOMETRIC, at};
use crate::meaning::scope::Scope;
use crate::sums::envelope::Envelope;
use crate::sums::majorant::walk::in_runs;
use crate::testing::{expr, grown, lowering};

/// The envelopes of the summand's runs, if it has any. They hold its terms.
fn bounds(text: &str, start: i64, step: i64) -> Option<Vec<Envelope>> {
    let (summand, lowering, scope) = (expr(text), &mut lowering(), Scope::default().bind_index(&"n".into()));
    let runs = in_runs(lowering, &summand, &scope, &start.into(), step).ok()?;
    let stride = step * runs.len() as i64;
    for ((place, envelope), j) in (0..).zip(&runs).flat_map(|run| [0, 1, 2, 5, 12].map(|j| (run, j))) {
        let first = start + step * place;
        let case = || format!("{text} at {first} + {stride}*{j}");
        let id = match at(lowering, &summand, first + stride * j) {
            Ok(id) => id,
            Err(error) if error.is_domain() => panic!("{}: {error}", case()),
            Err(_) => continue,
        };
        let term = lowering.graph.evaluate(id, 250).unwrap();
        assert_holds(envelope, (first / stride).max(0) + 1, j, term, &case);
    }
    Some(runs)
}

/// Early starts are outside the conditions of many rules. From the last, the bound must be found.
#[test]
fn calls_powers_and_walks_each_find_their_bound() {
    let has_high: fn(&Envelope) -> bool = |envelope| envelope.high.is_some();
    for (texts, is_found) in [
        (
            &[
                "zeta(n) - 1",
                "H(n) + H(n - 3)",
                "cos(6/n) - 1",
                "cos(13/n) - 1",
                "acot(n^2 + log(n))",
                "abs(sin(n))^(1/2) + sin(n)^2",
                "floor(log(n)) + round(sqrt(n))",
                "erf(sin(n)) + sign(cos(n))",
                "sinh(1/n)",
                "1/gamma(sqrt(2) n)",
                "exp(2^50 - n^2)",
                "exp(-2^(n/4))",
                "(2 + 1/n)^(-n^2)",
                "(n^2 + 1)^-n",
                "(1 + 1/n)^-n",
                "log(n/9)",
                "let x = log(n) in x sin(2pi n/3)/2^n",
                "sin(pi n/2) log(n) + 1/(n + (-1)^n)",
                "product(-1 + 1/2^k, k=1..n)",
                "sum(log(k), k=1..n) + sum(log(n), k=1..n)",
            ][..],
            has_high,
        ),
        (
            &[
                "gamma(sqrt(2) n)",
                "exp(n^2 - 2^50)",
                "exp(2^(n/4))",
                "(2 + 1/n)^(n^2)",
                "(n + 1)^(n^2)",
                "(n^2 + 1)^n",
                "-log(1 - cos((-1)^n/2^n))",
                "-log(9/n)",
                "n^pi",
            ],
            Envelope::is_positive,
        ),
    ] {
        for text in texts {
            let found =
                [(0, 1), (1, 1), (2, 1), (3, 2), (16, 1)].map(|(start, step)| bounds(text, start, step));
            assert!(found[4].as_ref().is_some_and(|runs| runs.iter().all(is_found)), "{text}");
        }
    }
}

#[test]
fn calls_powers_and_walks_find_none_outside_their_conditions() {
    for text in [
        "gamma(-n^2 - 7/2)",
        "H(9 - n)",
        "zeta(9 - n)",
        "log(100/n)",
        "log(n/100)",
        "(9 - n)^n",
        "sqrt(sin(n))",
    ] {
        assert!([1, 3].iter().all(|&start| bounds(text, start, 1).is_none()), "{text}");
    }
}

#[test]
fn random_majorants_hold_the_summands_sizes_and_signs() {
    let more = [
        "H(n)",
        "H(2n + 1)",
        "zeta(n + 2)",
        "zeta(2n + 2) - 1",
        "n^n",
        "($n + $)^(n/2)",
        "(2n + 1)^(1 - n)",
        "(n/($n + 1))^n",
        "(-1/n)^n",
        "2^(n^2)",
        "2^(-n^2 - n)",
        "3^(-2^(n/4))",
        "1/$^n",
        "-1/(n + $)",
        "$/n^2",
        "(n^2)!",
        "sum(1/k^2, k=1..n)",
        "sum(2^k, k=1..2n)",
        "sum((-1)^k k!, k=1..n)",
        "product(1 - 1/2^k, k=1..n)",
        "product(2^k - 1, k=1..n)",
        "product(log(k), k=2..n)",
        "1 + 1/2^n",
        "$ - 1/n",
    ];
    let patterns = [
        "# + #",
        "# - #",
        "# * #",
        "# / #",
        "#^2",
        "#^3",
        "#^-1",
        "sqrt(#)",
        "#^(-3/2)",
        "#^pi",
        "log(#)",
        "exp(1/#)",
        "exp(1/#) - 1",
        "exp(-log(#))",
        "sin(1/#)",
        "cos(1/#) - 1",
        "cos(1 + 1/#) - cos(1)",
        "tan(1/#)",
        "atan(#)",
        "atan(1/#)",
        "abs(#)",
        "floor(log(#))",
        "erf(1/#)",
        "log(1 + 1/#)",
        "1/(2 + #) - 1/2",
        "(1 + #)(2 + #) - 2",
    ];
    let (leaves, mut checked) = ([&HYPERGEOMETRIC[..], &more, &more].concat(), 0);
    for mut rng in (0..2500).map(Rng::with_seed) {
        let depth = rng.u32(0..3);
        let text = grown(&mut rng, &leaves, &patterns, depth);
        checked += u32::from(bounds(&text, [1, 2, 3, 5, 9, 14][rng.usize(..6)], 1).is_some());
    }
    assert!(checked > 1000, "{checked}");
}
