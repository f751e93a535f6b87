//! All that `#/dils` and `#/rows` show, as their links spell it.

use yew::Html;

use super::examples::{DILS, ROWS};
use crate::error::{Result, refuse};
use crate::formats::dial::Dial;
use crate::limits::check_sequence;
use crate::list::Query;
use crate::list::params::{Link, Params};
use crate::list::sample::Sample;
use crate::numbers::{abridged, joined};
use crate::orbits::tree::pack;
use crate::rows::Symmetry;
use crate::rows::generators::search::Search;
use crate::rows::matrix::Zero;
use crate::rows::query::{read_dils, read_rows, row_of};
use crate::rows::{Dils, Kind, Row, RowClasses, Symmetries, reader as row};
use crate::sets::query::modulus;
use crate::text::search::number;
use crate::web::components::clock::small_path;
use crate::web::list::{Heading, ListView, Painter};
use crate::web::pages::frame::{Examples, PageView};

/// Past this order a uniform sample would first count for long, so Surprise me finds rows instead.
const SAMPLED_DILS: usize = 18;

#[derive(Clone, PartialEq)]
pub(super) enum Listed {
    Dils(Dils),
    Rows(RowClasses),
}

#[derive(Clone, PartialEq)]
pub(super) struct View {
    pub listed: Listed,
    /// A whole row, or the start of one.
    pub notes: Vec<usize>,
    pub list: ListView,
    pub dial: Dial,
    pub zero: Zero,
    pub overlap: usize,
}

/// A whole row in any notation, or its first notes as numbers.
fn start(text: &str, n: usize) -> Result<Vec<usize>> {
    row::read(text, Some(n)).map(|reading| reading.row.notes().to_vec()).or_else(|error| {
        row::pattern(text, n, n).ok().and_then(|pattern| pattern.into_iter().collect()).ok_or(error)
    })
}

impl PageView for View {
    fn examples(route: &str) -> Examples {
        if route == "dils" { DILS } else { ROWS }
    }

    fn read(route: &str, params: &mut Params) -> Self {
        let implied =
            params.peek("row").and_then(|text| row::read(text, None).ok()).map(|reading| reading.row.n());
        params.assume("n", implied);
        let listed = match route {
            "dils" => Listed::Dils(read_dils(params)),
            _ => {
                let rows = read_rows(params);
                Listed::Rows(
                    params.check("n", check_sequence(rows.n)).map_or(RowClasses { n: 12, ..rows }, |()| rows),
                )
            }
        };
        let (Listed::Dils(Dils { n, .. }) | Listed::Rows(RowClasses { n, .. })) = listed;
        Self {
            listed,
            notes: params.take("row", |text| start(text, n)).unwrap_or_default(),
            list: ListView::read(params),
            dial: Dial::plain(n).labelled(params.choice("labels")),
            zero: params.choice("zero"),
            overlap: params.take("overlap", modulus).unwrap_or(3),
        }
    }

    fn link(&self) -> Link {
        let link = self
            .query()
            .subject
            .link()
            .with_some("row", (!self.notes.is_empty()).then(|| joined(&self.notes, ",")));
        (self.list.write(link).with_choice("labels", self.dial.labels).with_choice("zero", self.zero))
            .with_some("overlap", (self.overlap != 3).then_some(self.overlap))
    }

    fn title(&self) -> String {
        match &self.listed {
            Listed::Dils(dils) => format!("All-interval rows (dils) of {} notes", dils.n),
            Listed::Rows(rows) => format!("Tone rows of {} notes", rows.n),
        }
    }
}

impl View {
    pub(super) fn n(&self) -> usize {
        self.dial.n
    }

    pub(super) fn query(&self) -> Query {
        match &self.listed {
            Listed::Dils(dils) => Query::new(dils.clone(), self.list.sample),
            Listed::Rows(rows) => Query::new(*rows, self.list.sample),
        }
    }

    pub(super) fn dils(&self) -> Option<&Dils> {
        if let Listed::Dils(dils) = &self.listed { Some(dils) } else { None }
    }

    pub(super) fn row(&self) -> Option<Row> {
        Row::in_order(self.n(), self.notes.clone()).ok()
    }

