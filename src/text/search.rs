//! The values of flags and parameters: numbers, ranges and patterns of interval vectors.

use super::tokens::{Token, Words, is_digits, plain};
use crate::error::{Result, quoted, refuse};
use crate::numbers::counted;

pub(crate) fn number<T: std::str::FromStr>(text: &str) -> Result<T> {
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

/// The n/2 entries of an interval vector. `*` is any number, and a last `…` stands for the rest.
pub(crate) fn vector(text: &str, n: usize) -> Result<Vec<Option<usize>>> {
    let Words { prefix, mut tokens, .. } = Words::of(text)?;
    if let Some(prefix) = prefix {
        return Err(prefix.fault("does not belong in an interval vector"));
    }
    let is_open = tokens.pop_if(|token| matches!(token.text.as_str(), "…" | "...")).is_some();
    let entry = |token: &Token, text: &str| match text {
        "*" | "?" => Ok(None),
        _ => text.parse().map(Some).map_err(|_| token.fault("is neither a whole number nor *")),
    };
    let mut entries = match &tokens[..] {
        [token] if !is_open && n >= 4 && token.text.chars().count() == n / 2 => {
            token.text.chars().map(|c| entry(token, &c.to_string())).collect::<Result<Vec<_>>>()?
        }
        _ => tokens.iter().map(|token| entry(token, &token.text)).collect::<Result<_>>()?,
    };
    if entries.len() > n / 2 || (entries.len() < n / 2 && !is_open) {
        let wanted = counted(n / 2, "entry", "entries");
        refuse!(
            BadText,
            "a vector in Z{n} has {wanted}, not {}; * is any number, and a last … any rest",
            entries.len()
        );
    }
    entries.resize(n / 2, None);
    Ok(entries)
}
