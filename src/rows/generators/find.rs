//! Finding some dils of an order whose list is out of reach, and finishing a given start.
//!
//! A dil is a set of arrows in which each note but the last is left once, each but the first is
//! entered once, and each interval is used once. A random walk finds such a set quickly: take two
//! unused things, and displace whichever arrow holds the third. About one set in n is a single path.
//!
//! An arrow is a step of the row: 0 1 3 2 in Z4 is 0 → 1 by 1, 1 → 3 by 2, and 3 → 2 by 3. The other sets
//! fall into a path and some loops, and are thrown away. The walk is our own.

use std::collections::HashSet;

use num_bigint::BigUint;

use super::search::{Matcher, Search};
use super::tree::DilTree;
use crate::error::{Result, refuse};
use crate::limits::SHORT_LIST;
use crate::numbers::thousands;
use crate::orbits::listing::{Budget, Listing, Span};
use crate::orbits::tree::{Sequences, Tree, pack_into};
use crate::random::Random;
use crate::rows::Row;
use crate::rows::dils::{Dils, Kind};
use crate::rows::object::intervals;

/// The work after which a search that has found nothing new gives up: some seconds.
const PATIENCE: u64 = 4_000_000_000;
/// Up to this order the whole list is shuffled instead.
const SHUFFLED: usize = 12;

/// `retain` without its branches, which the walk would mispredict.
fn remove(things: &mut Vec<usize>, unwanted: usize) {
    let mut kept = 0;
    for place in 0..things.len() {
        things[kept] = things[place];
        kept += usize::from(things[place] != unwanted);
    }
    things.truncate(kept);
}

/// One try at finishing `start`, which must not be empty or repeat a note or an interval.
fn climb(n: usize, start: &[usize], random: &mut Random, budget: &mut Budget) -> Option<Row> {
    let end = (start[0] + n / 2) % n;
    let used = intervals(n, start);
    let last = start[start.len() - 1];
    // An arrow is its tail, head and interval. Those of each kind that are open to the walk:
    let mut unused: [Vec<usize>; 3] = [
        (0..n).filter(|note| *note != end && (*note == last || !start.contains(note))).collect(),
        (0..n).filter(|note| !start.contains(note)).collect(),
        (1..n).filter(|interval| !used.contains(interval)).collect(),
    ];
    // By kind and by thing: the arrow that has it.
    let mut holders: [Vec<Option<[usize; 3]>>; 3] = std::array::from_fn(|_| vec![None; n]);
    let wrap = |sum: usize| if sum < n { sum } else { sum - n };
    for _ in 0..100 * n {
        budget.spend(60);
        if unused.iter().any(Vec::is_empty) {
            break;
        }
        let third = random.below(3);
        let mut draw = |things: &[usize]| things[random.below(things.len())];
        let (tail, head, interval) = (draw(&unused[0]), draw(&unused[1]), draw(&unused[2]));
        // Two of the three are kept, and they decide the third.
        let arrow = [
            [wrap(head + n - interval), head, interval],
            [tail, wrap(tail + interval), interval],
            [tail, head, wrap(head + n - tail)],
        ][third];
        match holders[third][arrow[third]] {
            Some(displaced) => {
                for kind in 0..3 {
                    holders[kind][displaced[kind]] = None;
                    unused[kind].push(displaced[kind]);
                }
            }
            None if !unused[third].contains(&arrow[third]) => continue,
            None => {}
        }
        for kind in 0..3 {
            holders[kind][arrow[kind]] = Some(arrow);
            remove(&mut unused[kind], arrow[kind]);
        }
    }
    let rest = std::iter::successors(holders[0][last], |arrow| holders[0][arrow[1]]).map(|arrow| arrow[1]);
    Some(Row(start.iter().copied().chain(rest).collect())).filter(|row| row.n() == n)
}

/// Extends `prefix` at random to `length`, backtracking until the budget runs out.
fn descend(
    tree: &mut DilTree,
    prefix: &mut Vec<u16>,
    length: usize,
    random: &mut Random,
    budget: &mut Budget,
) -> bool {
    if prefix.len() >= length {
        return true;
    }
    let first = tree.next(prefix, 0, budget);
    let mut digits: Vec<_> =
        std::iter::successors(first, |digit| tree.next(prefix, digit + 1, budget)).collect();
    random.shuffle(&mut digits);
    budget.spend(80);
    for digit in digits {
        if budget.is_exhausted(&[]) {
            break;
        }
        tree.next(prefix, digit, budget);
        prefix.push(digit);
        if descend(tree, prefix, length, random, budget) {
            return true;
        }
        prefix.pop();
    }
    false
}

