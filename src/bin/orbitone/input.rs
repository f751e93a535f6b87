//! Objects given as an argument, or one to a line in the file that `--file` names.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use orbitone::formats::numbers::counted;
use orbitone::limits::FILE_BYTES;
use orbitone::text::{decode, objects};
use orbitone::{Error, ErrorKind, Result};

use crate::failure::{Failure, Outcome, say};
use crate::output::Output;

#[derive(Args)]
#[group(id = "objects", multiple = false)]
pub struct Objects {
    /// The object to answer for
    pub text: Vec<String>,
    /// Read one object to a line from this file (- is standard input)
    #[arg(long, value_name = "PATH")]
    pub file: Option<PathBuf>,
}

/// Where an object stands in the input.
pub struct Place<'a> {
    /// `None` for an argument.
    file: Option<&'a str>,
    /// 0 if the whole file is the object.
    pub line: usize,
}

impl Place<'_> {
    pub const ARGUMENT: Self = Self { file: None, line: 1 };

    pub fn say(&self, kind: &str, message: impl std::fmt::Display) {
        match (self.file, self.line) {
            (None, _) => say(format_args!("{kind}: {message}")),
            (Some(file), 0) => say(format_args!("{kind}: {file}: {message}")),
            (Some(file), line) => say(format_args!("{kind}: {file}, line {line}: {message}")),
        }
    }
}

impl Objects {
    pub fn are_given(&self) -> bool {
        !self.text.is_empty() || self.file.is_some()
    }

    /// Writes the answer for each object, with `gap` between two.
    pub fn answer(
        &self,
        open: impl FnOnce() -> std::result::Result<Output, Failure>,
        gap: &str,
        answer: impl Fn(&str, &Place) -> Result<Vec<u8>>,
    ) -> Outcome {
        let Some(path) = &self.file else {
            let answer = answer(&self.text.join(" "), &Place::ARGUMENT)?;
            return open()?.finish_with(answer);
        };
        let input = Input::read(path)?;
        input.answer(objects(&input.text), open()?, gap, answer)
    }
}

pub struct Input {
    pub name: String,
    pub text: String,
}

impl Input {
    /// Reads the file, or standard input for `-`.
    pub fn read(path: &Path) -> Result<Self> {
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
            return Err(Error::from(error).within(format_args!("cannot read {name}")));
        }
        let text = decode(&bytes).map_err(|error| error.within(&name))?;
        Ok(Self { name, text })
    }

    /// Reports bad lines as they come, and still answers the others. The output is published unless
    /// nothing was answered, and the command fails if a line was bad.
    pub fn answer<T>(
        &self,
        entries: impl Iterator<Item = (usize, T)>,
        mut output: Output,
        gap: &str,
        answer: impl Fn(T, &Place) -> Result<Vec<u8>>,
    ) -> Outcome {
        let mut good = 0;
        let mut bad = 0;
        for (line, entry) in entries {
            let place = Place { file: Some(&self.name), line };
            match answer(entry, &place) {
                Ok(answer) => {
                    output.write(if good > 0 { gap } else { "" })?;
                    output.write(answer)?;
                    good += 1;
                }
                Err(error) => {
                    place.say("error", error);
                    bad += 1;
                }
            }
        }
        if good == 0 {
            return Err(Error::new(
                ErrorKind::BadText,
                format!("{} holds nothing that could be read", self.name),
            )
            .into());
        }
        output.finish()?;
        if bad > 0 {
            return Err(Error::new(
                ErrorKind::BadText,
                format!("{} could not be read; {good} answered", counted(bad, "line", "lines")),
            )
            .into());
        }
        Ok(())
    }
}
