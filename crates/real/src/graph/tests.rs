//! Each kind of node against floats or exact rationals, and the search for a precision.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;
use fastrand::Rng;
use spigotlab_ball::interval::Interval;
use spigotlab_ball::precision::Precision;

use crate::graph::arithmetic::{rational_power, square_root};
use crate::graph::node::{Graph, Id, Op};
use crate::testing::{agree, expr, lowered, lowering};

/// A random node, and about its value. `None` if it would be outside a domain, or too hard for floats.
fn grown(graph: &mut Graph, rng: &mut Rng, depth: u32) -> Option<(Id, f64)> {
    if depth == 0 {
        let (above, below) = (rng.i8(-4..=4), [1, 1, 4][rng.usize(..3)]);
        return Some(match rng.u8(..4) {
            0 => (graph.node(Op::Pi, []), std::f64::consts::PI),
            _ => (graph.rational(RBig::from(above) / RBig::from(below)), f64::from(above) / f64::from(below)),
        });
    }
    let depths = [depth - 1, rng.u32(..depth)];
    let ((a, x), (b, y), n) = (grown(graph, rng, depths[0])?, grown(graph, rng, depths[1])?, rng.i32(-3..=4));
    let (id, value) = match rng.u8(..13) {
        0 => (graph.add(a, b), x + y),
        1 => (graph.sub(a, b), x - y),
        2 => (graph.mul(a, b), x * y),
        3 if y != 0.0 => (graph.div(a, b), x / y),
        4 if x != 0.0 || n >= 0 => (graph.power(a, n.into()), x.powi(n)),
        5 if x > 0.0 && n > 0 => (graph.root(a, n as u32), x.powf(1.0 / f64::from(n))),
        6 if x > 0.0 => (graph.raised(a, &(RBig::from(n) / RBig::from(2))), x.powf(f64::from(n) / 2.0)),
        7 => (graph.exp(a), x.exp()),
        8 if x > 0.0 => (graph.log(a), x.ln()),
        9 => (graph.circular(Op::Sin, a), x.sin()),
        10 => (graph.circular(Op::Cos, a), x.cos()),
        11 => (graph.circular(Op::Atan, a), x.atan()),
        _ => (graph.sum(vec![a, b, a]), 2.0 * x + y),
    };
    let is_zero = value == 0.0 && graph.as_rational(id).is_some();
    (is_zero || (1e-3..50.0).contains(&value.abs())).then_some((id, value))
}

#[test]
fn arithmetic_and_functions_evaluate_to_their_values_and_signs() {
    let (graph, mut checked) = (&mut lowering().graph, 0);
    for mut rng in (0..3000).map(Rng::with_seed) {
        let Some((id, value)) = grown(graph, &mut rng, 3) else { continue };
        let radius = -rng.i64(40..200);
        let found = graph.within(id, radius).unwrap();
        assert!(found.radius.top() <= radius && (found.estimate() - value).abs() < 1e-7, "{value}");
        assert_eq!(graph.seen_sign(id, 300).unwrap(), value.partial_cmp(&0.0), "{value}");
        let is_plain =
            |&id: &Id| !matches!(graph[id].op, Op::Pi | Op::Exp | Op::Log | Op::Sin | Op::Cos | Op::Atan);
        assert_eq!(graph[id].is_algebraic, graph.below(id, |_| false).iter().all(is_plain));
        checked += 1;
    }
    assert!(checked > 1000, "{checked}");
}

#[test]
fn arithmetic_on_rationals_is_exact_or_declined() {
    let number = |text: &str| text.parse::<RBig>().unwrap();
    for (base, exponent, power) in [
        ("-2/3", -3, Some("-27/8")),
        ("-1", i64::MAX, Some("-1")),
        ("-1", i64::MIN, Some("1")),
        ("0", 1 << 40, Some("0")),
        ("0", 0, Some("1")),
        ("1/2", 1 << 40, None),
        ("2", 1 << 40, None),
    ] {
        assert_eq!(rational_power(&number(base), exponent), power.map(number), "{base}^{exponent}");
    }
    assert_eq!(["9/4", "9/5", "8/9"].map(|x| square_root(&number(x))), [Some(number("3/2")), None, None]);
    // Their common factors would take too long to find, so only a division without a rest is done.
    let graph = &mut lowering().graph;
    let long: IBig = (IBig::ONE << 70_000) + 1;
    let [divisor, multiple, other] =
        [&long * 1, &long * 6, &long * 6 + &long / 2].map(|n: IBig| graph.rational(n));
    let [whole, broken] = [multiple, other].map(|id| graph.div(id, divisor));
    assert_eq!((graph.as_rational(whole), graph[broken].value.estimate()), (Some(&6.into()), 6.5));
    let [sum, product] = [graph.add(whole, divisor), graph.mul(divisor, divisor)];
    assert!(graph.as_rational(sum) == Some(&(&long + IBig::from(6)).into()));
    assert!(graph.as_rational(product) == Some(&(&long * &long).into()));
}

