//! Everything about one motive. A fact in the table below shows in JSON and on the page.

use std::fmt;

use super::reader::spelled;
use super::{Motives, Pair};
use crate::error::Result;
use crate::formats::Size;
use crate::formats::report::{labelled, report};
use crate::numbers::thousands;

/// A motive in its list, from which facts are worked out as they are asked for.
#[derive(Clone, Debug)]
pub struct Study {
    pub(super) list: Motives,
    pub(super) notes: Vec<Pair>,
}

report! {
    /// All about one motive. With serde it is an entry of `orbitone motives --format json`.
    pub struct Report of Study, text order [] {
        /// The number of beats in the bar.
        beats: usize {
            value: |study| study.list.beats,
        }
        /// The number of pitches in the scale.
        n: usize {
            value: |study| study.list.n,
        }
        /// The beat and the pitch of each note, in order of time.
        notes: Vec<Pair> {
            value: |study| study.notes.clone(),
            label: "Notes",
            text: |notes, _| spelled(notes, " "),
        }
        /// How many different motives the symmetries make from this one.
        class_size: Size {
            value: |study| Size(study.list.class_size(&study.list.encode(&study.notes))),
            label: "Class size",
            text: |size, _| thousands(&size.0),
        }
    }
}

impl Study {
    /// # Errors
    /// If a note is outside the grid.
    pub fn new(list: Motives, notes: &[Pair]) -> Result<Self> {
        list.check(notes)?;
        Ok(Self { list, notes: list.decode(&list.encode(notes)) })
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&labelled(&self.lines))
    }
}
