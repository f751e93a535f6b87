//! All that `#/counts` shows, as its link spells it.

use orbitone::group::Group;
use orbitone::limits::MODULUS;
use orbitone::rows::{RowClasses, Symmetries};
use orbitone::text::Named;
use orbitone::text::modulus;
use orbitone::text::number;
use orbitone::text::{Link, Params};
use orbitone::worker::counts::{Objects, Table};
use orbitone::{Error, ErrorKind, Result};

use crate::pages::frame::{Examples, PageView, unless_blank};

/// The most values of n in one table, and how many sizes it shows.
const ROWS: usize = 120;
const COLUMNS: usize = 12;

#[derive(Clone, PartialEq)]
pub(super) struct View {
    pub table: Table,
    pub from: usize,
    pub to: usize,
    /// The row whose cycle index is shown.
    pub n: usize,
    /// The column that is charted.
    pub column: Option<usize>,
}

impl PageView for View {
    fn examples(_: &str) -> Examples {
        &[
            ("Chords up to quarter tones", "#/counts?objects=chords&group=TI&from=5&to=24&n=12&k=4"),
            ("Self-complementary chords", "#/counts?objects=self-complementary&group=TI&from=6&to=24&n=12"),
            ("Rhythms from any beat", "#/counts?objects=rhythms&group=T&from=4&to=16&n=16&k=5"),
            ("Tone rows", "#/counts?objects=rows&symmetry=T,I,R&from=3&to=24&n=12"),
            ("Fripertinger's mosaics", "#/counts?objects=mosaics&group=TI&from=4&to=16&n=12&blocks=2"),
            ("Mazzola's motives", "#/counts?objects=motives&from=2&to=24&n=12&k=3"),
            ("Two voices", "#/counts?objects=voices&from=5&to=19&n=12&length=4"),
            ("Minor thirds and inversion", "#/counts?objects=chords&group=T3,I&from=6&to=24&n=12&k=3"),
        ]
    }

    fn link(&self) -> Link {
        let Table { objects, group, beats, symmetry } = &self.table;
        (Link::to("counts")
            .with("objects", objects.name())
            .with_some("group", objects.has_group().then_some(group)))
        .with_some("beats", beats.filter(|_| *objects == Objects::Motives))
        .with_some("symmetry", (*objects == Objects::Rows).then_some(symmetry))
        .with("from", self.from)
        .with("to", self.to)
        .with("n", self.n)
        .with_some(self.table.column_name().unwrap_or_default(), self.table.column_name().and(self.column))
    }

    fn title(&self) -> String {
        let under = if self.table.objects.has_group() {
            format!(" under {}", self.table.group)
        } else {
            String::new()
        };
        format!("{}{under}", name(self.table.objects))
    }
}

pub(super) fn name(objects: Objects) -> &'static str {
    match objects {
        Objects::Chords => "Chords",
        Objects::SelfComplementary => "Self-complementary chords",
        Objects::Rhythms => "Rhythms",
        Objects::Rows => "Tone rows",
        Objects::Mosaics => "Mosaics",
        Objects::Motives => "Motives",
        Objects::Voices => "Passages in two voices",
    }
}

pub(super) fn is_symmetric(group: &str) -> bool {
    group.trim().eq_ignore_ascii_case("symmetric")
}

fn past_limit(message: String) -> Error {
    Error::new(ErrorKind::PastLimit, message)
}

fn symmetry(text: &str) -> Result<String> {
    let symmetries = Symmetries::parse(text)?;
    RowClasses::new(1, symmetries).map(|_| symmetries.to_string())
}

fn column(text: &str) -> Result<usize> {
    match number(text)? {
        column @ 1..=MODULUS => Ok(column),
        other => Err(past_limit(format!("a column must be from 1 to the limit of 1,200, not {other}"))),
    }
}

impl View {
    pub(super) fn read(params: &mut Params) -> Self {
        let n = params.take("n", modulus);
        // As on the command line, the groups of motives and voices can be asked for by name.
        let named = params
            .peek("group")
            .and_then(|group| Objects::named(group).ok())
            .filter(|objects| !objects.has_group());
        let implied = named.or(params.peek("length").map(|_| Objects::Voices));
        let objects = params.take("objects", Objects::named).or(implied).unwrap_or_default();
        let from = params.take("from", modulus).unwrap_or(n.unwrap_or(12).saturating_sub(7).max(1));
        let table = Table {
            objects,
            group: "TI".into(),
            beats: params.take("beats", modulus),
            symmetry: params.take("symmetry", symmetry).unwrap_or("T,I,R".into()),
        };
        let column = table.column_name().and_then(|name| params.take(name, column));
        let mut view = Self {
            table,
            from,
            to: n.unwrap_or(from + 19).clamp(from, (from + ROWS - 1).min(MODULUS)),
            n: n.unwrap_or(12),
            column,
        };
        params.take("to", |text| view.set_to(text));
        params.take("group", |text| Ok(named.is_none().then(|| view.set_group(text))));
        view
    }

    /// The last n follows, so that the range stays within the limit.
    pub(super) fn set_from(&mut self, text: &str) -> Result<()> {
        self.from = modulus(text)?;
        self.to = self.to.clamp(self.from, self.from + ROWS - 1);
        self.n = self.n.clamp(self.from, self.to);
        Ok(())
    }

    pub(super) fn set_to(&mut self, text: &str) -> Result<()> {
        let to = modulus(text)?;
        if !(self.from..self.from + ROWS).contains(&to) {
            let range = format!("from {} to {}", self.from, self.from + ROWS - 1);
            return Err(past_limit(format!(
                "the last n must be {range}: a table has a limit of {ROWS} rows"
            )));
        }
        self.to = to;
        self.n = self.n.clamp(self.from, to);
        Ok(())
    }

    pub(super) fn set_beats(&mut self, text: &str) -> Result<()> {
        unless_blank(text, modulus).map(|beats| self.table.beats = beats)
    }

    pub(super) fn set_column(&mut self, text: &str) -> Result<()> {
        unless_blank(text, column).map(|column| self.column = column)
    }

    /// Generators stay as they are written, for the workers to read.
    pub(super) fn set_group(&mut self, text: &str) {
        self.table.group = match Group::named(text) {
            Some(group) => group.to_string(),
            None if is_symmetric(text) => "symmetric".into(),
            None => text.into(),
        };
    }

    /// The sizes around the charted one, and then the total.
    pub(super) fn columns(&self) -> Vec<Option<usize>> {
        let first = self.column.filter(|&column| column > COLUMNS).map_or(1, |column| column - COLUMNS / 2);
        let sizes = (first..first + COLUMNS).map(Some).filter(|_| self.table.column_name().is_some());
        sizes.chain(self.table.has_total().then_some(None)).collect()
    }
}
