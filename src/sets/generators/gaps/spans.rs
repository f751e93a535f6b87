//! The generic intervals among the notes placed so far, so that a search for scales skips whole subtrees.
//!
//! Two notes that are g notes and s steps apart show that the generic interval g has the size s, and the other way
//! round that k − g has the size n − s. Sizes are only ever added, so a rule that they break stays broken. A
//! generic interval also averages g · n / k steps, which bounds its least and greatest size from the start.

use std::ops::Range;

use crate::orbits::listing::Budget;
use crate::sets::Property;
use crate::sets::generators::pruning::Rules;

/// What is known of one generic interval.
#[derive(Clone, Copy)]
struct Sizes {
    least: usize,
    greatest: usize,
    variety: usize,
}

pub(super) struct Spans {
    n: usize,
    k: usize,
    notes: Vec<usize>,
    /// By generic interval.
    sizes: Vec<Sizes>,
    /// How often each size has occurred, at generic interval · n + size.
    counts: Vec<u16>,
    /// How many generic intervals have each size.
    owners: Vec<u16>,
    /// Each occurrence, with what was known of its generic interval before.
    history: Vec<(usize, usize, Sizes)>,
    /// The lengths of `notes` and `history` before each push.
    pushes: Vec<(usize, usize)>,
    most_variety: usize,
    widest_spread: usize,
    /// How far the sizes of a generic interval must lie above those of the one before.
    clearance: Option<usize>,
    most_owners: u16,
}

impl Spans {
    /// `None` if no rule is about generic intervals.
    pub(super) fn new(n: usize, k: usize, rules: &Rules) -> Option<Self> {
        let has_two_sizes = rules.demand(Property::Mos) || rules.demand(Property::Myhill);
        let most_variety = rules.max_variety.into_iter().chain(has_two_sizes.then_some(2)).min();
        let clearance = rules
            .demand(Property::StrictlyProper)
            .then_some(1)
            .or(rules.demand(Property::Proper).then_some(0));
        let is_even = rules.demand(Property::MaximallyEven);
        let is_constant = rules.demand(Property::ConstantStructure);
        let around_mean = |generic: usize| Sizes {
            least: generic * n / k,
            greatest: (generic * n).div_ceil(k),
            variety: 0,
        };
        (most_variety.or(clearance).is_some() || is_even || is_constant).then(|| Self {
            n,
            k,
            notes: Vec::new(),
            sizes: (0..k).map(around_mean).collect(),
            counts: vec![0; k * n],
            owners: vec![0; n],
            history: Vec::new(),
            pushes: Vec::new(),
            most_variety: most_variety.unwrap_or(k),
            widest_spread: if is_even { 1 } else { n },
            clearance,
            most_owners: if is_constant { 1 } else { u16::MAX },
        })
    }

    /// Returns whether the rules still hold.
    #[inline]
    fn record(&mut self, generic: usize, size: usize) -> bool {
        let own = &mut self.sizes[generic];
        self.history.push((generic, size, *own));
        let count = &mut self.counts[generic * self.n + size];
        *count += 1;
        if *count > 1 {
            return true;
        }
        self.owners[size] += 1;
        *own =
            Sizes { least: own.least.min(size), greatest: own.greatest.max(size), variety: own.variety + 1 };
        let own = *own;
        own.variety <= self.most_variety
            && own.greatest - own.least <= self.widest_spread
            && self.owners[size] <= self.most_owners
            // The mirror image of this test covers the generic interval after this one.
            && self.clearance.is_none_or(|clearance| generic == 1 || self.sizes[generic - 1].greatest + clearance <= own.least)
    }

    /// Adds some notes above the others, to be taken back by [`Self::pop`]. Returns whether the rules still hold.
    #[inline]
    pub(super) fn push(&mut self, mut notes: Range<usize>, budget: &mut Budget) -> bool {
        let before = self.history.len();
        self.pushes.push((self.notes.len(), before));
        let holds = notes.all(|note| self.add(note));
        budget.spend(5 * (self.history.len() - before));
        holds
    }

    #[inline]
    fn add(&mut self, note: usize) -> bool {
        let earlier = self.notes.len();
        self.notes.push(note);
        (1..=earlier).all(|generic| {
            let size = note - self.notes[earlier - generic];
            self.record(generic, size) && self.record(self.k - generic, self.n - size)
        })
    }

    #[inline]
    pub(super) fn pop(&mut self) {
        let Some((notes, history)) = self.pushes.pop() else { return };
        self.notes.truncate(notes);
        for (generic, size, before) in self.history.drain(history..).rev() {
            let count = &mut self.counts[generic * self.n + size];
            *count -= 1;
            self.owners[size] -= u16::from(*count == 0);
            self.sizes[generic] = before;
        }
    }
}
