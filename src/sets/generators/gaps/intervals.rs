//! The tally of a search for an interval vector.

use super::marks::Marks;
use super::vacancies::Vacancies;

/// The interval vector's fixed entries, as the number of pairs that each still lacks.
pub(super) struct Intervals {
    /// By distance up to n/2; [`FREE`] or near it where any number will do.
    pub lacking: Vec<i32>,
    /// The sum of the fixed entries of `lacking`.
    pub total: i32,
    pub vacancies: Option<Vacancies>,
}

pub(super) const FREE: i32 = 1 << 30;

impl Intervals {
    /// Counts the pairs that the latest mark makes (`change` = −1) or takes them back (+1).
    /// Returns whether no entry is overdrawn.
    #[inline]
    pub(super) fn tally(&mut self, marks: &Marks, change: i32) -> bool {
        let Some((&latest, earlier)) = marks.placed.split_last() else { return true };
        let mut is_within = true;
        for mark in earlier {
            let lacking = &mut self.lacking[(latest - mark).min(marks.n - (latest - mark))];
            *lacking += change;
            self.total += if *lacking < FREE / 2 { change } else { 0 };
            is_within &= *lacking >= 0;
        }
        is_within
    }

    /// Whether the missing marks can make enough pairs: in all, and of the smallest intervals.
    /// At one distance, each makes at most one pair with an earlier point; the other new pairs
    /// reach round to a mark near the start.
    pub(super) fn can_be_met(&mut self, marks: &Marks) -> bool {
        let placed = marks.placed.len();
        let missing = marks.missing();
        if self
            .vacancies
            .as_mut()
            .is_some_and(|vacancies| vacancies.count(marks.n, &marks.placed, &self.lacking) < missing)
        {
            return false;
        }
        let mut near_start = 0;
        self.total <= (placed * missing + missing * missing.saturating_sub(1) / 2) as i32
            && self.lacking.iter().enumerate().take(9).skip(1).all(|(distance, &lacking)| {
                near_start += usize::from(marks.at(distance - 1) != Some(false));
                lacking > FREE / 2 || lacking <= (missing + near_start) as i32
            })
    }
}
