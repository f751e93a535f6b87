//! All the ways to finish a dil that has few notes left.
//!
//! Backtracking spends most of its time on branches that the processor cannot foresee. This goes
//! through the rows one place at a time instead, in loops that do not branch on their data.
//! The method is our own.

use std::hint::select_unpredictable;
use std::sync::Arc;

use super::tails::{Tails, rotated};
use crate::orbits::listing::Budget;

/// The most notes in an ending before the last, which is known. Each takes six bits of a word.
pub(super) const LONGEST: usize = 10;

/// The endings in the first table of tails, and in the one that is built after so much work has shown that it pays.
const FIRST_TAILS: usize = 100_000;
const LATER_TAILS: usize = 3_500_000;
const PATIENCE: usize = 2_000_000;

/// A row in the making.
#[derive(Clone, Copy, Default)]
pub(super) struct Partial {
    /// What is still unused.
    pub notes: u64,
    pub intervals: u64,
    /// The notes that may come next.
    pub next: u64,
    /// The latest notes, the newest in the lowest six bits.
    pub path: u64,
}

/// What a search allows after one place, as masks.
#[derive(Clone, Copy)]
pub(super) struct Allowed {
    /// The intervals that may lead on from it.
    pub intervals: u64,
    /// The notes that they may reach.
    pub notes: u64,
}

pub(super) struct Endings {
    n: usize,
    tails: Arc<Tails>,
    /// How many rows it has made, or `usize::MAX` once it has the larger table.
    made: usize,
    /// The rows at one place and at the next. Both only grow, and have a spare entry.
    levels: [Vec<Partial>; 2],
}

impl Endings {
    pub(super) fn new(n: usize) -> Self {
        Self {
            n,
            tails: Tails::of(n, FIRST_TAILS),
            made: 0,
            levels: [(); 2].map(|()| vec![Partial::default(); 64]),
        }
    }

    /// The rows that finish `start`, which began on `first`, in order and without their last note.
    /// `allowed` has an item for each note to be placed.
    pub(super) fn after(
        &mut self,
        first: usize,
        start: Partial,
        allowed: impl ExactSizeIterator<Item = Allowed>,
        budget: &mut Budget,
    ) -> &[Partial] {
        if (PATIENCE..usize::MAX).contains(&self.made) {
            self.tails = Tails::of(self.n, LATER_TAILS);
            self.made = usize::MAX;
        }
        let [rows, longer] = &mut self.levels;
        let mut count = 1;
        let places = allowed.len();
        rows[0] = start;
        for (steps_left, allowed) in (1..=places).rev().zip(allowed) {
            count = extend(self.n, &rows[..=count], allowed, longer);
            budget.spend(10 + 8 * count);
            self.made = self.made.saturating_add(count);
            // Later the rows are so nearly decided that a lookup costs more than it saves.
            if (self.tails.steps - 1..=self.tails.steps).contains(&steps_left) {
                count = match first {
                    0 => keep(&mut longer[..count], |row| self.tails.has(row.notes, row.intervals)),
                    _ => keep(&mut longer[..count], |row| {
                        self.tails.has(rotated(self.n, row.notes, self.n - first), row.intervals)
                    }),
                };
            }
            std::mem::swap(rows, longer);
        }
        &rows[..count]
    }
}

/// Gives every row but the spare each of its next notes, and counts the results that can go on.
///
/// One flat loop stands for two nested ones, whose inner end the processor could not foresee. `rest` holds
/// the notes that row `index` has yet to try. Each result is written, and a dead end is overwritten.
#[inline(never)]
fn extend(n: usize, rows: &[Partial], allowed: Allowed, longer: &mut Vec<Partial>) -> usize {
    let mut index = 0;
    let mut rest = rows[0].next;
    let mut count = 0;
    while index + 1 < rows.len() {
        let row = rows[index];
        let note = rest.trailing_zeros() as usize % 64;
        let step = note.wrapping_sub(row.path as usize % 64);
        let notes = row.notes ^ 1 << note;
        let intervals = row.intervals ^ 1 << (step.min(step.wrapping_add(n)) % 64);
        let next = rotated(n, intervals & allowed.intervals, note) & notes & allowed.notes;
        if count + 1 >= longer.len() {
            longer.resize(2 * longer.len(), Partial::default());
        }
        longer[count] = Partial { notes, intervals, next, path: row.path << 6 | note as u64 };
        count += usize::from(next != 0);
        rest &= rest - 1;
        let following = rows[index + 1].next;
        index += usize::from(rest == 0);
        rest = select_unpredictable(rest == 0, following, rest);
    }
    count
}

/// Moves the rows that pass to the front, and counts them. In two passes, so that no lookup waits for another.
fn keep(rows: &mut [Partial], passes: impl Fn(&Partial) -> bool) -> usize {
    rows.iter_mut().for_each(|row| row.next &= u64::from(passes(row)).wrapping_neg());
    let mut count = 0;
    for index in 0..rows.len() {
        let row = rows[index];
        rows[count] = row;
        count += usize::from(row.next != 0);
    }
    count
}
