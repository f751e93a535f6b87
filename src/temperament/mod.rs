//! Regular temperaments as integer matrices: exact algebra, and the canonical form
//! (Xenharmonic Wiki, *Defactoring algorithms*).

pub(crate) mod analysis;
mod defactor;
pub(crate) mod export;
pub(crate) mod integer;
mod lattice;
mod matrix;
mod minors;
mod modular;
mod music;
mod normal_forms;
mod object;
pub(crate) mod reader;
pub(crate) mod report;
pub(crate) mod steps;
pub(crate) mod subgroup;
#[cfg(test)]
mod tests;
pub(crate) mod tuning;

pub use defactor::Method;
pub use export::Notation;
pub use matrix::Matrix;
pub use music::TunedScale;
pub use object::Temperament;
pub use report::{Combination, Operation, Report, Scales, Study, Verdict};
pub use subgroup::Subgroup;
