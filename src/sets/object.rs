//! One set of pitch classes.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::ring::ones;
use crate::error::{Error, Result, refuse};
use crate::limits::check_modulus;
use crate::numbers::joined;
use crate::orbits::subsets::others;

/// A subset of Zₙ: a chord or scale in n equal steps, or a rhythm in a bar of n beats.
///
/// It is read from any notation with `parse`. With serde it is `{"n":12,"pcs":[0,4,7]}`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct PcSet {
    n: usize,
    pcs: Vec<usize>,
}

#[derive(Deserialize)]
struct Unchecked {
    n: usize,
    pcs: Vec<usize>,
}

impl TryFrom<Unchecked> for PcSet {
    type Error = Error;

    fn try_from(Unchecked { n, pcs }: Unchecked) -> Result<Self> {
        Self::new(n, pcs)
    }
}

impl PcSet {
    /// The set of these pitch classes, in any order and with any repeats.
    ///
    /// # Errors
    /// If `n` is not from 1 to 1,200, or a pitch class is not below `n`.
    pub fn new(n: usize, pcs: impl IntoIterator<Item = usize>) -> std::result::Result<Self, Error> {
        check_modulus(n)?;
        let check = |pc: usize| -> Result<usize> {
            if pc >= n {
                refuse!(Invalid, "pitch class {pc} is not below n = {n}");
            }
            Ok(pc)
        };
        Ok(Self::reduced(n, pcs.into_iter().map(check).collect::<Result<Vec<_>>>()?))
    }

    /// The set of these numbers mod `n`, for an `n` already checked.
    pub(crate) fn reduced(n: usize, numbers: impl IntoIterator<Item = usize>) -> Self {
        let residues = numbers.into_iter().map(|x| if x < n { x } else { x % n });
        if n <= 64 {
            // A mask sorts them at once.
            let mask = residues.fold(0u64, |mask, pc| mask | 1 << pc);
            let mut pcs = Vec::with_capacity(mask.count_ones() as usize);
            pcs.extend(ones(mask));
            return Self { n, pcs };
        }
        let mut pcs: Vec<usize> = residues.collect();
        pcs.sort_unstable();
        pcs.dedup();
        Self { n, pcs }
    }

    /// For notes that are known to ascend, below an `n` already checked.
    pub(super) fn ascending(n: usize, pcs: Vec<usize>) -> Self {
        Self { n, pcs }
    }

    /// The set that climbs from 0 by these steps.
    pub(crate) fn from_steps(n: usize, steps: impl IntoIterator<Item = usize>) -> Self {
        Self::reduced(n, steps.into_iter().scan(0, |pc, step| Some(std::mem::replace(pc, *pc + step))))
    }

    /// The number of steps to the octave.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The pitch classes, ascending.
    pub fn pcs(&self) -> &[usize] {
        &self.pcs
    }

    /// The number of notes.
    pub fn size(&self) -> usize {
        self.pcs.len()
    }

    /// Whether it has this pitch class.
    pub fn contains(&self, pc: usize) -> bool {
        self.pcs.binary_search(&pc).is_ok()
    }

    /// The set with `pc` put in or taken out.
    pub(crate) fn with(&self, pc: usize, is_in: bool) -> Self {
        let kept = self.pcs.iter().copied().filter(|&other| other != pc);
        Self::reduced(self.n, kept.chain(is_in.then_some(pc)))
    }

    /// The image under x → x + `steps`.
    pub fn transpose(&self, steps: usize) -> Self {
        Self::reduced(self.n, self.pcs.iter().map(|pc| pc + steps % self.n))
    }

    /// The image under x → −x.
    pub fn invert(&self) -> Self {
        self.multiply(self.n - 1)
    }

    /// The image under x → `factor` · x. It is smaller if notes meet.
    pub fn multiply(&self, factor: usize) -> Self {
        let (factor, n) = ((factor % self.n) as u32, self.n as u32);
        Self::reduced(self.n, self.pcs.iter().map(|&pc| (pc as u32 * factor % n) as usize))
    }

    /// The nearest pitches in another division of the same period. It is smaller if notes meet.
    ///
    /// # Errors
    /// If `n` is not from 1 to 1,200.
    pub fn retuned(&self, n: usize) -> Result<Self> {
        check_modulus(n)?;
        Ok(Self::reduced(n, self.pcs.iter().map(|pc| (2 * pc * n + self.n) / (2 * self.n))))
    }

    /// The pitch classes that the set lacks.
    pub fn complement(&self) -> Self {
        Self { n: self.n, pcs: others(self.n, &self.pcs) }
    }

    /// The interval from each note to the next, the last one closing the octave.
    pub fn steps(&self) -> Vec<usize> {
        let next = self.pcs.iter().skip(1).copied().chain(self.pcs.first().map(|first| first + self.n));
        next.zip(&self.pcs).map(|(next, pc)| next - pc).collect()
    }

    /// The interval-class content: entry `i` counts the pairs of notes `i + 1` steps apart.
    ///
    /// ```
    /// # use orbitone::sets::PcSet;
    /// let major_triad = PcSet::new(12, [0, 4, 7])?;
    /// assert_eq!(major_triad.interval_vector(), [0, 0, 1, 1, 1, 0]);
    /// # Ok::<(), orbitone::Error>(())
    /// ```
    pub fn interval_vector(&self) -> Vec<usize> {
        let n = self.n;
        if 2 * self.size() > n {
            // The complement has fewer pairs, and its vector differs by a constant.
            let excess = 2 * self.size() - n;
            let entries = (1..).zip(self.complement().interval_vector());
            return entries
                .map(|(ic, pairs)| pairs + if 2 * ic == n { excess / 2 } else { excess })
                .collect();
        }
        let mut vector = vec![0; n / 2];
        for (index, high) in self.pcs.iter().enumerate() {
            for low in &self.pcs[..index] {
                vector[(high - low).min(n - (high - low)) - 1] += 1;
            }
        }
        vector
    }

    /// The least positive transposition that leaves the set unchanged: n if there is no other.
    pub fn period(&self) -> usize {
        let steps = self.steps();
        steps.iter().take(repeat_length(&steps)).sum::<usize>().max(1)
    }

    /// The ascending t for which x → t − x leaves the set unchanged.
    pub fn inversion_indices(&self) -> Vec<usize> {
        let k = self.size();
        let mirrors = |last: usize| {
            let sum = |i: usize| (self.pcs[i] + self.pcs[(last + k - i) % k]) % self.n;
            (1..k).all(|i| sum(i) == sum(0)).then(|| sum(0))
        };
        let period = self.period();
        let first = if k == 0 { Some(0) } else { (0..k).find_map(mirrors) };
        first.map_or_else(Vec::new, |t| (t % period..self.n).step_by(period).collect())
    }
}

/// After how many steps a cycle of steps repeats itself.
pub(super) fn repeat_length(steps: &[usize]) -> usize {
    let k = steps.len();
    (1..=k).find(|&shift| k.is_multiple_of(shift) && steps[shift..] == steps[..k - shift]).unwrap_or(1)
}

/// Writes `{0,1,4,6}`.
impl fmt::Display for PcSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", joined(&self.pcs, ","))
    }
}
