//! Chord symbols, by their grammar: a root, a quality, an extension, alterations and a bass.
//!
//! `F#m7b5/A` is the root F♯, the quality minor, the extension 7, the alteration ♭5 and the bass A. An extension
//! brings the odd degrees below it, except that a 13th over a major third leaves out the 11th, as players do.
//! Letter case matters only to tell M from m.

use crate::text::degree::Degree;

/// A chord as it is spelled. The root and the bass are note names in lower case.
#[derive(Debug, PartialEq)]
pub(super) struct Symbol {
    pub root: String,
    pub degrees: Vec<Degree>,
    pub bass: Option<String>,
}

const MAJOR: &[&str] = &["major", "maj", "Δ", "∆", "△", "^", "ma", "M", "j"];
const MINOR: &[&str] = &["minor", "min", "mi", "m", "-", "−", "–"];
const DIMINISHED: &[&str] = &["diminished", "dim", "°", "º", "o"];
const HALF_DIMINISHED: &[&str] = &["halfdim", "hdim", "ø", "Ø", "∅", "h"];
const AUGMENTED: &[&str] = &["augmented", "aug", "+"];
const FLAT: &[&str] = &["b", "♭", "-", "−", "–"];
const SHARP: &[&str] = &["#", "♯", "+"];

/// What is left of the symbol.
#[derive(Clone, Copy)]
struct Rest<'a>(&'a str);

