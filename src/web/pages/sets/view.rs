//! All that `#/sets` shows, as its link spells it.

use std::rc::Rc;

use crate::error::{Error, Result};
use crate::export::dial::Dial;
use crate::group::Group;
use crate::named::named;
use crate::notation::{Modulus, search, set};
use crate::query::params::{Link, Params};
use crate::query::sets::{self, Sort, set_text, take_set};
use crate::sets::filter::Filter;
use crate::sets::{Form, PcSet, SetClasses};
use crate::web::list::Layout;

const FIRST_VIEW: &str = "#/sets?n=12&k=4&group=TI&set=0,1,4,6";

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
    pub layout: Layout,
    pub mode: Mode,
    pub dial: Dial,
    /// How many turns of the stack algorithm are shown.
    pub step: Option<usize>,
}

/// A view, with what was wrong or assumed in its link.
pub(super) struct Opened {
    pub view: Rc<View>,
    pub faults: Vec<Error>,
    pub remarks: Vec<String>,
}

impl View {
    pub(super) fn open(link: &str) -> Opened {
        let (_, mut params) = Params::from_link(link);
        let mut faults = Vec::new();
        if params.is_empty() {
            faults = std::mem::replace(&mut params, Params::from_link(FIRST_VIEW).1).faults();
        }
        let implied = params.peek("set").and_then(|text| set::read(text, Modulus::of(None)).ok());
        let classes = sets::read(&mut params, implied.map_or(12, |readings| readings.likeliest.set.n()));
        let n = classes.n;
        let dial = Dial::plain(n).labelled(params.choice("labels"));
        let view = Self {
            classes,
            set: take_set(&mut params, "set", n).unwrap_or_else(|| PcSet::reduced(n, [])).into(),
            sort: params.take("sort", |text| Sort::parse(text, n)),
            layout: params.choice("view"),
            mode: params.choice("mode"),
            dial: params.take("generator", |text| dial.ordered_by(search::number(text)?)).unwrap_or(dial),
            step: params.take("step", search::number),
        };
        let remarks = std::mem::take(&mut params.remarks);
        faults.extend(params.faults());
        Opened { view: view.into(), faults, remarks }
    }

    pub(super) fn link(&self) -> Link {
        (sets::write(&self.classes).with_some("set", (self.set.size() > 0).then(|| set_text(&self.set))))
            .with_some("sort", self.sort)
            .with_choice("view", self.layout)
            .with_choice("mode", self.mode)
            .with_choice("labels", self.dial.labels)
            .with_some("generator", Some(self.dial.generator()).filter(|&generator| generator != 1))
            .with_some("step", self.step)
    }

    /// The link of this view after a change.
    pub(super) fn after(&self, change: impl FnOnce(&mut Self)) -> Link {
        let mut view = self.clone();
        change(&mut view);
        view.link()
    }

    /// The same for a change that can be refused, as can a search that it makes too large.
    pub(super) fn try_after(&self, change: impl FnOnce(&mut Self) -> Result<()>) -> Result<Link> {
        let mut view = self.clone();
        change(&mut view)?;
        view.classes.clone().filtered(view.classes.filter.clone())?;
        Ok(view.link())
    }

    /// Keeps what still has a meaning in the new Zₙ.
    pub(super) fn set_n(&mut self, n: usize) {
        let SetClasses { n: old, k, filter, .. } = &mut self.classes;
        if std::mem::replace(old, n) == n {
            return;
        }
        *k = k.map(|k| k.min(n));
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
