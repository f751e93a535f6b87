use super::*;
use crate::numbers::joined;
use crate::sets::Form;
use crate::text::{file, notes, values};

use crate::properties;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

fn read(text: &str, modulus: Modulus) -> Result<Readings> {
    Reader { modulus, ..Reader::default() }.read(text)
}

const ANY: Modulus = Modulus::Default(12);

fn summary(text: &str, modulus: Modulus) -> String {
    read(text, modulus).map_or_else(|error| error.to_string(), |readings| readings.likeliest.summary())
}

fn check(read_as: &str, cases: &[(&str, &str)]) {
    for (text, set) in cases {
        let n = if set.contains(" in ") { "" } else { " in Z12" };
        assert_eq!(summary(text, ANY), format!("{read_as}: {set}{n}"), "reading {text}");
    }
}

const MAJOR: &str = "{0,2,4,5,7,9,11}";

#[test]
fn numbers() {
    let same = [
        "0 1 4 6",
        "{0,1,4,6}",
        "<0;1;4;6>",
        "0\t1\u{a0}4 6 6",
        "\"0,1,4,6\",,",
        "0-1-4-6",
        "PCS: 0 1 4 6",
        "０ １ ４ ６",
    ];
    check("integers", &same.map(|text| (text, "{0,1,4,6}")));
    check(
        "integers",
        &[
            ("[8, 10, 11, 12, 13]", "{0,1,8,10,11}"),
            ("0 -1 5", "{0,5,11}"),
            ("0 −1 5", "{0,5,11}"),
            ("0 –1 5", "{0,5,11}"),
            ("0 4 t E", "{0,4,10,11}"),
            ("0 A B", "{0,10,11}"),
            ("10", "{10}"),
            ("pcs:11", "{11}"),
            ("-1", "{11}"),
            ("0 120000000000000000000000000001", "{0,1}"),
        ],
    );
    check(
        "compact digits",
        &[
            ("(0146)", "{0,1,4,6}"),
            ("0134578T", "{0,1,3,4,5,7,8,10}"),
            ("02468A", "{0,2,4,6,8,10}"),
            ("03e", "{0,3,11}"),
            ("01", "{0,1}"),
            ("pcs:2212221", "{1,2}"),
        ],
    );
    check("the empty set", &[("{}", "{}"), ("∅", "{}"), ("[ ]", "{}")]);
    check("Ring's scale number", &[("ring:2741", MAJOR)]);
    check("tonal.js set number", &[("tonal:2773", MAJOR)]);
    check("Collins's code", &[("code:3232", "{0,1,4,6}")]);
    check("bits", &[("101011010101", MAJOR), ("1 0 1 0 1 1 0 1 0 1 0 1", MAJOR), ("bits:10", "{0} in Z2")]);
    check(
        "rhythm",
        &[("x..x..x.", "{0,3,6} in Z8"), ("X--X --X-", "{0,3,6} in Z8"), ("x-x-x", "{0,2,4} in Z5")],
    );
    check(
        "steps",
        &[("2212221", MAJOR), ("steps:4 3 3 4 4 3 3", "{0,4,7,10,14,18,21} in Z24"), ("steps:12", "{0}")],
    );
    check("MIDI notes", &[("midi:44 45 50 55", "{2,7,8,9}")]);
    check(
        "steps of an equal division",
        &[("0\\31 10\\31 18\\31", "{0,10,18} in Z31"), ("1\\3 1\\4", "{3,4}")],
    );
    check("ratios", &[("1/1 5/4 3/2", "{0,4,7}")]);
}

#[test]
fn names() {
    check(
        "note names",
        &[
            ("C E G Bb", "{0,4,7,10}"),
            ("F♯", "{6}"),
            ("B♭", "{10}"),
            ("Bbb", "{9}"),
            ("Fx", "{7}"),
            ("F𝄪", "{7}"),
            ("Cb", "{11}"),
            ("E#", "{5}"),
            ("C4 E4", "{0,4}"),
            ("fis", "{6}"),
            ("H", "{11}"),
            ("A B E", "{4,9,11}"),
            ("c-e-g", "{0,4,7}"),
            ("es as ces", "{3,8,11}"),
            ("notes:b", "{11}"),
            ("b d fis", "{2,6,11}"),
            ("BB", "{10}"),
        ],
    );
    check("German note names (B is B flat)", &[("B A C H", "{0,9,10,11}")]);
    check(
        "Forte name",
        &[
            ("4-Z15", "{0,1,4,6}"),
            ("4z15", "{0,1,4,6}"),
            ("4Z-15", "{0,1,4,6}"),
            ("4-15B", "{0,2,5,6}"),
            ("0-1", "{}"),
            ("6–Z19", "{0,1,3,4,7,8}"),
            ("3-11B", "{0,4,7}"),
            ("Forte 4-10", "{0,2,3,5}"),
        ],
    );
    let chord = read("B G D Eb D", ANY).unwrap().likeliest.set;
    assert_eq!(chord.normal_order(Form::Rahn), [11, 2, 3, 7]);
    assert_eq!(chord.forte_name().unwrap().to_string(), "4-19B");
    assert_eq!(read("midi:44 45 50 55", ANY).unwrap().likeliest.set.normal_order(Form::Rahn), [7, 8, 9, 2]);
}

