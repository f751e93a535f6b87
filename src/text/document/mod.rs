//! A file of objects, in whichever shape it comes: one to a line, a table, JSON, or Orbitone's own reports.

mod cells;
mod choice;
mod json;

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::file::{lines, objects};
use crate::error::{Error, ErrorKind, Result};
use crate::numbers::{counted, joined};
use cells::Row;
use choice::Table;

/// How many lines are tried, to tell a list of objects from a table.
const SAMPLE: usize = 60;
/// The label of a report's first line.
const READ_AS: &str = "Read as  ";

/// How well a text reads as an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    No,
    /// It reads, but so would a year or a key.
    Barely,
    /// It is the name of one, which may only be about the object in the next column.
    ByName,
    Surely,
}

/// What a family tells the reader of files.
pub(crate) struct Kind<'a> {
    /// "sets".
    pub plural: &'static str,
    pub fit: &'a dyn Fn(&str) -> Fit,
    /// Words that head a column of its objects.
    pub headings: &'a [&'static str],
    /// The field that holds the object in Orbitone's own tables.
    pub own_fields: &'a [&'static str],
    /// The fields of those tables that say how to read it, such as n.
    pub settings: &'static [&'static str],
    /// Their other fields, which an answer works out anew.
    pub facts: &'a [&'a [&'static str]],
    /// Whether any cells together read as an object too, so that it proves nothing if a whole line does.
    pub reads_any_cells: bool,
    /// Joins the lines that make one object, if some objects take several.
    pub gather: Option<Gather>,
}

/// Gives the text of each object, with its first line.
type Gather = fn(&str) -> Vec<(usize, String)>;

impl Kind<'_> {
    fn fit(&self, text: &str) -> Fit {
        if text.is_empty() { Fit::No } else { (self.fit)(text) }
    }

    fn is_heading(&self, text: &str) -> bool {
        let text = text.to_lowercase().replace(['_', '-'], " ");
        let last = text.rsplit(' ').next().unwrap_or_default();
        let is_known = |word: &str| word == last || last.strip_suffix('s') == Some(word);
        text.split(' ').count() <= 3 && self.headings.iter().chain(self.own_fields).any(|word| is_known(word))
    }
}

/// The text of one object in a file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Item {
    /// Its line, from 1; or 0 if the whole file is the object.
    pub line: usize,
    /// The object as it is written.
    pub text: String,
    /// What its row says about how to read it, such as its n, by name.
    pub settings: Vec<(String, String)>,
    /// The other cells of its row, one for each of [`Document::headings`].
    pub cells: Vec<String>,
}

impl Item {
    /// An object that stands alone.
    pub fn new(line: usize, text: impl Into<String>) -> Self {
        Self { line, text: text.into(), ..Self::default() }
    }

    /// One of its settings.
    pub fn setting(&self, name: &str) -> Option<&str> {
        self.settings.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }
}

/// A choice for the objects of a table: one column, or a run of columns with one note to a cell.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Column {
    /// The text that chooses it: `3`, or `2-13`.
    pub choice: String,
    /// Its heading, which may be empty.
    pub heading: String,
    /// What its first row holds.
    pub example: String,
    /// Whether the objects were taken from it.
    pub is_chosen: bool,
}

/// The objects of a file, found but not yet read.
///
/// ```
/// use orbitone::sets::Reader;
///
/// let table = Reader::default().open("chords.csv", "No.;Piece;Notes\n1;Tristan;F B D# G#\n", None);
/// let items = table.items?;
/// assert_eq!(items[0].text, "F B D# G#");
/// assert_eq!((&table.headings[1][..], &items[0].cells[1][..]), ("Piece", "Tristan"));
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Document {
    /// The objects; or why there are none, as when a table has several columns that could hold them.
    pub items: Result<Vec<Item>>,
    /// If it is a table, every column that could be chosen. Otherwise none.
    pub columns: Vec<Column>,
    /// The headings of a table's other columns. They all differ, and none is the name of a fact.
    pub headings: Vec<String>,
    /// What the user should know of how the objects were found.
    pub remarks: Vec<String>,
}

