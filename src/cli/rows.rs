//! `orbitone dils`, `orbitone rows` and `orbitone row`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::failure::{Outcome, say};
use super::input::{Objects, Place};
use super::list::{ListFlags, one_of};
use super::output::Output;
use crate::error::{Error, ErrorKind, Result, refuse};
use crate::formats::dial::{Dial, Labels};
use crate::formats::score::Score;
use crate::formats::{fields, midi, svg};
use crate::list::Query;
use crate::list::params::Params;
use crate::list::sample::Sample;
use crate::rows::Symmetry;
use crate::rows::matrix::Zero;
use crate::rows::query::{read_dils, read_rows};
use crate::rows::report::RowReport;
use crate::rows::{Symmetries, reader as row, report as row_report};
use crate::sets::query::modulus;

const DIL_EXAMPLES: &str = "Examples:
  orbitone dils -n 12 --symmetry T,I,R --symmetric
  orbitone dils -n 18 --count
  orbitone dils -n 12 --pattern '0 1 * * 7' --segment 6-32
  orbitone dils -n 24 --find 5 --seed 1";

/// List, count, sample or find all-interval rows (dils)
#[derive(Args)]
#[command(after_help = DIL_EXAMPLES)]
pub(super) struct Dils {
    /// Notes in a row (1 to 64)
    #[arg(short)]
    n: String,
    /// all; basic, which begin on 0; or primitive, the first half of those [default: basic]
    #[arg(long)]
    kind: Option<String>,
    /// List one row of each class under T and any of I, R, M and Q
    #[arg(long, value_name = "T,I,R,M,Q")]
    symmetry: Option<String>,
    /// Find S distinct rows without listing, at any order. They are not equally likely
    #[arg(long, value_name = "S", group = "chance", conflicts_with = "count")]
    find: Option<u64>,
    /// The notes begin like this; * is any note
    #[arg(long, value_name = "NOTES", help_heading = "Search")]
    pattern: Option<String>,
    /// The intervals begin like this; * is any interval
    #[arg(long, allow_hyphen_values = true, help_heading = "Search")]
    intervals: Option<String>,
    /// Some consecutive notes are a transposition or inversion of this set
    #[arg(long, value_name = "SET", allow_hyphen_values = true, help_heading = "Search")]
    segment: Option<String>,
    /// A symmetry leaves the row unchanged: one of those chosen, or else its retrograde
    #[arg(long, help_heading = "Search")]
    symmetric: bool,
    #[command(flatten)]
    list: ListFlags,
}

impl Dils {
    pub(super) fn run(self) -> Outcome {
        let flags = [
            ("n", Some(self.n)),
            ("kind", self.kind),
            ("symmetry", self.symmetry),
            ("pattern", self.pattern),
            ("intervals", self.intervals),
            ("segment", self.segment),
            ("symmetric", self.symmetric.then(String::new)),
        ];
        let (dils, remarks) =
            Params::read_flags(flags, |params| (read_dils(params), std::mem::take(&mut params.remarks)))?;
        remarks.iter().for_each(|remark| say(format_args!("note: {remark}")));
        let Some(size) = self.find else {
            if dils.n > 28
                && dils.search.is_empty()
                && dils.obstacle().is_none()
                && !self.list.count
                && self.list.sample.is_none()
            {
                say(
                    "note: at this order even the first row of the list is far off; --find gives some at once",
                );
            }
            return self.list.answer(dils, None);
        };
        say("note: found rows are not uniformly random; --sample is, where the list can be counted");
        self.list
            .run(&Query::new(dils, Some(Sample { size, seed: self.list.seed(), is_uniform: false })), None)
    }
}

const ROWS_EXAMPLES: &str = "Examples:
  orbitone rows -n 12 --count
  orbitone rows -n 6 --symmetry T,I,R,S
  orbitone rows -n 24 --sample 3 --seed 1";

/// List, count or sample the classes of tone rows
#[derive(Args)]
#[command(after_help = ROWS_EXAMPLES)]
pub(super) struct Rows {
    /// Notes in a row (1 to 64; counts reach 1200)
    #[arg(short)]
    n: String,
    /// Any of transposition, inversion, retrograde, cyclic shift and multiplication [default: T,I,R]
    #[arg(long, value_name = "T,I,R,S,M")]
    symmetry: Option<String>,
    #[command(flatten)]
    list: ListFlags,
}

impl Rows {
    pub(super) fn run(self) -> Outcome {
        self.list
            .answer(Params::read_flags([("n", Some(self.n)), ("symmetry", self.symmetry)], read_rows)?, None)
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
    Midi,
    Svg,
}

const ROW_EXAMPLES: &str = "Examples:
  orbitone row F E C A G D Ab Db Eb Gb Bb Cb --zero first
  orbitone row intervals:1 10 3 8 5 6 7 4 9 2 11 --format json
  orbitone row atomic:646517 --format midi -o row.mid";

/// Tell all about one tone row, or about each row in a file
///
/// A row is its notes as numbers or names, or has a prefix: intervals: or atomic:
#[derive(Args)]
#[command(after_help = ROW_EXAMPLES, allow_negative_numbers = true, mut_group("objects", |group| group.required(true)))]
pub(super) struct Row {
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
    #[arg(long, value_name = "K", default_value_t = 3, value_parser = modulus)]
    overlap: usize,
    /// A report (text, json, csv), notes (midi) or the clock (svg)
    #[arg(long, value_enum, default_value = "text", ignore_case = true)]
    format: Format,
    /// What the SVG clock writes on its points
    #[arg(long, default_value = "number", value_parser = one_of::<Labels>())]
    labels: Labels,
    /// Write to this file, which is replaced only when the answer is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Row {
    pub(super) fn run(self) -> Outcome {
        if matches!(self.format, Format::Midi | Format::Svg) && self.objects.file.is_some() {
            return Err(Error::new(
                ErrorKind::Unsupported,
                "MIDI and SVG hold one row: give it as an argument",
            )
            .into());
        }
        let header = if self.format == Format::Csv {
            format!("{},line\n", row_report::COLUMNS)
        } else {
            String::new()
        };
        let open =
            || Output::open(self.output.as_deref(), self.format == Format::Midi)?.starting_with(header);
        self.objects.answer(open, if self.format == Format::Text { "\n" } else { "" }, |text, place| {
            self.answer(text, place)
        })
    }

    fn answer(&self, text: &str, place: &Place) -> Result<Vec<u8>> {
        let (reading, symmetries) = (&row::read(text, self.n)?, self.symmetry);
        let row = &reading.row;
        if symmetries.has(Symmetry::Q) && (symmetries.has(Symmetry::S) || !row.is_all_interval()) {
            refuse!(Invalid, "the symmetry Q needs an all-interval row, and cannot join S");
        }
        if let Some((other, why)) = &reading.other {
            place.say(
                "note",
                format_args!("read as {}: {row}; it could also be {why}: {other}", reading.read_as),
            );
        }
        let report = RowReport { reading, symmetries, zero: self.zero, overlap: self.overlap.min(row.n()) };
        Ok(match self.format {
            Format::Text => report.text().into(),
            Format::Json => report.json().into(),
            Format::Csv => fields::csv_line(
                &[row_report::properties(row, symmetries, symmetries), vec![place.line.into()]].concat(),
            )
            .into(),
            Format::Midi => midi::file(&Score::of_line(row.n(), row.notes()))?,
            Format::Svg => svg::row(Dial::plain(row.n()).labelled(self.labels), row).into(),
        })
    }
}
