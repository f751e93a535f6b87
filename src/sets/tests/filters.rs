use std::collections::{BTreeMap, HashMap};

use super::*;
use crate::list::Query;
use crate::numbers::joined;

/// The conditions of a search, in a form that the definitions below can read.
#[derive(Clone, Debug, Default)]
pub(super) struct Filter {
    pub contains: Option<PcSet>,
    pub within: Option<PcSet>,
    pub vector: Option<Vec<Option<usize>>>,
    pub steps: Option<(usize, usize)>,
    pub inversion: bool,
    pub transposition: bool,
    pub self_complementary: bool,
    pub z_related: bool,
}

impl SetClasses {
    pub(super) fn filtered(self, filter: Filter) -> crate::Result<Query> {
        let kinds = [(filter.inversion, "inversion"), (filter.transposition, "transposition")];
        let symmetric = joined(kinds.iter().filter(|(is_on, _)| *is_on).map(|(_, name)| name), ",");
        let link = Query::from(self)
            .link()
            .with_some("contains", filter.contains)
            .with_some("within", filter.within)
            .with_some("vector", filter.vector.as_ref().map(crate::sets::reader::vector::spelled))
            .with_some("step-range", filter.steps.map(|(low, high)| format!("{low}..{high}")))
            .with_some("symmetric", (!symmetric.is_empty()).then_some(symmetric))
            .with_some("self-complementary", filter.self_complementary.then_some(1))
            .with_some("z-related", filter.z_related.then_some(1));
        link.to_string().parse()
    }
}

pub(super) fn found(query: &Query) -> Vec<PcSet> {
    query.iter().unwrap().collect()
}

pub(super) fn found_notes(query: &Query) -> Vec<Vec<usize>> {
    found(query).iter().map(|set| set.pcs().to_vec()).collect()
}

fn vector(n: usize, pcs: &[usize]) -> Vec<usize> {
    let pairs = |ic: usize| pcs.iter().filter(|&pc| pcs.contains(&((pc + ic) % n))).count();
    (1..=n / 2).map(|ic| if 2 * ic == n { pairs(ic) / 2 } else { pairs(ic) }).collect()
}

/// The filters from their definitions, on the members of one class.
fn passes(n: usize, members: &[Vec<usize>], filter: &Filter, shared: &dyn Fn(&[usize]) -> bool) -> bool {
    let any = |test: &dyn Fn(&[usize]) -> bool| members.iter().any(|pcs| test(pcs));
    let includes = |whole: &[usize], part: &[usize]| part.iter().all(|pc| whole.contains(pc));
    let fixes = |pcs: &[usize], u: usize, t: usize| pcs.iter().all(|pc| pcs.contains(&((u * pc + t) % n)));
    let step = |pcs: &[usize], pc: usize| (1..=n).find(|step| pcs.contains(&((pc + step) % n))).unwrap();
    filter.contains.as_ref().is_none_or(|part| any(&|pcs| includes(pcs, part.pcs())))
        && filter.within.as_ref().is_none_or(|whole| any(&|pcs| includes(whole.pcs(), pcs)))
        && filter.vector.as_ref().is_none_or(|wanted| {
            any(&|pcs| wanted.iter().zip(vector(n, pcs)).all(|(a, b)| *a == Some(b) || a.is_none()))
        })
        && filter.steps.is_none_or(|(low, high)| {
            any(&|pcs| !pcs.is_empty() && pcs.iter().all(|&pc| (low..=high).contains(&step(pcs, pc))))
        })
        && (!filter.inversion || any(&|pcs| (0..n).any(|t| fixes(pcs, n - 1, t))))
        && (!filter.transposition || any(&|pcs| (1..n).any(|t| fixes(pcs, 1, t))))
        && (!filter.self_complementary
            || members.contains(&(0..n).filter(|pc| !members[0].contains(pc)).collect()))
        && (!filter.z_related || any(shared))
}

