//! What the prover accepts of claimed bounds, and what it says of the rest.

use dashu_ratio::RBig;

use crate::definition::Definition;
use crate::error::Cause;
use crate::fold::composition::Composition;
use crate::series::Series;

pub(super) fn sum(a: &str, p: &str, q: &str) -> Definition {
    Definition::series("test", a, p, q)
}

pub(super) fn fraction(a: &str, b: &str) -> Definition {
    Definition::continued_fraction("test", a, b)
}

#[test]
fn far_roots_do_not_hold_up_the_prover() {
    let far = sum("k^32-2^500k^31+1", "k^32-2^499k^31+7", "3k^32-2^498k^31+5");
    assert!(Series::new(far).unwrap_err().to_string().contains("do not settle down"));
    // The roots that are far away are not real, so the proof has to shift past them.
    let proof = Series::new(sum("1", "1", "(k - 2^100)^2 + 2^150")).unwrap().proof().to_string();
    assert!(proof.contains("with no negative coefficient") && !proof.contains("- t"), "{proof}");
}

#[test]
fn claimed_bounds_are_proved_or_refused() {
    let gosper = || sum("5k - 2", "k(2k - 1)", "3(3k + 1)(3k + 2)");
    for (definition, cause, message) in [
        (
            gosper().tail("(27k + 15)/5", "(675k - 216)/125"),
            Cause::FalseBound,
            "x_1 is at most 3.600000, below lo(1) = 42/5",
        ),
        (sum("2", "k", "2k + 1").tail("3", "3.9"), Cause::FalseBound, "first fails at k = 20"),
        (sum("1", "1", "k").tail("1", "1 + 1/k"), Cause::FalseBound, "x_1 is at least"),
        (sum("1", "1", "k").tail("1", "3 + 1/(k - 7)^2"), Cause::FalseBound, "divides by zero at k = 7"),
        (fraction("1", "2").tail("-1", "-1"), Cause::FalseBound, "x_1 is at least"),
        // True, but not inductive.
        (
            sum("1", "1", "k").tail("0", "2.8"),
            Cause::UnprovedBound,
            "first fails at k = 1, where hi(k) - T_k(hi(k+1)) >= 0",
        ),
        (
            sum("1", "1", "2").tail("2 - (k - 1)^2", "2 + (k - 1)^2"),
            Cause::UnprovedBound,
            "first fails at k = 1",
        ),
        (
            sum("k", "1", "k + 2").tail("k + 1 - (k - 1)^2", "k + 1"),
            Cause::UnprovedBound,
            "first fails at k = 1",
        ),
        (fraction("2", "1").tail("0", "3"), Cause::UnprovedBound, "first fails at k = 1"),
    ] {
        let error = Series::new(definition).unwrap_err();
        assert!(error.cause() == cause && error.to_string().contains(message), "{error}");
    }
    let proof = Series::new(gosper().tail("(27k - 12)/5", "(675k - 216)/125")).unwrap().proof().to_string();
    assert!(
        proof.contains("lo(k) = (27k - 12)/5")
            && proof.contains("at k = 1 + t")
            && proof.contains("1.1303 in the limit"),
        "{proof}"
    );
}

/// Each of these is inductive, since it is a window around some solution of the recurrence.
#[test]
fn claims_around_another_solution_are_refused() {
    for (definition, right, wrong) in [
        (fraction("1", "2"), ("2", "2"), ("-1", "-1")),
        (fraction("-1", "2"), ("-2", "-2"), ("1", "1")),
        (fraction("3", "-2"), ("2", "3"), ("1", "1")),
        (fraction("-3", "-2"), ("-2", "-3/2"), ("-1", "-1")),
        (fraction("2k + 1", "-(k + 1)^2"), ("k", "2k + 1"), ("k", "k")),
        (sum("1", "k", "k + 2"), ("k + 1", "k + 1"), ("k + 1 + k(k + 1)", "k + 1 + k(k + 1)")),
    ] {
        let claimed = |(lo, hi)| Series::new(definition.clone().tail(lo, hi));
        assert!(claimed(right).is_ok(), "{definition:?}: {:?}", claimed(right).err());
        assert!(claimed(wrong).is_err_and(|error| error.cause() != Cause::Invalid), "{definition:?}");
    }
}

#[test]
fn claimed_bounds_are_those_in_use_and_are_met_with_derived_ones_that_shrink() {
    let tail = |definition, k| Composition::from(&Series::new(definition).unwrap()).terms.tail(k).unwrap();
    let ends = |ends: [&str; 2]| ends.map(|end| end.parse::<RBig>().unwrap());
    assert_eq!(tail(sum("1", "1", "k").tail("0", "1 + 9/k"), 3), ends(["0", "4"]));
    assert_eq!(tail(fraction("3", "-2").tail("1", "5"), 9), ends(["3/2", "3"]));
    assert_eq!(
        [63, 64].map(|k| tail(sum("1", "1", "2").tail("1", "3"), k)),
        [ends(["1", "3"]), ends(["2", "2"])]
    );
    // A step may fail after the last term, and not at it.
    let ending = |pole: u8| Series::new(sum("1", "3 - k", "100").tail("0", &format!("2 + 1/(k - {pole})^2")));
    assert!(ending(5).is_ok() && ending(3).is_err());
}
