//! `orbitone join`.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use clap::Args;
use orbitone::formats::numbers::joined;
use orbitone::list::Shard;
use orbitone::text::{Link, Params};
use orbitone::{BigUint, Error, ErrorKind, Result};

use crate::failure::Outcome;
use crate::output::Output;
use crate::receipt::{Receipt, SUFFIX};

/// The most missing shards that a message names.
const NAMED: usize = 20;

const EXAMPLES: &str = "Examples:
  orbitone dils -n 16 --count --shard 1/2 -o shard-1 --receipt
  orbitone dils -n 16 --count --shard 2/2 -o shard-2 --receipt
  orbitone join shard-1 shard-2";

/// Join the shards of a list, or add those of a count, if they are all there, whole and of one query
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Join {
    /// The shards, written with --receipt, in any order. Receipts and parts among them are passed over
    #[arg(required = true, value_name = "SHARD")]
    files: Vec<PathBuf>,
    /// Write to this file, which is replaced only when the list is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn fault(message: String) -> Error {
    Error::new(ErrorKind::Invalid, message)
}

fn unreadable(path: &Path) -> impl Fn(std::io::Error) -> Error {
    move |error| Error::from(error).within(format_args!("cannot read {}", path.display()))
}

struct Checked<'a> {
    path: &'a Path,
    shard: Shard,
    /// The link of its run, less the shard.
    whole: String,
}

impl<'a> Checked<'a> {
    fn new(path: &'a Path) -> Result<Self> {
        let name = path.display();
        fs::metadata(path).map_err(unreadable(path))?;
        let no_receipt =
            || fault(format!("{name} has no receipt that can be read; write each shard with --receipt"));
        let receipt = Receipt::read_beside(path).ok_or_else(no_receipt)?;
        if Receipt::of(&receipt.identity, path).map_err(unreadable(path))? != receipt {
            return Err(fault(format!("{name} is not as it was written: it is cut short, or has changed")));
        }
        let (_, mut params) = Params::from_link(&receipt.identity);
        let shard = params.take("shard", str::parse).ok_or_else(no_receipt)?;
        Ok(Self { path, shard, whole: Link::without(&receipt.identity, "shard").to_string() })
    }
}

impl Join {
    /// Every shard once, in order.
    fn shards(&self) -> Result<Vec<Checked<'_>>> {
        let is_shard = |path: &&PathBuf| {
            ![SUFFIX, ".part", ".part.log"].iter().any(|ending| path.to_string_lossy().ends_with(ending))
        };
        let mut shards = BTreeMap::<u64, Checked>::new();
        for path in self.files.iter().filter(is_shard) {
            let next = Checked::new(path)?;
            let both = |other: &Checked| format!("{} and {}", other.path.display(), path.display());
            if let Some(other) = shards
                .values()
                .next()
                .filter(|other| other.whole != next.whole || other.shard.count() != next.shard.count())
            {
                let [first, second] =
                    [other, &next].map(|own| format!("{} of {}", own.shard, own.whole.escape_debug()));
                return Err(fault(format!(
                    "{} are not of one query: they are {first} and {second}",
                    both(other)
                )));
            }
            if let Some(other) = shards.insert(next.shard.index(), next) {
                return Err(fault(format!("{} are both shard {}", both(&other), other.shard)));
            }
        }
        let Some(count) = shards.values().next().map(|any| any.shard.count()) else {
            return Err(fault("none of these files is a finished shard".into()));
        };
        let missing: Vec<_> = (1..=count).filter(|index| !shards.contains_key(index)).take(NAMED).collect();
        if !missing.is_empty() {
            let more = if count - shards.len() as u64 > NAMED as u64 { " and more" } else { "" };
            return Err(fault(format!(
                "of {count} shards, these are missing: {}{more}",
                joined(missing, ", ")
            )));
        }
        Ok(shards.into_values().collect())
    }

    pub fn run(self) -> Outcome {
        let shards = self.shards()?;
        let (_, params) = Params::from_link(&shards[0].whole);
        let is_count = params.peek("count").is_some();
        let mut output =
            Output::open(self.output.as_deref(), !is_count && params.peek("format") == Some("binary"))?;
        if is_count {
            let number = |Checked { path, .. }: &Checked| {
                let text = fs::read_to_string(path).map_err(unreadable(path))?;
                text.trim()
                    .parse::<BigUint>()
                    .map_err(|_| fault(format!("{} holds no count", path.display())))
            };
            let sum: BigUint = shards.iter().map(number).sum::<Result<_>>()?;
            return output.finish_with(format!("{sum}\n"));
        }
        for Checked { path, .. } in &shards {
            let mut file = BufReader::with_capacity(1 << 20, File::open(path).map_err(unreadable(path))?);
            while let block @ [_, ..] = file.fill_buf().map_err(unreadable(path))? {
                let length = block.len();
                output.write(block)?;
                file.consume(length);
            }
        }
        output.finish()
    }
}
