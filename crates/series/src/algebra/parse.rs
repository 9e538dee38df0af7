//! Reads a formula in `k` as people write it.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = factor {["*" | "/"] factor}        without the sign, the factor starts with k or (
//! factor  = {"+" | "-"} atom [("^" | "**") atom | superscripts]
//! atom    = number | "k" | "(" sum ")"
//! ```

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_backend::Integer;

use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient::Quotient;

const MAX_LENGTH: usize = 1 << 15;
const MAX_NESTING: usize = 32;
/// The highest degree of a polynomial.
pub const MAX_DEGREE: usize = 64;
/// The most bits in a coefficient.
pub const MAX_BITS: u64 = 1024;
/// The most bits in a formula without `k`.
const MAX_CONSTANT_BITS: u64 = 1 << 15;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Debug)]
pub(crate) struct Parsed {
    pub(crate) value: Quotient,
    /// `(slope, offset)` of each small bracket that was linear in `k`: the likely factors.
    pub(crate) brackets: Vec<(i64, i64)>,
}

/// The number of characters before the trouble, and what it is.
pub(crate) type Fault = (usize, String);

pub(crate) fn parse(text: &str) -> Result<Parsed, Fault> {
    if text.len() > MAX_LENGTH {
        return Err((0, format!("the formula is longer than the limit of {MAX_LENGTH} bytes")));
    }
    let mut parser = Parser { chars: text.chars().collect(), at: 0, depth: 0, brackets: vec![(1, 0)] };
    let value = parser.sum()?;
    match parser.peek() {
        None => Ok(Parsed { value, brackets: parser.brackets }),
        Some(_) => Err(parser.unexpected()),
    }
}

struct Parser {
    chars: Vec<char>,
    at: usize,
    depth: usize,
    brackets: Vec<(i64, i64)>,
}

impl Parser {
    /// The next character that is not a space, with typographic signs made plain.
    fn peek(&mut self) -> Option<char> {
        self.at += self.chars[self.at..].iter().take_while(|c| c.is_whitespace()).count();
        Some(match *self.chars.get(self.at)? {
            '−' | '–' => '-',
            '·' | '×' | '⋅' => '*',
            '÷' => '/',
            'K' => 'k',
            c => c,
        })
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        self.at += usize::from(found);
        found
    }

    fn fault(&self, what: impl Into<String>) -> Fault {
        (self.at, what.into())
    }

    fn unexpected(&mut self) -> Fault {
        let what = match self.peek() {
            None => "the formula ends where a number, `k` or `(` should follow".into(),
            Some('!') => {
                "factorials are not polynomials: put the ratio of one term to the one before it into p and q"
                    .into()
            }
            Some(c) if c.is_ascii_digit() => "an operator is missing before this number".into(),
            Some(c) if c.is_alphabetic() => format!("unexpected `{c}`: the only variable is `k`"),
            Some(c) => format!("unexpected `{}`", c.escape_debug()),
        };
        self.fault(what)
    }

    fn limited(&self, value: Quotient) -> Result<Quotient, Fault> {
        if value.degree() > MAX_DEGREE {
            return Err(self.fault(format!("the degree is past the limit of {MAX_DEGREE}")));
        }
        let most = if value.degree() == 0 { MAX_CONSTANT_BITS } else { MAX_BITS };
        if value.bits() > most {
            return Err(self.fault(format!("a coefficient is past the limit of {most} bits")));
        }
        Ok(value)
    }

    fn sum(&mut self) -> Result<Quotient, Fault> {
        let mut value = self.product()?;
        // A minus is left for `factor` to read as a sign.
        while matches!(self.peek(), Some('+' | '-')) {
            let term = self.product()?;
            value = self.limited(value.plus(&term))?;
        }
        if let [offset, slope] = value.above.coefficients() {
            let content = value.above.content();
            let small = |c: &IBig| i32::try_from(c / &content).ok().map(i64::from);
            self.brackets.extend(small(slope).zip(small(offset)));
        }
        Ok(value)
    }

