//! The conditions that the walk of gaps can judge from a set's first notes, and so apply by skipping subtrees.

use crate::group::Group;
use crate::list::search::Conditions;
use crate::sets::properties::Claim;
use crate::sets::{PcSet, Property};

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Pruning {
    pub contains: Option<PcSet>,
    pub within: Option<PcSet>,
    /// The interval vector; `None` for an entry that may be anything.
    pub vector: Option<Vec<Option<usize>>>,
    /// The least and the greatest step allowed.
    pub steps: Option<(usize, usize)>,
    /// All steps, ascending.
    pub content: Option<Vec<usize>>,
    pub inversion: bool,
    pub transposition: bool,
    pub self_complementary: bool,
    pub rules: Rules,
}

/// What the conditions on properties demand. These only skip what must fail, and leave the conditions to
/// be filtered.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Rules {
    /// Those that must hold.
    pub properties: Vec<Property>,
    pub max_variety: Option<usize>,
}

impl Rules {
    pub(super) fn demand(&self, property: Property) -> bool {
        self.properties.contains(&property)
    }
}

impl Pruning {
    /// Takes those that it can apply under this group, and leaves the others.
    pub(super) fn take(conditions: &mut Conditions, group: &Group, n: usize) -> Self {
        let Some(units) = group.multipliers(n) else { return Self::default() };
        let symmetries: Vec<&str> = conditions.take("symmetric").unwrap_or_default();
        // A multiplication other than ±1 changes steps and intervals, so the members of a class differ in them.
        let keeps_intervals = units.iter().all(|&unit| unit == 1 || unit == n - 1);
        let mut pruning = Self {
            contains: conditions.take("contains"),
            within: conditions.take("within"),
            vector: keeps_intervals.then(|| conditions.take("vector")).flatten(),
            steps: keeps_intervals.then(|| conditions.take("step-range")).flatten(),
            content: keeps_intervals.then(|| conditions.take("steps")).flatten(),
            inversion: symmetries.contains(&"inversion"),
            transposition: symmetries.contains(&"transposition"),
            self_complementary: conditions.take::<()>("self-complementary").is_some(),
            rules: Rules::default(),
        };
        pruning.add_rules(conditions, keeps_intervals, n);
        pruning
    }

    fn add_rules(&mut self, conditions: &Conditions, keeps_intervals: bool, n: usize) {
        for &Claim { property, holds } in conditions.argument::<Vec<Claim>>("is").into_iter().flatten() {
            let fixed_entries = match (property, holds) {
                (Property::AllInterval, true) => vec![Some(1); n / 2],
                (Property::Oddity, true) => (1..=n / 2).map(|class| (2 * class == n).then_some(0)).collect(),
                _ => Vec::new(),
            };
            if !fixed_entries.is_empty() {
                let vector = self.vector.get_or_insert_default();
                vector.resize(n / 2, None);
                vector.iter_mut().zip(fixed_entries).for_each(|(entry, fixed)| *entry = entry.or(fixed));
            }
            self.inversion |= property == Property::Chiral && !holds;
            // No multiplication changes these three.
            let is_shared = matches!(property, Property::Balanced | Property::Deep | Property::Oddity);
            if holds && property != Property::Chiral && (keeps_intervals || is_shared) {
                self.rules.properties.push(property);
            }
        }
        if keeps_intervals {
            self.rules.max_variety = conditions.argument("max-variety").copied();
        }
    }

    /// How often each step from 0 to n occurs, if that is prescribed.
    pub(super) fn stock(&self, n: usize) -> Option<Vec<usize>> {
        let mut stock = vec![0; n + 1];
        self.content.as_ref()?.iter().for_each(|&step| stock[step] += 1);
        Some(stock)
    }
}
