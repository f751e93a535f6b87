//! The backtracking that lists dils in order.
//!
//! It keeps a mask of the unused notes and one of the unused intervals. Rotating the intervals up to the
//! latest note gives the notes that they reach, and those that are also unused may come next:
//! ```text
//! Z6, after 0 1:  the intervals 2 3 4 5 reach 3 4 5 0
//!                 0 is used and 3 is kept for the end, so 4 or 5 comes next
//! ```
//!
//! The problem and its symmetries are from McDonnell, *The Bauer-Mengelberg Problem* (1995).
//! The search by masks is our own.

use num_integer::gcd;

use super::endings::{Allowed, Endings, LONGEST, Partial};
use super::mirrors::Mirror;
use super::search::{Matcher, Search, allowed};
use super::tails::rotated;
use crate::orbits::listing::Budget;
use crate::orbits::tree::{Tree, pack_into};
use crate::rows::Symmetry;
use crate::rows::{Row, Symmetries};

/// What is known on reaching a place. Notes are counted from the first.
#[derive(Clone, Copy, Default)]
struct State {
    notes: u64,
    intervals: u64,
    /// The notes that may stand here, as the row has them.
    candidates: u64,
    /// How many of the first mirrors are still possible.
    mirrors: usize,
}

pub(crate) struct DilTree {
    n: usize,
    states: Vec<State>,
    /// By place: the notes, and the intervals from there on, that the search allows.
    notes_allowed: Vec<u64>,
    intervals_allowed: Vec<u64>,
    endings: Option<Endings>,
    mirrors: Option<Vec<Mirror>>,
    /// The notes so far, counted from the first.
    notes: Vec<usize>,
    judge: Option<Judge>,
}

/// What can be decided only for a whole row.
struct Judge {
    matcher: Matcher,
    symmetries: Symmetries,
    units: Vec<usize>,
    tells_members_apart: bool,
}

impl Judge {
    fn accepts(&self, notes: &[usize]) -> bool {
        let n = notes.len();
        let mut images = self.symmetries.readings(notes, &self.units).skip(1);
        self.matcher.has_segment(notes)
            && !images.any(|reading| {
                let image = || reading.of(n, notes, true);
                image().lt(notes.iter().copied())
                    && (!self.tells_members_apart || self.matcher.matches(&Row(image().collect())))
            })
    }
}

/// The rows that a tree is to hold.
pub(crate) struct Plan<'a> {
    pub n: usize,
    pub search: &'a Search,
    /// The notes on which a row may begin, as bits.
    pub firsts: u64,
    /// The symmetries of a list of classes.
    pub classes: Option<Symmetries>,
    /// Those under which the list has one row of each class.
    pub listed_under: Symmetries,
    /// Those by which the search calls a row symmetric.
    pub own_symmetries: Symmetries,
}

impl DilTree {
    pub(crate) fn new(plan: Plan) -> Self {
        let Plan { n, search, firsts, classes, listed_under, own_symmetries } = plan;
        let all = u64::MAX >> (64 - n);
        let notes_allowed = allowed(&search.notes, n);
        let mut intervals_allowed = allowed(&search.intervals, n);
        let symmetries = classes.unwrap_or(Symmetries::T);
        let tells_members_apart = search.tells_members_apart();
        // The least member of a class opens with the least multiple of its first interval.
        let opening = if tells_members_apart && classes.is_some() { Symmetries::T } else { listed_under };
        let is_least = |&step: &usize| {
            (!opening.has(Symmetry::I) || 2 * step <= n)
                && (!opening.has(Symmetry::M) || gcd(step, n) == step)
        };
        intervals_allowed[0] &= (1..n).filter(is_least).fold(0, |mask, step| mask | 1 << step);

        let mirrors = search.is_symmetric.then(|| Mirror::all(n, own_symmetries));
        let mut states = vec![State::default(); n + 1];
        states[0] = State {
            notes: all,
            intervals: all & !1,
            candidates: all & firsts & notes_allowed[0],
            mirrors: mirrors.as_ref().map_or(0, Vec::len),
        };
        let endings = (n >= 10 && firsts != 0 && mirrors.is_none()).then(|| Endings::new(n));
        let judge = Judge {
            matcher: Matcher::new(n, search),
            symmetries,
            units: symmetries.multipliers(n),
            tells_members_apart,
        };
        let judge = (symmetries != Symmetries::T || search.segment.is_some()).then_some(judge);
        Self { n, states, notes_allowed, intervals_allowed, endings, mirrors, notes: vec![0; n], judge }
    }

