//! The question "which set classes are there?", and its two answers: a count and a list.

use std::fmt;

use num_bigint::BigUint;

use super::generators::{self, OneSize};
use super::ring::Ring;
use super::{Form, PcSet, Period};
use crate::error::{Error, refuse};
use crate::group::Group;
use crate::list::search::Conditions;
use crate::orbits::listing::{Listing, Records, Span};
use crate::orbits::sampling::{self, Sampler};
use crate::orbits::subsets::{number_of_subsets, words_for};

/// The classes of subsets of Zₙ under a group.
///
/// ```
/// use orbitone::{group::Group, sets::SetClasses};
///
/// let trichords = SetClasses::new(6, Group::TI)?.of_size(3)?;
/// assert_eq!(trichords.count(), 3u8.into());
/// let listed: Vec<String> = trichords.iter().map(|set| set.to_string()).collect();
/// assert_eq!(listed, ["{0,1,2}", "{0,1,3}", "{0,2,4}"]);
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SetClasses {
    pub(crate) n: usize,
    pub(crate) k: Option<usize>,
    pub(crate) group: Group,
    pub(crate) form: Form,
    pub(crate) period: Period,
    /// The facts that its lines have, if not the usual ones.
    pub(crate) fields: Vec<&'static str>,
}

impl SetClasses {
    /// The classes of every size in turn, from the empty set, in Rahn's form.
    ///
    /// # Errors
    /// If `n` is not from 1 to 1,200, or the group does not act on Zₙ or is too large to handle.
    pub fn new(n: usize, group: Group) -> std::result::Result<Self, Error> {
        group.check(n)?;
        Ok(Self { n, k: None, group, form: Form::Rahn, period: Period::OCTAVE, fields: Vec::new() })
    }

    /// Only the classes of `k` notes.
    ///
    /// # Errors
    /// If `k` is greater than n.
    pub fn of_size(self, k: usize) -> std::result::Result<Self, Error> {
        if k > self.n {
            refuse!(Invalid, "k must be from 0 to n = {}, not {k}", self.n);
        }
        Ok(Self { k: Some(k), ..self })
    }

    /// The same classes with the representatives and order of `form`.
    ///
    /// # Errors
    /// If the form is not defined for the group.
    pub fn in_form(self, form: Form) -> std::result::Result<Self, Error> {
        form.check(&self.group)?;
        Ok(Self { form, ..self })
    }

    /// The same classes as steps of another period. They have no twelve-tone names unless it is the octave.
    #[must_use]
    pub fn in_period(self, period: Period) -> Self {
        Self { period, ..self }
    }

    /// The interval that the n steps divide.
    pub fn period(&self) -> Period {
        self.period
    }

    /// The number of steps to the octave.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The number of notes, unless the list has every size.
    pub fn k(&self) -> Option<usize> {
        self.k
    }

    /// What counts as the same.
    pub fn group(&self) -> &Group {
        &self.group
    }

    /// Which member stands for a class.
    pub fn form(&self) -> Form {
        self.form
    }

    /// The number of classes, from the group's cycle index.
    pub fn count(&self) -> BigUint {
        self.group.index(self.n).subsets_of_size(self.k)
    }

    /// The representatives, in the order of the form. It takes constant memory.
    pub fn iter(&self) -> Classes {
        self.iter_span(Span::up_to(self.extent()))
    }

    /// The representatives from the class of `set` on.
    ///
    /// # Errors
    /// If `set` has another n, or a size that the list lacks.
    pub fn iter_from(&self, set: &PcSet) -> std::result::Result<Classes, Error> {
        match self.position_of(set) {
            Some(from) => Ok(self.iter_span(Span { from, to: self.extent() })),
            None => refuse!(BadText, "the set {set} of Z{} is not in this list", set.n()),
        }
    }

    pub(super) fn position_of(&self, set: &PcSet) -> Option<BigUint> {
        (set.n() == self.n).then(|| self.listing().position(&self.form.encode(set)))?
    }

    pub(super) fn iter_span(&self, span: Span) -> Classes {
        Classes { of: self.clone(), records: Records::new(self.listing(), span, words_for(self.n)) }
    }

    /// Draws from all classes of the size.
    pub(crate) fn sampler(&self) -> Sampler {
        let classes = self.clone();
        let draw = sampling::subsets(self.group.census(self.n), self.k);
        let Self { n, form, .. } = *self;
        match self.group.multipliers(n) {
            Some(units) if n <= 64 => Box::new(move |random| {
                let mask = draw(random).iter().fold(0, |mask, pc| mask | 1 << pc);
                vec![form.record_of(Ring::new(n), mask, &units)]
            }),
            _ => {
                Box::new(move |random| form.encode(&classes.representative(&PcSet::reduced(n, draw(random)))))
            }
        }
    }

    /// Whether the group is T or TI, by any name.
    pub(super) fn is_under_t_or_ti(&self) -> bool {
        self.group.general().is_none()
            && self
                .group
                .multipliers(self.n)
                .is_some_and(|units| units.iter().all(|&unit| unit == 1 || unit == self.n - 1))
    }

    /// The number of positions.
    pub(crate) fn extent(&self) -> BigUint {
        number_of_subsets(self.n, self.k)
    }

    pub(crate) fn listing(&self) -> Box<dyn Listing> {
        self.search(Conditions::default())
    }

    pub(super) fn search(&self, conditions: Conditions) -> Box<dyn Listing> {
        let Self { n, k, group, form, .. } = self.clone();
        let size = OneSize { n, k: k.unwrap_or(0), group, form };
        if k.is_some() {
            generators::one_size(size, conditions)
        } else {
            generators::all_sizes(size, conditions)
        }
    }

    /// The member of a set's class that the list shows.
    pub(crate) fn representative(&self, set: &PcSet) -> PcSet {
        set.prime(&self.group, self.form)
    }
}

/// The iterator of [`SetClasses::iter`].
pub struct Classes {
    of: SetClasses,
    records: Records,
}

impl Classes {
    /// Gives the later part of what is left to a new iterator, for another thread perhaps.
    /// The parts hold equally many *sets*, and most representatives are among the early sets:
    /// split again until the parts are small enough. `None` if too little is left.
    pub fn split_off(&mut self) -> Option<Self> {
        let middle: BigUint = (&self.records.rest.from + &self.records.rest.to) / 2u8;
        (middle > self.records.rest.from).then(|| {
            let to = std::mem::replace(&mut self.records.rest.to, middle.clone());
            self.of.iter_span(Span { from: middle, to })
        })
    }
}

impl Iterator for Classes {
    type Item = PcSet;

    fn next(&mut self) -> Option<PcSet> {
        self.records.next().map(|record| self.of.form.decode(self.of.n, record))
    }
}

impl fmt::Debug for Classes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Classes").field("of", &self.of).finish_non_exhaustive()
    }
}
