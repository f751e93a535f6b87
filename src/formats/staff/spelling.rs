//! Chooses among the names of each note: B♭ or A♯, and in Z22 a lowered E or D♯.
//!
//! A chord reads well when its letters lie close on the chain of fifths, as those of a key do. So each place on
//! the chain is tried as the centre, each note takes its name nearest to that, and the closest cluster wins.

use std::collections::BTreeMap;

use crate::text::notes::{Fifths, Name};

/// An up or a down costs as much as lying three fifths further out.
const UP: i64 = 3;
const MOST_UPS: i64 = 3;
/// A scale of up to seven notes should use no letter twice.
const REPEATED_LETTER: i64 = 2;
/// Past so many notes a set belongs to no key, and has the names of the clock.
const KEYED_NOTES: usize = 9;

/// The name of each pitch class, which is that among `given` if one is. `None` if some note has no plain name.
pub(super) fn names(tuning: Fifths, pcs: &[usize], given: &[Name]) -> Option<BTreeMap<usize, Name>> {
    let options = |&pc: &usize| -> Vec<Name> {
        if let Some(&name) = given.iter().find(|name| tuning.pc(**name) == pc) {
            return vec![name];
        }
        let mut names: Vec<_> = (-8..=12).map(|fifths| tuning.name_on(fifths, pc)).collect();
        // Only a scale that needs each letter once has cause to write B♯ for C.
        let is_plain = |name: &Name| name.sharps() == 0 && name.ups == 0;
        let stays_plain = pcs.len() != 7 && names.iter().any(is_plain);
        names.retain(|name| if stays_plain { is_plain(name) } else { name.ups.abs() <= MOST_UPS });
        names
    };
    let options: Vec<_> = pcs.iter().map(options).collect();
    // Centres are in quarters of a fifth. That of the clock's names lies just below D, the middle of the naturals.
    let around = |centre: i64| {
        // Where a sharp is one step, it serves in place of an up.
        let up = if tuning.sharp() == 1 { 20 } else { UP };
        let cost = |name: &Name| (4 * name.fifths - centre).abs() + 4 * up * name.ups.abs();
        let chosen: Vec<Name> =
            options.iter().map(|names| names.iter().copied().min_by_key(cost)).collect::<Option<_>>()?;
        let repeats =
            |place: usize| chosen[..place].iter().any(|other| other.letter() == chosen[place].letter());
        let repeated = (0..chosen.len()).filter(|&place| chosen.len() <= 7 && repeats(place)).count() as i64;
        let total =
            chosen.iter().map(cost).sum::<i64>() + 4 * REPEATED_LETTER * repeated + (centre - 7).abs() / 2;
        Some((total, chosen))
    };
    let reach = if pcs.len() <= KEYED_NOTES { 8 } else { 0 };
    let (_, best) =
        (-reach..=reach).filter_map(|away| around(7 + 4 * away)).min_by_key(|(total, _)| *total)?;
    // Where a sharp is two steps, a raised E♭ is plainer as a lowered E.
    let plainer = |name: Name| match tuning.sharp() == 2 && name.ups * name.sharps() < 0 {
        true => tuning.name_on(name.fifths + 7 * name.ups.signum(), tuning.pc(name)),
        false => name,
    };
    Some(pcs.iter().copied().zip(best.into_iter().map(plainer)).collect())
}
