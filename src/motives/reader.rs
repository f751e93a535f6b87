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
    let groups = tokens.chunks(if is_bracketed { 2 } else { 1 });
    let pair = |group: &[Token]| {
        let halves = if is_bracketed { group.to_vec() } else { group[0].split(':') };
        <[Token; 2]>::try_from(halves).map_err(|_| group[0].fault("is not a pair such as 1:4"))
    };
    groups.map(pair).collect()
}

fn below(token: &Token, bound: usize, what: &str) -> Result<usize> {
    token
        .text
        .parse()
        .ok()
        .filter(|&number| number < bound)
        .ok_or_else(|| token.fault(format!("is not a {what} from 0 to {}", bound - 1)))
}

fn pitch(token: &Token, n: usize) -> Result<usize> {
    if !notes::is_note(token) {
        return below(token, n, "pitch");
    }
    Ok(notes::sequence(std::slice::from_ref(token), n)?[0])
}

pub(super) fn motive(text: &str, beats: usize, n: usize) -> Result<Vec<Pair>> {
    tokens(text)?.iter().map(|[beat, note]| Ok((below(beat, beats, "beat")?, pitch(note, n)?))).collect()
}

pub(crate) fn passage(text: &str, n: usize) -> Result<Vec<Pair>> {
    tokens(text)?.iter().map(|[first, second]| Ok((pitch(first, n)?, pitch(second, n)?))).collect()
}

/// The number of pairs in a text.
pub(super) fn length(text: &str) -> Result<usize> {
    Ok(tokens(text)?.len())
}

/// `0:0 1:4`.
pub(crate) fn spelled(pairs: &[Pair], separator: &str) -> String {
    joined(pairs.iter().map(|(first, second)| format!("{first}:{second}")), separator)
}