    fn product(&mut self) -> Result<Quotient, Fault> {
        let mut value = self.factor()?;
        loop {
            let next = if self.eat('/') {
                let divisor = self.factor()?;
                if matches!(self.peek(), Some('k' | '(')) {
                    return Err(
                        self.fault("this factor could be above or below the bar: add brackets, or a `*`")
                    );
                }
                value.over(&divisor).ok_or_else(|| self.fault("division by zero"))?
            } else if self.eat('*') || matches!(self.peek(), Some('k' | '(')) {
                value.times(&self.factor()?)
            } else {
                return Ok(value);
            };
            value = self.limited(next)?;
        }
    }

    fn factor(&mut self) -> Result<Quotient, Fault> {
        let mut negative = false;
        while let Some(sign @ ('+' | '-')) = self.peek() {
            negative ^= sign == '-';
            self.at += 1;
        }
        let base = self.atom()?;
        let (exponent, mut value) = (self.exponent()?, Quotient::constant(&RBig::ONE));
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            value = self.limited(value.times(&value))?;
            if exponent >> bit & 1 == 1 {
                value = self.limited(value.times(&base))?;
            }
        }
        Ok(if negative { value.negated() } else { value })
    }

    /// 1 if there is none.
    fn exponent(&mut self) -> Result<u64, Fault> {
        let superscript = |c: &char| SUPERSCRIPTS.chars().position(|digit| digit == *c);
        let raised: Vec<usize> = self.chars[self.at..].iter().map_while(superscript).take(4).collect();
        self.at += raised.len();
        let exponent = if !raised.is_empty() {
            RBig::from(raised.iter().fold(0, |value, digit| 10 * value + digit))
        } else if self.peek() == Some('^') || self.chars[self.at..].starts_with(&['*', '*']) {
            self.at += if self.chars[self.at] == '^' { 1 } else { 2 };
            if self.peek() == Some('-') {
                return Err(self.fault("an exponent may not be negative: divide instead"));
            }
            let why = "`k` in an exponent is not a polynomial: put the base of the power into p or q";
            self.atom()?.as_constant().ok_or_else(|| self.fault(why))?
        } else {
            RBig::ONE
        };
        let whole =
            u64::try_from(exponent.numerator()).ok().filter(|&whole| exponent.is_int() && whole <= MAX_BITS);
        whole.ok_or_else(|| {
            self.fault(format!("an exponent must be a whole number from 0 to the limit of {MAX_BITS}"))
        })
    }

    fn atom(&mut self) -> Result<Quotient, Fault> {
        if self.eat('k') {
            return Ok(Polynomial::k().into());
        }
        if !self.eat('(') {
            return self.number();
        }
        let opening = self.at - 1;
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err((opening, format!("brackets are nested past the limit of {MAX_NESTING}")));
        }
        let value = self.sum()?;
        self.depth -= 1;
        match self.peek() {
            None => Err((opening, "this bracket is never closed".into())),
            _ if self.eat(')') => Ok(value),
            _ => Err(self.unexpected()),
        }
    }

    fn number(&mut self) -> Result<Quotient, Fault> {
        let written: String =
            self.chars[self.at..].iter().take_while(|c| matches!(c, '0'..='9' | '.' | '_')).collect();
        if written.is_empty() {
            return Err(self.unexpected());
        }
        let plain = written.replace('_', "");
        let (whole, decimals) = plain.split_once('.').unwrap_or((&plain, ""));
        let digits = IBig::from_radix(&format!("{whole}{decimals}"), 10);
        let digits = digits.ok_or_else(|| self.fault(format!("`{written}` is not a number")))?;
        let value = self.limited(Quotient::constant(&RBig::from_parts_signed(
            digits,
            IBig::from(10).pow(decimals.len()),
        )))?;
        self.at += written.len();
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    #[test]
    fn formulas_read_as_people_mean_them() {
        for (text, want) in [
            ("2k+1", "2k + 1"),
            ("k(2k-1)", "2k^2 - k"),
            ("k**2", "k^2"),
            ("-k^2", "-k^2"),
            ("−2·K²", "-2k^2"),
            ("(k+1)(k-1)", "k^2 - 1"),
            ("1 - -k", "k + 1"),
            ("0.5k", "k/2"),
            ("1_000", "1000"),
            ("2^10k", "1024k"),
            ("1 + 2/k", "(k + 2)/k"),
            ("1/2*k", "k/2"),
            ("k^0", "1"),
            ("(k/2)^11", "k^11/2048"),
            ("0.1(6)", "3/5"),
            ("3/(-6k)", "-1/(2k)"),
            ("k - k", "0"),
        ] {
            assert_eq!(parse(text).unwrap().value.to_string(), want, "{text}");
        }
    }

    #[test]
    fn faults_name_their_place_and_cause() {
        let (deep, long) = (format!("{}k{}", "(".repeat(40), ")".repeat(40)), "1+".repeat(20_000));
        for (text, at, cause) in [
            ("", 0, "ends"),
            ("2k+", 3, "ends"),
            ("2n", 1, "only variable"),
            ("k!", 1, "factorials"),
            ("2^k", 3, "exponent"),
            ("1/2k", 3, "above or below"),
            ("1/(k-k)", 7, "zero"),
            ("2 3", 2, "operator"),
            ("(k", 0, "never closed"),
            ("k)", 1, "`)`"),
            ("k^-1", 2, "negative"),
            ("k^(1/2)", 7, "whole"),
            ("k^65", 4, "degree"),
            ("1.2.3", 0, "not a number"),
            ("9^999999999999", 14, "limit"),
            ("(9^100)^200", 11, "32768 bits"),
            ("(9^100 k)^4", 11, "1024 bits"),
            (&deep, 32, "nested"),
            (&long, 0, "longer"),
        ] {
            let (found, what) = parse(text).unwrap_err();
            assert!(found == at && what.contains(cause), "{text}: {found}, {what}");
        }
    }

    /// A random formula, and its value at k = 7.
    fn formula(rng: &mut Rng, depth: u32) -> (String, RBig) {
        if depth == 0 {
            let number = rng.u8(..20);
            return if rng.bool() { ("k".into(), 7.into()) } else { (number.to_string(), number.into()) };
        }
        let ((a, x), (b, y)) = (formula(rng, depth - 1), formula(rng, depth - 1));
        match rng.u8(..6) {
            0 => (format!("{a} + {b}"), x + y),
            1 => (format!("{a}-({b})"), x - y),
            2 => (format!("({a})({b})"), x * y),
            3 => (format!("-({a})**2"), -x.sqr()),
            4 if !y.is_zero() => (format!("({a}) / ({b})"), x / y),
            _ => (a, x),
        }
    }

    #[test]
    fn fuzzed_formulas_have_their_value_or_a_fault_and_print_as_they_read() {
        let mut rng = Rng::with_seed(4);
        let noise: Vec<char> = "0123456789kk()()+-*/^ ._!n²−é\0".chars().collect();
        for _ in 0..20_000 {
            let (text, value) = formula(&mut rng, 3);
            assert_eq!(parse(&text).unwrap().value.at(&7.into()), Some(value), "{text}");
            let mut chars: Vec<char> = text.chars().collect();
            for _ in 0..rng.usize(1..4) {
                chars.insert(rng.usize(..=chars.len()), noise[rng.usize(..noise.len())]);
            }
            match parse(&String::from_iter(&chars)) {
                Ok(parsed) => assert_eq!(
                    parse(&parsed.value.to_string()).map(|again| again.value).unwrap_or(parsed.value.clone()),
                    parsed.value
                ),
                Err((at, _)) => assert!(at <= chars.len()),
            }
        }
    }
}
