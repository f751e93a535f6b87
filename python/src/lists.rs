//! Queries, and runs that hand their batches to Python.

use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Mutex, OnceLock};

use orbitone::list::{self, Options, Route, Takes};
use orbitone::text::number;
use orbitone::work::Watch;
use orbitone::{BigUint, Error, ErrorKind};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::errors::exception;
use crate::flags::{Flags, params};
use crate::patience::{self, interruptible};

/// The name of each parameter of a list, what kind of value it takes, and its help.
#[pyfunction]
pub fn parameters(py: Python, route: &str) -> PyResult<Vec<(&'static str, &'static str, String)>> {
    let route = Route::named(route).map_err(|error| exception(py, &error))?;
    let describe = |parameter: list::Parameter| {
        let takes = match parameter.takes {
            Takes::Nothing => "switch",
            Takes::Set => "set",
            Takes::Sets => "sets",
            _ if parameter.value_name.contains("..") => "range",
            _ => "text",
        };
        let mut help = parameter.help.to_owned();
        if let Takes::Words(words) | Takes::Claims(words) = parameter.takes {
            help += &format!(": {}", words.iter().map(|word| word.name).collect::<Vec<_>>().join(", "));
        }
        help.extend(parameter.default.map(|default| format!(" (default: {default})")));
        (parameter.name, takes, help)
    };
    Ok(route.parameters().into_iter().map(describe).collect())
}

/// A checked question for a list.
#[pyclass(frozen, module = "orbitone._core")]
pub struct Query {
    query: orbitone::Query,
    #[pyo3(get)]
    remarks: Vec<String>,
}

#[pymethods]
impl Query {
    #[new]
    fn new(py: Python, route: &str, flags: Flags) -> PyResult<Self> {
        interruptible(py, || {
            let mut params = params(&flags);
            let query = Route::named(route)?.read(&mut params);
            let remarks = params.remarks().to_vec();
            params.finish().map(|()| Self { query, remarks })
        })
    }

    #[staticmethod]
    fn from_link(py: Python, link: &str) -> PyResult<Self> {
        interruptible(py, || Ok(Self { query: link.parse()?, remarks: Vec::new() }))
    }

    #[getter]
    fn route(&self) -> &'static str {
        self.query.route().name()
    }

    #[getter]
    fn flags(&self) -> Vec<(&'static str, String)> {
        self.query.values()
    }

    #[getter]
    fn link(&self) -> String {
        self.query.to_string()
    }

    #[getter]
    fn csv_header(&self) -> String {
        self.query.header(orbitone::formats::Format::Csv)
    }
}

enum Message {
    Batch { bytes: Vec<u8>, entries: usize },
    End(orbitone::Result<BigUint>),
}

/// A list in the making. Its thread waits at each batch, empty ones too, so it works only while Python asks.
#[pyclass(frozen, module = "orbitone._core")]
pub struct Run {
    messages: Mutex<Receiver<Message>>,
    watch: Watch,
    /// How many entries it will give, where that is known.
    #[pyo3(get)]
    total: Option<BigUint>,
    count: OnceLock<BigUint>,
}

fn options(flags: &Flags) -> orbitone::Result<Options> {
    let mut params = params(flags);
    let mut options = Options::default();
    options.format = params.choice("format");
    options.count_only = params.switch("count");
    options.shard = params.take("shard", str::parse);
    options.skip = params.take("skip", number);
    options.limit = params.take("limit", number);
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let threads = |text: &str| match number(text)? {
        threads @ 1..=1024 => Ok(threads),
        _ => Err(Error::new(ErrorKind::PastLimit, "it must be from 1 to 1,024")),
    };
    options.threads = params.take("threads", threads).unwrap_or_else(cores);
    params.finish().map(|()| options)
}

/// A run's own total may include entries that it makes and leaves out.
fn entries_given(query: &orbitone::Query, options: &Options, run: &list::Run) -> Option<BigUint> {
    if options.skip.is_none() && options.limit.is_none() {
        return run.total().cloned();
    }
    let all = query.known_count().filter(|_| options.shard.is_none())?;
    let rest = &all - options.skip.clone().unwrap_or_default().min(all.clone());
    Some(options.limit.map_or_else(|| rest.clone(), |limit| rest.clone().min(limit.into())))
}

#[pymethods]
impl Run {
    #[new]
    fn new(py: Python, query: &Query, flags: Flags) -> PyResult<Self> {
        let (run, total) = interruptible(py, || {
            let options = options(&flags)?;
            let run = list::Run::new(&query.query, &options)?;
            let total = entries_given(&query.query, &options, &run);
            Ok((run, total))
        })?;
        let watch = Watch::default();
        let (sender, messages) = sync_channel(0);
        let own_watch = watch.clone();
        patience::thread().spawn(move || {
            let pass_on = |batch: &list::Batch| {
                let message = Message::Batch { bytes: batch.bytes().to_vec(), entries: batch.entries() };
                sender.send(message).map_err(|_| Error::new(ErrorKind::Stopped, "the list was left"))
            };
            let outcome = own_watch.run(|| run.execute(pass_on)).and_then(|done| done);
            drop(sender.send(Message::End(outcome)));
        })?;
        Ok(Self { messages: Mutex::new(messages), watch, total, count: OnceLock::new() })
    }

    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    /// The bytes of the next entries, and how many those are.
    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<(Bound<'py, PyBytes>, usize)>> {
        while self.count.get().is_none() {
            match patience::wait(py, &self.messages, &self.watch)? {
                Message::Batch { entries: 0, .. } => {}
                Message::Batch { bytes, entries } => return Ok(Some((PyBytes::new(py, &bytes), entries))),
                Message::End(count) => drop(self.count.set(count.map_err(|error| exception(py, &error))?)),
            }
        }
        Ok(None)
    }

    /// Runs to the end, and gives the count.
    fn finish(&self, py: Python) -> PyResult<BigUint> {
        while self.__next__(py)?.is_some() {}
        Ok(self.count.get().cloned().unwrap_or_default())
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.watch.stop();
    }
}
