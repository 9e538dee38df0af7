//! The reference digits, which another program made.

use sha2::{Digest, Sha256};

pub(crate) const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../data");

/// Whether `text` is the reference for `name` with `count` digits in `base`, or the start of a longer one.
pub(crate) fn is_reference(name: &str, base: u8, count: u64, text: &str) -> bool {
    let table = std::fs::read_to_string(format!("{DATA}/reference/digits.tsv")).unwrap();
    let rows =
        table.lines().filter_map(|line| line.strip_prefix(&format!("{name}\t{base}\t"))?.split_once('\t'));
    let mut rows = rows.map(|(len, digits)| (len.parse::<u64>().unwrap(), digits));
    let (len, digits) = rows
        .find(|&(len, digits)| len == count || len > count && !digits.starts_with("sha256:"))
        .expect("a reference");
    match digits.strip_prefix("sha256:") {
        Some(digest) => {
            digest == Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect::<String>()
        }
        None => text == digits[..digits.len() - (len - count) as usize].trim_end_matches('.'),
    }
}
