//! The orderly generation of motives with few notes, from cell to cell and by tables.
//!
//! Nearly every representative begins with the cells 0 and 1, and then so does any image that could beat it. Such
//! an image takes a *pair* of notes there, and is otherwise free only by the small group that fixes both cells.
//! The pair alone decides the cells that this group fixes, the *head*, and that settles most pairs. For the others,
//! the images under the whole small group are made side by side.
//!
//! It is the maximum test of `orbits/maximum.rs`, with the first two levels of the chain as tables.

use std::sync::Arc;

use crate::group::permutation::Permutation;
use crate::group::sims::SimsChain;
use crate::orbits::listing::Budget;
use crate::orbits::maximum::{Mark, MaximumTest};
use crate::orbits::subsets::{mask_of, others};
use crate::orbits::tree::{Tree, walk};
use crate::orbits::walk::{Bounds, Walk};
use crate::processor::vectorised;

/// The most images of single cells under the small group.
const MOST_IMAGES: usize = 1 << 20;

/// The first 64 cells as a number, in which a greater motive is greater.
#[inline]
fn key_of(cell: usize) -> u64 {
    (1u64 << 63).unbounded_shr(cell as u32)
}

pub(super) struct Tables {
    chain: Arc<SimsChain>,
    /// By cell: what a map that takes it to 0 makes of each cell. Then the same for one that keeps 0 and takes it to
    /// 1, if there is one.
    to_first: Vec<Vec<u16>>,
    to_second: Vec<Vec<u16>>,
    /// By cell: its key if it lies in the head.
    head_keys: Vec<u64>,
    small_group: Vec<Permutation>,
    /// By cell: the key of its image under each of those.
    image_keys: Vec<Vec<u64>>,
}

/// A pair of notes, by the first of them and by where its map takes the second, with the head of its image.
#[derive(Clone, Copy)]
struct Pair {
    first: u16,
    second: u16,
    head: u64,
}

/// The pairs whose head equals a motive's own, and for each in turn the keys of its images under the small group.
#[derive(Clone, Default)]
struct Rivals {
    pairs: Vec<Pair>,
    keys: Vec<u64>,
}

impl Tables {
    /// `None` unless the first two bases are the cells 0 and 1.
    pub(super) fn new(chain: Arc<SimsChain>) -> Option<Self> {
        let cells = chain.degree();
        let [first, second, rest @ ..] = &chain.levels[..] else { return None };
        let order = rest.iter().map(|level| level.orbit.len()).product::<usize>();
        if [first.base, second.base] != [0, 1] || order * cells > MOST_IMAGES {
            return None;
        }
        let table = |step: &Option<Permutation>| {
            step.iter().flat_map(Permutation::images).map(|cell| cell as u16).collect()
        };
        let head = rest.first().map_or(cells, |third| third.base);
        let small_group = chain.elements_from(2);
        Some(Self {
            to_first: first.to_base.iter().map(table).collect(),
            to_second: second.to_base.iter().map(table).collect(),
            head_keys: (0..cells).map(|cell| if cell < head { key_of(cell) } else { 0 }).collect(),
            image_keys: (0..cells)
                .map(|cell| small_group.iter().map(|map| key_of(map.of(cell))).collect())
                .collect(),
            small_group,
            chain,
        })
    }

    /// Where the maps of a pair take a cell.
    #[inline(always)]
    fn image(&self, pair: Pair, cell: u16) -> usize {
        let moved = self.to_first[usize::from(pair.first)][usize::from(cell)];
        self.to_second[usize::from(pair.second)][usize::from(moved)].into()
    }

    /// Makes the pairs of `notes` from those of all but its last. Returns whether no head is greater than the first
    /// pair's, which is the motive's own.
    #[inline(always)]
    fn extend_pairs(&self, notes: &[u16], earlier: &[Pair], pairs: &mut Vec<Pair>) -> bool {
        let Some((&newest, others)) = notes.split_last() else { return true };
        let own = notes.iter().fold(0, |head, &cell| head | self.head_keys[usize::from(cell)]);
        pairs.clear();
        pairs.extend_from_slice(earlier);
        for pair in pairs.iter_mut() {
            pair.head |= self.head_keys[self.image(*pair, newest)];
        }
        if pairs.iter().fold(false, |is_beaten, pair| is_beaten | (pair.head > own)) {
            return false;
        }
        for (first, other) in others.iter().flat_map(|&other| [(other, newest), (newest, other)]) {
            let to_first = &self.to_first[usize::from(first)];
            let second = to_first[usize::from(other)];
            let to_second = &self.to_second[usize::from(second)];
            if to_second.is_empty() {
                continue;
            }
            let key = |&cell: &u16| {
                self.head_keys[usize::from(to_second[usize::from(to_first[usize::from(cell)])])]
            };
            let head = notes.iter().map(key).fold(0, |head, key| head | key);
            if head > own {
                return false;
            }
            pairs.push(Pair { first, second, head });
        }
        true
    }

