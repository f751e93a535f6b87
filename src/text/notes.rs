//! Note names in any equal division, by its chain of best fifths, with C as 0.

use super::tokens::{Token, is_digits};
use super::{Modulus, Reading, Readings};
use crate::error::{Result, refuse};
use crate::sets::PcSet;

/// The letters along the chain of fifths, from one fifth below C.
const CHAIN: &str = "FCGDAEB";

/// A division whose best fifth makes a diatonic scale.
#[derive(Clone, Copy)]
struct Fifths {
    n: i64,
    fifth: i64,
}

impl Fifths {
    const TWELVE: Self = Self { n: 12, fifth: 7 };

    fn of(n: usize) -> Option<Self> {
        let fifths = Self { n: n as i64, fifth: (n as f64 * 1.5f64.log2()).round() as i64 };
        (fifths.sharp() > 0 && 3 * fifths.n > 5 * fifths.fifth).then_some(fifths)
    }

    fn sharp(self) -> i64 {
        7 * self.fifth - 4 * self.n
    }
}

/// A note as written.
#[derive(Clone, Copy)]
struct Note {
    /// Fifths above C of its letter.
    fifths: i64,
    half_sharps: i64,
    /// Single steps, written ^ and v.
    ups: i64,
    is_german: bool,
    /// A bare B, which is B flat in German.
    is_plain_b: bool,
}

/// Accidentals with their size in half sharps. A `d` stands for the reversed flat.
const ACCIDENTALS: [(&str, i64); 17] = [
    ("#", 2),
    ("♯", 2),
    ("b", -2),
    ("♭", -2),
    ("x", 4),
    ("𝄪", 4),
    ("𝄫", -4),
    ("♮", 0),
    ("is", 2),
    ("es", -2),
    ("ih", 1),
    ("eh", -1),
    ("+", 1),
    ("‡", 1),
    ("𝄲", 1),
    ("d", -1),
    ("𝄳", -1),
];

impl Note {
    fn parse(text: &str) -> Option<Self> {
        let name = text.trim_start_matches(['^', 'v']);
        let ups = text[..text.len() - name.len()].chars().map(|c| if c == '^' { 1 } else { -1 }).sum();
        let letter = name.chars().next()?;
        let fifths = CHAIN.find(if letter == 'h' { 'B' } else { letter.to_ascii_uppercase() })? as i64 - 1;
        let mut note = Self { fifths, half_sharps: 0, ups, is_german: letter == 'h', is_plain_b: false };
        let mut rest = &name[1..];
        if let (Some(after), 'a' | 'e') = (rest.strip_prefix('s'), letter) {
            (rest, note.half_sharps, note.is_german) = (after, -2, true);
        }
        while let Some((sign, size)) = ACCIDENTALS.iter().find(|(sign, _)| rest.starts_with(sign)) {
            note.half_sharps += size;
            note.is_german |= sign.ends_with('s');
            rest = &rest[sign.len()..];
        }
        note.is_plain_b = letter == 'b' && rest.len() + 1 == name.len();
        let is_octave = rest == "-1" || rest == "10" || (rest.len() == 1 && is_digits(rest));
        (rest.is_empty() || is_octave).then_some(note)
    }
}

pub(crate) fn is_note(token: &Token) -> bool {
    Note::parse(&token.text).is_some()
}

pub(crate) fn read(tokens: &[Token], modulus: Modulus) -> Result<Readings> {
    let tuning = match (Fifths::of(modulus.n()), modulus) {
        (Some(tuning), _) => tuning,
        (None, Modulus::Default(_)) => Fifths::TWELVE,
        (None, Modulus::Fixed(n)) => {
            refuse!(Unsupported, "Z{n} has no note names, because its fifths make no diatonic scale")
        }
    };
    let parse = |token: &Token| Note::parse(&token.text).ok_or_else(|| token.fault("is not a note name"));
    let notes = tokens.iter().map(parse).collect::<Result<Vec<_>>>()?;
    let spelled = |b_is_flat: bool| -> Result<Reading> {
        let pc = |(note, token): (&Note, &Token)| {
            let doubled = (note.half_sharps - 2 * i64::from(b_is_flat && note.is_plain_b)) * tuning.sharp();
            if doubled % 2 != 0 {
                let (n, twice) = (tuning.n, 2 * tuning.n);
                return Err(
                    token.fault(format!("is a quarter tone, between two steps of Z{n}; try n = {twice}"))
                );
            }
            Ok((note.fifths * tuning.fifth + doubled / 2 + note.ups).rem_euclid(tuning.n) as usize)
        };
        let pcs = notes.iter().zip(tokens).map(pc).collect::<Result<Vec<_>>>()?;
        let read_as = if b_is_flat { "German note names (B is B flat)" } else { "note names" };
        let mut reading = Reading::new(PcSet::reduced(tuning.n as usize, pcs), read_as);
        if tuning.n != 12 {
            reading.remarks.push(format!("a fifth is {} steps and a sharp {}", tuning.fifth, tuning.sharp()));
        }
        Ok(reading)
    };
    // Only an H shows that B is flat: Dutch has fis too, and its B is natural.
    let has_h = tokens.iter().any(|token| token.text.starts_with('h'));
    let is_in_doubt = notes.iter().any(|note| note.is_german) && notes.iter().any(|note| note.is_plain_b);
    let other = is_in_doubt.then(|| spelled(!has_h)).transpose()?;
    Ok(Readings::new(spelled(has_h && is_in_doubt)?, other))
}

/// The notes in their order. An H makes B flat.
pub(crate) fn sequence(tokens: &[Token], modulus: Modulus) -> Result<Vec<usize>> {
    let has_h = tokens.iter().any(|token| token.text.starts_with('h'));
    let pc = |token: &Token| {
        let mut token = token.clone();
        if has_h && Note::parse(&token.text).is_some_and(|note| note.is_plain_b) {
            token.text = "bb".into();
        }
        Ok(read(&[token], modulus)?.likeliest.set.pcs()[0])
    };
    tokens.iter().map(pc).collect()
}

/// The plainest name of a pitch class: by the chain of fifths, with up to three ups or downs.
/// Where that fails, the nearest name of Z₁₂ and the distance from it in cents.
pub(crate) fn name(n: usize, pc: usize) -> String {
    let spellings = |tuning: Fifths| {
        (-6i64..=12).map(move |fifths| {
            let ups = (pc as i64 - fifths * tuning.fifth + tuning.n / 2).rem_euclid(tuning.n) - tuning.n / 2;
            // The plainest notes lie in the middle of the chain, which in Z₁₂ runs from A♭ to C♯.
            ((ups.abs(), (4 * fifths - 7).abs()), fifths, ups)
        })
    };
    let Some((_, fifths, ups)) =
        Fifths::of(n).and_then(|tuning| spellings(tuning).min()).filter(|best| best.2.abs() <= 3)
    else {
        let cents = (1200.0 * pc as f64 / n as f64).round() as i64;
        let semitones = (cents + 49) / 100;
        let (nearest, off) = (name(12, semitones as usize % 12), cents - 100 * semitones);
        return if off == 0 { nearest } else { format!("{nearest}{off:+}") };
    };
    let letter = &CHAIN[(fifths + 1).rem_euclid(7) as usize..][..1];
    let accidental = ["♭", "", "♯"][((fifths + 8) / 7) as usize];
    format!("{}{letter}{accidental}", (if ups > 0 { "^" } else { "v" }).repeat(ups.unsigned_abs() as usize))
}
