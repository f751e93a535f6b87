//! Sets as note names, degrees and chord symbols, all of which rest on the chain of fifths.

use super::named::set_on;
use super::reading::{Modulus, Reading, Readings};
use super::symbol::Symbol;
use crate::error::Result;
use crate::sets::PcSet;
use crate::text::degree::Degree;
use crate::text::notes;
use crate::text::tokens::{Token, is_digits};

pub(super) fn read(tokens: &[Token], modulus: Modulus) -> Result<Readings> {
    let n = modulus.with_names();
    let spelled = |b_is_flat: bool| -> Result<Reading> {
        let set = PcSet::reduced(n, notes::pitch_classes(tokens, n, b_is_flat)?);
        Ok(Reading::by_fifths(set, if b_is_flat { "German note names (B is B flat)" } else { "note names" }))
    };
    if !notes::is_b_in_doubt(tokens) {
        return Ok(spelled(false)?.into());
    }
    let has_h = notes::has_h(tokens);
    Ok(Readings::new(spelled(has_h)?, [spelled(!has_h)?]))
}

/// The names in one word such as `CEGBb`. Among capitals a small b is a flat, and otherwise a note.
pub(super) fn spread(tokens: &[Token]) -> Option<Vec<Token>> {
    let [word] = tokens else { return None };
    let has_capitals = word.typed().contains(char::is_uppercase);
    let mut names: Vec<Token> = Vec::new();
    for sign in word.characters() {
        let is_letter =
            "abcdefgh".contains(&sign.text) && sign.typed().contains(char::is_uppercase) == has_capitals;
        match is_letter {
            true => names.push(sign),
            false if "#♯b♭".contains(sign.typed()) => names.last_mut()?.append(&sign),
            false => return None,
        }
    }
    (names.len() > 1).then_some(names)
}

fn degree(token: &Token) -> Option<Degree> {
    // A capital B is a note, and R is the root.
    if token.text == "r" { Some(Degree::new(1, 0)) } else { Degree::parse(token.typed()) }
}

/// Whether all are degrees, and one of them is more than a number.
pub(super) fn are_degrees(tokens: &[Token]) -> bool {
    tokens.iter().all(|token| degree(token).is_some()) && tokens.iter().any(|token| !is_digits(&token.text))
}

/// `1 3 5` and `1 2 3 5 6`, which stay integers.
pub(super) fn could_be_degrees(tokens: &[Token]) -> bool {
    let numbers: Option<Vec<_>> = tokens.iter().map(|token| Some(degree(token)?.number)).collect();
    let is_usual = |number: &u8| *number <= 7 || [9, 11, 13].contains(number);
    numbers.is_some_and(|all| {
        all[0] == 1 && all.contains(&5) && all.is_sorted_by(|a, b| a < b) && all.iter().all(is_usual)
    })
}

pub(super) fn read_degrees(tokens: &[Token], modulus: Modulus) -> Result<Reading> {
    let read = |token: &Token| {
        degree(token).ok_or_else(|| token.fault("is not a degree from 1 to 15, as in 1 b3 5 b7"))
    };
    let degrees = tokens.iter().map(read).collect::<Result<Vec<_>>>()?;
    Ok(Reading::by_fifths(set_on("c", degrees, modulus.with_names())?, "degrees above C"))
}

pub(super) fn read_chord(symbol: &Symbol, modulus: Modulus) -> Result<Reading> {
    let n = modulus.with_names();
    let chord = set_on(&symbol.root, symbol.degrees.iter().copied(), n)?;
    let bass = notes::sequence(&Vec::from_iter(symbol.bass.as_deref().map(Token::of)), n)?;
    Ok(Reading::by_fifths(PcSet::reduced(n, chord.pcs().iter().copied().chain(bass)), "a chord symbol"))
}
