//! One partition, and Orlov's nine algorithms.

use std::fmt;
use std::ops::Range;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::{Error, refuse};
use crate::numbers::{faults, joined};

/// A partition of the items 0..n, held as its growth string and that string's running maxima.
///
/// The string gives each item's block, and blocks are numbered as they first appear. Steps follow
/// the lexicographic order of strings, allocate nothing, and can be mixed freely. In one direction
/// they take constant amortised time.
///
/// ```
/// use orbitone::partitions::Partition;
///
/// let mut partition = Partition::first(3);
/// assert!(partition.advance() && partition.advance());
/// assert_eq!(partition.growth(), [0, 1, 0]);
/// assert_eq!(partition.split(&["C", "E", "G"]), [vec![&"C", &"G"], vec![&"E"]]);
/// ```
#[derive(Clone, Debug)]
pub struct Partition {
    growth: Vec<usize>,
    /// The last of these is never read, which saves most steps a store.
    maxima: Vec<usize>,
    /// From here on, every item must open a block if the size is to stay. It may be too high, never
    /// too low. Passing over this tail keeps steps constant where nearly all blocks are single.
    forced: usize,
    /// The blocks that the last two items take next, or none if that is not known. These can stay in
    /// registers, so most steps forward read no memory.
    ahead: [Range<usize>; 2],
}

/// Keeps the code after a call out of the way of the common case.
#[cold]
fn seldom() {}

impl Partition {
    /// For a string that is known to be a growth string.
    pub(crate) fn known(growth: Vec<usize>) -> Self {
        let mut maxima = growth.clone();
        (1..maxima.len()).for_each(|item| maxima[item] = maxima[item].max(maxima[item - 1]));
        Self { forced: growth.len(), growth, maxima, ahead: [0..0, 0..0] }
    }

    /// The partition in which items with equal labels share a block.
    pub fn from_labels<T: PartialEq>(labels: impl IntoIterator<Item = T>) -> Self {
        let mut seen = Vec::new();
        let mut block = |label| {
            seen.iter().position(|known| *known == label).unwrap_or_else(|| {
                seen.push(label);
                seen.len() - 1
            })
        };
        Self::known(labels.into_iter().map(&mut block).collect())
    }

    /// The partition with these blocks, in any order.
    ///
    /// # Errors
    /// If they do not hold each number below their total size once.
    pub fn from_blocks(blocks: &[Vec<usize>]) -> Result<Self, Error> {
        Self::from_blocks_of(blocks.iter().map(Vec::len).sum(), blocks)
    }

    pub(crate) fn from_blocks_of(n: usize, blocks: &[Vec<usize>]) -> Result<Self, Error> {
        if let Some(faults) = faults(n, &blocks.concat()) {
            refuse!(Invalid, "this is no partition of {n} items: it {faults}");
        }
        Ok(Self::from_labels((0..n).map(|item| blocks.iter().position(|block| block.contains(&item)))))
    }

    /// All items in one block (Algorithm 1).
    pub fn first(n: usize) -> Self {
        Self::known(vec![0; n])
    }

    /// Each item alone (Algorithm 2).
    pub fn last(n: usize) -> Self {
        Self::known((0..n).collect())
    }

    /// The first of those with `size` blocks (Algorithm 6), if there are any.
    pub fn first_of_size(n: usize, size: usize) -> Option<Self> {
        (1..=n)
            .contains(&size)
            .then(|| Self::known((0..n).map(|item| item.saturating_sub(n - size)).collect()))
    }

    /// The last of them (Algorithm 7).
    pub fn last_of_size(n: usize, size: usize) -> Option<Self> {
        (1..=n).contains(&size).then(|| Self::known((0..n).map(|item| item.min(size - 1)).collect()))
    }

    /// Steps to the next partition (Algorithm 3). At the last it stays, and returns false.
    #[inline]
    pub fn advance(&mut self) -> bool {
        let n = self.growth.len();
        let (growth, maxima) = (&mut self.growth[..], &mut self.maxima[..n]);
        if n < 2 {
            return false;
        }
        // Most steps only raise the last item, and most others the one before it.
        let [before, last] = &mut self.ahead;
        if let Some(block) = last.next() {
            growth[n - 1] = block;
            return true;
        }
        seldom();
        if let Some(block) = before.next() {
            let most = block.max(before.end - 2);
            (growth[n - 2], growth[n - 1], maxima[n - 2], *last) = (block, 0, most, 1..most + 2);
            return true;
        }
        seldom();
        self.forced = n;
        let mut i = n - 1;
        while growth[i] > maxima[i - 1] {
            i -= 1;
            if i == 0 {
                return false;
            }
        }
        let (mut block, most) = (growth[i] + 1, maxima[i - 1].max(growth[i] + 1));
        for j in i..n {
            (growth[j], maxima[j]) = (std::mem::take(&mut block), most);
        }
        if i + 2 < n {
            (*before, *last) = (1..most + 2, 1..most + 2);
        }
        true
    }

