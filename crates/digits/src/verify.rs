//! Checking written digits against computed ones.

use spigotlab_text::{DigitText, Place};

use crate::{Chunk, Error, Number, Options};

/// Digits computed past the end of the text, to judge a rounding and to realign after a slip.
const LOOKAHEAD: usize = 40;

/// How a text compares with a number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every digit is right.
    #[non_exhaustive]
    Agrees {
        /// The digits after the point.
        digits: u64,
    },
    /// The text is the number rounded up at its last digit.
    #[non_exhaustive]
    Rounded {
        /// The digits after the point.
        digits: u64,
        /// How many of them are the number's own.
        agreeing: u64,
    },
    /// The sign is wrong.
    WrongSign,
    /// A digit is wrong.
    Wrong(Mismatch),
}

/// The first wrong digit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// Its position after the point, from 1; 0 if it is before the point.
    pub position: u64,
    /// Where it stands in the text.
    pub place: Place,
    /// The digit in the text.
    pub found: u8,
    /// The number's digit.
    pub expected: u8,
    /// What the digits after it suggest, if they agree again.
    pub slip: Option<Slip>,
}

/// The one edit that would explain a mismatch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Slip {
    /// This digit was changed.
    Changed,
    /// The expected digit is missing here.
    Dropped,
    /// This digit is one too many.
    Inserted,
}

impl Number {
    /// Compares `text` with the number, in the text's base. A text without a point may start at the
    /// integer part or just after the point: whichever agrees for longer is taken.
    ///
    /// ```
    /// use spigotlab_digits::{Number, Options, Verdict};
    ///
    /// let verdict = "pi".parse::<Number>()?.verify(&spigotlab_text::read(&b"3.1416"[..], 10)?, &Options::new())?;
    /// assert!(matches!(verdict, Verdict::Rounded { digits: 4, agreeing: 3, .. }));
    /// # Ok::<(), spigotlab_digits::Error>(())
    /// ```
    pub fn verify(&self, text: &DigitText, options: &Options) -> Result<Verdict, Error> {
        if text.repeating().or(text.denominator()).is_some() {
            return Err(Error::Invalid(
                "a fraction or a repeating block cannot be verified: write its digits out".into(),
            ));
        }
        let written = text.digits();
        let (negative, mut truth, mut point) = self.digits_to_check(text.base(), written.len(), options)?;
        let agreement = |truth: &[u8]| {
            (shared(written, truth), written.iter().zip(truth).take(100).filter(|(a, b)| a == b).count())
        };
        let before_point = match text.point() {
            Some(before) => before,
            None if agreement(&truth[point..]) > agreement(&truth) => 0,
            None => point.min(written.len()),
        };
        // Bare decimals say nothing of the integer part, nor of the sign.
        if before_point == 0 && (text.point().is_none() || !text.is_negative()) {
            truth.drain(..std::mem::take(&mut point));
        } else if negative != text.is_negative()
            && (text.is_negative() || written.iter().any(|&digit| digit != 0))
        {
            return Ok(Verdict::WrongSign);
        }
        // Line the points up, with zeros in front of the shorter integer part.
        let padding = point.saturating_sub(before_point);
        truth.splice(0..0, vec![0; before_point.saturating_sub(point)]);
        let (written, point) = ([&vec![0; padding], written].concat(), point.max(before_point));

        let (at, digits) = (shared(&written, &truth), (written.len() - point) as u64);
        if at == written.len() {
            return Ok(Verdict::Agrees { digits });
        }
        if is_rounded_up(&written[at..], &truth[at..], text.base()) {
            return Ok(Verdict::Rounded { digits, agreeing: at.saturating_sub(point) as u64 });
        }
        let place = text.place(at.saturating_sub(padding)).unwrap_or(Place { line: 1, column: 1 });
        let (position, slip) = ((at + 1).saturating_sub(point) as u64, slip(&written[at..], &truth[at..]));
        Ok(Verdict::Wrong(Mismatch { position, place, found: written[at], expected: truth[at], slip }))
    }

    /// The sign, the digits with at least `count` after the point, and how many are before it.
    fn digits_to_check(
        &self,
        base: u8,
        count: usize,
        options: &Options,
    ) -> Result<(bool, Vec<u8>, usize), Error> {
        let (mut sign, mut all, mut point) = (false, Vec::new(), 0);
        for chunk in self.expand(&options.clone().base(base).digits((count + LOOKAHEAD) as u64))? {
            match chunk {
                Ok(Chunk::Integer { negative, digits }) => {
                    (sign, point, all) = (negative, digits.len(), digits)
                }
                Ok(Chunk::Fraction(digits)) => all.extend(digits),
                Err(Error::Undecided(_)) if point > 0 && all.len() >= point + count => {}
                Err(error) => return Err(error),
            }
        }
        Ok((sign, all, point))
    }
}

fn shared(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

/// Both start at the first difference.
fn is_rounded_up(written: &[u8], truth: &[u8], base: u8) -> bool {
    let (kept, rest) = truth.split_at(written.len());
    let carried = written[0] == kept[0] + 1
        && written[1..].iter().all(|&digit| digit == 0)
        && kept[1..].iter().all(|&digit| digit == base - 1);
    // One half is 0.5 in an even base, and 0.111... in base 3.
    let half = (0..rest.len()).map(|place| if place == 0 || base % 2 == 1 { base / 2 } else { 0 });
    // A few digits that start like an endless half do not show that the rest reaches it.
    let may_equal = !rest.is_empty() && (base.is_multiple_of(2) || rest.len() >= LOOKAHEAD);
    let order = rest.iter().copied().cmp(half);
    carried && (order.is_gt() || order.is_eq() && may_equal)
}

/// Both start at the first difference.
fn slip(written: &[u8], truth: &[u8]) -> Option<Slip> {
    let fits = |written: &[u8], truth: &[u8]| shared(written, truth) >= written.len().min(LOOKAHEAD / 2);
    let edits = [(Slip::Changed, 1, 1), (Slip::Dropped, 0, 1), (Slip::Inserted, 1, 0)];
    edits
        .into_iter()
        .find(|&(_, skip_written, skip_truth)| fits(&written[skip_written..], &truth[skip_truth..]))
        .map(|edit| edit.0)
}