#[test]
fn names_in_other_divisions() {
    assert_eq!(summary("C C# Db E G", Modulus::Fixed(31)), "note names: {0,2,3,10,18} in Z31");
    assert_eq!(summary("C Ed F+ ^G", Modulus::Fixed(24)), "note names: {0,7,11,15} in Z24");
    assert_eq!(summary("midi:60 63.5", Modulus::Fixed(24)), "MIDI notes: {0,7} in Z24");
    assert_eq!(summary("C E G", Modulus::Default(8)), "note names: {0,4,7} in Z12");
    assert_eq!(joined((0..12).map(|pc| notes::name(12, pc)), " "), "C C♯ D E♭ E F F♯ G A♭ A B♭ B");
    assert_eq!([notes::name(8, 1), notes::name(1200, 386)], ["C♯+50", "E-14"]);
}

#[test]
fn other_readings_are_offered() {
    let others = |text| joined(read(text, ANY).unwrap().others.iter().map(Reading::summary), "; ");
    assert_eq!(others("0146"), "");
    assert_eq!(others("C E G"), "");
    assert_eq!(others("10"), "compact digits: {0,1} in Z12");
    assert_eq!(others("A B"), "integers: {10,11} in Z12");
    assert_eq!(others("3 4 5"), "steps: {0,3,7} in Z12");
    assert_eq!(others("10/31 18/31"), "steps of an equal division: {10,18} in Z31");
    assert!(others("2741").starts_with(&format!("Ring's scale number: {MAJOR}")));
}

