//! `orbitone completions` and `orbitone man`.

use clap::{Args, Command};
use orbitone::text::quoted;
use orbitone::{Error, ErrorKind};

use crate::failure::{Failure, Outcome};
use crate::output::Output;

/// Print the script that lets a shell complete commands and flags
#[derive(Args)]
#[command(after_help = "Examples:
  orbitone completions bash > orbitone.bash
  orbitone completions zsh > _orbitone")]
pub struct Completions {
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self, mut command: Command) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "orbitone", &mut script);
        Output::open(None, false)?.finish_with(script)
    }
}

/// Print a page for man, which can be read with `man -l FILE`
#[derive(Args)]
#[command(after_help = "Examples:
  orbitone man > orbitone.1
  orbitone man sets > orbitone-sets.1")]
pub struct Man {
    /// The command to describe [default: orbitone itself]
    command: Option<String>,
}

impl Man {
    pub fn run(self, mut command: Command) -> Outcome {
        command.build();
        if let Some(name) = self.command {
            let found = command.find_subcommand(&name).cloned();
            command = found.ok_or_else(|| {
                Error::new(ErrorKind::Invalid, format!("there is no command {}", quoted(&name)))
            })?;
        }
        let mut page = Vec::new();
        clap_mangen::Man::new(command)
            .render(&mut page)
            .map_err(|error| Failure::Write("memory".into(), error))?;
        Output::open(None, false)?.finish_with(page)
    }
}
