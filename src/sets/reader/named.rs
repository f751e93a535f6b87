//! Sets by name: `major triad`, `F# minor`, `Bb harmonic minor`, `Dorian mode on D`, `son clave`.

use std::sync::LazyLock;

use super::reading::{Modulus, Reading, Readings};
use super::symbol;
use crate::error::Result;
use crate::sets::PcSet;
use crate::sets::rhythms::{OTHER_RHYTHMS, RHYTHMS, strokes};
use crate::sets::vocabulary::{NAMES, OTHER_NAMES, degrees};
use crate::sorting::Order;
use crate::text::degree::Degree;
use crate::text::notes;
use crate::text::suggestions::{self, Known, key};
use crate::text::tokens::Token;

/// Words that say what sort of thing a name is. They may be left out.
const CHORDS: [&str; 2] = ["triad", "chord"];
const SCALES: [&str; 3] = ["scale", "mode", "collection"];

fn all() -> impl Iterator<Item = &'static (&'static str, &'static str)> {
    NAMES.iter().chain(OTHER_NAMES)
}

fn is_interval(spelling: &str) -> bool {
    spelling.matches(' ').count() == 1
}

/// A name's words without the one for its sort, and whether that one says that it is a scale.
fn stem(name: &str) -> (String, Option<bool>) {
    let name = key(name)
        .replace("7th", "seventh")
        .replace("9th", "ninth")
        .replace("6th", "sixth")
        .replace("messiaens", "messiaen");
    let mut words: Vec<_> = name.split(' ').filter(|word| *word != "the").collect();
    let sort = words.pop_if(|last| CHORDS.contains(last) || SCALES.contains(last));
    (words.concat(), sort.map(|sort| SCALES.contains(&sort)))
}

/// The ways to part a text into a root and a name. The root stands first, or last after "on" or "in".
fn partings(text: &str) -> Vec<(String, &str)> {
    let text = text.trim();
    let whole_note = |word: &str| notes::respelled(word).filter(notes::is_note).map(|note| note.text);
    let mut partings = vec![("c".to_owned(), text)];
    for (space, _) in text.match_indices(' ').take(2) {
        partings.extend(whole_note(&text[..space]).map(|root| (root, &text[space..])));
    }
    partings.extend(symbol::note(text));
    for joint in [" on ", " in ", " from "] {
        partings.extend(text.rsplit_once(joint).and_then(|(name, root)| Some((whole_note(root)?, name))));
    }
    partings
}

/// The set of these degrees above a root.
pub(super) fn set_on(root: &str, degrees: impl IntoIterator<Item = Degree>, n: usize) -> Result<PcSet> {
    let root = notes::sequence(&[Token::of(root)], n)?[0];
    let pcs = degrees.into_iter().map(|degree| Ok(root + notes::steps_of(degree, n)?));
    Ok(PcSet::reduced(n, pcs.collect::<Result<Vec<_>>>()?))
}

fn read_rhythm(text: &str, modulus: Modulus) -> Option<Result<Readings>> {
    static KEYS: LazyLock<Vec<String>> =
        LazyLock::new(|| RHYTHMS.iter().chain(OTHER_RHYTHMS).map(|(name, _)| key(name)).collect());
    let typed = key(text);
    let typed = typed.trim_start_matches("the ").trim_end_matches(" rhythm");
    let ((name, pattern), _) =
        RHYTHMS.iter().chain(OTHER_RHYTHMS).zip(&*KEYS).find(|(_, key)| *key == typed)?;
    let mut reading = Reading::new(strokes(pattern), &format!("the rhythm {name}"));
    reading.is_rhythm = true;
    Some(
        modulus
            .implied(pattern.len(), &format!("{name} has {} beats", pattern.len()))
            .map(|_| reading.into()),
    )
}

/// `None` if the text is no known name. Where it fits a chord and a scale, as "C major" does, the chord is first.
pub(super) fn read(text: &str, modulus: Modulus) -> Option<Result<Readings>> {
    static STEMS: LazyLock<Vec<(String, Option<bool>)>> =
        LazyLock::new(|| all().map(|(name, _)| stem(name)).collect());
    if let Some(rhythm) = read_rhythm(text, modulus) {
        return Some(rhythm);
    }
    let n = modulus.with_names();
    let found = partings(text).into_iter().find_map(|(root, name)| {
        let (words, is_scale) = stem(name);
        let fits = |(own, sort): &(String, Option<bool>)| {
            *own == words && (is_scale.is_none() || sort.is_none() || *sort == is_scale)
        };
        let mut names: Vec<_> = all().zip(&*STEMS).filter(|(_, stem)| fits(stem)).collect();
        // The whole-tone scale is not the whole tone.
        if is_scale.is_some() && names.iter().any(|(_, (_, sort))| *sort == is_scale) {
            names.retain(|(_, (_, sort))| *sort == is_scale);
        }
        // "C whole tone" is that scale too, where a report's "whole tone on C" is the interval.
        if !text.contains(" on ") {
            names.order_by_key(|((_, spelling), _)| is_interval(spelling));
        }
        let names: Vec<_> = names.into_iter().map(|(entry, _)| entry).collect();
        (!names.is_empty()).then_some((root, names))
    });
    let (root, names) = found?;
    let reading = |(name, spelling): &&(&str, &str)| {
        Ok(Reading::by_fifths(set_on(&root, degrees(spelling), n)?, &format!("the {name}")))
    };
    Some(
        names
            .iter()
            .map(reading)
            .collect::<Result<Vec<_>>>()
            .map(|mut readings| Readings::new(readings.remove(0), readings)),
    )
}

static LARGER_NAMES: LazyLock<Vec<Known>> = LazyLock::new(|| {
    all().filter(|(_, spelling)| !is_interval(spelling)).map(|(name, _)| Known::new(name)).collect()
});
static INTERVAL_NAMES: LazyLock<Vec<Known>> = LazyLock::new(|| {
    all().filter(|(_, spelling)| is_interval(spelling)).map(|(name, _)| Known::new(name)).collect()
});
static RHYTHM_NAMES: LazyLock<Vec<Known>> =
    LazyLock::new(|| RHYTHMS.iter().map(|(name, _)| Known::new(name)).collect());

/// Names that begin as the text does or, failing those, that it nearly spells. Each keeps the text's root.
pub(super) fn suggest(text: &str) -> Vec<String> {
    let text = text.trim_start();
    let rooted = text
        .split_once(' ')
        .filter(|(root, _)| notes::respelled(root).is_some_and(|root| notes::is_note(&root)));
    let (root, typed) = rooted.map_or((String::new(), text), |(root, name)| (format!("{root} "), name));
    let rhythms = RHYTHM_NAMES.iter().filter(|_| root.is_empty());
    // Few people look for an interval, so those come last.
    suggestions::among(typed, LARGER_NAMES.iter().chain(rhythms).chain(INTERVAL_NAMES.iter()))
        .into_iter()
        .map(|name| format!("{root}{name}"))
        .collect()
}
