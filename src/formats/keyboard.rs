//! A keyboard for any n. At the back every step has a key of the same width, and the naturals widen to the
//! front. For twelve steps that is a piano.

use super::svg::{self, ACCENT, INK};
use super::{Dial, Point};
use crate::text::notes::{Fifths, Name};

/// One octave, or one period, of keys.
#[derive(Clone, Debug, PartialEq)]
pub struct Keyboard {
    dial: Dial,
    /// Ascending, from 0.
    naturals: Vec<usize>,
}

/// One key of a [`Keyboard`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Key {
    /// Whether it is black.
    pub is_raised: bool,
    /// Its SVG path.
    pub outline: String,
    /// The centre of a label near its front.
    pub label_at: Point,
}

impl Keyboard {
    /// The width and the height of its drawing.
    pub const SIZE: Point = (380.0, 76.0);
    /// The length of the black keys.
    const BACK: f64 = 46.0;

    /// The keys for the points of a dial. Without an octave, or with few steps, all are white.
    pub fn new(dial: Dial) -> Self {
        let n = dial.n();
        let natural = |fifths: i64| match Fifths::of(n) {
            Some(tuning) => tuning.pc(Name { fifths, ups: 0 }),
            None => ((7 * fifths).rem_euclid(12) as usize * n + 6) / 12 % n,
        };
        let mut naturals: Vec<_> = match dial.period().is_octave() && n > 7 {
            true => (-1..=5).map(natural).collect(),
            false => (0..n).collect(),
        };
        naturals.sort_unstable();
        naturals.dedup();
        Self { dial, naturals }
    }

    /// The width of a key at the back.
    pub fn step_width(&self) -> f64 {
        Self::SIZE.0 / self.dial.n() as f64
    }

    /// Where the front of the natural at this place begins: midway between it and the one before.
    fn front(&self, place: usize) -> f64 {
        match (place.checked_sub(1), self.naturals.get(place)) {
            (None, _) => 0.0,
            (_, None) => Self::SIZE.0,
            (Some(before), Some(own)) => (self.naturals[before] + own + 1) as f64 / 2.0 * self.step_width(),
        }
    }

    /// The key of a pitch class.
    pub fn key(&self, pc: usize) -> Key {
        let left = pc as f64 * self.step_width();
        let right = left + self.step_width();
        let back = format!("M{left:.2},{0}V0H{right:.2}V{0}", Self::BACK);
        let Ok(place) = self.naturals.binary_search(&pc) else {
            return Key {
                is_raised: true,
                outline: back + "Z",
                label_at: ((left + right) / 2.0, Self::BACK - 9.0),
            };
        };
        let (left, right, end) = (self.front(place), self.front(place + 1), Self::SIZE.1);
        let outline = format!("{back}H{right:.2}V{end}H{left:.2}V{}Z", Self::BACK);
        Key { is_raised: false, outline, label_at: ((left + right) / 2.0, end - 12.0) }
    }

    /// The pitch class of the key at a place, if there is one.
    pub fn key_at(&self, (x, y): Point) -> Option<usize> {
        ((0.0..Self::SIZE.0).contains(&x) && (0.0..=Self::SIZE.1).contains(&y)).then(|| {
            match y < Self::BACK {
                true => ((x / self.step_width()) as usize).min(self.dial.n() - 1),
                false => {
                    self.naturals
                        [(1..self.naturals.len()).take_while(|&place| self.front(place) <= x).count()]
                }
            }
        })
    }

    /// The font size at which a text fits a key, if any does.
    pub fn label_size(&self, key: &Key, text: &str) -> Option<f64> {
        let room = if key.is_raised { self.step_width() } else { Self::SIZE.0 / self.naturals.len() as f64 };
        Some((1.5 * room / text.chars().count().max(1) as f64).min(12.0).floor()).filter(|&size| size >= 7.0)
    }

    /// An SVG file in which these keys are marked: with the dial's labels, or if `are_ordered` with their places
    /// from 1.
    pub fn svg(&self, pcs: &[usize], are_ordered: bool) -> String {
        let draw = |pc: usize| {
            let key = self.key(pc);
            let place = pcs.iter().position(|&own| own == pc);
            let is_filled = place.is_some() && !are_ordered;
            let fill = if is_filled {
                ACCENT
            } else if key.is_raised {
                INK
            } else {
                "white"
            };
            let edge = (self.step_width() / 8.0).min(0.8);
            let mut svg = format!(
                r##"<path d="{}" fill="{fill}" stroke="#9aa3a3" stroke-width="{edge:.2}"/>"##,
                key.outline
            );
            let text =
                place.map(|place| if are_ordered { (place + 1).to_string() } else { self.dial.text(pc) });
            if let Some((text, size)) =
                text.and_then(|text| self.label_size(&key, &text).map(|size| (text, size)))
            {
                let (x, y) = key.label_at;
                let fill = if is_filled || key.is_raised { "white" } else { INK };
                svg += &format!(
                    r#"<text x="{x:.1}" y="{y}" dy="0.35em" font-size="{size}" fill="{fill}" text-anchor="middle">{text}</text>"#
                );
            }
            svg + "\n"
        };
        let title = format!("keyboard of {}", self.dial.period().divided(self.dial.n()));
        svg::sheet(&title, Self::SIZE, &(0..self.dial.n()).map(draw).collect::<String>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn twelve_steps_make_a_piano_and_every_key_of_any_n_can_be_hit() {
        let piano = Keyboard::new(Dial::plain(12));
        assert!((0..12).filter(|&pc| piano.key(pc).is_raised).eq([1, 3, 6, 8, 10]));
        for n in (1..=100).chain([1200]) {
            let keyboard = Keyboard::new(Dial::plain(n));
            assert!((0..n).all(|pc| keyboard.key_at(keyboard.key(pc).label_at) == Some(pc)), "Z{n}");
        }
    }
}
