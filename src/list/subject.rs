//! What every kind of list must tell the shells.

use num_bigint::BigUint;
use serde_json::Value;

use super::params::Link;
use crate::error::{Result, refuse};
use crate::formats;
use crate::formats::{Format, fields};
use crate::numbers::ratio;
use crate::orbits::listing::{Counter, Listing};
use crate::orbits::sampling::Sampler;
use crate::sets::column::Column;

pub(crate) trait Subject: Send + Sync {
    fn link(&self) -> Link;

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

    /// Whether every position holds an entry.
    fn is_indexed(&self) -> bool {
        false
    }

    /// Whether [`Self::seek`] and [`Self::row_of`] have answers.
    fn is_numbered(&self) -> bool {
        false
    }

    /// The position of a row, or the end, found without making the list. A `known` row nearby, with
    /// its record, makes that quicker.
    fn seek(&self, _row: u64, _known: Option<(u64, &[u64])>) -> Option<BigUint> {
        None
    }

    /// The row of a record's class, found without making the list.
    fn row_of(&self, _record: &[u64]) -> Option<BigUint> {
        None
    }

    /// Whether the binary format is the records as they are.
    fn records_are_codes(&self) -> bool {
        false
    }

    /// The positions, from 0, over which the entries spread about evenly, if they do.
    fn even_extent(&self) -> Option<BigUint> {
        None
    }

    /// The length of the list, where that is known without making it.
    fn count(&self) -> Option<BigUint>;

    fn counted_by(&self) -> &'static str {
        "the count by formula"
    }

    /// A quicker way to a count than making the list.
    fn counter(&self) -> Result<Option<Counter>> {
        Ok(None)
    }

    /// Why the list is empty, where that is not plain.
    fn obstacle(&self) -> Option<&'static str> {
        None
    }

    /// Refuses a list that can only be counted.
    fn check_listable(&self) -> Result<()> {
        Ok(())
    }

    fn listing(&self) -> Box<dyn Listing>;

    /// Draws uniformly from the list. For a search it may also draw objects that fail it.
    fn sampler(&self) -> Result<Sampler>;

    /// A listing of up to `size` distinct entries that a random search finds.
    fn finder(&self, _size: u64, _seed: u64) -> Result<Box<dyn Listing>> {
        refuse!(Unsupported, "only all-interval rows can be found; other lists can be sampled")
    }

    fn is_search(&self) -> bool {
        false
    }

    /// An estimate of the share of the work that lies before `position`.
    fn share_before(&self, position: &BigUint) -> f64 {
        ratio(position, &self.even_extent().unwrap_or_else(|| self.extent()))
    }

    /// The record that stands for the class of another, and the size of that class.
    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint);

    /// A key that orders the list by a column.
    fn sort_key(&self, _: Column, _: &[u64]) -> Vec<u16> {
        Vec::new()
    }

    /// Roughly the most bytes that a line of text takes, and the other columns of a table.
    fn widths(&self) -> (usize, usize);

    /// Each record as a line of the text format.
    fn write_text(&self, records: &[u64], out: &mut Vec<u8>);

    /// Each record as one number, least significant word first, in a number of words fixed for the list.
    fn push_codes(&self, records: &[u64], words: &mut Vec<u64>) {
        words.extend_from_slice(records);
    }

    /// The names of a record's properties, separated by commas.
    fn columns(&self) -> &'static str;

    fn properties(&self, record: &[u64]) -> Vec<Value>;

    /// What a file in this format starts with.
    fn header(&self, format: Format) -> String {
        if format == Format::Csv { format!("{}\n", self.columns()) } else { String::new() }
    }

    fn encode(&self, format: Format, records: &[u64], out: &mut Vec<u8>) {
        let (each, mut words) = (records.chunks(self.stride()), Vec::new());
        if matches!(format, Format::Codes | Format::Binary) {
            self.push_codes(records, &mut words);
        }
        let json = |record| {
            fields::json_line(&self.columns().split(',').zip(self.properties(record)).collect::<Vec<_>>())
        };
        match format {
            Format::Text => self.write_text(records, out),
            Format::Codes => formats::write_codes(&words, (words.len() / each.len().max(1)).max(1), out),
            Format::Binary => formats::write_binary(&words, out),
            Format::Csv => {
                each.for_each(|record| out.extend(fields::csv_line(&self.properties(record)).bytes()))
            }
            Format::Json => each.for_each(|record| out.extend(json(record).bytes())),
        }
    }
}
