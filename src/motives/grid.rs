//! Motives: sets of notes in a bar of m beats and a scale of n pitches.
//!
//! Source: Fripertinger, *Enumeration and Construction in Music Theory* (1999), Example 3.13 for the
//! motives and Example 4.4 for their list.

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::gcd;

use super::object::{Action, Operation, Pair, check_cells, on_pairs};
use super::reader;
use super::sparse::{SparseWalk, Tables};
use crate::error::{Error, refuse};
use crate::group::CycleIndex;
use crate::group::census::Census;
use crate::group::permutation::Permutation;
use crate::group::sims::SimsChain;
use crate::numbers::units;
use crate::orbits::elements;
use crate::orbits::listing::{Budget, Chain, Listing, Span, each_record};
use crate::orbits::maximum::MaximumTest;
use crate::orbits::orderly::SubsetWalk;
use crate::orbits::sampling::{self, Sampler};
use crate::orbits::subsets::{bits_of, mask_of, number_of_subsets, others, rank, words_for};
use crate::orbits::walk::{Walk, complement, run_span};
use crate::recent::Recent;

/// The most notes for which the tables of pairs are quicker than the chain.
const SPARSE_NOTES: usize = 32;

/// The classes of motives in Zₘ × Zₙ under its automorphisms and translations; for m = n, Aff₂(Zₙ).
///
/// A motive is its notes (beat, pitch). Number the cells beat + m · pitch: a class is represented
/// by the member whose cells come first, and lists are in that order too.
///
/// ```
/// use orbitone::motives::Motives;
///
/// let motives = Motives::new(12, 12)?.of_size(3)?;
/// assert_eq!(motives.count(), 26u8.into());
/// assert_eq!(motives.iter().next(), Some(vec![(0, 0), (1, 0), (2, 0)]));
/// assert_eq!(motives.representative(&[(0, 7), (1, 9), (2, 11)])?, [(0, 0), (1, 0), (2, 0)]);
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Motives {
    pub(crate) beats: usize,
    pub(crate) n: usize,
    pub(crate) k: Option<usize>,
}

/// The two shifts, the two shears and the two scalings. Over Z mod a prime power, elimination writes
/// every automorphism as a product of the last four.
fn generators(m: usize, n: usize) -> Vec<Permutation> {
    let common = gcd(m, n);
    let mut maps = vec![
        on_pairs(m, n, |i, j| (i + 1, j)),
        on_pairs(m, n, |i, j| (i, j + 1)),
        on_pairs(m, n, |i, j| (i + m / common * j, j)),
        on_pairs(m, n, |i, j| (i, j + n / common * i)),
    ];
    maps.extend(units(m).into_iter().map(|unit| on_pairs(m, n, |i, j| (unit * i, j))));
    maps.extend(units(n).into_iter().map(|unit| on_pairs(m, n, |i, j| (i, unit * j))));
    maps
}

impl Motives {
    /// The motives of every size in turn, in a bar of `beats` and a scale of `n` pitches.
    ///
    /// # Errors
    /// If the grid has no cell, or more than 1,024.
    pub fn new(beats: usize, n: usize) -> Result<Self, Error> {
        check_cells(beats, n).map(|()| Self { beats, n, k: None })
    }

    /// Only the motives of `k` notes.
    ///
    /// # Errors
    /// If the grid has fewer cells.
    pub fn of_size(self, k: usize) -> Result<Self, Error> {
        if k > self.cells() {
            refuse!(Invalid, "k must be from 0 to the {} cells of the grid, not {k}", self.cells());
        }
        Ok(Self { k: Some(k), ..self })
    }

    /// Reads a motive on this grid, such as `0:C 1:E 2:G`. Its notes come in order of time, each once.
    ///
    /// # Errors
    /// If a word is not a beat and a pitch of the grid.
    pub fn read(&self, text: &str) -> Result<Vec<Pair>, Error> {
        Ok(self.decode(&self.encode(&reader::motive(text, self.beats, self.n)?)))
    }

    /// The cycle index of the group on the cells.
    pub fn cycle_index(&self) -> CycleIndex {
        self.action().index()
    }

    /// The number of classes.
    pub fn count(&self) -> BigUint {
        self.cycle_index().subsets_of_size(self.k)
    }

    /// The representatives, each with its notes in order of time.
    pub fn iter(&self) -> impl Iterator<Item = Vec<Pair>> + use<> {
        let motives = *self;
        each_record(self.listing(), self.extent(), self.stride()).map(move |record| motives.decode(&record))
    }

    /// The member that stands for the class of these notes.
    ///
    /// # Errors
    /// If a note is outside the grid.
    pub fn representative(&self, notes: &[Pair]) -> Result<Vec<Pair>, Error> {
        self.check(notes)?;
        Ok(self.decode(&self.classify(&self.encode(notes)).0))
    }

    pub(super) fn check(&self, notes: &[Pair]) -> Result<(), Error> {
        if let Some((beat, pitch)) =
            notes.iter().find(|&&(beat, pitch)| beat >= self.beats || pitch >= self.n)
        {
            refuse!(
                Invalid,
                "the note {beat}:{pitch} is outside a grid of {} beats and {} pitches",
                self.beats,
                self.n
            );
        }
        Ok(())
    }

    pub(crate) fn cells(&self) -> usize {
        self.beats * self.n
    }

    pub(crate) fn stride(&self) -> usize {
        words_for(self.cells())
    }

    pub(crate) fn extent(&self) -> BigUint {
        number_of_subsets(self.cells(), self.k)
    }

