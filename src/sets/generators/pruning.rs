//! The conditions that the walk of gaps can judge from a set's first notes, and so apply by skipping subtrees.

use crate::group::Group;
use crate::list::search::Conditions;
use crate::sets::PcSet;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Pruning {
    pub contains: Option<PcSet>,
    pub within: Option<PcSet>,
    /// The interval vector; `None` for an entry that may be anything.
    pub vector: Option<Vec<Option<usize>>>,
    /// The least and the greatest step allowed.
    pub steps: Option<(usize, usize)>,
    pub inversion: bool,
    pub transposition: bool,
    pub self_complementary: bool,
}

impl Pruning {
    /// Takes those that it can apply under this group, and leaves the others.
    pub(super) fn take(conditions: &mut Conditions, group: &Group, n: usize) -> Self {
        let Some(units) = group.multipliers(n) else { return Self::default() };
        let symmetries: Vec<&str> = conditions.take("symmetric").unwrap_or_default();
        // A multiplication other than ±1 changes steps and intervals, so the members of a class differ in them.
        let keeps_intervals = units.iter().all(|&unit| unit == 1 || unit == n - 1);
        Self {
            contains: conditions.take("contains"),
            within: conditions.take("within"),
            vector: keeps_intervals.then(|| conditions.take("vector")).flatten(),
            steps: keeps_intervals.then(|| conditions.take("step-range")).flatten(),
            inversion: symmetries.contains(&"inversion"),
            transposition: symmetries.contains(&"transposition"),
            self_complementary: conditions.take::<()>("self-complementary").is_some(),
        }
    }
}
