//! The generators of rows: `least` and `derived` for any, and the others for all-interval rows.
//!
//! A *dil* is a row that has each interval once, such as 0 1 3 2 in Z4, with the intervals 1 2 3. It is
//! *basic* if it begins on 0. The intervals add up to half an octave, so the first note fixes the last.
//! The names are from McDonnell, *The Bauer-Mengelberg Problem* (1995).

pub(crate) mod derived;
pub(crate) mod endings;
pub(crate) mod find;
pub(crate) mod halves;
pub(crate) mod least;
pub(crate) mod mirrors;
mod quarters;
pub(crate) mod search;
pub(crate) mod tails;
pub(crate) mod tree;
