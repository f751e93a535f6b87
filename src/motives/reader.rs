//! Motives and two-voice passages: `0:0 1:4 2:7`, `0:C 1:E 2:G` or `(0,0) (1,4) (2,7)`.

use super::Pair;
use crate::error::{Result, refuse};
use crate::numbers::joined;
use crate::text::notes;
use crate::text::tokens::{Token, Words};

fn tokens(text: &str) -> Result<Vec<[Token; 2]>> {
    let Words { tokens, has_brackets, .. } = Words::flat(text)?;
    if tokens.is_empty() && !has_brackets {
        refuse!(BadText, "there is nothing to read; write pairs such as 0:0 1:4 2:7");
    }
    let is_bracketed = has_brackets && tokens.iter().all(|token| !token.text.contains(':'));
    let groups: Vec<&[Token]> =
        if is_bracketed { bracketed(text, &tokens) } else { tokens.chunks(1).collect() };
    let pair = |group: &[Token]| {
        let halves = if is_bracketed { group.to_vec() } else { group[0].split(':') };
        <[Token; 2]>::try_from(halves).map_err(|_| group[0].fault("is not a pair such as 1:4"))
    };
    groups.into_iter().map(pair).collect()
}

/// The words between each pair of brackets. One pair around all of them does not group them.
fn bracketed<'a>(text: &str, tokens: &'a [Token]) -> Vec<&'a [Token]> {
    let ends: Vec<_> =
        (1..).zip(text.chars()).filter(|&(_, c)| ")]}>⟩".contains(c)).map(|(column, _)| column).collect();
    let group = |token: &Token| ends.partition_point(|&end| end < token.column());
    let groups: Vec<_> = tokens.chunk_by(|a, b| group(a) == group(b)).collect();
    if groups.len() > 1 { groups } else { tokens.chunks(2).collect() }
}

fn below(token: &Token, bound: usize, what: &str) -> Result<usize> {
    token
        .text
        .parse()
        .ok()
        .filter(|&number| number < bound)
        .ok_or_else(|| token.fault(format!("is not a {what} from 0 to {}", bound - 1)))
}

/// Numbers or names. The names are read together, since an H among them makes B flat.
fn pitches<'a>(tokens: impl Iterator<Item = &'a Token> + Clone, n: usize) -> Result<Vec<usize>> {
    let names: Vec<_> = tokens.clone().filter(|token| notes::is_note(token)).cloned().collect();
    let mut named = if names.is_empty() { Vec::new() } else { notes::sequence(&names, n)? }.into_iter();
    let pitch = |token| {
        notes::is_note(token).then(|| named.next()).flatten().map_or_else(|| below(token, n, "pitch"), Ok)
    };
    tokens.map(pitch).collect()
}

pub(super) fn motive(text: &str, beats: usize, n: usize) -> Result<Vec<Pair>> {
    let read = || {
        let pairs = tokens(text)?;
        let times = pairs.iter().map(|[beat, _]| below(beat, beats, "beat")).collect::<Result<Vec<_>>>()?;
        Ok(times.into_iter().zip(pitches(pairs.iter().map(|[_, note]| note), n)?).collect())
    };
    read().map_err(|error: crate::Error| {
        error.with_example("a motive is written like 0:0 1:4 2:7 or 0:C 1:E 2:G")
    })
}

pub(crate) fn passage(text: &str, n: usize) -> Result<Vec<Pair>> {
    let pitches = tokens(text).and_then(|pairs| pitches(pairs.iter().flatten(), n));
    let pitches =
        pitches.map_err(|error| error.with_example("a passage is written like 0:4 2:5 or C:E D:F"))?;
    Ok(pitches.chunks(2).map(|pair| (pair[0], pair[1])).collect())
}

/// The number of pairs in a text.
pub(super) fn length(text: &str) -> Result<usize> {
    Ok(tokens(text)?.len())
}

/// `0:0 1:4`.
pub(crate) fn spelled(pairs: &[Pair], separator: &str) -> String {
    joined(pairs.iter().map(|(first, second)| format!("{first}:{second}")), separator)
}
