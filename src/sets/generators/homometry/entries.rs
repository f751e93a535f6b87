//! The entries of a list that share an interval vector, from the classes under TI that have it.

use super::Keeps;
use crate::group::permutation::Permutation;
use crate::group::{Group, PermutationGroup};
use crate::list::search::Conditions;
use crate::orbits::listing::retain_records;
use crate::orbits::subsets::words_for;
use crate::sets::generators::one_size::OneSize;
use crate::sets::ring::{Ring, ones};
use crate::sets::{Form, PcSet};

pub(super) struct Entries {
    size: OneSize,
    pub keeps: Keeps,
    /// The other conditions.
    conditions: Conditions,
    /// Whether it works on machine words.
    pub has_words: bool,
    /// The group's [multipliers](Group::multipliers), if it has any.
    units: Vec<usize>,
}

impl Entries {
    pub(super) fn new(size: OneSize, keeps: Keeps, conditions: Conditions) -> Self {
        let units = size.group.multipliers(size.n).unwrap_or_default();
        let has_words =
            size.n <= 64 && size.group.general().is_none_or(|group| group.few_elements().is_some());
        Self { size, keeps, conditions, has_words, units }
    }

    /// Appends the entries that have the vector of a candidate, in order. `classes` are all of that vector under TI.
    pub(super) fn push_group(&self, candidate: &[u64], classes: &[u64], group: &mut Vec<u64>) {
        let OneSize { n, form, .. } = self.size;
        let stride = words_for(n);
        if self.keeps.is_related && classes.len() <= stride {
            return;
        }
        let start = group.len();
        let is_alone = classes.is_empty();
        if self.has_words {
            let ring = Ring::new(n);
            let own = [ring.least(candidate[0], &[1, (n - 1).max(1)])];
            let classes = if is_alone { &own } else { classes };
            match self.size.group.general().and_then(PermutationGroup::few_elements) {
                Some(elements) => self.push_members(ring, elements, classes, group),
                None => self.push_shapes(ring, classes, group),
            }
            retain_records(group, start, 1, |record| self.conditions.hold_for(record));
        } else if is_alone {
            self.push_sets(&[form.decode(n, candidate)], group);
        } else {
            self.push_sets(
                &Vec::from_iter(classes.chunks(stride).map(|class| Form::Rahn.decode(n, class))),
                group,
            );
        }
        if self.keeps.is_first {
            group.truncate(start + stride);
        }
    }

    /// Under T an inversion is a class of its own. Under a larger group the member that stands for a class may
    /// have another vector, and is then listed with that one.
    fn push_sets(&self, classes: &[PcSet], records: &mut Vec<u64>) {
        let OneSize { ref group, form, .. } = self.size;
        let shapes = classes.iter().flat_map(|class| class.shapes(&Group::TI));
        let mut listed: Vec<_> = match group.general() {
            Some(_) => shapes
                .flat_map(|shape| (0..shape.period()).map(move |steps| shape.transpose(steps)))
                .collect(),
            None => shapes.map(|shape| shape.prime(&Group::T, form)).collect(),
        };
        listed.retain(|shape| shape.is_prime(group, form) && self.conditions.hold_for(&form.encode(shape)));
        let order = if form == Form::Collins { form } else { Form::Rahn };
        listed.sort_by_cached_key(|class| order.place(&class.prime(group, order)));
        records.extend(listed.iter().flat_map(|class| form.encode(class)));
    }

    /// The same on machine words and before the other conditions, under a general group with these elements.
    fn push_members(
        &self,
        ring: Ring<u64>,
        elements: &[Permutation],
        classes: &[u64],
        records: &mut Vec<u64>,
    ) {
        let OneSize { n, form, .. } = self.size;
        // Representatives are least and lists ascend, once Collins's codes are complemented.
        let key = |record: u64| if form == Form::Collins { !record } else { record };
        let image = |record: u64, map: &Permutation| {
            ones(record).fold(0, |image, bit| image | 1 << form.bit_of(n, map.of(form.bit_of(n, bit))))
        };
        let shapes = classes.iter().flat_map(|&class| [class, ring.mirrored(class)]);
        let mut members: Vec<_> =
            shapes.flat_map(|shape| (0..n).map(move |note| ring.turned(shape, note))).collect();
        members.retain(|&member| elements.iter().all(|map| key(image(member, map)) >= key(member)));
        members.sort_unstable_by_key(|&member| key(member));
        members.dedup();
        records.extend(members);
    }

    /// The same under a group with all transpositions.
    fn push_shapes(&self, ring: Ring<u64>, classes: &[u64], records: &mut Vec<u64>) {
        let OneSize { n, form, .. } = self.size;
        let units = &self.units[..];
        let start = records.len();
        let has_inversions = units.contains(&(n - 1).max(1));
        let keeping_vectors = &[1, (n - 1).max(1)][..1 + usize::from(has_inversions)];
        // Forte's forms are listed in Rahn's order, so they are made last.
        let order = if form == Form::Collins { form } else { Form::Rahn };
        for &class in classes {
            let own = if order == Form::Rahn { class } else { order.record_of(ring, class, keeping_vectors) };
            let inverted = (!has_inversions).then(|| order.record_of(ring, ring.mirrored(class), &[1]));
            for (record, mask) in
                [(Some(own), class), (inverted.filter(|&other| other != own), ring.mirrored(class))]
            {
                let is_prime = |&record: &u64| {
                    units.len() <= keeping_vectors.len() || order.record_of(ring, mask, units) == record
                };
                records.extend(record.filter(is_prime));
            }
        }
        records[start..]
            .sort_unstable_by_key(|&record| if order == Form::Collins { !record } else { record });
        if form == Form::Forte {
            records[start..].iter_mut().for_each(|record| *record = ring.packed_left(*record, units));
        }
    }
}
