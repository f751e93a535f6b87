//! Tells from its words which notation a set is in.

use super::reading::{Modulus, Reading, Readings};
use super::{divisions, forte, named, notes, numbers, pattern, symbol, tuning, vector};
use crate::error::{Error, ErrorKind, Result, quoted, refuse};
use crate::sets::PcSet;
use crate::text::label;
use crate::text::notes::is_note;
use crate::text::period::Period;
use crate::text::spellings::with_signs_joined;
use crate::text::tokens::{Token, Words, is_digits};

/// What a label before a set says of its notation.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    Any,
    Pcs,
    Notes,
    Chord,
    Degrees,
    Steps,
    Bits,
    Midi,
    Cents,
    Vector,
    Number(numbers::Numbering),
}

const LABELS: &[(&str, Notation)] = &[
    ("pcs", Notation::Pcs),
    ("pitch classes", Notation::Pcs),
    ("sc", Notation::Any),
    ("set", Notation::Any),
    ("set class", Notation::Any),
    ("set-class", Notation::Any),
    ("pc set", Notation::Any),
    ("pc-set", Notation::Any),
    ("prime form", Notation::Pcs),
    ("prime form (rahn)", Notation::Pcs),
    ("prime form (forte)", Notation::Pcs),
    ("normal order", Notation::Pcs),
    ("normal form", Notation::Pcs),
    ("forte", Notation::Any),
    ("forte name", Notation::Any),
    ("forte number", Notation::Any),
    ("catalogue number", Notation::Any),
    ("scale", Notation::Any),
    ("rhythm", Notation::Any),
    ("ratios", Notation::Any),
    ("harmonics", Notation::Any),
    ("notes", Notation::Notes),
    ("chord", Notation::Chord),
    ("degrees", Notation::Degrees),
    ("steps", Notation::Steps),
    ("step pattern", Notation::Steps),
    ("bits", Notation::Bits),
    ("midi", Notation::Midi),
    ("cents", Notation::Cents),
    ("vector", Notation::Vector),
    ("interval vector", Notation::Vector),
    ("icv", Notation::Vector),
    ("ring", Notation::Number(numbers::Numbering::Ring)),
    ("ring's number", Notation::Number(numbers::Numbering::Ring)),
    ("tonal", Notation::Number(numbers::Numbering::Tonal)),
    ("code", Notation::Number(numbers::Numbering::Collins)),
    ("collins's code", Notation::Number(numbers::Numbering::Collins)),
];

/// What the text's label says, and the text without it.
pub(super) fn labelled(text: &str) -> (Notation, String) {
    label::known(text, LABELS).unwrap_or_else(|| (Notation::Any, text.into()))
}

pub(super) fn read(text: &str, notation: Notation, modulus: Modulus, period: Period) -> Result<Readings> {
    if !matches!(notation, Notation::Any | Notation::Chord) {
        return read_words(text, notation, modulus, period);
    }
    let has_a_name = text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 3);
    if let Some(readings) = has_a_name.then(|| named::read(text, modulus)).flatten() {
        return readings;
    }
    if text.contains('\\') {
        return Ok(divisions::read(text, modulus)?.into());
    }
    if let Some(readings) =
        tuning::read_harmonics(text, modulus, period).or_else(|| with_forte_name(text, modulus, period))
    {
        return readings;
    }
    let as_words = read_words(text, Notation::Any, modulus, period);
    let Some(chord) = symbol::parse(text).filter(|_| !has_loose_numbers(text)) else {
        return as_words.map_err(|error| advised(error, text));
    };
    let as_chord = notes::read_chord(&chord, modulus).map(Readings::from);
    match as_words {
        Ok(as_words) if notation == Notation::Any && !is_surely_a_chord(text) => {
            // Several words that read as notes or numbers are those: E 2 6 is no chord.
            Ok(if text.trim().contains([' ', ',']) || text.contains('/') {
                as_words
            } else {
                Readings::of_several(as_words, as_chord)
            })
        }
        as_words => Ok(Readings::of_several(as_chord?, as_words)),
    }
}

/// `C 4 7` and `E(9,7)` are slips among numbers, where `C 7` and `C maj 7` are chords.
fn has_loose_numbers(text: &str) -> bool {
    let numbers: Vec<_> = text.split([' ', ',', '\t']).filter(|word| is_digits(word)).collect();
    let is_euclidean = text
        .trim()
        .to_lowercase()
        .strip_prefix("e(")
        .is_some_and(|rest| rest.contains([',', ' ']) && !rest.contains(['b', '#', 'a', '♭', '♯']));
    is_euclidean
        || numbers.len() > 1 && !text.contains('(')
        || matches!(numbers[..], ["1" | "2" | "3" | "4" | "5"])
            && !text.contains("sus")
            && !text.contains("add")
}

