//! Reads a temperament: as maps, a matrix, commas, equal temperaments or a wedgie.

mod matrices;
pub(crate) mod names;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

use super::Matrix;
use super::subgroup::{Ratio, Subgroup, exponents, primes};
use crate::error::{Result, refuse};
use crate::limits::{ENTRY_DIGITS, MATRIX_SIDE, check_text};
use crate::text::tokens::{Token, Words, is_digits, plain};
pub(crate) use matrices::spreadsheet;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Input {
    pub matrix: Matrix,
    /// Whether its rows are commas rather than maps.
    pub are_commas: bool,
    pub subgroup: Subgroup,
    pub read_as: &'static str,
}

impl Input {
    pub(crate) fn canonical_mapping(&self) -> Matrix {
        if self.are_commas { self.matrix.nullspace() } else { self.matrix.canonical() }
    }
}

fn whole(token: &Token) -> Result<BigUint> {
    match token.text.parse::<BigUint>() {
        _ if token.text.len() > ENTRY_DIGITS => {
            Err(token.fault(format!("is past the limit of {ENTRY_DIGITS} digits")))
        }
        Ok(number) if is_digits(&token.text) => Ok(number),
        _ => Err(token.fault("is not a whole number")),
    }
}

/// `81/80`, `80:81`, `S9` or a whole number.
fn ratio(token: &Token) -> Result<Ratio> {
    let (above, below) = match (&token.split('/')[..], &token.split(':')[..], &token.split('s')[..]) {
        ([above, below], ..) => (whole(above)?, whole(below)?),
        (_, [below, above], _) => (whole(above)?, whole(below)?),
        // Sk is k² / (k² − 1), so S9 is 81/80.
        (.., [start, root]) if start.text.is_empty() => {
            let square = whole(root)?.pow(2);
            (square.clone(), square.max(1u8.into()) - 1u8)
        }
        _ => (whole(token).map_err(|_| token.fault("is not a ratio such as 81/80"))?, 1u8.into()),
    };
    match (above == BigUint::ZERO, below == BigUint::ZERO) {
        (_, true) => Err(token.fault("has a zero denominator")),
        (true, _) => Err(token.fault("is zero, which is no interval")),
        _ => Ok((above, below)),
    }
}

/// A prime limit such as `7`, or ratios such as `2.5.9/7`.
pub(crate) fn subgroup(text: &str) -> Result<Subgroup> {
    let tokens = Words::flat(&text.replace('.', " ").to_ascii_lowercase().replace("-limit", ""))?.tokens;
    match &tokens[..] {
        [] => refuse!(BadText, "there is no subgroup to read; give a prime limit such as 7, or 2.3.7"),
        [limit] if is_digits(&limit.text) => match limit.text.parse() {
            Ok(limit @ 2..=311) => {
                Ok(Subgroup::of_primes(primes().take_while(|&prime| prime <= limit).count()))
            }
            _ => Err(limit.fault("is not a prime limit from 2 to 311")),
        },
        _ => Subgroup::new(tokens.iter().map(ratio).collect::<Result<_>>()?),
    }
}

pub(crate) fn read(text: &str, subgroup: Option<&Subgroup>) -> Result<Input> {
    check_text(text)?;
    let tokens = Words::flat(&text.replace('&', " "))?.tokens;
    let is_bare = !text.chars().map(plain).any(|c| matrices::is_bracket(c) || ";\\".contains(c));
    let is_ratio = |token: &Token| {
        token.text.contains(['/', ':']) || token.text.strip_prefix('s').is_some_and(is_digits)
    };
    let has_warts = |token: &Token| {
        token.text.starts_with(|c: char| c.is_ascii_digit())
            && token.text.ends_with(|c: char| c.is_ascii_alphabetic())
    };
    match &tokens[..] {
        [] => refuse!(BadText, "there is no temperament to read"),
        // Among whole numbers a fraction is a bad entry of a matrix, not a comma.
        [first, ..] if is_ratio(first) && !text.contains('\\') => commas(&tokens, subgroup),
        _ if is_bare && (tokens.len() == 1 || text.contains('&') || tokens.iter().all(has_warts)) => {
            equal(&tokens, subgroup)
        }
        _ => matrices::read(text, subgroup),
    }
}

