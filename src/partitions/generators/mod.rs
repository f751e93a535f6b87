//! The generators of mosaics.

pub(crate) mod endings;
pub(crate) mod fixed;
pub(crate) mod tree;
