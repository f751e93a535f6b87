//! The generator for n ≤ 64: every word of a given weight that is the least of its images.
//!
//! A word has a bit for each note, and its images are its transpositions (rotations) and inversions
//! (reflections). `orbits/walk.rs` explains prenecklaces and Lyndon words.
//!
//! A word W is a prefix P of n − m bits and a tail T of m; the first m bits of P are its head.
//! Prefixes come from the prenecklace recursion, tails from a table per head. Each image of W
//! starts in P or in T, and reads forward or backward. The four cases are decided like this:
//!
//! 1. *Forward from P.* A prenecklace of period p admits exactly the tails from its periodic
//!    extension on, which cuts the sorted table at one place. The extension itself is a necklace
//!    only if p divides n, and gets the full test.
//! 2. *Forward from T.* Past the cut W must be a Lyndon word, and those have no border. So each
//!    suffix of T must be greater than the head's prefix of that length. The table holds no others.
//! 3. *Backward from P.* The recursion drops a prefix greater than its reversal. After a
//!    palindrome of i bits the reflection goes on with T reversed, which must not be less than
//!    the bits of W from i on. That is a lower bound on T reversed. If P holds all m bits of the
//!    bound, a tie gets the full test. If not, a tie means that W is symmetric, and it passes.
//! 4. *Backward from T.* If the first j bits of T, reversed, are less than the head's, the table
//!    omits T. If they tie, the reflection goes on with P reversed, against P from bit j on, which
//!    P alone decides. If that ties too, T alone decides. Both verdicts are masks over j.
//!
//! So a tail costs a comparison and two masks, 32 at a time and with no branch.
//!
//! ```text
//! 0001 0100 1011    n = 12, m = 4
//! head      tail    the prefix is the first eight bits
//! ```
//!
//! Sources: Ruskey and Sawada, *An Efficient Algorithm for Generating Necklaces with Fixed Density* (1999), and
//! Sawada, *Generating Bracelets in Constant Amortized Time* (2001), for the recursion and the test of reversals.
//! The tables of tails are our own.

mod affine;
mod images;
mod sieve;
mod tails;
mod vectors;

use fearless_simd::{Level, dispatch, prelude::*, u32x16};

use crate::numbers::binomial;
use crate::orbits::listing::Budget;
use crate::orbits::subsets::{bits_of, mask_of};
use crate::orbits::walk::{Bounds, Density, Walk};
use crate::processor;
use affine::Multiplications;
use images::has_smaller_image;
use sieve::{Batch, Demand, Echoes};
use tails::{Tails, reversed};

pub(super) struct WordWalk {
    n: usize,
    weight: usize,
    /// The length of a tail, and of a head.
    m: usize,
    inversion: bool,
    level: Level,
    /// Entry j masks the first half of a prefix that has lost its first j bits, at the top of a word.
    halves: [u32; 16],
    tails: Tails,
    multiplications: Option<Multiplications>,
    batch: Batch,
}

impl WordWalk {
    /// Needs 2 ≤ n ≤ 64. A plain walk has the tables of the first release, and so counts the same work.
    pub(super) fn new(n: usize, weight: usize, multipliers: &[usize], is_plain: bool) -> Self {
        // Longer tails mean fewer prefixes but larger tables.
        let bits = binomial(n, weight).bits() as usize;
        let m = if is_plain { bits * 5 / 13 } else { (bits * 5 + 4) / 12 };
        let tails =
            Tails::new(m.clamp(1, tails::LONGEST.min(n / 2)), multipliers.contains(&(n - 1)), is_plain);
        Self::with_tails(n, weight, multipliers, tails, processor::level())
    }

    fn with_tails(n: usize, weight: usize, multipliers: &[usize], tails: Tails, level: Level) -> Self {
        let m = tails.length();
        Self {
            n,
            weight,
            m,
            inversion: multipliers.contains(&(n - 1)),
            level,
            halves: std::array::from_fn(|j| !(u32::MAX >> ((n - m).saturating_sub(j) / 2))),
            tails,
            multiplications: Multiplications::new(n, multipliers, level),
            batch: Batch::new(),
        }
    }
}

