use proptest::prelude::*;

use super::*;
use crate::properties::{below, check};

fn classes(n: usize, k: usize, group: &Group) -> SetClasses {
    SetClasses::new(n, group.clone()).unwrap().of_size(k).unwrap()
}

/// With no help from the generator but the last step.
fn unranked_by_counting(classes: &SetClasses, row: u64) -> PcSet {
    let from = classes.seek_within(row, None, 0).unwrap();
    classes.iter_span(Span { from, to: classes.extent() }).next().unwrap()
}

#[test]
fn ranks_are_the_places_in_every_list_up_to_20() {
    let check = |group: &Group| {
        for classes in (1..=20).flat_map(|n| (0..=n).map(move |k| classes(n, k, group))) {
            for (row, set) in (0u64..).zip(classes.iter()) {
                assert_eq!(classes.rank(&set), Ok(row.into()), "{set} in Z{} under {group}", set.n());
                assert_eq!(classes.unrank(&row.into()).as_ref(), Ok(&set));
                // Lists this short are unranked by the generator, so the search is tried on its own.
                if set.n() <= 14 || row % 41 == 0 {
                    assert_eq!(unranked_by_counting(&classes, row), set);
                }
            }
            assert!(classes.unrank(&classes.count()).is_err());
        }
    };
    std::thread::scope(|scope| {
        [&Group::T, &Group::TI]
            .map(|group| scope.spawn(move || check(group)))
            .map(|thread| thread.join().unwrap())
    });
}

#[test]
fn other_forms_and_all_sizes_are_ranked_too() {
    for (group, form) in [Group::T, Group::TI]
        .into_iter()
        .flat_map(|group| [Form::Rahn, Form::Forte, Form::Collins].map(|form| (group.clone(), form)))
    {
        let classes = SetClasses::new(11, group.clone()).unwrap().in_form(form).unwrap();
        for (row, set) in (0u64..).zip(classes.iter()) {
            assert_eq!(
                (classes.rank(&set.transpose(3)), unranked_by_counting(&classes, row)),
                (Ok(row.into()), set)
            );
        }
        let all = SetClasses::new(64, group).unwrap().in_form(form).unwrap();
        let full = PcSet::new(64, 0..64).unwrap();
        assert_eq!((all.rank(&full), all.unrank(&(all.count() - 1u8))), (Ok(all.count() - 1u8), Ok(full)));
    }
}

#[test]
fn a_thousand_steps_raise_the_rank_by_a_thousand() {
    for (n, group) in
        [40, 41, 45, 48, 53, 60, 61, 63, 64].into_iter().flat_map(|n| [(n, Group::T), (n, Group::TI)])
    {
        let sizes = if n % 4 == 0 { n / 2..n / 2 + 1 } else { 6..n - 6 };
        let rows = |k| (Just(k), below(classes(n, k, &group).count() - 1000u16));
        check(1, sizes.prop_flat_map(rows), |(k, row)| {
            let classes = classes(n, k, &group);
            let first = classes.unrank(&row).unwrap();
            let later = classes.iter_from(&first).unwrap().nth(1000).unwrap();
            assert_eq!(
                (classes.rank(&first), classes.rank(&later)),
                (Ok(row.clone()), Ok(&row + 1000u16)),
                "{first} in Z{n}"
            );
            // Either end finds the other without a search.
            for (wanted, known, set) in [(0, 1000, &later), (1000, 0, &first)] {
                let row = word(&row);
                let record = classes.form.encode(set);
                let other = if wanted == 0 { &first } else { &later };
                assert_eq!(
                    Some(classes.seek(row + wanted, Some((row + known, &record)))),
                    classes.position_of(other)
                );
            }
        });
    }
}

#[test]
fn periodic_and_mirror_symmetric_classes_follow_their_neighbours() {
    for (n, period) in [(64, 32), (64, 16), (64, 8), (63, 21), (63, 9), (60, 12), (61, 61), (64, 64)] {
        for (group, is_mirrored) in [(Group::T, false), (Group::TI, false), (Group::TI, true)] {
            check(1, prop::collection::vec(any::<bool>(), period), |coins| {
                let cell: Vec<_> =
                    (0..period).map(|place| place == 0 || place % 4 != 2 && coins[place]).collect();
                let has = |pc: &usize| cell[pc % period] && (!is_mirrored || cell[(n - pc) % period]);
                let set = PcSet::new(n, (0..n).filter(has)).unwrap();
                let classes = classes(n, set.size(), &group);
                let rank = classes.rank(&set).unwrap();
                for (step, class) in (0u8..).zip(classes.iter_from(&set).unwrap().take(2)) {
                    assert_eq!(classes.rank(&class), Ok(&rank + step), "{set} in Z{n}");
                }
                assert_eq!(classes.unrank(&rank), Ok(classes.representative(&set)));
            });
        }
    }
}

#[test]
fn the_last_number_is_the_count() {
    for (n, k, group) in [(64, 32), (64, 5), (61, 30), (63, 42), (48, 24), (53, 7)]
        .into_iter()
        .flat_map(|(n, k)| [(n, k, Group::T), (n, k, Group::TI)])
    {
        let classes = classes(n, k, &group);
        // This count shares nothing with Pólya's, and the most even set comes last.
        let counted = Words { n, weight: k, inversion: group == Group::TI }.classes_from(0);
        let even = PcSet::new(n, (0..k).map(|note| note * n / k)).unwrap();
        assert_eq!((counted.into(), even.catalogue_number(&group)), (classes.count(), Some(classes.count())));
        assert_eq!(classes.unrank(&(counted - 1).into()), Ok(classes.representative(&even)));
    }
}

/// People cite these, so they must never change.
#[test]
fn published_numbers_stay() {
    for (n, pcs, group, name) in [
        (12, &[0, 1, 4, 6][..], Group::TI, "12:4#11"),
        (12, &[0, 4, 7], Group::TI, "12:3#11"),
        (12, &[0, 4, 7], Group::T, "12:3#18T"),
        (31, &[0, 5, 10, 13, 18, 23, 28], Group::TI, "31:7#42633"),
        (53, &[0, 9, 17, 22, 31, 39, 48], Group::TI, "53:7#1455283"),
        (64, &[0, 1, 4, 9, 16, 17, 25, 33, 36, 41, 49, 57], Group::TI, "64:12#25601591867"),
        (64, &[0, 1, 4, 9, 16, 17, 25, 33, 36, 41, 49, 57], Group::T, "64:12#51207506767T"),
    ] {
        assert_eq!(PcSet::new(n, pcs.iter().copied()).unwrap().catalogue_name(&group).unwrap(), name);
    }
}
