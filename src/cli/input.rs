//! The file of objects that `--file` names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::failure::{Outcome, say};
use crate::error::{Error, Result, refuse};
use crate::limits::FILE_BYTES;
use crate::notation::file::decode;
use crate::numbers::counted;

pub(super) struct Input {
    pub name: String,
    pub text: String,
}

impl Input {
    /// Reads the file, or standard input for `-`.
    pub(super) fn read(path: &Path) -> Result<Self> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "standard input".into() } else { path.display().to_string() };
        let mut bytes = Vec::new();
        let mut fill = |source: &mut dyn Read| source.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
        let filled = if is_stdin {
            fill(&mut io::stdin())
        } else {
            File::open(path).and_then(|mut file| fill(&mut file))
        };
        if let Err(error) = filled {
            refuse!("cannot read {name}: {error}");
        }
        let text = decode(&bytes).map_err(|error| error.within(&name))?;
        Ok(Self { name, text })
    }

    /// How a message names a line; line 0 is the whole file.
    pub(super) fn place(&self, line: usize) -> String {
        if line == 0 { self.name.clone() } else { format!("{}, line {line}", self.name) }
    }
}

/// Reports bad lines as they come, so that the others are still answered.
#[derive(Default)]
pub(super) struct Tally {
    good: usize,
    bad: usize,
}

impl Tally {
    pub(super) fn accept<T>(&mut self, place: &str, result: Result<T>) -> Option<T> {
        *(if result.is_ok() { &mut self.good } else { &mut self.bad }) += 1;
        result.map_err(|error| say(format_args!("error: {}", error.within(place)))).ok()
    }

    /// Publishes the answers with `finish`, unless there are none, and fails if a line was bad.
    pub(super) fn close(self, input: &Input, finish: impl FnOnce() -> Outcome) -> Outcome {
        if self.good == 0 {
            return Err(Error::new(format!("{} holds nothing that could be read", input.name)).into());
        }
        finish()?;
        if self.bad > 0 {
            let (bad, good) = (counted(self.bad, "line", "lines"), self.good);
            return Err(Error::new(format!("{bad} could not be read; {good} answered")).into());
        }
        Ok(())
    }
}
