//! All that `#/motives` and `#/voices` show, as their links spell it.

use yew::Html;

use crate::error::Result;
use crate::list::Query;
use crate::list::params::{Link, Params};
use crate::list::subject::Subject;
use crate::motives::query::{pairs_text, read_motives, read_voices};
use crate::motives::{Motives, Pair, Voices, reader as pairs};
use crate::numbers::{abridged, joined, lowered};
use crate::web::components::roll::{Size, small_roll};
use crate::web::list::{Heading, ListView, Painter};
use crate::web::pages::frame::{Examples, PageView};

/// Past this many notes a class's size is too slow to find while scrolling.
const SIZED_NOTES: usize = 24;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Motives(Motives),
    Voices(Voices),
}

#[derive(Clone, PartialEq)]
pub(super) struct View {
    pub kind: Kind,
    /// A motive's notes or a passage's pairs. None is selected if it is empty.
    pub pairs: Vec<Pair>,
    pub list: ListView,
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

    fn read(route: &str, params: &mut Params) -> Self {
        let list = ListView::read(params);
        if route != "voices" && params.peek("length").is_none() {
            let grid = read_motives(params);
            return Self {
                kind: Kind::Motives(grid),
                pairs: params.take("motive", |text| pairs::motive(text, &grid)).unwrap_or_default(),
                list,
            };
        }
        let mut view = Self { kind: Kind::Voices(read_voices(params)), pairs: Vec::new(), list };
        params.take("passage", |text| view.type_in(text));
        view
    }

    fn link(&self) -> Link {
        let name = if matches!(self.kind, Kind::Motives(_)) { "motive" } else { "passage" };
        self.list.write(
            self.subject()
                .link()
                .with_some(name, (!self.pairs.is_empty()).then(|| pairs_text(&self.pairs, ","))),
        )
    }

    fn title(&self) -> String {
        match self.kind {
            Kind::Motives(Motives { beats, n, k }) => {
                let size = k.map_or("All".into(), |k| format!("{k}-note"));
                format!("{size} motives in Z{} × Z{}", lowered(beats), lowered(n))
            }
            Kind::Voices(Voices { n, length }) => format!("Two voices of length {length} in Z{}", lowered(n)),
        }
    }
}

impl View {
    fn subject(&self) -> &dyn Subject {
        match &self.kind {
            Kind::Motives(grid) => grid,
            Kind::Voices(voices) => voices,
        }
    }

    pub(super) fn query(&self) -> Query {
        match self.kind {
            Kind::Motives(grid) => Query::new(grid, self.list.sample),
            Kind::Voices(voices) => Query::new(voices, self.list.sample),
        }
    }

    pub(super) fn size(&self) -> Size {
        match self.kind {
            Kind::Motives(Motives { beats, n, .. }) => Size { beats, n },
            Kind::Voices(Voices { n, length }) => Size { beats: length, n },
        }
    }

    /// The pairs on the roll. With no passage selected, both voices rest on 0.
    pub(super) fn shown(&self) -> Vec<Pair> {
        match self.kind {
            Kind::Voices(voices) if self.pairs.is_empty() => vec![(0, 0); voices.length],
            _ => self.pairs.clone(),
        }
    }

    pub(super) fn record(&self) -> Vec<u64> {
        match self.kind {
            Kind::Motives(grid) => grid.encode(&self.pairs),
            Kind::Voices(voices) => voices.encode(&self.shown()),
        }
    }

    pub(super) fn decode(&self, record: &[u64]) -> Vec<Pair> {
        match self.kind {
            Kind::Motives(grid) => grid.decode(record),
            Kind::Voices(voices) => voices.decode(record),
        }
    }

    /// Selects these pairs. The list follows their number.
    pub(super) fn put(&mut self, mut pairs: Vec<Pair>) {
        match &mut self.kind {
            Kind::Motives(grid) => {
                pairs.sort_unstable();
                grid.k = grid.k.map(|_| pairs.len());
            }
            Kind::Voices(voices) => voices.length = pairs.len(),
        }
        self.pairs = pairs;
    }

    pub(super) fn type_in(&mut self, text: &str) -> Result<()> {
        let pairs = match self.kind {
            Kind::Motives(grid) => pairs::motive(text, &grid)?,
            Kind::Voices(Voices { n, .. }) => {
                pairs::passage(text, n).and_then(|pairs| Voices::new(n, pairs.len()).map(|_| pairs))?
            }
        };
        self.put(pairs);
        Ok(())
    }

    /// Keeps what fits the new grid.
    pub(super) fn resize(&mut self, Size { beats, n }: Size) -> Result<()> {
        match &mut self.kind {
            Kind::Motives(grid) => {
                *grid = Motives::new(beats, n)
                    .map(|new| Motives { k: grid.k.map(|k| k.min(new.cells())), ..new })?;
                self.pairs.retain(|&(beat, pitch)| beat < beats && pitch < n);
            }
            Kind::Voices(voices) => {
                *voices = Voices::new(n, beats)?;
                self.pairs = self.pairs.iter().cycle().take(beats).map(|(a, b)| (a % n, b % n)).collect();
            }
        }
        Ok(())
    }

    fn has_sizes(&self) -> bool {
        !matches!(self.kind, Kind::Motives(grid) if grid.k.unwrap_or(grid.cells()) > SIZED_NOTES)
    }
}

impl Painter for View {
    fn headings(&self) -> Vec<Heading> {
        let width = self.subject().widths().0.clamp(20, 60) * 2 / 3;
        let name = if matches!(self.kind, Kind::Motives(_)) {
            "Notes, as beat:pitch"
        } else {
            "First voice:second voice"
        };
        [Heading::plain("#", 0, 0), Heading::plain(name, width, 0)]
            .into_iter()
            .chain(self.has_sizes().then(|| Heading::plain("Class size", 9, 1)))
            .collect()
    }

    fn cells(&self, record: &[u64]) -> Vec<String> {
        [pairs_text(&self.decode(record), " ")]
            .into_iter()
            .chain(self.has_sizes().then(|| abridged(&self.subject().classify(record).1)))
            .collect()
    }

    fn card(&self, record: &[u64]) -> (Html, String) {
        let pairs = self.decode(record);
        if matches!(self.kind, Kind::Motives(_)) {
            return (small_roll(self.size(), &pairs, &[]), pairs_text(&pairs, " "));
        }
        let voices = lines(&pairs);
        let caption =
            joined(voices.iter().map(|line| joined(line.iter().map(|(_, pitch)| pitch), " ")), "\n");
        (small_roll(self.size(), &voices[0], &voices[1]), caption)
    }

    fn select(&self, record: &[u64]) -> Link {
        self.after(|view| view.put(self.decode(record)))
    }

    fn with_list(&self, list: ListView, keeps_selection: bool) -> Link {
        Self { kind: self.kind, pairs: if keeps_selection { self.pairs.clone() } else { Vec::new() }, list }
            .link()
    }
}