    /// How many elements leave the motive unchanged, if none makes it greater. No pair has a greater head.
    #[inline(always)]
    fn symmetries(&self, notes: &[u16], pairs: &[Pair], rivals: &mut Rivals) -> Option<usize> {
        let own = notes.iter().fold(0, |key, &cell| key | key_of(cell.into()));
        let own_head = pairs[0].head;
        let mut symmetries = 0;
        rivals.pairs.clear();
        rivals.keys.clear();
        for &pair in pairs.iter().filter(|pair| pair.head == own_head) {
            let start = rivals.keys.len();
            rivals.pairs.push(pair);
            rivals.keys.resize(start + self.small_group.len(), own_head);
            let keys = &mut rivals.keys[start..];
            for image in
                notes.iter().map(|&cell| self.image(pair, cell)).filter(|&image| self.head_keys[image] == 0)
            {
                keys.iter_mut().zip(&self.image_keys[image]).for_each(|(key, more)| *key |= more);
            }
            match keys.iter().fold(0, |most, &key| most.max(key)) {
                most if most > own => return None,
                most if most < own => continue,
                _ => {}
            }
            for (_, map) in keys.iter().zip(&self.small_group).filter(|(key, _)| **key == own) {
                // The first cell that only one of the two has decides.
                let image = notes.iter().map(|&cell| map.of(self.image(pair, cell)) as u16);
                let Some(gained) = image.clone().filter(|cell| !notes.contains(cell)).min() else {
                    symmetries += 1;
                    continue;
                };
                if notes
                    .iter()
                    .take_while(|&&cell| cell < gained)
                    .all(|&cell| image.clone().any(|other| other == cell))
                {
                    return None;
                }
            }
        }
        Some(symmetries)
    }

    /// Whether one more note makes an image of a rival greater than the key `own`. That settles most new notes.
    #[inline(always)]
    fn overtakes(&self, rivals: &Rivals, newest: u16, own: u64) -> bool {
        for (&pair, keys) in rivals.pairs.iter().zip(rivals.keys.chunks_exact(self.small_group.len())) {
            let mut is_greater = false;
            for (key, more) in keys.iter().zip(&self.image_keys[self.image(pair, newest)]) {
                is_greater |= key | more > own;
            }
            if is_greater {
                return true;
            }
        }
        false
    }

    /// How many elements leave these ascending cells unchanged, if they begin with 0 and 1 and are a representative.
    pub(super) fn symmetries_of(&self, notes: &[u16]) -> Option<usize> {
        let (mut earlier, mut pairs) = (Vec::new(), Vec::with_capacity(notes.len().pow(2)));
        let mut extends = |length: usize| {
            earlier.clone_from(&pairs);
            self.extend_pairs(&notes[..length], &earlier, &mut pairs)
        };
        let may_be_greatest = notes.starts_with(&[0, 1]) && (2..=notes.len()).all(&mut extends);
        may_be_greatest.then(|| self.symmetries(notes, &pairs, &mut Rivals::default()))?
    }
}

/// As a [`Walk`] it lists the complements of the motives, with cell 0 in the highest bit. Its digits are the cells.
pub(super) struct SparseWalk {
    tables: Arc<Tables>,
    k: usize,
    notes: Vec<u16>,
    /// By the number of notes: their pairs, and the rivals among those.
    pairs: Vec<Vec<Pair>>,
    rivals: Vec<Rivals>,
    /// For the motives that begin otherwise.
    test: MaximumTest,
}

impl SparseWalk {
    /// For `k` > 0.
    pub(super) fn new(tables: Arc<Tables>, k: usize) -> Self {
        let test = MaximumTest::new(tables.chain.clone());
        Self {
            tables,
            k,
            notes: Vec::new(),
            pairs: vec![Vec::new(); k + 1],
            rivals: vec![Rivals::default(); k + 1],
            test,
        }
    }

