//! What is found in a score, as text, CSV or JSON.

use std::fmt::Write;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Options, Place, Score, Study};
use crate::error::{Result, refuse};
use crate::formats::Format;
use crate::formats::cells::{csv_cell, on_one_line};
use crate::named::Named;
use crate::numbers::{joined, rounded};

/// What the lines of a [`Table`] are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Listed {
    /// The slices, or if the options look for a set or a row, its occurrences.
    #[default]
    Findings,
    /// The notes.
    Notes,
    /// Each class, with how often and how long it sounds.
    Summary,
}

#[derive(Clone, Copy)]
enum Cell<'a> {
    Whole(i64),
    Number(f64),
    Set(&'a [usize]),
    Sequence(&'a [usize]),
    Forte(Option<&'a str>),
    /// It may be the user's own.
    Text(Option<&'a str>),
}

impl Cell<'_> {
    fn write(self, format: Format, out: &mut String) {
        _ = match (self, format) {
            (Self::Whole(number), _) => write!(out, "{number}"),
            (Self::Number(number), Format::Text) => write!(out, "{}", rounded(number, 3)),
            (Self::Number(number), _) => write!(out, "{number}"),
            (Self::Set(pcs) | Self::Sequence(pcs), Format::Json) => write!(out, "[{}]", joined(pcs, ",")),
            (Self::Set(pcs), Format::Text) => write!(out, "{{{}}}", joined(pcs, ",")),
            // Brackets and the word "Forte" keep a spreadsheet from reading a date.
            (Self::Set(pcs), _) => write!(out, "{{{}}}", joined(pcs, " ")),
            (Self::Sequence(pcs), _) => write!(out, "[{}]", joined(pcs, " ")),
            (Self::Forte(text) | Self::Text(text), Format::Json) => write!(out, "{}", Value::from(text)),
            (Self::Forte(text) | Self::Text(text), Format::Text) => {
                out.write_str(&on_one_line(text.unwrap_or("-")))
            }
            (Self::Forte(Some(name)), _) => write!(out, "Forte {name}"),
            (Self::Text(Some(text)), _) => out.write_str(&csv_cell(text)),
            (Self::Forte(None) | Self::Text(None), _) => Ok(()),
        };
    }
}

/// The form of an answer, which is the same for each score of a corpus.
///
/// ```
/// use orbitone::formats::Format;
/// use orbitone::scores::{Listed, Options, Score, Table};
///
/// let table = Table::new(Options::default(), Listed::Summary, Format::Csv)?;
/// let (lines, _remarks) = table.lines(&Score::read(b"**kern\n2c e g\n4d f a\n*-\n")?, None)?;
/// assert_eq!(table.header(false) + &lines, "prime_rahn,forte_name,count,duration,n\n{0 3 7},Forte 3-11,2,3,12\n");
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    options: Options,
    listed: Listed,
    format: Format,
}

/// The lines of one score, as they are written.
struct Lines<'a> {
    table: &'a Table,
    file: Option<&'a str>,
    text: String,
}

impl Lines<'_> {
    fn add(&mut self, cells: &[Cell]) {
        let Self { table, file, text } = self;
        let cells = cells.iter().copied().chain(file.map(|file| Cell::Text(Some(file))));
        let start = text.len();
        let mut column_end = 0;
        for (name, cell) in table.columns().iter().chain(&["file"]).zip(cells) {
            let is_first = text.len() == start;
            match table.format {
                Format::Json => text.extend([if is_first { "{\"" } else { ",\"" }, name, "\":"]),
                Format::Csv if !is_first => text.push(','),
                Format::Text if !is_first => pad(text, start, column_end),
                _ => {}
            }
            cell.write(table.format, text);
            column_end += width(name);
        }
        text.push_str(if table.format == Format::Json { "}\n" } else { "\n" });
    }

    fn add_at(&mut self, place: Place, duration: f64, rest: &[Cell]) {
        let when = [
            Cell::Number(place.onset),
            Cell::Number(duration),
            Cell::Whole(place.bar),
            Cell::Number(place.beat),
        ];
        self.add(&[&when, rest].concat());
    }
}

/// The width of a column of text.
fn width(name: &str) -> usize {
    match name {
        "pcs" | "prime_rahn" | "part" => 18,
        "bar" | "n" => 5,
        _ => name.len().max(6) + 2,
    }
}

