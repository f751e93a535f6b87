//! Properties and the searches for them, against their definitions.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use super::filters::found_notes;
use super::*;
use crate::list::Query;
use crate::named::Named;
use crate::numbers::joined;
use crate::sets::Property;

/// For each generic interval, its sizes.
fn sizes(n: usize, pcs: &[usize]) -> Vec<BTreeSet<usize>> {
    let k = pcs.len();
    (1..k).map(|generic| (0..k).map(|i| (pcs[(i + generic) % k] + n - pcs[i]) % n).collect()).collect()
}

fn variety(n: usize, pcs: &[usize]) -> usize {
    sizes(n, pcs).iter().map(BTreeSet::len).max().unwrap_or(0)
}

/// The names of the properties that hold, straight from their definitions.
fn by_definition(n: usize, pcs: &[usize]) -> Vec<&'static str> {
    let sizes = sizes(n, pcs);
    let apart = |class: usize| pcs.iter().filter(|&pc| pcs.contains(&((pc + class) % n))).count();
    let vector: Vec<_> = (1..=n / 2).map(|class| apart(class) / if 2 * class == n { 2 } else { 1 }).collect();
    let every_pair = |holds: fn(&usize, &usize) -> bool| {
        sizes
            .windows(2)
            .all(|pair| pair[0].iter().all(|lower| pair[1].iter().all(|upper| holds(lower, upper))))
    };
    let pull =
        |part: fn(f64) -> f64| pcs.iter().map(|&pc| part(TAU * pc as f64 / n as f64)).sum::<f64>().abs();
    [
        (
            "maximally-even",
            sizes.iter().all(|own| own.iter().all(|a| own.iter().all(|b| a.abs_diff(*b) <= 1))),
        ),
        ("mos", variety(n, pcs) == 2),
        ("myhill", sizes.iter().all(|own| own.len() == 2)),
        ("proper", every_pair(usize::le)),
        ("strictly-proper", every_pair(usize::lt)),
        (
            "constant-structure",
            (1..n).all(|size| sizes.iter().filter(|own| own.contains(&size)).count() <= 1),
        ),
        ("deep", BTreeSet::from_iter(&vector).len() == vector.len()),
        ("all-interval", vector.iter().all(|&pairs| pairs == 1)),
        ("balanced", pull(f64::sin) + pull(f64::cos) < 1e-9),
        ("chiral", (0..n).all(|t| pcs.iter().any(|pc| !pcs.contains(&((t + n - pc) % n))))),
        ("oddity", n.is_multiple_of(2) && apart(n / 2) == 0),
    ]
    .into_iter()
    .filter_map(|(name, holds)| holds.then_some(name))
    .collect()
}

fn sorted_steps(n: usize, pcs: &[usize]) -> Vec<usize> {
    let mut steps: Vec<_> =
        pcs.iter().map(|pc| (1..=n).find(|step| pcs.contains(&((pc + step) % n))).unwrap()).collect();
    steps.sort_unstable();
    steps
}

fn count(parameters: &str) -> u64 {
    format!("sets?{parameters}").parse::<Query>().unwrap().count().unwrap().try_into().unwrap()
}

#[test]
fn every_class_up_to_sixteen_has_the_properties_of_the_definitions_and_is_found_by_them() {
    for (n, group) in
        (1..=16).map(|n| (n, Group::T)).chain([(12, Group::TI), (13, Group::Affine), (12, Group::Affine)])
    {
        let orbits = all_orbits(n, &group);
        // Under T every member is judged alike.
        let tried = if group == Group::T { 1 } else { usize::MAX };
        let names: Vec<Vec<_>> = orbits
            .iter()
            .map(|members| members.iter().take(tried).map(|pcs| by_definition(n, pcs)).collect())
            .collect();
        for (members, names) in orbits.iter().zip(&names) {
            let set = set(n, &members[0]).transpose(members.len());
            let own = Property::NAMES.iter().filter(|(property, _)| set.is(*property)).map(|(_, name)| *name);
            assert_eq!(Vec::from_iter(own), names[0], "{set} in Z{n}");
            assert_eq!(set.max_variety(), variety(n, set.pcs()));
        }
        let form = if n % 3 == 0 { Form::Collins } else { Form::Rahn };
        let assert_finds = |condition: String, passes: &dyn Fn(usize) -> bool| {
            let query = format!("sets?n={n}&group={group}&form={form}&{condition}");
            let passing =
                orbits.iter().enumerate().filter(|&(place, _)| passes(place)).map(|(_, members)| members);
            assert_eq!(found_notes(&query.parse().unwrap()), expected(passing, form), "{query}");
        };
        for (_, name) in Property::NAMES {
            assert_finds(format!("is={name}"), &|class| names[class].iter().any(|own| own.contains(name)));
            assert_finds(format!("is=not-{name},proper"), &|class| {
                names[class].iter().any(|own| !own.contains(name) && own.contains(&"proper"))
            });
        }
        for most in 1..=3 {
            assert_finds(format!("max-variety={most}"), &|class| {
                orbits[class].iter().take(tried).any(|pcs| variety(n, pcs) <= most)
            });
        }
        let steps: Vec<Vec<_>> = orbits
            .iter()
            .map(|members| members.iter().take(tried).map(|pcs| sorted_steps(n, pcs)).collect())
            .collect();
        for wanted in BTreeSet::from_iter(steps[1..].iter().map(|own| &own[0])) {
            assert_finds(format!("steps={}", joined(wanted.iter().rev(), ",")), &|class| {
                steps[class].contains(wanted)
            });
        }
    }
}

