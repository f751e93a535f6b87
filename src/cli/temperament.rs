//! `orbitone temperament`.

use std::path::PathBuf;

use clap::Args;

use super::failure::{Outcome, say};
use super::input::{Input, Objects};
use super::list::one_of;
use super::output::Output;
use crate::error::{ErrorKind, Result};
use crate::named::Named;
use crate::temperament::Method;
use crate::temperament::export::Notation;
use crate::temperament::query::Source;
use crate::temperament::reader::{self as notation, spreadsheet};
use crate::temperament::report::Analysis;
use crate::temperament::steps::steps;

const EXAMPLES: &str = "Examples:
  orbitone temperament '12 & 19'
  orbitone temperament '6 5 -4; 4 -4 1' --steps
  orbitone temperament 81/80 126/125 --format latex
  orbitone temperament 81/80 --compare 250/243";

/// Give the canonical form of a temperament, its commas, its tuning and the working
///
/// A temperament is maps such as <12 19 28], a matrix, commas such as 81/80, equal temperaments
/// such as 12 & 17c, or a wedgie such as <<1 4 4]].
#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Temperament {
    #[command(flatten)]
    objects: Objects,
    /// Read one matrix saved from a spreadsheet, with or without a header of primes
    #[arg(long, value_name = "PATH", required_unless_present = "objects", conflicts_with = "objects")]
    matrix_file: Option<PathBuf>,
    /// A prime limit such as 7, or ratios such as 2.3.7 [default: the limit that the input implies]
    #[arg(long)]
    subgroup: Option<String>,
    /// How to defactor; madam, sum-difference, nullspace and one-row are for study
    #[arg(long, default_value = "column-hermite", value_parser = one_of::<Method>(), ignore_case = true)]
    method: Method,
    /// Add the working, one elementary operation at a time
    #[arg(long)]
    steps: bool,
    /// Say whether this is the same temperament; if they differ in one comma, add their sum and difference
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    compare: Option<String>,
    /// A report (text, json), or the canonical form alone in a notation
    #[arg(long, default_value = "text", value_parser = ["text", "json", "brackets", "wolfram", "python", "latex"], ignore_case = true)]
    format: String,
    /// Write to this file, which is replaced only when the answer is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Temperament {
    pub(super) fn run(self) -> Outcome {
        let subgroup = self
            .subgroup
            .as_deref()
            .map(notation::subgroup)
            .transpose()
            .map_err(|error| error.within("--subgroup"))?;
        let (open, notation) =
            (|| Output::open(self.output.as_deref(), false), Notation::named(&self.format).ok());
        if notation.is_some_and(|notation| notation != Notation::Json)
            && (self.steps || self.compare.is_some())
        {
            return Err(crate::error::Error::new(
                ErrorKind::Unsupported,
                "--steps and --compare need the format text or json",
            )
            .into());
        }
        let source = |text: &str| Source { text: text.into(), subgroup: self.subgroup.clone() };
        let Some(path) = &self.matrix_file else {
            let gap = if notation.is_none() { "\n" } else { "" };
            return self
                .objects
                .answer(open, gap, |text, _| self.answer(&source(text), &source(text).input()?, notation));
        };
        let file = Input::read(path)?;
        let input = spreadsheet(&file.text, subgroup.as_ref()).map_err(|error| error.within(&file.name))?;
        let answer = self.answer(&source(""), &input, notation)?;
        open()?.finish_with(answer)
    }

    fn answer(
        &self,
        source: &Source,
        input: &notation::Input,
        notation: Option<Notation>,
    ) -> Result<Vec<u8>> {
        let steps = self.steps.then(|| steps(&input.matrix)).transpose()?;
        let comparison = self
            .compare
            .as_ref()
            .map(|other| source.compared(input, other))
            .transpose()
            .map_err(|error| error.within("--compare"))?;
        let analysis = Analysis::new(input, self.method)?;
        let text = match notation {
            None => analysis.text(steps.as_deref(), comparison.as_ref()),
            Some(Notation::Json) => analysis.json(steps.as_deref(), comparison.as_ref()),
            Some(notation) => {
                analysis
                    .remarks
                    .iter()
                    .take(analysis.study.iter().len())
                    .for_each(|remark| say(format_args!("note: {remark}")));
                analysis.canonical.text(notation) + "\n"
            }
        };
        Ok(text.into())
    }
}
