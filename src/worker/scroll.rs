//! Scrolling through more pixels than an element may have, or a float can count.
//!
//! The state is the offset into the whole list. Small moves of the scroll bar change it pixel for
//! pixel, so that wheels and fingers feel as ever; large ones jump in proportion. When the user
//! rests, the bar is put back where the offset belongs.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// The most that the element scrolls: under every browser's limit, and exact in an `f32`.
const MOST_PIXELS: i32 = 8_000_000;
/// Within this of either end the bar and the list move alike, so a wheel reaches both ends.
const MARGIN: i32 = 4000;
/// A longer move is a drag of the bar.
const JUMP: i32 = 3000;

#[derive(Default)]
pub struct Scroll {
    /// The offset into the list, and its greatest value.
    pub top: BigInt,
    pub range: BigInt,
    /// The element's own offset when last seen.
    pub bar: i32,
}

/// Maps `0..=from` onto `0..=to`, unstretched near the ends.
fn stretch(x: &BigInt, from: &BigInt, to: &BigInt) -> BigInt {
    match x {
        _ if from == to || *x <= MARGIN.into() => x.clone(),
        _ if *x >= from - MARGIN => to - (from - x),
        _ => (x - MARGIN) * (to - 2 * MARGIN) / (from - 2 * MARGIN) + MARGIN,
    }
}

impl Scroll {
    pub fn bar_range(&self) -> i32 {
        self.range.to_i32().unwrap_or(MOST_PIXELS).min(MOST_PIXELS)
    }

    fn clamped(&self, top: BigInt) -> BigInt {
        top.clamp(BigInt::ZERO, self.range.clone())
    }

    /// The user has moved the bar.
    pub fn follow(&mut self, bar: i32) {
        let moved = bar - std::mem::replace(&mut self.bar, bar);
        let is_at_an_end = bar <= 0 || bar >= self.bar_range() - 1;
        let is_relative = self.range > MOST_PIXELS.into() && moved.abs() < JUMP && !is_at_an_end;
        self.top = self.clamped(if is_relative {
            &self.top + moved
        } else {
            stretch(&bar.into(), &self.bar_range().into(), &self.range)
        });
    }

    /// Goes to an offset, and moves the bar to match.
    pub fn go(&mut self, top: BigInt) {
        self.top = self.clamped(top);
        self.bar = stretch(&self.top, &self.range, &self.bar_range().into()).to_i32().unwrap_or(0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wheel_moves_by_pixels_and_the_bar_reaches_both_ends() {
        for range in [BigInt::from(36) * 34_324_174, BigInt::from(10).pow(67)] {
            let mut scroll = Scroll { range, ..Scroll::default() };
            scroll.follow(MOST_PIXELS / 2);
            let middle = &scroll.range / 2;
            assert_eq!(scroll.top, middle);
            scroll.follow(scroll.bar + 100);
            scroll.go(scroll.top.clone());
            scroll.follow(scroll.bar - 30);
            assert_eq!(scroll.top, middle + 70);
            scroll.follow(MOST_PIXELS);
            assert_eq!(scroll.top, scroll.range);
            scroll.follow(0);
            assert_eq!(scroll.top, BigInt::ZERO);
        }
    }
}
