//! Finds the header of a table, and the column or the run of columns that holds the objects.

use std::ops::Range;

use super::cells::{Row, is_dash};
use super::{Fit, Kind};
use crate::error::{Result, quoted, refuse};
use crate::numbers::joined;
use crate::sorting::Order;
use crate::text::notes;
use crate::text::tokens::{Words, as_whole_number, is_digits};

/// How many rows are tried, and how far down a header is looked for.
const SAMPLE: usize = 60;
const TITLE_ROWS: usize = 12;
/// The most columns that are tried, and that are named in a message.
const COLUMNS: usize = 1300;
const NAMED_COLUMNS: usize = 20;

/// Words of a heading that say that its column is about the objects, and does not hold them.
const ABOUT: &str = "no nr num number id idx index unnamed rank name names title label work piece composer author \
    year date opus op bar bars measure page count size cardinality k n key root comment comments description source";

fn words(heading: &str) -> impl Iterator<Item = String> {
    heading.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

fn is_about(heading: &str) -> bool {
    // "n1" and "note 1" head one note each.
    let is_numbered = heading.ends_with(|c: char| c.is_ascii_digit()) && !heading.starts_with("Unnamed");
    heading == "#"
        || !is_numbered && words(heading).any(|word| ABOUT.split_whitespace().any(|known| known == word))
}

/// One note, or one entry of a matrix.
fn is_atom(cell: &str) -> bool {
    let words = Words::flat(cell).map(|words| words.tokens).unwrap_or_default();
    let [word] = &words[..] else { return false };
    let number = as_whole_number(word.text.trim_start_matches('-'));
    word.digit().is_some() || notes::is_note(word) || is_digits(&number) && number.len() < 4
}

/// Whether these cells count up from 0 or 1.
fn counts_up<'a>(mut cells: impl Iterator<Item = &'a str>) -> bool {
    let number = |cell: &str| cell.trim_end_matches('.').parse::<usize>().ok();
    let first = cells.next().and_then(number).filter(|&first| first <= 1);
    first.is_some_and(|first| (first + 1..).zip(cells).all(|(expected, cell)| number(cell) == Some(expected)))
}

pub(super) struct Table<'a> {
    kind: &'a Kind<'a>,
    pub titles: &'a [Row],
    pub header: Option<&'a Row>,
    pub body: &'a [Row],
    pub width: usize,
}

impl<'a> Table<'a> {
    /// `named` is a heading that the user has given. A ruled table always has a header.
    pub(super) fn new(rows: &'a [Row], kind: &'a Kind<'a>, named: Option<&str>, is_ruled: bool) -> Self {
        let top = &rows[..rows.len().min(TITLE_ROWS)];
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(COLUMNS);
        let has_name = |row: &Row| named.is_some_and(|name| row.filled().any(|cell| same(cell, name)));
        let header = match top.iter().position(has_name) {
            None if is_ruled => top.iter().position(|row| row.cells.len() > 1 || width == 1),
            None => Self::find_header(top, rows, kind, width),
            named => named,
        };
        let first_full =
            || top.iter().position(|row| row.filled().count() > 1 || kind.fit(row.cell(0)) > Fit::No);
        let titles = header.or_else(|| first_full().filter(|_| width > 1)).unwrap_or(0);
        let body = &rows[titles + usize::from(header.is_some())..];
        Self { kind, titles: &rows[..titles], header: header.map(|row| &rows[row]), body, width }
    }

    /// The fullest of the rows of words that come before the first object.
    fn find_header(top: &[Row], rows: &[Row], kind: &Kind, width: usize) -> Option<usize> {
        let is_heading = |cell: &str| {
            kind.fit(cell) == Fit::No && (is_about(cell) && words(cell).count() <= 2 || kind.is_heading(cell))
        };
        let is_wordy = |row: &&Row| {
            let numbers = row.filled().filter(|cell| is_digits(cell));
            // The places of the notes may head their columns, but only beside a heading in words.
            let are_places =
                numbers.clone().count() > 2 && counts_up(numbers) && row.filled().any(is_heading);
            let is_word = |cell: &str| !is_atom(cell) && kind.fit(cell) == Fit::No;
            are_places
                || row.filled().all(is_word)
                || row.filled().any(is_heading) && row.filled().all(|cell| kind.fit(cell) < Fit::Surely)
        };
        let could_head = |row: &Row| {
            row.filled().any(is_heading) || row.filled().count() > 1 || width > 1 && row.cell(0).is_empty()
        };
        let wordy = top
            .iter()
            .take_while(is_wordy)
            .enumerate()
            .filter(|&(place, row)| could_head(row) && place + 1 < rows.len());
        let headings = |row: &Row| row.filled().filter(|cell| is_heading(cell)).count();
        wordy
            .max_by_key(|&(place, row)| (row.filled().count(), headings(row), std::cmp::Reverse(place)))
            .map(|(place, _)| place)
    }

