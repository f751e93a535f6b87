//! One module for each route.

pub(super) mod sets;
