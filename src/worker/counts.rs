//! Tables of counts by n, and the cycle indices behind them.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{Desk, Question};
use crate::counts::cycle_index;
use crate::error::Result;
use crate::group::{CycleIndex, Group, Polynomial};
use crate::limits::SEQUENCE;
use crate::list::Query;
use crate::motives::{Motives, Voices};
use crate::named::named;
use crate::partitions::Mosaics;
use crate::rows::{RowClasses, Symmetries};
use crate::sets::interval_structures;
use crate::text::Link;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Objects {
    #[default]
    Chords,
    SelfComplementary,
    Rhythms,
    Rows,
    Mosaics,
    Motives,
    Voices,
}

named!(Objects {
    Chords = "chords",
    SelfComplementary = "self-complementary",
    Rhythms = "rhythms",
    Rows = "rows",
    Mosaics = "mosaics",
    Motives = "motives",
    Voices = "voices",
});

impl Objects {
    /// Whether the group can be chosen.
    pub fn has_group(self) -> bool {
        !matches!(self, Self::Rows | Self::Motives | Self::Voices)
    }
}

/// A kind of object under a group, for any n. A column is a size or a length; `None` is their total.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub objects: Objects,
    /// Unread, because generators mean something else in each Zₙ. Motives and voices have their own.
    pub group: String,
    pub beats: Option<usize>,
    /// The symmetries of rows.
    pub symmetry: String,
}

impl Table {
    /// The name of the columns' parameter, if the objects have sizes.
    pub fn column_name(&self) -> Option<&'static str> {
        match self.objects {
            Objects::Chords | Objects::Rhythms | Objects::Motives => Some("k"),
            Objects::Voices => Some("length"),
            Objects::Mosaics => Some("blocks"),
            Objects::SelfComplementary | Objects::Rows => None,
        }
    }

    pub fn has_total(&self) -> bool {
        self.objects != Objects::Voices
    }

    fn index(&self, n: usize) -> Result<CycleIndex> {
        match self.objects {
            Objects::Motives => cycle_index("motives", n, self.beats),
            Objects::Rows => Ok(self.rows(n)?.sides()[1].index()),
            Objects::Voices => cycle_index("voices", n, None),
            _ => cycle_index(&self.group, n, None),
        }
    }

    /// The group as a list's link spells it.
    pub fn generators(&self, n: usize) -> &str {
        match self.group.as_str() {
            "symmetric" if n > 1 => "T,(0 1)",
            "symmetric" => "T",
            group => group,
        }
    }

    fn rows(&self, n: usize) -> Result<RowClasses> {
        RowClasses::new(n, Symmetries::parse(&self.symmetry)?)
    }

    /// The counts for one n. A cell is empty where there are no objects of that size.
    fn row(&self, n: usize, columns: &[Option<usize>]) -> Result<Vec<Option<BigUint>>> {
        let index = self.index(n)?;
        if self.objects == Objects::Mosaics {
            let all = Mosaics::new(n, Group::parse(self.generators(n), n)?)?;
            let count = |column: &Option<usize>| {
                Some(column.map_or(Ok(all.clone()), |blocks| all.clone().of_size(blocks)).ok()?.count())
            };
            return Ok(columns.iter().map(count).collect());
        }
        let degree = index.degree();
        let largest = columns.iter().flatten().map(|&k| k.min(degree.saturating_sub(k))).max();
        let subsets = index.subsets_up_to(largest.filter(|_| self.column_name() == Some("k")).unwrap_or(0));
        let cell = |column: &Option<usize>| match (self.objects, *column) {
            (Objects::SelfComplementary, _) => Some(index.functions_invariant_under(&[2])),
            (Objects::Rows, _) => self.rows(n).ok().map(|rows| rows.count()),
            (Objects::Voices, length) => length
                .filter(|length| (1..=SEQUENCE).contains(length))
                .map(|length| CycleIndex::dihedral(length).functions_into(&index)),
            (_, Some(k)) => degree.checked_sub(k).map(|rest| subsets[k.min(rest)].clone()),
            (_, None) => Some(index.functions(2)),
        };
        Ok(columns.iter().map(cell).collect())
    }

    /// The link to the list that a cell counts.
    pub fn list(&self, n: usize, column: Option<usize>) -> Link {
        let sets = |k: Option<usize>| {
            Link::to("sets").with("n", n).with_some("k", k).with("group", self.generators(n))
        };
        match self.objects {
            Objects::Chords => sets(column),
            Objects::Rhythms => sets(column).with("mode", "rhythm"),
            Objects::SelfComplementary => sets(Some(n / 2)).with("self-complementary", 1),
            Objects::Mosaics => {
                Link::to("mosaics").with("n", n).with("group", self.generators(n)).with_some("blocks", column)
            }
            Objects::Rows => Link::to("rows").with("n", n).with("symmetry", &self.symmetry),
            Objects::Motives => Query::from(Motives { beats: self.beats.unwrap_or(n), n, k: column }).link(),
            Objects::Voices => Query::from(Voices { n, length: column.unwrap_or(1) }).link(),
        }
    }
}

/// The cells of one n in the given columns, or why that n has none.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CountRow {
    pub table: Table,
    pub n: usize,
    pub columns: Vec<Option<usize>>,
}

impl Question for CountRow {
    type Answer = Result<Vec<Option<BigUint>>>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(self.table.row(self.n, &self.columns))
    }
}

/// The cycle index for one n or, given a k, the interval structures of its k-note chords.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Formula {
    pub table: Table,
    pub n: usize,
    pub k: Option<usize>,
}

impl Question for Formula {
    type Answer = Result<Polynomial>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Self { table, n, k } = self;
        Ok(match k {
            Some(k) => Group::parse(&table.group, n).and_then(|group| interval_structures(n, k, &group)),
            None => table.index(n).map(|index| index.polynomial()),
        })
    }
}

/// The usual spelling of a group on Zₙ.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadGroup {
    pub text: String,
    pub n: usize,
}

impl Question for ReadGroup {
    type Answer = Result<String>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(Group::parse(&self.text, self.n).map(|group| group.to_string()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::str::FromStr;

    use crate::named::Named;
    use crate::orbits::tests::all_records;

    #[test]
    fn each_cell_counts_the_list_that_it_links_to() {
        for (&(objects, _), n) in Objects::NAMES.iter().flat_map(|objects| [(objects, 3), (objects, 4)]) {
            let table =
                Table { objects, group: "T2,I".into(), beats: (n == 4).then_some(2), symmetry: "I,S".into() };
            let sizes = (1..=4).map(Some).filter(|_| table.column_name().is_some());
            let columns: Vec<_> = sizes.chain(table.has_total().then_some(None)).collect();
            for (count, &column) in
                table.row(n, &columns).unwrap().into_iter().zip(&columns).filter(|(count, _)| count.is_some())
            {
                let query = Query::from_str(&table.list(n, column).to_string()).unwrap();
                let listed =
                    all_records(&mut *query.search(), query.extent(), u64::MAX, 999).len() / query.stride();
                assert_eq!(count, Some(listed.into()), "{table:?} {n} {column:?}");
            }
        }
    }
}
