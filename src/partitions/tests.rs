//! Partitions and mosaics against brute force and the papers' tables.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;
use proptest::prelude::*;

use super::shape::Shape;
use super::*;
use crate::group::Group;
use crate::group::tests::small_groups;
use crate::numbers::joined;
use crate::orbits::tests::assert_uniform;
use crate::properties::{below, check};
use crate::random::Random;

const GROUPS: [Group; 3] = [Group::T, Group::TI, Group::Affine];

/// Every growth string, straight from Lemma 1.1.
fn strings(n: usize) -> Vec<Vec<usize>> {
    let longer = |string: &Vec<usize>| {
        (0..=string.iter().max().map_or(0, |most| most + 1))
            .map(|block| [&string[..], &[block]].concat())
            .collect::<Vec<_>>()
    };
    (0..n).fold(vec![Vec::new()], |strings, _| strings.iter().flat_map(longer).collect())
}

#[test]
fn orlovs_tables() {
    let table =
        "abcd abc|d abd|c ab|cd ab|c|d acd|b ac|bd ac|b|d ad|bc a|bcd a|bc|d ad|b|c a|bd|c a|b|cd a|b|c|d";
    let written = Partition::all_of(&['a', 'b', 'c', 'd'])
        .map(|blocks| joined(blocks.iter().map(|block| joined(block, "")), "|"));
    assert_eq!(joined(written, " "), table);
    assert_eq!(Partition::all_of::<u8>(&[]).count(), 1);
    assert_eq!(
        stirling_rows().nth(10).unwrap(),
        [0u16, 1, 511, 9330, 34_105, 42_525, 22_827, 5880, 750, 45, 1].map(BigUint::from)
    );
    assert_eq!(Partitions::new(14).unwrap().count(), 190_899_322u32.into());
    let example = Partition::from_blocks(&[vec![4, 2], vec![0, 1], vec![6, 5, 3]]).unwrap();
    assert_eq!(
        (example.growth(), &example.maxima()[..], example.size()),
        (&[0, 0, 1, 2, 1, 2, 2][..], &[0, 0, 1, 2, 2, 2, 2][..], 3)
    );
}

#[test]
fn steps_and_ranks_follow_the_order_of_the_strings() {
    for (n, size) in (1..=8).flat_map(|n| (1..=n).map(Some).chain([None]).map(move |size| (n, size))) {
        let all: Vec<_> = strings(n)
            .into_iter()
            .map(Partition::known)
            .filter(|one| size.is_none_or(|size| one.size() == size))
            .collect();
        let ends = size.map_or([Partition::first(n), Partition::last(n)], |size| {
            [Partition::first_of_size, Partition::last_of_size].map(|end| end(n, size).unwrap())
        });
        for (is_reversed, mut partition) in [false, true].into_iter().zip(ends) {
            let list = Partitions { n, size, is_reversed };
            assert_eq!(list.count(), all.len().into());
            for place in 0..all.len() {
                let expected = &all[if is_reversed { all.len() - 1 - place } else { place }];
                assert_eq!((&partition, partition.maxima()), (expected, expected.maxima()));
                assert!(
                    place % 7 > 0
                        || (list.rank(expected), list.unrank(&place.into()))
                            == (Ok(place.into()), Ok(expected.clone()))
                );
                assert_eq!(list.step(&mut partition, true), place + 1 < all.len());
            }
        }
    }
}

#[test]
fn directions_and_kinds_of_step_mix_freely() {
    let moves = prop::collection::vec((prop::bool::weighted(0.875), any::<bool>()), 150);
    for (n, size) in [(5, 3), (9, 8), (64, 2), (64, 20), (64, 62)] {
        let start = Partitions { n, size: Some(size), is_reversed: false };
        check(1, (below(start.count()), &moves), |(rank, moves)| {
            let mut partition = start.unrank(&rank).unwrap();
            for (keeps_size, is_forward) in moves {
                let list = Partitions { size: keeps_size.then(|| partition.size()), ..start };
                let before = list.rank(&partition).unwrap();
                if list.step(&mut partition, is_forward) {
                    assert_eq!(
                        Ok(partition.clone()),
                        list.unrank(&if is_forward { before + 1u8 } else { before - 1u8 })
                    );
                    assert_eq!(partition.maxima(), Partition::known(partition.growth().to_vec()).maxima());
                }
            }
        });
    }
}

#[test]
fn mosaics_agree_with_brute_force() {
    for group in GROUPS {
        (1..=7).for_each(|n| assert_agrees_with_brute_force(n, group.clone()));
    }
    check(40, small_groups(7), |group| {
        assert_agrees_with_brute_force(group.degree(), Group::Generated(group))
    });
}

