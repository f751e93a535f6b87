//! All-interval rows (McDonnell, *The Bauer-Mengelberg Problem*).
//!
//! The intervals 1 to n − 1 add up to n/2 mod n if n is even, so a dil ends half an octave from its
//! start. If n is odd they add up to 0, so it would end on its first note.

use num_bigint::BigUint;

use super::generators::halves::{self, Halves};
use super::generators::search::Search;
use super::generators::tree::{DilTree, Plan};
use super::{Row, Symmetries};
use crate::error::{Error, Result, refuse};
use crate::limits::{COUNTED_DILS, check_sequence};
use crate::named::named;
use crate::orbits::listing::{Budget, Counter, Listing, Span, each_record};
use crate::orbits::sampling::Sampler;
use crate::orbits::tree::{Sequences, pack};
use crate::rows::Symmetry;

/// Which dils are meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Every one.
    All,
    /// Those that begin on 0.
    #[default]
    Basic,
    /// The first half of the basic ones. The others are their inversions.
    Primitive,
}

named!(Kind { All = "all", Basic = "basic", Primitive = "primitive" });

/// The all-interval rows of one order, or their classes, in lexicographic order.
///
/// ```
/// use orbitone::rows::{Dils, Kind, Symmetries};
///
/// assert_eq!(Dils::new(6, Kind::Basic)?.iter().next().unwrap().notes(), [0, 1, 5, 2, 4, 3]);
/// assert_eq!(Dils::classes(12, Symmetries::parse("TIRMQ")?)?.count()?, 267u16.into());
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Dils {
    pub(crate) n: usize,
    pub(crate) kind: Kind,
    /// They always include T, and the kind is then basic.
    pub(crate) symmetries: Option<Symmetries>,
    /// The conditions of a query that the tree applies.
    pub(crate) search: Search,
}

impl Dils {
    /// # Errors
    /// If `n` is not from 1 to 64.
    pub fn new(n: usize, kind: Kind) -> std::result::Result<Self, Error> {
        check_sequence(n).map(|()| Self { n, kind, symmetries: None, search: Search::default() })
    }

    /// The least member of each class under T and these symmetries.
    ///
    /// # Errors
    /// If `n` is not from 1 to 64, or the symmetries include S.
    pub fn classes(n: usize, symmetries: Symmetries) -> std::result::Result<Self, Error> {
        if symmetries.has(Symmetry::S) {
            refuse!(
                Invalid,
                "a cyclic shift S does not keep a row all-interval; Q is the one shift that does"
            );
        }
        Ok(Self { symmetries: Some(symmetries.with(Symmetry::T, true)), ..Self::new(n, Kind::Basic)? })
    }

    /// How many there are. No formula is known: this is a search, and each two more notes take
    /// twenty to forty times as long.
    ///
    /// # Errors
    /// If n is even and past 26.
    pub fn count(&self) -> std::result::Result<BigUint, Error> {
        Ok(match self.counter()? {
            Some(counter) => {
                each_record((counter.listing)(), counter.extent, 1)
                    .map(|part| BigUint::from(part[0]))
                    .sum::<BigUint>()
                    / counter.divisor
            }
            None => self.iter().count().into(),
        })
    }

    /// The rows.
    pub fn iter(&self) -> impl Iterator<Item = Row> + use<> {
        let sequences = Sequences::of_rows(self.n);
        each_record(self.listing(), sequences.extent(), sequences.stride())
            .map(move |record| Row(sequences.unpack(&record)))
    }

