//! How a prime form is found by hand, for showing to a learner.

use super::{Form, PcSet};
use crate::group::Group;

/// One rotation of a set or of its inversion.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[doc(hidden)]
pub struct Rotation {
    pub is_inverted: bool,
    /// The notes in ascending order round the clock.
    pub order: Vec<usize>,
    /// The same moved to start on 0.
    pub from_zero: Vec<usize>,
    /// Why it wins or loses.
    pub verdict: String,
    pub wins: bool,
}

/// Compares the rotations as Rahn or Forte does: by the interval from the first note to the
/// last, then to each other note, from the right (Rahn) or from the left (Forte).
pub(crate) fn rotations(set: &PcSet, inversion: bool, form: Form) -> Vec<Rotation> {
    let (n, k) = (set.n(), set.size());
    let best = set.prime(if inversion { &Group::TI } else { &Group::T }, form);
    let mut places: Vec<usize> = (1..k).rev().collect();
    if form == Form::Forte && k > 1 {
        places[1..].reverse();
    }
    let mut has_winner = false;
    let mut rotations = Vec::new();
    for is_inverted in [false, true].into_iter().take(1 + usize::from(inversion)) {
        let mut order = if is_inverted { set.invert() } else { set.clone() }.pcs().to_vec();
        for _ in 0..k {
            let from_zero: Vec<usize> = order.iter().map(|pc| (pc + n - order[0]) % n).collect();
            let lost_at = places.iter().copied().find(|&place| from_zero[place] != best.pcs()[place]);
            let verdict = match lost_at.map(|place| (place + 1, from_zero[place], best.pcs()[place])) {
                Some((note, own, least)) if note == k => format!("spans {own}, wider than {least}"),
                Some((note, own, least)) => format!("as narrow, but note {note} is at {own}, not {least}"),
                None if has_winner => "the same as the winner, by symmetry".into(),
                None if form == Form::Forte => "wins: narrowest, then smallest from the left".into(),
                None => "wins: narrowest, then smallest from the right".into(),
            };
            let wins = lost_at.is_none() && !has_winner;
            has_winner |= wins;
            rotations.push(Rotation { is_inverted, order: order.clone(), from_zero, verdict, wins });
            order.rotate_left(1);
        }
    }
    rotations
}
