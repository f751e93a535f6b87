//! The `orbitone` command: flags, files and progress. All that it computes comes from the public library.

mod answers;
mod cycle_index;
mod disk;
mod failure;
mod input;
mod join;
mod journal;
mod list;
mod manual;
mod motives;
mod notation;
mod output;
mod parameters;
mod partitions;
mod progress;
mod receipt;
mod rows;
mod score;
mod set;
mod sets;
mod signals;
mod stages;
mod temperament;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

const EXAMPLES: &str = "Examples:
  orbitone set C E G Bb
  orbitone sets -n 31 -k 7 --count
  orbitone dils -n 24 --find 3 --seed 1
  orbitone temperament '12 & 19'";

/// Counts, lists and explains the essentially different chords, scales, rhythms and rows of any equal
/// division of the octave or the bar.
#[derive(Parser)]
#[command(name = "orbitone", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Sets(Box<sets::Sets>),
    Set(set::Set),
    Dils(Box<rows::Dils>),
    Rows(rows::Rows),
    Row(rows::Row),
    Partitions(partitions::Partitions),
    Mosaics(Box<partitions::Mosaics>),
    Motives(motives::Motives),
    Voices(motives::TwoVoices),
    CycleIndex(cycle_index::CycleIndex),
    Temperament(temperament::Temperament),
    Score(score::Score),
    Join(join::Join),
    Completions(manual::Completions),
    Man(manual::Man),
}

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let result = stages::showing_stages(|| match command {
        Command::Sets(sets) => sets.run(),
        Command::Set(set) => set.run(),
        Command::Dils(dils) => dils.run(),
        Command::Rows(rows) => rows.run(),
        Command::Row(row) => row.run(),
        Command::Partitions(partitions) => partitions.run(),
        Command::Mosaics(mosaics) => mosaics.run(),
        Command::Motives(motives) => motives.run(),
        Command::Voices(voices) => voices.run(),
        Command::CycleIndex(index) => index.run(),
        Command::Temperament(temperament) => temperament.run(),
        Command::Score(score) => score.run(),
        Command::Join(join) => join.run(),
        Command::Completions(completions) => completions.run(Cli::command()),
        Command::Man(man) => man.run(Cli::command()),
    });
    result.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