#[test]
fn arithmetic_that_needs_no_enclosure_is_done_at_once() {
    for (text, same) in [
        ("1/3 + 1/6 + 0/pi + pi*0 + 0*e", "1/2"),
        ("(2/3)^3 root(27/8, 3) (pi/pi)", "4/9"),
        ("pi^0 + exp(0) + log(1)", "2"),
        ("exp(log(2)) + log(exp(3))", "5"),
        ("root(1*pi*1, 1)^1", "pi"),
    ] {
        let lowering = &mut lowering();
        assert_eq!(lowering.whole(&expr(text)).unwrap(), lowering.whole(&expr(same)).unwrap(), "{text}");
    }
}

#[test]
fn arithmetic_progressions_multiply_out_or_are_enclosed() {
    let graph = &mut lowering().graph;
    for (first, step, count) in
        (-7..4).flat_map(|first| (1..4).flat_map(move |step| (0..6).map(move |n| (first, step, n))))
    {
        let product: i64 = (0..count).map(|i| first + step * i).product();
        let id = graph.progression(first.into(), step.into(), count as u64);
        assert_eq!(graph.as_rational(id), Some(&product.into()));
    }
    let far: IBig = IBig::ONE << 200_000;
    let [through_zero, long] = [(&far * IBig::from(-3), far.clone()), (far.clone(), far.clone())]
        .map(|(first, step): (IBig, IBig)| graph.progression(first, step, 8));
    assert_eq!(graph.as_rational(through_zero), Some(&RBig::ZERO));
    assert_eq!(graph[long].value.clone().shifted(-1_600_000).estimate(), 40320.0);
}

/// No enclosure shows the sign of `t`, nor of what is built on it.
#[test]
fn evaluate_takes_a_sign_from_the_form_only_where_that_proves_it() {
    let (less, greater) = (Some(Ordering::Less), Some(Ordering::Greater));
    for (text, sign) in [
        ("t + 2t", greater),
        ("-t*2 + (-t)*3", less),
        ("2t - 3t", None),
        ("(-t)^2", greater),
        ("(-t)^3", less),
        ("atan(-t)/(-pi)", greater),
        ("t (-t)", less),
        ("erf(-t)", None),
        ("erfc(10^40)", greater),
    ] {
        let (graph, id) = lowered(&format!("let t = exp(-2^70) in {text}")).unwrap();
        assert_eq!(graph[id].sign, sign, "{text}");
    }
}

#[test]
fn refine_reaches_past_what_cancels() {
    let text = "(pi + 2^-3000) - pi";
    let (mut graph, id) = lowered(text).unwrap();
    assert_eq!(graph.seen_sign(id, 2000).unwrap(), None);
    assert_eq!(graph.seen_sign(id, graph.patience(id)).unwrap(), Some(Ordering::Greater));
    for bits in [10, 500] {
        let (mut graph, id) = lowered(text).unwrap();
        let value = graph.leading(id, bits).unwrap().clone().shifted(3000);
        assert!(
            value.accuracy() >= bits && Precision::of(64).sub(&value, &Interval::exact(1)).sign().is_none()
        );
    }
    let (mut graph, id) = lowered("pi").unwrap();
    assert!(graph.leading(id, 900).unwrap().accuracy() >= 900);
    assert!(
        agree("exp(10^-40) + cos(10^-20) + 10^-25 pi - 2", "10^-25 pi") && !agree("pi-chudnovsky", "catalan")
    );
    assert!(agree("sum(1/n!, n=0..inf) - sum((-1)^n/n!, n=0..inf)", "2sinh(1)"));
}

#[test]
fn evaluate_and_refine_refuse_what_no_precision_would_enclose() {
    for (text, cause) in [
        ("exp(2^57)", "too large"),
        ("((pi^(2^30))^(2^30))^(2^30)", "too large"),
        ("((pi^-(2^25))^(2^25))^-(2^30)", "too large"),
        ("exp(2^55)*exp(2^55 + 1)", "too large"),
        ("sin(2^(2^28))", "the angle"),
        ("1/exp(-2^70)", "below the limit"),
        ("exp(2^40) - exp(2^40)(1 + sin(1)^2 + cos(1)^2)/2", "more bits cancel"),
        ("exp(-2^70)", "too small"),
    ] {
        let error = lowered(text).and_then(|(mut graph, id)| graph.leading(id, 10).map(drop)).unwrap_err();
        assert!(error.message().contains(cause), "{text}: {error}");
    }
    for text in ["exp(2^55)", "exp(-2^55)", "(pi^(2^25))^(2^30)", "(pi^(2^25))^-(2^30)"] {
        assert!(lowered(text).and_then(|(mut graph, id)| graph.leading(id, 10).map(drop)).is_ok(), "{text}");
    }
}
