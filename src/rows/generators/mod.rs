//! The generators of all-interval rows.

pub(crate) mod endings;
pub(crate) mod find;
pub(crate) mod halves;
pub(crate) mod mirrors;
pub(crate) mod search;
pub(crate) mod tails;
pub(crate) mod tree;
