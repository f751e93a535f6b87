//! All that `#/partitions` and `#/mosaics` show, as their links spell it.

use yew::Html;

use crate::error::Result;
use crate::formats::dial::Dial;
use crate::group::Group;
use crate::limits::check_sequence;
use crate::list::Query;
use crate::list::params::{Link, Params};
use crate::list::subject::Subject;
use crate::numbers::{abridged, joined, lowered};
use crate::orbits::tree::pack;
use crate::partitions::mosaics::Shape;
use crate::partitions::query::{MosaicSearch, block_name, partition_of, read_mosaics, read_partitions};
use crate::partitions::{Mosaics, Partition, Partitions, reader as partition};
use crate::web::components::clock::small_blocks;
use crate::web::list::{Heading, ListView, Painter};
use crate::web::pages::frame::{Examples, PageView};

const PARTITIONS: Examples = &[
    ("Orlov's fifteen", "#/partitions?n=4&partition=0,1,0,2"),
    ("Four items in three blocks", "#/partitions?n=4&blocks=3&partition=0,0,1,2"),
    ("The 52 Genji-kō patterns", "#/partitions?n=5&partition=0,1,0,1,2&view=gallery"),
    (
        "Twelve notes for four players",
        "#/partitions?n=12&blocks=4&partition=0,1,2,3,0,1,2,3,0,1,2,3&view=gallery",
    ),
    ("Sixty-four items", "#/partitions?n=64"),
];

const MOSAICS: Examples = &[
    ("The 35 tropes under TI", "#/mosaics?n=12&group=TI&type=6,6&partition=0,0,1,1,0,0,1,1,0,0,1,1"),
    ("Hauer's 44 tropes", "#/mosaics?n=12&group=T&type=6,6&partition=0,0,0,1,0,1,0,1,1,0,1,1&view=gallery"),
    (
        "Four trichords, all 3-3",
        "#/mosaics?n=12&group=TI&type=3,3,3,3&block-class=0,1,4&partition=0,0,1,1,0,2,1,3,2,2,3,3&view=gallery",
    ),
    (
        "The twelve notes as four triads",
        "#/mosaics?n=12&group=T&block-class=0,3,7|0,3,6|0,4,8&view=gallery&labels=note",
    ),
    ("Quarter-tone mosaics at random", "#/mosaics?n=24&group=TI&type=6,6,6,6&sample=12&seed=1&view=gallery"),
];

#[derive(Clone, PartialEq)]
pub(super) enum Listed {
    Partitions(Partitions),
    Mosaics(MosaicSearch),
}

#[derive(Clone, PartialEq)]
pub(super) struct View {
    pub listed: Listed,
    pub chosen: Option<Partition>,
    pub list: ListView,
    pub dial: Dial,
}

impl PageView for View {
    fn examples(route: &str) -> Examples {
        if route == "mosaics" { MOSAICS } else { PARTITIONS }
    }

    fn read(route: &str, params: &mut Params) -> Self {
        let implied = params.peek("partition").and_then(|text| partition::read(text, None).ok());
        params.assume("n", implied.map(|(partition, _)| partition.growth().len()));
        let (n, listed) = if route == "mosaics" {
            let mut search = read_mosaics(params);
            search.mosaics.group =
                params.check("group", search.check_listable()).map_or(Group::TI, |()| search.mosaics.group);
            (search.mosaics.n, Listed::Mosaics(search))
        } else {
            let list = read_partitions(params);
            let list = params
                .check("n", list.check_listable())
                .map_or(Partitions { n: 12, size: None, ..list }, |()| list);
            (list.n, Listed::Partitions(list))
        };
        let chosen =
            params.take("partition", |text| partition::read(text, Some(n))).map(|(partition, _)| partition);
        Self {
            listed,
            chosen,
            list: ListView::read(params),
            dial: Dial::plain(n).labelled(params.choice("labels")),
        }
    }

    fn link(&self) -> Link {
        let link = self
            .query()
            .subject
            .link()
            .with_some("partition", self.chosen.as_ref().map(|chosen| joined(chosen.growth(), ",")));
        self.list.write(link).with_choice("labels", self.dial.labels)
    }

    fn title(&self) -> String {
        match &self.listed {
            Listed::Partitions(Partitions { n, size, .. }) => format!(
                "Partitions of {n} items{}",
                size.map_or_else(String::new, |size| format!(" into {size}"))
            ),
            Listed::Mosaics(MosaicSearch { mosaics: Mosaics { n, shape, .. }, .. }) => {
                format!(
                    "{} of Z{}",
                    if *shape == Shape::Type(vec![n / 2; 2]) { "Tropes" } else { "Mosaics" },
                    lowered(n)
                )
            }
        }
    }

