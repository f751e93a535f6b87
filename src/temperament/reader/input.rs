//! A temperament as it was read.

use crate::error::Result;
use crate::limits::MATRIX_SIDE;
use crate::temperament::{Matrix, Subgroup};
use crate::text::tokens::Token;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Input {
    pub matrix: Matrix,
    /// Whether its rows are commas rather than maps.
    pub are_commas: bool,
    pub subgroup: Subgroup,
    pub read_as: &'static str,
    /// What was assumed, or not used.
    pub remarks: Vec<String>,
    /// A text for each other reading.
    pub others: Vec<String>,
}

impl Input {
    pub(super) fn new(matrix: Matrix, are_commas: bool, subgroup: Subgroup, read_as: &'static str) -> Self {
        Self { matrix, are_commas, subgroup, read_as, remarks: Vec::new(), others: Vec::new() }
    }

    pub(crate) fn canonical_mapping(&self) -> Matrix {
        if self.are_commas { self.matrix.nullspace() } else { self.matrix.canonical() }
    }
}

/// Refuses more words than a matrix may have rows.
pub(super) fn check_height(tokens: &[Token]) -> Result<()> {
    tokens.get(MATRIX_SIDE).map_or(Ok(()), |token| {
        Err(token.fault(format!("is past the limit of {MATRIX_SIDE} rows")).past_limit())
    })
}
