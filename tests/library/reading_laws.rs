//! Two laws of every reader: no word is dropped, and whatever Orbitone prints it reads back.

use orbitone::formats::{Dial, Format};
use orbitone::group::Group;
use orbitone::rows::{self, Row, Symmetries};
use orbitone::sets::{PcSet, Period, Reader, Reading, Study};
use orbitone::temperament::{self, Matrix, Method, Notation, Temperament};
use orbitone::text::{Named, Params};
use orbitone::{Query, partitions};
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use proptest::test_runner::{Config, RngSeed};

fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// All that a reader says of a text: the object and its remarks, or `None` if it refuses.
type Read = fn(&str) -> Option<String>;

/// Texts that are right, with their readers.
const NOTATIONS: [(Read, &str); 5] = [
    (
        |text| Reader::default().read(text).ok().map(|read| format!("{:?}", read.likeliest)),
        "0 4 7;C E G;{ 0 4 7 };F# minor triad;Bb harmonic minor;C maj 7;1 b3 5;do mi sol;W W H W W W H;5L 2s;E( 3 8 );0 400 700;\
         1/1 5/4 3/2;4 : 5 : 6;0\\31 10\\31;x.. x.. x.;< 2 5 4 3 6 1 >;steps: 3 4 5;midi: 60 64;Forte 4-10;0 4 7 in Z19;3-11 ( 0 3 7 );12:3#11 T",
    ),
    (
        |text| rows::read(text, None).ok().map(|read| format!("{read:?}")),
        "0 1 3 2;P0: 0 1 3 2;P0 0 1 3 2 R0;0 1 | 3 2;intervals: 1 2 3;atomic: 646 517;0 1 3 2 in Z4",
    ),
    (
        |text| partitions::read(text, None).ok().map(|read| format!("{read:?}")),
        "0 1 4 | 2 3 5;0 1 2 2;{ { 1 } { 2 3 } }",
    ),
    (
        |text| orbitone::motives::Motives::new(12, 12).ok()?.read(text).ok().map(|read| format!("{read:?}")),
        "0:0 1:4;0:C 1:E;( 0 0 ) ( 1 4 )",
    ),
    (
        |text| text.parse().ok().map(|read: Temperament| read.report().to_string()),
        "septimal meantone;12 & 19;81/80 126/125;[ < 1 0 -4 ] < 0 1 4 ] ];7-limit 12 & 19;2.3.7 64/63;[ -4 4 -1 > 126/125;\
         Subgroup: 2.3.5 \n Comma list: 81/80 \n;1 0 -4 \n 0 1 4;17[+5] & 13edt",
    ),
];

/// Words that no notation may pass over. None is a note or a number of those texts.
const STRAYS: [&str; 9] = ["qq", "zebra", "23", "9.5", "?", "Ab", "17/16", "ж", "="];

fn scales() -> impl Strategy<Value = Reading> {
    let sets =
        |n| subsequence(Vec::from_iter(0..n), 1..=n.min(9)).prop_map(move |pcs| PcSet::new(n, pcs).unwrap());
    let periods =
        select(vec!["2/1", "2/1", "3/1", "3/2", "1203.5"]).prop_map(|text| text.parse::<Period>().unwrap());
    (prop_oneof![Just(12), 1..=40usize].prop_flat_map(sets), periods)
        .prop_map(|(set, period)| Reading::from(set).in_period(period))
}

