//! What is read off a value, against exact rationals that lie on a boundary or a hair from one.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;
use fastrand::Rng;
use spigotlab_ball::cores::Cores;
use spigotlab_ball::enclosure::{Aim, Enclosure, Real, Reason, WIDTH};
use spigotlab_series::fold::plan::Effort;

use crate::formula::Formula;
use crate::testing::{UNPROVED_ONE, grown, value};
use crate::value::likeness::Likeness;
use crate::value::plain::Plain;
use crate::value::round::{Rounding, Significand};
use crate::value::state::Value;

const ROUNDINGS: [Rounding; 4] = [Rounding::Zero, Rounding::Nearest, Rounding::Down, Rounding::Up];

/// A formula that is no rational as it stands, and a rational that no rounding here tells from it.
fn case(rng: &mut Rng, base: u8) -> (Value, RBig) {
    let scale = RBig::from(base).pow(rng.usize(..3) as _);
    let size =
        [rng.i32(..).rem_euclid(3000), i32::from(base).pow(rng.u32(..4)) * 2 - rng.i32(0..2)][rng.usize(..2)];
    let (near, hair) = (RBig::from(size * rng.i32(-1..=1)) / RBig::from(2) / scale, rng.i8(-1..=1));
    let text = format!("({near}) sqrt(2)^2/2 + ({hair}) pi/10^50");
    (value(&text).unwrap(), near + RBig::from(i64::from(hair) * 314_159_265) / RBig::from(10).pow(58))
}

fn power(base: u8, exponent: i64) -> RBig {
    let size = RBig::from(base).pow(exponent.unsigned_abs() as _);
    if exponent < 0 { RBig::ONE / size } else { size }
}

fn rounded(x: &RBig, base: u8, exponent: i64, rounding: Rounding) -> Significand {
    let units = x / power(base, exponent);
    let is_tie = (&units - RBig::from(units.floor())) * RBig::from(2) == RBig::ONE;
    let whole = match rounding {
        Rounding::Nearest if is_tie => (units / RBig::from(2)).round() * 2,
        Rounding::Nearest => units.round(),
        Rounding::Zero => units.trunc(),
        Rounding::Down => units.floor(),
        Rounding::Up => units.ceil(),
    };
    Significand { negative: *x < RBig::ZERO, size: whole.abs(), exponent }
}

#[test]
fn rounding_to_places_and_to_significant_digits_is_that_of_the_rational() {
    for mut rng in (0..1200).map(Rng::with_seed) {
        let (base, rounding) = ([2, 10, 7][rng.usize(..3)], ROUNDINGS[rng.usize(..4)]);
        let ((mut value, x), place, count) = (case(&mut rng, base), rng.i64(-3..2), rng.i64(1..5));
        assert_eq!(value.rounded(base, place, rounding).unwrap(), rounded(&x, base, place, rounding), "{x}");
        let lowest = rng.bool().then_some(place);
        let found = value.significant(base, count as u64, lowest, rounding).unwrap();
        let Some(first) = (-170..14).rev().find(|&first| power(base, first) <= x.clone().abs()) else {
            assert!(found.size.is_zero() && [Some(1 - count), lowest].contains(&Some(found.exponent)));
            continue;
        };
        let mut expected = rounded(&x, base, (first + 1 - count).max(lowest.unwrap_or(i64::MIN)), rounding);
        if expected.size == IBig::from(base).pow(count as usize) {
            expected =
                Significand { size: expected.size / base, exponent: expected.exponent + 1, ..expected };
        }
        assert_eq!(found, expected, "{x} to {count} digits of base {base}, {rounding:?}");
    }
}

#[test]
fn rounding_asks_only_what_it_needs_to_know() {
    let of = |text: &str| value(&text.replace('@', UNPROVED_ONE)).unwrap();
    for text in ["1.25@", "7.25@"] {
        assert!(of(text).significant(10, 2, None, Rounding::Zero).is_ok(), "{text}");
    }
    assert_eq!(of("1.2@").significant(10, 1, None, Rounding::Zero).unwrap().size, IBig::ONE);
    assert!(of("@ - 1").rounded(10, -5, Rounding::Nearest).unwrap().size.is_zero());
    assert!(of("@ - 1").significant(2, 53, Some(-50), Rounding::Nearest).unwrap().size.is_zero());
    for rounding in [Rounding::Zero, Rounding::Down, Rounding::Up] {
        assert!(of("@ - 1").rounded(10, -5, rounding).unwrap_err().doubt().is_some());
    }
    // After nine of Heron's steps the sign is past the effort, and the digits are not.
    let gap = format!("let x = pi/2{} in sqrt(2) - x", ", x = (x + 2/x)/2".repeat(9));
    let nearest = of(&gap).rounded(10, -700, Rounding::Nearest).unwrap();
    assert!(nearest.negative && nearest.size > IBig::ONE);
    assert!(of(&gap).rounded(10, -700, Rounding::Zero).unwrap_err().doubt().is_some());
}

