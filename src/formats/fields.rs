//! The properties of an object as a line of JSON or CSV, or as a report.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde_json::Value;

use crate::numbers::joined;

/// One JSON object on a line, with its fields in the order given.
pub(crate) fn json_line(fields: &[(&str, Value)]) -> String {
    let fields = fields.iter().map(|(name, value)| format!("\"{name}\":{value}"));
    format!("{{{}}}\n", joined(fields, ","))
}

/// The size of a class: a number while every JSON reader keeps it exact, otherwise a string.
pub(crate) fn json_size(size: &BigUint) -> Value {
    size.to_u64().filter(|&size| size <= 1 << 53).map_or_else(|| size.to_string().into(), Value::from)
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
    joined(values.iter().map(cell), ",") + "\n"
}

/// A line for each value that is not empty, after its name.
pub(crate) fn labelled_lines(lines: &[(impl AsRef<str>, String)]) -> String {
    let shown = lines.iter().filter(|(_, value)| !value.is_empty());
    shown.map(|(name, value)| format!("{:<20}{value}\n", name.as_ref())).collect()
}
