//! Counts and samples by formula against the definitions of their conditions.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::*;
use crate::list::{Query, Sample};
use crate::numbers::{integer_partitions, joined};
use crate::orbits::tests::assert_uniform;
use crate::random::Random;

const SYMMETRIES: [&str; 4] =
    ["", "&symmetric=inversion", "&symmetric=transposition", "&symmetric=inversion,transposition"];

fn query(link: &str) -> Query {
    format!("sets?{link}").parse().unwrap()
}

/// Every combination of symmetry and self-complement with each of these other conditions.
fn combinations(others: &[String]) -> Vec<String> {
    let pairs = SYMMETRIES
        .iter()
        .flat_map(|symmetry| ["", "&self-complementary"].map(|halves| format!("{symmetry}{halves}")));
    let all = pairs.flat_map(|pair| others.iter().map(move |other| format!("{pair}{other}")));
    all.filter(|conditions| !conditions.is_empty()).collect()
}

/// The records of a search, by trying its predicates on the whole list.
fn sieved(query: &Query) -> Vec<u64> {
    let all = all_records(&mut *query.subject.listing(), query.extent(), u64::MAX, usize::MAX);
    all.into_iter().filter(|&record| query.conditions.hold_for(&[record])).collect()
}

#[test]
fn formulas_and_pruned_lists_agree_with_the_definitions() {
    for n in [1, 2, 3, 4, 6, 8, 9, 12] {
        let ranges = ["", "1..1", "1..2", "2..2", "1..3", "2..4", "3..99"];
        let mut others: Vec<_> = ranges
            .map(|range| if range.is_empty() { String::new() } else { format!("&step-range={range}") })
            .into();
        let contents = (1..=n).flat_map(|k| integer_partitions(n, k));
        others.extend(contents.map(|steps| format!("&steps={}", joined(steps, ","))));
        others.push(format!("&k={}&step-range=1..3", n.div_ceil(2)));
        for conditions in combinations(&others) {
            for list in ["group=T", "group=TI", "group=T&form=collins", "group=TI&form=collins"] {
                let query = query(&format!("n={n}&{list}{conditions}"));
                let expected = sieved(&query);
                assert_eq!(query.known_count(), Some(expected.len().into()), "{query}");
                assert_eq!(all_records(&mut *query.search(), query.extent(), 300, 3), expected, "{query}");
            }
        }
    }
}

#[test]
fn longer_lists_match_their_formulas_and_the_plain_search() {
    let others = [
        "&k=12",
        "&k=16&step-range=1..2",
        "&k=15&step-range=1..3",
        "&k=12&step-range=1..3",
        "&steps=1,1,1,1,1,1,2,2,3,3,4,4",
    ];
    for conditions in combinations(&others.map(String::from)) {
        for list in ["group=T&form=collins", "group=TI", "group=affine"] {
            // The affine group has no formula, and its steps are not pruned.
            if list == "group=affine" && conditions.contains("step") {
                continue;
            }
            let query = query(&format!("n=24&{list}{conditions}"));
            let [fast, plain] = [query.conditions.clone(), query.conditions.plain()].map(|conditions| {
                all_records(&mut *query.subject.search(conditions), query.extent(), 100_000, 999)
            });
            assert!(
                fast == plain && query.known_count().is_none_or(|count| count == fast.len().into()),
                "{query}"
            );
        }
    }
}

#[test]
fn counts_match_the_published_figures_and_one_another() {
    let count = |link: &str| query(link).known_count().unwrap();
    assert_eq!(count("n=48&k=24&symmetric=inversion"), 2_704_156u32.into());
    assert_eq!(count("n=72&k=22&group=T&step-range=2..6"), 353_616_814_853u64.into());
    for size in ["n=1200&k=600", "n=1155&k=105", "n=360"] {
        let (t, ti) = (count(&format!("{size}&group=T")), count(size));
        assert_eq!(count(&format!("{size}&symmetric=inversion")), &ti * 2u8 - t);
        assert_eq!(count(&format!("{size}&step-range=1..")) + u8::from(size == "n=360"), ti);
    }
    // With a range that excludes nothing, the runs count what de Bruijn's theorem does.
    for group in ["T", "TI"] {
        let link = format!("n=240&group={group}&self-complementary");
        assert_eq!(count(&format!("{link}&step-range=1..")), count(&link));
    }
}

#[test]
fn samples_by_formula_are_uniform() {
    for link in [
        "n=16&k=6&symmetric=inversion",
        "n=12&symmetric=transposition&group=T",
        "n=20&k=8&step-range=2..4",
        "n=14&step-range=2..4&group=T&form=collins",
        "n=12&self-complementary",
        "n=24&self-complementary&symmetric=transposition",
        "n=20&self-complementary&symmetric=inversion&step-range=1..4&group=T",
        "steps=1,1,2,2,3,3",
        "steps=1,1,2,2,3,3,3,3&symmetric=inversion",
        "steps=1,1,1,1,2,2,3,3,3,3&self-complementary",
    ] {
        let query = query(link);
        let listed =
            BTreeSet::from_iter(all_records(&mut *query.search(), query.extent(), u64::MAX, usize::MAX));
        let Some(draw) = query.subject.narrow_sampler(&query.conditions) else {
            assert!(listed.is_empty(), "{link}");
            continue;
        };
        assert_uniform(listed.len(), |index| {
            let record = draw(&mut Random::new(1, index))[0];
            assert!(listed.contains(&record), "{link}");
            record
        });
    }
}

#[test]
fn a_search_too_rare_to_draw_and_too_long_to_list_is_sampled() {
    for link in [
        "n=1200&k=600&self-complementary",
        "n=300&k=100&symmetric=inversion&group=T",
        "n=200&symmetric=transposition",
        "n=500&k=150&step-range=2..4",
        &format!("steps={}1&contains=0,2,4", "2,3,4,".repeat(30)),
    ] {
        let query = query(link).with_sample(Some(Sample::uniform(3, 1)));
        let sets: BTreeSet<_> = query.iter::<PcSet>().unwrap().map(|set| Form::Rahn.encode(&set)).collect();
        assert!(sets.len() == 3 && sets.iter().all(|record| query.conditions.hold_for(record)), "{link}");
    }
}

#[test]
fn a_list_costs_by_what_it_outputs() {
    for link in [
        "n=60&k=8&symmetric=inversion",
        "n=32&k=16&symmetric=inversion&form=collins",
        "n=90&k=45&symmetric=inversion,transposition&step-range=1..2",
        "n=48&k=24&symmetric=inversion,transposition",
        "n=57&k=27&symmetric=transposition",
        "n=101&k=53&step-range=1..2",
        "n=100&k=54&step-range=1..2&symmetric=inversion",
        "n=64&self-complementary&symmetric=inversion",
        "n=30&self-complementary",
        "steps=1,1,1,1,1,1,1,1,2,2,2,2,2,2,3,3,3,3,4,4,5&symmetric=inversion",
    ] {
        let query = query(link);
        let mut budget = Budget::new(2_000_000_000, usize::MAX);
        let mut records = Vec::new();
        query.search().run(&Span::up_to(query.extent()), &mut budget, &mut records);
        let classes = records.len() / query.stride();
        assert_eq!(query.known_count(), Some(BigUint::from(classes)), "{link}");
        assert!(budget.spent() < 20_000 * (classes as u64 + 100), "{link}: {} for {classes}", budget.spent());
    }
}
