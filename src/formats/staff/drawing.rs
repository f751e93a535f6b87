//! Engraves a sheet as SVG, in as many lines as it needs. The middle line of each staff has y = 0.
//!
//! An accidental holds for its own note only, as is usual in atonal music. A natural is written even so where the
//! same place has just had another sign.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::glyphs::{self, Glyph};
use super::sheet::{Event, Head, MIDDLE_LINE, Sheet};
use crate::formats::Sound;

pub(super) const WIDTH: f64 = 380.0;
const HEAD: f64 = 12.0;
const STEM: f64 = 32.0;
/// A head above this place is written some octaves lower.
const HIGHEST: i64 = 20;

/// A head with its place in a chord.
struct Placed<'a> {
    head: &'a Head,
    y: f64,
    /// How far right of the stem's usual side it stands, to clear a neighbour.
    aside: f64,
    /// Its signs, each with its distance to the left of the chord.
    signs: Vec<(Glyph, f64)>,
    /// Its cents, and the octaves that it was moved.
    remark: String,
}

/// An event with the room that it needs.
struct Column<'a> {
    event: &'a Event,
    heads: Vec<Placed<'a>>,
    before: f64,
    after: f64,
    is_beamed: bool,
}

fn signs_of(head: &Head, needs_natural: bool) -> Vec<Glyph> {
    let arrow = if head.signs.ups > 0 { glyphs::UP } else { glyphs::DOWN };
    let has_accidental = head.signs.half_sharps != 0 || needs_natural && head.signs.ups == 0;
    let accidental = has_accidental.then(|| glyphs::accidental(head.signs.half_sharps));
    accidental.into_iter().chain(std::iter::repeat_n(arrow, head.signs.ups.unsigned_abs() as usize)).collect()
}

/// `altered` says for each place whether its last note had a sign.
fn column<'a>(event: &'a Event, is_beamed: bool, altered: &mut BTreeMap<i64, bool>) -> Column<'a> {
    let has_sign = |head: &Head| head.signs.half_sharps != 0 || head.signs.ups != 0;
    let mut heads: Vec<Placed> = Vec::new();
    for head in &event.heads {
        let octaves = (head.place - HIGHEST + 6).max(0) / 7;
        let y = (5 * (MIDDLE_LINE - head.place + 7 * octaves)) as f64;
        let collides =
            |aside: f64| heads.iter().any(|other| other.aside == aside && (other.y - y).abs() <= 5.0);
        let aside =
            (0..).map(|lane| f64::from(lane) * (HEAD - 1.0)).find(|&aside| !collides(aside)).unwrap_or(0.0);
        let mut remark =
            if head.signs.cents == 0 { String::new() } else { format!("{:+}", head.signs.cents) };
        remark.extend((octaves > 0).then(|| format!(" ↑{octaves}")));
        heads.push(Placed { head, y, aside, signs: Vec::new(), remark });
    }
    // From the top down, each head's signs go as near as those above them allow.
    let mut taken: Vec<(f64, f64, f64)> = Vec::new();
    for placed in heads.iter_mut().rev() {
        let is_shared = event.heads.iter().any(|other| other.place == placed.head.place && has_sign(other));
        let signs = signs_of(placed.head, is_shared || altered.get(&placed.head.place) == Some(&true));
        let width: f64 = signs.iter().map(|glyph| glyph.width).sum();
        let mut left = 0.0;
        while let Some(&(_, _, end)) = taken
            .iter()
            .find(|&&(y, start, end)| (y - placed.y).abs() < 27.0 && left < end && start < left + width)
        {
            left = end;
        }
        taken.extend((width > 0.0).then_some((placed.y, left, left + width)));
        for glyph in signs {
            placed.signs.push((glyph, left + glyph.width / 2.0));
            left += glyph.width;
        }
    }
    altered.extend(event.heads.iter().map(|head| (head.place, has_sign(head))));
    let has_remark = heads.iter().any(|placed| !placed.remark.is_empty());
    let before = taken.iter().map(|&(_, _, end)| end).fold(0.0, f64::max) + HEAD / 2.0 + 1.0;
    let after =
        heads.iter().map(|placed| placed.aside).fold(0.0, f64::max) + if has_remark { 18.0 } else { 13.0 };
    Column { event, heads, before, after, is_beamed }
}

