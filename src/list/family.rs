//! What a family tells the machinery of lists. `docs/architecture.md` has the recipe for a new one.
//!
//! [`Family`] is the half that knows the type of the objects. [`Subject`] is the half that knows only
//! records, and so can stand behind a pointer in a [`Query`](super::Query).

use std::any::Any;

use num_bigint::BigUint;
use serde_json::Value;

use super::parameter::{Parameter, Setting};
use super::search::{Conditions, Declared};
use crate::error::{Error, Result, refuse};
use crate::formats::table::Table;
use crate::formats::{self, Format};
use crate::numbers::ratio;
use crate::orbits::listing::{Counter, Listing};
use crate::orbits::sampling::Sampler;
use crate::text::Params;

/// The work of trying a condition on one entry, in about nanoseconds, unless the family knows better.
pub(crate) const CONDITION_WORK: usize = 1000;

pub(crate) trait Family: Subject + Clone {
    type Object: 'static;

    /// The name of its list in a link, and of its command.
    const ROUTE: &'static str;
    /// The list to which the settings are applied, in their order.
    const BLANK: Self;
    const SETTINGS: &'static [Setting<Self>];
    const CONDITIONS: &'static [&'static dyn Declared<Self>] = &[];
    /// The parameter `sort`, if [`Subject::sort_column`] knows any columns.
    const SORT: Option<Parameter> = None;
    /// The parameter of a page's link that holds the selected object.
    const SELECTED: &'static str;
    /// The fact that holds the object in its tables.
    const FIELD: &'static str;

    fn decode(&self, record: &[u64]) -> Self::Object;

    /// The record of an object of this list's size.
    fn record(&self, object: &Self::Object) -> Vec<u64>;

    fn read_object(&self, text: &str) -> Result<Self::Object>;

    /// Gives `params` the settings that its conditions imply, unless it has them.
    fn imply(_params: &mut Params) {}

    /// Gives `params` the settings that the text of an object decides, unless it has them.
    fn settle(_text: &str, _params: &mut Params) -> Result<()> {
        Ok(())
    }
}

pub(crate) trait Subject: Any + Send + Sync {
    /// A file name without extension. It holds no text from the user.
    fn file_stem(&self) -> String;

    /// What one entry is called, and several.
    fn nouns(&self) -> (&'static str, &'static str) {
        ("class", "classes")
    }

    /// The words in one record.
    fn stride(&self) -> usize;

    /// The number of positions.
    fn extent(&self) -> BigUint;

    /// The whole list.
    fn listing(&self) -> Box<dyn Listing>;

    /// The entries that meet the conditions. A family overrides this to take shortcuts.
    fn search(&self, conditions: Conditions) -> Box<dyn Listing> {
        conditions.filter(self.listing(), self.stride(), CONDITION_WORK)
    }

    /// Refuses a search that is past a limit, and names the parameter to blame.
    fn check_search(&self, _: &Conditions) -> std::result::Result<(), (&'static str, Error)> {
        Ok(())
    }

    /// Refuses a list that can only be counted.
    fn check_listable(&self) -> Result<()> {
        Ok(())
    }

