//! What musicians type. The expected notes are worked out from the definitions, and not by the reader.

use orbitone::motives::{Motives, Voices};
use orbitone::rows::Row;
use orbitone::sets::{PcSet, Period, Reader, Reading};
use orbitone::temperament::Temperament;

fn reading(text: &str) -> Reading {
    Reader::default().read(text).unwrap_or_else(|error| panic!("{text}: {error}")).likeliest
}

fn assert_sets(n: usize, cases: &[(&str, &[usize])]) {
    for &(text, pcs) in cases {
        assert_eq!(reading(text).set, PcSet::new(n, pcs.iter().copied()).unwrap(), "{text}");
    }
}

fn others(text: &str) -> Vec<String> {
    Reader::default().read(text).unwrap().others.iter().map(Reading::text).collect()
}

#[test]
fn every_root_takes_every_symbol() {
    let roots =
        [("C", 0), ("F#", 6), ("Bb", 10), ("E♭", 3), ("A", 9), ("B", 11), ("E", 4), ("Ab", 8), ("D♯", 3)];
    let symbols: &[(&str, &[usize])] = &[
        ("m min - mi", &[0, 3, 7]),
        ("maj M", &[0, 4, 7]),
        ("7 dom7", &[0, 4, 7, 10]),
        ("maj7 M7 Δ7 Δ ma7 ^7", &[0, 4, 7, 11]),
        ("m7 min7 -7", &[0, 3, 7, 10]),
        ("m7b5 ø7 ø m7(b5) -7♭5", &[0, 3, 6, 10]),
        ("dim °", &[0, 3, 6]),
        ("dim7 °7 o7", &[0, 3, 6, 9]),
        ("aug", &[0, 4, 8]),
        ("7+5 7#5 aug7", &[0, 4, 8, 10]),
        ("sus4 sus", &[0, 5, 7]),
        ("sus2", &[0, 2, 7]),
        ("(b5)", &[0, 4, 6]),
        ("7sus4", &[0, 5, 7, 10]),
        ("6/9 69", &[0, 2, 4, 7, 9]),
        ("m6", &[0, 3, 7, 9]),
        ("add9", &[0, 2, 4, 7]),
        ("mMaj7 m(maj7) mM7", &[0, 3, 7, 11]),
        ("9", &[0, 2, 4, 7, 10]),
        ("7b9", &[0, 1, 4, 7, 10]),
        ("7#9", &[0, 3, 4, 7, 10]),
        ("m11", &[0, 2, 3, 5, 7, 10]),
        ("13", &[0, 2, 4, 7, 9, 10]),
        ("maj9#11", &[0, 2, 4, 6, 7, 11]),
        ("7(b9,#11)", &[0, 1, 4, 6, 7, 10]),
        ("7no5 7(omit5)", &[0, 4, 10]),
    ];
    for (root, shift) in roots {
        for (spellings, pcs) in symbols {
            let chord = PcSet::new(12, pcs.iter().copied()).unwrap().transpose(shift);
            spellings
                .split(' ')
                .for_each(|symbol| assert_sets(12, &[(&format!("{root}{symbol}"), chord.pcs())]));
        }
    }
    assert_sets(
        12,
        &[("Am/G", &[0, 4, 7, 9]), ("C/Bb", &[0, 4, 7, 10]), ("C4", &[0]), ("C7 E7 G7", &[0, 4, 7])],
    );
}

