//! A matrix in the notations of musicians and of programs.

use serde::{Deserialize, Serialize};

use super::Matrix;
use crate::named::named;
use crate::numbers::joined;

/// The most that amsmath allows unless a document raises `MaxMatrixCols`.
const BMATRIX_COLUMNS: usize = 10;

/// A way to write a matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `[⟨1 0 -4] ⟨0 1 4]}`, as on the Xenharmonic Wiki.
    #[default]
    Brackets,
    /// `{{1, 0, -4}, {0, 1, 4}}`.
    Wolfram,
    /// `[[1, 0, -4], [0, 1, 4]]`.
    Python,
    /// A `bmatrix`, or past ten columns an `array`.
    Latex,
    /// Like Python's, with each entry a string, since it may be long.
    Json,
}

named!(Notation { Brackets = "brackets", Wolfram = "wolfram", Python = "python", Latex = "latex", Json = "json" });

/// What the rows are, which decides their brackets.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[doc(hidden)]
pub enum Rows {
    Maps,
    Commas,
    /// The one row is the minors of this rank.
    Wedgie(usize),
}

impl Rows {
    pub fn bracketed(self, row: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
        match self {
            Self::Maps => format!("⟨{}]", joined(row, " ")),
            Self::Commas => format!("[{}⟩", joined(row, " ")),
            Self::Wedgie(rank) => format!("{}{}{}", "⟨".repeat(rank), joined(row, " "), "]".repeat(rank)),
        }
    }
}

/// A matrix whose entries are already text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[doc(hidden)]
pub struct Written {
    pub kind: Rows,
    pub rows: Vec<Vec<String>>,
}

impl Written {
    pub(crate) fn new(kind: Rows, matrix: &Matrix) -> Self {
        Self { kind, rows: matrix.rows().map(|row| row.iter().map(ToString::to_string).collect()).collect() }
    }

    pub fn text(&self, notation: Notation) -> String {
        let lists = |open: &str, close: &str, quote: &str| {
            let rows = self.rows.iter().map(|row| {
                format!(
                    "{open}{}{close}",
                    joined(row.iter().map(|entry| format!("{quote}{entry}{quote}")), ", ")
                )
            });
            if matches!(self.kind, Rows::Wedgie(_)) {
                rows.collect()
            } else {
                format!("{open}{}{close}", joined(rows, ", "))
            }
        };
        let bracketed = joined(self.rows.iter().map(|row| self.kind.bracketed(row)), " ");
        match notation {
            Notation::Brackets if self.rows.len() == 1 => bracketed,
            Notation::Brackets => format!("[{bracketed}{}", if self.kind == Rows::Maps { "}" } else { "]" }),
            Notation::Wolfram => lists("{", "}", ""),
            Notation::Python => lists("[", "]", ""),
            Notation::Json => lists("[", "]", "\""),
            Notation::Latex => self.latex(),
        }
    }

    fn latex(&self) -> String {
        let body = joined(self.rows.iter().map(|row| row.join(" & ")), " \\\\ ");
        match self.rows.first().map_or(0, Vec::len) {
            ..=BMATRIX_COLUMNS => format!("\\begin{{bmatrix}} {body} \\end{{bmatrix}}"),
            width => {
                format!("\\left[ \\begin{{array}}{{{}}} {body} \\end{{array}} \\right]", "r".repeat(width))
            }
        }
    }
}
