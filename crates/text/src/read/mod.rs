//! Reading digit text. Characters pass through these stages:
//!
//! 1. `json` blanks out the wrapping of the JSON format;
//! 2. this module cuts the text into lines, and long lines into pieces;
//! 3. `line` tells digits from prose, and `row` takes a line of digits apart;
//! 4. `blocks` finds the number among the runs of such rows;
//! 5. `body` joins its rows into a [`DigitText`], with `labels` and `bfile` for those layouts.

mod bfile;
mod blocks;
mod body;
mod json;
mod labels;
mod line;
mod row;
mod text;

use std::io::{self, Read};

pub use text::{DigitText, Note, Place};

use crate::decode::Decoder;
use blocks::Blocks;
use json::Unwrapper;
use row::Piece;

/// The most characters in a row that may pass without a digit of the number.
const MAX_SKIPPED: usize = 4 << 20;
/// A longer line is read in pieces of this many characters, so that it may be endless.
const PIECE: usize = 1 << 14;
/// The end of a line, where a label may stand, stays in one piece.
const LINE_END: usize = 64;
/// A longer run of digits is no label.
const MAX_LABEL: usize = 15;

/// Why digit text could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// Something doubtful or wrong stands at this place.
    #[error("{place}: {problem}")]
    #[non_exhaustive]
    Text {
        /// Where.
        place: Place,
        /// What.
        problem: String,
    },
    /// The text is empty, or only white space and comments.
    #[error("the input holds no digits")]
    Empty,
    /// The base is not from 2 to 36.
    #[error("base {0} is out of range: bases are 2 to 36")]
    Base(u8),
    /// The source failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl Place {
    fn error(self, problem: impl Into<String>) -> ReadError {
        ReadError::Text { place: self, problem: problem.into() }
    }
}

/// Reads all of `source` as one number in `base`.
pub fn read(mut source: impl Read, base: u8) -> Result<DigitText, ReadError> {
    let mut reader = Reader::new(base)?;
    let mut buffer = vec![0; 1 << 16];
    loop {
        match source.read(&mut buffer) {
            Ok(0) => return reader.finish(),
            Ok(len) => reader.feed(&buffer[..len])?,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error.into()),
        }
    }
}

/// Reads digit text as it arrives. The result does not depend on how the bytes are cut up.
pub struct Reader {
    decoder: Decoder,
    json: Unwrapper,
    blocks: Blocks,
    /// The part of the current line that has not been passed on.
    pending: Vec<char>,
    /// Where `pending` starts.
    place: Place,
    after_return: bool,
    /// Characters passed on since the number last grew.
    skipped: usize,
}

impl Reader {
    /// A reader for digits of `base`.
    pub fn new(base: u8) -> Result<Self, ReadError> {
        if !(2..=36).contains(&base) {
            return Err(ReadError::Base(base));
        }
        Ok(Self {
            decoder: Decoder::default(),
            json: Unwrapper::new(base),
            blocks: Blocks::new(base),
            pending: Vec::new(),
            place: Place { line: 1, column: 1 },
            after_return: false,
            skipped: 0,
        })
    }

    /// Takes the next bytes.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        self.decoder.decode(bytes, false).chars().try_for_each(|c| self.take(c))
    }

    /// Says that the source has paused, so that [`text`](Self::text) should hold every digit that
    /// it can. The reader commits to the number that it is in, without waiting to see whether a
    /// longer one follows; if one does, that is an error.
    pub fn settle(&mut self) -> Result<(), ReadError> {
        let word = self.pending.iter().rposition(|c| c.is_whitespace()).map_or(0, |space| space + 1);
        let has_point = |chars: &[char]| chars.iter().any(|c| matches!(c, '.' | ','));
        let continues = word == 0 && self.place.column > 1;
        let no_label =
            continues || self.pending.len() - word > MAX_LABEL || self.pending[word..].contains(&'.');
        let sure = if no_label { &self.pending[..] } else { &self.pending[..word] };
        let len = sure.iter().rposition(|c| c.is_alphanumeric()).map_or(0, |last| last + 1);
        let piece = Piece { chars: &sure[..len], place: self.place, ends_line: false };
        // After the first line, a word at the start may still turn out to be a label.
        let ready = no_label || self.place.column > 1 || has_point(piece.chars);
        if ready && self.blocks.would_extend(&piece) {
            self.pass_on(len, false)?;
        }
        self.blocks.settle()
    }

    /// The digits that are settled so far. They only ever grow.
    pub fn text(&self) -> &DigitText {
        self.blocks.text()
    }

    /// Ends the input.
    pub fn finish(mut self) -> Result<DigitText, ReadError> {
        self.decoder.decode(&[], true).chars().try_for_each(|c| self.take(c))?;
        self.json.finish()?;
        self.pass_on(self.pending.len(), true)?;
        self.blocks.finish()
    }

    fn take(&mut self, c: char) -> Result<(), ReadError> {
        let here = Place { column: self.place.column + self.pending.len() as u64, ..self.place };
        let after_return = std::mem::replace(&mut self.after_return, c == '\r');
        match self.json.filter(c, here)? {
            '\0' => Err(here.error("a zero byte: this is not a text file")),
            '\n' if after_return => Ok(()),
            '\n' | '\r' => self.pass_on(self.pending.len(), true),
            c => {
                self.pending.push(c);
                if self.pending.len() < PIECE + LINE_END { Ok(()) } else { self.pass_on(PIECE, false) }
            }
        }
    }

    fn pass_on(&mut self, len: usize, ends_line: bool) -> Result<(), ReadError> {
        let known = self.text().digits().len();
        self.blocks.push(&Piece { chars: &self.pending[..len], place: self.place, ends_line })?;
        self.skipped = if self.text().digits().len() > known { 0 } else { self.skipped + len + 1 };
        if self.skipped > MAX_SKIPPED {
            return Err(self
                .place
                .error(format!("more than {MAX_SKIPPED} characters without a digit of the number")));
        }
        self.pending.drain(..len);
        self.place = match ends_line {
            true => Place { line: self.place.line + 1, column: 1 },
            false => Place { column: self.place.column + len as u64, ..self.place },
        };
        Ok(())
    }
}
