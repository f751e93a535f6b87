//! Tells from its words which notation a set is in, and ranks the readings of an ambiguous text.

use num_bigint::BigUint;

use super::reading::{Modulus, Reading, Readings};
use super::{forte, notes, tuning};
use crate::error::{Result, refuse};
use crate::limits::MODULUS;
use crate::sets::PcSet;
use crate::text::notes::is_note;
use crate::text::tokens::{Token, Words, is_digits};

pub(super) fn read(text: &str, modulus: Modulus) -> Result<Readings> {
    let Words { prefix, mut tokens, has_brackets } = Words::of(text)?;
    if tokens.is_empty() && has_brackets {
        return Ok(Reading::new(PcSet::reduced(modulus.n(), []), "the empty set").into());
    }
    if tokens.is_empty() {
        refuse!(BadText, "there is no set to read; the empty set is written {{}}");
    }
    if tokens.len() == 2 && tokens[0].text == "forte" {
        tokens.remove(0);
    }
    if let [token] = &tokens[..]
        && is_hyphenated(&token.text)
    {
        tokens = token.split('-');
    }
    let Some(prefix) = prefix else { return guess(&tokens, modulus) };
    let reading = match (prefix.text.as_str(), &tokens[..]) {
        ("notes", _) => return notes::read(&tokens, modulus),
        ("pcs", [token]) if !is_pitch_class(token, modulus) && is_compact(&token.text) => {
            compact(token, modulus)
        }
        ("pcs", _) => integers(&tokens, modulus),
        ("steps", [token]) if token.text != modulus.n().to_string() && !token.text.contains('0') => {
            compact_steps(token, modulus)
        }
        ("steps", _) => steps(&tokens, modulus),
        ("bits", _) => bits(&tokens, modulus),
        ("midi", _) => tuning::read_midi(&tokens, modulus),
        (kind @ ("ring" | "tonal" | "code"), [token]) => scale_number(token, kind, modulus),
        ("ring" | "tonal" | "code", _) => Err(tokens[1].fault("is one number too many")),
        _ => Err(prefix.fault("is not one of the prefixes pcs, notes, steps, ring, tonal, code, bits, midi")),
    };
    reading.map(Readings::from)
}

/// `C-E-G` or `0-4-7`, but not `4-15`, `C-1` or `x--x-`.
fn is_hyphenated(text: &str) -> bool {
    let parts: Vec<_> = text.split('-').collect();
    let are_letters = parts.iter().all(|part| part.starts_with(|c: char| c.is_ascii_alphabetic()));
    parts.iter().all(|part| !part.is_empty() && !part.starts_with('x'))
        && parts.len() > if are_letters { 1 } else { 2 }
}

fn is_compact(text: &str) -> bool {
    text.chars().all(|c| digit(c).is_some())
}

fn digit(c: char) -> Option<usize> {
    "0123456789te".find(c).or_else(|| "ab".find(c).map(|letter| 10 + letter))
}

/// A number below n, written as numbers are.
fn is_pitch_class(token: &Token, modulus: Modulus) -> bool {
    token.text.parse().is_ok_and(|pc: usize| pc < modulus.n() && pc.to_string() == token.text)
}

fn has_repeats<T: PartialEq>(items: &[T]) -> bool {
    items.len() > MODULUS || (1..items.len()).any(|i| items[..i].contains(&items[i]))
}

