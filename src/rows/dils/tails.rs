//! A quick test of whether a basic dil can still be finished when a few steps are left.

use std::sync::Arc;

use crate::recent::Recent;

/// The most endings that are tried, before those that repeat a note are dropped.
const ENDINGS: usize = 4_000_000;

/// A bit for the hash of each ending's notes and intervals. It may pass a prefix that has no ending,
/// but never fails one that has.
pub(super) struct Tails {
    /// The number of steps in an ending.
    pub steps: usize,
    bits: Vec<u64>,
    shift: u32,
}

impl Tails {
    /// For an even n from 6 on.
    pub(super) fn of(n: usize) -> Arc<Self> {
        static RECENT: Recent<usize, Arc<Tails>> = Recent::new();
        RECENT.get(n, || {
            let endings = |steps: usize| {
                (n - steps..n).try_fold(1usize, usize::checked_mul).filter(|&endings| endings <= ENDINGS)
            };
            let (steps, endings) =
                (1..n / 2 - 1).map_while(|steps| Some((steps, endings(steps)?))).last().unwrap_or((1, n));
            let words = (endings / 64).next_power_of_two().max(2);
            let mut tails = Self { steps, bits: vec![0; words], shift: 64 - words.ilog2() };
            tails.add(n, n / 2, 0, 0, steps);
            tails.into()
        })
    }

    /// Walks back from `note`, past the `notes` and `intervals` that follow it.
    fn add(&mut self, n: usize, note: usize, notes: u64, intervals: u64, steps: usize) {
        if steps == 0 {
            let (word, bits) = self.place(notes, intervals);
            self.bits[word] |= bits;
            return;
        }
        for earlier in (1..n).filter(|&earlier| earlier != note && notes >> earlier & 1 == 0) {
            let interval = if earlier < note { note - earlier } else { note + n - earlier };
            if intervals >> interval & 1 == 0 {
                self.add(n, earlier, notes | 1 << note, intervals | 1 << interval, steps - 1);
            }
        }
    }

    #[inline]
    fn place(&self, notes: u64, intervals: u64) -> (usize, u64) {
        let hash = (notes ^ intervals.rotate_left(32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        ((hash >> self.shift) as usize, 1 << (hash >> 34 & 63) | 1 << (hash >> 28 & 63))
    }

    /// Takes the notes and intervals that are still unused.
    #[inline]
    pub(super) fn may_finish(&self, notes: u64, intervals: u64) -> bool {
        let (word, bits) = self.place(notes, intervals);
        self.bits[word] & bits == bits
    }
}
