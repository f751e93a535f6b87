//! All that `#/score` shows, as its link spells it. The link names its file, and does not hold it.

use orbitone::Result;
use orbitone::formats::Tempo;
use orbitone::scores::Options;
use orbitone::text::{Link, Named, Params, number};

use crate::numbers::joined;
use crate::pages::frame::{Examples, PageView};

/// The most selected notes that a link keeps. Its set is whole even so.
const MOST_SELECTED: usize = 500;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Example {
    #[default]
    Prelude,
    QuarterTones,
}

impl Named for Example {
    const NAMES: &'static [(Self, &'static str)] =
        &[(Self::Prelude, "prelude"), (Self::QuarterTones, "quarter-tones")];
}

#[derive(Clone, PartialEq)]
pub(super) enum Source {
    Example(Example),
    /// Its name.
    File(String),
}

#[derive(Clone, PartialEq)]
pub(super) struct View {
    pub source: Source,
    pub options: Options,
    /// The indices of some notes of the roll.
    pub selected: Vec<usize>,
    /// The index of the occurrence that is shown.
    pub hit: Option<usize>,
    /// Without it, the score's own.
    pub tempo: Option<Tempo>,
}

impl PageView for View {
    fn examples(_: &str) -> Examples {
        &[
            ("Where is 4-Z15?", "#/score?example=prelude&find=4-Z15"),
            ("Where is its row?", "#/score?example=prelude&row=4,5,8,10,2,1,11,7,3,0,6,9&hit=1"),
            ("The melody, bar by bar", "#/score?example=prelude&part=1&slice=bar"),
            ("A chorale in quarter tones", "#/score?example=quarter-tones&find=0,7,14,21"),
        ]
    }

    fn link(&self) -> Link {
        let link = match &self.source {
            Source::Example(example) => Link::to("score").with("example", example.name()),
            Source::File(name) => Link::to("score").with("file", name),
        };
        self.options
            .added_to(link)
            .with_some(
                "select",
                (!self.selected.is_empty()).then(|| joined(self.selected.iter().take(MOST_SELECTED), ",")),
            )
            .with_some("hit", self.hit.map(|hit| hit + 1))
            .with_some("tempo", self.tempo)
    }

    fn title(&self) -> String {
        "Scores".into()
    }
}

impl View {
    pub(super) fn read(params: &mut Params) -> Self {
        let example = Source::Example(params.choice("example"));
        let numbers = |text: &str| text.split(',').take(MOST_SELECTED).map(number).collect::<Result<_>>();
        Self {
            source: params.take("file", |name| Ok(Source::File(name.into()))).unwrap_or(example),
            options: Options::read(params),
            selected: params.take("select", numbers).unwrap_or_default(),
            hit: params.take("hit", number::<usize>).and_then(|hit| hit.checked_sub(1)),
            tempo: params.take("tempo", str::parse),
        }
    }

    /// The options without the search, which decide what the roll shows.
    pub(super) fn shown(&self) -> Options {
        let mut options = self.options.clone();
        options.find = None;
        options.row = None;
        options
    }

    pub(super) fn is_search(&self) -> bool {
        self.options.find.is_some() || self.options.row.is_some()
    }

    /// The view with other options, in which the selection and the hit no longer mean the same.
    pub(super) fn asking(&self, change: impl FnOnce(&mut Options)) -> Self {
        let mut view = Self { selected: Vec::new(), hit: None, ..self.clone() };
        change(&mut view.options);
        view
    }

    /// The view that looks for a set, or for nothing if that is empty.
    pub(super) fn finding(&self, pcs: &[usize]) -> Self {
        self.asking(|options| {
            options.find = (!pcs.is_empty()).then(|| joined(pcs, " "));
            options.row = None;
        })
    }
}
