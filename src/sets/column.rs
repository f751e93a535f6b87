//! The properties by which a list of classes can be sorted.

use num_traits::ToPrimitive;

use super::{PcSet, SetClasses};
use crate::named::named;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Column {
    /// The place in the unsorted list.
    Number,
    Notes,
    Forte,
    Steps,
    Vector,
    ClassSize,
    Name,
}

named!(Column {
    Number = "number",
    Notes = "notes",
    Forte = "forte",
    Steps = "steps",
    Vector = "vector",
    ClassSize = "size",
    Name = "name",
});

impl Column {
    /// A key that orders classes by this column. [`Self::Number`] makes all equal.
    pub(crate) fn key(self, classes: &SetClasses, set: &PcSet) -> Vec<u16> {
        let numbers = match self {
            Self::Number => Vec::new(),
            Self::Notes => set.pcs().to_vec(),
            Self::Steps => set.steps(),
            Self::Vector => set.interval_vector(),
            Self::Forte => set.forte_name().map_or_else(Vec::new, |name| {
                vec![name.size, name.ordinal, name.half.map_or(0, |half| half as usize)]
            }),
            Self::ClassSize => {
                let digits = set.class_size(&classes.group).to_radix_be(256);
                [digits.len()].into_iter().chain(digits.into_iter().map(usize::from)).collect()
            }
            // Classes without a name come last.
            Self::Name => match set.class_names(&classes.group).first() {
                Some(name) => name.bytes().map(|byte| byte.to_ascii_lowercase().into()).collect(),
                None => vec![usize::MAX],
            },
        };
        numbers.iter().map(|number| number.to_u16().unwrap_or(u16::MAX)).collect()
    }
}
