//! Objects given as an argument, or in the file that `--file` names.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use orbitone::limits::FILE_BYTES;
use orbitone::text::{Document, Item, decode};
use orbitone::{Error, Result};

use crate::answers::Answers;
use crate::failure::say;

#[derive(Args)]
#[group(id = "objects", multiple = false)]
struct Source {
    /// The object to answer for
    text: Vec<String>,
    /// Read the objects from this file, a table or one to a line (- is standard input)
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,
}

#[derive(Args)]
#[group(skip)]
pub struct Objects {
    #[command(flatten)]
    source: Source,
    /// The column of a table that holds the objects: its heading, its number from 1, or a range such as 2-13
    #[arg(long, value_name = "NAME", requires = "file", conflicts_with = "text")]
    column: Option<String>,
}

impl Objects {
    pub fn are_given(&self) -> bool {
        !self.source.text.is_empty() || self.source.file.is_some()
    }

    /// The objects that are to be answered. `open` finds them in a file, given the choice of column.
    pub fn find(&self, open: impl FnOnce(&Input, Option<&str>) -> Document) -> Result<Answers> {
        let Some(path) = &self.source.file else {
            return Ok(Answers::for_argument(Item::new(1, self.source.text.join(" "))));
        };
        let input = Input::read(path)?;
        let document = open(&input, self.column.as_deref());
        document.remarks.iter().for_each(|remark| say(format_args!("note: {}: {remark}", input.name)));
        Answers::for_file(input.name, document)
    }
}

pub struct Input {
    pub name: String,
    pub text: String,
}

/// What messages call a file.
pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// Reads the file, or standard input for `-`. Of one that is too large it reads just enough to show that.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut fill = |source: &mut dyn Read| source.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
    let filled = match path == Path::new("-") {
        true => fill(&mut io::stdin()),
        false => File::open(path).and_then(|mut file| fill(&mut file)),
    };
    filled
        .map(|_| bytes)
        .map_err(|error| Error::from(error).within(format_args!("cannot read {}", name_of(path))))
}

impl Input {
    pub fn read(path: &Path) -> Result<Self> {
        let name = name_of(path);
        let text = decode(&read_bytes(path)?).map_err(|error| error.within(&name))?;
        Ok(Self { name, text })
    }
}
