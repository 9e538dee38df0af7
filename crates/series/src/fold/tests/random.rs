//! Random series, which the engines' tests use too.

use proptest::collection::vec;
use proptest::prelude::*;
use spigotlab_series::fold::composition::Composition;
use spigotlab_series::{Definition, Series};

/// Sums and continued fractions with small coefficients of either sign, some with an outer map or a root.
pub(crate) fn random_series() -> impl Strategy<Value = Series> {
    let polynomial = |degrees| {
        vec(-9..10, degrees).prop_map(|c: Vec<i32>| {
            c.iter().enumerate().map(|(i, c)| format!("({c})k^{i}")).collect::<Vec<_>>().join("+")
        })
    };
    let product = |count| {
        vec((1..6, -7..8), count).prop_map(|f: Vec<(i32, i32)>| {
            f.iter().map(|(slope, offset)| format!("({slope}k+{offset})")).collect::<String>()
        })
    };
    let sums = (
        polynomial(1..4),
        prop_oneof![polynomial(1..4), product(1..3)],
        prop_oneof![polynomial(1..4), product(1..3)],
        1..40,
        1..4,
    )
        .prop_map(|(a, p, q, scale, below): (_, _, _, i32, i32)| {
            Definition::series("random", &format!("({a})/{below}"), &p, &format!("{scale}({q})"))
        });
    let fractions = (polynomial(2..4), polynomial(1..3))
        .prop_map(|(a, b)| Definition::continued_fraction("random", &a, &b));
    let outer = prop_oneof![Just([1, 0, 0, 1]), proptest::array::uniform4(-9..10)];
    (prop_oneof![3 => sums, 1 => fractions], outer, prop_oneof![2 => Just(1), 1 => 1..50]).prop_filter_map(
        "refused or slow",
        |(definition, outer, root)| {
            let series = Series::new(definition.outer(outer).sqrt(root)).ok()?;
            let terms = Composition::from(&series).terms;
            (terms.first_bounded() < 200 && terms.term(1000).gain() > 1.0).then_some(series)
        },
    )
}
