//! Regular temperaments as integer matrices: exact algebra, and the canonical form
//! (Xenharmonic Wiki, *Defactoring algorithms*).

mod defactor;
pub(crate) mod export;
pub(crate) mod integer;
mod lattice;
mod matrix;
mod minors;
mod normal_forms;
pub(crate) mod query;
pub(crate) mod reader;
pub(crate) mod report;
pub(crate) mod steps;
pub(crate) mod subgroup;
#[cfg(test)]
mod tests;
pub(crate) mod tuning;

pub use defactor::Method;
pub use matrix::Matrix;
