//! Counting, listing and sampling against each other and against brute force, in random groups.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;

use super::listing::{Budget, Listing, Span};
use super::maximum::MaximumTest;
use crate::group::tests::{elements, small_groups};
use crate::group::{Group, PermutationGroup};
use crate::properties::check;

/// Draws a hundred times as often as there are `classes`, and applies a chi-squared test. The bound
/// is four standard deviations above the mean.
pub(crate) fn assert_uniform<T: Ord>(classes: usize, mut draw: impl FnMut(u64) -> T) {
    let mut tally = BTreeMap::<T, f64>::new();
    (0..100 * classes as u64).for_each(|index| *tally.entry(draw(index)).or_default() += 1.0);
    assert_eq!(tally.len(), classes);
    let chi_squared = tally.values().map(|seen| (seen - 100.0).powi(2) / 100.0).sum::<f64>();
    let freedom = classes as f64 - 1.0;
    assert!(
        chi_squared <= freedom + 4.0 * (2.0 * freedom).sqrt(),
        "χ² = {chi_squared} for {classes} classes"
    );
}

/// All records of a listing, made in slices of the given budget.
pub(crate) fn all_records(listing: &mut dyn Listing, extent: BigUint, work: u64, words: usize) -> Vec<u64> {
    let mut span = Span::up_to(extent);
    let mut all = Vec::new();
    while !span.is_empty() {
        let mut slice = Vec::new();
        let stop = listing.run(&span, &mut Budget::new(work, words), &mut slice);
        assert!(span.from < stop && stop <= span.to, "no progress at {stop}");
        span.from = stop;
        all.extend(slice);
    }
    all
}

/// The images of every word over `colours`, by greatest image.
fn orbits(group: &PermutationGroup, colours: usize) -> BTreeMap<Vec<u16>, BTreeSet<Vec<u16>>> {
    let n = group.degree();
    let all = elements(group);
    let mut orbits = BTreeMap::new();
    let mut seen = BTreeSet::new();
    for number in (0..colours.pow(n as u32)).rev() {
        let word: Vec<_> =
            (0..n).rev().map(|place| (number / colours.pow(place as u32) % colours) as u16).collect();
        if !seen.contains(&word) {
            let images: BTreeSet<Vec<_>> =
                all.iter().map(|element| element.images().map(|x| word[x]).collect()).collect();
            seen.extend(images.iter().cloned());
            orbits.insert(word, images);
        }
    }
    orbits
}

#[test]
fn functions_are_listed_counted_and_reduced_as_brute_force_has_them() {
    check(120, (small_groups(7), 2..=4usize), |(group, colours)| {
        let orbits = orbits(&group, colours);
        let n = group.degree();
        assert!(group.transversal(colours as u16).unwrap().eq(orbits.keys().rev().cloned()), "{group:?}");
        let mut test = MaximumTest::new(group.chain());
        for (greatest, members) in &orbits {
            assert_eq!(
                test.greatest(members.first().unwrap()),
                (greatest.clone(), members.len().into()),
                "{group:?}"
            );
        }

        let index = Group::Generated(group).cycle_index(n).unwrap();
        assert_eq!(index.functions(colours), orbits.len().into());
        let content = |word: &[u16]| {
            (0..colours as u16)
                .map(|colour| word.iter().filter(|&&own| own == colour).count())
                .collect::<Vec<_>>()
        };
        let some = content(orbits.keys().nth(orbits.len() / 2).unwrap());
        assert_eq!(
            index.functions_with_content(&some),
            orbits.keys().filter(|word| content(word) == some).count().into()
        );
        let shifted = |word: &[u16], by: u16| {
            word.iter().map(|colour| (colour + by) % colours as u16).collect::<Vec<_>>()
        };
        let invariant = orbits.iter().filter(|(word, members)| members.contains(&shifted(word, 1))).count();
        assert_eq!(index.functions_invariant_under(&[colours as u16]), invariant.into());
        let merged: BTreeSet<_> = orbits
            .keys()
            .map(|word| (0..colours as u16).map(|by| test.greatest(&shifted(word, by)).0).max())
            .collect();
        assert_eq!(index.functions_into(&Group::T.cycle_index(colours).unwrap()), merged.len().into());
    });
}
