//! What every kind of list must tell the shells.

use num_bigint::BigUint;
use serde_json::Value;

use super::params::Link;
use crate::error::Result;
use crate::export::{self, Format, fields};
use crate::orbits::listing::Listing;
use crate::orbits::sampling::Sampler;
use crate::orbits::subsets::number_of;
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

    /// The length of the list, where that is known without making it.
    fn count(&self) -> Option<BigUint>;

    fn listing(&self) -> Box<dyn Listing>;

    /// Draws uniformly from the list as it would be without a search.
    fn sampler(&self) -> Result<Sampler>;

    fn is_search(&self) -> bool {
        false
    }

    /// A representative is the first of about this many candidates, so they crowd the early positions.
    fn crowding(&self) -> f64 {
        1.0
    }

    /// The record that stands for the class of another, and the size of that class.
    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint);

    /// A key that orders the list by a column.
    fn sort_key(&self, _: Column, _: &[u64]) -> Vec<u16> {
        Vec::new()
    }

    /// Roughly the most bytes that a line of text takes, and the other columns of a table.
    fn widths(&self) -> (usize, usize);

    /// A record as a line of the text format.
    fn text(&self, record: &[u64]) -> String;

    /// A record as one number, least significant word first, in a number of words fixed for the list.
    fn code(&self, record: &[u64]) -> Vec<u64> {
        record.to_vec()
    }

    /// The names of a record's properties, separated by commas.
    fn columns(&self) -> &'static str;

    fn properties(&self, record: &[u64]) -> Vec<Value>;

    /// What a file in this format starts with.
    fn header(&self, format: Format) -> String {
        if format == Format::Csv { format!("{}\n", self.columns()) } else { String::new() }
    }

    fn encode(&self, format: Format, records: &[u64], out: &mut Vec<u8>) {
        for record in records.chunks(self.stride()) {
            let line = match format {
                Format::Text => self.text(record) + "\n",
                Format::Codes => format!("{}\n", number_of(&self.code(record))),
                Format::Csv => fields::csv_line(&self.properties(record)),
                Format::Json => fields::json_line(
                    &self.columns().split(',').zip(self.properties(record)).collect::<Vec<_>>(),
                ),
                Format::Binary => {
                    export::write_binary(&self.code(record), out);
                    continue;
                }
            };
            out.extend_from_slice(line.as_bytes());
        }
    }
}
