//! A limit on the blocks of the partitions in a list.

/// Which partitions are meant.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    #[default]
    Any,
    Blocks(usize),
    /// The sizes of the blocks, descending.
    Type(Vec<usize>),
}

impl Shape {
    pub(crate) fn blocks(&self) -> Option<usize> {
        match self {
            Self::Any => None,
            Self::Blocks(blocks) => Some(*blocks),
            Self::Type(sizes) => Some(sizes.len()),
        }
    }
}
