//! Tone rows, and the all-interval rows that McDonnell calls dils.

mod classes;
mod conditions;
pub(crate) mod dils;
mod export;
mod file;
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
pub use file::{open, read_item};
pub use matrix::{Form, Zero};
pub use object::Row;
pub use reader::{Reading, read};
pub use report::{Report, Segment, Study};
pub use symmetries::{Symmetries, Symmetry};
