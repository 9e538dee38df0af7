//! A series whose tail bounds have been proved.

use std::sync::Arc;

use dashu_int::IBig;
use dashu_ratio::RBig;
use serde::{Deserialize, Serialize};
use spigotlab_backend::Integer;
use spigotlab_ball::map::matrix::Matrix;

use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient::Quotient;
use crate::definition::Definition;
use crate::error::SeriesError;
use crate::fold::composition::Composition;
use crate::prove::derive::derive;
use crate::prove::proof::Proof;
use crate::prove::signs::Signs;
use crate::prove::tail::{Bounds, Tail};
use crate::recurrence::Recurrence;
use crate::terms::PolynomialTerms;

/// A series or continued fraction whose tail bounds have been proved. Turn it into a
/// `Number` to get its digits.
///
/// ```
/// # use spigotlab_series::{Definition, Series};
/// let sin_1 = Series::new(Definition::series("sin 1", "1", "-1", "2k(2k + 1)"))?;
/// assert!(sin_1.proof().to_string().contains("for every k >= 1 (derived, and proved)"));
/// # Ok::<(), spigotlab_series::SeriesError>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Definition", into = "Definition")]
pub struct Series {
    definition: Arc<Definition>,
    terms: Arc<PolynomialTerms>,
    outer: Matrix<IBig>,
    radicand: RBig,
}

impl Series {
    /// Checks that the definition converges, and derives its tail bounds or proves the claimed ones.
    pub fn new(definition: Definition) -> Result<Self, SeriesError> {
        let (rule, brackets) = definition.read_rule()?;
        let (outer, radicand, claim) =
            (definition.read_outer()?, definition.read_sqrt()?, definition.read_tail()?);
        let signs = Signs::default();
        let mut tail = derive(&rule, &signs)?;
        if let Some(ends) = claim {
            tail = tail.claim(&rule, ends, &signs)?;
        }
        tail.check_finite(&rule, &outer)?;
        let terms = Arc::new(PolynomialTerms::new(rule, tail, &brackets));
        Ok(Self { definition: Arc::new(definition), terms, outer, radicand })
    }

    /// The `name` key.
    pub fn name(&self) -> &str {
        &self.definition.name
    }

    /// The `description` key, or nothing.
    pub fn description(&self) -> &str {
        &self.definition.description
    }

    /// The `source` key, or nothing.
    pub fn source(&self) -> &str {
        &self.definition.source
    }

    /// The text of a series file that gives this series.
    pub fn to_toml(&self) -> String {
        self.definition.to_toml()
    }

    /// Whether the two have the same terms and the same outer map, as they were written.
    #[doc(hidden)]
    pub fn is_same(&self, other: &Self) -> bool {
        self.definition.unnamed() == other.definition.unnamed()
    }

    /// `sqrt(radicand) * outer(self)`, unless its own square root is in the way.
    #[doc(hidden)]
    pub fn wrapped(&self, name: &str, outer: &Matrix<IBig>, radicand: &RBig) -> Option<Self> {
        let is_scaling = outer.r.is_zero() && outer.s.is_zero();
        let (outer, radicand) = (outer.compose(&self.outer), radicand * &self.radicand);
        if outer.determinant().is_zero() || !self.radicand.is_one() && !is_scaling {
            return None;
        }
        let common = outer.each().into_array().into_iter().fold(IBig::ZERO, |gcd, entry| gcd.gcd(entry));
        let sign = if outer.s.is_zero() { outer.t.signum() } else { outer.s.signum() };
        let outer = outer.map(|entry| entry / &common * &sign);
        let definition = Arc::new(self.definition.unnamed().wrapped(name, &outer, &radicand));
        Some(Self { definition, terms: self.terms.clone(), outer, radicand })
    }

    /// The tail bounds, and why they hold.
    pub fn proof(&self) -> Proof {
        Proof::new(self.name(), &self.terms, &self.outer, &self.radicand)
    }
}

