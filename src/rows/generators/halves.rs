//! Counting and sampling basic dils by joining halves.
//!
//! Choose the set A of the first n/2 − 1 intervals; their sum fixes the middle note. Order A in every
//! way and tally the notes left over; order the other intervals in every way and look their notes up.
//! `quarters.rs` does the ordering. Two symmetries cut the work:
//!
//! - Multiplying by a unit maps dils to dils, so A is taken only up to units.
//! - The retrograde moves the half-octave interval to the opposite place. So A need never hold it: a
//!   row that has it later stands for two, and a row that has it in the very middle for one.
//!
//! What each A adds to the count is part of the format of shards and partial counts, and must not change.
//!
//! The symmetries of dils are in McDonnell, *The Bauer-Mengelberg Problem* (1995). Joining halves is our own.

use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::BigUint;

use super::quarters::{Paths, Route, bits};
use crate::numbers::units;
use crate::orbits::listing::Budget;
use crate::processor::vectorised;
use crate::random::Random;
use crate::rows::Row;
use crate::work;

/// A prime above every n, so that multiplying by it permutes the choices of A. That spreads the few
/// choices which are least under the units evenly over the positions.
const SCATTER: u64 = 1_000_003;
/// Up to this n a sampler keeps the halves that it has joined, which take some megabytes.
const JOINS_KEPT: usize = 16;

fn choose(n: usize, k: usize) -> u64 {
    if k > n { 0 } else { (0..k as u64).fold(1, |product, i| product * (n as u64 - i) / (i + 1)) }
}

/// The number of choices of A.
pub(crate) fn extent(n: usize) -> u64 {
    choose(n - 2, n / 2 - 1)
}

/// A path so far: its last note, what it has not used, and its notes at five bits each.
#[derive(Clone, Copy)]
struct Path {
    note: usize,
    notes: u32,
    intervals: u32,
    trail: u64,
}

impl Path {
    fn extend(self, n: usize, steps: usize, visit: &mut impl FnMut(Self)) {
        if steps == 0 {
            return visit(self);
        }
        for next in bits((self.intervals << self.note | self.intervals >> (n - self.note)) & self.notes) {
            let interval = if next > self.note { next - self.note } else { next + n - self.note };
            let longer = Self {
                note: next,
                notes: self.notes ^ 1 << next,
                intervals: self.intervals ^ 1 << interval,
                trail: self.trail << 5 | next as u64,
            };
            if steps == 1 { visit(longer) } else { longer.extend(n, steps - 1, visit) }
        }
    }
}

/// The starts of both halves for one A, and how many choices of A it stands for.
#[derive(Clone, Copy)]
struct Choice {
    first: Path,
    second: Path,
    weight: u64,
}

impl Choice {
    /// `None` if this A is not the least of its multiples, or leads to the first or last note.
    fn at(n: usize, units: &[usize], index: u64) -> Option<Self> {
        let mut rank = index * SCATTER % extent(n);
        let mut missing = n / 2 - 1;
        let mut chosen = 0u32;
        for place in (0..n - 2).rev() {
            if missing > 0 && rank >= choose(place, missing) {
                rank -= choose(place, missing);
                missing -= 1;
                // The places stand for the intervals from 1 on, without the half-octave.
                chosen |= 1 << (place + 1 + usize::from(place + 1 >= n / 2));
            }
        }
        let mut ties = 0;
        for unit in units {
            let image = bits(chosen).fold(0, |image, interval| image | 1 << (interval * unit % n));
            if image < chosen {
                return None;
            }
            ties += u64::from(image == chosen);
        }
        let all = (1 << n) - 2;
        let middle = bits(chosen).sum::<usize>() % n;
        let inner = all ^ 1 << (n / 2);
        let is_middle_inner = inner >> middle & 1 == 1;
        is_middle_inner.then(|| Self {
            first: Path { note: 0, notes: inner, intervals: chosen, trail: 0 },
            second: Path { note: middle, notes: inner ^ 1 << middle, intervals: all ^ chosen, trail: 0 },
            weight: units.len() as u64 / ties,
        })
    }

    /// Passes on each second half after `steps`, with the number of rows that it stands for.
    fn second_halves(self, n: usize, steps: usize, mut visit: impl FnMut(Path, u64)) {
        self.second.extend(n, 1, &mut |start: Path| {
            let rows = 1 + u64::from(start.intervals >> (n / 2) & 1);
            start.extend(n, steps - 1, &mut |path| visit(path, rows));
        });
    }
}

