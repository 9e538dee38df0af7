//! The maps `x -> (qx + r)/(sx + t)`, whose composition is the matrix product.

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_backend::{Integer, Rational};

use crate::fraction::log2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Matrix<T> {
    pub(crate) q: T,
    pub(crate) r: T,
    pub(crate) s: T,
    pub(crate) t: T,
}

impl<T> Matrix<T> {
    pub(crate) fn map<U>(self, mut change: impl FnMut(T) -> U) -> Matrix<U> {
        Matrix { q: change(self.q), r: change(self.r), s: change(self.s), t: change(self.t) }
    }

    pub(crate) fn each(&self) -> Matrix<&T> {
        Matrix { q: &self.q, r: &self.r, s: &self.s, t: &self.t }
    }

    pub(crate) fn into_array(self) -> [T; 4] {
        [self.q, self.r, self.s, self.t]
    }
}

const IDENTITY: Matrix<i64> = Matrix { q: 1, r: 0, s: 0, t: 1 };

impl<I: Integer> Matrix<I> {
    pub(crate) fn identity() -> Self {
        IDENTITY.map(I::from_i64)
    }

    pub(crate) fn cast<J: Integer>(&self) -> Matrix<J> {
        self.each().map(I::cast)
    }

    pub(crate) fn determinant(&self) -> I {
        self.q.times(&self.t).minus(&self.r.times(&self.s))
    }

    /// `x -> self(inner(x))`.
    pub(crate) fn compose(&self, inner: &Self) -> Self {
        let ((q, s), (r, t)) = (self.apply(&inner.q, &inner.s), self.apply(&inner.r, &inner.t));
        Self { q, r, s, t }
    }

    /// The numerator and denominator of `self(above/below)`.
    pub(crate) fn apply(&self, above: &I, below: &I) -> (I, I) {
        (self.q.times(above).plus(&self.r.times(below)), self.s.times(above).plus(&self.t.times(below)))
    }

    /// The images of an interval's ends, which span its image unless the pole lies in it.
    pub(crate) fn image<R: Rational<Integer = I>>(&self, ends: &[R; 2]) -> Option<[R; 2]> {
        let [a, b] = ends.each_ref().map(R::to_parts).map(|(above, below)| self.apply(&above, &below));
        (a.1.sign() == b.1.sign() && !a.1.is_zero())
            .then(|| [a, b].map(|(above, below)| R::from_parts(above, below)))
    }

    /// Composes with `inner` in place.
    pub(crate) fn absorb(&mut self, inner: &Packed) {
        inner.act_on(&mut self.q, &mut self.r);
        inner.act_on(&mut self.s, &mut self.t);
    }
}

impl Matrix<IBig> {
    /// The same map as one with these rational entries.
    pub(crate) fn clearing(entries: [RBig; 4]) -> Self {
        let lcm =
            |lcm: IBig, entry: &RBig| &lcm / lcm.gcd(entry.denominator().as_ibig()) * entry.denominator();
        let scale = entries.iter().fold(IBig::ONE, lcm);
        let [q, r, s, t] = entries.map(|entry| (entry * &scale).into_parts().0);
        Self { q, r, s, t }
    }

    /// An estimate of the bits by which the map narrows a window: the ratio of its eigenvalues.
    /// It guides how many terms are read, and never decides a digit.
    pub(crate) fn gain(&self) -> f64 {
        let determinant = self.determinant();
        if self.s.is_zero() || determinant.is_zero() {
            return if determinant.is_zero() { 64.0 } else { log2(&self.t) - log2(&self.q) };
        }
        // With eigenvalues in the ratio e^(2y), trace^2/(4 det) is cosh^2 y, or -sinh^2 y.
        let half = log2(&(&self.q + &self.t)) - 1.0 - log2(&determinant) / 2.0;
        let y = if determinant.is_negative() { half.exp2().asinh() } else { half.exp2().max(1.0).acosh() };
        if half > 32.0 { 2.0 * half + 2.0 } else { 2.0 * y * std::f64::consts::LOG2_E }
    }

