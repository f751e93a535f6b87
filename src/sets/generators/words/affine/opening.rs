//! Compares the images of words that open alike with those words, one word at a time.
//!
//! A word is given as its *gaps*, the complement. A bit of a mask stands for one rotation of an image.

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

/// How to compare the images with one bit of the opening.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub is_one: bool,
    /// The turn that brings an image's bit to its run of zeros, read forward.
    pub down: u32,
    /// The same, read backward.
    pub up: u32,
}

impl Opening {
    /// The rotations that find the image's long runs of zeros. ANDing the gaps with a rotated copy leaves a bit
    /// where two gaps are neighbours in the image, and doing so again doubles the run. For a run of 5 the
    /// turns are 1, 2 and 1 strides: runs of 2, then 4, then 5.
    #[inline(always)]
    pub(super) fn doubling(self, multiples: &[usize], mut turn: impl FnMut(u32)) {
        let mut length = 1;
        while length < self.zeros {
            let more = length.min(self.zeros - length);
            turn(multiples[more] as u32);
            length += more;
        }
    }

    #[inline(always)]
    pub(super) fn step(self, place: usize, multiples: &[usize]) -> Step {
        Step {
            is_one: self.word >> (self.n - 1 - place) & 1 == 1,
            down: multiples[place] as u32,
            up: (self.n - multiples[place + 1 - self.zeros]) as u32,
        }
    }

    #[inline(always)]
    fn turned(self, gaps: u64, by: u32) -> u64 {
        gaps << by | gaps >> (self.n as u32 - by)
    }

    /// Whether a word has an image under one multiplier that is less than the opening.
    #[inline(always)]
    pub(super) fn is_beaten(self, gaps: u64, multiples: &[usize]) -> bool {
        let mut forward = gaps;
        self.doubling(multiples, |by| forward &= self.turned(forward, by));
        let mut backward = if self.inversion { forward } else { 0 };
        let mut less = 0;
        for place in self.zeros..self.length {
            let Step { is_one, down, up } = self.step(place, multiples);
            let down = forward & self.turned(gaps, down);
            let up = backward & self.turned(gaps, up);
            if is_one {
                less |= down | up;
            } else {
                forward = down;
                backward = up;
            }
        }
        less != 0
    }

    /// Goes on past the opening with one word: whether a rotation that has tied so far turns out less.
    #[inline(never)]
    pub(super) fn loses_tie(&self, [gaps, mut forward, mut backward]: [u64; 3], multiples: &[usize]) -> bool {
        for place in self.length..self.n {
            let Step { down, up, .. } = self.step(place, multiples);
            let down = self.turned(gaps, down);
            let up = self.turned(gaps, up);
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
}
