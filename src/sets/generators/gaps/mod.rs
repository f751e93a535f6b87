//! The generator for sparse sets, large n and searches: it walks from mark to mark.
//!
//! The *marks* of a mask are its ones or its zeros, whichever are fewer, unless the steps are prescribed. Read from the top bit, a
//! least mask is 0…01 0…01 … in blocks whose lengths are the *gaps* between its ones, or
//! 01…1 01…1 … in blocks whose lengths are the gaps between its zeros. Longer gaps make the mask
//! smaller in the first case and shorter gaps in the second. Either way the least masks are the
//! necklaces (under T) or bracelets (under TI) of gaps with sum n, which the prenecklace
//! recursion finds at a cost that follows their number and not n.
//!
//! ```text
//! {0,3,7} in Z12 is the mask 00001 0001 001, with the gaps 5 4 3
//! ```
//!
//! Sources: Ruskey and Sawada, *An Efficient Algorithm for Generating Necklaces with Fixed Density* (1999), and
//! Sawada, *Generating Bracelets in Constant Amortized Time* (2001), for the recursion and the test of reversals.
//! The pruning by filters and by density is our own.

mod endings;
mod intervals;
mod marks;
mod opposites;
mod pruner;
mod spans;
mod templates;
mod vacancies;
mod witnesses;

use std::cmp::Ordering;

use crate::group::Group;
use crate::numbers::beyond_reflection;
use crate::orbits::listing::Budget;
use crate::orbits::subsets::{mask_of, others};
use crate::orbits::walk::{Bounds, Density, Walk};
use crate::sets::Form;
use crate::sets::generators::pruning::Pruning;
use endings::Endings;
use pruner::Pruner;
use templates::Templates;

pub(super) struct GapWalk {
    n: usize,
    marks_are_ones: bool,
    inversion: bool,
    /// The group's multipliers that reflection does not cover.
    multipliers: Vec<usize>,
    pruner: Pruner,
    templates: Option<Templates>,
    endings: Option<Endings>,
    gaps: Vec<usize>,
    /// The mask of the marks placed so far.
    mask: Vec<u64>,
}

impl GapWalk {
    /// The walk for classes of 0 < `k` < `n` notes.
    pub(super) fn new(
        n: usize,
        k: usize,
        group: &Group,
        form: Form,
        pruning: &Pruning,
        is_plain: bool,
    ) -> Self {
        let pruner = Pruner::new(n, k, group, form, pruning, is_plain);
        let (count, marks_are_notes) = pruner.marks();
        let marks_are_ones = marks_are_notes == (form != Form::Collins);
        let inversion = group.has_inversions(n);
        let multipliers: Vec<_> = beyond_reflection(n, &group.multipliers(n).unwrap_or_default()).collect();
        let templates = (!is_plain).then(|| Templates::new(n, count, pruning)).flatten();
        let has_endings = n <= 128 && multipliers.is_empty() && !pruner.is_active() && templates.is_none();
        Self {
            n,
            marks_are_ones,
            inversion,
            multipliers,
            templates,
            endings: has_endings
                .then(|| Endings::new(n, count, pruner.gap_range(), marks_are_ones, inversion)),
            pruner,
            gaps: vec![0; count],
            mask: if marks_are_ones { mask_of(n, [0]) } else { mask_of(n, 0..n - 1) },
        }
    }

    /// The bit of the mark at `distance` from the first one.
    fn bit_at(&self, distance: usize) -> usize {
        if self.marks_are_ones { self.n - distance } else { self.n - 1 - distance }
    }

    fn toggle(&mut self, distance: usize) {
        let bit = self.bit_at(distance);
        self.mask[bit / 64] ^= 1 << (bit % 64);
    }

    /// Orders gaps as their masks are ordered.
    #[inline]
    fn order(&self, a: usize, b: usize) -> Ordering {
        if self.marks_are_ones { b.cmp(&a) } else { a.cmp(&b) }
    }

    /// The blocks of a mask, or `None` if it comes after every least mask.
    fn gaps_of(&self, ones: &[usize]) -> Option<Vec<usize>> {
        let edges: Vec<usize> = if self.marks_are_ones {
            ones.iter().copied().chain([self.n]).collect()
        } else {
            [0].into_iter().chain(others(self.n, ones).iter().map(|zero| zero + 1)).collect()
        };
        (edges.last() == Some(&self.n))
            .then(|| edges.windows(2).rev().map(|pair| pair[1] - pair[0]).collect())
    }

