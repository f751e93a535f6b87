//! `orbitone set`.

use std::path::PathBuf;

use clap::Args;

use super::failure::{Failure, Outcome};
use super::input::{Input, Place};
use super::list::one_of;
use super::output::Output;
use crate::error::{Error, ErrorKind, Result};
use crate::formats::dial::{Dial, Labels};
use crate::formats::score::{Playing, Score};
use crate::formats::{midi, svg};
use crate::group::Group;
use crate::named::{Named, named};
use crate::sets::query::modulus;
use crate::sets::report::Report;
use crate::sets::{reader as set, scala, table};
use crate::text::{Modulus, Readings, file};

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Text,
    Json,
    Csv,
    Scl,
    Midi,
    Svg,
    Workshop,
}

named!(Format { Text = "text", Json = "json", Csv = "csv", Scl = "scl", Midi = "midi", Svg = "svg", Workshop = "scale-workshop" });

const EXAMPLES: &str = "Examples:
  orbitone set C E G Bb
  orbitone set 4-Z15 --working
  orbitone set '0\\31 10\\31 18\\31' --format scl -o triad.scl
  orbitone set --file chords.txt --format csv";

/// Tell all about one set, or about each set in a file
#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Set {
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
    #[arg(long, default_value = "text", value_parser = one_of::<Format>(), ignore_case = true)]
    format: Format,
    /// Write to this file, which is replaced only when the answer is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Add to the text the rotations that decide the prime forms
    #[arg(long)]
    working: bool,
    /// The budget of the search for Z-related classes; 1000 takes a second or two
    #[arg(long, value_name = "B", default_value_t = 1000)]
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
    pub(super) fn run(self) -> Outcome {
        let (modulus, group) = (Modulus::of(self.n), Group::named(&self.group).unwrap_or_default());
        let open = || -> std::result::Result<_, Failure> {
            let mut output = Output::open(self.output.as_deref(), self.format == Format::Midi)?;
            if self.format == Format::Csv {
                output.write(format!("{},line,read_as\n", table::CSV_HEADER))?;
            }
            Ok(output)
        };
        let Some(path) = &self.file else {
            let answer =
                self.answer(&set::read_under(&self.text.join(" "), modulus, &group)?, &Place::ARGUMENT)?;
            return open()?.finish_with(answer);
        };
        let input = Input::read(path)?;
        let entries = || file::sets(&input.name, &input.text, modulus, &group);
        if matches!(self.format, Format::Scl | Format::Midi | Format::Svg) && entries().nth(1).is_some() {
            return Err(Error::new(
                ErrorKind::Unsupported,
                format!("--format {} holds one set, but the file has more", self.format.name()),
            )
            .into());
        }
        let gap = if self.format == Format::Text { "\n" } else { "" };
        input.answer(entries().map(|entry| (entry.line, entry.readings)), open()?, gap, |readings, place| {
            self.answer(&readings?, place)
        })
    }

    /// The answer for one set. What the format has no room for goes to standard error.
    fn answer(&self, readings: &Readings, place: &Place) -> Result<Vec<u8>> {
        let (reading, set) = (&readings.likeliest, &readings.likeliest.set);
        let group = Group::parse(&self.group, set.n()).map_err(|error| error.within("--group"))?;
        let (note, line) = (|note: String| place.say("note", note), place.line);
        for other in &readings.others {
            note(format!("read as {}; it could also be {}", reading.summary(), other.summary()));
        }
        if !matches!(self.format, Format::Text | Format::Json) {
            reading.remarks.iter().cloned().for_each(note);
        }
        let report = || {
            let report = Report::new(reading, &group, u64::from(self.z_budget) * 1_000_000);
            if !report.is_z_complete() {
                note("the list of Z-related classes is incomplete; a larger --z-budget searches on".into());
            }
            report
        };
        let text = match self.format {
            Format::Text if self.working => {
                let report = report();
                report.text() + &report.working()
            }
            Format::Text => report().text(),
            Format::Json => report().json(),
            Format::Csv => {
                format!("{},{line},{}\n", table::csv_cells(set, set.forte_name(), &group), reading.read_as)
            }
            Format::Scl => scala::scl(set)?,
            Format::Workshop => scala::scale_workshop_link(set)? + "\n",
            Format::Midi => return midi::file(&Score::of(set, self.play)),
            Format::Svg => {
                let dial = Dial::plain(set.n())
                    .ordered_by(self.generator)
                    .map_err(|error| error.within("--generator"))?;
                svg::clock(dial.labelled(self.labels), set)
            }
        };
        Ok(text.into_bytes())
    }
}
