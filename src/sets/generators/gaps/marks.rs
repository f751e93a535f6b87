//! The marks that a search has placed, at growing distances from the first, which is at 0.
//!
//! Every point up to the latest mark is decided, and after the last mark every point is.

pub(super) struct Marks {
    pub n: usize,
    pub total: usize,
    pub placed: Vec<usize>,
    pub is_mark: Vec<bool>,
}

impl Marks {
    pub(super) fn missing(&self) -> usize {
        self.total - self.placed.len()
    }

    pub(super) fn latest(&self) -> usize {
        self.placed.last().copied().unwrap_or(0)
    }

    /// The first point that the latest mark decided.
    pub(super) fn after_previous(&self) -> usize {
        match self.placed[..] {
            [.., previous, _] => previous + 1,
            _ => 0,
        }
    }

    /// Whether the point is a mark, if that is decided.
    pub(super) fn at(&self, point: usize) -> Option<bool> {
        (point <= self.latest() || self.missing() == 0).then(|| self.is_mark[point])
    }
}
