//! Cuts typed text into words, whatever separates or encloses them.

use std::borrow::Cow;
use std::fmt::Display;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::error::{Error, ErrorKind, Result, quoted, refuse};
use crate::limits::check_text;

/// A word of the input.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Token {
    /// In lower case, with plain dashes and digits.
    pub text: String,
    typed: String,
    /// The place of its first character, from 1.
    column: usize,
    /// Whether an opening bracket comes next, as after the E of `E(3,8)`.
    pub is_followed_by_bracket: bool,
}

impl Token {
    /// A whole text as one word.
    pub(crate) fn of(typed: &str) -> Self {
        Self::at(1, typed.chars().map(plain).collect(), typed.into())
    }

    fn at(column: usize, text: String, typed: String) -> Self {
        Self { text, typed, column, is_followed_by_bracket: false }
    }

    /// The word as the user wrote it.
    pub(crate) fn typed(&self) -> &str {
        &self.typed
    }

    pub(crate) fn append(&mut self, other: &Self) {
        self.text += &other.text;
        self.typed += &other.typed;
    }

    /// An error that points at this word.
    pub(crate) fn fault(&self, problem: impl Display) -> Error {
        Error::new(
            ErrorKind::BadText,
            format!("{} at character {} {problem}", quoted(&self.typed), self.column),
        )
        .at_column(self.column)
    }

    /// The word as an integer mod `n`, however large. A spreadsheet may have written `4.0` for 4.
    pub(crate) fn residue(&self, n: usize) -> Option<usize> {
        let whole = as_whole_number(&self.text);
        let digits = whole.strip_prefix(['-', '+']).unwrap_or(&whole);
        if !is_digits(digits) {
            return None;
        }
        let integer: BigInt = whole.parse().ok()?;
        integer.mod_floor(&n.into()).to_usize()
    }

    pub(crate) fn column(&self) -> usize {
        self.column
    }

    /// Ten for T or A, and eleven for E or B.
    pub(crate) fn digit(&self) -> Option<usize> {
        match self.text.as_str() {
            "t" | "a" => Some(10),
            "e" | "b" => Some(11),
            _ => None,
        }
    }

    /// Each character as a word of its own.
    pub(crate) fn characters(&self) -> Vec<Self> {
        let each = self.text.chars().zip(self.typed.chars()).zip(self.column..);
        each.map(|((text, typed), column)| Self::at(column, text.into(), typed.into())).collect()
    }

    /// The word cut at each `separator`.
    pub(crate) fn split(&self, separator: char) -> Vec<Self> {
        let mut typed = self.typed.chars();
        let mut column = self.column;
        let piece = |text: &str| {
            let length = text.chars().count();
            let token = Self::at(column, text.into(), typed.by_ref().take(length).collect());
            typed.next();
            column += length + 1;
            token
        };
        self.text.split(separator).map(piece).collect()
    }
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits of a whole number that a spreadsheet or NumPy wrote as `4.0` or `1.1e+01`. Any other text stays as
/// it is, and so does a number of over 15 digits, which may have been rounded.
pub(crate) fn as_whole_number(text: &str) -> Cow<'_, str> {
    let digits = || {
        let (mantissa, exponent) =
            text.split_once("e+").or_else(|| text.contains('.').then_some((text, "0")))?;
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let fraction = fraction.trim_end_matches('0');
        let zeros = usize::from(exponent.parse::<u8>().ok()?).checked_sub(fraction.len())?;
        let digits = format!("{whole}{fraction}{}", "0".repeat(zeros));
        let unsigned = digits.strip_prefix(['-', '+']).unwrap_or(&digits);
        (is_digits(unsigned) && unsigned.len() <= 15).then_some(digits)
    };
    digits().map_or(text.into(), Cow::from)
}

/// A text as words.
pub(crate) struct Words {
    /// The word before a colon at the start.
    pub prefix: Option<Token>,
    pub tokens: Vec<Token>,
    pub has_brackets: bool,
}

/// The character that stands for `c` and its look-alikes.
pub(crate) fn plain(c: char) -> char {
    match c {
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8).to_ascii_lowercase(),
        '\u{feff}' | '\u{200b}' | '\u{2060}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c.to_ascii_lowercase(),
    }
}

impl Words {
    /// One object, in at most one pair of brackets and perhaps after a prefix.
    pub(crate) fn of(text: &str) -> Result<Self> {
        Self::cut(text, false)
    }

    /// The words of a text in which brackets only separate and colons belong to words.
    pub(crate) fn flat(text: &str) -> Result<Self> {
        Self::cut(text, true)
    }

    /// The words of a text that may have no prefix.
    pub(crate) fn unprefixed(self) -> Result<Vec<Token>> {
        self.prefix.map_or(Ok(self.tokens), |prefix| Err(prefix.fault("is no prefix for this notation")))
    }

    fn cut(text: &str, is_flat: bool) -> Result<Self> {
        check_text(text)?;
        let mut words = Self { prefix: None, tokens: Vec::new(), has_brackets: false };
        let mut is_in_word = false;
        let mut is_closed = false;
        for (column, typed) in (1..).zip(text.chars()) {
            let was_in_word = std::mem::take(&mut is_in_word);
            match plain(typed) {
                ' ' | ',' | ';' | '"' | '\'' | '“' | '”' | '‘' | '’' => {}
                '(' | '[' | '{' | '<' | '⟨' | '〈' | '∅' => {
                    words.has_brackets = true;
                    words.tokens.last_mut().into_iter().for_each(|last| last.is_followed_by_bracket = true);
                }
                ')' | ']' | '}' | '>' | '⟩' | '〉' => is_closed = true,
                ':' if !is_flat && words.prefix.is_none() && words.tokens.len() == 1 => {
                    words.prefix = words.tokens.pop()
                }
                _ if is_closed && !is_flat => refuse!(
                    BadText,
                    "{} at character {column} follows a closing bracket; give one at a time",
                    quoted(&typed.to_string())
                ),
                c => {
                    if !was_in_word {
                        words.tokens.push(Token::at(column, String::new(), String::new()));
                    }
                    if let Some(token) = words.tokens.last_mut() {
                        token.text.push(c);
                        token.typed.push(typed);
                    }
                    is_in_word = true;
                }
            }
        }
        words.has_brackets &= is_closed || text.contains('∅');
        Ok(words)
    }
}
