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
//!    the bits of W from i on. That is a lower bound on T reversed; a tie gets the full test.
//! 4. *Backward from T.* If the first j bits of T, reversed, are less than the head's, the table
//!    omits T. If they tie, the reflection goes on with P reversed, against P from bit j on, which
//!    P alone decides. If that ties too, T alone decides. Both verdicts are masks over j.
//!
//! So all but a few tails cost a comparison and two masks, eight at a time and with no branch.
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

use crate::numbers::binomial;
use crate::orbits::listing::Budget;
use crate::orbits::subsets::{bits_of, mask_of};
use crate::orbits::walk::{Bounds, Density, Walk};
use crate::processor::vectorised;
use affine::Multiplications;
use images::has_smaller_image;
use sieve::{BATCH, Batch, Demand, sieve};
use tails::{LANES, Tails, reversed};

pub(super) struct WordWalk {
    n: usize,
    weight: usize,
    /// The length of a tail, and of a head.
    m: usize,
    inversion: bool,
    tails: Tails,
    multiplications: Option<Multiplications>,
    batch: Box<Batch>,
}

impl WordWalk {
    /// Needs 2 ≤ n ≤ 64.
    pub(super) fn new(n: usize, weight: usize, multipliers: &[usize]) -> Self {
        // Longer tails mean fewer prefixes but larger tables.
        let m = (binomial(n, weight).bits() as usize * 5 / 13).clamp(1, tails::LONGEST.min(n / 2));
        Self::with_tail(n, weight, multipliers, m)
    }

    fn with_tail(n: usize, weight: usize, multipliers: &[usize], m: usize) -> Self {
        let inversion = multipliers.contains(&(n - 1));
        let multiplications = Multiplications::new(n, multipliers);
        let batch = Box::new([0; BATCH + LANES]);
        Self { n, weight, m, inversion, tails: Tails::new(m, inversion), multiplications, batch }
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

/// What a prefix asks of a reversed tail, in case 3.
struct MirrorBounds {
    /// Below this it loses.
    least: u64,
    /// From this on it is safe. Between the two it needs the full test.
    safe: u64,
}

/// What a prefix says of a tail that ties with the head for j bits, in case 4.
struct TieBreaks {
    /// Bit j: the prefix from bit j on is greater than its reversal, so the tail loses.
    lost: u64,
    /// Bit j: they are equal, so the tail's other bits decide.
    open: u64,
}

impl Prefix {
    #[inline]
    fn then(self, bit: u64, period: usize) -> Self {
        let word = self.word << 1 | bit;
        let mirror = self.mirror | bit << self.length;
        let length = self.length + 1;
        let palindromes = self.palindromes | u64::from(word == mirror) << length;
        Self { word, mirror, length, period, palindromes }
    }

    /// The length of the opening run of zeros, which is a longest one.
    #[inline]
    fn zeros(self) -> usize {
        self.length + self.word.leading_zeros() as usize - 64
    }

    /// The length of the run of ones after that.
    #[inline]
    fn first_ones(self) -> usize {
        self.word.wrapping_shl(self.word.leading_zeros()).leading_ones() as usize
    }

    /// The next `m` bits if the period goes on.
    #[inline]
    fn extension(self, m: usize) -> u64 {
        let mut repeated = self.word << (64 - self.period);
        let mut filled = self.period;
        while filled < m {
            repeated |= repeated >> filled;
            filled *= 2;
        }
        repeated >> (64 - m)
    }

    #[inline]
    fn mirror_bounds(self, m: usize) -> MirrorBounds {
        // A palindrome that ends inside the opening run of zeros asks less than the whole run.
        let zeros = self.zeros();
        let mut palindromes = self.palindromes >> zeros << zeros;
        let mut least = 0;
        let mut safe = 0;
        while palindromes != 0 {
            let known = self.length - palindromes.trailing_zeros() as usize;
            let next = (self.word & ((1 << known) - 1)) << m >> known;
            least = least.max(next);
            safe = safe.max(next + (1 << m.saturating_sub(known)));
            palindromes &= palindromes - 1;
        }
        MirrorBounds { least, safe }
    }

    #[inline]
    fn tie_breaks(self, m: usize) -> TieBreaks {
        let mut lost = 0;
        let mut open = 0;
        let mut low = (1 << self.length) - 1;
        for j in 1..=m {
            low >>= 1;
            let forward = self.word & low;
            let backward = self.mirror >> j;
            lost |= u64::from(forward > backward) << j;
            open |= u64::from(forward == backward) << j;
        }
        TieBreaks { lost, open }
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
        let WordWalk { n, m, inversion, ref mut tails, ref mut batch, ref mut multiplications, .. } =
            *self.walk;
        let base = prefix.word << m;
        if multiplications
            .as_ref()
            .is_some_and(|multiplications| base != 0 && multiplications.rule_out(base, m))
        {
            return self.budget.spend(50);
        }
        let is_least = |tail: u64| !has_smaller_image(n, base | tail, inversion);
        let fits = |tail: u64| tail.count_ones() as usize == weight;
        let mut list = |tails: &[u16]| {
            vectorised(
                #[inline(always)]
                || self.records.extend(tails.iter().map(|&tail| base | u64::from(tail))),
            )
        };

        let extension = prefix.extension(m);
        if fits(extension) && n.is_multiple_of(prefix.period) && is_least(extension) {
            list(&[extension as u16]);
        }
        let head = prefix.word >> (prefix.length - m);
        let table = tails.after(head, weight, |table| {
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
            let kept = sieve(table, from, Demand::default(), batch);
            return list(&batch[..kept]);
        }

        let MirrorBounds { mut least, mut safe } = prefix.mirror_bounds(m);
        if safe == least + 1 {
            // One tail is in doubt: settle it now.
            let tail = reversed(least, m);
            least += u64::from(fits(tail) && !is_least(tail));
            safe = least;
        }
        let TieBreaks { lost, open } = prefix.tie_breaks(m);
        let demand = Demand { least_mirror: least as i16, lost: lost as u16, open: open as u16 };
        let kept = sieve(table, from, demand, batch);
        if safe == least {
            return list(&batch[..kept]);
        }
        let tails = batch[..kept].iter().map(|&tail| u64::from(tail));
        self.records.extend(
            tails.filter(|&tail| reversed(tail, m) >= safe || is_least(tail)).map(|tail| base | tail),
        );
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
                let mut listed = Vec::new();
                let mut budget = Budget::new(u64::MAX, usize::MAX);
                WordWalk::with_tail(n, weight, &group, m).run(&bounds, &mut budget, &mut listed);
                let expected = least.iter().filter(|word| word.count_ones() as usize == weight);
                assert!(listed.iter().eq(expected), "n = {n}, weight {weight}, m = {m}, {group:?}");
            }
        }
    }
}
