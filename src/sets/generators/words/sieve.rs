//! The inner loop: which tails of a table may end a prefix. One source serves SSE, AVX2, AVX-512, NEON and wasm.

use fearless_simd::{mask16x16, prelude::*, u16x8, u16x32, u64x8};

use super::tails::{Groups, Table};
use super::vectors::{LANES, choice, half, pack, room};

/// The most tails of one weight: a power of two above C(13, 6).
const MOST: usize = 2048;

/// What a prefix asks of a tail.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Demand {
    /// The least that the tail may be when reversed.
    pub least_mirror: i16,
    /// Bit j: a tie of j bits with the head is fatal.
    pub lost: u16,
    /// Bit j: such a tie is left to the tail's other bits.
    pub open: u16,
    pub echoes: Echoes,
}

/// The palindromes that leave fewer than m bits of a prefix, so that what follows them goes on into the tail.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Echoes {
    /// Bit b: such a palindrome leaves b bits of the prefix.
    pub leaving: u16,
    /// The last m bits of the prefix.
    pub end: u16,
    pub m: usize,
}

impl Demand {
    #[inline(always)]
    fn met_in_half<S: Simd>(self, simd: S, groups: &Groups, group: usize, which: usize) -> mask16x16<S> {
        let ties = half(simd, &groups.ties[group], which);
        let greater = half(simd, &groups.greater[group], which);
        let mirrors = half(simd, &groups.mirrors[group], which).cast_signed();
        (ties & self.lost | greater & self.open).simd_eq(0) & mirrors.simd_gt(self.least_mirror - 1)
    }

    /// A bit for each tail of a group that meets it.
    #[inline(always)]
    fn met_in<S: Simd>(self, simd: S, groups: &Groups, group: usize) -> u32 {
        choice(self.met_in_half(simd, groups, group, 0), self.met_in_half(simd, groups, group, 1))
    }
}

impl Echoes {
    /// A bit for each tail of a group that, reversed, is less than the m bits of the word after such a palindrome.
    #[inline(always)]
    fn failed_in<S: Simd>(mut self, simd: S, groups: &Groups, group: usize) -> u32 {
        let tails = u16x32::load_array_ref(simd, &groups.tails[group]);
        let mirrors = u16x32::load_array_ref(simd, &groups.mirrors[group]).cast_signed();
        let mut failed = 0;
        while self.leaving != 0 {
            let left = self.leaving.trailing_zeros();
            let next = tails >> left | (self.end & ((1 << left) - 1)) << (self.m as u32 - left);
            let (first, second) = (mirrors - next.cast_signed()).split();
            failed |= choice(first.simd_lt(0), second.simd_lt(0));
            self.leaving &= self.leaving - 1;
        }
        failed
    }
}

/// The tails that end one prefix.
pub(super) struct Batch {
    tails: Box<[u16; MOST + LANES]>,
    count: usize,
    /// Their words, where they are made before they are copied.
    words: Vec<[u64; 8]>,
}

/// The page is built for size, and there the compiler makes no vectors of a plain loop.
const WIDENS_BY_HAND: bool = cfg!(target_arch = "wasm32");

impl Batch {
    pub(super) fn new() -> Self {
        Self {
            tails: Box::new([0; MOST + LANES]),
            count: 0,
            words: vec![[0; 8]; if WIDENS_BY_HAND { MOST / 8 } else { 0 }],
        }
    }

    /// Takes the tails from index `from` on that meet the demand.
    #[inline(always)]
    pub(super) fn sieve<S: Simd>(&mut self, simd: S, table: &Table, from: usize, demand: Demand) {
        let groups = table.groups();
        let out = &mut *self.tails;
        let mut wanted = u32::MAX << (from % LANES);
        let mut kept = 0;
        let mut group = from / LANES;
        while group < groups.tails.len() {
            let mut passing = wanted & demand.met_in(simd, &groups, group);
            if demand.echoes.leaving != 0 {
                passing &= !demand.echoes.failed_in(simd, &groups, group);
            }
            pack(simd, &groups.tails[group], passing, room(out, kept % MOST));
            kept += passing.count_ones() as usize;
            wanted = u32::MAX;
            group += 1;
        }
        self.count = kept;
    }

    /// Adds a word for each tail, which has the bits of `base` too.
    #[inline(always)]
    pub(super) fn append_to<S: Simd>(&mut self, simd: S, base: u64, records: &mut Vec<u64>) {
        if !WIDENS_BY_HAND {
            return records.extend(self.tails[..self.count].iter().map(|&tail| base | u64::from(tail)));
        }
        let (eights, words) = (self.tails.as_chunks().0, self.words.as_mut_slice());
        let base = u64x8::splat(simd, base);
        let mut place = 0;
        while 8 * place < self.count {
            let (low, high) = u16x8::load_array_ref(simd, &eights[place]).widen();
            let (low, high) = low.combine(high).widen();
            (low.combine(high) | base).store_array(&mut words[place]);
            place += 1;
        }
        records.extend_from_slice(words.as_flattened().split_at(self.count).0);
    }
}

/// The browser tests compare the wasm build with the command line, over whole lists.
#[cfg(test)]
mod tests {
    use fearless_simd::dispatch;
    use proptest::prelude::*;

    use super::super::tails::Tails;
    use super::*;
    use crate::processor::levels;
    use crate::properties::check;

    /// The same, one tail at a time.
    fn plainly(table: &Table, from: usize, demand: Demand) -> Vec<u16> {
        let Groups { tails, mirrors, ties, greater } = table.groups();
        let [tails, mirrors, ties, greater] = [tails, mirrors, ties, greater].map(<[_]>::as_flattened);
        let Echoes { leaving, end, m } = demand.echoes;
        let passes = |&place: &usize| {
            let word = u32::from(end) << m | u32::from(tails[place]);
            let mirror = u32::from(mirrors[place]);
            ties[place] & demand.lost | greater[place] & demand.open == 0
                && mirror >= demand.least_mirror as u32
                && (0..m).all(|left| leaving >> left & 1 == 0 || mirror >= (word >> left) % (1 << m))
        };
        (from..table.tails().len()).filter(passes).map(|place| tails[place]).collect()
    }

    #[test]
    fn each_level_keeps_the_tails_that_meet_the_demand() {
        // A quarter of the bits are set, so that many tails pass.
        let sparse = || (0..1u16 << 14, 0..1u16 << 14).prop_map(|(a, b)| a & b);
        let demands = [sparse(), sparse(), sparse(), sparse(), sparse()].prop_map(
            |[least, lost, open, leaving, end]| {
                let echoes = Echoes { leaving: leaving & lost, end, m: 14 };
                Demand { least_mirror: least as i16, lost, open, echoes }
            },
        );
        let cases = (0..800u64, 0..=14usize, demands, any::<prop::sample::Index>());
        let mut all: Vec<_> =
            levels().into_iter().map(|level| (level, Tails::new(14, true, false))).collect();
        let mut batch = Batch::new();
        let mut passed = 0;
        check(2000, cases, |(head, weight, demand, from)| {
            for (level, tails) in &mut all {
                let table = dispatch!(*level, simd => tails.after(simd, head, weight, |_| {}));
                let from = from.index(table.tails().len() + 1);
                dispatch!(*level, simd => batch.sieve(simd, table, from, demand));
                assert_eq!(batch.tails[..batch.count], plainly(table, from, demand), "{level:?}");
                passed += batch.count;
            }
        });
        assert!(passed > 10_000);
    }
}
