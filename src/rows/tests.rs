//! Rows and dils against brute force and the papers' figures.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use proptest::prelude::*;

use super::generators::search::Search;
use super::matrix::Zero;
use super::*;
use crate::numbers::factorial;
use crate::orbits::tests::{all_records, assert_uniform};
use crate::orbits::tree::Sequences;
use crate::properties::check;
use crate::random::Random;
use crate::rows::Symmetry;
use crate::sets::PcSet;

fn row(text: &str) -> Row {
    Row::new(text.split(' ').map(|note| note.parse().unwrap())).unwrap()
}

fn symmetries(text: &str) -> Symmetries {
    Symmetries::parse(text).unwrap()
}

fn choices(letters: &str) -> impl Iterator<Item = Symmetries> {
    (0..1 << letters.len()).map(move |mask| {
        symmetries(
            &letters
                .chars()
                .enumerate()
                .filter(|(i, _)| mask >> i & 1 == 1)
                .map(|(_, c)| c)
                .collect::<String>(),
        )
    })
}

fn all_rows(n: usize) -> impl Iterator<Item = Row> {
    (0..u64::try_from(factorial(n)).unwrap())
        .map(move |number| Row::from_atomic_number(n, &number.into()).unwrap())
}

/// The class, by applying the definitions of the operations until nothing new comes.
fn class(row: &Row, symmetries: Symmetries) -> BTreeSet<Row> {
    let mut members = BTreeSet::new();
    let mut fresh = vec![row.clone()];
    while let Some(row) = fresh.pop() {
        if members.insert(row.clone()) {
            let single = [
                ('T', Some(row.transpose(1))),
                ('I', Some(row.invert())),
                ('R', Some(row.retrograde())),
                ('S', Some(row.shifted(1))),
                ('Q', row.cut()),
            ];
            let products =
                crate::numbers::units(row.n()).into_iter().map(|unit| ('M', Some(row.mapped(unit, 0))));
            fresh.extend(
                single
                    .into_iter()
                    .chain(products)
                    .filter(|(letter, _)| symmetries.has(letter.to_string().parse().unwrap()))
                    .filter_map(|(_, image)| image),
            );
        }
    }
    members
}

#[test]
fn mcdonnells_examples() {
    let r = row("0 1 3 2 7 10 8 4 11 5 9 6");
    assert_eq!(
        [r.reflect_x(), r.reflect_xy()],
        [row("0 9 1 7 2 10 8 11 4 3 5 6"), row("0 3 11 5 10 2 4 1 8 9 7 6")]
    );
    assert_eq!([row("0 1 3 2").invert(), row("0 1 3 2").transpose(1)], [row("0 3 1 2"), row("1 2 0 3")]);
    assert_eq!(row("0 1 5 2 4 3").intervals(), [1, 4, 3, 2, 5]);
    assert!(
        Dils::new(4, Kind::All)
            .unwrap()
            .iter()
            .map(|row| row.atomic_number())
            .eq([1u8, 4, 6, 8, 15, 17, 19, 22].map(BigUint::from))
    );
    let sixes = ["0 1 5 2 4 3", "0 2 1 4 5 3", "0 4 5 2 1 3", "0 5 1 4 2 3"];
    assert!(Dils::new(6, Kind::Basic).unwrap().iter().eq(sixes.map(row)));

    let search = Search { is_symmetric: true, ..Search::default() };
    let symmetric: Vec<_> = Dils { search, ..Dils::new(12, Kind::Basic).unwrap() }.iter().collect();
    let pretty = [
        646_517u32, 3_154_657, 4_275_293, 5_762_095, 7_289_175, 9_306_655, 11_633_649, 12_187_013,
        13_754_599, 14_826_363, 16_823_821,
    ];
    let pretty = pretty.map(|number| Row::from_atomic_number(12, &number.into()).unwrap());
    assert_eq!(
        [&pretty[0], &pretty[10]],
        [&row("0 1 3 10 2 5 11 8 4 9 7 6"), &row("0 5 8 4 3 1 7 9 10 2 11 6")]
    );
    assert!(
        pretty.iter().all(|row| symmetric.contains(row) && Symmetries::USUAL.names_fixing(row) == ["RT6"])
    );
}

