//! All that `#/sets` shows, as its link spells it.

use std::rc::Rc;

use orbitone::Result;
use orbitone::formats::{Dial, Playing, Sound};
use orbitone::sets::{Form, PcSet, Period, Reader, Scale};
use orbitone::text::{Link, Named, Params, number};
use orbitone::worker::links::QueryText;
use orbitone::worker::sets::Classed;

use super::columns::Extra;
use crate::list::ListView;
use crate::numbers::{dial_of, joined, lowered, set_of};
use crate::pages::frame::{Examples, PageView};
use crate::pages::list_page::ListPage;

const SPELLED_CHARACTERS: usize = 200;
const MOST_COLUMNS: usize = 32;

/// Whether the points are pitches or beats.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Mode {
    #[default]
    Pitch,
    Rhythm,
}

impl Named for Mode {
    const NAMES: &'static [(Self, &'static str)] = &[(Self::Pitch, "pitch"), (Self::Rhythm, "rhythm")];
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct View {
    pub list: ListView,
    pub set: Rc<PcSet>,
    pub mode: Mode,
    pub dial: Dial,
    /// How many turns of the stack algorithm are shown.
    pub step: Option<usize>,
    /// The text of a set to compare with.
    pub compared: Option<String>,
    /// The names in which the set was typed, where the staff would choose others.
    pub spelling: Option<String>,
    /// The columns that the list has besides its usual ones.
    pub shown: Vec<Extra>,
}

impl PageView for View {
    fn examples(_: &str) -> Examples {
        &[
            ("The all-interval tetrachord", "#/sets?n=12&k=4&group=TI&set=0,1,4,6"),
            (
                "The major scale, by fifths",
                "#/sets?n=12&k=7&group=TI&set=0,2,4,5,7,9,11&labels=note&generator=7",
            ),
            ("Forte's list of hexachords", "#/sets?n=12&k=6&group=TI&form=forte&set=0,1,4,5,8,9&sort=forte"),
            (
                "Modes of limited transposition",
                "#/sets?n=12&group=T&symmetric=transposition&set=0,1,3,4,6,7,9,10&view=gallery",
            ),
            ("From C major to A major", "#/sets?n=12&k=3&group=TI&set=0,4,7&labels=note&compare=1,4,9"),
            ("Claves and bell patterns", "#/sets?n=16&k=5&group=T&set=0,3,6,10,12&sort=rhythm&mode=rhythm"),
            ("Five strokes in eight beats", "#/sets?n=8&k=5&group=T&set=0,2,3,5,6&view=gallery&mode=rhythm"),
            (
                "Seven-note scales in 31",
                "#/sets?n=31&k=7&group=TI&step-range=3..5&set=0,5,10,13,18,23,28&view=gallery&labels=note",
            ),
            (
                "Strictly proper scales in 22",
                "#/sets?n=22&k=7&group=T&is=strictly-proper&set=0,4,7,9,13,16,20&labels=note&show=max-variety",
            ),
            ("Quarter-tone Z-groups", "#/sets?n=24&k=6&group=TI&z-related=1"),
            (
                "A harmonic seventh in cents",
                "#/sets?n=1200&k=4&group=TI&within=0,204,386,551,702,841,969,1088&set=0,386,702,969",
            ),
            ("A Bohlen-Pierce triad", "#/sets?n=13&k=3&group=TI&period=3/1&set=0,6,10&labels=cents"),
            ("Collins's 34 million", "#/sets?n=34&k=17&group=TI"),
            ("Triads under minor thirds", "#/sets?n=12&k=3&group=T3,I&set=0,4,7&view=gallery"),
        ]
    }

    fn link(&self) -> Link {
        self.list
            .link((self.set.size() > 0).then(|| joined(self.set.pcs(), ",")))
            .with_choice("mode", self.mode)
            .with_choice("labels", self.dial.labels())
            .with_some("generator", Some(self.dial.generator()).filter(|&generator| generator != 1))
            .with_some("step", self.step)
            .with_some("compare", self.compared.as_ref())
            .with_some("spelling", self.spelling.as_ref())
            .with_some("show", (!self.shown.is_empty()).then(|| joined(&self.shown, ",")))
    }

    fn title(&self) -> String {
        const CHORDS: [&str; 9] = [
            "Dyads",
            "Trichords",
            "Tetrachords",
            "Pentachords",
            "Hexachords",
            "Heptachords",
            "Octachords",
            "Nonachords",
            "Decachords",
        ];
        let n = self.n();
        let period = self.period().unless_octave().map(|period| format!(" of {period}"));
        let scale = format!("Z{}{}", lowered(n), period.unwrap_or_default());
        match (self.mode, self.k()) {
            (Mode::Rhythm, Some(k)) => format!("{k}-rhythms in a bar of {n}"),
            (Mode::Rhythm, None) => format!("All rhythms in a bar of {n}"),
            (Mode::Pitch, Some(k @ 2..=10)) => format!("{} of {scale}", CHORDS[k - 2]),
            (Mode::Pitch, Some(k)) => format!("{k}-note classes of {scale}"),
            (Mode::Pitch, None) => format!("All set classes of {scale}"),
        }
    }
}