    /// The smallest mask that begins with the first `count` gaps.
    fn first_mask(&self, count: usize) -> Vec<usize> {
        let distances = self.gaps[..count].iter().scan(0, |sum, gap| {
            *sum += gap;
            Some(*sum)
        });
        let mut marks: Vec<usize> = distances.filter(|&d| d < self.n).map(|d| self.bit_at(d)).collect();
        let lowest = marks.last().copied().unwrap_or(self.n - 1);
        let missing = self.gaps.len() - marks.len();
        if self.marks_are_ones {
            marks.extend(0..missing);
        } else {
            marks.extend((lowest + 1 - missing..lowest).chain([self.n - 1]));
        }
        marks.sort_unstable();
        if self.marks_are_ones { marks } else { others(self.n, &marks) }
    }

    /// The least and the greatest that gap `t` may be when `room` is left for it and the later ones.
    fn choices(&self, t: usize, room: usize, period: usize) -> (usize, usize) {
        let (shortest, longest) = self.pruner.gap_range();
        let later = self.gaps.len() - 1 - t;
        let low = shortest.max(room.saturating_sub(later * longest));
        let high = longest.min(room.saturating_sub(later * shortest));
        // No gap may come before the first in the order, and under inversion the last may not
        // come before the second. So `share` gaps like this one must cover what `fixed` leaves.
        let (share, fixed) = match (t, self.inversion && later > 0) {
            (0, _) => (later + 1, 0),
            (1, true) => (2, (later - 1) * self.gaps[0]),
            (_, true) => (1, (later - 1) * self.gaps[0] + self.gaps[1]),
            (_, false) => (1, later * self.gaps[0]),
        };
        let left = room.saturating_sub(fixed);
        let repeated = t.checked_sub(period).map(|earlier| self.gaps[earlier]);
        if self.marks_are_ones {
            let needed = if share == 1 { left } else { left.div_ceil(share) };
            (low.max(needed), high.min(repeated.unwrap_or(high)))
        } else {
            let allowed = if share == 1 { left } else { left / share };
            (low.max(repeated.unwrap_or(low)), high.min(allowed))
        }
    }

    /// The least and the greatest that any gap may be, once `t` of them are placed. None comes before the first.
    #[inline]
    fn range_after(&self, t: usize) -> (usize, usize) {
        match self.pruner.gap_range() {
            range if t == 0 => range,
            (shortest, _) if self.marks_are_ones => (shortest, self.gaps[0]),
            (_, longest) => (self.gaps[0], longest),
        }
    }

    #[inline]
    fn has_fewer_ones(&self, a: Density, b: Density) -> bool {
        if self.marks_are_ones { a.is_below(b) } else { b.is_below(a) }
    }

    #[inline]
    fn thinner(&self, a: Density, b: Density) -> Density {
        if self.has_fewer_ones(a, b) { a } else { b }
    }

    /// Whether these gaps make a smaller mask than the walk's own.
    #[inline]
    fn is_beaten_by<'a>(&self, rival: impl Iterator<Item = &'a usize>) -> bool {
        rival.zip(&self.gaps).find(|(a, b)| a != b).is_some_and(|(&a, &b)| self.order(a, b).is_lt())
    }

    #[inline]
    fn is_beaten_by_reflection_of(&self, gaps: &[usize]) -> bool {
        (0..gaps.len()).any(|start| {
            let (before, after) = gaps.split_at(start + 1);
            self.order(gaps[start], self.gaps[0]).is_le()
                && self.is_beaten_by(before.iter().rev().chain(after.iter().rev()))
        })
    }

    fn is_beaten_by_multiplication(&self, budget: &mut Budget) -> bool {
        let mut image = Vec::new();
        self.multipliers.iter().any(|unit| {
            budget.spend(20 * self.gaps.len());
            image.clear();
            let mut distance = 0;
            image.extend(self.gaps.iter().map(|gap| {
                distance += gap;
                distance * unit % self.n
            }));
            image.sort_unstable();
            for i in 0..image.len() {
                image[i] = image.get(i + 1).unwrap_or(&self.n) - image[i];
            }
            (0..image.len()).any(|start| self.is_beaten_by(image[start..].iter().chain(&image[..start])))
                || self.inversion && self.is_beaten_by_reflection_of(&image)
        })
    }
}

