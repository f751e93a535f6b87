//! The three algorithms that Collins compares, written to be read. They work on his codes, in
//! which pitch class 0 is the highest of n bits and the greatest code stands for a class.
//!
//! Source: Collins, *An Algorithm for the Direct Generation of Set Class Representatives in Any Pitch Class
//! Space* (2004). Numbers such as 2.8 are its paragraphs. There {0,1,4,6} in Z12 is 110010100000, or 3232.

use std::ops::ControlFlow;

use crate::error::{Error, ErrorKind, Result, refuse};
use crate::group::Group;
use crate::list::{Batch, Options, Query, Run};
use crate::named::named;
use crate::numbers::thousands;
use crate::orbits::maximum::MaximumTest;
use crate::sets::{Form, PcSet, SetClasses};

/// The most classes of one size that the orderly algorithm may hold.
const ORDERLY_CLASSES: u32 = 50_000_000;

/// One of the algorithms for set classes that Collins compares. They are for study: the usual one is far faster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Tests every k-set (Collins, 2.8).
    Naive,
    /// Read's algorithm: makes all classes of each size from those of the size before (1.6).
    Orderly,
    /// Collins's own (3.5).
    Stack,
}

named!(Algorithm { Naive = "naive", Orderly = "orderly", Stack = "stack" });

/// The work that an algorithm did.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    /// The classes that it listed.
    pub classes: u64,
    /// How often it tested whether a set is the representative of its class.
    pub tests: u64,
    /// The stack's greatest height. The smallest code is popped first.
    pub peak: usize,
    /// The height that it would reach if the greatest code were popped first.
    pub peak_greatest_first: usize,
}

/// The canonicity test (2.6), which counts its uses.
struct Judge {
    n: usize,
    multipliers: Vec<usize>,
    /// For a group that has no multipliers.
    maximum: Option<MaximumTest>,
    tests: u64,
}

impl Judge {
    fn new(n: usize, group: &Group) -> Self {
        let maximum = group.general().map(|group| MaximumTest::new(group.chain()));
        Self { n, multipliers: group.multipliers(n).unwrap_or_default(), maximum, tests: 0 }
    }

    /// The single notes that could be canonical and leave `room` places: under transposition, only 0.
    fn seeds(&self, room: usize) -> Vec<u64> {
        (room..self.n)
            .rev()
            .take(if self.maximum.is_some() { self.n } else { 1 })
            .map(|bit| 1 << bit)
            .collect()
    }

    /// Whether no member of the class has a greater code.
    fn is_canonical(&mut self, code: u64) -> bool {
        self.tests += 1;
        if let Some(test) = &mut self.maximum {
            test.load_word(&(0..self.n).rev().map(|bit| (code >> bit & 1) as u16).collect::<Vec<_>>());
            let (is_greatest, _) = test.is_greatest();
            return is_greatest;
        }
        let n = self.n;
        self.multipliers.iter().all(|unit| {
            let notes = (0..n).filter(|bit| code >> bit & 1 == 1);
            let mut image = notes.fold(0u64, |image, bit| image | 1 << (bit * unit % n));
            (0..n).all(|_| {
                image = image >> 1 | (image & 1) << (n - 1);
                image <= code
            })
        })
    }
}

/// Read's augmentation: `code` with one more note after its last, leaving `room` places free.
fn augmentations(code: u64, room: usize) -> impl Iterator<Item = u64> {
    (room..code.trailing_zeros() as usize).rev().map(move |bit| code | 1 << bit)
}

type Emit<'a> = &'a mut dyn FnMut(u64) -> ControlFlow<()>;

fn naive(judge: &mut Judge, code: u64, free: usize, missing: usize, emit: Emit) -> ControlFlow<()> {
    if missing == 0 {
        return if judge.is_canonical(code) { emit(code) } else { ControlFlow::Continue(()) };
    }
    (missing - 1..free).rev().try_for_each(|bit| naive(judge, code | 1 << bit, bit, missing - 1, emit))
}

fn orderly(judge: &mut Judge, k: usize, emit: Emit) -> ControlFlow<()> {
    let mut level = if k == 0 { vec![0] } else { judge.seeds(0) };
    level.retain(|&code| judge.is_canonical(code));
    for _ in 1..k {
        let candidates = level.iter().flat_map(|&code| augmentations(code, 0));
        level = candidates.filter(|&code| judge.is_canonical(code)).collect();
    }
    level.into_iter().try_for_each(emit)
}

/// The stack algorithm takes the canonical single notes as known, so their tests are not counted.
fn first_pivots(n: usize, k: usize, group: &Group) -> Vec<u64> {
    let mut judge = Judge::new(n, group);
    judge.seeds(k - 1).into_iter().filter(|&code| judge.is_canonical(code)).collect()
}

/// One turn of the stack algorithm's loop.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Turn {
    pub pivot: u64,
    /// The pivot's augmentations, each with whether it is canonical.
    pub candidates: Vec<(u64, bool)>,
    /// Whether the candidates have all their notes, and so go to the output and not the stack.
    pub is_final: bool,
}

/// Collins's stack algorithm for 2 ≤ k ≤ n/2, a turn at a time.
pub(crate) struct Stack {
    judge: Judge,
    k: usize,
    /// The pivots to come, each with how many would lie under it if the order were reversed.
    pivots: Vec<(u64, usize)>,
    stats: Stats,
}