impl ListPage for View {
    fn route<'a>(_: &'a str, _: &Params) -> &'a str {
        "sets"
    }

    fn new(list: ListView, notes: Vec<usize>, params: &mut Params) -> Self {
        let dial = dial_of(list.n(), params.choice("labels")).of_period(period_of(&list.query));
        Self {
            set: set_of(list.n(), notes).into(),
            list,
            mode: params.choice("mode"),
            dial: params.take("generator", |text| dial.ordered_by(number(text)?)).unwrap_or(dial),
            step: params.take("step", number),
            compared: params.take("compare", |text| Ok(text.into())),
            spelling: params.take("spelling", |text| Ok(text.chars().take(SPELLED_CHARACTERS).collect())),
            shown: params
                .take("show", |text| {
                    text.split(',').take(MOST_COLUMNS).map(str::parse).collect::<Result<_>>()
                })
                .unwrap_or_default(),
        }
    }

    fn list(&self) -> &ListView {
        &self.list
    }

    fn list_mut(&mut self) -> &mut ListView {
        &mut self.list
    }

    fn make_room(&self, query: &mut QueryText, changed: &str) {
        if let Some(n) = query.number("n").filter(|_| changed == "n") {
            query.update("k", |k| k.min(n));
        }
        // Steps imply n and k, and the set keeps its pitches.
        let sum = |steps: &str| Reader::assuming_n(self.n()).read(&format!("steps:{steps}")).ok();
        if let Some(scale) = query.get("steps").filter(|_| changed == "steps").and_then(sum) {
            query.set("n", scale.likeliest.set.n());
            query.set("k", scale.likeliest.set.size());
        }
    }

    fn follow(&mut self, query: QueryText) {
        let before = std::mem::replace(&mut self.list.query, query);
        let n = self.n();
        if before.number("n") != Some(n) {
            let retuned = |set: &PcSet| set.retuned(n).unwrap_or_else(|_| set_of(n, []));
            let numbers = |text: String| text.split(',').map(number).collect::<Result<Vec<usize>>>().ok();
            let compared =
                self.compared.take().and_then(numbers).map(|pcs| retuned(&set_of(self.set.n(), pcs)));
            self.compared = compared.map(|set| joined(set.pcs(), ","));
            self.set = retuned(&self.set).into();
            self.spelling = None;
            self.dial = dial_of(n, self.dial.labels());
        }
        self.dial = self.dial.of_period(self.period());
        if before.number("n") != Some(n) || before.number("k") != self.k() {
            self.step = self.step.map(|_| 0);
        }
    }
}

fn period_of(query: &QueryText) -> Period {
    query.get("period").and_then(|period| period.parse().ok()).unwrap_or_default()
}

impl View {
    pub(super) fn period(&self) -> Period {
        period_of(&self.list.query)
    }

    /// Whether twelve-tone names would mean anything.
    pub(super) fn has_names(&self) -> bool {
        self.mode == Mode::Pitch && self.period().is_octave()
    }

    /// The selected set, as it sounds.
    pub(super) fn scale(&self) -> Scale<'_> {
        self.set.in_period(self.period())
    }

    /// A set as it is played on this page.
    pub(super) fn sound(&self, set: &PcSet, playing: Playing) -> Sound {
        self.dressed(set.in_period(self.period()).sound(playing))
    }

    /// A set as its staff shows it.
    pub(super) fn written(&self, set: &PcSet) -> Sound {
        match self.mode {
            Mode::Pitch => self.dressed(set.in_period(self.period()).overview()),
            Mode::Rhythm => self.sound(set, Playing::Rhythm),
        }
    }

    /// A sound in this page's tempo and spelling.
    pub(super) fn dressed(&self, sound: Sound) -> Sound {
        sound.at_tempo(self.list.tempo).spelled_like(self.spelling.as_deref().unwrap_or_default())
    }

    pub(super) fn in_period(&self, period: Period) -> Self {
        let mut view = self.clone();
        if period != self.period() {
            // The list may be sorted by names that it no longer has.
            view.list.query.remove("sort");
            view.list.query.remove("period");
            period.unless_octave().into_iter().for_each(|period| view.list.query.set("period", period));
        }
        view
    }

    pub(super) fn n(&self) -> usize {
        self.list.n()
    }

    pub(super) fn k(&self) -> Option<usize> {
        self.list.query.number("k")
    }

    pub(super) fn form(&self) -> Form {
        self.list.query.get("form").and_then(|form| form.parse().ok()).unwrap_or(Form::Rahn)
    }

    /// A set under the list's group, as a question names it.
    pub(super) fn classed(&self, set: &PcSet) -> Classed {
        Classed { set: set.clone(), group: self.list.group().into(), period: self.period() }
    }

    /// Puts a set on the clock. The list follows its n and its size.
    pub(super) fn show(&self, set: PcSet) -> Link {
        self.showing(set).link()
    }

    pub(super) fn showing(&self, set: PcSet) -> Self {
        let mut view = Self { spelling: None, ..self.clone() };
        if set.n() != view.n() {
            // Only a worker could tell whether generators or a search still make sense there.
            let mut check = view.check("n", Some(&set.n().to_string()));
            if !check.query.is_light() {
                check.query.set("group", "TI");
            }
            let checked = check.at_once().or_else(|_| {
                check.query.clear_search();
                check.at_once()
            });
            view.follow(checked.map_or(check.query, |checked| checked.query));
        }
        if view.list.query.get("steps").is_none() {
            view.list.query.update("k", |_| set.size());
        }
        view.set = set.into();
        view
    }
}
