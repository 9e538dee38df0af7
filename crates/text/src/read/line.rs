//! Tells digits from prose, and takes prefixes and marked labels off a line.

use std::ops::Range;

use super::row::{Piece, Row, digit, is_space};
use super::{MAX_LABEL, Place};
use crate::write::NEGATIVE;

/// This many digits are too many to be a date, a count or a page number.
pub(super) const MANY: usize = 20;
pub(super) const LABELS: &str = "skipped position labels";

pub(super) enum Line {
    Blank,
    Comment {
        negative: bool,
    },
    /// With the first thing that keeps it from being digits.
    Prose(Place, String),
    Digits(Box<Row>),
}

pub(super) fn classify(piece: &Piece<'_>, base: u8) -> Line {
    let chars = piece.chars;
    let mut span = trim(chars, 0..chars.len());
    if span.is_empty() {
        return Line::Blank;
    }
    if piece.starts_line() && chars[span.start] == '#' {
        return Line::Comment { negative: chars[span].iter().copied().eq(NEGATIVE.chars()) };
    }
    let mut notes = Vec::new();
    if piece.starts_line()
        && let Some((len, what)) = prefix(&chars[span.clone()])
    {
        notes.push((piece.at(span.start), what));
        span = trim(chars, span.start + len..span.end);
    }
    let mut marked_label = None;
    if piece.ends_line
        && let Some((at, value)) = trailing_label(&chars[span.clone()])
    {
        marked_label = Some((value, chars[span.start + at], piece.at(span.start + at)));
        span = trim(chars, span.start..span.start + at);
    }
    span.start += usize::from(piece.starts_line() && chars[span.clone()].starts_with(&['"']));
    span.end -= usize::from(piece.ends_line && chars[span.clone()].ends_with(&['"']));
    let mut row = Row::scan(piece, span.clone(), base);
    row.notes.splice(0..0, notes);
    row.marked_label = marked_label;
    match &row.fault {
        // The rest of a line whose start was digits is never prose.
        _ if !piece.starts_line() => {}
        Some((place, problem)) if !is_damaged_digits(&chars[span.clone()], base) => {
            return Line::Prose(*place, problem.clone());
        }
        _ if row.words.is_empty() && row.ending == Default::default() && !row.negative => {
            let only_label = row.marked_label.is_some() || row.notes.iter().any(|note| note.1 == LABELS);
            if !only_label && !row.backslash {
                return Line::Prose(row.place, "digits should follow".into());
            }
        }
        _ if base > 16 && row.point.is_none() && reads_as_words(&chars[span]) => {
            return Line::Prose(row.place, "these look like words, not like groups of digits".into());
        }
        _ => {}
    }
    Line::Digits(Box::new(row))
}

fn trim(chars: &[char], span: Range<usize>) -> Range<usize> {
    let start = span.clone().find(|&i| !is_space(chars[i])).unwrap_or(span.end);
    start..(start..span.end).rfind(|&i| !is_space(chars[i])).map_or(start, |last| last + 1)
}

/// The length of a leading `pi =`, `e:`, `51:`, `51-100:`, `[51]` or `(51)`, and what it is.
fn prefix(chars: &[char]) -> Option<(usize, &'static str)> {
    let near = &chars[..chars.len().min(80)];
    let mark = near.iter().position(|c| matches!(c, ':' | '|' | ']' | ')'));
    if let Some(mark) = mark.filter(|_| !near.contains(&'=')) {
        let label =
            near[..mark].strip_prefix(&['[']).or(near[..mark].strip_prefix(&['('])).unwrap_or(&near[..mark]);
        let label = &label[trim(label, 0..label.len())];
        let is_position = |part: &[char]| label_value(&part[trim(part, 0..part.len())]).is_some();
        // In `1415926535 :10` the label is the part after the colon, and `12:30` is a time.
        let rest = &chars[trim(chars, mark + 1..chars.len())];
        let attached = mark > 0 && !is_space(near[mark - 1]);
        let spaced = chars.get(mark + 1).is_none_or(|&c| is_space(c));
        let is_shorter = rest.len() > label.len() && (attached || spaced && label_value(rest).is_none())
            || attached && spaced && (label.len() < 8 || label.contains(&'-'));
        if label.split(|c| matches!(c, '-' | '–')).all(is_position)
            && is_shorter
            && near.get(mark + 3) != Some(&':')
        {
            return Some((mark + 1, LABELS));
        }
    }
    let is_name = |name: &[char]| name.first().is_some_and(|c| c.is_alphabetic() || *c == '√');
    let equals = near.iter().rposition(|c| matches!(c, '=' | '≈' | '~'));
    let colon = near.iter().rposition(|&c| c == ':').filter(|&colon| chars[colon..].contains(&'.'));
    let end = equals.or(colon).filter(|&end| is_name(&near[..end]))?;
    Some((end + 1, "skipped the name before the digits"))
}

