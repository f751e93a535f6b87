//! Sets as numbers: pitch classes, compact digits, steps, bits and scale numbers.

use num_bigint::BigUint;

use super::reading::{Modulus, Reading, Readings};
use crate::error::Result;
use crate::limits::MODULUS;
use crate::sets::PcSet;
use crate::text::notes::is_note;
use crate::text::tokens::{Token, as_whole_number, is_digits};

/// A list with a greater number than this is more likely MIDI notes than steps.
const GREATEST_STEP: usize = 35;

/// The ways to write a set as one number.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Numbering {
    Ring,
    Tonal,
    Collins,
}

/// Numbers that are known to be pitch classes.
pub(super) fn pitch_classes(tokens: &[Token], modulus: Modulus) -> Result<Reading> {
    match tokens {
        [token] if !is_pitch_class(token, modulus) && is_compact(&token.text) => compact(token, modulus),
        _ => integers(tokens, modulus),
    }
}

/// Numbers that are known to be steps.
pub(super) fn stated_steps(tokens: &[Token], modulus: Modulus) -> Result<Reading> {
    match tokens {
        [token] if token.text != modulus.n().to_string() && !token.text.contains('0') => {
            compact_steps(token, modulus)
        }
        _ => steps(tokens, modulus),
    }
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

/// Whether numbers with a repeat among them are steps. Few people repeat a pitch class, except to close the
/// circle, as in `4 7 11 4`.
fn are_steps(tokens: &[Token], n: usize) -> bool {
    let Ok(numbers) =
        tokens.iter().map(|token| token.text.parse()).collect::<std::result::Result<Vec<u16>, _>>()
    else {
        return false;
    };
    let falls = numbers.windows(2).filter(|pair| pair[0] > pair[1]).count();
    let closes_the_circle =
        numbers.len() > 3 && !has_repeats(&numbers[1..]) && numbers.first() == numbers.last() && falls == 1;
    let numbers = numbers.into_iter().map(usize::from);
    numbers.clone().sum::<usize>() == n
        || tokens.len() > 2 && !closes_the_circle && numbers.max() <= Some(GREATEST_STEP)
}

/// Several numbers are pitch classes, unless their repeats show them to be steps or bits.
pub(super) fn guess_list(tokens: &[Token], modulus: Modulus) -> Result<Readings> {
    let texts: Vec<_> = tokens.iter().map(|token| &token.text).collect();
    let mut as_integers = integers(tokens, modulus)?;
    let repeats = has_repeats(&texts);
    let is_binary = texts.iter().all(|text| text.chars().all(|c| "01".contains(c)))
        && (repeats || texts.iter().any(|text| text.len() > 2));
    let as_bits = bits(tokens, modulus).ok().filter(|_| is_binary);
    if let Some(as_bits) = as_bits.clone().filter(|as_bits| as_bits.set.n() >= 6) {
        return Ok(Readings::new(as_bits, [as_integers]));
    }
    let is_step_pattern = repeats && are_steps(tokens, modulus.n());
    let as_steps = match steps(tokens, modulus) {
        Ok(as_steps) if is_step_pattern => return Ok(Readings::new(as_steps, [as_integers])),
        Ok(as_steps) => Some(as_steps).filter(|reading| repeats || reading.set.n() == modulus.n()),
        Err(_) => {
            let elsewhere = steps(tokens, Modulus::Default(12)).ok().filter(|_| is_step_pattern);
            let remark = |reading: Reading| {
                format!("a repeated note counts once; as steps these need n = {}", reading.set.n())
            };
            as_integers.remarks.extend(elsewhere.map(remark));
            None
        }
    };
    Ok(Readings::new(as_integers, as_steps.into_iter().chain(as_bits)))
}

/// One word of digits can be nearly anything: in Z12, `047` is three notes, `2212221` the steps of a scale,
/// and `101011010101` a bit for each note. Repeated digits speak against a list of notes.
pub(super) fn guess_word(token: &Token, modulus: Modulus) -> Result<Readings> {
    let text = &token.text;
    let tokens = std::slice::from_ref(token);
    if !is_compact(text) {
        let is_number = text.starts_with(['-', '+']) || text.parse::<f64>().is_ok_and(f64::is_finite);
        if is_number {
            return Ok(integers(tokens, modulus)?.into());
        }
        return Err(token.fault("is not a number, a note, a chord, a name or a rhythm"));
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
    let numbers = [Numbering::Ring, Numbering::Tonal].into_iter().filter(|_| is_scale_number);
    let numbers = numbers.filter_map(|kind| scale_number(token, kind, modulus).ok());
    let as_compact = as_compact.ok().filter(|_| !repeats);
    let as_integer = as_integer.filter(|_| text.len() == 2);
    Ok(Readings::new(likeliest, as_compact.into_iter().chain(as_steps).chain(as_integer).chain(numbers)))
}

pub(super) fn integers(tokens: &[Token], modulus: Modulus) -> Result<Reading> {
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
        !is_compact(&as_whole_number(&token.text)) || token.residue(usize::MAX).is_some_and(|x| x != *pc)
    };
    let remarks = tokens.iter().zip(&pcs).any(is_reduced).then(|| format!("reduced mod {n}"));
    let mut reading = Reading::new(PcSet::reduced(n, pcs), "integers");
    reading.remarks.extend(remarks);
    Ok(reading)
}

pub(super) fn compact(token: &Token, modulus: Modulus) -> Result<Reading> {
    let n = modulus.n();
    if n > 12 {
        return Err(token
            .fault(format!("is in compact digits, which need n ≤ 12; in Z{n} write numbers with spaces")));
    }
    let pcs: Option<Vec<_>> = token.text.chars().map(|c| digit(c).filter(|&pc| pc < n)).collect();
    let pcs = pcs.ok_or_else(|| token.fault(format!("has a digit that is no pitch class of Z{n}")))?;
    Ok(Reading::new(PcSet::reduced(n, pcs), "compact digits"))
}

pub(super) fn steps(tokens: &[Token], modulus: Modulus) -> Result<Reading> {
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

pub(super) fn bits(tokens: &[Token], modulus: Modulus) -> Result<Reading> {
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
pub(super) fn scale_number(token: &Token, kind: Numbering, modulus: Modulus) -> Result<Reading> {
    let n = modulus.n();
    let number: Option<BigUint> = is_digits(&token.text).then(|| token.text.parse().ok()).flatten();
    let number = number.ok_or_else(|| token.fault("is not a whole number"))?;
    if number.bits() > n as u64 {
        return Err(token.fault(format!("has {} bits, too many for n = {n}", number.bits())));
    }
    let pcs = (0..n).filter(|&pc| number.bit(if kind == Numbering::Ring { pc } else { n - 1 - pc } as u64));
    let read_as = match kind {
        Numbering::Ring => "Ring's scale number",
        Numbering::Tonal => "tonal.js set number",
        Numbering::Collins => "Collins's code",
    };
    Ok(Reading::new(PcSet::reduced(n, pcs), read_as))
}
