//! Groups of symmetries and their cycle indices.

pub(crate) mod cycle_index;

use std::fmt;

use crate::error::{Result, quoted, refuse};
use crate::numbers::units;
use cycle_index::CycleIndex;

/// The operations under which two sets of Zₙ count as the same.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Group {
    /// The transpositions x → x + t.
    T,
    /// The transpositions and the inversions x → t − x.
    #[default]
    TI,
    /// The maps x → ux + t for every u coprime to n. In Z₁₂ this adds M5 and M7.
    Affine,
}

impl Group {
    pub(crate) fn parse(text: &str) -> Result<Self> {
        Ok(match text.trim().to_ascii_lowercase().as_str() {
            "t" => Self::T,
            "ti" => Self::TI,
            "affine" => Self::Affine,
            _ => refuse!("{} is not one of T, TI, affine", quoted(text)),
        })
    }

    /// The distinct u of the group's maps x → ux + t, from 1.
    pub(crate) fn multipliers(&self, n: usize) -> Vec<usize> {
        match self {
            Self::TI if n > 2 => vec![1, n - 1],
            Self::T | Self::TI => vec![1],
            Self::Affine => units(n),
        }
    }

    pub(crate) fn cycle_index(&self, n: usize) -> CycleIndex {
        match self {
            Self::T => CycleIndex::cyclic(n),
            Self::TI => CycleIndex::dihedral(n),
            Self::Affine => CycleIndex::affine(n),
        }
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::T => "T",
            Self::TI => "TI",
            Self::Affine => "affine",
        })
    }
}
