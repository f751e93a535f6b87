//! Interval vectors, and patterns of them.

use super::reading::{Modulus, Reading, Readings};
use crate::error::{Result, refuse};
use crate::numbers::{counted, joined};
use crate::sets::PcSet;
use crate::sets::generators::homometry::search::with_vector;
use crate::text::tokens::{Token, Words};

/// The work that the search for a vector's classes may take: a tenth of a second or two.
const WORK: u64 = 100_000_000;

/// An interval vector with `None` for each entry that may be anything.
pub(crate) type Pattern = Vec<Option<usize>>;

/// The n/2 entries of an interval vector. `*` is any number, and a last `…` stands for the rest.
pub(crate) fn read(text: &str, n: usize) -> Result<Pattern> {
    pattern(Words::of(text)?.unprefixed()?, n)
}

fn pattern(mut tokens: Vec<Token>, n: usize) -> Result<Pattern> {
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

/// The classes that have an interval vector. k notes make k(k − 1)/2 pairs, so its sum tells their size.
pub(super) fn read_class(tokens: &[Token], modulus: Modulus) -> Result<Readings> {
    let n = modulus.n();
    let Some(vector) = pattern(tokens.to_vec(), n)?.into_iter().collect::<Option<Vec<_>>>() else {
        refuse!(
            BadText,
            "a vector with * or … is a search: try it with the condition vector of a list of sets"
        )
    };
    let pairs = vector.iter().fold(0usize, |sum, &entry| sum.saturating_add(entry));
    let Some(k) = (1..=n).find(|k| k * (k - 1) / 2 == pairs) else {
        refuse!(
            BadText,
            "no set has this interval vector: k notes make 1, 3, 6, 10 … pairs, and it has {pairs}"
        )
    };
    let mut found = with_vector(n, k, &vector, WORK);
    found.classes.extend((k == 1).then(|| PcSet::reduced(n, [])));
    let mut readings = found.classes.into_iter().map(|class| Reading::new(class, "an interval vector"));
    let Some(mut first) = readings.next() else {
        if found.is_complete {
            refuse!(BadText, "no set of Z{n} has this interval vector");
        }
        refuse!(
            PastLimit,
            "a short search found no set with this interval vector; a list of sets with the condition vector searches on"
        )
    };
    first.remarks.extend((!found.is_complete).then(|| "other classes may have this vector too".into()));
    Ok(Readings::new(first, readings))
}

/// Numbers between angle brackets are an interval vector if some set has it, and otherwise what they would be
/// without the brackets.
pub(super) fn read_or(tokens: &[Token], modulus: Modulus, otherwise: Result<Readings>) -> Result<Readings> {
    let mut entries = pattern(tokens.to_vec(), modulus.n()).unwrap_or_default();
    entries.sort_unstable();
    let has_repeats = entries.windows(2).any(|pair| pair[0] == pair[1]);
    let is_steps = otherwise.as_ref().is_ok_and(|readings| {
        readings.likeliest.read_as == "steps" && readings.likeliest.set.n() == modulus.n()
    });
    match read_class(tokens, modulus) {
        Ok(classes) if has_repeats && !is_steps => Ok(classes),
        Ok(classes) if modulus.n() >= 6 => Ok(Readings::of_several(classes, otherwise)),
        Err(error) if has_repeats && !is_steps => Err(error),
        _ => otherwise,
    }
}

/// `0,*,1,...`. A long run of free entries at the end is left out.
pub(crate) fn spelled(pattern: &Pattern) -> String {
    let fixed = pattern.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    let shown = if pattern.len() - fixed > 6 { fixed } else { pattern.len() };
    let entries = pattern[..shown].iter().map(|entry| entry.map_or("*".into(), |pairs| pairs.to_string()));
    joined(entries.chain((shown < pattern.len()).then(|| "...".into())), ",")
}
