//! Pitches given by their size: steps of a division, MIDI numbers, ratios and cents.

use num_integer::{gcd, lcm};

use super::reading::{Modulus, Reading, Readings};
use crate::error::Result;
use crate::limits::MODULUS;
use crate::numbers::joined;
use crate::sets::PcSet;
use crate::text::tokens::{Token, is_digits};

/// The step of Zₙ at `steps / of` of an octave, if it is exactly one.
fn exact_step(token: &Token, steps: usize, of: usize, n: usize) -> Result<usize> {
    if !(steps * n).is_multiple_of(of) {
        let finer = lcm(n, of / gcd(steps, of));
        return Err(token.fault(format!("falls between two steps of Z{n}; try n = {finer}")));
    }
    Ok(steps * n / of)
}

/// `0\31 10\31 18\31`, or with another `slash`. A bare integer counts steps of the result.
pub(super) fn read_divisions(tokens: &[Token], slash: char, modulus: Modulus) -> Result<Reading> {
    let mut n = 1;
    let mut fractions = Vec::new();
    for token in tokens {
        let parts = token.split(slash);
        // A division that cannot be read counts as 0, which makes n 0 and so is refused below.
        let division = match &parts[1..] {
            [] => None,
            [of] => of.text.parse().ok().filter(|of| (1..=MODULUS).contains(of)).or(Some(0)),
            _ => Some(0),
        };
        n = lcm(n, division.unwrap_or(1));
        if !(1..=MODULUS).contains(&n) {
            return Err(
                token.fault(format!("needs a division of the octave from 1 to the limit of {MODULUS}"))
            );
        }
        fractions.push((token, parts[0].clone(), division));
    }
    if let Modulus::Fixed(fixed) = modulus {
        n = fixed;
    }
    let step = |(token, steps, division): (&Token, Token, Option<usize>)| {
        let of = division.unwrap_or(n);
        let steps = steps.residue(of).ok_or_else(|| token.fault("is not a whole number of steps"))?;
        exact_step(token, steps, of, n)
    };
    let pcs = fractions.into_iter().map(step).collect::<Result<Vec<_>>>()?;
    Ok(Reading::new(PcSet::reduced(n, pcs), "steps of an equal division"))
}

/// MIDI note numbers, with up to two decimals for the notes between the keys.
pub(super) fn read_midi(tokens: &[Token], modulus: Modulus) -> Result<Reading> {
    let n = match modulus {
        Modulus::Default(n) if !n.is_multiple_of(12) => 12,
        _ => modulus.n(),
    };
    let step = |token: &Token| {
        let (key, fraction) = token.text.split_once('.').unwrap_or((&token.text, "0"));
        let is_number = is_digits(key) && is_digits(fraction) && fraction.len() <= 2;
        match format!("{key}{fraction:0<2}").parse::<usize>() {
            Ok(cents) if is_number && cents <= 12_700 => exact_step(token, cents % 1200, 1200, n),
            _ => Err(token.fault("is not a MIDI note number from 0 to 127")),
        }
    };
    Ok(Reading::new(PcSet::reduced(n, tokens.iter().map(step).collect::<Result<Vec<_>>>()?), "MIDI notes"))
}

/// A pitch above the unison, and how it was written.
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

    /// The nearest of `n` equal steps of `period` cents, and how far above it the pitch lies.
    pub(super) fn nearest(&self, n: usize, period: f64) -> (usize, f64) {
        let step = period / n as f64;
        let steps = (self.cents / step).round();
        (steps.rem_euclid(n as f64) as usize, self.cents - steps * step)
    }
}

/// Less than the rounding of cents written to three decimals.
pub(super) const EXACT_CENTS: f64 = 0.001;

/// The set of the steps nearest to the pitches, with a remark on all that this changes.
pub(super) fn rounded(pitches: &[Pitch], n: usize, period: f64, read_as: &'static str) -> Reading {
    let nearest: Vec<_> = pitches.iter().map(|pitch| pitch.nearest(n, period)).collect();
    let mut reading = Reading::new(PcSet::reduced(n, nearest.iter().map(|&(step, _)| step)), read_as);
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

/// `1/1 5/4 3/2`. With one denominator throughout, a backslash may have been meant.
pub(super) fn read_ratios(tokens: &[Token], modulus: Modulus) -> Result<Readings> {
    let ratio = |token: &Token| {
        let problem =
            "is not a ratio of positive whole numbers; steps of a division take a backslash, as in 10\\31";
        Pitch::ratio(&token.text).ok_or_else(|| token.fault(problem))
    };
    let pitches = tokens.iter().map(ratio).collect::<Result<Vec<_>>>()?;
    let are_steps = pitches.iter().all(|pitch| pitch.cents < 0.0);
    let other = are_steps.then(|| read_divisions(tokens, '/', modulus).ok()).flatten();
    Ok(Readings::new(rounded(&pitches, modulus.n(), 1200.0, "ratios"), other))
}
