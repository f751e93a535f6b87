//! Note names in any equal division, by its chain of best fifths, with C as 0.

use std::fmt;

use super::degree::Degree;
use super::spellings::Context;
use super::tokens::{Token, Words, is_digits};
use crate::error::{Result, refuse};

/// The letters along the chain of fifths, from one fifth below C.
const CHAIN: &str = "FCGDAEB";

/// A division whose best fifth makes a diatonic scale.
#[derive(Clone, Copy)]
pub(crate) struct Fifths {
    n: i64,
    fifth: i64,
}

/// A name of a note, whatever the tuning.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Name {
    /// Its place on the chain, from C: B♭ is −2.
    pub fifths: i64,
    /// Single steps, written ^ and v.
    pub ups: i64,
}

impl Name {
    /// From 0 for C to 6 for B.
    pub(crate) fn letter(self) -> usize {
        (4 * self.fifths).rem_euclid(7) as usize
    }

    /// Negative for flats.
    pub(crate) fn sharps(self) -> i64 {
        (self.fifths + 1).div_euclid(7)
    }
}

/// Writes `vB♭`.
impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let signs = |count: i64, up: &str, down: &str| {
            if count > 0 { up } else { down }.repeat(count.unsigned_abs() as usize)
        };
        let letter = &"CDEFGAB"[self.letter()..][..1];
        write!(f, "{}{letter}{}", signs(self.ups, "^", "v"), signs(self.sharps(), "♯", "♭"))
    }
}

impl Fifths {
    pub(crate) const TWELVE: Self = Self { n: 12, fifth: 7 };

    pub(crate) fn pc(self, name: Name) -> usize {
        (name.fifths * self.fifth + name.ups).rem_euclid(self.n) as usize
    }

    /// The name of a pitch class from a place on the chain, with as few ups or downs as reach it.
    pub(crate) fn name_on(self, fifths: i64, pc: usize) -> Name {
        Name { fifths, ups: (pc as i64 - fifths * self.fifth + self.n / 2).rem_euclid(self.n) - self.n / 2 }
    }

    /// `None` unless both the sharp and the diatonic semitone, 3 octaves less 5 fifths, rise.
    pub(crate) fn of(n: usize) -> Option<Self> {
        let fifths = Self { n: n as i64, fifth: (n as f64 * 1.5f64.log2()).round() as i64 };
        (fifths.sharp() > 0 && 3 * fifths.n > 5 * fifths.fifth).then_some(fifths)
    }

    fn required(n: usize) -> Result<Self> {
        match Self::of(n) {
            Some(fifths) => Ok(fifths),
            None => refuse!(Unsupported, "Z{n} has no note names, because its fifths make no diatonic scale"),
        }
    }

