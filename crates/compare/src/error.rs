//! What can go wrong.

/// Any failure of this crate. A contender's own failure is not one: it becomes a marked cell.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The plan names something unknown, or is out of range.
    #[error("{0}")]
    Plan(String),
    /// The text is not a sound record.
    #[error("not a readable benchmark record: {0}")]
    Damaged(String),
    /// The record is from a later release.
    #[error("the record has format version {0}, and this release reads up to version {max}: upgrade spigotlab", max = crate::record::VERSION)]
    Newer(u64),
    /// Reading, writing or starting a process failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}