/// Whether a symbol that also reads as a note in some octave, or as digits, is likelier a chord: `G7`, `A13`,
/// `A7b9`, `C(b5)` and `C-7` are, and `C4`, `E-5` and `B26` are not.
fn is_surely_a_chord(text: &str) -> bool {
    let after_root = symbol::note(text.trim()).map_or("", |(_, rest)| rest);
    let extension = after_root.trim_start_matches('-').split(['b', '#']).next().unwrap_or_default();
    after_root == "-" || after_root.starts_with('(') || ["6", "69", "7", "9", "11", "13"].contains(&extension)
}

/// Says what to do, if the text is several chords or nearly a name.
fn advised(error: Error, text: &str) -> Error {
    let words: Vec<_> = text.split([' ', ',', ';', '|', '\t']).filter(|word| !word.is_empty()).collect();
    let is_chord = |word: &&str| symbol::parse(word).is_some();
    if words.len() > 1 && words.iter().all(is_chord) && !words.iter().all(|word| is_note(&Token::of(word))) {
        let message = format!(
            "these are {} chord symbols; give one at a time, such as {}, or each on a line",
            words.len(),
            quoted(words[0])
        );
        return Error::new(ErrorKind::BadText, message);
    }
    match named::suggest(text).first() {
        Some(name) if error.kind() == ErrorKind::BadText => error.reworded(format!(
            "{} is no set or name that Orbitone knows; try {}",
            quoted(text.trim()),
            quoted(name)
        )),
        _ if error.to_string().contains("not a note name")
            && words.iter().any(|word| word.len() > 3 && word.chars().all(char::is_alphabetic)) =>
        {
            let advice = "give notes alone, as in C E G, or one root and a name, as in C major";
            error.reworded(format!("{} is no set or name that Orbitone knows; {advice}", quoted(text.trim())))
        }
        _ => error,
    }
}

/// `{0,3,7} 3-11` or `4-Z15 (0146)`: the notes, beside a name that must be theirs.
fn with_forte_name(text: &str, modulus: Modulus, period: Period) -> Option<Result<Readings>> {
    let (open, close) =
        text.find(['(', '[', '{']).zip(text.rfind([')', ']', '}'])).filter(|(open, close)| open < close)?;
    let outside = Words::flat(&format!("{} {}", &text[..open], &text[close + 1..])).ok()?.tokens;
    let [name] = &outside[..] else { return None };
    let named = forte::read(name, modulus)?;
    let read = || {
        let readings = read_words(&label::blanked(&text[..=close], open), Notation::Pcs, modulus, period)?;
        let (own, named) = (readings.likeliest.set.forte_name(), named?.set.forte_name());
        let is_half = name.text.ends_with(['a', 'b']);
        if own.map(|own| own.whole()) != named.map(|named| named.whole()) || is_half && own != named {
            let own = own.map_or_else(String::new, |own| format!(", which are {own}"));
            refuse!(
                BadText,
                "{} is not the name of these notes{own}; give either alone, as in 3-11",
                quoted(name.typed())
            );
        }
        Ok(readings)
    };
    Some(read())
}

fn read_words(text: &str, notation: Notation, modulus: Modulus, period: Period) -> Result<Readings> {
    let Words { prefix, mut tokens, has_brackets } =
        Words::of(&tuning::with_decimal_points(text).unwrap_or_else(|| text.into()))?;
    if let Some(prefix) = prefix {
        let known = "pcs, notes, chord, degrees, steps, bits, midi, cents, vector, ring, tonal, code";
        return Err(prefix.fault(format!("is not one of the prefixes {known}")));
    }
    if tokens.is_empty() && has_brackets {
        return Ok(Reading::new(PcSet::reduced(modulus.n(), []), "the empty set").into());
    }
    if tokens.is_empty() {
        refuse!(BadText, "there is no set to read; the empty set is written {{}}");
    }
    if matches!(notation, Notation::Any | Notation::Steps) {
        if let Some(readings) = pattern::read(&tokens, modulus) {
            return readings;
        }
        if let Some(addends) = addends(&tokens) {
            return numbers::steps(&addends, modulus).map(Readings::from);
        }
    }
    if let [token] = &tokens[..]
        && let Some(joint) = ['-', '/'].into_iter().find(|&joint| is_joined_by(joint, &token.text))
    {
        tokens = token.split(joint);
    }
    let tokens = with_signs_joined(tokens);
    let reading = match (notation, &tokens[..]) {
        (Notation::Any | Notation::Chord, _) if text.trim_start().starts_with(['<', '⟨', '〈']) => {
            return vector::read_or(&tokens, modulus, guess(&tokens, modulus, period));
        }
        (Notation::Any | Notation::Chord, _) => return guess(&tokens, modulus, period),
        (Notation::Notes, _) => return notes::read(&notes::spread(&tokens).unwrap_or(tokens), modulus),
        (Notation::Vector, _) => return vector::read_class(&tokens, modulus),
        (Notation::Cents, _) => return tuning::read_cents(&tokens, modulus, period),
        (Notation::Degrees, _) => notes::read_degrees(&tokens, modulus),
        (Notation::Pcs, _) => numbers::pitch_classes(&tokens, modulus),
        (Notation::Steps, _) => numbers::stated_steps(&tokens, modulus),
        (Notation::Bits, _) => numbers::bits(&tokens, modulus),
        (Notation::Midi, _) => divisions::read_midi(&tokens, modulus),
        (Notation::Number(numbering), [token]) => numbers::scale_number(token, numbering, modulus),
        (Notation::Number(_), _) => Err(tokens[1].fault("is one number too many")),
    };
    reading.map(Readings::from)
}

