//! The place of a set class in its list, both ways, without making the list. See `docs/catalogue.md`.

mod automaton;
mod count;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Form, PcSet, SetClasses};
use crate::error::{Error, ErrorKind, Result, refuse};
use crate::group::Group;
use crate::limits::CATALOGUE;
use crate::numbers::{binomial, thousands};
use crate::orbits::listing::{Budget, Listing, Span};
use crate::orbits::subsets::{bits_of, rank, unrank};
use count::Words;

/// Generating this many classes takes about as long as one count.
const NEAR: u64 = 1 << 18;

/// A position, and how many classes are listed before it.
#[derive(Clone, Copy)]
struct Landmark {
    row: u64,
    position: u64,
}

/// The classes of the masks of one weight, in ascending order of their least masks.
struct Catalogue {
    words: Words,
    total: u64,
}

fn word(number: &BigUint) -> u64 {
    number.to_u64().unwrap_or(u64::MAX)
}

impl Catalogue {
    /// How many classes have a least mask below `mask`.
    fn before(&self, mask: u64) -> u64 {
        self.total - self.words.classes_from(mask)
    }

    /// A landmark at most `near` rows before `row`, from a search on the leading bits of its mask.
    fn landmark(&self, row: u64, near: u64) -> Landmark {
        let Words { n, weight, .. } = self.words;
        let (mut mask, mut missing, mut below) = (0, weight, 0);
        for bit in (0..n).rev() {
            if row - below <= near || !(1..=bit).contains(&missing) {
                break;
            }
            let before = self.before(mask | 1 << bit);
            if before <= row {
                (mask, missing, below) = (mask | 1 << bit, missing - 1, before);
            }
        }
        let bits: Vec<_> = (0..missing).chain(bits_of(&[mask])).collect();
        Landmark { row: below, position: word(&rank(n, &bits)) }
    }

    /// A landmark that is not past `row`, from a later one. The windows that it counts grow until
    /// they hold enough; it gives up if that takes as long as a search.
    fn step_back(listing: &mut dyn Listing, mut later: Landmark, row: u64) -> Option<Landmark> {
        let (mut budget, mut records, mut width) =
            (Budget::new(30_000_000, 2 * NEAR as usize), Vec::new(), 1024u64);
        while later.row > row {
            let from = later.position.saturating_sub(width);
            let span = Span { from: from.into(), to: later.position.into() };
            records.clear();
            (listing.run(&span, &mut budget, &mut records) == span.to).then_some(())?;
            later = Landmark { row: later.row.checked_sub(records.len() as u64)?, position: from };
            width = width.saturating_mul(2);
        }
        Some(later)
    }

    /// The position of a row below the total. `listing` has this order, with records of one word.
    fn seek(
        &self,
        listing: &mut dyn Listing,
        row: u64,
        known: Option<Landmark>,
        near: u64,
    ) -> Option<BigUint> {
        let known = known.filter(|known| known.row.abs_diff(row) <= near);
        let start = known
            .and_then(|known| Self::step_back(listing, known, row))
            .unwrap_or_else(|| self.landmark(row, near));
        let mut rest = Span { from: start.position.into(), to: binomial(self.words.n, self.words.weight) };
        let (mut skip, mut records) = ((row - start.row) as usize, Vec::new());
        while skip >= records.len() && !rest.is_empty() {
            skip -= records.drain(..).len();
            rest.from = listing.run(&rest, &mut Budget::new(u64::MAX, (skip + 1).min(1 << 14)), &mut records);
        }
        listing.position(&[*records.get(skip)?])
    }
}

impl SetClasses {
    /// How many classes of this list come before that of `set`. In Rahn's form and for one size, this
    /// plus one is the class's catalogue number.
    ///
    /// ```
    /// use orbitone::{group::Group, sets::{PcSet, SetClasses}};
    ///
    /// let scales = SetClasses::new(31, Group::TI)?.of_size(7)?;
    /// let major = PcSet::new(31, [0, 5, 10, 13, 18, 23, 28])?;
    /// let rank = scales.rank(&major)?;
    /// assert_eq!(scales.unrank(&rank)?.pcs(), [0, 3, 8, 13, 16, 21, 26]);
    /// # Ok::<(), orbitone::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the set is not in the list, n is past 64, or the group is neither T nor TI.
    pub fn rank(&self, set: &PcSet) -> std::result::Result<BigUint, Error> {
        self.check_numbered()?;
        let size = self.catalogues().find(|(k, ..)| *k == set.size());
        let (Some(position), Some((_, catalogue, start))) = (self.position_of(set), size) else {
            refuse!(BadText, "the set {set} of Z{} is not in this list", set.n());
        };
        let bits = unrank(self.n, catalogue.words.weight, &(position - start.position));
        Ok((start.row + catalogue.before(bits.iter().map(|bit| 1 << bit).sum())).into())
    }

