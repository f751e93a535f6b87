//! Multiplications as a filter on the words that are least under T or TI.
//!
//! The images of a word under a multiplier read it with a stride. An image is less if it has a zero
//! where the word has a one, and zeros wherever the word has them before that. Neighbours in the list
//! share their first bits, so one sequence of shifts puts that question to all rotations of many words.

use num_traits::PrimInt;

use super::sieve::vectorised;
use super::tails::reversed;
use crate::numbers::beyond_reflection;

/// How many words are tested together. The page is built for size, and there the compiler makes no vectors.
const LANES: usize = if cfg!(target_arch = "wasm32") { 1 } else { 16 };
/// How many bits after the opening zeros are compared in this way. Few images tie for longer.
const DEPTH: usize = 7;

pub(super) struct Multiplications {
    n: usize,
    inversion: bool,
    /// For each multiplier that needs its own test, its multiples mod n.
    strides: Vec<Vec<usize>>,
    narrow: Vec<u32>,
    wide: Vec<u64>,
}

/// The first bits of some words: a run of zeros, and what follows it.
#[derive(Clone, Copy)]
struct Opening {
    n: usize,
    inversion: bool,
    zeros: usize,
    length: usize,
    /// One of the words.
    word: u64,
    /// Whether the words are whole, so that a tie can be settled. Otherwise it passes.
    is_whole: bool,
}

impl Opening {
    /// For each word, given as its `gaps` (the complement), the rotations of its image that are less
    /// within the opening, and those that are at most equal.
    #[inline(always)]
    fn compare<T: PrimInt, const L: usize>(self, gaps: [T; L], multiples: &[usize]) -> [[T; L]; 2] {
        let Self { n, zeros, .. } = self;
        let meet = |mut kept: [T; L], with: [T; L], by: usize| {
            for (kept, with) in kept.iter_mut().zip(with) {
                *kept = *kept & (with << by | with >> (n - by));
            }
            kept
        };
        let join = |mut a: [T; L], b: [T; L]| {
            a.iter_mut().zip(b).for_each(|(a, b)| *a = *a | b);
            a
        };
        let (mut runs, mut length) = (gaps, 1);
        while length < zeros {
            let more = length.min(zeros - length);
            (runs, length) = (meet(runs, runs, multiples[more]), length + more);
        }
        let (mut forward, mut less) = (runs, [T::zero(); L]);
        let mut backward = if self.inversion { runs } else { less };
        for place in zeros..self.length {
            let (down, up) = (
                meet(forward, gaps, multiples[place]),
                meet(backward, gaps, n - multiples[place + 1 - zeros]),
            );
            if self.word >> (n - 1 - place) & 1 == 1 {
                less = join(less, join(down, up));
            } else {
                (forward, backward) = (down, up);
            }
        }
        [less, join(forward, backward)]
    }

    /// Keeps the words that no multiplier makes less. They are given as their complements.
    #[inline(always)]
    fn sift<T: PrimInt + Into<u64>>(self, gaps: &mut Vec<T>, strides: &[Vec<usize>]) {
        let (n, mut count) = (self.n, gaps.len());
        gaps.resize(count + LANES, T::zero());
        for multiples in strides {
            let (all, mut kept) = (count, 0);
            gaps[all..][..LANES].fill(T::zero());
            for first in (0..all).step_by(LANES) {
                let group: [T; LANES] = gaps[first..][..LANES].try_into().unwrap_or([T::zero(); LANES]);
                let [less, tied] = self.compare(group, multiples);
                let mut passes = less.map(|less| u32::from(less.is_zero()));
                if self.is_whole
                    && passes
                        .iter()
                        .zip(tied)
                        .fold(0, |any, (passes, tied)| any | passes & u32::from(!tied.is_zero()))
                        != 0
                {
                    for lane in (0..LANES).filter(|&lane| !tied[lane].is_zero() && less[lane].is_zero()) {
                        let word = group[lane].into() ^ u64::MAX >> (64 - n);
                        let image = (0..n).fold(0, |image, bit| image | (word >> multiples[bit] & 1) << bit);
                        passes[lane] = u32::from(!has_smaller_image(n, image, word, self.inversion));
                    }
                }
                let (place, mut taken) = (&mut gaps[kept..][..LANES], 0);
                for (gaps, passes) in group.into_iter().zip(passes) {
                    place[taken] = gaps;
                    taken += passes as usize;
                }
                // The padding has no gaps, and so passes.
                kept += taken - (first + LANES).saturating_sub(all);
            }
            count = kept;
        }
        gaps.truncate(count);
    }
}

