//! What the page keeps of a list: not its rows, but where to make them again.

use std::ops::Range;

use num_bigint::BigUint;

use super::Span;

/// Past this many, neighbours are joined: a longer run then costs seeking time and no memory.
const MOST: usize = 16_384;
/// A slice with no more words than this keeps them, since finding so few again is slow.
const FEW_WORDS: usize = 256;

#[derive(Clone)]
pub struct Checkpoint {
    pub span: Span,
    pub rows: Range<u64>,
    /// Its first records, if any are kept.
    pub kept: Vec<u64>,
}

#[derive(Default)]
pub struct Checkpoints {
    list: Vec<Checkpoint>,
    /// The first position not done.
    pub position: BigUint,
}

impl Checkpoints {
    pub fn rows(&self) -> u64 {
        self.list.last().map_or(0, |last| last.rows.end)
    }

    pub fn push(&mut self, span: Span, rows: u64, stride: usize, mut kept: Vec<u64>) {
        self.position.clone_from(&span.to);
        if rows == 0 {
            return;
        }
        if !self.list.is_empty() && rows as usize * stride > FEW_WORDS {
            kept = Vec::new();
        }
        self.list.push(Checkpoint { span, rows: self.rows()..self.rows() + rows, kept });
        if self.list.len() > MOST {
            let join = |pair: &[Checkpoint]| {
                let mut joined = pair[0].clone();
                let last = &pair[pair.len() - 1];
                joined.span.to = last.span.to.clone();
                joined.rows.end = last.rows.end;
                joined
            };
            self.list = self.list.chunks(2).map(join).collect();
        }
    }

    /// Those that hold any of these rows.
    pub fn covering(&self, rows: &Range<u64>) -> Vec<Checkpoint> {
        let first = self.list.partition_point(|point| point.rows.end <= rows.start);
        self.list[first..].iter().take_while(|point| point.rows.start < rows.end).cloned().collect()
    }

    pub fn holding(&self, position: &BigUint) -> Option<Checkpoint> {
        let point = self.list.get(self.list.partition_point(|point| point.span.to <= *position))?;
        (point.span.from <= *position).then(|| point.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_run_keeps_few_checkpoints_and_loses_no_row() {
        let mut points = Checkpoints::default();
        for slice in 0..100_000u64 {
            points.push(
                Span { from: (10 * slice).into(), to: (10 * slice + 10).into() },
                1000,
                1,
                vec![slice; 128],
            );
        }
        assert!(points.list.len() <= MOST && points.rows() == 100_000_000);
        for point in points.covering(&(0..points.rows())) {
            assert_eq!(
                (point.span.from * 100u8, point.span.to * 100u8),
                (point.rows.start.into(), point.rows.end.into())
            );
            assert_eq!(point.kept.is_empty(), point.rows.start > 0);
        }
        assert!(points.holding(&123_456u32.into()).unwrap().rows.contains(&12_345_600));
    }
}
