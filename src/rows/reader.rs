//! Reads a tone row in whichever notation it is, and the patterns that search for one.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::Row;
use super::generators::search::Pattern;
use crate::error::{Result, refuse};
use crate::text::spellings::with_signs_joined;
use crate::text::tokens::{Token, Words, as_whole_number, is_digits};
use crate::text::{label, modulus, notes};

const EXAMPLES: &str =
    "a row is written like 0 11 7 8 3 1 2 10 6 5 4 9, in note names, or as intervals:1 2 3";

/// What a label before a row says of its notation.
#[derive(Clone, Copy, PartialEq)]
enum Notation {
    Any,
    Pcs,
    Notes,
    Intervals,
    Atomic,
}

const LABELS: &[(&str, Notation)] = &[
    ("pcs", Notation::Pcs),
    ("notes", Notation::Notes),
    ("intervals", Notation::Intervals),
    ("atomic", Notation::Atomic),
    ("row", Notation::Any),
    ("tone row", Notation::Any),
    ("series", Notation::Any),
    // A report's first line says how some earlier text was read, and then gives the row's numbers.
    ("integers", Notation::Pcs),
    ("integers, reduced mod n", Notation::Pcs),
    ("numbers from 1 to n", Notation::Pcs),
    ("note names", Notation::Any),
    ("intervals, from 0", Notation::Pcs),
    ("atomic number", Notation::Atomic),
];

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
    /// What was assumed, or not used.
    pub remarks: Vec<String>,
}