impl<'a> Rest<'a> {
    /// Takes the first of these words that comes next, after any punctuation. Longer ones may be in any case.
    fn take(&mut self, words: &[&'static str]) -> Option<&'static str> {
        let rest = self.0.trim_start_matches([' ', '(', ')', '[', ']', ',', ':']);
        let begins = |word: &str| {
            let start = rest.get(..word.len());
            // "madd9" is m and add, not ma and dd.
            let is_cut_short =
                word == "ma" && rest.get(2..).is_some_and(|after| after.starts_with(char::is_alphabetic));
            !is_cut_short
                && start
                    .is_some_and(|start| start == word || word.len() > 1 && start.eq_ignore_ascii_case(word))
        };
        let word = words.iter().find(|word| begins(word))?;
        self.0 = &rest[word.len()..];
        Some(word)
    }

    fn has(&mut self, words: &[&'static str]) -> bool {
        self.take(words).is_some()
    }

    fn number(&mut self) -> Option<u8> {
        self.take(&["13", "11", "9", "7", "6", "5", "4", "3", "2", "1"])?.parse().ok()
    }

    /// `b9`, `+5` or `11`. Nothing is taken unless all of it is there.
    fn degree(&mut self) -> Option<Degree> {
        let mut rest = *self;
        let flats = std::iter::from_fn(|| rest.take(FLAT)).take(2).count() as i8;
        let sharps = i8::from(flats == 0 && rest.has(SHARP));
        let number = rest.number()?;
        *self = rest;
        Some(Degree::new(number, sharps - flats))
    }

    fn is_empty(self) -> bool {
        self.0.chars().all(|c| " )]".contains(c))
    }
}

/// A letter with its accidentals, and what follows it.
pub(super) fn note(text: &str) -> Option<(String, &str)> {
    let letter = text.chars().next().filter(|c| "abcdefgh".contains(c.to_ascii_lowercase()))?;
    let rest = text[1..].trim_start_matches(['#', '♯', 'b', '♭', '𝄪', '𝄫', '♮']);
    Some((format!("{}{}", letter.to_ascii_lowercase(), &text[1..text.len() - rest.len()]), rest))
}

#[derive(Default)]
struct Chord {
    degrees: Vec<Degree>,
    has_major_seventh: bool,
    is_diminished: bool,
}

impl Chord {
    fn remove(&mut self, number: u8) {
        self.degrees.retain(|degree| degree.number != number);
    }

    /// An altered degree takes the place of the plain one, and may stand beside another: ♭9 and ♯9.
    fn add(&mut self, degree: Degree) {
        self.degrees.retain(|own| *own != Degree::new(degree.number, 0));
        self.degrees.push(degree);
    }

    fn has(&self, number: u8) -> bool {
        self.degrees.iter().any(|degree| degree.number == number)
    }

    fn extend_to(&mut self, top: u8) {
        let flats = if self.has_major_seventh { 0 } else { 1 + i8::from(self.is_diminished) };
        self.remove(7);
        self.add(Degree::new(7, -flats));
        let skips_eleventh = top == 13 && self.degrees.contains(&Degree::new(3, 0));
        for number in (9..=top).step_by(2).filter(|&number| !(number == 11 && skips_eleventh)) {
            if !self.has(number) {
                self.add(Degree::new(number, 0));
            }
        }
    }

    fn quality(&mut self, rest: &mut Rest) {
        let mut third = 0;
        let mut fifth = 0;
        if { *rest }.has(MAJOR) {
        } else if rest.has(HALF_DIMINISHED) {
            (third, fifth) = (-1, -1);
            self.add(Degree::new(7, -1));
        } else if rest.has(MINOR) {
            third = -1;
        } else if !{ *rest }.has(&["omit"]) && rest.has(DIMINISHED) {
            (third, fifth) = (-1, -1);
            self.is_diminished = true;
        } else if rest.has(AUGMENTED) {
            fifth = 1;
            // C+5 says it twice.
            rest.has(&["5"]);
        } else {
            rest.has(&["dominant", "dom"]);
        }
        self.degrees.extend([Degree::new(1, 0), Degree::new(3, third), Degree::new(5, fifth)]);
    }

    /// The number straight after the quality.
    fn extension(&mut self, rest: &mut Rest) {
        let mut after = *rest;
        match after.number() {
            Some(5) => self.remove(3),
            Some(2) => self.add(Degree::new(2, 0)),
            Some(4) => self.suspend(4),
            Some(6) => self.add(Degree::new(6, 0)),
            Some(top @ (7 | 9 | 11 | 13)) => self.extend_to(top),
            _ => return,
        }
        *rest = after;
    }

    fn suspend(&mut self, number: u8) {
        self.remove(3);
        self.add(Degree::new(number, 0));
    }

    /// Applies one of the words that follow the extension.
    fn alteration(&mut self, rest: &mut Rest) -> Option<()> {
        rest.has(&["/"]);
        if let Some(sign) = rest.take(MAJOR) {
            let mut after = *rest;
            // A triangle alone means the seventh, and "maj" alone only the triad.
            let top = after.number().filter(|top| [7, 9, 11, 13].contains(top));
            self.has_major_seventh = true;
            match top {
                Some(top) => {
                    *rest = after;
                    self.extend_to(top);
                }
                None if "Δ∆△^".contains(sign) => self.extend_to(7),
                None => {}
            }
        } else if rest.has(&["suspended", "sus"]) {
            let numbers: Vec<_> =
                std::iter::from_fn(|| rest.take(&["2", "4"])?.parse().ok()).take(2).collect();
            if numbers.is_empty() { vec![4] } else { numbers }
                .into_iter()
                .for_each(|number| self.suspend(number));
            if !self.has(7) && { *rest }.number().is_some_and(|top| top >= 7) {
                self.extension(rest);
            }
        } else if rest.has(&["add"]) {
            self.degrees.push(rest.degree()?);
        } else if rest.has(&["omit", "no"]) {
            self.remove(rest.number()?);
            rest.has(&["rd", "th"]);
        } else if rest.has(&["altered", "alt"]) {
            self.extend_to(7);
            [(5, -1), (9, -1), (9, 1), (13, -1)]
                .into_iter()
                .for_each(|(number, sharps)| self.add(Degree::new(number, sharps)));
        } else if let Some(degree) = rest.degree() {
            if degree.number == 7 && degree.sharps >= 0 {
                // Among the alterations, as in Cm(7), the seventh is the usual one, and ♯7 the major.
                self.has_major_seventh |= degree.sharps > 0;
                self.extend_to(7);
            } else {
                self.add(degree);
            }
        } else {
            rest.take(AUGMENTED)?;
            self.add(Degree::new(5, 1));
        }
        Some(())
    }
}

/// `None` if the text is not wholly a chord symbol. A note name alone is its major triad.
pub(super) fn parse(text: &str) -> Option<Symbol> {
    let (root, rest) = note(text.trim())?;
    let (body, bass) = match rest.rsplit_once('/').and_then(|(body, bass)| Some((body, note(bass.trim())?))) {
        Some((body, (bass, ""))) => (body, Some(bass)),
        _ => (rest, None),
    };
    let mut rest = Rest(body);
    let mut chord = Chord::default();
    chord.quality(&mut rest);
    // In Cadd9 and C(9) the ninth comes without the seventh.
    if !rest.0.trim_start().starts_with('(') {
        chord.extension(&mut rest);
    }
    for _ in 0..12 {
        if rest.is_empty() {
            return Some(Symbol { root, degrees: chord.degrees, bass });
        }
        chord.alteration(&mut rest)?;
    }
    None
}