/// One or two conditions.
fn filters(n: usize) -> impl Strategy<Value = Filter> {
    #[derive(Clone, Debug)]
    enum Condition {
        Contains(PcSet),
        Within(PcSet),
        Vector(Vec<Option<usize>>),
        Steps(usize, usize),
        Inversion,
        Transposition,
        SelfComplementary,
        ZRelated,
    }
    // The vector of some set, with all of its entries fixed or only a few.
    let are_fixed =
        prop_oneof![Just(vec![true; n / 2]), prop::collection::vec(prop::bool::weighted(0.3), n / 2)];
    let vectors = (sets(n), are_fixed).prop_map(move |(model, are_fixed)| {
        vector(n, model.pcs())
            .into_iter()
            .zip(are_fixed)
            .map(|(pairs, is_fixed)| is_fixed.then_some(pairs))
            .collect()
    });
    let condition = prop_oneof![
        sets(n).prop_map(Condition::Contains),
        sets(n).prop_map(Condition::Within),
        vectors.prop_map(Condition::Vector),
        (1..=3usize, 0..=n / 2).prop_map(|(low, more)| Condition::Steps(low, low + more)),
        Just(Condition::Inversion),
        Just(Condition::Transposition),
        Just(Condition::SelfComplementary),
        Just(Condition::ZRelated),
    ];
    prop::collection::vec(condition, 1..=2).prop_map(|conditions| {
        let mut filter = Filter::default();
        for condition in conditions {
            match condition {
                Condition::Contains(part) => filter.contains = Some(part),
                Condition::Within(whole) => filter.within = Some(whole),
                Condition::Vector(vector) => filter.vector = Some(vector),
                Condition::Steps(low, high) => filter.steps = Some((low, high)),
                Condition::Inversion => filter.inversion = true,
                Condition::Transposition => filter.transposition = true,
                Condition::SelfComplementary => filter.self_complementary = true,
                Condition::ZRelated => filter.z_related = true,
            }
        }
        filter
    })
}

#[test]
fn filters_agree_with_brute_force() {
    for n in 1..=14 {
        let mut sharing = HashMap::<_, usize>::new();
        for members in all_orbits(n, &Group::TI) {
            *sharing.entry((members[0].len(), vector(n, &members[0]))).or_default() += 1;
        }
        let shared = |pcs: &[usize]| sharing[&(pcs.len(), vector(n, pcs))] > 1;
        for group in GROUPS {
            let orbits = all_orbits(n, &group);
            check(40, (filters(n), select(forms(&group))), |(filter, form)| {
                let mut list =
                    expected(orbits.iter().filter(|members| passes(n, members, &filter, &shared)), form);
                if filter.z_related {
                    let keys: Vec<_> = list.iter().map(|pcs| (pcs.len(), vector(n, pcs))).collect();
                    list.sort_by_cached_key(|pcs| {
                        keys.iter().position(|key| *key == (pcs.len(), vector(n, pcs)))
                    });
                }
                let all = SetClasses::new(n, group.clone())
                    .unwrap()
                    .in_form(form)
                    .unwrap()
                    .filtered(filter)
                    .unwrap();
                assert_eq!(found_notes(&all), list, "{all:?}");
                let records = |work, words| all_records(&mut *all.search(), all.extent(), work, words);
                assert_eq!(records(1, 1), records(u64::MAX, usize::MAX), "{all:?}");
                assert!(all.known_count().is_none_or(|count| count == list.len().into()));
                let mut listing = all.search();
                for members in orbits.iter().step_by(7) {
                    let pcs = chosen(members, form);
                    assert_eq!(listing.position(&form.encode(&set(n, &pcs))).is_some(), list.contains(&pcs));
                    assert_eq!(
                        all.conditions.hold_for(&form.encode(&set(n, &pcs))),
                        list.contains(&pcs),
                        "{all:?}"
                    );
                }
            });
        }
    }
}

