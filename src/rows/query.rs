//! The lists of tone rows and of dils.

use num_bigint::BigUint;
use serde_json::Value;

use super::generators::search::{Pattern, Search};
use super::reader::pattern;
use super::{Dils, Kind, Row, RowClasses, Symmetries, report as row_report};
use crate::error::{Result, refuse};
use crate::formats;
use crate::group::Group;
use crate::limits::check_sequence;
use crate::list::params::{Link, Params};
use crate::list::subject::Subject;
use crate::numbers::{factorial, joined};
use crate::orbits::listing::{Counter, Listing};
use crate::orbits::sampling::Sampler;
use crate::orbits::subsets::words_of;
use crate::orbits::tree::{Sequences, pack};
use crate::rows::Symmetry;
use crate::sets::PcSet;
use crate::sets::query::{modulus, set_text, take_set};
use crate::text::search::number;

/// Up to this order the count takes no noticeable time.
const COUNTED_AT_ONCE: usize = 16;

pub(crate) fn read_rows(params: &mut Params) -> RowClasses {
    let n = params.take("n", modulus).unwrap_or(12);
    params
        .take("symmetry", |text| RowClasses::new(n, Symmetries::parse(text)?))
        .unwrap_or(RowClasses { n, symmetries: Symmetries::USUAL })
}

pub(crate) fn note_pattern(text: &str, dils: &Dils) -> Result<Pattern> {
    let notes = pattern(text, dils.n, dils.n)?;
    if dils.kind != Kind::All
        && notes.iter().enumerate().any(|(place, note)| note.is_some_and(|note| (place == 0) != (note == 0)))
    {
        refuse!(Invalid, "these rows begin on 0; the kind \"all\" has the others");
    }
    Ok(notes)
}

pub(crate) fn read_dils(params: &mut Params) -> Dils {
    let kind = params.choice("kind");
    let plain = params.take("n", |text| Dils::new(number(text)?, kind)).unwrap_or(Dils {
        n: 12,
        kind,
        symmetries: None,
        search: Search::default(),
    });
    let n = plain.n;
    let classes = params.take("symmetry", |text| {
        if kind != Kind::Basic {
            refuse!(Invalid, "classes are represented by basic rows, so they take no other kind");
        }
        Dils::classes(n, Symmetries::parse(text)?)
    });
    let dils = classes.unwrap_or(plain);
    let search = Search {
        notes: params.take("pattern", |text| note_pattern(text, &dils)).unwrap_or_default(),
        intervals: params.take("intervals", |text| pattern(text, n, n - 1)).unwrap_or_default(),
        segment: take_set(params, "segment", n, &Group::TI).map(|set| set.pcs().to_vec()),
        is_symmetric: params.switch("symmetric"),
    };
    Dils { search, ..dils }
}

pub(crate) fn pattern_text(pattern: &Pattern, separator: &str) -> Option<String> {
    (!pattern.is_empty()).then(|| {
        joined(pattern.iter().map(|entry| entry.map_or("*".into(), |value| value.to_string())), separator)
    })
}

/// The row of a record that a list made or [`pack`] packed from one.
pub(crate) fn row_of(n: usize, record: &[u64]) -> Row {
    Row::known(Sequences::of_rows(n).unpack(record))
}

/// Up to n = 20 the number fits a word, and needs no allocation.
fn push_atomic_number(n: usize, record: &[u64], words: &mut Vec<u64>) {
    if n > 20 {
        return words.extend(words_of(&row_of(n, record).atomic_number(), &factorial(n)));
    }
    // A plain build cannot count bits in one instruction.
    const ONES: [u8; 1024] = {
        let (mut ones, mut mask) = ([0; 1024], 1usize);
        while mask < 1024 {
            (ones[mask], mask) = (mask.count_ones() as u8, mask + 1);
        }
        ones
    };
    let (mut number, mut unused) = (0, (1usize << n) - 1);
    for place in 0..n {
        let bit = 1 << (record[place / 8] >> (place % 8 * 8) & 31);
        let smaller = unused & (bit - 1);
        number = number * (n - place) as u64 + u64::from(ONES[smaller % 1024] + ONES[smaller / 1024 % 1024]);
        unused ^= bit;
    }
    words.push(number);
}

