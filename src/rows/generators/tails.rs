//! A quick test of whether a basic dil can still be finished when a few steps are left.
//!
//! Whether a row can be finished depends only on the notes and intervals that are left. So all short endings
//! are made once, backwards from the last note, and each is remembered as two bits of a hash table.

use std::sync::Arc;

use crate::recent::Recent;

/// A bit for the hash of each ending's notes and intervals. It may pass a prefix that has no ending,
/// but never fails one that has.
pub(super) struct Tails {
    /// The most steps in an ending.
    pub steps: usize,
    bits: Vec<u64>,
    shift: u32,
}

impl Tails {
    /// For an even n from 6 on, with the longest endings of which there are about `most` or fewer.
    pub(super) fn of(n: usize, most: usize) -> Arc<Self> {
        static RECENT: Recent<(usize, usize), Arc<Tails>> = Recent::new();
        // A step has so many notes left, and each is reached by an unused interval with some chance.
        let longer = |&(steps, endings): &(usize, usize)| {
            Some((steps + 1, (endings * (n - 2 - steps) / (n - 1)) * (n - 1 - steps)))
        };
        let sizes = std::iter::successors(Some((1, n - 2)), longer);
        let (steps, endings) =
            sizes.take_while(|&(steps, endings)| steps < n / 2 && endings <= most).last().unwrap_or((1, n));
        RECENT.get((n, steps), || {
            let words = (endings / 8).next_power_of_two().max(2);
            let mut tails = Self { steps, bits: vec![0; words + 64], shift: 64 - words.ilog2() };
            tails.add(n, n / 2, 0, 0, steps);
            tails.into()
        })
    }

    /// Walks back from `note`, past the `notes` and `intervals` that follow it.
    fn add(&mut self, n: usize, note: usize, notes: u64, intervals: u64, steps: usize) {
        let (word, bits) = self.place(notes, intervals);
        self.bits[word] |= bits;
        if steps == 0 {
            return;
        }
        for earlier in (1..n).filter(|&earlier| earlier != note && notes >> earlier & 1 == 0) {
            let interval = if earlier < note { note - earlier } else { note + n - earlier };
            if intervals >> interval & 1 == 0 {
                self.add(n, earlier, notes | 1 << note, intervals | 1 << interval, steps - 1);
            }
        }
    }

    /// The index of a word in the table, and the two bits of it that stand for this ending.
    #[inline]
    fn place(&self, notes: u64, intervals: u64) -> (usize, u64) {
        let mixed = |mask: u64| mask.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = mixed(mixed(intervals) >> 32 ^ intervals);
        // The notes choose a window of 64 words, so that the rows of one prefix keep to a part that fits the cache.
        let word = (mixed(notes) >> self.shift) + (hash >> 58);
        let bits = 1 << (hash >> 50 & 63) | 1 << (hash >> 44 & 63);
        (word as usize, bits)
    }

    /// Whether these unused notes and intervals may make an ending.
    #[inline]
    pub(super) fn has(&self, notes: u64, intervals: u64) -> bool {
        let (word, bits) = self.place(notes, intervals);
        self.bits[word] & bits == bits
    }
}

/// A mask of `n` bits, turned upwards.
#[inline]
pub(super) fn rotated(n: usize, mask: u64, by: usize) -> u64 {
    (mask << by | mask >> 1 >> (n - 1 - by)) & u64::MAX >> (64 - n)
}
