//! `orbitone temperament`.

use std::path::PathBuf;

use clap::Args;
use orbitone::Result;
use orbitone::temperament::{self, Method, Notation, Study, Subgroup};

use crate::failure::{Outcome, refused, say};
use crate::input::{Input, Objects};
use crate::output::Output;
use crate::parameters::one_of;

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
pub struct Temperament {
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
    #[arg(long, default_value = "text", ignore_case = true)]
    #[arg(value_parser = ["text", "json", "brackets", "wolfram", "python", "latex"])]
    format: String,
    /// Write to this file, which is replaced only when the answer is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Temperament {
    pub fn run(self) -> Outcome {
        let subgroup = self.subgroup.as_deref().map(str::parse::<Subgroup>).transpose();
        let subgroup = subgroup.map_err(|error| error.within("--subgroup"))?;
        let notation: Option<Notation> = self.format.parse().ok();
        if notation.is_some_and(|notation| notation != Notation::Json)
            && (self.steps || self.compare.is_some())
        {
            return refused("--steps and --compare need the format text or json");
        }
        let open = || Output::open(self.output.as_deref(), false);
        let Some(path) = &self.matrix_file else {
            let gap = if notation.is_none() { "\n" } else { "" };
            let answer =
                |text: &str| self.answer(temperament::Temperament::read(text, subgroup.as_ref())?, notation);
            return self.objects.answer(open, gap, |text, _| answer(text));
        };
        let file = Input::read(path)?;
        let temperament = temperament::Temperament::read_spreadsheet(&file.text, subgroup.as_ref());
        let answer = self.answer(temperament.map_err(|error| error.within(&file.name))?, notation)?;
        open()?.finish_with(answer)
    }

    fn answer(&self, temperament: temperament::Temperament, notation: Option<Notation>) -> Result<Vec<u8>> {
        let mut study = Study::new(temperament, self.method)?;
        if self.steps {
            study = study.with_steps()?;
        }
        if let Some(other) = &self.compare {
            study = study.compared_with(other).map_err(|error| error.within("--compare"))?;
        }
        let text = match notation {
            None => study.report().to_string(),
            Some(Notation::Json) => study.report().json(),
            Some(notation) => {
                study.method_remark().inspect(|remark| say(format_args!("note: {remark}")));
                study.canonical(notation) + "\n"
            }
        };
        Ok(text.into())
    }
}
