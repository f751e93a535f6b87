//! Ratios: as commas, alone or among vectors, and as the elements of a subgroup.

use num_bigint::BigUint;

use super::input::{Input, check_height};
use super::matrices;
use crate::error::{Result, refuse};
use crate::limits::{ENTRY_DIGITS, MATRIX_SIDE};
use crate::temperament::Matrix;
use crate::temperament::integer::Int;
use crate::temperament::subgroup::{Ratio, Subgroup, exponents, primes};
use crate::text::tokens::{Token, Words, is_digits};

/// The most bits of either side of a product such as `S9^2/S11`.
const PRODUCT_BITS: u64 = 4000;

fn whole(token: &Token) -> Result<BigUint> {
    match token.text.parse::<BigUint>() {
        _ if token.text.len() > ENTRY_DIGITS => {
            Err(token.fault(format!("is past the limit of {ENTRY_DIGITS} digits")).past_limit())
        }
        Ok(number) if is_digits(&token.text) => Ok(number),
        _ => Err(token.fault("is not a whole number")),
    }
}

/// A whole number or Sk, perhaps to a power. Sk is k² / (k² − 1), so S9 is 81/80.
fn factor(token: &Token) -> Result<Ratio> {
    let (base, power) = match &token.split('^')[..] {
        [base, power] => (
            base.clone(),
            power
                .text
                .parse()
                .ok()
                .filter(|&power: &u32| power <= 200)
                .ok_or_else(|| power.fault("is not a power up to 200"))?,
        ),
        _ => (token.clone(), 1),
    };
    let (above, below) = match &base.split('s')[..] {
        [start, root] if start.text.is_empty() => {
            let square = whole(root)?.pow(2);
            (square.clone(), square.max(1u8.into()) - 1u8)
        }
        _ => (whole(&base)?, 1u8.into()),
    };
    Ok((above.pow(power), below.pow(power)))
}

/// `81/80`, `80:81`, a whole number, or a product such as `S9/S11` or `S6*S7`.
fn ratio(token: &Token) -> Result<Ratio> {
    let product = |side: &Token| {
        side.split('*').iter().try_fold((BigUint::from(1u8), BigUint::from(1u8)), |(above, below), part| {
            let (up, down) = factor(part)?;
            if above.bits() + up.bits() > PRODUCT_BITS {
                return Err(part.fault("makes the ratio longer than the limit").past_limit());
            }
            Ok((above * up, below * down))
        })
    };
    let quotient = |top: &Token, bottom: &Token| {
        product(top).and_then(|top| product(bottom).map(|bottom| (top.0 * bottom.1, top.1 * bottom.0)))
    };
    let (above, below) = match (&token.split('/')[..], &token.split(':')[..]) {
        // Left to right, S9/S10*S11 would multiply by S11, which few who write it mean.
        ([_, bottom], _) if bottom.text.contains('*') => {
            return Err(token.fault("could mean two ratios; write it as one, such as 81/80"));
        }
        ([top, bottom], _) | (_, [bottom, top]) => quotient(top, bottom)?,
        _ => product(token).map_err(|_| token.fault("is not a ratio such as 81/80"))?,
    };
    match (above == BigUint::ZERO, below == BigUint::ZERO) {
        (_, true) => Err(token.fault("has a zero denominator")),
        (true, _) => Err(token.fault("is zero, which is no interval")),
        _ => Ok((above, below)),
    }
}

