//! Joins the rows of the number.

use std::collections::VecDeque;
use std::ops::Range;

use super::bfile::Bfile;
use super::labels::{Labels, TOLERANCE};
use super::line::LABELS;
use super::row::{COMMAS, Row, SECOND_POINT};
use super::text::Ending;
use super::{DigitText, ReadError};

/// What the first rows show about the rest.
pub(super) enum Verdict<T> {
    /// More rows are needed.
    Wait,
    Is(T),
}

enum Layout {
    Unknown,
    Bfile(Bfile),
    /// `None` until a row comes that could hold a label.
    Digits(Option<Labels>),
}

pub(super) struct Body {
    pub(super) text: DigitText,
    layout: Layout,
    /// Rows held back until the layout is known.
    waiting: VecDeque<Row>,
    /// The line of the last row joined.
    line: u64,
}

impl Body {
    pub(super) fn new(base: u8) -> Self {
        Self { text: DigitText::new(base), layout: Layout::Unknown, waiting: VecDeque::new(), line: 0 }
    }

    pub(super) fn push(&mut self, row: Row) -> Result<(), ReadError> {
        if let Some((place, problem)) = row.fault {
            return Err(place.error(problem));
        }
        self.waiting.push_back(row);
        self.drain(false)
    }

    /// No more rows follow.
    pub(super) fn end(&mut self) -> Result<(), ReadError> {
        self.drain(true)?;
        if let Layout::Bfile(bfile) = &self.layout {
            bfile.check_end(&self.text)?;
        }
        Ok(())
    }

    fn drain(&mut self, ended: bool) -> Result<(), ReadError> {
        while let Some(row) = self.waiting.front() {
            match &mut self.layout {
                Layout::Unknown => {
                    let Verdict::Is(bfile) = Bfile::detect(&self.waiting, ended, &mut self.text)? else {
                        break;
                    };
                    self.layout = bfile.map_or(Layout::Digits(None), Layout::Bfile);
                    continue;
                }
                Layout::Bfile(bfile) => bfile.append(row, &mut self.text)?,
                Layout::Digits(labels) => {
                    if labels.is_none() && row.words.len() > 1 {
                        let Verdict::Is(found) = Labels::detect(&self.waiting, ended, &mut self.text) else {
                            break;
                        };
                        *labels = found;
                    }
                    let range = match labels {
                        Some(labels) => labels.strip(row, &mut self.text)?,
                        None => 0..row.digits.len(),
                    };
                    let set_apart = row.place.line > self.line + 1;
                    append(&mut self.text, row, range, set_apart)?;
                }
            }
            self.line = row.place.line;
            self.waiting.pop_front();
        }
        Ok(())
    }
}

/// Appends `row.digits[range]`, with the row's sign, point and ending.
fn append(text: &mut DigitText, row: &Row, range: Range<usize>, set_apart: bool) -> Result<(), ReadError> {
    let (known, is_first) = (text.fraction().len(), text.digits.is_empty() && text.point.is_none());
    if set_apart
        && known >= 50
        && row.words.len() == 1
        && row.digits.first() != Some(&0)
        && row.number(range.clone()) == Some(known as i64)
    {
        text.note(row.place, LABELS);
        return Ok(());
    }
    if text.ending != Ending::Nothing && !row.words.is_empty() {
        return Err(row.place.error("digits follow the end of the number"));
    }
    if row.negative && !is_first {
        return Err(row.place.error("a minus sign in the middle of the digits"));
    }
    text.negative |= row.negative;
    row.notes.iter().for_each(|&(place, what)| text.note(place, what));

    let index = |at: usize| text.digits.len() + at.saturating_sub(range.start);
    match (row.point, row.comma, text.point) {
        (Some((_, place)), _, Some(_)) => return Err(place.error(SECOND_POINT)),
        (_, Some((_, place)), Some(_)) => text.note(place, COMMAS),
        (_, Some((_, place)), None) if row.comma_is_doubtful() => {
            return Err(place.error(
                "this comma could be a decimal mark or could mark thousands: write a point, or remove it",
            ));
        }
        (Some((at, _)), ..) | (_, Some((at, _)), _) => text.point = Some(index(at)),
        _ if is_first && is_pidigits(row) => {
            text.point = Some(1);
            text.note(
                row.place,
                "the pidigits layout has no point: read it as standing after the first digit",
            );
        }
        _ => {}
    }
    text.append(&row.digits, &row.runs, range)?;

    if let Some((value, mark, place)) = row.marked_label {
        let near = |count: usize| value.abs_diff(count as u64) <= TOLERANCE as u64;
        if mark == '(' && !near(text.fraction().len()) && !near(text.digits.len()) {
            return Err(place.error("this is not the count of digits so far: if it is a repeating block, remove the space before it"));
        }
        text.note(place, LABELS);
    }
    match (&row.ending, text.point) {
        (Ending::Nothing, _) => {}
        (Ending::Repeating(_), None) => {
            return Err(row.place.error("a repeating block must stand after the point"));
        }
        (Ending::Denominator(_), _) if text.point.is_some() || text.digits.is_empty() => {
            return Err(row.place.error("a fraction needs a whole number on each side of the slash"));
        }
        (ending, _) => text.ending = ending.clone(),
    }
    Ok(())
}

fn is_pidigits(row: &Row) -> bool {
    let counts_all = |(value, mark, place): (u64, char, super::Place)| {
        mark == ':' && place.column == 12 && value == row.digits.len() as u64
    };
    row.words.len() == 1 && row.marked_label.is_some_and(counts_all)
}
