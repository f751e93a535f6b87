//! The columns that a list of classes shows only on request.

use std::fmt;
use std::str::FromStr;

use orbitone::sets::Property;
use orbitone::text::{Named, number};
use orbitone::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Extra {
    Properties,
    MaxVariety,
    Is(Property),
    /// The magnitude of one coefficient.
    Fourier(usize),
}

impl Extra {
    /// Those that mean something in Zₙ.
    pub(super) fn all(n: usize) -> Vec<Self> {
        let properties = Property::NAMES.iter().map(|&(property, _)| Self::Is(property));
        [Self::Properties, Self::MaxVariety]
            .into_iter()
            .chain(properties)
            .chain((1..=n / 2).map(Self::Fourier))
            .collect()
    }

    pub(super) fn label(self) -> String {
        match self {
            Self::Properties => "Properties".into(),
            Self::MaxVariety => "Variety".into(),
            Self::Is(property) => property.label().into(),
            Self::Fourier(index) => format!("Fourier {index}"),
        }
    }

    /// The name by which a worker is asked for it.
    pub(super) fn fact(self) -> String {
        if self == Self::MaxVariety { "max_variety".into() } else { self.to_string() }
    }

    /// About how many characters its cells or its heading have.
    pub(super) fn width(self) -> usize {
        if self == Self::Properties { 34 } else { self.label().len() + 1 }
    }

    /// The cell for the items of its fact.
    pub(super) fn text(self, items: &[String]) -> String {
        match (self, items) {
            (Self::Is(_), [holds]) => if holds == "true" { "yes" } else { "no" }.into(),
            (Self::Fourier(_), [magnitude]) => format!("{:.3}", magnitude.parse().unwrap_or(0.0)),
            _ => items.join(", "),
        }
    }
}

/// Its name in the parameters `show` and `sort`.
impl fmt::Display for Extra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Properties => f.write_str("properties"),
            Self::MaxVariety => f.write_str("max-variety"),
            Self::Is(property) => property.fmt(f),
            Self::Fourier(index) => write!(f, "fourier-{index}"),
        }
    }
}

impl FromStr for Extra {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match (text, text.strip_prefix("fourier-")) {
            ("properties", _) => Ok(Self::Properties),
            ("max-variety", _) => Ok(Self::MaxVariety),
            (_, Some(index)) => number(index).map(Self::Fourier),
            _ => text.parse().map(Self::Is),
        }
    }
}
