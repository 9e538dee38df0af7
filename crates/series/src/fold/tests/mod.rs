//! Folded terms and enclosures, against exact rationals.

pub(crate) mod random;

use crate::definition::Definition;
use crate::fold::composition::{Composition, Terms};
use crate::fold::plan::{Effort, terms_for};
use crate::fold::source::Source;
use crate::fold::split::Splitter;
use crate::series::Series;
use std::sync::Arc;

use dashu_int::IBig;
use dashu_ratio::RBig;
use proptest::prelude::*;
use random::random_series;
use spigotlab_backend::{Integer, Spigot};
use spigotlab_ball::ball::Ball;
use spigotlab_ball::cores::Cores;
use spigotlab_ball::dyadic::Dyadic;
use spigotlab_ball::enclosure::{Aim, Enclosure, Real, Reason, WIDTH};
use spigotlab_ball::map::matrix::Matrix;
use spigotlab_ball::map::segment::Segment;
use spigotlab_laws::for_all;

/// Terms `from..to` as one map.
pub(crate) fn folded(terms: &dyn Terms, from: u64, to: u64) -> Matrix<IBig> {
    (from..terms.reach(to)).fold(Matrix::identity(), |folded, k| folded.compose(&terms.term(k)))
}

/// Whether it holds these values of `outer(x_1)`, times the root. The squares are compared.
fn holds(enclosure: &Enclosure<IBig>, form: &Composition, values: &[RBig]) -> bool {
    let (low, width, scale) = match enclosure.clone() {
        Enclosure::Last { low, width, scale } => (low, width, scale),
        Enclosure::Near { low, bits } => (low, WIDTH.into(), IBig::ONE << bits as usize),
    };
    let signed_square = |x: IBig| x.sqr() * x.signum();
    values.iter().all(|x| {
        let [lo, hi] = [low.clone(), &low + &width].map(|end| signed_square(end * x.denominator()));
        (lo..=hi)
            .contains(&(signed_square(x.numerator() * &scale) * form.root.as_ref().unwrap_or(&IBig::ONE)))
    })
}

/// Both ways of folding are checked against a window that is far tighter.
#[test]
fn source_enclosures_hold_the_number_and_are_as_tight_as_asked() {
    for_all(
        150,
        (random_series(), 2..300u64, 0..6000u64, any::<bool>()),
        |(series, first, more, is_last)| {
            let form = Composition::from(&series);
            let mut source = Source::<IBig>::new(&form, Effort { bits: 3322, terms: 20_000 }, Cores::ONE);
            let end =
                form.terms.reach(terms_for(&*form.terms, 200, (first + more + 200) as f64, u64::MAX / 4));
            let Some(window) =
                form.outer.compose(&folded(&*form.terms, 1, end)).image(&form.terms.tail(end).unwrap())
            else {
                return Ok(());
            };
            for aim in [Aim { bits: first, is_last: false }, Aim { bits: first + more, is_last }] {
                let enclosure = source.enclose(aim).unwrap();
                prop_assert!(holds(&enclosure, &form, &window));
                let is_as_asked = match enclosure {
                    Enclosure::Last { width, .. } => width.is_zero(),
                    Enclosure::Near { bits, .. } => (aim.bits..aim.bits + 100).contains(&bits),
                };
                prop_assert!(is_as_asked);
            }
            Ok(())
        },
    );
}

fn form(definition: Definition) -> Composition {
    (&Series::new(definition).unwrap()).into()
}

fn source(form: &Composition, terms: u64) -> Source<IBig> {
    Source::new(form, Effort { bits: 200, terms }, Cores::ONE)
}

/// The window after so many terms.
fn window(form: &Composition, end: u64) -> [RBig; 2] {
    form.outer.compose(&folded(&*form.terms, 1, end)).image(&form.terms.tail(end).unwrap()).unwrap()
}

/// A window's ends are the worst case: its terms are only known to lie within it.
#[test]
fn source_gives_the_whole_last_window_of_a_slow_sum_and_then_nothing() {
    for (outer, root) in
        [([1, 0, 0, 1], "1"), ([-3, 1, 1, 90_000], "1"), ([1, 0, 0, -7], "2"), ([5, 1, 0, 1], "3/7")]
    {
        let form = form(Definition::series("", "1", "999k", "1000k + 1").outer(outer).sqrt(root));
        let (mut source, aim) = (source(&form, 4), Aim { bits: 100, is_last: true });
        let enclosure = source.enclose(aim).unwrap();
        let Enclosure::Last { width, scale, .. } = &enclosure else { panic!("{enclosure:?}") };
        let width = RBig::from_parts_signed(width.clone(), scale.clone()).to_f64().value();
        let is_just = |window: [RBig; 2]| {
            let own = (&window[1] - &window[0]).to_f64().value().abs()
                * form.root.as_ref().map_or(1.0, |n| n.to_f64().value().sqrt());
            holds(&enclosure, &form, &window) && width < own * 1.000_001
        };
        assert!((1..60).any(|end| is_just(window(&form, end))), "{outer:?}");
        assert_eq!(source.enclose(aim), Err(Reason::Slow));
    }
}

