//! From bytes to characters.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. Bytes that are neither become
/// U+FFFD, so that a legacy code page in free text does no harm.
pub fn decode(bytes: &[u8]) -> String {
    Decoder::default().decode(bytes, true)
}

/// [`decode`], a piece at a time.
#[derive(Default)]
pub(crate) struct Decoder {
    /// The first byte, kept until a second one shows the encoding.
    held: Vec<u8>,
    inner: Option<encoding_rs::Decoder>,
}

impl Decoder {
    pub(crate) fn decode(&mut self, bytes: &[u8], last: bool) -> String {
        self.held.extend_from_slice(bytes);
        let mut text = String::new();
        if self.inner.is_none() && self.held.len() < 2 && !last {
            return text;
        }
        // The decoder lets a byte-order mark overrule the guess.
        let inner = self.inner.get_or_insert_with(|| guess(&self.held).new_decoder());
        text.reserve(inner.max_utf8_buffer_length(self.held.len()).unwrap_or(0));
        let _always_fits = inner.decode_to_string(&self.held, &mut text, last);
        self.held.clear();
        text
    }
}

/// UTF-16 shows in the high byte of its first character: 0 for ASCII, 3 for `π`, 0x22 for `−`.
fn guess(start: &[u8]) -> &'static Encoding {
    match start {
        [1..=0x7f, 0, ..] | [0xc0, 0x03, ..] | [0x12, 0x22, ..] => UTF_16LE,
        [0, 1..=0x7f, ..] | [0x03, 0xc0, ..] | [0x22, 0x12, ..] => UTF_16BE,
        _ => UTF_8,
    }
}
