//! What counting, listing and sampling need, whatever the objects are.

pub(crate) mod elements;
pub(crate) mod listing;
pub(crate) mod maximum;
pub(crate) mod orderly;
pub(crate) mod polya;
pub(crate) mod sampling;
pub(crate) mod subsets;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod tree;
pub(crate) mod walk;
