//! The sign of a polynomial at every integer from 1 on, decided exactly.

use std::cell::Cell;
use std::cmp::Ordering;

use dashu_int::IBig;
use spigotlab_backend::Integer;

use crate::algebra::polynomial::Polynomial;
use crate::error::SeriesError;

/// The products of words that one proof may take: about a second's worth.
const MAX_WORK: u64 = 1_500_000_000;

/// Each `k` at which a sign differs from the sign at `k - 1`, with the new sign, starting with
/// `k = 1`. The last sign holds for ever.
pub(crate) type Runs = Vec<(IBig, Ordering)>;

/// Finds signs, and counts the work that this takes, so that every machine refuses the same inputs.
#[derive(Default)]
pub(crate) struct Signs {
    work: Cell<u64>,
}

/// A `k`, and a polynomial's value there.
type Point = (IBig, IBig);

impl Polynomial {
    /// The least and the greatest integer from 0 on at which it is zero. It is not the zero polynomial.
    pub fn zeros(&self) -> Result<Option<[IBig; 2]>, SeriesError> {
        let (signs, later) = (Signs::default(), self.shifted(&IBig::NEG_ONE));
        if self.coefficients().iter().all(|c| Integer::sign(c) == Integer::sign(&self.leading())) {
            return Ok(None);
        }
        Ok(signs.first_zero(&later)?.zip(signs.last_zero(&later)?).map(|(first, last)| [first - 1, last - 1]))
    }
}

impl Signs {
    fn point(&self, f: &Polynomial, k: IBig) -> Result<Point, SeriesError> {
        let value = f.at(&k);
        let (words, degree) = (k.bit_len() / 64 + 1, f.degree() as u64);
        let length = f.leading().bit_len() / 64 + degree * k.bit_len() / 128 + 1;
        self.work.set(self.work.get() + degree * (length * (words + 1) + 40));
        if self.work.get() > MAX_WORK {
            let why = "proving the bounds is past the limit of work: lower the degrees or the coefficients";
            return Err(SeriesError::invalid("a", why));
        }
        Ok((k, value))
    }

    /// Where the difference `f(k + 1) - f(k)` keeps one sign, `f` is monotone and can be searched.
    /// The difference has a lower degree, so its signs are found in the same way.
    pub(crate) fn runs(&self, f: &Polynomial) -> Result<Runs, SeriesError> {
        let sign = |point: &Point| Integer::sign(&point.1);
        let last_sign = Integer::sign(&f.leading());
        let mut from = self.point(f, IBig::ONE)?;
        let mut runs = vec![(IBig::ONE, sign(&from))];
        if f.coefficients().iter().all(|c| Integer::sign(c) != last_sign.reverse() || c.is_zero()) {
            return Ok(runs);
        }
        let difference = f.shifted(&IBig::ONE).plus(&f.map(|c| -c));
        let turns = self.runs(&difference)?.into_iter().skip(1).map(|run| run.0);
        // `f` is monotone from `from` up to and including `turn`.
        for turn in turns.chain([f.root_bound()]) {
            if turn <= from.0 {
                continue;
            }
            let end = self.point(f, turn)?;
            while sign(&from) != sign(&end) {
                from = self.first_change(f, from, end.clone())?;
                runs.push((from.0.clone(), sign(&from)));
            }
            from = end;
        }
        Ok(runs)
    }

    /// The least `k >= 1` with `f(k) = 0`.
    pub(crate) fn first_zero(&self, f: &Polynomial) -> Result<Option<IBig>, SeriesError> {
        Ok(self.runs(f)?.into_iter().find(|run| run.1.is_eq()).map(|run| run.0))
    }

    /// The greatest `k >= 1` with `f(k) = 0`. `f` is not the zero polynomial.
    pub(crate) fn last_zero(&self, f: &Polynomial) -> Result<Option<IBig>, SeriesError> {
        Ok(self.runs(f)?.windows(2).rfind(|pair| pair[0].1.is_eq()).map(|pair| &pair[1].0 - 1))
    }

    /// The least `k >= 1` from which on `f` keeps its sign.
    pub(crate) fn settled(&self, f: &Polynomial) -> Result<IBig, SeriesError> {
        Ok(self.runs(f)?.pop().map_or(IBig::ONE, |run| run.0))
    }

