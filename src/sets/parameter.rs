//! A set as the value of a flag or of a link's parameter.

use super::{PcSet, Reader, Reading, Readings};
use crate::error::Result;
use crate::list::parameter::Given;
use crate::numbers::joined;
use crate::text::Link;

/// Reads a set, and notes how. In a link, no text is the empty set.
pub(crate) fn read_set<F>(reader: &Reader, given: Given<F>) -> Result<PcSet> {
    let Given { name, text, params, .. } = given;
    let text = if text.is_empty() && !params.are_flags { "{}" } else { text };
    let Readings { likeliest, others } = reader.read(text)?;
    let place = params.spelling(name);
    params.remarks.extend(likeliest.remarks.iter().map(|remark| format!("{place}: {remark}")));
    let also =
        |other: &Reading| format!("{place}: read as {}, not as {}", likeliest.summary(), other.summary());
    params.remarks.extend(others.iter().map(also));
    Ok(likeliest.set)
}

/// `0,4,7`.
pub(crate) fn link_text(set: &PcSet) -> String {
    joined(set.pcs(), ",")
}

impl PcSet {
    /// The link to the page that shows it among the classes of its size.
    pub fn link(&self) -> Link {
        Link::to("sets").with("n", self.n()).with("k", self.size()).with("set", link_text(self))
    }
}
