//! A piece, and the tables of `orbitone score`.

use orbitone::formats::Format;
use orbitone::scores::{self, Listed, Options, Table};
use pyo3::prelude::*;

use crate::flags::{Flags, params};
use crate::patience::interruptible;

/// The notes of a file.
#[pyclass(frozen, module = "orbitone._core")]
pub struct Score(scores::Score);

#[pymethods]
impl Score {
    #[new]
    fn new(py: Python, content: &[u8]) -> PyResult<Self> {
        interruptible(py, || scores::Score::read(content)).map(Self)
    }

    #[getter]
    fn title(&self) -> Option<&str> {
        self.0.title()
    }

    #[getter]
    fn parts(&self) -> Vec<String> {
        self.0.parts().to_vec()
    }

    /// The header of the table's CSV, its lines of JSON, and its remarks.
    fn table(&self, py: Python, flags: Flags) -> PyResult<(String, String, Vec<String>)> {
        interruptible(py, || {
            let mut params = params(&flags);
            let options = Options::read(&mut params);
            let listed = if params.switch("notes") {
                Listed::Notes
            } else if params.switch("summary") {
                Listed::Summary
            } else {
                Listed::Findings
            };
            params.finish()?;
            let header = Table::new(options.clone(), listed, Format::Csv)?.header(false);
            let (lines, remarks) = Table::new(options, listed, Format::Json)?.lines(&self.0, None)?;
            Ok((header, lines, remarks))
        })
    }
}
