//! Cycle indices and their like, as they are written.

use std::fmt;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::numbers::joined;

/// A coefficient, and each variable's subscript and exponent.
pub type Term = (BigUint, Vec<(usize, usize)>);

/// A sum of monomials over a divisor, as a cycle index is written.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Polynomial {
    /// The letter of its variables.
    pub variable: char,
    /// What the whole sum is divided by.
    pub divisor: BigUint,
    /// Its terms, by falling powers of the first variable, and so on.
    pub terms: Vec<Term>,
}

impl Polynomial {
    /// Puts the terms in the usual order: by falling powers of the first variable, and so on.
    pub(crate) fn new(variable: char, divisor: BigUint, mut terms: Vec<Term>) -> Self {
        terms.sort_by_cached_key(|(_, powers)| {
            powers.iter().map(|&(index, power)| (index, std::cmp::Reverse(power))).collect::<Vec<_>>()
        });
        Self { variable, divisor, terms }
    }

    fn sum(&self, times: &str, number: fn(usize) -> String, subscript: &str) -> String {
        let term = |(coefficient, powers): &Term| {
            let power = |&(index, power): &(usize, usize)| {
                let exponent = if power > 1 { format!("^{}", number(power)) } else { String::new() };
                format!("{}{subscript}{}{exponent}", self.variable, number(index))
            };
            let coefficient =
                (*coefficient != 1u8.into() || powers.is_empty()).then(|| coefficient.to_string());
            joined(coefficient.into_iter().chain(powers.iter().map(power)), times)
        };
        joined(self.terms.iter().map(term), " + ")
    }

    /// The formula in LaTeX.
    pub fn latex(&self) -> String {
        let sum = self.sum(" ", |number| format!("{{{number}}}"), "_");
        if self.divisor == 1u8.into() {
            sum
        } else {
            format!("\\frac{{1}}{{{}}} \\left( {sum} \\right)", self.divisor)
        }
    }
}

/// Writes `(z1^4 + z2^2 + 2*z4)/4`, which computer algebra systems read.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sum = self.sum("*", |number| number.to_string(), "");
        if self.divisor == 1u8.into() { f.write_str(&sum) } else { write!(f, "({sum})/{}", self.divisor) }
    }
}
