//! Scala's .scl files: a description, a count, and that many pitches of which the last is the period.

use super::reading::{Modulus, Readings};
use super::tuning::{Pitch, rounded};
use crate::error::{Error, ErrorKind, Result, quoted, refuse};
use crate::limits::{MODULUS, check_text};
use crate::text::file::lines;
use crate::text::period::{EXACT_CENTS, Period, cents};
use crate::text::tokens::plain;

/// A just scale of another period is given the coarsest division, up to this one, whose steps are this near.
const FINEST: usize = 72;
const NEAR_CENTS: f64 = 15.0;

/// Whether the text opens with a Scala comment, as nearly all such files do.
pub(crate) fn is_marked(text: &str) -> bool {
    text.trim_start().starts_with('!')
}

/// A value with a dot is in cents; any other is a ratio. What follows it is a label.
fn pitch(line: &str) -> Option<Pitch> {
    let line: String = line.split('!').next()?.chars().map(plain).collect();
    let line = line.split('/').map(str::trim).collect::<Vec<_>>().join("/");
    let value = line.split(' ').next()?;
    if !value.contains('.') {
        return Pitch::ratio(value);
    }
    let cents = cents(value).or_else(|| value.parse().ok().filter(|cents: &f64| cents.abs() < 1e9))?;
    Some(Pitch { text: value.into(), cents })
}

pub(crate) fn read(text: &str, modulus: Modulus) -> Result<Readings> {
    check_text(text)?;
    let text = if is_marked(text) { text.trim_start() } else { text };
    let content = lines(text).filter(|(_, line)| !line.trim_start().starts_with('!'));
    // The description may be blank, so blank lines are dropped only after it.
    let mut content = content.skip(1).filter(|(_, line)| !line.trim().is_empty());
    let Some((number, line)) = content.next() else {
        refuse!(BadText, "the Scala file ends before its count of pitches")
    };
    let Some(count) =
        line.split([' ', '\t', '!']).find(|word| !word.is_empty()).and_then(|word| word.parse().ok())
    else {
        refuse!(BadText, "line {number}: {} is not a count of pitches", quoted(line.trim()));
    };
    let read_line = |(number, line): (usize, &str)| {
        let problem = "is neither cents (with a dot) nor a positive ratio";
        pitch(line).ok_or_else(|| {
            Error::new(ErrorKind::BadText, format!("line {number}: {} {problem}", quoted(line.trim())))
                .at_line(number)
        })
    };
    let mut pitches = content.by_ref().take(count).map(read_line).collect::<Result<Vec<_>>>()?;
    let found = pitches.len() + content.map_while(|(_, line)| pitch(line)).count();
    if found != count {
        refuse!(BadText, "line {number} announces {count} pitches, but the file has {found}");
    }
    let period = pitches.pop().map_or(Ok(Period::OCTAVE), |last| period(&last))?;
    pitches.insert(0, Pitch { text: "1/1".into(), cents: 0.0 });

    let in_division = |n: usize| rounded(&pitches, n, period, "Scala scale");
    if let Some((root, n)) = own_header(text)
        .filter(|&(_, n)| modulus.implied(n, "").is_ok() && fits(&pitches, n, period, EXACT_CENTS))
    {
        let mut moved = in_division(n);
        moved.set = moved.set.transpose(root % n);
        return Ok(Readings::new(moved, [in_division(n)]));
    }
    Ok(Readings::new(in_division(division(&pitches, period, modulus)), [in_division(modulus.n())]))
}

fn period(last: &Pitch) -> Result<Period> {
    if last.cents < 1.0 {
        refuse!(BadText, "the last pitch is the period, which must lie above the unison");
    }
    let as_ratio =
        last.text.parse().ok().filter(|ratio: &Period| (ratio.cents() - last.cents).abs() < EXACT_CENTS);
    as_ratio.map_or_else(|| Period::of_cents(last.cents), Ok)
}

fn fits(pitches: &[Pitch], n: usize, period: Period, tolerance: f64) -> bool {
    pitches.iter().all(|pitch| pitch.nearest(n, period).1.abs() <= tolerance)
}

/// The n that was given, unless it is only assumed and the pitches imply another.
fn division(pitches: &[Pitch], period: Period, modulus: Modulus) -> usize {
    let Modulus::Default(assumed) = modulus else { return modulus.n() };
    let first_within = |tolerance: f64, finest: usize| {
        let keeps_apart = |n: usize| tolerance <= EXACT_CENTS || n >= pitches.len();
        [assumed]
            .into_iter()
            .chain(1..=finest)
            .find(|&n| keeps_apart(n) && fits(pitches, n, period, tolerance))
    };
    let are_cents = pitches[1..].iter().all(|pitch| pitch.text.contains('.'));
    let is_far_from_the_octave = (period.cents() - 1200.0).abs() > 2.0 * NEAR_CENTS;
    let exact = are_cents.then(|| first_within(EXACT_CENTS, MODULUS)).flatten();
    exact.or_else(|| first_within(NEAR_CENTS, FINEST).filter(|_| is_far_from_the_octave)).unwrap_or(assumed)
}

/// The lowest note and the n that a file of Orbitone's own states, since Scala has no place for them.
fn own_header(text: &str) -> Option<(usize, usize)> {
    let (_, first) = lines(text).next()?;
    let root = first.trim().strip_prefix("! Orbitone scale from pitch class ")?.parse().ok()?;
    let (before, _) = text.split_once(" equal divisions of ")?;
    Some((root, before.rsplit(' ').next()?.parse().ok()?))
}
