//! Quotients and roots against exact arithmetic, at lengths where a lost bit shows.

use std::cell::Cell;

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;
use fastrand::Rng;
use proptest::prelude::*;
use spigotlab_backend::Integer;
use spigotlab_laws::for_all;

use super::balls::{dyadic, ends, require};
use super::{is_within, long, ours, two_to, value};
use crate::cores::Cores;
use crate::dyadic::Dyadic;
use crate::newton::{InverseRoot, divide, in_long_digits, reciprocal, residual};

#[test]
fn a_reciprocal_is_within_its_flaw() {
    for_all(3000, (dyadic(120), 1..300i64), |(d, bits)| {
        let (v, flaw) = reciprocal(&d, bits, &Cores::ONE);
        require((RBig::ONE - value(&d) * value(&v)).abs() < two_to(flaw) && flaw == -bits)
    });
}

#[test]
fn a_quotient_is_within_its_radius() {
    let check = |above: Dyadic<IBig>, below: Dyadic<IBig>, radius: i64| {
        let quotient = divide(above.clone(), &below, radius, &Cores::new(None).unwrap());
        let (rest, most) = (
            above.minus(quotient.centre.times(&below)),
            Dyadic { exponent: below.exponent + quotient.radius, ..below },
        );
        let size = |x: Dyadic<IBig>| Dyadic { mantissa: x.mantissa.magnitude(), ..x };
        prop_assert!(
            !size(most).minus(size(rest)).mantissa.is_negative()
                && (radius..=radius + 1).contains(&(quotient.radius + 1))
        );
        Ok(())
    };
    for_all(3000, (dyadic(100), dyadic(3), -80..80i64), |(above, below, radius)| check(above, below, radius));
    for_all(3000, (dyadic(100), dyadic(120), -400..-100i64), |(above, below, radius)| {
        check(above, below, radius)
    });
    // Long enough for products to be split between threads.
    for_all(6, (dyadic(100), dyadic(100)), |(a, b)| {
        let long =
            |x: Dyadic<IBig>, seed: u8| Dyadic { mantissa: x.mantissa * IBig::from(seed).pow(400_000), ..x };
        check(long(a, 5), long(b, 3), -400_000)
    });
}

/// The difference is often just under its bound, which is often just above the unit.
#[test]
fn a_residual_is_within_its_unit() {
    for_all(4000, (dyadic(40), dyadic(40), dyadic(12), -30..30i64, 0..4i64), |(a, b, rest, place, gap)| {
        let rest = Dyadic { exponent: a.exponent + b.exponent + place, ..rest };
        let (top, x) = (rest.top(), a.times(&b).plus(rest.clone()));
        let found = residual(x, [&a, &b], top, top - gap * gap, &Cores::ONE);
        require((value(&found) - value(&rest)).abs() < two_to(top - gap * gap))
    });
}

/// With guard bits, the last digit's error never shows.
#[test]
fn a_quotient_from_digits_that_are_too_short_is_within_its_wider_radius() {
    let is_strained = Cell::new(false);
    for_all(
        4000,
        (dyadic(60), dyadic(60), 1..5i64, 4..12i64, 20..60i64),
        |(above, below, parts, len, bits)| {
            let (exact, radius) = (value(&above) / value(&below), above.top() - below.top() - bits);
            let quotient = in_long_digits(above, &below, radius, [parts, len], &Cores::ONE);
            let error = (value(&quotient.centre) - exact).abs();
            is_strained
                .set(is_strained.get() || quotient.radius > radius && error > two_to(quotient.radius - 4));
            require(error <= two_to(quotient.radius))
        },
    );
    assert!(is_strained.get());
}

#[test]
fn a_root_is_within_its_radius_as_it_is_refined() {
    for_all(500, (dyadic(100), proptest::collection::vec(0..3000i64, 1..4)), |(n, precisions)| {
        let n = n.mantissa.magnitude();
        let mut inverse = InverseRoot::new(n.clone());
        prop_assert!(
            is_within(&n.clone().into(), 2 * inverse.root_top())
                && !is_within(&n.clone().into(), 2 * inverse.root_top() - 2)
        );
        // A request for a few more bits may be met from what is known, which strains its radius.
        for bits in precisions.into_iter().flat_map(|bits| [bits, bits + 2, bits + 5]) {
            let root = inverse.root(-bits, &Cores::ONE);
            let [least, most] = ends(value(&root.centre), root.radius);
            prop_assert!(
                (least < RBig::ZERO || least.sqr() <= n.clone().into())
                    && most.sqr() >= n.clone().into()
                    && root.radius == -bits
            );
        }
        Ok(())
    });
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
