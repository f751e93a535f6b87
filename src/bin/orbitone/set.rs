//! `orbitone set`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use orbitone::Result;
use orbitone::formats::{Dial, Keyboard, Labels, Picture, Playing};
use orbitone::group::Group;
use orbitone::sets::{Period, Reader, Readings, Study};
use orbitone::text::modulus;

use crate::answers::{Layout, Place};
use crate::failure::{Outcome, refused};
use crate::input::Objects;
use crate::notation::{Drawing, Notes, Timing};
use crate::output::Output;
use crate::parameters::one_of;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
    Scl,
    Midi,
    Musicxml,
    Svg,
    ScaleWorkshop,
}

const EXAMPLES: &str = "Examples:
  orbitone set C E G Bb
  orbitone set 'F#m7b5'
  orbitone set 0 6 10 -n 13 --period 3/1
  orbitone set 4-Z15 --working
  orbitone set C E G --compare 'A C# E'
  orbitone set son clave --tempo 120 --format musicxml -o clave.musicxml
  orbitone set '0\\31 10\\31 18\\31' --format scl -o triad.scl
  orbitone set --file chords.csv --column Notes";

/// Tell all about one set, or about each set in a file
///
/// A set is numbers, note names, a chord symbol, a name such as D dorian or 4-Z15, degrees, steps, cents, ratios or
/// a rhythm. A prefix settles which: pcs: notes: chord: degrees: steps: cents: vector: bits: midi: ring: tonal: code:
/// A file may also be a Scala scale.
#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(mut_group("objects", |group| group.required(true)))]
pub struct Set {
    #[command(flatten)]
    objects: Objects,
    /// Steps to the octave [default: what the text implies, or 12]
    #[arg(short, value_parser = modulus)]
    n: Option<usize>,
    /// The interval that n divides, such as 3/1 or 1901.955 [default: what the text implies, or the octave]
    #[arg(long)]
    period: Option<Period>,
    /// What counts as the same: T, TI, affine, or generators such as T3,I or (0 1 2)(3 4)
    #[arg(long, value_name = "G", default_value = "TI")]
    group: String,
    /// A report (text, json, csv), a tuning (scl, scale-workshop), notes (midi, musicxml) or a picture (svg) [default: text, or csv for a table]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// Write to this file, which is replaced only when the answer is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Add to the text the rotations that decide the prime forms
    #[arg(long)]
    working: bool,
    /// The budget of each fact that a large group can make slow; 1000 takes about a second
    #[arg(long, value_name = "B", default_value_t = Study::USUAL_BUDGET)]
    budget: u32,
    /// The budget of the search for Z-related classes; 1000 takes a second or two
    #[arg(long, value_name = "B", default_value_t = Study::USUAL_Z_BUDGET)]
    z_budget: u32,
    /// Say how it is related to this set
    #[arg(long, value_name = "SET", allow_hyphen_values = true)]
    compare: Option<String>,
    /// How it is played and written [default: chord, or rhythm for the name of one]
    #[arg(long, value_parser = one_of::<Playing>())]
    play: Option<Playing>,
    #[command(flatten)]
    timing: Timing,
    #[command(flatten)]
    drawing: Drawing,
    /// What the SVG clock writes on its points
    #[arg(long, default_value = "number", value_parser = one_of::<Labels>())]
    labels: Labels,
    /// The interval between neighbours on the SVG clock; 7 is the circle of fifths in Z12
    #[arg(long, value_name = "STEPS", default_value_t = 1)]
    generator: usize,
}

