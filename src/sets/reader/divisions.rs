//! Pitches that are exact steps of an equal division: `10\31`, `7\13<3>` and MIDI note numbers.

use num_integer::{gcd, lcm};

use super::reading::{Modulus, Reading};
use crate::error::Result;
use crate::limits::MODULUS;
use crate::sets::PcSet;
use crate::text::period::Period;
use crate::text::tokens::{Token, Words, is_digits};

/// The step of Zₙ at `steps / of` of an octave, if it is exactly one.
fn exact_step(token: &Token, steps: usize, of: usize, n: usize) -> Result<usize> {
    if !(steps * n).is_multiple_of(of) {
        let finer = lcm(n, of / gcd(steps, of));
        return Err(token.fault(format!("falls between two steps of Z{n}; try n = {finer}")));
    }
    Ok(steps * n / of)
}

/// `7\13<3>` as `7\13ed3`, which is as long and has no brackets.
fn with_periods_spelled(text: &str) -> String {
    let mut spelled = String::new();
    let mut is_in_period = false;
    for c in text.chars() {
        match c {
            '<' if spelled.ends_with(|c: char| c.is_ascii_digit()) => {
                spelled += "ed";
                is_in_period = true;
            }
            '>' if is_in_period => is_in_period = false,
            _ => spelled.push(c),
        }
    }
    spelled
}

/// `0\31 10\31 18\31`, `7\13<3>` or `4\13edt`.
pub(super) fn read(text: &str, modulus: Modulus) -> Result<Reading> {
    read_fractions(&Words::of(&with_periods_spelled(text)).and_then(Words::unprefixed)?, '\\', modulus)
}

/// So many steps of so many, of some period. A bare integer has neither, and counts steps of the result.
struct Fraction<'a> {
    token: &'a Token,
    steps: Token,
    of: Option<usize>,
    period: Option<Period>,
}

fn bad_division(token: &Token) -> crate::Error {
    token.fault(format!("needs a division from 1 to the limit of {MODULUS}, as in 10\\31 or 7\\13<3>"))
}

fn fraction(token: &Token, slash: char) -> Result<Fraction<'_>> {
    let steps = token.split(slash).remove(0);
    let Some((_, division)) = token.text.split_once(slash) else {
        return Ok(Fraction { token, steps, of: None, period: None });
    };
    let (of, period) = match division.split_once("ed") {
        Some((of, period)) => (of, Some(Period::after_ed(period).ok_or_else(|| bad_division(token))?)),
        None => (division, None),
    };
    let of = of.parse().ok().filter(|of| (1..=MODULUS).contains(of)).ok_or_else(|| bad_division(token))?;
    Ok(Fraction { token, steps, of: Some(of), period })
}

pub(super) fn read_fractions(tokens: &[Token], slash: char, modulus: Modulus) -> Result<Reading> {
    let fractions = tokens.iter().map(|token| fraction(token, slash)).collect::<Result<Vec<_>>>()?;
    let period = fractions.iter().find_map(|fraction| fraction.period);
    let mut n = 1;
    for Fraction { token, steps, of, period: own } in &fractions {
        n = lcm(n, of.unwrap_or(1));
        if n > MODULUS {
            return Err(bad_division(token));
        }
        if of.is_some()
            && steps.text != "0"
            && !own.unwrap_or_default().agrees_with(period.unwrap_or_default())
        {
            return Err(token.fault(
                "divides another period than its neighbours; give each the same, as in 4\\13<3> 7\\13<3>",
            ));
        }
    }
    if let Modulus::Fixed(fixed) = modulus {
        n = fixed;
    }
    let step = |Fraction { token, steps, of, .. }: &Fraction| {
        let of = of.unwrap_or(n);
        let steps = steps.residue(of).ok_or_else(|| token.fault("is not a whole number of steps"))?;
        exact_step(token, steps, of, n)
    };
    let pcs = fractions.iter().map(step).collect::<Result<Vec<_>>>()?;
    let reading = Reading::new(PcSet::reduced(n, pcs), "steps of an equal division");
    Ok(period.into_iter().fold(reading, Reading::in_period))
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
    let set = PcSet::reduced(n, tokens.iter().map(step).collect::<Result<Vec<_>>>()?);
    Ok(Reading::new(set, "MIDI notes").in_period(Period::OCTAVE))
}
