//! A stretch of the piano roll as SVG. It is made from numbers alone, so it needs no escaping.

use std::fmt::Write;

use orbitone::formats::Point;
use orbitone::scores::Slice;
use orbitone::worker::scores::{Drawn, Found, Roll};

/// The heights of the bar numbers, of the notes at most, and of the names of the slices.
const HEAD: f64 = 18.0;
const BODY: f64 = 260.0;
const FOOT: f64 = 56.0;
/// Outside Z₁₂ the names are prime forms, which are longer.
const TALL_FOOT: f64 = 84.0;
/// The room at the left for the names of the octaves.
const MARGIN: f64 = 28.0;
/// Browsers refuse an element much wider than this.
const WIDEST: f64 = 8e6;
const MOST_NOTES: usize = 20_000;

/// How times and pitches become places, in pixels.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Scale {
    start: f64,
    end: f64,
    per_quarter: f64,
    highest: f64,
    lowest: f64,
    per_semitone: f64,
    note_height: f64,
    foot: f64,
}

impl Scale {
    /// At a `zoom` of 1, most slices have room for their name.
    pub(super) fn new(roll: &Roll, zoom: f64) -> Self {
        let pitches = || roll.notes.iter().map(|note| f64::from(note.pitch));
        let highest = pitches().reduce(f64::max).unwrap_or(72.0).ceil() + 1.0;
        let lowest = pitches().reduce(f64::min).unwrap_or(60.0).floor() - 1.0;
        let start = roll.slices.first().map_or(0.0, |first| first.place.onset);
        let end = roll.notes.last().map_or(1.0, |last| last.reach).max(start + 1.0);
        let per_quarter = ((22.0 / roll.usual_slice).clamp(12.0, 200.0) * zoom).min(WIDEST / (end - start));
        let per_semitone = (BODY / (highest - lowest)).min(14.0);
        let note_height = (per_semitone * 12.0 / roll.n as f64).clamp(4.0, 14.0);
        let foot = if roll.n == 12 { FOOT } else { TALL_FOOT };
        Self { start, end, per_quarter, highest, lowest, per_semitone, note_height, foot }
    }

    pub(super) fn x(self, time: f64) -> f64 {
        MARGIN + (time - self.start) * self.per_quarter
    }

    pub(super) fn time(self, x: f64) -> f64 {
        self.start + (x - MARGIN) / self.per_quarter
    }

    fn y(self, pitch: f64) -> f64 {
        HEAD + (self.highest - pitch) * self.per_semitone
    }

    pub(super) fn width(self) -> f64 {
        (self.x(self.end) + 12.0).ceil()
    }

    pub(super) fn height(self) -> f64 {
        (self.y(self.lowest) + self.foot).ceil()
    }

    /// The left end and the width of a note. A grace note stands before its time.
    fn extent(self, note: &Drawn) -> (f64, f64) {
        match note.end > note.onset {
            true => (self.x(note.onset), ((note.end - note.onset) * self.per_quarter - 1.5).max(1.5)),
            false => (self.x(note.onset) - 5.0, 4.0),
        }
    }

    /// The C of each octave, with its y.
    pub(super) fn octaves(self) -> impl Iterator<Item = (String, f64)> {
        let octaves = (self.lowest / 12.0).ceil() as i32..=(self.highest / 12.0).floor() as i32;
        octaves.map(move |octave| (format!("C{}", octave - 1), self.y(f64::from(12 * octave))))
    }

    /// The note at a place, or the nearest within `reach` above or below it.
    pub(super) fn note_at(self, roll: &Roll, (x, y): Point, reach: f64) -> Option<usize> {
        let is_under = |note: &Drawn| {
            let (left, width) = self.extent(note);
            (left..=left + width + 1.5).contains(&x)
        };
        let distance = |note: &Drawn| (self.y(note.pitch.into()) - y).abs();
        let notes = roll.near(self.time(x), self.time(x + 6.0)).filter(|(_, note)| is_under(note));
        let nearest = notes.min_by(|(_, a), (_, b)| distance(a).total_cmp(&distance(b)));
        nearest
            .filter(|(_, note)| distance(note) <= reach.max(self.note_height / 2.0))
            .map(|(index, _)| index)
    }

    /// The slice whose name is at a place.
    pub(super) fn slice_at(self, roll: &Roll, (x, y): Point) -> Option<usize> {
        let index = roll.slices.partition_point(|slice| slice.place.onset <= self.time(x)).checked_sub(1)?;
        let Slice { place, duration, .. } = roll.slices[index];
        (y > self.y(self.lowest) && self.time(x) < place.onset + duration).then_some(index)
    }
}

/// Each class of shape with its paint, for a file that stands alone. `score.css` has those of the page.
const PAINT: &str = "<style>.grid{stroke:#d5d8d3}.part-0{fill:#8a9494}.part-1{fill:#b4bcbb}.lit{fill:#0f6b63}\
    .chosen{fill:#6a54b0}.cells{fill:#f0f0ea}.lit-cells{fill:#cfe8e2}text{fill:#22282b;font:11px sans-serif}</style>";

