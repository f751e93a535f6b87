//! Sets of pitch classes or beats in Zₙ, and their classes under a group.

mod catalogue;
mod classes;
pub(crate) mod column;
pub(crate) mod filter;
mod form;
pub(crate) mod generators;
pub(crate) mod names;
pub(crate) mod object;
pub(crate) mod query;
pub(crate) mod reader;
mod relations;
pub(crate) mod report;
pub(crate) mod scala;
pub(crate) mod structures;
pub(crate) mod table;
#[cfg(test)]
mod tests;
pub(crate) mod working;
pub(crate) mod z_relation;

pub use classes::{Classes, SetClasses};
pub use form::Form;
pub use object::PcSet;
