//! The conventions for choosing one member of a class, and sets as records.

use std::cmp::Reverse;

use num_bigint::BigUint;

use super::object::{PcSet, repeat_length};
use super::ring::{Ring, Word, ones};
use crate::error::{Error, Result, refuse};
use crate::group::permutation::Permutation;
use crate::group::{Group, PermutationGroup};
use crate::named::named;
use crate::orbits::maximum::MaximumTest;
use crate::orbits::subsets::{mask_of, number_of};
use crate::work;

/// Which member stands for a class.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Rahn's prime form: the member with the least mask Σ 2^pc. Lists ascend by that mask.
    #[default]
    Rahn,
    /// Forte's prime form: of the narrowest members, the one most packed to the left.
    /// Lists keep Rahn's order. It is defined for [`Group::T`] and [`Group::TI`] only.
    Forte,
    /// The member with the greatest code Σ 2^(n − 1 − pc). Lists descend by that code.
    Collins,
}

named!(Form { Rahn = "rahn", Forte = "forte", Collins = "collins" });

impl Form {
    pub(crate) fn check(self, group: &Group) -> Result<()> {
        if self == Self::Forte && !matches!(group, Group::T | Group::TI) {
            refuse!(
                Unsupported,
                "Forte's prime form is defined for the groups T and TI only, not for {group}"
            );
        }
        Ok(())
    }

    /// The set as a record: Collins's code in his form, otherwise the mask.
    pub(crate) fn encode(self, set: &PcSet) -> Vec<u64> {
        mask_of(set.n(), set.pcs().iter().map(|&pc| self.bit_of(set.n(), pc)))
    }

    pub(crate) fn decode(self, n: usize, record: &[u64]) -> PcSet {
        let mut pcs = Vec::with_capacity(record.iter().map(|word| word.count_ones() as usize).sum());
        self.decode_into(n, record, &mut pcs);
        PcSet::ascending(n, pcs)
    }

    /// Replaces `pcs` with the notes of a record, ascending.
    #[inline]
    pub(super) fn decode_into(self, n: usize, record: &[u64], pcs: &mut Vec<usize>) {
        pcs.clear();
        for (index, &word) in record.iter().enumerate() {
            pcs.extend(ones(word).map(|bit| 64 * index + bit));
        }
        if self == Self::Collins {
            pcs.reverse();
            pcs.iter_mut().for_each(|bit| *bit = n - 1 - *bit);
        }
    }

    /// The bit of a pitch class, and the pitch class of a bit.
    pub(crate) fn bit_of(self, n: usize, pc: usize) -> usize {
        if self == Self::Collins { n - 1 - pc } else { pc }
    }

    /// The record of a mask's prime form under the transpositions and these units.
    #[inline]
    pub(super) fn record_of<W: Word>(self, ring: Ring<W>, mask: W, units: &[usize]) -> W {
        match self {
            Self::Rahn => ring.least(mask, units),
            Self::Forte => ring.packed_left(ring.least(mask, units), units),
            Self::Collins => ring.greatest(ring.mirrored(mask), units),
        }
    }

    /// A key that orders sets of one size as lists do.
    pub(crate) fn place(self, set: &PcSet) -> Vec<usize> {
        if self == Self::Collins { set.pcs().to_vec() } else { set.pcs().iter().rev().copied().collect() }
    }

    /// A key by which the preferred one of several sets that start on 0 is least.
    pub(crate) fn preference(self, steps: &[usize]) -> Vec<isize> {
        let ascending = steps.iter().map(|&step| step as isize);
        let from_the_end = ascending.clone().rev().map(|step| -step);
        match self {
            Self::Rahn => from_the_end.collect(),
            Self::Forte => from_the_end.take(1).chain(ascending).collect(),
            Self::Collins => ascending.collect(),
        }
    }

    /// The first note from which the steps are read in the preferred way.
    fn best_start(self, steps: &[usize]) -> usize {
        let k = steps.len();
        let start = match self {
            Self::Rahn => k - least_rotation(k, |i| Reverse(steps[k - 1 - i])),
            Self::Collins => least_rotation(k, |i| steps[i]),
            Self::Forte => {
                let widest = steps.iter().max();
                let narrowest = (0..k).filter(|&start| steps.get((start + k - 1) % k) == widest);
                let read = |start: usize| steps[start..].iter().chain(&steps[..start]);
                narrowest.min_by(|&a, &b| read(a).cmp(read(b))).unwrap_or(0)
            }
        };
        // Where the steps repeat, the same reading starts on a lower note too.
        start % repeat_length(steps)
    }
}

/// Where the least rotation of a cyclic sequence starts, in linear time: when two rotations
/// first differ after `same` items, no start among the loser's first `same + 1` can win.
fn least_rotation<T: Ord>(length: usize, item: impl Fn(usize) -> T) -> usize {
    let (mut a, mut b, mut same) = (0, 1, 0);
    while a < length && b < length && same < length {
        let order = item((a + same) % length).cmp(&item((b + same) % length));
        if order.is_eq() {
            same += 1;
            continue;
        }
        *(if order.is_gt() { &mut a } else { &mut b }) += same + 1;
        b += usize::from(a == b);
        same = 0;
    }
    a.min(b)
}

