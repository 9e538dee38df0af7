//! Half products, shared transforms and cut-up products, against dashu's plain ones.

use std::borrow::Cow;
use std::sync::mpsc;

use dashu_int::IBig;
use fastrand::Rng;
use spigotlab_backend::{Integer, Num, Spigot};

use crate::cores::Cores;
use crate::tests::{long, ours};

#[test]
fn a_window_has_the_products_bits() {
    let mut rng = Rng::with_seed(1);
    for cores in [ours(), Cores::ONE, Cores::ONE.lending::<Num>()] {
        for _ in 0..150 {
            let (a, b, start) = (long(&mut rng, 600), long(&mut rng, 600), rng.u64(..40_000));
            let bits = start..start + rng.u64(..20_000);
            let expected = (&a * &b).magnitude().low_bits(bits.end).shift_right(start);
            assert!(cores.window(&a, &b, bits.clone()) == expected);
            assert!(cores.window_with(&cores.prepare(a.magnitude(), b.bit_len(), bits), &b) == expected);
        }
    }
}

#[test]
fn powers_and_products_in_pieces_are_the_plain_ones() {
    let (mut rng, cores) = (Rng::with_seed(2), ours());
    for (base, exponent) in [(0, 70_000), (-1, 70_001), (5, 0), (5, 1), (-5, 30_001), (10, 40_000)] {
        assert!(cores.power(&IBig::from(base), exponent) == IBig::from(base).pow(exponent as usize));
    }
    let (a, b): (IBig, IBig) = (long(&mut rng, 8).shift_left(1 << 25) + 12_345, (IBig::ONE << (1 << 19)) - 3);
    assert!(cores.for_answer(0).product(&a, &b) == a.shifted_left(1 << 19) - 3 * &a);
}

#[test]
fn a_lent_product_is_the_same() {
    let cores = Cores::ONE.lending::<Num>();
    let (a, b) = (-IBig::from(3).pow(20_000), IBig::from(7).pow(9000));
    assert_eq!(cores.product(&a, &b), &a * &b);
    assert_eq!(cores.product(&a, &a), &a * &a);
}

#[test]
fn a_product_that_is_cut_up_between_threads_is_the_plain_one() {
    let (mut rng, cores) = (Rng::with_seed(6), Cores::new(Some(2)).unwrap());
    for (a_bits, b_bits) in [(300_000, 270_000), (270_000, 900_001)] {
        let [a, b] = [a_bits, b_bits].map(|bits| (long(&mut rng, 200) * 2 + 1) * ((IBig::ONE << bits) / 7));
        assert!(cores.lone_product(&a, &b) == &a * &b);
    }
}

/// A limit of 0 on the answer, with operands of megabytes, takes the sums one at a time.
#[test]
fn sums_of_products_are_the_plain_ones_or_are_declined() {
    let (mut rng, cores, mut taken) = (Rng::with_seed(7), ours(), 0);
    let sums = [vec![[0, 1], [2, 3]], vec![[0, 3], [1, 1], [2, 4]]];
    for round in 0..60 {
        let operands = [400, 400, 400, 400, 20].map(|most| long(&mut rng, most));
        let shift = if round == 0 { 1 << 22 } else { 0 };
        let operands = operands.map(|x| Cow::<IBig>::Owned((&x << shift) + x));
        let Some(found) = cores.for_answer(0).sums(&operands, &sums) else { continue };
        let product = |&[a, b]: &[usize; 2]| cores.product(&*operands[a], &*operands[b]);
        assert!(found.into_iter().eq(sums.iter().map(|sum| sum.iter().map(product).sum::<IBig>())));
        taken += 1;
    }
    assert!(taken > 40, "{taken}");
}

#[test]
fn threads_are_as_many_as_were_asked_for() {
    let cores = Cores::new(Some(3)).unwrap();
    assert_eq!([cores.count(), cores.alone().count(), Cores::new(Some(1)).unwrap().count()], [3, 1, 1]);
    let (sender, receiver) = mpsc::channel();
    cores.spawn(move || sender.send(rayon::current_num_threads()).unwrap());
    assert_eq!(receiver.recv(), Ok(3));
    assert_eq!(cores.join(u64::MAX, rayon::current_num_threads, || 5), (3, 5));
}

/// A crate's benchmark would be unfair if its products were ours.
#[test]
fn products_are_ours_only_where_that_was_asked_for() {
    assert!(Cores::ONE.multiplier::<IBig>().is_none() && ours().multiplier::<IBig>().is_some());
    assert!(
        Cores::ONE.multiplier::<Spigot>().is_some()
            && Cores::ONE.lending::<Num>().multiplier::<Spigot>().is_none()
    );
    assert!(ours().for_answer(0).longest::<IBig>() < ours().longest::<IBig>());
}
