//! Each error bound against exact rationals: that it holds, and that it is not far too wide. The
//! operands are short, so that a bound that is a bit or two too tight soon fails.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;
use proptest::array::uniform4;
use proptest::prelude::*;
use spigotlab_backend::Integer;
use spigotlab_laws::for_all;

use super::{is_within, ours, two_to, value};
use crate::ball::{Approximation, Ball};
use crate::cores::Cores;
use crate::dyadic::Dyadic;
use crate::enclosure::{Enclosure, WIDTH};
use crate::map::matrix::Matrix;

fn centre(ball: &Ball<IBig>) -> RBig {
    value(&ball.above) / value(&ball.below)
}

/// Often just at or just under a power of two, where a count of bits is least and most generous.
pub(super) fn dyadic(bits: u32) -> impl Strategy<Value = Dyadic<IBig>> + Clone {
    let size = prop_oneof![
        1..1i128 << bits,
        (0..bits, 0..2i128).prop_map(|(bit, less)| (2 << bit) - less),
        (0..bits).prop_map(|bit| (1 << bit) + 1)
    ];
    (size, any::<bool>(), -20..20i64).prop_map(|(size, negative, exponent)| Dyadic {
        mantissa: IBig::from(if negative { -size } else { size }),
        exponent,
    })
}

fn maps() -> impl Strategy<Value = Matrix<Dyadic<IBig>>> {
    (uniform4(dyadic(12)), any::<bool>()).prop_map(|([q, r, s, t], linear)| Matrix {
        q,
        r,
        s: if linear { IBig::ZERO.into() } else { s },
        t,
    })
}

fn balls() -> impl Strategy<Value = Ball<IBig>> {
    (dyadic(100), dyadic(100), -60..10i64).prop_map(|(above, below, radius)| Ball {
        above,
        below,
        radius: Some(radius),
    })
}

pub(super) fn ends(centre: RBig, radius: i64) -> [RBig; 2] {
    [&centre - two_to(radius), centre + two_to(radius)]
}

/// `points` lie within the radius of `centre`, and the farthest is within `slack` bits of it.
fn check(
    centre: RBig,
    radius: Option<i64>,
    points: impl IntoIterator<Item = RBig>,
    slack: i64,
) -> Result<(), TestCaseError> {
    let farthest = points.into_iter().map(|point| (point - &centre).abs()).max().unwrap();
    let [least, most] = [slack, 0].map(|less| radius.map_or(RBig::ZERO, |radius| two_to(radius - less)));
    prop_assert!((least..=most).contains(&farthest), "{farthest} against 2^{radius:?}");
    Ok(())
}

pub(super) fn require(holds: bool) -> Result<(), TestCaseError> {
    prop_assert!(holds);
    Ok(())
}

fn image(m: &Matrix<Dyadic<IBig>>, ends: &[RBig; 2]) -> Option<[RBig; 2]> {
    Matrix::clearing(m.each().map(value).into_array()).image(ends)
}

#[test]
fn a_windows_ball_holds_its_image() {
    for_all(3000, (maps(), uniform4(dyadic(8))), |(m, [a, b, c, d])| {
        let ends = [value(&a) / value(&b), value(&c) / value(&d)];
        match (Ball::of_window(&m, &ends), image(&m, &ends)) {
            (Some(ball), Some(image)) => check(centre(&ball), ball.radius, image, 6),
            (ball, image) => require(ball.is_none() == image.is_none()),
        }
    });
}

#[test]
fn a_mapped_ball_holds_the_image() {
    for_all(6000, (maps(), balls(), 0..6i64, any::<bool>()), |(m, mut ball, clearance, near_pole)| {
        let distance = (!m.s.is_zero())
            .then(|| (centre(&ball) + value(&m.t) / value(&m.s)).abs())
            .filter(|distance| !distance.is_zero());
        if let Some(distance) = distance.as_ref().filter(|_| near_pole) {
            ball.radius = Some(
                distance.numerator().bit_len() as i64 - distance.denominator().as_ibig().bit_len() as i64 + 1
                    - clearance,
            );
        }
        let radius = ball.radius.unwrap();
        let image = image(&m, &ends(centre(&ball), radius));
        match ball.mapped(&m, &Cores::ONE) {
            Some(mapped) => {
                check(centre(&mapped), mapped.radius, image.ok_or(TestCaseError::fail("a pole inside"))?, 8)
            }
            None => require(!m.s.is_zero() && distance.is_none_or(|distance| distance < two_to(radius + 5))),
        }
    });
}

#[test]
fn a_rounded_ball_holds_the_ball() {
    for_all(3000, balls(), |ball| {
        let (points, rounded) = (ends(centre(&ball), ball.radius.unwrap()), ball.clone().rounded());
        prop_assert!(
            centre(&ball).abs() < two_to(ball.top()) && two_to(ball.top() - 2) < centre(&ball).abs()
        );
        check(centre(&rounded), rounded.radius, points, 1)
    });
}

fn approximations() -> impl Strategy<Value = Approximation<IBig>> {
    (dyadic(100), -30..60i64).prop_map(|(centre, bits)| Approximation { radius: centre.top() - bits, centre })
}

#[test]
fn a_product_holds_every_product() {
    let all_cores = [Cores::ONE, ours()];
    for_all(3000, (approximations(), approximations(), 0..2usize), |(a, b, which)| {
        let [xs, ys] = [&a, &b].map(|factor| ends(value(&factor.centre), factor.radius));
        let product = a.times(b, &all_cores[which]);
        check(
            value(&product.centre),
            Some(product.radius),
            xs.iter().flat_map(|x| ys.iter().map(move |y| x * y)),
            4,
        )
    });
}

#[test]
fn an_enclosure_holds_its_approximation() {
    for_all(1000, approximations(), |a| {
        let ([least, most], radius) = (ends(value(&a.centre), a.radius), a.radius);
        let Some(Enclosure::Near { low, bits }) = a.enclosure() else { return require(radius >= 0) };
        prop_assert!(
            bits > 0
                && two_to(-(bits as i64)) * &low <= least
                && most <= two_to(-(bits as i64)) * (low + WIDTH)
        );
        Ok(())
    });
}

#[test]
fn a_ball_without_a_radius_is_its_centre_exactly() {
    for_all(300, balls(), |ball| {
        prop_assert!(ball.exact().is_none());
        let ball = Ball { radius: None, ..ball };
        let Some(Enclosure::Last { low, width, scale }) = ball.exact() else { return require(false) };
        require(width.is_zero() && scale > IBig::ZERO && RBig::from_parts_signed(low, scale) == centre(&ball))
    });
}

/// Our own multiplier takes a product in two slices only if it is megabytes long.
#[test]
fn a_product_in_two_slices_is_near_the_whole_one() {
    let (cores, ones) = (ours().for_answer(0), (IBig::ONE << (17 << 20)) - 1u8);
    let factor = Approximation { centre: Dyadic::from(ones.clone()), radius: 0 };
    let product = factor.clone().times(factor, &cores);
    let square = (&ones << (17 << 20)) - ones;
    assert!(is_within(&product.centre.minus(square.into()), product.radius - 2));
}
