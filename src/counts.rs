//! The cycle index of any family's group.

use crate::error::{Result, refuse};
use crate::group::{CycleIndex, Group};
use crate::motives::{Motives, Voices};

/// The cycle index of a group on Zₙ, or of `symmetric`, `motives` or `voices`. Only motives have `beats`.
///
/// # Errors
/// If the group cannot be read, or is past a limit.
pub fn cycle_index(group: &str, n: usize, beats: Option<usize>) -> Result<CycleIndex> {
    match group.trim().to_ascii_lowercase().as_str() {
        "motives" => Ok(Motives::new(beats.unwrap_or(n), n)?.cycle_index()),
        _ if beats.is_some() => refuse!(Invalid, "only the group of motives has a number of beats"),
        "voices" => Ok(Voices::new(n, 1)?.cycle_index()),
        "symmetric" => CycleIndex::symmetric(n),
        _ => Group::parse(group, n)?.cycle_index(n),
    }
}
