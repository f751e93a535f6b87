//! The shape of a catalogue number, `31:7#1234`, whose `#` opens no comment.

use super::tokens::{is_digits, plain};

/// n, k, and what follows the `#`, if the text begins as a catalogue number does.
pub(crate) fn parts(text: &str) -> Option<[String; 3]> {
    let text: String = text.chars().map(plain).collect();
    let (n, rest) = text.trim_matches([' ', '"', ',', ';']).split_once(':')?;
    let (k, number) = rest.split_once('#')?;
    (is_digits(n.trim()) && is_digits(k.trim())).then(|| [n, k, number].map(|part| part.trim().into()))
}
