//! Tests all the endings of a prefix at once, with a bit for each ending.
//!
//! The test is the one that `tree.rs` describes, turned sideways: it takes one element of the group
//! at a time, and asks whether two places share a block of some thousand strings together.
//!
//! After the prefix 0 0, with two places left:
//! ```text
//! ending                     00 01 10 11 12
//! place 2 is in block 0       1  1  0  0  0
//! places 2 and 3 share one    1  0  0  1  0
//! ```
//! The method is our own.

use std::collections::HashMap;

use crate::group::permutation::Permutation;
use crate::orbits::listing::Budget;
use crate::orbits::tree::pack;

/// The most endings in a table, and the most places in one: a byte for each fills a word.
const MOST: u64 = 2048;
const LONGEST: usize = 8;

/// The endings of one length after a prefix with so many blocks.
struct Table {
    /// Ascending, with the first place in the lowest byte.
    endings: Vec<u64>,
    /// How many words hold a bit for each.
    words: usize,
    /// By place of the ending and then by partner, the endings in which the two share a block. The
    /// partners are the blocks of the prefix, and then the places of the ending.
    shares: Vec<u64>,
    partners: usize,
}

impl Table {
    fn new(ways: &[Vec<u64>], blocks: usize, length: usize) -> Self {
        let mut partial = vec![(0u64, blocks)];
        for place in 0..length {
            let mut longer = Vec::with_capacity(ways[length][blocks] as usize);
            for (ending, blocks) in partial {
                let each = (0..=blocks).map(|block| (block as u64, blocks.max(block + 1)));
                let each = each.filter(|&(_, blocks)| ways[length - 1 - place][blocks] > 0);
                longer.extend(each.map(|(block, blocks)| (ending | block << (8 * place), blocks)));
            }
            partial = longer;
        }
        let endings: Vec<_> = partial.into_iter().map(|(ending, _)| ending).collect();
        let words = endings.len().div_ceil(64);
        let partners = blocks + length;
        let mut shares = vec![0; length * partners * words];
        for (word, endings) in endings.chunks(64).enumerate() {
            // By place and block: the endings of this word that put the place in the block.
            let mut holds = [[0u64; 64]; LONGEST];
            for (bit, ending) in endings.iter().enumerate() {
                for (holds, block) in holds.iter_mut().zip(ending.to_le_bytes()).take(length) {
                    holds[usize::from(block) % 64] |= 1 << bit;
                }
            }
            for (place, partner) in (0..length).flat_map(|place| (0..partners).map(move |to| (place, to))) {
                shares[(place * partners + partner) * words + word] = match partner.checked_sub(blocks) {
                    None => holds[place][partner],
                    Some(other) => (0..partners).fold(0, |any, b| any | holds[place][b] & holds[other][b]),
                };
            }
        }
        Self { endings, words, shares, partners }
    }
}

/// In which endings two places share a block.
enum Shared<'a> {
    Never,
    Always,
    In(&'a [u64]),
}

/// A prefix with its table.
struct Strings<'a> {
    growth: &'a [usize],
    firsts: &'a [usize],
    table: &'a Table,
}

impl Strings<'_> {
    #[inline]
    fn shared(&self, a: u8, b: u8) -> Shared<'_> {
        let early = usize::from(a.min(b));
        let late = usize::from(a.max(b));
        let known = self.growth.len();
        if late < known {
            return if self.growth[early] == self.growth[late] { Shared::Always } else { Shared::Never };
        }
        let Table { words, ref shares, partners, .. } = *self.table;
        let partner =
            self.growth.get(early).map_or_else(|| self.firsts.len() + early - known, |&block| block);
        Shared::In(&shares[((late - known) * partners + partner) * words..][..words])
    }

    /// Takes from `alive` the endings whose image is less within the prefix's length. Leaves those
    /// for which it is equal so far in `tied`, and returns false if there surely are none.
    #[inline]
    fn compare(&self, images: &[u8], alive: &mut [u64], tied: &mut [u64]) -> bool {
        tied.copy_from_slice(alive);
        for (place, &block) in self.growth.iter().enumerate().skip(1) {
            for &first in &self.firsts[..block] {
                match self.shared(images[first], images[place]) {
                    Shared::Never => {}
                    Shared::Always => {
                        alive.iter_mut().zip(&*tied).for_each(|(alive, tied)| *alive &= !tied);
                        return false;
                    }
                    Shared::In(endings) => {
                        let each = alive.iter_mut().zip(&*tied).zip(endings);
                        each.for_each(|((alive, tied), shared)| *alive &= !(tied & shared));
                    }
                }
            }
            if self.firsts[block] < place {
                match self.shared(images[self.firsts[block]], images[place]) {
                    Shared::Never => return false,
                    Shared::Always => {}
                    Shared::In(endings) => {
                        tied.iter_mut().zip(endings).for_each(|(tied, shared)| *tied &= shared)
                    }
                }
            }
        }
        true
    }
}

