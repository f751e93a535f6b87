//! The geometry of the clock, which the page and the SVG export both draw.
//!
//! The circle has radius 100 around the origin; y points down and slot 0 is at the top.

use std::f64::consts::TAU;

use num_integer::gcd;

use crate::error::{Result, refuse};
use crate::limits::check_modulus;
use crate::named::named;
use crate::numbers::joined;
use crate::text::notes;
use crate::text::period::Period;

pub(crate) const RADIUS: f64 = 100.0;
pub(crate) const VIEW_BOX: &str = "-130 -130 260 260";

/// What a clock writes on its points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Labels {
    /// The pitch class.
    #[default]
    Number,
    /// Its note name; or its cents, where the period is no octave.
    Note,
    /// Its cents above C.
    Cents,
}

named!(Labels { Number = "number", Note = "note", Cents = "cents" });

/// The x and y of a place on a [`Dial`]. Its circle has radius 100 around the origin, and y points down.
pub type Point = (f64, f64);

/// A clock face: n points on a circle, in some order and with some labels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dial {
    pub(crate) n: usize,
    pub(crate) labels: Labels,
    pub(crate) period: Period,
    /// The interval from each slot to the next.
    generator: usize,
    inverse: usize,
}

/// A label with its centre and font size.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Label {
    /// The pitch class that it names.
    pub pc: usize,
    /// What it says.
    pub text: String,
    /// Its centre.
    pub at: Point,
    /// Its font size.
    pub size: f64,
}

impl Dial {
    /// The radius of the circle.
    pub const RADIUS: f64 = RADIUS;

    /// The points of Zₙ in order, with their numbers.
    ///
    /// # Errors
    /// If `n` is not from 1 to 1,200.
    pub fn new(n: usize) -> Result<Self> {
        check_modulus(n).map(|()| Self::plain(n))
    }

    /// This dial if it has `n` points, and otherwise a plain one with its labels.
    pub(crate) fn fitted(self, n: usize) -> Self {
        if self.n == n { self } else { Self::plain(n).labelled(self.labels) }
    }

    pub(crate) fn plain(n: usize) -> Self {
        Self { n, labels: Labels::Number, period: Period::OCTAVE, generator: 1, inverse: 1 }
    }

    /// The same dial ordered by `generator`: 7 makes the circle of fifths in Z₁₂.
    ///
    /// # Errors
    /// If stepping by `generator` does not reach every point.
    pub fn ordered_by(self, generator: usize) -> Result<Self> {
        let n = self.n;
        if gcd(generator, n) != 1 || !(1..n.max(2)).contains(&generator) {
            refuse!(
                Invalid,
                "{generator} does not generate Z{n}: it must be below n and share no factor with it"
            );
        }
        Ok(Self { generator, inverse: (1..n).find(|x| x * generator % n == 1).unwrap_or(1), ..self })
    }

    /// The same dial, once round which is another period than the octave.
    pub fn of_period(self, period: Period) -> Self {
        Self { period, ..self }
    }

    /// The interval once round it.
    pub fn period(self) -> Period {
        self.period
    }

    /// The same dial with other labels.
    pub fn labelled(self, labels: Labels) -> Self {
        Self { labels, ..self }
    }

    /// The number of its points.
    pub fn n(self) -> usize {
        self.n
    }

    /// What it writes on them.
    pub fn labels(self) -> Labels {
        self.labels
    }

    /// The interval from each point to its clockwise neighbour.
    pub fn generator(self) -> usize {
        self.generator
    }

    /// The place of a pitch class, counted clockwise from the top.
    pub fn slot(self, pc: usize) -> usize {
        pc % self.n * self.inverse % self.n
    }

    /// The pitch class at such a place.
    pub fn pc_at(self, slot: usize) -> usize {
        slot % self.n * self.generator % self.n
    }

    fn at(self, slot: f64, radius: f64) -> Point {
        let (sin, cos) = (TAU * slot / self.n as f64).sin_cos();
        // Rounding keeps the markup short, and adding zero avoids "-0".
        let round = |x: f64| (x * 100.0).round() / 100.0 + 0.0;
        (round(radius * sin), round(-radius * cos))
    }

    /// The centre of the point of a pitch class.
    pub fn point(self, pc: usize) -> Point {
        self.at(self.slot(pc) as f64, RADIUS)
    }

    /// The pitch class nearest to a place, and its distance.
    pub fn nearest(self, (x, y): Point) -> (usize, f64) {
        let slot = (x.atan2(-y) / TAU * self.n as f64).round().rem_euclid(self.n as f64);
        let (px, py) = self.at(slot, RADIUS);
        (self.pc_at(slot as usize), (x - px).hypot(y - py))
    }

    /// The radius of a point. A note stays visible however close the points are.
    pub fn point_radius(self, is_note: bool) -> f64 {
        let fitting = (42.0 * TAU / self.n as f64 * 10.0).round() / 10.0;
        fitting.clamp(if is_note { 2.4 } else { 0.3 }, 13.0)
    }

