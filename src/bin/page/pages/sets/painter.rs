//! Set classes as rows and cards.

use orbitone::formats::Labels;
use orbitone::sets::{Form, PcSet};
use orbitone::text::Link;
use orbitone::worker::entries::Entry;

use super::columns::Extra;
use super::view::{Mode, View};
use crate::components::clock::small_clock;
use crate::list::{Card, Cell, Direction, Heading, ListView, Painter, Selection, Sorting};
use crate::numbers::{joined, set_of};
use crate::pages::frame::PageView;

/// How many facts every list asks for. Those of the extra columns follow.
const USUAL_FACTS: usize = 3;

struct Column {
    /// Its name in the parameter `sort`.
    key: &'static str,
    heading: Heading,
}

impl View {
    fn usual_facts(&self) -> [&'static str; USUAL_FACTS] {
        match self.mode {
            Mode::Pitch => ["forte_name", "interval_vector", "names"],
            Mode::Rhythm => ["rhythm_pcs", "interval_vector", "rhythm_names"],
        }
    }

    /// The items of one of the usual facts. There are none of one that this list did not ask for.
    fn fact<'a>(&self, entry: &'a Entry, name: &str) -> &'a [String] {
        let place = self.usual_facts().iter().position(|own| *own == name);
        place.and_then(|place| entry.facts.get(place)).map_or(&[], Vec::as_slice)
    }

    /// The columns that were asked for, and the one by which the list is sorted.
    pub(super) fn extras(&self) -> Vec<Extra> {
        let sorted = self.list.query.get("sort").and_then(|sort| sort.trim_start_matches('-').parse().ok());
        self.shown.iter().copied().chain(sorted.filter(|sorted| !self.shown.contains(sorted))).collect()
    }

    /// A well-known rhythm stands for its class from its usual first beat, except among Collins's codes.
    fn set_in(&self, entry: &Entry) -> PcSet {
        match self.fact(entry, "rhythm_pcs") {
            beats @ [_, ..] if self.form() != Form::Collins => {
                set_of(self.n(), beats.iter().flat_map(|beat| beat.parse()))
            }
            _ => set_of(self.n(), entry.object.iter().copied()),
        }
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

    /// So many steps, in cents if those are the labels.
    fn size_of(&self, steps: usize) -> String {
        match self.is_in_cents() {
            true => format!("{:.0}", self.period().cents() * steps as f64 / self.n() as f64),
            false => steps.to_string(),
        }
    }

    pub(super) fn is_in_cents(&self) -> bool {
        self.mode == Mode::Pitch && self.dial.labels() == Labels::Cents
    }

    fn columns(&self) -> Vec<Column> {
        let n = self.n();
        let k = self.k().unwrap_or(n * 3 / 4);
        // A space is about half as wide as a digit.
        let numbers = |many: usize, largest: usize| many * (2 * largest.max(1).ilog10() as usize + 3) / 2;
        let notes = match (self.mode, self.form()) {
            (Mode::Rhythm, _) => Heading::new("Rhythm", n.clamp(6, 48) * 9 / 8 + 1),
            (Mode::Pitch, Form::Collins) => Heading::new("Representative", numbers(k, n - 1).max(10)),
            (Mode::Pitch, _) => Heading::new("Prime form", numbers(k, n - 1).max(10)),
        };
        let (name, period) = if self.is_in_cents() { ("Steps in cents", 1200) } else { ("Steps", n) };
        let prefers_steps = n > 48 || self.is_in_cents() || self.mode == Mode::Rhythm;
        let steps =
            Heading::new(name, numbers(k, period / k.max(1)) + 1).rank(if prefers_steps { 1 } else { 4 });
        let vector =
            Heading::new("Vector", numbers(n / 2, k * k / n) + 2).rank(if prefers_steps { 4 } else { 1 });
        let mut columns = vec![
            Column { key: "number", heading: Heading::number() },
            Column { key: "notes", heading: notes },
            Column { key: "forte", heading: Heading::new("Forte", 6) },
            Column { key: "steps", heading: steps },
            Column { key: "vector", heading: vector },
            Column { key: "size", heading: Heading::new("Size", 4).rank(2) },
            Column { key: "name", heading: Heading::new("Name", 24).rank(3) },
            Column { key: "rhythm", heading: Heading::new("Name", 16).rank(2) },
        ];
        let has_names = n == 12 && self.has_names();
        columns.retain(|column| match column.key {
            "forte" | "name" => has_names,
            "rhythm" => self.mode == Mode::Rhythm && n <= 16,
            _ => true,
        });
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
    fn facts(&self) -> Vec<String> {
        self.usual_facts()
            .map(String::from)
            .into_iter()
            .chain(self.extras().into_iter().map(Extra::fact))
            .collect()
    }

    fn has_quick_sizes(&self) -> bool {
        self.n() <= 64 && self.list.query.is_light()
    }

    fn headings(&self) -> Vec<Heading> {
        let sortable = |key: &str, heading| Heading { sorting: Some(self.sorting(key)), ..heading };
        let usual = self.columns().into_iter().map(|Column { key, heading }| sortable(key, heading));
        let extra = |extra: Extra| sortable(&extra.to_string(), Heading::new(extra.label(), extra.width()));
        usual.chain(self.extras().into_iter().map(extra)).collect()
    }

    fn cells(&self, entry: &Entry) -> Vec<Cell> {
        let set = self.set_in(entry);
        let text = |name: &str, separator: &str| Cell::Text(self.fact(entry, name).join(separator));
        let cell = |column: Column| match column.key {
            "notes" if self.mode == Mode::Rhythm && set.n() <= 48 => Cell::Beats(self.spell(&set)),
            "notes" => Cell::Text(self.spell(&set)),
            "forte" => text("forte_name", ""),
            "steps" => Cell::Text(joined(set.steps().into_iter().map(|step| self.size_of(step)), " ")),
            "vector" => text("interval_vector", " "),
            "name" => text("names", ", "),
            "rhythm" => text("rhythm_names", ", "),
            _ => Cell::ClassSize,
        };
        let extras = self.extras().into_iter().zip(entry.facts.iter().skip(USUAL_FACTS));
        let extras = extras.map(|(extra, items)| Cell::Text(extra.text(items)));
        self.columns().into_iter().skip(1).map(cell).chain(extras).collect()
    }

    fn card(&self, entry: &Entry) -> Card {
        let set = self.set_in(entry);
        let name =
            [self.fact(entry, "forte_name"), self.fact(entry, "rhythm_names")].concat().into_iter().next();
        let caption = joined(name.into_iter().chain([self.spell(&set)]), "\n");
        Card { picture: small_clock(self.dial, &set), caption }
    }

    fn starts_group(&self, previous: &Entry, entry: &Entry) -> bool {
        let query = &self.list.query;
        match query.get("z-related") {
            _ if query.get("sort").is_some() => false,
            Some(_) => self.fact(previous, "interval_vector") != self.fact(entry, "interval_vector"),
            None => !query.is_sample() && previous.object.len() != entry.object.len(),
        }
    }

    fn select(&self, entry: &Entry) -> Link {
        self.show(self.set_in(entry))
    }

    fn with_list(&self, list: ListView, selection: Selection) -> Link {
        let set = if selection == Selection::Keep { self.set.clone() } else { set_of(self.n(), []).into() };
        let spelling = self.spelling.clone().filter(|_| selection == Selection::Keep);
        Self { list, set, spelling, ..self.clone() }.link()
    }
}
