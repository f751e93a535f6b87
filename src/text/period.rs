//! The interval that a scale divides.

use std::fmt;
use std::str::FromStr;

use super::tokens::{is_digits, plain};
use crate::error::{Error, Result, quoted, refuse};
use crate::named::serde_as_text;

/// Less than the rounding of cents that are written to three decimals.
pub(crate) const EXACT_CENTS: f64 = 0.001;
/// A whole number from here up is cents. A smaller one is a ratio, as in `7\13<3>`.
const LEAST_WHOLE_CENTS: u64 = 100;
const MOST_CENTS: f64 = 100_000.0;

/// The interval that n equal steps divide: the octave, or 3/1 for the Bohlen-Pierce scale, or any other.
///
/// ```
/// use orbitone::sets::Period;
///
/// let tritave: Period = "3/1".parse()?;
/// assert_eq!(tritave.cents().round(), 1902.0);
/// assert!("1200.0".parse::<Period>()?.is_octave());
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Period {
    cents: f64,
    /// Its ratio, if it was given as one.
    ratio: Option<(u64, u64)>,
}

impl Period {
    /// 2/1.
    pub const OCTAVE: Self = Self { cents: 1200.0, ratio: Some((2, 1)) };

    /// The interval of so many cents.
    ///
    /// # Errors
    /// If they are not from 1 to 100,000.
    pub fn of_cents(cents: f64) -> Result<Self> {
        if !(1.0..=MOST_CENTS).contains(&cents) {
            refuse!(Invalid, "a period must be from 1 to 100,000 cents, not {cents:.3}");
        }
        Ok(if (cents - 1200.0).abs() <= EXACT_CENTS { Self::OCTAVE } else { Self { cents, ratio: None } })
    }

    fn of_ratio(above: u64, below: u64) -> Result<Self> {
        let period = Self::of_cents(1200.0 * (above as f64 / below as f64).log2())?;
        let common = num_integer::gcd(above, below);
        Ok(Self { ratio: period.ratio.or(Some((above / common, below / common))), ..period })
    }

    /// Its size.
    pub fn cents(self) -> f64 {
        self.cents
    }

    /// Its size to six decimals, as reports have it. The further ones may differ between machines.
    pub(crate) fn rounded_cents(self) -> f64 {
        (self.cents * 1e6).round() / 1e6
    }

    /// Whether it is the octave.
    pub fn is_octave(self) -> bool {
        self == Self::OCTAVE
    }

    /// Whether the two are one interval, however each is written.
    pub(crate) fn agrees_with(self, other: Self) -> bool {
        (self.cents - other.cents).abs() <= EXACT_CENTS
    }

    /// `None` for the octave, which links and reports leave out.
    pub fn unless_octave(self) -> Option<Self> {
        (!self.is_octave()).then_some(self)
    }

    /// `Z12`, or `Z13 of 3/1`.
    pub(crate) fn divided(self, n: usize) -> String {
        if self.is_octave() { format!("Z{n}") } else { format!("Z{n} of {self}") }
    }

    /// The period that follows "ed" in `13edt`, `9edf`, `12edo`, `13ed3` or `9ed3/2`.
    pub(crate) fn after_ed(text: &str) -> Option<Self> {
        let spelled = [("o", "2"), ("t", "3"), ("f", "3/2")].iter().find(|(letter, _)| *letter == text);
        spelled.map_or(text, |(_, ratio)| ratio).parse().ok()
    }
}

impl Default for Period {
    fn default() -> Self {
        Self::OCTAVE
    }
}

/// Reads a ratio such as `3/1` or `3`, cents such as `1901.955` or `1902c`, or `octave`, `tritave` or `fifth`.
impl FromStr for Period {
    type Err = Error;

    fn from_str(typed: &str) -> Result<Self> {
        let text: String = typed.chars().map(plain).filter(|&c| c != ' ').collect();
        let whole =
            |digits: &str| digits.parse().ok().filter(|&number: &u64| is_digits(digits) && number > 0);
        let ratio = match text.as_str() {
            "octave" => Some((2, 1)),
            "tritave" => Some((3, 1)),
            "fifth" => Some((3, 2)),
            _ => match text.split_once('/') {
                Some((above, below)) => whole(above).zip(whole(below)),
                None => whole(&text).filter(|&number| number < LEAST_WHOLE_CENTS).map(|above| (above, 1)),
            },
        };
        match (ratio, cents(&text)) {
            (Some((above, below)), _) => Self::of_ratio(above, below),
            (None, Some(cents)) => Self::of_cents(cents),
            (None, None) => {
                refuse!(
                    BadText,
                    "{} is no period; give a ratio such as 3/1, or cents such as 1901.955",
                    quoted(typed)
                )
            }
        }
    }
}

/// A decimal number in lower case, perhaps with its unit: `386.3`, `702c`, `100.0cents`.
pub(crate) fn cents(text: &str) -> Option<f64> {
    let number = ["cents", "cent", "c", "¢"].iter().find_map(|unit| text.strip_suffix(unit)).unwrap_or(text);
    let is_plain = number.bytes().all(|byte| byte.is_ascii_digit() || b".-+".contains(&byte));
    number.parse().ok().filter(|cents: &f64| is_plain && cents.abs() < 1e9)
}

/// Writes its ratio if it was given as one, and otherwise its cents with a dot, as Scala does.
impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.ratio {
            Some((above, below)) => write!(f, "{above}/{below}"),
            None => write!(f, "{:?}", self.cents),
        }
    }
}

serde_as_text!(Period);