    /// The symmetries of a row's class in this list, and those that it is said to have or lack.
    pub(super) fn symmetries(&self, row: &Row) -> [Symmetries; 2] {
        let both = match &self.listed {
            Listed::Dils(dils) => [dils.listed_under(), dils.own_symmetries()],
            Listed::Rows(rows) => [rows.symmetries; 2],
        };
        both.map(|symmetries| {
            symmetries.with(Symmetry::Q, symmetries.has(Symmetry::Q) && row.is_all_interval())
        })
    }

    /// The record by which the list has the selected row. A search lists the member that matches.
    pub(super) fn selected(&self) -> Option<Vec<u64>> {
        let row = self.row()?;
        let is_as_it_stands =
            self.dils().is_some_and(|dils| dils.symmetries.is_some() && !dils.search.is_empty());
        Some(pack(if is_as_it_stands { row } else { self.symmetries(&row)[0].classify(&row).0 }.notes()))
    }

    pub(super) fn show(&self, notes: &[usize]) -> Link {
        self.after(|view| view.notes = notes.to_vec())
    }

    pub(super) fn set_n(&mut self, n: usize) -> Result<()> {
        check_sequence(n)?;
        if n == self.n() {
            return Ok(());
        }
        (self.notes, self.dial) = (Vec::new(), Dial::plain(n).labelled(self.dial.labels));
        match &mut self.listed {
            Listed::Rows(rows) => rows.n = n,
            Listed::Dils(dils) => {
                (dils.n, dils.search) =
                    (n, Search { is_symmetric: dils.search.is_symmetric, ..Search::default() })
            }
        }
        self.list = self.fitted(self.list);
        Ok(())
    }

    pub(super) fn type_n(&mut self, text: &str) -> Result<()> {
        self.set_n(number(text)?)
    }

    pub(super) fn put(&mut self, row: &Row) -> Result<()> {
        self.set_n(row.n()).map(|()| self.notes = row.notes().to_vec())
    }

    pub(super) fn set_symmetries(&mut self, text: &str) -> Result<()> {
        let symmetries = Symmetries::parse(text)?;
        match &mut self.listed {
            Listed::Rows(rows) => rows.symmetries = symmetries,
            Listed::Dils(dils) => {
                (dils.kind, dils.symmetries) =
                    (Kind::Basic, Some(symmetries).filter(|chosen| *chosen != Symmetries::T))
            }
        }
        self.check()
    }

    /// Changes the list of dils.
    pub(super) fn with_dils(&mut self, change: impl FnOnce(&mut Dils) -> Result<()>) -> Result<()> {
        match &mut self.listed {
            Listed::Dils(dils) => change(dils),
            Listed::Rows(_) => refuse!(Unsupported, "only all-interval rows can be searched"),
        }
    }

    fn fitted(&self, list: ListView) -> ListView {
        let is_slow = self.dils().is_some_and(|dils| dils.n > SAMPLED_DILS);
        ListView { sample: list.sample.map(|sample| Sample { is_uniform: !is_slow, ..sample }), ..list }
    }
}

impl Painter for View {
    fn headings(&self) -> Vec<Heading> {
        let width = self.n() * if self.n() > 12 { 5 } else { 4 } / 2;
        let columns = [
            ("#", 0, 0),
            ("Row", width.max(6), 0),
            ("Intervals", width.max(9), 2),
            ("Symmetry", 10, 1),
            ("Size", 5, 3),
        ];
        columns.into_iter().map(|(name, width, rank)| Heading::plain(name, width, rank)).collect()
    }

    fn differs_at_end(&self) -> bool {
        true
    }

    fn cells(&self, record: &[u64]) -> Vec<String> {
        let row = row_of(self.n(), record);
        let [class, own] = self.symmetries(&row);
        vec![
            row.to_string(),
            joined(row.intervals(), " "),
            own.names_fixing(&row).join(" "),
            abridged(&class.classify(&row).1),
        ]
    }

    fn card(&self, record: &[u64]) -> (Html, String) {
        let row = row_of(self.n(), record);
        (small_path(self.dial, row.notes()), row.to_string())
    }

    fn select(&self, record: &[u64]) -> Link {
        self.show(row_of(self.n(), record).notes())
    }

    fn with_list(&self, list: ListView, keeps_selection: bool) -> Link {
        let list = if list.sample == self.list.sample { list } else { self.fitted(list) };
        Self { list, notes: if keeps_selection { self.notes.clone() } else { Vec::new() }, ..self.clone() }
            .link()
    }
}
