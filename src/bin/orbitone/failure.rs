//! How a command can fail, and what it says on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use orbitone::{Error, ErrorKind};

pub enum Failure {
    /// Bad input: exit status 2.
    Input(Error),
    /// A failed write to the named place: exit status 1, or 0 if the reader has left.
    Write(String, io::Error),
}

pub type Outcome = Result<(), Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

/// Refuses flags that do not go together.
pub fn refused<T>(message: impl Into<String>) -> Result<T, Failure> {
    Err(Error::new(ErrorKind::Unsupported, message).into())
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

impl Failure {
    pub fn report(self) -> ExitCode {
        match self {
            Self::Write(_, error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
            Self::Write(place, error) => {
                say(format_args!("error: cannot write to {place}: {error}"));
                ExitCode::from(1)
            }
            Self::Input(error) => {
                say(format_args!("error: {error}"));
                ExitCode::from(2)
            }
        }
    }
}
