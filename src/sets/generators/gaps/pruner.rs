//! Filters as tests on the marks placed so far, so that a search skips whole subtrees.
//!
//! Each test here is necessary while marks are missing and, but for those of properties, sufficient once none is. If
//! the marks are the notes that a set *lacks*, each filter is restated for the complement.

use std::f64::consts::TAU;

use super::intervals::{FREE, Intervals};
use super::marks::Marks;
use super::opposites::Opposite;
use super::spans::Spans;
use super::vacancies::Vacancies;
use super::witnesses::{Pattern, Relation, Witnesses};
use crate::group::Group;
use crate::numbers::prime_powers;
use crate::orbits::listing::Budget;
use crate::sets::generators::pruning::Pruning;
use crate::sets::{Form, Property};

pub(super) struct Pruner {
    is_active: bool,
    is_impossible: bool,
    marks: Marks,
    marks_are_notes: bool,
    /// Whether it keeps to the [plain](crate::list::search::Conditions::plain) methods.
    is_plain: bool,
    /// How often each gap may still occur, if that is prescribed.
    stock: Option<Vec<usize>>,
    gap_range: (usize, usize),
    /// The most marks that may stand in a row.
    longest_run: Option<usize>,
    intervals: Option<Intervals>,
    witnesses: Vec<Witnesses>,
    spans: Option<Spans>,
    /// For a set that must be balanced, the place of each point on the unit circle.
    circle: Option<Vec<(f64, f64)>>,
}

impl Pruner {
    pub(super) fn new(
        n: usize,
        k: usize,
        group: &Group,
        form: Form,
        pruning: &Pruning,
        is_plain: bool,
    ) -> Self {
        let marks_are_notes = 2 * k <= n || pruning.content.is_some();
        let marks = Marks {
            n,
            total: if marks_are_notes { k } else { n - k },
            placed: Vec::new(),
            is_mark: vec![false; n],
        };
        let rules = &pruning.rules;
        // Short of half the circle, the entries of a vector can take only so many values.
        let has_too_few_counts = rules.demand(Property::Deep) && n / 2 > k.min(n - k) + 2;
        let place = |point: usize| (TAU * point as f64 / n as f64).sin_cos();
        let mut pruner = Self {
            is_active: false,
            is_impossible: pruning.self_complementary && 2 * k != n
                || rules.demand(Property::Oddity) && n % 2 == 1
                || pruning.content.as_ref().is_some_and(|steps| steps.len() != k)
                || has_too_few_counts,
            marks,
            gap_range: (1, n),
            longest_run: None,
            intervals: None,
            witnesses: Vec::new(),
            spans: Spans::new(n, k, rules),
            circle: rules.demand(Property::Balanced).then(|| (0..n).map(place).collect()),
            marks_are_notes,
            is_plain,
            stock: pruning.stock(n),
        };
        pruner.add_inclusions(group, form, pruning);
        pruner.add_symmetries(group, pruning);
        let extremes =
            pruning.content.as_ref().and_then(|steps| steps.first().copied().zip(steps.last().copied()));
        for (shortest, longest) in pruning.steps.into_iter().chain(extremes) {
            pruner.add_steps(shortest, longest);
        }
        if let Some(vector) = &pruning.vector {
            pruner.add_vector(k, vector);
        }
        pruner.is_active = pruner.intervals.is_some()
            || pruner.stock.is_some()
            || pruner.longest_run.is_some()
            || !pruner.witnesses.is_empty()
            || pruner.spans.is_some()
            || pruner.circle.is_some();
        pruner
    }

    fn add(&mut self, relation: Relation, variants: usize) {
        let shifts: Vec<usize> = (0..self.marks.n).collect();
        self.witnesses.push(Witnesses::new(relation, variants, &shifts));
    }

    fn add_inclusions(&mut self, group: &Group, form: Form, pruning: &Pruning) {
        let n = self.marks.n;
        let marks_are_notes = self.marks_are_notes;
        for (set, is_subset) in [(&pruning.contains, true), (&pruning.within, false)] {
            let Some(set) = set else { continue };
            let set = if marks_are_notes { set.clone() } else { set.complement() };
            // Distances run down the pitch classes in a mask, and up in Collins's code.
            let set = if form == Form::Collins { set } else { set.invert() };
            let patterns: Vec<_> =
                group.multipliers(n).iter().flatten().map(|&u| Pattern::new(&set.multiply(u))).collect();
            let variants = patterns.len();
            let relation = if is_subset == marks_are_notes { Relation::Cover } else { Relation::Inside };
            self.add(relation(patterns), variants);
        }
    }

    fn add_symmetries(&mut self, group: &Group, pruning: &Pruning) {
        let n = self.marks.n;
        if !self.is_plain && pruning.self_complementary && group.lies_within_ti(n) {
            let opposites = Opposite::all(n, group.has_inversions(n), pruning);
            let variants = opposites.len();
            return self.witnesses.push(Witnesses::new(Relation::Opposed(opposites), variants, &[0]));
        }
        // Otherwise the walk's templates see to these two.
        if pruning.inversion && self.is_plain {
            self.add(Relation::Fixed(vec![n - 1]), 1);
        }
        if pruning.transposition && self.is_plain {
            let primes = prime_powers(n).into_iter().map(|(prime, _)| prime);
            let shifts: Vec<_> =
                primes.filter(|&p| self.marks.total.is_multiple_of(p)).map(|p| n / p).collect();
            self.witnesses.push(Witnesses::new(Relation::Fixed(vec![1]), 1, &shifts));
        }
        if pruning.self_complementary {
            let units = group.multipliers(n).unwrap_or_default();
            let inverse =
                |unit: usize| units.iter().copied().find(|other| other * unit % n == 1).unwrap_or(1);
            self.add(
                Relation::Flipped(units.iter().map(|&unit| (unit, inverse(unit))).collect()),
                units.len(),
            );
        }
    }

