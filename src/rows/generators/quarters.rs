//! The inner loop of the count of dils: all ways to order a set of intervals between two notes.
//!
//! A path matters only by the notes that it passes, which make a mask. It is cut into a head and a tail, each a
//! quarter of the row. The heads with one set of intervals all end on one note, and the tails with the other
//! intervals all begin there. A head fits a tail if they share no note.
//!
//! A table of the tails is turned on its side, so that each note has a vector with a bit for each tail. The tails
//! that fit a head are then the bits in none of its notes' vectors: 256 tails are tested at once.

use std::ops::Range;

/// In the mask of a head: its first interval is the half-octave.
const LEAPS_FIRST: u32 = 1 << 31;
/// The words of a vector.
const WORDS: usize = 4;

pub(super) fn bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}

/// The paths that are wanted.
#[derive(Clone, Copy)]
pub(super) struct Route<'a> {
    pub from: usize,
    pub to: usize,
    /// Bit i: the interval i.
    pub intervals: u32,
    /// The bit of each note of the scale in a path's mask, or 0 if no path may pass it.
    pub notes: &'a [u32],
}

/// The short paths from one note, for each subset of some intervals.
#[derive(Default)]
struct Quarters {
    masks: Vec<u32>,
    /// By subset: where its paths are in `masks`, and the bit of the note that they end on.
    subsets: Vec<(Range<u32>, u32)>,
}

impl Quarters {
    /// Finds the paths of up to `most` steps. Those of a subset extend those of the subsets with one step less.
    fn walk(&mut self, start: usize, steps: &[usize], most: usize, notes: &[u32]) {
        let n = notes.len();
        self.masks.resize(self.masks.len().max(1), 0);
        self.subsets.clear();
        self.subsets.push((0..1, 0));
        let mut length = 1;
        for subset in 1..1u32 << steps.len() {
            let sum = || bits(subset).map(|step| steps[step]).sum::<usize>();
            let end = if subset.count_ones() as usize <= most { notes[(start + sum()) % n] } else { 0 };
            let first = length;
            for step in bits(if end == 0 { 0 } else { subset }) {
                let (shorter, _) = self.subsets[(subset ^ 1 << step) as usize].clone();
                let added = if subset == 1 << step && 2 * steps[step] == n { end | LEAPS_FIRST } else { end };
                if self.masks.len() < length + shorter.len() {
                    self.masks.resize(2 * (length + shorter.len()), 0);
                }
                let (old, new) = self.masks.split_at_mut(length);
                let mut kept = 0;
                for &mask in &old[shorter.start as usize..shorter.end as usize] {
                    // Each is written, and one that has the note already is overwritten. That saves a branch.
                    new[kept] = mask | added;
                    kept += usize::from(mask & end == 0);
                }
                length += kept;
            }
            self.subsets.push((first as u32..length as u32, end));
        }
    }

    #[inline(always)]
    fn of(&self, subset: usize) -> (&[u32], u32) {
        let (place, end) = &self.subsets[subset];
        (&self.masks[place.start as usize..place.end as usize], *end)
    }
}

/// Up to 256 tails.
struct Block {
    masks: [u32; 64 * WORDS],
    /// By note: bit t is set if tail t passes it.
    passing: [[u64; WORDS]; 32],
    /// Bit t: there is no tail t.
    missing: [u64; WORDS],
}

impl Block {
    #[inline(always)]
    fn new(tails: &[u32]) -> Self {
        let mut masks = [0; 64 * WORDS];
        for (mask, tail) in masks.iter_mut().zip(tails) {
            *mask = tail & !LEAPS_FIRST;
        }
        let mut passing: [[u64; WORDS]; 32] = std::array::from_fn(|row| {
            std::array::from_fn(|word| {
                u64::from(masks[64 * word + row]) | u64::from(masks[64 * word + 32 + row]) << 32
            })
        });
        // Transposes eight squares of 32 × 32 bits, by swapping corners of side 16, then 8, and so on.
        let mut low_halves = 0x0000_ffff_0000_ffff_u64;
        for side in [16, 8, 4, 2, 1] {
            for square in passing.chunks_exact_mut(2 * side) {
                let (upper, lower) = square.split_at_mut(side);
                for (upper, lower) in upper.as_flattened_mut().iter_mut().zip(lower.as_flattened_mut()) {
                    let swapped = (*upper >> side ^ *lower) & low_halves;
                    *upper ^= swapped << side;
                    *lower ^= swapped;
                }
            }
            low_halves ^= low_halves << (side / 2);
        }
        let beyond =
            |word: usize| u64::MAX.checked_shl(tails.len().saturating_sub(64 * word) as u32).unwrap_or(0);
        Self { masks, passing, missing: std::array::from_fn(beyond) }
    }

    /// Passes on each tail that has none of these notes.
    #[inline(always)]
    fn without(&self, notes: u32, mut visit: impl FnMut(u32)) {
        let mut clashing = self.missing;
        for note in bits(notes) {
            clashing = std::array::from_fn(|word| clashing[word] | self.passing[note % 32][word]);
        }
        for (word, clashing) in clashing.into_iter().enumerate() {
            let mut fitting = !clashing;
            while fitting != 0 {
                visit(self.masks[64 * word + fitting.trailing_zeros() as usize % 64]);
                fitting &= fitting - 1;
            }
        }
    }
}

/// The sums of a value over the paths that begin with the half-octave, and over the others.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Sums {
    pub leaping_first: u64,
    pub others: u64,
}

/// Memory that serves one route after another.
#[derive(Default)]
pub(super) struct Paths {
    heads: Quarters,
    tails: Quarters,
}

impl Paths {
    /// Asks for the value of each path, by the mask of the notes between its ends. A route of one step must not be
    /// the half-octave.
    #[inline(always)]
    pub(super) fn sum(&mut self, route: Route, mut value: impl FnMut(u32) -> u64) -> Sums {
        if route.intervals.count_ones() == 1 {
            return Sums { leaping_first: 0, others: value(0) };
        }
        let up: Vec<usize> = bits(route.intervals).collect();
        let down: Vec<usize> = up.iter().map(|step| route.notes.len() - step).collect();
        let head_steps = up.len() / 2;
        self.heads.walk(route.from, &up, head_steps, route.notes);
        self.tails.walk(route.to, &down, up.len() - head_steps, route.notes);

        let all = (1usize << up.len()) - 1;
        let mut sums = Sums::default();
        for subset in (1..all).filter(|subset| subset.count_ones() as usize == head_steps) {
            let (heads, meeting) = self.heads.of(subset);
            for tails in self.tails.of(all ^ subset).0.chunks(64 * WORDS) {
                let block = Block::new(tails);
                for &head in heads {
                    let notes = head & !LEAPS_FIRST & !meeting;
                    let mut sum = 0;
                    block.without(notes, |tail| sum += value(notes | tail));
                    *(if head & LEAPS_FIRST == 0 { &mut sums.others } else { &mut sums.leaping_first }) +=
                        sum;
                }
            }
        }
        sums
    }
}
