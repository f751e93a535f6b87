//! `orbitone partitions` and `orbitone mosaics`.

use clap::{Args, ValueEnum};

use super::failure::Outcome;
use super::input::Objects;
use super::list::ListFlags;
use crate::error::Result;
use crate::list::params::Params;
use crate::list::subject::Subject;
use crate::numbers::joined;
use crate::orbits::tree::pack;
use crate::partitions::query::{read_mosaics, read_partitions};
use crate::partitions::reader as partition;
use crate::text::search::number;

/// A partition's n and record.
fn read(text: &str, n: Option<&str>) -> Result<(Option<String>, Vec<u64>)> {
    let (partition, _) = partition::read(text, n.map(number).transpose()?)?;
    Ok((Some(partition.growth().len().to_string()), pack(partition.growth())))
}

const PARTITION_EXAMPLES: &str = "Examples:
  orbitone partitions -n 4
  orbitone partitions -n 64 --blocks 8 --skip 1000000000000000000000000000000 --limit 2
  orbitone partitions '014|235' --format json";

/// List, count or sample set partitions as growth strings, or convert one
#[derive(Args)]
#[command(after_help = PARTITION_EXAMPLES)]
pub(super) struct Partitions {
    /// Items (1 to 64; counts reach 1200)
    #[arg(short, required_unless_present = "objects")]
    n: Option<String>,
    /// Only those with exactly P blocks
    #[arg(long, value_name = "P", conflicts_with = "objects")]
    blocks: Option<String>,
    /// From the last to the first
    #[arg(long)]
    reverse: bool,
    #[command(flatten)]
    objects: Objects,
    #[command(flatten)]
    list: ListFlags,
}

impl Partitions {
    pub(super) fn run(self) -> Outcome {
        let list = |n| {
            Params::read_flags(
                [("n", n), ("blocks", self.blocks.clone()), ("reverse", self.reverse.then(String::new))],
                read_partitions,
            )
        };
        if !self.objects.are_given() {
            return self.list.answer(list(self.n.clone())?, None);
        }
        self.list.classify(&self.objects, &list(self.n.clone())?, |text| {
            read(text, self.n.as_deref()).and_then(|(n, record)| Ok((list(n)?, record)))
        })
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
pub(super) struct Mosaics {
    /// Steps to the octave (1 to 64)
    #[arg(short, required_unless_present = "objects")]
    n: Option<String>,
    /// What counts as the same: T, TI, affine, or generators such as T3,I [default: TI]
    #[arg(long, value_name = "G")]
    group: Option<String>,
    /// Only those with exactly P blocks
    #[arg(long, value_name = "P", conflicts_with = "objects")]
    blocks: Option<String>,
    /// Only those whose blocks have these sizes; 6,6 gives the tropes
    #[arg(long = "type", value_name = "SIZES", conflicts_with = "objects")]
    sizes: Option<String>,
    /// Every block is of this set class or, if the flag is repeated, of one of them
    #[arg(long, value_name = "SET", conflicts_with = "objects")]
    block_class: Vec<String>,
    /// Print the count for each number of blocks, or for each type
    #[arg(long, value_enum, conflicts_with_all = ["objects", "blocks", "sizes", "block_class", "count", "sample", "skip", "limit", "shard", "format"])]
    table: Option<Table>,
    #[command(flatten)]
    objects: Objects,
    #[command(flatten)]
    list: ListFlags,
}

impl Mosaics {
    pub(super) fn run(self) -> Outcome {
        let list = |n, group| {
            let classes = (!self.block_class.is_empty()).then(|| self.block_class.join("|"));
            Params::read_flags(
                [
                    ("n", n),
                    ("group", group),
                    ("blocks", self.blocks.clone()),
                    ("type", self.sizes.clone()),
                    ("block-class", classes),
                ],
                read_mosaics,
            )
        };
        if self.objects.are_given() {
            return self.list.classify(&self.objects, &list(self.n.clone(), None)?, |text| {
                let (n, record) = read(text, self.n.as_deref())?;
                list(n, self.group.clone())
                    .and_then(|search| search.check_listable().map(|()| (search, record)))
            });
        }
        let search = list(self.n.clone(), self.group.clone())?;
        let all = &search.mosaics;
        let counts = match self.table {
            None => return self.list.answer(search, None),
            Some(Table::Types) => all.counts_by_type()?,
            Some(Table::Blocks) => (1..=all.n)
                .map(|blocks| Ok((vec![blocks], all.clone().of_size(blocks)?.count())))
                .collect::<Result<_>>()?,
        };
        self.list
            .print(counts.iter().map(|(sizes, count)| format!("{} {count}\n", joined(sizes, ","))).collect())
    }
}
