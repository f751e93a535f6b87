//! The lists of tone rows and of all-interval rows as queries.

use num_bigint::BigUint;

use super::conditions::{OF_CLASSES, OF_DILS};
use super::generators::search::Search;
use super::report::COLUMNS;
use super::{Dils, Kind, Row, RowClasses, Study, Symmetries, Symmetry, read};
use crate::error::{Error, Result, refuse};
use crate::formats;
use crate::formats::table::Table;
use crate::limits::{MODULUS, SEQUENCE, check_sequence};
use crate::list::family::{CONDITION_WORK, Family, Subject};
use crate::list::parameter::{Parameter, Setting, Takes};
use crate::list::query::whole_query_from;
use crate::list::search::{Conditions, Declared};
use crate::numbers::factorial;
use crate::orbits::listing::{Counter, Listing};
use crate::orbits::sampling::Sampler;
use crate::orbits::subsets::words_of;
use crate::orbits::tree::{Sequences, pack};
use crate::text::Params;

/// Up to this order the count takes no noticeable time.
const COUNTED_AT_ONCE: usize = 16;

/// The part of [`Family`] that depends only on the objects being rows of `self.n` notes.
macro_rules! objects_are_rows {
    () => {
        type Object = Row;

        const SELECTED: &str = "row";
        const FIELD: &str = "row";

        fn decode(&self, record: &[u64]) -> Row {
            row_of(self.n, record)
        }

        fn record(&self, row: &Row) -> Vec<u64> {
            pack(row.notes())
        }

        fn settle(text: &str, params: &mut Params) -> Result<()> {
            params.settle("n", || Ok(read(text, None)?.row.n()))
        }
    };
}

impl Family for RowClasses {
    objects_are_rows!();

    const ROUTE: &str = "rows";
    const BLANK: Self = Self { n: 1, symmetries: Symmetries::USUAL };
    const SETTINGS: &[Setting<Self>] = &[
        Setting {
            parameter: Parameter::n("Notes in a row; past 64 they are only counted", MODULUS),
            read: |given| Self::new(given.number()?, given.list.symmetries),
            write: |list| Some(list.n.to_string()),
        },
        Setting {
            parameter: Parameter::new(
                "symmetry",
                Takes::Text,
                "Any of transposition, inversion, retrograde, cyclic shift and multiplication",
            )
            .value_name("T,I,R,S,M")
            .label("Symmetries")
            .default("T,I,R"),
            read: |given| Self::new(given.list.n, given.text.parse()?),
            write: |list| Some(list.symmetries.to_string()),
        },
    ];
    const CONDITIONS: &[&dyn Declared<Self>] = OF_CLASSES;

    fn read_object(&self, text: &str) -> Result<Row> {
        Ok(read(text, Some(self.n))?.row)
    }
}

impl Family for Dils {
    objects_are_rows!();

    const ROUTE: &str = "dils";
    const BLANK: Self = Self {
        n: 1,
        kind: Kind::Basic,
        symmetries: None,
        search: Search { notes: Vec::new(), intervals: Vec::new(), segment: None, is_symmetric: false },
    };
    const SETTINGS: &[Setting<Self>] = &[
        Setting {
            parameter: Parameter::n("Notes in a row", SEQUENCE),
            read: |given| Self::new(given.number()?, Kind::Basic),
            write: |list| Some(list.n.to_string()),
        },
        Setting {
            parameter: Parameter::new(
                "kind",
                Takes::Text,
                "Which rows: all; basic, which begin on 0; or primitive, the first half of those",
            )
            .label("Kind")
            .default("basic"),
            read: |given| Self::new(given.list.n, given.text.parse()?),
            write: |list| (list.kind != Kind::Basic).then(|| list.kind.to_string()),
        },
        Setting {
            parameter: Parameter::new(
                "symmetry",
                Takes::Text,
                "List one row of each class under T and any of I, R, M and Q",
            )
            .value_name("T,I,R,M,Q")
            .label("Symmetries"),
            read: |given| match given.list.kind {
                Kind::Basic => Self::classes(given.list.n, given.text.parse()?),
                _ => refuse!(Invalid, "classes are represented by basic rows, so they take no other kind"),
            },
            write: |list| list.symmetries.map(|symmetries| symmetries.to_string()),
        },
    ];
    const CONDITIONS: &[&dyn Declared<Self>] = OF_DILS;

    fn read_object(&self, text: &str) -> Result<Row> {
        let row = read(text, Some(self.n))?.row;
        if !row.is_all_interval() {
            refuse!(Invalid, "the row {row} is not all-interval");
        }
        Ok(row)
    }
}