impl Walk for WordWalk {
    fn run(&mut self, bounds: &Bounds, budget: &mut Budget, records: &mut Vec<u64>) -> Option<Vec<usize>> {
        let word = |bits: &[usize]| mask_of(64, bits.iter().copied())[0];
        let from = word(&bounds.from);
        let to = bounds.to.as_deref().map(word);
        let start = records.len();
        let root = Prefix { word: 0, mirror: 0, length: 1, period: 1, palindromes: 0b10 };
        let last = to.unwrap_or(u64::MAX);
        let mut run = Run { walk: self, from, last, budget, records, stop: None };
        run.extend(root, run.walk.weight, Density { marks: 1, length: 1 });
        let stop = run.stop;

        // The last prefix was finished whole.
        if let Some(to) = to {
            records.truncate(start + records[start..].partition_point(|&word| word < to));
        }
        if let Some(multiplications) = &mut self.multiplications {
            multiplications.keep_least(records, start);
        }
        stop.map(|word| bits_of(&[word]).collect())
    }
}

/// A prenecklace that is not greater than its reversal.
#[derive(Clone, Copy)]
struct Prefix {
    word: u64,
    /// The same bits in reverse order.
    mirror: u64,
    length: usize,
    /// The length of its longest prefix that is a Lyndon word.
    period: usize,
    /// Bit i: its first i bits are a palindrome.
    palindromes: u64,
}

/// What a prefix says of a tail that ties with the head for j bits, in case 4.
struct TieBreaks {
    /// Bit j: the prefix from bit j on is greater than its reversal, so the tail loses.
    lost: u64,
    /// Bit j: they are equal, so the tail's other bits decide.
    open: u64,
}

impl Prefix {
    #[inline(always)]
    fn then(self, bit: u64, period: usize) -> Self {
        let word = self.word << 1 | bit;
        let mirror = self.mirror | bit << self.length;
        let length = self.length + 1;
        let palindromes = self.palindromes | u64::from(word == mirror) << length;
        Self { word, mirror, length, period, palindromes }
    }

    /// The length of the opening run of zeros, which is a longest one.
    #[inline(always)]
    fn zeros(self) -> usize {
        self.length + self.word.leading_zeros() as usize - 64
    }

    /// The length of the run of ones after that.
    #[inline(always)]
    fn first_ones(self) -> usize {
        self.word.wrapping_shl(self.word.leading_zeros()).leading_ones() as usize
    }

    /// The next `m` bits if the period goes on.
    #[inline(always)]
    fn extension(self, m: usize) -> u64 {
        let mut repeated = self.word << (64 - self.period);
        let mut filled = self.period;
        while filled < m {
            repeated |= repeated >> filled;
            filled *= 2;
        }
        repeated >> (64 - m)
    }

    /// The bound of case 3, from the palindromes that leave at least `m` bits of the prefix.
    #[inline(always)]
    fn least_mirror(self, m: usize) -> u64 {
        // A palindrome that ends inside the opening run of zeros asks less than the whole run.
        let zeros = self.zeros();
        let mut palindromes = self.palindromes >> zeros << zeros & ((2 << (self.length - m)) - 1);
        let mut least = 0;
        while palindromes != 0 {
            least = least
                .max(self.word >> (self.length - m - palindromes.trailing_zeros() as usize) & ((1 << m) - 1));
            palindromes &= palindromes - 1;
        }
        least
    }

    /// The other palindromes.
    #[inline(always)]
    fn echoes(self, m: usize) -> Echoes {
        let late = (self.palindromes >> (self.length + 1 - m)) as u16;
        let leaving = if late == 0 { 0 } else { late.reverse_bits() >> (16 - m) };
        Echoes { leaving, end: self.word as u16, m }
    }

