//! The interval vectors of many records, without allocation.

use crate::orbits::subsets::{bits_of, mask_of};

pub(super) struct Vectors {
    n: usize,
    entries: Vec<u16>,
    /// Room for the work on a record of several words.
    marks: Vec<usize>,
    full: Vec<u64>,
}

impl Vectors {
    pub(super) fn new(n: usize) -> Self {
        Self { n, entries: vec![0; n / 2], marks: Vec::new(), full: mask_of(n, 0..n) }
    }

    /// The interval vector of a mask, or of Collins's code, which is its inversion.
    #[inline(always)]
    pub(super) fn of(&mut self, record: &[u64]) -> &[u16] {
        let &[mask] = record else { return self.by_pairs(record) };
        // The notes that a set shares with its transposition are the pairs at that distance.
        for (distance, entry) in (1..).zip(&mut self.entries) {
            *entry = (mask & (mask >> distance | mask << (self.n - distance))).count_ones() as u16;
        }
        // Half an octave apart, each pair is met from both ends.
        if self.n.is_multiple_of(2) {
            self.entries[self.n / 2 - 1] /= 2;
        }
        &self.entries
    }

    /// A set has 2k − n more pairs at each distance than its complement, or half that at n/2.
    fn by_pairs(&mut self, record: &[u64]) -> &[u16] {
        let Self { n, entries, marks, full } = self;
        let k: usize = record.iter().map(|word| word.count_ones() as usize).sum();
        let excess = (2 * k).saturating_sub(*n) as u16;
        marks.clear();
        for (index, (&word, full)) in record.iter().zip(full).enumerate() {
            bits_of(&[if excess > 0 { word ^ *full } else { word }])
                .for_each(|bit| marks.push(64 * index + bit));
        }
        entries.fill(excess);
        if n.is_multiple_of(2) {
            entries[*n / 2 - 1] /= 2;
        }
        for (index, high) in marks.iter().enumerate() {
            for low in &marks[..index] {
                entries[(high - low).min(*n - (high - low)) - 1] += 1;
            }
        }
        entries
    }
}