proptest! {
    #![proptest_config(config(6000))]

    #[test]
    fn a_stray_word_is_used_or_reported(family in 0..NOTATIONS.len(), text: Index, place: Index, stray in select(&STRAYS[..])) {
        let (read, texts) = NOTATIONS[family];
        let mut words: Vec<_> = text.get(&Vec::from_iter(texts.split(';'))).split(' ').collect();
        let before = read(&words.join(" "));
        prop_assert!(before.is_some(), "{words:?}");
        let place = place.index(words.len() + 1);
        // An equals sign after a label is part of the label.
        prop_assume!(stray != "=" || place != 1);
        words.insert(place, stray);
        prop_assert_ne!(read(&words.join(" ")), before, "{:?}", words);
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn a_set_reads_back_from_every_format(scale in scales()) {
        let study = Study::new(scale.clone(), Group::TI).unwrap().with_z_budget(1);
        let (report, has_period) = (study.report(), !scale.period.is_octave());
        for text in [
            scale.text(),
            report.to_string(),
            report.json(),
            Study::csv_header(has_period) + &study.csv_line(1, has_period),
            study.scale().scala().unwrap(),
            study.scale().scale_workshop_link().unwrap(),
            study.scale().svg(Dial::new(1).unwrap()),
        ] {
            let read: Vec<_> = Reader::default().read_file("", &text).map(|entry| entry.readings.unwrap().likeliest).collect();
            prop_assert!(read.len() == 1 && read[0].set == scale.set, "{text}");
            prop_assert!((read[0].period.cents() - scale.period.cents()).abs() < 1e-6, "{text}");
        }
        prop_assert!(!has_period || report.names.is_empty() && report.forte_name.is_none());
    }

    #[test]
    fn a_row_reads_back_from_every_format(notes in (1..=20usize).prop_flat_map(|n| Just(Vec::from_iter(0..n)).prop_shuffle())) {
        let row = Row::new(notes).unwrap();
        let study = rows::Study::new(row.clone(), Symmetries::USUAL).unwrap();
        let report = study.report();
        let read = |text: &str| {
            let items = rows::open(text, None, None).items.unwrap();
            items.iter().map(|item| rows::read_item(item, None).unwrap().row).collect::<Vec<_>>()
        };
        let csv = rows::Study::csv_header() + &study.csv_line(1);
        for text in [row.to_string(), report.to_string(), report.json(), csv, row.svg(Dial::new(1).unwrap())] {
            prop_assert_eq!(read(&text), std::slice::from_ref(&row), "{}", text);
        }
        let text = report.to_string();
        let matrix_csv: String = report.grid().iter().map(|cells| cells.join(",") + "\n").collect();
        for matrix in [&text[text.find("Matrix").unwrap()..], &matrix_csv] {
            prop_assert_eq!(&read(matrix), &report.matrix, "{}", matrix);
        }
    }

    #[test]
    fn a_temperament_reads_back_from_every_format(
        entries in prop::collection::vec(prop::collection::vec(-9..30, 3), 1..=2),
        subgroup in select(vec!["2.3.5", "2.3.7", "3.5.7", "2.5.9/7"]),
    ) {
        let subgroup = subgroup.parse().unwrap();
        let given = Temperament::read(&Matrix::new(entries).unwrap().to_string(), Some(&subgroup)).unwrap();
        let study = temperament::Study::new(given.clone(), Method::default()).unwrap();
        let report = study.report();
        prop_assume!(report.rank > 0);
        let csv = temperament::Study::csv_header() + &study.csv_line(1);
        let whole = [report.to_string(), report.json(), csv].map(|text| (text, None));
        let alone = Notation::NAMES.iter().map(|&(notation, _)| (study.canonical(notation), Some(&subgroup)));
        for (text, asked) in whole.into_iter().chain(alone) {
            let items = Temperament::open(&text, None, asked).items.unwrap();
            let read = Temperament::read_item(&items[0], asked).map(|read| (items.len(), read.mapping(), read.subgroup().clone()));
            prop_assert_eq!(read, Ok((1, given.mapping(), subgroup.clone())), "{}", text);
        }
    }
}

#[test]
fn every_name_that_is_printed_reads_back() {
    let mut names = 0;
    for mask in 0..1 << 12 {
        let set = PcSet::new(12, (0..12).filter(|pc| mask >> pc & 1 == 1)).unwrap();
        for name in set.names() {
            let readings = Reader::default().read(&name).unwrap();
            // Four chords are called the all-interval tetrachord.
            let is_other = readings.others.iter().any(|other| other.set == set && name.starts_with("all-"));
            assert!(readings.likeliest.set == set || is_other, "{name}");
            names += 1;
        }
    }
    assert!(names > 700);
}

#[test]
fn every_list_reads_back_from_its_tables() {
    for link in ["partitions?n=5", "mosaics?n=6", "motives?n=4&beats=3", "voices?n=5&length=2"] {
        let query: Query = link.parse().unwrap();
        let written = |format| {
            let mut bytes = Vec::new();
            query.write(format, &mut bytes).unwrap();
            String::from_utf8(bytes).unwrap()
        };
        for format in [Format::Csv, Format::Json] {
            let flags = || Params::from_flags(Vec::<(&str, &str)>::new());
            let items = query.route().open(&written(format), None, &flags()).items.unwrap();
            let again = |item| {
                query.route().list_of(item, flags()).and_then(|list| list.classify(&item.text, Format::Text))
            };
            let again: Vec<u8> = items.iter().flat_map(|item| again(item).unwrap()).collect();
            assert_eq!(String::from_utf8(again).unwrap(), written(Format::Text), "{link}");
        }
    }
}