#[test]
fn names_degrees_and_syllables() {
    assert_sets(
        12,
        &[
            ("F# minor triad", &[1, 6, 9]),
            ("C dorian", &[0, 2, 3, 5, 7, 9, 10]),
            ("Bb harmonic minor", &[0, 1, 3, 5, 6, 9, 10]),
            ("1 b3 5 b7", &[0, 3, 7, 10]),
            ("1 3 #5", &[0, 4, 8]),
            ("do mi sol", &[0, 4, 7]),
            ("D whole tone", &[0, 2, 4, 6, 8, 10]),
            ("CEG", &[0, 4, 7]),
            ("C#/Db", &[1]),
            ("C4 E-5 G4", &[0, 3, 7]),
            ("cs ef", &[1, 3]),
            ("c' e' g,", &[0, 4, 7]),
            ("C4 F4# A4", &[0, 6, 9]),
            ("SC(014)", &[0, 1, 4]),
        ],
    );
    // In 31 a whole tone is 5 steps and a diatonic semitone 3.
    for (text, pcs) in
        [("Cmaj7", "{0,10,18,28}"), ("C major scale", "{0,5,10,13,18,23,28}"), ("1 #4 b5", "{0,15,16}")]
    {
        assert_eq!(Reader::in_n(31).read(text).unwrap().likeliest.set.to_string(), pcs);
    }
    assert_eq!(Reader::suggest("D dor")[0], "D Dorian mode");
}

#[test]
fn euclidean_rhythms_are_those_of_toussaints_paper() {
    for (text, rhythm) in [
        ("E(2,5)", "x.x.."),
        ("E(3,7)", "x.x.x.."),
        ("E(3,8)", "x..x..x."),
        ("E(4,9)", "x.x.x.x.."),
        ("E(5,7)", "x.xx.xx"),
        ("E(5,8)", "x.xx.xx."),
        ("E(5,12)", "x..x.x..x.x."),
        ("E(7,12)", "x.xx.x.xx.x."),
        ("E(7,16)", "x..x.x.x..x.x.x."),
        ("E(13,24)", "x.xx.x.x.x.x.xx.x.x.x.x."),
        ("E(3,8,3)", "x..x.x.."),
    ] {
        assert_eq!(reading(text).set, reading(rhythm).set, "{text}");
    }
}

#[test]
fn steps_and_tunings() {
    let major = [0, 2, 4, 5, 7, 9, 11];
    for text in [
        "2 2 1 2 2 2 1",
        "W W H W W W H",
        "LLsLLLs",
        "9/8 10/9 16/15 9/8 10/9 9/8 16/15",
        "200 200 100 200 200 200 100",
    ] {
        assert_sets(12, &[(text, &major)]);
    }
    for text in ["0 400 700", "0.0 386.3 702.0", "0,0 386,3 702,0", "4:5:6", "0c 400c 700c"] {
        assert_sets(12, &[(text, &[0, 4, 7])]);
    }
    assert_sets(16, &[("[3-3-4-2-4]", &[0, 3, 6, 10, 12])]);
    assert_sets(8, &[("3+3+2", &[0, 3, 6])]);
    assert_sets(24, &[("0 350 700", &[0, 7, 14])]);
    assert_eq!(reading("<254361>").set.forte_name().unwrap().to_string(), "7-35");
    assert_eq!(
        (reading("<111111>").text(), others("<111111>")),
        ("pcs:0,1,4,6".into(), vec!["pcs:0,1,3,7".into()])
    );
    // 5L + 2s = 47 has the solutions 7, 6 and 9, 1.
    let fits = Reader::in_n(47).read("5L 2s").unwrap();
    assert_eq!([&fits.likeliest, &fits.others[0]].map(|fit| fit.set.steps()[0]), [7, 9]);
}

#[test]
fn a_period_is_kept() {
    let tritave: Period = "3".parse().unwrap();
    for text in ["0\\13 7\\13<3>", "0\\13edt 7\\13edt", "0 7 in 13edt", "!\nx\n2\n1024.130cents\n3/1"] {
        assert_eq!(reading(text).text(), "pcs:0,7 in Z13 of 3/1", "{text}");
    }
    assert_eq!(
        Reader::in_n(13).of_period(Some(tritave)).read("3:5:7").unwrap().likeliest.set.pcs(),
        [0, 6, 10]
    );
    for text in ["C E G", "4-Z15", "7\\12edo", "midi:60"] {
        assert!(
            Reader::default()
                .of_period(Some(tritave))
                .read(text)
                .unwrap_err()
                .to_string()
                .contains("3/1 was asked")
        );
    }
    let triad = PcSet::new(13, [0, 6, 10]).unwrap();
    let sound = triad.in_period(tritave).sound(orbitone::formats::Playing::Chord);
    let ratio = sound.notes()[1].frequency() / sound.notes()[0].frequency();
    assert!((ratio - 3f64.powf(6.0 / 13.0)).abs() < 1e-9);
}

