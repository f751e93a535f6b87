//! The values of flags and parameters: numbers and ranges.

use super::tokens::{is_digits, plain};
use crate::error::{Result, quoted, refuse};
use crate::limits::check_modulus;

/// A whole number from 0 up.
///
/// # Errors
/// If the text is anything else, or the number does not fit a `T`.
pub fn number<T: std::str::FromStr>(text: &str) -> Result<T> {
    match text.trim().parse() {
        Ok(number) => Ok(number),
        Err(_) if is_digits(text.trim()) => {
            refuse!(PastLimit, "{} is past the limit for this number", quoted(text))
        }
        Err(_) => refuse!(BadText, "{} is not a whole number from 0 up", quoted(text)),
    }
}

/// `MIN..MAX`, `MIN-MAX` or one number. An end left out is 1 or `most`.
pub(crate) fn range(text: &str, most: usize) -> Result<(usize, usize)> {
    let text = text.chars().map(plain).collect::<String>().replace('…', "..");
    let (low, high) = text.split_once("..").or_else(|| text.split_once('-')).unwrap_or((&text, &text));
    let end = |text: &str, open: usize| if text.trim().is_empty() { Ok(open) } else { number(text) };
    match (end(low, 1), end(high, most)) {
        (Ok(low), Ok(high)) if text.contains(|c: char| c.is_ascii_digit()) && 1 <= low && low <= high => {
            Ok((low, high))
        }
        _ => refuse!(BadText, "{} is not a range MIN..MAX with 1 ≤ MIN ≤ MAX, such as 4..10", quoted(&text)),
    }
}

/// The n of Zₙ.
///
/// # Errors
/// If the text is not a whole number from 1 to 1,200.
pub fn modulus(text: &str) -> Result<usize> {
    let n = number(text)?;
    check_modulus(n).map(|()| n)
}