#[test]
fn bad_text_is_refused_with_its_cause() {
    for (text, n, cause) in [
        ("", None, "no set"),
        (",,", None, "no set"),
        ("{", None, "no set"),
        ("pcs:", None, "no set"),
        ("0 4 seven", None, "\"seven\" at character 5"),
        ("C E Q", None, "\"Q\" at character 5 is not a note"),
        ("C 4 7", None, "\"C\" at character 1 is a note name among numbers"),
        ("hello", None, "\"hello\""),
        ("0 3.5 7", None, "\"3.5\" at character 3 is not a whole number of steps"),
        ("C E𝄳 G", None, "quarter tone"),
        ("midi:60.5", None, "try n = 24"),
        ("midi:128", None, "0 to 127"),
        ("4-30", None, "4-1 to 4-29"),
        ("3-Z11", None, "no Z-partner"),
        ("4-1B", None, "own inversion"),
        ("4-Z15", Some(19), "n = 19 was asked for"),
        ("0146", Some(19), "n ≤ 12"),
        ("2212221", Some(13), "add up to 12"),
        ("ring:4096", None, "13 bits"),
        ("1\\1201", None, "limit"),
        ("1\\0", None, "division"),
        ("0/31", None, "backslash"),
        ("1\\31", Some(12), "between two steps"),
        ("colour:0 4", None, "prefixes"),
        ("(0 1)(2 3)", None, "one at a time"),
        ("steps:1200 1", None, "limit of 1,200"),
        ("C", Some(8), "no note names"),
        (&"0 ".repeat(40_000), None, "64 KiB"),
    ] {
        let error = read(text, n.map_or(ANY, Modulus::Fixed)).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn what_is_printed_reads_back() {
    let divisions = prop_oneof![5 => select(vec![12, 19, 24, 31, 72]), 1 => 1..=40usize, 1 => 1..=1200usize];
    let sets = |n| subsequence(Vec::from_iter(0..n), 0..=n).prop_map(move |pcs| PcSet::reduced(n, pcs));
    properties::check(600, divisions.prop_flat_map(sets), |set| {
        let n = set.n();
        let reads_as = |text: String, modulus, wanted: &PcSet| {
            assert_eq!(&read(&text, modulus).unwrap().likeliest.set, wanted, "{text}");
        };
        let rhythm = (0..n).map(|pc| if set.contains(pc) { 'x' } else { '.' }).collect();
        reads_as(rhythm, ANY, &set);
        for text in [set.to_string(), format!("ring:{}", set.mask()), format!("code:{}", set.collins_code())]
        {
            reads_as(text, Modulus::Fixed(n), &set);
        }
        if let Some(name) = set.forte_name() {
            assert_eq!(read(&name.to_string(), ANY).unwrap().likeliest.set.forte_name(), Some(name));
        }
        let Some(mode) = set.modes().next() else { return };
        reads_as(format!("steps:{}", joined(set.steps(), " ")), Modulus::Fixed(n), &mode);
        reads_as(set.scala().unwrap(), ANY, &set);
        reads_as(joined(set.pcs().iter().map(|pc| format!("{pc}\\{n}")), " "), ANY, &set);
        if [12, 19, 24, 31, 72].contains(&n) {
            reads_as(joined(set.pcs().iter().map(|&pc| notes::name(n, pc)), " "), Modulus::Fixed(n), &set);
        }
    });
}

#[test]
fn no_text_makes_a_reader_panic() {
    let pieces = "0|1|7|12|99999999999999999999|-|\\|/|.|x|z|b|t|C|h|is|#|♭|𝄪|é|{|}|:| |\n|!|*|…|pcs:|steps:|midi:|ring:|^";
    let pieces: Vec<_> = pieces.split('|').collect();
    let texts = prop::collection::vec(select(pieces), 0..7).prop_map(|pieces| pieces.concat());
    let mut understood = 0;
    properties::check(60_000, (texts, select(vec![1, 2, 7, 12, 31, 1200])), |(text, n)| {
        let _ = (
            vector::read(&text, n),
            values::range(&text, n),
            Reader::default().read_file("a.scl", &text).count(),
        );
        if let Ok(readings) = read(&text, Modulus::Fixed(n)) {
            assert_eq!(readings.likeliest.set.n(), n, "{text}");
            understood += 1;
        }
    });
    assert!(understood > 1000);
}

#[test]
fn scala_files_report_their_distances() {
    let read = |text: &str, modulus| {
        Reader { modulus, ..Reader::default() }.read_file("x.scl", text).next().unwrap().readings
    };
    let just = read("! just.scl\r\n!\r\n\r\n 4\r\n!\r\n10/9 ! A 8\r\n386.314 third\r\n3 / 2\r\n2\r\n", ANY)
        .unwrap()
        .likeliest;
    assert_eq!(just.set.pcs(), [0, 2, 4, 7]);
    assert_eq!(
        just.remarks,
        ["rounded to Z12: 10/9 is step 2 -17.60¢, 386.314 is step 4 -13.69¢, 3/2 is step 7 +1.96¢"]
    );

    let meantone = read("Triad\n3\n387.097\n696.774\n1200.\n", ANY).unwrap();
    assert_eq!(meantone.likeliest.summary(), "Scala scale: {0,10,18} in Z31");
    assert_eq!(meantone.others[0].set.pcs(), [0, 4, 7]);
    let tritave = read("Tritave\n2\n5/3\n3/1\n", Modulus::Fixed(13)).unwrap().likeliest;
    assert_eq!(tritave.summary(), "Scala scale: {0,6} in Z13 of 3/1");
    for (text, cause) in [
        ("x\n3\n5/4\n2/1\n", "announces 3 pitches, but the file has 2"),
        ("x\n1\n5/4\n2/1\n", "the file has 2"),
        ("x\n2\n386,3\n2/1\n", "line 3: \"386,3\""),
        ("x\n2\n5/0\n2/1\n", "line 3"),
        ("x\nmany\n", "line 2"),
        ("!\n", "ends"),
    ] {
        assert!(read(text, ANY).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn files_read_alike_in_every_encoding() {
    let text = "# chords\r\n0 4 7 # major\r\n\r\n,,,\rD F# A#sharp\n6–Z19\u{a0}\nF## C";
    let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(order).collect()
    };
    let windows = text.chars().map(|c| if c == '–' { 0x96 } else { c as u8 }).collect();
    let saved: [Vec<u8>; 6] = [
        text.into(),
        format!("\u{feff}{text}").into(),
        windows,
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
    ];
    for bytes in saved {
        let text = file::decode(&bytes).unwrap();
        let read = |entry: Entry| (entry.line, entry.readings.ok().map(|all| all.likeliest.set.to_string()));
        let sets: Vec<_> = Reader::default().read_file("sets.txt", &text).map(read).collect();
        let wanted = [(2, Some("{0,4,7}")), (5, None), (6, Some("{0,1,3,4,7,8}")), (7, Some("{0,7}"))];
        assert_eq!(sets, wanted.map(|(line, set)| (line, set.map(String::from))));
    }
    assert!(file::decode(b"MThd\0\0\0\x06\0\x01\0\x02\x01\xe0MTrk").is_err());
}

#[test]
fn search_values() {
    assert_eq!(
        ["4..10", "4–10", "4..", "..2", "3"].map(|text| values::range(text, 53).unwrap()),
        [(4, 10), (4, 10), (4, 53), (1, 2), (3, 3)]
    );
    assert!(["10..4", "0..2", "..", "a..b", ""].iter().all(|text| values::range(text, 53).is_err()));
    let wanted = [Some(1), Some(1), None, None, None, None];
    assert!(
        ["1,1,*,…", "<11****>", "1 1 * * * *", "1,1,..."]
            .iter()
            .all(|text| vector::read(text, 12).unwrap() == wanted)
    );
    assert!(["1,1", "1,1,1,1,1,1,1", "1,1,x,…"].iter().all(|text| vector::read(text, 12).is_err()));
}
