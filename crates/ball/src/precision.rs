//! Arithmetic on intervals. Each result holds every value that its operands allow.

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_backend::Integer;

use crate::cores::Cores;
use crate::dyadic::{Dyadic, sums_of_products};
use crate::interval::Interval;
use crate::magnitude::Magnitude;
use crate::newton::{InverseRoot, divide};

/// Operands are cut this many bits past the precision of the result.
const OPERAND_BITS: i64 = 4;
/// A shorter square root is left to dashu. The unit tests take Newton's path far sooner.
const MIN_NEWTON_BITS: i64 = if cfg!(test) { 40 } else { 1 << 14 };

/// How many leading bits of a result to keep, and who does the work. The bits decide only how wide
/// a result is, and never whether it is right.
#[derive(Clone, Copy, Debug)]
pub struct Precision<'a> {
    /// The bits to keep.
    pub bits: i64,
    /// The threads.
    pub cores: &'a Cores,
    /// Whether other work keeps the threads busy, so that a product is not worth cutting up.
    shared: bool,
}

impl Precision<'static> {
    /// On the caller's thread alone.
    pub fn of(bits: i64) -> Self {
        static ONE: Cores = Cores::ONE;
        Self::new(bits, &ONE)
    }
}

impl<'a> Precision<'a> {
    /// On these threads.
    pub fn new(bits: i64, cores: &'a Cores) -> Self {
        Self { bits, cores, shared: false }
    }

    /// With other bits.
    pub fn with(self, bits: i64) -> Self {
        Self { bits: bits.max(2), ..self }
    }

    /// With more bits.
    pub fn more(self, bits: i64) -> Self {
        self.with(self.bits + bits)
    }

    /// Runs both, side by side if they work on numbers of enough `bits`.
    pub fn join<A: Send, B: Send>(
        self,
        bits: i64,
        a: impl FnOnce(Self) -> A + Send,
        b: impl FnOnce(Self) -> B + Send,
    ) -> (A, B) {
        let shared = Self { bits: self.bits, cores: self.cores, shared: true };
        self.cores.join(bits.max(0) as u64, || a(shared), || b(shared))
    }

    /// `a`, cut to this precision.
    pub fn round(self, a: &Interval) -> Interval {
        a.cut(a.centre.top() - self.bits).into_owned().rounded(self.bits)
    }

    /// A rational.
    pub fn rational(self, value: &RBig) -> Interval {
        self.div(&Interval::exact(value.numerator().clone()), &Interval::exact(value.denominator().clone()))
    }

    /// `a + b`.
    pub fn add(self, a: &Interval, b: &Interval) -> Interval {
        self.combine(a, b, Dyadic::plus)
    }

    /// `a - b`.
    pub fn sub(self, a: &Interval, b: &Interval) -> Interval {
        self.combine(a, b, Dyadic::minus)
    }

    fn combine(
        self,
        a: &Interval,
        b: &Interval,
        how: fn(Dyadic<IBig>, Dyadic<IBig>) -> Dyadic<IBig>,
    ) -> Interval {
        // The longer operand's own bits are all kept, since the leading ones may cancel.
        let top = Magnitude::above(&a.centre).top().max(Magnitude::above(&b.centre).top());
        let length = a.centre.mantissa.bit_len().max(b.centre.mantissa.bit_len()) as i64;
        let unit = top - self.bits.max(length) - OPERAND_BITS;
        let (a, b) = (a.cut(unit).into_owned(), b.cut(unit).into_owned());
        Interval { centre: how(a.centre, b.centre), radius: a.radius.plus(b.radius) }.rounded(self.bits)
    }

    /// `a b`.
    pub fn mul(self, a: &Interval, b: &Interval) -> Interval {
        let (is_square, bits) = (std::ptr::eq(a, b), self.useful(a, b));
        let [a, b] = [a, b].map(|side| side.cut(side.centre.top() - bits - OPERAND_BITS));
        let other = if is_square { &a.centre } else { &b.centre };
        let centre = match self.shared {
            true => a.centre.product(other, self.cores),
            false => a.centre.lone_product(other, self.cores),
        };
        Interval { centre, radius: product_radius(&a, &b) }.rounded(self.bits)
    }

    /// Each sum of the products of pairs of `operands`. Where it pays, an operand is transformed just once.
    pub fn sums<const N: usize>(self, operands: &[&Interval], sums: [&[[usize; 2]]; N]) -> [Interval; N] {
        let cut = Vec::from_iter(operands.iter().map(|x| x.cut(x.centre.top() - self.bits - OPERAND_BITS)));
        let centres = Vec::from_iter(cut.iter().map(|x| &x.centre));
        // Products of very different sizes would have to be padded to a common unit.
        let is_compact = |sum: &&[[usize; 2]]| {
            let most = |of: fn(&Dyadic<IBig>) -> i64| {
                sum.iter().map(|&[a, b]| of(centres[a]) + of(centres[b])).max().unwrap_or(0)
            };
            let span = most(Dyadic::top).saturating_add(most(|x| -x.exponent));
            span / 3 <= most(|x| x.mantissa.bit_len() as i64) / 2
        };
        let is_fit = cut.iter().all(|x| x.is_finite() && x.centre.exponent.abs() < 1 << 48)
            && sums.iter().all(is_compact);
        let Some(centres) = is_fit.then(|| sums_of_products(&centres, sums, self.cores)).flatten() else {
            let plain = |sum: &[[usize; 2]]| {
                sum.iter().map(|&[a, b]| self.mul(operands[a], operands[b])).reduce(|x, y| self.add(&x, &y))
            };
            return sums.map(|sum| plain(sum).unwrap_or_else(|| Interval::exact(0)));
        };
        let mut radii = sums.iter().map(|sum| {
            sum.iter().fold(Magnitude::ZERO, |radius, &[a, b]| radius.plus(product_radius(&cut[a], &cut[b])))
        });
        centres.map(|centre| {
            Interval { centre, radius: radii.next().unwrap_or(Magnitude::INFINITE) }.rounded(self.bits)
        })
    }