/// The methods that depend only on records being rows of `self.n` notes.
macro_rules! records_are_rows {
    () => {
        fn stride(&self) -> usize {
            Sequences::of_rows(self.n).stride()
        }

        fn extent(&self) -> BigUint {
            Sequences::of_rows(self.n).extent()
        }

        fn listing(&self) -> Box<dyn Listing> {
            self.listing()
        }

        fn widths(&self) -> (usize, usize) {
            (3 * self.n, 5 * self.n)
        }

        fn write_text(&self, records: &[u64], out: &mut Vec<u8>) {
            formats::write_digits(Sequences::of_rows(self.n), records, out);
        }

        fn push_codes(&self, records: &[u64], words: &mut Vec<u64>) {
            records.chunks(self.stride()).for_each(|record| push_atomic_number(self.n, record, words));
        }

        fn columns(&self) -> &'static str {
            row_report::COLUMNS
        }
    };
}

impl Subject for RowClasses {
    records_are_rows!();

    fn link(&self) -> Link {
        Link::to("rows").with("n", self.n).with("symmetry", self.symmetries)
    }

    fn file_stem(&self) -> String {
        format!("rows-n{}-{}", self.n, self.symmetries.stem())
    }

    fn count(&self) -> Option<BigUint> {
        Some(self.count())
    }

    fn check_listable(&self) -> Result<()> {
        check_sequence(self.n)
    }

    fn sampler(&self) -> Result<Sampler> {
        Ok(self.sampler())
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        let (least, size) = self.symmetries.classify(&row_of(self.n, record));
        (pack(least.notes()), size)
    }

    fn properties(&self, record: &[u64]) -> Vec<Value> {
        row_report::properties(&row_of(self.n, record), self.symmetries, self.symmetries)
    }
}

impl Subject for Dils {
    records_are_rows!();

    fn link(&self) -> Link {
        let Search { notes, intervals, segment, is_symmetric } = &self.search;
        (Link::to("dils")
            .with("n", self.n)
            .with_choice("kind", self.kind)
            .with_some("symmetry", self.symmetries))
        .with_some("pattern", pattern_text(notes, ","))
        .with_some("intervals", pattern_text(intervals, ","))
        .with_some(
            "segment",
            segment.as_ref().map(|notes| set_text(&PcSet::reduced(self.n, notes.iter().copied()))),
        )
        .with_some("symmetric", is_symmetric.then_some(1))
    }

    fn file_stem(&self) -> String {
        format!(
            "dils-n{}-{}",
            self.n,
            self.symmetries.map_or_else(|| crate::named::Named::name(self.kind).into(), Symmetries::stem)
        )
    }

    fn nouns(&self) -> (&'static str, &'static str) {
        if self.symmetries.is_some() { ("class", "classes") } else { ("row", "rows") }
    }

    fn count(&self) -> Option<BigUint> {
        (self.search.is_empty() && self.n <= COUNTED_AT_ONCE || self.obstacle().is_some())
            .then(|| self.count().ok())?
    }

    fn counted_by(&self) -> &'static str {
        "the count by joining halves"
    }

    fn counter(&self) -> Result<Option<Counter>> {
        self.counter()
    }

    fn obstacle(&self) -> Option<&'static str> {
        self.obstacle()
    }

    fn sampler(&self) -> Result<Sampler> {
        self.sampler()
    }

    fn finder(&self, size: u64, seed: u64) -> Result<Box<dyn Listing>> {
        self.finder(size, seed)
    }

    fn is_search(&self) -> bool {
        !self.search.is_empty()
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        let (least, size) = self.listed_under().classify(&row_of(self.n, record));
        (pack(least.notes()), size)
    }

    fn even_extent(&self) -> Option<BigUint> {
        let symmetries = self.listed_under();
        Some(
            self.extent()
                / if symmetries.has(Symmetry::T) { self.n } else { 1 }
                / (1 + usize::from(symmetries.has(Symmetry::I) || symmetries.has(Symmetry::M))),
        )
    }

    fn properties(&self, record: &[u64]) -> Vec<Value> {
        row_report::properties(&row_of(self.n, record), self.listed_under(), self.own_symmetries())
    }
}
