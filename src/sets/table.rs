//! Lists of set classes as text, CSV and JSON.
//!
//! The usual columns are written straight from the records. Any other is a fact of the representative's report.

use serde_json::{Value, json};

use super::column::Column;
use super::names::ForteName;
use super::ring::{Ring, ones};
use super::vectors::Vectors;
use super::{Form, Reading, Report, SetClasses, Study};
use crate::error::{Result, quoted, refuse};
use crate::formats::cells::csv_cell;
use crate::formats::pen::{List, Pen, Phrase};
use crate::formats::table::Table;
use crate::formats::{Format, Size};
use crate::numbers::{joined, unrounded};
use crate::orbits::subsets::{number_of, words_for};
use crate::processor::vectorised;

pub(super) const COLUMNS: &[&str] =
    &["n", "k", "pcs", "forte_name", "steps", "interval_vector", "class_size", "names"];
pub(super) const FIELDS: &[&str] =
    &["n", "pcs", "code", "forte_name", "steps", "interval_vector", "class_size", "names"];

/// Those of a list whose period is no octave.
pub(super) const COLUMNS_WITH_PERIOD: &[&str] =
    &["n", "k", "pcs", "forte_name", "steps", "interval_vector", "class_size", "names", "period_cents"];
pub(super) const FIELDS_WITH_PERIOD: &[&str] =
    &["n", "pcs", "code", "forte_name", "steps", "interval_vector", "class_size", "names", "period_cents"];

/// The names in `pcs,interval_vector`: facts of the report, `k`, `code`, or a property or a Fourier magnitude by the
/// name that sorts by it.
pub(super) fn read_fields(text: &str) -> Result<Vec<&'static str>> {
    let known = || Report::NAMES.iter().copied().chain(["k", "code"]);
    let mut fields = Vec::new();
    for typed in text.split(',') {
        let name = typed.trim().to_lowercase().replace('-', "_");
        let field = match (known().find(|known| *known == name), Column::named(typed)) {
            (Some(fact), _) => fact,
            (None, Ok(column @ (Column::Is(_) | Column::Fourier(_)))) => column.name(),
            _ => refuse!(
                BadText,
                "{} is not one of {}, a property such as proper, or a magnitude such as fourier-5",
                quoted(typed),
                joined(known(), ", ")
            ),
        };
        if fields.contains(&field) {
            refuse!(Invalid, "the field {field} is named twice");
        }
        fields.push(field);
    }
    Ok(fields)
}

/// Brackets and the word "Forte" keep a spreadsheet from reading `1 2 3` or `4-10` as a date.
fn forte_cell(name: Option<ForteName>) -> String {
    name.map_or_else(String::new, |name| format!("Forte {name}"))
}

/// A cell that differs from line to line.
#[derive(Clone, Copy)]
enum Cell<'a> {
    K,
    Notes(List),
    Code,
    Steps(List),
    Vector(List),
    ClassSize,
    Other(&'a str),
}

/// Writes the lines of one list with one choice of cells.
struct Lines<'a> {
    classes: &'a SetClasses,
    /// Each cell after the text that is the same in every line, and that text after the last.
    cells: Vec<(Phrase, Cell<'a>)>,
    ending: Phrase,
    /// The group's [multipliers](crate::group::Group::multipliers), if a record is one word.
    units: Option<Vec<usize>>,
    vectors: Vectors,
}

impl<'a> Lines<'a> {
    fn new(classes: &'a SetClasses, names: &[&'a str], table: &mut Table) -> Self {
        let n = classes.n;
        let has_names = n == 12 && classes.period.is_octave();
        let start = table.pen.position();
        let mut cells = Vec::new();
        for &name in names {
            table.begin(name);
            let cell = match name {
                "k" => Cell::K,
                "pcs" => Cell::Notes(table.list_style(b"{}", n, n)),
                "code" => Cell::Code,
                "steps" => Cell::Steps(table.list_style(b"[]", n, n)),
                "interval_vector" => Cell::Vector(table.list_style(b"<>", n / 2, n)),
                "class_size" => Cell::ClassSize,
                "n" => {
                    table.value(&n);
                    continue;
                }
                "forte_name" | "names" if !has_names => {
                    table.value(&(name == "names" && table.is_json()).then_some([(); 0]));
                    continue;
                }
                _ => Cell::Other(name),
            };
            cells.push((table.cut_phrase(start), cell));
        }
        table.end_line();
        let units = classes.group.multipliers(n).filter(|_| n <= 64);
        Self { classes, cells, ending: table.cut_phrase(start), units, vectors: Vectors::new(n) }
    }

    /// `notes` are those of the record, ascending.
    #[inline(always)]
    fn write(&mut self, record: &[u64], notes: impl Iterator<Item = usize> + Clone, table: &mut Table) {
        let classes = self.classes;
        let mut study = None;
        for (phrase, cell) in &self.cells {
            table.pen.phrase(phrase);
            match *cell {
                Cell::K => table.pen.number(record.iter().map(|word| u64::from(word.count_ones())).sum()),
                Cell::Notes(list) => table.pen.list(list, notes.clone()),
                Cell::Steps(list) => {
                    let mut later = notes.clone();
                    let octave = later.next().unwrap_or(0) + classes.n;
                    table.pen.list(list, notes.clone().map(|note| later.next().unwrap_or(octave) - note));
                }
                Cell::Vector(list) => {
                    table.pen.list(list, self.vectors.of(record).iter().map(|&pairs| pairs.into()))
                }
                Cell::Code if record.len() == 1 && table.is_json() => {
                    table.pen.byte(b'"');
                    table.pen.number(record[0]);
                    table.pen.byte(b'"');
                }
                Cell::Code => table.value(&number_of(record).to_string()),
                Cell::ClassSize => match &self.units {
                    // Collins's code is an inversion of the set, and has as many images.
                    Some(units) => table.pen.number(Ring::new(classes.n).class_size(record[0], units) as u64),
                    None => {
                        table.value(&Size(classes.form.decode(classes.n, record).class_size(&classes.group)))
                    }
                },
                Cell::Other(name) => {
                    table.value(&entry_fact(
                        study.get_or_insert_with(|| classes.study(record)),
                        name,
                        table.format,
                    ));
                }
            }
        }
        table.pen.phrase(&self.ending);
    }
}

