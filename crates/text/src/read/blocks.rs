//! Finds the number among the runs of digit rows that a text holds.

use std::mem::take;

use super::body::Body;
use super::line::{Line, MANY, classify};
use super::row::{Piece, Row};
use super::{DigitText, Place, ReadError};

/// A block with this many digits is the number, whatever follows.
const ENOUGH: usize = 1000;

/// Rows of digits with no prose between them.
#[derive(Default)]
struct Block {
    rows: Vec<Row>,
    digits: usize,
    has_point: bool,
}

impl Block {
    fn push(&mut self, row: Row) {
        self.digits += row.digits.len();
        self.has_point |= row.point.is_some() || row.comma.is_some() && !row.comma_is_doubtful();
        self.rows.push(row);
    }

    /// Whether it is more than a year or a count on a line of its own.
    fn is_weighty(&self) -> bool {
        self.digits >= MANY || self.has_point && self.rows[0].fault.is_none()
    }

    /// Whether `row`, which has a point, carries on an integer part that was wrapped.
    fn is_wrapped_before(&self, row: &Row) -> Result<bool, ReadError> {
        let Some(last) = self.rows.last().filter(|_| !self.has_point) else { return Ok(false) };
        if last.backslash || !last.ends_line {
            return Ok(true);
        }
        let adjoins = last.place.line + 1 == row.place.line && row.notes.is_empty() && !row.negative;
        let fills = self.rows.iter().all(|full| full.fault.is_none() && full.width == last.width);
        let starts_block = row.width == 2 && last.width < MANY && last.width != 2;
        if !adjoins
            || !fills
            || last.width < row.width
            || starts_block
            || last.words.len() > 1 && last.width < MANY
        {
            return Ok(false);
        }
        if last.width < MANY && last.width != row.width && self.rows.len() == 1 {
            return Err(last.place.error("this could be a title or the start of the number: put a blank line after it, or join the lines"));
        }
        Ok(true)
    }
}

pub(super) struct Blocks {
    base: u8,
    body: Body,
    /// Whether `body` has been given its first rows.
    committed: bool,
    /// Whether prose has followed the committed rows.
    in_footer: bool,
    /// Blocks that have ended: candidates before the commitment, and unused after it.
    earlier: Vec<Block>,
    current: Block,
    /// The first line with prose, and why that line is not digits.
    first_prose: Option<(Place, String)>,
    last_prose: Option<Place>,
    /// The line being passed over piece by piece.
    skipping: u64,
}

impl Blocks {
    pub(super) fn new(base: u8) -> Self {
        let (earlier, current, first_prose, last_prose) = Default::default();
        let body = Body::new(base);
        Self {
            base,
            body,
            committed: false,
            in_footer: false,
            earlier,
            current,
            first_prose,
            last_prose,
            skipping: 0,
        }
    }

    pub(super) fn text(&self) -> &DigitText {
        &self.body.text
    }

    /// Whether an unfinished line is clean digits that belong to a number with a point.
    pub(super) fn would_extend(&self, piece: &Piece<'_>) -> bool {
        let Line::Digits(row) = classify(piece, self.base) else { return false };
        let pointed = self.current.has_point || self.text().point().is_some();
        let starts = row.point.is_some() || row.comma.is_some_and(|(at, _)| row.digits.len() > at + 3);
        row.fault.is_none() && !self.in_footer && self.skipping != piece.place.line && (pointed || starts)
    }

    pub(super) fn push(&mut self, piece: &Piece<'_>) -> Result<(), ReadError> {
        if self.skipping == piece.place.line {
            return Ok(());
        }
        let start = piece.at(0);
        match classify(piece, self.base) {
            Line::Blank => return Ok(()),
            Line::Digits(row) => return self.push_row(*row),
            Line::Comment { negative } => {
                self.body.text.negative |= negative && !self.committed;
                self.body.text.note(start, "skipped comments");
            }
            Line::Prose(place, problem) => {
                self.first_prose.get_or_insert((place, problem));
                self.last_prose = Some(start);
                if self.committed && !std::mem::replace(&mut self.in_footer, true) {
                    self.body.end()?;
                    self.body.text.note(start, FOOTER);
                }
                self.close_block();
            }
        }
        self.skipping = piece.place.line;
        Ok(())
    }

