//! The sizes past which input is refused. A later release may raise them.
//!
//! `docs/limits.md` gives the reason for each.

use crate::error::{Result, refuse};
use crate::numbers::thousands;

/// The greatest n for sets and their counts.
pub const MODULUS: usize = 1200;
/// The greatest n whose classes have catalogue numbers.
pub const CATALOGUE: usize = 64;
/// The most points of a group that is given by generators.
pub const GROUP_POINTS: usize = 256;
/// The greatest degree of a symmetric group whose cycle index is written out.
pub const SYMMETRIC_DEGREE: usize = 50;
/// The most cells of a grid of motives, and the most pairs of pitches for two voices.
pub const GRID_CELLS: usize = 1024;
/// The longest sequence that is listed.
pub const SEQUENCE: usize = 64;
/// The greatest order whose all-interval rows are counted.
pub const COUNTED_DILS: usize = 26;
/// The largest group whose elements are all tried on a partition.
pub const WALKED_GROUP: usize = 100_000;
/// The most rows and columns of a matrix.
pub const MATRIX_SIDE: usize = 64;
/// The most digits of its entries.
pub const ENTRY_DIGITS: usize = 100;
/// The longest link, and the longest text of one object, in bytes.
pub const TEXT_BYTES: usize = 64 * 1024;
/// The largest file of objects, in bytes.
pub const FILE_BYTES: usize = 64 * 1024 * 1024;
/// The most notes of a score, and the most bars. Its file, also when unpacked, has at most [`FILE_BYTES`].
pub const SCORE_NOTES: usize = 2_000_000;
/// The longest list that appears unasked, and that can be sorted.
pub const SHORT_LIST: usize = 100_000;

pub(crate) fn check_modulus(n: usize) -> Result<()> {
    if !(1..=MODULUS).contains(&n) {
        refuse!(PastLimit, "n must be from 1 to the limit of {}, not {n}", thousands(MODULUS));
    }
    Ok(())
}

pub(crate) fn check_sequence(n: usize) -> Result<()> {
    if !(1..=SEQUENCE).contains(&n) {
        refuse!(PastLimit, "n must be from 1 to the limit of {SEQUENCE} for such a list, not {n}");
    }
    Ok(())
}

pub(crate) fn check_text(text: &str) -> Result<()> {
    if text.len() > TEXT_BYTES {
        refuse!(PastLimit, "the text has {} bytes, past the limit of 64 KiB", thousands(text.len()));
    }
    Ok(())
}
