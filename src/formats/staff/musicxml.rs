//! A sheet as MusicXML. `alter` holds each exact pitch, and `accidental` the nearest sign that the format has.

use std::fmt::Write;

use super::sheet::{Event, Head, Sheet, Signs};
use crate::error::{Result, refuse};
use crate::formats::Sound;
use crate::numbers::rounded;

const OPENING: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" "http://www.musicxml.org/dtds/partwise.dtd">
<score-partwise version="4.0">
<identification><encoding><software>Orbitone</software></encoding></identification>
"#;

/// From a double flat up, in half sharps.
const ACCIDENTALS: [&str; 9] = [
    "flat-flat",
    "three-quarters-flat",
    "flat",
    "quarter-flat",
    "natural",
    "quarter-sharp",
    "sharp",
    "three-quarters-sharp",
    "double-sharp",
];

fn accidental(Signs { half_sharps, ups, .. }: Signs) -> String {
    let name = ACCIDENTALS[(half_sharps + 4).clamp(0, 8) as usize];
    match ups.signum() {
        1 => format!("{name}-up"),
        -1 => format!("{name}-down"),
        _ => name.into(),
    }
}

/// To a ten-thousandth of a cent.
fn alteration(head: &Head) -> f64 {
    rounded(head.alteration(), 6)
}

fn note(xml: &mut String, event: &Event, head: Option<&Head>, is_struck: bool, beam: Option<&str>) {
    let is_later = head.zip(event.heads.first()).is_some_and(|(own, first)| !std::ptr::eq(own, first));
    *xml += if is_later { "<note><chord/>" } else { "<note>" };
    let pitched = head.filter(|_| !is_struck);
    if let Some(head) = pitched {
        let letter = char::from(b"CDEFGAB"[head.place.rem_euclid(7) as usize]);
        let octave = 4 + head.place.div_euclid(7);
        _ = write!(
            xml,
            "<pitch><step>{letter}</step><alter>{}</alter><octave>{octave}</octave></pitch>",
            alteration(head)
        );
    } else {
        *xml += head.map_or(
            "<rest/>",
            |_| "<unpitched><display-step>E</display-step><display-octave>4</display-octave></unpitched>",
        );
    }
    let value = ["16th", "eighth", "quarter", "half", "whole"][event.ticks.ilog2() as usize];
    let dot = if event.ticks.is_multiple_of(3) { "<dot/>" } else { "" };
    _ = write!(xml, "<duration>{}</duration><type>{value}</type>{dot}", event.ticks);
    // A reader may refuse an unusual `alter` that has no accidental.
    if let Some(head) = pitched.filter(|head| alteration(head) != 0.0 || head.signs != Signs::default()) {
        _ = write!(xml, "<accidental>{}</accidental>", accidental(head.signs));
    }
    if let Some(beam) = beam.filter(|_| !is_later && event.ticks == 2 && !is_struck) {
        _ = write!(xml, r#"<beam number="1">{beam}</beam>"#);
    }
    if let Some(head) = pitched.filter(|head| head.signs.cents != 0 || head.signs.ups.abs() > 1) {
        _ = write!(xml, "<lyric><text>{}</text></lyric>", head.name);
    }
    *xml += "</note>\n";
}

pub(super) fn document(sound: &Sound, sheet: &Sheet) -> Result<String> {
    if sound.notes.is_empty() {
        refuse!(Invalid, "there are no notes to write");
    }
    if sheet.events.iter().flat_map(|event| &event.heads).any(|head| !(-28..42).contains(&head.place)) {
        refuse!(PastLimit, "from middle C this goes past the octaves of MusicXML; export it as a scale");
    }
    let (name, clef) = match sound.is_rhythm {
        true => (
            "Woodblock",
            "<clef><sign>percussion</sign></clef><staff-details><staff-lines>1</staff-lines></staff-details>",
        ),
        false => ("Notes", "<clef><sign>G</sign><line>2</line></clef>"),
    };
    let mut xml = format!(
        "{OPENING}<part-list><score-part id=\"P1\"><part-name>{name}</part-name></score-part></part-list>\n<part id=\"P1\">\n"
    );
    let metre = sheet.metre;
    let beams = sheet.beams();
    for (place, event) in sheet.events.iter().enumerate() {
        if event.start.is_multiple_of(metre.bar()) {
            _ = writeln!(xml, r#"<measure number="{}">"#, event.start / metre.bar() + 1);
        }
        if event.start == 0 {
            let time =
                format!("<time><beats>{}</beats><beat-type>{}</beat-type></time>", metre.count, metre.unit);
            _ = writeln!(
                xml,
                "<attributes><divisions>4</divisions><key><fifths>0</fifths></key>{time}{clef}</attributes>"
            );
            let mark = format!(
                "<metronome><beat-unit>quarter</beat-unit><per-minute>{}</per-minute></metronome>",
                sound.tempo
            );
            _ = writeln!(
                xml,
                r#"<direction><direction-type>{mark}</direction-type><sound tempo="{}"/></direction>"#,
                sound.tempo
            );
        }
        let beam = match (beams[place], beams.get(place + 1) == Some(&true)) {
            (false, false) => None,
            (false, true) => Some("begin"),
            (true, true) => Some("continue"),
            (true, false) => Some("end"),
        };
        let rest = event.heads.is_empty().then_some(None);
        event
            .heads
            .iter()
            .map(Some)
            .chain(rest)
            .for_each(|head| note(&mut xml, event, head, sound.is_rhythm, beam));
        if (event.start + event.ticks).is_multiple_of(metre.bar()) {
            xml += "</measure>\n";
        }
    }
    Ok(xml + "</part>\n</score-partwise>\n")
}
