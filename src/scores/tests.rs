//! The readers on files that set traps, and the analysis against brute force.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::ErrorKind;
use crate::formats::Playing;
use crate::group::Group;
use crate::properties::check;
use crate::sets::{Form, PcSet};
use crate::text::Params;

fn read(text: &str) -> Score {
    Score::read(text.as_bytes()).unwrap()
}

/// Spaces part the spines, `|` the lines, and `+` the notes of a chord.
fn kern(lines: &str) -> Score {
    read(&lines.replace(' ', "\t").replace('|', "\n").replace('+', " "))
}

fn notes(score: &Score) -> Vec<[f64; 3]> {
    score.notes().map(|note| [note.place.onset, note.duration, note.pitch]).collect()
}

fn study(score: &Score, parameters: &str) -> crate::Result<Study> {
    Study::new(score, &Options::read(&mut Params::from_link(&format!("?{parameters}")).1))
}

fn note(pitch: &str, duration: usize, more: &str) -> String {
    let (step, alter) = pitch.split_at(1);
    let alter = if alter.is_empty() { String::new() } else { format!("<alter>{alter}</alter>") };
    format!(
        "<note>{more}<pitch><step>{step}</step>{alter}<octave>4</octave></pitch><duration>{duration}</duration></note>"
    )
}

const THREE_FOUR: &str =
    "<attributes><divisions>1</divisions><time><beats>3</beats><beat-type>4</beat-type></time></attributes>";

/// The same music partwise and timewise, from the bars of each part. They are numbered from 0.
fn musicxml(parts: &[&[String]]) -> Score {
    let bars = 0..parts[0].len();
    let music =
        |part: usize, bar: usize| [if bar == 0 { THREE_FOUR } else { "" }, &parts[part][bar]].concat();
    let as_part = |part: usize, inner: String| format!("<part id='P{part}'>{inner}</part>");
    let as_measure = |bar: usize, inner: String| format!("<measure number='{bar}'>{inner}</measure>");
    let partwise: String = (0..parts.len())
        .map(|part| as_part(part, bars.clone().map(|bar| as_measure(bar, music(part, bar))).collect()))
        .collect();
    let timewise: String = bars
        .map(|bar| as_measure(bar, (0..parts.len()).map(|part| as_part(part, music(part, bar))).collect()))
        .collect();
    let score = read(&format!("<score-partwise>{partwise}</score-partwise>"));
    assert_eq!(score, read(&format!("<score-timewise>{timewise}</score-timewise>")));
    score
}

fn midi(tracks: &[&[u8]]) -> Vec<u8> {
    let mut bytes = [&b"MThd\0\0\0\x06\0\x01\0"[..], &[tracks.len() as u8, 0, 2]].concat();
    for track in tracks {
        bytes.extend([&b"MTrk"[..], &(track.len() as u32).to_be_bytes(), track].concat());
    }
    bytes
}