impl Set {
    pub fn run(self) -> Outcome {
        let reader = self.n.map_or_else(Reader::default, Reader::in_n);
        let reader = reader.under(self.group.parse().unwrap_or_default()).of_period(self.period);
        let answers = self.objects.find(|file, column| reader.open(&file.name, &file.text, column))?;
        let format = self.format.unwrap_or(if answers.is_table && self.compare.is_none() {
            Format::Csv
        } else {
            Format::Text
        });
        let layout = match format {
            Format::Text => Layout::Report,
            Format::Json => Layout::Json,
            Format::Csv => Layout::Csv,
            Format::ScaleWorkshop => Layout::Line,
            Format::Scl | Format::Midi | Format::Musicxml | Format::Svg => Layout::Foreign,
        };
        if self.compare.is_some() && !matches!(format, Format::Text | Format::Json) {
            return refused("--compare needs the format text or json");
        }
        if layout == Layout::Foreign && answers.items.len() > 1 {
            let format = format.to_possible_value().unwrap_or_default();
            return refused(format!("--format {} holds one set, but the file has more", format.get_name()));
        }
        let has_period =
            |item| reader.read_item(item).is_ok_and(|readings| !readings.likeliest.period.is_octave());
        let has_periods = format == Format::Csv && answers.items.iter().any(has_period);
        let output = Output::open(self.output.as_deref(), format == Format::Midi)?;
        answers.write(output, layout, &Study::csv_header(has_periods), |item, place| {
            let study = self.study(reader.read_item(item)?, format, place)?;
            self.answer(&study, &item.text, format, has_periods, place)
        })
    }

    /// What the format has no room for goes to standard error.
    fn study(&self, readings: Readings, format: Format, place: &Place) -> Result<Study> {
        let reading = &readings.likeliest;
        let group = Group::parse(&self.group, reading.set.n()).map_err(|error| error.within("--group"))?;
        for other in &readings.others {
            place.say(
                "note",
                format_args!("read as {}; it could also be {}", reading.summary(), other.summary()),
            );
        }
        if !matches!(format, Format::Text | Format::Json) {
            reading.remarks.iter().for_each(|remark| place.say("note", remark));
        }
        let study = Study::new(readings, group)?.with_budget(self.budget).with_z_budget(self.z_budget);
        let Some(text) = &self.compare else { return Ok(study) };
        let reader =
            Reader::in_n(study.set().n()).under(study.group().clone()).of_period(Some(study.period()));
        let Readings { likeliest, others, .. } =
            reader.read(text).map_err(|error| error.within("--compare"))?;
        for other in &others {
            place.say(
                "note",
                format_args!("--compare: read as {}, not as {}", likeliest.summary(), other.summary()),
            );
        }
        likeliest.remarks.iter().for_each(|remark| place.say("note", format_args!("--compare: {remark}")));
        study.compared_with(likeliest.set)
    }

    /// The notes are spelled as they are in the `typed` text.
    fn answer(
        &self,
        study: &Study,
        typed: &str,
        format: Format,
        has_periods: bool,
        place: &Place,
    ) -> Result<Vec<u8>> {
        let scale = study.scale();
        let playing = self.play.or(study.reading().is_rhythm.then_some(Playing::Rhythm));
        let played = || scale.sound(playing.unwrap_or_default()).spelled_like(typed);
        let report = || {
            let report = study.report();
            if !report.z_related_complete {
                place.say(
                    "note",
                    "the list of Z-related classes is incomplete; a larger --z-budget searches on",
                );
            }
            if !report.unfinished.is_empty() {
                let names = report.unfinished.join(", ");
                place.say("note", format_args!("{names} could not be worked out; a larger --budget goes on"));
            }
            report
        };
        let text = match format {
            Format::Text if self.working => report().to_string() + &study.working(),
            Format::Text => report().to_string(),
            Format::Json => report().json(),
            Format::Csv => study.csv_line(place.line, has_periods),
            Format::Scl => scale.scala()?,
            Format::ScaleWorkshop => scale.scale_workshop_link()? + "\n",
            Format::Midi => return self.timing.write(played(), Notes::Midi),
            Format::Musicxml => return self.timing.write(played(), Notes::MusicXml),
            Format::Svg => {
                let dial = Dial::new(study.set().n())?
                    .ordered_by(self.generator)
                    .map_err(|error| error.within("--generator"))?;
                let dial = dial.labelled(self.labels).of_period(study.period());
                let svg = match self.drawing.picture {
                    Picture::Staff if playing.is_some() => played().staff().svg(),
                    Picture::Staff => scale.overview().spelled_like(typed).staff().svg(),
                    Picture::Keyboard => Keyboard::new(dial).svg(study.set().pcs(), false),
                    _ => scale.svg(dial),
                };
                self.drawing.finished(svg, &scale.caption())
            }
        };
        Ok(text.into_bytes())
    }
}
