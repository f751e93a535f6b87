//! The conditions of a search.
//!
//! A condition is one predicate, and [`Conditions::filter`] tries it on every entry of a list. A generator
//! that knows a shortcut [takes](Conditions::take) the condition away and applies it itself. Whatever nobody
//! takes is still filtered, so a new condition needs nothing but its declaration.

use std::any::Any;
use std::sync::Arc;

use num_bigint::BigUint;

use super::parameter::Parameter;
use crate::orbits::listing::{Budget, Listing, Span, retain_records};
use crate::text::Params;

/// A condition with any type of argument, so that a family can keep all of its own in one table.
pub(crate) trait Declared<F>: Sync {
    fn parameter(&self) -> Parameter;

    fn ask(&self, list: &F, params: &mut Params) -> Option<Asked>;
}

type Predicate = dyn Fn(&[u64]) -> bool + Send + Sync;

/// A condition with its argument.
#[derive(Clone)]
pub(crate) struct Asked {
    pub(super) name: &'static str,
    pub(super) text: String,
    pub(super) argument: Arc<dyn Any + Send + Sync>,
    pub(super) holds: Arc<Predicate>,
}

/// The conditions of one search, all of which must hold.
#[derive(Clone, Default)]
pub(crate) struct Conditions {
    pub(super) asked: Vec<Asked>,
    is_plain: bool,
}

impl Conditions {
    pub(super) fn read<F>(declared: &[&dyn Declared<F>], list: &F, params: &mut Params) -> Self {
        let asked = declared.iter().filter_map(|condition| condition.ask(list, params)).collect();
        Self { asked, is_plain: false }
    }

    /// The same search by the plain methods, whose count of work never changes. That count decides how a search
    /// is sampled, and a seed must give the same in every release.
    pub(crate) fn plain(&self) -> Self {
        Self { is_plain: true, ..self.clone() }
    }

    pub(crate) fn is_plain(&self) -> bool {
        self.is_plain
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.asked.is_empty()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.asked.iter().map(|asked| asked.name)
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.names().any(|own| own == name)
    }

    /// Each name with its value in a link.
    pub(super) fn spelled(&self) -> impl Iterator<Item = (&'static str, String)> {
        self.asked.iter().map(|asked| (asked.name, asked.text.clone()))
    }

    /// The argument of a condition, for a shortcut that leaves it to be filtered all the same.
    pub(crate) fn argument<A: 'static>(&self, name: &str) -> Option<&A> {
        self.asked.iter().find(|asked| asked.name == name)?.argument.downcast_ref()
    }

    /// Removes a condition and returns its argument. The caller must then apply it.
    pub(crate) fn take<A: Clone + 'static>(&mut self, name: &str) -> Option<A> {
        let place = self.names().position(|own| own == name)?;
        let argument = self.asked[place].argument.downcast_ref::<A>()?.clone();
        self.asked.remove(place);
        Some(argument)
    }

    pub(crate) fn hold_for(&self, record: &[u64]) -> bool {
        self.asked.iter().all(|asked| (asked.holds)(record))
    }

    /// The entries of `listing` that meet every condition. Trying one takes about `work`.
    pub(crate) fn filter(self, listing: Box<dyn Listing>, stride: usize, work: usize) -> Box<dyn Listing> {
        if self.is_empty() { listing } else { Box::new(Filtered { listing, conditions: self, stride, work }) }
    }
}

struct Filtered {
    listing: Box<dyn Listing>,
    conditions: Conditions,
    stride: usize,
    work: usize,
}

impl Listing for Filtered {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        let start = records.len();
        let make = |budget: &mut Budget, records: &mut Vec<u64>| self.listing.run(span, budget, records);
        let stop = budget.for_candidates(records, self.stride, self.work, make);
        retain_records(records, start, self.stride, |record| {
            budget.spend(self.work);
            self.conditions.hold_for(record)
        });
        stop
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        self.listing.position(record).filter(|_| self.conditions.hold_for(record))
    }
}