#[test]
fn atomic_numbers_are_places_in_lexicographic_order() {
    let rows: Vec<_> = all_rows(6).collect();
    assert!(
        rows.is_sorted() && rows.iter().enumerate().all(|(place, row)| row.atomic_number() == place.into())
    );
    let last = Row::new((0..64).rev()).unwrap();
    assert_eq!(last.atomic_number() + 1u8, factorial(64));
    assert_eq!(Row::from_atomic_number(64, &last.atomic_number()), Ok(last));
}

#[test]
fn dils_are_counted_and_listed_as_published() {
    for (n, basic) in (2..).step_by(2).zip([1usize, 2, 4, 24, 288, 3856, 89_328]) {
        for (kind, count) in
            [(Kind::Basic, basic), (Kind::All, n * basic), (Kind::Primitive, basic.div_ceil(2))]
        {
            let dils = Dils::new(n, kind).unwrap();
            assert_eq!((dils.count(), dils.iter().count()), (Ok(count.into()), count), "{dils:?}");
        }
        assert_eq!(Dils::new(n + 1, Kind::All).unwrap().count(), Ok(BigUint::ZERO));
    }
    assert_eq!(
        [16, 18].map(|n| Dils::new(n, Kind::Basic).unwrap().count().unwrap()),
        [2_755_968u32, 103_653_120].map(BigUint::from)
    );
    for (n, counts) in [(12, [3856u16, 1928, 1008, 504, 519, 267]), (10, [288, 144, 84, 42, 44, 22])] {
        let count = |text| Dils::classes(n, symmetries(text)).unwrap().count().unwrap();
        assert_eq!(["T", "TI", "TIR", "TIRM", "TIRQ", "TIRMQ"].map(count), counts.map(BigUint::from));
    }
    for (n, chosen) in choices("IRMQ").flat_map(|chosen| [1, 2, 4, 6, 8, 12, 14].map(|n| (n, chosen))) {
        let dils = Dils::classes(n, chosen).unwrap();
        assert_eq!(dils.count(), Ok(dils.iter().count().into()), "{dils:?}");
    }
}

#[test]
fn searches_and_classes_of_dils_agree_with_brute_force() {
    let eights: Vec<_> = all_rows(8).filter(Row::is_all_interval).collect();
    assert!(Dils::new(8, Kind::All).unwrap().iter().eq(eights));
    let basic: Vec<_> = Dils::new(12, Kind::Basic).unwrap().iter().collect();
    // A search is modelled on one row, and may fix a few of its notes and intervals.
    let few_places = || proptest::collection::vec(proptest::bool::weighted(0.11), 12);
    let models = (proptest::sample::select(basic.clone()), few_places(), few_places());
    for (round, chosen) in choices("IRMQ").chain(choices("IRMQ")).enumerate() {
        let chosen = chosen.with(Symmetry::T, true);
        check(1, &models, |(model, fixed_notes, fixed_intervals)| {
            let some = |values: &[usize], are_fixed: &[bool]| {
                values
                    .iter()
                    .zip(are_fixed)
                    .map(|(&value, &is_fixed)| (round % 3 == 0 && is_fixed).then_some(value))
                    .collect()
            };
            let segment = (round % 3 == 1).then(|| model.notes()[3..8].to_vec());
            let search = Search {
                notes: some(model.notes(), &fixed_notes),
                intervals: some(&model.intervals(), &fixed_intervals),
                segment,
                is_symmetric: round >= 16,
            };
            let dils = Dils { search: search.clone(), ..Dils::classes(12, chosen).unwrap() };

            let fits = |pattern: &[Option<usize>], values: &[usize]| {
                pattern.iter().zip(values).all(|(wanted, value)| wanted.is_none_or(|wanted| wanted == *value))
            };
            let has_segment = |row: &Row, segment: &[usize]| {
                let maps = [1, 11].into_iter().flat_map(|u| (0..12).map(move |t| (u, t)));
                maps.into_iter().any(|(u, t)| {
                    row.notes()
                        .windows(5)
                        .any(|window| segment.iter().all(|x| window.contains(&((u * x + t) % 12))))
                })
            };
            let own = dils.own_symmetries();
            let largest = basic.iter().take(20).map(|row| class(row, own).len()).max().unwrap();
            let passes = |row: &Row| {
                row.notes()[0] == 0
                    && fits(&search.notes, row.notes())
                    && fits(&search.intervals, &row.intervals())
                    && search.segment.as_ref().is_none_or(|segment| has_segment(row, segment))
            };
            let mut seen = BTreeSet::new();
            let mut expected = Vec::new();
            for row in basic.iter().filter(|row| passes(row)) {
                if !seen.contains(row) {
                    let members = class(row, chosen);
                    assert_eq!(
                        chosen.classify(row),
                        (members.first().unwrap().clone(), members.len().into())
                    );
                    seen.extend(members);
                    expected.extend(
                        (!search.is_symmetric || own.classify(row).1 < largest.into()).then(|| row.clone()),
                    );
                }
            }
            assert_eq!(dils.iter().collect::<Vec<_>>(), expected, "{dils:?}");
        });
    }
}