/// The numbers of `3+3+2`, with or without spaces.
fn addends(tokens: &[Token]) -> Option<Vec<Token>> {
    let plusses: usize = tokens.iter().map(|token| token.text.matches('+').count()).sum();
    let addends: Vec<_> =
        tokens.iter().flat_map(|token| token.split('+')).filter(|part| !part.text.is_empty()).collect();
    // In "0 +4 +7" the plusses are signs.
    let is_sum = plusses > 0
        && plusses + 1 == addends.len()
        && addends.iter().all(|part| is_digits(&part.text) && part.text != "0");
    is_sum.then_some(addends)
}

/// `C-E-G`, `C/E/G` or `0-4-7`, but not `4-15`, `C-1`, `x--x-` or `C/E`.
fn is_joined_by(joint: char, text: &str) -> bool {
    let parts: Vec<_> = text.split(joint).collect();
    let are_letters = parts.iter().all(|part| part.starts_with(|c: char| c.is_ascii_alphabetic()));
    let least = if are_letters && joint == '-' { 2 } else { 3 };
    parts.iter().all(|part| !part.is_empty() && !part.starts_with('x'))
        && parts.len() >= least
        && (are_letters || joint == '-')
}

fn guess(tokens: &[Token], modulus: Modulus, period: Period) -> Result<Readings> {
    let any = |test: &dyn Fn(&str) -> bool| tokens.iter().any(|token| test(&token.text));
    let only = |allowed: &str| !any(&|text| text.contains(|c| !allowed.contains(c)));
    // Alone, "te" is ten and eleven.
    let are_notes = tokens.iter().all(is_note) && (tokens.len() > 1 || tokens[0].text != "te");
    if !are_notes && any(&|text| text.contains('/') && !text.starts_with(char::is_alphabetic)) {
        return tuning::read_ratios(tokens, modulus, period);
    }
    if only("x.-_·") && (any(&|text| text.contains('x')) || only(".")) {
        return Ok(numbers::bits(tokens, modulus)?.into());
    }
    if !are_notes && notes::are_degrees(tokens) {
        return Ok(notes::read_degrees(tokens, modulus)?.into());
    }
    // A, B and E are notes among notes and digits among digits.
    let is_digit_word =
        |text: &str| text == "t" || text.starts_with(|c: char| c.is_ascii_digit() || c == '-');
    if are_notes || tokens.len() > 1 && !any(&is_digit_word) {
        let as_digits = match tokens {
            [token] => {
                numbers::compact(token, modulus).ok().filter(|reading| reading.set.size() == token.text.len())
            }
            _ => numbers::integers(tokens, modulus).ok(),
        };
        let as_degrees =
            notes::are_degrees(tokens).then(|| notes::read_degrees(tokens, modulus).ok()).flatten();
        return match (notes::read(tokens, modulus), notes::spread(tokens)) {
            // CD is no quarter tone where there are none.
            (Err(_), Some(letters)) => notes::read(&letters, modulus),
            (as_notes, _) => {
                Ok(as_notes?.or(as_digits.into_iter().chain(as_degrees.filter(|_| tokens.len() > 1))))
            }
        };
    }
    if tuning::are_cents(tokens, modulus) {
        return Ok(tuning::read_cents(tokens, modulus, period)?.or(numbers::integers(tokens, modulus)));
    }
    let [token] = tokens else {
        let as_degrees = notes::could_be_degrees(tokens).then(|| notes::read_degrees(tokens, modulus).ok());
        let as_cents =
            tuning::could_be_cents(tokens, modulus).then(|| tuning::read_cents(tokens, modulus, period).ok());
        let others =
            as_degrees.flatten().into_iter().chain(as_cents.flatten().map(|readings| readings.likeliest));
        return Ok(numbers::guess_list(tokens, modulus)?.or(others));
    };
    if let Some(reading) = forte::read(token, modulus) {
        return Ok(reading?.into());
    }
    match (numbers::guess_word(token, modulus), notes::spread(tokens)) {
        (Err(_), Some(letters)) => notes::read(&letters, modulus),
        (as_number, letters) => {
            Ok(as_number?
                .or(letters.and_then(|letters| Some(notes::read(&letters, modulus).ok()?.likeliest))))
        }
    }
}
