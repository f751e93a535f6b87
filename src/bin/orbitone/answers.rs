//! An answer for each object, with the other cells of its row if it came from a table.

use orbitone::formats::Cells;
use orbitone::formats::numbers::counted;
use orbitone::text::{Document, Item};
use orbitone::{Error, ErrorKind, Result};

use crate::failure::{Outcome, say};
use crate::output::Output;

/// The shape of an answer, which decides where a user's cells go.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// Several labelled lines.
    Report,
    Line,
    Csv,
    Json,
    /// A file of another program, which has no room for cells.
    Foreign,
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

pub struct Answers {
    /// `None` for an argument.
    file: Option<String>,
    pub items: Vec<Item>,
    headings: Vec<String>,
    /// The answer to a table is a table, unless another format is asked for.
    pub is_table: bool,
}

impl Answers {
    pub fn for_argument(item: Item) -> Self {
        Self { file: None, items: vec![item], headings: Vec::new(), is_table: false }
    }

    pub fn for_file(name: String, document: Document) -> Result<Self> {
        let is_table = document.is_table();
        let items = document.items.map_err(|error| error.within(&name))?;
        Ok(Self { file: Some(name), items, headings: document.headings, is_table })
    }

    fn with_cells(&self, answer: Vec<u8>, cells: &[String], layout: Layout) -> Vec<u8> {
        if cells.is_empty() {
            return answer;
        }
        let (text, cells) = (String::from_utf8_lossy(&answer), Cells::new(&self.headings, cells));
        match layout {
            Layout::Report => cells.within_report(&text).into(),
            Layout::Line => cells.after_line(&text).into(),
            Layout::Csv => cells.after_csv(&text).into(),
            Layout::Json => cells.after_json(&text).into(),
            Layout::Foreign => answer,
        }
    }

    /// Writes the answers, under `header` if they are CSV. In a file, bad lines are reported as they come and the
    /// others are still answered. The output is published unless none was, and the command fails if a line was bad.
    pub fn write(
        &self,
        mut output: Output,
        layout: Layout,
        header: &str,
        answer: impl Fn(&Item, &Place) -> Result<Vec<u8>>,
    ) -> Outcome {
        let mut good = 0;
        for item in &self.items {
            let place = Place { file: self.file.as_deref(), line: item.line };
            let answer = match answer(item, &place) {
                Ok(answer) => answer,
                Err(error) if self.file.is_none() => return Err(error.into()),
                Err(error) => {
                    place.say("error", error);
                    continue;
                }
            };
            match layout {
                Layout::Csv if good == 0 => {
                    output.write(self.with_cells(header.into(), &self.headings, layout))?
                }
                Layout::Report if good > 0 => output.write("\n")?,
                _ => {}
            }
            output.write(self.with_cells(answer, &item.cells, layout))?;
            good += 1;
        }
        let fail = |message: String| Err(Error::new(ErrorKind::BadText, message).into());
        if good == 0 {
            return fail(format!(
                "{} holds nothing that could be read",
                self.file.as_deref().unwrap_or_default()
            ));
        }
        output.finish()?;
        match self.items.len() - good {
            0 => Ok(()),
            bad => fail(format!("{} could not be read; {good} answered", counted(bad, "line", "lines"))),
        }
    }
}
