//! The conditions of a search for rows. An entry in a table is all that a new one needs.
//!
//! The tree of all-interval rows applies its four itself. In a list of classes it then shows the least member that
//! meets them, where a condition that is only filtered judges the least member of all.

use super::generators::search::{Pattern, Search};
use super::reader::pattern;
use super::{Dils, Kind, Row, RowClasses, Symmetry};
use crate::error::{Result, refuse};
use crate::group::Group;
use crate::list::condition::Condition;
use crate::list::parameter::{Given, Parameter, Takes};
use crate::list::search::{Conditions, Declared};
use crate::numbers::joined;
use crate::sets::Reader;
use crate::sets::parameter::{link_text, read_set};
use crate::sets::{Form, PcSet};

pub(super) const OF_CLASSES: &[&dyn Declared<RowClasses>] = &[&Condition::<RowClasses, PcSet> {
    parameter: Parameter::new(
        "derived",
        Takes::Set,
        "It is derived from this set: cut into equal parts, it has a transposition or inversion of it in each",
    )
    .label("Derived from")
    .example("3-3"),
    read: generating_set,
    write: |set| Some(link_text(set)),
    holds: |list, row, set| {
        let shifts = if list.symmetries.has(Symmetry::S) { set.size() } else { 1 };
        let is_derived = |member: Row| member.segments_class(set.size()) == Some(set.prime(&Group::TI, Form::Rahn));
        let units = list.symmetries.multipliers(list.n);
        (0..shifts).any(|shift| units.iter().any(|&unit| is_derived(row.shifted(shift).mapped(unit, 0))))
    },
}];

fn generating_set(given: Given<RowClasses>) -> Result<PcSet> {
    let n = given.list.n;
    let set = read_set(&Reader::in_n(n), given)?;
    if !n.is_multiple_of(set.size()) {
        refuse!(Invalid, "a row of {n} notes cannot be cut into parts of {}", set.size());
    }
    Ok(set)
}

pub(super) const OF_DILS: &[&dyn Declared<Dils>] = &[
    &Condition::<Dils, Pattern> {
        parameter: Parameter::new("pattern", Takes::Text, "The notes begin like this; * is any note")
            .value_name("NOTES")
            .label("Notes begin")
            .example("0 1 * * 7")
            .depending_on_n(),
        read: |given| note_pattern(given.text, given.list),
        write: spelled,
        holds: |_, row, pattern| begins(row.notes(), pattern),
    },
    &Condition::<Dils, Pattern> {
        parameter: Parameter::new(
            "intervals",
            Takes::Text,
            "The intervals begin like this; * is any interval",
        )
        .label("Intervals begin")
        .example("1 * 3")
        .depending_on_n(),
        read: |given| pattern(given.text, given.list.n, given.list.n - 1),
        write: spelled,
        holds: |_, row, pattern| begins(&row.intervals(), pattern),
    },
    &Condition::<Dils, PcSet> {
        parameter: Parameter::new(
            "segment",
            Takes::Set,
            "Some consecutive notes are a transposition or inversion of this set",
        )
        .label("Has a segment like")
        .example("0 4 7"),
        read: |given| read_set(&Reader::in_n(given.list.n), given),
        write: |segment| Some(link_text(segment)),
        holds: |_, row, segment| has_segment(row, segment),
    },
    &Condition::<Dils, ()>::switch(
        Parameter::new(
            "symmetric",
            Takes::Nothing,
            "A symmetry leaves the row unchanged: one of those chosen, or else its retrograde",
        )
        .label("Symmetric"),
        |dils, row, ()| dils.own_symmetries().fixing(row).len() > 1,
    ),
];

fn note_pattern(text: &str, dils: &Dils) -> Result<Pattern> {
    let notes = pattern(text, dils.n, dils.n)?;
    if dils.kind != Kind::All
        && notes.iter().enumerate().any(|(place, note)| note.is_some_and(|note| (place == 0) != (note == 0)))
    {
        refuse!(Invalid, "these rows begin on 0; the kind \"all\" has the others");
    }
    Ok(notes)
}

fn spelled(pattern: &Pattern) -> Option<String> {
    let entries = pattern.iter().map(|entry| entry.map_or("*".into(), |value| value.to_string()));
    (!pattern.is_empty()).then(|| joined(entries, ","))
}

fn begins(values: &[usize], pattern: &Pattern) -> bool {
    pattern.iter().zip(values).all(|(wanted, value)| wanted.is_none_or(|wanted| wanted == *value))
}

fn has_segment(row: &Row, segment: &PcSet) -> bool {
    let class = |set: &PcSet| set.prime(&Group::TI, Form::Rahn);
    let is_member =
        |notes: &[usize]| class(&PcSet::reduced(row.n(), notes.iter().copied())) == class(segment);
    segment.size() == 0 || row.notes().windows(segment.size()).any(is_member)
}

impl Dils {
    /// The same list with the conditions that its tree applies, which are taken from `conditions`.
    pub(super) fn taking(&self, conditions: &mut Conditions) -> Self {
        let search = Search {
            notes: conditions.take("pattern").unwrap_or_default(),
            intervals: conditions.take("intervals").unwrap_or_default(),
            segment: conditions.take("segment").map(|segment: PcSet| segment.pcs().to_vec()),
            is_symmetric: conditions.take::<()>("symmetric").is_some(),
        };
        Self { search, ..self.clone() }
    }
}