    /// Lane j compares the prefix from bit j on with its own reversal. Their first halves decide, and since
    /// n ≤ 64 those lie in the first 32 bits of the prefix and of its mirror.
    #[inline(always)]
    fn tie_breaks<S: Simd>(self, simd: S, halves: &[u32; 16]) -> TieBreaks {
        // Multiplying shifts each lane by its own amount, for which wasm has no instruction.
        const POWERS: [u32; 16] =
            [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];
        let first_bits = |word: u64| u32x16::splat(simd, (word << (64 - self.length) >> 32) as u32);
        let halves = u32x16::load_array_ref(simd, halves);
        let forward = (first_bits(self.word) * u32x16::load_array_ref(simd, &POWERS)) & halves;
        let backward = first_bits(self.mirror) & halves;
        TieBreaks {
            lost: forward.simd_gt(backward).to_bitmask(),
            open: forward.simd_eq(backward).to_bitmask(),
        }
    }
}

/// One slice in progress.
struct Run<'a> {
    walk: &'a mut WordWalk,
    from: u64,
    last: u64,
    budget: &'a mut Budget,
    records: &'a mut Vec<u64>,
    stop: Option<u64>,
}

impl Run<'_> {
    /// Lists the words that add `missing` ones to `prefix`, whose `thinnest` block is given.
    /// Returns whether to go on.
    fn extend(&mut self, prefix: Prefix, missing: usize, thinnest: Density) -> bool {
        let rest = self.walk.n - prefix.length;
        let is_reversible = self.walk.inversion && prefix.mirror < prefix.word;
        if missing > rest || is_reversible || prefix.word < self.from >> rest {
            return true;
        }
        // A word that ends in fewer ones than follow its opening zeros loses to its reflection.
        if self.walk.inversion && missing < rest && missing < prefix.first_ones() {
            return true;
        }
        let least = prefix.word << rest | ((1 << missing) - 1);
        if least > self.last {
            return false;
        }
        self.budget.spend(4);
        if self.budget.is_exhausted(self.records) && prefix.word > self.from >> rest {
            self.stop = Some(least);
            return false;
        }
        if rest == self.walk.m {
            let start = self.records.len();
            self.finish(prefix, missing);
            if prefix.word == self.from >> rest {
                let early = self.records[start..].partition_point(|&word| word < self.from);
                self.records.drain(start..start + early);
            }
            return true;
        }
        // The next bit may not be less than the bit one period back. After a one there is no choice.
        if prefix.word >> (prefix.period - 1) & 1 == 1 {
            return missing == 0 || self.extend(prefix.then(1, prefix.period), missing - 1, thinnest);
        }
        let block = Density { marks: self.walk.weight - missing + 1, length: prefix.length + 1 };
        let thinner = if block.is_below(thinnest) { block } else { thinnest };
        let is_dead_end = missing == 0 || Density { marks: missing - 1, length: rest - 1 }.is_below(thinner);
        self.extend(prefix.then(0, prefix.period), missing, thinner)
            && (is_dead_end || self.extend(prefix.then(1, block.length), missing - 1, thinnest))
    }

    /// Lists the words that end a whole `prefix` with a tail of `weight`.
    #[inline(never)]
    fn finish(&mut self, prefix: Prefix, weight: usize) {
        dispatch!(self.walk.level, simd => self.finish_with(simd, prefix, weight));
    }

    #[inline(always)]
    fn finish_with<S: Simd>(&mut self, simd: S, prefix: Prefix, weight: usize) {
        let WordWalk {
            n,
            m,
            inversion,
            ref halves,
            ref mut tails,
            ref mut batch,
            ref mut multiplications,
            ..
        } = *self.walk;
        let base = prefix.word << m;
        if multiplications
            .as_ref()
            .is_some_and(|multiplications| base != 0 && multiplications.rule_out(base, m))
        {
            return self.budget.spend(50);
        }
        let is_least = |tail: u64| !has_smaller_image(n, base | tail, inversion);
        let fits = |tail: u64| tail.count_ones() as usize == weight;

        let extension = prefix.extension(m);
        if fits(extension) && n.is_multiple_of(prefix.period) && is_least(extension) {
            self.records.push(base | extension);
        }
        let head = prefix.word >> (prefix.length - m);
        let table = tails.after(simd, head, weight, |table| {
            if let Some(multiplications) = multiplications.as_mut().filter(|_| head != 0) {
                table.keep(multiplications.suiting(head, m, table.tails()));
            }
        });
        let Some(&first) = table.tails().first() else { return };
        let is_early = |&tail: &u16| u64::from(tail) <= extension;
        let from = if is_early(&first) { table.tails().partition_point(is_early) } else { 0 };
        let work_of_three = if multiplications.is_some() { 12 } else { 1 };
        self.budget.spend(50 + (table.tails().len() - from) * work_of_three / 3);
        if !inversion {
            batch.sieve(simd, table, from, Demand::default());
            return batch.append_to(simd, base, self.records);
        }

        // The one tail whose mirror equals the bound is in doubt.
        let least = prefix.least_mirror(m);
        let doubtful = reversed(least, m);
        let least_mirror = least as i16 + i16::from(fits(doubtful) && !is_least(doubtful));
        let TieBreaks { lost, open } = prefix.tie_breaks(simd, halves);
        let demand = Demand { least_mirror, lost: lost as u16, open: open as u16, echoes: prefix.echoes(m) };
        batch.sieve(simd, table, from, demand);
        batch.append_to(simd, base, self.records);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_tail_length_gives_the_words_that_pass_the_full_test() {
        for (n, group) in (2..=17).flat_map(|n| [(n, vec![1]), (n, vec![1, n - 1])]) {
            let least = (0..1u64 << n).filter(|&word| !has_smaller_image(n, word, group.len() > 1));
            let least: Vec<_> = least.collect();
            for (weight, m) in (1..n).flat_map(|weight| (1..=n / 2).map(move |m| (weight, m))) {
                let bounds = Bounds { from: (0..weight).collect(), to: None };
                let expected = least.iter().filter(|word| word.count_ones() as usize == weight);
                for (level, is_plain) in
                    processor::levels().into_iter().flat_map(|level| [(level, false), (level, true)])
                {
                    let mut listed = Vec::new();
                    let mut budget = Budget::new(u64::MAX, usize::MAX);
                    let tails = Tails::new(m, group.len() > 1, is_plain);
                    WordWalk::with_tails(n, weight, &group, tails, level).run(
                        &bounds,
                        &mut budget,
                        &mut listed,
                    );
                    assert!(
                        listed.iter().eq(expected.clone()),
                        "n = {n}, weight {weight}, m = {m}, {group:?}, {level:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn long_words_with_palindromes_are_those_that_pass_the_full_test() {
        let cases = (28..=64usize, 2..=6usize, 0..u64::MAX, 0..=50usize);
        let mut found = 0;
        crate::properties::check(300, cases, |(n, zeros, noise, mirrored)| {
            // Few zeros in a row after the opening ones, and the first `mirrored` bits are a palindrome.
            let length = n - 14;
            let mut bits: Vec<_> = (0..length)
                .map(|place| place >= zeros && (place % zeros == 0 || noise >> place & 1 == 1))
                .collect();
            let mirrored = mirrored.min(length);
            (0..mirrored / 2).for_each(|place| bits[mirrored - 1 - place] = bits[place]);
            let base = bits.iter().fold(0, |word, &bit| word << 1 | u64::from(bit)) << 14;
            let words = (base..base + (1 << 14)).filter(|word| (word - base).count_ones() == 9);
            let places = |word: u64| bits_of(&[word]).collect();
            let bounds = Bounds { from: places(base + 0x1ff), to: Some(places(base + 0x3fe0)) };
            let mut listed = Vec::new();
            let tails = Tails::new(14, true, false);
            let mut walk = WordWalk::with_tails(n, bounds.from.len(), &[1, n - 1], tails, processor::level());
            walk.run(&bounds, &mut Budget::new(u64::MAX, usize::MAX), &mut listed);
            assert_eq!(listed, words.filter(|&word| !has_smaller_image(n, word, true)).collect::<Vec<_>>());
            found += listed.len();
        });
        assert!(found > 10_000, "{found}");
    }
}
