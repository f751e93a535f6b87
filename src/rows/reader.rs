//! Reads a tone row in whichever notation it is, and the patterns that search for one.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::Row;
use super::generators::search::Pattern;
use crate::error::{Result, refuse};
use crate::text::notes;
use crate::text::tokens::{Token, Words, is_digits};

/// How a text was understood as a row.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// The row.
    pub row: Row,
    /// The notation, in a few words.
    pub read_as: String,
    /// Another row that the text could mean, and the notation in which it would.
    pub other: Option<(Row, String)>,
}

impl Reading {
    fn new(row: Row, read_as: &str) -> Self {
        Self { row, read_as: read_as.into(), other: None }
    }
}

/// A row that was given as its numbers.
impl From<Row> for Reading {
    fn from(row: Row) -> Self {
        Self::new(row, "integers")
    }
}

/// Reads any notation. [`read`] can be told n, and tells how it read the text.
impl std::str::FromStr for Row {
    type Err = crate::Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(read(text, None)?.row)
    }
}

/// An integer, where J writes `_1` for −1; or T or A for ten, E or B for eleven.
fn value(token: &Token) -> Result<i64> {
    let number = token
        .digit()
        .map_or_else(|| token.text.replacen('_', "-", 1).parse::<i32>().ok(), |digit| Some(digit as i32));
    number.map(i64::from).ok_or_else(|| token.fault("is not a note of a row"))
}

/// One word may hold all the notes, as `0-1-3-2` or `0132`.
fn spread(tokens: Vec<Token>) -> Vec<Token> {
    match &tokens[..] {
        [token] if token.text.contains('-') && !token.text.starts_with('-') => token.split('-'),
        [token] => token.characters(),
        _ => tokens,
    }
}

/// Reads a row in any notation. Without a stated n, the text gives it.
///
/// # Errors
/// If it is no row, or not one of n notes.
pub fn read(text: &str, n: Option<usize>) -> Result<Reading> {
    n.map(crate::limits::check_modulus).transpose()?;
    let Words { prefix, tokens, .. } = Words::of(text)?;
    if tokens.is_empty() {
        refuse!(BadText, "there is no row to read");
    }
    let plain = |row: Result<Row>, read_as| row.map(|row| Reading::new(row, read_as));
    match prefix.as_ref().map(|prefix| prefix.text.as_str()) {
        Some("atomic") => {
            let digits: String = tokens.iter().map(|token| token.text.as_str()).collect();
            let is_one_number = is_digits(&digits) && tokens[1..].iter().all(|token| token.text.len() == 3);
            let number: BigUint = is_one_number
                .then(|| digits.parse().ok())
                .flatten()
                .ok_or_else(|| tokens[0].fault("does not begin one whole number"))?;
            plain(Row::from_atomic_number(n.unwrap_or(12), &number), "atomic number")
        }
        Some("intervals") => {
            let steps = spread(tokens).iter().map(value).collect::<Result<Vec<_>>>()?;
            let n = n.unwrap_or(steps.len() + 1);
            let mut sum = 0;
            let notes = [0].iter().chain(&steps).map(|step| {
                sum += step;
                sum.rem_euclid(n as i64) as usize
            });
            plain(Row::in_order(n, notes.collect()), "intervals, from 0")
        }
        None if tokens.len() > 1
            && tokens
                .iter()
                .all(|token| !token.text.starts_with(|c: char| c.is_ascii_digit() || "-_t".contains(c))) =>
        {
            plain(named(&tokens, n), "note names")
        }
        Some("notes") => plain(named(&tokens, n), "note names"),
        None | Some("pcs") => match spread(tokens) {
            tokens if prefix.is_none() && tokens.iter().all(notes::is_note) => {
                plain(named(&tokens, n), "note names")
            }
            tokens => numbered(&tokens.iter().map(value).collect::<Result<Vec<_>>>()?, n),
        },
        Some(other) => refuse!(
            BadText,
            "{} is not one of the prefixes pcs, notes, intervals, atomic",
            crate::error::quoted(other)
        ),
    }
}

/// Up to thirteen names are taken for a twelve-note row, with a fault if need be.
fn named(tokens: &[Token], n: Option<usize>) -> Result<Row> {
    let n = n.unwrap_or(if tokens.len() <= 13 { 12 } else { tokens.len() });
    crate::limits::check_modulus(n)?;
    Row::in_order(n, notes::sequence(tokens, n)?)
}

