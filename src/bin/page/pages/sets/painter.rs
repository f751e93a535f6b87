//! Set classes as rows and cards.

use orbitone::sets::{Form, PcSet};
use orbitone::text::Link;
use orbitone::worker::entries::Entry;

use super::view::{Mode, View};
use crate::components::clock::small_clock;
use crate::list::{Card, Cell, Direction, Heading, ListView, Painter, Selection, Sorting};
use crate::numbers::{joined, set_of};
use crate::pages::frame::PageView;

const FACTS: [&str; 4] = ["forte_name", "steps", "interval_vector", "names"];

/// The text of one of the [`FACTS`].
fn fact(entry: &Entry, name: &str, separator: &str) -> String {
    FACTS
        .iter()
        .zip(&entry.facts)
        .filter(|(own, _)| **own == name)
        .map(|(_, items)| items.join(separator))
        .collect()
}

struct Column {
    /// Its name in the parameter `sort`.
    key: &'static str,
    heading: Heading,
}

impl View {
    fn set_in(&self, entry: &Entry) -> PcSet {
        set_of(self.n(), entry.object.iter().copied())
    }

    /// A set as its notes, or as a pattern such as `x··x··x·`.
    pub(super) fn spell(&self, set: &PcSet) -> String {
        match self.mode {
            Mode::Rhythm if set.n() <= 48 => {
                (0..set.n()).map(|beat| if set.contains(beat) { 'x' } else { '·' }).collect()
            }
            _ if set.size() == 0 => "∅".into(),
            _ => joined(set.pcs(), " "),
        }
    }

    fn columns(&self) -> Vec<Column> {
        let n = self.n();
        let k = self.k().unwrap_or(n * 3 / 4);
        // A space is about half as wide as a digit.
        let numbers = |many: usize, largest: usize| many * (2 * largest.max(1).ilog10() as usize + 3) / 2;
        let notes = match (self.mode, self.form()) {
            (Mode::Rhythm, _) => Heading::new("Rhythm", n.clamp(10, 48)),
            (Mode::Pitch, Form::Collins) => Heading::new("Representative", numbers(k, n - 1).max(10)),
            (Mode::Pitch, _) => Heading::new("Prime form", numbers(k, n - 1).max(10)),
        };
        let steps = Heading::new("Steps", numbers(k, n / k.max(1)) + 1).rank(if n > 48 { 1 } else { 4 });
        let vector = Heading::new("Vector", numbers(n / 2, k * k / n) + 2).rank(if n > 48 { 4 } else { 1 });
        let mut columns = vec![
            Column { key: "number", heading: Heading::number() },
            Column { key: "notes", heading: notes },
            Column { key: "forte", heading: Heading::new("Forte", 6) },
            Column { key: "steps", heading: steps },
            Column { key: "vector", heading: vector },
            Column { key: "size", heading: Heading::new("Size", 4).rank(2) },
            Column { key: "name", heading: Heading::new("Name", 24).rank(3) },
        ];
        let has_names = n == 12 && self.has_names();
        columns.retain(|column| has_names || !matches!(column.key, "forte" | "name"));
        columns
    }

    /// A click sorts by a column, or turns that order round. The list's own order is by number.
    fn sorting(&self, key: &str) -> Sorting {
        let sort = self.list.query.get("sort");
        let present = match sort {
            Some(sort) if sort == key => Some(Direction::Ascending),
            Some(sort) if sort.strip_prefix('-') == Some(key) => Some(Direction::Descending),
            _ => None,
        };
        let link = self.after(|view| match key {
            _ if sort.unwrap_or("number") == key => view.list.query.set("sort", format!("-{key}")),
            "number" => view.list.query.remove("sort"),
            _ => view.list.query.set("sort", key),
        });
        Sorting { link, present }
    }
}

impl Painter for View {
    fn facts(&self) -> &'static [&'static str] {
        &FACTS
    }

    fn has_quick_sizes(&self) -> bool {
        self.n() <= 64 && self.list.query.is_light()
    }

    fn headings(&self) -> Vec<Heading> {
        let sortable = |Column { key, heading }| Heading { sorting: Some(self.sorting(key)), ..heading };
        self.columns().into_iter().map(sortable).collect()
    }

    fn cells(&self, entry: &Entry) -> Vec<Cell> {
        let cell = |column: Column| match column.key {
            "notes" => Cell::Text(self.spell(&self.set_in(entry))),
            "forte" => Cell::Text(fact(entry, "forte_name", "")),
            "steps" => Cell::Text(fact(entry, "steps", " ")),
            "vector" => Cell::Text(fact(entry, "interval_vector", " ")),
            "name" => Cell::Text(fact(entry, "names", ", ")),
            _ => Cell::ClassSize,
        };
        self.columns().into_iter().skip(1).map(cell).collect()
    }

    fn card(&self, entry: &Entry) -> Card {
        let set = self.set_in(entry);
        let caption = match fact(entry, "forte_name", "") {
            name if name.is_empty() || self.mode == Mode::Rhythm => self.spell(&set),
            name => format!("{name}\n{}", self.spell(&set)),
        };
        Card { picture: small_clock(self.dial, &set), caption }
    }

    fn starts_group(&self, previous: &Entry, entry: &Entry) -> bool {
        let query = &self.list.query;
        match query.get("z-related") {
            _ if query.get("sort").is_some() => false,
            Some(_) => fact(previous, "interval_vector", " ") != fact(entry, "interval_vector", " "),
            None => !query.is_sample() && previous.object.len() != entry.object.len(),
        }
    }

    fn select(&self, entry: &Entry) -> Link {
        self.show(self.set_in(entry))
    }

    fn with_list(&self, list: ListView, selection: Selection) -> Link {
        let set = if selection == Selection::Keep { self.set.clone() } else { set_of(self.n(), []).into() };
        Self { list, set, ..self.clone() }.link()
    }
}
