//! The tails that may follow one head, with what is needed to finish the test of each.

/// The longest tail: a tail and a bound on it must fit a signed number of 16 bits.
pub(super) const LONGEST: usize = 14;
/// How many tails are tested together.
pub(super) const LANES: usize = 8;

/// The ascending tails of one weight, in columns. A group of entries that fail every test follows them.
#[derive(Clone, Default)]
pub(super) struct Table {
    length: usize,
    tails: Vec<u16>,
    /// Each tail reversed.
    mirrors: Vec<u16>,
    /// Bit j: its first j bits, reversed, equal the first j bits of the head.
    ties: Vec<u16>,
    /// Bit j: the same, and its other bits are greater than their own reversal.
    greater: Vec<u16>,
}

impl Table {
    #[inline]
    pub(super) fn tails(&self) -> &[u16] {
        &self.tails[..self.length]
    }

    /// Keeps only these of its tails, which come in its order.
    pub(super) fn keep(&mut self, wanted: impl Iterator<Item = u16>) {
        let mut from = 0;
        let mut kept = 0;
        for tail in wanted {
            from += self.tails[from..].iter().take_while(|&&other| other != tail).count();
            for column in [&mut self.tails, &mut self.mirrors, &mut self.ties, &mut self.greater] {
                column[kept] = column[from];
            }
            kept += 1;
        }
        self.end_at(kept);
    }

    fn end_at(&mut self, length: usize) {
        // As a signed number this is below every bound.
        self.mirrors[length..][..LANES].fill(u16::MAX);
        self.length = length;
    }

    /// The four columns from index `from` on, some lanes at a time.
    #[inline]
    pub(super) fn groups(&self, from: usize) -> impl Iterator<Item = [[u16; LANES]; 4]> {
        let end = self.length + LANES - 1;
        let tails = self.tails[from..end].as_chunks().0;
        let mirrors = self.mirrors[from..end].as_chunks().0;
        let ties = self.ties[from..end].as_chunks().0;
        let greater = self.greater[from..end].as_chunks().0;
        (tails.iter().zip(mirrors).zip(ties).zip(greater)).map(|(((a, b), c), d)| [*a, *b, *c, *d])
    }
}

/// A tail, with what is known of it whatever the head.
#[derive(Clone, Copy)]
struct Entry {
    tail: u16,
    mirror: u16,
    /// Bit j: its bits after the first j are greater than their own reversal.
    greater: u16,
}

pub(super) struct Tails {
    m: usize,
    inversion: bool,
    /// Every tail by weight, ascending.
    all: Vec<Vec<Entry>>,
    head: Option<u64>,
    /// By tail: whether each of its suffixes is greater than the head's prefix of that length.
    rises: Vec<bool>,
    /// By reversed tail: its ties with the head, and [`LOSES`] if a reflection beats the head.
    ties: Vec<u16>,
    /// The tails that suit the head, by weight, filtered when first asked for.
    suited: Vec<Table>,
    /// Bit w: the table of weight w is that of the present head.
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
        for tail in 0..1u16 << m {
            let mirror = tail.reverse_bits() >> (16 - m);
            let greater =
                (1..m).fold(0, |bits, j| bits | u16::from(tail & ((1 << (m - j)) - 1) > mirror >> j) << j);
            all[tail.count_ones() as usize].push(Entry { tail, mirror, greater });
        }
        let rises = vec![true; 1 << m];
        let ties = vec![0; 1 << m];
        Self {
            m,
            inversion,
            all,
            head: None,
            rises,
            ties,
            suited: vec![Table::default(); m + 1],
            is_filtered: 0,
        }
    }

    /// The tails of this weight that no image starting in them rules out for `head`. A new
    /// table passes through `refine` first.
    #[inline]
    pub(super) fn after(&mut self, head: u64, weight: usize, refine: impl FnOnce(&mut Table)) -> &Table {
        if self.head != Some(head) {
            self.compare_with(head);
        }
        if self.is_filtered >> weight & 1 == 0 {
            self.filter(weight);
            refine(&mut self.suited[weight]);
        }
        &self.suited[weight]
    }

    /// Fills `rises` and `ties` for a new head.
    ///
    /// A word of j bits inherits the verdict on its last j − 1, so each table grows by doubling: copy it,
    /// then rule out the words of j bits that lose to the head's first j.
    fn compare_with(&mut self, head: u64) {
        self.head = Some(head);
        self.is_filtered = 0;
        self.rises[0] = true;
        self.ties[0] = 0;
        for length in 1..=self.m {
            let half = 1 << (length - 1);
            let start = (head >> (self.m - length)) as usize;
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
        let all = &self.all[weight];
        let table = &mut self.suited[weight];
        let mut kept = 0;
        let [tails, mirrors, ties, greater] =
            [&mut table.tails, &mut table.mirrors, &mut table.ties, &mut table.greater].map(|column| {
                column.resize(all.len() + LANES, 0);
                &mut column[..all.len() + LANES]
            });
        for &Entry { tail, mirror, greater: own_greater } in all {
            let own_ties = self.ties[usize::from(mirror)];
            // Each tail is written, and one that fails is overwritten by the next. That saves a branch.
            tails[kept] = tail;
            mirrors[kept] = mirror;
            ties[kept] = own_ties;
            greater[kept] = own_ties & own_greater;
            kept += usize::from(self.rises[usize::from(tail)] & (own_ties & LOSES == 0));
        }
        table.end_at(kept);
    }
}
