//! The lists of partitions and of mosaics.

use num_bigint::BigUint;
use serde_json::{Value, json};

use super::mosaics::Shape;
use super::{Mosaics, Partition, Partitions};
use crate::error::{Result, refuse};
use crate::formats;
use crate::formats::fields::json_size;
use crate::group::Group;
use crate::limits::check_sequence;
use crate::list::params::{Link, Params};
use crate::list::subject::Subject;
use crate::numbers::joined;
use crate::orbits::listing::Listing;
use crate::orbits::sampling::Sampler;
use crate::orbits::subsets::mask_of;
use crate::orbits::tree::{Sequences, pack};
use crate::sets::query::{modulus, set_text};
use crate::sets::table::class_name;
use crate::sets::{Form, PcSet, reader as set};
use crate::text::Modulus;
use crate::text::search::number;
use crate::text::tokens::Words;

/// Mosaics, perhaps only those whose blocks are all of certain set classes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MosaicSearch {
    pub mosaics: Mosaics,
    pub classes: Vec<PcSet>,
}

pub(crate) fn read_partitions(params: &mut Params) -> Partitions {
    let all = Partitions {
        n: params.take("n", modulus).unwrap_or(12),
        size: None,
        is_reversed: params.switch("reverse"),
    };
    params.take("blocks", |text| all.of_size(number(text)?)).unwrap_or(all)
}

pub(crate) fn block_sizes(text: &str) -> Result<Vec<usize>> {
    Words::flat(&text.replace('+', " "))?.tokens.iter().map(|token| number(&token.text)).collect()
}

pub(crate) fn block_classes(text: &str, n: usize) -> Result<Vec<PcSet>> {
    let each = text.split(['|', ';']).filter(|part| !part.trim().is_empty());
    each.map(|part| Ok(set::read(part, Modulus::Fixed(n))?.likeliest.set)).collect()
}

pub(crate) fn read_mosaics(params: &mut Params) -> MosaicSearch {
    let n = params.take("n", |text| Ok(Mosaics::new(number(text)?, Group::TI)?.n)).unwrap_or(12);
    let all = Mosaics {
        n,
        group: params.take("group", |text| Group::parse(text, n)).unwrap_or_default(),
        shape: Shape::Any,
    };
    let sized = params.take("blocks", |text| all.clone().of_size(number(text)?)).unwrap_or(all);
    let typed = params.take("type", |text| match (block_sizes(text)?, &sized.shape) {
        (sizes, Shape::Blocks(blocks)) if sizes.len() != *blocks => {
            refuse!(Invalid, "it has {} blocks, but {blocks} were asked for", sizes.len())
        }
        (sizes, _) => sized.clone().of_type(&sizes),
    });
    MosaicSearch {
        mosaics: typed.unwrap_or(sized),
        classes: params.take("block-class", |text| block_classes(text, n)).unwrap_or_default(),
    }
}

pub(crate) fn partition_of(n: usize, record: &[u64]) -> Partition {
    Partition::known(Sequences::of_rows(n).unpack(record))
}

/// The link that shows a partition among the mosaics of its type.
pub(crate) fn mosaic_link(partition: &Partition) -> Link {
    let link = Link::to("mosaics")
        .with("n", partition.growth().len())
        .with("type", joined(partition.block_type(), ","));
    link.with("partition", joined(partition.growth(), ","))
}

/// The class of a block: its Forte name in Z₁₂, and otherwise its prime form.
pub(crate) fn block_name(n: usize, block: &[usize], group: &Group) -> String {
    let (set, group) =
        (PcSet::reduced(n, block.iter().copied()), if *group == Group::T { group } else { &Group::TI });
    class_name(&set, group).map_or_else(
        || format!("({})", joined(set.prime(group, Form::Rahn).pcs(), " ")),
        |name| name.to_string(),
    )
}

/// The methods that depend only on records being growth strings of `$n` items.
macro_rules! records_are_partitions {
    ($($n:ident).+) => {
        fn stride(&self) -> usize {
            Sequences::of_rows(self.$($n).+).stride()
        }

        fn widths(&self) -> (usize, usize) {
            (3 * self.$($n).+, 12 * self.$($n).+)
        }

        fn write_text(&self, records: &[u64], out: &mut Vec<u8>) {
            formats::write_digits(Sequences::of_rows(self.$($n).+), records, out);
        }

        fn push_codes(&self, records: &[u64], words: &mut Vec<u64>) {
            push_codes(self.$($n).+, records, words);
        }
    };
}

/// Each string as a number in base n. Up to n = 16 it fits a word, and needs no allocation.
fn push_codes(n: usize, records: &[u64], words: &mut Vec<u64>) {
    let (sequences, base) = (Sequences::of_rows(n), n as u64);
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
    let (scale, padding) = (base.pow(n.saturating_sub(8) as u32), 8 * (8 * sequences.stride() - n));
    words.extend(each.map(|record| match *record {
        [high, low] => eight(high) * scale + eight(low << padding),
        _ => eight(record[0] << padding),
    }));
}

