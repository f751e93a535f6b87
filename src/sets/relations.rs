//! A set's class, and the classes next to it.

use std::collections::{HashSet, VecDeque};

use num_bigint::BigUint;

use super::{Form, PcSet};
use crate::group::Group;
use crate::group::permutation::Permutation;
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

    pub(crate) fn mapped(&self, map: &Permutation) -> Self {
        Self::reduced(self.n(), self.pcs().iter().map(|&pc| map.of(pc)))
    }

    /// The number of sets in this set's class.
    pub(crate) fn class_size(&self, group: &Group) -> BigUint {
        match group.general() {
            Some(group) => self.classified(group, Form::Collins).1,
            None => (self.shapes(group).len() * self.period()).into(),
        }
    }

    /// Whether the complement is in the same class.
    pub(crate) fn is_self_complementary(&self, group: &Group) -> bool {
        2 * self.size() == self.n()
            && self.prime(group, Form::Rahn) == self.complement().prime(group, Form::Rahn)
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
