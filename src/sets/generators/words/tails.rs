//! The tails that may follow one head, with what is needed to finish the test of each.

use fearless_simd::{i16x32, prelude::*, u16x32};

use super::vectors::{LANES, Lanes, choice, pack, room};

/// The longest tail: a tail and a bound on it must fit a signed number of 16 bits.
pub(super) const LONGEST: usize = 14;
/// As a signed number this is below every bound, so a tail with this mirror fails every test.
const NO_MIRROR: u16 = u16::MAX;

/// The ascending tails of one weight, in columns. Entries that fail every test follow them.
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

/// The columns of a table, in groups of lanes.
pub(super) struct Groups<'a> {
    pub tails: &'a [Lanes],
    pub mirrors: &'a [Lanes],
    pub ties: &'a [Lanes],
    pub greater: &'a [Lanes],
}

impl Table {
    /// Some tails of `m` bits, as if each tied with the head for any number of bits.
    fn of_all(m: usize, tails: Vec<u16>) -> Self {
        let mirror = |tail: u16| tail.reverse_bits() >> (16 - m);
        let greater = |tail: u16| {
            (1..m).fold(0, |bits, j| bits | u16::from(tail & ((1 << (m - j)) - 1) > mirror(tail) >> j) << j)
        };
        let mut table = Self {
            length: tails.len(),
            mirrors: tails.iter().copied().map(mirror).collect(),
            ties: vec![u16::MAX; tails.len()],
            greater: tails.iter().copied().map(greater).collect(),
            tails,
        };
        table.make_room(table.length);
        table
    }

    fn make_room(&mut self, length: usize) {
        for column in [&mut self.tails, &mut self.mirrors, &mut self.ties, &mut self.greater] {
            column.resize(length + LANES, 0);
        }
    }

    #[inline(always)]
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

    #[inline(always)]
    fn end_at(&mut self, length: usize) {
        *room(&mut self.mirrors, length) = [NO_MIRROR; LANES];
        self.length = length;
    }

    #[inline(always)]
    pub(super) fn groups(&self) -> Groups<'_> {
        let count = self.length.div_ceil(LANES);
        Groups {
            tails: &self.tails.as_chunks().0[..count],
            mirrors: &self.mirrors.as_chunks().0[..count],
            ties: &self.ties.as_chunks().0[..count],
            greater: &self.greater.as_chunks().0[..count],
        }
    }
}

/// What the tails of a table are compared with.
#[derive(Clone, Copy)]
struct Head {
    bits: u16,
    m: usize,
    inversion: bool,
    is_plain: bool,
}

impl Head {
    /// What follows the head's opening zeros, which are a palindrome. This much of case 3 holds for all its prefixes.
    #[inline(always)]
    fn least_mirror(self) -> i16 {
        if self.is_plain {
            0
        } else {
            (self.bits.wrapping_shl(self.bits.leading_zeros()) >> (16 - self.m)) as i16
        }
    }

    /// A bit for each tail that no image starting in it rules out, and the ties of each. These are cases 2 and 4.
    #[inline(always)]
    fn judge<S: Simd>(self, simd: S, tails: &Lanes, mirrors: &Lanes) -> (u32, u16x32<S>) {
        let tails = u16x32::load_array_ref(simd, tails).cast_signed();
        let mirrors = u16x32::load_array_ref(simd, mirrors).cast_signed();
        // The least margins by which a suffix of the tail, and one of its mirror, exceed the head's prefix.
        let mut forward = i16x32::splat(simd, 1);
        let mut backward = i16x32::splat(simd, 0);
        let mut ties = i16x32::splat(simd, 0);
        let mut prefix = i16x32::splat(simd, self.bits as i16);
        let mut suffix = i16x32::splat(simd, (1 << self.m) - 1);
        for _ in 0..self.m {
            forward = forward.min((tails & suffix) - prefix);
            let margin = (mirrors & suffix) - prefix;
            backward = backward.min(margin);
            // A true lane is −1.
            ties = ties + ties - margin.simd_eq(0).to_vector();
            prefix >>= 1;
            suffix >>= 1;
        }
        if self.inversion {
            forward = forward.min(backward + 1).min(mirrors + (1 - self.least_mirror()));
        }
        let (first, second) = forward.split();
        (choice(first.simd_gt(0), second.simd_gt(0)), (ties + ties).cast_unsigned())
    }

    /// Fills `table` with those of `all` that suit the head.
    #[inline(always)]
    fn filter<S: Simd>(self, simd: S, all: &Table, table: &mut Table) {
        table.make_room(all.length);
        let Groups { tails, mirrors, greater, .. } = all.groups();
        let mut kept = 0;
        for ((tails, mirrors), greater) in tails.iter().zip(mirrors).zip(greater) {
            // The padding is zero, which is not greater than any prefix.
            let (suited, ties) = self.judge(simd, tails, mirrors);
            let greater = ties & u16x32::load_array_ref(simd, greater);
            pack(simd, tails, suited, room(&mut table.tails, kept));
            pack(simd, mirrors, suited, room(&mut table.mirrors, kept));
            pack(simd, ties.as_array(), suited, room(&mut table.ties, kept));
            pack(simd, greater.as_array(), suited, room(&mut table.greater, kept));
            kept += suited.count_ones() as usize;
        }
        table.end_at(kept);
    }
}

pub(super) struct Tails {
    /// By weight.
    all: Vec<Table>,
    head: Head,
    /// The tails that suit the head, by weight, filtered when first asked for.
    suited: Vec<Table>,
    /// Bit w: the table of weight w is that of the present head.
    is_filtered: u32,
}

/// The lowest `length` bits of `word` in reverse order.
#[inline]
pub(super) fn reversed(word: u64, length: usize) -> u64 {
    word.reverse_bits() >> (64 - length)
}

impl Tails {
    pub(super) fn new(m: usize, inversion: bool, is_plain: bool) -> Self {
        // A word that ends with a zero is greater than the rotation that starts there.
        let mut by_weight = vec![Vec::new(); m + 1];
        (1..1u16 << m).step_by(2).for_each(|tail| by_weight[tail.count_ones() as usize].push(tail));
        Self {
            all: by_weight.into_iter().map(|tails| Table::of_all(m, tails)).collect(),
            head: Head { bits: 0, m, inversion, is_plain },
            suited: vec![Table::default(); m + 1],
            is_filtered: 0,
        }
    }

    /// The bits of a tail.
    pub(super) fn length(&self) -> usize {
        self.head.m
    }

    /// The tails of this weight that no image starting in them rules out for `head`. A new
    /// table passes through `refine` first.
    #[inline(always)]
    pub(super) fn after<S: Simd>(
        &mut self,
        simd: S,
        head: u64,
        weight: usize,
        refine: impl FnOnce(&mut Table),
    ) -> &Table {
        if self.head.bits != head as u16 {
            self.head.bits = head as u16;
            self.is_filtered = 0;
        }
        let table = &mut self.suited[weight];
        if self.is_filtered >> weight & 1 == 0 {
            self.is_filtered |= 1 << weight;
            self.head.filter(simd, &self.all[weight], table);
            refine(table);
        }
        table
    }
}