/// The lowest digits, in base 256, of how often each mask was added. Bytes keep it small enough for the cache.
struct Tally {
    /// All masks have equally many notes, so the lowest bit tells nothing and is left out.
    digits: Vec<u8>,
    /// A mask is here once for each time that its digit came round to 0.
    carries: Vec<u32>,
}

impl Tally {
    #[inline(always)]
    fn add(&mut self, mask: u32) {
        let digit = &mut self.digits[mask as usize >> 1];
        *digit = digit.wrapping_add(1);
        if *digit == 0 {
            self.carries.push(mask);
        }
    }

    /// A weighted sum of the counts, from that sum of their digits in each place. It empties the tally.
    #[inline(always)]
    fn total(&mut self, mut weigh: impl FnMut(&[u8]) -> u64) -> u64 {
        let mut total = 0;
        let mut place_value = 1;
        loop {
            total += place_value * weigh(&self.digits);
            self.digits.fill(0);
            if self.carries.is_empty() {
                return total;
            }
            std::mem::take(&mut self.carries).into_iter().for_each(|mask| self.add(mask));
            place_value *= 256;
        }
    }
}

pub(crate) struct Halves {
    n: usize,
    units: Vec<usize>,
    paths: Paths,
    /// Of the notes that first halves leave over.
    tally: Tally,
}

impl Halves {
    /// For an even n from 4 to 26.
    pub(crate) fn new(n: usize) -> Self {
        let tally = Tally { digits: vec![0; 1 << (n - 4)], carries: Vec::new() };
        Self { n, units: units(n), paths: Paths::default(), tally }
    }

    /// The basic dils that one position stands for.
    pub(crate) fn term(&mut self, index: u64, budget: &mut Budget) -> u64 {
        budget.spend(500);
        let Some(choice) = Choice::at(self.n, &self.units, index) else { return 0 };
        choice.weight
            * vectorised(
                #[inline(always)]
                || self.join(choice, budget),
            )
    }

    #[inline(always)]
    fn join(&mut self, Choice { first, second, .. }: Choice, budget: &mut Budget) -> u64 {
        let Self { n, ref mut paths, ref mut tally, .. } = *self;
        // The first, the middle and the last note are given. The others get the lowest bits.
        let mut notes = vec![0; n];
        bits(second.notes).enumerate().for_each(|(place, note)| notes[note] = 1 << place);
        let all = (1 << (n - 3)) - 1;

        let route = Route { from: 0, to: second.note, intervals: first.intervals, notes: &notes };
        let firsts = paths.sum(route, |passed| {
            tally.add(all ^ passed);
            1
        });
        budget.spend((50 << (n / 2)) + 20 * firsts.others as usize);

        let route = Route { from: second.note, to: n / 2, intervals: second.intervals, notes: &notes };
        tally.total(
            #[inline(always)]
            |digits| {
                let joined = paths.sum(route, |passed| digits[passed as usize >> 1].into());
                joined.leaping_first + 2 * joined.others
            },
        )
    }
}

/// The halves of one choice that make rows, as their trails.
struct Joins {
    firsts: Vec<u64>,
    /// Each second half, with the first halves that fit it and the number of rows that each such pair stands for.
    seconds: Vec<(u64, Range<usize>, usize)>,
}

impl Joins {
    fn new(n: usize, choice: Choice) -> Self {
        let steps = n / 2 - 1;
        let mut firsts = Vec::new();
        choice.first.extend(n, steps, &mut |path| firsts.push(path));
        firsts.sort_by_key(|path| path.notes);
        let mut seconds = Vec::new();
        choice.second_halves(n, steps, |second, weight| {
            let used = choice.second.notes ^ second.notes;
            let start = firsts.partition_point(|first| first.notes < used);
            let fitting = firsts[start..].iter().take_while(|first| first.notes == used).count();
            seconds.extend((fitting > 0).then_some((second.trail, start..start + fitting, weight as usize)));
        });
        Self { firsts: firsts.iter().map(|first| first.trail).collect(), seconds }
    }

