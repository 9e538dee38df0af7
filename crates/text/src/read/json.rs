//! Blanks out all of a JSON object but its `digits` string, so that places stay true.

use super::{Place, ReadError};

/// The most characters that may stand before the `digits` key.
const MAX_OPENING: usize = 1 << 16;

pub(super) struct Unwrapper {
    base: u8,
    state: State,
}

enum State {
    /// Only white space so far.
    Start,
    NotJson,
    /// The object up to here without its white space, and where it starts.
    Opening(String, Place),
    Digits(Place),
    Closing,
}

impl Unwrapper {
    pub(super) fn new(base: u8) -> Self {
        Self { base, state: State::Start }
    }

    #[inline]
    pub(super) fn filter(&mut self, c: char, place: Place) -> Result<char, ReadError> {
        if matches!(self.state, State::NotJson) || c.is_whitespace() {
            return Ok(c);
        }
        match &mut self.state {
            State::Start if c == '{' => self.state = State::Opening(c.into(), place),
            // A brace without a key after it is just text.
            State::Opening(opening, _) if opening.len() > 1 || c == '"' => {
                opening.push(c);
                if let Some(before) = opening.strip_suffix(r#""digits":""#) {
                    check_base(before, self.base, place)?;
                    self.state = State::Digits(place);
                } else if opening.len() > MAX_OPENING {
                    self.finish()?;
                }
            }
            State::Digits(_) if c == '"' => self.state = State::Closing,
            State::Digits(_) => return Ok(c),
            State::Closing => {}
            State::Start | State::Opening(..) | State::NotJson => {
                self.state = State::NotJson;
                return Ok(c);
            }
        }
        Ok(' ')
    }

    pub(super) fn finish(&self) -> Result<(), ReadError> {
        match self.state {
            State::Opening(_, place) => Err(place.error("this JSON object has no `digits` string")),
            State::Digits(place) => Err(place.error("the JSON string that starts here is cut off")),
            _ => Ok(()),
        }
    }
}

/// `before` is the object up to its `digits` key.
fn check_base(before: &str, base: u8, place: Place) -> Result<(), ReadError> {
    let object = serde_json::from_str::<serde_json::Value>(&format!("{}}}", before.trim_end_matches(',')));
    match object.ok().and_then(|object| object.get("base")?.as_u64()) {
        Some(stated) if stated != u64::from(base) => {
            Err(place.error(format!("the JSON says base {stated}, but it is being read in base {base}")))
        }
        _ => Ok(()),
    }
}
