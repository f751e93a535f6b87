//! `orbitone dils`, `orbitone rows` and `orbitone row`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use orbitone::Result;
use orbitone::formats::{Dial, Keyboard, Labels, Picture};
use orbitone::rows::{self, Reading, Sought, Study, Symmetries, Zero};
use orbitone::text::{modulus, number};

use crate::answers::{Layout, Place};
use crate::failure::{Outcome, refused, say};
use crate::input::Objects;
use crate::list::ListFlags;
use crate::notation::{Drawing, Notes, Timing};
use crate::output::Output;
use crate::parameters::{Lists, Parameters, one_of};

/// Past this order, the search for the first row in the list takes long.
const LISTED_AT_ONCE: usize = 28;

const DIL_EXAMPLES: &str = "Examples:
  orbitone dils -n 12 --symmetry T,I,R --symmetric
  orbitone dils -n 18 --count
  orbitone dils -n 12 --pattern '0 1 * * 7' --segment 6-32
  orbitone dils -n 24 --find 5 --seed 1";

/// List, count, sample or find all-interval rows (dils)
#[derive(Args)]
#[command(after_help = DIL_EXAMPLES)]
#[command(mut_arg("intervals", |intervals| intervals.allow_hyphen_values(true)))]
pub struct Dils {
    #[command(flatten)]
    parameters: Parameters<Self>,
    #[command(flatten)]
    list: ListFlags,
}

impl Lists for Dils {
    const ROUTE: &str = "dils";
}

impl Dils {
    pub fn run(self) -> Outcome {
        let query = self.list.query(&self.parameters.given)?;
        let n: usize = number(&query.get("n").unwrap_or_default())?;
        let is_whole_list = !query.is_search() && query.obstacle().is_none() && !self.list.count;
        match query.sample() {
            Some(sample) if !sample.is_uniform => {
                say("note: found rows are not uniformly random; --sample is, where the list can be counted");
            }
            None if is_whole_list && n > LISTED_AT_ONCE => {
                say(
                    "note: at this order even the first row of the list is far off; --find gives some at once",
                );
            }
            _ => {}
        }
        self.list.run(&query)
    }
}

const ROWS_EXAMPLES: &str = "Examples:
  orbitone rows -n 12 --count
  orbitone rows -n 6 --symmetry T,I,R,S
  orbitone rows -n 12 --derived 3-3 --count
  orbitone rows -n 24 --sample 3 --seed 1";

/// List, count or sample the classes of tone rows
#[derive(Args)]
#[command(after_help = ROWS_EXAMPLES)]
pub struct Rows {
    #[command(flatten)]
    parameters: Parameters<Self>,
    #[command(flatten)]
    list: ListFlags,
}

impl Lists for Rows {
    const ROUTE: &str = "rows";
}

