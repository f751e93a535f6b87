//! Other spellings of note names, rewritten as letters with `#` and `b`: solfège, English words, LilyPond's
//! `cs` and `ef`, music21's `E-5`, and `F4#`.

use super::tokens::Token;

/// Fixed do, and the chromatic syllables of movable do with do on C.
const SYLLABLES: [(&str, &str); 20] = [
    ("do", "c"),
    ("ut", "c"),
    ("di", "c#"),
    ("ra", "db"),
    ("re", "d"),
    ("ré", "d"),
    ("ri", "d#"),
    ("me", "eb"),
    ("mi", "e"),
    ("fa", "f"),
    ("fi", "f#"),
    ("se", "gb"),
    ("sol", "g"),
    ("so", "g"),
    ("le", "ab"),
    ("la", "a"),
    ("li", "a#"),
    ("te", "b♭"),
    ("ti", "b♮"),
    ("si", "b♮"),
];
/// What may follow a letter in English, with the signs for it.
const ENDINGS: [(&str, &str); 12] = [
    ("sharp", "#"),
    ("flat", "b"),
    ("natural", "♮"),
    ("sharpsharp", "##"),
    ("flatflat", "bb"),
    ("s", "#"),
    ("f", "b"),
    ("ss", "##"),
    ("ff", "bb"),
    ("qs", "+"),
    ("qf", "d"),
    ("tqs", "#+"),
];

/// What the other words of a text say about a doubtful one.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// `as` is A sharp, where it is otherwise the German A flat.
    is_english: bool,
    /// `si` is a raised sol, where it is otherwise B.
    has_ti: bool,
    /// `E-1` is E flat in octave 1, where it is otherwise E in octave −1.
    has_minus_flats: bool,
}

/// A word as its name, and the octave that ends it.
fn without_octave(word: &str) -> (&str, &str) {
    word.split_at(word.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

fn english(name: &str) -> Option<String> {
    let (letter, ending) = name.split_at_checked(1).filter(|(letter, _)| "abcdefg".contains(letter))?;
    let ending = ending.strip_prefix('-').filter(|word| word.len() > 3).unwrap_or(ending);
    ENDINGS.iter().find(|(own, _)| *own == ending).map(|(_, signs)| format!("{letter}{signs}"))
}

impl Context {
    pub(super) fn of(tokens: &[Token]) -> Self {
        let any = |test: &dyn Fn(&str) -> bool| tokens.iter().any(|token| test(&token.text));
        Self {
            is_english: any(&|word| {
                !matches!(without_octave(word).0, "as" | "es") && english(without_octave(word).0).is_some()
            }),
            has_ti: any(&|word| without_octave(word).0 == "ti"),
            has_minus_flats: any(&|word| without_octave(word).0.ends_with('-') && !word.ends_with("-1")),
        }
    }

    pub(super) fn respelled(self, word: &str) -> String {
        let (name, octave) = without_octave(word);
        if let Some(name) = english(name).filter(|_| self.is_english || !matches!(name, "as" | "es")) {
            return name + octave;
        }
        let sung = SYLLABLES.iter().find_map(|&(syllable, letter)| {
            let signs =
                name.strip_prefix(syllable).filter(|signs| signs.chars().all(|c| "#♯b♭♮".contains(c)))?;
            Some(format!("{}{signs}{octave}", if syllable == "si" && self.has_ti { "g#" } else { letter }))
        });
        if let Some(sung) = sung {
            return sung;
        }
        // F4#: the octave stands before the signs.
        let stem = word.trim_end_matches(['#', '♯', 'b', '♭']);
        if let (letter, octave @ ("0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9")) =
            without_octave(stem)
            && letter.len() == 1
        {
            return format!("{letter}{}{octave}", &word[stem.len()..]);
        }
        let has_letter = word.starts_with(char::is_alphabetic);
        if !has_letter
            || octave == "1" && name.ends_with('-') && !name.ends_with("--") && !self.has_minus_flats
        {
            return word.into();
        }
        name.replace('-', "b").replace('~', "+").replace('`', "d") + octave
    }
}

/// Makes one word of `B flat`.
pub(crate) fn with_signs_joined(tokens: Vec<Token>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::new();
    for token in tokens {
        match joined.last_mut() {
            Some(letter) if ["sharp", "flat", "natural"].contains(&token.text.as_str()) => {
                letter.append(&token)
            }
            _ => joined.push(token),
        }
    }
    joined
}
