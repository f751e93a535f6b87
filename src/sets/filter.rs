//! Conditions on classes. A class meets one if any of its members does.

use std::cell::LazyCell;

use super::PcSet;
use crate::group::Group;

/// The largest class whose members a search tries one by one.
pub(super) const SEARCHED_MEMBERS: usize = 100_000;

/// The conditions of a search, all of which must hold.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Filter {
    pub contains: Option<PcSet>,
    pub within: Option<PcSet>,
    /// The interval vector; `None` for an entry that may be anything.
    pub vector: Option<Vec<Option<usize>>>,
    /// The least and greatest step allowed. The empty set has no steps and fails.
    pub steps: Option<(usize, usize)>,
    /// Some inversion leaves the set unchanged.
    pub inversion: bool,
    /// Some transposition other than T0 leaves the set unchanged.
    pub transposition: bool,
    pub self_complementary: bool,
    /// Another TI class has the same interval vector. [`super::z_relation`] decides this one.
    pub z_related: bool,
}

impl Filter {
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// The conditions that a generator cannot judge from a representative's first notes, because
    /// the members of a class differ in them.
    pub(super) fn left_by_pruning(&self, group: &Group, n: usize) -> Self {
        match group.multipliers(n) {
            None => self.clone(),
            Some(units) if units.iter().all(|&unit| unit == 1 || unit == n - 1) => Self::default(),
            Some(_) => Self { vector: self.vector.clone(), steps: self.steps, ..Self::default() },
        }
    }

    /// Whether a condition must be tried on the members of a class.
    pub(super) fn needs_members(&self) -> bool {
        !Self { self_complementary: false, z_related: false, ..self.clone() }.is_empty()
    }

    /// Whether the class of `set` meets every condition but `z_related`.
    pub(crate) fn accepts(&self, set: &PcSet, group: &Group) -> bool {
        // Where the group holds every transposition, one member of each shape stands for the rest.
        let shapes = LazyCell::new(|| {
            if group.general().is_some() { set.members(group).collect() } else { set.shapes(group) }
        });
        let fits = if group.general().is_some() { fits_as_it_is } else { fits_transposed };
        let any = |test: &dyn Fn(&PcSet) -> bool| shapes.iter().any(test);
        self.steps.is_none_or(|(least, most)| {
            any(&|shape| shape.size() > 0 && shape.steps().iter().all(|step| (least..=most).contains(step)))
        }) && self.vector.as_ref().is_none_or(|vector| {
            any(&|shape| vector.iter().zip(shape.interval_vector()).all(|(a, b)| a.is_none_or(|a| a == b)))
        }) && (!self.inversion || any(&|shape| !shape.inversion_indices().is_empty()))
            && (!self.transposition || any(&|shape| shape.period() < shape.n()))
            && (!self.self_complementary || set.is_self_complementary(group))
            && self.contains.as_ref().is_none_or(|part| any(&|shape| fits(part, shape)))
            && self.within.as_ref().is_none_or(|whole| any(&|shape| fits(shape, whole)))
    }
}

fn fits_as_it_is(part: &PcSet, whole: &PcSet) -> bool {
    part.pcs().iter().all(|&pc| whole.contains(pc))
}

fn fits_transposed(part: &PcSet, whole: &PcSet) -> bool {
    let n = whole.n();
    part.pcs().first().is_none_or(|first| {
        whole.pcs().iter().any(|to| part.pcs().iter().all(|pc| whole.contains((pc + to - first) % n)))
    })
}
