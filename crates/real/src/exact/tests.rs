//! Rewriting keeps a value, and the separation bound is below every value that is not zero.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;
use fastrand::Rng;

use crate::exact::basis::Basis;
use crate::exact::separation;
use crate::exact::zero::{is_zero, rewriter};
use crate::graph::arithmetic::rational_power;
use crate::graph::node::{Graph, Id, Op};
use crate::testing::{UNPROVED_ONE, grown, lowered};

#[test]
fn a_form_has_its_nodes_value() {
    let leaves = [
        "$",
        "-$",
        "$/$",
        "-$/$",
        "pi",
        "e",
        "$pi/$",
        "-pi/12",
        "$pi/5",
        "sqrt($)",
        "log($ + 1)",
        "17*19",
        "19*23",
        "atan($/$)",
    ];
    let patterns = [
        "# + #",
        "# - #",
        "# * #",
        "# / #",
        "#^2",
        "#^3",
        "#^-1",
        "#^-2",
        "sqrt(#)",
        "sqrt(#^2)",
        "cbrt(#)",
        "#^(2/3)",
        "exp(#)",
        "exp(#*log(#))",
        "log(#)",
        "log(#^2)",
        "sin(#)",
        "cos(#)",
        "tan(#)",
        "atan(#)",
        "asin(#)",
        "acos(#)",
        "sin(3atan(#))",
        "cos(# + $pi/2)",
        "erf(#)",
        "let x = # in x*x/(x + 1)",
    ];
    let mut checked = 0;
    for mut rng in (0..4000).map(Rng::with_seed) {
        let text = grown(&mut rng, &leaves, &patterns, 3);
        let Some((mut graph, id)) =
            lowered(&text).ok().filter(|(graph, id)| graph[*id].value.most().top() < 100)
        else {
            continue;
        };
        let mut this = rewriter(&mut graph);
        let form = this.form(id);
        let Some(same) = this.node(&form) else { continue };
        let difference = graph.sub(id, same);
        let Ok(difference) = graph.evaluate(difference, 200) else { continue };
        assert!(difference.least().is_zero(), "{text}");
        checked += 1;
    }
    assert!(checked > 2000, "{checked}");
}

/// A node that divided by zero would have no enclosure at any precision.
#[test]
fn a_form_does_not_divide_by_a_zero_in_disguise() {
    let (mut graph, id) = lowered("let z = log(sin(1)^2 + cos(1)^2) in 1/(z + pi)").unwrap();
    let mut this = rewriter(&mut graph);
    let form = this.form(id);
    let same = this.node(&form).unwrap();
    assert!(graph.evaluate(same, 500).unwrap().accuracy() > 400);
}

#[test]
fn separation_bounds_are_below_every_number_that_is_not_zero() {
    let leaves = [
        "$",
        "-$",
        "$/$",
        "sqrt($)",
        "1/sqrt($)",
        "cbrt($)",
        "99/70",
        "sqrt(10001) - 100",
        "pochhammer($, 3)",
    ];
    let patterns = ["# + #", "# - #", "# * #", "# / #", "#^3", "#^-2", "sqrt(#)", "cbrt(#)"];
    let (mut checked, mut close) = (0, 0);
    for mut rng in (0..4000).map(Rng::with_seed) {
        let depth = rng.u32(0..4);
        let text = grown(&mut rng, &leaves, &patterns, depth);
        let Ok((mut graph, id)) = lowered(&text) else { continue };
        if graph.seen_sign(id, 400).unwrap().is_some_and(|sign| sign.is_ne()) {
            let (bits, size) =
                (separation::bound(&graph, &graph.below(id, |_| false)).unwrap(), graph[id].value.log2());
            assert!(size >= -bits && !is_zero(&mut graph, id), "{text}");
            (checked, close) = (checked + 1, close + u32::from(size < 4.0 - bits));
        }
    }
    assert!(checked > 2000 && close > 200, "{checked}, {close}");
}

/// Units of a field come as close to zero as the bound allows.
#[test]
fn separation_allows_for_each_operation_and_for_the_degree() {
    for text in [
        "(sqrt(2) - 1)^400",
        "(3 + 2sqrt(2))^200 - floor((3 + 2sqrt(2))^200) - 1",
        "(cbrt(2) - 1)^300",
        "sqrt(2^600 + 1) - 2^300",
        "cbrt(2^600 + 1) - 2^200",
        "sqrt(1 + 2^-600) - 1",
        "sqrt(sqrt(2^600 + 1)) - 2^150",
        "1/(sqrt(2) + 1)^400",
        "(sqrt(2) + 1)^-400",
        "(sqrt(2)/2^300)*(sqrt(2)/3^300)",
        "1/(sqrt(2) + 2^300) - 1/(sqrt(2) + 2^300 + 1)",
        "1/pochhammer(2^40, 30000)",
    ] {
        let (mut graph, id) = lowered(text).unwrap();
        assert!(graph.seen_sign(id, 1 << 14).unwrap().is_some_and(|sign| sign.is_ne()), "{text}");
        assert!(
            graph[id].value.log2() >= -separation::bound(&graph, &graph.below(id, |_| false)).unwrap(),
            "{text}"
        );
    }
}

