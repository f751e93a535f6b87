//! Read's orderly generation, for subsets and for functions.
//!
//! If a prefix, filled up with zeros, is not the greatest of its images, no word that begins with
//! it is. Words descend, so the digit of the tree is the colour counted from the greatest.
//!
//! Under transposition, 0100 is less than its image 1000, so nothing that begins with 01 is tried.
//!
//! Source: Fripertinger, *Enumeration and Construction in Music Theory* (1999), Theorem 4.3, after
//! Read, *Every one a winner* (1978).

use std::sync::Arc;

use super::listing::Budget;
use super::maximum::{Mark, MaximumTest};
use super::tree::{Tree, walk};
use super::walk::{Bounds, Walk};
use crate::error::{Error, refuse};
use crate::group::PermutationGroup;
use crate::group::sims::SimsChain;

fn passes(test: &mut MaximumTest, budget: &mut Budget) -> bool {
    let (is_greatest, work) = test.is_greatest();
    budget.spend(work);
    is_greatest
}

/// The greatest words of zeros and ones. As a [`Walk`] it lists their complements, the least masks
/// of a given weight, with point 0 in the highest bit.
pub(crate) struct SubsetWalk {
    test: MaximumTest,
    degree: usize,
    /// How many ones a word has, and where the prefix has its own.
    size: usize,
    ones: Vec<Mark>,
}

impl SubsetWalk {
    pub(crate) fn new(chain: Arc<SimsChain>, weight: usize) -> Self {
        let degree = chain.degree();
        Self { test: MaximumTest::new(chain), degree, size: degree - weight, ones: Vec::new() }
    }

    /// Loads `prefix` and then a one.
    fn load(&mut self, prefix: &[u16]) {
        if 2 * self.ones.len() <= self.degree {
            return self.test.load(0, self.ones.iter().copied());
        }
        let is_zero = |point: &usize| prefix.get(*point).map_or(*point > prefix.len(), |&digit| digit == 1);
        self.test
            .load(1, (0..self.degree).filter(is_zero).map(|point| Mark { point: point as u16, colour: 0 }));
    }
}

impl Tree for SubsetWalk {
    fn next(&mut self, prefix: &[u16], least: u16, budget: &mut Budget) -> Option<u16> {
        let point = prefix.len() as u16;
        while self.ones.pop_if(|mark| mark.point >= point).is_some() {}
        let missing = self.size - self.ones.len();
        let room = self.degree - prefix.len();
        budget.spend(4);
        if least == 0 && missing > 0 {
            self.ones.push(Mark { point, colour: 1 });
            // Where only ones can follow, one test at the end is enough.
            if missing == room && room > 1 {
                return Some(0);
            }
            self.load(prefix);
            if passes(&mut self.test, budget) {
                return Some(0);
            }
            self.ones.pop();
        }
        (least <= 1 && missing < room).then_some(1)
    }
}

impl Walk for SubsetWalk {
    fn run(&mut self, bounds: &Bounds, budget: &mut Budget, records: &mut Vec<u64>) -> Option<Vec<usize>> {
        let degree = self.degree;
        let weight = self.degree - self.size;
        let digits = |bits: &[usize]| -> Vec<u16> {
            (0..degree).rev().map(|bit| bits.binary_search(&bit).is_ok().into()).collect()
        };
        let emit = |digits: &[u16], records: &mut Vec<u64>| {
            records.extend(
                digits.rchunks(64).map(|chunk| chunk.iter().fold(0, |word, &bit| word << 1 | u64::from(bit))),
            );
        };
        let to = bounds.to.as_deref().map(digits);
        let prefix = walk(self, &digits(&bounds.from), to.as_deref(), budget, records, emit)?;
        let high: Vec<_> = (0..prefix.len())
            .rev()
            .filter(|&place| prefix[place] == 1)
            .map(|place| degree - 1 - place)
            .collect();
        Some((0..weight - high.len()).chain(high).collect())
    }
}

/// The greatest words over the colours from 0 to `last`.
struct Functions {
    test: MaximumTest,
    last: u16,
}

impl Tree for Functions {
    fn next(&mut self, prefix: &[u16], least: u16, budget: &mut Budget) -> Option<u16> {
        let last = self.last;
        (least..=last).find(|digit| {
            let marks = (0..)
                .zip(prefix.iter().chain([digit]))
                .map(|(point, digit)| Mark { point, colour: last - digit });
            self.test.load(0, marks.filter(|mark| mark.colour > 0));
            *digit == last || passes(&mut self.test, budget)
        })
    }
}

impl PermutationGroup {
    /// One function from the points to `0..colours` for each orbit: the lexicographically
    /// greatest, in descending order.
    ///
    /// ```
    /// # use orbitone::group::PermutationGroup;
    /// // The bars of three beats, each loud, soft or silent, wherever the bar line is put.
    /// let bars: Vec<_> = PermutationGroup::parse(3, "T")?.transversal(3)?.collect();
    /// assert_eq!((bars.len(), &bars[1]), (11, &vec![2, 2, 1]));
    /// # Ok::<(), orbitone::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `colours` is 0.
    pub fn transversal(&self, colours: u16) -> Result<impl Iterator<Item = Vec<u16>> + use<>, Error> {
        let Some(last) = colours.checked_sub(1) else {
            refuse!(Invalid, "there must be at least one colour")
        };
        let mut tree = Functions { test: MaximumTest::new(self.chain()), last };
        let degree = self.degree();
        let mut rest = Some(Vec::new());
        let batches = std::iter::from_fn(move || {
            let mut from = rest.take()?;
            let mut words = Vec::new();
            from.resize(degree, 0);
            let emit = |digits: &[u16], _: &mut Vec<u64>| {
                words.push(digits.iter().map(|digit| last - digit).collect())
            };
            rest =
                walk(&mut tree, &from, None, &mut Budget::new(1_000_000, usize::MAX), &mut Vec::new(), emit);
            Some(words)
        });
        Ok(batches.flatten())
    }
}