    /// Why there are none, if there are none.
    pub(crate) fn obstacle(&self) -> Option<&'static str> {
        let reason = "an odd n has no all-interval row: its intervals add up to whole octaves, so it would end on its first note";
        (self.n > 1 && self.n % 2 == 1).then_some(reason)
    }

    /// The symmetries by which a row is called symmetric: those chosen, if any of them can fix a row.
    pub(crate) fn own_symmetries(&self) -> Symmetries {
        self.symmetries
            .filter(|chosen| chosen.has(Symmetry::R) || chosen.has(Symmetry::Q))
            .unwrap_or(Symmetries::USUAL)
    }

    /// The symmetries under which the list has one row of each class.
    pub(crate) fn listed_under(&self) -> Symmetries {
        self.symmetries.unwrap_or(
            Symmetries::T
                .with(Symmetry::T, self.kind != Kind::All)
                .with(Symmetry::I, self.kind == Kind::Primitive),
        )
    }

    pub(crate) fn listing(&self) -> Box<dyn Listing> {
        Sequences::of_rows(self.n).listing(self.tree())
    }

    pub(crate) fn tree(&self) -> DilTree {
        let firsts = match self.kind {
            _ if self.obstacle().is_some() => 0,
            Kind::All => u64::MAX,
            Kind::Basic | Kind::Primitive => 1,
        };
        DilTree::new(Plan {
            n: self.n,
            search: &self.search,
            firsts,
            classes: self.symmetries,
            listed_under: self.listed_under(),
            own_symmetries: self.own_symmetries(),
        })
    }

    fn check_countable(&self) -> Result<()> {
        if self.n > COUNTED_DILS {
            refuse!(
                PastLimit,
                "all-interval rows are counted and sampled up to the limit of n = {COUNTED_DILS}; past it they can be found"
            );
        }
        Ok(())
    }

    /// The way to count without listing. By the Cauchy-Frobenius lemma the classes are the basic
    /// dils and, for each symmetric one, its other symmetries, over the order of the group.
    pub(crate) fn counter(&self) -> Result<Option<Counter>> {
        if self.n < 4 || self.obstacle().is_some() || !self.search.is_empty() {
            return Ok(None);
        }
        self.check_countable()?;
        let (n, symmetries, factor) =
            (self.n, self.listed_under(), if self.kind == Kind::All { self.n as u64 } else { 1 });
        let ways =
            (1 + u64::from(symmetries.has(Symmetry::R))) * (1 + u64::from(symmetries.has(Symmetry::Q)));
        let prefixes = if ways > 1 { (n * n * n) as u64 } else { 0 };
        Ok(Some(Counter {
            extent: (prefixes + halves::extent(n)).into(),
            divisor: ways * symmetries.multipliers(n).len() as u64,
            // A term counts rows that the multipliers permute, and they fix none.
            is_divisible: ways == 1,
            listing: Box::new(move || {
                let symmetric = DilTree::of_symmetric(n, symmetries);
                Box::new(Parts {
                    halves: Halves::new(n),
                    symmetric: Sequences::of_rows(n).listing(symmetric),
                    n,
                    symmetries,
                    prefixes,
                    factor,
                })
            }),
        }))
    }

    /// Draws from the list without its search; or, if it has one, from all rows of its kind.
    pub(crate) fn sampler(&self) -> Result<Sampler> {
        if let Some(reason) = self.obstacle() {
            refuse!(Invalid, "{reason}");
        }
        self.check_countable()?;
        let (n, kind, draw) = (self.n, self.kind, halves::sampler(self.n));
        let symmetries = if self.search.is_empty() { self.listed_under() } else { Symmetries::T };
        Ok(Box::new(move |random| {
            loop {
                let row = draw(random);
                if kind == Kind::All {
                    return pack(row.transpose(random.below(n)).notes());
                }
                // A class with s symmetries is drawn 1/s as often, and s is at most 4.
                if random.below(4) < symmetries.fixing(&row).len() {
                    return pack(symmetries.classify(&row).0.notes());
                }
            }
        }))
    }
}

/// The terms of the count: first one for each four opening notes of a symmetric row, then one for
/// each choice of intervals for the first half.
struct Parts {
    n: usize,
    symmetries: Symmetries,
    symmetric: Box<dyn Listing>,
    prefixes: u64,
    halves: Halves,
    factor: u64,
}

impl Parts {
    fn term(&mut self, index: u64, budget: &mut Budget) -> u64 {
        if let Some(index) = index.checked_sub(self.prefixes) {
            return self.factor * self.halves.term(index, budget);
        }
        let (sequences, width) = (Sequences::of_rows(self.n), BigUint::from(self.n).pow(self.n as u32 - 4));
        let (mut records, mut whole) = (Vec::new(), Budget::new(u64::MAX, usize::MAX));
        self.symmetric.run(&Span { from: &width * index, to: width * (index + 1) }, &mut whole, &mut records);
        budget.spend(whole.spent().min(1 << 30) as usize);
        records
            .chunks(sequences.stride())
            .map(|record| self.symmetries.fixing(&Row(sequences.unpack(record))).len() as u64 - 1)
            .sum()
    }
}

impl Listing for Parts {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        let mut sum = 0;
        let stop = span.each_index(budget, records, |index, budget, _| sum += self.term(index, budget));
        records.push(sum);
        stop
    }

    fn position(&mut self, _: &[u64]) -> Option<BigUint> {
        None
    }
}