    /// Why the list is empty, where that is not plain.
    fn obstacle(&self) -> Option<&'static str> {
        None
    }

    /// The length of the whole list, where that is known without making it.
    fn total(&self) -> Option<BigUint>;

    /// The same for a search, where a formula gives it.
    fn search_total(&self, _: &Conditions) -> Option<BigUint> {
        None
    }

    /// Where those totals come from, if it is a way that shares nothing with the list.
    fn counted_by(&self) -> Option<&'static str> {
        Some("the count by formula")
    }

    /// A quicker way to the length of a search, or of the whole list, than making it.
    fn counter(&self, _: &Conditions) -> Result<Option<Counter>> {
        Ok(None)
    }

    /// Whether one listing of this search should get all threads, because it holds much memory.
    fn spreads_itself(&self, _: &Conditions) -> bool {
        false
    }

    /// Those of the conditions that are tried on random entries to place the cuts of shards.
    fn cutting_by(&self, conditions: Conditions) -> Conditions {
        conditions
    }

    /// Draws uniformly from a list that holds every entry of this search, and perhaps more.
    fn sampler(&self, conditions: &Conditions) -> Result<Sampler>;

    /// The same from a shorter list, where a formula gives one that is not empty.
    fn narrow_sampler(&self, _: &Conditions) -> Option<Sampler> {
        None
    }

    /// A listing of up to `size` distinct entries that a random search finds.
    fn finder(&self, _: Conditions, _size: u64, _seed: u64) -> Result<Box<dyn Listing>> {
        refuse!(Unsupported, "only all-interval rows can be found; other lists can be sampled")
    }

    /// Whether [`Self::finder`] has an answer.
    fn has_finder(&self) -> bool {
        false
    }

    /// Whether every position of the whole list holds an entry.
    fn is_indexed(&self) -> bool {
        false
    }

    /// Whether [`Self::seek`] and [`Self::row_of`] have answers.
    fn is_numbered(&self) -> bool {
        false
    }

    /// The position of a row of the whole list, or the end, found without making the list. A `known` row
    /// nearby, with its record, makes that quicker.
    fn seek(&self, _row: u64, _known: Option<(u64, &[u64])>) -> Option<BigUint> {
        None
    }

    /// The row of a record's class in the whole list, found without making it.
    fn row_of(&self, _record: &[u64]) -> Option<BigUint> {
        None
    }

    /// The positions, from 0, over which the entries spread about evenly, if they do.
    fn even_extent(&self) -> Option<BigUint> {
        None
    }

    /// An estimate of the share of the work that lies before `position`.
    fn share_before(&self, position: &BigUint) -> f64 {
        ratio(position, &self.even_extent().unwrap_or_else(|| self.extent()))
    }

    /// The record that stands for the class of another, and the size of that class.
    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint);

    /// Refuses to classify, if that is past a limit.
    fn check_classifiable(&self) -> Result<()> {
        Ok(())
    }

    /// The usual spelling of a column by which the list can be sorted.
    fn sort_column(&self, _name: &str) -> Result<&'static str> {
        refuse!(Unsupported, "this list cannot be sorted")
    }

    /// A key that orders the list by a column.
    fn sort_key(&self, _column: &str, _record: &[u64]) -> Vec<u16> {
        Vec::new()
    }

    /// Roughly the most bytes that a line of text takes, and the other columns of a table.
    fn widths(&self) -> (usize, usize);

    /// Each record as a line of the text format.
    fn write_text(&self, records: &[u64], out: &mut Vec<u8>);

    /// Whether the binary format is the records as they are.
    fn records_are_codes(&self) -> bool {
        false
    }

    /// Each record as one number, least significant word first, in a number of words fixed for the list.
    fn push_codes(&self, records: &[u64], words: &mut Vec<u64>) {
        words.extend_from_slice(records);
    }

    /// The columns of CSV. Programs count them, so a new fact does not join them.
    fn columns(&self) -> &[&'static str];

    /// A bound on the whole numbers in its CSV, where they may be long.
    fn greatest_number(&self) -> BigUint {
        BigUint::ZERO
    }

    /// The fields of JSON.
    fn fields(&self) -> &[&'static str];

    /// Whether the user has chosen those. Then they make the lines of text too, and the list has no codes.
    fn has_chosen_fields(&self) -> bool {
        false
    }

    /// A line for each record, with the facts of these names.
    fn write_table(&self, records: &[u64], names: &[&str], table: &mut Table);

    /// The facts of these names about an entry.
    fn facts(&self, record: &[u64], names: &[&str]) -> Vec<Value> {
        let mut line = Vec::new();
        self.write_table(record, names, &mut Table::new(Format::Json, &mut line));
        let facts: Value = serde_json::from_slice(&line).unwrap_or_default();
        names.iter().map(|&name| facts[name].clone()).collect()
    }

    /// Appends the records in a format.
    fn write(&self, format: Format, records: &[u64], out: &mut Vec<u8>) {
        let each = records.chunks(self.stride());
        match format {
            Format::Text if !self.has_chosen_fields() => self.write_text(records, out),
            Format::Text | Format::Csv => {
                self.write_table(records, self.columns(), &mut Table::new(format, out))
            }
            Format::Json => self.write_table(records, self.fields(), &mut Table::new(format, out)),
            Format::Codes | Format::Binary => {
                let mut codes = Vec::new();
                if !self.records_are_codes() {
                    self.push_codes(records, &mut codes);
                }
                let words = if self.records_are_codes() { records } else { &codes };
                match format {
                    Format::Binary => formats::write_binary(words, out),
                    _ => formats::write_codes(words, (words.len() / each.len().max(1)).max(1), out),
                }
            }
        }
    }
}
