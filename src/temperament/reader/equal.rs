//! Equal temperaments: `12 & 19`, `12p`, `17c`, `17[+5]`, `13edt`, `b13` and `9edf`.
//!
//! A wart is a letter that takes the next-nearest step for one element: a to o stand for the primes from 2, and
//! those from q for a subgroup's other elements in turn. Before the number, it names the interval that is divided.

use super::input::{Input, check_height};
use crate::error::Result;
use crate::temperament::Matrix;
use crate::temperament::integer::Int;
use crate::temperament::subgroup::{Subgroup, primes};
use crate::text::period::Period;
use crate::text::tokens::{Token, is_digits, plain};

struct Equal {
    steps: u32,
    period: Period,
    warts: Vec<u8>,
    /// Elements by name, each with the steps to add to its nearest.
    offsets: Vec<(String, i64)>,
}

/// `+5`, `--3` or `^7`.
fn offset(text: &str) -> Option<(String, i64)> {
    let element = text.trim_start_matches(['+', '^', '-', 'v']);
    let steps =
        text[..text.len() - element.len()].chars().map(|sign| if "+^".contains(sign) { 1 } else { -1 }).sum();
    (element.len() < text.len() && element.split('/').all(is_digits)).then(|| (element.into(), steps))
}

fn parse(word: &str) -> Option<Equal> {
    let (word, offsets) = word.strip_suffix(']').and_then(|word| word.split_once('[')).unwrap_or((word, ""));
    let offsets =
        offsets.split([',', ' ']).filter(|part| !part.is_empty()).map(offset).collect::<Option<_>>()?;
    let (divided, word) = match word.as_bytes() {
        [letter @ b'a'..=b'o', ..] => {
            (primes().nth(usize::from(letter - b'a'))?.to_string().parse().ok(), &word[1..])
        }
        _ => (None, word),
    };
    let (digits, rest) = word.split_at(word.find(|c: char| !c.is_ascii_digit()).unwrap_or(word.len()));
    let steps = digits.parse().ok().filter(|steps| (1..=1_000_000).contains(steps))?;
    let (rest, period) =
        match rest.rsplit_once("ed").and_then(|(warts, period)| Some((warts, Period::after_ed(period)?))) {
            Some((warts, period)) if divided.is_none() => (warts, period),
            _ => (
                ["tet", "et", "p"].iter().find_map(|ending| rest.strip_suffix(ending)).unwrap_or(rest),
                divided.unwrap_or_default(),
            ),
        };
    let warts = rest.strip_suffix('-').unwrap_or(rest);
    warts.bytes().all(|letter| letter.is_ascii_lowercase()).then(|| Equal {
        steps,
        period,
        warts: warts.into(),
        offsets,
    })
}

/// The words of a text, each with any brackets that follow it.
fn words(text: &str) -> Vec<Token> {
    let mut words: Vec<Token> = Vec::new();
    let mut is_in_word = false;
    let mut is_in_brackets = false;
    for sign in Token::of(text).characters() {
        let is_separator = !is_in_brackets && " ,&\"'".contains(&sign.text);
        is_in_brackets = sign.text == "[" || is_in_brackets && sign.text != "]";
        match words.last_mut() {
            _ if is_separator => {}
            // "12 edo" is one word.
            Some(word) if is_in_word || sign.text == "e" || sign.text == "t" => word.append(&sign),
            _ => words.push(sign),
        }
        is_in_word = !is_separator;
    }
    words
}

/// `None` if the text is something else, such as the map `12 19 28`.
pub(super) fn read(text: &str, subgroup: Option<&Subgroup>) -> Option<Result<Input>> {
    let words = words(text);
    let is_marked = |word: &Token| !is_digits(&word.text) && parse(&word.text).is_some();
    let has_brackets =
        |word: &Token| word.text.chars().any(|c| super::matrices::is_bracket(c) || ";\\".contains(plain(c)));
    let is_equal = !words.is_empty()
        && words.iter().all(|word| !has_brackets(word) || is_marked(word))
        && (words.len() == 1
            || text.contains('&')
            || words.iter().any(is_marked) && words.iter().all(|word| parse(&word.text).is_some()));
    is_equal.then(|| maps(&words, subgroup))
}

fn maps(words: &[Token], subgroup: Option<&Subgroup>) -> Result<Input> {
    check_height(words)?;
    let read = |word: &Token| {
        parse(&word.text)
            .ok_or_else(|| word.fault("is not an equal temperament from 1 to 1,000,000, such as 12 or 17c"))
    };
    let all = words.iter().map(read).collect::<Result<Vec<_>>>()?;
    let primes: Vec<_> = primes().map(|prime| prime.to_string()).collect();
    // Without a subgroup, the limit is 5 or the highest prime that is named.
    let named = all.iter().flat_map(|equal| {
        let warts =
            equal.warts.iter().filter(|&&letter| letter < b'p').map(|letter| usize::from(letter - b'a'));
        warts
            .chain(equal.offsets.iter().filter_map(|(name, _)| primes.iter().position(|prime| prime == name)))
    });
    let subgroup = subgroup.cloned().unwrap_or_else(|| Subgroup::of_primes(named.fold(2, usize::max) + 1));

    let names = subgroup.names();
    let column = |name: &str| names.iter().position(|own| own == name);
    let wart_column = |&letter: &u8| match letter.checked_sub(b'q') {
        Some(place) => (0..names.len()).filter(|&column| !primes.contains(&names[column])).nth(place.into()),
        None => column(&primes[usize::from(letter - b'a')]).filter(|_| letter < b'p'),
    };
    let map = |(equal, word): (&Equal, &Token)| {
        let outside = || word.fault(format!("has a wart that is outside the subgroup {subgroup}"));
        let warts = equal.warts.iter().map(wart_column).collect::<Option<Vec<_>>>().ok_or_else(outside)?;
        let mut map = subgroup.equal_map(f64::from(equal.steps) * (1200.0 / equal.period.cents()), &warts);
        for (name, steps) in &equal.offsets {
            let entry = &mut map[column(name).ok_or_else(outside)?];
            *entry = Int::from(entry.word().unwrap_or(0) + steps);
        }
        Ok(map)
    };
    let rows = all.iter().zip(words).map(map).collect::<Result<Vec<_>>>()?;
    let read_as = if rows.len() == 1 { "an equal temperament" } else { "equal temperaments" };
    Ok(Input::new(Matrix::of_rows(subgroup.len(), rows), false, subgroup, read_as))
}
