//! Enums whose values are spelled as words in flags and links.

use crate::error::{Result, quoted, refuse};
use crate::numbers::joined;

pub(crate) trait Named: Copy + PartialEq + 'static {
    /// Every value with its spelling.
    const NAMES: &'static [(Self, &'static str)];

    fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(value, _)| *value == self).map_or("", |(_, name)| name)
    }

    /// The value spelled `text`, in any letter case.
    fn named(text: &str) -> Result<Self> {
        match Self::NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text.trim())) {
            Some((value, _)) => Ok(*value),
            None => {
                let names = joined(Self::NAMES.iter().map(|(_, name)| name), ", ");
                refuse!("{} is not one of {names}", quoted(text))
            }
        }
    }
}

/// Implements [`Named`]: `named!(Form { Rahn = "rahn", Forte = "forte" })`.
macro_rules! named {
    ($type:ty { $($value:ident = $name:literal),+ $(,)? }) => {
        impl $crate::named::Named for $type {
            const NAMES: &'static [(Self, &'static str)] = &[$((Self::$value, $name)),+];
        }
    };
}
pub(crate) use named;
