//! Counting and sampling basic dils by joining halves.
//!
//! Choose the set A of the first n/2 − 1 intervals; their sum fixes the middle note. Order A in every
//! way and tally the notes left over; order the other intervals in every way and look their notes up.
//! Two symmetries cut the work:
//!
//! - Multiplying by a unit maps dils to dils, so A is taken only up to units.
//! - The retrograde moves the half-octave interval to the opposite place. So A need never hold it: a
//!   row that has it later stands for two, and a row that has it in the very middle for one.
//!
//! The symmetries of dils are in McDonnell, *The Bauer-Mengelberg Problem* (1995). Joining halves is our own.

use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::BigUint;

use crate::numbers::units;
use crate::orbits::listing::Budget;
use crate::random::Random;
use crate::rows::Row;
use crate::work;

/// The last steps of a second half come from a table, where they cost no branches.
const TAIL_STEPS: usize = 4;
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

fn bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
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

pub(crate) struct Halves {
    n: usize,
    units: Vec<usize>,
    tail_steps: usize,
    /// By the rank of a set of intervals: the inner notes of each path with them that ends on n/2.
    tails: Vec<Vec<u32>>,
    /// `ranks[i][bit]` is what the i-th interval of a set adds to its rank.
    ranks: Vec<[u32; 32]>,
    /// By half the mask of notes: how many first halves leave just those.
    tally: Vec<u32>,
}

impl Halves {
    /// For an even n from 4 to 26.
    pub(crate) fn new(n: usize) -> Self {
        let tail_steps = TAIL_STEPS.min(n / 2 - 1);
        let all = (1u32 << n) - 2;
        let ranks = (1..=tail_steps).map(|i| std::array::from_fn(|bit| choose(bit, i) as u32)).collect();
        let tails = vec![Vec::new(); choose(n, tail_steps) as usize];
        let mut halves = Self { n, units: units(n), tail_steps, tails, ranks, tally: vec![0; 1 << (n - 1)] };
        // Walk backwards from n/2: the intervals are negated, and the last note is the tail's start.
        let inner = all ^ 1 << (n / 2);
        Path { note: n / 2, notes: inner, intervals: all, trail: 0 }.extend(n, tail_steps, &mut |path| {
            let rank = halves.rank((all ^ path.intervals).reverse_bits() >> (31 - n));
            halves.tails[rank].push(inner ^ path.notes ^ 1 << path.note);
        });
        halves
    }

    #[inline]
    fn rank(&self, intervals: u32) -> usize {
        self.ranks.iter().zip(bits(intervals)).map(|(ranks, bit)| ranks[bit]).sum::<u32>() as usize
    }

    /// The basic dils that one position stands for.
    pub(crate) fn term(&mut self, index: u64, budget: &mut Budget) -> u64 {
        budget.spend(500);
        let Some(choice) = Choice::at(self.n, &self.units, index) else { return 0 };
        let n = self.n;
        let mut touched = Vec::new();
        let mut rows = 0;
        let mut heads = 0;
        choice.first.extend(n, n / 2 - 1, &mut |path| {
            self.tally[path.notes as usize >> 1] += 1;
            touched.push(path.notes >> 1);
        });
        choice.second_halves(n, n / 2 - self.tail_steps, |head, weight| {
            let used = choice.second.notes ^ head.notes;
            // Nothing is tallied at 0, where a tail that repeats a note looks.
            let joined = |&tail: &u32| {
                u64::from(self.tally[if tail & !head.notes == 0 { (used | tail) as usize >> 1 } else { 0 }])
            };
            rows += weight * self.tails[self.rank(head.intervals)].iter().map(joined).sum::<u64>();
            heads += 1;
        });
        budget.spend(15 * touched.len() + 30 * heads);
        touched.into_iter().for_each(|notes| self.tally[notes as usize] = 0);
        choice.weight * rows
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
