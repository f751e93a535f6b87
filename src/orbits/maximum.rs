//! The maximum test over a Sims chain: is a word the greatest of its images?
//!
//! A *word* gives each point a colour, as 100010010000 does for a major triad. Its *images* are what the
//! elements of the group make of it, and the greatest in dictionary order represents their class.
//!
//! The group is a tree in which level i chooses the point that goes to base i. That settles the
//! image up to the next base. So an image that is already less there ends its branch (Lemma 4.1).
//! An image equal to the word ends the whole subtree of its first choice, which holds the same
//! images as the subtree of the identity (Lemma 4.2).
//!
//! A word is held as its *marks*, the places that differ from a background colour, so that a node
//! costs the number of marks and not the number of points.
//!
//! Source: Fripertinger, *Enumeration and Construction in Music Theory* (1999), section 4. The marks are our own.

use std::sync::Arc;

use num_bigint::BigUint;

use crate::group::sims::SimsChain;
use crate::work;

/// The nodes between two reports of work.
const NODES_AT_ONCE: u64 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mark {
    pub point: u16,
    pub colour: u16,
}

#[derive(PartialEq)]
enum Found {
    Nothing,
    Itself,
    /// A greater image, at this index of `images`.
    Greater(usize),
}

/// The first place at which an image differs from the word.
struct Difference {
    place: usize,
    is_greater: bool,
}

pub(crate) struct MaximumTest {
    chain: Arc<SimsChain>,
    word: Vec<u16>,
    background: u16,
    /// The word's marks, ascending, and then their images after each level.
    images: Vec<Vec<Mark>>,
    /// By point: the latest node whose image has a mark there.
    stamps: Vec<u64>,
    nodes: u64,
    /// By level: the index of the next stabiliser in the word's own stabiliser.
    symmetries: Vec<usize>,
}

impl MaximumTest {
    /// The chain must be over the points in ascending order.
    pub(crate) fn new(chain: Arc<SimsChain>) -> Self {
        let degree = chain.degree();
        let levels = chain.levels.len();
        let word = vec![0; degree];
        let images = vec![Vec::new(); levels + 1];
        let stamps = vec![0; degree];
        Self { chain, word, background: 0, images, stamps, nodes: 0, symmetries: vec![1; levels] }
    }

    /// Takes the word with these ascending marks.
    pub(crate) fn load(&mut self, background: u16, marks: impl IntoIterator<Item = Mark>) {
        if std::mem::replace(&mut self.background, background) != background {
            self.word.fill(background);
        }
        self.images[0].drain(..).for_each(|mark| self.word[usize::from(mark.point)] = background);
        self.images[0].extend(marks);
        self.images[0].iter().for_each(|mark| self.word[usize::from(mark.point)] = mark.colour);
    }

    pub(crate) fn load_word(&mut self, word: &[u16]) {
        let background = u16::from(2 * word.iter().filter(|&&colour| colour == 1).count() > word.len());
        let marks = (0..).zip(word).map(|(point, &colour)| Mark { point, colour });
        self.load(background, marks.filter(|mark| mark.colour != background));
    }

    /// Whether the word is the greatest, and the work that this took.
    pub(crate) fn is_greatest(&mut self) -> (bool, usize) {
        let before = self.nodes;
        let is_greatest = self.find_greater().is_none();
        let nodes = (self.nodes - before).min(1 << 20) as usize;
        let work = 20 + nodes * (8 + 2 * self.images[0].len());
        (is_greatest, work)
    }

    /// The greatest image of `word`, and how many images it has.
    pub(crate) fn greatest(&mut self, word: &[u16]) -> (Vec<u16>, BigUint) {
        work::spend(20 * word.len() + 200 * self.images.len());
        self.load_word(word);
        self.climb();
        while let Some(index) = self.find_greater() {
            self.load_unsorted(self.images[index].clone());
            self.climb();
        }
        let symmetries: BigUint = self.symmetries.iter().map(|&index| BigUint::from(index)).product();
        (self.word.clone(), self.chain.order() / symmetries)
    }

    fn load_unsorted(&mut self, mut marks: Vec<Mark>) {
        marks.sort_unstable();
        self.load(self.background, marks);
    }

    /// Brings the greatest colour within reach to each base in turn. Without this, each greater image would
    /// scramble the later points again, and under the symmetric group there would be exponentially many.
    fn climb(&mut self) {
        let chain = self.chain.clone();
        for level in &chain.levels {
            let best = level.orbit.iter().max_by_key(|&&point| self.word[point]);
            let better = best.filter(|&&point| self.word[point] > self.word[level.base]);
            if let Some(step) = better.and_then(|&point| level.to_base[point].as_ref()) {
                let moved = |mark: &Mark| Mark { point: step.of(mark.point.into()) as u16, ..*mark };
                self.load_unsorted(self.images[0].iter().map(moved).collect());
            }
        }
    }

