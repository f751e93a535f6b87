//! All that `#/motives` and `#/voices` show, as their links spell it.

use std::collections::BTreeSet;

use orbitone::Result;
use orbitone::formats::Sound;
use orbitone::motives::{Motives, Operation, Pair, Voices};
use orbitone::text::{Link, Params};
use orbitone::worker::entries::Entry;
use orbitone::worker::links::QueryText;

use crate::components::roll::{Size, small_roll};
use crate::list::{Card, Cell, Heading, ListView, Painter, Selection};
use crate::numbers::{joined, lowered, set_of};
use crate::pages::frame::{Examples, PageView};
use crate::pages::list_page::ListPage;

/// Past this many notes a class's size is too slow to find while scrolling.
const SIZED_NOTES: usize = 24;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Motives,
    Voices,
}

#[derive(Clone, PartialEq)]
pub(super) struct View {
    /// A motive's notes or a passage's pairs. None is selected if it is empty.
    pub pairs: Vec<Pair>,
    pub list: ListView,
}

/// `0:0 1:4`.
pub(super) fn spelled(pairs: &[Pair], separator: &str) -> String {
    joined(pairs.iter().map(|(first, second)| format!("{first}:{second}")), separator)
}

fn paired(numbers: &[usize]) -> Vec<Pair> {
    numbers.chunks_exact(2).map(|pair| (pair[0], pair[1])).collect()
}

/// The notes of each voice of a passage.
pub(super) fn lines(passage: &[Pair]) -> [Vec<Pair>; 2] {
    [0, 1].map(|voice| passage.iter().enumerate().map(|(beat, &(a, b))| (beat, [a, b][voice])).collect())
}

impl PageView for View {
    fn examples(_: &str) -> Examples {
        &[
            ("The 26 three-note motives", "#/motives?n=12&k=3&motive=0:0,2:4,4:7&view=gallery"),
            ("Beethoven's Fifth", "#/motives?n=12&beats=8&k=4&motive=1:7,2:7,3:7,4:3&view=gallery"),
            ("B-A-C-H in four beats", "#/motives?n=12&beats=4&k=4&motive=0:10,1:9,2:0,3:11&view=gallery"),
            ("Fripertinger's 3 × 3 grid", "#/motives?n=3&motive=0:0,0:1,1:0&view=gallery"),
            ("Forty notes at random", "#/motives?n=12&k=40&sample=12&seed=1&view=gallery"),
            ("Two voices in thirds", "#/voices?n=12&length=3&passage=0:4,2:5,4:7&view=gallery"),
        ]
    }

    fn link(&self) -> Link {
        self.list.link(self.selected())
    }

    fn title(&self) -> String {
        let Size { beats, n } = self.size();
        let size = self.k().map_or("All".into(), |k| format!("{k}-note"));
        match self.kind() {
            Kind::Motives => format!("{size} motives in Z{} × Z{}", lowered(beats), lowered(n)),
            Kind::Voices => format!("Two voices of length {beats} in Z{}", lowered(n)),
        }
    }
}

impl ListPage for View {
    fn route<'a>(page: &'a str, params: &Params) -> &'a str {
        if params.peek("length").is_some() { "voices" } else { page }
    }

    fn new(list: ListView, numbers: Vec<usize>, _: &mut Params) -> Self {
        Self { list, pairs: paired(&numbers) }
    }

    fn list(&self) -> &ListView {
        &self.list
    }

    fn list_mut(&mut self) -> &mut ListView {
        &mut self.list
    }

    /// The beats stay when n changes, and k shrinks to fit the grid.
    fn make_room(&self, query: &mut QueryText, changed: &str) {
        if self.kind() == Kind::Motives && matches!(changed, "n" | "beats") {
            if changed == "n" {
                query.set("beats", self.size().beats);
            }
            let n = query.number("n").unwrap_or(1);
            let cells = n.saturating_mul(query.number("beats").unwrap_or(n));
            query.update("k", |k| k.min(cells));
        }
    }

    fn follow(&mut self, query: QueryText) {
        let before = self.size().n;
        self.list.query = query;
        let Size { beats, n } = self.size();
        let nearest = |pitch: usize| set_of(before, [pitch]).retuned(n).map_or(0, |note| note.pcs()[0]);
        let pairs = self.pairs.iter().copied();
        self.pairs = match self.kind() {
            Kind::Motives => {
                let within =
                    pairs.filter(|&(beat, _)| beat < beats).map(|(beat, pitch)| (beat, nearest(pitch)));
                BTreeSet::from_iter(within).into_iter().collect()
            }
            Kind::Voices => pairs.cycle().take(beats).map(|(a, b)| (nearest(a), nearest(b))).collect(),
        }
    }
}

