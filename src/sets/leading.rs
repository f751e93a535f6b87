//! The smoothest voice leading from one set to another.
//!
//! Voices need never cross, so both sets can be read in their order round the circle. The search for sets of
//! unequal size is that of Tymoczko, *The Geometry of Musical Chords* (2006), supporting material.

use serde::{Deserialize, Serialize};

use super::{PcSet, Period};
use crate::formats::{Note, Sound};
use crate::sorting::Order;
use crate::work;

/// A way from one set to another in which the voices move least in all.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct VoiceLeading {
    /// The total motion, in steps.
    pub distance: usize,
    /// Where each voice begins and ends. Between sets of one size each note has one voice, and otherwise at
    /// least one.
    pub moves: Vec<[usize; 2]>,
}

/// The shorter way from one note to another: upwards if positive.
fn motion(n: usize, [from, to]: [usize; 2]) -> isize {
    let up = if to < from { to + n - from } else { to - from };
    if 2 * up > n { up as isize - n as isize } else { up as isize }
}

fn distance(n: usize, moves: &[[usize; 2]]) -> usize {
    moves.iter().map(|&voice| motion(n, voice).unsigned_abs()).sum()
}

/// The cheapest voices that use every note of both, of which the first joins `many[0]` to `few[start]`.
///
/// A voice is a cell of a table with a line for each of `many` and a column for each of `few`. A path runs down, right
/// or both, until it has gone once round each set.
fn covering(n: usize, many: &[usize], few: &[usize], start: usize) -> Vec<[usize; 2]> {
    let columns: Vec<_> = few.iter().cycle().skip(start).take(few.len() + 1).copied().collect();
    let width = columns.len();
    let voice = |cell: usize| [many[cell / width % many.len()], columns[cell % width]];
    work::spend(10 * many.len() * width);
    // The least motion of a path to each cell.
    let mut least = Vec::with_capacity((many.len() + 1) * width);
    let best_before = |least: &[usize], line: usize, column: usize| {
        let cell = line * width + column;
        match (line, column) {
            (0, 0) => None,
            (0, _) => Some(cell - 1),
            (_, 0) => Some(cell - width),
            _ => [cell - width - 1, cell - width, cell - 1].into_iter().min_by_key(|&before| least[before]),
        }
    };
    for (line, &from) in many.iter().chain(&many[..1]).enumerate() {
        for (column, &to) in columns.iter().enumerate() {
            let before = best_before(&least, line, column).map_or(0, |before| least[before]);
            least.push(before + motion(n, [from, to]).unsigned_abs());
        }
    }
    let path =
        std::iter::successors(Some(least.len() - 1), |cell| best_before(&least, cell / width, cell % width));
    // The last cell is the first voice again.
    path.skip(1).map(voice).collect()
}

impl VoiceLeading {
    /// Between sets of one n. `None` if just one of them is empty.
    pub(super) fn between(from: &PcSet, to: &PcSet) -> Option<Self> {
        let n = from.n();
        let is_growing = from.size() < to.size();
        let [many, few] = if is_growing { [to, from] } else { [from, to] }.map(PcSet::pcs);
        let starting_on = |start: usize| match many.len() == few.len() {
            true => many.iter().zip(few.iter().cycle().skip(start)).map(|(&from, &to)| [from, to]).collect(),
            false => covering(n, many, few, start),
        };
        let best = (0..few.len()).map(starting_on).min_by_key(|moves| distance(n, moves));
        let mut moves = best.or(many.is_empty().then(Vec::new))?;
        if is_growing {
            moves.iter_mut().for_each(|voice| voice.reverse());
        }
        moves.order_by(Ord::cmp);
        moves.dedup();
        Some(Self { distance: distance(n, &moves), moves })
    }

    /// "0→1 4→4 7→9".
    pub(super) fn spelled(&self) -> String {
        crate::numbers::joined(self.moves.iter().map(|[from, to]| format!("{from}→{to}")), " ")
    }

    /// The two chords in turn, from middle C up, in so many steps to a period.
    pub fn sound(&self, n: usize, period: Period) -> Sound {
        let n = n.max(1);
        let note = |start, steps: isize, pc| Note {
            start,
            ticks: 8,
            pitch: 60.0 + 12.0 * steps as f64 / n as f64,
            point: pc,
            pc,
        };
        let first = self.moves.iter().map(|&[from, _]| note(0, from as isize, from));
        let second =
            self.moves.iter().map(|&[from, to]| note(8, from as isize + motion(n, [from % n, to % n]), to));
        let mut notes: Vec<_> = first.chain(second).collect();
        notes.order_by(|a, b| a.start.cmp(&b.start).then(a.pitch.total_cmp(&b.pitch)));
        notes.dedup();
        Sound::new(Some(n), notes).in_period(period)
    }
}