    fn check(&self) -> Result<()> {
        self.query().subject.check_listable()
    }
}

impl View {
    pub(super) fn n(&self) -> usize {
        self.dial.n
    }

    pub(super) fn query(&self) -> Query {
        match &self.listed {
            Listed::Partitions(list) => Query::new(*list, self.list.sample),
            Listed::Mosaics(search) => Query::new(search.clone(), self.list.sample),
        }
    }

    pub(super) fn mosaics(&self) -> Option<&Mosaics> {
        if let Listed::Mosaics(search) = &self.listed { Some(&search.mosaics) } else { None }
    }

    /// What is on the clock: with nothing chosen, each note alone for a mosaic, and otherwise the list's first.
    pub(super) fn shown(&self) -> Partition {
        self.chosen.clone().unwrap_or_else(|| match &self.listed {
            Listed::Partitions(list) => list.ranks().unrank(&0u8.into()),
            Listed::Mosaics(_) => Partition::last(self.n()),
        })
    }

    pub(super) fn selected(&self) -> Option<Vec<u64>> {
        self.chosen.as_ref().map(|chosen| self.query().subject.classify(&pack(chosen.growth())).0)
    }

    pub(super) fn set_n(&mut self, n: usize) -> Result<()> {
        check_sequence(n)?;
        if n != self.n() {
            (self.chosen, self.dial) = (None, Dial::plain(n).labelled(self.dial.labels));
            match &mut self.listed {
                Listed::Partitions(list) => (list.n, list.size) = (n, list.size.map(|size| size.min(n))),
                Listed::Mosaics(search) => {
                    let blocks = search
                        .mosaics
                        .shape
                        .blocks()
                        .map_or(Shape::Any, |blocks| Shape::Blocks(blocks.min(n)));
                    let group = Group::parse(&search.mosaics.group.to_string(), n).unwrap_or_default();
                    *search =
                        MosaicSearch { mosaics: Mosaics { n, group, shape: blocks }, classes: Vec::new() };
                }
            }
        }
        Ok(())
    }

    /// Chooses a partition of this n. The list follows its size or type.
    pub(super) fn put(&mut self, partition: Partition) {
        match &mut self.listed {
            Listed::Partitions(list) => list.size = list.size.map(|_| partition.size()),
            Listed::Mosaics(MosaicSearch { mosaics: Mosaics { shape, .. }, .. }) => match shape {
                Shape::Any => {}
                Shape::Blocks(blocks) => *blocks = partition.size(),
                Shape::Type(sizes) => *sizes = partition.block_type(),
            },
        }
        self.chosen = Some(partition);
    }

    pub(super) fn show(&self, partition: Partition) -> Link {
        self.after(|view| view.put(partition))
    }
}

impl Painter for View {
    fn headings(&self) -> Vec<Heading> {
        let n = self.n();
        let blocks = ("Blocks", (2 * n + 4).min(70), 0);
        let string = ("Growth string", (3 * n / 2).clamp(12, 70), 2);
        let columns = match self.listed {
            Listed::Partitions(_) => vec![(string.0, string.1, 0), (blocks.0, blocks.1, 1)],
            Listed::Mosaics(_) => vec![
                blocks,
                ("Their classes", if n == 12 { 14 } else { 2 * n }, u8::from(n != 12)),
                string,
                ("Size", 4, 3),
            ],
        };
        [("#", 0, 0)]
            .into_iter()
            .chain(columns)
            .map(|(name, width, rank)| Heading::plain(name, width, rank))
            .collect()
    }

    fn differs_at_end(&self) -> bool {
        matches!(self.listed, Listed::Partitions(_))
    }

    fn cells(&self, record: &[u64]) -> Vec<String> {
        let partition = partition_of(self.n(), record);
        let string = joined(partition.growth(), " ");
        let Listed::Mosaics(search) = &self.listed else { return vec![string, partition.to_string()] };
        let names =
            partition.blocks().into_iter().map(|block| block_name(self.n(), &block, &search.mosaics.group));
        vec![partition.to_string(), joined(names, " | "), string, abridged(&search.classify(record).1)]
    }

    fn card(&self, record: &[u64]) -> (Html, String) {
        let cells = self.cells(record);
        let is_named = self.mosaics().is_some() && self.n() == 12;
        (
            small_blocks(self.dial, &partition_of(self.n(), record).blocks()),
            cells[usize::from(is_named || self.mosaics().is_none())].clone(),
        )
    }

    fn select(&self, record: &[u64]) -> Link {
        self.show(partition_of(self.n(), record))
    }

    fn with_list(&self, list: ListView, keeps_selection: bool) -> Link {
        Self { list, chosen: self.chosen.clone().filter(|_| keeps_selection), ..self.clone() }.link()
    }
}