fn assert_agrees_with_brute_force(n: usize, group: Group) {
    let mosaics = Mosaics::new(n, group.clone()).unwrap();
    let elements = group.elements(n);
    assert_eq!(group.order(n), elements.iter().collect::<std::collections::HashSet<_>>().len().into());
    let mut seen = BTreeSet::new();
    let mut expected = Vec::new();
    for string in strings(n) {
        if !seen.contains(&string) {
            let members: BTreeSet<_> = elements
                .iter()
                .map(|g| Partition::from_labels(g.images().map(|x| string[x])).growth().to_vec())
                .collect();
            let member = Partition::known(members.last().unwrap().clone());
            let (least, symmetries) = (mosaics.least_image(&member), mosaics.symmetries(&member));
            assert_eq!((least.growth(), symmetries.len() * members.len()), (&string[..], elements.len()));
            expected.push(least);
            seen.extend(members);
        }
    }
    assert_eq!(
        (mosaics.count(), mosaics.iter().unwrap().collect::<Vec<_>>()),
        (expected.len().into(), expected),
        "{mosaics:?}"
    );
}

#[test]
fn listed_equals_counted_for_every_size_and_type() {
    for group in GROUPS {
        (1..=10).chain([12]).for_each(|n| assert_listed_is_counted(n, group.clone()));
    }
    check(15, small_groups(10), |group| assert_listed_is_counted(group.degree(), Group::Generated(group)));
}

fn assert_listed_is_counted(n: usize, group: Group) {
    let all = Mosaics::new(n, group).unwrap();
    let mut tally = BTreeMap::<_, BigUint>::new();
    all.iter().unwrap().for_each(|mosaic| *tally.entry(mosaic.block_type()).or_default() += 1u8);
    assert_eq!(all.counts_by_type().unwrap().into_iter().collect::<BTreeMap<_, _>>(), tally, "{all:?}");
    for shape in tally.into_keys().map(Shape::Type).chain((1..=n).map(Shape::Blocks)).chain([Shape::Any]) {
        let some = Mosaics { shape, ..all.clone() };
        let listed = BigUint::from(some.iter().unwrap().count());
        assert_eq!(
            (some.count_by_theorem(), some.count_by_fixed_points()),
            (Ok(listed.clone()), listed),
            "{some:?}"
        );
    }
}

#[test]
fn fripertingers_table() {
    let table: [[u32; 12]; 3] = [
        [1, 179, 7254, 51_075, 115_100, 110_462, 52_376, 13_299, 1873, 147, 6, 1],
        [1, 121, 3838, 26_148, 58_400, 56_079, 26_696, 6907, 1014, 96, 6, 1],
        [1, 87, 2155, 13_730, 30_121, 28_867, 13_835, 3667, 571, 63, 5, 1],
    ];
    for ((group, row), (total, tropes)) in
        GROUPS.into_iter().zip(table).zip([(351_773u32, 44u8), (179_307, 35), (93_103, 26)])
    {
        let all = Mosaics::new(12, group).unwrap();
        assert_eq!(
            std::array::from_fn(|index| all.clone().of_size(index + 1).unwrap().count()),
            row.map(BigUint::from)
        );
        assert_eq!(
            (all.count(), all.counts_by_type().unwrap().len(), all.of_type(&[6, 6]).unwrap().count()),
            (total.into(), 77, tropes.into())
        );
    }
    let large = Mosaics::new(24, Group::Affine).unwrap();
    assert_eq!(large.count_by_theorem(), Ok(large.count_by_fixed_points()));
    let wide = Mosaics::new(20, Group::Affine).unwrap().of_size(2).unwrap();
    assert_eq!(wide.count(), wide.iter().unwrap().count().into());
}

#[test]
fn samples_are_uniform_over_mosaics() {
    for (n, text, shape) in [
        (6, "TI", Shape::Any),
        (8, "affine", Shape::Blocks(6)),
        (12, "T", Shape::Type(vec![6, 6])),
        (8, "(0 1 2 3),T4", Shape::Type(vec![2; 4])),
    ] {
        let mosaics = Mosaics { n, group: Group::parse(text, n).unwrap(), shape };
        let draw = mosaics.sampler();
        assert_uniform(mosaics.iter().unwrap().count(), |index| draw(&mut Random::new(8, index)));
    }
}

#[test]
fn mosaics_are_the_same_in_slices_of_any_size() {
    use crate::orbits::listing::{Budget, Span};
    for (n, blocks) in [(10, None), (13, Some(2)), (18, Some(17)), (64, Some(63))] {
        let all = Mosaics::new(n, Group::TI).unwrap();
        let mosaics = blocks.map_or(all.clone(), |blocks| all.of_size(blocks).unwrap());
        let sequences = crate::orbits::tree::Sequences::of_rows(n);
        let mut listing = mosaics.listing(None);
        let whole: Vec<_> = mosaics.iter().unwrap().collect();
        assert_eq!(mosaics.count(), whole.len().into());
        assert!(whole.iter().all(|mosaic| mosaics.representative(mosaic).as_ref() == Ok(mosaic)));
        for part in whole.windows(8).step_by(5) {
            let [from, to] = [0, 7].map(|at| sequences.position(part[at].growth()));
            let mut records = Vec::new();
            listing.run(&Span { from, to }, &mut Budget::new(u64::MAX, usize::MAX), &mut records);
            let listed = records.chunks(sequences.stride()).map(|record| sequences.unpack(record));
            assert!(listed.eq(part[..7].iter().map(Partition::growth)), "n = {n}");
        }
    }
}
