//! All that `#/dils` and `#/rows` show, as their links spell it.

use orbitone::formats::{Dial, Sound};
use orbitone::rows::{Row, Study, Symmetries, Zero};
use orbitone::text::{Link, Params, modulus};
use orbitone::worker::entries::Entry;
use orbitone::worker::links::QueryText;
use orbitone::worker::rows::Shown;

use super::examples::{DILS, ROWS};
use crate::components::clock::small_path;
use crate::list::{Card, Cell, Chance, Heading, ListView, Painter, Selection};
use crate::numbers::{dial_of, joined};
use crate::pages::frame::{Examples, PageView};
use crate::pages::list_page::ListPage;

/// Past this order a uniform sample would first count for long, so Surprise me finds rows instead.
const SAMPLED_DILS: usize = 18;

#[derive(Clone, PartialEq)]
pub(super) struct View {
    pub list: ListView,
    /// A whole row, or the start of one.
    pub notes: Vec<usize>,
    pub dial: Dial,
    pub zero: Zero,
    pub overlap: usize,
    /// The text of some notes to find in the matrix.
    pub sought: Option<String>,
    pub is_unordered: bool,
    pub wraps: bool,
    pub has_arrays: bool,
}

impl PageView for View {
    fn examples(route: &str) -> Examples {
        if route == "dils" { DILS } else { ROWS }
    }

    fn link(&self) -> Link {
        self.list
            .link((!self.notes.is_empty()).then(|| joined(&self.notes, ",")))
            .with_choice("labels", self.dial.labels())
            .with_choice("zero", self.zero)
            .with_some("overlap", (self.overlap != Study::USUAL_OVERLAP).then_some(self.overlap))
            .with_some("locate", self.sought.as_ref())
            .with_some("unordered", self.is_unordered.then_some(1))
            .with_some("wrap", self.wraps.then_some(1))
            .with_some("arrays", self.has_arrays.then_some(1))
    }

    fn title(&self) -> String {
        format!(
            "{} of {} notes",
            if self.has_dils() { "All-interval rows (dils)" } else { "Tone rows" },
            self.n()
        )
    }
}

impl ListPage for View {
    fn new(list: ListView, notes: Vec<usize>, params: &mut Params) -> Self {
        Self {
            dial: dial_of(list.n(), params.choice("labels")),
            list,
            notes,
            zero: params.choice("zero"),
            overlap: params.take("overlap", modulus).unwrap_or(Study::USUAL_OVERLAP),
            sought: params.take("locate", |text| Ok(text.into())),
            is_unordered: params.switch("unordered"),
            wraps: params.switch("wrap"),
            has_arrays: params.switch("arrays"),
        }
    }

    fn list(&self) -> &ListView {
        &self.list
    }

    fn list_mut(&mut self) -> &mut ListView {
        &mut self.list
    }

    /// Dils are listed either by kind or as classes, and T alone makes the basic ones.
    fn make_room(&self, query: &mut QueryText, changed: &str) {
        if changed == "symmetry" {
            query.remove("kind");
        }
        if changed == "kind" || changed == "symmetry" && self.has_dils() && query.get("symmetry") == Some("T")
        {
            query.remove("symmetry");
        }
    }

    fn follow(&mut self, query: QueryText) {
        self.list.query = query;
        if self.n() != self.dial.n() {
            self.notes.clear();
            self.sought = None;
            self.dial = dial_of(self.n(), self.dial.labels());
            if self.list.query.is_sample() {
                self.list.pick_by(self.chance());
            }
        }
    }
}

impl View {
    pub(super) fn n(&self) -> usize {
        self.list.n()
    }

    pub(super) fn has_dils(&self) -> bool {
        self.list.query.route().name() == "dils"
    }

    /// Those that the link names. Dils need none.
    pub(super) fn symmetries(&self) -> Option<Symmetries> {
        self.list.query.get("symmetry")?.parse().ok()
    }

    pub(super) fn row(&self) -> Option<Row> {
        Row::new(self.notes.clone()).ok().filter(|row| row.n() == self.n())
    }

    /// A row beside this list, as a question names it.
    pub(super) fn shown(&self, row: &Row) -> Shown {
        Shown {
            row: row.clone(),
            link: self.list.whole(),
            zero: self.zero,
            overlap: self.overlap,
            wraps: self.wraps,
        }
    }

    pub(super) fn sound(&self, notes: &[usize]) -> Sound {
        Sound::of_line(self.n(), notes).at_tempo(self.list.tempo)
    }

    pub(super) fn show(&self, notes: &[usize]) -> Link {
        self.after(|view| view.notes = notes.to_vec())
    }
}

impl Painter for View {
    fn facts(&self) -> Vec<String> {
        vec!["intervals".into(), "symmetries".into()]
    }

    fn has_quick_sizes(&self) -> bool {
        true
    }

    fn headings(&self) -> Vec<Heading> {
        let width = self.n() * if self.n() > 12 { 5 } else { 4 } / 2;
        vec![
            Heading::number(),
            Heading::new("Row", width.max(6)),
            Heading::new("Intervals", width.max(9)).rank(2),
            Heading::new("Symmetry", 10).rank(1),
            Heading::new("Size", 5).rank(3),
        ]
    }

    fn differs_at_end(&self) -> bool {
        true
    }

    fn cells(&self, entry: &Entry) -> Vec<Cell> {
        let facts = entry.facts.iter().map(|items| items.join(" "));
        [joined(&entry.object, " ")]
            .into_iter()
            .chain(facts)
            .map(Cell::Text)
            .chain([Cell::ClassSize])
            .collect()
    }

    fn card(&self, entry: &Entry) -> Card {
        Card { picture: small_path(self.dial, &entry.object), caption: joined(&entry.object, " ") }
    }

    fn chance(&self) -> Chance {
        if self.has_dils() && self.n() > SAMPLED_DILS { Chance::Found } else { Chance::Uniform }
    }

    fn select(&self, entry: &Entry) -> Link {
        self.show(&entry.object)
    }

    fn with_list(&self, list: ListView, selection: Selection) -> Link {
        let notes = if selection == Selection::Keep { self.notes.clone() } else { Vec::new() };
        Self { list, notes, ..self.clone() }.link()
    }
}