    fn find_greater(&mut self) -> Option<usize> {
        let chain = self.chain.clone();
        for depth in (0..chain.levels.len()).rev() {
            self.symmetries[depth] = 1;
            let found = self.each_choice(&chain, depth, 0, |test, point| {
                let found = if point == chain.levels[depth].base {
                    Found::Nothing
                } else {
                    test.choose(&chain, depth, 0, point)
                };
                test.symmetries[depth] += usize::from(found == Found::Itself);
                if found == Found::Itself { Found::Nothing } else { found }
            });
            if let Found::Greater(index) = found {
                return Some(index);
            }
        }
        None
    }

    /// Tries the points of `images[source]` that could tie or win at the base, until one finds something.
    #[inline]
    fn each_choice(
        &mut self,
        chain: &SimsChain,
        depth: usize,
        source: usize,
        mut visit: impl FnMut(&mut Self, usize) -> Found,
    ) -> Found {
        let level = &chain.levels[depth];
        let wanted = self.word[level.base];
        let least = wanted + u16::from(wanted <= self.background);
        for index in 0..self.images[source].len() {
            let Mark { point, colour } = self.images[source][index];
            if colour >= least && level.to_base[usize::from(point)].is_some() {
                match visit(self, point.into()) {
                    Found::Nothing => {}
                    found => return found,
                }
            }
        }
        let others = if wanted <= self.background { &level.orbit[..] } else { &[] };
        others
            .iter()
            .map(|&point| visit(self, point))
            .find(|found| *found != Found::Nothing)
            .unwrap_or(Found::Nothing)
    }

    /// Searches the subtree in which `point` goes to the base at `depth`.
    fn choose(&mut self, chain: &SimsChain, depth: usize, source: usize, point: usize) -> Found {
        let Some(step) = &chain.levels[depth].to_base[point] else { return Found::Nothing };
        if self.nodes % NODES_AT_ONCE == NODES_AT_ONCE - 1 {
            work::spend(NODES_AT_ONCE as usize * (8 + 2 * self.images[0].len()));
        }
        let (earlier, later) = self.images.split_at_mut(depth + 1);
        later[0].clear();
        later[0].extend(
            earlier[source].iter().map(|mark| Mark { point: step.of(mark.point.into()) as u16, ..*mark }),
        );
        match (self.first_difference(depth + 1), chain.levels.get(depth + 1)) {
            (None, _) => Found::Itself,
            (Some(Difference { is_greater: true, .. }), _) => Found::Greater(depth + 1),
            (Some(Difference { place, .. }), Some(next)) if place >= next.base => {
                self.each_choice(chain, depth + 1, depth + 1, |test, point| {
                    test.choose(chain, depth + 1, depth + 1, point)
                })
            }
            _ => Found::Nothing,
        }
    }

    /// Compares `images[index]` with the word. `None` if they are equal.
    #[inline]
    fn first_difference(&mut self, index: usize) -> Option<Difference> {
        self.nodes += 1;
        // Place and verdict share a number, so that one `min` without a branch keeps both.
        let key = |point: u16, is_greater: bool| 2 * usize::from(point) + usize::from(is_greater);
        let mut first = usize::MAX;
        for &Mark { point, colour } in &self.images[index] {
            let own = self.word[usize::from(point)];
            self.stamps[usize::from(point)] = self.nodes;
            first = first.min(if colour == own { usize::MAX } else { key(point, colour > own) });
        }
        if let Some(lost) =
            self.images[0].iter().find(|mark| self.stamps[usize::from(mark.point)] != self.nodes)
        {
            first = first.min(key(lost.point, self.background > lost.colour));
        }
        (first != usize::MAX).then_some(Difference { place: first / 2, is_greater: first % 2 == 1 })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::group::PermutationGroup;
    use crate::properties::check;

    /// The symmetric group sorts a word, and so does the alternating one if a colour is repeated.
    #[test]
    fn the_largest_groups_take_polynomial_work() {
        for (n, generators) in [(32, "T,(0 1)"), (50, "T,(0 1)"), (49, "T,(0 1 2)")] {
            let chain = PermutationGroup::parse(n, generators).unwrap().chain();
            check(10, prop::collection::vec(0..2u16, n), |mut word| {
                let mut test = MaximumTest::new(chain.clone());
                let (greatest, _) = test.greatest(&word);
                word.sort_unstable_by(|a, b| b.cmp(a));
                assert!(greatest == word && test.nodes < n.pow(4) as u64 / 10, "{} nodes", test.nodes);
            });
        }
    }
}
