//! Tone rows, and the all-interval rows that McDonnell calls dils.

mod classes;
pub(crate) mod dils;
pub(crate) mod matrix;
pub(crate) mod row;
pub(crate) mod symmetries;
#[cfg(test)]
mod tests;

pub use classes::RowClasses;
pub use dils::{Dils, Kind};
pub use row::Row;
pub use symmetries::Symmetries;