/// The distinct rows in the order in which one stream of random numbers finds them.
struct Finder {
    dils: Dils,
    tree: DilTree,
    random: Random,
    found: Vec<Row>,
    seen: HashSet<Row>,
    /// The work since the last find.
    barren: u64,
}

impl Finder {
    /// The tree meets the search's conditions up to some place, and a climb does the rest.
    fn attempt(&mut self, budget: &mut Budget) -> Option<Row> {
        let Dils { n, symmetries, ref search, .. } = self.dils;
        let is_fixed = |place: usize| {
            search.notes.get(place).is_some_and(Option::is_some)
                || search.intervals.get(place - 1).is_some_and(Option::is_some)
        };
        // The tree goes either through the fixed opening alone, or through the last fixed place.
        let lengths = [
            (1..n).find(|&place| !is_fixed(place)).unwrap_or(n),
            (1..n).rfind(|&place| is_fixed(place)).map_or(1, |last| last + 1),
        ];
        let length = if search.is_symmetric { n } else { lengths[self.random.below(2)] };
        let mut start = Vec::new();
        if !descend(&mut self.tree, &mut start, length, &mut self.random, budget) {
            return None;
        }
        let start: Vec<usize> = start.into_iter().map(usize::from).collect();
        let row = climb(n, &start, &mut self.random, budget)?;
        let matcher = Matcher::new(n, search);
        let members = symmetries.map_or_else(|| vec![row.clone()], |symmetries| symmetries.images(&row));
        members
            .into_iter()
            .filter(|member| {
                matcher.matches(member) && (self.dils.kind != Kind::Primitive || 2 * member.0[1] <= n)
            })
            .min()
    }
}

impl Listing for Finder {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        span.each_index(budget, records, |index, budget, records| {
            while self.found.len() as u64 <= index && self.barren < PATIENCE {
                let mut attempt = Budget::new(2_000_000, usize::MAX);
                attempt.spend(2000);
                let row = self.attempt(&mut attempt).filter(|row| self.seen.insert(row.clone()));
                self.barren = if row.is_some() { 0 } else { self.barren + attempt.spent() };
                self.found.extend(row);
                budget.spend(attempt.spent() as usize);
            }
            if let Some(row) = self.found.get(index as usize) {
                pack_into(row.notes(), records);
            }
        })
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        let notes = Sequences::of_rows(self.dils.n).unpack(record);
        self.found.iter().position(|row| row.0 == notes).map(BigUint::from)
    }
}

/// How many dils go on from a start with one next note.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Completions {
    pub found: u64,
    /// False if the search ran out of budget, so that there may be more.
    pub is_all: bool,
}

impl Dils {
    /// A list whose positions are the first `size` finds. It may end with fewer.
    pub(crate) fn finder(&self, size: u64, seed: u64) -> Result<Box<dyn Listing>> {
        if size > SHORT_LIST as u64 {
            refuse!(PastLimit, "finding has a limit of {} rows", thousands(SHORT_LIST));
        }
        let mut random = Random::new(seed, 0);
        let is_listed = self.n <= SHUFFLED || self.obstacle().is_some();
        let mut found: Vec<_> = if is_listed { self.iter().collect() } else { Vec::new() };
        random.shuffle(&mut found);
        let tree = if self.search.is_symmetric {
            self.tree()
        } else {
            Self { symmetries: None, ..self.clone() }.tree()
        };
        Ok(Box::new(Finder {
            dils: self.clone(),
            tree,
            random,
            found,
            seen: HashSet::new(),
            barren: if is_listed { PATIENCE } else { 0 },
        }))
    }

    /// For each note, the dils that begin with `start` and then that note, within about `work` in all.
    pub(crate) fn completions(n: usize, start: &[usize], work: u64) -> Vec<Completions> {
        let sequences = Sequences::of_rows(n);
        let mut random = Random::new(0, 0);
        let count = |note: usize| {
            let start = [start, &[note]].concat();
            let search = Search { notes: start.iter().copied().map(Some).collect(), ..Search::default() };
            let mut listing = Self { n, kind: Kind::All, symmetries: None, search }.listing();
            let mut budget = Budget::new(work / (n + 1 - start.len()).max(1) as u64, usize::MAX);
            let mut records = Vec::new();
            let is_all = listing.run(&Span::up_to(sequences.extent()), &mut budget, &mut records)
                == sequences.extent();
            let climbs = !is_all
                && records.is_empty()
                && (0..4 * n).any(|_| {
                    climb(n, &start, &mut random, &mut budget).is_some_and(|row| row.is_all_interval())
                });
            Completions { found: (records.len() / sequences.stride()) as u64 + u64::from(climbs), is_all }
        };
        (0..n).map(count).collect()
    }
}
