//! Questions about rows.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{Desk, Question, all_but, query, without_origin};
use crate::error::Result;
use crate::formats::Line;
use crate::rows::reader::pattern;
use crate::rows::report::{discrete_sizes, generators, trope};
use crate::rows::{
    Array, Dils, Location, Reading, Row, RowClasses, Sought, Study, Symmetries, Symmetry, Zero, read,
};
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
    pub wraps: bool,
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
        Study::unchecked(self.row.clone().into(), class, own)
            .with_zero(self.zero)
            .with_overlap(self.overlap)
            .with_wrap(self.wraps)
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

impl Segment {
    fn of(row: &Row, notes: &[usize]) -> Self {
        let prime = row.class_of(notes);
        let forte_name = prime.forte_name().map(|name| name.whole().to_string());
        Self { notes: PcSet::reduced(row.n(), notes.iter().copied()), prime, forte_name }
    }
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
    pub derived_from: Vec<Segment>,
    pub lines: Vec<Line>,
}

impl Question for AboutRow {
    type Answer = RowFacts;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let [class, own] = self.of.symmetries()?;
        let row = &self.of.row;
        let segment = |notes: &[usize]| Segment::of(row, notes);
        let (representative, class_size) = class.classify(row);
        let study = self.of.study(class, own);
        Ok(RowFacts {
            row: row.clone(),
            representative,
            class_size,
            under: class,
            trope: trope(row).map(|halves| halves.map(|half| segment(half.pcs()))),
            discrete: discrete_sizes(row)
                .map(|size| row.notes().chunks(size).map(segment).collect())
                .collect(),
            overlapping: study.overlapping().iter().map(|notes| segment(notes)).collect(),
            derived_from: generators(row).map(|class| segment(class.pcs())).collect(),
            lines: study.lines(&all_but(&self.drawn)),
        })
    }
}

/// Reads some notes, and finds them in the forms of a row.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Locate {
    pub of: Shown,
    pub text: String,
    pub is_unordered: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Located {
    /// How many notes were looked for.
    pub length: usize,
    pub places: Vec<Location>,
}

impl Question for Locate {
    type Answer = Result<Located>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Shown { row, zero, wraps, .. } = self.of;
        let read = if self.is_unordered { Sought::unordered } else { Sought::ordered };
        Ok(read(&self.text, row.n())
            .map(|sought| Located { length: sought.notes().len(), places: row.locate(&sought, wraps, zero) }))
    }
}

/// The rotational arrays of a row, each with the classes of its verticals.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Arrays {
    pub of: Shown,
}

impl Question for Arrays {
    type Answer = Vec<(Array, Vec<Segment>)>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let row = &self.of.row;
        let with_classes = |array: Array| {
            let classes = array.verticals.iter().map(|notes| Segment::of(row, notes)).collect();
            (array, classes)
        };
        Ok(row.arrays(self.of.zero).into_iter().map(with_classes).collect())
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
