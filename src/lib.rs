//! Counts, lists and explains the essentially different chords, scales, rhythms and rows of any equal division.
//!
//! ```
//! use orbitone::{Query, sets::PcSet};
//!
//! // All about one chord.
//! let chord: PcSet = "C E G Bb".parse()?;
//! assert_eq!(chord.report().forte_name.as_deref(), Some("4-27B"));
//!
//! // Any list, spelled as in the page's link.
//! let scales: Query = "sets?n=31&k=7".parse()?;
//! assert_eq!(scales.count()?.to_string(), "42640");
//! assert_eq!(scales.iter()?.next(), Some(PcSet::new(31, 0..7)?));
//! # Ok::<(), orbitone::Error>(())
//! ```
//!
//! | Module | Objects |
//! |---|---|
//! | [`sets`] | chords, scales and rhythms; their classes and catalogue numbers |
//! | [`rows`] | tone rows, and all-interval rows |
//! | [`partitions`] | set partitions, mosaics and tropes |
//! | [`motives`] | motives, and passages in two voices |
//! | [`temperament`] | integer matrices, and the canonical form of a temperament |
//! | [`scores`] | pieces in MusicXML, MIDI and kern; their chords, sets and rows |
//! | [`group`] | the groups under which objects count as the same, and their cycle indices |
//! | [`list`] | what any list can do: conditions, samples, shards, threads |
//! | [`counts`] | counts across the families |
//! | [`work`] | progress, a budget and a way to stop, for any call |
//! | [`text`], [`formats`] | text and links in; tables, pictures and sound out |
//!
//! Depend on it with `default-features = false` to leave the command line out. The feature `threads` lets a
//! [`list::Run`] use several cores.

mod error;
pub mod limits;
mod named;
mod numbers;
mod processor;
#[cfg(test)]
mod properties;
mod random;
mod recent;
mod sorting;
pub mod work;

pub mod group;
mod orbits;

pub mod formats;
pub mod text;

pub mod list;

pub mod sets;

pub mod motives;
pub mod partitions;
pub mod rows;
pub mod temperament;

pub mod scores;

pub mod counts;
mod routes;

#[doc(hidden)]
pub mod worker;

/// Not part of the library: the bodies of the fuzz targets.
#[cfg(any(test, feature = "fuzz"))]
#[doc(hidden)]
pub mod exercise;

pub use error::{Error, ErrorKind, Result};
pub use list::Query;
/// The type of a matrix's entries.
pub use num_bigint::BigInt;
/// The type of every count.
pub use num_bigint::BigUint;
