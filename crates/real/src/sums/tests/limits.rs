//! Whole sums, products and fractions: against closed forms, long partial sums, and known divergence.

use crate::testing::{agree, expr, lowered, lowering, meet};

#[test]
fn dispatch_reaches_each_closed_form() {
    for (text, closed) in [
        ("sum(n^3/2^n, n=1..inf)", "26"),
        ("sum((n^2 + 1)/pi^n, n=0..inf)", "pi(pi + 1)/(pi - 1)^3 + pi/(pi - 1)"),
        ("sum((n + 2)(-sqrt(2))^n/(3 n!), n=0..inf)", "(2 - sqrt(2)) exp(-sqrt(2))/3"),
        ("sum(3/((2n + 5) 2^n), n=-2..inf)", "12sqrt(2) atanh(1/sqrt(2))"),
        ("sum((-1)^n/(2n + 1), n=0..inf)", "pi/4"),
        ("sum(1/n - 1/(n + 2), n=1..inf)", "3/2"),
        ("sum(n!/(n + 3)!, n=0..inf)", "1/4"),
        ("sum((-1)^n/(n + (-1)^n), n=2..inf)", "log(2) - 1"),
        ("sum(sin(pi n/2)/n, n=1..inf)", "pi/4"),
        ("sum(cos(2pi n/3)/n, n=1..inf)", "-log(3)/2"),
        ("sum(1/(2n - 7)^2, n=-oo..oo)", "pi^2/4"),
        ("Sum_{n>=2, n odd} binomial(n, 7)/n!", "cosh(1)/7!"),
        ("Sum_{n>=0, n odd} binomial(n, 7) (-1)^floor(n/2)/n!", "-cos(1)/7!"),
        ("sum(binomial(5, n)/2^n, n=0..inf)", "(3/2)^5"),
        ("sum(0^n + abs(n - 3)/2^n, n=0..inf)", "11/2"),
        ("sum(F(n)/2^n + L(n)/3^n, n=0..inf)", "5"),
        ("sum((sqrt(2)^2 - 2) 2^n + 1/2^n, n=0..inf)", "2"),
        ("sum(1/n^2 - 1/(2^n - 1), n=1..inf)", "zeta(2) - sum(1/(2^n - 1), n=1..120)"),
        ("sum(H(n)/2^n, n=1..inf)", "2log(2)"),
        ("sum(product(2, k=1..n - 2)/3^n, n=0..inf)", "5/3"),
        ("sum(sum(k, k=4..n)/2^n, n=0..inf)", "5/4"),
        ("Sum_{n>=1, n odd} log(1 + 1/4^n)", "sum(log(1 + 1/4^(2n + 1)), n=0..30)"),
        ("Sum_{n>=1, n odd} (1 - (-1)^n) log(n)/99^n", "sum(2log(2n + 1)/99^(2n + 1), n=0..30)"),
        ("Sum_{n>=1, n odd} (1 - (-1)^n) log(n)/9^n", "sum(2log(2n + 1)/9^(2n + 1), n=0..30)"),
        ("product(4n^2/(4n^2 - 1), n=1..inf)", "pi/2"),
        ("product(1 + (-1)^n/(2n + 1), n=1..inf)", "sqrt(2)/2"),
        ("product(1 - 1/n, n=2..inf)", "0"),
        ("product(1/2, n=2..inf)", "0"),
        ("product(1 - 9/n^2, n=1..inf)", "0"),
        ("product(cos(1/2^n), n=1..inf)", "sin(1)"),
        ("product((2^n + 2)/(2^n + 1), n=1..inf)", "2"),
        ("PCF(2n + 1, n^2)", "4/pi"),
        ("PCF(1, 1)", "phi"),
    ] {
        assert!(agree(text, closed), "{text}");
    }
    for (text, value) in [("PCF(3, -2)", 2), ("PCF(-1, 6)", -3)] {
        let (graph, id) = lowered(text).unwrap();
        assert_eq!(graph.as_rational(id), Some(&value.into()), "{text}");
    }
}

