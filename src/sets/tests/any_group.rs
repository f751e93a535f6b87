use std::collections::BTreeMap;

use super::filters::{Filter, found_notes};
use super::*;
use crate::group::tests::small_groups;
use crate::orbits::tests::assert_uniform;
use crate::random::Random;
use crate::sets::generators::reference::Algorithm;
use crate::sets::structures::interval_structures;

#[test]
fn chosen_groups_agree_with_brute_force() {
    for (n, text) in [(12, "T3,I"), (12, "T,M5"), (13, "T,M3"), (12, "T2,M5"), (12, "T,I"), (9, "()")] {
        check(1, (any::<Index>(), sets_of_size(n, 2)), |(class, part)| {
            assert_agrees_with_brute_force(Group::parse(text, n).unwrap(), class, part);
        });
    }
}

#[test]
fn any_group_agrees_with_brute_force() {
    let cases = small_groups(10)
        .prop_flat_map(|group| (sets_of_size(group.degree(), 2), any::<Index>(), Just(group)));
    check(60, cases, |(part, class, group)| {
        assert_agrees_with_brute_force(Group::Generated(group), class, part)
    });
}

/// Checks the whole list, the members of one `class`, and the search for the classes that contain `part`.
fn assert_agrees_with_brute_force(group: Group, class: Index, part: PcSet) {
    let n = part.n();
    let orbits = all_orbits(n, &group);
    for &form in forms(&group) {
        let all = SetClasses::new(n, group.clone()).unwrap().in_form(form).unwrap();
        assert_eq!(
            (listed(&all), all.count()),
            (expected(orbits.iter(), form), orbits.len().into()),
            "{all:?}"
        );
        assert_eq!(records(&all, 1, 1), records(&all, u64::MAX, usize::MAX));
        for algorithm in [Algorithm::Naive, Algorithm::Orderly, Algorithm::Stack] {
            let mut found = Vec::new();
            algorithm.run(&all, |set| {
                found.push(set.pcs().to_vec());
                std::ops::ControlFlow::Continue(())
            });
            found.sort();
            let mut wanted = listed(&all);
            wanted.sort();
            assert_eq!(found, wanted, "{algorithm:?} {all:?}");
        }
    }
    let members = class.get(&orbits);
    let one = set(n, &members[members.len() / 2]);
    assert_eq!(one.class_size(&group), members.len().into());
    let mut made: Vec<_> = one.members(&group).map(|member| member.pcs().to_vec()).collect();
    made.sort();
    assert_eq!(made, *members);

    let holds =
        |members: &&Vec<Vec<usize>>| members.iter().any(|pcs| part.pcs().iter().all(|pc| pcs.contains(pc)));
    let search = SetClasses::new(n, group)
        .unwrap()
        .filtered(Filter { contains: Some(part.clone()), ..Filter::default() });
    assert_eq!(found_notes(&search.unwrap()), expected(orbits.iter().filter(holds), Form::Rahn));
}

#[test]
fn listed_equals_counted_for_generators_in_large_n() {
    for (n, k, text) in
        [(31, 7, "T,M2"), (72, 4, "T,M5"), (72, 4, "T2,I"), (130, 127, "T2"), (40, 20, "T,(0 1)")]
    {
        for form in [Form::Rahn, Form::Collins] {
            let classes = classes(n, k, &Group::parse(text, n).unwrap(), form);
            assert_eq!(classes.count(), classes.iter().count().into(), "{classes:?}");
        }
    }
}

/// Most of these classes are symmetric, so the class of a random set would be far from uniform.
#[test]
fn samples_are_uniform_over_classes() {
    for (n, k, text) in [
        (12, Some(6), "affine"),
        (8, None, "TI"),
        (12, Some(4), "T"),
        (8, Some(4), "(0 1 2 3),(0 1),T4"),
        (6, None, "T,(0 1)"),
    ] {
        let classes = SetClasses { k, ..SetClasses::new(n, Group::parse(text, n).unwrap()).unwrap() };
        let draw = classes.sampler();
        assert_uniform(classes.iter().count(), |index| draw(&mut Random::new(3, index)));
    }
}

#[test]
fn interval_structures_count_the_chords_with_those_steps() {
    let printed = "y1^2*y10 + y1*y2*y9 + y1*y3*y8 + y1*y4*y7 + y1*y5*y6 + y2^2*y8 + y2*y3*y7 + y2*y4*y6 + y2*y5^2 + y3^2*y6 + y3*y4*y5 + y4^3";
    assert_eq!(interval_structures(12, 3, &Group::TI).unwrap().to_string(), printed);
    for (k, group) in (1..=14).flat_map(|k| [(k, Group::T), (k, Group::TI)]) {
        let mut tally = BTreeMap::<_, num_bigint::BigUint>::new();
        for class in classes(14, k, &group, Form::Rahn).iter() {
            *tally
                .entry(crate::group::cycle_index::CycleType::of_lengths(&class.steps()).cycles().to_vec())
                .or_default() += 1u8;
        }
        let terms = interval_structures(14, k, &group).unwrap().terms;
        assert_eq!(tally, terms.into_iter().map(|(coefficient, powers)| (powers, coefficient)).collect());
    }
}