    /// Keeps each row in turn with the chance of its share among those so far.
    fn draw(&self, n: usize, random: &mut Random) -> Row {
        let mut seen = 0;
        let (mut trails, mut is_reflected) = ([0; 2], false);
        for (second, fitting, weight) in &self.seconds {
            let rows = fitting.len() * weight;
            seen += rows;
            let drawn = random.below(seen);
            if drawn < rows {
                trails = [self.firsts[fitting.start + drawn % fitting.len()], *second];
                is_reflected = drawn >= fitting.len();
            }
        }
        let notes = |trail: u64| (0..n / 2 - 1).rev().map(move |place| (trail >> (5 * place) & 31) as usize);
        let row = Row([0].into_iter().chain(trails.into_iter().flat_map(notes)).chain([n / 2]).collect());
        if is_reflected { row.reflect_xy() } else { row }
    }
}

/// Counts first, and then draws uniformly random basic dils. For n = 1 or an even n up to 26.
pub(crate) fn sampler(n: usize) -> impl Fn(&mut Random) -> Row {
    let weights: Vec<(u64, BigUint)> = (n > 2).then(|| Halves::new(n)).map_or_else(Vec::new, |mut halves| {
        let choices = work::steps("counting the rows to draw from", extent(n));
        let terms = choices.map(|index| (index, halves.term(index, &mut Budget::new(0, 0))));
        terms.filter(|&(_, rows)| rows > 0).map(|(index, rows)| (index, rows.into())).collect()
    });
    let units = units(n);
    let kept: Vec<OnceLock<Joins>> =
        (0..if n <= JOINS_KEPT { extent(n.max(2)) } else { 0 }).map(|_| OnceLock::new()).collect();
    move |random| {
        let index = (n > 2).then(|| *random.weighted(&weights));
        let Some((index, choice)) = index.and_then(|index| Some((index, Choice::at(n, &units, index)?)))
        else {
            return Row((0..n).collect());
        };
        let row = match kept.get(index as usize) {
            Some(joins) => joins.get_or_init(|| Joins::new(n, choice)).draw(n, random),
            None => Joins::new(n, choice).draw(n, random),
        };
        row.mapped(units[random.below(units.len())], 0)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// The term of a choice by walking both halves note by note, and the most first halves that leave the same notes.
    fn walked(n: usize, choice: Choice) -> (u64, u64) {
        let mut firsts: HashMap<u32, u64> = HashMap::new();
        choice.first.extend(n, n / 2 - 1, &mut |path| *firsts.entry(path.notes).or_default() += 1);
        let mut rows = 0;
        choice.second_halves(n, n / 2 - 1, |second, weight| {
            rows += weight * firsts.get(&(choice.second.notes ^ second.notes)).unwrap_or(&0);
        });
        (choice.weight * rows, firsts.into_values().max().unwrap_or(0))
    }

    #[test]
    fn each_term_is_that_of_the_plain_walk() {
        for n in (4..=20).step_by(2) {
            let mut halves = Halves::new(n);
            for index in 0..extent(n).min(if n <= 14 { 1000 } else { 40 }) {
                let expected = Choice::at(n, &units(n), index).map_or(0, |choice| walked(n, choice).0);
                assert_eq!(halves.term(index, &mut Budget::new(0, 0)), expected, "n = {n}, term {index}");
            }
        }
    }

    #[test]
    fn a_term_whose_tally_passes_a_byte_is_that_of_a_plain_walk() {
        // The first choice at n = 24 for which that happens.
        let index = 13_083;
        let choice = Choice::at(24, &units(24), index).unwrap();
        let (expected, most) = walked(24, choice);
        assert!(most > 255, "{most}");
        assert_eq!(Halves::new(24).term(index, &mut Budget::new(0, 0)), expected);
    }

    #[test]
    fn a_tally_past_a_byte_is_carried() {
        let mut tally = Tally { digits: vec![0; 4], carries: Vec::new() };
        for (mask, count) in [(0, 255), (2, 256), (4, 1), (6, 70_000)] {
            (0..count).for_each(|_| tally.add(mask));
        }
        let weigh = |digits: &[u8]| {
            digits.iter().zip([1, 2, 3, 5]).map(|(&digit, weight)| u64::from(digit) * weight).sum()
        };
        assert_eq!(tally.total(weigh), 255 + 2 * 256 + 3 + 5 * 70_000);
        assert_eq!(tally.total(weigh), 0);
    }
}
