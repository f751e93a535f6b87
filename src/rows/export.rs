//! A row as a picture and as sound.

use super::symmetries::Reading;
use super::{Row, Symmetries};
use crate::formats::svg::{self, ACCENT};
use crate::formats::{Dial, Sound};
use crate::numbers::joined;

impl Row {
    /// The row as a path on a clock, with its first note filled, as an SVG file.
    pub fn svg(&self, dial: Dial) -> String {
        let dial = dial.fitted(self.n());
        let axes = format!(r#"<g fill="none">{}</g>"#, svg::axes(&self.axes(dial)));
        let style = format!(r#"fill="none" stroke="{ACCENT}" stroke-width="1.3" stroke-linejoin="round""#);
        let path = format!(r#"<path d="{}" {style}/>"#, dial.path(self.notes()));
        svg::picture(dial, self, &self.notes()[..1], vec![axes, path])
    }

    /// The SVG path of the axis in which its own path is its mirror image. An all-interval row has none, and
    /// shows the two of McDonnell's reflections. A ring marks the centre if a half turn fits.
    pub fn axes(&self, dial: Dial) -> String {
        const RING: &str = "M-4,0a4,4 0 0 0 8,0a4,4 0 0 0 -8,0";
        let mark = |(reading, shift): (Reading, usize)| {
            if reading.unit == 1 { RING.into() } else { dial.axis(shift) }
        };
        let mut path: String = Symmetries::USUAL.fixing(self).into_iter().skip(1).map(mark).collect();
        if self.is_all_interval() {
            let through_first = 2 * self.notes()[0];
            path.extend(
                [through_first, through_first + self.n() / 2].map(|index| dial.axis(index % self.n())),
            );
        }
        path
    }

    /// Its notes and its intervals, as lines to stand under a picture.
    pub fn caption(&self) -> Vec<String> {
        vec![format!("Row {self}"), format!("Intervals {}", joined(self.intervals(), " "))]
    }

    /// Its notes one after another, from middle C up.
    pub fn sound(&self) -> Sound {
        Sound::of_line(self.n(), self.notes())
    }
}