/// Few numbers come near the bound, so each rule is also worked by hand: `log2 u`, `log2 l` and the degree.
#[test]
fn separation_follows_the_papers_rules() {
    let check = |graph: &Graph, id: Id, [u, l, degree]: [f64; 3]| {
        let bits = separation::bound(graph, &graph.below(id, |_| false)).unwrap();
        assert_eq!(bits, (l + u * (degree - 1.0)).floor() + 2.0, "{u}, {l}, {degree}");
    };
    for (text, expected) in [
        ("sqrt(2^40 + 1) + 1/(2^20 + 1)", [42.5, 21.0, 2.0]),
        ("1/(2^20 + 1) + sqrt(2^40 + 1)", [42.5, 21.0, 2.0]),
        ("cbrt(5/7) + sqrt(3)", [5.0, 3.0, 6.0]),
        ("root(5/127, 5)", [6.2, 7.0, 5.0]),
        ("sqrt(1/3)^-5/cbrt(1000/9)", [14.0, 11.0, 6.0]),
        ("sqrt(3) pochhammer(2^40, 30000)", [42.0 * 30_000.0 + 1.0, 0.0, 2.0]),
    ] {
        let (graph, id) = lowered(text).unwrap();
        check(&graph, id, expected);
    }
    let (mut graph, root) = lowered("sqrt(3)").unwrap();
    let long = graph.progression(IBig::ONE, IBig::ONE << 40, 30_000);
    let product = graph.mul(long, root);
    check(&graph, product, [57.0 * 30_000.0 + 1.0, 0.0, 2.0]);
    let cosines = ["1/10", "1/15"].map(|turns| {
        let turns = graph.rational(turns.parse::<RBig>().unwrap());
        graph.node(Op::CosPi, [turns])
    });
    let sum = graph.sum(cosines.into());
    check(&graph, sum, [3.0, 2.0, 30.0]);
}

/// Each would vanish if a power or a product of logarithms or angles were taken for one of them.
#[test]
fn zero_is_not_proved_of_what_is_not_linear() {
    for text in [
        "log(3 + 2sqrt(2))^2 - 2log(1 + sqrt(2))^2",
        "log(3 + 2sqrt(2)) atan(3) - 2log(1 + sqrt(2)) atan(5)",
        "atan(1/2)^2 + atan(1/3)^3 - pi/4",
    ] {
        let (mut graph, id) = lowered(&format!("(e + ({text})/10^200) - e")).unwrap();
        assert!(!is_zero(&mut graph, id), "{text}");
    }
}

/// A power that is too high for a node would go through a logarithm, and so look positive.
#[test]
fn rewriter_does_not_take_the_logarithm_of_a_negative_node() {
    for (base, sign) in [("sin(4)", None), ("sin(2)", Some(Ordering::Greater))] {
        let (mut graph, id) = lowered(&format!("({base}^1048577)^1048577")).unwrap();
        let mut this = rewriter(&mut graph);
        let form = this.form(id);
        assert_eq!(this.node(&form).and_then(|same| graph[same].sign), sign, "{base}");
    }
}

#[test]
fn an_identity_is_proved_and_a_near_miss_is_not() {
    for identity in [
        "sqrt(2) + sqrt(3) - sqrt(5 + 2sqrt(6) + @)",
        "cbrt(7 + 5sqrt(2)) + cbrt(7 - 5sqrt(2)) - 2 - @",
        "4cos(pi/5) - 1 - sqrt(5 + @)",
        "8cos(pi/7)cos(2pi/7)cos(3pi/7) - 1 - @",
        "16atan(1/5) - 4atan(1/239 + @) - pi",
        "atan(1) + atan(2) + atan(3 + @) - pi",
        "asinh(1 + @) - log(1 + sqrt(2))",
        "log(8 + @)/log(2) - 3",
        "exp(log(5 + @)/2)^2 - 5",
        "sin(asin(1/3 + @)) - 1/3",
        "6asin(1/2 + @) - pi",
        "pi*(sqrt(3 + 2sqrt(2) + @) - sqrt(2)) - pi",
        "exp(sqrt(3 + 2sqrt(2) + @) - sqrt(2)) - e",
        "(pi + 1)^5/(pi + 1)^3 - pi^2 - 2pi - 1 + @",
        "sqrt(pi + 1)^-3 (pi + 1)^2 - sqrt(pi + 1 + @)",
        "(-2pi)^3 + 8pi^3 + @",
        "(-3pi)^700001/(3pi)^700000 + 3pi + @",
        "(-3pi)^700001/3^700001/pi^700001 + 1 + @",
        "sqrt(17*19) sqrt(19*23) pi - 19 sqrt(17*23 + @) pi",
        "log(17*19) + log(19*23) - log(17*23) - 2log(19 + @)",
        "log(1 + sqrt(2))/2 + log(sqrt(2) - 1 + @)/2",
        "pi log(3 + 2sqrt(2)) - 2pi log(1 + sqrt(2) + @)",
        "exp(1/(pi + 1) + @) - exp(2/(2pi + 2))",
        "log(exp(pi)^3 sqrt(e)) - 3pi - 1/2 + @",
        "cos(2atan(1/3 + @)) - 4/5",
        "sin(1 + pi/2 + @) - cos(-1)",
        "cos(7pi/3) + sin(-5pi/4)^2 + tan(pi/6)^2 - 4/3 + @",
        "atan(-sqrt(3) + @) + pi/3",
        "erf(sqrt(2)^2/3 + @) - erf(2/3)",
    ] {
        for (error, expected) in [("0", true), ("10^-200", false), ("2^-3000", false)] {
            let (mut graph, id) = lowered(&identity.replace('@', error)).unwrap();
            assert_eq!(is_zero(&mut graph, id), expected, "{identity} with {error}");
        }
    }
}

