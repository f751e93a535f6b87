//! Where some notes stand together in the forms of a row.

use serde::{Deserialize, Serialize};

use super::reader::pattern;
use super::{Row, Zero};
use crate::error::{Result, refuse};
use crate::sets::{PcSet, Reader};
use crate::text::notes;
use crate::text::tokens::Words;
use crate::work;

/// Some notes to look for in a row.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sought {
    /// In just this order.
    Ordered(Vec<usize>),
    /// In any order.
    Unordered(PcSet),
}

/// One place at which they stand.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Location {
    /// The name of the form.
    pub form: String,
    /// The place in it of the first of the notes, from 0.
    pub start: usize,
}

impl Sought {
    /// Reads numbers or note names of Zₙ, in their order.
    ///
    /// # Errors
    /// If the text is neither, has no note, or has one twice.
    pub fn ordered(text: &str, n: usize) -> Result<Self> {
        let tokens = Words::flat(text)?.tokens;
        let notes = if tokens.iter().all(notes::is_note) {
            notes::sequence(&tokens, n)?
        } else {
            let Some(numbers) = pattern(text, n, n)?.into_iter().collect() else {
                refuse!(BadText, "every note to look for must be given")
            };
            numbers
        };
        if PcSet::new(n, notes.iter().copied())?.size() < notes.len() {
            refuse!(Invalid, "a note is there twice, and a row has each only once");
        }
        Self::Ordered(notes).unless_empty()
    }

    /// Reads a set of Zₙ in any notation.
    ///
    /// # Errors
    /// If the text is no such set, or is the empty one.
    pub fn unordered(text: &str, n: usize) -> Result<Self> {
        Self::Unordered(Reader::in_n(n).read(text)?.likeliest.set).unless_empty()
    }

    fn unless_empty(self) -> Result<Self> {
        if self.notes().is_empty() {
            refuse!(BadText, "there are no notes to look for");
        }
        Ok(self)
    }

    /// The notes.
    pub fn notes(&self) -> &[usize] {
        match self {
            Self::Ordered(notes) => notes,
            Self::Unordered(set) => set.pcs(),
        }
    }

    /// The places at which they begin in one form.
    fn starts_in(&self, form: &Row, wraps: bool) -> Vec<usize> {
        let n = form.n();
        let length = self.notes().len();
        work::spend(10 * n);
        let turn_and_more: Vec<_> =
            form.notes().iter().cycle().take(reach(n, length, wraps)).copied().collect();
        let is_there = |window: &[usize]| match self {
            Self::Ordered(notes) => window == notes,
            Self::Unordered(set) => {
                let shared = window.iter().take_while(|&&note| set.contains(note)).count();
                work::spend(10 * shared);
                shared == length
            }
        };
        let starts = turn_and_more.windows(length.max(1)).enumerate().filter(|(_, window)| is_there(window));
        // In any order, all the notes are the whole form from wherever it is read.
        starts.map(|(start, _)| start).take(if length == n { 1 } else { n }).collect()
    }
}

/// How many notes of a row, read round and round, hold its segments of a length.
pub(super) fn reach(n: usize, length: usize, wraps: bool) -> usize {
    if wraps { n + length.clamp(1, n) - 1 } else { n }
}

impl Row {
    /// Where in its 4n forms some notes stand together. If it `wraps`, a form goes on from its end to its start.
    ///
    /// ```
    /// use orbitone::rows::{Row, Sought, Zero};
    ///
    /// let concerto = Row::new([7, 10, 2, 6, 9, 0, 4, 8, 11, 1, 3, 5])?;
    /// let chorale = concerto.locate(&Sought::ordered("B C# D# F", 12)?, false, Zero::C);
    /// assert_eq!((chorale[0].form.as_str(), chorale[0].start), ("P7", 8));
    /// # Ok::<(), orbitone::Error>(())
    /// ```
    pub fn locate(&self, sought: &Sought, wraps: bool, zero: Zero) -> Vec<Location> {
        let in_form = |(name, form): (String, Self)| {
            sought
                .starts_in(&form, wraps)
                .into_iter()
                .map(move |start| Location { form: name.clone(), start })
        };
        super::matrix::FORMS.into_iter().flat_map(|kind| self.forms(kind, zero)).flat_map(in_form).collect()
    }
}
