//! Everything about one passage. A fact in the table below shows in JSON and on the page.

use std::fmt;

use super::reader::spelled;
use super::{Pair, Voices};
use crate::error::Result;
use crate::formats::Size;
use crate::formats::report::{labelled, report};
use crate::numbers::thousands;

/// A passage in its list, from which facts are worked out as they are asked for.
#[derive(Clone, Debug)]
pub struct PassageStudy {
    pub(super) list: Voices,
    pub(super) pairs: Vec<Pair>,
}

report! {
    /// All about one passage. With serde it is an entry of `orbitone voices --format json`.
    pub struct PassageReport of PassageStudy, text order [] {
        /// The number of pitches in the scale.
        n: usize {
            value: |study| study.list.n,
        }
        /// The pitches of the two voices at each moment.
        pairs: Vec<Pair> {
            value: |study| study.pairs.clone(),
            label: "Pairs",
            text: |pairs, _| spelled(pairs, " "),
        }
        /// How many different passages the symmetries make from this one.
        class_size: Size {
            value: |study| Size(study.list.classify(&study.pairs).1),
            label: "Class size",
            text: |size, _| thousands(&size.0),
        }
    }
}

impl PassageStudy {
    /// # Errors
    /// If the passage has another length than those of the list, or a pitch is not below n.
    pub fn new(list: Voices, pairs: &[Pair]) -> Result<Self> {
        list.check(pairs)?;
        Ok(Self { list, pairs: pairs.to_vec() })
    }
}

impl fmt::Display for PassageReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&labelled(&self.lines))
    }
}