    fn action(&self) -> Action {
        Action { m: self.beats, n: self.n, generators }
    }

    pub(super) fn chain(&self) -> Arc<SimsChain> {
        static RECENT: Recent<Pair, Arc<SimsChain>> = Recent::new();
        RECENT.get((self.beats, self.n), || self.action().chain().into())
    }

    fn tables(&self) -> Option<Arc<Tables>> {
        static RECENT: Recent<Pair, Option<Arc<Tables>>> = Recent::new();
        RECENT.get((self.beats, self.n), || Tables::new(self.chain()).map(Arc::new))
    }

    /// A record is the characteristic function, with cell 0 in the highest bit.
    pub(crate) fn encode(&self, notes: &[Pair]) -> Vec<u64> {
        self.code_of(notes.iter().map(|(beat, pitch)| beat + self.beats * pitch))
    }

    fn code_of(&self, cells: impl IntoIterator<Item = usize>) -> Vec<u64> {
        mask_of(self.cells(), cells.into_iter().map(|cell| self.cells() - 1 - cell))
    }

    pub(crate) fn decode(&self, record: &[u64]) -> Vec<Pair> {
        let cells = bits_of(record).map(|bit| self.cells() - 1 - bit);
        let mut notes = Vec::with_capacity(self.k.unwrap_or(0));
        cells.for_each(|cell| notes.push((cell % self.beats, cell / self.beats)));
        notes.sort_unstable();
        notes
    }

    /// The record that stands for the class of another, and the size of that class.
    pub(crate) fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        let mut word = vec![0; self.cells()];
        bits_of(record).for_each(|bit| word[self.cells() - 1 - bit] = 1);
        let (greatest, size) = MaximumTest::new(self.chain()).greatest(&word);
        (self.code_of((0..self.cells()).filter(|&cell| greatest[cell] == 1)), size)
    }

    /// The size of a record's class. It is quickest for a representative.
    pub(super) fn class_size(&self, record: &[u64]) -> BigUint {
        let mut cells: Vec<_> = bits_of(record).map(|bit| (self.cells() - 1 - bit) as u16).collect();
        cells.reverse();
        if 2 * cells.len() > self.cells() {
            // The class of the other cells is as large, and quicker to measure.
            let mut others = record.to_vec();
            complement(self.cells(), &mut others);
            return self.classify(&others).1;
        }
        let is_sparse = cells.starts_with(&[0, 1]) && cells.len() <= SPARSE_NOTES;
        match is_sparse.then(|| self.tables()?.symmetries_of(&cells)).flatten() {
            Some(symmetries) => self.chain().order() / symmetries,
            None => self.classify(record).1,
        }
    }

    /// The group's generators that a musician would name, each with what it makes of these notes.
    ///
    /// # Errors
    /// If it is not an object of this list's size.
    pub fn operations(&self, notes: &[Pair]) -> Result<Vec<Operation>, Error> {
        self.check(notes)?;
        let m = self.beats;
        let n = self.n;
        let apply = |map: &dyn Fn(usize, usize) -> Pair| {
            notes.iter().map(|&(i, j)| map(i, j)).map(|(i, j)| (i % m, j % n)).collect()
        };
        let mut operations: Vec<Operation> = vec![
            Operation::new("Shift", "Move every note one beat later", apply(&|i, j| (i + 1, j))),
            Operation::new("Transpose", "Move every note one step up", apply(&|i, j| (i, j + 1))),
            Operation::new("Invert", "Turn the pitches upside down", apply(&|i, j| (i, n - j))),
        ];
        if gcd(m, n) > 1 {
            operations.push(Operation::new(
                "Arpeggio",
                "Delay each note in proportion to its pitch",
                apply(&|i, j| (i + m / gcd(m, n) * j, j)),
            ));
        }
        if m == n {
            operations.push(Operation::new("Exchange", "Exchange time and pitch", apply(&|i, j| (j, i))));
        }
        Ok(operations)
    }

    pub(crate) fn listing(&self) -> Box<dyn Listing> {
        let cells = self.cells();
        let chain = self.chain();
        let tables = self.tables();
        let of_size = move |k| -> Box<dyn Listing> {
            let walk: Box<dyn Walk> = match &tables {
                Some(tables) if (1..=SPARSE_NOTES.min(cells / 2)).contains(&k) => {
                    Box::new(SparseWalk::new(tables.clone(), k))
                }
                _ => (1..cells)
                    .contains(&k)
                    .then(|| elements::walk(&chain, cells - k, true))
                    .flatten()
                    .unwrap_or_else(|| Box::new(SubsetWalk::new(chain.clone(), cells - k))),
            };
            Box::new(OneSize { cells, k, walk })
        };
        match self.k {
            Some(k) => of_size(k),
            None => Box::new(Chain::of_sizes(cells, of_size)),
        }
    }

    pub(crate) fn sampler(&self) -> Sampler {
        let motives = *self;
        let draw = sampling::subsets(Census::of_small_chain(self.chain()), self.k);
        Box::new(move |random| motives.classify(&motives.code_of(draw(random))).0)
    }
}

struct OneSize {
    cells: usize,
    k: usize,
    walk: Box<dyn Walk>,
}

impl Listing for OneSize {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        let start = records.len();
        let stop = run_span(&mut *self.walk, self.cells, self.cells - self.k, span, budget, records);
        complement(self.cells, &mut records[start..]);
        stop
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        let bits: Vec<_> = bits_of(record).collect();
        (bits.len() == self.k).then(|| rank(self.cells, &others(self.cells, &bits)))
    }
}
