//! Sets of up to 128 places as machine words, with bit i for note i.
//!
//! A transposition is then a rotation of the word. A prime form begins after a longest gap, so only the few
//! rotations that do are compared. Tests compare each answer with that of the steps, in `form.rs`.

use num_traits::PrimInt;

/// A mask that a machine integer holds.
pub(super) trait Word: PrimInt + Send + Sync + 'static {
    fn from_record(record: &[u64]) -> Self;

    /// Its words, the lowest first.
    fn words(self) -> [u64; 2];
}

impl Word for u64 {
    #[inline]
    fn from_record(record: &[u64]) -> Self {
        record[0]
    }

    #[inline]
    fn words(self) -> [u64; 2] {
        [self, 0]
    }
}

impl Word for u128 {
    #[inline]
    fn from_record(record: &[u64]) -> Self {
        Self::from(record.get(1).copied().unwrap_or(0)) << 64 | Self::from(record[0])
    }

    #[inline]
    fn words(self) -> [u64; 2] {
        [self as u64, (self >> 64) as u64]
    }
}

/// The places of the ones of a word, ascending.
#[inline(always)]
pub(super) fn ones<W: Word>(mut word: W) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(
        #[inline(always)]
        move || {
            if word.is_zero() {
                return None;
            }
            let place = word.trailing_zeros() as usize;
            word = word & (word - W::one());
            Some(place)
        },
    )
}

/// The masks of Zₙ, for an n that fits the word.
#[derive(Clone, Copy)]
pub(super) struct Ring<W> {
    n: usize,
    all: W,
}

impl<W: Word> Ring<W> {
    #[inline]
    pub(super) fn new(n: usize) -> Self {
        Self { n, all: W::max_value() >> (8 * size_of::<W>() - n) }
    }

    /// The transposition that takes `note` to 0.
    #[inline(always)]
    pub(super) fn turned(self, mask: W, note: usize) -> W {
        // Two shifts, since one by the whole width is not allowed.
        (mask >> note | mask << 1 << (self.n - 1 - note)) & self.all
    }

    /// The inversion x → n − 1 − x, which also turns a mask into Collins's code and back.
    #[inline]
    pub(super) fn mirrored(self, mask: W) -> W {
        mask.reverse_bits() >> (8 * size_of::<W>() - self.n)
    }

    #[inline]
    pub(super) fn complement(self, mask: W) -> W {
        mask ^ self.all
    }

    /// Some transposition of the image under x → `unit` · x.
    #[inline]
    pub(super) fn multiplied(self, mask: W, unit: usize) -> W {
        match unit {
            1 => mask,
            _ if unit == self.n - 1 => self.mirrored(mask),
            _ => ones(mask).fold(W::zero(), |image, note| {
                image | W::one() << ((note * unit) as u32 % self.n as u32) as usize
            }),
        }
    }

    /// The transpositions that begin after a longest gap. The empty set has none.
    #[inline(always)]
    fn openings(self, mask: W) -> impl Iterator<Item = W> {
        let mut gaps = self.complement(mask);
        let mut starts = mask;
        loop {
            gaps = self.turned(gaps, self.n - 1);
            if (starts & gaps).is_zero() {
                return ones(starts).map(move |start| self.turned(mask, start));
            }
            starts = starts & gaps;
        }
    }

    /// The least transposition of any multiple by these units: Rahn's prime form.
    #[inline]
    pub(super) fn least(self, mask: W, units: &[usize]) -> W {
        let mut least = mask;
        for &unit in units {
            least = self.openings(self.multiplied(mask, unit)).fold(least, W::min);
        }
        least
    }

    /// The greatest of them. Given a set's code, it is the code of Collins's form.
    #[inline]
    pub(super) fn greatest(self, mask: W, units: &[usize]) -> W {
        self.complement(self.least(self.complement(mask), units))
    }

    /// Forte's prime form, from Rahn's under T or TI. The winner has a note at the lowest place where two differ.
    #[inline]
    pub(super) fn packed_left(self, least: W, units: &[usize]) -> W {
        let mut best = least;
        for &unit in units {
            for rival in self.openings(self.multiplied(least, unit)) {
                let differing = rival ^ best;
                let lowest = differing ^ (differing & differing.saturating_sub(W::one()));
                best = if (rival & lowest).is_zero() { best } else { rival };
            }
        }
        best
    }

    /// How many sets the transpositions and these units make of it.
    #[inline]
    pub(super) fn class_size(self, mask: W, units: &[usize]) -> usize {
        let Some(own) = self.openings(mask).next() else { return 1 };
        let symmetries =
            |&unit| self.openings(self.multiplied(mask, unit)).filter(|&image| image == own).count();
        self.n * units.len() / units.iter().map(symmetries).sum::<usize>()
    }
}
