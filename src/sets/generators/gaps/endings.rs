//! Lists the last few gaps of a sparse set in bulk. It serves where no filter applies and n ≤ 128.
//!
//! Gaps are negated if the marks are zeros, so that a greater one always comes first. The last gap is what
//! the others leave. Under inversion it may not exceed the gap after any opening palindrome, and the least
//! of those is its *bound*. So the last gap but one runs through an interval, and only its ends need a test.
//!
//! With the gaps 5 2 so far and 5 steps left for two more, under inversion:
//! ```text
//! the opening 5 is a palindrome and 2 follows it, so the last gap may be 2 at most
//! 5 2 4 1 and 5 2 3 2 are listed; 5 2 2 3 is not, since its reflection 5 3 2 2 comes first
//! ```
//! The method is our own.

/// How many gaps are left to this.
pub(super) const LEFT: usize = 4;
/// Masks are made this many at a time, whether or not all are wanted, which saves a branch.
const GROUP: usize = 8;

type Mask = [u64; 2];

pub(super) struct Endings {
    n: usize,
    inversion: bool,
    sign: isize,
    /// The least that a gap may be.
    least: isize,
    gaps: Vec<isize>,
    /// By n plus the sum of the gaps after a mark: the mark's bit.
    bits: Vec<Mask>,
    /// Only grows. The first `found` are results.
    masks: Vec<Mask>,
    found: usize,
}

/// What the gaps so far ask of the others.
#[derive(Clone, Copy)]
struct Start {
    length: usize,
    /// The sum of the others.
    room: isize,
    period: usize,
    bound: isize,
    is_palindrome: bool,
    /// Whether the first gap comes again.
    repeats: bool,
    mask: Mask,
}

#[inline]
fn toggled([a, b]: Mask, [c, d]: Mask) -> Mask {
    [a ^ c, b ^ d]
}

impl Endings {
    /// For n ≤ 128, and `count` gaps within a range.
    pub(super) fn new(
        n: usize,
        count: usize,
        (shortest, longest): (usize, usize),
        marks_are_ones: bool,
        inversion: bool,
    ) -> Self {
        let (sign, least) = if marks_are_ones { (1, shortest as isize) } else { (-1, -(longest as isize)) };
        let bit = |index: usize| {
            let bit = index.abs_diff(n).checked_sub(usize::from(!marks_are_ones));
            let mask = bit.map_or(0, |bit| 1u128.unbounded_shl(bit as u32));
            [mask as u64, (mask >> 64) as u64]
        };
        let bits = (0..=2 * n + GROUP).map(bit).collect();
        Self { n, inversion, sign, least, gaps: vec![0; count], bits, masks: Vec::new(), found: 0 }
    }

    /// Appends the least masks that begin with these gaps: two or more, of this period and mask, that no reflection beats so far.
    pub(super) fn list(&mut self, gaps: &[usize], period: usize, mask: &[u64], records: &mut Vec<u64>) {
        self.gaps.iter_mut().zip(gaps).for_each(|(own, &gap)| *own = self.sign * gap as isize);
        let known = &self.gaps[..gaps.len()];
        let length = gaps.len();
        let is_palindrome =
            |length: usize| self.inversion && known[..length].iter().eq(known[..length].iter().rev());
        let start = Start {
            length,
            room: self.sign * self.n as isize - known.iter().sum::<isize>(),
            period,
            bound: (1..length)
                .filter(|&length| is_palindrome(length))
                .fold(known[0], |bound, next| bound.min(known[next])),
            is_palindrome: is_palindrome(length),
            repeats: known[1..].contains(&known[0]),
            mask: [mask[0], mask.get(1).copied().unwrap_or(0)],
        };
        self.found = 0;
        self.extend(start);
        let masks = &self.masks[..self.found];
        match mask.len() {
            1 => records.extend(masks.iter().map(|mask| mask[0])),
            _ => records.extend_from_slice(masks.as_flattened()),
        }
    }

