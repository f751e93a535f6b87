//! Short lists in another order.

use std::fmt;

use num_bigint::BigUint;

use super::family::Subject;
use crate::error::{Result, refuse};
use crate::limits::SHORT_LIST;
use crate::numbers::thousands;

/// An order for a short list, spelled `size` or, descending, `-size`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sort {
    /// The name of the column.
    pub column: &'static str,
    /// Whether the greatest comes first.
    pub is_descending: bool,
}

impl Sort {
    pub(super) fn read(text: &str, list: &dyn Subject) -> Result<Self> {
        let column = list.sort_column(text.strip_prefix('-').unwrap_or(text))?;
        Ok(Self { column, is_descending: text.starts_with('-') })
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_descending { "-" } else { "" }, self.column)
    }
}

pub(crate) fn check_sortable(rows: &BigUint) -> Result<()> {
    if *rows > SHORT_LIST.into() {
        refuse!(PastLimit, "sorting has a limit of {} rows, and this list is longer", thousands(SHORT_LIST));
    }
    Ok(())
}

/// The rows of `records` in the order of `sort`, as their places in `records`.
pub(super) fn order(sort: Option<Sort>, list: &dyn Subject, records: &[u64]) -> Result<Vec<u32>> {
    let rows = records.len() / list.stride();
    check_sortable(&rows.into())?;
    let mut order: Vec<u32> = (0..rows as u32).collect();
    if let Some(Sort { column, is_descending }) = sort {
        let keys: Vec<_> =
            records.chunks(list.stride()).map(|record| list.sort_key(column, record)).collect();
        order.sort_by_key(|&row| &keys[row as usize]);
        if is_descending {
            order.reverse();
        }
    }
    Ok(order)
}
