//! The properties by which a list of classes can be sorted.

use std::sync::LazyLock;

use num_traits::ToPrimitive;

use super::{PcSet, Property, SetClasses};
use crate::error::{Result, quoted, refuse};
use crate::limits::MODULUS;
use crate::named::Named;
use crate::numbers::joined;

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
    Rhythm,
    /// How many it has.
    Properties,
    MaxVariety,
    Is(Property),
    /// The magnitude of one coefficient.
    Fourier(usize),
}

const PLAIN: [(Column, &str); 10] = [
    (Column::Number, "number"),
    (Column::Notes, "notes"),
    (Column::Forte, "forte"),
    (Column::Steps, "steps"),
    (Column::Vector, "vector"),
    (Column::ClassSize, "size"),
    (Column::Name, "name"),
    (Column::Rhythm, "rhythm"),
    (Column::Properties, "properties"),
    (Column::MaxVariety, "max-variety"),
];

impl Column {
    pub(crate) fn named(text: &str) -> Result<Self> {
        let name = text.trim().to_lowercase();
        let plain = PLAIN.iter().find(|(_, own)| *own == name).map(|&(column, _)| column);
        let index = || name.strip_prefix("fourier-")?.parse().ok().filter(|&index| index <= MODULUS / 2);
        match plain
            .or_else(|| index().map(Self::Fourier))
            .or_else(|| Property::named(&name).ok().map(Self::Is))
        {
            Some(column) => Ok(column),
            None => refuse!(
                BadText,
                "{} is not one of {}, a property such as proper, or a magnitude such as fourier-5",
                quoted(text),
                joined(PLAIN.map(|(_, name)| name), ", ")
            ),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        static FOURIER: LazyLock<Vec<String>> =
            LazyLock::new(|| (0..=MODULUS / 2).map(|index| format!("fourier-{index}")).collect());
        match self {
            Self::Is(property) => property.name(),
            Self::Fourier(index) => &FOURIER[index],
            _ => PLAIN.iter().find(|(column, _)| *column == self).map_or("", |(_, name)| name),
        }
    }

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
            Self::Name => alphabetical(set.class_names(&classes.group).first().copied()),
            Self::Rhythm => alphabetical(set.class_rhythms(&classes.group).first().map(|&(name, _)| name)),
            // Those with more properties come first.
            Self::Properties => {
                vec![Property::NAMES.iter().filter(|&&(property, _)| !set.is(property)).count()]
            }
            Self::Is(property) => vec![(!set.is(property)).into()],
            Self::MaxVariety => vec![set.max_variety()],
            Self::Fourier(index) => {
                let millionths = (set.fourier(index).magnitude * 1e6).round() as usize;
                vec![millionths >> 16, millionths & 0xffff]
            }
        };
        numbers.iter().map(|number| number.to_u16().unwrap_or(u16::MAX)).collect()
    }
}

/// Classes without a name come last.
fn alphabetical(name: Option<&str>) -> Vec<usize> {
    name.map_or(vec![usize::MAX], |name| name.bytes().map(|byte| byte.to_ascii_lowercase().into()).collect())
}
