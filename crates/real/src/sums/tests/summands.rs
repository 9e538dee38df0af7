//! The ratios that are derived from a summand, against its terms worked out one by one.

use fastrand::Rng;

use crate::error::Result;
use crate::graph::node::Id;
use crate::meaning::lower::Lowering;
use crate::meaning::scope::Scope;
use crate::sums::study::state::Study;
use crate::syntax::tree::Expr;
use crate::testing::{expr, grown, lowering};

pub(super) const HYPERGEOMETRIC: [&str; 24] = [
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

pub(super) fn at(lowering: &mut Lowering, summand: &Expr, n: i64) -> Result<Id> {
    lowering.lower(summand, &Scope::default().bind(&"n".into(), &Expr::number(n), &Scope::default()))
}

/// Whether the summand is taken as hypergeometric terms, which then have its values.
fn is_studied(text: &str, start: i64, step: i64) -> bool {
    let (summand, lowering, scope) = (expr(text), &mut lowering(), Scope::default().bind_index(&"n".into()));
    let Ok(terms) = Study::new(lowering, start.into(), step).terms(&summand, &scope) else { return false };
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
        assert!(graph.evaluate(difference, 250).unwrap().least().is_zero(), "{text} at {start} + {step}*{j}");
    }
    true
}

#[test]
fn calls_and_nested_ranges_are_studied_where_their_rules_hold() {
    let more = [
        "exp(2n + 1)",
        "(2n + 1)!!",
        "sum(k, k=4..n)",
        "sum(2^n, k=3..n^2)",
        "product(3, k=1..n)",
        "H(n, -2)",
        "let m = n + 1 in m! abs(3 - 2m)",
        "n! pi^n + (n + 1)! pi^(n + 1)",
    ];
    for text in HYPERGEOMETRIC.into_iter().chain(more).map(|text| text.replace('$', "3")) {
        let taken = Vec::from_iter((-2..6).filter(|&start| is_studied(&text, start, 1)));
        assert!(taken.contains(&5), "{text}");
    }
    // Each of these is outside a rule, in one way.
    for text in [
        "sum(k n, k=1..n)",
        "sum(k^2, k=-n..n)",
        "sum(k^2, k=2n..n + 3)",
        "sum(k, k=n + 5..n)",
        "sum(1/k, k=1..n)",
        "product(k - k, k=1..n)",
        "sum(1, k=1..n/2)",
        "Sum_{k=1..n, k odd} 3",
    ] {
        assert!((1..6).all(|start| !is_studied(text, start, 1)), "{text}");
    }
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
        checked += u32::from(is_studied(&text, rng.i64(-1..9), [1, 1, 2, 4][rng.usize(..4)]));
    }
    assert!(checked > 700, "{checked}");
}
