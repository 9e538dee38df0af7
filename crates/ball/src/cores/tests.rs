//! Half products, shared transforms and cut-up products, against dashu's plain ones.

use dashu_int::IBig;
use fastrand::Rng;
use spigotlab_backend::{Integer, Num, Spigot};

use crate::cores::Cores;
use crate::dyadic::Dyadic;
use crate::interval::Interval;
use crate::magnitude::Magnitude;
use crate::map::matrix::{IDENTITY, Matrix};
use crate::map::segment::compose;
use crate::newton::divide;
use crate::precision::Precision;

/// Of either sign, and now and then all ones or zero.
fn long(rng: &mut Rng, most: usize) -> IBig {
    let (kind, len) = (rng.u8(..8), rng.usize(most / 8..=most));
    let words = Vec::from_iter((0..len).map(|_| [0, u64::MAX, rng.u64(..)][usize::from(kind.min(2))]));
    IBig::from_words(&words).shift_right(rng.u64(..64)) * [1, -1][rng.usize(..2)]
}

fn ours() -> Cores {
    Cores::new(Some(2)).unwrap().lending::<Spigot>()
}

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
fn shared_transforms_compose_maps() {
    let mut rng = Rng::with_seed(3);
    for round in 0..200 {
        let most = if round == 1 { 120_000 } else { 300 };
        let mut map = || {
            let m = IDENTITY.map(|_| Dyadic { mantissa: long(&mut rng, most), exponent: rng.i64(0..900) });
            if round % 2 == 0 { m } else { Matrix { s: IBig::ZERO.into(), ..m } }
        };
        let (a, b) = (map(), map());
        let whole = |m: Matrix<Dyadic<IBig>>| m.map(|entry| Spigot::from(entry.in_units(0)));
        assert!(
            whole(compose(&a, &b, &ours().for_answer(0))) == whole(a).compose(&whole(b)),
            "round {round}"
        );
    }
}

#[test]
fn sums_of_products_hold_their_corners_tightly() {
    let mut rng = Rng::with_seed(4);
    let (cores, exact) = (ours(), Precision::of(1 << 20));
    for _ in 0..200 {
        let operands = [(); 4].map(|()| {
            let x = Interval::exact(long(&mut rng, 300)).shifted(rng.i64(-500..500));
            let radius = Magnitude::power_of_two(x.centre.top() - rng.i64(9000..20_000));
            if rng.bool() { x.widened(radius) } else { x }
        });
        let (p, pairs) = (Precision::new(rng.i64(4000..30_000), &cores), [[0, 1], [2, 3], [0, 3]]);
        let [sum, _] = p.sums(&operands.each_ref(), [&pairs, &[[1, 1]]]);
        let sizes = pairs.map(|[a, b]| exact.mul(&operands[a], &operands[b]));
        let least = sizes.iter().map(|x| x.radius.top().max(x.most().top() - p.bits)).max().unwrap();
        assert!(sum.radius.top() <= least + 4);
        for corner in 0..16 {
            let at = |i: usize| {
                let reach = Interval::from(operands[i].radius.to_dyadic());
                exact.add(&operands[i].middle(), &if corner >> i & 1 == 1 { reach.negated() } else { reach })
            };
            let off =
                pairs.iter().fold(sum.middle(), |off, &[a, b]| exact.sub(&off, &exact.mul(&at(a), &at(b))));
            let room = exact.sub(&sum.radius.to_dyadic().into(), &off.size());
            assert!(room.is_exact() && !room.centre.mantissa.is_negative());
        }
    }
}

#[test]
fn a_quotient_from_half_products_is_within_its_radius() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..100 {
        let [above, below] = [(); 2].map(|()| Dyadic::from(long(&mut rng, 900) * 2 + 1));
        let radius = above.top() - below.top() - rng.i64(20_000..90_000);
        let quotient = divide(above.clone(), &below, radius, &ours());
        let rest = above.minus(quotient.centre.times(&below));
        assert!(quotient.radius == radius && (rest.is_zero() || rest.top() <= below.top() + radius));
    }
}
