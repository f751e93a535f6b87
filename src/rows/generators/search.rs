//! Conditions on dils.

use crate::rows::Row;

/// A value for each place, or `None` where any will do. It may be shorter than the row.
pub(crate) type Pattern = Vec<Option<usize>>;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Search {
    pub notes: Pattern,
    pub intervals: Pattern,
    /// Some consecutive notes are a transposition or inversion of these.
    pub segment: Option<Vec<usize>>,
    pub is_symmetric: bool,
}

impl Search {
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Whether the members of a class can differ in passing it.
    pub(super) fn tells_members_apart(&self) -> bool {
        !Self { is_symmetric: false, ..self.clone() }.is_empty()
    }
}

/// The conditions that [`Search::tells_members_apart`] means, prepared for many rows.
pub(super) struct Matcher {
    search: Search,
    /// The masks of the segment's class, ascending.
    segments: Vec<u64>,
}

impl Matcher {
    pub(super) fn new(n: usize, search: &Search) -> Self {
        let maps = [1, n - 1].into_iter().flat_map(|unit| (0..n).map(move |shift| (unit, shift)));
        let image =
            |(unit, shift)| Some(mask(search.segment.as_ref()?.iter().map(|note| (unit * note + shift) % n)));
        let mut segments: Vec<_> = maps.filter_map(image).collect();
        segments.sort_unstable();
        Self { search: search.clone(), segments }
    }

    pub(super) fn has_segment(&self, notes: &[usize]) -> bool {
        let is_member = |window: &[usize]| self.segments.binary_search(&mask(window.iter().copied())).is_ok();
        self.search
            .segment
            .as_ref()
            .is_none_or(|segment| segment.is_empty() || notes.windows(segment.len()).any(is_member))
    }

    pub(super) fn matches(&self, row: &Row) -> bool {
        let fits = |pattern: &Pattern, values: &[usize]| {
            pattern.iter().zip(values).all(|(wanted, value)| wanted.is_none_or(|wanted| wanted == *value))
        };
        fits(&self.search.notes, row.notes())
            && fits(&self.search.intervals, &row.intervals())
            && self.has_segment(row.notes())
    }
}

fn mask(values: impl Iterator<Item = usize>) -> u64 {
    values.fold(0, |mask, value| mask | 1 << value)
}

/// For each place, the values that the pattern leaves it. A value fixed elsewhere is not among them.
pub(super) fn allowed(pattern: &Pattern, places: usize) -> Vec<u64> {
    let taken = mask(pattern.iter().flatten().copied());
    (0..places)
        .map(|place| pattern.get(place).copied().flatten().map_or(!taken, |value| 1 << value))
        .collect()
}
