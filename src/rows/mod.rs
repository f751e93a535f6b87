//! Tone rows, and the all-interval rows that McDonnell calls dils.

mod arrays;
mod classes;
mod conditions;
pub(crate) mod dils;
mod export;
mod file;
pub(crate) mod generators;
mod locate;
pub(crate) mod matrix;
pub(crate) mod object;
pub(crate) mod query;
pub(crate) mod reader;
pub(crate) mod report;
pub(crate) mod symmetries;
#[cfg(test)]
mod tests;

pub use arrays::Array;
pub use classes::RowClasses;
pub use dils::{Dils, Kind};
pub use file::{open, read_item};
pub use locate::{Location, Sought};
pub use matrix::{Form, Zero};
pub use object::Row;
pub use reader::{Reading, read};
pub use report::{Generator, Report, Segment, Study};
pub use symmetries::{Symmetries, Symmetry};