fn guess(tokens: &[Token], modulus: Modulus) -> Result<Readings> {
    let any = |test: &dyn Fn(&str) -> bool| tokens.iter().any(|token| test(&token.text));
    let only = |allowed: &str| !any(&|text| text.contains(|c| !allowed.contains(c)));
    if any(&|text| text.contains('\\')) {
        return Ok(tuning::read_divisions(tokens, '\\', modulus)?.into());
    }
    if any(&|text| text.contains('/')) {
        return tuning::read_ratios(tokens, modulus);
    }
    if only("x.-_·") && (any(&|text| text.contains('x')) || only(".")) {
        return Ok(bits(tokens, modulus)?.into());
    }
    // A, B and E are notes among notes and digits among digits.
    let is_digit_word =
        |text: &str| text == "t" || text.starts_with(|c: char| c.is_ascii_digit() || c == '-');
    if tokens.iter().all(is_note) || (tokens.len() > 1 && !any(&is_digit_word)) {
        let Readings { likeliest, others } = notes::read(tokens, modulus)?;
        let digits = match tokens {
            [token] => compact(token, modulus).ok().filter(|reading| reading.set.size() == token.text.len()),
            _ => integers(tokens, modulus).ok(),
        };
        return Ok(Readings::new(likeliest, others.into_iter().chain(digits)));
    }
    if let [token] = tokens {
        return forte::read(token, modulus)
            .map_or_else(|| guess_word(token, modulus), |reading| Ok(reading?.into()));
    }
    let texts: Vec<_> = tokens.iter().map(|token| &token.text).collect();
    let as_integers = integers(tokens, modulus)?;
    let repeats = has_repeats(&texts);
    let as_steps = steps(tokens, modulus).ok().filter(|reading| repeats || reading.set.n() == modulus.n());
    let is_binary = only("01") && (repeats || any(&|text| text.len() > 2));
    Ok(match bits(tokens, modulus).ok().filter(|_| is_binary) {
        Some(as_bits) if as_bits.set.n() >= 6 => Readings::new(as_bits, [as_integers]),
        as_bits => Readings::new(as_integers, as_steps.into_iter().chain(as_bits)),
    })
}

/// One word of digits can be nearly anything: in Z12, `047` is three notes, `2212221` the steps of a scale,
/// and `101011010101` a bit for each note. Repeated digits speak against a list of notes.
fn guess_word(token: &Token, modulus: Modulus) -> Result<Readings> {
    let text = &token.text;
    let tokens = std::slice::from_ref(token);
    if !is_compact(text) {
        let is_number = text.starts_with(['-', '+']) || text.parse::<f64>().is_ok_and(f64::is_finite);
        if is_number {
            return Ok(integers(tokens, modulus)?.into());
        }
        return Err(token.fault("is not a number, note name, Forte name or rhythm"));
    }
    if text.len() == 1 {
        return Ok(integers(tokens, modulus)?.into());
    }
    let repeats = has_repeats(text.as_bytes());
    let as_compact = compact(token, modulus);
    let as_integer = integers(tokens, modulus).ok().filter(|_| !text.starts_with('0') && is_digits(text));
    let is_bits = !text.contains(|c| !"01".contains(c)) && text.len() > 2;
    let as_steps = (is_digits(text) && !text.contains('0')).then(|| compact_steps(token, modulus));
    let likeliest = match (&as_integer, &as_steps) {
        (Some(integer), _) if is_pitch_class(token, modulus) => integer.clone(),
        _ if is_bits => bits(tokens, modulus)?,
        (_, Some(steps)) if text.len() > 2 && (repeats || as_compact.is_err()) => steps.clone()?,
        (Some(integer), _) if as_compact.is_err() && text.len() == 2 => integer.clone(),
        _ => as_compact.clone()?,
    };
    let as_steps = as_steps.and_then(Result::ok).filter(|reading| reading.set.n() == modulus.n());
    let is_scale_number = text.len() > 2 && !text.starts_with('0') && !is_pitch_class(token, modulus);
    let numbers = ["ring", "tonal"].into_iter().filter(|_| is_scale_number);
    let numbers = numbers.filter_map(|kind| scale_number(token, kind, modulus).ok());
    let as_compact = as_compact.ok().filter(|_| !repeats);
    let as_integer = as_integer.filter(|_| text.len() == 2);
    Ok(Readings::new(likeliest, as_compact.into_iter().chain(as_steps).chain(as_integer).chain(numbers)))
}