whole_query_from!(RowClasses, Dils);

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
        let mut ones = [0; 1024];
        let mut mask = 1usize;
        while mask < 1024 {
            ones[mask] = mask.count_ones() as u8;
            mask += 1;
        }
        ones
    };
    let mut number = 0;
    let mut unused = (1usize << n) - 1;
    for place in 0..n {
        let bit = 1 << (record[place / 8] >> (place % 8 * 8) & 31);
        let smaller = unused & (bit - 1);
        number = number * (n - place) as u64 + u64::from(ONES[smaller % 1024] + ONES[smaller / 1024 % 1024]);
        unused ^= bit;
    }
    words.push(number);
}

/// The part of [`Subject`] that depends only on records being rows of `self.n` notes.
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
            formats::write_digits(Sequences::of_rows(self.n), *b"  ", records, out);
        }

        fn push_codes(&self, records: &[u64], words: &mut Vec<u64>) {
            records.chunks(self.stride()).for_each(|record| push_atomic_number(self.n, record, words));
        }

        fn columns(&self) -> &[&'static str] {
            COLUMNS
        }

        fn greatest_number(&self) -> BigUint {
            factorial(self.n)
        }

        fn fields(&self) -> &[&'static str] {
            COLUMNS
        }
    };
}

impl Subject for RowClasses {
    records_are_rows!();

    fn file_stem(&self) -> String {
        format!("rows-n{}-{}", self.n, self.symmetries.stem())
    }

    fn search(&self, mut conditions: Conditions) -> Box<dyn Listing> {
        let listing = self.derived_from(conditions.take("derived").as_ref());
        conditions.filter(listing, self.stride(), CONDITION_WORK)
    }

    fn check_search(&self, conditions: &Conditions) -> std::result::Result<(), (&'static str, Error)> {
        conditions.names().try_for_each(|name| check_sequence(self.n).map_err(|error| (name, error)))
    }

    fn check_listable(&self) -> Result<()> {
        check_sequence(self.n)
    }

    fn check_classifiable(&self) -> Result<()> {
        check_sequence(self.n)
    }

    fn total(&self) -> Option<BigUint> {
        Some(self.count())
    }

    fn sampler(&self, _: &Conditions) -> Result<Sampler> {
        Ok(self.sampler())
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        let (least, size) = self.symmetries.classify(&self.decode(record));
        (pack(least.notes()), size)
    }

    fn write_table(&self, records: &[u64], names: &[&str], table: &mut Table) {
        for record in records.chunks(self.stride()) {
            Study::unchecked(self.decode(record).into(), self.symmetries, self.symmetries)
                .write_line(names, table);
        }
    }
}

impl Subject for Dils {
    records_are_rows!();

    fn file_stem(&self) -> String {
        format!(
            "dils-n{}-{}",
            self.n,
            self.symmetries.map_or_else(|| self.kind.to_string(), Symmetries::stem)
        )
    }

    fn nouns(&self) -> (&'static str, &'static str) {
        if self.symmetries.is_some() { ("class", "classes") } else { ("row", "rows") }
    }

    fn search(&self, mut conditions: Conditions) -> Box<dyn Listing> {
        let listing = self.taking(&mut conditions).listing();
        conditions.filter(listing, self.stride(), CONDITION_WORK)
    }

    fn obstacle(&self) -> Option<&'static str> {
        self.obstacle()
    }

    fn total(&self) -> Option<BigUint> {
        (self.n <= COUNTED_AT_ONCE || self.obstacle().is_some()).then(|| self.count().ok())?
    }

    fn search_total(&self, _: &Conditions) -> Option<BigUint> {
        self.obstacle().map(|_| BigUint::ZERO)
    }

    fn counted_by(&self) -> Option<&'static str> {
        Some("the count by joining halves")
    }

    fn counter(&self, conditions: &Conditions) -> Result<Option<Counter>> {
        if conditions.is_empty() { self.counter() } else { Ok(None) }
    }

    fn sampler(&self, conditions: &Conditions) -> Result<Sampler> {
        self.taking(&mut conditions.clone()).sampler()
    }

    fn finder(&self, mut conditions: Conditions, size: u64, seed: u64) -> Result<Box<dyn Listing>> {
        let listing = self.taking(&mut conditions).finder(size, seed)?;
        Ok(conditions.filter(listing, self.stride(), CONDITION_WORK))
    }

    fn has_finder(&self) -> bool {
        true
    }

    /// Rows begin on 0 under T, and with an interval in the lower half under I or M.
    fn even_extent(&self) -> Option<BigUint> {
        let symmetries = self.listed_under();
        let first_notes = if symmetries.has(Symmetry::T) { self.n } else { 1 };
        let halves = if symmetries.has(Symmetry::I) || symmetries.has(Symmetry::M) { 2u8 } else { 1 };
        Some(self.extent() / first_notes / halves)
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        let (least, size) = self.listed_under().classify(&self.decode(record));
        (pack(least.notes()), size)
    }

    fn write_table(&self, records: &[u64], names: &[&str], table: &mut Table) {
        for record in records.chunks(self.stride()) {
            Study::unchecked(self.decode(record).into(), self.listed_under(), self.own_symmetries())
                .write_line(names, table);
        }
    }
}
