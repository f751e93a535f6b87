//! `orbitone temperament`.

use std::path::PathBuf;

use clap::Args;
use orbitone::formats::numbers::joined;
use orbitone::temperament::{self, Method, Notation, Study, Subgroup, TunedScale};
use orbitone::{Error, ErrorKind, Result};

use crate::answers::{Layout, Place};
use crate::failure::{Failure, Outcome, refused};
use crate::input::{Input, Objects};
use crate::output::Output;
use crate::parameters::one_of;

const EXAMPLES: &str = "Examples:
  orbitone temperament '12 & 19'
  orbitone temperament '6 5 -4; 4 -4 1' --steps
  orbitone temperament 81/80 126/125 --format latex
  orbitone temperament miracle --format scl --notes 21 -o blackjack.scl
  orbitone temperament 81/80 --compare 250/243";

/// Give the canonical form of a temperament, its commas, its tuning and the working
///
/// A temperament is a name such as meantone, maps such as <12 19 28], a matrix, commas such as 81/80, equal temperaments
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
    /// A report (text, json, csv), the canonical form alone in a notation, or a scale in its tuning (scl, midi) [default: text, or csv for a table]
    #[arg(long, ignore_case = true)]
    #[arg(value_parser = ["text", "json", "csv", "brackets", "wolfram", "python", "latex", "scl", "midi"])]
    format: Option<String>,
    /// The size of that scale [default: the one nearest to 7]
    #[arg(long, value_name = "K")]
    notes: Option<usize>,
    /// Write to this file, which is replaced only when the answer is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Temperament {
    pub fn run(self) -> Outcome {
        let subgroup = self.subgroup.as_deref().map(str::parse::<Subgroup>).transpose();
        let subgroup = subgroup.map_err(|error| error.within("--subgroup"))?;
        let open = |format| Output::open(self.output.as_deref(), format == Format::Midi);
        let Some(path) = &self.matrix_file else {
            let subgroup = subgroup.as_ref();
            let answers = self
                .objects
                .find(|file, column| temperament::Temperament::open(&file.text, column, subgroup))?;
            let format = self.format(answers.is_table)?;
            if format.layout() == Layout::Foreign && answers.items.len() > 1 {
                return refused("scl and midi hold one scale, but the file has more temperaments");
            }
            return answers.write(open(format)?, format.layout(), &Study::csv_header(), |item, place| {
                self.answer(temperament::Temperament::read_item(item, subgroup)?, format, place)
            });
        };
        let format = self.format(false)?;
        let file = Input::read(path)?;
        let temperament = temperament::Temperament::read_spreadsheet(&file.text, subgroup.as_ref());
        let answer =
            self.answer(temperament.map_err(|error| error.within(&file.name))?, format, &Place::ARGUMENT)?;
        let header = if format == Format::Csv { Study::csv_header() } else { String::new() };
        open(format)?.finish_with([header.into_bytes(), answer].concat())
    }

    fn format(&self, is_table: bool) -> std::result::Result<Format, Failure> {
        let needs_a_report = self.steps || self.compare.is_some();
        let usual = if is_table && !needs_a_report { "csv" } else { "text" };
        match self.format.as_deref().unwrap_or(usual).to_ascii_lowercase().as_str() {
            "text" => Ok(Format::Text),
            "json" => Ok(Format::Json),
            _ if needs_a_report => refused("--steps and --compare need the format text or json"),
            "csv" => Ok(Format::Csv),
            "scl" => Ok(Format::Scala),
            "midi" => Ok(Format::Midi),
            notation => Ok(Format::Canonical(notation.parse()?)),
        }
    }

    fn answer(
        &self,
        temperament: temperament::Temperament,
        format: Format,
        place: &Place,
    ) -> Result<Vec<u8>> {
        for other in temperament.other_readings() {
            place.say("note", format_args!("read as maps; it could also be {other}"));
        }
        let mut remarks = temperament.remarks().to_vec();
        if let Format::Canonical(notation) = format
            && self.method == Method::default()
            && !self.steps
            && self.compare.is_none()
        {
            remarks.iter().for_each(|remark| place.say("note", remark));
            return Ok((temperament.canonical(notation) + "\n").into());
        }
        let mut study = Study::new(temperament, self.method)?;
        if self.steps {
            study = study.with_steps()?;
        }
        if let Some(other) = &self.compare {
            study = study.compared_with(other).map_err(|error| error.within("--compare"))?;
        }
        if !matches!(format, Format::Text | Format::Json) {
            remarks.extend(study.method_remark().map(String::from));
            remarks.iter().for_each(|remark| place.say("note", remark));
        }
        let text = match format {
            Format::Text => study.report().to_string(),
            Format::Json => study.report().json(),
            Format::Csv => study.csv_line(place.line),
            Format::Canonical(notation) => study.canonical(notation) + "\n",
            Format::Scala => self.scale(&study)?.scala(),
            Format::Midi => return self.scale(&study)?.sound().midi(),
        };
        Ok(text.into())
    }

    fn scale(&self, study: &Study) -> Result<TunedScale> {
        let scales = study.tuned_scales();
        let sizes = joined(scales.iter().map(|scale| scale.cents.len()), ", ");
        let refusal = |message: String| Error::new(ErrorKind::Invalid, message);
        let usual = TunedScale::usual(&scales)
            .ok_or_else(|| refusal("this temperament has no scale to give".into()))?;
        let Some(notes) = self.notes else { return Ok(usual.clone()) };
        let chosen = scales.iter().find(|scale| scale.cents.len() == notes);
        chosen
            .cloned()
            .ok_or_else(|| refusal(format!("--notes: its scales have {sizes} notes, and none has {notes}")))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Text,
    Json,
    Csv,
    Canonical(Notation),
    Scala,
    Midi,
}

impl Format {
    fn layout(self) -> Layout {
        match self {
            Self::Text => Layout::Report,
            Self::Json => Layout::Json,
            Self::Csv => Layout::Csv,
            Self::Canonical(_) => Layout::Line,
            Self::Scala | Self::Midi => Layout::Foreign,
        }
    }
}