fn integers(tokens: &[Token], modulus: Modulus) -> Result<Reading> {
    let n = modulus.n();
    let pc = |token: &Token| match token.text.as_str() {
        "t" | "a" | "e" | "b" => Ok(compact(token, modulus)?.set.pcs()[0]),
        text => token.residue(n).ok_or_else(|| match text.parse::<f64>() {
            Ok(number) if number.is_finite() => {
                token.fault("is not a whole number of steps; a larger n may have it")
            }
            _ if is_note(token) => token.fault("is a note name among numbers"),
            _ => token.fault("is not a whole number"),
        }),
    };
    let pcs = tokens.iter().map(pc).collect::<Result<Vec<_>>>()?;
    let is_reduced = |(token, pc): (&Token, &usize)| {
        !is_compact(&token.text) || token.residue(usize::MAX).is_some_and(|x| x != *pc)
    };
    let remarks = tokens.iter().zip(&pcs).any(is_reduced).then(|| format!("reduced mod {n}"));
    Ok(Reading { remarks: remarks.into_iter().collect(), ..Reading::new(PcSet::reduced(n, pcs), "integers") })
}

fn compact(token: &Token, modulus: Modulus) -> Result<Reading> {
    let n = modulus.n();
    if n > 12 {
        return Err(token
            .fault(format!("is in compact digits, which need n ≤ 12; in Z{n} write numbers with spaces")));
    }
    let pcs: Option<Vec<_>> = token.text.chars().map(|c| digit(c).filter(|&pc| pc < n)).collect();
    let pcs = pcs.ok_or_else(|| token.fault(format!("has a digit that is no pitch class of Z{n}")))?;
    Ok(Reading::new(PcSet::reduced(n, pcs), "compact digits"))
}

fn steps(tokens: &[Token], modulus: Modulus) -> Result<Reading> {
    let step = |token: &Token| {
        let step = token.text.parse().ok().filter(|step| (1..=MODULUS).contains(step));
        step.ok_or_else(|| token.fault(format!("is not a step from 1 to {MODULUS}")))
    };
    climb(tokens.iter().map(step).collect::<Result<_>>()?, modulus)
}

fn compact_steps(token: &Token, modulus: Modulus) -> Result<Reading> {
    let steps: Option<_> = token.text.chars().map(digit).collect();
    climb(steps.ok_or_else(|| token.fault("is not a row of one-digit steps"))?, modulus)
}

/// The set that these steps reach from 0. Their sum is the octave.
fn climb(steps: Vec<usize>, modulus: Modulus) -> Result<Reading> {
    let sum = steps.iter().sum();
    let n = modulus.implied(sum, &format!("these steps add up to {sum}"))?;
    Ok(Reading::new(PcSet::from_steps(n, steps), "steps"))
}

fn bits(tokens: &[Token], modulus: Modulus) -> Result<Reading> {
    let mut onsets = Vec::new();
    for token in tokens {
        for c in token.text.chars() {
            if !"1x0.-_·".contains(c) {
                return Err(token.fault("has more than 1 or x for a note and 0 or . for a rest"));
            }
            onsets.push(matches!(c, '1' | 'x'));
        }
    }
    let n = modulus.implied(onsets.len(), &format!("this pattern has {} places", onsets.len()))?;
    let read_as = if tokens.iter().all(|token| is_digits(&token.text)) { "bits" } else { "rhythm" };
    Ok(Reading::new(PcSet::reduced(n, (0..n).filter(|&place| onsets[place])), read_as))
}

/// Ring's numbers have C in the lowest bit; tonal.js and Collins have it in the highest.
fn scale_number(token: &Token, kind: &str, modulus: Modulus) -> Result<Reading> {
    let n = modulus.n();
    let number: Option<BigUint> = is_digits(&token.text).then(|| token.text.parse().ok()).flatten();
    let number = number.ok_or_else(|| token.fault("is not a whole number"))?;
    if number.bits() > n as u64 {
        return Err(token.fault(format!("has {} bits, too many for n = {n}", number.bits())));
    }
    let pcs = (0..n).filter(|&pc| number.bit(if kind == "ring" { pc } else { n - 1 - pc } as u64));
    let read_as = match kind {
        "ring" => "Ring's scale number",
        "tonal" => "tonal.js set number",
        _ => "Collins's code",
    };
    Ok(Reading::new(PcSet::reduced(n, pcs), read_as))
}