fn numbered(values: &[i64], stated: Option<usize>) -> Result<Reading> {
    let length = stated.unwrap_or(values.len());
    let greatest = values.iter().copied().max().unwrap_or(0);
    let row = |n: usize, offset: i64| {
        Row::in_order(n, values.iter().map(|value| (value - offset).rem_euclid(n as i64) as usize).collect())
    };
    if values.iter().all(|value| (1..=length as i64).contains(value)) && greatest == length as i64 {
        let other = row(length, 0)
            .ok()
            .filter(|_| length > 1)
            .map(|row| (row, "hours of a clock, with n as 0".into()));
        return Ok(Reading { other, ..Reading::new(row(length, 1)?, "numbers from 1 to n") });
    }
    let is_reduced = values.iter().any(|value| !(0..length as i64).contains(value));
    // If notes were left out, the greatest one tells n better than their number does.
    let likely =
        stated.or(usize::try_from(greatest + 1).ok().filter(|_| values.iter().all(|&value| value >= 0)));
    let row = row(length, 0)
        .or_else(|error| likely.filter(|&n| n <= 2 * length).map_or(Err(error), |n| row(n, 0)))?;
    Ok(Reading::new(row, if is_reduced { "integers, reduced mod n" } else { "integers" }))
}

/// Up to `places` values below n, where `*` is any and a last `…` the rest.
pub(crate) fn pattern(text: &str, n: usize, places: usize) -> Result<Pattern> {
    let Words { mut tokens, .. } = Words::flat(text)?;
    tokens.pop_if(|token| matches!(token.text.as_str(), "…" | "..."));
    let is_compact = n <= 12
        && tokens.len() == 1
        && !value(&tokens[0]).is_ok_and(|value| value < n as i64 && value.to_string() == tokens[0].text);
    let mut pattern = Pattern::new();
    for token in if is_compact { tokens[0].characters() } else { tokens } {
        let entry = (!matches!(token.text.as_str(), "*" | "?")).then(|| value(&token)).transpose()?;
        if pattern.len() == places {
            return Err(token.fault(format!("is past the {places} places that there are")));
        }
        if entry.is_some_and(|value| value.unsigned_abs() >= n as u64) {
            return Err(token.fault(format!("is not below n = {n}")));
        }
        let entry = entry.map(|value| value.rem_euclid(n as i64) as usize);
        if entry.is_some() && pattern.contains(&entry) {
            return Err(token.fault("is there twice"));
        }
        pattern.push(entry);
    }
    pattern.truncate(pattern.iter().rposition(Option::is_some).map_or(0, |last| last + 1));
    Ok(pattern)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn summary(text: &str) -> String {
        read(text, None)
            .map_or_else(|error| error.to_string(), |reading| format!("{}: {}", reading.read_as, reading.row))
    }

    #[test]
    fn rows_are_read_in_every_spelling() {
        for (text, expected) in [
            ("0123456789AB", "integers: 0 1 2 3 4 5 6 7 8 9 10 11"),
            ("(3 7 e 5 1 0 2 4 6 8 t 9)", "integers: 3 7 11 5 1 0 2 4 6 8 10 9"),
            ("F E C A G D Ab Db Eb Gb Bb Cb", "note names: 5 4 0 9 7 2 8 1 3 6 10 11"),
            ("B A C H Dis E Cis D Ges F As G", "note names: 10 9 0 11 3 4 1 2 6 5 8 7"),
            ("1 2 4 3", "numbers from 1 to n: 0 1 3 2"),
            ("0 1 _1 2 _2 3", "integers, reduced mod n: 0 1 5 2 4 3"),
            ("0-1-3-2", "integers: 0 1 3 2"),
            ("intervals:1 10 3 8 5 6 7 4 9 2 11", "intervals, from 0: 0 1 11 2 10 3 9 4 8 5 7 6"),
            ("atomic:646517", "atomic number: 0 1 3 10 2 5 11 8 4 9 7 6"),
            ("0 1 1 3", "this is no row of 4 notes: it repeats 1 and lacks 2"),
            ("0 1 2 3 4 5 6 7 8 9 11", "this is no row of 12 notes: it lacks 10"),
            ("C D E F G A B C# D# F# G#", "this is no row of 12 notes: it lacks 10"),
            ("0 q 1", "\"q\" at character 3 is not a note of a row"),
            ("atomic:479001600", "an atomic number of order 12 must be below 479,001,600"),
        ] {
            assert_eq!(summary(text), expected);
        }
        assert_eq!(pattern("0 1 * * 7 * …", 12, 12), Ok(vec![Some(0), Some(1), None, None, Some(7)]));
        assert_eq!(
            [pattern("01*e", 12, 12), pattern("11", 12, 11)],
            [Ok(vec![Some(0), Some(1), None, Some(11)]), Ok(vec![Some(11)])]
        );
        assert!(["0 0", "0 12", "* * * *"].iter().all(|text| pattern(text, 12, 3).is_err()));
    }
}
