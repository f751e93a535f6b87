//! One object of any family, and its facts.

use orbitone::formats::{Dial, Format};
use orbitone::partitions::{self, MosaicReport, MosaicStudy, Partition};
use orbitone::text::Params;
use orbitone::{Error, ErrorKind, Result, motives, rows, sets, temperament};
use pyo3::prelude::*;

use crate::flags::{Flags, params};
use crate::patience::interruptible;
use crate::readers::{self, Remarks};
use crate::values::to_python;

enum Object {
    Set(sets::Study),
    Row(rows::Study),
    Partition(Partition),
    Mosaic(MosaicStudy, Partition),
    Motive(motives::Study),
    Passage(motives::PassageStudy),
    Temperament(Box<temperament::Study>),
}

/// The studies have the same methods, but no trait.
macro_rules! of_any {
    ($object:expr, $study:ident => $answer:expr) => {
        match $object {
            Object::Set($study) => $answer,
            Object::Row($study) => $answer,
            Object::Partition($study) => $answer,
            Object::Mosaic($study, _) => $answer,
            Object::Motive($study) => $answer,
            Object::Passage($study) => $answer,
            Object::Temperament($study) => $answer,
        }
    };
}

fn no_such(what: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("there is no {what} here"))
}

impl Object {
    fn read(family: &str, text: &str, params: &mut Params, remarks: &mut Remarks) -> Result<Self> {
        match family {
            "set" => readers::set(text, params, remarks).map(Self::Set),
            "row" => readers::row(text, params, remarks).map(Self::Row),
            "partition" => readers::partition(text, params).map(Self::Partition),
            "mosaic" => readers::mosaic(text, params).map(|(study, least)| Self::Mosaic(study, least)),
            "motive" => readers::motive(text, params).map(Self::Motive),
            "passage" => readers::passage(text, params).map(Self::Passage),
            "temperament" => readers::temperament(text, params, remarks).map(Box::new).map(Self::Temperament),
            _ => Err(no_such(family)),
        }
    }
}

/// Reads with some flags. The fault of a flag comes before any that follows from leaving it out.
fn with_flags<T>(flags: &Flags, read: impl FnOnce(&mut Params) -> Result<T>) -> Result<T> {
    let mut params = params(flags);
    let outcome = read(&mut params);
    let is_the_cause = |fault: &Error| outcome.is_ok() || fault.parameter() == Some("n");
    params.faults().into_iter().find(is_the_cause).map_or(outcome, Err)
}

/// The name and the explanation of each fact of a family.
#[pyfunction]
pub fn facts(family: &str) -> Vec<(&'static str, &'static str)> {
    macro_rules! of {
        ($report:ty) => {
            <$report>::NAMES.iter().map(|&name| (name, <$report>::explanation(name))).collect()
        };
    }
    match family {
        "set" => of!(sets::Report),
        "row" => of!(rows::Report),
        "partition" => of!(partitions::Report),
        "mosaic" => of!(MosaicReport),
        "motive" => of!(motives::Report),
        "passage" => of!(motives::PassageReport),
        "temperament" => of!(temperament::Report),
        _ => Vec::new(),
    }
}

/// The line that stands for an object's class in its list.
#[pyfunction]
pub fn classify(py: Python, route: &str, text: &str, flags: Flags) -> PyResult<String> {
    interruptible(py, || {
        let line = with_flags(&flags, |params| readers::list_of(route, text, params))?
            .classify(text, Format::Text)?;
        Ok(String::from_utf8_lossy(&line).trim().into())
    })
}

/// The n, the pitch classes and the remarks of some MIDI numbers with fractions.
#[pyfunction]
pub fn read_pitches(py: Python, pitches: Vec<f64>, flags: Flags) -> PyResult<(usize, Vec<usize>, Remarks)> {
    let reading = interruptible(py, || {
        with_flags(&flags, |params| readers::set_reader(params).read_pitches(&pitches))
    })?;
    Ok((reading.set.n(), reading.set.pcs().to_vec(), reading.remarks))
}

/// An object that has been read. Its facts are worked out when they are asked for.
#[pyclass(frozen, module = "orbitone._core")]
pub struct Study {
    object: Object,
    #[pyo3(get)]
    remarks: Remarks,
}

#[pymethods]
impl Study {
    #[new]
    fn new(py: Python, family: &str, text: &str, flags: Flags) -> PyResult<Self> {
        interruptible(py, || {
            let mut remarks = Vec::new();
            let object = with_flags(&flags, |params| Object::read(family, text, params, &mut remarks))?;
            Ok(Self { object, remarks })
        })
    }

    fn fact<'py>(&self, py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
        let fact = || of_any!(&self.object, study => study.fact(name)).ok_or_else(|| no_such(name));
        to_python(py, &interruptible(py, fact)?)
    }

    fn json(&self, py: Python) -> PyResult<String> {
        interruptible(py, || Ok(of_any!(&self.object, study => study.report().json())))
    }

    fn text(&self, py: Python) -> PyResult<String> {
        interruptible(py, || Ok(of_any!(&self.object, study => study.report().to_string())))
    }

    /// The interval that a set's n divides, unless it is the octave.
    #[getter]
    fn period(&self) -> Option<String> {
        let Object::Set(study) = &self.object else { return None };
        study.period().unless_octave().map(|period| period.to_string())
    }

    /// A set as a text that states its period.
    #[getter]
    fn spelling(&self) -> Option<String> {
        let Object::Set(study) = &self.object else { return None };
        Some(study.reading().text())
    }

    fn clock(&self, py: Python, labels: &str) -> PyResult<String> {
        interruptible(py, || {
            let dial = |n| Ok::<_, Error>(Dial::new(n)?.labelled(labels.parse()?));
            match &self.object {
                Object::Set(study) => Ok(study.scale().svg(dial(study.set().n())?.of_period(study.period()))),
                Object::Row(study) => Ok(study.row().svg(dial(study.row().n())?)),
                Object::Partition(blocks) | Object::Mosaic(_, blocks) => {
                    Ok(blocks.svg(dial(blocks.growth().len())?))
                }
                _ => Err(no_such("clock")),
            }
        })
    }

    /// The notes of a set or a row after an operation.
    fn image(&self, py: Python, operation: &str, steps: usize) -> PyResult<Vec<usize>> {
        interruptible(py, || match (&self.object, operation) {
            (Object::Set(study), "transpose") => Ok(study.set().transpose(steps).pcs().to_vec()),
            (Object::Set(study), "invert") => Ok(study.set().invert().pcs().to_vec()),
            (Object::Row(study), "transpose") => Ok(study.row().transpose(steps).into()),
            (Object::Row(study), "invert") => Ok(study.row().invert().into()),
            (Object::Row(study), "retrograde") => Ok(study.row().retrograde().into()),
            _ => Err(no_such(operation)),
        })
    }
}
