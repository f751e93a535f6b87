//! Lists of sequences in lexicographic order, found by a depth-first walk that prunes prefixes.

use num_bigint::BigUint;

use super::listing::{Budget, Listing, Span};
use super::subsets::words_of;

pub(crate) trait Tree: Send {
    /// The least digit from `least` on that may follow `prefix`. As a last digit it must complete a
    /// sequence of the list.
    ///
    /// Each digit of `prefix` is the latest that was returned for its place, so a tree can keep its
    /// state by depth.
    fn next(&mut self, prefix: &[u16], least: u16, budget: &mut Budget) -> Option<u16>;

    /// If the tree has a quicker way than a digit at a time, appends the [`Sequences`] records of
    /// all that begins with `prefix`, whose last digit it has just returned, and returns true.
    #[inline]
    fn complete(&mut self, _prefix: &[u16], _budget: &mut Budget, _records: &mut Vec<u64>) -> bool {
        false
    }
}

/// Passes `emit` the sequences from `from` up to but not including `to`. If the budget runs out
/// first, returns a prefix, past that of `from`, from which to go on.
#[inline]
pub(crate) fn walk(
    tree: &mut impl Tree,
    from: &[u16],
    to: Option<&[u16]>,
    budget: &mut Budget,
    records: &mut Vec<u64>,
    mut emit: impl FnMut(&[u16], &mut Vec<u64>),
) -> Option<Vec<u16>> {
    let mut digits = from.to_vec();
    let mut depth = 0;
    let mut least = from[0];
    // How many leading digits equal those of each bound. A bound matters only while all digits so far do:
    // on the way from 0312, the prefix 03 must go on with 1 or more, but 10 may go on with anything.
    let mut on_from = 0;
    let mut on_to = 0;
    loop {
        let to = to.filter(|_| on_to >= depth);
        let Some(digit) = tree.next(&digits[..depth], least, budget) else {
            // Going back from a prefix of the upper bound would lead past it.
            if depth == 0 || to.is_some() {
                return None;
            }
            depth -= 1;
            least = digits[depth] + 1;
            continue;
        };
        digits[depth] = digit;
        if let Some(to) = to {
            on_to = depth + usize::from(digit == to[depth]);
            if digit > to[depth] || on_to == digits.len() {
                return None;
            }
        }
        if on_from >= depth {
            on_from = depth + usize::from(digit == from[depth]);
        }
        if on_from <= depth && budget.is_exhausted(records) {
            return Some(digits[..=depth].to_vec());
        }
        let start = records.len();
        if depth + 1 == digits.len() {
            emit(&digits, records);
            least = digit + 1;
        } else if tree.complete(&digits[..=depth], budget, records) {
            if on_from > depth {
                records.drain(start..start + words_before(&records[start..], from));
            }
            if let Some(to) = to.filter(|_| on_to > depth) {
                records.truncate(start + words_before(&records[start..], to));
                return None;
            }
            least = digit + 1;
        } else {
            depth += 1;
            least = if on_from == depth { from[depth] } else { 0 };
        }
    }
}

/// How many words of these ascending records come before a sequence.
fn words_before(records: &[u64], bound: &[u16]) -> usize {
    let stride = bound.len().div_ceil(8);
    let is_before = |record: &&[u64]| {
        record.iter().flat_map(|word| word.to_le_bytes()).map(u16::from).lt(bound.iter().copied())
    };
    stride * records.chunks(stride).take_while(is_before).count()
}

/// The sequences of `length` digits below `radix` ≤ 256. A record holds a digit in each byte, and
/// a position is the sequence read as a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sequences {
    pub length: usize,
    pub radix: usize,
}

impl Sequences {
    /// `n` digits below `n`.
    pub(crate) fn of_rows(n: usize) -> Self {
        Self { length: n, radix: n }
    }

    pub(crate) fn stride(self) -> usize {
        self.length.div_ceil(8)
    }

    fn base(self) -> u32 {
        self.radix.max(2) as u32
    }

    pub(crate) fn extent(self) -> BigUint {
        BigUint::from(self.base()).pow(self.length as u32)
    }

    pub(crate) fn unpack(self, record: &[u64]) -> Vec<usize> {
        (0..self.length).map(|place| usize::from((record[place / 8] >> (place % 8 * 8)) as u8)).collect()
    }

    /// The position of the first sequence with this prefix.
    pub(crate) fn position<T: Copy + Into<BigUint>>(self, prefix: &[T]) -> BigUint {
        let start = prefix.iter().fold(BigUint::ZERO, |number, &digit| number * self.base() + digit.into());
        start * BigUint::from(self.base()).pow((self.length - prefix.len()) as u32)
    }

    /// The position of each record, in as many words as any position needs.
    pub(crate) fn push_positions(self, records: &[u64], words: &mut Vec<u64>) {
        let each = records.chunks(self.stride());
        let extent = self.extent();
        let length = (&extent - 1u8).bits().div_ceil(64).max(1) as usize;
        if length > 2 {
            return words
                .extend(each.flat_map(|record| words_of(&self.position(&self.unpack(record)), &extent)));
        }
        let base = u128::from(self.base());
        for record in each {
            let digits = record.iter().flat_map(|word| word.to_le_bytes()).take(self.length);
            let position = digits.fold(0, |number, digit| number * base + u128::from(digit));
            words.extend([position as u64, (position >> 64) as u64].into_iter().take(length));
        }
    }

    pub(crate) fn at(self, position: &BigUint) -> Vec<u16> {
        let mut digits: Vec<u16> = position.to_radix_le(self.base()).into_iter().map(u16::from).collect();
        digits.resize(self.length, 0);
        digits.reverse();
        digits
    }

    pub(crate) fn listing(self, tree: impl Tree + 'static) -> Box<dyn Listing> {
        Box::new(TreeListing { sequences: self, tree })
    }
}

/// Appends the record of a sequence.
#[inline]
pub(crate) fn pack_into<T: Copy + Into<usize>>(digits: &[T], records: &mut Vec<u64>) {
    let word = |chunk: &[T]| chunk.iter().rev().fold(0, |word, &digit| word << 8 | digit.into() as u64);
    records.extend(digits.chunks(8).map(word));
}

pub(crate) fn pack(digits: &[usize]) -> Vec<u64> {
    let mut record = Vec::new();
    pack_into(digits, &mut record);
    record
}

struct TreeListing<T> {
    sequences: Sequences,
    tree: T,
}

impl<T: Tree> Listing for TreeListing<T> {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        if span.is_empty() {
            return span.to.clone();
        }
        let sequences = self.sequences;
        let to = (span.to < sequences.extent()).then(|| sequences.at(&span.to));
        budget.spend(100 * sequences.length);
        let stop = walk(&mut self.tree, &sequences.at(&span.from), to.as_deref(), budget, records, pack_into);
        stop.map_or_else(|| span.to.clone(), |prefix| sequences.position(&prefix))
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        let digits: Vec<u16> = self.sequences.unpack(record).into_iter().map(|digit| digit as u16).collect();
        let mut is_taken = |depth| {
            self.tree.next(&digits[..depth], digits[depth], &mut Budget::new(0, 0)) == Some(digits[depth])
        };
        (0..digits.len()).all(&mut is_taken).then(|| self.sequences.position(&digits))
    }
}