impl From<&Series> for Composition {
    fn from(series: &Series) -> Self {
        Self::new(series.terms.clone(), series.outer.clone(), &series.radicand)
    }
}

/// With `m = floor(sqrt(n))`, `z = m + sqrt(n)` solves `z = 2m + (n - m^2)/z`. `n` is no square.
pub fn square_root(n: &IBig) -> Series {
    let m = Integer::sqrt(n);
    let (a, b) = (&m << 1, n - m.squared());
    let definition = Definition::continued_fraction(&format!("sqrt({n})"), &a.to_string(), &b.to_string())
        .outer([IBig::ONE, -&m, IBig::ZERO, IBig::ONE]);
    let hi = Quotient::constant(&(RBig::from_parts_signed(b.clone(), a.clone()) + &a));
    let (a, b) = (Quotient::from(Polynomial::constant(a)), Polynomial::constant(b).into());
    let tail =
        Tail { bounds: Some(Bounds { from: 1, ends: [a.clone(), hi], claimed: false }), ..Tail::default() };
    let terms = Arc::new(PolynomialTerms::new(Recurrence::Fraction { a, b }, tail, &[]));
    let outer = Matrix { r: -m, ..Matrix::identity() };
    Series { definition: Arc::new(definition), terms, outer, radicand: RBig::ONE }
}

impl TryFrom<Definition> for Series {
    type Error = SeriesError;

    fn try_from(definition: Definition) -> Result<Self, SeriesError> {
        Self::new(definition)
    }
}

impl From<Series> for Definition {
    fn from(series: Series) -> Self {
        Arc::unwrap_or_clone(series.definition)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn e() -> Definition {
        Definition::series("e", "1", "1", "k")
    }

    #[test]
    fn series_are_the_same_whatever_they_are_called() {
        let named: Series =
            "name = 'a'\ndescription = 'b'\nsource = 'c'\nkind = 'series'\na = 1\np = 1\nq = 'k'"
                .parse()
                .unwrap();
        assert_eq!([named.name(), named.description(), named.source()], ["a", "b", "c"]);
        assert_eq!(
            [e(), e().sqrt(2)].map(|other| named.is_same(&Series::new(other).unwrap())),
            [true, false]
        );
        assert!(named.proof().to_string().contains("T_k(x) = 1 + (1/k) * x"));
    }

    #[test]
    fn a_series_is_wrapped_unless_its_root_is_in_the_way() {
        let wrapped = |inner: Definition, [q, r, s, t]: [i8; 4], radicand: u8| {
            let outer = Matrix { q, r, s, t }.map(IBig::from);
            Series::new(inner).unwrap().wrapped("e", &outer, &radicand.into()).map(Definition::from)
        };
        assert_eq!(
            wrapped(e().outer([1, 1, 0, 1]), [4, 2, -2, 6], 3),
            Some(e().outer([-2, -3, 1, -2]).sqrt(3))
        );
        assert_eq!(wrapped(e().sqrt(2), [6, 0, 0, -9], 3), Some(e().outer([-2, 0, 0, 3]).sqrt(6)));
        for outer in [[1, 1, 0, 1], [1, 0, 1, 1], [0, 0, 0, 1]] {
            assert_eq!(wrapped(e().sqrt(2), outer, 1), None);
        }
        assert_eq!(wrapped(e(), [1, 2, 2, 4], 1), None);
    }

    #[test]
    fn a_square_roots_series_has_true_bounds_and_is_that_of_its_file() {
        let own = square_root(&23.into());
        for series in [own.to_toml().parse().unwrap(), own] {
            let form = Composition::from(&series);
            let [lo, hi] =
                form.outer.image(&form.terms.tail(1).unwrap()).unwrap().map(|end| end.to_f64().value());
            assert!((4.0..=4.79).contains(&lo) && (4.8..5.0).contains(&hi), "{lo} {hi}");
        }
    }
}
