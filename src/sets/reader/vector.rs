//! Interval vectors, and patterns of them.

use crate::error::{Result, refuse};
use crate::numbers::{counted, joined};
use crate::text::tokens::{Token, Words};

/// An interval vector with `None` for each entry that may be anything.
pub(crate) type Pattern = Vec<Option<usize>>;

/// The n/2 entries of an interval vector. `*` is any number, and a last `…` stands for the rest.
pub(crate) fn read(text: &str, n: usize) -> Result<Pattern> {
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

/// `0,*,1,...`. A long run of free entries at the end is left out.
pub(crate) fn spelled(pattern: &Pattern) -> String {
    let fixed = pattern.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    let shown = if pattern.len() - fixed > 6 { fixed } else { pattern.len() };
    let entries = pattern[..shown].iter().map(|entry| entry.map_or("*".into(), |pairs| pairs.to_string()));
    joined(entries.chain((shown < pattern.len()).then(|| "...".into())), ",")
}
