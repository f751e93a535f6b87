//! `orbitone motives` and `orbitone voices`.

use clap::Args;

use super::failure::Outcome;
use super::input::Objects;
use super::list::ListFlags;
use crate::list::params::Params;
use crate::motives::query::{read_motives, read_voices};
use crate::motives::{Voices, reader as pairs};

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
pub(super) struct Motives {
    /// Pitches in the scale
    #[arg(short)]
    n: String,
    /// Beats in the bar [default: n]
    #[arg(long, value_name = "M")]
    beats: Option<String>,
    /// Notes in a motive [default: every size in turn]
    #[arg(short, conflicts_with = "objects")]
    k: Option<String>,
    #[command(flatten)]
    objects: Objects,
    #[command(flatten)]
    list: ListFlags,
}

impl Motives {
    pub(super) fn run(self) -> Outcome {
        let grid =
            Params::read_flags([("n", Some(self.n)), ("beats", self.beats), ("k", self.k)], read_motives)?;
        if !self.objects.are_given() {
            return self.list.answer(grid, None);
        }
        self.list.classify(&self.objects, &grid, |text| Ok((grid, grid.encode(&pairs::motive(text, &grid)?))))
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
pub(super) struct TwoVoices {
    /// Pitches in the scale (1 to 32)
    #[arg(short)]
    n: String,
    /// Pairs of notes in a passage (1 to 64)
    #[arg(long, value_name = "L", required_unless_present = "objects", conflicts_with = "objects")]
    length: Option<String>,
    #[command(flatten)]
    objects: Objects,
    #[command(flatten)]
    list: ListFlags,
}

impl TwoVoices {
    pub(super) fn run(self) -> Outcome {
        let voices = Params::read_flags([("n", Some(self.n)), ("length", self.length)], read_voices)?;
        if !self.objects.are_given() {
            return self.list.answer(voices, None);
        }
        self.list.classify(&self.objects, &voices, |text| {
            let passage = pairs::passage(text, voices.n)?;
            Voices::new(voices.n, passage.len()).map(|voices| (voices, voices.encode(&passage)))
        })
    }
}
