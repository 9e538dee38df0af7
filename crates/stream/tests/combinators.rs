//! Laziness, ends and budgets. The laws themselves are tested with `spigotlab-laws`.

use std::cell::Cell;

use spigotlab_stream::{Consume, Flush, Produce, Step, Steps, from_fns, metamorphism, stream, unfold};

/// Adds up its input, and pays it out in tens and then as small change.
#[derive(Clone, Debug, PartialEq)]
struct Till(u32);

impl Consume<u32> for Till {
    fn consume(&mut self, coin: u32) {
        self.0 += coin;
    }
}

impl Produce for Till {
    type Output = u32;

    fn produce(&mut self) -> Option<u32> {
        self.0 = self.0.checked_sub(10)?;
        Some(10)
    }
}

impl Flush for Till {
    fn flush(&mut self) -> Option<u32> {
        self.0 = self.0.checked_sub(1)?;
        Some(1)
    }
}

#[test]
fn nothing_is_read_before_it_is_needed() {
    let read = Cell::new(0);
    let input = || std::iter::repeat(25).inspect(|_| read.set(read.get() + 1));
    let mut whole = metamorphism(Till(0), input().take(4));
    let mut tens = stream(Till(10), input());
    let reads: Vec<_> = (0..5).map(|_| tens.next().map(|_| read.get()).unwrap()).collect();
    assert_eq!(reads, [0, 1, 1, 2, 2]);
    assert_eq!((whole.next(), read.get()), (Some(10), 6));
    assert_eq!(whole.count(), 9);
}

#[test]
fn steps_show_each_action_and_state() {
    let mut tens = stream(Till(0), [7, 5]).flushing();
    let seen: Vec<_> = std::iter::from_fn(|| Some((tens.step()?, tens.state().0))).collect();
    let (consumed, produced) = (Step::Consumed, Step::Produced);
    assert_eq!(seen, [(consumed, 7), (consumed, 12), (produced(10), 2), (produced(1), 1), (produced(1), 0)]);
}

#[test]
fn input_that_has_ended_is_not_asked_again() {
    let mut answers = [Some(3), None, Some(50)].into_iter();
    let input = std::iter::from_fn(|| answers.next().flatten());
    assert!(stream(Till(0), input).flushing().eq([1, 1, 1]));
}

#[test]
fn a_budget_allows_exactly_its_inputs_for_each_output() {
    assert!(stream(Till(0), [2; 15]).budget(5).eq([Ok(10); 3]));
    let mut short = stream(Till(0), [2; 15]).budget(4);
    let stalled = short.next().unwrap().unwrap_err();
    assert_eq!(stalled.to_string(), "the stream read 4 inputs without an output");
    assert_eq!(short.next(), Some(Ok(10)));
    assert_eq!(short.next(), Some(Err(stalled)));
}

#[test]
fn a_resumed_stall_counts_on() {
    let mut stuck = stream(Till(0), std::iter::repeat(0)).budget(3);
    let counts: Vec<_> = stuck.by_ref().take(3).map(|stall| stall.unwrap_err().inputs()).collect();
    assert_eq!(counts, [3, 7, 11]);
    assert_eq!(stuck.inner().state(), &Till(0));
}

#[test]
fn states_and_inputs_can_be_taken_back() {
    let mut tens = stream(Till(0), [12, 1, 2, 3]);
    assert_eq!((tens.next(), tens.input_mut().next(), tens.input().len()), (Some(10), Some(1), 2));
    assert_eq!(tens.into_state(), Till(2));
    let mut rest = unfold(Till(23));
    assert_eq!(rest.by_ref().count(), 2);
    assert_eq!(rest.into_state(), Till(3));
}

#[test]
fn closures_compare_and_print_as_their_value() {
    let state = |n: u32| from_fns(n, |n, i: u32| *n += i, |_| None::<u32>);
    assert_eq!(state(1), state(1));
    assert_ne!(state(1), state(2));
    assert_eq!(format!("{:?}", state(7)), "7");
}

#[test]
fn closures_consume_produce_and_flush() {
    let till = from_fns(Till(0), Till::consume, Till::produce).with_flush(Till::flush);
    assert!(stream(till, [7, 5]).flushing().eq([10, 1, 1]));
}
