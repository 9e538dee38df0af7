//! A trace as a table.

use spigotlab_digits::{Fraction, TraceStep};

use super::{label, window_text};

/// A longer entry pushes the rest of its line along, and does not widen its column.
const MAX_WIDTH: usize = 32;

pub(super) fn render(steps: &[TraceStep]) -> String {
    let list = |entries: Option<&[Fraction]>| {
        entries.map_or(String::new(), |entries| {
            format!("[{}]", entries.iter().map(Fraction::to_string).collect::<Vec<_>>().join(", "))
        })
    };
    let row = |(number, step): (u64, &TraceStep)| {
        let [matrix, root] =
            [&step.matrix, &step.root].map(|matrix| list(matrix.as_ref().map(|entries| &entries[..])));
        let window = list(step.window.as_ref().map(|ends| &ends[..]));
        [
            number.to_string(),
            label(step),
            step.u.to_string(),
            step.v.to_string(),
            matrix,
            root,
            window,
            window_text(step),
        ]
    };
    let body: Vec<_> = (1..).zip(steps).map(row).collect();
    let header = ["step", "action", "u", "v", "matrix", "root", "window", "about"].map(String::from);
    let rows = || std::iter::once(&header).chain(&body);
    let used =
        (0..header.len()).filter(|&column| body.is_empty() || body.iter().any(|row| !row[column].is_empty()));
    let widths: Vec<_> = used
        .map(|column| (column, rows().map(|row| row[column].len()).max().unwrap_or(0).min(MAX_WIDTH)))
        .collect();
    let line = |row: &[String; 8]| {
        widths.iter().map(|&(column, width)| format!("{:width$}  ", row[column])).collect::<String>()
    };
    rows().map(|row| format!("{}\n", line(row).trim_end())).collect()
}
