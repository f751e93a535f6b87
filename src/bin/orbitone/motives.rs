//! `orbitone motives` and `orbitone voices`.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args};
use orbitone::formats::Format;
use orbitone::motives;
use orbitone::text::Named;

use crate::answers::Layout;
use crate::failure::{Outcome, refused};
use crate::input::Objects;
use crate::list::{ListFlags, Written};
use crate::notation::{Notes, Timing};
use crate::parameters::{Given, Lists, Parameters};

/// One object can also be written as notes.
fn or_notes(format: Arg) -> Arg {
    const NOTES: [(Notes, &str); 3] =
        [(Notes::Midi, "midi"), (Notes::MusicXml, "musicxml"), (Notes::Svg, "svg")];
    let names = Format::NAMES.iter().map(|&(_, name)| name).chain(NOTES.map(|(_, name)| name));
    let written = |text: String| match NOTES.iter().find(|(_, name)| name.eq_ignore_ascii_case(&text)) {
        Some(&(notes, _)) => Ok(Written::Notes(notes)),
        None => Format::named(&text).map(Written::List),
    };
    format.value_parser(PossibleValuesParser::new(names).try_map(written)).help(
        "One object to a line (text, json), as one number (codes, binary), or as a table (csv); or a given object as \
         notes (midi, musicxml) or on a staff (svg) [default: text]",
    )
}

fn answer(given: &Given, objects: &Objects, timing: &Timing, list: &ListFlags) -> Outcome {
    let Some(Written::Notes(format)) = list.format else { return list.answer(given, Some(objects)) };
    if !objects.are_given() {
        return refused("midi, musicxml and svg hold one given object, and not a list");
    }
    list.check_for_object(given)?;
    let answers = objects.find(|file, column| given.route.open(&file.text, column, &given.params()))?;
    if answers.items.len() > 1 {
        return refused("midi, musicxml and svg hold one object, but the file has more");
    }
    answers.write(list.open(None)?, Layout::Foreign, "", |item, _| {
        let query = given.route.list_of(item, given.params())?;
        timing.write(motives::sound(&query, &item.text)?, format)
    })
}

/// A table may give the n of each object.
fn unless_in_file(n: Arg) -> Arg {
    n.required(false).required_unless_present("file")
}

const MOTIVE_EXAMPLES: &str = "Examples:
  orbitone motives -n 12 -k 3
  orbitone motives -n 12 --beats 4 -k 6 --count
  orbitone motives -n 12 -k 40 --sample 3 --seed 1
  orbitone motives -n 12 0:C 1:E 2:G --format json
  orbitone motives -n 12 --beats 8 1:G 2:G 3:G 4:Eb --format musicxml -o fifth.musicxml";

/// List, count or sample the classes of motives, or find the class of one
///
/// A motive is a set of notes, each written beat:pitch. Two are the same if shifts, transpositions,
/// arpeggios, augmentations and the exchange of time and pitch lead from one to the other.
#[derive(Args)]
#[command(after_help = MOTIVE_EXAMPLES)]
#[command(mut_arg("n", unless_in_file), mut_arg("format", or_notes), mut_arg("k", |k| k.conflicts_with("objects")))]
pub struct Motives {
    #[command(flatten)]
    parameters: Parameters<Self>,
    #[command(flatten)]
    objects: Objects,
    #[command(flatten)]
    timing: Timing,
    #[command(flatten)]
    list: ListFlags,
}

impl Lists for Motives {
    const ROUTE: &str = "motives";
    const TAKES_OBJECTS: bool = true;
}

impl Motives {
    pub fn run(self) -> Outcome {
        answer(&self.parameters.given, &self.objects, &self.timing, &self.list)
    }
}

const VOICE_EXAMPLES: &str = "Examples:
  orbitone voices -n 12 --length 3
  orbitone voices -n 12 --length 7 --count
  orbitone voices -n 12 C:E D:F E:G";

/// List, count or sample the classes of passages in two voices, or find the class of one
///
/// A passage is a sequence of pairs of pitches, each written first:second.
#[derive(Args)]
#[command(after_help = VOICE_EXAMPLES)]
#[command(mut_arg("n", unless_in_file), mut_arg("format", or_notes))]
#[command(mut_arg("length", |length| length.required_unless_present("objects").conflicts_with("objects")))]
pub struct TwoVoices {
    #[command(flatten)]
    parameters: Parameters<Self>,
    #[command(flatten)]
    objects: Objects,
    #[command(flatten)]
    timing: Timing,
    #[command(flatten)]
    list: ListFlags,
}

impl Lists for TwoVoices {
    const ROUTE: &str = "voices";
    const TAKES_OBJECTS: bool = true;
}

impl TwoVoices {
    pub fn run(self) -> Outcome {
        answer(&self.parameters.given, &self.objects, &self.timing, &self.list)
    }
}