impl Stack {
    pub(crate) fn new(n: usize, k: usize, group: &Group) -> Self {
        let stats = Stats { peak: 1, peak_greatest_first: 1, ..Stats::default() };
        Self {
            judge: Judge::new(n, group),
            k,
            pivots: first_pivots(n, k, group).into_iter().zip(0..).collect(),
            stats,
        }
    }

    /// The stack from the bottom up.
    pub(crate) fn pivots(&self) -> Vec<u64> {
        self.pivots.iter().map(|&(code, _)| code).collect()
    }
}

impl Iterator for Stack {
    type Item = Turn;

    fn next(&mut self) -> Option<Turn> {
        let (pivot, under) = self.pivots.pop()?;
        let room = self.k - 1 - pivot.count_ones() as usize;
        let candidates: Vec<_> =
            augmentations(pivot, room).map(|code| (code, self.judge.is_canonical(code))).collect();
        if room > 0 {
            let canonical: Vec<u64> =
                candidates.iter().filter(|(_, is)| *is).map(|&(code, _)| code).collect();
            let height = under + canonical.len();
            self.pivots.extend(canonical.into_iter().zip((under..height).rev()));
            self.stats.peak = self.stats.peak.max(self.pivots.len());
            self.stats.peak_greatest_first = self.stats.peak_greatest_first.max(height);
        }
        self.stats.tests = self.judge.tests;
        Some(Turn { pivot, candidates, is_final: room == 0 })
    }
}

fn stack(n: usize, k: usize, group: &Group, stats: &mut Stats, emit: Emit) -> ControlFlow<()> {
    if 2 * k > n {
        return stack(n, n - k, group, stats, &mut |code| emit(!code & u64::MAX >> (64 - n)));
    }
    if k < 2 {
        return if k == 0 { emit(0) } else { first_pivots(n, k, group).into_iter().try_for_each(emit) };
    }
    let mut stack = Stack::new(n, k, group);
    let found = stack.by_ref().filter(|turn| turn.is_final).flat_map(|turn| turn.candidates);
    let flow = found.filter(|(_, is_canonical)| *is_canonical).try_for_each(|(code, _)| emit(code));
    stats.tests += stack.stats.tests;
    stats.peak = stats.peak.max(stack.stats.peak);
    stats.peak_greatest_first = stats.peak_greatest_first.max(stack.stats.peak_greatest_first);
    flow
}

impl Algorithm {
    /// The classes that `query` lists, if this algorithm can list them.
    fn checked(self, query: &Query) -> Result<&SetClasses> {
        let Some(classes) = query.list::<SetClasses>() else {
            refuse!(Unsupported, "the {self} algorithm lists only sets")
        };
        let SetClasses { n, k, .. } = *classes;
        if n > 64 {
            refuse!(PastLimit, "the {self} algorithm has a limit of n = 64; use the fast one");
        }
        if query.conditions.has("z-related") {
            refuse!(Unsupported, "the {self} algorithm cannot group Z-related classes; use the fast one");
        }
        let widest = SetClasses { k: Some(k.unwrap_or(n).min(n / 2)), ..classes.clone() };
        if self == Self::Orderly && widest.count() > ORDERLY_CLASSES.into() {
            refuse!(
                PastLimit,
                "the orderly algorithm would hold {} classes, past its limit of {}; use the stack or the fast one",
                thousands(widest.count()),
                thousands(ORDERLY_CLASSES)
            );
        }
        Ok(classes)
    }

    /// Refuses at once a list that [`Self::execute`] would refuse.
    ///
    /// # Errors
    /// If the query is not for sets, groups Z-related classes, or is past the algorithm's limits.
    pub fn check(self, query: &Query) -> Result<()> {
        self.checked(query).map(drop)
    }

    /// Makes a list of sets as [`Run::execute`] does, but in this algorithm's own order and on one thread.
    ///
    /// # Errors
    /// Those of [`Self::check`] and of `receive`; or if a sample or a shard is asked for.
    pub fn execute<E: From<Error> + Send>(
        self,
        query: &Query,
        options: &Options,
        receive: impl FnMut(&Batch) -> std::result::Result<(), E> + Send,
    ) -> std::result::Result<Stats, E> {
        let classes = self.checked(query)?;
        if query.sample().is_some() || options.shard.is_some() {
            return Err(
                Error::new(ErrorKind::Unsupported, "samples and shards need the fast algorithm").into()
            );
        }
        let mut found = 0;
        let mut stats = Stats::default();
        Run::feed(query, options, receive, |push| {
            stats = self.run(classes, |set| {
                let record = classes.form.encode(&set);
                if !query.conditions.hold_for(&record) {
                    return ControlFlow::Continue(());
                }
                found += 1;
                if push(&record) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
        })?;
        Ok(Stats { classes: found, ..stats })
    }

    /// Passes the representatives to `visit` as they are found. n must be at most 64.
    pub(crate) fn run(self, classes: &SetClasses, mut visit: impl FnMut(PcSet) -> ControlFlow<()>) -> Stats {
        let SetClasses { n, k, ref group, .. } = *classes;
        let emit: Emit = &mut |code| visit(classes.representative(&Form::Collins.decode(n, &[code])));
        let mut judge = Judge::new(n, group);
        let mut stats = Stats::default();
        let _ = k.map_or(0..=n, |k| k..=k).try_for_each(|k| match self {
            Self::Naive => naive(&mut judge, 0, n, k, emit),
            Self::Orderly => orderly(&mut judge, k, emit),
            Self::Stack => stack(n, k, group, &mut stats, emit),
        });
        Stats { tests: stats.tests + judge.tests, ..stats }
    }
}
