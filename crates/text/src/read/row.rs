//! Takes one line of digits apart.

use std::ops::Range;

use super::Place;
use super::text::{Ending, too_big_for};

/// A line, or a part of a long one.
pub(super) struct Piece<'a> {
    pub(super) chars: &'a [char],
    pub(super) place: Place,
    pub(super) ends_line: bool,
}

impl Piece<'_> {
    pub(super) fn starts_line(&self) -> bool {
        self.place.column == 1
    }

    pub(super) fn at(&self, index: usize) -> Place {
        Place { column: self.place.column + index as u64, ..self.place }
    }
}

/// Digits with white space on both sides.
#[derive(Debug)]
pub(super) struct Word {
    pub(super) range: Range<usize>,
    /// A tab or several spaces stand before it.
    pub(super) wide_gap: bool,
}

/// The parts of a piece that holds digits.
#[derive(Debug)]
pub(super) struct Row {
    /// Where its first character that is not white space stands.
    pub(super) place: Place,
    pub(super) width: usize,
    pub(super) starts_line: bool,
    pub(super) ends_line: bool,
    pub(super) negative: bool,
    /// Decimal digits are let through in any base, since labels are decimal.
    pub(super) digits: Vec<u8>,
    /// The first index and the place of each unbroken run of digits.
    pub(super) runs: Vec<(usize, Place)>,
    pub(super) words: Vec<Word>,
    pub(super) point: Option<(usize, Place)>,
    /// The only comma of a row without a point, if it stands where a point could.
    pub(super) comma: Option<(usize, Place)>,
    pub(super) ending: Ending,
    pub(super) backslash: bool,
    /// The value of a label that punctuation marks as one, and the mark before it.
    pub(super) marked_label: Option<(u64, char, Place)>,
    pub(super) notes: Vec<(Place, &'static str)>,
    /// The first character that does not belong, and why.
    pub(super) fault: Option<(Place, String)>,
}

pub(super) fn is_space(c: char) -> bool {
    // The last three are a zero-width space, a stray byte-order mark and DOS's end of file.
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

/// The value of a digit of `base`, or of a decimal digit.
pub(super) fn digit(c: char, base: u8) -> Option<u8> {
    c.to_digit(base.max(10).into()).map(|digit| digit as u8)
}

impl Row {
    /// Reads `piece.chars[span]`, from which prefixes and marked labels have been taken off.
    pub(super) fn scan(piece: &Piece<'_>, mut span: Range<usize>, base: u8) -> Self {
        let mut row = Self {
            place: piece.at(span.start),
            width: span.len(),
            starts_line: piece.starts_line(),
            ends_line: piece.ends_line,
            negative: false,
            digits: Vec::with_capacity(span.len()),
            runs: Vec::new(),
            words: Vec::new(),
            point: None,
            comma: None,
            ending: Ending::Nothing,
            backslash: false,
            marked_label: None,
            notes: Vec::new(),
            fault: None,
        };
        if row.starts_line {
            span.start += row.scan_start(&piece.chars[span.clone()], base);
        } else if span.start > 0 {
            // Stands for the word that the previous piece ended in.
            row.words.push(Word { range: 0..0, wide_gap: false });
        }
        if row.ends_line {
            span.end = row.scan_end(piece, span.clone(), base);
        }
        row.scan_digits(piece, span, base);
        row
    }

    /// Reads a sign and a base's prefix, and gives their length.
    fn scan_start(&mut self, chars: &[char], base: u8) -> usize {
        self.negative = matches!(chars.first(), Some('-' | '−' | '–'));
        let sign = usize::from(self.negative || chars.first() == Some(&'+'));
        let ['0', letter, _, ..] = chars[sign..] else { return sign };
        let marked =
            [('b', 2), ('o', 8), ('x', 16)].into_iter().find(|mark| letter.eq_ignore_ascii_case(&mark.0));
        match marked {
            Some((_, marked)) if digit(letter, base).is_none() => {
                if marked != base {
                    let problem = format!(
                        "the prefix `0{letter}` means base {marked}, but this is read in base {base}"
                    );
                    self.fault = Some((self.place, problem));
                }
                sign + 2
            }
            _ => sign,
        }
    }

    /// Reads a backslash, an ellipsis, a repeating block or a denominator, and gives where it starts.
    fn scan_end(&mut self, piece: &Piece<'_>, span: Range<usize>, base: u8) -> usize {
        let chars = &piece.chars[span.clone()];
        let digits_after = |mark: char, end: usize| {
            let at = chars.iter().position(|&c| c == mark)?;
            let digits =
                chars.get(at + 1..end)?.iter().map(|c| c.to_digit(base.into()).map(|digit| digit as u8));
            Some((at, digits.collect::<Option<Vec<u8>>>().filter(|digits| !digits.is_empty())?))
        };
        let dots = chars.iter().rev().take_while(|&&c| c == '.').count();
        let (len, ending) = match chars {
            [rest @ .., '\\'] => {
                self.backslash = true;
                Some((rest.len(), Ending::Nothing))
            }
            [rest @ .., '…'] => Some((rest.len(), Ending::Ellipsis)),
            _ if dots >= 3 => Some((chars.len() - dots, Ending::Ellipsis)),
            [rest @ .., ')'] => {
                digits_after('(', rest.len()).map(|(at, block)| (at, Ending::Repeating(block)))
            }
            _ => digits_after('/', chars.len()).map(|(at, digits)| (at, Ending::Denominator(digits))),
        }
        .unwrap_or((chars.len(), Ending::Nothing));
        if matches!(&ending, Ending::Denominator(digits) if digits.iter().all(|&digit| digit == 0)) {
            self.fault.get_or_insert((piece.at(span.start + len + 1), "the denominator is zero".into()));
        }
        self.ending = ending;
        span.start + len
    }

    fn scan_digits(&mut self, piece: &Piece<'_>, span: Range<usize>, base: u8) {
        let (mut in_run, mut gap, mut commas) = (false, 1, Vec::new());
        for index in span {
            let (c, here) = (piece.chars[index], (self.digits.len(), piece.at(index)));
            let value = digit(c, base);
            if gap > 0 && (value.is_some() || c == '.') {
                self.words.push(Word { range: here.0..here.0, wide_gap: gap > 1 });
                gap = 0;
            }
            match (value, c) {
                (Some(value), _) => {
                    if !in_run {
                        self.runs.push(here);
                    }
                    self.digits.push(value);
                }
                (_, '.') if self.point.is_none() => self.point = Some(here),
                (_, ',') => commas.push((here, self.words.len())),
                (_, '_' | '\'' | '’') => {}
                _ if is_space(c) => gap += if c == '\t' { 2 } else { 1 },
                _ => _ = self.fault.get_or_insert_with(|| (here.1, stray(c, base))),
            }
            in_run = value.is_some();
            if let Some(word) = self.words.last_mut().filter(|_| gap == 0) {
                word.range.end = self.digits.len();
            }
        }
        self.sort_out_commas(&commas);
    }

    /// Each comma comes with the number of words up to it.
    fn sort_out_commas(&mut self, commas: &[((usize, Place), usize)]) {
        match (commas, self.point) {
            ([], _) => {}
            (&[(comma, 0 | 1)], None) => self.comma = Some(comma),
            (&[((at, place), 1)], Some((point @ 1..=3, _)))
                if at == point + 3 && self.ends_line && self.digits[0] != 0 && at < self.digits.len() =>
            {
                let problem =
                    "either this comma or the point before it could be the decimal mark: remove the other";
                self.fault.get_or_insert((place, problem.into()));
            }
            ([((_, place), _), ..], _) => self.notes.push((*place, COMMAS)),
        }
    }

    /// Whether the row is like `1,234`, whose comma could mark thousands.
    pub(super) fn comma_is_doubtful(&self) -> bool {
        let thousands = |at| (1..=3).contains(&at) && self.digits.len() == at + 3 && self.digits[0] != 0;
        self.ends_line && self.words.len() == 1 && self.comma.is_some_and(|(at, _)| thousands(at))
    }

    /// `digits[range]` as a decimal number, if it is short enough for a label.
    pub(super) fn number(&self, range: Range<usize>) -> Option<i64> {
        let digits =
            Some(&self.digits[range]).filter(|digits| (1..=super::MAX_LABEL).contains(&digits.len()))?;
        digits.iter().try_fold(0, |value, &digit| (digit < 10).then(|| 10 * value + i64::from(digit)))
    }
}

pub(super) const COMMAS: &str = "skipped commas between groups of digits";
pub(super) const SECOND_POINT: &str = "a second point";

fn stray(c: char, base: u8) -> String {
    match c {
        '.' => SECOND_POINT.into(),
        char::REPLACEMENT_CHARACTER => {
            "a byte that is neither UTF-8 nor UTF-16: save the file as UTF-8".into()
        }
        _ if c.is_ascii_alphanumeric() => too_big_for(c, base),
        _ => format!("`{}` does not belong among the digits", c.escape_debug()),
    }
}