impl Document {
    pub(crate) fn of(items: Result<Vec<Item>>) -> Self {
        Self { items, columns: Vec::new(), headings: Vec::new(), remarks: Vec::new() }
    }

    /// Whether the file is a table, whose answer should be one too.
    pub fn is_table(&self) -> bool {
        !self.columns.is_empty()
    }

    /// `column` is the user's choice, by heading or by number.
    pub(crate) fn open(text: &str, column: Option<&str>, kind: &Kind) -> Self {
        if json::is_marked(text) {
            return match json::rows(text) {
                Ok(rows) => Self::of_table(&Table::new(&rows, kind, column, true), column, kind),
                Err(error) => Self::of(Err(error)),
            };
        }
        if column.is_none() && text.trim_start().starts_with(READ_AS) {
            return Self::of_reports(text);
        }
        let listed = match kind.gather {
            Some(gather) => gather(text),
            None => objects(text).map(|(line, text)| (line, text.into())).collect(),
        };
        let grid = cells::grid(text);
        let table = Table::new(&grid.rows, kind, column, grid.is_ruled);
        let tried = &listed[..listed.len().min(SAMPLE)];
        let read = tried.iter().filter(|(_, text)| kind.fit(text) > Fit::No).count();
        let most_read = 2 * read > tried.len();
        let is_surely_a_list = !kind.reads_any_cells && read == tried.len();
        let looks_like_a_table = || {
            let has_a_column = || kind.reads_any_cells && (table.has_index() || table.has_objects_in_cells());
            match table.header {
                Some(_) => !most_read || !table.candidates().is_empty(),
                None => (table.width > 1 && !most_read || has_a_column()) && !table.candidates().is_empty(),
            }
        };
        let is_table = column.is_some() || grid.is_ruled || !is_surely_a_list && looks_like_a_table();
        if is_table {
            return Self::of_table(&table, column, kind);
        }
        Self::of(Ok(listed.into_iter().map(|(line, text)| Item::new(line, text)).collect()))
    }

    /// Each report names its object on its first line.
    fn of_reports(text: &str) -> Self {
        let first_lines =
            lines(text).filter_map(|(line, text)| Some(Item::new(line, text.strip_prefix(READ_AS)?.trim())));
        let remark = "these are Orbitone's own reports, so only the first line of each was read";
        Self { remarks: vec![remark.into()], ..Self::of(Ok(first_lines.collect())) }
    }

    fn of_table(table: &Table, column: Option<&str>, kind: &Kind) -> Self {
        if table.is_too_wide() {
            return Self::of(Err(Error::new(
                ErrorKind::PastLimit,
                "the table has more columns than the limit of 1,300",
            )));
        }
        let candidates = table.candidates();
        let unclear = |problem: String| {
            let advice = format!("choose one with --column. The columns are {}", table.all_names());
            Err(Error::new(ErrorKind::BadText, format!("{problem}; {advice}")).of_parameter("column"))
        };
        let chosen = match (column, &candidates[..]) {
            (Some(name), _) => table.named(name).map_err(|error| error.of_parameter("column")),
            (None, [only]) => Ok(only.clone()),
            (None, []) => unclear(format!("no column of this table reads as {}", kind.plural)),
            (None, several) => {
                let names = joined(several.iter().map(|run| table.name(run)), " and ");
                unclear(format!("columns {names} of this table each read as {}", kind.plural))
            }
        };
        let singles = (0..table.width).map(|column| column..column + 1);
        let runs = candidates.iter().chain(&chosen).filter(|run| run.len() > 1).cloned();
        let mut choices: Vec<_> = runs.chain(singles).collect();
        choices.dedup();
        let column = |run: Range<usize>| Column {
            choice: if run.len() > 1 { table.name(&run) } else { run.end.to_string() },
            heading: if run.len() > 1 { String::new() } else { table.heading(run.start).into() },
            example: table.body.first().map(|row| Table::text(row, &run)).unwrap_or_default(),
            is_chosen: chosen.as_ref() == Ok(&run),
        };
        let columns = choices.into_iter().map(column).collect();
        match chosen {
            Ok(chosen) => Self { columns, ..Self::of_column(table, &chosen, kind) },
            Err(error) => Self { columns, ..Self::of(Err(error)) },
        }
    }