/// Whether the image of a whole string is less, given that it is equal before place `from`.
#[inline]
fn is_less(string: &[u8], images: &[u8], firsts: &[usize], from: usize) -> bool {
    let mut names = [u8::MAX; 64];
    let mut blocks = firsts.len() as u8;
    let block_at = |place: usize| usize::from(string[usize::from(images[place])]) % 64;
    firsts.iter().zip(0..).for_each(|(&first, name)| names[block_at(first)] = name);
    for (place, &own) in string.iter().enumerate().skip(from) {
        let name = &mut names[block_at(place)];
        *name = blocks.min(*name);
        if *name != own {
            return *name < own;
        }
        blocks += u8::from(own == blocks);
    }
    false
}

#[inline]
fn each_bit(word: u64, mut visit: impl FnMut(usize)) {
    let mut rest = word;
    while rest != 0 {
        visit(rest.trailing_zeros() as usize);
        rest &= rest - 1;
    }
}

pub(super) struct Endings {
    n: usize,
    /// The images of the n places under each element but the identity.
    images: Vec<u8>,
    /// `ways[length][blocks]`: how many endings there are.
    ways: Vec<Vec<u64>>,
    tables: HashMap<(usize, usize), Table>,
}

impl Endings {
    /// For the strings with `size` blocks, or with any number.
    pub(super) fn new(n: usize, elements: &[&Permutation], size: Option<usize>) -> Self {
        let whole = (0..=n + LONGEST).map(|blocks| size.is_none_or(|size| size == blocks).into());
        let mut ways = vec![whole.collect::<Vec<u64>>()];
        for length in 0..LONGEST {
            ways.push(
                ways[length].windows(2).zip(0..).map(|(pair, blocks)| pair[0] * blocks + pair[1]).collect(),
            );
        }
        let images = elements.iter().flat_map(|element| element.images()).map(|image| image as u8).collect();
        Self { n, images, ways, tables: HashMap::new() }
    }

    /// Appends the least strings that begin with `growth`, unless there are too many to test at once.
    /// `firsts` are the first places of its blocks.
    pub(super) fn list(
        &mut self,
        growth: &[usize],
        firsts: &[usize],
        budget: &mut Budget,
        records: &mut Vec<u64>,
    ) -> bool {
        let n = self.n;
        let known = growth.len();
        let blocks = firsts.len();
        // After a short prefix too many images would tie.
        if n - known > LONGEST.min(n / 2) || self.ways[n - known][blocks] > MOST {
            return false;
        }
        let table = &*(self.tables.entry((blocks, n - known)))
            .or_insert_with(|| Table::new(&self.ways, blocks, n - known));
        let strings = Strings { growth, firsts, table };
        let mut alive = [u64::MAX; MOST as usize / 64];
        let mut tied = [0; MOST as usize / 64];
        let alive = &mut alive[..table.words];
        let tied = &mut tied[..table.words];
        // The last word has more bits than there are endings left.
        if let Some(last) = alive.last_mut() {
            *last >>= 64 * table.words - table.endings.len();
        }

        let mut string = [0; 64 + LONGEST];
        string.iter_mut().zip(growth).for_each(|(byte, &block)| *byte = block as u8);
        for images in self.images.chunks(n) {
            budget.spend(40 + 3 * table.words);
            if !strings.compare(images, alive, tied) {
                continue;
            }
            for (word, (alive, tied)) in alive.iter_mut().zip(&*tied).enumerate() {
                each_bit(*alive & tied, |bit| {
                    budget.spend(15);
                    string[known..][..8].copy_from_slice(&table.endings[64 * word + bit].to_le_bytes());
                    *alive ^= u64::from(is_less(&string[..n], images, firsts, known)) << bit;
                });
            }
        }

        let base = pack(growth);
        let stride = n.div_ceil(8);
        let start = records.len();
        let found: u32 = alive.iter().map(|word| word.count_ones()).sum();
        records.resize(start + stride * found as usize, 0);
        for index in 0..stride {
            // The ending's bytes move up or down to their place in this word of the record.
            let up = (8 * known).saturating_sub(64 * index);
            let down = (64 * index).saturating_sub(8 * known);
            let base = base.get(index).copied().unwrap_or(0);
            let mut at = start + index;
            for (endings, &alive) in table.endings.chunks(64).zip(&*alive) {
                each_bit(alive, |bit| {
                    records[at] = base | endings[bit].unbounded_shl(up as u32) >> down;
                    at += stride;
                });
            }
        }
        true
    }
}
