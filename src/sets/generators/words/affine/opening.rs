//! Compares the images of words that open alike with those words, in portable code.
//!
//! A word is given as its *gaps*, the complement. A bit of a mask stands for one rotation of an image.

use num_traits::PrimInt;

/// How many words are tested together. The page is built for size, and there the compiler makes no vectors.
const LANES: usize = if cfg!(target_arch = "wasm32") { 1 } else { 16 };

/// The first bits of some words: a run of zeros, and what follows it.
#[derive(Clone, Copy)]
pub(super) struct Opening {
    pub n: usize,
    pub inversion: bool,
    pub zeros: usize,
    pub length: usize,
    /// One of the words.
    pub word: u64,
    /// Whether the words are whole, so that a tie can be settled. Otherwise it passes.
    pub is_whole: bool,
}

/// How the rotations of each word's image compare with the opening: a bit for each rotation.
pub(super) struct Comparison<T, const L: usize> {
    /// Those that are less, read either way.
    pub less: [T; L],
    /// Those that are at most equal, read forward.
    forward: [T; L],
    /// The same, read backward.
    backward: [T; L],
}

impl Opening {
    /// The rotations that find the image's long runs of zeros. ANDing the gaps with a rotated copy leaves a bit
    /// where two gaps are neighbours in the image, and doing so again doubles the run. For a run of 5 the
    /// turns are 1, 2 and 1 strides: runs of 2, then 4, then 5.
    #[inline(always)]
    pub(super) fn doubling(self, multiples: &[usize], mut turn: impl FnMut(usize)) {
        let mut length = 1;
        while length < self.zeros {
            let more = length.min(self.zeros - length);
            turn(multiples[more]);
            length += more;
        }
    }

    /// The turns that bring an image's bit at `place` to its run of zeros, read forward and backward.
    #[inline(always)]
    pub(super) fn turns(self, place: usize, multiples: &[usize]) -> [usize; 2] {
        [multiples[place], self.n - multiples[place + 1 - self.zeros]]
    }

    #[inline(always)]
    pub(super) fn has_one_at(self, place: usize) -> bool {
        self.word >> (self.n - 1 - place) & 1 == 1
    }

    /// Compares the images of some words under one multiplier with the opening.
    #[inline(always)]
    pub(super) fn compare<T: PrimInt, const L: usize>(
        self,
        gaps: [T; L],
        multiples: &[usize],
    ) -> Comparison<T, L> {
        let meet = |mut kept: [T; L], with: [T; L], by: usize| {
            for (kept, with) in kept.iter_mut().zip(with) {
                *kept = *kept & (with << by | with >> (self.n - by));
            }
            kept
        };
        let join = |mut a: [T; L], b: [T; L]| {
            a.iter_mut().zip(b).for_each(|(a, b)| *a = *a | b);
            a
        };
        let mut forward = gaps;
        let mut less = [T::zero(); L];
        self.doubling(multiples, |by| forward = meet(forward, forward, by));
        let mut backward = if self.inversion { forward } else { less };
        for place in self.zeros..self.length {
            let [down, up] = self.turns(place, multiples);
            let down = meet(forward, gaps, down);
            let up = meet(backward, gaps, up);
            if self.has_one_at(place) {
                less = join(less, join(down, up));
            } else {
                forward = down;
                backward = up;
            }
        }
        Comparison { less, forward, backward }
    }

    /// Goes on past the opening with one word: whether a rotation that has tied so far turns out less.
    #[inline(never)]
    pub(super) fn loses_tie(&self, [gaps, mut forward, mut backward]: [u64; 3], multiples: &[usize]) -> bool {
        let turned = |by: usize| gaps << by | gaps >> (self.n - by);
        for place in self.length..self.n {
            let [down, up] = self.turns(place, multiples);
            let down = turned(down);
            let up = turned(up);
            // All ones if the word has a one here.
            let one = (gaps >> (self.n - 1 - place) & 1).wrapping_sub(1);
            let less = (forward & down | backward & up) & one;
            forward &= down | one;
            backward &= up | one;
            if less != 0 || forward | backward == 0 {
                return less != 0;
            }
        }
        false
    }

    /// Keeps the words that no multiplier makes less.
    pub(super) fn sift<T: PrimInt + Into<u64>>(self, gaps: &mut Vec<T>, strides: &[Vec<usize>]) {
        let mut count = gaps.len();
        gaps.resize(count + LANES, T::zero());
        for multiples in strides {
            let all = count;
            let mut kept = 0;
            gaps[all..][..LANES].fill(T::zero());
            for first in (0..all).step_by(LANES) {
                let group: [T; LANES] = gaps[first..][..LANES].try_into().unwrap_or([T::zero(); LANES]);
                let Comparison { less, forward, backward } = self.compare(group, multiples);
                for lane in 0..LANES {
                    let mut passes = less[lane].is_zero();
                    if self.is_whole & passes & !(forward[lane] | backward[lane]).is_zero() {
                        passes = !self.loses_tie(
                            [group[lane].into(), forward[lane].into(), backward[lane].into()],
                            multiples,
                        );
                    }
                    gaps[kept] = group[lane];
                    kept += usize::from(passes);
                }
            }
            // The padding has no gaps, so it has passed and was counted. Take it off again.
            count = kept - (all.next_multiple_of(LANES) - all);
        }
        gaps.truncate(count);
    }
}
