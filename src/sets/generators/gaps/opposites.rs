//! The ways in which a set can be its own complement under T or TI, each with all the symmetry that is asked for.
//!
//! Were complement and symmetry judged apart, half the circle would be free for both, though together they leave
//! only a quarter free.
//!
//! ```text
//! 110 001 110 001    a period of 3 that flips
//! 1101 0100          the axis 7, flipped: point x is the opposite of point 7 − x
//! ```

use crate::numbers::prime_powers;
use crate::sets::generators::pruning::Pruning;

#[derive(Clone, Copy)]
pub(super) struct Opposite {
    period: usize,
    /// Whether each period is the complement of the one before.
    period_flips: bool,
    /// The sum of two mirrored points, and whether one is the opposite of the other.
    axis: Option<(usize, bool)>,
}

impl Opposite {
    /// A set that meets the conditions has one of these.
    pub(super) fn all(n: usize, has_inversions: bool, pruning: &Pruning) -> Vec<Self> {
        let mut all = Vec::new();
        let fits =
            |period: &usize| n.is_multiple_of(2 * period) && (!pruning.transposition || 2 * period < n);
        for period in (1..n).filter(fits) {
            let flipping = |axis| Self { period, period_flips: true, axis };
            match pruning.inversion {
                true => all.extend(
                    (0..period).flat_map(|sum| [false, true].map(|flips| flipping(Some((sum, flips))))),
                ),
                false => all.push(flipping(None)),
            }
        }
        // The inversion of a mirror-symmetric set is a transposition, and those are covered.
        if has_inversions && !pruning.inversion {
            let shorter = prime_powers(n).into_iter().map(|(prime, _)| n / prime).collect();
            for period in if pruning.transposition { shorter } else { vec![n] } {
                let sums = (1..period).step_by(2).filter(|_| period.is_multiple_of(2));
                all.extend(sums.map(|sum| Self { period, period_flips: false, axis: Some((sum, true)) }));
            }
        }
        all
    }

    /// Whether a point agrees with those before it.
    #[inline]
    pub(super) fn allows(self, is_mark: &[bool], point: usize) -> bool {
        let (partner, flips) = match self.axis {
            _ if point >= self.period => (point - self.period, self.period_flips),
            Some((sum, flips)) if point <= sum => (sum - point, flips),
            Some((sum, flips)) => (sum + self.period - point, flips != self.period_flips),
            None => return true,
        };
        partner > point || is_mark[point] == (is_mark[partner] != flips)
    }
}
