//! The lists of motives and of passages in two voices as queries.

use num_bigint::BigUint;

use super::reader;
use super::{Motives, Pair, PassageReport, PassageStudy, Report, Study, Voices};
use crate::error::Result;
use crate::formats;
use crate::formats::pen::{List, Pen};
use crate::formats::table::Table;
use crate::limits::{GRID_CELLS, SEQUENCE};
use crate::list::family::{Family, Subject};
use crate::list::parameter::{Parameter, Setting, Takes};
use crate::list::query::whole_query_from;
use crate::list::search::Conditions;
use crate::orbits::listing::Listing;
use crate::orbits::sampling::Sampler;
use crate::text::Params;

impl Family for Motives {
    type Object = Vec<Pair>;

    const ROUTE: &str = "motives";
    const SELECTED: &str = "motive";
    const FIELD: &str = "notes";
    const BLANK: Self = Self { beats: 1, n: 1, k: None };
    const SETTINGS: &[Setting<Self>] = &[
        Setting {
            parameter: Parameter::n("Pitches in the scale", GRID_CELLS),
            // The grid is square unless the beats are given, and then they decide whether it is too large.
            read: |given| {
                let n = given.number()?;
                Self::new(n, n)
                    .or_else(|error| given.params.peek("beats").map_or(Err(error), |_| Self::new(1, n)))
            },
            write: |list| Some(list.n.to_string()),
        },
        Setting {
            parameter: Parameter::new("beats", Takes::Number, "Beats in the bar; without it, n")
                .value_name("M")
                .label("Beats")
                .limits(1, GRID_CELLS),
            read: |given| Self::new(given.number()?, given.list.n),
            write: |list| (list.beats != list.n).then(|| list.beats.to_string()),
        },
        Setting {
            parameter: Parameter::new(
                "k",
                Takes::Number,
                "Notes in a motive; without it, every size in turn",
            ),
            read: |given| given.list.of_size(given.number()?),
            write: |list| list.k.map(|k| k.to_string()),
        },
    ];

    fn decode(&self, record: &[u64]) -> Vec<Pair> {
        self.decode(record)
    }

    fn record(&self, notes: &Vec<Pair>) -> Vec<u64> {
        self.encode(notes)
    }

    fn read_object(&self, text: &str) -> Result<Vec<Pair>> {
        self.read(text)
    }
}

impl Family for Voices {
    type Object = Vec<Pair>;

    const ROUTE: &str = "voices";
    const SELECTED: &str = "passage";
    const FIELD: &str = "pairs";
    const BLANK: Self = Self { n: 1, length: 1 };
    const SETTINGS: &[Setting<Self>] = &[
        Setting {
            parameter: Parameter::n("Pitches in the scale", GRID_CELLS.isqrt()),
            read: |given| Self::new(given.number()?, 1),
            write: |list| Some(list.n.to_string()),
        },
        Setting {
            parameter: Parameter::new("length", Takes::Number, "Pairs of notes in a passage")
                .value_name("L")
                .label("Length")
                .limits(1, SEQUENCE)
                .default("3"),
            read: |given| Self::new(given.list.n, given.number()?),
            write: |list| Some(list.length.to_string()),
        },
    ];

    fn decode(&self, record: &[u64]) -> Vec<Pair> {
        self.decode(record)
    }

    fn record(&self, passage: &Vec<Pair>) -> Vec<u64> {
        self.encode(passage)
    }

    fn read_object(&self, text: &str) -> Result<Vec<Pair>> {
        let passage = self.read(text)?;
        self.check(&passage).map(|()| passage)
    }

    fn settle(text: &str, params: &mut Params) -> Result<()> {
        params.settle("length", || Ok(Self::new(1, reader::length(text)?)?.length))
    }
}

whole_query_from!(Motives, Voices);

impl Subject for Motives {
    fn file_stem(&self) -> String {
        format!("motives-{}x{}{}", self.beats, self.n, self.k.map_or_else(String::new, |k| format!("-k{k}")))
    }

    fn stride(&self) -> usize {
        self.stride()
    }

    fn extent(&self) -> BigUint {
        self.extent()
    }

    fn listing(&self) -> Box<dyn Listing> {
        self.listing()
    }

    fn total(&self) -> Option<BigUint> {
        Some(self.count())
    }

    fn sampler(&self, _: &Conditions) -> Result<Sampler> {
        Ok(self.sampler())
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        self.classify(record)
    }

    fn widths(&self) -> (usize, usize) {
        let notes = self.k.unwrap_or(self.cells());
        (6 * notes, 2 * notes)
    }

    fn write_text(&self, records: &[u64], out: &mut Vec<u8>) {
        let mut pen = Pen::new(out);
        for notes in records.chunks(self.stride()).map(|record| self.decode(record)) {
            let line = List::line(*b": ", 2 * notes.len(), self.beats.max(self.n));
            pen.list(line, notes.iter().flat_map(|&(beat, pitch)| [beat, pitch]));
        }
    }

    fn columns(&self) -> &[&'static str] {
        &["beats", "n", "notes", "class_size"]
    }

    fn fields(&self) -> &[&'static str] {
        Report::NAMES
    }

    fn write_table(&self, records: &[u64], names: &[&str], table: &mut Table) {
        for record in records.chunks(self.stride()) {
            Study { list: *self, notes: self.decode(record) }.write_line(names, table);
        }
    }
}

impl Subject for Voices {
    fn file_stem(&self) -> String {
        format!("voices-n{}-length{}", self.n, self.length)
    }

    fn stride(&self) -> usize {
        self.sequences().stride()
    }

    fn extent(&self) -> BigUint {
        self.sequences().extent()
    }

    fn listing(&self) -> Box<dyn Listing> {
        self.listing()
    }

    fn total(&self) -> Option<BigUint> {
        Some(self.count())
    }

    fn sampler(&self, _: &Conditions) -> Result<Sampler> {
        Ok(self.sampler())
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        let (least, size) = self.classify(&self.decode(record));
        (self.encode(&least), size)
    }

    fn widths(&self) -> (usize, usize) {
        (6 * self.length, 2 * self.length)
    }

    fn write_text(&self, records: &[u64], out: &mut Vec<u8>) {
        formats::write_digits(self.sequences(), *b": ", records, out);
    }

    fn push_codes(&self, records: &[u64], words: &mut Vec<u64>) {
        self.sequences().push_positions(records, words);
    }

    fn columns(&self) -> &[&'static str] {
        &["n", "pairs", "class_size"]
    }

    fn fields(&self) -> &[&'static str] {
        PassageReport::NAMES
    }

    fn write_table(&self, records: &[u64], names: &[&str], table: &mut Table) {
        for record in records.chunks(self.stride()) {
            PassageStudy { list: *self, pairs: self.decode(record) }.write_line(names, table);
        }
    }
}
