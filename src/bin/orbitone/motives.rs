//! `orbitone motives` and `orbitone voices`.

use clap::{Arg, Args};

use crate::failure::Outcome;
use crate::input::Objects;
use crate::list::ListFlags;
use crate::parameters::{Lists, Parameters};

/// A table may give the n of each object.
fn unless_in_file(n: Arg) -> Arg {
    n.required(false).required_unless_present("file")
}

const MOTIVE_EXAMPLES: &str = "Examples:
  orbitone motives -n 12 -k 3
  orbitone motives -n 12 --beats 4 -k 6 --count
  orbitone motives -n 12 -k 40 --sample 3 --seed 1
  orbitone motives -n 12 0:C 1:E 2:G --format json";

/// List, count or sample the classes of motives, or find the class of one
///
/// A motive is a set of notes, each written beat:pitch. Two are the same if shifts, transpositions,
/// arpeggios, augmentations and the exchange of time and pitch lead from one to the other.
#[derive(Args)]
#[command(after_help = MOTIVE_EXAMPLES)]
#[command(mut_arg("n", unless_in_file), mut_arg("k", |k| k.conflicts_with("objects")))]
pub struct Motives {
    #[command(flatten)]
    parameters: Parameters<Self>,
    #[command(flatten)]
    objects: Objects,
    #[command(flatten)]
    list: ListFlags,
}

impl Lists for Motives {
    const ROUTE: &str = "motives";
    const TAKES_OBJECTS: bool = true;
}

impl Motives {
    pub fn run(self) -> Outcome {
        self.list.answer(&self.parameters.given, Some(&self.objects))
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
#[command(mut_arg("n", unless_in_file))]
#[command(mut_arg("length", |length| length.required_unless_present("objects").conflicts_with("objects")))]
pub struct TwoVoices {
    #[command(flatten)]
    parameters: Parameters<Self>,
    #[command(flatten)]
    objects: Objects,
    #[command(flatten)]
    list: ListFlags,
}

impl Lists for TwoVoices {
    const ROUTE: &str = "voices";
    const TAKES_OBJECTS: bool = true;
}

impl TwoVoices {
    pub fn run(self) -> Outcome {
        self.list.answer(&self.parameters.given, Some(&self.objects))
    }
}
