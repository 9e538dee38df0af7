//! What the reader found.

use std::fmt;
use std::ops::Range;

use super::ReadError;
use crate::digit_char;

/// A place in a text. Both counts start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The line.
    pub line: u64,
    /// The column.
    pub column: u64,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// Something that the reader skipped or assumed, which its user should be told.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    place: Place,
    what: String,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.what)
    }
}

/// A number as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DigitText {
    pub(super) base: u8,
    pub(super) negative: bool,
    /// Each is below `base`.
    pub(super) digits: Vec<u8>,
    pub(super) point: Option<usize>,
    pub(super) ending: Ending,
    /// For each unbroken run of digits, its first index and its place, in order.
    pub(super) runs: Vec<(usize, Place)>,
    notes: Vec<Note>,
}

/// What stands after the digits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Ending {
    #[default]
    Nothing,
    Ellipsis,
    Repeating(Vec<u8>),
    Denominator(Vec<u8>),
}

impl DigitText {
    pub(super) fn new(base: u8) -> Self {
        let (digits, runs, notes) = Default::default();
        Self { base, negative: false, digits, point: None, ending: Ending::Nothing, runs, notes }
    }

    /// The base that the text was read in.
    pub fn base(&self) -> u8 {
        self.base
    }

    /// Whether there was a minus sign.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The digits before and after the point, without any repeating block or denominator.
    pub fn digits(&self) -> &[u8] {
        &self.digits
    }

    /// How many digits stand before the point, if the text or its layout shows one.
    pub fn point(&self) -> Option<usize> {
        self.point
    }

    /// The digits before the point: all of them if there is none.
    pub fn integer(&self) -> &[u8] {
        &self.digits[..self.point.unwrap_or(usize::MAX).min(self.digits.len())]
    }

    /// The digits after the point.
    pub fn fraction(&self) -> &[u8] {
        &self.digits[self.integer().len()..]
    }

    /// Whether the digits end in `...` or `…`.
    pub fn is_open(&self) -> bool {
        self.ending == Ending::Ellipsis
    }

    /// The block in parentheses, as in `0.1(6)`.
    pub fn repeating(&self) -> Option<&[u8]> {
        if let Ending::Repeating(block) = &self.ending { Some(block) } else { None }
    }

    /// The digits after a slash, as in `1/3`. They are not all zeros.
    pub fn denominator(&self) -> Option<&[u8]> {
        if let Ending::Denominator(digits) = &self.ending { Some(digits) } else { None }
    }

    /// Where the digit with this index in [`digits`](Self::digits) stands.
    pub fn place(&self, index: usize) -> Option<Place> {
        let run = self.runs.partition_point(|&(start, _)| start <= index).checked_sub(1)?;
        let (start, place) = self.runs[run];
        (index < self.digits.len()).then(|| Place { column: place.column + (index - start) as u64, ..place })
    }

    /// What was skipped or assumed. Something that recurs is noted where it first stands.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    pub(super) fn note(&mut self, place: Place, what: &str) {
        if self.notes.iter().all(|note| note.what != what) {
            self.notes.push(Note { place, what: what.to_owned() });
        }
    }

    /// Appends `digits[range]`, whose runs start at the indices and places in `runs`.
    pub(super) fn append(
        &mut self,
        digits: &[u8],
        runs: &[(usize, Place)],
        range: Range<usize>,
    ) -> Result<(), ReadError> {
        let first = self.digits.len();
        let inside = runs.iter().filter(|(start, _)| range.contains(start));
        self.runs.extend(inside.map(|&(start, place)| (first + start - range.start, place)));
        self.digits.extend_from_slice(&digits[range]);
        let too_big = (first..self.digits.len()).find(|&index| self.digits[index] >= self.base);
        match too_big.and_then(|index| Some((self.place(index)?, self.digits[index]))) {
            Some((place, digit)) => {
                self.digits.truncate(first);
                Err(place.error(too_big_for(digit_char(digit), self.base)))
            }
            None => Ok(()),
        }
    }
}

pub(super) fn too_big_for(digit: char, base: u8) -> String {
    format!("`{digit}` is not a digit of base {base}")
}
