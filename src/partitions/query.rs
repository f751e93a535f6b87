//! The lists of partitions and of mosaics as queries.

use num_bigint::BigUint;

use super::conditions::CONDITIONS;
use super::shape::Shape;
use super::{MosaicReport, MosaicStudy, Mosaics, Partition, Partitions, Report, read};
use crate::error::{Result, refuse};
use crate::formats;
use crate::formats::table::Table;
use crate::group::Group;
use crate::limits::{MODULUS, SEQUENCE, check_sequence};
use crate::list::family::{CONDITION_WORK, Family, Subject};
use crate::list::parameter::{Parameter, Setting, Takes};
use crate::list::query::whole_query_from;
use crate::list::search::{Conditions, Declared};
use crate::numbers::joined;
use crate::orbits::listing::Listing;
use crate::orbits::sampling::Sampler;
use crate::orbits::tree::{Sequences, pack};
use crate::sets::query::GROUP;
use crate::text::tokens::Words;
use crate::text::{Params, number};

const BLOCKS: Parameter = Parameter::new("blocks", Takes::Number, "Only those with exactly P blocks")
    .value_name("P")
    .label("Blocks");

/// The part of [`Family`] that depends only on the objects being partitions of `self.n` items.
macro_rules! objects_are_partitions {
    () => {
        type Object = Partition;

        const SELECTED: &str = "partition";
        const FIELD: &str = "growth";

        fn decode(&self, record: &[u64]) -> Partition {
            Partition::known(Sequences::of_rows(self.n).unpack(record))
        }

        fn record(&self, partition: &Partition) -> Vec<u64> {
            pack(partition.growth())
        }

        fn read_object(&self, text: &str) -> Result<Partition> {
            Ok(read(text, Some(self.n))?.0)
        }

        fn settle(text: &str, params: &mut Params) -> Result<()> {
            params.settle("n", || Ok(read(text, None)?.0.growth().len()))
        }
    };
}

impl Family for Partitions {
    objects_are_partitions!();

    const ROUTE: &str = "partitions";
    const BLANK: Self = Self { n: 1, size: None, is_reversed: false };
    const SETTINGS: &[Setting<Self>] = &[
        Setting {
            parameter: Parameter::n("Items; past 64 their partitions are only counted", MODULUS),
            read: |given| Self::new(given.number()?),
            write: |list| Some(list.n.to_string()),
        },
        Setting {
            parameter: BLOCKS,
            read: |given| given.list.of_size(given.number()?),
            write: |list| list.size.map(|size| size.to_string()),
        },
        Setting {
            parameter: Parameter::new("reverse", Takes::Nothing, "From the last to the first")
                .label("Reverse"),
            read: |given| Ok(Self { is_reversed: true, ..*given.list }),
            write: |list| list.is_reversed.then(|| "1".into()),
        },
    ];
}

impl Family for Mosaics {
    objects_are_partitions!();

    const ROUTE: &str = "mosaics";
    const BLANK: Self = Self { n: 1, group: Group::TI, shape: Shape::Any };
    const SETTINGS: &[Setting<Self>] = &[
        Setting {
            parameter: Parameter::n("Steps to the octave", SEQUENCE),
            read: |given| Self::new(given.number()?, Group::TI),
            write: |list| Some(list.n.to_string()),
        },
        Setting {
            parameter: GROUP,
            read: |given| Self::new(given.list.n, Group::parse(given.text, given.list.n)?),
            write: |list| Some(list.group.to_string()),
        },
        Setting {
            parameter: BLOCKS,
            read: |given| given.list.clone().of_size(given.number()?),
            write: |list| {
                if let Shape::Blocks(blocks) = list.shape { Some(blocks.to_string()) } else { None }
            },
        },
        Setting {
            parameter: Parameter::new(
                "type",
                Takes::Text,
                "Only those whose blocks have these sizes; 6,6 gives the tropes",
            )
            .value_name("SIZES")
            .label("Block sizes")
            .example("6,6")
            .depending_on_n(),
            read: |given| typed(given.list, given.text),
            write: |list| if let Shape::Type(sizes) = &list.shape { Some(joined(sizes, ",")) } else { None },
        },
    ];
    const CONDITIONS: &[&dyn Declared<Self>] = CONDITIONS;
}

whole_query_from!(Partitions, Mosaics);

/// Those of the mosaics whose blocks have the sizes in a text: `6,6` or `3+3+6`.
fn typed(mosaics: &Mosaics, text: &str) -> Result<Mosaics> {
    let words = Words::flat(&text.replace('+', " "))?.tokens;
    let sizes = words.iter().map(|word| number(&word.text)).collect::<Result<Vec<usize>>>()?;
    match mosaics.shape {
        Shape::Blocks(blocks) if sizes.len() != blocks => {
            refuse!(Invalid, "it has {} blocks, but {blocks} were asked for", sizes.len())
        }
        _ => mosaics.clone().of_type(&sizes),
    }
}

