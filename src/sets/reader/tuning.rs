//! Pitches given by their size, and rounded to the nearest step: ratios, harmonics and cents.

use super::divisions;
use super::reading::{Modulus, Reading, Readings};
use crate::error::Result;
use crate::limits::MODULUS;
use crate::numbers::joined;
use crate::sets::PcSet;
use crate::text::period::{EXACT_CENTS, Period, cents};
use crate::text::tokens::{Token, Words, is_digits};

/// Up to here a whole number may be a MIDI note, which is its pitch class mod 12.
const GREATEST_NOTE: f64 = 127.0;
const MIDDLE_C: f64 = 60.0;
/// Ten octaves.
const GREATEST_CENTS: f64 = 12_000.0;
/// The finest division that cents are taken to imply, and how near they must be if written to one decimal.
const FINEST_IMPLIED: usize = 72;
const NEAR_CENTS: f64 = 0.051;

/// A pitch above the unison, and how it was written.
#[derive(Clone)]
pub(super) struct Pitch {
    pub text: String,
    pub cents: f64,
}

impl Pitch {
    /// A positive ratio, or an integer as a ratio.
    pub(super) fn ratio(text: &str) -> Option<Self> {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        let log = |digits: &str| is_digits(digits).then(|| digits.parse().ok().map(f64::log2))?;
        let cents = 1200.0 * (log(above)? - log(below)?);
        cents.is_finite().then(|| Self { text: text.into(), cents })
    }

    /// The nearest of `n` equal steps of the period, and how far above it the pitch lies.
    pub(super) fn nearest(&self, n: usize, period: Period) -> (usize, f64) {
        let step = period.cents() / n as f64;
        let steps = (self.cents / step).round();
        (steps.rem_euclid(n as f64) as usize, self.cents - steps * step)
    }
}

fn are_steps(pitches: &[Pitch], n: usize, period: Period) -> bool {
    pitches.iter().all(|pitch| pitch.nearest(n, period).1.abs() <= NEAR_CENTS)
}

/// The set of the steps nearest to the pitches, with a remark on all that this changes.
pub(super) fn rounded(pitches: &[Pitch], n: usize, period: Period, read_as: &str) -> Reading {
    let nearest: Vec<_> = pitches.iter().map(|pitch| pitch.nearest(n, period)).collect();
    let mut reading =
        Reading::new(PcSet::reduced(n, nearest.iter().map(|&(step, _)| step)), read_as).in_period(period);
    let inexact = pitches.iter().zip(&nearest).filter(|(_, (_, off))| off.abs() > EXACT_CENTS);
    let distances: Vec<_> =
        inexact.map(|(pitch, (step, off))| format!("{} is step {step} {off:+.2}¢", pitch.text)).collect();
    if !distances.is_empty() {
        reading.remarks.push(format!("rounded to Z{n}: {}", joined(distances, ", ")));
        if reading.set.size() < pitches.len() {
            reading.remarks.push(format!(
                "{} pitches fall on only {} steps",
                pitches.len(),
                reading.set.size()
            ));
        }
    }
    reading
}

/// The readings of sizes above one note, and of the same sizes each above the last. They are stacked steps if
/// they fit into the period and would otherwise repeat a note, as in `9/8 10/9 16/15 9/8`.
fn absolute_or_stacked(
    sizes: &[Pitch],
    period: Period,
    read: impl Fn(&[Pitch], bool) -> Readings,
) -> Readings {
    let absolute = read(sizes, false);
    let beyond = sizes.iter().map(|size| size.cents).sum::<f64>() - period.cents();
    let closes = beyond.abs() < 1.0;
    let ascends = sizes.is_sorted_by(|a, b| a.cents < b.cents);
    if sizes.len() < 2 || sizes.iter().any(|size| size.cents <= 0.0) || beyond >= 1.0 || ascends && !closes {
        return absolute;
    }
    let mut sum = 0.0;
    let mut pitches = vec![Pitch { text: "0".into(), cents: 0.0 }];
    for size in &sizes[..sizes.len() - usize::from(closes)] {
        sum += size.cents;
        pitches.push(Pitch { text: format!("{sum:.1}¢"), cents: sum });
    }
    let stacked = read(&pitches, true);
    match !ascends && (closes || absolute.likeliest.set.size() < sizes.len()) && sizes.len() > 2 {
        true => Readings::of_several(stacked, Ok(absolute)),
        false => Readings::of_several(absolute, Ok(stacked)),
    }
}

/// `1/1 5/4 3/2`. With one denominator throughout, a backslash may have been meant.
pub(super) fn read_ratios(tokens: &[Token], modulus: Modulus, period: Period) -> Result<Readings> {
    let ratio = |token: &Token| {
        let problem =
            "is not a ratio of positive whole numbers; steps of a division take a backslash, as in 10\\31";
        // As in Scala, cents may stand among ratios if they have a dot.
        let as_cents = || cents(&token.text).filter(|_| token.text.contains('.'));
        let pitch = Pitch::ratio(&token.text)
            .or_else(|| Some(Pitch { text: token.text.clone(), cents: as_cents()? }));
        pitch.ok_or_else(|| token.fault(problem))
    };
    let pitches = tokens.iter().map(ratio).collect::<Result<Vec<_>>>()?;
    let are_steps = pitches.iter().all(|pitch| pitch.cents < 0.0);
    let other = are_steps.then(|| divisions::read_fractions(tokens, '/', modulus).ok()).flatten();
    let read = |pitches: &[Pitch], is_stacked| {
        rounded(pitches, modulus.n(), period, if is_stacked { "ratios as stacked steps" } else { "ratios" })
            .into()
    };
    Ok(absolute_or_stacked(&pitches, period, read).or(other))
}

