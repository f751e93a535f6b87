use std::ops::ControlFlow;

use super::*;
use crate::sets::generators::reference::{Algorithm, Stats};

fn run(algorithm: Algorithm, classes: &SetClasses) -> (Vec<Vec<usize>>, Stats) {
    let mut found = Vec::new();
    let stats = algorithm.run(classes, |set| {
        found.push(set.pcs().to_vec());
        ControlFlow::Continue(())
    });
    found.sort();
    (found, stats)
}

#[test]
fn test_counts_are_those_of_the_paper() {
    let z20 = classes(20, 10, &Group::TI, Form::Collins);
    assert_eq!(
        run(Algorithm::Stack, &z20).1,
        Stats { tests: 29_397, peak: 11, peak_greatest_first: 66, ..Stats::default() }
    );
    assert_eq!(run(Algorithm::Orderly, &z20).1.tests, 41_834);
    assert_eq!(run(Algorithm::Naive, &z20).1.tests, 184_756);
    let (found, stats) = run(Algorithm::Stack, &classes(6, 3, &Group::TI, Form::Collins));
    assert_eq!((found, stats.tests), (vec![vec![0, 1, 2], vec![0, 1, 3], vec![0, 2, 4]], 13));
}

#[test]
fn each_finds_the_classes_of_the_fast_generator() {
    let small = (1..=13).flat_map(|n| (0..=n).map(move |k| (n, k)));
    for ((n, k), group) in
        small.chain([(63, 2), (64, 3), (64, 62)]).flat_map(|size| GROUPS.map(|group| (size, group)))
    {
        for &form in forms(&group) {
            let classes = classes(n, k, &group, form);
            let mut fast = listed(&classes);
            fast.sort();
            for algorithm in [Algorithm::Naive, Algorithm::Orderly, Algorithm::Stack] {
                match algorithm.check(&classes.clone().into()) {
                    Ok(()) => assert_eq!(run(algorithm, &classes).0, fast, "{algorithm:?} {classes:?}"),
                    Err(_) => assert_eq!((algorithm, k), (Algorithm::Orderly, 62)),
                }
            }
        }
    }
}
