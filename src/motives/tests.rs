use std::collections::{BTreeSet, HashSet};

use num_bigint::BigUint;

use super::object::on_pairs;
use super::*;
use crate::group::census::Census;
use crate::group::permutation::Permutation;
use crate::group::tests::{closure, walked_index};
use crate::orbits::tests::{all_records, assert_uniform};
use crate::properties::check;
use crate::random::Random;

fn motives(m: usize, n: usize, k: usize) -> Motives {
    Motives::new(m, n).unwrap().of_size(k).unwrap()
}

fn numbers<const N: usize>(numbers: [u64; N]) -> Vec<BigUint> {
    numbers.map(BigUint::from).to_vec()
}

/// Every bijection (i, j) → i·e + j·f + b that respects addition.
fn affine_maps(m: usize, n: usize) -> HashSet<Permutation> {
    let pairs = || (0..m * n).map(|cell| (cell % m, cell / m));
    let of_order = |order: usize| {
        pairs().filter(move |(i, j)| (i * order).is_multiple_of(m) && (j * order).is_multiple_of(n))
    };
    let linear = of_order(m).flat_map(|e| of_order(n).map(move |f| (e, f)));
    let maps = linear.flat_map(|(e, f)| {
        pairs().map(move |b| on_pairs(m, n, |i, j| (i * e.0 + j * f.0 + b.0, i * e.1 + j * f.1 + b.1)))
    });
    maps.filter(|map| map.images().collect::<BTreeSet<_>>().len() == m * n).collect()
}

#[test]
fn the_group_is_every_automorphism_and_translation() {
    for (m, n) in (1..=8).flat_map(|m| (1..=6).map(move |n| (m, n))).chain([(4, 12), (3, 9)]) {
        let all = affine_maps(m, n);
        let grid = Motives::new(m, n).unwrap();
        assert_eq!(grid.cycle_index(), walked_index(&all), "{m} × {n}");
        check(1, proptest::collection::vec(proptest::bool::weighted(0.33), m * n), |is_note| {
            let cells: Vec<_> = (0..m * n).filter(|&cell| is_note[cell]).collect();
            let sorted = |map: &Permutation| cells.iter().map(|&cell| map.of(cell)).collect::<BTreeSet<_>>();
            let images: BTreeSet<_> = all.iter().map(sorted).collect();
            let record = |cells: Vec<usize>| {
                grid.encode(&cells.iter().map(|cell| (cell % m, cell / m)).collect::<Vec<_>>())
            };
            let first = record(images.first().unwrap().iter().copied().collect());
            assert_eq!(grid.classify(&record(cells.clone())), (first, images.len().into()), "{m} × {n}");
        });
    }
}

#[test]
fn counts_match_the_paper() {
    let index = Motives::new(12, 12).unwrap().cycle_index();
    assert_eq!((index.order(), index.terms().count()), (663_552u32.into(), 76));
    let published = [
        1,
        1,
        5,
        26,
        216,
        2024,
        27_806,
        417_209,
        6_345_735,
        90_590_713,
        1_190_322_956,
        14_303_835_837,
        157_430_569_051,
    ];
    assert_eq!(index.subsets()[..13], numbers(published));
    assert_eq!(index.subsets().iter().sum::<BigUint>().to_string(), "33608135013344714280178360727460692224");
    let index = Motives::new(4, 12).unwrap().cycle_index();
    assert_eq!(
        (index.order(), index.subsets_up_to(6)),
        (9216u32.into(), numbers([1, 1, 5, 19, 100, 438, 2295]))
    );

    assert_eq!(Voices::new(12, 1).unwrap().cycle_index().order(), 6912u32.into());
    let counts: Vec<_> = (1..=7).map(|length| Voices::new(12, length).unwrap().count()).collect();
    assert_eq!(counts, numbers([1, 18, 179, 11_177, 999_882, 112_506_578, 13_532_154_277]));
}

#[test]
fn the_product_over_primes_agrees_with_the_whole_group_at_24() {
    let grid = Motives::new(24, 24).unwrap();
    assert_eq!(grid.cycle_index(), Census::of_small_chain(grid.chain()).index());
    assert_eq!(grid.cycle_index().order(), (576u32 * 1536 * 48).into());
}

#[test]
fn example_4_4() {
    let grid = Motives::new(3, 3).unwrap();
    let listed: BTreeSet<_> = grid.iter().map(|notes| grid.encode(&notes)[0]).collect();
    let others = [0b111110100, 0b111100100, 0b110100000, 0b110110000];
    assert_eq!(listed, (0..=9).map(|ones| 511 >> (9 - ones) << (9 - ones)).chain(others).collect());
}

#[test]
fn listed_motives_equal_counted() {
    let whole =
        [(1, 1), (1, 7), (2, 4), (4, 4), (3, 6), (2, 8), (5, 5)].map(|(m, n)| Motives::new(m, n).unwrap());
    for grid in whole.into_iter().chain([
        motives(12, 12, 6),
        motives(4, 12, 6),
        motives(8, 8, 62),
        motives(32, 32, 2),
    ]) {
        let records = all_records(&mut *grid.listing(), grid.extent(), 20_000, 50);
        assert_eq!(grid.count(), (records.len() / grid.stride()).into(), "{grid:?}");
        assert!(records.chunks(grid.stride()).step_by(7).all(|record| grid.classify(record).0 == record));
    }
}

#[test]
fn listed_passages_equal_counted_and_their_classes_cover_all() {
    for (n, length) in (1..=6).flat_map(|n| (1..=5).map(move |length| (n, length))).chain([(2, 9), (12, 4)]) {
        let voices = Voices::new(n, length).unwrap();
        let listed: Vec<_> = voices.iter().collect();
        assert!(listed.is_sorted() && voices.count() == listed.len().into(), "{voices:?}");
        let size = |passage: &Vec<Pair>| {
            Some(voices.classify(passage)).filter(|(least, _)| least == passage).unwrap().1
        };
        assert_eq!(listed.iter().map(size).sum::<BigUint>(), BigUint::from(n * n).pow(length as u32));
    }
    assert_eq!(
        Voices::new(12, 1).unwrap().cycle_index(),
        walked_index(&closure(&voices::generators(12, 12)))
    );
}

#[test]
fn samples_are_uniform_over_classes() {
    let check = |count: BigUint, draw: crate::orbits::sampling::Sampler| {
        assert_uniform(count.try_into().unwrap(), |index| draw(&mut Random::new(7, index)));
    };
    for grid in [Motives::new(4, 4).unwrap(), motives(12, 12, 3), motives(4, 6, 4)] {
        check(grid.count(), grid.sampler());
    }
    for voices in [Voices::new(12, 2).unwrap(), Voices::new(4, 4).unwrap()] {
        check(voices.count(), voices.sampler());
    }
}