impl PcSet {
    /// The member that stands for this set's class.
    ///
    /// ```
    /// # use orbitone::{group::Group, sets::{Form, PcSet}};
    /// let set = PcSet::new(12, [0, 2, 3, 5])?;
    /// assert_eq!(set.representative(&Group::TI, Form::Collins)?.pcs(), [0, 1, 3, 10]);
    /// # Ok::<(), orbitone::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the form is not defined for the group, or the group does not act on this Zₙ or is too large.
    pub fn representative(&self, group: &Group, form: Form) -> std::result::Result<Self, Error> {
        form.check(group)?;
        group.check(self.n())?;
        Ok(self.prime(group, form))
    }

    /// [`Self::representative`] for a form and group already checked.
    pub(crate) fn prime(&self, group: &Group, form: Form) -> Self {
        if let Some(group) = group.general() {
            return match self.records_of_images(group, form) {
                Some(images) => {
                    let best = if form == Form::Collins { images.max() } else { images.min() };
                    form.decode(self.n(), &best.unwrap_or(0).words())
                }
                None => self.classified(group, form).0,
            };
        }
        let units = group.multipliers(self.n()).unwrap_or_default();
        match self.n() {
            ..=64 => self.prime_by_words::<u64>(&units, form),
            65..=128 => self.prime_by_words::<u128>(&units, form),
            _ => self.prime_by_steps(&units, form),
        }
    }

    /// Whether it is its own [`Self::prime`].
    pub(super) fn is_prime(&self, group: &Group, form: Form) -> bool {
        match group.general().and_then(|group| self.records_of_images(group, form)) {
            Some(mut images) => {
                let own = u128::from_record(&form.encode(self));
                images.all(|image| if form == Form::Collins { image <= own } else { image >= own })
            }
            None => self.prime(group, form) == *self,
        }
    }

    /// The record of its image under each element, if those are few and a record fits two words.
    fn records_of_images(&self, group: &PermutationGroup, form: Form) -> Option<impl Iterator<Item = u128>> {
        let elements = group
            .few_elements()
            .filter(|elements| self.n() <= 128 && elements.len() * self.size() <= 4000)?;
        work::spend(2 * elements.len() * self.size());
        let record = move |map: &Permutation| {
            self.pcs().iter().fold(0, |record, &pc| record | 1 << form.bit_of(self.n(), map.of(pc)))
        };
        Some(elements.iter().map(record))
    }

    /// The mask of a set whose n fits the word.
    pub(super) fn word<W: Word>(&self) -> W {
        self.pcs().iter().fold(W::zero(), |mask, &pc| mask | W::one() << pc)
    }

    fn prime_by_words<W: Word>(&self, units: &[usize], form: Form) -> Self {
        work::spend(units.len() * (30 + 3 * self.size()));
        let ring = Ring::new(self.n());
        let record = form.record_of(ring, self.word::<W>(), units);
        let mut pcs = Vec::with_capacity(self.size());
        pcs.extend(ones(if form == Form::Collins { ring.mirrored(record) } else { record }));
        Self::ascending(self.n(), pcs)
    }

    pub(super) fn prime_by_steps(&self, units: &[usize], form: Form) -> Self {
        let readings = units.iter().map(|&unit| {
            work::spend(100 + 20 * self.size());
            let mut steps = self.multiply(unit).steps();
            let start = form.best_start(&steps);
            steps.rotate_left(start);
            steps
        });
        Self::from_steps(self.n(), readings.min_by_key(|steps| form.preference(steps)).unwrap_or_default())
    }

    /// The representative and the size of the class, by the maximum test. The least mask is the
    /// complement of the greatest word, read from the highest pitch class down.
    pub(super) fn classified(&self, group: &PermutationGroup, form: Form) -> (Self, BigUint) {
        let (n, is_collins) = (self.n(), form == Form::Collins);
        let pc_at = |place: usize| if is_collins { place } else { n - 1 - place };
        let word: Vec<u16> = (0..n).map(|place| (self.contains(pc_at(place)) == is_collins).into()).collect();
        let (greatest, size) =
            MaximumTest::new(if is_collins { group.chain() } else { group.mirrored_chain() }).greatest(&word);
        (Self::reduced(n, (0..n).filter(|&place| greatest[place] == u16::from(is_collins)).map(pc_at)), size)
    }

    /// The notes in ascending order round the clock, from the one that `form` would move to 0.
    pub fn normal_order(&self, form: Form) -> Vec<usize> {
        let mut pcs = self.pcs().to_vec();
        pcs.rotate_left(form.best_start(&self.steps()));
        pcs
    }

    /// The mask Σ 2^pc, which is also the scale's number in Ian Ring's catalogue.
    pub fn mask(&self) -> BigUint {
        number_of(&Form::Rahn.encode(self))
    }

    /// Collins's code Σ 2^(n − 1 − pc).
    pub fn collins_code(&self) -> BigUint {
        number_of(&Form::Collins.encode(self))
    }
}
