//! Tone rows, and the all-interval rows that McDonnell calls dils.

mod classes;
pub(crate) mod dils;
pub(crate) mod generators;
pub(crate) mod matrix;
pub(crate) mod object;
pub(crate) mod query;
pub(crate) mod reader;
pub(crate) mod report;
pub(crate) mod symmetries;
#[cfg(test)]
mod tests;

pub use classes::RowClasses;
pub use dils::{Dils, Kind};
pub use object::Row;
pub use symmetries::{Symmetries, Symmetry};
