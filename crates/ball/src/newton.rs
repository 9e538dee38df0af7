//! Quotients and square roots by Newton's method. Each step takes its error bound from the size of its
//! residual.

use spigotlab_backend::Integer;

use crate::ball::Approximation;
use crate::cores::Cores;
use crate::dyadic::Dyadic;

/// The most long digits in a quotient. Their errors add up to under half of its radius.
const MAX_PARTS: u64 = 8;

/// A shorter quotient is left to the backend, which divides on one thread. The unit tests take
/// Newton's path far sooner, so that they can try its bounds on thousands of cases.
fn least_for_newton<I: Integer>(cores: &Cores) -> i64 {
    match cores.multiplier::<I>() {
        _ if cfg!(test) => 64,
        Some(_) => 1 << 15,
        None => 1 << 19,
    }
}

/// `x - a b` to within `2^unit`, where it is known to be below `2^top` in size, and `unit <= top`. The bits
/// of the product from `top` up cancel, and are not worked out.
pub(crate) fn residual<I: Integer>(
    x: Dyadic<I>,
    [a, b]: [&Dyadic<I>; 2],
    top: i64,
    unit: i64,
    cores: &Cores,
) -> Dyadic<I> {
    let exponent = a.exponent + b.exponent;
    let is_negative = a.mantissa.sign() != b.mantissa.sign();
    if unit < exponent {
        return x.minus(a.lone_product(b, cores));
    }
    // Two floors differ by under 1 from the difference, which is then at most 2^(len - 2) in size.
    let (start, len) = ((unit - exponent) as u64, (top - unit) as u64 + 2);
    let own = Dyadic { mantissa: if is_negative { x.mantissa.negated() } else { x.mantissa }, ..x }
        .in_units(unit)
        .low_bits(len);
    let mut rest = own.minus(&cores.window(&a.mantissa, &b.mantissa, start..start + len));
    if rest.bit_len() >= len {
        rest.decrease(&I::from_i64(rest.sign() as i64).shift_left(len));
    }
    Dyadic { mantissa: if is_negative { rest.negated() } else { rest }, exponent: unit }
}

/// `above/below` to within about `2^radius`.
pub fn divide<I: Integer>(
    above: Dyadic<I>,
    below: &Dyadic<I>,
    radius: i64,
    cores: &Cores,
) -> Approximation<I> {
    let bits = above.top() - below.top() + 1 - radius;
    if bits.min(below.mantissa.bit_len() as i64) < least_for_newton::<I>(cores) {
        // Two roundings down: by under half of the radius, and by under that over the divisor.
        let mantissa = above.in_units(below.exponent + radius - 1).quotient(&below.mantissa);
        return Approximation { centre: Dyadic { mantissa, exponent: radius - 1 }, radius };
    }
    let parts = (bits as u64).div_ceil(below.mantissa.bit_len()).clamp(2, MAX_PARTS) as i64;
    in_long_digits(above, below, radius, [parts, bits / parts + 32], cores)
}

/// Long division in `parts` digits of `len` bits, with one reciprocal of their length (Karp and Markstein).
/// If they are too few for `radius`, the quotient has a wider one.
pub(crate) fn in_long_digits<I: Integer>(
    above: Dyadic<I>,
    below: &Dyadic<I>,
    radius: i64,
    [parts, len]: [i64; 2],
    cores: &Cores,
) -> Approximation<I> {
    let (inverse, flaw) = reciprocal(below, len, cores);
    let next_digit = |rest: &Dyadic<I>| rest.leading(len).lone_product(&inverse, cores).leading(len);
    // A digit is rest/below times three factors, each within 2^max(flaw, 1 - len) of 1, so it is off
    // by under 2^loss of rest/below.
    let loss = flaw.max(1 - len) + 2;
    // A rest that is off by 2^unit moves the quotient by under 2^(radius - 5).
    let unit = radius - 6 + below.top();
    let (mut quotient, mut rest) = (Dyadic::from(I::from_i64(0)), above);
    for _ in 1..parts {
        if rest.is_zero() {
            break;
        }
        // It is off by that twice in each step: for the divisor's tail, and for the product's.
        let (digit, top) = (next_digit(&rest), (rest.top() + loss).max(unit) + 1);
        let divisor = below.leading((digit.top() + below.top() - unit).max(1));
        rest = residual(rest, [&digit, &divisor], top, unit, cores);
        quotient = quotient.plus(digit);
    }
    let last_error = loss + if rest.is_zero() { radius } else { rest.top() - below.top() + 1 };
    Approximation { centre: quotient.plus(next_digit(&rest)), radius: last_error.max(radius - 1) + 1 }
}