pub(super) struct Drawing<'a> {
    pub roll: &'a Roll,
    pub found: Option<&'a Found>,
    /// Ascending.
    pub chosen: &'a [usize],
    pub scale: Scale,
    /// The stretch, in pixels. Its left end is drawn at 0.
    pub left: f64,
    pub width: f64,
}

impl Drawing<'_> {
    /// The path of some notes.
    pub(super) fn outline<'a>(&self, notes: impl Iterator<Item = &'a Drawn>) -> String {
        let height = self.scale.note_height;
        let bar = |note: &Drawn| {
            let (left, width) = self.scale.extent(note);
            let start = (left - self.left).max(-1.0);
            let end = (left + width - self.left).min(self.width + 1.0);
            format!(
                "M{start:.1},{:.1}H{end:.1}v{:.1}H{start:.1}z",
                self.scale.y(note.pitch.into()) - height / 2.0,
                height - 0.6
            )
        };
        notes.map(bar).collect()
    }

    fn grid(&self, from: f64, to: f64, svg: &mut String) {
        let Self { roll, scale, left, width, .. } = *self;
        let mut lines: String = scale.octaves().map(|(_, y)| format!("M0,{y:.1}H{width}")).collect();
        let first = roll.bars.partition_point(|bar| bar.onset < from);
        let mut free = f64::MIN;
        for bar in roll.bars[first..].iter().take_while(|bar| bar.onset <= to).take(MOST_NOTES) {
            let x = scale.x(bar.onset) - left;
            if x >= free {
                free = x + 8.0 * (bar.bar.max(1).ilog10() + 2) as f64;
                _ = write!(lines, "M{x:.1},2V{:.1}", scale.y(scale.lowest));
                _ = write!(svg, r#"<text x="{:.1}" y="12">{}</text>"#, x + 3.0, bar.bar);
            }
        }
        _ = write!(svg, r#"<path class="grid" d="{lines}"/>"#);
    }

    /// A name that does not fit across its slice runs down it.
    fn names(&self, from: f64, to: f64, svg: &mut String) {
        let Self { roll, scale, left, .. } = *self;
        let top = scale.y(scale.lowest) + 2.0;
        let sought = self.found.and_then(|found| found.set.as_ref()).map(|chord| &chord.prime);
        let first = roll.slices.partition_point(|slice| slice.place.onset + slice.duration < from);
        let mut cells = [String::new(), String::new()];
        let mut texts = String::new();
        for slice in roll.slices[first..].iter().take_while(|slice| slice.place.onset <= to).take(MOST_NOTES)
        {
            let chord = &roll.chords[slice.chord];
            let x = scale.x(slice.place.onset) - left;
            let room = slice.duration * scale.per_quarter;
            _ = write!(
                cells[usize::from(sought == Some(&chord.prime))],
                "M{x:.1},{top}h{:.1}v{}H{x:.1}z",
                (room - 1.5).max(0.5),
                scale.foot - 4.0
            );
            let name = chord.label();
            let middle = x + room / 2.0;
            if room >= 6.5 * name.len() as f64 + 4.0 {
                _ = write!(
                    texts,
                    r#"<text x="{middle:.1}" y="{}" text-anchor="middle">{name}</text>"#,
                    top + 15.0
                );
            } else if room >= 11.0 {
                let bare = name.trim_matches(['(', ')']);
                let short = if bare.len() > 14 { format!("{}…", &bare[..12]) } else { bare.into() };
                _ = write!(
                    texts,
                    r#"<text transform="translate({:.1} {})rotate(90)">{short}</text>"#,
                    middle - 4.5,
                    top + 4.0
                );
            }
        }
        _ = write!(
            svg,
            r#"<path class="cells" d="{}"/><path class="lit-cells" d="{}"/>{texts}"#,
            cells[0], cells[1]
        );
    }

    pub(super) fn svg(&self) -> String {
        let from = self.scale.time(self.left);
        let to = self.scale.time(self.left + self.width);
        let mut svg = String::new();
        self.grid(from, to, &mut svg);
        self.names(from, to, &mut svg);
        let look = |index: usize, note: &Drawn| match () {
            () if self.chosen.binary_search(&index).is_ok() => "chosen",
            () if self.found.is_some_and(|found| found.lit.get(index) == Some(&true)) => "lit",
            () => ["part-0", "part-1"][usize::from(note.part % 2)],
        };
        let notes: Vec<_> = self
            .roll
            .near(from, to)
            .take(MOST_NOTES)
            .map(|(index, note)| (look(index, note), note))
            .collect();
        for class in ["part-0", "part-1", "lit", "chosen"] {
            let outline = self.outline(notes.iter().filter(|(own, _)| *own == class).map(|&(_, note)| note));
            _ = write!(svg, r#"<path class="{class}" d="{outline}"/>"#);
        }
        svg
    }

    /// An SVG file.
    pub(super) fn file(&self) -> String {
        let Self { scale, width, .. } = *self;
        let height = scale.height();
        let octaves: String = scale
            .octaves()
            .map(|(name, y)| format!(r#"<text x="2" y="{:.1}">{name}</text>"#, y + 4.0))
            .collect();
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}">{PAINT}{}{octaves}</svg>"#,
            self.svg()
        )
    }
}
