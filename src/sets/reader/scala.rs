//! Scala's .scl files: a description, a count, and that many pitches of which the last is the period.

use super::reading::{Modulus, Readings};
use super::tuning::{EXACT_CENTS, Pitch, rounded};
use crate::error::{Error, ErrorKind, Result, quoted, refuse};
use crate::limits::{MODULUS, check_text};
use crate::text::file::lines;
use crate::text::tokens::plain;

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
    let cents = value.trim_end_matches(['c', '¢']).parse().ok().filter(|cents: &f64| cents.abs() < 1e9)?;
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
    let period = pitches.pop().map_or(1200.0, |period| period.cents);
    if period < 1.0 {
        refuse!(BadText, "the last pitch is the period, which must lie above the unison");
    }
    let are_cents = pitches.iter().all(|pitch| pitch.text.contains('.'));
    pitches.insert(0, Pitch { text: "1/1".into(), cents: 0.0 });

    let in_division = |n: usize| {
        let mut reading = rounded(&pitches, n, period, "Scala scale");
        if (period - 1200.0).abs() > EXACT_CENTS {
            reading.remarks.push(format!(
                "the {n} steps divide the period of {period:.2}¢, but will sound as an octave"
            ));
        }
        reading
    };
    let fits = |n: &usize| pitches.iter().all(|pitch| pitch.nearest(*n, period).1.abs() <= EXACT_CENTS);
    let exact = match modulus {
        Modulus::Default(n) if are_cents && !fits(&n) => (1..=MODULUS).find(fits),
        _ => None,
    };
    Ok(Readings::new(in_division(exact.unwrap_or(modulus.n())), [in_division(modulus.n())]))
}
