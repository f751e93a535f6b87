//! `orbitone partitions` and `orbitone mosaics`.

use clap::{Arg, Args, ValueEnum};
use orbitone::formats::numbers::joined;
use orbitone::{Result, partitions};

use crate::failure::{Outcome, refused};
use crate::input::Objects;
use crate::list::ListFlags;
use crate::parameters::{Lists, Parameters};

/// A given partition settles n.
fn unless_given(n: Arg) -> Arg {
    n.required(false).required_unless_present("objects")
}

fn only_for_lists(flag: Arg) -> Arg {
    flag.conflicts_with("objects")
}

const PARTITION_EXAMPLES: &str = "Examples:
  orbitone partitions -n 4
  orbitone partitions -n 64 --blocks 8 --skip 1000000000000000000000000000000 --limit 2
  orbitone partitions '014|235' --format json";

/// List, count or sample set partitions as growth strings, or convert one
#[derive(Args)]
#[command(after_help = PARTITION_EXAMPLES)]
#[command(mut_arg("n", unless_given), mut_arg("blocks", only_for_lists))]
pub struct Partitions {
    #[command(flatten)]
    parameters: Parameters<Self>,
    #[command(flatten)]
    objects: Objects,
    #[command(flatten)]
    list: ListFlags,
}

impl Lists for Partitions {
    const ROUTE: &str = "partitions";
    const TAKES_OBJECTS: bool = true;
}

impl Partitions {
    pub fn run(self) -> Outcome {
        self.list.answer(&self.parameters.given, Some(&self.objects))
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Table {
    Blocks,
    Types,
}

const MOSAIC_EXAMPLES: &str = "Examples:
  orbitone mosaics -n 12 --type 6,6 --format csv
  orbitone mosaics -n 12 --table types
  orbitone mosaics -n 12 --block-class 3-3
  orbitone mosaics '0 4 7 | 1 5 8 | 2 6 9 | 3 10 11' --format json";

/// List, count or sample mosaics, the classes of partitions, or find the class of one
#[derive(Args)]
#[command(after_help = MOSAIC_EXAMPLES)]
#[allow(clippy::duplicated_attributes, reason = "one function is applied to two flags")]
#[command(mut_arg("n", unless_given), mut_arg("blocks", only_for_lists), mut_arg("type", only_for_lists))]
pub struct Mosaics {
    #[command(flatten)]
    parameters: Parameters<Self>,
    /// Print the count for each number of blocks, or for each type
    #[arg(long, value_enum, conflicts_with_all = ["objects", "blocks", "type"])]
    #[arg(conflicts_with_all = ["count", "sample", "skip", "limit", "shard", "format"])]
    table: Option<Table>,
    #[command(flatten)]
    objects: Objects,
    #[command(flatten)]
    list: ListFlags,
}

impl Lists for Mosaics {
    const ROUTE: &str = "mosaics";
    const TAKES_OBJECTS: bool = true;
}

impl Mosaics {
    pub fn run(self) -> Outcome {
        let given = &self.parameters.given;
        let Some(table) = self.table else { return self.list.answer(given, Some(&self.objects)) };
        let query = self.list.query(given)?;
        let Some(all) = query.list::<partitions::Mosaics>().filter(|_| !query.is_search()) else {
            return refused("--table counts all mosaics, so it cannot be used with a search");
        };
        let counts = match table {
            Table::Types => all.counts_by_type()?,
            Table::Blocks => {
                let count = |blocks| Ok((vec![blocks], all.clone().of_size(blocks)?.count()));
                (1..=all.n()).map(count).collect::<Result<_>>()?
            }
        };
        let lines = counts.iter().map(|(sizes, count)| format!("{} {count}\n", joined(sizes, ",")));
        self.list.open(None)?.finish_with(lines.collect::<String>())
    }
}
