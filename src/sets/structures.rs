//! The interval structures of chords as monomials (Fripertinger, Theorem 3.11).

use crate::error::{Result, refuse};
use crate::group::Group;
use crate::group::cycle_index::CycleType;
use crate::group::polynomial::Polynomial;
use crate::numbers::{integer_partitions, thousands};

const MOST_TERMS: usize = 100_000;

/// The interval structures of chords, as a polynomial (Fripertinger, Theorem 3.11).
///
/// The factor yᵢ stands for a step of i. A monomial's coefficient is the number of classes of
/// `k`-note chords with just those steps. The group acts on the k steps, not on Zₙ.
///
/// # Errors
/// If the group is neither T nor TI, `k` is not from 1 to `n`, or there are more than 100,000 structures.
pub fn interval_structures(n: usize, k: usize, group: &Group) -> Result<Polynomial> {
    crate::limits::check_modulus(n)?;
    if !matches!(group, Group::T | Group::TI) {
        refuse!(Unsupported, "interval structures are defined for the groups T and TI only");
    }
    if !(1..=n).contains(&k) {
        refuse!(Invalid, "k must be from 1 to n = {n}, not {k}");
    }
    let structures: Vec<_> =
        integer_partitions(n, k).take(MOST_TERMS + 1).map(|steps| CycleType::of_lengths(&steps)).collect();
    if structures.len() > MOST_TERMS {
        refuse!(PastLimit, "there are more interval structures than the limit of {}", thousands(MOST_TERMS));
    }
    let index = group.index(k);
    let term = |steps: CycleType| {
        let content: Vec<_> = steps.cycles().iter().map(|&(_, many)| many).collect();
        (index.functions_with_content(&content), steps.cycles().to_vec())
    };
    Ok(Polynomial::new('y', 1u8.into(), structures.into_iter().map(term).collect()))
}