    /// The first point after `low` with another sign. `high` has one, and `f` is monotone between.
    ///
    /// Any choice of trial points gives the same answer. These find the scale of the distance from
    /// the nearer end, and then follow the chord, doubling the bits that they trust while it is
    /// right (Abbott's quadratic interval refinement).
    fn first_change(&self, f: &Polynomial, low: Point, high: Point) -> Result<Point, SeriesError> {
        let (sign, outer) = (Integer::sign(&low.1), [low.0.clone(), high.0.clone()]);
        let mut ends = [low, high];
        let width = |ends: &[Point; 2]| &ends[1].0 - &ends[0].0;
        // Moves an end to `k`, and says which.
        let cut = |ends: &mut [Point; 2], k: IBig| {
            if k <= ends[0].0 || k >= ends[1].0 {
                return Ok(usize::from(k >= ends[1].0));
            }
            let point = self.point(f, k)?;
            let side = usize::from(Integer::sign(&point.1) != sign);
            ends[side] = point;
            Ok::<_, SeriesError>(side)
        };
        let far = cut(&mut ends, (&outer[0] + &outer[1]) >> 1)?;
        let (mut least, mut most) = (0, width(&ends).bit_len() as usize);
        while least < most {
            let scale = least.midpoint(most);
            let k =
                if far == 1 { &outer[0] + (IBig::ONE << scale) } else { &outer[1] - (IBig::ONE << scale) };
            (least, most) = if cut(&mut ends, k)? == far { (least, scale) } else { (scale + 1, most) };
        }
        let mut trusted = 1;
        while !width(&ends).is_one() {
            let (before, rise) = (width(&ends), &ends[0].1 - &ends[1].1);
            let (margin, middle) = ((&before >> trusted) + 1, &ends[0].0 + (&before >> 1));
            let chord =
                &ends[0].0 + &before * ((&ends[0].1 << (trusted + 2)) / rise) / (IBig::ONE << (trusted + 2));
            let is_right = cut(&mut ends, &chord - &margin)? == 0 && cut(&mut ends, chord + margin)? == 1;
            cut(&mut ends, middle)?;
            trusted =
                if is_right { (2 * trusted).min(before.bit_len() as usize) } else { trusted.div_ceil(2) };
        }
        let [_, high] = ends;
        Ok(high)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use spigotlab_laws::config;

    use super::*;
    use crate::algebra::parse::parse;

    proptest! {
        #![proptest_config(config(300))]

        #[test]
        fn the_runs_are_those_of_trying_every_k(roots in vec((1..4, -5..40), 0..7), scale in -2..3, lift in -3..4) {
            let linear = |&(slope, root): &(i32, i32)| Polynomial::new(vec![(-root).into(), slope.into()]);
            let f = roots.iter().map(linear).fold(Polynomial::constant(scale), |f, factor| f.times(&factor));
            let f = f.plus(&Polynomial::constant(lift));
            let mut want: Vec<_> = (1..100).map(IBig::from).map(|k| (k.clone(), Integer::sign(&f.at(&k)))).collect();
            want.dedup_by_key(|run| run.1);
            prop_assert_eq!(Signs::default().runs(&f).unwrap(), want);
            let zeros: Vec<_> = (0..100).map(IBig::from).filter(|k| f.at(k).is_zero()).collect();
            let ends = zeros.first().zip(zeros.last()).map(|(first, last)| [first.clone(), last.clone()]);
            prop_assert!(f.is_zero() || f.zeros().unwrap() == ends);
        }
    }

    #[test]
    fn far_roots_take_little_work_and_the_work_is_limited() {
        let signs = Signs::default();
        let f = parse("(k - 3^100)(k - 5^60)(k - 7^40)(k^25 + 1)").unwrap().value.above;
        let zeros = signs.runs(&f).unwrap().into_iter().filter(|run| run.1.is_eq()).map(|run| run.0);
        assert!(zeros.eq([(7, 40), (5, 60), (3, 100)].map(|(base, power)| IBig::from(base).pow(power))));
        assert!(signs.work.get() < MAX_WORK / 100, "{}", signs.work.get());
        signs.work.set(MAX_WORK - 1000);
        assert!(signs.runs(&f).unwrap_err().to_string().contains("limit of work"));
    }

    #[test]
    fn a_far_double_zero_is_found_and_a_near_miss_is_not() {
        let zero = |text| Signs::default().first_zero(&parse(text).unwrap().value.above).unwrap();
        assert_eq!(zero("(k - 10^40)^2 (k^2 + 1)"), Some(IBig::from(10).pow(40)));
        assert_eq!(zero("(k - 10^40)^2 + 1"), None);
        assert_eq!(zero("2k - 10^40 - 1"), None);
    }
}