pub(super) fn is_ratio(token: &Token) -> bool {
    token.text.contains(['/', ':'])
        || token.text.strip_prefix('s').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

/// A prime limit such as `7`, or ratios such as `2.5.9/7`.
pub(crate) fn subgroup(text: &str) -> Result<Subgroup> {
    let text = text.replace('.', " ").to_ascii_lowercase().replace("-limit", "").replace("limit", "");
    let tokens = Words::flat(&text)?.tokens;
    match &tokens[..] {
        [] => refuse!(BadText, "there is no subgroup to read; give a prime limit such as 7, or 2.3.7"),
        [limit] if is_digits(&limit.text) => match limit.text.parse() {
            Ok(limit @ 2..=311) => {
                Ok(Subgroup::of_primes(primes().take_while(|&prime| prime <= limit).count()))
            }
            _ => Err(limit.fault("is not a prime limit from 2 to 311")),
        },
        _ => check_height(&tokens)
            .and_then(|()| Subgroup::new(tokens.iter().map(ratio).collect::<Result<_>>()?)),
    }
}

/// Parts a text into its vectors, `[-4 4 -1⟩`, and the rest. Each keeps its place, with spaces for the other.
fn parted(text: &str) -> (String, String) {
    let chars: Vec<char> = text.chars().collect();
    let mut is_vector = vec![false; chars.len()];
    let mut opened = None;
    for (place, &c) in chars.iter().enumerate().filter(|(_, c)| matrices::is_bracket(**c)) {
        match opened {
            Some(start) if ">⟩〉".contains(c) => is_vector[start..=place].fill(true),
            _ => {}
        }
        opened = "[|".contains(c).then_some(place);
    }
    let part = |wanted: bool| {
        chars
            .iter()
            .zip(&is_vector)
            .map(|(&c, &is)| if is == wanted || c == '\n' { c } else { ' ' })
            .collect()
    };
    (part(true), part(false))
}

/// Commas as ratios, as vectors of any lengths, or as both. `None` if the text has something else.
pub(super) fn read(text: &str, subgroup: Option<&Subgroup>) -> Option<Result<Input>> {
    let (vectors, rest) = parted(text);
    let tokens = Words::flat(&rest.replace('&', " ")).ok()?.tokens;
    let has_vectors = !vectors.trim().is_empty();
    // Among whole numbers a fraction is a bad entry of a matrix, not a comma.
    let is_commas = tokens.first().map_or(has_vectors, |first| is_ratio(first) && !text.contains('\\'));
    is_commas.then(|| joined(&tokens, matrices::vectors(&vectors)?, subgroup))
}

fn joined(tokens: &[Token], vectors: Vec<Vec<Int>>, stated: Option<&Subgroup>) -> Result<Input> {
    check_height(tokens)?;
    let ratios = tokens.iter().map(ratio).collect::<Result<Vec<_>>>()?;
    let primes_of = |ratio| {
        exponents(ratio)
            .map_or(MATRIX_SIDE, |powers| powers.iter().rposition(|power| !power.is_zero()).unwrap_or(0) + 1)
    };
    let longest = vectors.iter().map(Vec::len).max().unwrap_or(1);
    if longest > MATRIX_SIDE || tokens.len() + vectors.len() > MATRIX_SIDE {
        refuse!(PastLimit, "the commas are past the limit of {MATRIX_SIDE} × {MATRIX_SIDE}");
    }
    let subgroup = stated
        .cloned()
        .unwrap_or_else(|| Subgroup::of_primes(ratios.iter().map(primes_of).fold(longest, usize::max)));
    if longest > subgroup.len() {
        refuse!(
            BadText,
            "it has {longest} columns, but the subgroup {subgroup} has {} elements",
            subgroup.len()
        );
    }
    let name =
        if subgroup.len() == MATRIX_SIDE { "of the first 64 primes".into() } else { subgroup.to_string() };
    let vector = |(ratio, token): (&Ratio, &Token)| {
        subgroup.vector(ratio).ok_or_else(|| token.fault(format!("is outside the subgroup {name}")))
    };
    let mut rows = ratios.iter().zip(tokens).map(vector).collect::<Result<Vec<_>>>()?;
    let is_padded = vectors.iter().any(|vector| vector.len() < subgroup.len());
    rows.extend(
        vectors.into_iter().map(|vector| {
            vector.into_iter().chain(std::iter::repeat(0.into())).take(subgroup.len()).collect()
        }),
    );

    let read_as = if tokens.is_empty() { "commas as vectors" } else { "commas" };
    let mut input = Input::new(Matrix::of_rows(subgroup.len(), rows), true, subgroup, read_as);
    input.remarks.extend(is_padded.then(|| "The shorter vectors were filled up with zeros.".into()));
    Ok(input)
}