    /// The steps from C to C♯: seven fifths up and four octaves down.
    pub(crate) fn sharp(self) -> i64 {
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
        // German shortens Aes and Ees to As and Es.
        if matches!(letter, 'a' | 'e')
            && let Some(after) = rest.strip_prefix('s')
        {
            rest = after;
            note.half_sharps = -2;
            note.is_german = true;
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

/// The notes of a word: one, or the two spellings of `C#/Db`.
fn spellings(token: &Token, context: Context) -> Option<Vec<Note>> {
    let note = |name: &str| Note::parse(&context.respelled(name));
    let notes: Vec<_> = token.text.split('/').map(note).collect::<Option<_>>()?;
    let semitones = |note: &Note| (14 * note.fifths + note.half_sharps).rem_euclid(24);
    match &notes[..] {
        [_] => Some(notes),
        [first, second] if semitones(first) == semitones(second) => Some(notes),
        _ => None,
    }
}

pub(crate) fn is_note(token: &Token) -> bool {
    token.text.len() < 30 && spellings(token, Context::default()).is_some()
}

/// One word as a letter with signs, if it is a note: `b flat` and `te` are both B♭.
pub(crate) fn respelled(word: &str) -> Option<Token> {
    let token = Token::of(&word.replace(' ', ""));
    is_note(&token).then(|| Token::of(&Context::default().respelled(&token.text)))
}

/// The size of a degree above the first, within the octave.
pub(crate) fn steps_of(degree: Degree, n: usize) -> Result<usize> {
    let tuning = Fifths::required(n)?;
    Ok((degree.fifths() * tuning.fifth).rem_euclid(tuning.n) as usize)
}

/// Whether Zₙ has note names.
pub(crate) fn exist_in(n: usize) -> bool {
    Fifths::of(n).is_some()
}

/// The sizes on which the names of Zₙ rest, unless they are the usual ones.
pub(crate) fn remark(n: usize) -> Option<String> {
    let tuning = Fifths::of(n).filter(|_| n != 12)?;
    Some(format!("a fifth is {} steps and a sharp {}", tuning.fifth, tuning.sharp()))
}

/// Only an H shows that B is flat: Dutch has fis too, and its B is natural.
pub(crate) fn has_h(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.text.starts_with('h'))
}

/// Whether there is a bare B among names that may be German.
pub(crate) fn is_b_in_doubt(tokens: &[Token]) -> bool {
    let context = Context::of(tokens);
    let notes = || tokens.iter().filter_map(|token| spellings(token, context)).flatten();
    notes().any(|note| note.is_german) && notes().any(|note| note.is_plain_b)
}

/// The pitch class of each name, in their order.
pub(crate) fn pitch_classes(tokens: &[Token], n: usize, b_is_flat: bool) -> Result<Vec<usize>> {
    let tuning = Fifths::required(n)?;
    let context = Context::of(tokens);
    let parse = |token: &Token| spellings(token, context).ok_or_else(|| token.fault("is not a note name"));
    let notes = tokens.iter().map(parse).collect::<Result<Vec<_>>>()?;
    let pc = |note: &Note, token: &Token| {
        let half_sharps = note.half_sharps - if b_is_flat && note.is_plain_b { 2 } else { 0 };
        let half_steps = half_sharps * tuning.sharp();
        if half_steps % 2 != 0 {
            return Err(
                token.fault(format!("is a quarter tone, between two steps of Z{n}; try n = {}", 2 * n))
            );
        }
        Ok((note.fifths * tuning.fifth + half_steps / 2 + note.ups).rem_euclid(tuning.n) as usize)
    };
    let agreed = |(spellings, token): (&Vec<Note>, &Token)| match &spellings[..] {
        [first, second] if pc(first, token)? != pc(second, token)? => {
            Err(token.fault(format!("names two different notes of Z{n}; give one, such as C#")))
        }
        _ => pc(&spellings[0], token),
    };
    notes.iter().zip(tokens).map(agreed).collect()
}

/// The same, where an H makes B flat.
pub(crate) fn sequence(tokens: &[Token], n: usize) -> Result<Vec<usize>> {
    pitch_classes(tokens, n, has_h(tokens))
}

/// The plainest name of a pitch class: by the chain of fifths, with up to three ups or downs.
/// Where that fails, the nearest name of Z₁₂ and the distance from it in cents.
pub fn name(n: usize, pc: usize) -> String {
    let n = n.max(1);
    // The plainest notes lie in the middle of the chain, which in Z₁₂ runs from A♭ to C♯.
    let plainest = |tuning: Fifths| {
        let names = (-6..=12).map(|fifths| tuning.name_on(fifths, pc));
        names.min_by_key(|name| (name.ups.abs(), (4 * name.fifths - 7).abs()))
    };
    let Some(plainest) = Fifths::of(n).and_then(plainest).filter(|best| best.ups.abs() <= 3) else {
        let cents = (1200.0 * pc as f64 / n as f64).round() as i64;
        let semitones = (cents + 49) / 100;
        let nearest = name(12, semitones as usize % 12);
        let off = cents - 100 * semitones;
        return if off == 0 { nearest } else { format!("{nearest}{off:+}") };
    };
    plainest.to_string()
}

/// The names in a text, as far as a staff can show them. Of a chord symbol that is its root.
pub(crate) fn names_in(text: &str, n: usize) -> Vec<Name> {
    let tokens = Words::flat(text).map(|words| words.tokens).unwrap_or_default();
    let context = Context::of(&tokens);
    let name = |token: &Token| {
        let root = |length: usize| {
            Note::parse(token.text.get(..length)?).filter(|_| token.typed().starts_with(char::is_uppercase))
        };
        let note = spellings(token, context)
            .map(|notes| notes[0])
            .or_else(|| [4, 2, 1].into_iter().find_map(root))?;
        let ups = note.ups + note.half_sharps % 2 * Fifths::of(n)?.sharp() / 2;
        let name = Name { fifths: note.fifths + 7 * (note.half_sharps / 2), ups };
        (name.sharps().abs() <= 2 && ups.abs() <= 3).then_some(name)
    };
    tokens.iter().take(n).filter_map(name).collect()
}