#[test]
fn all_dils_are_the_basic_ones_transposed_and_in_order() {
    for n in [10, 12] {
        let basic = Dils::new(n, Kind::Basic).unwrap();
        let all: BTreeSet<_> =
            basic.iter().flat_map(|row| (0..n).map(move |by| row.transpose(by as _))).collect();
        assert!(Dils::new(n, Kind::All).unwrap().iter().eq(all), "n = {n}");
    }
}

#[test]
fn slices_of_any_size_make_the_same_list() {
    let dils = Dils::new(10, Kind::All).unwrap();
    let extent = Sequences::of_rows(10).extent();
    assert_eq!(
        all_records(&mut *dils.listing(), extent.clone(), 1, 1),
        all_records(&mut *dils.listing(), extent, u64::MAX, usize::MAX)
    );
}

#[test]
fn finds_are_distinct_dils_of_every_even_order() {
    let finds = |dils: &Dils| {
        let records = all_records(&mut *dils.finder(5, 1).unwrap(), 5u8.into(), 1, 1);
        let sequences = Sequences::of_rows(dils.n);
        records
            .chunks(sequences.stride())
            .map(|record| Row::new(sequences.unpack(record)).unwrap())
            .collect::<BTreeSet<_>>()
    };
    for n in (2..=64).step_by(2) {
        let found = finds(&Dils::new(n, Kind::Basic).unwrap());
        assert_eq!(found.len(), [1, 2, 4].get(n / 2 - 1).copied().unwrap_or(5));
        assert!(found.iter().all(|row| row.is_all_interval() && row.notes()[0] == 0));
    }
    let notes = vec![Some(0), Some(1), None, None, Some(7)];
    let found =
        finds(&Dils { search: Search { notes, ..Search::default() }, ..Dils::new(48, Kind::Basic).unwrap() });
    assert_eq!(
        found
            .iter()
            .filter(|row| row.is_all_interval() && (row.notes()[1], row.notes()[4]) == (1, 7))
            .count(),
        5
    );
    let found = finds(&Dils {
        search: Search { is_symmetric: true, ..Search::default() },
        ..Dils::new(24, Kind::Basic).unwrap()
    });
    assert_eq!(found.iter().filter(|row| row.is_all_interval() && row.reflect_xy() == **row).count(), 5);
}

#[test]
fn completions_count_the_dils_with_that_start() {
    let all: Vec<_> = Dils::new(12, Kind::All).unwrap().iter().collect();
    for start in [&[][..], &[5], &[5, 4, 0], &[0, 1, 2], &all[9].notes()[..11]] {
        for (note, completions) in Dils::completions(12, start, u64::MAX).into_iter().enumerate() {
            let expected =
                all.iter().filter(|row| row.notes().starts_with(&[start, &[note]].concat())).count();
            assert_eq!((completions.found, completions.is_all), (expected as u64, true));
        }
    }
    let large = Dils::completions(40, &[0, 1], 1_000_000);
    assert!((0..40).all(|note| (large[note].found > 0) != [0, 1, 2, 20].contains(&note)), "{large:?}");
}