impl Rows {
    pub fn run(self) -> Outcome {
        self.list.answer(&self.parameters.given, None)
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
    Midi,
    Musicxml,
    Svg,
}

const ROW_EXAMPLES: &str = "Examples:
  orbitone row F E C A G D Ab Db Eb Gb Bb Cb --zero first
  orbitone row intervals:1 10 3 8 5 6 7 4 9 2 11 --format json
  orbitone row 7 10 2 6 9 0 4 8 11 1 3 5 --locate 'G Bb D' --unordered
  orbitone row atomic:646517 --format midi -o row.mid";

/// Tell all about one tone row, or about each row in a file
///
/// A row is its notes as numbers or names, or has a prefix: intervals: or atomic:
#[derive(Args)]
#[command(after_help = ROW_EXAMPLES, allow_negative_numbers = true)]
#[command(mut_group("objects", |group| group.required(true)))]
pub struct Row {
    #[command(flatten)]
    objects: Objects,
    /// Notes in the row [default: what the text implies, or 12]
    #[arg(short, value_parser = modulus)]
    n: Option<usize>,
    /// What counts as the same: any of T, I, R, S and M, or Q for an all-interval row
    #[arg(long, default_value = "T,I,R", value_parser = Symmetries::parse)]
    symmetry: Symmetries,
    /// Which form is P0: the one that begins on C, or the row as given
    #[arg(long, default_value = "c", value_parser = one_of::<Zero>(), ignore_case = true)]
    zero: Zero,
    /// The length of the overlapping segments
    #[arg(long, value_name = "K", default_value_t = Study::USUAL_OVERLAP, value_parser = modulus)]
    overlap: usize,
    /// Say where in the forms these notes stand together
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    locate: Option<String>,
    /// Find them in any order; they may then be a set in any notation
    #[arg(long, requires = "locate")]
    unordered: bool,
    /// Let segments run round from the end of a form to its start
    #[arg(long)]
    wrap: bool,
    /// Add Stravinsky's rotational arrays, with their verticals
    #[arg(long)]
    arrays: bool,
    #[command(flatten)]
    timing: Timing,
    #[command(flatten)]
    drawing: Drawing,
    /// A report (text, json, csv), notes (midi, musicxml) or a picture (svg) [default: text, or csv for a table]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// What the SVG clock writes on its points
    #[arg(long, default_value = "number", value_parser = one_of::<Labels>())]
    labels: Labels,
    /// Write to this file, which is replaced only when the answer is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Row {
    pub fn run(self) -> Outcome {
        let answers = self.objects.find(|file, column| rows::open(&file.text, column, self.n))?;
        let needs_a_report = self.locate.is_some() || self.arrays;
        let format = self.format.unwrap_or(if answers.is_table && !needs_a_report {
            Format::Csv
        } else {
            Format::Text
        });
        if needs_a_report && !matches!(format, Format::Text | Format::Json) {
            return refused("--locate and --arrays need the format text or json");
        }
        let layout = match format {
            Format::Text => Layout::Report,
            Format::Json => Layout::Json,
            Format::Csv => Layout::Csv,
            Format::Midi | Format::Musicxml | Format::Svg => Layout::Foreign,
        };
        if layout == Layout::Foreign && answers.items.len() > 1 {
            return refused("MIDI, MusicXML and SVG hold one row, but the file has more");
        }
        let output = Output::open(self.output.as_deref(), format == Format::Midi)?;
        answers.write(output, layout, &Study::csv_header(), |item, place| {
            self.answer(rows::read_item(item, self.n)?, &item.text, format, place)
        })
    }

    /// The notes are spelled as they are in the `typed` text.
    fn answer(&self, reading: Reading, typed: &str, format: Format, place: &Place) -> Result<Vec<u8>> {
        if !matches!(format, Format::Text | Format::Json) {
            reading.remarks.iter().for_each(|remark| place.say("note", remark));
        }
        let study =
            Study::new(reading.clone(), self.symmetry)?.with_zero(self.zero).with_overlap(self.overlap);
        let mut study = study.with_wrap(self.wrap).with_arrays(self.arrays);
        if let Some(text) = &self.locate {
            let read = if self.unordered { Sought::unordered } else { Sought::ordered };
            study = study.locating(read(text, reading.row.n()).map_err(|error| error.within("--locate"))?);
        }
        let row = study.row();
        let sound = || row.sound().spelled_like(typed);
        if let Some((other, why)) = &reading.other {
            place.say(
                "note",
                format_args!("read as {}: {row}; it could also be {why}: {other}", reading.read_as),
            );
        }
        Ok(match format {
            Format::Text => study.report().to_string().into(),
            Format::Json => study.report().json().into(),
            Format::Csv => study.csv_line(place.line).into(),
            Format::Midi => self.timing.write(sound(), Notes::Midi)?,
            Format::Musicxml => self.timing.write(sound(), Notes::MusicXml)?,
            Format::Svg => {
                let dial = Dial::new(row.n())?.labelled(self.labels);
                let svg = match self.drawing.picture {
                    Picture::Staff => sound().staff().svg(),
                    Picture::Keyboard => Keyboard::new(dial).svg(row.notes(), true),
                    _ => row.svg(dial),
                };
                self.drawing.finished(svg, &row.caption()).into()
            }
        })
    }
}
