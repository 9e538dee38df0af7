//! Numbers, and all that can be asked of one.

pub(crate) mod cfrac;
pub(crate) mod compare;
mod expand;
pub(crate) mod float;
pub(crate) mod operators;
mod radices;
mod read;
pub(crate) mod scientific;
pub(crate) mod supplied;
pub(crate) mod trace;
pub(crate) mod verify;

use std::fmt;
use std::sync::Arc;

use dashu_ratio::RBig;
use spigotlab_backend::Integer;
use spigotlab_ball::cores::Cores;
use spigotlab_ball::map::matrix::Matrix;
use spigotlab_real::{Formula, Plain, Value};
use spigotlab_series::fold::composition::Composition;
use spigotlab_series::series::square_root;
use spigotlab_series::{Proof, Series};

use crate::engine::form::Form;
use crate::error::Error;
use crate::fraction::Fraction;
use crate::number::supplied::{Supplied, Term};
use crate::options::{Engine, Options};

/// The constants around a series are long if one has more bits than this.
const LONG_BITS: u64 = 256;

/// A real number that can be enclosed as tightly as wanted. Cloning is cheap.
///
/// It parses from a catalogue name in any letter case, a rational, or any formula. The operators
/// and the functions build formulas too. A formula is worked out when something is asked of it, so
/// that is when an argument outside its domain is reported.
///
/// ```
/// use spigotlab_digits::{Functions, Number, Options};
///
/// let (pi, e) = ("pi".parse::<Number>()?, Number::from(1).exp());
/// assert_eq!((pi * e).sqrt().to_text(&Options::new().digits(10))?, "2.9222823653");
/// assert_eq!("sqrt(2)^2".parse::<Number>()?.to_text(&Options::new())?, "2");
/// # Ok::<(), spigotlab_digits::Error>(())
/// ```
#[derive(Clone)]
pub struct Number {
    name: String,
    kind: Arc<Kind>,
    /// The same number as a part of other formulas.
    formula: Formula,
}

enum Kind {
    /// For the block engine, and for the others.
    Series(Box<[Series; 2]>),
    Other(Composition),
    Formula,
}

impl Number {
    /// The square root of a rational. [`Functions::sqrt`](crate::Functions::sqrt) takes that of any number.
    pub fn sqrt(radicand: impl Into<Fraction>) -> Result<Self, Error> {
        let radicand = radicand.into();
        let name = format!("sqrt({radicand})");
        if radicand.0 < RBig::ZERO {
            return Err(Error::Number {
                text: name,
                why: "a negative number has no real square root".into(),
            });
        }
        let kind = Arc::new(Kind::Other(Composition::exact(&RBig::ONE, &radicand.0)));
        Ok(Self { name, kind, formula: Formula::apply("sqrt", &[&Formula::rational(radicand.0)]) })
    }

    /// The `x_1` of any terms, with bounds that the caller vouches for. Terms are drawn as they are
    /// needed, a little ahead, and kept. If they run out, the digits that their last bounds leave
    /// open are [undecided](Error::Undecided).
    ///
    /// ```
    /// use spigotlab_digits::{Fraction, Number, Options, Term};
    ///
    /// // The sum of 2^(-n^2), whose ratios 2^(1 - 2k) are no polynomials. Every tail is in [1, 2].
    /// let ratio = |k: u32| format!("1/{}", 2u128.pow(2 * k - 1)).parse::<Fraction>().unwrap();
    /// let theta = Number::from_terms("theta", (1..60).map(move |k| Term::sum(1, ratio(k), [1, 2])));
    /// assert_eq!(theta.to_text(&Options::new().digits(10))?, "1.5644684136");
    /// # Ok::<(), spigotlab_digits::Error>(())
    /// ```
    pub fn from_terms(name: &str, terms: impl IntoIterator<Item = Term, IntoIter: Send + 'static>) -> Self {
        let terms = Arc::new(Supplied::new(Box::new(terms.into_iter())));
        let form = Composition { terms, outer: Matrix::identity(), root: None };
        Self { name: name.into(), formula: Formula::terms(form.clone()), kind: Arc::new(Kind::Other(form)) }
    }

