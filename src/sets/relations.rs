//! A set's class, and the classes next to it.

use std::cell::LazyCell;
use std::collections::{HashSet, VecDeque};

use num_bigint::BigUint;

use super::ring::Ring;
use super::{Form, PcSet};
use crate::group::permutation::Permutation;
use crate::group::{Group, PermutationGroup};
use crate::work;

impl PcSet {
    /// One member for each family of transpositions in the class, this set first. Under a group
    /// without [`Group::multipliers`], just this set.
    pub(crate) fn shapes(&self, group: &Group) -> Vec<Self> {
        let mut seen = HashSet::new();
        let images =
            group.multipliers(self.n()).unwrap_or(vec![1]).into_iter().map(|unit| self.multiply(unit));
        images.filter(|image| seen.insert(image.prime(&Group::T, Form::Collins))).collect()
    }

    /// Every member of the class once, this set first.
    pub(crate) fn members(&self, group: &Group) -> Box<dyn Iterator<Item = Self>> {
        let Some(group) = group.general().cloned() else {
            let period = self.period();
            return Box::new(
                self.shapes(group)
                    .into_iter()
                    .flat_map(move |shape| (0..period).map(move |t| shape.transpose(t))),
            );
        };
        let (mut seen, mut coming) = (HashSet::from([self.clone()]), VecDeque::from([self.clone()]));
        Box::new(std::iter::from_fn(move || {
            let member = coming.pop_front()?;
            work::spend(group.generators().len() * (150 + 20 * member.size()));
            coming.extend(
                group
                    .generators()
                    .iter()
                    .map(|(_, map)| member.mapped(map))
                    .filter(|image| seen.insert(image.clone())),
            );
            Some(member)
        }))
    }

    /// Whether some member of the class passes a test.
    pub(super) fn any_member(&self, group: &Group, test: impl Fn(&Self) -> bool) -> bool {
        match group.general().and_then(PermutationGroup::few_elements) {
            Some(elements) => elements.iter().any(|map| test(&self.mapped(map))),
            None => self.members(group).any(|member| test(&member)),
        }
    }

    /// The elements that take every note into `target`.
    fn elements_into<'a>(
        &'a self,
        target: &Self,
        elements: &'a [Permutation],
    ) -> impl Iterator<Item = &'a Permutation> + use<'a> {
        work::spend(10 * elements.len());
        let mask = Form::Rahn.encode(target);
        let holds = move |pc: usize| mask[pc / 64] >> (pc % 64) & 1 == 1;
        // A few notes at a time, since a branch on each could not be foreseen.
        elements.iter().filter(move |map| {
            self.pcs().chunks(4).all(|pcs| pcs.iter().fold(true, |all, &pc| all & holds(map.of(pc))))
        })
    }

    /// Whether some inversion leaves it unchanged.
    pub(super) fn is_achiral(&self) -> bool {
        match self.n() {
            n @ ..=128 => {
                let (ring, mask) = (Ring::<u128>::new(n), self.word());
                ring.least(mask, &[1]) == ring.least(ring.mirrored(mask), &[1])
            }
            _ => !self.inversion_indices().is_empty(),
        }
    }

    pub(crate) fn mapped(&self, map: &Permutation) -> Self {
        Self::reduced(self.n(), self.pcs().iter().map(|&pc| map.of(pc)))
    }

    /// The number of sets in this set's class.
    pub(crate) fn class_size(&self, group: &Group) -> BigUint {
        if let Some(group) = group.general() {
            return match group.few_elements() {
                Some(elements) => (elements.len() / self.elements_into(self, elements).count()).into(),
                None => self.classified(group, Form::Collins).1,
            };
        }
        let n = self.n();
        let units = group.multipliers(n).unwrap_or_default();
        if n <= 128 {
            return Ring::<u128>::new(n).class_size(self.word(), &units).into();
        }
        // The widest step tells most multiples from the set itself.
        let widest = |set: &Self| set.steps().into_iter().max();
        let own_widest = widest(self);
        let own = LazyCell::new(|| self.prime(&Group::T, Form::Collins));
        let is_alike =
            |image: &Self| widest(image) == own_widest && image.prime(&Group::T, Form::Collins) == *own;
        work::spend(units.len() * (100 + 20 * self.size()));
        let fixing = 1 + units[1..].iter().filter(|&&unit| is_alike(&self.multiply(unit))).count();
        (units.len() / fixing * self.period()).into()
    }

    /// Whether the complement is in the same class.
    pub(crate) fn is_self_complementary(&self, group: &Group) -> bool {
        2 * self.size() == self.n()
            && match group.general().and_then(PermutationGroup::few_elements) {
                Some(elements) => self.elements_into(&self.complement(), elements).next().is_some(),
                None => self.prime(group, Form::Rahn) == self.complement().prime(group, Form::Rahn),
            }
    }

    /// The names of the transpositions and inversions that leave it unchanged: T6, T5I, T11I.
    pub fn symmetries(&self) -> Vec<String> {
        let transpositions = (self.period()..self.n()).step_by(self.period()).map(|t| format!("T{t}"));
        transpositions.chain(self.inversion_indices().iter().map(|t| format!("T{t}I"))).collect()
    }

    /// The distinct sets that start this one on each of its notes in turn, moved to 0.
    pub fn modes(&self) -> impl Iterator<Item = Self> {
        let end = self.pcs().first().map_or(0, |first| first + self.period());
        self.pcs().iter().take_while(move |&&pc| pc < end).map(|pc| self.transpose(self.n() - pc))
    }

    /// The classes with one note less (`is_larger` false) or more, in list order, each with the
    /// number of notes whose removal or addition leads to it.
    pub(crate) fn neighbours(&self, group: &Group, form: Form, is_larger: bool) -> Vec<(Self, usize)> {
        let changed = (0..self.n()).filter(|&pc| self.contains(pc) != is_larger);
        let mut classes: Vec<Self> = changed.map(|pc| self.with(pc, is_larger).prime(group, form)).collect();
        classes.sort_by_cached_key(|class| form.place(class));
        classes.chunk_by(|a, b| a == b).map(|same| (same[0].clone(), same.len())).collect()
    }
}
