//! Numbers in a formula's text. Each is exact.

use dashu_int::IBig;
use dashu_ratio::RBig;
use spigotlab_backend::Integer;

/// The minus signs and dashes that pasted text has.
pub(super) const MINUS: [&str; 5] = ["-", "−", "–", "‐", "‑"];

/// `mantissa * base^exponent`. The power is left undone, since it may be vast.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Literal {
    pub(crate) mantissa: RBig,
    pub(crate) base: u8,
    pub(crate) exponent: IBig,
}

/// Takes digits of `radix` off the front. An underscore may stand between two.
fn digits(rest: &mut &str, radix: u8) -> String {
    let starts = |text: &str| text.starts_with(|c: char| c.is_digit(radix.into()));
    let mut found = String::new();
    while starts(rest) {
        found += &rest[..1];
        *rest = &rest[1..];
        *rest = rest.strip_prefix('_').filter(|after| starts(after)).unwrap_or(rest);
    }
    found
}

/// Takes `0.125`, `1e-30`, `0.1(6)`, `0x1.8p3` or `0b101` off the front, if there is one.
pub(super) fn take(text: &mut &str) -> Option<Literal> {
    let prefixed = |prefixes: [&str; 2], radix: u8| {
        let rest = prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))?;
        (!digits(&mut rest.strip_prefix('.').unwrap_or(rest), radix).is_empty()).then_some((radix, rest))
    };
    let (radix, mut rest) = prefixed(["0x", "0X"], 16).or(prefixed(["0b", "0B"], 2)).unwrap_or((10, text));
    let value = |digits: &str| IBig::from_radix(digits, radix).unwrap_or_default();
    let power = |digits: &str| IBig::from(radix).pow(digits.len());
    let (whole, mut places, mut block) = (digits(&mut rest, radix), String::new(), String::new());
    if let Some(after) = rest.strip_prefix('.').filter(|after| !after.starts_with('.')) {
        rest = after;
        places = digits(&mut rest, radix);
        if let Some(mut inside) = rest.strip_prefix('(') {
            let repeated = digits(&mut inside, radix);
            if let Some(after) = inside.strip_prefix(')').filter(|_| !repeated.is_empty()) {
                (rest, block) = (after, repeated);
            }
        }
    }
    if whole.is_empty() && places.is_empty() && block.is_empty() {
        return None;
    }
    let mut mantissa = RBig::from(value(&(whole + &places)));
    if !block.is_empty() {
        mantissa += RBig::from_parts_signed(value(&block), power(&block) - 1);
    }
    let (marks, base) = if radix == 10 { (['e', 'E'], 10) } else { (['p', 'P'], 2) };
    let mut exponent = IBig::ZERO;
    if let Some(signed) = rest.strip_prefix(marks) {
        let negative = MINUS.iter().find_map(|minus| signed.strip_prefix(minus));
        let mut after = negative.or(signed.strip_prefix('+')).unwrap_or(signed);
        if let Some(size) = IBig::from_radix(&digits(&mut after, 10), 10) {
            (rest, exponent) = (after, if negative.is_some() { -size } else { size });
        }
    }
    *text = rest;
    Some(Literal { mantissa: mantissa / power(&places), base, exponent })
}
