//! Cuts typed text into words, whatever separates or encloses them.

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
}

impl Token {
    /// An error that points at this word.
    pub(crate) fn fault(&self, problem: impl Display) -> Error {
        Error::new(
            ErrorKind::BadText,
            format!("{} at character {} {problem}", quoted(&self.typed), self.column),
        )
        .at_column(self.column)
    }

    /// The word as an integer mod `n`, however large.
    pub(crate) fn residue(&self, n: usize) -> Option<usize> {
        let digits = self.text.strip_prefix(['-', '+']).unwrap_or(&self.text);
        if !is_digits(digits) {
            return None;
        }
        let integer: BigInt = self.text.parse().ok()?;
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
        each.map(|((text, typed), column)| Self { text: text.into(), typed: typed.into(), column }).collect()
    }

    /// The word cut at each `separator`.
    pub(crate) fn split(&self, separator: char) -> Vec<Self> {
        let mut typed = self.typed.chars();
        let mut column = self.column;
        let piece = |text: &str| {
            let length = text.chars().count();
            let token = Self { text: text.into(), typed: typed.by_ref().take(length).collect(), column };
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

    fn cut(text: &str, is_flat: bool) -> Result<Self> {
        check_text(text)?;
        let mut words = Self { prefix: None, tokens: Vec::new(), has_brackets: false };
        let mut is_in_word = false;
        let mut is_closed = false;
        for (column, typed) in (1..).zip(text.chars()) {
            let was_in_word = std::mem::take(&mut is_in_word);
            match plain(typed) {
                ' ' | ',' | ';' | '"' | '\'' | '“' | '”' | '‘' | '’' => {}
                '(' | '[' | '{' | '<' | '⟨' | '〈' | '∅' => words.has_brackets = true,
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
                        words.tokens.push(Token { text: String::new(), typed: String::new(), column });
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
