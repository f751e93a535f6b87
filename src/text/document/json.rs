//! JSON as a table: an object to a line, as Orbitone writes it, or an array of objects.

use std::collections::HashSet;

use serde_json::{Map, Value};

use super::cells::Row;
use crate::error::{Error, ErrorKind, Result};
use crate::numbers::joined;

/// More fields than this make no table.
const FIELDS: usize = 200;

pub(super) fn is_marked(text: &str) -> bool {
    let marks = text.chars().filter(|c| !c.is_whitespace());
    let opening: String = marks.skip_while(|&c| c == '[').take(2).collect();
    opening == "{\"" && text.contains("\":")
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => format!("[{}]", joined(items.iter().map(cell), " ")),
        other => other.to_string(),
    }
}

/// A header of the fields' names, and a row for each object.
pub(super) fn rows(text: &str) -> Result<Vec<Row>> {
    let mut objects: Vec<(usize, Map<String, Value>)> = Vec::new();
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<Value>();
    let mut line = 1;
    let mut counted = 0;
    while let Some(value) = values.next() {
        let value = value.map_err(|error| {
            Error::new(ErrorKind::BadText, format!("this is not JSON: {error}")).at_line(error.line())
        })?;
        line += text[counted..values.byte_offset()].matches('\n').count();
        counted = values.byte_offset();
        let numbered = match value {
            // The objects of an array are known by their places in it.
            Value::Array(items) => (1..).zip(items).collect(),
            object => vec![(line, object)],
        };
        for (line, value) in numbered {
            objects.push((
                line,
                if let Value::Object(fields) = value {
                    fields
                } else {
                    Map::from_iter([("value".into(), value)])
                },
            ));
        }
    }
    let mut names = Vec::new();
    let mut known = HashSet::new();
    for name in objects.iter().flat_map(|(_, fields)| fields.keys()) {
        if known.insert(name) {
            names.push(name.clone());
        }
        if names.len() > FIELDS {
            return Err(Error::new(
                ErrorKind::PastLimit,
                format!("the objects have more fields than the limit of {FIELDS}"),
            ));
        }
    }
    let row = |(line, fields): &(usize, Map<_, _>)| Row {
        line: *line,
        cells: names.iter().map(|name| fields.get(name).map(cell).unwrap_or_default()).collect(),
    };
    Ok([Row { line: 0, cells: names.clone() }].into_iter().chain(objects.iter().map(row)).collect())
}