    fn of_formula(name: String, formula: Formula) -> Self {
        Self { name, kind: Arc::new(Kind::Formula), formula }
    }

    /// The name that it was given, or its value in lowest terms.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The proofs behind the digits, on every engine. A rational, or a caller's own terms, have none.
    /// A formula has those of its series, or none if it has no value: [`explain`](Self::explain) says why.
    pub fn proofs(&self) -> Vec<Proof> {
        self.explain(&Options::new()).map(|grounds| grounds.proofs).unwrap_or_default()
    }

    /// All that the digits rest on.
    pub fn explain(&self, options: &Options) -> Result<Grounds, Error> {
        let of_terms = |form: &Composition| Grounds {
            proofs: form.root.iter().map(|n| square_root(n).proof()).collect(),
            ..Grounds::default()
        };
        let of_series = |all: &[Series]| Grounds {
            proofs: all.iter().map(Series::proof).collect(),
            series: all.first().cloned(),
            ..Grounds::default()
        };
        Ok(match &*self.kind {
            Kind::Series(both) => of_series(&both[..if both[0].name() == both[1].name() { 1 } else { 2 }]),
            Kind::Other(form) => of_terms(form),
            Kind::Formula => {
                let value = self.value(options)?;
                match value.plain(&self.name) {
                    Some(Plain::Series(series)) => of_series(&[series]),
                    Some(Plain::Surd([factor, radicand])) => {
                        of_terms(&Composition::exact(&factor, &radicand))
                    }
                    None => Grounds {
                        series: None,
                        other_tails: value.accounts(),
                        is_formula: true,
                        ..of_series(&value.series())
                    },
                }
            }
        })
    }

    /// The number as a formula that has been worked out, whatever its kind.
    fn value(&self, options: &Options) -> Result<Value, Error> {
        Ok(self.formula.value(options.series_effort(), options.start_for_formula()?)?)
    }

    /// `cores` are for the work on a formula.
    fn form(&self, engine: Engine, options: &Options, cores: Cores) -> Result<Form, Error> {
        Ok(match &*self.kind {
            Kind::Series(both) => Form::Terms((&both[usize::from(engine != Engine::Block)]).into()),
            Kind::Other(form) => Form::Terms(form.clone()),
            Kind::Formula => {
                let value = self.formula.value(options.series_effort(), cores)?;
                match value.plain(&self.name) {
                    Some(Plain::Series(series)) => {
                        let form = Composition::from(&series);
                        // A long constant may put the value near a boundary, and a formula's effort allows for that.
                        let is_long =
                            form.outer.each().into_array().iter().any(|entry| entry.bit_len() > LONG_BITS);
                        if is_long && engine == Engine::Block {
                            Form::Formula(Box::new(value))
                        } else {
                            Form::Terms(form)
                        }
                    }
                    Some(Plain::Surd([factor, radicand])) => {
                        Form::Terms(Composition::exact(&factor, &radicand))
                    }
                    None => Form::Formula(Box::new(value)),
                }
            }
        })
    }
}

/// What a number's digits rest on.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Grounds {
    /// The proof of each series in it.
    pub proofs: Vec<Proof>,
    /// The series that is the whole number, if one is.
    pub series: Option<Series>,
    /// How the tail of each other infinite sum or product in it is bounded.
    pub other_tails: Vec<String>,
    /// Whether the parts are joined by arithmetic and functions on enclosures.
    pub is_formula: bool,
}

impl From<Series> for Number {
    fn from(series: Series) -> Self {
        let (name, formula) = (series.name().into(), Formula::series(series.clone()));
        Self { name, kind: Arc::new(Kind::Series(Box::new([series.clone(), series]))), formula }
    }
}

impl From<Fraction> for Number {
    fn from(value: Fraction) -> Self {
        let kind = Arc::new(Kind::Other(Composition::exact(&value.0, &RBig::ONE)));
        Self { name: value.to_string(), kind, formula: Formula::rational(value.0) }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Number").field(&self.name).finish()
    }
}