impl Walk for GapWalk {
    fn run(&mut self, bounds: &Bounds, budget: &mut Budget, records: &mut Vec<u64>) -> Option<Vec<usize>> {
        let from = self.gaps_of(&bounds.from)?;
        let to = bounds.to.as_deref().and_then(|to| self.gaps_of(to));
        if !self.pruner.start(budget) {
            return None;
        }
        let mut run = Run { walk: self, budget, records, stop: None };
        let room = run.walk.n;
        let all_ones = Density { marks: run.walk.marks_are_ones.into(), length: 1 };
        run.extend(0, room, 1, all_ones, Some(&from), to.as_deref());
        run.stop
    }
}

/// One slice in progress.
struct Run<'a> {
    walk: &'a mut GapWalk,
    budget: &'a mut Budget,
    records: &'a mut Vec<u64>,
    stop: Option<Vec<usize>>,
}

impl Run<'_> {
    /// Chooses gap `t` and the later ones. A bound is passed down as long as the gaps equal it.
    /// `thinnest` is the block with the fewest ones for its length. Returns whether to go on.
    fn extend(
        &mut self,
        t: usize,
        room: usize,
        period: usize,
        thinnest: Density,
        from: Option<&[usize]>,
        to: Option<&[usize]>,
    ) -> bool {
        if let GapWalk { endings: Some(endings), gaps, mask, .. } = self.walk
            && t >= 2
            && (3..=endings::LEFT).contains(&(gaps.len() - t))
            && from.or(to).is_none()
        {
            let before = self.records.len();
            endings.list(&gaps[..t], period, mask, self.records);
            self.budget.spend(50 + 4 * (self.records.len() - before));
            return true;
        }
        let (mut low, mut high) = self.walk.choices(t, room, period);
        if let Some(templates) = &self.walk.templates {
            let (least, most) = templates.choices(&self.walk.gaps[..t], self.walk.range_after(t));
            low = low.max(least);
            high = high.min(most);
        }
        let is_last = t + 1 == self.walk.gaps.len();
        for offset in 0..(high + 1).saturating_sub(low) {
            let gap = if self.walk.marks_are_ones { high - offset } else { low + offset };
            let distance = self.walk.n - room + gap;
            if !is_last && !self.walk.pruner.may_take(gap, distance) {
                continue;
            }
            let past_from = from.map_or(Ordering::Greater, |from| self.walk.order(gap, from[t]));
            let past_to = to.map_or(Ordering::Less, |to| self.walk.order(gap, to[t]));
            if past_to.is_gt() || (is_last && past_to.is_eq()) {
                return false;
            }
            if past_from.is_lt() {
                continue;
            }
            self.walk.gaps[t] = gap;
            self.budget.spend(10);
            if past_from.is_gt() && self.budget.is_exhausted(self.records) {
                self.stop = Some(self.walk.first_mask(t + 1));
                return false;
            }
            let period = if t > 0 && gap == self.walk.gaps[t - period] { period } else { t + 1 };
            if is_last {
                self.finish(period);
                continue;
            }
            let walk = &mut *self.walk;
            let is_reversible =
                walk.inversion && gap == walk.gaps[0] && walk.is_beaten_by(walk.gaps[..=t].iter().rev());
            let block = |length| walk.thinner(Density { marks: t + 1, length }, thinnest);
            let rest = Density { marks: walk.gaps.len() - 1 - t, length: room - gap };
            if is_reversible || period == t + 1 && walk.has_fewer_ones(rest, block(distance)) {
                continue;
            }
            let thinnest = block(if walk.marks_are_ones { distance - 1 } else { distance + 1 });
            let range = walk.range_after(t + 1);
            if walk
                .templates
                .as_mut()
                .is_some_and(|templates| !templates.admit(&walk.gaps[..=t], range, self.budget))
            {
                continue;
            }
            let mut go_on = true;
            if walk.pruner.push(distance, self.budget) {
                walk.toggle(distance);
                let from = from.filter(|_| past_from.is_eq());
                let to = to.filter(|_| past_to.is_eq());
                go_on = self.extend(t + 1, room - gap, period, thinnest, from, to);
                self.walk.toggle(distance);
            }
            self.walk.pruner.pop();
            if !go_on {
                return false;
            }
        }
        true
    }

    fn finish(&mut self, period: usize) {
        let walk = &*self.walk;
        self.budget.spend(walk.gaps.len());
        let is_necklace = period == walk.gaps.len() || walk.gaps.len().is_multiple_of(period);
        if is_necklace
            && !(walk.inversion && walk.is_beaten_by_reflection_of(&walk.gaps))
            && !walk.is_beaten_by_multiplication(self.budget)
        {
            self.records.extend(walk.mask.iter().copied());
        }
    }
}
