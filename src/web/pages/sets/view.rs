//! All that `#/sets` shows, as its link spells it.

use std::rc::Rc;

use crate::error::Result;
use crate::formats::dial::Dial;
use crate::group::Group;
use crate::list::params::{Link, Params};
use crate::named::named;
use crate::numbers::lowered;
use crate::sets::filter::Filter;
use crate::sets::query::{Sort, set_text, take_set};
use crate::sets::reader::catalogue;
use crate::sets::{Form, PcSet, SetClasses, query as sets, reader as set};
use crate::text::{Modulus, search};
use crate::web::list::ListView;
use crate::web::pages::frame::{Examples, PageView};

/// Whether the points are pitches or beats.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Mode {
    #[default]
    Pitch,
    Rhythm,
}

named!(Mode { Pitch = "pitch", Rhythm = "rhythm" });

#[derive(Clone, Debug, PartialEq)]
pub(super) struct View {
    pub classes: SetClasses,
    pub set: Rc<PcSet>,
    pub sort: Option<Sort>,
    pub list: ListView,
    pub mode: Mode,
    pub dial: Dial,
    /// How many turns of the stack algorithm are shown.
    pub step: Option<usize>,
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
            ("Five strokes in eight beats", "#/sets?n=8&k=5&group=T&set=0,2,3,5,6&view=gallery&mode=rhythm"),
            (
                "Seven-note scales in 31",
                "#/sets?n=31&k=7&group=TI&step-range=3..5&set=0,5,10,13,18,23,28&view=gallery&labels=note",
            ),
            ("Quarter-tone Z-groups", "#/sets?n=24&k=6&group=TI&z-related=1"),
            (
                "A harmonic seventh in cents",
                "#/sets?n=1200&k=4&group=TI&within=0,204,386,551,702,841,969,1088&set=0,386,702,969",
            ),
            ("Collins's 34 million", "#/sets?n=34&k=17&group=TI"),
            ("Triads under minor thirds", "#/sets?n=12&k=3&group=T3,I&set=0,4,7&view=gallery"),
        ]
    }

    fn read(_: &str, params: &mut Params) -> Self {
        let implied = params.peek("set").and_then(|text| {
            catalogue::modulus(text)
                .or_else(|| Some(set::read(text, Modulus::of(None)).ok()?.likeliest.set.n()))
        });
        let classes = sets::read(params, implied.unwrap_or(12));
        let n = classes.n;
        let dial = Dial::plain(n).labelled(params.choice("labels"));
        Self {
            set: take_set(params, "set", n, &classes.group).unwrap_or_else(|| PcSet::reduced(n, [])).into(),
            classes,
            sort: params.take("sort", |text| Sort::parse(text, n)),
            list: ListView::read(params),
            mode: params.choice("mode"),
            dial: params.take("generator", |text| dial.ordered_by(search::number(text)?)).unwrap_or(dial),
            step: params.take("step", search::number),
        }
    }

    fn link(&self) -> Link {
        let link =
            sets::write(&self.classes).with_some("set", (self.set.size() > 0).then(|| set_text(&self.set)));
        (self.list.write(link.with_some("sort", self.sort)))
            .with_choice("mode", self.mode)
            .with_choice("labels", self.dial.labels)
            .with_some("generator", Some(self.dial.generator()).filter(|&generator| generator != 1))
            .with_some("step", self.step)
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
        let n = self.classes.n;
        match (self.mode, self.classes.k) {
            (Mode::Rhythm, Some(k)) => format!("{k}-rhythms in a bar of {n}"),
            (Mode::Rhythm, None) => format!("All rhythms in a bar of {n}"),
            (Mode::Pitch, Some(k @ 2..=10)) => format!("{} of Z{}", CHORDS[k - 2], lowered(n)),
            (Mode::Pitch, Some(k)) => format!("{k}-note classes of Z{}", lowered(n)),
            (Mode::Pitch, None) => format!("All set classes of Z{}", lowered(n)),
        }
    }

    fn check(&self) -> Result<()> {
        self.classes.clone().filtered(self.classes.filter.clone()).map(drop)
    }
}

impl View {
    /// Keeps what still has a meaning in the new Zₙ.
    pub(super) fn set_n(&mut self, n: usize) {
        let SetClasses { n: old, k, filter, group, .. } = &mut self.classes;
        if std::mem::replace(old, n) == n {
            return;
        }
        *k = k.map(|k| k.min(n));
        *group = Group::parse(&group.to_string(), n).unwrap_or_default();
        *filter = Filter { contains: None, within: None, vector: None, ..filter.clone() };
        self.set = PcSet::reduced(n, self.set.pcs().iter().copied().filter(|&pc| pc < n)).into();
        self.dial = Dial::plain(n).labelled(self.dial.labels);
        self.sort = self.sort.and_then(|sort| Sort::parse(&sort.to_string(), n).ok());
        self.step = self.step.map(|_| 0);
    }

    /// No text is every size.
    pub(super) fn set_k(&mut self, text: &str) -> Result<()> {
        self.step = self.step.map(|_| 0);
        match text.trim() {
            "" => self.classes.k = None,
            _ => self.classes = self.classes.clone().of_size(search::number(text)?)?,
        }
        Ok(())
    }

    pub(super) fn set_group(&mut self, group: Group) {
        if self.classes.form.check(&group).is_err() {
            self.classes.form = Form::Rahn;
        }
        self.classes.group = group;
    }

    /// Puts a set on the clock. The list follows its n and its size.
    pub(super) fn show(&self, set: PcSet) -> Link {
        self.after(|view| {
            view.set_n(set.n());
            view.classes.k = view.classes.k.map(|_| set.size());
            view.set = set.into();
        })
    }
}
