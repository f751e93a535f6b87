//! Stable sorts that share one copy of the algorithm.
//!
//! The standard sorts are compiled anew for each closure, which adds to every build and to the page's download.
//! These are a few times slower, so an inner loop keeps to the standard ones.

use std::cmp::Ordering;

pub(crate) trait Order<T> {
    /// Like [`slice::sort_by`].
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Like [`slice::sort_by_key`].
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let sources = sorted_places(self.len(), &|a, b| compare(&self[a], &self[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }
}

#[inline(never)]
fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<_> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

/// Brings to each place the item that is at its source, one cycle of the permutation after another.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            // A place that is its own source is done.
            let source = std::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;

    use super::*;
    use crate::properties::check;

    #[test]
    fn the_order_is_that_of_the_standard_stable_sort() {
        check(500, vec(0..1000u16, 0..60), |mut numbers| {
            let mut expected = numbers.clone();
            expected.sort_by_key(|number| number % 7);
            numbers.order_by_key(|number| number % 7);
            assert_eq!(numbers, expected);
        });
    }
}
