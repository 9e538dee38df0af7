//! What is derived from a summand, against its terms worked out one by one.

use dashu_int::IBig;
use dashu_ratio::RBig;
use fastrand::Rng;
use spigotlab_ball::interval::Interval;

use super::envelopes::assert_holds;
use crate::error::Result;
use crate::graph::node::Id;
use crate::meaning::lower::Lowering;
use crate::meaning::scope::Scope;
use crate::sums::envelope::{Bound, real_power, rough};
use crate::sums::majorant::walk::in_runs;
use crate::sums::study::state::Study;
use crate::syntax::tree::Expr;
use crate::testing::{expr, grown, lowering};

const HYPERGEOMETRIC: [&str; 24] = [
    "n",
    "$",
    "-$/$",
    "$n + $",
    "$n - $",
    "n - $/2",
    "n^2 + $",
    "$^n",
    "(-1)^n",
    "(-1/$)^($n - 1)",
    "n!",
    "($n + $)!",
    "(2n - 1)!!",
    "binomial(2n, n)",
    "binomial($/2, n)",
    "binomial(-$, n)",
    "binomial(n + $, $)",
    "pochhammer($/$, n)",
    "gamma(n + 1/$)",
    "F(n + $)",
    "pi^n",
    "product(2k + $, k=1..n)",
    "product(k^2 + 1, k=n..2n)",
    "sum(k^2, k=n..3n + 1)",
];

fn at(lowering: &mut Lowering, summand: &Expr, n: i64) -> Result<Id> {
    lowering.lower(summand, &Scope::default().bind(&"n".into(), &Expr::number(n), &Scope::default()))
}

#[test]
fn hypergeometric_terms_have_the_summands_values() {
    let more = [
        "cos($pi n/2)",
        "(-1)^(n(n + 1)/2)",
        "floor(n/2)",
        "n!!",
        "L(2n)",
        "binomial($, n)",
        "sqrt($)",
        "product(n, k=1..$)",
    ];
    let (leaves, mut checked) = ([&HYPERGEOMETRIC[..], &more].concat(), 0);
    for mut rng in (0..1500).map(Rng::with_seed) {
        let text = grown(
            &mut rng,
            &leaves,
            &["# + #", "# - #", "# * #", "# * #", "# / #", "# / #", "#^2", "#^-1"],
            2,
        );
        let (summand, lowering, start, step) =
            (expr(&text), &mut lowering(), rng.i64(-1..9), [1, 1, 2, 4][rng.usize(..4)]);
        let Ok(terms) = Study::new(lowering, start.into(), step)
            .terms(&summand, &Scope::default().bind_index(&"n".into()))
        else {
            continue;
        };
        for j in 0..5 {
            let direct = at(lowering, &summand, start + step * j)
                .unwrap_or_else(|error| panic!("{text} from {start}: {error}"));
            let graph = &mut lowering.graph;
            let parts = terms.iter().map(|term| {
                let ratios = (0..j).map(|i| term.ratio.at(&i.into()).unwrap());
                let plain = graph.scaled(
                    term.scale,
                    ratios.fold(term.factor.at(&j.into()).unwrap(), |product, ratio| product * ratio),
                );
                term.base.map(|base| graph.power(base, j)).map_or(plain, |power| graph.mul(plain, power))
            });
            let parts = parts.collect();
            let derived = graph.sum(parts);
            let difference = graph.sub(direct, derived);
            assert!(
                graph.evaluate(difference, 250).unwrap().least().is_zero(),
                "{text} at {start} + {step}*{j}"
            );
        }
        checked += 1;
    }
    assert!(checked > 700, "{checked}");
}

/// The bound's value at `j`, where `m` is the `M` of its factorial part.
pub(super) fn value(bound: &Bound, m: i64, j: i64) -> Interval {
    let p = rough();
    let g = p.rational(&(1..=j).fold(RBig::ONE, |g, i| g * RBig::from(m + i) / RBig::from(m)));
    let growth = match bound.order.is_int() {
        true => p.pow(&g, bound.order.numerator()),
        false => real_power(&g, &p.rational(&bound.order)),
    };
    p.mul(&p.mul(&bound.start, &p.pow(&bound.ratio, &j.into())), &growth)
}

#[test]
fn majorants_hold_the_summands_sizes_and_signs() {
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
        let (summand, lowering, start) = (expr(&text), &mut lowering(), [1, 2, 3, 5, 9, 14][rng.usize(..6)]);
        let Ok(runs) =
            in_runs(lowering, &summand, &Scope::default().bind_index(&"n".into()), &IBig::from(start), 1)
        else {
            continue;
        };
        let step = runs.len() as i64;
        for ((first, envelope), j) in (start..).zip(&runs).flat_map(|run| [0, 1, 2, 5, 12].map(|j| (run, j)))
        {
            let case = || format!("{text} at {first} + {step}*{j}");
            let id = match at(lowering, &summand, first + step * j) {
                Ok(id) => id,
                Err(error) if error.is_domain() => panic!("{}: {error}", case()),
                Err(_) => continue,
            };
            let term = lowering.graph.evaluate(id, 250).unwrap();
            assert_holds(envelope, first / step + 1, j, term, &case);
        }
        checked += 1;
    }
    assert!(checked > 1000, "{checked}");
}