/// A `v` and a `flaw`, close to `-bits`, with `|1 - d v| < 2^flaw`.
pub fn reciprocal<I: Integer>(d: &Dyadic<I>, bits: i64, cores: &Cores) -> (Dyadic<I>, i64) {
    // Each truncation to `bits + 4` bits moves `d v` by a factor within 2^(-bits - 3) of 1.
    let d = d.leading(bits + 4);
    if bits < least_for_newton::<I>(cores) / 8 + 16 {
        let exponent = -d.top() - bits - 4;
        let mantissa = Dyadic::one().in_units(d.exponent + exponent);
        return (Dyadic { mantissa: I::quotient(&mantissa, &d.mantissa), exponent }, -bits);
    }
    let half = bits / 2 + 8;
    let (v, known) = reciprocal(&d, half, cores);
    let e = residual(Dyadic::one(), [&d, &v], known, -bits - 6, cores);
    // With the exact residual, 1 - d v (1 + e) = e^2. This one is off by under 2^(-bits - 6), and
    // truncating it adds under 2^(top - half).
    let top = if e.is_zero() { -bits } else { e.top() };
    let flaw = (2 * top).max(top - half).max(-bits - 2) + 2;
    let step = v.lone_product(&e.leading(half), cores);
    (v.plus(step).leading(bits + 4), flaw)
}

/// `1/sqrt(n)`, which keeps its digits from one request to the next.
pub struct InverseRoot<I> {
    n: Dyadic<I>,
    known: Approximation<I>,
}

impl<I: Integer> InverseRoot<I> {
    /// `n` is positive.
    pub fn new(n: I) -> Self {
        let point = n.bit_len() / 2 + 100;
        // floor(sqrt(floor(x))) = floor(sqrt(x))
        let mantissa = I::from_i64(1).shift_left(2 * point).quotient(&n).sqrt();
        let exponent = -(point as i64);
        Self { n: n.into(), known: Approximation { centre: Dyadic { mantissa, exponent }, radius: exponent } }
    }

    /// `sqrt(n) < 2^top`.
    pub fn root_top(&self) -> i64 {
        (self.n.top() + 1) / 2
    }

    /// `sqrt(n)`, to within `2^radius`.
    pub fn root(&mut self, radius: i64, cores: &Cores) -> Approximation<I> {
        let radius = radius - self.n.top() - 1;
        self.refine(self.known.centre.top() - radius, cores);
        let y = self.known.centre.leading(self.known.centre.top() - radius);
        Approximation {
            centre: y.product(&self.n, cores),
            radius: self.known.radius.max(radius) + 1 + self.n.top(),
        }
    }

    /// Makes about `bits` leading bits right.
    fn refine(&mut self, bits: i64, cores: &Cores) {
        let top = self.known.centre.top();
        if self.known.radius <= top - bits {
            return;
        }
        let half = bits / 2 + 8;
        self.refine(half, cores);
        let y = self.known.centre.leading(half);
        let e = Dyadic::one().minus(y.product(&y, cores).product(&self.n, cores));
        // 1/sqrt(n) = y/sqrt(1 - e) = y (1 + e/2) give or take y e^2, since |e| is far below 1/2.
        // Truncating e, and then the sum, are the other two of three errors.
        let flaw = if e.is_zero() { -bits } else { e.top() };
        let radius = top + (2 * flaw).max(flaw - half).max(-bits - 3) + 3;
        let mut step = y.lone_product(&e.leading(half), cores);
        step.exponent -= 1;
        self.known = Approximation { centre: y.plus(step).leading(bits + 4), radius };
    }
}