    pub(super) fn is_too_wide(&self) -> bool {
        self.body.iter().any(|row| row.cells.iter().skip(COLUMNS).any(|cell| !cell.is_empty()))
    }

    pub(super) fn heading(&self, column: usize) -> &str {
        self.header.map_or("", |header| header.cell(column))
    }

    fn sample(&self) -> &'a [Row] {
        &self.body[..self.body.len().min(SAMPLE)]
    }

    /// Whether at least half of the filled cells of a column pass a test.
    fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let cells = || {
            self.sample().iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty() && !is_dash(cell))
        };
        let passed = cells().filter(|cell| test(cell)).count();
        passed > 0 && 2 * passed >= cells().count()
    }

    /// Whether the first column numbers the rows. Without a header, `0,4,7` and `1,5,8` are more likely two
    /// chords, so the number must somewhere be out of the ascending order of notes.
    pub(super) fn has_index(&self) -> bool {
        let is_out_of_order = |row: &Row| {
            row.cell(1)
                .parse::<usize>()
                .map_or(true, |next| row.cell(0).parse().is_ok_and(|own: usize| own >= next))
        };
        let is_unheaded = self.header.is_some() && self.heading(0).is_empty();
        let is_full = |row: &Row| row.filled().count() > 1;
        self.width > 1
            && counts_up(self.sample().iter().map(|row| row.cell(0)))
            && self.sample().iter().any(is_full)
            && (is_unheaded
                || self.body.len() > 1
                    && self.sample().iter().filter(|row| is_full(row)).any(is_out_of_order))
    }

    /// Whether most rows have a cell that is surely an object by itself, beside others.
    pub(super) fn has_objects_in_cells(&self) -> bool {
        let is_regular = self.body.len() > 1 && self.sample().iter().all(|row| row.cells.len() == self.width);
        let has_others =
            2 * self.sample().iter().filter(|row| row.filled().count() > 1).count() > self.sample().len();
        is_regular
            && has_others
            && (0..self.width).any(|column| self.mostly(column, |cell| self.kind.fit(cell) == Fit::Surely))
    }

    pub(super) fn text(row: &Row, columns: &Range<usize>) -> String {
        let cells = || columns.clone().map(|column| row.cell(column)).filter(|cell| !cell.is_empty());
        // Beside notes a dash marks a cell without one. Beside an x it is a rest.
        let drops_dashes = cells().any(is_dash) && cells().any(is_atom);
        joined(cells().filter(|cell| !(drops_dashes && is_dash(cell))), " ")
    }

    /// The runs of columns with one note to a cell. A year or a number beside the notes is left out if the rest
    /// reads only without it.
    fn runs(&self) -> Vec<Range<usize>> {
        let is_blank = |column: usize| self.sample().iter().all(|row| row.cell(column).is_empty());
        let is_index = self.has_index();
        let mut is_note: Vec<_> = (0..self.width)
            .map(|column| {
                !(is_about(self.heading(column)) || column == 0 && is_index) && self.mostly(column, is_atom)
            })
            .collect();
        // The last notes of the largest chords may first appear below the sample.
        for column in 1..self.width {
            is_note[column] |= is_note[column - 1] && is_blank(column) && !is_about(self.heading(column));
        }
        let reads = |run: &Range<usize>| {
            let rows = self.sample().iter().filter(|row| self.kind.fit(&Self::text(row, run)) > Fit::No);
            run.len() > 1 && !is_blank(run.start + 1) && 2 * rows.count() >= self.sample().len()
        };
        let columns: Vec<_> = (0..self.width).collect();
        let whole = columns.chunk_by(|&a, &b| is_note[a] == is_note[b]).filter(|run| is_note[run[0]]);
        let trims = [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)];
        // Where any cells make an object, the rest would read whatever was left out.
        let trims = &trims[..if self.kind.reads_any_cells { 1 } else { trims.len() }];
        let trimmed = |run: &[usize]| {
            trims
                .iter()
                .map(|(left, right)| run[0] + left..(run[0] + run.len()).saturating_sub(*right))
                .find(reads)
        };
        whole.filter_map(trimmed).collect()
    }

    /// The likeliest places for the objects: one, unless the user must choose.
    pub(super) fn candidates(&self) -> Vec<Range<usize>> {
        let own = self
            .kind
            .own_fields
            .iter()
            .find_map(|field| (0..self.width).find(|&column| self.heading(column) == *field));
        // Beside its n, an object need not read without it.
        let has_settings =
            self.kind.settings.iter().any(|name| (0..self.width).any(|column| self.heading(column) == *name));
        if let Some(own) =
            own.filter(|&own| has_settings || self.mostly(own, |cell| self.kind.fit(cell) > Fit::No))
        {
            return vec![own..own + 1; 1];
        }
        let runs = self.runs();
        // Written-out notes beat a name, which beats a bare number. Among equals, the heading decides.
        let mut ranked: Vec<_> = runs.iter().map(|run| ((true, Fit::Surely), run.clone())).collect();
        for column in (0..self.width).filter(|column| !runs.iter().any(|run| run.contains(column))) {
            let heading = self.heading(column);
            let fit = [Fit::Surely, Fit::ByName, Fit::Barely]
                .into_iter()
                .find(|&fit| self.mostly(column, |cell| self.kind.fit(cell) >= fit));
            let is_about = is_about(heading) && !self.kind.is_heading(heading);
            // Some titles are names of chords too.
            let has_others = || self.sample().iter().any(|row| self.kind.fit(row.cell(column)) == Fit::No);
            let fit = fit.filter(|&fit| !(is_about && fit == Fit::ByName && has_others()));
            let fit =
                fit.filter(|&fit| fit > Fit::Barely || self.kind.is_heading(heading) || self.width == 1);
            ranked.extend(fit.map(|fit| {
                (
                    (!is_about, if self.kind.is_heading(heading) { Fit::Surely } else { fit }),
                    column..column + 1,
                )
            }));
        }
        let best = ranked.iter().map(|(rank, _)| *rank).max();
        let mut best: Vec<_> =
            ranked.into_iter().filter(|(rank, _)| Some(*rank) == best).map(|(_, run)| run).collect();
        best.order_by_key(|run| run.start);
        best
    }

    /// The columns that the user names: by heading, by number from 1, or as a range such as `3-14`.
    pub(super) fn named(&self, name: &str) -> Result<Range<usize>> {
        let number = |text: &str| text.trim().parse().ok().filter(|number| (1..=self.width).contains(number));
        let (first, last) = name.split_once("..").or_else(|| name.split_once('-')).unwrap_or((name, name));
        let by_number = number(first).zip(number(last)).filter(|(first, last)| first <= last);
        let mut by_heading = (0..self.width).filter(|&column| same(self.heading(column), name));
        match (by_number, by_heading.next(), by_heading.next()) {
            (Some((first, last)), ..) => Ok(first - 1..last),
            (None, Some(column), None) => Ok(column..column + 1),
            (None, Some(_), Some(_)) => refuse!(
                BadText,
                "several columns are headed {}; give a number: {}",
                quoted(name),
                self.all_names()
            ),
            (None, None, _) => refuse!(
                BadText,
                "the table has no column {}; its columns are {}",
                quoted(name),
                self.all_names()
            ),
        }
    }

    /// `3 ("row")`, or `2-13`.
    pub(super) fn name(&self, columns: &Range<usize>) -> String {
        match self.heading(columns.start) {
            _ if columns.len() > 1 => format!("{}-{}", columns.start + 1, columns.end),
            "" => columns.end.to_string(),
            heading => format!("{} ({})", columns.end, quoted(heading)),
        }
    }

    pub(super) fn all_names(&self) -> String {
        let names = (0..self.width.min(NAMED_COLUMNS)).map(|column| self.name(&(column..column + 1)));
        joined(names, ", ") + if self.width > NAMED_COLUMNS { " and more" } else { "" }
    }
}

fn same(heading: &str, name: &str) -> bool {
    !heading.is_empty() && heading.to_lowercase() == name.trim().to_lowercase()
}
