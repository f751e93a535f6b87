//! Not part of the library: the questions that the page asks of its workers, and the positions, slices and
//! records in which they are put. It knows no browser, and any release may change it.

pub mod checkpoints;
pub mod counts;
pub mod entries;
pub mod files;
pub mod links;
pub mod lists;
pub mod motives;
pub mod partitions;
pub mod properties;
mod query_text;
pub mod rows;
pub mod scores;
pub mod scroll;
pub mod sets;
pub mod temperament;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::error::Result;
use crate::list::Query;
use crate::list::job::Job;
pub use crate::list::job::{FIRST_ROWS, Outcome};
pub use crate::list::schedule::{Schedule, Ticket};
use crate::numbers::joined;
pub use crate::orbits::listing::Span;

/// Something that the page can ask.
pub trait Question: Clone + PartialEq + 'static {
    type Answer: Serialize + DeserializeOwned + 'static;

    /// An error is a failure, which the page offers to retry. Where bad input is to be expected, the answer
    /// is itself a `Result`.
    fn answer(self, desk: &mut Desk) -> Result<Self::Answer>;
}

/// What a worker remembers between questions, to save rebuilding it.
pub struct Desk {
    /// The time in seconds, which WebAssembly cannot find by itself.
    clock: fn() -> f64,
    /// The latest two jobs by link, the newest last.
    jobs: Vec<(String, Job)>,
    records: Vec<u64>,
    /// Bytes that travel beside the answer, so that the page passes them on without reading them.
    pub attachment: Vec<u8>,
}

impl Desk {
    pub fn new(clock: fn() -> f64) -> Self {
        Self { clock, jobs: Vec::new(), records: Vec::new(), attachment: Vec::new() }
    }

    fn job(&mut self, link: &str) -> Result<&mut Job> {
        let job = match self.jobs.iter().position(|(known, _)| known == link) {
            Some(place) => self.jobs.remove(place),
            None => (link.into(), Job::new(query(link)?)?),
        };
        self.jobs.drain(..self.jobs.len().saturating_sub(1));
        self.jobs.push(job);
        let newest = self.jobs.len() - 1;
        Ok(&mut self.jobs[newest].1)
    }
}

/// Ends a link that asks for the terms of a list's count, and not for its entries.
const TERMS: &str = "&terms=1";

fn query(link: &str) -> Result<Query> {
    let Some(link) = link.strip_suffix(TERMS) else { return link.parse() };
    let whole: Query = link.parse()?;
    Ok(whole.terms_of_count()?.map_or(whole, |(terms, _)| terms))
}

/// The object of a record, as the numbers of its line of text: `0:4 2:5` is 0, 4, 2, 5.
fn numbers(query: &Query, record: &[u64]) -> Vec<usize> {
    let mut line = Vec::new();
    query.subject.write_text(record, &mut line);
    let words = line.split(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty());
    words
        .map(|digits| digits.iter().fold(0, |number, digit| 10 * number + usize::from(digit - b'0')))
        .collect()
}

/// Picks the facts of a report that the page does not draw in a way of its own.
fn all_but(drawn: &[String]) -> impl Fn(&str) -> bool {
    |name| !drawn.iter().any(|own| own == name)
}

/// The table of one object, less the columns that say where in a file it stood, and how.
fn without_origin(header: &str, row: &str) -> String {
    let kept = |text: &str| {
        let cells = header.trim_end().split(',').zip(text.trim_end().split(','));
        joined(cells.filter(|(column, _)| !["line", "read_as"].contains(column)).map(|(_, cell)| cell), ",")
            + "\n"
    };
    kept(header) + &kept(row)
}
