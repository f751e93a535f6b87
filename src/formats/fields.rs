//! The facts of one object as a line of JSON or CSV.

use serde::Serialize;
use serde_json::Value;

use crate::numbers::{joined, unrounded};

/// A report as JSON on a line.
pub(crate) fn json_of(report: &impl Serialize) -> String {
    serde_json::to_string(report).expect("a report has only names as keys") + "\n"
}

/// A list stands in brackets, so that a spreadsheet does not take it for a date. Strings must be
/// the crate's own words, free of commas.
pub(crate) fn csv_line(values: &[Value]) -> String {
    fn cell(value: &Value) -> String {
        match value {
            Value::Null => String::new(),
            Value::String(text) => text.clone(),
            Value::Array(items) => format!("[{}]", joined(items.iter().map(cell), " ")),
            other => other.to_string(),
        }
    }
    joined(values.iter().map(cell).map(unrounded), ",") + "\n"
}