    fn of_column(table: &Table, chosen: &Range<usize>, kind: &Kind) -> Self {
        let is_fact = |heading: &str| {
            kind.facts.iter().any(|names| names.contains(&heading)) || ["line", "cells"].contains(&heading)
        };
        let others: Vec<_> = (0..table.width).filter(|column| !chosen.contains(column)).collect();
        let has_own_field = kind.own_fields.contains(&table.heading(chosen.start));
        let is_setting = |&column: &usize| {
            has_own_field
                && kind.settings.contains(&table.heading(column))
                && !(column == 0 && table.has_index() && table.body.len() > 2)
        };
        let settings: Vec<_> = others.iter().copied().filter(is_setting).collect();
        // A table of Orbitone's own has facts beside each object, and the answer will have them again.
        let is_own = !settings.is_empty()
            && others.iter().filter(|&&column| is_fact(table.heading(column))).count() > 2;
        let is_blank = |column: usize| {
            table.heading(column).is_empty() && table.body.iter().all(|row| row.cell(column).is_empty())
        };
        let is_kept = |&column: &usize| {
            !(settings.contains(&column) || is_own && is_fact(table.heading(column)) || is_blank(column))
        };
        let kept: Vec<_> = others.into_iter().filter(is_kept).collect();

        let mut headings: Vec<String> = Vec::new();
        for &column in &kept {
            let heading = table.heading(column);
            headings.push(match heading {
                "" => format!("column {}", column + 1),
                _ if is_fact(heading) || headings.iter().any(|known| known == heading) => {
                    format!("{heading} (column {})", column + 1)
                }
                _ => heading.into(),
            });
        }
        let item = |row: &Row| {
            let setting = |&column: &usize| (table.heading(column).to_owned(), row.cell(column).to_owned());
            Item {
                line: row.line,
                text: Table::text(row, chosen),
                settings: settings.iter().map(setting).filter(|(_, value)| !value.is_empty()).collect(),
                cells: kept.iter().map(|&column| row.cell(column).into()).collect(),
            }
        };
        // A header comes again where files were joined, or on each page of a printed table.
        let is_data = |row: &&Row| table.header.is_none_or(|header| header.cells != row.cells);
        let is_total = |row: &Row| {
            chosen.start > 0 && ["total", "totals", "sum"].contains(&&*row.cell(0).to_lowercase())
        };
        let total = table.body.last().filter(|last| is_total(last));
        let body = &table.body[..table.body.len() - usize::from(total.is_some())];
        let items = body.iter().filter(is_data).map(item).collect();

        let columns = if chosen.len() > 1 { "columns" } else { "column" };
        let mut remark =
            format!("the {} are taken from {columns} {} of the table", kind.plural, table.name(chosen));
        remark.extend(
            settings
                .iter()
                .map(|&column| format!(", and {} from column {}", table.heading(column), column + 1)),
        );
        remark.extend(
            table
                .header
                .filter(|header| header.line > 0)
                .map(|header| format!("; line {} is its header", header.line)),
        );
        remark.extend(total.map(|total| format!("; line {} is left out as a total", total.line)));
        if !table.titles.is_empty() {
            remark +=
                &format!("; {} above it taken as a title", counted(table.titles.len(), "line", "lines"));
        }
        Self { headings, remarks: vec![remark], ..Self::of(Ok(items)) }
    }
}
