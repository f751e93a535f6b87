//! The tails that may follow one head, with what is needed to finish the test of each.

/// The longest tail: a reversed tail and a carry bit must fit in 16 bits.
pub(super) const LONGEST: usize = 14;

/// One tail of `m` bits, packed so that an addition and a mask decide it.
///
/// | bits | content |
/// |---|---|
/// | 0..16 | 2¹⁵ − 1 − the tail reversed |
/// | 16..32 | bit j: its first j bits, reversed, equal the first j bits of the head |
/// | 32..48 | bit j: the same, and its other bits are greater than their own reversal |
/// | 48..64 | the tail |
#[derive(Clone, Copy)]
pub(super) struct Entry(u64);

const CARRY: u64 = 1 << 15;

/// What a prefix asks of a tail.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    least_mirror: u64,
    forbidden: u64,
}

impl Demand {
    /// The tail reversed must be at least `least_mirror`. A tie of j bits with the head is fatal
    /// if bit j of `lost` is set, and left to the tail's other bits if bit j of `open` is.
    pub(super) fn new(least_mirror: u64, lost: u64, open: u64) -> Self {
        Self { least_mirror, forbidden: CARRY | lost << 16 | open << 32 }
    }
}

impl Entry {
    #[inline]
    pub(super) fn tail(self) -> u64 {
        self.0 >> 48
    }

    #[inline]
    pub(super) fn mirror(self) -> u64 {
        CARRY - 1 - (self.0 & 0xffff)
    }

    #[inline]
    pub(super) fn meets(self, demand: Demand) -> bool {
        (self.0 + demand.least_mirror) & demand.forbidden == 0
    }
}

pub(super) struct Tails {
    m: usize,
    inversion: bool,
    /// Every tail by weight, ascending, with no tie marked and every "greater" bit.
    all: Vec<Vec<Entry>>,
    head: Option<u64>,
    /// By tail: whether each of its suffixes is greater than the head's prefix of that length.
    rises: Vec<bool>,
    /// By reversed tail: its ties with the head, and [`LOSES`] if a reflection beats the head.
    ties: Vec<u16>,
    /// The tails that suit the head, by weight, filtered when first asked for.
    suited: Vec<Vec<Entry>>,
    is_filtered: u32,
}

const LOSES: u16 = 1;

/// The lowest `length` bits of `word` in reverse order.
#[inline]
pub(super) fn reversed(word: u64, length: usize) -> u64 {
    word.reverse_bits() >> (64 - length)
}

impl Tails {
    pub(super) fn new(m: usize, inversion: bool) -> Self {
        let mut all = vec![Vec::new(); m + 1];
        for tail in 0..1u64 << m {
            let mirror = reversed(tail, m);
            let greater = (1..m).filter(|j| tail & ((1 << (m - j)) - 1) > mirror >> j);
            let greater = greater.fold(0, |bits, j| bits | 1 << j);
            all[tail.count_ones() as usize].push(Entry(tail << 48 | greater << 32 | (CARRY - 1 - mirror)));
        }
        let (rises, ties) = (vec![true; 1 << m], vec![0; 1 << m]);
        Self { m, inversion, all, head: None, rises, ties, suited: vec![Vec::new(); m + 1], is_filtered: 0 }
    }

    /// The ascending tails of this weight that no image starting in them rules out for `head`.
    #[inline]
    pub(super) fn after(&mut self, head: u64, weight: usize) -> &[Entry] {
        if self.head != Some(head) {
            self.compare_with(head);
        }
        if self.is_filtered >> weight & 1 == 0 {
            self.filter(weight);
        }
        &self.suited[weight]
    }

    /// A word of j bits inherits the verdict on its last j − 1, so each table grows by doubling.
    fn compare_with(&mut self, head: u64) {
        (self.head, self.is_filtered) = (Some(head), 0);
        (self.rises[0], self.ties[0]) = (true, 0);
        for length in 1..=self.m {
            let (half, start) = (1 << (length - 1), (head >> (self.m - length)) as usize);
            self.rises.copy_within(..half, half);
            self.rises[..=start].fill(false);
            if self.inversion {
                self.ties.copy_within(..half, half);
                self.ties[..start].fill(LOSES);
                self.ties[start] |= 1 << length;
            }
        }
    }

    fn filter(&mut self, weight: usize) {
        self.is_filtered |= 1 << weight;
        let (all, suited) = (&self.all[weight], &mut self.suited[weight]);
        suited.resize(all.len(), Entry(0));
        let mut kept = 0;
        for &entry in all {
            let ties = self.ties[entry.mirror() as usize];
            let wide = u64::from(ties);
            suited[kept] = Entry(entry.0 & !((!wide & 0xffff) << 32) | wide << 16);
            kept += usize::from(self.rises[entry.tail() as usize] & (ties & LOSES == 0));
        }
        suited.truncate(kept);
    }
}