    /// The representative that so many come before.
    ///
    /// # Errors
    /// If the list is not that long, n is past 64, or the group is neither T nor TI.
    pub fn unrank(&self, rank: &BigUint) -> std::result::Result<PcSet, Error> {
        self.check_numbered()?;
        let from = self.seek(word(rank), None);
        let found = self.iter_span(Span { from, to: self.extent() }).next();
        found.ok_or_else(|| {
            Error::new(ErrorKind::Invalid, format!("the list has only {} classes", thousands(self.count())))
        })
    }

    pub(crate) fn check_numbered(&self) -> Result<()> {
        if self.n > CATALOGUE {
            refuse!(PastLimit, "catalogue numbers have a limit of n = {CATALOGUE}");
        }
        if !matches!(self.group, Group::T | Group::TI) {
            refuse!(Unsupported, "only whole lists under T and TI have catalogue numbers");
        }
        Ok(())
    }

    /// Each size with its catalogue, and where it starts in the list.
    fn catalogues(&self) -> impl Iterator<Item = (usize, Catalogue, Landmark)> {
        let (n, index, mut next) = (self.n, self.group.index(self.n), Landmark { row: 0, position: 0 });
        self.k.map_or(0..=n, |k| k..=k).map(move |k| {
            let (start, total) = (next, word(&index.subsets_of_size(Some(k))));
            next = Landmark {
                row: start.row + total,
                position: start.position.saturating_add(word(&binomial(n, k))),
            };
            let weight = if self.form == Form::Collins { n - k } else { k };
            (k, Catalogue { words: Words { n, weight, inversion: self.group == Group::TI }, total }, start)
        })
    }

    /// The position of a row of a numbered list, or its end. A `known` row nearby, with its
    /// record, saves the search.
    pub(crate) fn seek(&self, row: u64, known: Option<(u64, &[u64])>) -> BigUint {
        self.seek_within(row, known, NEAR).unwrap_or_else(|| self.extent())
    }

    fn seek_within(&self, row: u64, known: Option<(u64, &[u64])>, near: u64) -> Option<BigUint> {
        let (k, catalogue, start) =
            self.catalogues().find(|(_, catalogue, start)| row < start.row + catalogue.total)?;
        // Forte's forms stand in Rahn's order, and are slower to make.
        let form = if self.form == Form::Forte { Form::Rahn } else { self.form };
        let size = Self { k: Some(k), form, ..self.clone() };
        let known = known.and_then(|(row, record)| {
            let position = word(&size.position_of(&self.form.decode(self.n, record))?);
            Some(Landmark { row: row.checked_sub(start.row)?, position })
        });
        Some(catalogue.seek(&mut *size.listing(), row - start.row, known, near)? + start.position)
    }
}

impl PcSet {
    /// Its place, from 1, among the classes of its size in Rahn's order, where those are numbered.
    pub(crate) fn catalogue_number(&self, group: &Group) -> Option<BigUint> {
        let classes = SetClasses::new(self.n(), group.clone()).and_then(|all| all.of_size(self.size()));
        Some(classes.and_then(|classes| classes.rank(self)).ok()? + 1u8)
    }

    /// `31:7#1234`, with a T after it under T alone.
    pub(crate) fn catalogue_name(&self, group: &Group) -> Option<String> {
        Some(self.cited(&self.catalogue_number(group)?, group))
    }

    pub(super) fn cited(&self, number: &dyn std::fmt::Display, group: &Group) -> String {
        format!("{}:{}#{number}{}", self.n(), self.size(), if *group == Group::T { "T" } else { "" })
    }
}
