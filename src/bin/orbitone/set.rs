//! `orbitone set`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use orbitone::Result;
use orbitone::formats::{Dial, Labels, Playing};
use orbitone::group::Group;
use orbitone::sets::{Reader, Readings, Study};
use orbitone::text::modulus;

use crate::failure::{Outcome, refused};
use crate::input::{Input, Place};
use crate::output::Output;
use crate::parameters::one_of;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
    Scl,
    Midi,
    Svg,
    ScaleWorkshop,
}

const EXAMPLES: &str = "Examples:
  orbitone set C E G Bb
  orbitone set 4-Z15 --working
  orbitone set '0\\31 10\\31 18\\31' --format scl -o triad.scl
  orbitone set --file chords.txt --format csv";

/// Tell all about one set, or about each set in a file
#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Set {
    /// Numbers, note names, a Forte name, steps, bits or a rhythm. A prefix settles which:
    /// pcs: notes: steps: ring: tonal: code: bits: midi:
    #[arg(required_unless_present = "file", conflicts_with = "file")]
    text: Vec<String>,
    /// Read one set to a line, or a Scala scale, from this file (- is standard input)
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,
    /// Steps to the octave [default: what the text implies, or 12]
    #[arg(short, value_parser = modulus)]
    n: Option<usize>,
    /// What counts as the same: T, TI, affine, or generators such as T3,I or (0 1 2)(3 4)
    #[arg(long, value_name = "G", default_value = "TI")]
    group: String,
    /// A report (text, json, csv), a tuning (scl, scale-workshop), notes (midi) or the clock (svg)
    #[arg(long, default_value = "text", value_enum, ignore_case = true)]
    format: Format,
    /// Write to this file, which is replaced only when the answer is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Add to the text the rotations that decide the prime forms
    #[arg(long)]
    working: bool,
    /// The budget of the search for Z-related classes; 1000 takes a second or two
    #[arg(long, value_name = "B", default_value_t = Study::USUAL_Z_BUDGET)]
    z_budget: u32,
    /// How MIDI plays the set
    #[arg(long, default_value = "chord", value_parser = one_of::<Playing>())]
    play: Playing,
    /// What the SVG clock writes on its points
    #[arg(long, default_value = "number", value_parser = one_of::<Labels>())]
    labels: Labels,
    /// The interval between neighbours on the SVG clock; 7 is the circle of fifths in Z12
    #[arg(long, value_name = "STEPS", default_value_t = 1)]
    generator: usize,
}

impl Set {
    pub fn run(self) -> Outcome {
        let reader =
            self.n.map_or_else(Reader::default, Reader::in_n).under(self.group.parse().unwrap_or_default());
        let header = if self.format == Format::Csv { Study::csv_header() } else { String::new() };
        let open =
            || Output::open(self.output.as_deref(), self.format == Format::Midi)?.starting_with(header);
        let Some(path) = &self.file else {
            let answer = self.answer(reader.read(&self.text.join(" "))?, &Place::ARGUMENT)?;
            return open()?.finish_with(answer);
        };
        let input = Input::read(path)?;
        let entries = || reader.read_file(&input.name, &input.text);
        if matches!(self.format, Format::Scl | Format::Midi | Format::Svg) && entries().nth(1).is_some() {
            let format = self.format.to_possible_value().unwrap_or_default();
            return refused(format!("--format {} holds one set, but the file has more", format.get_name()));
        }
        let gap = if self.format == Format::Text { "\n" } else { "" };
        let numbered = entries().map(|entry| (entry.line, entry.readings));
        input.answer(numbered, open()?, gap, |readings, place| self.answer(readings?, place))
    }

    /// The answer for one set. What the format has no room for goes to standard error.
    fn answer(&self, readings: Readings, place: &Place) -> Result<Vec<u8>> {
        let reading = readings.likeliest;
        let group = Group::parse(&self.group, reading.set.n()).map_err(|error| error.within("--group"))?;
        for other in &readings.others {
            place.say(
                "note",
                format_args!("read as {}; it could also be {}", reading.summary(), other.summary()),
            );
        }
        if !matches!(self.format, Format::Text | Format::Json) {
            reading.remarks.iter().for_each(|remark| place.say("note", remark));
        }
        let study = Study::new(reading, group)?.with_z_budget(self.z_budget);
        let set = study.set();
        let report = || {
            let report = study.report();
            if !report.z_related_complete {
                place.say(
                    "note",
                    "the list of Z-related classes is incomplete; a larger --z-budget searches on",
                );
            }
            report
        };
        let text = match self.format {
            Format::Text if self.working => report().to_string() + &study.working(),
            Format::Text => report().to_string(),
            Format::Json => report().json(),
            Format::Csv => study.csv_line(place.line),
            Format::Scl => set.scala()?,
            Format::ScaleWorkshop => set.scale_workshop_link()? + "\n",
            Format::Midi => return set.sound(self.play).midi(),
            Format::Svg => {
                let dial = Dial::new(set.n())?
                    .ordered_by(self.generator)
                    .map_err(|error| error.within("--generator"))?;
                set.svg(dial.labelled(self.labels))
            }
        };
        Ok(text.into_bytes())
    }
}
