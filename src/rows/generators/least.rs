//! The rows that are the least of their class.
//!
//! An *image* is the row read from some place in some direction, then multiplied and perhaps transposed to 0. Its
//! first note that can differ from the row's is its *opening*: the first interval under T, and otherwise the first
//! note. A table gives the least multiple of each opening, which decides most images at once.
//!
//! The last few notes are tried in all their orders, against the images that the notes before them left open.

use std::cmp::Ordering;

use super::derived::Derivation;
use crate::limits::SEQUENCE;
use crate::orbits::listing::Budget;
use crate::orbits::tree::Tree;
use crate::rows::{Symmetries, Symmetry};

/// How many notes are left to be tried in all orders.
const ENDING: usize = 5;

/// Where an image starts, and whether it runs backwards.
type Way = (usize, bool);

pub(crate) struct LeastRows {
    n: usize,
    symmetries: Symmetries,
    /// By unit: the multiple of each note.
    multiples: Vec<[u8; SEQUENCE]>,
    /// By opening: its least multiple, and the places in `multiples` of the units that give that.
    least: [u8; SEQUENCE],
    best: Vec<Vec<usize>>,
    notes: [u8; SEQUENCE],
    derivation: Option<Derivation>,
    /// The orders of an ending, ascending.
    orders: Vec<[u8; ENDING]>,
    ways: Vec<Way>,
}

impl LeastRows {
    pub(crate) fn new(n: usize, symmetries: Symmetries, derivation: Option<Derivation>) -> Self {
        let table = |unit: usize| std::array::from_fn(|note| (note * unit % n) as u8);
        let multiples: Vec<[u8; SEQUENCE]> = symmetries.multipliers(n).into_iter().map(table).collect();
        let least = std::array::from_fn(|note| multiples.iter().map(|of| of[note]).min().unwrap_or(0));
        let best =
            |note: usize| (0..multiples.len()).filter(|&unit| multiples[unit][note] == least[note]).collect();
        let digits = |number: usize| {
            std::array::from_fn(|place| (number / ENDING.pow((ENDING - 1 - place) as u32) % ENDING) as u8)
        };
        let is_order = |digits: &[u8; ENDING]| (0..ENDING as u8).all(|digit| digits.contains(&digit));
        Self {
            n,
            symmetries,
            best: (0..n).map(best).collect(),
            multiples,
            least,
            notes: [0; SEQUENCE],
            derivation,
            orders: (0..ENDING.pow(ENDING as u32)).map(digits).filter(is_order).collect(),
            ways: Vec::new(),
        }
    }

    /// A note of an image, before it is multiplied.
    #[inline(always)]
    fn read(&self, (start, is_reversed): Way, offset: usize) -> usize {
        let n = self.n;
        let wrapped = |place: usize| if place < n { place } else { place - n };
        let note = usize::from(
            self.notes[wrapped(if is_reversed { start + n - offset } else { start + offset }) % SEQUENCE],
        );
        let origin = if self.symmetries.has(Symmetry::T) { self.notes[start % SEQUENCE] } else { 0 };
        wrapped(note + n - usize::from(origin)) % SEQUENCE
    }

    /// How the least image that is read this way compares with the row, over so many notes. The row itself is no
    /// image.
    #[inline(always)]
    fn compare(&self, way: Way, length: usize) -> Ordering {
        let first = usize::from(self.symmetries.has(Symmetry::T));
        if length <= first {
            return Ordering::Equal;
        }
        let opening = self.read(way, first);
        match self.least[opening].cmp(&self.notes[first]) {
            Ordering::Equal => self.compare_after(way, opening, first + 1..length),
            decided => decided,
        }
    }

    fn compare_after(&self, way: Way, opening: usize, offsets: std::ops::Range<usize>) -> Ordering {
        let mut least = Ordering::Greater;
        for &unit in self.best[opening].iter().filter(|&&unit| unit > 0 || way != (0, false)) {
            let mut orders = offsets
                .clone()
                .map(|offset| self.multiples[unit][self.read(way, offset)].cmp(&self.notes[offset]));
            least = least.min(orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal));
        }
        least
    }

    /// The ways in which a whole row is read.
    fn all_ways(&self) -> impl Iterator<Item = Way> + use<> {
        let n = self.n;
        let starts = 0..if self.symmetries.has(Symmetry::S) { n } else { 1 };
        let backwards = starts.clone().filter({
            let has_retrograde = self.symmetries.has(Symmetry::R);
            move |_| has_retrograde
        });
        starts.map(|start| (start, false)).chain(backwards.map(move |start| (n - 1 - start, true)))
    }

    /// The verdict on a way by the first `known` notes. It is `Equal` while they leave it open.
    #[inline]
    fn compare_so_far(&self, way @ (start, is_reversed): Way, known: usize) -> Ordering {
        match is_reversed {
            _ if known == self.n => self.compare(way, known),
            _ if start >= known => Ordering::Equal,
            true => self.compare(way, start + 1),
            false => self.compare(way, known - start),
        }
    }
}

impl Tree for LeastRows {
    fn next(&mut self, prefix: &[u16], least: u16, budget: &mut Budget) -> Option<u16> {
        let has_shifts = self.symmetries.has(Symmetry::S);
        let starts_on_zero = prefix.is_empty() && (self.symmetries.has(Symmetry::T) || has_shifts);
        let used = prefix.iter().fold(0u64, |used, note| used | 1 << note);
        let known = prefix.len() + 1;
        (least..if starts_on_zero { 1 } else { self.n as u16 }).filter(|note| used >> note & 1 == 0).find(
            |&note| {
                self.notes[prefix.len()] = note as u8;
                budget.spend(if has_shifts { 10 * self.n } else { 20 });
                let notes = || Vec::from_iter(self.notes[..known].iter().map(|&note| usize::from(note)));
                self.derivation.as_mut().is_none_or(|derivation| derivation.admits(&notes(), budget))
                    && self.all_ways().all(|way| self.compare_so_far(way, known).is_ge())
            },
        )
    }

    fn complete(&mut self, prefix: &[u16], budget: &mut Budget, records: &mut Vec<u64>) -> bool {
        let (n, known) = (self.n, prefix.len());
        if known + ENDING != n || self.derivation.is_some() {
            return false;
        }
        let mut ways = std::mem::take(&mut self.ways);
        ways.clear();
        ways.extend(self.all_ways().filter(|&way| self.compare_so_far(way, known).is_eq()));
        budget.spend(self.orders.len() * (10 + 3 * ways.len()));
        let used = prefix.iter().fold(0u64, |used, note| used | 1 << note);
        let mut unused = (0..n as u8).filter(|note| used >> note & 1 == 0);
        let left: [u8; 8] = std::array::from_fn(|_| unused.next().unwrap_or(0));
        for index in 0..self.orders.len() {
            let ending = self.orders[index].map(|place| left[usize::from(place % 8)]);
            self.notes[known..][..ENDING].copy_from_slice(&ending);
            if ways.iter().all(|&way| self.compare(way, n).is_ge()) {
                let words = &self.notes.as_chunks::<8>().0[..n.div_ceil(8)];
                records.extend(words.iter().map(|&bytes| u64::from_le_bytes(bytes)));
            }
        }
        self.ways = ways;
        true
    }
}