impl Subject for Partitions {
    records_are_partitions!(n);

    fn link(&self) -> Link {
        Link::to("partitions")
            .with("n", self.n)
            .with_some("blocks", self.size)
            .with_some("reverse", self.is_reversed.then_some(1))
    }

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

    fn is_indexed(&self) -> bool {
        true
    }

    fn count(&self) -> Option<BigUint> {
        Some(self.count())
    }

    fn check_listable(&self) -> Result<()> {
        check_sequence(self.n)
    }

    fn listing(&self) -> Box<dyn Listing> {
        Box::new(self.ranks())
    }

    fn sampler(&self) -> Result<Sampler> {
        let ranks = self.ranks();
        Ok(Box::new(move |random| pack(ranks.unrank(&random.below_big(ranks.total())).growth())))
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        (record.to_vec(), 1u8.into())
    }

    fn columns(&self) -> &'static str {
        "n,growth,maxima,size,blocks"
    }

    fn properties(&self, record: &[u64]) -> Vec<Value> {
        let partition = partition_of(self.n, record);
        vec![
            json!(self.n),
            json!(partition.growth()),
            json!(partition.maxima()),
            json!(partition.size()),
            json!(partition.blocks()),
        ]
    }
}

impl MosaicSearch {
    /// Classes are under TI if the group lies within it, and otherwise under the group itself, so
    /// that the members of a mosaic agree.
    fn allowed_blocks(&self) -> Option<Vec<u64>> {
        let Mosaics { n, ref group, .. } = self.mosaics;
        let group = if group.lies_within_ti(n) { &Group::TI } else { group };
        let members = self.classes.iter().flat_map(|class| class.members(group));
        self.is_search().then(|| members.map(|member| mask_of(n, member.pcs().iter().copied())[0]).collect())
    }

    pub(crate) fn classes_text(&self, separator: &str) -> Option<String> {
        self.is_search().then(|| {
            joined(
                self.classes
                    .iter()
                    .map(|class| if class.size() > 1 { set_text(class) } else { class.to_string() }),
                separator,
            )
        })
    }
}

impl Subject for MosaicSearch {
    records_are_partitions!(mosaics.n);

    fn link(&self) -> Link {
        let link = Link::to("mosaics").with("n", self.mosaics.n).with("group", &self.mosaics.group);
        let link = match &self.mosaics.shape {
            Shape::Any => link,
            Shape::Blocks(blocks) => link.with("blocks", blocks),
            Shape::Type(sizes) => link.with("type", joined(sizes, ",")),
        };
        link.with_some("block-class", self.classes_text("|"))
    }

    fn file_stem(&self) -> String {
        format!("mosaics-n{}-{}", self.mosaics.n, self.mosaics.group.stem())
    }

    fn nouns(&self) -> (&'static str, &'static str) {
        ("mosaic", "mosaics")
    }

    fn extent(&self) -> BigUint {
        Sequences::of_rows(self.mosaics.n).extent()
    }

    fn count(&self) -> Option<BigUint> {
        (!self.is_search()).then(|| self.mosaics.count())
    }

    fn check_listable(&self) -> Result<()> {
        self.mosaics.check_walkable()
    }

    fn listing(&self) -> Box<dyn Listing> {
        self.mosaics.listing(self.allowed_blocks())
    }

    fn sampler(&self) -> Result<Sampler> {
        Ok(self.mosaics.sampler())
    }

    fn is_search(&self) -> bool {
        !self.classes.is_empty()
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        let Mosaics { n, ref group, .. } = self.mosaics;
        let (least, symmetries) = self.mosaics.classify(&partition_of(n, record));
        (pack(least.growth()), group.order(n) / symmetries.len())
    }

    fn columns(&self) -> &'static str {
        "n,growth,blocks,type,block_classes,class_size,symmetries"
    }

    fn properties(&self, record: &[u64]) -> Vec<Value> {
        let Mosaics { n, ref group, .. } = self.mosaics;
        let partition = partition_of(n, record);
        let (blocks, symmetries) = (partition.blocks(), self.mosaics.classify(&partition).1);
        let names: Vec<_> = blocks.iter().map(|block| block_name(n, block, group)).collect();
        let size = json_size(&(group.order(n) / symmetries.len()));
        let symmetries: Vec<_> = symmetries.iter().filter_map(|element| element.name()).collect();
        vec![
            json!(n),
            json!(partition.growth()),
            json!(blocks),
            json!(partition.block_type()),
            json!(names),
            size,
            json!(symmetries),
        ]
    }
}