impl SetClasses {
    /// The notes of a record of one word, ascending.
    #[inline(always)]
    fn notes_of(&self, word: u64) -> impl Iterator<Item = usize> + Clone + use<> {
        ones(if self.form == Form::Collins { Ring::new(self.n).mirrored(word) } else { word })
    }

    pub(super) fn write_lines(&self, records: &[u64], names: &[&str], table: &mut Table) {
        let mut lines = Lines::new(self, names, table);
        if self.n <= 64 {
            return vectorised(
                #[inline(always)]
                || {
                    for &word in records {
                        lines.write(&[word], self.notes_of(word), table);
                    }
                },
            );
        }
        let mut pcs = Vec::new();
        for record in records.chunks(words_for(self.n)) {
            self.form.decode_into(self.n, record, &mut pcs);
            lines.write(record, pcs.iter().copied(), table);
        }
    }

    fn study(&self, record: &[u64]) -> Study {
        Study::unchecked(
            Reading::from(self.form.decode(self.n, record)).in_period(self.period),
            self.group.clone(),
        )
    }

    /// Roughly the most bytes that a line of text takes, and the other columns of a table.
    pub(super) fn line_widths(&self) -> (usize, usize) {
        let notes = self.k.unwrap_or(self.n) * if self.n > 100 { 5 } else { 3 };
        // Another field than the usual ones may list many sets, or take a search.
        let others =
            self.fields.iter().filter(|name| !COLUMNS.contains(name) && !FIELDS.contains(name)).count();
        (notes + others * self.n * notes, notes + 2 * self.n)
    }

    /// Each set as its pitch classes on a line.
    pub(super) fn write_notes(&self, records: &[u64], out: &mut Vec<u8>) {
        let mut pen = Pen::new(out);
        let line = List::line(*b"  ", self.n, self.n);
        if self.n <= 64 {
            return records.iter().for_each(|&word| pen.list(line, self.notes_of(word)));
        }
        let mut pcs = Vec::new();
        for record in records.chunks(words_for(self.n)) {
            self.form.decode_into(self.n, record, &mut pcs);
            pen.list(List { length: pcs.len(), ..line }, pcs.iter().copied());
        }
    }
}

/// A fact of the representative's report, except that an entry of a list is named as a whole class.
fn entry_fact(study: &Study, name: &str, format: Format) -> Value {
    let (set, group) = (study.set(), study.group());
    let names =
        |names: Vec<&str>| if format == Format::Json { json!(names) } else { json!(names.join(" / ")) };
    match name {
        "forte_name" if format == Format::Csv => json!(forte_cell(set.class_name(group))),
        "forte_name" => json!(set.class_name(group).map(|name| name.to_string())),
        "names" => names(set.class_names(group)),
        "rhythm_names" => names(set.class_rhythms(group).iter().map(|&(name, _)| name).collect()),
        "rhythm_pcs" => json!(set.class_rhythms(group).first().map(|(_, rhythm)| rhythm.pcs())),
        "period_cents" if format != Format::Json => json!(study.period().rounded_cents().to_string()),
        _ => study.fact(name).unwrap_or_else(|| match Column::named(name) {
            Ok(Column::Is(property)) => json!(set.is(property)),
            Ok(Column::Fourier(index)) => json!(set.fourier(index).magnitude),
            _ => Value::Null,
        }),
    }
}

impl Study {
    /// The header of a table of [`Self::csv_line`]s. A table in which some period is no octave has a column for it.
    pub fn csv_header(has_periods: bool) -> String {
        format!("{},line,read_as{}\n", COLUMNS.join(","), if has_periods { ",period_cents" } else { "" })
    }

    /// The chief facts as a line of CSV, with the `line` on which the set stood in its file.
    pub fn csv_line(&self, line: usize, has_periods: bool) -> String {
        let set = self.set();
        let names = if self.period().is_octave() { set.class_names(self.group()) } else { Vec::new() };
        let period = if has_periods { format!(",{}", self.period().rounded_cents()) } else { String::new() };
        format!(
            "{},{},{{{}}},{},[{}],<{}>,{},{},{line},{}{period}\n",
            set.n(),
            set.size(),
            joined(set.pcs(), " "),
            forte_cell(self.forte_name()),
            joined(set.steps(), " "),
            joined(set.interval_vector(), " "),
            unrounded(set.class_size(self.group())),
            names.join(" / "),
            csv_cell(&self.reading().read_as),
        )
    }
}
