//! Derived bounds hold, and so do the enclosures built on them.

mod random;

use dashu_int::IBig;
use dashu_ratio::RBig;
use proptest::prelude::*;
use random::random_series;
use spigotlab_ball::cores::Cores;
use spigotlab_ball::enclosure::{Aim, Enclosure, Real, WIDTH};
use spigotlab_ball::map::matrix::Matrix;
use spigotlab_laws::for_all;
use spigotlab_series::fold::composition::{Composition, Terms};
use spigotlab_series::fold::plan::{Effort, terms_for};
use spigotlab_series::fold::source::Source;

/// Terms `from..to` as one map.
fn folded(terms: &dyn Terms, from: u64, to: u64) -> Matrix<IBig> {
    (from..terms.reach(to)).fold(Matrix::identity(), |folded, k| folded.compose(&terms.term(k)))
}

/// The partial sum, or the convergent, that stops before term `to`. No bounds go into it.
fn partial(terms: &dyn Terms, from: u64, to: u64) -> Option<RBig> {
    let Matrix { q, r, s, t } = folded(terms, from, to);
    let (above, below) = if terms.ratio_factors().is_some() { (r, t) } else { (q, s) };
    (!below.is_zero()).then(|| RBig::from_parts_signed(above, below))
}

#[test]
fn derived_bounds_contain_the_tails_and_the_sum() {
    for_all(300, (random_series(), prop_oneof![0..3u64, 0..100_000u64]), |(series, offset)| {
        let terms = &*Composition::from(&series).terms;
        prop_assume!(terms.reach(u64::MAX) == u64::MAX);
        let k = terms.first_bounded() + offset;
        let [lo, hi] = terms.tail(k).unwrap();
        prop_assert!((lo..=hi).contains(&partial(terms, k, k + 150).unwrap()));
        let k = terms.first_bounded() + offset.min(20);
        if let Some([a, b]) = folded(terms, 1, k).image(&terms.tail(k).unwrap()) {
            let sum = partial(terms, 1, k + 150).unwrap();
            prop_assert!((&a..=&b).contains(&&sum) || (&b..=&a).contains(&&sum));
        }
        Ok(())
    });
}

/// Both ways of folding are checked against a window that is far tighter, in exact rationals. With a
/// square root, the squares are compared.
#[test]
fn enclosures_hold_the_number_and_are_as_tight_as_asked() {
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
            let signed_square = |x: &RBig| x * x * x.numerator().signum();
            let window = window.map(|end| signed_square(&end) * form.root.as_ref().unwrap_or(&IBig::ONE));
            for aim in [Aim { bits: first, is_last: false }, Aim { bits: first + more, is_last }] {
                let [lo, hi] = match source.enclose(aim).unwrap() {
                    Enclosure::Last { low, width, scale } => {
                        prop_assert!(width.is_zero());
                        [(); 2].map(|()| RBig::from_parts_signed(low.clone(), scale.clone()))
                    }
                    Enclosure::Near { low, bits } => {
                        prop_assert!((aim.bits..aim.bits + 100).contains(&bits));
                        [0, WIDTH].map(|up| RBig::from_parts_signed(&low + up, IBig::ONE << bits as usize))
                    }
                };
                prop_assert!(
                    window.iter().all(|end| (signed_square(&lo)..=signed_square(&hi)).contains(end))
                );
            }
            Ok(())
        },
    );
}
