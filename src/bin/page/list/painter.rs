//! What a page tells the list about drawing its entries.

use std::rc::Rc;

use orbitone::text::Link;
use orbitone::worker::entries::Entry;
use yew::{AttrValue, Html};

use super::view::{Chance, ListView};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Ascending,
    Descending,
}

/// What a click on a heading does.
#[derive(Clone, PartialEq)]
pub(crate) struct Sorting {
    pub link: Link,
    /// Set if the list is now sorted by this column.
    pub present: Option<Direction>,
}

/// A column of the table.
#[derive(Clone, PartialEq)]
pub(crate) struct Heading {
    pub name: AttrValue,
    /// About how many characters its cells have.
    pub width: usize,
    /// Where space is short, columns of a higher rank are left out first. Rank 0 stays.
    pub rank: u8,
    pub sorting: Option<Sorting>,
}

impl Heading {
    /// A column that always shows, and does not sort.
    pub(crate) fn new(name: impl Into<AttrValue>, width: usize) -> Self {
        Self { name: name.into(), width, rank: 0, sorting: None }
    }

    /// The column of the rows' numbers, whose width the table finds.
    pub(crate) fn number() -> Self {
        Self::new("#", 0)
    }

    pub(crate) fn rank(self, rank: u8) -> Self {
        Self { rank, ..self }
    }
}

pub(crate) enum Cell {
    Text(String),
    /// A character for each beat, in even cells.
    Beats(String),
    /// The size of the entry's class, which may come later than the entry.
    ClassSize,
}

/// An entry in the gallery.
pub(crate) struct Card {
    pub picture: Html,
    pub caption: String,
}

/// What becomes of the selected object when the list changes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Selection {
    Keep,
    Clear,
}

pub(crate) trait Painter {
    /// The fields of the list's JSON that the cells and cards show. An entry has them in this order.
    fn facts(&self) -> Vec<String> {
        Vec::new()
    }

    /// Whether class sizes are wanted, and so quick that they can come with the entries.
    fn has_quick_sizes(&self) -> bool {
        false
    }

    /// The first heading is that of the row's number, which the list draws itself.
    fn headings(&self) -> Vec<Heading>;

    /// The other cells of a row.
    fn cells(&self, entry: &Entry) -> Vec<Cell>;

    /// Whether neighbours differ in the end of their first cell, so that a long one should lose its start.
    fn differs_at_end(&self) -> bool {
        false
    }

    fn card(&self, entry: &Entry) -> Card;

    /// Whether a row begins a new group after the row before it.
    fn starts_group(&self, _previous: &Entry, _entry: &Entry) -> bool {
        false
    }

    /// How Surprise me picks.
    fn chance(&self) -> Chance {
        Chance::Uniform
    }

    /// The link that selects an entry.
    fn select(&self, entry: &Entry) -> Link;

    fn with_list(&self, list: ListView, selection: Selection) -> Link;
}

/// A painter that is equal only to itself.
#[derive(Clone)]
pub(crate) struct Paint(pub Rc<dyn Painter>);

impl PartialEq for Paint {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}