    fn push_row(&mut self, row: Row) -> Result<(), ReadError> {
        if self.committed && !self.in_footer {
            return self.body.push(row);
        }
        let starts_number = row.point.is_some()
            || row.comma.is_some()
                && !self.current.has_point
                && self.current.rows.len() == 1
                && self.current.rows[0].comma.is_none();
        if starts_number && row.starts_line && !self.current.is_wrapped_before(&row)? {
            self.close_block();
        }
        self.current.push(row);
        if self.in_footer {
            return self.check_after(&self.current, self.text().digits().len());
        }
        if self.current.digits >= ENOUGH { self.commit_current() } else { Ok(()) }
    }

    fn close_block(&mut self) {
        let block = take(&mut self.current);
        if !block.rows.is_empty() && !self.committed {
            self.earlier.push(block);
        }
    }

    /// Digits after the text that follows the number may be the rest of the number.
    fn check_after(&self, later: &Block, number: usize) -> Result<(), ReadError> {
        if later.rows.len() == 1 && later.digits < MANY && 2 * later.digits < number {
            return Ok(());
        }
        Err(later.rows[0].place.error("more digits start here, apart from those above: remove one of the two, or what stands between them"))
    }

    pub(super) fn settle(&mut self) -> Result<(), ReadError> {
        let shows_point = self.current.has_point || self.current.rows.len() > 2;
        let clean = self.current.rows.iter().all(|row| row.fault.is_none());
        if !self.committed && shows_point && clean { self.commit_current() } else { Ok(()) }
    }

    fn commit_current(&mut self) -> Result<(), ReadError> {
        let block = take(&mut self.current);
        self.commit(block)
    }

    /// Makes `block` the number, unless one of the blocks before it could be that too.
    fn commit(&mut self, block: Block) -> Result<(), ReadError> {
        let start = block.rows[0].place;
        let earlier = take(&mut self.earlier);
        let is_rival = |other: &&Block| match block.has_point {
            true => other.is_weighty() && 2 * other.digits >= block.digits,
            false => other.is_weighty() || 2 * other.digits >= block.digits,
        };
        if let Some(rival) = earlier.iter().find(is_rival) {
            let problem = format!(
                "a number starts here and another on line {}: remove one, or what stands between them",
                start.line
            );
            return Err(rival.rows[0].place.error(problem));
        }
        if !earlier.is_empty() || self.first_prose.as_ref().is_some_and(|(place, _)| place.line < start.line)
        {
            self.body
                .text
                .note(Place { line: 1, column: 1 }, &format!("skipped the text before line {}", start.line));
        }
        self.committed = true;
        block.rows.into_iter().try_for_each(|row| self.body.push(row))
    }

    pub(super) fn finish(mut self) -> Result<DigitText, ReadError> {
        self.close_block();
        if !self.committed {
            let rank = |index: &usize| (self.earlier[*index].is_weighty(), self.earlier[*index].digits);
            let Some(best) = (0..self.earlier.len()).rev().max_by_key(rank) else {
                return Err(self.first_prose.map_or(ReadError::Empty, |(place, problem)| {
                    place.error(format!("{problem}, and no line holds only digits"))
                }));
            };
            let later = self.earlier.split_off(best + 1);
            let block = self.earlier.remove(best);
            later.iter().try_for_each(|later| self.check_after(later, block.digits))?;
            let end = block.rows[block.rows.len() - 1].place.line;
            self.commit(block)?;
            if !later.is_empty() || self.last_prose.is_some_and(|place| place.line > end) {
                self.body.text.note(Place { line: end + 1, column: 1 }, FOOTER);
            }
        }
        self.body.end()?;
        let text = self.body.text;
        if text.digits().is_empty() && text.repeating().is_none() { Err(ReadError::Empty) } else { Ok(text) }
    }
}

const FOOTER: &str = "skipped the text from here to the end";
