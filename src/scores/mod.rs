//! Pieces of music: their notes, the chords that those make, and where a set or a row occurs.
//!
//! ```
//! use orbitone::scores::{Options, Score, Study};
//!
//! let score = Score::read(b"**kern\t**kern\n2c\t4e 4g\n.\t4f 4a\n*-\t*-\n")?;
//! let mut options = Options::default();
//! options.find = Some("major triad".into());
//! let study = Study::new(&score, &options)?;
//! let operations: Vec<_> = study.hits().into_iter().flat_map(|hit| hit.operation).collect();
//! assert_eq!(operations, ["T0", "T5"]);
//! # Ok::<(), orbitone::Error>(())
//! ```

mod classes;
mod draft;
pub(crate) mod examples;
mod find;
pub(crate) mod object;
mod options;
mod reader;
mod slices;
mod statements;
mod study;
mod table;
#[cfg(test)]
mod tests;
mod tones;

pub use classes::Chord;
pub use find::{Hit, HitKind};
pub use object::{Note, Place, Score};
pub use options::{Bars, Length, Options, Slicing};
pub use study::{ClassTotal, Slice, Study};
pub use table::{Listed, Table};
