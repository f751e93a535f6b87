//! Multiplications as a filter on the words that are least under T or TI.
//!
//! The images of a word under a multiplier read it with a stride. An image is less if it has a zero
//! where the word has a one, and zeros wherever the word has them before that. Neighbours in the list
//! share their first bits, so one sequence of shifts puts that question to all rotations of many words.
//!
//! For M5 in Z12 the stride is 5: the image reads bits 0, 5, 10, 3, 8 and so on. The method is our own.

mod opening;
mod sift;

use fearless_simd::{Level, Simd, dispatch};

use crate::numbers::beyond_reflection;
use opening::Opening;
use sift::sift;

/// How many bits after the opening zeros are compared in this way. Few images tie for longer.
const DEPTH: usize = 6;

pub(super) struct Multiplications {
    n: usize,
    inversion: bool,
    level: Level,
    /// For each multiplier that needs its own test, its multiples mod n.
    strides: Vec<Vec<usize>>,
    narrow: Vec<u32>,
    wide: Vec<u64>,
}

impl Multiplications {
    /// `None` if the group has no such multiplier.
    pub(super) fn new(n: usize, multipliers: &[usize], level: Level) -> Option<Self> {
        let strides =
            beyond_reflection(n, multipliers).map(|unit| (0..n).map(|times| times * unit % n).collect());
        let inversion = multipliers.contains(&(n - 1));
        let strides: Vec<_> = strides.collect();
        (!strides.is_empty()).then_some(Self {
            n,
            inversion,
            level,
            strides,
            narrow: Vec::new(),
            wide: Vec::new(),
        })
    }

    /// For a word that is neither empty nor full, with so many bits after the zeros.
    fn opening(&self, word: u64, more: usize) -> Opening {
        let n = self.n;
        let zeros = word.leading_zeros() as usize + self.n - 64;
        Opening { n, inversion: self.inversion, zeros, length: n.min(zeros + more), word, is_whole: true }
    }

    /// Whether all words that differ from `base` ≠ 0 only in their lowest `free` bits surely have a smaller image.
    pub(super) fn rule_out(&self, base: u64, free: usize) -> bool {
        let opening = self.opening(base, 3);
        // The free bits count as ones, the worst case for an image that is to be less.
        let gaps = !base >> free << free & u64::MAX >> (64 - self.n);
        let opening = Opening { length: opening.length.min(self.n - free), ..opening };
        self.strides.iter().any(|multiples| opening.is_beaten(gaps, multiples))
    }

    /// Those of the `tails` of `m` bits that may follow a `head` ≠ 0 as long, whatever lies between.
    pub(super) fn suiting(
        &mut self,
        head: u64,
        m: usize,
        tails: &[u16],
    ) -> impl Iterator<Item = u16> + use<'_> {
        let opening = self.opening(head << (self.n - m), DEPTH);
        // The bits between head and tail count as ones, as in `rule_out`.
        let ones = head << (self.n - m) | ((1 << (self.n - m)) - (1 << m));
        let opening = Opening { length: opening.length.min(m), is_whole: false, ..opening };
        self.sift(opening, tails.iter().map(|&tail| ones | u64::from(tail)))
            .iter()
            .map(move |word| (word % (1 << m)) as u16)
    }

    /// Drops those of the ascending words from `start` on that a multiplier makes less.
    pub(super) fn keep_least(&mut self, words: &mut Vec<u64>, start: usize) {
        let mut taken = start;
        let mut kept = start;
        while let Some(&word) = words.get(taken) {
            let opening = self.opening(word, DEPTH);
            let free = self.n - opening.length;
            let alike = words[taken..].partition_point(|other| other >> free == word >> free);
            let least = self.sift(opening, words[taken..][..alike].iter().copied());
            words[kept..][..least.len()].copy_from_slice(least);
            taken += alike;
            kept += least.len();
        }
        words.truncate(kept);
    }

    /// Works in the narrowest lanes that hold a word.
    fn sift(&mut self, opening: Opening, words: impl Iterator<Item = u64>) -> &[u64] {
        let Self { level, strides, narrow, wide, .. } = self;
        let all = u64::MAX >> (64 - opening.n);
        wide.clear();
        if opening.n <= 32 {
            narrow.extend(words.map(|word| (word ^ all) as u32));
        } else {
            wide.extend(words.map(|word| word ^ all));
        }
        dispatch!(*level, simd => sift_either(simd, opening, narrow, wide, strides));
        wide.extend(narrow.drain(..).map(u64::from));
        wide.iter_mut().for_each(|gaps| *gaps ^= all);
        wide
    }
}

#[inline(always)]
fn sift_either<S: Simd>(
    simd: S,
    opening: Opening,
    narrow: &mut Vec<u32>,
    wide: &mut Vec<u64>,
    strides: &[Vec<usize>],
) {
    if wide.is_empty() {
        sift::<S, S::u32s>(simd, opening, narrow, strides);
    } else {
        sift::<S, S::u64s>(simd, opening, wide, strides);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::units;
    use crate::processor::levels;
    use crate::properties::check;
    use proptest::prelude::*;

    #[test]
    fn each_level_keeps_the_words_that_no_image_is_less_than() {
        let mut passed = 0;
        let mut failed = 0;
        let cases =
            (any::<bool>(), 2..=8usize, 1..=4usize, any::<u64>(), prop::collection::vec(any::<u64>(), 0..64));
        for n in 13..=64 {
            check(6, &cases, |(is_halved, zeros, depth, opening_bits, ends)| {
                let multipliers = units(n);
                // Half the rounds leave out the negatives, and with them the backward readings.
                let multipliers = &multipliers[..multipliers.len() >> u8::from(is_halved)];
                let Some(mut all) = Multiplications::new(n, multipliers, Level::new()) else { return };
                let free = n - zeros - depth;
                let first_one = 1 << (depth - 1);
                let base = (first_one | (opening_bits % first_one)) << free;
                let words: Vec<_> = ends.iter().map(|end| base | (end % (1 << free))).collect();

                let is_least = |&word: &u64| {
                    let signs = if all.inversion { vec![1, n - 1] } else { vec![1] };
                    let units =
                        all.strides.iter().flat_map(|multiples| signs.iter().map(|sign| sign * multiples[1]));
                    units.flat_map(|unit| (0..n).map(move |shift| (unit, shift))).all(|(unit, shift)| {
                        (0..n).fold(0, |image, bit| image | (word >> ((bit * unit + shift) % n) & 1) << bit)
                            >= word
                    })
                };
                let expected: Vec<_> = words.iter().copied().filter(is_least).collect();
                let opening = all.opening(base, depth);
                for level in levels() {
                    all.level = level;
                    assert_eq!(all.sift(opening, words.iter().copied()), expected, "n = {n}, {level:?}");
                }
                passed += expected.len();
                failed += words.len() - expected.len();
            });
        }
        assert!(passed > 500 && failed > 500, "{passed} and {failed}");
    }
}