    /// The label of a pitch class.
    pub fn text(self, pc: usize) -> String {
        let pc = pc % self.n;
        match self.labels {
            Labels::Number => pc.to_string(),
            Labels::Note if self.period.is_octave() => notes::name(self.n, pc),
            Labels::Note | Labels::Cents => format!("{:.0}", self.period.cents() * pc as f64 / self.n as f64),
        }
    }

    /// Whether the points are large enough to hold their labels.
    pub fn has_labels_inside(self) -> bool {
        self.n <= 24
    }

    /// As many labels as fit: those of a few notes first, then evenly spaced ones.
    pub fn labels_for(self, set: &[usize]) -> Vec<Label> {
        let n = self.n;
        let width = |text: &str| text.chars().count() as f64;
        if self.has_labels_inside() {
            let label = |pc| {
                let text = self.text(pc);
                Label {
                    pc,
                    at: self.point(pc),
                    size: (self.point_radius(true) * 2.7 / width(&text)).min(11.0).round(),
                    text,
                }
            };
            return (0..n).map(label).collect();
        }
        let (size, radius) = (8.0, RADIUS + self.point_radius(true).max(5.0) + 11.0);
        let widest = (0..n).step_by(n.div_ceil(72)).map(|pc| width(&self.text(pc))).fold(2.0, f64::max);
        let room = ((0.62 * size * widest + 2.0) * n as f64 / (TAU * radius)).ceil() as usize;
        let round_steps = [1, 2, 3, 4, 5, 6, 10, 20, 25, 50, 100, 200];
        let step =
            round_steps.into_iter().find(|&step| step >= if room > 1 { 2 * room } else { 1 }).unwrap_or(n);
        let notes = set.iter().filter(|_| set.len() <= 24).map(|&pc| self.slot(pc));
        let mut slots: Vec<usize> = Vec::new();
        for slot in notes.chain((0..n).step_by(step)) {
            if slots.iter().all(|other| slot.abs_diff(*other).min(n - slot.abs_diff(*other)) >= room) {
                slots.push(slot);
            }
        }
        let label = |slot| Label {
            pc: self.pc_at(slot),
            text: self.text(self.pc_at(slot)),
            at: self.at(slot as f64, radius),
            size,
        };
        slots.into_iter().map(label).collect()
    }

    /// The SVG `points` of the polygon through the notes.
    pub fn polygon(self, set: &[usize]) -> String {
        let mut slots: Vec<_> = set.iter().map(|&pc| self.slot(pc)).collect();
        slots.sort_unstable();
        joined(slots.iter().map(|&slot| self.at(slot as f64, RADIUS)).map(|(x, y)| format!("{x},{y}")), " ")
    }

    /// The SVG path from one point to another, between their rims. `bend` pulls its middle that part of
    /// the way to the centre.
    pub fn arrow(self, from: usize, to: usize, bend: f64, has_head: bool) -> String {
        let (a, b) = (self.point(from), self.point(to));
        let middle = ((a.0 + b.0) / 2.0 * (1.0 - bend), (a.1 + b.1) / 2.0 * (1.0 - bend));
        // The place `along` the way from a point to the middle, and `aside` from it.
        let near = |(x, y): Point, along: f64, aside: f64| {
            let (sin, cos) = (middle.1 - y).atan2(middle.0 - x).sin_cos();
            format!("{:.1},{:.1}", x + along * cos - aside * sin, y + along * sin + aside * cos)
        };
        let (gap, size) = (self.point_radius(true), (self.point_radius(true) / 4.0).max(1.5));
        let line = format!("M{}Q{:.1},{:.1} {}", near(a, gap, 0.0), middle.0, middle.1, near(b, gap, 0.0));
        let head = format!(
            "M{}L{} {}",
            near(b, gap + 2.0 * size, size),
            near(b, gap, 0.0),
            near(b, gap + 2.0 * size, -size)
        );
        if has_head { line + &head } else { line }
    }

    /// The axis of x → `index` − x.
    pub(crate) fn axis(self, index: usize) -> String {
        let (x, y) = self.at(self.slot(index) as f64 / 2.0, RADIUS + 6.0);
        format!("M{x},{y}L{},{}", 0.0 - x, 0.0 - y)
    }

    /// Whether a straight line between two points would run along the rim.
    pub fn are_close(self, from: usize, to: usize) -> bool {
        let (a, b) = (self.point(from), self.point(to));
        (a.0 - b.0).hypot(a.1 - b.1) < 110.0
    }

    /// The place for a mark next to a point, on the side that its label leaves free.
    pub fn beside(self, pc: usize) -> Point {
        let away = self.point_radius(true) + 8.0;
        self.at(self.slot(pc) as f64, if self.has_labels_inside() { RADIUS + away } else { RADIUS - away })
    }

    /// The SVG path of the arrows from each note to the next.
    pub fn path(self, notes: &[usize]) -> String {
        notes
            .windows(2)
            .map(|pair| {
                self.arrow(pair[0], pair[1], if self.are_close(pair[0], pair[1]) { 0.2 } else { 0.0 }, true)
            })
            .collect()
    }
}

/// The label of a block: A to Z, then a to z, then numbers.
pub fn block_letter(block: usize) -> String {
    ('A'..='Z').chain('a'..='z').nth(block).map_or_else(|| block.to_string(), String::from)
}
