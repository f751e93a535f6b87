//! Chains, censuses and cycle indices against a walk through the whole group.

use std::collections::HashSet;

use num_bigint::BigUint;
use proptest::prelude::*;

use super::permutation::Permutation;
use super::*;
use crate::numbers::{factorial, joined};
use crate::properties::check;
use crate::random::Random;

/// Every product of the generators.
pub(crate) fn closure(generators: &[Permutation]) -> HashSet<Permutation> {
    let mut elements = HashSet::new();
    let mut fresh = vec![Permutation::identity(generators[0].degree())];
    while let Some(element) = fresh.pop() {
        if elements.insert(element.clone()) {
            fresh.extend(generators.iter().map(|generator| element.then(generator)));
        }
    }
    elements
}

fn maps(group: &PermutationGroup) -> Vec<Permutation> {
    group.generators().iter().map(|(_, map)| map.clone()).collect()
}

pub(crate) fn elements(group: &PermutationGroup) -> HashSet<Permutation> {
    closure(&maps(group))
}

pub(crate) fn walked_index(elements: &HashSet<Permutation>) -> CycleIndex {
    elements.iter().map(|element| (element.cycle_type(), 1u8)).collect()
}

/// The points below `n` in any order.
fn orders(n: usize) -> impl Strategy<Value = Vec<usize>> {
    Just(Vec::from_iter(0..n)).prop_shuffle()
}

/// Groups of at most 6,000 elements on up to `most` points, from generators of few short cycles.
pub(crate) fn small_groups(most: usize) -> impl Strategy<Value = PermutationGroup> {
    let on_points = |n| {
        let generator = (orders(n), 2..=4usize, 1..=5usize).prop_map(|(points, length, many)| {
            points
                .chunks(length)
                .take(many)
                .map(|cycle| format!("({})", joined(cycle, " ")))
                .collect::<String>()
        });
        prop::collection::vec(generator, 1..=3)
            .prop_map(move |generators| PermutationGroup::parse(n, &joined(generators, ",")).unwrap())
    };
    (2..=most).prop_flat_map(on_points).prop_filter("too large", |group| group.order() <= 6000u32.into())
}

#[test]
fn random_groups_agree_with_their_closure() {
    let with_orders =
        |group: PermutationGroup| (prop::collection::vec(orders(group.degree()), 12), Just(group));
    check(300, small_groups(12).prop_flat_map(with_orders), |(orders, group)| {
        let all = elements(&group);
        let n = group.degree();
        assert_eq!(group.order(), all.len().into(), "{group:?}");
        assert_eq!(*group.index().unwrap(), walked_index(&all), "{group:?}");
        assert_eq!(group.mirrored_chain().order(), group.order());
        let chain = group.chain();
        let mut random = Random::new(1, 0);
        let census = census::Census::of_chain(chain.clone(), u64::MAX).unwrap();
        assert_eq!(census.index(), walked_index(&all));
        for (cycle_type, _) in census.index().terms() {
            let drawn = census.draw(cycle_type, &mut random);
            assert!(all.contains(&drawn) && drawn.cycle_type() == *cycle_type);
        }
        for images in orders {
            assert_eq!(group.contains(&images), all.contains(&Permutation::new(n, |x| images[x])));
        }
    });
}

#[test]
fn the_proof_completes_a_chain_that_chance_left_short() {
    check(100, small_groups(10), |group| {
        let mut chain = sims::SimsChain::of_generators_alone(group.degree(), &maps(&group));
        chain.prove();
        assert_eq!(chain.order(), elements(&group).len().into());
    });
}

#[test]
fn random_elements_are_uniform() {
    let group = PermutationGroup::parse(4, "(0 1 2),(1 2 3)").unwrap();
    crate::orbits::tests::assert_uniform(12, |seed| group.random_element(seed));
}

#[test]
fn the_mathieu_group_is_counted_without_a_walk() {
    let generators = format!(
        "({}),(2 16 9 6 8)(3 12 13 18 4)(7 17 10 11 22)(14 19 21 20 15),\
        (0 23)(1 22)(2 11)(3 15)(4 17)(5 9)(6 19)(7 13)(8 20)(10 16)(12 21)(14 18)",
        joined(0..23, " ")
    );
    let index = Group::parse(&generators, 24).unwrap().cycle_index(24).unwrap();
    // Conway's diagram of the subsets of the Golay code's points has 49 orbits.
    assert_eq!((index.order(), index.functions(2)), (244_823_040u32.into(), 49u8.into()));
}

#[test]
fn a_group_too_large_is_refused_with_its_order() {
    let all = format!("({}),(0 1)", joined(0..256, " "));
    let flips = joined((0..40).map(|pair| format!("({} {})", 2 * pair, 2 * pair + 1)), ",");
    for (n, text, order) in [(256, all, factorial(256)), (80, flips, BigUint::from(1u8) << 40u8)] {
        let message = Group::parse(&text, n).unwrap_err().to_string();
        assert!(message.replace(',', "").contains(&format!("order {order} ")), "{message}");
    }
}

#[test]
fn generators_are_read_in_every_spelling() {
    let read = |text: &str| {
        Group::parse(text, 12)
            .map_or_else(|error| error.to_string(), |group| format!("{group} {}", group.order(12)))
    };
    for (text, expected) in [
        ("t3, i", "T3,I 8"),
        ("T,M5", "T,M5 24"),
        ("TI;M5", "T,I,M5 48"),
        ("⟨T5I⟩", "T5I 2"),
        ("(0,1,2) (3 4),(0 3)", "(0 1 2)(3 4),(0 3) 120"),
        ("()", "() 1"),
    ] {
        assert_eq!(read(text), expected);
    }
    assert_eq!(
        elements(&PermutationGroup::parse(12, "T5I").unwrap()),
        elements(&PermutationGroup::parse(12, "I5").unwrap())
    );
    for (text, cause) in [
        ("M4", "no permutation"),
        ("(0 12)", "\"12\""),
        ("(0 1)(1 2)", "twice"),
        ("(0 1", "not closed"),
        ("T,é", "\"é\""),
        (" ", "no group"),
    ] {
        assert!(read(text).contains(cause), "{}", read(text));
    }
    assert!(Group::parse("T3", 257).unwrap_err().to_string().contains("limit of 256"));
}

#[test]
fn formulas_agree_with_a_walk_through_the_group() {
    for n in 1..=72 {
        for group in [Group::T, Group::TI, Group::Affine] {
            let maps = group.multipliers(n).unwrap().into_iter().flat_map(|u| (0..n).map(move |t| (u, t)));
            let walked = walked_index(&maps.map(|(u, t)| Permutation::new(n, |x| (u * x + t) % n)).collect());
            assert_eq!(
                (group.index(n), group.census(n).index()),
                (walked.clone(), walked),
                "{group} on Z{n}"
            );
        }
    }
    let walked = |n, text| walked_index(&elements(&PermutationGroup::parse(n, text).unwrap()));
    let symmetric = |n| CycleIndex::symmetric(n).unwrap();
    assert_eq!(symmetric(7), walked(7, "T,(0 1)"));
    assert_eq!(symmetric(3).wreath(&symmetric(2)), walked(6, "(0 1),(0 2 4)(1 3 5),(0 2)(1 3)"));
    assert_eq!(CycleIndex::cyclic(2).wreath(&CycleIndex::cyclic(4)), walked(8, "(0 1 2 3),T4"));
    assert_eq!(CycleIndex::cyclic(2).times(&symmetric(3)), walked(6, "T3,(0 1)(3 4),(0 1 2)(3 4 5)"));
}
