//! Text that could be taken for something else is read as it is meant, or refused.

use crate::formula::Formula;
use crate::testing::{agree, value};

#[test]
fn doubtful_spellings_are_read_as_they_are_meant() {
    for (text, meaning) in [
        ("Γ²(1/4)", "gamma(1/4)^2"),
        ("Gamma^2(1/4)", "gamma(1/4)^2"),
        ("Γ 5", "24"),
        ("log2^2(8) + catalan^2(3)", "34"),
        ("gamma^2 pi", "eulergamma*eulergamma*pi"),
        ("1e–3 + 1e‐3 + 1.5E‑3", "0.0035"),
        ("2e-1 + 2.0e+1 + 2e+01", "40.2"),
        ("e + 1e-3", "e + 1/1000"),
        ("1 # one\r+ 2\r", "3"),
        ("Sqrt[4](1 + 2)", "6"),
        ("pi(1 + 2)", "3pi"),
        ("let h = 3 in h! + H(2)", "7.5"),
        ("besselj(-1, 2) + besseli(-3, -2)", "-besselj(1, 2) - besseli(3, 2)"),
        ("H(0, 2) + H(2, 2)", "5/4"),
    ] {
        assert!(agree(text, meaning), "{text}");
    }
}

#[test]
fn doubtful_spellings_and_arguments_are_refused() {
    for (texts, cause) in [
        (&["log2 8", "log2 pi", "gamma 5"][..], "a constant and a function"),
        (&["Γ"], "is a function"),
        (&["e^2+2e+1", "2e+1", "e^2 - 2e-1"], "Euler's number"),
        (&["e^π√163", "e^2√2", "e^+2pi", "e^-2pi"], "`a^(2b)`"),
        (&["log[2](8)"], "Maple"),
        (&["frac{1}{2}", "sqrt[3]{8}"], "LaTeX"),
        (&["7#+1"], "`#` has no meaning"),
        (
            &["let psi = 1 in psi phi", "let psi = 3 in psi^2(1+2)", "let h = 2 in h{1+2}"],
            "variable and a function",
        ),
        (&["let N = 3 in Sum_{n<=N} 1/2^n"], "only in case"),
        (&["phi(10)", "sum(phi(2n), n=1..3)", "euler(4)", "pi(100)"], "no function"),
        (&["cos 2*pi"], "where the argument"),
        (&["2 ³√8"], "touch its base"),
        (&["3!.2"], "an operator"),
        (&["H(-1, 2)", "H(-3, -1)", "sum(H(n - 2, 2)/2^n, n=0..inf)"], "not negative"),
        (&["besselj(1/3, -1)", "besseli(1/3, -1)"], "whole order"),
        (&["(-1)^(10^400000)"], "too large to tell"),
        (&["digamma(10^60 - sqrt(10^120 + 10^80))", "gamma(pi*10^100 - pi*(10^100 + 10^20))"], "limit"),
    ] {
        for text in texts {
            let error = value(text).err().unwrap_or_else(|| panic!("{text} has a value"));
            assert!(error.message().contains(cause), "{text}: {error}");
        }
    }
}

#[test]
fn nested_two_sided_ranges_are_checked_once_each() {
    let nested = |body: &str| format!("{}{body}{}", "sum(".repeat(45), ", n=-oo..oo)".repeat(45));
    assert!(Formula::parse(&nested("m"), None).is_err() && value(&nested("1")).is_err());
}