    /// The least and the greatest that the next gap may be.
    #[inline]
    fn range(&self, start: &Start) -> (isize, isize) {
        let later = (self.gaps.len() - 1 - start.length) as isize;
        let least = self.least.max(start.room - (later - 1) * self.gaps[0] - start.bound);
        (least, self.gaps[start.length - start.period].min(start.room - later * self.least))
    }

    /// The start that is longer by `gap`, unless its reflection beats it.
    #[inline(always)]
    fn then(&mut self, start: &Start, gap: isize) -> Option<Start> {
        let length = start.length + 1;
        let room = start.room - gap;
        self.gaps[start.length] = gap;
        let known = &self.gaps[..length];
        let repeats = gap == self.gaps[0];
        let order = (self.inversion && repeats).then(|| known.iter().rev().cmp(known));
        order.is_none_or(|order| order.is_le()).then(|| Start {
            length,
            room,
            period: if gap == known[start.length - start.period] { start.period } else { length },
            bound: if start.is_palindrome { start.bound.min(gap) } else { start.bound },
            is_palindrome: order.is_some_and(|order| order.is_eq()),
            repeats: start.repeats | repeats,
            mask: toggled(start.mask, self.bits[self.n.wrapping_add_signed(room)]),
        })
    }

    /// Three gaps or more are left.
    fn extend(&mut self, start: Start) {
        let (least, greatest) = self.range(&start);
        for gap in (least..greatest + 1).rev() {
            match self.then(&start, gap) {
                Some(longer) if longer.length + 2 == self.gaps.len() => self.finish(longer),
                Some(longer) => self.extend(longer),
                None => {}
            }
        }
    }

    /// Two gaps are left.
    #[inline(always)]
    fn finish(&mut self, start: Start) {
        let (least, mut gap) = self.range(&start);
        if self.masks.len() < self.found + self.n + GROUP {
            self.masks.resize(2 * (self.found + self.n + GROUP), [0; 2]);
        }
        // After a palindrome this gap is itself a bound on the last.
        let sure = if start.is_palindrome { isize::MIN } else { self.gaps[start.length - start.period] - 1 };
        while gap > sure && gap >= least {
            self.test(&start, gap);
            gap -= 1;
        }
        if gap < least {
            return;
        }
        let count = (gap - least) as usize + 1;
        let first = self.n.wrapping_add_signed(start.room - gap);
        for done in (0..count).step_by(GROUP) {
            let masks = &mut self.masks[self.found + done..][..GROUP];
            let bits = &self.bits[first + done..][..GROUP];
            masks.iter_mut().zip(bits).for_each(|(mask, &bit)| *mask = toggled(start.mask, bit));
        }
        self.found += count;
        if start.room - least == start.bound {
            // The last gap has reached its bound. Mostly the gaps next to the two decide.
            let is_simple = self.inversion && !start.repeats && start.length > 2 && least != self.gaps[2];
            self.found -= usize::from(!is_simple || least > self.gaps[2]);
            if !is_simple {
                self.test(&start, least);
            }
        }
    }

    /// The full test of the set whose last gap but one is `gap`. Keeps its mask if it passes.
    #[inline(never)]
    fn test(&mut self, start: &Start, gap: isize) {
        let Some(start) = self.then(start, gap) else { return };
        let last = start.room;
        let length = self.gaps.len();
        self.gaps[length - 1] = last;
        let gaps = &self.gaps[..];
        let repeated = self.gaps[length - 1 - start.period];
        let is_necklace = last < repeated || last == repeated && length.is_multiple_of(start.period);
        let is_beaten_from = |at: usize| {
            let mut reflected = (1..length)
                .map(|step| (gaps[if step <= at { at - step } else { at + length - step }], gaps[step]));
            gaps[at] == gaps[0]
                && reflected.find(|(image, own)| image != own).is_some_and(|(image, own)| image > own)
        };
        let is_clear = last < start.bound && !start.is_palindrome;
        if is_necklace && (!self.inversion || is_clear || !(0..length).any(is_beaten_from)) {
            self.masks[self.found] = start.mask;
            self.found += 1;
        }
    }
}
