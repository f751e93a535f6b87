//! A quick test of whether a basic dil can still be finished when a few steps are left.

use std::sync::Arc;

use crate::recent::Recent;

/// The most endings that are tried, before those that repeat a note are dropped.
const ENDINGS: usize = 4_000_000;

/// A bit for the hash of each ending's notes and intervals. It may pass a prefix that has no ending,
/// but never fails one that has.
pub(super) struct Tails {
    /// The most steps in an ending.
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
            let words = (endings / 16).next_power_of_two().max(2);
            let mut tails = Self { steps, bits: vec![0; words], shift: 64 - words.ilog2() };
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

    #[inline]
    fn place(&self, notes: u64, intervals: u64) -> (usize, u64) {
        let hash = (notes ^ intervals.rotate_left(32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        ((hash >> self.shift) as usize, 1 << (hash >> 34 & 63) | 1 << (hash >> 28 & 63))
    }

    /// Those `candidates` for the note after `note` from which the unused `notes` and `intervals` may
    /// still make an ending. It may look one step `ahead` of the candidate to get within the table's reach.
    #[inline]
    pub(super) fn finishable(
        &self,
        n: usize,
        note: usize,
        (notes, intervals): (u64, u64),
        candidates: u64,
        ahead: usize,
    ) -> u64 {
        let last = |next, unused| {
            self.sift(n, next, unused, self.steps_from(n, next, unused), |_, unused| self.has(unused)) != 0
        };
        match ahead {
            0 => self.sift(n, note, (notes, intervals), candidates, |_, unused| self.has(unused)),
            _ => self.sift(n, note, (notes, intervals), candidates, last),
        }
    }

    #[inline]
    fn has(&self, (notes, intervals): (u64, u64)) -> bool {
        let (word, bits) = self.place(notes, intervals);
        self.bits[word] & bits == bits
    }

    #[inline]
    fn steps_from(&self, n: usize, note: usize, (notes, intervals): (u64, u64)) -> u64 {
        rotated(n, intervals, note) & notes & !(1 << (n / 2))
    }

    /// It does not branch on the answers, so that the lookups overlap.
    #[inline]
    fn sift(
        &self,
        n: usize,
        note: usize,
        (notes, intervals): (u64, u64),
        candidates: u64,
        keeps: impl Fn(usize, (u64, u64)) -> bool,
    ) -> u64 {
        let (mut rest, mut kept) = (candidates, 0);
        while rest != 0 {
            let next = rest.trailing_zeros() as usize;
            let unused =
                (notes ^ 1 << next, intervals ^ 1 << if next > note { next - note } else { next + n - note });
            kept |= u64::from(keeps(next, unused)) << next;
            rest &= rest - 1;
        }
        kept
    }
}

/// A mask of `n` bits, turned upwards.
#[inline]
pub(super) fn rotated(n: usize, mask: u64, by: usize) -> u64 {
    (mask << by | mask >> 1 >> (n - 1 - by)) & u64::MAX >> (64 - n)
}