/// One staff in the making.
struct Staff<'a> {
    sound: &'a Sound,
    lit: &'a [usize],
    svg: String,
    top: f64,
    bottom: f64,
}

impl Staff<'_> {
    fn stroke(&mut self, width: f64, path: std::fmt::Arguments) {
        _ = write!(
            self.svg,
            r#"<path d="{path}" fill="none" stroke-width="{width}" stroke-linecap="butt"/>"#
        );
    }

    fn text(&mut self, x: f64, y: f64, style: &str, text: impl std::fmt::Display) {
        _ = write!(self.svg, r#"<text x="{x:.1}" y="{y}" stroke="none" {style}>{text}</text>"#);
    }

    fn dot(&mut self, x: f64, y: f64) {
        let y = if y % 10.0 == 0.0 { y - 5.0 } else { y };
        _ = write!(self.svg, r#"<circle cx="{:.1}" cy="{y}" r="1.2"/>"#, x + 11.0);
    }

    fn heads(&mut self, column: &Column, x: f64) {
        let is_hollow = if self.sound.is_timed { column.event.ticks >= 8 } else { column.heads.len() > 1 };
        let mut remark_y = column.heads.iter().map(|placed| placed.y - 20.0).fold(-28.0, f64::min);
        for placed in &column.heads {
            let Placed { y, aside, .. } = *placed;
            let ledgers = (3..=y.abs() as i64 / 10).map(|line| (10 * line) as f64 * y.signum());
            ledgers.for_each(|y| self.stroke(1.0, format_args!("M{:.1},{y}h18", x + aside - 9.0)));
            let point = placed.head.note.point;
            let class = if self.lit.contains(&point) { "note sounding" } else { "note" };
            _ = write!(self.svg, r#"<g class="{class}" data-point="{point}">"#);
            let fill = if is_hollow { r#" fill="none" stroke-width="1.8""# } else { "" };
            _ = write!(
                self.svg,
                r#"<ellipse rx="5.7" ry="3.9" transform="translate({:.1} {y})rotate(-22)"{fill}/>"#,
                x + aside
            );
            self.svg
                .extend(placed.signs.iter().map(|(glyph, left)| glyph.at(x - HEAD / 2.0 - 1.0 - left, y)));
            if !placed.remark.is_empty() {
                self.text(x, remark_y, r#"font-size="10""#, placed.remark.replace('-', "−"));
                self.top = self.top.min(remark_y - 11.0);
                remark_y -= 11.0;
            }
            if self.sound.is_timed && column.event.ticks.is_multiple_of(3) {
                self.dot(x + aside, y);
            }
            self.svg += "</g>";
            self.top = self.top.min(y - 20.0);
            self.bottom = self.bottom.max(y + 15.0);
        }
    }

    /// The stems of one note or of several under a beam, each with the x of its head.
    fn stems(&mut self, group: &[(&Column, f64)]) {
        let heads = group.iter().flat_map(|(column, _)| &column.heads);
        let Some(highest) = heads.map(|placed| placed.y).reduce(f64::min) else { return };
        let top = highest - STEM;
        self.top = self.top.min(top - 4.0);
        let stem_x = |place: usize| group[place].1 + HEAD / 2.0 - 0.5;
        for (place, (column, _)) in group.iter().enumerate() {
            self.stroke(1.1, format_args!("M{:.1},{}V{top}", stem_x(place), column.heads[0].y - 1.0));
            let is_sixteenth =
                |place: usize| group.get(place).is_some_and(|(column, _)| column.event.ticks == 1);
            if group.len() == 1 {
                let flags = [2, 1, 1].get(column.event.ticks - 1).copied().unwrap_or(0);
                self.svg.extend((0..flags).map(|flag| glyphs::FLAG.at(stem_x(0), top + f64::from(7 * flag))));
            } else if is_sixteenth(place) {
                // The second beam runs to the next sixteenth, or is a stub that points into the group.
                let length = match place {
                    _ if is_sixteenth(place + 1) => stem_x(place + 1) - stem_x(place),
                    0 => 8.0,
                    _ => -8.0,
                };
                self.stroke(4.0, format_args!("M{:.1},{}h{length:.1}", stem_x(place), top + 9.0));
            }
        }
        if group.len() > 1 {
            self.stroke(
                4.0,
                format_args!("M{:.1},{}H{:.1}", stem_x(0) - 0.5, top + 2.0, stem_x(group.len() - 1) + 0.5),
            );
        }
    }

    fn draw(&mut self, sheet: &Sheet, columns: &[Column], start: f64) {
        let is_rhythm = self.sound.is_rhythm;
        let lines = if is_rhythm { 0..=0 } else { -2..=2 };
        lines.for_each(|line| self.stroke(0.6, format_args!("M0,{}H{WIDTH}", 10 * line)));
        self.svg += &if is_rhythm { glyphs::PERCUSSION_CLEF } else { glyphs::TREBLE_CLEF }.at(16.0, 0.0);
        if self.sound.is_timed && columns.first().is_some_and(|first| first.event.start == 0) {
            for (y, number) in [(-2.0, sheet.metre.count), (18.0, sheet.metre.unit)] {
                self.text(
                    (start + 22.0) / 2.0,
                    y,
                    r#"font-size="23" font-family="serif" font-weight="bold""#,
                    number,
                );
            }
        }
        // The room that is left goes to the notes by their lengths.
        let weight = |column: &Column| if self.sound.is_timed { column.event.ticks as f64 } else { 1.0 };
        let slack = WIDTH - start - columns.iter().map(|column| column.before + column.after).sum::<f64>();
        let spread = (slack / columns.iter().map(weight).sum::<f64>()).min(34.0);
        let mut x = start;
        let mut placed = Vec::new();
        for column in columns {
            let Event { start, ticks, .. } = *column.event;
            x += column.before;
            placed.push((column, x));
            self.heads(column, x);
            if column.heads.is_empty() {
                self.svg += &glyphs::rest(ticks).at(x, 0.0);
                ticks.is_multiple_of(3).then(|| self.dot(x - 2.0, 0.0));
            }
            x += column.after + spread * weight(column);
            if self.sound.is_timed && (start + ticks).is_multiple_of(sheet.metre.bar()) {
                let reach = if is_rhythm { 12 } else { 20 };
                let bar = if x > WIDTH - 1.0 { WIDTH - 0.5 } else { x - 4.0 };
                self.stroke(1.0, format_args!("M{bar:.1},-{reach}V{reach}"));
            }
        }
        if self.sound.is_timed {
            placed.chunk_by(|_, (next, _)| next.is_beamed).for_each(|group| self.stems(group));
        }
    }
}

/// The drawing of a sheet and its height. The notes of the `lit` points have the class `sounding`.
pub(super) fn engraved(sound: &Sound, sheet: &Sheet, lit: &[usize]) -> (String, f64) {
    let mut altered = BTreeMap::new();
    let events =
        sheet.events.iter().zip(sheet.beams()).filter(|(event, _)| sound.is_timed || !event.heads.is_empty());
    let columns: Vec<_> = events.map(|(event, is_beamed)| column(event, is_beamed, &mut altered)).collect();
    let mut rest = &columns[..];
    let mut svg = String::new();
    let mut height = 0.0;
    loop {
        let digits = sheet.metre.count.max(sheet.metre.unit).ilog10() + 1;
        let start = if sound.is_timed && height == 0.0 { 44.0 + f64::from(14 * digits) } else { 38.0 };
        let mut used = start;
        let mut length = 0;
        // A line breaks only between beams.
        for group in rest.chunk_by(|_, next| sound.is_timed && next.is_beamed) {
            used += group.iter().map(|column| column.before + column.after).sum::<f64>();
            if used > WIDTH && length > 0 {
                break;
            }
            length += group.len();
        }
        let bottom = if sound.is_rhythm { 22.0 } else { 45.0 };
        let mut staff = Staff { sound, lit, svg: String::new(), top: -38.0, bottom };
        staff.draw(sheet, &rest[..length], start);
        _ = write!(svg, r#"<g transform="translate(0 {})">{}</g>"#, height - staff.top, staff.svg);
        height += staff.bottom - staff.top;
        rest = &rest[length..];
        if rest.is_empty() {
            return (svg, height);
        }
    }
}