/// A matrix as it stands, whatever its rows mean.
pub(super) fn matrix(text: &str) -> Result<Matrix> {
    check_text(text)?;
    Ok(matrices::read(text, None)?.matrix)
}

fn checked_height(tokens: &[Token]) -> Result<&[Token]> {
    tokens
        .get(MATRIX_SIDE)
        .map_or(Ok(tokens), |token| Err(token.fault(format!("is past the limit of {MATRIX_SIDE} rows"))))
}

fn commas(tokens: &[Token], subgroup: Option<&Subgroup>) -> Result<Input> {
    let ratios = checked_height(tokens)?.iter().map(ratio).collect::<Result<Vec<_>>>()?;
    let needed = ratios.iter().map(|ratio| {
        exponents(ratio)
            .map_or(Some(MATRIX_SIDE - 1), |powers| powers.iter().rposition(|power| !power.is_zero()))
    });
    let subgroup =
        subgroup.cloned().unwrap_or_else(|| Subgroup::of_primes(needed.flatten().max().unwrap_or(0) + 1));
    let name =
        if subgroup.len() == MATRIX_SIDE { "of the first 64 primes".into() } else { subgroup.to_string() };
    let vector = |(ratio, token): (&Ratio, &Token)| {
        subgroup.vector(ratio).ok_or_else(|| token.fault(format!("is outside the subgroup {name}")))
    };
    let rows = ratios.iter().zip(tokens).map(vector).collect::<Result<Vec<_>>>()?;
    Ok(Input { matrix: Matrix::of_rows(subgroup.len(), rows), are_commas: true, subgroup, read_as: "commas" })
}

/// `12 & 19`, `12p`, `17c`. The letters a to o stand for the primes from 2, and those from q for a
/// subgroup's other elements in turn.
fn equal(tokens: &[Token], subgroup: Option<&Subgroup>) -> Result<Input> {
    fn parts(token: &Token) -> Result<(u32, &str)> {
        let text = ["-edo", "edo", "-tet", "tet", "-et", "et", "p"]
            .iter()
            .find_map(|ending| token.text.strip_suffix(ending))
            .unwrap_or(&token.text);
        let (digits, warts) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        match digits.parse() {
            Ok(steps @ 1..=1_000_000) if warts.bytes().all(|letter| letter.is_ascii_lowercase()) => {
                Ok((steps, warts))
            }
            _ => Err(token.fault("is not an equal temperament from 1 to 1,000,000, such as 12 or 17c")),
        }
    }
    let all = checked_height(tokens)?.iter().map(parts).collect::<Result<Vec<_>>>()?;
    let highest = all
        .iter()
        .flat_map(|(_, warts)| warts.bytes())
        .filter(|&letter| letter < b'p')
        .max()
        .unwrap_or(b'c')
        .max(b'c');
    let subgroup = subgroup.cloned().unwrap_or_else(|| Subgroup::of_primes(usize::from(highest - b'a') + 1));
    let names = subgroup.names();
    let primes = primes().map(|prime| prime.to_string()).collect::<Vec<_>>();
    let column = |letter: u8| match letter.checked_sub(b'q') {
        Some(place) => (0..names.len()).filter(|&column| !primes.contains(&names[column])).nth(place.into()),
        None => names.iter().position(|name| letter < b'p' && *name == primes[usize::from(letter - b'a')]),
    };
    let map = |(&(steps, warts), token): (&(u32, &str), &Token)| {
        let warts: Option<Vec<_>> = warts.bytes().map(column).collect();
        Ok(subgroup.equal_map(
            steps,
            &warts
                .ok_or_else(|| token.fault(format!("has a wart that is outside the subgroup {subgroup}")))?,
        ))
    };
    let rows = all.iter().zip(tokens).map(map).collect::<Result<Vec<_>>>()?;
    let read_as = if rows.len() == 1 { "an equal temperament" } else { "equal temperaments" };
    Ok(Input { matrix: Matrix::of_rows(subgroup.len(), rows), are_commas: false, subgroup, read_as })
}