/// The sine of the sum is zero, but the sum is pi or -pi.
#[test]
fn angles_that_add_up_to_a_half_turn_do_not_cancel() {
    let (mut graph, id) = lowered("atan(2) + atan(3) + atan(1)").unwrap();
    let angles =
        Vec::from_iter(graph.below(id, |_| false).into_iter().filter(|&id| graph[id].op == Op::Atan));
    let pi = graph.node(Op::Pi, []);
    for turns in -2..=0 {
        let terms =
            Vec::from_iter(angles.iter().map(|&angle| (angle, IBig::ONE)).chain([(pi, turns.into())]));
        assert_eq!(rewriter(&mut graph).angles_cancel(&terms), Some(turns == -1));
    }
}

#[test]
fn basis_factors_multiply_to_the_rational() {
    let (mut rng, mut basis) = (Rng::with_seed(1), Basis::default());
    for round in 0..300 {
        let mut side = || IBig::from(rng.u32(1..700)).pow(rng.usize(..9)) * rng.u32(1..700);
        let long = if round < 2 { (IBig::ONE << 70_000) + 1 } else { IBig::ONE };
        let value = RBig::from_parts_signed(side(), side());
        let value = if round == 0 { value * long } else { value / long };
        let factors = basis.factor(&value);
        assert!(factors.iter().all(|(factor, exponent)| *factor > IBig::ONE && *exponent != 0));
        let product = factors.into_iter().fold(RBig::ONE, |product, (factor, exponent)| {
            product * rational_power(&factor.into(), exponent).unwrap()
        });
        assert!(product == value, "round {round}");
    }
}

#[test]
fn decide_gives_the_true_answer_or_a_doubt() {
    let hair = "(pi + 10^-90 - pi)";
    for (text, sign, floor, rational) in [
        ("sqrt(2)^2 - 2", 0, (0, true), Some("0")),
        ("-sqrt(3)^2", -1, (-3, true), Some("-3")),
        ("-sqrt(3)^2/7", -1, (-1, false), Some("-3/7")),
        ("-7/2", -1, (-4, false), Some("-7/2")),
        ("pi", 1, (3, false), None),
        ("10^18 (pi + 2^55) - 10^18*2^55", 1, (3_141_592_653_589_793_238i64, false), None),
        ("e", 1, (2, false), None),
        ("2 + @", 1, (2, false), None),
        ("2 - @", 1, (1, false), None),
        ("@ (-@)/(@ + @)", -1, (-1, false), None),
        ("(-@) (0 - @ - @)", 1, (0, false), None),
    ] {
        let fresh = || lowered(&text.replace('@', hair)).unwrap();
        let ((mut a, x), (mut b, y), (mut c, z)) = (fresh(), fresh(), fresh());
        assert_eq!(
            (a.sign(x).unwrap() as i8, b.floor(y).unwrap()),
            (sign, (floor.0.into(), floor.1)),
            "{text}"
        );
        assert_eq!(c.find_rational(z).unwrap(), rational.map(|x| x.parse().unwrap()), "{text}");
        assert_eq!(
            a.checked_div(x, x).map(|id| a.as_rational(id).cloned()).ok(),
            (sign != 0).then_some(Some(RBig::ONE))
        );
    }
    let (mut graph, id) = lowered(&format!("-pi({UNPROVED_ONE} - 1)")).unwrap();
    assert!(
        graph.sign(id).unwrap_err().doubt().is_some()
            && graph.floor(id).is_err()
            && graph.find_rational(id).is_err()
    );
    let (mut graph, id) = lowered(&format!("({UNPROVED_ONE} - 1)(sqrt(2)^2 - 2)")).unwrap();
    assert!(graph.sign(id).unwrap().is_eq());
    let (mut graph, id) = lowered(UNPROVED_ONE).unwrap();
    let error = graph.compare(id, &IBig::ONE).unwrap_err();
    assert!(error.doubt().unwrap().boundary.as_ref().is_some_and(|(one, bits)| one.is_one() && *bits > 300));
}