#[test]
fn dispatch_refuses_what_has_no_limit() {
    for (text, cause) in [
        ("sum(1/n, n=1..inf)", "fall only like"),
        ("sum((-1)^n, n=1..inf)", "do not tend to 0"),
        ("sum(cos(pi n/2), n=1..inf)", "do not tend to 0"),
        ("sum((-1)^(n + floor(n/2)), n=0..inf)", "do not tend to 0"),
        ("sum(sin(pi n/25)/n, n=1..inf)", "cannot be bounded"),
        ("product(1/n^2 + cos(1/2^n), n=1..inf)", "cannot be bounded"),
        ("sum(1/((sqrt(2)^2 - 2) 2^n), n=1..inf)", "divides by zero, at n = 1"),
        ("sum(1/(n - n), n=1..inf)", "divides by zero, at n = 1"),
        ("sum((-pi/3)^n/n, n=1..inf)", "not below 1"),
        ("sum(n! /pi^n, n=1..inf)", "grows without limit"),
        ("sum(2^n + 3^n, n=1..inf)", "each diverge"),
        ("sum(1/((n - 1000) 2^n), n=1..inf)", "at n = 1000"),
        ("sum(cos(pi n/2)/(n - 1001), n=2..inf)", "at n = 1001"),
        ("sum(binomial(10^7, n)/n!, n=1..inf)", "do not settle down"),
        ("sum(log(n - 3)/2^n, n=1..inf)", "at n = 1"),
        ("sum(log(n), n=1..inf)", "do not tend to 0"),
        ("sum(sin(n)/n, n=1..inf)", "cannot be bounded"),
        ("product(1 + 1/n, n=1..inf)", "grows like"),
        ("product(2, n=1..inf)", "do not tend to 1"),
        ("product(-1, n=1..inf)", "do not tend to 1"),
        ("product(n^((-1)^n), n=1..inf)", "product"),
        ("product(1/n^2 + 2^-n + 1, n=1..inf)", "cannot be bounded"),
        ("PCF(1/(n + 1), 1)", "polynomials"),
        ("sum(1/(n^65 + 1), n=1..inf)", "degree"),
        ("sum(1/(n^2 + 2^600)^2, n=1..inf)", "coefficient"),
    ] {
        let error = lowered(text).err().unwrap_or_else(|| panic!("{text} has a value"));
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}

/// At a few bits the bound on the rest is most of the radius.
#[test]
fn termwise_and_real_ratio_sums_at_low_precision_hold_long_partial_sums() {
    for (text, count) in [
        ("sum(1/(2^n - 1), n=1..@)", 300),
        ("sum(H(n) (9/10)^n, n=1..@)", 2500),
        ("sum((-1)^floor(n/2) log(n)/3^n, n=1..@)", 200),
        ("sum(n!/n^n, n=1..@)", 250),
        ("sum(n^5 (pi/4)^n/(n + 1), n=0..@)", 1200),
        ("sum((20pi)^n/n!, n=0..@)", 400),
        ("sum((n - 40) (-sqrt(2))^n/binomial(2n, n), n=0..@)", 250),
        ("sum(1/(3^n + 1), n=0..@)", 200),
        ("product(1 + 3/2^n, n=0..@)", 300),
        ("product(cos(3/2^n), n=0..@)", 150),
    ] {
        let lowering = &mut lowering();
        let [whole, partial] = ["inf".into(), count.to_string()]
            .map(|end| lowering.whole(&expr(&text.replace('@', &end))).unwrap());
        let [whole, partial] = [whole, partial].map(|id| lowering.graph.within(id, -100).unwrap().clone());
        // The partial sum is far nearer to the limit than this radius.
        assert!(meet(&whole, &partial) && whole.radius.top() > -260, "{text}");
    }
}

/// The ratio is bounded below 1 from the start, and the terms would fall only after 10^12 of them.
#[test]
fn an_irrational_ratio_very_near_1_is_given_up() {
    let text = "sum(binomial(1/2, n) (1 - pi/10^12)^n, n=0..inf)";
    let error = lowering().whole(&expr(text)).unwrap_err();
    assert!(error.doubt().is_some() && error.to_string().contains("more terms than the limit"), "{error}");
}
