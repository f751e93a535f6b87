//! Scrolling through more pixels than an element may have.
//!
//! The state is the offset into the whole list. Small moves of the scroll bar change it pixel for
//! pixel, so that wheels and fingers feel as ever; large ones jump in proportion. When the user
//! rests, the bar is put back where the offset belongs.

/// The most that the element scrolls: under every browser's limit, and exact in an `f32`.
const MOST_PIXELS: f64 = 8_000_000.0;
/// Within this of either end the bar and the list move alike, so a wheel reaches both ends.
const MARGIN: f64 = 4000.0;
/// A longer move is a drag of the bar.
const JUMP: f64 = 3000.0;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Scroll {
    /// The offset into the list, and its greatest value.
    pub top: f64,
    pub range: f64,
    /// The element's own offset when last seen.
    pub bar: f64,
}

/// Maps `0..=from` onto `0..=to`, unstretched near the ends.
fn stretch(x: f64, from: f64, to: f64) -> f64 {
    match x {
        _ if from == to || x <= MARGIN => x,
        _ if x >= from - MARGIN => to - (from - x),
        _ => MARGIN + (x - MARGIN) / (from - 2.0 * MARGIN) * (to - 2.0 * MARGIN),
    }
}

impl Scroll {
    pub(super) fn bar_range(self) -> f64 {
        self.range.min(MOST_PIXELS)
    }

    /// The user has moved the bar.
    pub(super) fn follow(&mut self, bar: f64) {
        let moved = bar - std::mem::replace(&mut self.bar, bar);
        let is_at_an_end = bar <= 0.0 || bar >= self.bar_range() - 1.0;
        let is_relative = self.range > MOST_PIXELS && moved.abs() < JUMP && !is_at_an_end;
        let top = if is_relative { self.top + moved } else { stretch(bar, self.bar_range(), self.range) };
        self.top = top.clamp(0.0, self.range);
    }

    /// Goes to an offset, and moves the bar to match.
    pub(super) fn go(&mut self, top: f64) {
        self.top = top.clamp(0.0, self.range);
        self.bar = stretch(self.top, self.range, self.bar_range()).round();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wheel_moves_by_pixels_and_the_bar_reaches_both_ends() {
        let mut scroll = Scroll { range: 36.0 * 34_324_174.0, ..Scroll::default() };
        scroll.follow(MOST_PIXELS / 2.0);
        assert!((scroll.top - scroll.range / 2.0).abs() < 1.0);
        let middle = scroll.top;
        scroll.follow(scroll.bar + 100.0);
        scroll.go(scroll.top);
        scroll.follow(scroll.bar - 30.0);
        assert_eq!(scroll.top, middle + 70.0);
        scroll.follow(MOST_PIXELS);
        assert_eq!(scroll.top, scroll.range);
        scroll.follow(0.0);
        assert_eq!(scroll.top, 0.0);
    }
}
