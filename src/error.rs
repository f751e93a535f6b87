//! The one error type.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A text could not be read. [`Error::line`] and [`Error::column`] say where, if one word is at fault.
    BadText,
    /// The values make no sense, alone or together: thirteen notes out of twelve, say.
    Invalid,
    /// The question makes sense, but is larger than Orbitone's limits allow.
    PastLimit,
    /// The question makes sense, but Orbitone has no method for it.
    Unsupported,
    /// Reading or writing failed, or the system refused something.
    Io,
    /// A [`Watch`](crate::work::Watch) was told to stop.
    Stopped,
}

/// Why an input was refused. Its message names the cause and can be shown as it is.
///
/// ```
/// use orbitone::{ErrorKind, sets::PcSet};
///
/// let error = "0 4 seven".parse::<PcSet>().unwrap_err();
/// assert_eq!((error.kind(), error.column()), (ErrorKind::BadText, Some(5)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    line: Option<usize>,
    column: Option<usize>,
    parameter: Option<String>,
}

/// A value, or why there is none.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// An error of a program's own, to report in the same way as the library's.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), line: None, column: None, parameter: None }
    }

    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line at fault in a text of several, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The first character of the word at fault, from 1.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// The flag or link parameter whose value is at fault, without dashes.
    pub fn parameter(&self) -> Option<&str> {
        self.parameter.as_deref()
    }

    /// Begins the message with where the fault lies: in a parameter, a file or a line.
    #[must_use]
    pub fn within(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// The same fault in other words.
    pub(crate) fn reworded(self, message: String) -> Self {
        Self { message, ..self }
    }

    /// Ends the message about an unreadable text with some that work, unless it shows one already.
    pub(crate) fn with_example(self, examples: &str) -> Self {
        let has_one =
            ["as in", "such as", "try ", "is written"].iter().any(|mark| self.message.contains(mark));
        if self.kind != ErrorKind::BadText || has_one {
            return self;
        }
        Self { message: format!("{}; {examples}", self.message), ..self }
    }

    pub(crate) fn past_limit(self) -> Self {
        Self { kind: ErrorKind::PastLimit, ..self }
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(crate) fn at_column(self, column: usize) -> Self {
        Self { column: Some(column), ..self }
    }

    pub(crate) fn of_parameter(self, name: &str) -> Self {
        Self { parameter: Some(name.into()), ..self }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(ErrorKind::Io, error.to_string())
    }
}

/// Returns early with an [`Error`] of this kind: `refuse!(Invalid, "k must be below {n}")`.
macro_rules! refuse {
    ($kind:ident, $($message:tt)*) => {
        return Err($crate::error::Error::new($crate::error::ErrorKind::$kind, format!($($message)*)))
    };
}
pub(crate) use refuse;

/// A user's text as a message may quote it: short, and free of control characters.
pub fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let shown: String =
        text.chars().take(SHOWN).map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect();
    let cut = if text.chars().nth(SHOWN).is_some() { "…" } else { "" };
    format!("\"{shown}{cut}\"")
}
