//! Files of rows: one to a line, a table, or the lines of a matrix.

use super::reader::{agreed, is_form};
use super::{Reading, Report, read};
use crate::error::Result;
use crate::text::document::{Fit, Kind};
use crate::text::file::objects;
use crate::text::{Document, Item};

/// The lines that are not the title of a matrix or the names along its top and bottom.
fn gather(text: &str) -> Vec<(usize, String)> {
    if text.trim_start().starts_with("<svg") {
        return vec![(0, text.into())];
    }
    let is_edge = |line: &str| {
        line.starts_with("Matrix, with ")
            || line.split([' ', '\t', ',', ';']).all(|word| word.is_empty() || is_form(word))
    };
    objects(text).filter(|(_, line)| !is_edge(line)).map(|(number, line)| (number, line.into())).collect()
}

/// Finds the rows in the text of a file. In a table, `column` chooses where they are, by its heading, its number
/// from 1, or a range such as `2-13`. [`read_item`] reads each.
pub fn open(text: &str, column: Option<&str>, n: Option<usize>) -> Document {
    let fit = |text: &str| match read(text, n) {
        Err(_) => Fit::No,
        // An opus number such as 21 is a row of two notes.
        Ok(reading) if reading.row.n() < 5 && !text.trim().contains(' ') => Fit::Barely,
        Ok(_) => Fit::Surely,
    };
    let kind = Kind {
        plural: "rows",
        fit: &fit,
        headings: &["row", "series", "p0", "prime", "form", "note", "pc", "pitches", "reihe"],
        own_fields: &["row"],
        settings: &["n"],
        facts: &[Report::NAMES],
        reads_any_cells: false,
        gather: Some(gather),
    };
    Document::open(text, column, &kind)
}

/// Reads one of the items that [`open`] found.
///
/// # Errors
/// As for [`read`].
pub fn read_item(item: &Item, n: Option<usize>) -> Result<Reading> {
    read(&item.text, item.setting("n").map(|own| agreed(own, n)).transpose()?.or(n))
}