    /// Steps to the previous partition (Algorithm 4). At the first it stays, and returns false.
    pub fn retreat(&mut self) -> bool {
        let n = self.growth.len();
        self.forced = n;
        let Some(i) = (1..n).rfind(|&i| self.growth[i] > 0) else { return false };
        self.lower(i, n, n);
        true
    }

    /// Lowers item `i`, and gives the items after it, up to `end`, the highest blocks below `size`.
    fn lower(&mut self, i: usize, end: usize, size: usize) {
        self.ahead = [0..0, 0..0];
        self.growth[i] -= 1;
        self.maxima[i] = self.maxima[i - 1];
        for j in i + 1..end {
            let block = (self.maxima[i] + j - i).min(size - 1);
            (self.growth[j], self.maxima[j]) = (block, block);
        }
    }

    /// The number of blocks (Algorithm 5).
    pub fn size(&self) -> usize {
        match (&self.maxima[..], self.growth.last()) {
            ([.., before, _], Some(last)) => before.max(last) + 1,
            _ => self.growth.len(),
        }
    }

    /// Steps to the next partition with as many blocks (Algorithm 8).
    pub fn advance_in_size(&mut self) -> bool {
        let (n, size) = (self.growth.len(), self.size());
        let Some(i) =
            (1..self.forced).rfind(|&i| self.growth[i] + 1 < size && self.growth[i] <= self.maxima[i - 1])
        else {
            return false;
        };
        self.ahead = [0..0, 0..0];
        self.growth[i] += 1;
        self.maxima[i] = self.maxima[i - 1].max(self.growth[i]);
        let forced = n + 1 + self.maxima[i] - size;
        for j in i + 1..forced.max(self.forced) {
            (self.growth[j], self.maxima[j]) =
                if j < forced { (0, self.maxima[i]) } else { (size + j - n, size + j - n) };
        }
        self.forced = forced;
        true
    }

    /// Steps to the previous partition with as many blocks (Algorithm 9).
    pub fn retreat_in_size(&mut self) -> bool {
        let (n, size) = (self.growth.len(), self.size());
        let Some(i) = (1..self.forced).rfind(|&i| self.growth[i] > 0 && size - self.maxima[i - 1] <= n - i)
        else {
            return false;
        };
        let is_forced = size - self.maxima[i - 1] == n - i;
        self.lower(i, if is_forced { self.forced } else { n }, size);
        self.forced = if is_forced { i + 1 } else { n };
        true
    }

    /// The block of each item.
    #[inline]
    pub fn growth(&self) -> &[usize] {
        &self.growth
    }

    /// The greatest block up to each item.
    pub fn maxima(&self) -> Vec<usize> {
        let mut maxima = self.maxima.clone();
        maxima.last_mut().into_iter().for_each(|last| *last = self.size() - 1);
        maxima
    }

    /// The items of each block, ascending.
    pub fn blocks(&self) -> Vec<Vec<usize>> {
        self.share(0..)
    }

    /// Any items, shared out as the numbers are. Those past n are left out.
    pub fn split<'a, T>(&self, items: &'a [T]) -> Vec<Vec<&'a T>> {
        self.share(items)
    }

    fn share<T>(&self, items: impl IntoIterator<Item = T>) -> Vec<Vec<T>> {
        let mut blocks: Vec<_> = (0..self.size()).map(|_| Vec::new()).collect();
        self.growth.iter().zip(items).for_each(|(&block, item)| blocks[block].push(item));
        blocks
    }

    /// Every way to share these items among blocks.
    pub fn all_of<T>(items: &[T]) -> impl Iterator<Item = Vec<Vec<&T>>> {
        let (mut partition, mut is_first) = (Self::first(items.len()), true);
        std::iter::from_fn(move || {
            (std::mem::take(&mut is_first) || partition.advance()).then(|| partition.split(items))
        })
    }

    /// The sizes of the blocks, descending.
    pub fn block_type(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.size()];
        self.growth.iter().for_each(|&block| sizes[block] += 1);
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        sizes
    }
}

impl PartialEq for Partition {
    fn eq(&self, other: &Self) -> bool {
        self.growth == other.growth
    }
}

impl Eq for Partition {}

/// Writes the blocks: `0 1 4 | 2 3 5`.
impl fmt::Display for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(self.blocks().iter().map(|block| joined(block, " ")), " | "))
    }
}

/// A partition is its growth string.
impl Serialize for Partition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.growth.serialize(serializer)
    }
}

/// Any labels will do: items with equal ones share a block.
impl<'de> Deserialize<'de> for Partition {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        Vec::<usize>::deserialize(source).map(Self::from_labels)
    }
}
