//! Hides all of a JSON object but its `digits` string.

use crate::read::error::{Place, ReadError};

const KEY: &str = r#""digits":""#;
/// The most bytes that may stand outside the `digits` string, white space aside.
const MAX_WRAPPING: usize = 1 << 16;
/// Keys that would make the value another than that of the digits.
const PARTS: [&str; 7] = ["exponent", "exp", "scale", "sign", "negative", "integer", "point"];

pub(super) struct Json {
    base: u8,
    state: State,
    /// The object so far, without its white space and its digits.
    wrapping: String,
    /// Where the object, the digits or the rest after them start.
    start: Place,
}

#[derive(PartialEq)]
enum State {
    /// Only white space and remarks so far.
    Start,
    /// A comment or a Markdown fence, up to the end of its line.
    Remark,
    NotJson,
    Opening,
    Digits,
    Closing,
}

impl Json {
    pub(super) fn new(base: u8) -> Self {
        Self { base, state: State::Start, wrapping: String::new(), start: Place::START }
    }

    pub(super) fn is_idle(&self) -> bool {
        matches!(self.state, State::NotJson | State::Digits)
    }

    /// Where a brace was hidden, if `c` shows that it is just text, since no key follows it.
    pub(super) fn false_start(&mut self, c: char) -> Option<Place> {
        let is_text =
            self.state == State::Opening && self.wrapping.len() == 1 && c != '"' && !c.is_whitespace();
        is_text.then(|| {
            self.state = State::NotJson;
            self.start
        })
    }

    pub(super) fn shows(&mut self, c: char, place: Place) -> Result<bool, ReadError> {
        match (&self.state, c) {
            (State::Remark, '\n') => self.state = State::Start,
            (State::NotJson | State::Remark, _) => {}
            _ if c.is_whitespace() => {}
            (State::Start, '`' | '/' | '#') => self.state = State::Remark,
            (State::Start, '{') => (self.state, self.start) = (State::Opening, place),
            (State::Start, _) => self.state = State::NotJson,
            (State::Digits, '"') => (self.state, self.start) = (State::Closing, place),
            (State::Opening | State::Digits | State::Closing, _) => {}
        }
        if c.is_whitespace() || !matches!(self.state, State::Opening | State::Closing) {
            return Ok(true);
        }
        self.wrapping.push(c);
        if self.state == State::Opening && self.wrapping.ends_with(KEY) {
            (self.state, self.start) = (State::Digits, place);
            self.check_keys()?;
        } else if self.wrapping.len() > MAX_WRAPPING {
            if self.state == State::Opening {
                let why =
                    format!("this JSON object has no `digits` string in its first {MAX_WRAPPING} bytes");
                return Err(self.start.error(why));
            }
            self.finish()?;
            return Err(place.error(format!("more than {MAX_WRAPPING} bytes of JSON around the digits")));
        }
        Ok(false)
    }

    pub(super) fn finish(&self) -> Result<(), ReadError> {
        let problem = match self.state {
            State::Start | State::Remark | State::NotJson => return Ok(()),
            State::Opening => "this JSON object has no `digits` string",
            State::Digits => "the JSON string that starts here is cut off",
            State::Closing => {
                let rest = self.wrapping.split_once(KEY).map_or("", |(_, rest)| &rest[1..]);
                let after_object = rest.rsplit_once('}').map_or("", |(_, after)| after);
                let goes_on = rest.contains(KEY) || after_object.contains(|c: char| c.is_ascii_digit());
                if !goes_on && (rest.is_empty() || rest.starts_with([',', '}'])) {
                    return self.check_keys();
                }
                "the `digits` string ends here, but the text goes on with what may be more digits"
            }
        };
        Err(self.start.error(problem))
    }

    /// The rest of the object need not be well formed, so it is searched and not parsed.
    fn check_keys(&self) -> Result<(), ReadError> {
        let value = |key: &str| {
            ["{", ","]
                .iter()
                .find_map(|before| Some(self.wrapping.split_once(&format!("{before}\"{key}\":"))?.1))
        };
        let stated = value("base").and_then(|rest| rest.split([',', '}']).next()?.parse::<u64>().ok());
        if let Some(stated) = stated.filter(|&stated| stated != u64::from(self.base)) {
            let base = self.base;
            return Err(self
                .start
                .error(format!("the JSON says base {stated}, but it is being read in base {base}")));
        }
        match PARTS.iter().find(|key| value(key).is_some()) {
            Some(key) => Err(self
                .start
                .error(format!("the JSON's `{key}` may be part of the number: write it into `digits`"))),
            None => Ok(()),
        }
    }
}
