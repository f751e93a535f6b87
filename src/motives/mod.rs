//! Objects with both pitch and time, after Mazzola: motives, and passages in two voices.

mod export;
mod grid;
mod object;
mod passage_report;
mod passages;
mod query;
pub(crate) mod reader;
mod report;
mod sparse;
#[cfg(test)]
mod tests;
mod voices;

pub use export::sound;
pub use grid::Motives;
pub use object::{Operation, Pair};
pub use passage_report::{PassageReport, PassageStudy};
pub use report::{Report, Study};
pub use voices::Voices;