    /// An estimate of the bits that the map adds to a product's entries.
    pub(crate) fn size(&self) -> f64 {
        if self.s.is_zero() {
            log2(&self.t).max(log2(&self.q))
        } else {
            log2(&self.q).max(log2(&self.r) / 2.0)
        }
        .max(1.0)
    }
}

/// A map in the form that is cheapest to multiply by.
#[derive(Clone, Debug)]
pub(crate) enum Packed {
    Words(Matrix<i64>),
    Long(Matrix<IBig>),
}

impl Packed {
    /// Multiplies the row `(x, y)` by this matrix in place, skipping zeros and ones.
    pub(crate) fn act_on<I: Integer>(&self, x: &mut I, y: &mut I) {
        match self {
            Self::Words(m) => act(
                x,
                y,
                m.each(),
                |&word| word,
                |x, &word| x.mul_word(word),
                |x, y, &word| x.add_mul_word(y, word),
            ),
            Self::Long(m) => {
                let small = |long: &IBig| i64::try_from(long).unwrap_or(i64::MAX);
                act(
                    x,
                    y,
                    m.each(),
                    small,
                    |x, long| *x = x.times(&long.cast()),
                    |x, y, long| x.increase(&y.times(&long.cast())),
                );
            }
        }
    }
}

fn act<I: Integer, T>(
    x: &mut I,
    y: &mut I,
    m: Matrix<&T>,
    small: impl Fn(&T) -> i64,
    scale: impl Fn(&mut I, &T),
    add: impl Fn(&mut I, &I, &T),
) {
    let old_y = (small(m.s) != 0).then(|| y.clone());
    let update = |own: &mut I, own_factor: &T, other: Option<&I>, factor: &T| {
        if small(own_factor) != 1 && !own.is_zero() {
            scale(own, own_factor);
        }
        if let Some(other) = other.filter(|other| small(factor) != 0 && !other.is_zero()) {
            add(own, other, factor);
        }
    };
    update(y, m.t, Some(x), m.r);
    update(x, m.q, old_y.as_ref(), m.s);
}

/// Multiplies consecutive maps together for as long as their product fits in words.
pub(crate) struct Packer<'a> {
    held: Matrix<i64>,
    out: &'a mut dyn FnMut(Packed),
}

impl Packer<'_> {
    /// Gives `out` maps whose composition is that of the maps that `fill` pushes.
    pub(crate) fn run(out: &mut dyn FnMut(Packed), fill: impl FnOnce(&mut Packer<'_>)) {
        let mut packer = Packer { held: IDENTITY, out };
        fill(&mut packer);
        packer.restart(IDENTITY);
    }

    fn restart(&mut self, with: Matrix<i64>) {
        let held = std::mem::replace(&mut self.held, with);
        if held != IDENTITY {
            (self.out)(Packed::Words(held));
        }
    }

    #[inline]
    pub(crate) fn push_words(&mut self, m: Matrix<i64>) {
        let dot = |a: i64, b: i64, c: i64, d: i64| a.checked_mul(b)?.checked_add(c.checked_mul(d)?);
        let Matrix { q, r, s, t } = self.held;
        let product = || {
            Some(Matrix {
                q: dot(q, m.q, r, m.s)?,
                r: dot(q, m.r, r, m.t)?,
                s: dot(s, m.q, t, m.s)?,
                t: dot(s, m.r, t, m.t)?,
            })
        };
        match product() {
            Some(product) => self.held = product,
            None => self.restart(m),
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, m: Matrix<IBig>) {
        if let [Ok(q), Ok(r), Ok(s), Ok(t)] = m.each().into_array().map(i64::try_from) {
            return self.push_words(Matrix { q, r, s, t });
        }
        self.restart(IDENTITY);
        (self.out)(Packed::Long(m));
    }
}
