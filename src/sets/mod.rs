//! Sets of pitch classes or beats in Zₙ, and their classes under a group.

mod catalogue;
mod classes;
pub(crate) mod column;
pub(crate) mod filter;
mod form;
mod gaps;
mod listing;
pub(crate) mod names;
mod pcset;
pub(crate) mod reference;
mod relations;
pub(crate) mod structures;
#[cfg(test)]
mod tests;
mod words;
pub(crate) mod working;
pub(crate) mod z_relation;

pub use classes::{Classes, SetClasses};
pub use form::Form;
pub use pcset::PcSet;