    fn add_steps(&mut self, shortest: usize, longest: usize) {
        if self.marks_are_notes {
            self.gap_range =
                (shortest.min(self.marks.n + 1).max(self.gap_range.0), longest.min(self.gap_range.1));
        } else if longest == 2 && !self.is_plain {
            // Most points are notes, and no two marks are neighbours.
            self.is_impossible |= shortest > 1;
            self.gap_range.0 = 2;
        } else {
            // Most points are notes, so some step is 1. A longer one spans a run of marks.
            self.is_impossible |= shortest > 1;
            self.longest_run = Some(longest.saturating_sub(1));
        }
    }

    /// A set has 2k − n more pairs at each distance than its complement, or half that at n/2.
    fn add_vector(&mut self, k: usize, vector: &[Option<usize>]) {
        let n = self.marks.n;
        let excess = if self.marks_are_notes { 0 } else { (2 * k - n) as i32 };
        let mut intervals = Intervals { lacking: vec![FREE; n / 2 + 1], total: 0, vacancies: None };
        for (distance, pairs) in (1..).zip(vector) {
            if let Some(pairs) = pairs {
                let lacking =
                    (*pairs).min(n + 1) as i32 - if 2 * distance == n { excess / 2 } else { excess };
                self.is_impossible |= lacking < 0;
                intervals.lacking[distance] = lacking;
                intervals.total += lacking;
            }
        }
        intervals.vacancies =
            (!self.is_plain).then(|| Vacancies::new(n, self.marks.total, &intervals.lacking));
        self.intervals = Some(intervals);
    }

    /// Whether it has more to say than [`Self::gap_range`].
    pub(super) fn is_active(&self) -> bool {
        self.is_active
    }

    pub(super) fn gap_range(&self) -> (usize, usize) {
        self.gap_range
    }

    /// How many marks a set has, and whether they are its notes.
    pub(super) fn marks(&self) -> (usize, bool) {
        (self.marks.total, self.marks_are_notes)
    }

    /// Whether a mark that is not the first is worth a [`Self::push`], by the tests that take no time.
    #[inline]
    pub(super) fn may_take(&self, gap: usize, distance: usize) -> bool {
        let vacancies = self.intervals.as_ref().and_then(|intervals| intervals.vacancies.as_ref());
        vacancies.is_none_or(|vacancies| {
            vacancies.has(self.marks.placed.len(), distance, self.marks.missing() - 1)
        }) && self.stock.as_ref().is_none_or(|stock| stock[gap] > 0)
    }

    /// Begins a walk with the mark at 0. Returns whether anything can pass.
    pub(super) fn start(&mut self, budget: &mut Budget) -> bool {
        self.pop();
        !self.is_impossible && self.push(0, budget)
    }

    /// Places a mark, to be taken back by [`Self::pop`]. Returns whether anything can still pass.
    #[inline]
    pub(super) fn push(&mut self, distance: usize, budget: &mut Budget) -> bool {
        if !self.is_active {
            return true;
        }
        if let (Some(stock), Some(latest)) = (&mut self.stock, self.marks.placed.last()) {
            stock[distance - latest] -= 1;
        }
        self.marks.placed.push(distance);
        self.marks.is_mark[distance] = true;
        let marks = &self.marks;
        budget.spend(if self.is_plain || self.intervals.is_none() { 2 } else { 15 } * marks.placed.len());
        let notes =
            if self.marks_are_notes { distance..distance + 1 } else { marks.after_previous()..distance };
        // Both must run, since `pop` takes both back.
        let spans_hold = self.spans.as_mut().is_none_or(|spans| spans.push(notes, budget));
        self.intervals
            .as_mut()
            .is_none_or(|intervals| intervals.tally(marks, -1) && intervals.can_be_met(marks))
            && spans_hold
            && self.can_balance()
            && self.runs_are_short()
            && self.witnesses.iter_mut().all(|witnesses| witnesses.narrow(marks, budget))
    }

    #[inline]
    pub(super) fn pop(&mut self) {
        if let Some(intervals) = &mut self.intervals {
            intervals.tally(&self.marks, 1);
        }
        if let Some(spans) = &mut self.spans {
            spans.pop();
        }
        if let Some(distance) = self.marks.placed.pop() {
            self.marks.is_mark[distance] = false;
            if let (Some(stock), Some(latest)) = (&mut self.stock, self.marks.placed.last()) {
                stock[distance - latest] += 1;
            }
        }
    }

    /// Whether the missing marks could outweigh the others. Each weighs 1, and the slack covers rounding.
    fn can_balance(&self) -> bool {
        let Some(circle) = &self.circle else { return true };
        let (x, y) = self
            .marks
            .placed
            .iter()
            .fold((0.0, 0.0), |(x, y), &mark| (x + circle[mark].0, y + circle[mark].1));
        x * x + y * y <= (self.marks.missing() as f64 + 1e-6).powi(2)
    }

    /// Whether the run of marks around the latest one is short enough, and there is room to keep the others apart.
    fn runs_are_short(&self) -> bool {
        let Some(longest) = self.longest_run else { return true };
        let n = self.marks.n;
        let latest = self.marks.latest();
        let is_mark = &self.marks.is_mark;
        let before = is_mark[..=latest].iter().rev().take_while(|&&mark| mark).count();
        let after = if latest == n - 1 { is_mark.iter().take_while(|&&mark| mark).count() } else { 0 };
        let missing = self.marks.missing();
        let needed = missing + (missing + before).div_ceil(longest.max(1)) - 1;
        before + after <= longest && (self.is_plain || needed < n - latest)
    }
}
