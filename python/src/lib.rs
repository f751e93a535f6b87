//! `orbitone._core`, the private module under the Python package. `orbitone/_core.pyi` has its types.
//!
//! It takes flags as names and texts, and leaves all else that is Python's own to the `.py` files.

mod errors;
mod flags;
mod lists;
mod patience;
mod readers;
mod scores;
mod studies;
mod values;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use super::lists::{Query, Run, parameters};
    #[pymodule_export]
    use super::scores::Score;
    #[pymodule_export]
    use super::studies::{Study, classify, facts, read_pitches};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
