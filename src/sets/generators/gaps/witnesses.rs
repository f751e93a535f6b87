//! Filters that hold if one of many candidates, their *witnesses*, does.
//!
//! To find the sets that contain a major triad, each of its transpositions starts as a witness. Marks at 0
//! and 5 rule out those with a note from 1 to 4. When no witness is left, the subtree is skipped.

use super::marks::Marks;
use super::opposites::Opposite;
use crate::orbits::listing::Budget;
use crate::sets::PcSet;

/// A set as running totals over two turns of the circle, to count its points in any arc at once.
pub(super) struct Pattern(Vec<u16>);

impl Pattern {
    pub(super) fn new(set: &PcSet) -> Self {
        let mut totals = vec![0];
        for point in 0..2 * set.n() {
            totals.push(totals[point] + u16::from(set.contains(point % set.n())));
        }
        Self(totals)
    }

    fn count(&self, shift: usize, from: usize, to: usize) -> usize {
        usize::from(self.0[shift + to] - self.0[shift + from])
    }
}

/// A filter that holds if some *witness* does. A witness is a variant and a shift.
pub(super) enum Relation {
    /// The marks include a shifted pattern.
    Cover(Vec<Pattern>),
    /// The marks lie within a shifted pattern.
    Inside(Vec<Pattern>),
    /// x → ux + shift maps the marks to themselves, for one of these u.
    Fixed(Vec<usize>),
    /// x → ux + shift maps the marks to the other points, for one of these u and its inverse.
    Flipped(Vec<(usize, usize)>),
    /// The marks and the other points follow one of these.
    Opposed(Vec<Opposite>),
}

#[derive(PartialEq)]
enum Verdict {
    Fails,
    Open,
    /// It holds wherever the missing marks go.
    Holds,
}

impl Relation {
    /// Judges a witness that was open before the latest mark.
    #[inline]
    fn judge(&self, variant: usize, shift: usize, marks: &Marks) -> Verdict {
        let n = marks.n;
        let after_previous = marks.after_previous();
        let latest = marks.latest();
        let is_open = match self {
            Self::Cover(patterns) => {
                let ahead = patterns[variant].count(shift, latest + 1, n);
                let is_open =
                    ahead <= marks.missing() && patterns[variant].count(shift, after_previous, latest) == 0;
                if is_open && ahead == 0 {
                    return Verdict::Holds;
                }
                is_open
            }
            Self::Inside(patterns) => {
                patterns[variant].count(shift, latest, latest + 1) == 1
                    && patterns[variant].count(shift, latest + 1, n) >= marks.missing()
            }
            Self::Fixed(units) => {
                let mut needed = 0;
                marks.placed.iter().rev().all(|mark| {
                    let image = marks.at((units[variant] * mark + shift) % n);
                    needed += usize::from(image.is_none());
                    image != Some(false) && needed <= marks.missing()
                })
            }
            Self::Flipped(units) => {
                let (unit, inverse) = units[variant];
                let end = if marks.missing() == 0 { n } else { latest + 1 };
                (after_previous..end).all(|point| {
                    let partners = [(unit * point + shift) % n, (point + n - shift) * inverse % n];
                    partners.iter().all(|&partner| marks.at(partner) != Some(marks.is_mark[point]))
                })
            }
            Self::Opposed(opposites) => {
                let end = if marks.missing() == 0 { n } else { latest + 1 };
                (after_previous..end).all(|point| opposites[variant].allows(&marks.is_mark, point))
            }
        };
        if is_open { Verdict::Open } else { Verdict::Fails }
    }
}

#[derive(Clone, Copy)]
struct Witness {
    /// The index of a pattern or a unit in the relation.
    variant: u16,
    shift: u16,
}

pub(super) struct Witnesses {
    relation: Relation,
    /// Those still open come first, so that going back only restores a count.
    all: Vec<Witness>,
    /// After each mark, how many are open; `None` once the filter holds.
    open: Vec<Option<usize>>,
}

impl Witnesses {
    pub(super) fn new(relation: Relation, variants: usize, shifts: &[usize]) -> Self {
        let all = (0..variants).flat_map(|variant| {
            shifts.iter().map(move |&shift| Witness { variant: variant as u16, shift: shift as u16 })
        });
        Self { relation, all: all.collect(), open: Vec::new() }
    }

    /// Drops the witnesses that the latest mark rules out. Returns whether the filter can still hold.
    pub(super) fn narrow(&mut self, marks: &Marks, budget: &mut Budget) -> bool {
        self.open.truncate(marks.placed.len() - 1);
        let open = self.open.last().copied().unwrap_or(Some(self.all.len())).and_then(|before| {
            budget.spend(4 * before);
            let mut open = 0;
            for index in 0..before {
                let Witness { variant, shift } = self.all[index];
                match self.relation.judge(variant.into(), shift.into(), marks) {
                    Verdict::Holds => return None,
                    Verdict::Fails => {}
                    Verdict::Open => {
                        self.all.swap(open, index);
                        open += 1;
                    }
                }
            }
            Some(open)
        });
        self.open.push(open);
        open != Some(0)
    }
}