/// Fills the line that began at `start` with at least one space.
fn pad(text: &mut String, start: usize, length: usize) {
    let lacking = length.saturating_sub(text[start..].chars().count()).max(1);
    text.extend(std::iter::repeat_n(' ', lacking));
}

impl Table {
    /// # Errors
    /// If the format is not text, CSV or JSON, or notes or a summary are asked for together with a search.
    pub fn new(options: Options, listed: Listed, format: Format) -> Result<Self> {
        if !matches!(format, Format::Text | Format::Csv | Format::Json) {
            refuse!(Unsupported, "a score is answered as text, csv or json");
        }
        if listed != Listed::Findings && (options.find.is_some() || options.row.is_some()) {
            refuse!(Invalid, "notes and summaries are of the whole score, and take no search");
        }
        Ok(Self { options, listed, format })
    }

    fn columns(&self) -> &'static [&'static str] {
        match self.listed {
            Listed::Notes => &["onset", "duration", "bar", "beat", "pitch", "voice", "part_number", "part"],
            Listed::Summary => &["prime_rahn", "forte_name", "count", "duration", "n"],
            _ if self.options.row.is_some() => {
                &["onset", "duration", "bar", "beat", "form", "part", "n", "row"]
            }
            _ if self.options.find.is_some() => {
                &["onset", "duration", "bar", "beat", "kind", "operation", "pcs", "n", "part"]
            }
            _ => &["onset", "duration", "bar", "beat", "pcs", "prime_rahn", "forte_name", "n"],
        }
    }

    /// The line that names the columns. JSON has none.
    pub fn header(&self, has_files: bool) -> String {
        let names = self.columns().iter().chain(has_files.then_some(&"file"));
        match self.format {
            Format::Json => String::new(),
            Format::Csv => joined(names, ",") + "\n",
            _ => {
                joined(names.map(|name| format!("{name:<0$}", width(name))), "").trim_end().to_owned() + "\n"
            }
        }
    }

    /// The lines for one score, each with the name of its `file` if that is given, and what the user should know.
    ///
    /// # Errors
    /// As for [`Study::new`]. Notes need no n.
    pub fn lines(&self, score: &Score, file: Option<&str>) -> Result<(String, Vec<String>)> {
        let mut lines = Lines { table: self, file, text: String::new() };
        let part = |index: Option<usize>| Cell::Text(index.map(|index| score.parts()[index].as_str()));
        let whole = |number: usize| Cell::Whole(number as i64);
        if self.listed == Listed::Notes {
            for note in score.notes_for(&self.options)? {
                let rest = [
                    Cell::Number(note.pitch),
                    whole(note.voice + 1),
                    whole(note.part + 1),
                    part(Some(note.part)),
                ];
                lines.add_at(note.place, note.duration, &rest);
            }
            return Ok((lines.text, score.remarks().to_vec()));
        }
        let study = Study::new(score, &self.options)?;
        let n = whole(study.n());
        if self.listed == Listed::Summary {
            for total in study.summary() {
                let name = Cell::Forte(total.chord.forte_name.as_deref());
                lines.add(&[
                    Cell::Set(total.chord.prime.pcs()),
                    name,
                    whole(total.count),
                    Cell::Number(total.duration),
                    n,
                ]);
            }
        } else if self.options.find.is_none() && self.options.row.is_none() {
            for slice in study.slices() {
                let chord = &study.chords()[slice.chord];
                let rest = [
                    Cell::Set(chord.set.pcs()),
                    Cell::Set(chord.prime.pcs()),
                    Cell::Forte(chord.forte_name.as_deref()),
                    n,
                ];
                lines.add_at(slice.place, slice.duration, &rest);
            }
        }
        for hit in study.hits() {
            let operation = Cell::Text(hit.operation.as_deref());
            let rest = match self.options.row {
                Some(_) => vec![operation, part(hit.part), n, Cell::Sequence(&hit.pcs)],
                None => {
                    vec![Cell::Text(Some(hit.kind.name())), operation, Cell::Set(&hit.pcs), n, part(hit.part)]
                }
            };
            lines.add_at(hit.place, hit.duration, &rest);
        }
        Ok((lines.text, study.remarks().to_vec()))
    }
}
