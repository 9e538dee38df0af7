//! Formulas without infinite ranges: digits, exact values, errors, and the same in Rust.

use spigotlab_digits::{
    Backend, Definition, Engine, Error, Functions, Likeness, Number, Options, Series, Term,
};

fn number(text: &str) -> Number {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

fn outcome(text: &str, count: u64) -> Result<String, Error> {
    text.parse::<Number>()?.to_text(&Options::new().digits(count))
}

#[track_caller]
fn assert_digits(text: &str, expected: &str) {
    let count = expected.split_once('.').map_or(0, |(_, places)| places.len());
    assert_eq!(
        outcome(text, count as u64).unwrap_or_else(|error| panic!("{text}: {error}")),
        expected,
        "{text}"
    );
}

/// The references are from python-flint.
#[test]
fn digits_of_formulas() {
    for (text, expected) in [
        ("pi*e", "8.5397342226735670654635508695465"),
        ("(-5+sqrt(17))/4", "-0.2192235935955848625446475360064"),
        ("π × √2 − 1", "3.442882938158366247015880990060"),
        ("Pi/Sqrt[27]", "0.604599788078072616864692752547"),
        ("exp(pi*sqrt(163))", "262537412640768743.999999999999250072597198"),
        ("sin(10^22)", "-0.852200849767188801772705893753"),
        ("(exp(1e-30) - 1)*1e30", "1.0000000000000000000000000000005000000000"),
        ("(1 + 1/10^20)^(10^20)", "2.718281828459045235346696062210"),
        ("(3^1000000)^1234 / 10^588767628", "2.1089"),
        ("let x = sqrt(2) in x^x", "1.6325269194"),
        ("gamma(1/3)", "2.678938534707747633655692940974"),
        ("gamma", "0.577215664901532860606512090082"),
        ("zeta(5)", "1.036927755143369926331365486457"),
        ("agm(1, sqrt(2))", "1.198140234735592207439922492280"),
        ("exp(-10^6)", "0.00000"),
        ("-exp(-10^30)", "-0.00000"),
        ("catalan/10^2000", "0.00000"),
        ("1 + catalan/10^2000", "1.00000"),
        ("sum(1/n!, n=500..inf)", "0.00000"),
        ("1 - exp(-10^5)", "0.99999"),
        ("erf(100)", "0.99999"),
        ("cos(1e-2000)", "0.99999"),
        ("max(sin(1)^2 + cos(1)^2, 1)/3", "0.33333"),
    ] {
        assert_digits(text, expected);
    }
}

#[test]
fn exact_values_end() {
    for (text, expected) in [
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("2^-1", "0.5"),
        ("0.1 + 0.2", "0.3"),
        ("0x1.8p3 + 1_000 + 6*0.1(6)", "1013"),
        ("2(3 + 1)² - |1 - 3| - 3!! - 3!", "21"),
        ("cbrt(-8)", "-2"),
        ("sqrt(2)^2/16", "0.125"),
        ("cbrt(7 + 5sqrt(2)) + cbrt(7 - 5sqrt(2))", "2"),
        ("sin(pi)", "0"),
        ("cos(4pi/3)", "-0.5"),
        ("tan(pi/8) - sqrt(2)", "-1"),
        ("acos(-1/2)/pi*3", "2"),
        ("log(36)/log(6)", "2"),
        ("exp(2log(5)) + log(e^3)", "28"),
        ("floor(log(1000, 10)) + ceil(sqrt(3)^2)", "6"),
        ("round(2.5) + round(-3.5) + frac(-0.25)", "-1.25"),
        ("gamma(1/2)^2/pi + zeta(2)/pi^2*6 + zeta(-1)*12", "1"),
        ("binomial(1/2, 2) + pochhammer(3, -1) + F(-6) + L(3) + H(2)", "-2.125"),
        ("3^1000000/3^999999", "3"),
        ("sum(k^2, k=1..10) + product(sqrt(k), k=2..1)", "386"),
    ] {
        assert_eq!(
            number(text).to_text(&Options::new()).unwrap_or_else(|error| panic!("{text}: {error}")),
            expected,
            "{text}"
        );
    }
    let terms = number("sqrt(2) sqrt(8)/3").continued_fraction(&Options::new()).unwrap();
    assert_eq!(Vec::from_iter(terms.map(|term| term.unwrap().to_string())), ["1", "3"]);
    assert_digits("sqrt(2)^2/10^3000", &format!("0.{}20", "0".repeat(2999)));
}

#[test]
fn what_cannot_be_decided_is_undecided() {
    for (text, boundary) in [
        ("sin(1)^2 + cos(1)^2", "1"),
        ("1/(sin(1)^2 + cos(1)^2 - 1)", "0"),
        ("floor(2sin(1)^2 + 2cos(1)^2)", "2"),
    ] {
        let Err(Error::Undecided(why)) = outcome(text, 5) else { panic!("{text}") };
        assert!(why.boundary() == Some(boundary) && why.agreement() >= Some(1000), "{why}");
    }
    // Its separation bound is far out of reach.
    let zero = "sum(sqrt(k + 1 + 2sqrt(k)) - sqrt(k) - 1, k=2..60)";
    assert!(matches!(outcome(zero, 5), Err(Error::Undecided(_))));
}

#[test]
fn errors_name_the_cause_and_mark_the_place() {
    for (text, cause, marked) in [
        ("1 + log(0)", "positive", "log(0)"),
        ("sqrt(1 - pi)", "not negative", "sqrt(1 - pi)"),
        ("2 + 1/sin(pi)", "divides by zero", "sin(pi)"),
        ("tan(pi/2)", "cosine is not 0", "tan(pi/2)"),
        ("asin(log(0))", "positive", "log(0)"),
        ("(-2)^pi", "odd denominator", "(-2)^pi"),
        ("gamma(-2)", "pole", "gamma(-2)"),
        ("zeta(1/2)", "integer", "zeta(1/2)"),
        ("10^10^10^10", "too large", "10^10^10^10"),
        ("(10^9)!", "limit", "(10^9)!"),
        ("sum(1/k, k=1..10^9)", "limit", "sum(1/k, k=1..10^9)"),
        ("1/2pi", "ambiguous", "/2pi"),
        ("e^2pi", "ambiguous", "e^2pi"),
        ("Log[2, 8]", "ambiguous", "Log[2, 8]"),
        ("sin 2pi", "brackets", "sin 2"),
        ("1 + sinn(1)", "did you mean `sin`", "sinn"),
        ("2 sin", "is a function", "sin"),
        ("root(2)", "`root(x, n)`", "root(2)"),
        ("sum(l(l + 1), l=1..3)", "both a variable and a function", "l(l + 1)"),
        ("sum(phi(n), n=1..3)", "no function", "phi(n)"),
        ("3 (1 + 2", "never closed", "("),
        ("1 000", "operator", "000"),
    ] {
        let message = outcome(text, 5).expect_err(text).to_string();
        let mark = format!("\n  {}{}", " ".repeat(text.find(marked).unwrap()), "^".repeat(marked.len()));
        assert!(message.contains(cause) && message.ends_with(&mark), "{message}");
    }
    assert!(outcome("10^10^10", 1).unwrap_err().to_string().contains("significant digits"));
    let small = Options::new().digits(1_000_000_000).memory_limit(1 << 30);
    assert!(matches!(number("pi*e").expand(&small), Err(Error::TooLarge { .. })));
}

#[test]
fn a_formula_streams_in_any_base_on_every_backend() {
    let text = "exp(sqrt(2)) + atan(sqrt(3)/5) log(pi) - sin(e) eulergamma";
    let reference = number(text)
        .to_text(&Options::new().base(7).digits(12_000).backend(Backend::Dashu).threads(1))
        .unwrap();
    for backend in Backend::compiled() {
        let digits =
            number(text).expand(&Options::new().base(7).backend(backend).threads(3)).unwrap().digits();
        let streamed: String = digits.take(12_001).map(|digit| char::from(b'0' + digit.unwrap())).collect();
        assert_eq!(streamed, reference.replace('.', ""), "{backend}");
    }
}

/// Long enough for Newton's steps, the bit-burst tree and the series of short rationals.
#[test]
fn long_results_satisfy_identities_between_different_methods() {
    for (left, right) in [
        ("exp(log(pi) + 1/3 + 0 sqrt(2))", "pi exp(1/3 + sin(1)^2 + cos(1)^2)/e"),
        ("atan(tan(sqrt(2)))", "sqrt(2)"),
        ("sin(1/3) + cos(7/2)", "2sin(1/6)cos(1/6) + cos(7/2 + pi-gosper - pi)"),
        ("log(7/3) + atan(1/7)", "log(7pi-gosper/3/pi) + atan(pi-gosper/7/pi)"),
        ("gamma(1/4)^2", "(2pi)^(3/2)/agm(1, sqrt(2))"),
        ("root(pi, 5)", "exp(log(pi-gosper)/5)"),
        ("erf(3/2) sqrt(pi)/2", "sum((-1)^n (3/2)^(2n + 1)/(n! (2n + 1)), n=0..inf)"),
        ("eulergamma + log(2)", "sum((-1)^(n + 1) 2^n/(n n!), n=1..inf) - exp(-2)/(PCF(2n + 3, -n^2))"),
    ] {
        let count = if right.contains("PCF") { 400 } else { 20_000 };
        let likeness = number(left).likeness(&number(right), &Options::new().digits(count));
        assert!(matches!(likeness, Ok(Likeness::Agrees | Likeness::Equal)), "{left}: {likeness:?}");
    }
}

#[test]
fn the_one_digit_engines_run_what_they_can_and_refuse_the_rest() {
    for engine in [Engine::Step, Engine::Rational] {
        let options = Options::new().engine(engine).digits(5);
        assert_eq!(number("1/3 + 1/2").to_text(&options).unwrap(), "0.83333");
        assert_eq!(number("3/sqrt(2)").to_text(&options).unwrap(), "2.12132");
        assert!(number("pi*e").to_text(&options).unwrap_err().to_string().contains("needs the block engine"));
    }
    assert!(number("pi*e").trace(&Options::new()).is_err());
    assert!(number("pi*e").in_radices(|i| (i + 1).into(), &Options::new()).next().unwrap().is_err());
}

#[test]
fn operators_and_functions_in_rust() {
    let (options, pi, e) = (Options::new().digits(10), number("pi"), number("e"));
    let text = |number: Number| number.to_text(&options).unwrap();
    assert_eq!(text((&pi * &e).sqrt()), "2.9222823653");
    assert_eq!(text(1 - (-&pi / 4).tan().pow(3) + e.ln()), "3.0000000000");
    assert_eq!(text(Number::sqrt(2).unwrap().pow(2).log(4)), "0.5000000000");
    let sin_1 = Number::from(Series::new(Definition::series("sin 1", "1", "-1", "2k(2k + 1)")).unwrap());
    assert_eq!(text(sin_1.asin() / 3), "0.3333333333");
    let own = Number::from_terms(
        "pi",
        (1..).map(|k| Term::sum(2, spigotlab_digits::Fraction::new(k, 2 * k + 1), [3, 4])),
    );
    assert_eq!(text(own * &e), "8.5397342226");
    assert!(matches!((&pi / 0).expand(&options), Err(Error::Formula(_))));
    assert!(
        pi.compare(&e, &options).unwrap().is_gt()
            && (&pi + &e).compare(&(&e + &pi), &options).unwrap().is_eq()
    );
    // A long chain, and one whose tree would be astronomically large without its sharing.
    assert_eq!(text((1..=30_000).map(|k| &pi / k).sum::<Number>() / &pi), "10.8861849921");
    assert_eq!(text((0..200).fold(pi.clone(), |x, _| (&x + &x) / 2)), "3.1415926535");
}

#[test]
fn identities_are_proved_or_checked() {
    for (left, right, count, expected) in [
        ("16atan(1/5) - 4atan(1/239)", "pi", 100, Likeness::Equal),
        ("gamma(1/4) gamma(3/4)", "pi sqrt(2)", 100, Likeness::Equal),
        ("pi-gosper", "pi", 100, Likeness::Agrees),
        ("pi", "3.14159", 5, Likeness::Close),
        ("pi", "3.14159", 6, Likeness::Differs),
        ("1/3", "0.33333", 5, Likeness::Close),
        ("1", "1 + 1e-100", 100, Likeness::Differs),
        ("1e-200", "2e-200", 100, Likeness::Differs),
        ("sin(1)^2 + cos(1)^2 - 1", "0", 3000, Likeness::Agrees),
        ("sin(1)^2 + cos(1)^2", "1 + 1e-2999", 3000, Likeness::Differs),
    ] {
        assert_eq!(
            number(left).likeness(&number(right), &Options::new().digits(count)).unwrap(),
            expected,
            "{left}, {right}"
        );
    }
}
