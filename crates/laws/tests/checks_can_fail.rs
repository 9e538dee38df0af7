//! The checks catch what they should, and say so readably.

use proptest::collection::vec;
use proptest::prelude::*;
use spigotlab_laws::{Failure, Laws};
use spigotlab_stream::from_fns;

#[test]
fn heapsort_is_caught_with_a_small_counterexample() {
    let insert = |heap: &mut Vec<u8>, x| heap.insert(heap.partition_point(|&y| y > x), x);
    let heaps = vec(any::<u8>(), 0..5).prop_map(move |mut heap| {
        heap.sort_by(|a, b| b.cmp(a));
        from_fns(heap, insert, Vec::pop)
    });
    let laws = Laws::new(heaps, any::<u8>());
    let Err(Failure::Broken { state, input, sides, .. }) = laws.condition() else {
        panic!("heapsort passed")
    };
    assert!(
        state.matches(char::is_numeric).count() + input.matches(',').count() <= 3,
        "{state} and {input} are not small"
    );
    assert!(
        sides.contains("produce, then consume: Some((") && sides.contains("consume, then produce: Some(("),
        "{sides}"
    );
    let report = format!("{:?}", laws.theorem().unwrap_err());
    assert!(
        report.starts_with("the streaming theorem fails\n  state: [")
            && report.contains("\n  fold, then unfold: ["),
        "{report}"
    );
}

#[test]
fn a_state_left_different_breaks_the_condition_though_the_outputs_agree() {
    let counting = |start| {
        from_fns(
            (start, 0),
            |state: &mut (u8, u8), _: ()| state.1 = state.0,
            |state| state.0.checked_sub(1).map(|left| state.0 = left),
        )
    };
    let laws = Laws::new((1..9u8).prop_map(counting), Just(()));
    assert!(matches!(laws.condition(), Err(Failure::Broken { .. })));
    assert_eq!(laws.theorem(), Ok(()));
}

#[test]
fn a_flush_that_sees_the_order_of_events_is_caught() {
    // The second field remembers the most that was ever held, which streaming keeps low.
    let consume = |(held, most): &mut (u8, u8), _: ()| (*held, *most) = (*held + 1, (*most).max(*held + 1));
    let produce = |(held, _): &mut (u8, u8)| held.checked_sub(1).map(|left| *held = left).map(|()| 0);
    let flush = |(_, most): &mut (u8, u8)| Some(std::mem::take(most)).filter(|&most| most > 0);
    let laws = Laws::new(Just(from_fns((0, 0), consume, produce).with_flush(flush)), Just(()));
    assert_eq!(laws.theorem(), Ok(()));
    assert!(matches!(laws.flushing_theorem(), Err(Failure::Broken { law: "the flushing theorem", .. })));
}

#[test]
fn a_run_in_which_produce_hardly_fires_has_tested_nothing() {
    let rare = |start| {
        from_fns(start, |_: &mut u8, _: ()| {}, |n| (*n == 0).then(|| *n = 1))
            .with_flush(|_: &mut u8| None::<()>)
    };
    let laws = Laws::new((0..100u8).prop_map(rare), Just(()));
    for result in [laws.condition(), laws.theorem(), laws.flushing_theorem()] {
        assert!(result.unwrap_err().to_string().contains("was not tested: `produce` fired in only"));
    }
    let often = Laws::new((0..4u8).prop_map(rare), Just(()));
    assert_eq!(often.condition(), Ok(()));
    assert!(matches!(often.flushing_theorem(), Err(Failure::Vacuous { function: "flush", fired: 0, .. })));
    assert!(matches!(often.cases(0).theorem(), Err(Failure::Vacuous { .. })));
}

#[test]
fn an_endless_unfold_does_not_hang() {
    let endless = from_fns((), |_, _: ()| {}, |_| Some(0));
    assert_eq!(Laws::new(Just(endless), Just(())).theorem(), Ok(()));
}
