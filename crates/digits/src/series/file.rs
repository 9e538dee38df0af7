//! Series files: decoding, and tracing a refusal back to its line.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use toml::de::DeTable;

use super::{Definition, Series, SeriesError};

const MAX_BYTES: u64 = 1 << 16;

impl Series {
    /// Reads and proves a series file in UTF-8 or UTF-16. Without a `name` it takes the file's.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, SeriesError> {
        let path = path.as_ref();
        let mut bytes = Vec::new();
        let series = match File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
        {
            Err(error) => Err(SeriesError::invalid("", format!("cannot read the series file: {error}"))),
            Ok(len) if len as u64 > MAX_BYTES => Err(SeriesError::invalid(
                "",
                format!("a series file may not be longer than {MAX_BYTES} bytes"),
            )),
            Ok(_) => from_toml(
                &spigotlab_text::decode(&bytes),
                &path.file_stem().unwrap_or_default().to_string_lossy(),
            ),
        };
        series.map_err(|mut error| {
            error.file = Some(path.into());
            error
        })
    }
}

/// Reads and proves the text of a series file.
impl FromStr for Series {
    type Err = SeriesError;

    fn from_str(text: &str) -> Result<Self, SeriesError> {
        from_toml(text, "series")
    }
}

fn from_toml(text: &str, default_name: &str) -> Result<Series, SeriesError> {
    let text = text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n");
    let at = |offset: Option<usize>, mut error: SeriesError| {
        error.line = offset.map(|offset| 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count());
        error
    };
    let mut definition: Definition = toml::from_str(&text).map_err(|error| {
        let offset = error.span().map(|span| span.start);
        let rest = offset.and_then(|offset| text.get(offset..)?.lines().next()).unwrap_or_default();
        let hint = if rest.contains(['“', '”', '‘', '’']) { " (use straight quotes)" } else { "" };
        let message = error.message().replace(" field", " key");
        at(offset.filter(|_| !message.starts_with("missing key")), SeriesError::invalid("", message + hint))
    })?;
    if definition.name.is_empty() {
        definition.name = default_name.into();
    }
    Series::new(definition).map_err(|error| {
        let table = DeTable::parse(&text).ok();
        at(table.and_then(|table| Some(table.get_ref().get(error.key)?.span().start)), error)
    })
}