#[test]
fn source_knows_a_finite_value_exactly_and_reports_a_pole() {
    let exact = |form: &Composition| {
        source(form, 100)
            .exact_value()
            .map(|sides| sides.map(|(above, below)| RBig::from_parts_signed(above, below)))
    };
    let binomial = |n: u32| Definition::series("", "1", &format!("{n} + 1 - k"), "k");
    assert_eq!(exact(&form(binomial(10).outer([1, 1, 0, 3]))), Ok(Some("1025/3".parse().unwrap())));
    assert_eq!(exact(&form(Definition::series("", "1", "1", "k"))), Ok(None));
    assert_eq!(
        exact(&Composition::exact(&5.into(), &"4/9".parse().unwrap())),
        Ok(Some("10/3".parse().unwrap()))
    );
    let aim = Aim { bits: 20, is_last: true };
    let pole = form(binomial(300).outer(["0", "1", "1", "-2^300"]));
    assert_eq!(
        (exact(&pole), source(&pole, 100).enclose(aim)),
        (Err(Reason::DivisionByZero), Err(Reason::DivisionByZero))
    );
    // x = 1 + 2/x is 2, and no window shows that.
    let hidden = form(Definition::continued_fraction("", "1", "2").outer([0, 1, 1, -2]));
    assert_eq!(source(&hidden, 1000).enclose(aim), Err(Reason::Pole));
}

#[test]
fn source_multiplies_a_rational_by_a_root() {
    for_all(
        300,
        (-999..999i32, 0..99u64, prop_oneof![0..60u128, any::<u128>()], 1..9u8, 1..200u64),
        |(above, shift, root, below, bits)| {
            let (value, radicand) = (
                RBig::from(IBig::from(above).shift_left(shift)) / RBig::from(1001),
                RBig::from(root) / RBig::from(below),
            );
            let form = Composition::exact(&value, &radicand);
            let factor = RBig::from_parts_signed(form.outer.q.clone(), form.outer.t.clone());
            prop_assert!(factor.sqr() * form.root.as_ref().unwrap_or(&IBig::ONE) == value.sqr() * radicand);
            let enclosure = source(&form, 1).enclose(Aim { bits, is_last: true }).unwrap();
            prop_assert!(holds(&enclosure, &form, &[factor]));
            let is_short = matches!(enclosure, Enclosure::Near { bits: found, .. } if found < bits);
            prop_assert!(!is_short);
            Ok(())
        },
    );
}

#[test]
fn source_allows_for_a_long_root() {
    let form = form(Definition::series("", "1", "1", "k").sqrt("10^60 + 1"));
    let enclosure = source(&form, 100).enclose(Aim { bits: 300, is_last: true }).unwrap();
    assert!(
        matches!(enclosure, Enclosure::Near { bits: 300.., .. })
            && holds(&enclosure, &form, &window(&form, 150))
    );
}

/// The roundings of a real run are far inside the ball, so this takes the ball's own ends.
#[test]
fn source_finishes_with_all_of_its_ball() {
    let side = || prop_oneof![1..1i64 << 40, (0..40u32, 0..2i64).prop_map(|(bit, less)| (2 << bit) - less)];
    let cases =
        (side(), side(), any::<bool>(), prop_oneof![Just(1), 2..99u32], proptest::option::of(-30..-4i64));
    for_all(4000, cases, |(above, below, is_negative, root, radius)| {
        let above = if is_negative { -above } else { above };
        let form = Composition::exact(&RBig::ONE, &root.into());
        let ball = Ball { above: IBig::from(above).into(), below: IBig::from(below).into(), radius };
        let found = source(&form, 1).finish(ball, -20, 8);
        // With 8 more bits, the ends of this enclosure are within a hair of the approximation's.
        let (unit, bits) = (found.radius - 8, (8 - found.radius).max(0));
        let scaled = |mantissa: IBig| Dyadic { mantissa, exponent: unit }.in_units(-bits);
        let (low, width) = (scaled(found.centre.in_units(unit) - 256), scaled(513.into()));
        let enclosure = Enclosure::Last { low, width, scale: IBig::ONE << bits as usize };
        let reach = radius.map_or(RBig::ZERO, |radius| RBig::ONE / RBig::from(1u64 << -radius));
        let centre = RBig::from(above) / RBig::from(below);
        prop_assert!(holds(&enclosure, &form, &[&centre - &reach, centre + reach]));
        Ok(())
    });
    let zero = Composition::exact(&RBig::ZERO, &2.into());
    let enclosure = source(&zero, 1).enclose(Aim { bits: 9, is_last: true });
    assert!(matches!(enclosure, Ok(Enclosure::Last { low, width, .. }) if low.is_zero() && width.is_zero()));
}

