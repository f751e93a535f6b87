//! Groups of symmetries and their cycle indices.

pub(crate) mod census;
pub(crate) mod cycle_index;
mod generated;
mod generators;
pub(crate) mod permutation;
pub(crate) mod polynomial;
pub(crate) mod sims;
#[cfg(test)]
pub(crate) mod tests;

use std::fmt;

use num_bigint::BigUint;

use crate::error::{Error, Result, quoted, refuse};
use crate::limits::check_modulus;
use crate::numbers::units;
use census::Census;
pub use cycle_index::CycleIndex;
pub use generated::PermutationGroup;
use permutation::Permutation;
pub use polynomial::{Polynomial, Term};

/// The operations under which two objects in Zₙ count as the same.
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
    /// Any group, for the one n on which it is defined.
    Generated(PermutationGroup),
}

impl Group {
    /// The group with this name, if it is T, TI or affine.
    pub fn named(text: &str) -> Option<Self> {
        [Self::T, Self::TI, Self::Affine]
            .into_iter()
            .find(|group| group.to_string().eq_ignore_ascii_case(text.trim()))
    }

    /// Reads a name, or generators such as `T3,I` or `(0 1 2)(3 4)`, as a group on Zₙ.
    ///
    /// # Errors
    /// If the text is neither, or the group is too large to handle.
    pub fn parse(text: &str, n: usize) -> Result<Self> {
        let group =
            Self::named(text).map_or_else(|| PermutationGroup::parse(n, text).map(Self::Generated), Ok)?;
        group.check(n).map(|()| group)
    }

    /// Whether it acts on Zₙ and is small enough. The crate's other methods rely on that.
    pub(crate) fn check(&self, n: usize) -> Result<()> {
        match self {
            Self::Generated(group) if group.degree() != n => {
                refuse!(Invalid, "the group {group} acts on Z{}, not Z{n}", group.degree())
            }
            Self::Generated(group) => group.index().map(drop),
            _ => check_modulus(n),
        }
    }

    /// The cycle index of its action on Zₙ.
    ///
    /// ```
    /// # use orbitone::group::Group;
    /// assert_eq!(Group::T.cycle_index(4)?.to_string(), "(z1^4 + z2^2 + 2*z4)/4");
    /// # Ok::<(), orbitone::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the group does not act on Zₙ, or is too large to handle.
    pub fn cycle_index(&self, n: usize) -> std::result::Result<CycleIndex, Error> {
        self.check(n).map(|()| self.index(n))
    }

    pub(crate) fn index(&self, n: usize) -> CycleIndex {
        match self {
            Self::T => CycleIndex::cyclic(n),
            Self::TI => CycleIndex::dihedral(n),
            Self::Affine => CycleIndex::affine(n),
            Self::Generated(group) => group.index().cloned().unwrap_or_else(|_| group.census().index()),
        }
    }

    pub(crate) fn census(&self, n: usize) -> Census {
        match self {
            Self::Generated(group) => group.census(),
            _ => Census::of_maps(n, &self.multipliers(n).unwrap_or_default()),
        }
    }

    pub(crate) fn order(&self, n: usize) -> BigUint {
        match self {
            Self::Generated(group) => group.order(),
            _ => (n * self.multipliers(n).map_or(0, |units| units.len())).into(),
        }
    }

    /// If the group is all maps x → ux + t for some u, those u, from 1. The fast paths need this.
    pub(crate) fn multipliers(&self, n: usize) -> Option<Vec<usize>> {
        match self {
            Self::TI if n > 2 => Some(vec![1, n - 1]),
            Self::T | Self::TI => Some(vec![1]),
            Self::Affine => Some(units(n)),
            Self::Generated(group) => group.multipliers().map(<[usize]>::to_vec),
        }
    }

    /// The group with its chain, if it has no [`Self::multipliers`].
    pub(crate) fn general(&self) -> Option<&PermutationGroup> {
        match self {
            Self::Generated(group) if group.multipliers().is_none() => Some(group),
            _ => None,
        }
    }

    /// Whether it holds every transposition and inversion.
    pub(crate) fn has_inversions(&self, n: usize) -> bool {
        self.multipliers(n).is_some_and(|units| units.contains(&(n - 1).max(1)))
    }

    /// Whether it holds only transpositions and inversions.
    pub(crate) fn lies_within_ti(&self, n: usize) -> bool {
        match self {
            Self::Generated(group) => group
                .generators()
                .iter()
                .all(|(_, map)| map.as_map().is_some_and(|(unit, _)| unit == 1 || unit == n - 1)),
            _ => self.multipliers(n).is_some_and(|units| units.len() <= 2),
        }
    }

    /// Every element, so the group must be small.
    pub(crate) fn elements(&self, n: usize) -> Vec<Permutation> {
        if let Some(group) = self.general() {
            return group.chain().elements();
        }
        let maps =
            self.multipliers(n).into_iter().flatten().flat_map(|unit| (0..n).map(move |shift| (unit, shift)));
        maps.map(|(unit, shift)| Permutation::new(n, |x| (unit * x + shift) % n)).collect()
    }

    /// A name that is safe in a file's name.
    pub(crate) fn stem(&self) -> String {
        if matches!(self, Self::Generated(_)) { "generated".into() } else { self.to_string() }
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::T => f.write_str("T"),
            Self::TI => f.write_str("TI"),
            Self::Affine => f.write_str("affine"),
            Self::Generated(group) => group.fmt(f),
        }
    }
}

/// Reads T, TI or affine. Generators mean something else in each Zₙ, so they need [`Group::parse`].
impl std::str::FromStr for Group {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match Self::named(text) {
            Some(group) => Ok(group),
            None => refuse!(BadText, "{} is not one of T, TI, affine; generators need an n", quoted(text)),
        }
    }
}