    /// The bits of a product or a quotient that can mean anything.
    fn useful(self, a: &Interval, b: &Interval) -> i64 {
        self.bits.min(a.accuracy().min(b.accuracy()).max(0) + 32)
    }

    /// `a/b`, which is unbounded if `b` may be zero. `(a + e)/(b + f) - a/b = (e - f a/b)/(b + f)`.
    pub fn div(self, a: &Interval, b: &Interval) -> Interval {
        let bits = self.useful(a, b);
        let [a, b] = [a, b].map(|side| side.cut(side.centre.top() - bits - OPERAND_BITS));
        if b.least().is_zero() {
            return Interval::whole();
        }
        let quotient = if a.centre.is_zero() || b.centre.mantissa.bit_len() == 1 {
            let mantissa = &a.centre.mantissa * b.centre.mantissa.signum();
            Interval::from(Dyadic { mantissa, exponent: a.centre.exponent - b.centre.exponent })
        } else {
            let radius = a.centre.top() - b.centre.top() - bits - OPERAND_BITS;
            let near = divide(a.centre.clone(), &b.centre, radius, self.cores);
            Interval { centre: near.centre, radius: Magnitude::power_of_two(near.radius) }
        };
        let moved = a.radius.plus(b.radius.times(quotient.most())).over(b.least());
        quotient.widened(moved).rounded(self.bits)
    }

    /// `a^exponent`.
    pub fn pow(self, a: &Interval, exponent: &IBig) -> Interval {
        let (length, size) = (exponent.bit_len(), exponent.clone().magnitude().to_words());
        let inner = self.more(length as i64 + 4);
        let power = (0..length).rev().fold(Interval::exact(1), |power, bit| {
            let square = inner.mul(&power, &power);
            if size[bit as usize / 64] >> (bit % 64) & 1 == 1 { inner.mul(&square, a) } else { square }
        });
        if exponent.is_negative() { self.div(&Interval::exact(1), &power) } else { power.rounded(self.bits) }
    }

    /// The square roots of those numbers in `a` that are not negative.
    pub fn sqrt(self, a: &Interval) -> Interval {
        if !a.is_positive() {
            let most = a.most();
            let root = if most.is_zero() || !most.is_finite() {
                most
            } else {
                Magnitude::power_of_two((most.top() + 1) >> 1)
            };
            return Interval::around_zero(root);
        }
        let inner = self.with(self.useful(a, a) + OPERAND_BITS);
        let a = a.cut(a.centre.top() - inner.bits);
        let root = inner.root_of(&a.centre);
        // |sqrt(c + e) - sqrt(c)| = |e| / (sqrt(c + e) + sqrt(c)), and sqrt(c + e) >= sqrt(c) (1 - |e|/c).
        let share = Magnitude::power_of_two(1).reduced_by(a.radius.over(Magnitude::below(&a.centre)));
        let moved = a.radius.over(root.least()).over(share);
        root.widened(moved).rounded(self.bits)
    }

    /// `x` is positive.
    fn root_of(self, x: &Dyadic<IBig>) -> Interval {
        if self.bits < MIN_NEWTON_BITS {
            // floor(sqrt(floor(y))) = floor(sqrt(y))
            let unit = (x.top() >> 1) - self.bits;
            let whole = x.clone().in_units(2 * unit);
            let root = Integer::sqrt(&whole);
            let is_exact = x.exponent >= 2 * unit && root.twos() > Some(0) && root.squared() == whole;
            let radius = if is_exact { Magnitude::ZERO } else { Magnitude::power_of_two(unit) };
            return Interval { centre: Dyadic { mantissa: root, exponent: unit }, radius };
        }
        if x.mantissa.twos() == Some(x.mantissa.bit_len() - 1) && x.top() & 1 == 1 {
            return Interval::exact(1).shifted(x.top() >> 1);
        }
        if (x.mantissa.bit_len() as i64) < self.bits / 16 {
            let whole = x.mantissa.clone().shift_left((x.exponent & 1) as u64);
            let radius = whole.bit_len() as i64 / 2 - self.bits;
            let near = InverseRoot::new(whole).root(radius, self.cores);
            let root = Interval { centre: near.centre, radius: Magnitude::power_of_two(near.radius) };
            return root.shifted(x.exponent >> 1);
        }
        let half = self.with(self.bits / 2 + 8);
        self.root_from(&half.root_of(&x.leading(half.bits)).middle(), &x.clone().into(), half)
    }

    /// For any `s > 0`, with `e = x - s^2`: `sqrt(x) - s = e/(sqrt(x) + s)`, which is at most `|e|/s` in size.
    pub(crate) fn root_from(self, s: &Interval, x: &Interval, half: Self) -> Interval {
        let e = half.sub(x, &self.more(32).mul(s, s));
        let sum = s.clone().shifted(1).widened(e.most().over(s.least()));
        self.add(s, &half.div(&e, &sum))
    }

    /// An interval that holds both.
    pub fn hull(self, a: &Interval, b: &Interval) -> Interval {
        self.add(a, b).widened(self.sub(a, b).most()).shifted(-1)
    }
}

/// With errors `e` and `f`, `(a + e)(b + f) - ab = (a + e) f + b e`.
fn product_radius(a: &Interval, b: &Interval) -> Magnitude {
    if a.is_exact() && b.is_exact() {
        return Magnitude::ZERO;
    }
    a.most().times(b.radius).plus(Magnitude::above(&b.centre).times(a.radius))
}