impl Multiplications {
    /// `None` if the group has no such multiplier.
    pub(super) fn new(n: usize, multipliers: &[usize]) -> Option<Self> {
        let strides =
            beyond_reflection(n, multipliers).map(|unit| (0..n).map(|times| times * unit % n).collect());
        let inversion = multipliers.contains(&(n - 1));
        Some(Self { n, inversion, strides: strides.collect(), narrow: Vec::new(), wide: Vec::new() })
            .filter(|all| !all.strides.is_empty())
    }

    /// For a word that is neither empty nor full, with so many bits after the zeros.
    fn opening(&self, word: u64, more: usize) -> Opening {
        let (n, zeros) = (self.n, word.leading_zeros() as usize + self.n - 64);
        Opening { n, inversion: self.inversion, zeros, length: n.min(zeros + more), word, is_whole: true }
    }

    /// Whether all words that differ from `base` ≠ 0 only in their lowest `free` bits surely have a smaller image.
    pub(super) fn rule_out(&self, base: u64, free: usize) -> bool {
        let (opening, gaps) = (self.opening(base, 3), !base >> free << free & u64::MAX >> (64 - self.n));
        let opening = Opening { length: opening.length.min(self.n - free), ..opening };
        self.strides.iter().any(|multiples| opening.compare([gaps], multiples)[0] != [0])
    }

    /// Those of the `tails` of `m` bits that may follow a `head` ≠ 0 as long, whatever lies between.
    pub(super) fn suiting(
        &mut self,
        head: u64,
        m: usize,
        tails: &[u16],
    ) -> impl Iterator<Item = u16> + use<'_> {
        let (opening, ones) = (
            self.opening(head << (self.n - m), DEPTH),
            head << (self.n - m) | ((1 << (self.n - m)) - (1 << m)),
        );
        let opening = Opening { length: opening.length.min(m), is_whole: false, ..opening };
        self.sift(opening, tails.iter().map(|&tail| ones | u64::from(tail)))
            .iter()
            .map(move |word| (word % (1 << m)) as u16)
    }

    /// Drops those of the ascending words from `start` on that a multiplier makes less.
    pub(super) fn keep_least(&mut self, words: &mut Vec<u64>, start: usize) {
        let (mut taken, mut kept) = (start, start);
        while let Some(&word) = words.get(taken) {
            let opening = self.opening(word, DEPTH);
            let free = self.n - opening.length;
            let alike = words[taken..].partition_point(|other| other >> free == word >> free);
            let least = self.sift(opening, words[taken..][..alike].iter().copied());
            words[kept..][..least.len()].copy_from_slice(least);
            (taken, kept) = (taken + alike, kept + least.len());
        }
        words.truncate(kept);
    }

    /// Works in the narrowest lanes that hold a word.
    fn sift(&mut self, opening: Opening, words: impl Iterator<Item = u64>) -> &[u64] {
        let Self { strides, narrow, wide, .. } = self;
        let all = u64::MAX >> (64 - opening.n);
        wide.clear();
        if opening.n <= 32 {
            narrow.extend(words.map(|word| (word ^ all) as u32));
            vectorised(
                #[inline(always)]
                || opening.sift(narrow, strides),
            );
        } else {
            wide.extend(words.map(|word| word ^ all));
            vectorised(
                #[inline(always)]
                || opening.sift(wide, strides),
            );
        }
        wide.extend(narrow.drain(..).map(u64::from));
        wide.iter_mut().for_each(|gaps| *gaps ^= all);
        wide
    }
}

/// Whether a rotation of `other`, or with `inversion` a reflection, is less than `word`.
///
/// All rotations are compared at once, from the top bit down: a bit of `tied` stands for the
/// rotation that starts there and has equalled `word` so far.
#[inline]
pub(super) fn has_smaller_image(n: usize, other: u64, word: u64, inversion: bool) -> bool {
    let all = u64::MAX >> (64 - n);
    let (mut down, mut up) = (other, other);
    let (mut tied_down, mut tied_up) = (all, if inversion { all } else { 0 });
    let mut wanted = reversed(word, n);
    for _ in 0..n {
        let one = (wanted & 1).wrapping_neg();
        if (tied_down & !down | tied_up & !up) & one != 0 {
            return true;
        }
        tied_down &= !(down ^ one);
        tied_up &= !(up ^ one);
        if tied_down | tied_up == 0 {
            break;
        }
        down = (down << 1 | down >> (n - 1)) & all;
        up = (up >> 1 | up << (n - 1)) & all;
        wanted >>= 1;
    }
    false
}