impl View {
    pub(super) fn kind(&self) -> Kind {
        if self.list.query.get("length").is_some() { Kind::Voices } else { Kind::Motives }
    }

    fn k(&self) -> Option<usize> {
        self.list.query.number("k")
    }

    pub(super) fn size(&self) -> Size {
        let n = self.list.n();
        Size { beats: self.list.query.number("beats").or(self.list.query.number("length")).unwrap_or(n), n }
    }

    pub(super) fn selected(&self) -> Option<String> {
        (!self.pairs.is_empty()).then(|| spelled(&self.pairs, ","))
    }

    /// The pairs on the roll. With no passage selected, both voices rest on 0.
    pub(super) fn shown(&self) -> Vec<Pair> {
        match self.kind() {
            Kind::Voices if self.pairs.is_empty() => vec![(0, 0); self.size().beats],
            _ => self.pairs.clone(),
        }
    }

    pub(super) fn sound(&self, pairs: &[Pair]) -> Result<Sound> {
        let Size { beats, n } = self.size();
        let sound = match self.kind() {
            Kind::Motives => Motives::new(beats, n)?.sound(pairs),
            Kind::Voices => Voices::new(n, beats)?.sound(pairs),
        };
        Ok(sound?.at_tempo(self.list.tempo))
    }

    pub(super) fn operations(&self) -> Result<Vec<Operation>> {
        let Size { beats, n } = self.size();
        match self.kind() {
            Kind::Motives => Motives::new(beats, n)?.operations(&self.shown()),
            Kind::Voices => Voices::new(n, beats)?.operations(&self.shown()),
        }
    }

    /// The start of the name of an exported file.
    pub(super) fn file_stem(&self) -> String {
        self.list.whole().parse().map(|query: orbitone::Query| query.file_stem()).unwrap_or_default()
    }

    /// Selects these pairs. The list follows their number.
    pub(super) fn show(&self, mut pairs: Vec<Pair>) -> Link {
        if self.kind() == Kind::Motives {
            pairs.sort_unstable();
        }
        self.after(|view| {
            view.list.query.update("k", |_| pairs.len());
            view.list.query.update("length", |_| pairs.len());
            view.pairs = pairs;
        })
    }

    /// The most pairs that an entry has.
    fn most_pairs(&self) -> usize {
        let Size { beats, n } = self.size();
        if self.kind() == Kind::Voices { beats } else { self.k().unwrap_or(beats * n) }
    }

    fn has_sizes(&self) -> bool {
        self.kind() == Kind::Voices || self.most_pairs() <= SIZED_NOTES
    }
}

impl Painter for View {
    fn headings(&self) -> Vec<Heading> {
        let name = match self.kind() {
            Kind::Motives => "Notes, as beat:pitch",
            Kind::Voices => "First voice:second voice",
        };
        let mut headings = vec![Heading::number(), Heading::new(name, (4 * self.most_pairs()).clamp(13, 40))];
        headings.extend(self.has_sizes().then(|| Heading::new("Class size", 9).rank(1)));
        headings
    }

    fn cells(&self, entry: &Entry) -> Vec<Cell> {
        let pairs = Cell::Text(spelled(&paired(&entry.object), " "));
        [pairs].into_iter().chain(self.has_sizes().then_some(Cell::ClassSize)).collect()
    }

    fn card(&self, entry: &Entry) -> Card {
        let pairs = paired(&entry.object);
        if self.kind() == Kind::Motives {
            return Card { picture: small_roll(self.size(), &pairs, &[]), caption: spelled(&pairs, " ") };
        }
        let voices = lines(&pairs);
        let caption =
            joined(voices.iter().map(|line| joined(line.iter().map(|(_, pitch)| pitch), " ")), "\n");
        Card { picture: small_roll(self.size(), &voices[0], &voices[1]), caption }
    }

    fn select(&self, entry: &Entry) -> Link {
        self.show(paired(&entry.object))
    }

    fn with_list(&self, list: ListView, selection: Selection) -> Link {
        Self { pairs: if selection == Selection::Keep { self.pairs.clone() } else { Vec::new() }, list }
            .link()
    }
}