    /// The basic dils that one of these symmetries fixes.
    pub(crate) fn of_symmetric(n: usize, symmetries: Symmetries) -> Self {
        let search = Search { is_symmetric: true, ..Search::default() };
        Self::new(Plan {
            n,
            search: &search,
            firsts: 1,
            classes: None,
            listed_under: Symmetries::T,
            own_symmetries: symmetries,
        })
    }

    /// Moves the mirrors that allow the newest note to the front, and counts them.
    fn narrow(&mut self, place: usize, budget: &mut Budget) -> Option<usize> {
        let (Some(mirrors), state) = (&mut self.mirrors, self.states[place]) else { return Some(0) };
        let mut possible = 0;
        budget.spend(15 * state.mirrors);
        for index in 0..state.mirrors {
            if mirrors[index].allows(self.n, &self.notes[..=place], state.notes, state.intervals) {
                mirrors.swap(possible, index);
                possible += 1;
            }
        }
        (possible > 0).then_some(possible)
    }
}

impl Tree for DilTree {
    #[inline]
    fn next(&mut self, prefix: &[u16], least: u16, budget: &mut Budget) -> Option<u16> {
        let n = self.n;
        let place = prefix.len();
        let state = self.states[place];
        let mut candidates = state.candidates & u64::MAX.checked_shl(least.into())?;
        while candidates != 0 {
            let digit = candidates.trailing_zeros() as usize;
            candidates &= candidates - 1;
            budget.spend(12);
            let first = prefix.first().map_or(digit, |&first| first.into());
            let wrapped = |difference: usize| if difference >= n { difference - n } else { difference };
            let note = wrapped(digit + n - first);
            self.notes[place] = note;
            let notes = state.notes ^ 1 << note;
            let intervals = state.intervals & !(1 << wrapped(note + n - self.notes[place.saturating_sub(1)]));
            let Some(mirrors) = self.narrow(place, budget) else { continue };
            if place + 1 == n {
                if self.judge.as_ref().is_none_or(|judge| judge.accepts(&self.notes)) {
                    return Some(digit as u16);
                }
                continue;
            }
            // The half-octave note is kept for the end.
            let open = if place + 2 == n { notes } else { notes & !(1 << (n / 2)) };
            let next = rotated(n, intervals & self.intervals_allowed[place], note) & open;
            let next = rotated(n, next, first) & self.notes_allowed[place + 1];
            if next != 0 {
                self.states[place + 1] = State { notes, intervals, candidates: next, mirrors };
                return Some(digit as u16);
            }
        }
        None
    }

    fn complete(&mut self, prefix: &[u16], budget: &mut Budget, records: &mut Vec<u64>) -> bool {
        let n = self.n;
        let known = prefix.len();
        let first = usize::from(prefix[0]);
        let Some(endings) = self.endings.as_mut().filter(|_| n - known <= LONGEST + 1) else { return false };
        let State { notes, intervals, candidates: next, .. } = self.states[known];
        let start =
            Partial { notes: rotated(n, notes, first), intervals, next, path: prefix[known - 1].into() };
        let last = (first + n / 2) % n;
        let allowed = (known..n - 1).map(|place| Allowed {
            intervals: self.intervals_allowed[place],
            notes: self.notes_allowed[place + 1] & !(u64::from(place + 2 < n) << last),
        });
        let mut row = [last; 64];
        row.iter_mut().zip(prefix).for_each(|(note, &digit)| *note = digit.into());
        for ending in endings.after(first, start, allowed, budget) {
            for (back, note) in row[known..n - 1].iter_mut().rev().enumerate() {
                *note = (ending.path >> (6 * back)) as usize % 64;
            }
            budget.spend(if self.judge.is_some() { 20 * n } else { n });
            let is_accepted = self.judge.as_ref().is_none_or(|judge| {
                self.notes.iter_mut().zip(&row).for_each(|(note, own)| *note = (own + n - first) % n);
                judge.accepts(&self.notes)
            });
            if is_accepted {
                pack_into(&row[..n], records);
            }
        }
        true
    }
}