/// Where a trailing `:50`, `| 50`, `# 50`, `[50]` or ` (50)` starts, and its value.
fn trailing_label(chars: &[char]) -> Option<(usize, u64)> {
    let (marks, end): (&[char], _) = match chars.last()? {
        ']' => (&['['], chars.len() - 1),
        ')' => (&['('], chars.len() - 1),
        _ => (&[':', '|', '#'], chars.len()),
    };
    let at = (end.saturating_sub(2 * MAX_LABEL)..end).rfind(|&i| marks.contains(&chars[i]))?;
    let apart = at == 0 || is_space(chars[at - 1]);
    // `0.1(6)` repeats, and `12:30` is a time.
    if !apart && (chars[at] == '(' || at < 5 || chars[..at].contains(&':')) {
        return None;
    }
    Some((at, label_value(&chars[trim(chars, at + 1..end)])?))
}

fn label_value(chars: &[char]) -> Option<u64> {
    let digits: String = chars.iter().filter(|c| !matches!(c, ',' | '_')).collect();
    (digits.len() <= MAX_LABEL && digits.bytes().all(|b| b.is_ascii_digit())).then(|| digits.parse().ok())?
}

/// Whether a line with a stray character is digits all the same, so that skipping it would lose some.
fn is_damaged_digits(chars: &[char], base: u8) -> bool {
    let is_digit = |c: &char| digit(*c, base).is_some();
    let is_stray = |c: &char| !is_digit(c) && !is_space(*c) && !matches!(c, '.' | ',');
    let (digits, strays) =
        (chars.iter().filter(|c| is_digit(c)).count(), chars.iter().filter(|c| is_stray(c)).count());
    if digits >= MANY {
        return digits > 2 * strays
            && (base <= 16 || strays < 3 || chars.iter().filter(|c| c.is_ascii_digit()).count() > strays);
    }
    let is_date = ['-', '/', ':', '.'].iter().any(|mark| chars.iter().filter(|&c| c == mark).count() >= 2)
        && chars.len() <= 20;
    let ends_in_word =
        chars.rsplit(|&c| is_space(c)).next().is_some_and(|word| word.len() > 1 && word.iter().all(is_stray));
    let starts_with_word = chars.iter().take(2).all(|c| c.is_alphabetic() && is_stray(c));
    let has_decimal = chars.iter().any(char::is_ascii_digit);
    (strays == 1 || digits >= 2 * strays) && has_decimal && !is_date && !ends_in_word && !starts_with_word
}

/// In a high base every word is also digits. Groups of digits are of one length and one case.
fn reads_as_words(chars: &[char]) -> bool {
    let words: Vec<_> = chars.split(|&c| is_space(c)).filter(|word| !word.is_empty()).collect();
    let spelled = |word: &&[char]| word.len() > 1 && word.iter().all(char::is_ascii_alphabetic);
    let capitalised =
        |word: &&[char]| word[0].is_ascii_uppercase() && word[1..].iter().all(char::is_ascii_lowercase);
    let uneven = words.len() > 2 && words[1..words.len() - 1].iter().any(|word| word.len() != words[0].len());
    let mostly_spelled = 2 * words.iter().filter(|word| spelled(word)).count() >= words.len();
    words.len() > 1
        && mostly_spelled
        && (uneven || words.iter().any(|word| spelled(word) && capitalised(word)))
}