/// The part of [`Subject`] that depends only on records being growth strings of `self.n` items.
macro_rules! records_are_partitions {
    () => {
        fn stride(&self) -> usize {
            Sequences::of_rows(self.n).stride()
        }

        fn widths(&self) -> (usize, usize) {
            (3 * self.n, 12 * self.n)
        }

        fn write_text(&self, records: &[u64], out: &mut Vec<u8>) {
            formats::write_digits(Sequences::of_rows(self.n), *b"  ", records, out);
        }

        fn push_codes(&self, records: &[u64], words: &mut Vec<u64>) {
            push_codes(self.n, records, words);
        }
    };
}

/// Each string as a number in base n. Up to n = 16 it fits a word, and needs no allocation.
fn push_codes(n: usize, records: &[u64], words: &mut Vec<u64>) {
    let sequences = Sequences::of_rows(n);
    let base = n as u64;
    let each = records.chunks_exact(sequences.stride());
    if n > 16 {
        return sequences.push_positions(records, words);
    }
    // Pairs of digits, then fours, then all eight, each step within one word.
    let eight = |word: u64| {
        let pairs = (word * base + (word >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs * base.pow(2) + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
        (fours & 0xffff) * base.pow(4) + (fours >> 32)
    };
    let scale = base.pow(n.saturating_sub(8) as u32);
    let padding = 8 * (8 * sequences.stride() - n);
    words.extend(each.map(|record| match *record {
        [high, low] => eight(high) * scale + eight(low << padding),
        _ => eight(record[0] << padding),
    }));
}

impl Subject for Partitions {
    records_are_partitions!();

    fn file_stem(&self) -> String {
        format!(
            "partitions-n{}{}",
            self.n,
            self.size.map_or_else(String::new, |size| format!("-blocks{size}"))
        )
    }

    fn nouns(&self) -> (&'static str, &'static str) {
        ("partition", "partitions")
    }

    fn extent(&self) -> BigUint {
        self.count()
    }

    fn listing(&self) -> Box<dyn Listing> {
        Box::new(self.ranks())
    }

    fn check_listable(&self) -> Result<()> {
        check_sequence(self.n)
    }

    fn total(&self) -> Option<BigUint> {
        Some(self.count())
    }

    /// The list takes as many steps as the count says, so it cannot confirm it.
    fn counted_by(&self) -> Option<&'static str> {
        None
    }

    fn sampler(&self, _: &Conditions) -> Result<Sampler> {
        let ranks = self.ranks();
        Ok(Box::new(move |random| pack(ranks.unrank(&random.below_big(ranks.total())).growth())))
    }

    fn is_indexed(&self) -> bool {
        true
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        (record.to_vec(), 1u8.into())
    }

    fn columns(&self) -> &[&'static str] {
        &["n", "growth", "maxima", "size", "blocks"]
    }

    fn fields(&self) -> &[&'static str] {
        Report::NAMES
    }

    fn write_table(&self, records: &[u64], names: &[&str], table: &mut Table) {
        for record in records.chunks(self.stride()) {
            self.decode(record).write_line(names, table);
        }
    }
}

impl Subject for Mosaics {
    records_are_partitions!();

    fn file_stem(&self) -> String {
        format!("mosaics-n{}-{}", self.n, self.group.stem())
    }

    fn nouns(&self) -> (&'static str, &'static str) {
        ("mosaic", "mosaics")
    }

    fn extent(&self) -> BigUint {
        Sequences::of_rows(self.n).extent()
    }

    fn listing(&self) -> Box<dyn Listing> {
        self.listing(None)
    }

    fn search(&self, mut conditions: Conditions) -> Box<dyn Listing> {
        let listing = self.listing(self.take_allowed_blocks(&mut conditions));
        conditions.filter(listing, self.stride(), CONDITION_WORK)
    }

    fn check_listable(&self) -> Result<()> {
        self.check_walkable()
    }

    fn check_classifiable(&self) -> Result<()> {
        self.check_walkable()
    }

    fn total(&self) -> Option<BigUint> {
        Some(self.count())
    }

    fn sampler(&self, _: &Conditions) -> Result<Sampler> {
        Ok(self.sampler())
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        let partition = self.decode(record);
        (
            pack(self.least_image(&partition).growth()),
            self.group.order(self.n) / self.symmetries(&partition).len(),
        )
    }

    fn columns(&self) -> &[&'static str] {
        &["n", "growth", "blocks", "type", "block_classes", "class_size", "symmetries"]
    }

    fn fields(&self) -> &[&'static str] {
        MosaicReport::NAMES
    }

    fn write_table(&self, records: &[u64], names: &[&str], table: &mut Table) {
        for record in records.chunks(self.stride()) {
            MosaicStudy::among(self, self.decode(record)).write_line(names, table);
        }
    }
}
