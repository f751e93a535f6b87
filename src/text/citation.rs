//! The shape of a catalogue number, `31:7#1234`, whose `#` opens no comment.

use super::tokens::{is_digits, plain};

/// The text `n:k#rest`.
pub(crate) struct Parts {
    pub n: String,
    pub k: String,
    pub rest: String,
}

/// `None` unless the text begins as a catalogue number does.
pub(crate) fn parts(text: &str) -> Option<Parts> {
    let text: String = text.chars().map(plain).collect();
    let (n, rest) = text.trim_matches([' ', '"', ',', ';']).split_once(':')?;
    let (k, number) = rest.split_once('#')?;
    let parts = Parts { n: n.trim().into(), k: k.trim().into(), rest: number.trim().into() };
    (is_digits(&parts.n) && is_digits(&parts.k)).then_some(parts)
}
