//! All that `#/partitions` and `#/mosaics` show, as their links spell it.

use orbitone::formats::Dial;
use orbitone::partitions::Partition;
use orbitone::text::{Link, Params};
use orbitone::worker::entries::Entry;
use orbitone::worker::links::QueryText;

use crate::components::clock::small_blocks;
use crate::list::{Card, Cell, Heading, ListView, Painter, Selection};
use crate::numbers::{dial_of, joined, lowered};
use crate::pages::frame::{Examples, PageView};
use crate::pages::list_page::ListPage;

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
pub(super) struct View {
    pub list: ListView,
    pub chosen: Option<Partition>,
    pub dial: Dial,
}

impl PageView for View {
    fn examples(route: &str) -> Examples {
        if route == "mosaics" { MOSAICS } else { PARTITIONS }
    }

    fn link(&self) -> Link {
        let chosen = self.chosen.as_ref().map(|chosen| joined(chosen.growth(), ","));
        self.list.link(chosen).with_choice("labels", self.dial.labels())
    }

    fn title(&self) -> String {
        let n = self.n();
        match self.blocks() {
            _ if self.list.query.get("type") == Some(&self.halves()) => format!("Tropes of Z{}", lowered(n)),
            _ if self.has_mosaics() => format!("Mosaics of Z{}", lowered(n)),
            Some(blocks) => format!("Partitions of {n} items into {blocks}"),
            None => format!("Partitions of {n} items"),
        }
    }
}

impl ListPage for View {
    fn new(list: ListView, growth: Vec<usize>, params: &mut Params) -> Self {
        let chosen = (!growth.is_empty()).then(|| Partition::from_labels(growth));
        Self { dial: dial_of(list.n(), params.choice("labels")), list, chosen }
    }

    fn list(&self) -> &ListView {
        &self.list
    }

    fn list_mut(&mut self) -> &mut ListView {
        &mut self.list
    }

    /// The number of blocks and their sizes replace each other. In another n only their number has a meaning.
    fn make_room(&self, query: &mut QueryText, changed: &str) {
        match (changed, self.blocks(), query.number("n")) {
            ("blocks", ..) => query.remove("type"),
            ("type", ..) => query.remove("blocks"),
            ("n", Some(blocks), Some(n)) => query.set("blocks", blocks.min(n)),
            _ => {}
        }
    }

    fn follow(&mut self, query: QueryText) {
        self.list.query = query;
        let n = self.n();
        let blocks = self.blocks().filter(|_| !self.has_mosaics());
        self.chosen.take_if(|chosen| {
            chosen.growth().len() != n || blocks.is_some_and(|blocks| blocks != chosen.size())
        });
        self.dial = dial_of(n, self.dial.labels());
    }
}

impl View {
    pub(super) fn n(&self) -> usize {
        self.list.n()
    }

    pub(super) fn has_mosaics(&self) -> bool {
        self.list.query.route().name() == "mosaics"
    }

    pub(super) fn is_reversed(&self) -> bool {
        self.list.query.get("reverse").is_some()
    }

    /// The number of blocks, if the list fixes that or their sizes.
    pub(super) fn blocks(&self) -> Option<usize> {
        let query = &self.list.query;
        query.number("blocks").or(query.get("type").map(|sizes| sizes.split(',').count()))
    }

    /// The type of a trope.
    pub(super) fn halves(&self) -> String {
        format!("{0},{0}", self.n() / 2)
    }

    /// The first and the last partition of the list.
    pub(super) fn ends(&self) -> [Partition; 2] {
        let n = self.n();
        let first =
            self.blocks().and_then(|size| Partition::first_of_size(n, size)).unwrap_or(Partition::first(n));
        let last =
            self.blocks().and_then(|size| Partition::last_of_size(n, size)).unwrap_or(Partition::last(n));
        if self.is_reversed() { [last, first] } else { [first, last] }
    }

    /// What is on the clock: with nothing chosen, each note alone for a mosaic, or else the list's first.
    pub(super) fn shown(&self) -> Partition {
        match &self.chosen {
            Some(chosen) => chosen.clone(),
            None if self.has_mosaics() => Partition::last(self.n()),
            None => self.ends()[0].clone(),
        }
    }

    /// Chooses a partition of this n. The list follows its size or type.
    pub(super) fn show(&self, partition: Partition) -> Link {
        self.after(|view| {
            let query = &mut view.list.query;
            query.update("blocks", |_| partition.size());
            if query.get("type").is_some() {
                query.set("type", joined(partition.block_type(), ","));
            }
            view.chosen = Some(partition);
        })
    }
}

fn partition_in(entry: &Entry) -> Partition {
    Partition::from_labels(&entry.object)
}

fn block_classes(entry: &Entry) -> String {
    entry.facts.concat().join(" | ")
}

impl Painter for View {
    fn facts(&self) -> Vec<String> {
        Vec::from_iter(self.has_mosaics().then(|| "block_classes".into()))
    }

    fn has_quick_sizes(&self) -> bool {
        self.has_mosaics() && self.list.query.is_light()
    }

    fn headings(&self) -> Vec<Heading> {
        let n = self.n();
        let blocks = Heading::new("Blocks", (2 * n + 4).min(70));
        let growth = Heading::new("Growth string", (3 * n / 2).clamp(12, 70));
        if !self.has_mosaics() {
            return vec![Heading::number(), growth, blocks.rank(1)];
        }
        let classes = Heading::new("Their classes", if n == 12 { 14 } else { 2 * n }).rank(u8::from(n != 12));
        vec![Heading::number(), blocks, classes, growth.rank(2), Heading::new("Size", 4).rank(3)]
    }

    fn differs_at_end(&self) -> bool {
        !self.has_mosaics()
    }

    fn cells(&self, entry: &Entry) -> Vec<Cell> {
        let blocks = Cell::Text(partition_in(entry).to_string());
        let growth = Cell::Text(joined(&entry.object, " "));
        if !self.has_mosaics() {
            return vec![growth, blocks];
        }
        vec![blocks, Cell::Text(block_classes(entry)), growth, Cell::ClassSize]
    }

    fn card(&self, entry: &Entry) -> Card {
        let partition = partition_in(entry);
        let caption =
            if self.has_mosaics() && self.n() == 12 { block_classes(entry) } else { partition.to_string() };
        Card { picture: small_blocks(self.dial, &partition.blocks()), caption }
    }

    fn select(&self, entry: &Entry) -> Link {
        self.show(partition_in(entry))
    }

    fn with_list(&self, list: ListView, selection: Selection) -> Link {
        Self { list, chosen: self.chosen.clone().filter(|_| selection == Selection::Keep), dial: self.dial }
            .link()
    }
}