    #[inline(always)]
    fn is_greatest(&mut self, budget: &mut Budget) -> bool {
        let Self { tables, notes, pairs, rivals, test, .. } = self;
        if !notes.starts_with(&[0, 1]) {
            test.load(0, notes.iter().map(|&point| Mark { point, colour: 1 }));
            let (is_greatest, work) = test.is_greatest();
            budget.spend(work);
            return is_greatest;
        }
        let count = notes.len();
        let own = notes.iter().fold(0, |key, &cell| key | key_of(cell.into()));
        budget.spend(20 + rivals[count - 1].keys.len() / 4);
        if tables.overtakes(&rivals[count - 1], notes[count - 1], own) {
            return false;
        }
        budget.spend(notes.len() * (4 * notes.len() + tables.small_group.len() / 4));
        let (earlier, own) = pairs.split_at_mut(notes.len());
        tables.extend_pairs(notes, &earlier[notes.len() - 1], &mut own[0])
            && tables.symmetries(notes, &own[0], &mut rivals[count]).is_some()
    }
}

impl Tree for SparseWalk {
    fn next(&mut self, prefix: &[u16], least: u16, budget: &mut Budget) -> Option<u16> {
        let last = (self.tables.chain.degree() + prefix.len() - self.k) as u16;
        let first = prefix.last().map_or(least, |latest| least.max(latest + 1));
        vectorised(
            #[inline(always)]
            || {
                for cell in first..last + 1 {
                    self.notes.truncate(prefix.len());
                    self.notes.push(cell);
                    if self.is_greatest(budget) {
                        return Some(cell);
                    }
                }
                None
            },
        )
    }
}

impl Walk for SparseWalk {
    fn run(&mut self, bounds: &Bounds, budget: &mut Budget, records: &mut Vec<u64>) -> Option<Vec<usize>> {
        let cells = self.tables.chain.degree();
        let notes = |bits: &[usize]| -> Vec<u16> {
            others(cells, bits).iter().rev().map(|bit| (cells - 1 - bit) as u16).collect()
        };
        let full = mask_of(cells, 0..cells);
        let emit = |notes: &[u16], records: &mut Vec<u64>| {
            let start = records.len();
            records.extend_from_slice(&full);
            for bit in notes.iter().map(|&cell| cells - 1 - usize::from(cell)) {
                records[start + bit / 64] ^= 1 << (bit % 64);
            }
        };
        let to = bounds.to.as_deref().map(notes);
        let prefix = walk(self, &notes(&bounds.from), to.as_deref(), budget, records, emit)?;
        // The first motive that begins so goes on with the next cells.
        let next = prefix.last().map_or(0, |latest| latest + 1)..;
        let mut bits: Vec<_> = prefix
            .iter()
            .copied()
            .chain(next)
            .take(self.k)
            .map(|cell| cells - 1 - usize::from(cell))
            .collect();
        bits.reverse();
        Some(others(cells, &bits))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::motives::Motives;
    use crate::numbers::binomial;
    use crate::orbits::listing::Span;
    use crate::orbits::orderly::SubsetWalk;
    use crate::orbits::subsets::words_for;
    use crate::orbits::walk::{complement, run_span};

    #[test]
    fn the_tables_give_what_the_chain_gives() {
        for (beats, n, k) in
            [(12, 12, 5), (4, 6, 8), (8, 3, 7), (3, 30, 4), (70, 2, 4), (5, 5, 12), (16, 16, 4), (9, 1, 4)]
        {
            let (motives, cells) = (Motives::new(beats, n).unwrap(), beats * n);
            let list = |walk: &mut dyn Walk| {
                let (mut rest, mut records) = (Span::up_to(binomial(cells, k)), Vec::new());
                while !rest.is_empty() {
                    rest.from = run_span(
                        walk,
                        cells,
                        cells - k,
                        &rest,
                        &mut Budget::new(300_000, usize::MAX),
                        &mut records,
                    );
                }
                complement(cells, &mut records);
                records
            };
            let tables = Arc::new(Tables::new(motives.chain()).unwrap());
            let records = list(&mut SparseWalk::new(tables, k));
            assert!(records == list(&mut SubsetWalk::new(motives.chain(), cells - k)), "{beats} × {n}");
            let by_elements = crate::orbits::elements::walk(&motives.chain(), cells - k, true);
            assert!(by_elements.is_none_or(|mut walk| list(&mut *walk) == records), "{beats} × {n}");
            for record in records.chunks(words_for(cells)) {
                assert_eq!(motives.class_size(record), motives.classify(record).1);
            }
        }
    }
}
