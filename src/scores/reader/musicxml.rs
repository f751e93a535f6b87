//! MusicXML, partwise or timewise.
//!
//! Each note is first placed within its bar. The bars get their starts at the end, when it is known how long each
//! is in every part.

use std::collections::HashMap;

use num_traits::CheckedDiv;

use super::musicxml_note::{Sounding, Written};
use super::xml::{Element, Xml, number};
use crate::error::{Result, quoted, refuse};
use crate::numbers::thousands;
use crate::scores::draft::{
    Draft, DraftBar, DraftNote, MOST_PARTS, Metre, Time, check_bars, checked, decimal, difference, sum,
};

/// One bar of one part.
#[derive(Clone, Copy, Default)]
struct Measure {
    number: Option<i64>,
    metre: Option<Metre>,
    /// How far it reaches, if it has notes.
    filled: Time,
    /// The same if it has only rests, whose length programs often get wrong.
    resting: Time,
}

#[derive(Default)]
struct Part {
    measures: Vec<Measure>,
    divisions: Option<Time>,
    metre: Option<Metre>,
    /// The semitones from written to sounding pitch, by staff. No name stands for every staff.
    transpositions: HashMap<String, f64>,
    voices: HashMap<String, usize>,
    /// The alteration of each natural from which a tie has started, if only an accidental gave it.
    tied_accidentals: HashMap<u64, f64>,
}

/// The place within the bar that is being read.
#[derive(Default)]
struct Cursor {
    now: Time,
    /// Where the note before began, to which a chord note is added.
    chord: Time,
    reach: Time,
    has_notes: bool,
}

#[derive(Default)]
struct Reader {
    draft: Draft,
    parts: Vec<Part>,
    ids: HashMap<String, usize>,
    /// For each note of the draft, the index of its bar.
    bar_of: Vec<u32>,
    measures: usize,
}

/// The digits with which a bar's number begins: "12a" is in bar 12, and "X1" has none.
fn printed_number(label: &str) -> Option<i64> {
    label.trim().split(|c: char| !c.is_ascii_digit()).next()?.parse::<u32>().ok().map(i64::from)
}

/// Signatures such as 3+2/8, and several side by side, are added up.
fn metre(xml: &mut Xml, time: &Element) -> Result<Option<Metre>> {
    let mut count = None;
    let mut whole: Option<Metre> = None;
    while let Some(child) = xml.child(time)? {
        match child.name() {
            "beats" => {
                count =
                    xml.text()?.split('+').map(|term| term.trim().parse::<u16>().ok().map(i64::from)).sum()
            }
            "beat-type" => {
                let unit = xml.text()?.trim().parse().ok();
                let Some(next) = count.zip(unit).and_then(|(count, unit)| Metre::new(count, unit)) else {
                    continue;
                };
                let length = sum(whole.map_or(Time::ZERO, |whole| whole.length), next.length)?;
                whole =
                    Some(Metre { length, beat: whole.map_or(next.beat, |whole| whole.beat.min(next.beat)) });
            }
            _ => {}
        }
    }
    Ok(whole)
}

