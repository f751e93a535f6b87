//! Reads a temperament: by name, or as maps, a matrix, commas, equal temperaments, a wedgie or a wiki's lines.

mod commas;
mod equal;
pub(super) mod file;
mod input;
mod labelled;
mod matrices;
pub(crate) mod names;
mod plain;
mod spreadsheet;
#[cfg(test)]
mod tests;

use super::{Matrix, Subgroup};
use crate::error::Result;
use crate::limits::check_text;
pub(crate) use commas::subgroup;
pub(crate) use input::Input;
pub(crate) use plain::agreed;
pub(crate) use spreadsheet::spreadsheet;

const EXAMPLES: &str = "a temperament is written like meantone, 81/80, 12 & 19 or [<1 0 -4] <0 1 4]>";

pub(crate) fn read(text: &str, subgroup: Option<&Subgroup>) -> Result<Input> {
    check_text(text)?;
    labelled::read(text, subgroup).map_err(|error| error.with_example(EXAMPLES))
}

/// A matrix as it stands, whatever its rows mean.
pub(super) fn matrix(text: &str) -> Result<Matrix> {
    check_text(text)?;
    Ok(matrices::read(text, None)?.matrix)
}
