//! Each form of a map composes as the plain one does.

use dashu_int::IBig;
use dashu_ratio::RBig;
use fastrand::Rng;
use spigotlab_backend::{Num, Spigot};

use crate::cores::Cores;
use crate::dyadic::Dyadic;
use crate::map::matrix::{IDENTITY, Matrix};
use crate::map::packed::Packer;
use crate::map::segment::compose;
use crate::map::words::compose_in_words;
use crate::tests::{long, ours};

#[test]
fn a_matrix_maps_an_interval_unless_the_pole_is_in_it() {
    let [half, third] = ["1/2", "-1/3"].map(|text| text.parse::<RBig>().unwrap());
    let m = Matrix::clearing([half, 2.into(), third, 1.into()]);
    assert_eq!(m.cast::<Num>().cast(), Matrix { q: 3, r: 12, s: -2, t: 6 }.map(IBig::from));
    assert_eq!(m.determinant(), IBig::from(42));
    let image = |ends: [i8; 2]| m.image(&ends.map(RBig::from));
    assert_eq!(image([0, 2]), Some([2, 9].map(RBig::from)));
    assert_eq!([image([2, 4]), image([3, 4]), image([3, 3])], [None, None, None]);
}

#[test]
fn packed_maps_and_words_give_the_plain_product_whatever_cancels() {
    let mut rng = Rng::with_seed(1);
    for round in 0..5000 {
        let mut entry = || match rng.u8(..if round % 2 == 0 { 4 } else { 6 }) {
            0 | 1 => IBig::from(rng.i8(-1..=1)),
            2 => [i64::MIN, i64::MAX, 1 << 32, -(1 << 32)][rng.usize(..4)].into(),
            3 => rng.i64(..).into(),
            _ => ((IBig::ONE << rng.usize(62..200)) - rng.u8(..2)) * [1, -1][rng.usize(..2)],
        };
        let maps = Vec::from_iter((0..round % 9).map(|_| IDENTITY.map(|_| entry())));
        let product = compose_in_words::<IBig>(|packer| maps.iter().for_each(|m| packer.push(m.clone())));
        let plain = maps.iter().fold(Matrix::identity(), |product, m| product.compose(m));
        assert_eq!(product.map(|entry| entry.in_units(0)), plain);
        let mut absorbed = Matrix::<IBig>::identity();
        Packer::run(&mut |m| absorbed.absorb(&m), |packer| maps.iter().for_each(|m| packer.push(m.clone())));
        assert_eq!(absorbed, plain);
    }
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
        let cores = if round % 5 == 4 { Cores::ONE } else { ours().for_answer(0) };
        assert!(whole(compose(&a, &b, &cores)) == whole(a).compose(&whole(b)), "round {round}");
    }
}