/// The terms of e, as a caller gives them: with none of the methods that have defaults.
struct Plain;

impl Terms for Plain {
    fn term(&self, k: u64) -> Matrix<IBig> {
        Matrix { q: 1, r: k, s: 0, t: k }.map(IBig::from)
    }

    fn tail(&self, _: u64) -> Option<[RBig; 2]> {
        Some([1, 3].map(RBig::from))
    }

    fn first_bounded(&self) -> u64 {
        1
    }

    fn reach(&self, k: u64) -> u64 {
        k.min(200)
    }
}

#[test]
fn composition_of_plain_terms_gives_enclosures_until_they_end() {
    let form = Composition::new(Arc::new(Plain), Matrix::identity(), &RBig::ONE);
    let mut source = source(&form, 100);
    for (bits, is_near) in [(500, true), (5000, false)] {
        let enclosure = source.enclose(Aim { bits, is_last: true }).unwrap();
        assert!(holds(&enclosure, &form, &window(&form, 200)));
        assert_eq!(matches!(enclosure, Enclosure::Near { .. }), is_near);
    }
    assert_eq!(source.enclose(Aim { bits: 6000, is_last: true }), Err(Reason::InputEnded));
    let none = Composition::exact(&RBig::ONE, &RBig::ONE).terms;
    assert_eq!(
        (Plain.is_finite(), none.is_finite(), none.first_bounded(), none.reach(9)),
        (false, true, 1, 1)
    );
}

/// Factors are zero, negative, repeated and longer than a word, and the runs are long enough to sieve.
#[test]
fn split_and_sieved_runs_are_the_plain_fold_up_to_a_factor() {
    let ours = Cores::ONE.lending::<Spigot>();
    for (a, p, q) in [
        ("545140134k + 13591409", "-(6k - 5)(2k - 1)(6k - 1)", "10939058860032000k^3"),
        ("k^9/7 + 1", "45(3k - 700)^2", "63(5k + 2)(9k - 2000)(k^2 + 1)"),
        ("1/3^50", "(2147483647k + 1)^3 (2k + 2)", "3^45 (2147483645k - 9)^4"),
        ("1", "5(3k - 1500)", "k(k + 9)"),
    ] {
        let form = form(Definition::series("", a, p, q));
        for (range, cores) in [(1..40, &Cores::ONE), (7..1900, &ours), (1 << 33..(1 << 33) + 700, &ours)] {
            let found = Splitter::new::<IBig>(&*form.terms, &range, cores).fold::<IBig>(range.clone());
            let plain = range.fold(Matrix::identity(), |product, k| product.compose(&form.terms.term(k)));
            let found = found.map(|entry| entry.in_units(0));
            assert!(found.s.is_zero() && !found.t.is_zero(), "{p}");
            assert!(
                &found.q * &plain.t == plain.q * &found.t && found.r * plain.t == plain.r * found.t,
                "{p}"
            );
        }
    }
}

#[test]
fn sieved_runs_are_shorter() {
    let (form, cores) = (
        form(Definition::series("", "1", "9(2k - 1)(3k + 1)", "45k(5k + 2)")),
        Cores::ONE.lending::<Spigot>(),
    );
    let bits = |segment: Segment<IBig>| segment.t.mantissa.bit_len();
    let sieved = Splitter::new::<IBig>(&*form.terms, &(1..4097), &cores).fold(1..4097);
    let plain = Splitter::new::<IBig>(&*form.terms, &(4096..4097), &cores).fold(1..4097);
    let share = bits(sieved) as f64 / bits(plain) as f64;
    assert!(share < 0.32, "{share}");
}
