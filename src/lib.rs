//! Counts and lists the essentially different chords, scales and rhythms of any equal division.
//!
//! ```
//! use orbitone::{group::Group, sets::{Form, PcSet, SetClasses}};
//!
//! // How many seven-note scales has 31-tone equal temperament, and which comes first?
//! let scales = SetClasses::new(31, Group::TI)?.of_size(7)?;
//! assert_eq!(scales.count().to_string(), "42640");
//! assert_eq!(scales.iter().next(), Some(PcSet::new(31, 0..7)?));
//!
//! let c_major = PcSet::new(12, [0, 4, 7])?;
//! assert_eq!(c_major.representative(&Group::TI, Form::Rahn)?.pcs(), [0, 3, 7]);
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
//! | [`group`] | the groups under which objects count as the same, and their cycle indices |
//!
//! Depend on it with `default-features = false` to leave the command line out.

// The shells live in this crate so that what they share need not be public. Some of it serves
// only one of them, so unused code is reported when both are built.
#![cfg_attr(not(all(feature = "cli", feature = "web")), allow(dead_code, unused_imports))]

mod error;
mod formats;
mod limits;
mod list;
mod named;
mod numbers;
mod random;
mod recent;
mod text;

pub mod group;
mod orbits;

pub mod motives;
pub mod partitions;
pub mod rows;
pub mod sets;
pub mod temperament;

mod window;

/// Not part of the library: the body of the `orbitone` binary.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
/// Not part of the library: the body of the page.
#[cfg(feature = "web")]
#[doc(hidden)]
pub mod web;
/// Not part of the library: the body of the page's worker.
#[cfg(feature = "web")]
#[doc(hidden)]
pub mod worker;

/// Not part of the library: the bodies of the fuzz targets.
#[cfg(any(test, feature = "fuzz"))]
#[doc(hidden)]
pub mod exercise;

pub use error::{Error, ErrorKind, Result};
/// The type of a matrix's entries.
pub use num_bigint::BigInt;
/// The type of every count.
pub use num_bigint::BigUint;
