//! Enums whose values are spelled as words in flags and links.

use crate::error::{Result, quoted, refuse};
use crate::numbers::joined;

/// An enum whose values are spelled as words. The library's also have `FromStr`, `Display` and serde.
///
/// ```
/// use orbitone::{sets::Form, text::Named};
///
/// assert_eq!(Form::NAMES[1], (Form::Forte, "forte"));
/// assert_eq!("Forte".parse(), Ok(Form::Forte));
/// ```
pub trait Named: Copy + PartialEq + 'static {
    /// Every value with its spelling.
    const NAMES: &'static [(Self, &'static str)];

    /// Its spelling.
    fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(value, _)| *value == self).map_or("", |(_, name)| name)
    }

    /// The value spelled `text`, in any letter case.
    ///
    /// # Errors
    /// If there is none. The message lists the spellings.
    fn named(text: &str) -> Result<Self> {
        match Self::NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text.trim())) {
            Some((value, _)) => Ok(*value),
            None => {
                let names = joined(Self::NAMES.iter().map(|(_, name)| name), ", ");
                refuse!(BadText, "{} is not one of {names}", quoted(text))
            }
        }
    }
}

/// Implements [`Named`], `FromStr`, `Display` and serde: `named!(Form { Rahn = "rahn", Forte = "forte" })`.
macro_rules! named {
    ($type:ty { $($value:ident = $name:literal),+ $(,)? }) => {
        impl $crate::named::Named for $type {
            const NAMES: &'static [(Self, &'static str)] = &[$((Self::$value, $name)),+];
        }

        impl std::str::FromStr for $type {
            type Err = $crate::error::Error;

            fn from_str(text: &str) -> $crate::error::Result<Self> {
                $crate::named::Named::named(text)
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str($crate::named::Named::name(*self))
            }
        }

        $crate::named::serde_as_text!($type);
    };
}
pub(crate) use named;

/// Implements serde for a type by its `Display` and `FromStr`.
macro_rules! serde_as_text {
    ($type:ty) => {
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(source: D) -> std::result::Result<Self, D::Error> {
                <String as serde::Deserialize>::deserialize(source)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}
pub(crate) use serde_as_text;
