//! Each function on every branch of its argument's reduction, and at the edges of its domain.

use crate::functions::gamma::{DIGAMMA, GAMMA};
use crate::graph::node::{Id, Op};
use crate::testing::{UNPROVED_ONE, lowered};

/// The figures are mpmath's.
#[test]
fn special_and_elementary_functions_have_their_values() {
    for (text, expected) in [
        ("agm(2, 5) + agm(0, 3) + agm(pi, pi)", 6.4705897968629005),
        ("erf(-1/2)", -0.5204998778130465),
        ("erf(-3)", -0.9999779095030014),
        ("erf(pi)", 0.9999911238536323),
        ("erfc(-1/2)", 1.5204998778130465),
        ("erfc(-3)", 1.9999779095030015),
        ("erfc(9)", 4.13703174651381e-37),
        ("erfc((10^40 pi + 30) - 10^40 pi) 10^392", 0.25646562037561116),
        ("log(7) + log(8, 2)", 4.945910149055313),
        ("gamma(1/3)", 2.6789385347077475),
        ("gamma(11/4)", 1.6083594219855457),
        ("gamma(-5/2)", -0.9453087204829419),
        ("gamma(-pi)", 1.0156971444602183),
        ("gamma(2e)", 47.276573576452364),
        ("gamma((10^40 pi + e) - 10^40 pi)", 1.5674682557740531),
        ("pochhammer(pi, 3)", 66.89827519074748),
        ("pochhammer(1/3, -2)", 0.9),
        ("pochhammer(2, 1/3)", 1.190639348758999),
        ("digamma(7/2)", 1.103156640645243),
        ("digamma(-e)", -1.3977093107190173),
        ("polygamma(0, 2) + polygamma(2, 3)", 0.26867052877927855),
        ("zeta(2)", 1.6449340668482264),
        ("zeta(4)", 1.0823232337111381),
        ("zeta(10)", 1.000994575127818),
        ("zeta(5)", 1.03692775514337),
        ("zeta(102)", 1.0),
        ("besselj(1/3, 2)", 0.4429398181485762),
        ("besselj(-3, 2)", -0.12894324947440206),
        ("besseli(-1, -2) + besseli(0, 1)", -0.3245709768853207),
        ("binomial(5/2, 1/3)", 1.5870083613413584),
        ("H(5001)", 9.094708812992435),
        ("F(2^20 + 1)/phi^(2^20 + 1) + L(-2^20 - 1)/phi^(2^20 + 1)", -0.552786404500042),
        ("(-pi)^(2/3) + (-e)^(1/5) + 2^pi", 9.748604466027144),
        ("atan2(1, 2) + 3atan2(1, -2) + 7atan2(-1, -2)", -10.248132569355143),
        ("atan2(0, -1) + atan2(0, 1) + atan2(2, 0)/5", 3.4557519189487724),
        ("max(1, pi, e) + 2min(pi, e, 3)", 8.578156310507884),
        ("max(@, 1) + 3min(1, @) + abs(@ - 1) + abs(-e)", 6.7182818284590455),
        ("catalan + 2pi-gosper", 7.199150901356806),
    ] {
        let (mut graph, id) = lowered(&text.replace('@', UNPROVED_ONE)).unwrap();
        let found = graph.leading(id, 60).unwrap().estimate();
        assert!((found / expected - 1.0).abs() < 1e-15, "{text}: {found}");
        // The bounds of these two, and gamma's sign, hold only there.
        for node in graph.below(id, |_| false).into_iter().map(|id| &graph[id]) {
            let is_reduced = |&x: &Id| (0.0..=2.0).contains(&graph[x].value.estimate());
            assert!(
                ![GAMMA, DIGAMMA].map(Op::Kernel).contains(&node.op) || node.arguments.iter().all(is_reduced),
                "{text}"
            );
        }
    }
}

#[test]
fn counting_and_jumps_are_exact() {
    for (texts, values) in [
        ("0!!; 1!!; 6!!; 7!!; (-1)!!; (-3)!!; (-5)!!; 5!", "1 1 48 105 1 -1 1/3 120"),
        (
            "C(7, 2); C(7, 5); C(7, 8); C(7, -1); C(0, 0); C(-3, 2); C(-3, 3); C(1/2, 3)",
            "21 21 0 0 1 6 -10 1/16",
        ),
        ("C(10^9, 10^9 - 1); C(5, 10^9); C(9, 4)", "1000000000 0 126"),
        (
            "F(0); F(1); F(10); F(45); F(-7); F(-8); L(0); L(11); L(-7); L(-8)",
            "0 1 55 1134903170 13 -21 2 199 -29 47",
        ),
        ("H(0); H(4); H(2) + H(4) - H(3); H(3, 2); H(0, 2)", "0 25/12 7/4 49/36 0"),
        (
            "zeta(0); zeta(-1); zeta(-2); zeta(-11); zeta(-4000); erf(0); erfc(0)",
            "-1/2 -1/12 0 691/32760 0 0 1",
        ),
        ("floor(-pi); round(5/2); round(7/2); round(-5/2); round(e); sign(-pi); sign(0)", "-4 2 4 -2 3 -1 0"),
        ("0^0; 0^pi; (-8)^(2/3); (-8)^(-1/3); (-1)^(2^40 + 1); abs(-2); min(2, 1, 3)", "1 0 4 -1/2 -1 2 1"),
        (
            "sum(k, k=2..5); product(k, k=2..5); sum(k, k=5..2); Sum_{k=2..8, k odd} k; 7 - 2 - 1; 8/2/2",
            "14 120 0 15 4 2",
        ),
        ("let x = 2, y = x + 1 in x^y; sum(3/4^n, n=0..inf); sum(2k + abs(k - 1), k=1..500)", "8 4 375250"),
    ] {
        assert_eq!(texts.split("; ").count(), values.split(' ').count());
        for (text, value) in texts.split("; ").zip(values.split(' ')) {
            let (graph, id) = lowered(text).unwrap();
            assert_eq!(graph.as_rational(id), Some(&value.parse().unwrap()), "{text}");
        }
    }
}

#[test]
fn arguments_outside_a_domain_or_past_a_limit_are_refused() {
    for (texts, cause) in [
        ("0^-1; 0^-pi; 1/(sqrt(2)^2 - 2); pochhammer(2, -3); tan(0)^-2", "divides by zero"),
        ("(-2)^(1/2); (-2)^pi", "odd denominator"),
        ("sqrt(-1); agm(-1, 2); agm(2, -1); H(-1, 2)", "not negative"),
        ("log(0); log(-pi)", "positive"),
        ("gamma(0); digamma(-2); gamma(-sqrt(2)^2); zeta(1)", "pole"),
        ("(-2)!!", "negative even"),
        ("H(-1); polygamma(-1, 1)", "from 0 up"),
        ("F(1/2); zeta(pi); sum(k, k=1..pi)", "an integer"),
        ("atan2(0, 0)", "other than"),
        ("besselj(1/3, -1)", "whole order"),
        ("gamma(2^50 pi); gamma(10^7 + 2); digamma(100_002); zeta(-2001); F(2^31); floor(2^(2^28))", "limit"),
        ("sum(k, k=1..200_001)", "limit"),
    ] {
        for text in texts.split("; ") {
            let error = lowered(text).err().unwrap_or_else(|| panic!("{text} has a value"));
            assert!(error.message().contains(cause), "{text}: {error}");
        }
    }
}
