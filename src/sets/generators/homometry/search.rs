//! The search for the classes that are Z-related to one set: those under TI that share its interval vector.

use crate::group::Group;
use crate::list::search::Conditions;
use crate::numbers::binomial;
use crate::orbits::listing::{Budget, Span};
use crate::orbits::subsets::words_for;
use crate::sets::generators::one_size::OneSize;
use crate::sets::generators::pruning::Pruning;
use crate::sets::{Form, PcSet};

/// A search can be stopped after each slice of so much work.
const SLICE_WORK: u64 = 20_000_000;

/// The classes found to share a set's interval vector, in Rahn's form and order, without its own.
#[derive(Clone, Debug)]
pub(crate) struct ZPartners {
    pub classes: Vec<PcSet>,
    /// False if the search ran out of budget, so that there may be more.
    pub is_complete: bool,
    pub work: u64,
}

/// Searches for the classes of `k` notes with an interval vector, with at most about `work`.
pub(crate) fn with_vector(n: usize, k: usize, vector: &[usize], work: u64) -> ZPartners {
    let pruning = Pruning { vector: Some(vector.iter().copied().map(Some).collect()), ..Pruning::default() };
    let mut search = ti_classes(n, k).pruned(&pruning, Conditions::default());
    let mut rest = Span::up_to(binomial(n, k));
    let mut records = Vec::new();
    let mut spent = 0;
    while !rest.is_empty() && spent <= work {
        let mut budget = Budget::new(SLICE_WORK.min(work - spent), usize::MAX);
        rest.from = search.run(&rest, &mut budget, &mut records);
        spent += budget.spent();
    }
    let classes = records.chunks(words_for(n)).map(|record| Form::Rahn.decode(n, record)).collect();
    ZPartners { classes, is_complete: rest.is_empty(), work: spent }
}

impl PcSet {
    /// Searches for the other classes with this interval vector, with at most about `work`.
    pub(crate) fn z_partners(&self, work: u64) -> ZPartners {
        let n = self.n();
        let ZPartners { mut classes, is_complete, work } =
            with_vector(n, self.size(), &self.interval_vector(), work);
        if !is_complete && 2 * self.size() == n {
            // The hexachord theorem gives one partner that the search may not have reached.
            let complement = self.complement().prime(&Group::TI, Form::Rahn);
            classes.retain(|class| *class != complement);
            classes.push(complement);
            classes.sort_by_cached_key(PcSet::mask);
        }
        let own = self.prime(&Group::TI, Form::Rahn);
        classes.retain(|class| *class != own);
        ZPartners { classes, is_complete, work }
    }
}

pub(super) fn ti_classes(n: usize, k: usize) -> OneSize {
    OneSize { n, k, group: Group::TI, form: Form::Rahn }
}
