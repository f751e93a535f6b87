//! The Hermite decomposition, the inversion and the whole defactoring, as they are done by hand.

use serde::{Deserialize, Serialize};

use super::Matrix;
use super::integer::Int;
use crate::error::{Result, refuse};
use crate::sorting::Order;

const MOST_SIDE: usize = 8;
const MOST_STEPS: usize = 2000;

#[doc(hidden)]
pub const STAGES: [&str; 4] = ["Hermite decomposition", "Column Hermite form", "Inversion", "Canonical form"];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[doc(hidden)]
pub struct Step {
    /// An index into [`STAGES`].
    pub stage: usize,
    pub words: String,
    /// Each entry, and whether this step changed it.
    pub entries: Vec<Vec<(String, bool)>>,
    /// The columns left of the bar.
    pub left: usize,
}

struct Sheet {
    steps: Vec<Step>,
    matrix: Matrix,
    stage: usize,
    left: usize,
}

impl Sheet {
    fn apply(&mut self, words: String, operation: impl FnOnce(&mut Matrix)) -> Result<()> {
        if self.steps.len() == MOST_STEPS {
            refuse!(PastLimit, "the working is past the limit of 2,000 steps");
        }
        let before = self.matrix.clone();
        operation(&mut self.matrix);
        let marked = |(row, old): (&[Int], &[Int])| {
            row.iter().zip(old).map(|(entry, old)| (entry.to_string(), entry != old)).collect()
        };
        self.steps.push(Step {
            stage: self.stage,
            words,
            entries: self.matrix.rows().zip(before.rows()).map(marked).collect(),
            left: self.left,
        });
        Ok(())
    }

    fn say(&mut self, words: impl Into<String>) -> Result<()> {
        self.apply(words.into(), |_| {})
    }

    fn subtract(&mut self, row: usize, times: &Int, source: usize) -> Result<()> {
        let amount = format!(
            "{}row {}",
            if times.abs() == Int::ONE { String::new() } else { format!("{} × ", times.abs()) },
            source + 1
        );
        let words = if times.is_negative() {
            format!("Add {amount} to row {}.", row + 1)
        } else {
            format!("Subtract {amount} from row {}.", row + 1)
        };
        if times.is_zero() { Ok(()) } else { self.apply(words, |matrix| matrix.add(row, &-times, source)) }
    }

    /// Brings the left part to Hermite form by Euclid's algorithm down each column. Returns the rank.
    fn stage(&mut self, stage: usize, matrix: Matrix, left: usize, words: &str) -> Result<usize> {
        (self.stage, self.matrix, self.left) = (stage, matrix, left);
        self.say(words)?;
        let (mut rank, height) = (0, self.matrix.height());
        for column in 0..left {
            loop {
                let mut rows: Vec<_> =
                    (rank..height).filter(|&row| !self.matrix[row][column].is_zero()).collect();
                rows.order_by_key(|&row| self.matrix[row][column].abs());
                let Some((&least, others)) = rows.split_first() else { break };
                for &row in others {
                    let pivot = &self.matrix[least][column];
                    self.subtract(
                        row,
                        &(&self.matrix[row][column] * pivot).over_nearest(&(pivot * pivot)),
                        least,
                    )?;
                }
                if others.is_empty() {
                    self.settle(least, rank, column)?;
                    rank += 1;
                    break;
                }
            }
        }
        Ok(rank)
    }

    /// Makes the one entry left in a column the pivot of row `rank`.
    fn settle(&mut self, row: usize, rank: usize, column: usize) -> Result<()> {
        if row != rank {
            self.apply(format!("Exchange rows {} and {}.", rank + 1, row + 1), |matrix| {
                matrix.swap(row, rank)
            })?;
        }
        if self.matrix[rank][column].is_negative() {
            self.apply(
                format!("Change the signs of row {}, so that its pivot is positive.", rank + 1),
                |matrix| matrix.negate(rank),
            )?;
        }
        (0..rank).try_for_each(|above| {
            self.subtract(above, &self.matrix[above][column].over(&self.matrix[rank][column]), rank)
        })
    }

    fn right(&self) -> Matrix {
        self.matrix.part(0..self.matrix.height(), self.left..self.matrix.width())
    }
}

pub(crate) fn steps(input: &Matrix) -> Result<Vec<Step>> {
    let (height, width) = (input.height(), input.width());
    if height.max(width) > MOST_SIDE {
        refuse!(PastLimit, "the working is shown up to the limit of {MOST_SIDE} × {MOST_SIDE}");
    }
    let mut sheet = Sheet { steps: Vec::new(), matrix: input.clone(), stage: 0, left: 0 };
    sheet.stage(
        0,
        input.augmented(),
        width,
        "Write an identity matrix beside the input. It will record each operation.",
    )?;
    sheet.say("On the left is the Hermite form H, and on the right a unimodular U with U·A = H. Any common factor is still there.")?;
    let rank = sheet.stage(
        1,
        input.transposed().augmented(),
        height,
        "To defactor, do the same by columns: transpose the input, and augment it again.",
    )?;
    sheet.say("Any common factor is now in the left part, which is thrown away. The right part is unimodular, so it has none.")?;
    sheet.stage(
        2,
        sheet.right().augmented(),
        width,
        "Invert that unimodular matrix: augment it, and turn its left part into the identity.",
    )?;
    sheet.say("The right part is the inverse.")?;
    let defactored = sheet.right().transposed().top(rank);
    sheet.stage(
        3,
        defactored,
        width,
        &format!(
            "Transpose it back, and keep as many rows as the rank, {rank}. This is the defactored matrix."
        ),
    )?;
    sheet.say("Its Hermite form is the canonical form.")?;
    Ok(sheet.steps)
}