#[test]
fn row_classes_agree_with_brute_force_and_the_paper() {
    for (n, chosen) in choices("TIRSM").flat_map(|chosen| (1..=6).map(move |n| (n, chosen))) {
        let classes = RowClasses::new(n, chosen).unwrap();
        let mut seen = BTreeSet::new();
        let mut is_first = |row: &Row| {
            let members = if seen.contains(row) { BTreeSet::new() } else { class(row, chosen) };
            members
                .last()
                .inspect(|last| assert_eq!(chosen.classify(last), (row.clone(), members.len().into())));
            seen.extend(members.iter().cloned());
            !members.is_empty()
        };
        let expected: Vec<_> = all_rows(n).filter(&mut is_first).collect();
        assert_eq!(
            (classes.count(), classes.iter().unwrap().collect::<Vec<_>>()),
            (expected.len().into(), expected),
            "{classes:?}"
        );
    }
    let usual = [1u32, 3, 8, 38, 192, 1320, 10_176, 91_296, 908_160, 9_985_920];
    for (text, counts) in [("TIR", usual), ("TIRS", [1, 2, 4, 12, 39, 202, 1219, 9468, 83_435, 836_017])] {
        for (n, count) in (3..).zip(counts) {
            let classes = RowClasses::new(n, symmetries(text)).unwrap();
            assert_eq!(classes.count(), count.into());
            assert!(n > 10 || classes.iter().unwrap().count() == count as usize);
        }
    }
}

#[test]
fn samples_are_uniform() {
    for dils in [
        Dils::new(10, Kind::Basic),
        Dils::new(6, Kind::All),
        Dils::new(8, Kind::Primitive),
        Dils::classes(10, symmetries("IRQ")),
        Dils::new(2, Kind::All),
    ] {
        let (dils, draw) =
            dils.map(|dils| (dils.iter().collect::<Vec<_>>(), dils.sampler().unwrap())).unwrap();
        let sequences = Sequences::of_rows(dils[0].n());
        assert_uniform(dils.len(), |index| {
            dils.binary_search(&Row(sequences.unpack(&draw(&mut Random::new(2, index))))).unwrap()
        });
    }
    for (n, text) in [(6, "TIR"), (7, "TIRSM"), (5, "IR")] {
        let classes = RowClasses::new(n, symmetries(text)).unwrap();
        let draw = classes.sampler();
        assert_uniform(classes.iter().unwrap().count(), |index| draw(&mut Random::new(2, index)));
    }
}

#[test]
fn forms_are_named_in_both_conventions() {
    let lyric = row("5 4 0 9 7 2 8 1 3 6 10 11");
    assert_eq!(
        [Zero::C, Zero::First].map(|zero| lyric.form(Form::P, 5, zero)),
        ["P5", "P0"].map(|name| (name.into(), lyric.clone()))
    );
    let start =
        |(name, form): (String, Row)| format!("{name}: {}", crate::numbers::joined(&form.notes()[..4], " "));
    assert_eq!(
        [start(lyric.form(Form::I, 0, Zero::C)), start(lyric.form(Form::I, 5, Zero::First))],
        ["I0: 0 1 5 8", "I0: 5 6 10 1"]
    );
    assert!(lyric.matrix().iter().enumerate().all(|(place, line)| line.notes()[place] == 5));
    // Schoenberg pairs each form with its inversion a fifth lower, as here in his Op. 33a.
    let forms = row("10 5 0 11 9 6 1 3 7 8 2 4").combinatorial_forms(Zero::First);
    assert_eq!(forms.map(|names| names.join(" ")), ["", "I5", "R0", ""]);
}

