//! `orbitone cycle-index`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use orbitone::counts::cycle_index;
use orbitone::group::{Group, Term};
use orbitone::sets::interval_structures;
use orbitone::text::modulus;
use serde_json::{Value, json};

use crate::failure::Outcome;
use crate::output::Output;

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Latex,
    Json,
}

const EXAMPLES: &str = "Examples:
  orbitone cycle-index -n 12 --group affine
  orbitone cycle-index -n 12 --group '(0 1 2)(3 4),T6' --format json
  orbitone cycle-index -n 12 --group motives --format latex
  orbitone cycle-index -n 12 --structures 3";

/// Write the cycle index of a group, in which z3^4 stands for four cycles of length 3
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct CycleIndex {
    /// Steps to the octave
    #[arg(short, value_parser = modulus)]
    n: usize,
    /// T, TI, affine, generators such as T3,I or (0 1 2)(3 4), or one of symmetric, motives, voices
    #[arg(long, value_name = "G", default_value = "TI")]
    group: String,
    /// Beats in the bar, for the group of motives [default: n]
    #[arg(long, value_name = "M")]
    beats: Option<usize>,
    /// Write instead the interval structures of K-note chords, in which y3 stands for a step of 3
    #[arg(long, value_name = "K", conflicts_with = "beats")]
    structures: Option<usize>,
    /// A formula for a computer algebra system (text) or for print (latex), or its terms (json)
    #[arg(long, value_enum, default_value = "text", ignore_case = true)]
    format: Format,
    /// Write to this file, which is replaced only when the answer is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl CycleIndex {
    pub fn run(self) -> Outcome {
        let polynomial = match self.structures {
            Some(k) => interval_structures(self.n, k, &Group::parse(&self.group, self.n)?)?,
            None => cycle_index(&self.group, self.n, self.beats)?.polynomial(),
        };
        let text = match self.format {
            Format::Text => format!("{polynomial}\n"),
            Format::Latex => polynomial.latex() + "\n",
            Format::Json => {
                let term =
                    |(times, powers): &Term| json!({ "coefficient": times.to_string(), "powers": powers });
                let terms: Value = polynomial.terms.iter().map(term).collect();
                let order = self.structures.is_none().then(|| polynomial.divisor.to_string());
                format!("{}\n", json!({ "n": self.n, "order": order, "terms": terms }))
            }
        };
        Output::open(self.output.as_deref(), false)?.finish_with(text)
    }
}