fn ends(value: &mut Value, bits: u64) -> [RBig; 2] {
    match Real::<IBig>::enclose(value, Aim { bits, is_last: false }).unwrap() {
        Enclosure::Near { low, bits } => {
            [0, WIDTH].map(|up| RBig::from(&low + up) * power(2, -(bits as i64)))
        }
        Enclosure::Last { low, width, scale } => {
            [low.clone(), low + width].map(|end| RBig::from_parts_signed(end, scale.clone()))
        }
    }
}

#[test]
fn enclose_holds_the_value_on_its_side_of_zero_and_is_exact_once_that_is_proved() {
    for mut rng in (0..500).map(Rng::with_seed) {
        let ((mut value, x), bits) = (case(&mut rng, 2), rng.u64(1..120));
        let [low, high] = ends(&mut value, bits);
        assert!(low <= x && x <= high && &high - &low <= power(2, 2 - bits as i64), "{x} at {bits}");
        assert!(x.is_zero() || low >= RBig::ZERO || high <= RBig::ZERO, "{x} at {bits}");
        let boundary = RBig::from((&x * RBig::from(8)).round()) / RBig::from(8);
        let mut suspect = |guess: RBig| Real::<IBig>::suspect(&mut value, &|| Some(guess.clone()));
        assert!(!suspect(&boundary + RBig::ONE) && suspect(boundary.clone()) == (boundary == x), "{x}");
        let [low, high] = ends(&mut value, bits);
        assert_eq!(low == x && high == x, boundary == x, "{x}");
    }
    for (text, x) in [("2^(2^21)/2^(2^21 + 3)", power(2, -3)), ("2^(2^21)/2^(2^21 - 3)", power(2, 3))] {
        assert_eq!(ends(&mut value(text).unwrap(), 10), [x.clone(), x]);
    }
    let mut vast = value("exp(2^33)").unwrap();
    assert_eq!(Real::<IBig>::enclose(&mut vast, Aim { bits: 10, is_last: true }), Err(Reason::Failed));
    assert!(Real::<IBig>::take_failure(&mut vast).unwrap().to_string().contains("integer part"));
}

fn likeness(a: &Formula, b: &str, digits: u64) -> Likeness {
    let pair = a.beside(&Formula::parse(b, None).unwrap(), Effort { bits: 400, terms: 20_000 }, Cores::ONE);
    pair.unwrap().likeness(digits).unwrap()
}

#[test]
fn likeness_counts_decimals_from_the_first_that_is_not_zero() {
    for (a, b, expected) in [
        ("sqrt(2)^2", "2", Likeness::Equal),
        (UNPROVED_ONE, "1", Likeness::Agrees),
        ("100pi", "100pi + 0.0000009", Likeness::Close),
        ("100pi", "100pi - 0.0000011", Likeness::Differs),
        ("2", "2.000001", Likeness::Differs),
        ("0.1", "0.1000005", Likeness::Close),
        ("0.1", "0.0999995", Likeness::Close),
        ("0.2", "0.2000005", Likeness::Close),
        ("0.099", "0.0990005", Likeness::Differs),
        ("-0.002", "-0.002000009", Likeness::Close),
        ("-0.002", "-0.002000011", Likeness::Differs),
        ("0", "10^-50", Likeness::Differs),
    ] {
        assert_eq!(likeness(&Formula::parse(a, None).unwrap(), b, 6), expected, "{a} and {b}");
    }
    let one = Formula::parse(UNPROVED_ONE, None).unwrap();
    assert_eq!(
        [299, 301].map(|digits| likeness(&one, "1 + sin(1/10)^300", digits)),
        [Likeness::Close, Likeness::Differs]
    );
}

#[test]
fn plain_forms_have_the_formulas_values() {
    let leaves = ["$", "-$/$", "sqrt($)", "sqrt($/$)", "catalan", "sum(1/n!, n=0..inf)"];
    let patterns = ["# + #", "# - #", "# * #", "# / #", "#^-1", "#^2", "#^3", "#^-3", "#^-2", "sqrt(#)"];
    let mut checked = [0; 2];
    let known = [
        "sqrt(2) + sqrt(18)",
        "sqrt(18) + sqrt(2) catalan",
        "(2sqrt(3))^3",
        "(2sqrt(3))^-3",
        "(2sqrt(3))^-2",
    ];
    let random = (0..700).map(|seed| grown(&mut Rng::with_seed(seed), &leaves, &patterns, 2));
    for text in known.map(String::from).into_iter().chain(random) {
        let same = match value(&text).ok().and_then(|value| value.plain("")) {
            Some(Plain::Surd([factor, radicand])) => {
                (0, Formula::parse(&format!("({factor}) sqrt({radicand})"), None).unwrap())
            }
            Some(Plain::Series(series)) => (1, Formula::series(series)),
            None if known.contains(&text.as_str()) => panic!("{text} is not plain"),
            None => continue,
        };
        assert!(matches!(likeness(&same.1, &text, 20), Likeness::Equal | Likeness::Agrees), "{text}");
        checked[same.0] += 1;
    }
    assert!(checked[0] > 150 && checked[1] > 80, "{checked:?}");
    let mixed = value("catalan + sum(1/(2^n - 1), n=1..inf)").unwrap();
    assert!(
        mixed.plain("").is_none()
            && mixed.series().len() == 1
            && mixed.accounts()[0].contains("term by term")
    );
}