/// `4:5:6:7`, with the first as the unison. `None` if the text is something else.
pub(super) fn read_harmonics(text: &str, modulus: Modulus, period: Period) -> Option<Result<Readings>> {
    let [chord] = &Words::flat(&text.replace(" :", ":").replace(": ", ":")).ok()?.tokens[..] else {
        return None;
    };
    let harmonics = chord.split(':');
    let pitch = |harmonic: &Token| {
        let pitch = Pitch::ratio(&format!("{}/{}", harmonic.text, harmonics[0].text));
        pitch.ok_or_else(|| harmonic.fault("is no harmonic; they count from 1, as in 4:5:6"))
    };
    let read = || {
        Ok(rounded(
            &harmonics.iter().map(pitch).collect::<Result<Vec<_>>>()?,
            modulus.n(),
            period,
            "harmonics",
        )
        .into())
    };
    (harmonics.len() > 1 && harmonics.iter().all(|harmonic| is_digits(&harmonic.text))).then(read)
}

fn greatest(tokens: &[Token]) -> Option<f64> {
    let sizes = tokens.iter().filter(|token| !is_unit(token)).map(|token| cents(&token.text));
    sizes.collect::<Option<Vec<_>>>()?.into_iter().reduce(f64::max)
}

fn is_unit(token: &Token) -> bool {
    ["cents", "cent", "¢"].contains(&token.text.as_str())
}

/// Whether numbers have the unit, or are too great for notes.
pub(super) fn are_cents(tokens: &[Token], modulus: Modulus) -> bool {
    let has_unit = tokens.iter().any(|token| is_unit(token) || token.text.ends_with(['c', 's', 't', '¢']));
    let has_fraction = tokens.iter().any(|token| token.residue(1).is_none());
    let are_great = |most: f64| {
        most > GREATEST_NOTE
            && most <= GREATEST_CENTS
            && (has_fraction || tokens.len() > 1 && most >= 2.0 * modulus.n() as f64)
    };
    greatest(tokens).is_some_and(|most| has_unit || are_great(most))
}

/// Whether numbers that are read as notes could be cents as well: `0 100`.
pub(super) fn could_be_cents(tokens: &[Token], modulus: Modulus) -> bool {
    let is_round = |token: &Token| token.residue(50) == Some(0);
    greatest(tokens).is_some_and(|most| {
        most >= 100.0
            && most >= modulus.n() as f64
            && most <= GREATEST_CENTS
            && (most > GREATEST_NOTE || tokens.iter().all(is_round))
    })
}

/// `0 386.3 702`. Cents that are all steps of a coarse division imply its n, as `0 350 700` does 24.
pub(super) fn read_cents(tokens: &[Token], modulus: Modulus, period: Period) -> Result<Readings> {
    let pitch = |token: &Token| match cents(&token.text) {
        Some(cents) => Ok(Pitch { text: token.text.clone(), cents }),
        None => Err(token.fault("is not a number of cents, such as 386.3")),
    };
    let pitches = tokens
        .iter()
        .filter(|token| !is_unit(token) || tokens.len() == 1)
        .map(pitch)
        .collect::<Result<Vec<_>>>()?;
    let read = |pitches: &[Pitch], is_stacked| {
        let fits = |n: &usize| are_steps(pitches, *n, period);
        let implied = match modulus {
            Modulus::Default(n) if !fits(&n) && pitches.len() > 2 => (1..=FINEST_IMPLIED).find(fits),
            _ => None,
        };
        let in_division =
            |n| rounded(pitches, n, period, if is_stacked { "cents as stacked steps" } else { "cents" });
        Readings::new(in_division(implied.unwrap_or(modulus.n())), [in_division(modulus.n())])
    };
    Ok(absolute_or_stacked(&pitches, period, read))
}

/// MIDI numbers with fractions. Quarter tones imply Z24, even if they are all steps of Z8 too.
pub(super) fn read_pitches(numbers: &[f64], modulus: Modulus, period: Period) -> Reading {
    let pitch = |number: &f64| Pitch { text: number.to_string(), cents: 100.0 * (number - MIDDLE_C) };
    let pitches: Vec<_> = numbers.iter().map(pitch).collect();
    let fits = |n: &usize| are_steps(&pitches, *n, period);
    // One or two pitches fit some division by chance.
    let any_division = 1..=if pitches.len() > 2 { FINEST_IMPLIED } else { 0 };
    let implied = match modulus {
        Modulus::Default(n) => [1, 2, 3, 4, 6]
            .into_iter()
            .map(|times| times * n)
            .filter(|&n| n <= MODULUS)
            .chain(any_division)
            .find(fits),
        _ => None,
    };
    rounded(&pitches, implied.unwrap_or(modulus.n()), period, "pitches")
}

/// `0,0 386,3 702,0` with dots for its commas. `None` unless each word is a number with at most one comma, and
/// one with a comma is too great for a note.
pub(super) fn with_decimal_points(text: &str) -> Option<String> {
    let words: Vec<_> = text.split([' ', ';', '\t']).filter(|word| !word.is_empty()).collect();
    let is_number = |word: &&str| word.splitn(2, ',').all(is_digits);
    let is_great = |word: &&str| {
        word.contains(',') && cents(&word.replace(',', ".")).is_some_and(|cents| cents > GREATEST_NOTE)
    };
    (words.len() > 1 && words.iter().all(is_number) && words.iter().any(is_great))
        .then(|| text.replace(',', "."))
}
