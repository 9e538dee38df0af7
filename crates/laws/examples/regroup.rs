//! Checks a stream of your own: a list of lists, regrouped into threes, with a flush for the rest.

use proptest::{collection::vec, prelude::*};
use spigotlab_laws::{Failure, Laws};
use spigotlab_stream::from_fns;

fn main() -> Result<(), Failure> {
    let consume = |held: &mut Vec<u8>, list: Vec<u8>| held.extend(list);
    let produce = |held: &mut Vec<u8>| (held.len() >= 3).then(|| held.drain(..3).collect::<Vec<_>>());
    let flush = |held: &mut Vec<u8>| (!held.is_empty()).then(|| std::mem::take(held));
    let list = || vec(any::<u8>(), 0..6);
    let laws =
        Laws::new(list().prop_map(move |held| from_fns(held, consume, produce).with_flush(flush)), list());
    laws.condition()?;
    laws.theorem()?;
    laws.flushing_theorem()?;
    println!("Regrouping passed all three laws.");
    Ok(())
}

#[test]
fn regrouping_keeps_all_three_laws() {
    assert_eq!(main(), Ok(()));
}
