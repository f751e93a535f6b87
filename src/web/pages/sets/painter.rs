//! Set classes as rows and cards.

use yew::Html;

use super::view::{Mode, View};
use crate::list::params::Link;
use crate::numbers::{abridged, joined};
use crate::sets::column::Column;
use crate::sets::query::Sort;
use crate::sets::table::class_name;
use crate::sets::{Form, PcSet};
use crate::web::components::clock::small_clock;
use crate::web::list::{Heading, ListView, Painter};
use crate::web::pages::frame::PageView;

impl View {
    fn decode(&self, record: &[u64]) -> PcSet {
        self.classes.form.decode(self.classes.n, record)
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

    /// Each column with its name, width and rank.
    fn columns(&self) -> Vec<(Column, &'static str, usize, u8)> {
        let n = self.classes.n;
        let is_pitch = self.mode == Mode::Pitch;
        let k = self.classes.k.unwrap_or(n * 3 / 4);
        // A space is about half as wide as a digit.
        let numbers = |many: usize, largest: usize| many * (2 * largest.max(1).ilog10() as usize + 3) / 2;
        let notes = match (self.mode, self.classes.form) {
            (Mode::Rhythm, _) => ("Rhythm", n.min(48)),
            (Mode::Pitch, Form::Collins) => ("Representative", numbers(k, n - 1)),
            (Mode::Pitch, _) => ("Prime form", numbers(k, n - 1)),
        };
        let has_names = n == 12 && is_pitch;
        let columns = [
            Some((Column::Number, "#", 0, 0)),
            Some((Column::Notes, notes.0, notes.1.max(10), 0)),
            has_names.then_some((Column::Forte, "Forte", 6, 0)),
            Some((Column::Steps, "Steps", numbers(k, n / k.max(1)) + 1, if n > 48 { 1 } else { 4 })),
            Some((Column::Vector, "Vector", numbers(n / 2, k * k / n) + 2, if n > 48 { 4 } else { 1 })),
            Some((Column::ClassSize, "Size", 4, 2)),
            has_names.then_some((Column::Name, "Name", 24, 3)),
        ];
        columns.into_iter().flatten().collect()
    }
}

impl Painter for View {
    fn headings(&self) -> Vec<Heading> {
        let heading = |(column, name, width, rank)| {
            let present = self.sort.filter(|sort| sort.column == column).map(|sort| sort.is_descending);
            let is_unsorted = column == Column::Number && self.sort.is_none();
            let next = Sort { column, is_descending: present == Some(false) || is_unsorted };
            let next = Some(next).filter(|next| next.column != Column::Number || next.is_descending);
            Heading { name, width, rank, sorts: Some((self.after(|view| view.sort = next), present)) }
        };
        self.columns().into_iter().map(heading).collect()
    }

    fn cells(&self, record: &[u64]) -> Vec<String> {
        let set = self.decode(record);
        let group = &self.classes.group;
        let cell = |(column, ..): (Column, &str, usize, u8)| match column {
            Column::Number => None,
            Column::Notes => Some(self.spell(&set)),
            Column::Forte => class_name(&set, group).map(|name| name.to_string()),
            Column::Steps => Some(joined(set.steps(), " ")),
            Column::Vector => Some(joined(set.interval_vector(), " ")),
            Column::ClassSize => Some(abridged(&set.class_size(group))),
            Column::Name => Some(set.class_names(group).join(", ")),
        };
        self.columns().into_iter().filter_map(cell).collect()
    }

    fn card(&self, record: &[u64]) -> (Html, String) {
        let set = self.decode(record);
        let name = class_name(&set, &self.classes.group).filter(|_| self.mode == Mode::Pitch);
        let caption = name.map_or_else(|| self.spell(&set), |name| format!("{name}\n{}", self.spell(&set)));
        (small_clock(self.dial, &set), caption)
    }

    fn starts_group(&self, previous: &[u64], record: &[u64]) -> bool {
        let previous = self.decode(previous);
        let set = self.decode(record);
        match self.sort {
            None if self.classes.filter.z_related => previous.interval_vector() != set.interval_vector(),
            None => self.list.sample.is_none() && previous.size() != set.size(),
            Some(_) => false,
        }
    }

    fn select(&self, record: &[u64]) -> Link {
        self.show(self.decode(record))
    }

    fn with_list(&self, list: ListView, keeps_selection: bool) -> Link {
        let set = if keeps_selection { self.set.clone() } else { PcSet::reduced(self.classes.n, []).into() };
        Self { list, set, ..self.clone() }.link()
    }
}
