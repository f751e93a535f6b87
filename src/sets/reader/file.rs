//! Files of sets: one to a line, a table, or one Scala scale.

use super::{Reader, Readings, printed, scala, symbol};
use crate::error::Result;
use crate::sets::table::{COLUMNS, FIELDS};
use crate::text::document::{Fit, Kind};
use crate::text::tokens::Token;
use crate::text::{Document, Item, citation, modulus, notes};

/// The setting of an item whose neighbours are chord symbols, so that `C` is a triad.
const AMONG_CHORDS: &str = "among chords";

/// One set of a file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// Its line, from 1; or 0 if the whole file is the set.
    pub line: usize,
    /// What it means, or why it could not be read.
    pub readings: Result<Readings>,
}

impl Reader {
    /// Finds the sets in the text of the file called `name`. In a table, `column` chooses where they are, by its
    /// heading, its number from 1, or a range such as `2-13`. [`Self::read_item`] reads each.
    pub fn open(&self, name: &str, text: &str, column: Option<&str>) -> Document {
        if name.to_ascii_lowercase().ends_with(".scl") || scala::is_marked(text) || printed::is_picture(text)
        {
            return Document::of(Ok(vec![Item::new(0, text)]));
        }
        let kind = Kind {
            plural: "sets",
            fit: &|text| self.fit(text),
            headings: &[
                "set", "pc", "pitch", "pitches", "classes", "note", "chord", "symbol", "scale", "rhythm",
                "pattern", "step", "form",
            ],
            own_fields: &["pcs"],
            settings: &["n", "period_cents"],
            facts: &[COLUMNS, FIELDS, crate::sets::Report::NAMES],
            reads_any_cells: true,
            gather: None,
        };
        let mut document = Document::open(text, column, &kind);
        if let Ok(items) = &mut document.items {
            mark_chords(items);
        }
        document
    }

    /// Reads one of the items that [`Self::open`] found.
    ///
    /// # Errors
    /// As for [`Self::read`].
    pub fn read_item(&self, item: &Item) -> Result<Readings> {
        if item.line == 0 && !printed::is_picture(&item.text) {
            return self.read_scala(&item.text);
        }
        let read = || {
            let n = item.setting("n").map(modulus).transpose().map_err(|error| error.within("its n"))?;
            let period = item.setting("period_cents").map(|cents| format!("{cents}c").parse()).transpose()?;
            let reader = self.stating(n, period)?;
            match item.setting(AMONG_CHORDS) {
                Some(_) => Ok(Readings::of_several(
                    reader.read(&format!("chord:{}", item.text))?,
                    reader.read(&item.text),
                )),
                None => reader.read(&item.text),
            }
        };
        read().map_err(|error| error.at_line(item.line))
    }

    /// Every set of a file, where the column of a table needs no choosing.
    pub fn read_file<'a>(&'a self, name: &str, text: &str) -> impl Iterator<Item = Entry> + use<'a> {
        let (items, failure) = match self.open(name, text, None).items {
            Ok(items) => (items, None),
            Err(error) => (Vec::new(), Some(Entry { line: 0, readings: Err(error) })),
        };
        items
            .into_iter()
            .map(|item| Entry { line: item.line, readings: self.read_item(&item) })
            .chain(failure)
    }

    fn fit(&self, text: &str) -> Fit {
        if citation::parts(text).is_some() {
            return Fit::ByName;
        }
        let Ok(Readings { likeliest, .. }) = self.read(text) else { return Fit::No };
        let is_one_word = !text.contains([' ', ',', '{', '[', '(']);
        // Years, opus numbers, dates and keys are words like these.
        let is_short_number = text.len() <= 4 && text.starts_with(|c: char| ('1'..='9').contains(&c));
        let is_date = text.split('-').count() == 3 && text.split('-').any(|part| part.len() == 4);
        match likeliest.read_as.as_str() {
            name if name.starts_with("the ") && !text.contains('{')
                || ["a chord symbol", "Forte name"].contains(&name) =>
            {
                Fit::ByName
            }
            _ if is_one_word
                && (is_short_number || is_date || likeliest.set.size() < 3 && !text.starts_with('0')) =>
            {
                Fit::Barely
            }
            _ if is_one_word && likeliest.set.size() < 2 => Fit::Barely,
            _ => Fit::Surely,
        }
    }
}

/// Where most of a file can only be chord symbols, those that could also be single notes are chords too.
fn mark_chords(items: &mut [Item]) {
    let is_note = |text: &str| notes::is_note(&Token::of(text.trim()));
    let is_symbol =
        |text: &str| text.len() < 40 && !text.trim().contains(' ') && symbol::parse(text).is_some();
    let sample = &items[..items.len().min(200)];
    let symbols = sample.iter().filter(|item| is_symbol(&item.text));
    if 2 * symbols.clone().count() > sample.len() && symbols.clone().any(|item| !is_note(&item.text)) {
        let doubtful = items.iter_mut().filter(|item| is_symbol(&item.text) && is_note(&item.text));
        doubtful.for_each(|item| item.settings.push((AMONG_CHORDS.into(), String::new())));
    }
}