#[test]
fn every_trap_is_passed() {
    let file = |name: &str| {
        std::fs::read(format!("{}/tests/score-traps/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    let expected: std::collections::BTreeMap<String, Vec<[f64; 3]>> =
        serde_json::from_slice(&file("expected.json")).unwrap();
    assert_eq!(expected.len(), 11);
    for (name, expected) in expected {
        let bytes = file(&name);
        let found = notes(&Score::read(&bytes).unwrap())
            .into_iter()
            .map(|note| note.map(|number| crate::numbers::rounded(number, 4)));
        assert_eq!(Vec::from_iter(found), expected, "{name}");
        assert!(Score::is_likely(&bytes), "{name}");
        // A file that is cut short says so, unless no note was in the lost end.
        let cut = Score::read(&bytes[..bytes.len() - 7]);
        assert!(
            cut.map_or_else(
                |error| error.to_string().contains("byte") || error.to_string().contains("bar"),
                |score| !score.remarks().is_empty() || name == "riff_wrapper.mid" && score.notes().len() == 2
            ),
            "{name}"
        );
    }
}

#[test]
fn musicxml_sounds_as_it_is_played() {
    let start = "<tie type='start'/>";
    let stop = "<tie type='stop'/>";
    let transposed = |semitones: i32, octaves: i32| {
        format!(
            "<attributes><transpose><chromatic>{semitones}</chromatic><octave-change>{octaves}</octave-change></transpose></attributes>"
        )
    };
    let rest = |duration: usize| format!("<note><rest/><duration>{duration}</duration></note>");
    let upper = [
        note("G1", 1, start) + &note("B", 1, &format!("<chord/>{start}")),
        note("A-1", 2, stop) + &note("B", 2, "<chord/>"),
        note("E", 3, "<accidental>quarter-flat</accidental>"),
    ];
    let lower = [rest(3), transposed(-2, -1) + &note("D", 3, ""), transposed(0, 0) + &note("D", 3, "")];
    let score = musicxml(&[&upper, &lower, &[rest(1), rest(8), String::new()]]);
    assert_eq!(
        notes(&score),
        [
            [0.0, 3.0, 68.0],
            [0.0, 1.0, 71.0],
            [1.0, 3.0, 48.0],
            [1.0, 2.0, 71.0],
            [4.0, 3.0, 62.0],
            [4.0, 3.0, 63.5]
        ]
    );
    assert_eq!(
        Vec::from_iter(score.bars().map(|bar| (bar.onset, bar.bar, bar.beat))),
        [(0.0, 0, 3.0), (1.0, 1, 1.0), (4.0, 2, 1.0)]
    );
    assert_eq!(study(&score, "").unwrap().n(), 24);
}

#[test]
fn kern_keeps_time_through_splits_joins_and_repeats() {
    let score = kern(
        "**kern **dynam **kern|*M6/8 * *M6/8|8C . 8g|=1 =1 =1|* * *^|4.D p 4.a 8f|* * * *^|. . . 4e 8qd|. . . . 4c|* * *v *v *v|=:: =:: =::|4.r . 4.b|*- *- *-",
    );
    let found = Vec::from_iter(
        score.notes().map(|note| (note.place.onset, note.place.bar, note.pitch, note.part, note.voice)),
    );
    assert_eq!(found[..2], [(0.0, 0, 48.0, 1, 0), (0.0, 0, 67.0, 0, 0)]);
    assert_eq!(
        found[5..],
        [(1.0, 1, 62.0, 0, 2), (1.0, 1, 60.0, 0, 2), (1.0, 1, 64.0, 0, 1), (2.0, 1, 71.0, 0, 0)]
    );
    assert_eq!(score.notes().last().unwrap().place.beat, 2.0);
    assert!(score.remarks().is_empty());
}

#[test]
fn midi_follows_bends_and_overlaps_and_reads_what_is_exported() {
    let range_of_twelve = b"\0\xb0\x65\0\0\x64\0\0\x06\x0c\0\xe0\0\x50";
    let overlapping =
        b"\0\x90\x3c\x40\x02\x3c\x40\0\xff\x01\x01x\x02\x3c\0\x04\x3c\0\0\x91\x3c\x40\x02\xff\x2f\0";
    let score = Score::read(&midi(&[range_of_twelve, overlapping])).unwrap();
    assert_eq!(notes(&score), [[0.0, 2.0, 63.0], [1.0, 3.0, 63.0], [4.0, 1.0, 60.0]]);
    assert_eq!(score.parts(), ["Channel 1", "Channel 2"]);
    for n in [12, 24, 31, 72] {
        let set = PcSet::new(n, [0, n / 3 - 1, 7 * n / 12]).unwrap();
        let sound = set.sound(Playing::Chord);
        for bytes in [sound.midi().unwrap(), sound.staff().musicxml().unwrap().into()] {
            let score = Score::read(&bytes).unwrap();
            assert_eq!(study(&score, &format!("n={n}")).unwrap().chords()[0].set, set);
            assert_eq!(study(&score, "").map(|study| study.n()).ok(), (n != 31).then_some(n));
        }
    }
}

#[test]
fn a_score_among_other_bytes_is_refused_for_those() {
    for (bytes, cause) in
        [(&b"**kern\n4c\0\n*-\n"[..], "byte 9 is a zero"), (b"Look:\n**kern\n4c\n*-\n", "other text before")]
    {
        assert!(Score::read(bytes).unwrap_err().to_string().contains(cause), "{cause}");
    }
}

#[test]
fn a_bad_file_is_refused_with_its_place_or_its_limit() {
    let zip = |content: &[u8]| {
        let mut bytes = Vec::new();
        let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
        let (mut entry, config) =
            archive.new_file("a.xml").compression_method(rawzip::CompressionMethod::DEFLATE).start().unwrap();
        let (_, descriptor) = config.wrap(Vec::new()).finish().unwrap();
        std::io::Write::write_all(&mut entry, &miniz_oxide::deflate::compress_to_vec(content, 1)).unwrap();
        entry.finish(descriptor).unwrap();
        archive.finish().unwrap();
        bytes
    };
    let in_bar = |music: &str| {
        format!("<score-partwise><part id='a'><measure number='7'>{music}</measure></part></score-partwise>")
            .into_bytes()
    };
    let primes = [101, 103, 107, 109, 113, 127].map(|prime| format!("{prime}c\n")).concat();
    for (bytes, kind, words) in [
        (in_bar(&note("H", 1, "")), ErrorKind::BadText, "bar 7 of part 1: <step> cannot be \"H\""),
        (in_bar("<attributes><divisions>0</divisions></attributes>"), ErrorKind::BadText, "bar 7"),
        (in_bar(&note("C", 1 << 40, "")), ErrorKind::PastLimit, "limit of 8,388,608"),
        (in_bar("<a></b>"), ErrorKind::BadText, "at byte 52"),
        (in_bar(&"<a>".repeat(100_000)), ErrorKind::PastLimit, "limit of 100 elements"),
        (
            [&b"<!DOCTYPE a [<!ENTITY x SYSTEM 'file:///x'>]>"[..], &in_bar("&x;")].concat(),
            ErrorKind::PastLimit,
            "entity",
        ),
        (zip(&vec![b' '; crate::limits::FILE_BYTES + 1]), ErrorKind::PastLimit, "64 MiB"),
        (zip(b"<score-partwise/>"), ErrorKind::BadText, "damaged"),
        (b"**kern\n=3\n4c\n4x\n*-".into(), ErrorKind::BadText, "bar 3, line 4"),
        (format!("**kern\n{primes}*-").into(), ErrorKind::PastLimit, "limit of 2³⁸"),
        (format!("**kern\n{}\n*-", "4c ".repeat(2_000_001)).into(), ErrorKind::PastLimit, "2,000,000 notes"),
        (midi(&[b"\0\x3c\x40"]), ErrorKind::BadText, "byte 23"),
        (b"%PDF-1.4".into(), ErrorKind::Unsupported, "a PDF"),
    ] {
        let error = Score::read(&bytes).unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(words), "{words}: {error}");
    }
}

/// Some voices in 3/4, each note with its length in eighths and its pitch class. 12 is a rest.
fn voices() -> impl Strategy<Value = Vec<Vec<(usize, usize)>>> {
    vec(vec((1..=4usize, prop_oneof![0..=12usize, 0..=4usize]), 1..25), 1..=3)
}

/// Its notes as onset and end in eighths, pitch class and part.
fn written(voices: &[Vec<(usize, usize)>]) -> (Score, Vec<[usize; 4]>) {
    let mut all = Vec::new();
    let mut tracks = vec![b"\0\xff\x58\x04\x03\x02\x18\x08".to_vec()];
    for (part, voice) in voices.iter().enumerate() {
        let mut now = 0;
        let mut track = vec![0, 0x90 + part as u8, 0, 1, 0, 0, 0];
        for &(length, pc) in voice {
            track.extend([0, 60 + pc as u8, u8::from(pc < 12), length as u8, 60 + pc as u8, 0]);
            all.extend((pc < 12).then_some([now, now + length, pc, part]));
            now += length;
        }
        // The note without length that opens the track is a grace note.
        all.push([0, 0, 0, part]);
        tracks.push(track);
    }
    all.sort_unstable();
    (Score::read(&midi(&Vec::from_iter(tracks.iter().map(Vec::as_slice)))).unwrap(), all)
}

#[test]
fn slices_and_hits_agree_with_brute_force() {
    let sought = proptest::sample::select(vec!["0,1", "0,1,3", "0,2,4", "0,1,2,4"]);
    check(300, (voices(), sought), |(voices, sought)| {
        let (score, all) = written(&voices);
        let sounding = |from: usize, to: usize| {
            all.iter().filter(move |note| note[0] < to && note[1] > from && note[1] > note[0])
        };
        let changes = BTreeSet::from_iter(
            all.iter().filter(|note| note[1] > note[0]).flat_map(|note| [note[0], note[1]]),
        );
        let grid = |step: usize| BTreeSet::from_iter((0..120).step_by(step));
        let prime =
            |pcs: &[usize]| PcSet::new(12, pcs.iter().copied()).unwrap().prime(&Group::TI, Form::Rahn);
        let set: PcSet = sought.parse().unwrap();
        for (slicing, edges) in [("change", changes), ("beat", grid(2)), ("bar", grid(6)), ("5/2", grid(5))] {
            let spans = edges.iter().zip(edges.iter().skip(1));
            let spans = spans.map(|(&from, &to)| {
                (from, to, Vec::from_iter(BTreeSet::from_iter(sounding(from, to).map(|note| note[2]))))
            });
            let expected = Vec::from_iter(spans.filter(|(.., pcs)| !pcs.is_empty()));
            let study = study(&score, &format!("slice={slicing}&find={sought}")).unwrap();
            let eighths = |quarters: f64| (2.0 * quarters) as usize;
            let slice = |own: Slice| {
                (
                    eighths(own.place.onset),
                    eighths(own.place.onset + own.duration),
                    study.chords()[own.chord].set.pcs().to_vec(),
                )
            };
            assert_eq!(Vec::from_iter(study.slices().map(slice)), expected, "{slicing}");
            let totals = study.summary();
            assert!(totals.iter().all(|total| total.count
                == expected.iter().filter(|(.., pcs)| prime(pcs) == total.chord.prime).count()));
            assert_eq!(
                totals.iter().map(|total| eighths(total.duration)).sum::<usize>(),
                expected.iter().map(|(from, to, _)| to - from).sum::<usize>()
            );

            let mut hits = BTreeSet::new();
            for (from, to, pcs) in expected.iter().filter(|(.., pcs)| prime(pcs) == set) {
                let parts = Vec::from_iter(BTreeSet::from_iter(sounding(*from, *to).map(|note| note[3])));
                hits.insert((*from, "chord".to_owned(), (parts.len() == 1).then_some(parts[0]), pcs.clone()));
            }
            for part in 0..voices.len() {
                let line = Vec::from_iter(all.iter().filter(|note| note[3] == part));
                for run in (2..=line.len()).flat_map(|length| line.windows(length)) {
                    let pcs = Vec::from_iter(run.iter().map(|note| note[2]));
                    let needs_both_ends =
                        !pcs[1..].contains(&pcs[0]) && !pcs[..pcs.len() - 1].contains(&pcs[pcs.len() - 1]);
                    if needs_both_ends && prime(&pcs) == set {
                        hits.insert((
                            run[0][0],
                            "line".into(),
                            Some(part),
                            Vec::from_iter(BTreeSet::from_iter(pcs)),
                        ));
                    }
                }
            }
            let found = study.hits();
            let spelled =
                |hit: &Hit| (eighths(hit.place.onset), hit.kind.to_string(), hit.part, hit.pcs.clone());
            assert_eq!(BTreeSet::from_iter(found.iter().map(spelled)), hits);
            for hit in found {
                let operation = hit.operation.unwrap();
                let image = if operation.ends_with('I') { set.invert() } else { set.clone() };
                assert_eq!(
                    image.transpose(operation.trim_matches(['T', 'I']).parse().unwrap()).pcs(),
                    hit.pcs
                );
            }
        }
    });
}

#[test]
fn every_form_of_a_row_is_found_in_a_line_in_chords_and_across_voices() {
    let row = crate::rows::Row::new([4, 5, 7, 1, 6, 3, 8, 2, 11, 0, 9, 10]).unwrap();
    let names = ["c", "c#", "d", "e-", "e", "f", "f#", "g", "a-", "a", "b-", "b"];
    let found = |lines: String| {
        let hits =
            study(&kern(&format!("**kern **kern|{lines}*- *-")), &format!("row={row}")).unwrap().hits();
        Vec::from_iter(hits.into_iter().map(|hit| (hit.place.onset, hit.operation.unwrap(), hit.part)))
    };
    for (name, form) in
        crate::rows::matrix::FORMS.into_iter().flat_map(|kind| row.forms(kind, Default::default()))
    {
        let notes = Vec::from_iter(form.notes().iter().map(|&pc| format!("4{}", names[pc])));
        let line = |places: &[usize]| places.iter().map(|&place| format!("4r {}|", notes[place])).collect();
        assert_eq!(
            found(line(&[5, 0, 0, 1, 2, 3, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 11])),
            [(1.0, name.clone(), Some(0))]
        );
        assert_eq!(found(line(&[0, 1, 2, 3, 4, 6, 5, 7, 8, 9, 10, 11])), []);
        assert_eq!(
            found(notes.chunks(3).map(|chord| format!("{} 4r|", chord.join("+"))).collect()),
            [(0.0, name.clone(), Some(1))]
        );
        assert_eq!(
            found(notes.chunks(2).map(|pair| format!("{} 4r|4r {}|", pair[0], pair[1])).collect()),
            [(0.0, name, None)]
        );
        assert_eq!(found(format!("{} 4r|", notes.join("+"))), []);
    }
}

#[test]
fn the_options_narrow_the_question_and_nothing_is_rounded_in_silence() {
    let score = examples::prelude().unwrap();
    let sets = |parameters: &str| {
        let study = study(&score, parameters).unwrap();
        Vec::from_iter(
            study.slices().map(|slice| format!("{} {}", slice.place.onset, study.chords()[slice.chord].set)),
        )
    };
    // The A is tied over from bar 3.
    assert_eq!(sets("part=right hand&bars=4&slice=beat"), ["9 {9}", "10 {6}", "11 {0,3}"]);
    assert_eq!(sets("part=1&bars=3&quantize=0.5"), ["6 {3}", "6.5 {0,6}", "7 {9}"]);
    assert_eq!(study(&score, "find=0\\24,7\\24").unwrap().n(), 24);
    let quarter_tones = examples::quarter_tones().unwrap();
    assert_eq!(study(&quarter_tones, "find=2-5").unwrap().sought_set().unwrap().set.pcs(), [0, 10]);
    assert!(study(&quarter_tones, "n=12").unwrap().remarks()[0].contains("by up to 50.0 cents"));
    for (parameters, words) in [
        ("part=oboe", "1 \"Right hand\""),
        ("bars=9..", "1..7"),
        ("find={}", "some notes"),
        ("slice=1/9999999", "limit"),
    ] {
        assert!(study(&score, parameters).unwrap_err().to_string().contains(words), "{parameters}");
    }
}