#[test]
fn filters_prune_wide_lists_as_they_would_sieve_them() {
    for (n, k) in [(70, 4), (70, 66), (66, 3), (130, 127)] {
        for group in GROUPS {
            let all = classes(n, k, &group, Form::Rahn);
            let whole: Vec<_> = all.iter().collect();
            check(8, filters(n), |filter| {
                let filter = Filter { z_related: false, ..filter };
                let search = all.clone().filtered(filter).unwrap();
                let sieved = whole.iter().filter(|set| search.conditions.hold_for(&Form::Rahn.encode(set)));
                assert!(found(&search).iter().eq(sieved), "{search}");
            });
        }
    }
}

#[test]
fn a_step_range_visits_a_small_part_of_the_tree() {
    let work = |filter: Filter| {
        let classes = classes(53, 7, &Group::TI, Form::Rahn).filtered(filter).unwrap();
        let mut budget = Budget::new(u64::MAX, usize::MAX);
        let mut records = Vec::new();
        classes.search().run(&Span::up_to(classes.extent()), &mut budget, &mut records);
        (records, budget.spent())
    };
    let (all, whole_tree) = work(Filter { steps: Some((1, 53)), ..Filter::default() });
    let (found, pruned) = work(Filter { steps: Some((4, 10)), ..Filter::default() });
    let fits =
        |mask: &&u64| Form::Rahn.decode(53, &[**mask]).steps().iter().all(|step| (4..=10).contains(step));
    assert_eq!(all.len(), 1_455_480);
    assert!(found.iter().eq(all.iter().filter(fits)));
    assert!(pruned * 100 < whole_tree, "{pruned} of {whole_tree}");
}

#[test]
fn searches_match_the_published_figures() {
    let count = |classes: SetClasses, filter| found(&classes.filtered(filter).unwrap()).len();
    let halves = Filter { self_complementary: true, ..Filter::default() };
    assert_eq!(GROUPS.map(|group| count(classes(12, 6, &group, Form::Rahn), halves.clone())), [8, 20, 18]);
    assert_eq!(
        count(classes(12, 7, &Group::T, Form::Rahn), Filter { steps: Some((1, 2)), ..Filter::default() }),
        3
    );

    let z24 =
        classes(24, 12, &Group::TI, Form::Rahn).filtered(Filter { z_related: true, ..Filter::default() });
    let z24: Vec<_> = found(&z24.unwrap());
    let mut sizes = BTreeMap::<usize, usize>::new();
    for group in z24.chunk_by(|a, b| a.interval_vector() == b.interval_vector()) {
        let seen = sizes.entry(group.len()).or_default();
        *seen += 1;
        if *seen <= 3 {
            let search = group[0].z_partners(u64::MAX);
            assert!(search.is_complete && search.classes == group[1..]);
        }
    }
    assert_eq!(sizes, BTreeMap::from([(2, 20_838), (3, 46), (4, 3128), (6, 146), (8, 75), (12, 3)]));
}

#[test]
fn z_groups_of_a_list_too_long_to_index_come_from_searches() {
    // Z-related tetrachords have the forms {0, a, n/4, a + n/2} and {0, a, a + n/4, n/2}.
    let n = 1000;
    let filter = Filter { z_related: true, contains: Some(set(n, &[0, 7, 500])), ..Filter::default() };
    let found = found_notes(&classes(n, 4, &Group::TI, Form::Rahn).filtered(filter).unwrap());
    assert!(found.contains(&chosen(&orbit(n, &[0, 7, 257, 500], &Group::TI), Form::Rahn)));
    assert!(found.len() < 10 && found.iter().all(|pcs| vector(n, pcs)[249] == 1));
}

#[test]
fn a_search_that_runs_out_says_so() {
    check(1, sets_of_size(60, 30).no_shrink(), |half| {
        let search = half.z_partners(100_000);
        assert!(!search.is_complete);
        assert_eq!(search.classes, [half.complement().prime(&Group::TI, Form::Rahn)]);
    });
}
