//! The points that a search for an interval vector can still take, found all at once.
//!
//! Once an interval has all its pairs, no new mark may lie that far from an old one. The mask of those distances,
//! shifted to each mark, rules out most points. Then only the others are tried, and a subtree with too few of
//! them is skipped.
//!
//! Searches for Golomb rulers use masks of the same kind.

const BITS: usize = 128;

/// Masks of n bits, each in as many words.
pub(super) struct Vacancies {
    words: usize,
    /// By interval class: its distances, up and down.
    distances: Vec<u128>,
    /// By the number of marks placed: the distances that have all their pairs, and the points that are left.
    spent: Vec<u128>,
    vacant: Vec<u128>,
}

/// A word of a mask that is shifted up.
#[inline(always)]
fn shifted(mask: &[u128], by: usize, index: usize) -> u128 {
    let Some(source) = index.checked_sub(by / BITS) else { return 0 };
    let carried = if source > 0 { mask[source - 1] >> 1 >> (BITS - 1 - by % BITS) } else { 0 };
    mask[source] << (by % BITS) | carried
}

/// A word of the mask of the points after this one.
#[inline(always)]
fn after(point: usize, index: usize) -> u128 {
    u128::MAX.unbounded_shl((point + 1).saturating_sub(BITS * index) as u32)
}

impl Vacancies {
    /// `lacking` is the number of pairs that each interval class is to have.
    pub(super) fn new(n: usize, marks: usize, lacking: &[i32]) -> Self {
        let words = n.div_ceil(BITS);
        let mut distances = vec![0; words * (n / 2 + 1)];
        let mut spent = vec![0; words * (marks + 1)];
        for distance in 1..n {
            let class = distance.min(n - distance);
            distances[class * words + distance / BITS] |= 1 << (distance % BITS);
            spent[distance / BITS] |= u128::from(lacking[class] == 0) << (distance % BITS);
        }
        let vacant = (0..words * (marks + 1)).map(|index| !after(n - 1, index % words)).collect();
        Self { words, distances, spent, vacant }
    }

    /// Works out what the latest mark rules out, and returns how many points after it are left.
    #[inline]
    pub(super) fn count(&mut self, n: usize, marks: &[usize], lacking: &[i32]) -> usize {
        let Self { words, ref distances, ref mut spent, ref mut vacant } = *self;
        let Some((&latest, earlier)) = marks.split_last() else { return n };
        let (before, own) = (earlier.len() * words, marks.len() * words);
        let mut left = 0;
        for index in 0..words {
            let classes = earlier.iter().map(|mark| (latest - mark).min(n - (latest - mark)));
            let used_up =
                classes.map(|class| distances[class * words + index] * u128::from(lacking[class] == 0));
            spent[own + index] = used_up.fold(spent[before + index], |all, more| all | more);
            let blocked = marks.iter().fold(0, |all, &mark| all | shifted(&spent[own..], mark, index));
            vacant[own + index] = vacant[before + index] & !blocked & after(latest, index);
            left += vacant[own + index].count_ones() as usize;
        }
        left
    }

    /// Whether a point is left after so many marks, and a mark there could leave room for the `later` ones.
    #[inline]
    pub(super) fn has(&self, marks: usize, point: usize, later: usize) -> bool {
        let (spent, vacant) = (&self.spent[marks * self.words..], &self.vacant[marks * self.words..]);
        let left =
            |index: usize| (vacant[index] & !shifted(spent, point, index) & after(point, index)).count_ones();
        vacant[point / BITS] >> (point % BITS) & 1 == 1
            && (0..self.words).map(left).sum::<u32>() as usize >= later
    }
}
