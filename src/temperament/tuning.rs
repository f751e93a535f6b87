//! From a mapping to music: its tuning, the equal divisions that support it, and their scales.
//! Only sizes in cents are floats.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::Matrix;
use super::integer::{Int, content, dot};
use super::subgroup::Subgroup;
use crate::limits::MODULUS;

/// The most bits of an entry with which floats still give a thousandth of a cent.
const TUNED_BITS: u64 = 24;
const DIVISIONS: usize = 16;
pub(super) const SCALE_NOTES: usize = 60;

/// In cents.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[doc(hidden)]
pub struct Tuning {
    pub generators: Vec<f64>,
    /// Of each prime: tempered minus just.
    pub errors: Vec<f64>,
}

/// The Tenney-Euclidean tuning of independent rows: least squares, with each prime's error divided
/// by its complexity. Gram-Schmidt loses fewer digits than the normal equations.
pub(crate) fn tenney_euclidean(mapping: &Matrix, subgroup: &Subgroup) -> Option<Tuning> {
    (mapping.height() > 0 && mapping.bits() <= TUNED_BITS).then_some(())?;
    let (heights, rank) = (subgroup.heights(), mapping.height());
    let inner = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut rows: Vec<Vec<f64>> = mapping
        .rows()
        .map(|row| {
            row.iter()
                .zip(&heights)
                .map(|(entry, height)| entry.word().unwrap_or(0) as f64 / height)
                .collect()
        })
        .collect();
    rows.push(subgroup.octaves().iter().zip(&heights).map(|(size, height)| 1200.0 * size / height).collect());
    let mut shares = vec![vec![0.0; rank]; rank + 1];
    for (i, j) in (0..=rank).flat_map(|i| (0..i).map(move |j| (i, j))) {
        shares[i][j] = inner(&rows[i], &rows[j]) / inner(&rows[j], &rows[j]);
        rows[i] = rows[i].iter().zip(&rows[j]).map(|(own, other)| own - shares[i][j] * other).collect();
    }
    let mut generators = shares[rank].clone();
    for (i, j) in (0..rank).rev().flat_map(|i| (0..i).map(move |j| (i, j))) {
        generators[j] -= generators[i] * shares[i][j];
    }
    Some(Tuning {
        generators,
        errors: rows[rank].iter().zip(heights).map(|(left, height)| 0.0 - left * height).collect(),
    })
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[doc(hidden)]
pub struct Division {
    pub n: usize,
    /// For rank 2, its moments of symmetry: chains of the generator that have just two sizes of step.
    pub scales: Vec<Vec<usize>>,
}

/// The first equal divisions of the octave whose nearest map tempers out the commas. One with a factor, as 24
/// has for meantone, has only the scales of a smaller one, and they are not repeated.
pub(crate) fn divisions(canonical: &Matrix, commas: &Matrix, subgroup: &Subgroup) -> Vec<Division> {
    let supports =
        |map: &[Int]| !content(map).is_zero() && commas.rows().all(|comma| dot(map, comma).is_zero());
    let division = |n: usize| {
        let map = Some(subgroup.equal_map(n as f64, &[])).filter(|map| supports(map))?;
        let steps = (canonical.height() == 2 && subgroup.names()[0] == "2" && content(&map) == Int::ONE)
            .then(|| canonical.combination_for(&map))
            .flatten();
        Some(Division {
            n,
            scales: steps
                .and_then(|steps| Some(scales(n, steps[0].word()?.try_into().ok()?, steps[1].word()?)))
                .unwrap_or_default(),
        })
    };
    (1..=MODULUS).filter_map(division).take(DIVISIONS).collect()
}

/// Whether a chain of so many notes is a moment of symmetry, given the `height` within the period that some links
/// reach. A chain has three sizes of step, of which two may happen to be equal, unless it is as long as the links
/// that lead to the nearest notes above and below its start together.
pub(super) fn is_moment(notes: usize, height: impl Fn(usize) -> i64) -> bool {
    let nearest =
        (1..notes).min_by_key(|&links| height(links)).zip((1..notes).max_by_key(|&links| height(links)));
    nearest.is_some_and(|(above, below)| above + below == notes)
}

fn scales(n: usize, period: usize, generator: i64) -> Vec<Vec<usize>> {
    let (mut chain, mut scales) = (BTreeSet::new(), Vec::new());
    for link in (0..period as i64).take(SCALE_NOTES * period / n) {
        // Starting one link down gives the major scale rather than the Lydian.
        chain.insert(((link - 1) * generator).rem_euclid(period as i64) as usize);
        let notes: Vec<_> =
            (0..n).step_by(period).flat_map(|start| chain.iter().map(move |note| start + note)).collect();
        let steps: BTreeSet<_> = notes
            .iter()
            .zip(notes.iter().cycle().skip(1))
            .map(|(note, next)| (next + n - note) % n)
            .collect();
        let height = |links: usize| (links as i64 * generator).rem_euclid(period as i64);
        if is_moment(link as usize + 1, height) && steps.len() == 2 && notes.len() >= 4 {
            scales.push(notes);
        }
    }
    scales
}
