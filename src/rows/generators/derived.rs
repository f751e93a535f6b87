//! The search for derived rows, as a test on a row's first notes.
//!
//! A class is derived from a set if some member is. Transposition, inversion and retrograde keep a row derived, so
//! only cyclic shifts and other multiplications make different *ways* to be. A way stays open while the notes of each
//! of its segments so far fit into one member of the set's class.

use crate::group::Group;
use crate::orbits::listing::Budget;
use crate::rows::{Symmetries, Symmetry};
use crate::sets::{Form, PcSet};

#[derive(Clone, Copy)]
struct Way {
    /// The place at which the first segment begins.
    shift: usize,
    /// The index of the class.
    class: usize,
}

pub(crate) struct Derivation {
    n: usize,
    size: usize,
    /// The masks of the members of each class that a multiplication makes of the set.
    classes: Vec<Vec<u64>>,
    /// Before the first note and after each, the ways that are open.
    open: Vec<Vec<Way>>,
}

impl Derivation {
    /// For a set whose size divides its n, which is at most 64.
    pub(crate) fn new(set: &PcSet, symmetries: Symmetries) -> Self {
        let n = set.n();
        let mut primes = Vec::new();
        for unit in symmetries.multipliers(n) {
            let prime = set.multiply(unit).prime(&Group::TI, Form::Rahn);
            primes.extend((!primes.contains(&prime)).then_some(prime));
        }
        let mask = |member: PcSet| member.pcs().iter().map(|pc| 1u64 << pc).sum();
        let shifts = if symmetries.has(Symmetry::S) { set.size() } else { 1 };
        let mut open = vec![Vec::new(); n + 1];
        open[0] =
            (0..shifts).flat_map(|shift| (0..primes.len()).map(move |class| Way { shift, class })).collect();
        let classes = primes.iter().map(|prime| prime.members(&Group::TI).map(mask).collect()).collect();
        Self { n, size: set.size(), classes, open }
    }

    /// Whether any way is open after the last of these notes. The others are those that it admitted last.
    pub(crate) fn admits(&mut self, notes: &[usize], budget: &mut Budget) -> bool {
        let latest = notes.len() - 1;
        let fits = |way: &&Way| {
            let segment = |place: usize| (place + self.n - way.shift) % self.n / self.size;
            let together = (0..notes.len()).filter(|&place| segment(place) == segment(latest));
            let mask: u64 = together.map(|place| 1 << notes[place]).sum();
            self.classes[way.class].iter().any(|member| member & mask == mask)
        };
        budget.spend(10 * self.n * self.open[latest].len());
        self.open[latest + 1] = self.open[latest].iter().filter(fits).copied().collect();
        !self.open[latest + 1].is_empty()
    }
}