impl Part {
    fn read_attributes(&mut self, xml: &mut Xml, attributes: &Element) -> Result<()> {
        while let Some(child) = xml.child(attributes)? {
            match child.name() {
                "divisions" => {
                    self.divisions =
                        Some(xml.value(&child, |text| decimal(text).filter(|own| *own > Time::ZERO))?)
                }
                "time" => self.metre = metre(xml, &child)?,
                "transpose" => {
                    let staff = child.attribute("number").unwrap_or_default();
                    let mut semitones = 0.0;
                    while let Some(term) = xml.child(&child)? {
                        match term.name() {
                            "chromatic" => semitones += xml.value(&term, number)?,
                            "octave-change" => semitones += 12.0 * xml.value(&term, number)?,
                            _ => {}
                        }
                    }
                    if staff.is_empty() {
                        self.transpositions = HashMap::new();
                    }
                    self.transpositions.insert(staff, semitones);
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn quarters(&mut self, duration: Time, draft: &mut Draft) -> Result<Time> {
        let divisions = self.divisions.get_or_insert_with(|| {
            draft.remark("parts without <divisions>, read with 1 to a quarter note");
            Time::ONE
        });
        checked(duration.checked_div(divisions))
    }

    fn pitch(&mut self, natural: f64, note: &Written, draft: &mut Draft) -> f64 {
        let held = self.tied_accidentals.remove(&natural.to_bits()).filter(|_| note.ties.from_before);
        let by_sign = note.accidental.or(held).filter(|&semitones| note.alter.is_none() && semitones != 0.0);
        if let Some(semitones) = by_sign {
            draft.remark("notes without <alter>, read by their accidental");
            self.tied_accidentals.extend(note.ties.to_next.then_some((natural.to_bits(), semitones)));
        } else if note
            .alter
            .zip(note.accidental)
            .is_some_and(|(alter, sign)| alter.fract() == 0.0 && sign.fract() != 0.0)
        {
            draft.remark("notes with a microtonal accidental and a whole <alter>, read by the <alter>");
        }
        let staff = if note.staff.is_empty() { "1" } else { &note.staff };
        let transposition = self.transpositions.get(staff).or_else(|| self.transpositions.get(""));
        natural + note.alter.or(by_sign).unwrap_or(0.0) + transposition.unwrap_or(&0.0)
    }
}

impl Reader {
    fn add_part(&mut self, id: String, name: String) -> Result<usize> {
        if self.parts.len() == MOST_PARTS {
            refuse!(PastLimit, "the score has more than the limit of {} parts", thousands(MOST_PARTS));
        }
        self.ids.insert(id, self.parts.len());
        self.parts.push(Part::default());
        self.draft.parts.push(name);
        Ok(self.parts.len() - 1)
    }

    /// A part without an id is the one at its `place` in the list.
    fn part_of(&mut self, element: &Element, place: usize) -> Result<usize> {
        match element.attribute("id") {
            None if place < self.parts.len() => Ok(place),
            id => {
                let id = id.unwrap_or_default();
                self.ids.get(&id).copied().map_or_else(|| self.add_part(id, String::new()), Ok)
            }
        }
    }

    fn read_part_list(&mut self, xml: &mut Xml, list: &Element) -> Result<()> {
        while let Some(element) = xml.next_below(list.depth)? {
            match (element.name(), self.draft.parts.last_mut()) {
                ("score-part", _) => {
                    _ = self.add_part(element.attribute("id").unwrap_or_default(), String::new())?
                }
                ("part-name" | "instrument-name", Some(name)) if name.trim().is_empty() => {
                    *name = xml.text()?.into()
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn add_note(&mut self, index: usize, note: Written, cursor: &mut Cursor) -> Result<()> {
        let part = &mut self.parts[index];
        let duration = match note.duration {
            _ if note.is_grace => Time::ZERO,
            Some(duration) => part.quarters(duration, &mut self.draft)?,
            None => refuse!(BadText, "a note has no <duration>, and is no grace note"),
        };
        if !note.is_chord {
            cursor.chord = cursor.now;
            cursor.now = sum(cursor.now, duration)?;
            cursor.reach = cursor.reach.max(cursor.now);
        }
        cursor.has_notes |= note.sounding != Sounding::Rest;
        match note.sounding {
            Sounding::Rest => {}
            _ if note.is_cue => self.draft.remark("cue notes left out"),
            Sounding::Unpitched => self.draft.remark("unpitched notes left out"),
            Sounding::Natural(natural) => {
                let pitch = part.pitch(natural, &note, &mut self.draft);
                let voices = part.voices.len();
                let voice = *part
                    .voices
                    .entry(if note.voice.is_empty() { "1".into() } else { note.voice })
                    .or_insert(voices);
                self.draft.add(DraftNote {
                    onset: cursor.chord,
                    duration,
                    pitch,
                    part: index,
                    voice,
                    ties: note.ties,
                })?;
                self.bar_of.push(part.measures.len() as u32);
            }
        }
        Ok(())
    }

    /// Reads `<backup>` or `<forward>`.
    fn read_move(
        &mut self,
        xml: &mut Xml,
        element: &Element,
        index: usize,
        cursor: &mut Cursor,
    ) -> Result<()> {
        while let Some(child) = xml.child(element)? {
            if child.name() == "duration" {
                let length = self.parts[index].quarters(xml.value(&child, decimal)?, &mut self.draft)?;
                if element.name() == "forward" {
                    cursor.now = sum(cursor.now, length)?;
                    cursor.reach = cursor.reach.max(cursor.now);
                } else if length > cursor.now {
                    self.draft.remark("<backup>s past the start of their bar, stopped there");
                    cursor.now = Time::ZERO;
                } else {
                    cursor.now = difference(cursor.now, length)?;
                }
            }
        }
        Ok(())
    }

    /// Reads what one part has in one bar.
    fn read_music(&mut self, xml: &mut Xml, music: &Element, index: usize, label: &str) -> Result<()> {
        let mut cursor = Cursor::default();
        while let Some(element) = xml.next_below(music.depth)? {
            match (element.name(), element.depth - music.depth) {
                ("note", 1) => self.add_note(index, Written::read(xml, &element)?, &mut cursor)?,
                ("backup" | "forward", 1) => self.read_move(xml, &element, index, &mut cursor)?,
                ("attributes", 1) => self.parts[index].read_attributes(xml, &element)?,
                ("sound", _) if self.draft.tempo.is_none() => {
                    self.draft.tempo = element.attribute("tempo").as_deref().and_then(number)
                }
                _ => {}
            }
        }
        self.measures += 1;
        check_bars(self.measures)?;
        let part = &mut self.parts[index];
        let [filled, resting] =
            if cursor.has_notes { [cursor.reach, Time::ZERO] } else { [Time::ZERO, cursor.reach] };
        part.measures.push(Measure { number: printed_number(label), metre: part.metre, filled, resting });
        Ok(())
    }

    /// Reads a `<part>` of measures, or a `<measure>` of parts.
    fn read_outer(&mut self, xml: &mut Xml, outer: &Element, place: usize) -> Result<()> {
        let own_part = (outer.name() == "part").then(|| self.part_of(outer, place)).transpose()?;
        let mut inner_place = 0;
        while let Some(inner) = xml.child(outer)? {
            let (index, measure) = match (own_part, inner.name()) {
                (Some(index), "measure") => (index, &inner),
                (None, "part") => (self.part_of(&inner, inner_place)?, outer),
                _ => continue,
            };
            inner_place += 1;
            let label = measure.attribute("number").unwrap_or_default();
            self.read_music(xml, &inner, index, &label).map_err(|error| {
                let bar = printed_number(&label).map_or_else(|| quoted(&label), |number| number.to_string());
                error.within(format_args!("bar {bar} of part {}", index + 1))
            })?;
        }
        Ok(())
    }

    /// Parts in one metre share their bar lines, even where one of them leaves a bar short.
    fn place_bars(&mut self) -> Result<()> {
        let Some(longest) = self.parts.iter().rev().max_by_key(|part| part.measures.len()) else {
            return Ok(());
        };
        let mut shared = longest.measures.clone();
        let bar_length = |measure: &Measure| measure.metre.map(|metre| metre.length);
        let shares = |part: &Part| {
            part.measures
                .iter()
                .zip(&longest.measures)
                .all(|(own, other)| own.metre.is_none() || bar_length(own) == bar_length(other))
        };
        for part in self.parts.iter().filter(|part| shares(part)) {
            for (all, own) in shared.iter_mut().zip(&part.measures) {
                all.filled = all.filled.max(own.filled);
                all.resting = all.resting.max(own.resting);
            }
        }
        let common = starts(&shared)?;
        for part in self.parts.iter().filter(|part| shares(part)) {
            let short = part
                .measures
                .iter()
                .zip(&shared)
                .filter(|(own, all)| own.filled > Time::ZERO && own.filled < all.filled);
            short.for_each(|_| self.draft.remark("bars that one part leaves short, filled with silence"));
        }
        let own: Vec<_> = self
            .parts
            .iter()
            .map(|part| (!shares(part)).then(|| starts(&part.measures)).transpose())
            .collect::<Result<_>>()?;
        for (note, &bar) in self.draft.notes.iter_mut().zip(&self.bar_of) {
            note.onset = sum(own[note.part].as_ref().unwrap_or(&common)[bar as usize], note.onset)?;
        }
        let mut number = 0;
        for (measure, &start) in shared.iter().zip(&common) {
            number = measure.number.unwrap_or(number);
            self.draft.add_bar(DraftBar { start, number, metre: measure.metre })?;
        }
        self.draft.end = common[shared.len()];
        Ok(())
    }
}

/// Where each bar starts, and where the last ends. An empty bar has the length of its metre, and
/// rests alone make none longer.
fn starts(measures: &[Measure]) -> Result<Vec<Time>> {
    let mut starts = vec![Time::ZERO];
    for (index, &Measure { metre, filled, resting, .. }) in measures.iter().enumerate() {
        let length = match metre {
            // Beside a pickup, the other parts may rest for a whole bar.
            _ if index == 0 && filled > Time::ZERO => filled,
            Some(metre) if filled.max(resting) == Time::ZERO => metre.length,
            Some(metre) => filled.max(resting.min(metre.length)),
            None => filled.max(resting),
        };
        starts.push(sum(starts[index], length)?);
    }
    Ok(starts)
}

pub(super) fn read(text: &str) -> Result<Draft> {
    let mut xml = Xml::new(text);
    let Some(root) = xml.next_below(0)? else {
        refuse!(BadText, "the XML ends at byte {} without an element", text.len())
    };
    if !matches!(root.name(), "score-partwise" | "score-timewise") {
        refuse!(
            Unsupported,
            "the file is XML of the kind {}, and not a score in MusicXML",
            quoted(root.name())
        );
    }
    let mut reader = Reader::default();
    let mut place = 0;
    while let Some(element) = xml.next_below(root.depth)? {
        match (element.name(), element.depth) {
            ("work-title" | "movement-title", _) => {
                let title = xml.text()?;
                reader.draft.title.get_or_insert_with(|| title.into());
            }
            ("part-list", 2) => reader.read_part_list(&mut xml, &element)?,
            ("part" | "measure", 2) => {
                reader.read_outer(&mut xml, &element, place)?;
                place += 1;
            }
            _ => {}
        }
    }
    if xml.next_below(0)?.is_some() {
        reader.draft.remark("further documents after the score, left out");
    }
    reader.place_bars()?;
    Ok(reader.draft)
}
