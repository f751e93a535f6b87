//! Sets of pitch classes or beats in Zₙ, and their classes under a group.

mod catalogue;
mod classes;
pub(crate) mod column;
mod comparison;
mod conditions;
mod export;
mod form;
mod formulas;
mod fourier;
pub(crate) mod generators;
mod leading;
mod names;
mod object;
pub(crate) mod parameter;
mod properties;
pub(crate) mod query;
mod reader;
mod relations;
mod report;
mod rhythms;
mod ring;
mod structures;
mod table;
#[cfg(test)]
mod tests;
mod vectors;
mod vocabulary;
pub(crate) mod working;

pub use classes::{Classes, SetClasses};
pub use comparison::{Comparison, Similarity};
pub use export::Scale;
pub use form::Form;
pub use fourier::Coefficient;
pub use generators::reference::{Algorithm, Stats};
pub use leading::VoiceLeading;
pub use names::{ForteName, Half};
pub use object::PcSet;
pub use properties::Property;
pub use reader::{Entry, Reader, Reading, Readings};
pub use report::{Report, Study};
pub use structures::interval_structures;

pub use crate::text::period::Period;