#[test]
fn notes_are_located_wherever_a_form_has_them_together() {
    let cases = (2..=16usize).prop_flat_map(|n| {
        (Just(Vec::from_iter(0..n)).prop_shuffle(), 1..=n.min(4), 0..n, any::<[bool; 2]>())
    });
    check(300, cases, |(notes, length, start, [is_unordered, wraps])| {
        let n = notes.len();
        let wanted = Vec::from_iter((0..length).map(|place| (notes[(start + place) % n] + 1) % n));
        let text = crate::numbers::joined(&wanted, " ");
        let sought = if is_unordered {
            Sought::Unordered(PcSet::new(n, wanted.clone()).unwrap())
        } else {
            Sought::ordered(&text, n).unwrap()
        };
        let mut expected = Vec::new();
        for (kind, first) in
            ["P", "I", "R", "RI"].into_iter().flat_map(|kind| (0..n).map(move |first| (kind, first)))
        {
            let sign = if kind.ends_with('I') { n - 1 } else { 1 };
            let mut form =
                Vec::from_iter(notes.iter().map(|note| (first + sign * (note + n - notes[0])) % n));
            if kind.starts_with('R') {
                form.reverse();
            }
            for start in 0..if wraps && (length < n || !is_unordered) { n } else { n + 1 - length } {
                let there = Vec::from_iter((0..length).map(|place| form[(start + place) % n]));
                if there == wanted || is_unordered && there.iter().all(|note| wanted.contains(note)) {
                    expected.push(Location { form: format!("{kind}{first}"), start });
                }
            }
        }
        assert_eq!(Row::new(notes).unwrap().locate(&sought, wraps, Zero::C), expected);
    });
}

#[test]
fn the_arrays_rotate_each_half_back_to_its_first_note() {
    let arrays = row("3 4 10 8 9 2 0 11 1 6 7 5").arrays(Zero::C);
    assert_eq!(arrays[0].lines[..3], [[3, 4, 10, 8, 9, 2], [3, 9, 7, 8, 1, 2], [3, 1, 2, 7, 8, 9]]);
    let beginnings =
        Vec::from_iter(arrays.iter().step_by(2).map(|array| (array.form.as_str(), &array.lines[0][..3])));
    assert_eq!(
        beginnings,
        [("P3", &[3, 4, 10][..]), ("I3", &[3, 2, 8]), ("R3", &[5, 7, 6]), ("RI7", &[5, 3, 4])]
    );
    // Verticals that are equally far from the first are mirror images about its note.
    for Array { verticals, .. } in arrays {
        let chord = |place: usize| PcSet::new(12, verticals[place % 6].clone()).unwrap();
        assert!((0..6).all(|place| chord(place).invert().transpose(2 * verticals[0][0]) == chord(6 - place)));
    }
}

#[test]
fn derived_rows_are_the_classes_that_have_a_member_of_such_segments() {
    for (n, generator) in [(6, "0,1"), (6, "0,1,3"), (8, "0,1"), (8, "0,1,2,4"), (8, "0,1,2,5"), (8, "0,4")] {
        let class = PcSet::new(n, generator.split(',').map(|pc| pc.parse().unwrap())).unwrap();
        let members = Vec::from_iter((0..n).flat_map(|t| [class.transpose(t), class.invert().transpose(t)]));
        let is_member = |notes: &[usize]| members.contains(&PcSet::new(n, notes.iter().copied()).unwrap());
        let derived =
            Vec::from_iter(all_rows(n).filter(|row| row.notes().chunks(class.size()).all(is_member)));
        for letters in ["T", "R", "TIR", "TS", "TIRM", "TIRSM"] {
            let expected = BTreeSet::from_iter(derived.iter().map(|row| symmetries(letters).classify(row).0));
            let query: crate::Query =
                format!("rows?n={n}&symmetry={letters}&derived={generator}").parse().unwrap();
            assert!(query.iter::<Row>().unwrap().eq(expected), "{query}");
        }
    }
    let names =
        |text| Vec::from_iter(row(text).report().derived_from.into_iter().flat_map(|class| class.forte_name));
    assert_eq!(names("11 10 2 3 7 6 8 4 5 0 1 9"), ["3-3"]);
    assert_eq!(names("1 0 3 2 6 7 4 5 9 8 11 10"), ["2-1", "4-1"]);
    assert!(names("7 10 2 6 9 0 4 8 11 1 3 5").is_empty());
}
