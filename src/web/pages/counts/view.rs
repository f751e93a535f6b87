//! All that `#/counts` shows, as its link spells it.

use crate::error::{Result, refuse};
use crate::group::Group;
use crate::limits::MODULUS;
use crate::list::counts::{Objects, Table};
use crate::list::params::{Link, Params};
use crate::named::Named;
use crate::rows::{RowClasses, Symmetries};
use crate::sets::query::modulus;
use crate::text::search::number;
use crate::web::pages::frame::{Examples, PageView};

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

    fn read(_: &str, params: &mut Params) -> Self {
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
        params.take("group", |text| if named.is_some() { Ok(()) } else { view.set_group(text) });
        view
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

pub(super) fn symmetry(text: &str) -> Result<String> {
    Ok(RowClasses::new(1, Symmetries::parse(text)?)?.symmetries.to_string())
}

pub(super) fn column(text: &str) -> Result<usize> {
    match number(text)? {
        column @ 1..=MODULUS => Ok(column),
        other => refuse!(PastLimit, "a column must be from 1 to the limit of 1,200, not {other}"),
    }
}

impl View {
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
            refuse!(
                PastLimit,
                "the last n must be from {} to {}: a table has a limit of {ROWS} rows",
                self.from,
                self.from + ROWS - 1
            );
        }
        (self.to, self.n) = (to, self.n.clamp(self.from, to));
        Ok(())
    }

    pub(super) fn set_group(&mut self, text: &str) -> Result<()> {
        let is_symmetric = text.trim().eq_ignore_ascii_case("symmetric");
        self.table.group =
            if is_symmetric { "symmetric".into() } else { Group::parse(text, self.n)?.to_string() };
        Ok(())
    }

    /// The sizes around the charted one, and then the total.
    pub(super) fn columns(&self) -> Vec<Option<usize>> {
        let first = self.column.filter(|&column| column > COLUMNS).map_or(1, |column| column - COLUMNS / 2);
        let sizes = (first..first + COLUMNS).map(Some).filter(|_| self.table.column_name().is_some());
        sizes.chain(self.table.has_total().then_some(None)).collect()
    }
}
