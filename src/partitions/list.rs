//! All partitions of n items, or those of one size: their number, and the place of each.

use num_bigint::BigUint;

use super::Partition;
use crate::error::{Error, ErrorKind, refuse};
use crate::limits::{check_modulus, check_sequence};
use crate::orbits::listing::{Budget, Listing, Span};
use crate::orbits::tree::{Sequences, pack_into};

/// For n = 0, 1, 2 and so on, the Stirling numbers of the second kind for 0 to n blocks.
pub(crate) fn stirling_rows() -> impl Iterator<Item = Vec<BigUint>> {
    std::iter::successors(Some(vec![BigUint::from(1u8)]), |row| {
        let joining = row.iter().enumerate().map(|(blocks, ways)| ways * blocks).chain([BigUint::ZERO]);
        Some(
            joining
                .zip([&BigUint::ZERO].into_iter().chain(row))
                .map(|(joining, alone)| joining + alone)
                .collect(),
        )
    })
}

/// The partitions of n items in the lexicographic order of their growth strings.
///
/// ```
/// use orbitone::partitions::Partitions;
///
/// let halves = Partitions::new(4)?.of_size(2)?;
/// assert_eq!(halves.count(), 7u8.into());
/// assert_eq!(halves.unrank(&2u8.into())?.to_string(), "0 1 | 2 3");
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Partitions {
    pub(crate) n: usize,
    pub(crate) size: Option<usize>,
    pub(crate) is_reversed: bool,
}

impl Partitions {
    /// # Errors
    /// If `n` is not from 1 to 1,200.
    pub fn new(n: usize) -> Result<Self, Error> {
        check_modulus(n).map(|()| Self { n, size: None, is_reversed: false })
    }

    /// Only those with this many blocks.
    ///
    /// # Errors
    /// If that is not from 1 to n.
    pub fn of_size(self, blocks: usize) -> Result<Self, Error> {
        if !(1..=self.n).contains(&blocks) {
            refuse!(Invalid, "the number of blocks must be from 1 to n = {}, not {blocks}", self.n);
        }
        Ok(Self { size: Some(blocks), ..self })
    }

    /// The Bell number, or for one size the Stirling number.
    pub fn count(&self) -> BigUint {
        let row = stirling_rows().nth(self.n).unwrap_or_default();
        self.size.map_or_else(|| row.iter().sum(), |size| row[size].clone())
    }

    /// How many come before a partition.
    ///
    /// # Errors
    /// If it is not in this list, or n is past 64.
    pub fn rank(&self, partition: &Partition) -> Result<BigUint, Error> {
        check_sequence(self.n)?;
        self.ranks().rank(partition).ok_or_else(|| {
            Error::new(ErrorKind::Invalid, format!("the partition {partition} is not in this list"))
        })
    }

    /// The partition that so many come before.
    ///
    /// # Errors
    /// If the list is not that long, or n is past 64.
    pub fn unrank(&self, rank: &BigUint) -> Result<Partition, Error> {
        check_sequence(self.n)?;
        let ranks = self.ranks();
        if rank >= ranks.total() {
            refuse!(Invalid, "the list has only {} partitions", ranks.total());
        }
        Ok(ranks.unrank(rank))
    }

    /// Steps a member of the list to its neighbour.
    #[inline]
    pub(crate) fn step(&self, partition: &mut Partition, is_forward: bool) -> bool {
        match (self.size, is_forward != self.is_reversed) {
            (None, true) => partition.advance(),
            (None, false) => partition.retreat(),
            (Some(_), true) => partition.advance_in_size(),
            (Some(_), false) => partition.retreat_in_size(),
        }
    }

    pub(crate) fn ranks(&self) -> Ranks {
        let mut ways = vec![
            (0..=self.n + 1)
                .map(|blocks| u8::from(self.size.is_none_or(|size| size == blocks)).into())
                .collect::<Vec<BigUint>>(),
        ];
        for left in 1..self.n {
            ways.push(
                ways[left - 1]
                    .windows(2)
                    .enumerate()
                    .map(|(blocks, pair)| &pair[0] * blocks + &pair[1])
                    .collect(),
            );
        }
        Ranks { of: *self, ways }
    }
}

/// A listing whose positions are the ranks.
pub(crate) struct Ranks {
    of: Partitions,
    /// `ways[left][blocks]`: how a string with so many blocks can take `left` more items.
    ways: Vec<Vec<BigUint>>,
}

impl Ranks {
    pub(crate) fn total(&self) -> &BigUint {
        &self.ways[self.of.n - 1][1]
    }

    fn turned(&self, rank: BigUint) -> BigUint {
        if self.of.is_reversed { self.total() - 1u8 - rank } else { rank }
    }

    fn rank(&self, partition: &Partition) -> Option<BigUint> {
        let (n, growth, maxima) = (self.of.n, partition.growth(), partition.maxima());
        let is_listed = growth.len() == n && self.of.size.is_none_or(|size| size == partition.size());
        is_listed
            .then(|| self.turned((1..n).map(|i| &self.ways[n - 1 - i][maxima[i - 1] + 1] * growth[i]).sum()))
    }

    pub(crate) fn unrank(&self, rank: &BigUint) -> Partition {
        let (mut rest, mut blocks, mut growth) = (self.turned(rank.clone()), 1, vec![0]);
        for ways in self.ways[..self.of.n - 1].iter().rev() {
            let each = &ways[blocks];
            let block =
                if rest < each * blocks { usize::try_from(&rest / each).unwrap_or(0) } else { blocks };
            rest -= each * block;
            blocks += usize::from(block == blocks);
            growth.push(block);
        }
        Partition::known(growth)
    }
}

impl Listing for Ranks {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        if span.is_empty() {
            return span.to.clone();
        }
        let mut partition = self.unrank(&span.from);
        let steps = Span::up_to(&span.to - &span.from).each_index(budget, records, |_, budget, records| {
            pack_into(partition.growth(), records);
            self.of.step(&mut partition, true);
            budget.spend(self.of.n);
        });
        &span.from + steps
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        self.rank(&Partition::known(Sequences::of_rows(self.of.n).unpack(record)))
    }
}