impl Reading {
    fn new(row: Row, read_as: &str) -> Self {
        Self { row, read_as: read_as.into(), other: None, remarks: Vec::new() }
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
    let number = token.digit().map_or_else(
        || as_whole_number(&token.text).replacen('_', "-", 1).parse::<i32>().ok(),
        |digit| Some(digit as i32),
    );
    number.map(i64::from).ok_or_else(|| token.fault("is not a note of a row"))
}

/// One word may hold all the notes, as `0-1-3-2` or `0132`.
fn spread(tokens: Vec<Token>) -> Vec<Token> {
    match &tokens[..] {
        [token] if token.text.contains('-') && !token.text.starts_with('-') => token.split('-'),
        [token] => token.characters(),
        // The hexachords of 0e7831 2t6549 are each one word.
        [_, _] | [_, _, _] | [_, _, _, _] if are_segments(&tokens) => {
            tokens.iter().flat_map(Token::characters).collect()
        }
        _ => tokens,
    }
}

fn are_segments(tokens: &[Token]) -> bool {
    tokens.iter().all(|token| {
        token.text.len() == 12 / tokens.len() && token.text.chars().all(|c| c.is_ascii_alphanumeric())
    })
}

/// The name of a form: `P0`, `RI11`, `I-3` or `P₀`.
pub(super) fn is_form(word: &str) -> bool {
    let word = word.to_lowercase();
    let number = ["ri", "ir", "p", "i", "r", "o"].iter().find_map(|kind| word.strip_prefix(kind));
    let number = number.map(|number| number.trim_start_matches(['-', '_']));
    number.is_some_and(|number| {
        ["t", "e"].contains(&number) || !number.is_empty() && number.chars().all(char::is_numeric)
    })
}

/// Reads a row in any notation. Without a stated n, the text gives it.
///
/// # Errors
/// If it is no row, or not one of n notes.
pub fn read(text: &str, n: Option<usize>) -> Result<Reading> {
    n.map(crate::limits::check_modulus).transpose()?;
    let text = label::title(text).unwrap_or(text);
    let (text, n) = match text.rsplit_once(" in Z").filter(|(_, own)| is_digits(own.trim())) {
        Some((row, own)) => (row, Some(agreed(own.trim(), n)?)),
        None => (text, n),
    };
    let (notation, text) = label::known(text, LABELS).unwrap_or_else(|| (Notation::Any, text.into()));
    read_words(&text, notation, n).map_err(|error| error.with_example(EXAMPLES))
}

/// The n that a text or a table states, which must be the one that was `asked` for.
pub(super) fn agreed(stated: &str, asked: Option<usize>) -> Result<usize> {
    match (modulus(stated)?, asked) {
        (stated, Some(asked)) if stated != asked => {
            refuse!(Invalid, "this row has n = {stated}, but n = {asked} was asked for")
        }
        (stated, _) => Ok(stated),
    }
}

fn read_words(text: &str, notation: Notation, n: Option<usize>) -> Result<Reading> {
    // A bar may part the hexachords.
    let Words { prefix, tokens, .. } = Words::of(&text.replace(['|', '‖'], " ").replace(" / ", "   "))?;
    if let Some(prefix) = prefix.as_ref().filter(|prefix| !is_form(&prefix.text)) {
        return Err(
            prefix.fault("is not one of the prefixes pcs, notes, intervals, atomic, or a form such as P0")
        );
    }
    // A line of a matrix has the name of a form at each end.
    let mut tokens = with_signs_joined(tokens);
    let last = tokens.pop_if(|last| is_form(&last.text));
    let first = tokens.first().is_some_and(|first| is_form(&first.text)).then(|| tokens.remove(0));
    tokens.drain(..usize::from(first.is_some() && tokens.first().is_some_and(|sign| sign.text == "=")));
    if tokens.is_empty() {
        refuse!(BadText, "there is no row to read");
    }
    let mut reading = read_notes(tokens, notation, n)?;
    let forms: Vec<_> =
        [prefix, first, last].into_iter().flatten().map(|form| form.typed().to_owned()).collect();
    if !forms.is_empty() {
        reading
            .remarks
            .push(format!("the notes are taken as written, and {} only as a label", forms.join(" and ")));
    }
    Ok(reading)
}

fn read_notes(tokens: Vec<Token>, notation: Notation, n: Option<usize>) -> Result<Reading> {
    let is_number = |token: &Token| {
        token.text == "t" || token.text.starts_with(|c: char| c.is_ascii_digit() || "-_".contains(c))
    };
    let by_names = |tokens: &[Token]| Ok(Reading::new(named(tokens, n)?, "note names"));
    match notation {
        Notation::Atomic => atomic(&tokens, n),
        Notation::Intervals => {
            by_intervals(&spread(tokens).iter().map(value).collect::<Result<Vec<_>>>()?, n)
        }
        Notation::Notes => by_names(&tokens),
        Notation::Any if tokens.len() > 4 && !tokens.iter().any(is_number) => by_names(&tokens),
        Notation::Any | Notation::Pcs => match spread(tokens) {
            tokens if notation == Notation::Any && !tokens.iter().any(is_number) => by_names(&tokens),
            tokens => numbered(&tokens.iter().map(value).collect::<Result<Vec<_>>>()?, n),
        },
    }
}

/// One number, perhaps in groups of three digits. A report has the row itself after the same label.
fn atomic(tokens: &[Token], n: Option<usize>) -> Result<Reading> {
    let digits: String = tokens.iter().map(|token| token.text.replace('_', "")).collect();
    let is_one_number = is_digits(&digits) && tokens[1..].iter().all(|token| token.text.len() == 3);
    if let Some(number) = digits.parse::<BigUint>().ok().filter(|_| is_one_number) {
        return Ok(Reading::new(Row::from_atomic_number(n.unwrap_or(12), &number)?, "atomic number"));
    }
    let as_row = tokens.iter().map(value).collect::<Result<Vec<_>>>().and_then(|values| numbered(&values, n));
    as_row.map_err(|_| tokens[0].fault("does not begin one whole number, as in atomic:646517"))
}

/// The n − 1 intervals of a row, or n, of which the last leads back to the first note.
fn by_intervals(steps: &[i64], stated: Option<usize>) -> Result<Reading> {
    let row = |steps: &[i64], n: usize| {
        let mut sum = 0;
        let notes = [0].iter().chain(steps).map(|step| {
            sum += step;
            sum.rem_euclid(n as i64) as usize
        });
        Row::in_order(n, notes.collect())
    };
    let count = steps.len();
    let closes = stated.is_none_or(|n| n == count) && steps.iter().sum::<i64>() % count as i64 == 0;
    let closed = closes.then(|| row(&steps[..count - 1], count).ok()).flatten();
    let closing = "intervals, of which the last closes the circle";
    match (row(steps, stated.unwrap_or(count + 1)), closed) {
        (Ok(open), closed) => {
            let other = closed.filter(|_| count > 2).map(|row| (row, closing.into()));
            Ok(Reading { other, ..Reading::new(open, "intervals, from 0") })
        }
        (Err(_), Some(row)) => Ok(Reading {
            remarks: vec!["the last interval closes the circle".into()],
            ..Reading::new(row, "intervals, from 0")
        }),
        (Err(error), None) => Err(error),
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
            ("atomic:646_517", "atomic number: 0 1 3 10 2 5 11 8 4 9 7 6"),
            ("atomic:646517", "atomic number: 0 1 3 10 2 5 11 8 4 9 7 6"),
            ("0 1 1 3", "this is no row of 4 notes: it repeats 1 and lacks 2"),
            ("0 1 2 3 4 5 6 7 8 9 11", "this is no row of 12 notes: it lacks 10"),
            ("C D E F G A B C# D# F# G#", "this is no row of 12 notes: it lacks 10"),
            ("0 q 1", &format!("\"q\" at character 3 is not a note of a row; {EXAMPLES}")),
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
