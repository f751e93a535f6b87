//! The passages that are the least of their class.
//!
//! An image is the passage read from some place in one direction, moved to begin on 0, and multiplied by a unit
//! of the ring. Its first pair that is not 0 decides which units can make it least, and a table has those.

use std::cmp::Ordering;
use std::sync::Arc;

use super::object::Pair;
use crate::numbers::units;
use crate::orbits::listing::Budget;
use crate::orbits::tree::Tree;
use crate::recent::Recent;
use crate::work;

/// The multiplication table of the ring. The element a + bε has the number a · n + b, which keeps their order.
pub(super) struct Ring {
    n: usize,
    /// By unit: the multiple of each element.
    multiples: Vec<Vec<u16>>,
    /// By element: the units that give its least multiple.
    best: Vec<Vec<usize>>,
}

/// A passage read from one place in one direction, and moved to begin on 0.
#[derive(Clone, Copy)]
struct Way<'a> {
    passage: &'a [Pair],
    start: usize,
    is_reversed: bool,
}

impl Way<'_> {
    #[inline(always)]
    fn element(self, n: usize, offset: usize) -> usize {
        let Self { passage, start, is_reversed } = self;
        let below = |number: usize, bound: usize| if number < bound { number } else { number - bound };
        let (a, b) = passage
            [below(if is_reversed { start + passage.len() - offset } else { start + offset }, passage.len())];
        below(a + n - passage[start].0, n) * n + below(b + n - passage[start].1, n)
    }
}

impl Ring {
    pub(super) fn of(n: usize) -> Arc<Self> {
        static RECENT: Recent<usize, Arc<Ring>> = Recent::new();
        RECENT.get(n, || {
            let times = |(u, v): Pair| {
                let products = (0..n).flat_map(|a| (0..n).map(move |b| u * a % n * n + (u * b + v * a) % n));
                products.map(|product| product as u16).collect()
            };
            let multiples: Vec<Vec<u16>> =
                units(n).into_iter().flat_map(|u| (0..n).map(move |v| (u, v))).map(times).collect();
            let best = |element: usize| {
                let least = multiples.iter().map(|of| of[element]).min();
                (0..multiples.len()).filter(|&unit| Some(multiples[unit][element]) == least).collect()
            };
            Arc::new(Self { n, best: (0..n * n).map(best).collect(), multiples })
        })
    }

    /// Whether the first `pairs` of an image that is read this way can be less than those of the passage, which
    /// begins on 0.
    #[inline]
    fn beats(&self, way: Way, pairs: usize) -> bool {
        let own = |offset: usize| (way.passage[offset].0 * self.n + way.passage[offset].1) as u16;
        for first in 1..pairs {
            let element = way.element(self.n, first);
            let best = &self.best[element];
            let is_less_later = |&unit: &usize| {
                let order = |offset| self.multiples[unit][way.element(self.n, offset)].cmp(&own(offset));
                (first + 1..pairs).map(order).find(|order| order.is_ne()) == Some(Ordering::Less)
            };
            match self.multiples[best[0]][element].cmp(&own(first)) {
                Ordering::Equal if element == 0 => {}
                Ordering::Equal => return best.iter().any(is_less_later),
                order => return order.is_lt(),
            }
        }
        false
    }

    /// The least image of a passage, and how many different images it has.
    pub(super) fn classify(&self, passage: &[Pair]) -> (Vec<Pair>, usize) {
        let n = self.n;
        let mut least = vec![u16::MAX; passage.len()];
        let mut ties = 0;
        for (start, is_reversed) in (0..passage.len()).flat_map(|start| [(start, false), (start, true)]) {
            let elements =
                (0..passage.len()).map(|offset| Way { passage, start, is_reversed }.element(n, offset));
            let best = &self.best[elements.clone().find(|&element| element != 0).unwrap_or(0)];
            work::spend(15 * best.len());
            for &unit in best {
                let image = elements.clone().map(|element| self.multiples[unit][element]);
                match image.clone().cmp(least.iter().copied()) {
                    Ordering::Less => {
                        least.clear();
                        least.extend(image);
                        ties = 1;
                    }
                    Ordering::Equal => ties += 1,
                    Ordering::Greater => {}
                }
            }
        }
        let pairs = least.into_iter().map(|element| (usize::from(element) / n, usize::from(element) % n));
        (pairs.collect(), 2 * passage.len() * self.multiples.len() * n * n / ties)
    }
}

/// The digits are the pitches of both voices in turn.
pub(super) struct LeastPassages {
    ring: Arc<Ring>,
    length: usize,
    passage: Vec<Pair>,
}

impl LeastPassages {
    pub(super) fn new(n: usize, length: usize) -> Self {
        Self { ring: Ring::of(n), length, passage: Vec::new() }
    }

    /// Whether an image is less, judging by the pairs so far. Those that the newest pair does not
    /// reach were judged before.
    fn is_beaten(&self) -> bool {
        let passage = &self.passage[..];
        let known = passage.len();
        let is_whole = known == self.length;
        let beats = |start, is_reversed, pairs| self.ring.beats(Way { passage, start, is_reversed }, pairs);
        (0..known).rev().any(|start| {
            beats(start, false, if is_whole { known } else { known - start })
                || (is_whole || start + 1 == known) && beats(start, true, known)
        })
    }
}

impl Tree for LeastPassages {
    fn next(&mut self, prefix: &[u16], least: u16, budget: &mut Budget) -> Option<u16> {
        let mut digits = least..if prefix.len() < 2 { 1 } else { self.ring.n as u16 };
        if prefix.len().is_multiple_of(2) {
            return digits.next();
        }
        digits.find(|&second| {
            self.passage.truncate(prefix.len() / 2);
            self.passage.push((prefix[prefix.len() - 1].into(), second.into()));
            budget.spend(self.passage.len() * (20 + self.ring.n));
            !self.is_beaten()
        })
    }
}