#[test]
fn an_error_shows_a_text_that_works() {
    for text in
        ["C E major", "C mayor", "hello", "E(9,7)", "0 4 seven", "Cmaj7 Dm7", "<333333>", "4:0", "- ~"]
    {
        let error = Reader::default().read(text).unwrap_err().to_string();
        assert!(
            ["as in", "such as", "try ", "is written"].iter().any(|mark| error.contains(mark)),
            "{error}"
        );
        assert!(!error.contains("note name"), "{error}");
    }
}

#[test]
fn rows_and_motives() {
    let berg = [0, 11, 7, 8, 3, 1, 2, 10, 6, 5, 4, 9];
    for text in [
        "P0: 0 11 7 8 3 1 2 10 6 5 4 9",
        "  P0   0  11   7   8   3   1   2  10   6   5   4   9  R0",
        "0 11 7 8 3 1 | 2 10 6 5 4 9",
        "0e7831|2t6549",
        "intervals:11 8 1 7 10 1 8 8 11 11 5 3",
    ] {
        assert_eq!(text.parse::<Row>().unwrap().notes(), berg, "{text}");
    }
    let motives = Motives::new(4, 12).unwrap();
    assert_eq!(motives.read("0:B 1:A 2:C 3:H").unwrap(), [(0, 10), (1, 9), (2, 0), (3, 11)]);
    assert_eq!(Voices::new(12, 2).unwrap().read("B:A C:H").unwrap(), [(10, 9), (0, 11)]);
    assert!(motives.read("(0,0,1) (4,2,7)").is_err());
}

#[test]
fn temperaments() {
    let wiki = "Subgroup: 2.3.5.7\n\nComma list: 81/80, 126/125\n\nMapping: [⟨1 0 -4 -13], ⟨0 1 4 10]]\nBadness: 0.0137";
    for (texts, same) in [
        (&["9edf", "9ed3/2"][..], "<15 24 36]"),
        (&["13edt", "b13"], "<8 13 19]"),
        (&["17[+5]", "17[^5]"], "17c"),
        (
            &[
                "meantone",
                "Mapping: [⟨1 0 -4], ⟨0 1 4]]",
                "```\n1 0 -4e+00\n0 1.0 4\n```",
                "Meantone\n1 0 -4\n0 1 4",
            ],
            "81/80",
        ),
        (
            &[
                "7-limit 12 & 19",
                "Comma list: 81/80, 126/125",
                "[-4 4 -1⟩ [1 2 -3 1⟩",
                "81/80 [1 2 -3 1⟩",
                wiki,
            ],
            "81/80 126/125",
        ),
        (&["S9/S11"], "243/242"),
        (&["2.3.7 64/63"], "<1 0 6] <0 1 -2]"),
    ] {
        let mapping = |text: &str| {
            text.parse::<Temperament>().unwrap_or_else(|error| panic!("{text}: {error}")).mapping()
        };
        texts.iter().for_each(|text| assert_eq!(mapping(text), mapping(same), "{text}"));
    }
    assert!(wiki.parse::<Temperament>().unwrap().remarks()[0].contains("Badness"));
    assert!(wiki.replace("126/125", "64/63").parse::<Temperament>().is_err());
    for text in ["[-4 4 -1]", "12, 19", "[(1, 0), (0, 1), (-4, 4)]"] {
        let other = text.parse::<Temperament>().unwrap().other_readings()[0].parse::<Temperament>().unwrap();
        assert_eq!(other.report().name.as_deref(), Some("meantone"), "{text}");
    }
}
