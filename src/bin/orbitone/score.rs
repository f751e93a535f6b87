//! `orbitone score`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use orbitone::formats::Format;
use orbitone::formats::numbers::counted;
use orbitone::rows::Zero;
use orbitone::scores::{self, Bars, Length, Listed, Options, Slicing, Table};
use orbitone::text::modulus;
use orbitone::{Error, ErrorKind, Result};

use crate::failure::{Outcome, say};
use crate::input::{name_of, read_bytes};
use crate::output::Output;
use crate::parameters::one_of;

/// The endings of the files that are taken from a folder.
const ENDINGS: [&str; 8] = ["musicxml", "xml", "mxl", "mid", "midi", "rmi", "kar", "krn"];

const EXAMPLES: &str = "Examples:
  orbitone score examples/prelude.krn
  orbitone score examples/prelude.krn --slice bar --part 1 --bars 1..3
  orbitone score examples/prelude.krn --find 4-Z15
  orbitone score examples/prelude.krn --row 'E F G# A# D C# B G Eb C F# A'
  orbitone score examples --summary --format csv -o classes.csv";

/// Tell the chords of a piece, or where a set or a row occurs in it
///
/// A piece is MusicXML, MIDI or kern. Times are in quarter notes from its start, and pitches are MIDI numbers.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Score {
    /// The files, or folders of them (- is standard input)
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Cut at each change, beat or bar, or every so many quarter notes
    #[arg(long, value_name = "SPAN", default_value_t)]
    slice: Slicing,
    /// List the notes
    #[arg(long, group = "question", conflicts_with = "slice")]
    notes: bool,
    /// List each class, with how often and how long it sounds
    #[arg(long, group = "question")]
    summary: bool,
    /// List the slices, and the runs of notes in one voice, that are of this set's class
    #[arg(long, group = "question", value_name = "SET", allow_hyphen_values = true)]
    find: Option<String>,
    /// List the statements of this row's forms
    #[arg(long, group = "question", value_name = "ROW", allow_hyphen_values = true)]
    row: Option<String>,
    /// Which form is P0: the one that begins on C, or the row as given
    #[arg(long, default_value = "c", value_parser = one_of::<Zero>(), ignore_case = true)]
    zero: Zero,
    /// Only these parts, by name or by number from 1
    #[arg(long, value_name = "PART")]
    part: Vec<String>,
    /// Only these bars, as the score numbers them
    #[arg(long, value_name = "FIRST..LAST")]
    bars: Option<Bars>,
    /// Move each start and end to the nearest multiple of so many quarter notes, such as 0.25 or 1/3
    #[arg(long, value_name = "GRID", num_args = 0..=1, default_missing_value = "0.25")]
    quantize: Option<Length>,
    /// Steps to the octave [default: the least of 12, 24, 36, 48 and 72 that holds every pitch]
    #[arg(short, value_parser = modulus)]
    n: Option<usize>,
    /// What counts as the same: T, TI, affine, or generators such as T3,I [default: TI]
    #[arg(long, value_name = "G")]
    group: Option<String>,
    /// A table to read (text) or for a spreadsheet (csv), or one object to a line (json)
    #[arg(long, default_value = "text", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(["text", "csv", "json"]).try_map(|text| text.parse::<Format>()))]
    format: Format,
    /// Write to this file, which is replaced only when the answer is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How many files to read at once; the output is the same for any number [default: all cores]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

/// Adds the scores in a folder and in those within it, by name. Links to folders are not followed.
fn gather(folder: &Path, files: &mut Vec<PathBuf>) -> Result<()> {
    let entries = std::fs::read_dir(folder).and_then(Iterator::collect::<std::io::Result<Vec<_>>>);
    let mut entries = entries
        .map_err(|error| Error::from(error).within(format_args!("cannot read {}", name_of(folder))))?;
    entries.sort_by_key(std::fs::DirEntry::file_name);
    for entry in entries.iter().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.')) {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            gather(&path, files)?;
        } else if path
            .extension()
            .is_some_and(|ending| ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known)))
        {
            files.push(path);
        }
    }
    Ok(())
}

/// Works on several threads, and passes the results on in the order of the files.
fn in_order<T: Send>(
    files: &[PathBuf],
    threads: usize,
    work: impl Fn(&Path) -> T + Sync,
    mut take: impl FnMut(&Path, T) -> Outcome,
) -> Outcome {
    let next = AtomicUsize::new(0);
    let (sender, results) = mpsc::sync_channel(threads);
    std::thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, threads.min(files.len())) {
            let turns = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
                .take_while(|&index| index < files.len());
            let work = &work;
            scope.spawn(move || {
                turns.map(|index| (index, work(&files[index]))).try_for_each(|done| sender.send(done).ok())
            });
        }
        let mut early = BTreeMap::new();
        let mut due = 0;
        for (index, result) in results {
            early.insert(index, result);
            while let Some(result) = early.remove(&due) {
                take(&files[due], result)?;
                due += 1;
            }
        }
        Ok(())
    })
}

impl Score {
    fn table(&self) -> Result<Table> {
        let mut options = Options::default();
        options.part = (!self.part.is_empty()).then(|| self.part.join(","));
        options.bars = self.bars;
        options.quantize = self.quantize;
        options.slice = self.slice;
        options.n = self.n;
        options.group = self.group.clone();
        options.find = self.find.clone();
        options.row = self.row.clone();
        options.zero = self.zero;
        let listed = [(self.notes, Listed::Notes), (self.summary, Listed::Summary)]
            .into_iter()
            .find(|&(is_asked, _)| is_asked);
        Table::new(options, listed.map_or(Listed::Findings, |(_, listed)| listed), self.format)
    }

    pub fn run(self) -> Outcome {
        let table = self.table()?;
        let mut files = Vec::new();
        for path in &self.files {
            if path.is_dir() { gather(path, &mut files)? } else { files.push(path.clone()) }
        }
        let has_files = files.len() > 1 || files != self.files;
        let answer = |path: &Path| {
            let name = name_of(path);
            let score = scores::Score::read(&read_bytes(path)?);
            score
                .and_then(|score| table.lines(&score, has_files.then_some(&name)))
                .map_err(|error| error.within(&name))
        };
        let mut output = Output::open(self.output.as_deref(), false)?;
        let mut good = 0;
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        in_order(
            &files,
            self.threads.map_or_else(cores, usize::from),
            answer,
            |path, answer| match answer {
                Ok((lines, remarks)) => {
                    remarks.iter().for_each(|remark| say(format_args!("note: {}: {remark}", name_of(path))));
                    good += 1;
                    output.write(if good == 1 { table.header(has_files) + &lines } else { lines })
                }
                Err(error) if has_files => {
                    say(format_args!("error: {error}"));
                    Ok(())
                }
                Err(error) => Err(error.into()),
            },
        )?;
        let fail = |message: String| Err(Error::new(ErrorKind::BadText, message).into());
        if good == 0 {
            return fail("there is no score that could be answered".into());
        }
        output.finish()?;
        match files.len() - good {
            0 => Ok(()),
            bad => fail(format!("{} could not be answered; {good} answered", counted(bad, "file", "files"))),
        }
    }
}