#[test]
fn searches_give_the_published_numbers() {
    for (list, counts) in [
        ("n=12&k=4", [1, 4, 2, 13, 7, 21, 0, 3, 28, 20, 19]),
        ("n=12&k=6", [1, 3, 1, 13, 2, 5, 2, 5, 60, 6, 25]),
        ("n=12&k=7", [1, 2, 2, 5, 0, 0, 2, 1, 56, 0, 16]),
        ("n=22&k=7", [1, 7, 7, 108, 9, 49, 0, 0, 7632, 1920, 89]),
    ] {
        let properties = Property::NAMES.iter().filter(|(_, name)| *name != "all-interval");
        let conditions = properties.map(|(_, name)| format!("is={name}")).chain(["max-variety=3".into()]);
        assert_eq!(
            Vec::from_iter(conditions.map(|condition| count(&format!("{list}&group=T&{condition}")))),
            counts
        );
    }
    // OEIS A058241 and A103314.
    for (n, k, chords) in [(13, 4, 2), (21, 5, 1), (31, 6, 5), (43, 7, 0), (57, 8, 6)] {
        assert_eq!(count(&format!("n={n}&k={k}&is=all-interval")), chords);
    }
    let balanced: Query = "sets?n=24&group=T&is=balanced".parse().unwrap();
    assert_eq!(balanced.iter::<PcSet>().unwrap().map(|set| set.period()).sum::<usize>(), 10_000);
    assert_eq!(count("steps=3,3,3,3,2,2,2,1,1,1,1&group=T"), 1050);
}

#[test]
fn balance_is_decided_exactly() {
    // A triangle and a pentagon that share a note, less the diameter through it, make no regular polygons.
    assert!(set(30, &[5, 6, 12, 18, 24, 25]).is(Property::Balanced));
    // A note and its opposite have opposite signs, so this is (1 − x)(1 − x²)(1 − x⁴)(1 − x⁸)(1 − x¹⁶): about 4 · 10⁻⁹.
    let near_miss =
        set(1200, &Vec::from_iter((0..32usize).map(|pc| pc + 600 * (pc.count_ones() as usize % 2))));
    assert!(near_miss.fourier(1).magnitude == 0.0 && !near_miss.is(Property::Balanced));
}

#[test]
fn a_reason_names_the_notes() {
    for (pcs, property, reason) in [
        (
            &[0, 1, 2, 6][..],
            Property::Proper,
            "the second from 6 to 0 is larger than the third from 0 to 2: 6 steps against 2",
        ),
        (&[0, 4, 7], Property::Mos, "its seconds have 3 sizes: 3, 4, 5"),
        (&[0, 4, 7], Property::MaximallyEven, "its seconds range from 3 to 5 steps"),
        (&[0, 4, 7], Property::Deep, "the interval classes 1 and 2 each occur 0 times"),
        (&[0, 4, 7], Property::Balanced, "its centre of gravity lies 0.17 of the way to the rim"),
        (&[0, 2, 7], Property::Chiral, "T2I leaves it unchanged"),
        (&[1, 4, 7], Property::Oddity, "1 and 7 are opposite"),
    ] {
        assert_eq!(set(12, pcs).why_not(property).unwrap(), reason);
    }
}

#[test]
fn the_fourier_transform_inverts_to_the_set() {
    assert_eq!(set(12, &[0, 1, 2, 3]).report().fourier, [4.0, 3.346065, 1.732051, 0.0, 1.0, 0.896575, 0.0]);
    check(100, (1..=16usize).prop_flat_map(sets), |set| {
        let n = set.n();
        for pc in 0..n {
            let wave = |index: usize| {
                let coefficient = set.fourier(index);
                let angle =
                    coefficient.phase.unwrap_or(0.0).to_radians() + TAU * (index * pc) as f64 / n as f64;
                coefficient.magnitude * angle.cos() / n as f64
            };
            assert!(((0..n).map(wave).sum::<f64>() - f64::from(set.contains(pc))).abs() < 1e-5);
        }
    });
}
