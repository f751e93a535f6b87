//! The library's errors as the exceptions of `orbitone/_errors.py`.

use orbitone::{Error, ErrorKind};
use pyo3::prelude::*;

pub fn exception(py: Python, error: &Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::BadText => "TextError",
        ErrorKind::PastLimit => "LimitError",
        ErrorKind::Unsupported => "UnsupportedError",
        _ => "Error",
    };
    let arguments = (error.to_string(), error.parameter(), error.line(), error.column());
    let made = py.import("orbitone._errors").and_then(|errors| errors.call_method1(class, arguments));
    made.map_or_else(|failure| failure, PyErr::from_value)
}
