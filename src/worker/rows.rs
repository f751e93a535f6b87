//! Questions about rows.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{Desk, Question, all_but, query, without_origin};
use crate::error::Result;
use crate::formats::Line;
use crate::rows::reader::pattern;
use crate::rows::report::{discrete_sizes, segment_class, trope};
use crate::rows::{Dils, Reading, Row, RowClasses, Study, Symmetries, Symmetry, Zero, read};
use crate::sets::PcSet;

/// The row that a link selects: a whole one in any notation, or its first notes as numbers.
pub(super) fn read_selected(text: &str, n: usize) -> Result<Vec<usize>> {
    let start = || pattern(text, n, n).ok()?.into_iter().collect::<Option<Vec<_>>>();
    read(text, Some(n)).map(|reading| reading.row.notes().to_vec()).or_else(|error| start().ok_or(error))
}

/// Reads a typed row. Only an atomic number takes its n from the page.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadRow {
    pub text: String,
    pub n: usize,
}

impl Question for ReadRow {
    type Answer = Result<Reading>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let is_atomic = self.text.trim_start().to_ascii_lowercase().starts_with("atomic");
        Ok(read(&self.text, is_atomic.then_some(self.n)))
    }
}

/// A row as the page shows it beside a list.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Shown {
    pub row: Row,
    /// The link of the list, which has the symmetries.
    pub link: String,
    pub zero: Zero,
    pub overlap: usize,
}

impl Shown {
    /// The symmetries that make the row's class, and those among which its own are looked for.
    fn symmetries(&self) -> Result<[Symmetries; 2]> {
        let query = query(&self.link)?;
        let both = match query.list::<Dils>() {
            Some(dils) => [dils.listed_under(), dils.own_symmetries()],
            None => [query.list::<RowClasses>().map_or(Symmetries::USUAL, |rows| rows.symmetries); 2],
        };
        Ok(both.map(|chosen| chosen.with(Symmetry::Q, chosen.has(Symmetry::Q) && self.row.is_all_interval())))
    }

    fn study(&self, class: Symmetries, own: Symmetries) -> Study {
        Study::unchecked(self.row.clone().into(), class, own).with_zero(self.zero).with_overlap(self.overlap)
    }
}

/// Its class and its segments, and the lines of its report but for the `drawn` ones.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct AboutRow {
    pub of: Shown,
    pub drawn: Vec<String>,
}

/// Some consecutive notes, and their class under TI.
#[derive(Serialize, Deserialize)]
pub struct Segment {
    pub notes: PcSet,
    pub prime: PcSet,
    pub forte_name: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub struct RowFacts {
    pub row: Row,
    pub representative: Row,
    pub class_size: BigUint,
    pub under: Symmetries,
    /// Its two halves, if its length is even.
    pub trope: Option<[Segment; 2]>,
    /// Each way to cut it into equal parts.
    pub discrete: Vec<Vec<Segment>>,
    pub overlapping: Vec<Segment>,
    pub lines: Vec<Line>,
}

impl Question for AboutRow {
    type Answer = RowFacts;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let [class, own] = self.of.symmetries()?;
        let row = &self.of.row;
        let segment = |notes: &[usize]| {
            let prime = segment_class(row, notes);
            let forte_name = prime.forte_name().map(|name| name.whole().to_string());
            Segment { notes: PcSet::reduced(row.n(), notes.iter().copied()), prime, forte_name }
        };
        let (representative, class_size) = class.classify(row);
        Ok(RowFacts {
            row: row.clone(),
            representative,
            class_size,
            under: class,
            trope: trope(row).map(|halves| halves.map(|half| segment(half.pcs()))),
            discrete: discrete_sizes(row)
                .map(|size| row.notes().chunks(size).map(segment).collect())
                .collect(),
            overlapping: row.notes().windows(self.of.overlap.clamp(1, row.n())).map(segment).collect(),
            lines: self.of.study(class, own).lines(&all_but(&self.drawn)),
        })
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum RowFile {
    Text,
    Json,
    CsvMatrix,
    CsvRow,
}

/// What the command line writes for a row.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteRow {
    pub of: Shown,
    pub file: RowFile,
}

impl Question for WriteRow {
    type Answer = Vec<u8>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let [class, own] = self.of.symmetries()?;
        let report = || self.of.study(own, own).report();
        let text: String = match self.file {
            RowFile::Text => report().to_string(),
            RowFile::Json => report().json(),
            RowFile::CsvMatrix => report().grid().iter().map(|cells| cells.join(",") + "\n").collect(),
            RowFile::CsvRow => without_origin(&Study::csv_header(), &self.of.study(class, own).csv_line(0)),
        };
        Ok(text.into())
    }
}

/// For each note of Zₙ, the dils that go on with it from a start, within this much work.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct NextNotes {
    pub n: usize,
    pub start: Vec<usize>,
    pub work: u64,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Completions {
    pub found: u64,
    /// False if the search ran out of budget, so that there may be more.
    pub is_all: bool,
}

impl Question for NextNotes {
    type Answer = Vec<Completions>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let each = Dils::completions(self.n, &self.start, self.work).into_iter();
        Ok(each.map(|next| Completions { found: next.found, is_all: next.is_all }).collect())
    }
}
