//! What counting and listing need, whatever the objects are.

pub(crate) mod listing;
pub(crate) mod polya;
pub(crate) mod subsets;
