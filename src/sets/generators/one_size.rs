//! The classes of one size: which walk makes them, and how its masks become records.

use num_bigint::BigUint;

use super::gaps::GapWalk;
use super::pruning::Pruning;
use super::words::WordWalk;
use crate::group::Group;
use crate::list::search::Conditions;
use crate::orbits::elements;
use crate::orbits::listing::{Budget, Listing, Span};
use crate::orbits::orderly::SubsetWalk;
use crate::orbits::subsets::{bits_of, others, rank, words_for};
use crate::orbits::walk::{OnlyMask, Walk, complement, run_span};
use crate::sets::ring::{Ring, Word};
use crate::sets::{Form, PcSet};

/// The largest class whose members a search tries one by one.
pub(crate) const SEARCHED_MEMBERS: usize = 100_000;

/// The classes of one size. The positions are the sets of that size in the order of the form.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OneSize {
    pub n: usize,
    pub k: usize,
    pub group: Group,
    pub form: Form,
}

impl OneSize {
    /// Those that meet the conditions. The walk prunes by those that it can, and the rest are tried on each.
    pub(super) fn search(self, conditions: Conditions) -> Box<dyn Listing> {
        let Self { n, k, ref group, .. } = self;
        let mut rest = conditions.clone();
        let pruning = if k == 0 || k == n { Pruning::default() } else { Pruning::take(&mut rest, group, n) };
        let members = group
            .general()
            .map_or(n, |group| 10 * group.order().try_into().unwrap_or(usize::MAX).min(SEARCHED_MEMBERS));
        rest.filter(self.pruned(&pruning, conditions), words_for(n), 10 * members * k)
    }

    /// Those that `pruning` leaves. A record has a position only if it meets the `conditions`.
    pub(super) fn pruned(self, pruning: &Pruning, conditions: Conditions) -> Box<dyn Listing> {
        Box::new(SizeListing { walk: self.walk(pruning, conditions.is_plain()), size: self, conditions })
    }

    /// The position of a class, whether or not it meets any condition.
    pub(super) fn position(&self, set: &PcSet) -> BigUint {
        if self.form == Form::Collins {
            let code: Vec<_> = bits_of(&self.form.encode(&set.prime(&self.group, self.form))).collect();
            rank(self.n, &others(self.n, &code))
        } else {
            rank(self.n, set.prime(&self.group, Form::Rahn).pcs())
        }
    }

    /// The weight of the masks that the generator lists.
    fn weight(&self) -> usize {
        if self.form == Form::Collins { self.n - self.k } else { self.k }
    }

    fn walk(&self, pruning: &Pruning, is_plain: bool) -> Box<dyn Walk> {
        let Self { n, k, ref group, form } = *self;
        match group.general() {
            _ if k == 0 || k == n => Box::new(OnlyMask(n)),
            Some(group) => {
                // Point 0 is the highest bit of Collins's code, and the lowest of a mask.
                let is_collins = form == Form::Collins;
                let by_elements =
                    (!is_plain).then(|| elements::walk(&group.chain(), self.weight(), is_collins));
                by_elements.flatten().unwrap_or_else(|| {
                    let chain = if is_collins { group.chain() } else { group.mirrored_chain() };
                    Box::new(SubsetWalk::new(chain, self.weight()))
                })
            }
            // Tables of tails pay off unless a tail has few marks in it.
            None if n <= 64 && 9 * k.min(n - k) >= 2 * n && *pruning == Pruning::default() => {
                Box::new(WordWalk::new(n, self.weight(), &group.multipliers(n).unwrap_or_default(), is_plain))
            }
            None => Box::new(GapWalk::new(n, k, group, form, pruning, is_plain)),
        }
    }
}

struct SizeListing {
    size: OneSize,
    walk: Box<dyn Walk>,
    conditions: Conditions,
}

impl Listing for SizeListing {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        let OneSize { n, k, ref group, form } = self.size;
        let start = records.len();
        let stop = run_span(&mut *self.walk, n, self.size.weight(), span, budget, records);
        // The walk gives least masks, which are the records of Rahn's form.
        let masks = &mut records[start..];
        match form {
            Form::Rahn => {}
            Form::Collins => complement(n, masks),
            Form::Forte => {
                budget.spend(30 * k * masks.len() / words_for(n));
                let units = group.multipliers(n).unwrap_or_default();
                for mask in masks.chunks_mut(words_for(n)) {
                    match mask {
                        [word] => *word = Ring::new(n).packed_left(*word, &units),
                        [_, _] => mask.copy_from_slice(
                            &Ring::new(n).packed_left(u128::from_record(mask), &units).words(),
                        ),
                        _ => mask.copy_from_slice(&form.encode(&form.decode(n, mask).prime(group, form))),
                    }
                }
            }
        }
        stop
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        let set = self.size.form.decode(self.size.n, record);
        (set.size() == self.size.k && self.conditions.hold_for(record)).then(|| self.size.position(&set))
    }
}
