//! All that `#/temperament` shows, as its link spells it.

use orbitone::temperament::Method;
use orbitone::temperament::Notation;
use orbitone::text::number;
use orbitone::text::{Link, Params};
use orbitone::worker::temperament::Source;

use crate::pages::frame::{Examples, PageView};

#[derive(Clone, PartialEq)]
pub(super) struct View {
    pub source: Source,
    pub method: Method,
    pub compared: Option<String>,
    /// The notation in which results are copied.
    pub notation: Notation,
    pub step: usize,
    /// The size of the scale that is played, if not the usual one.
    pub notes: Option<usize>,
}

impl PageView for View {
    fn examples(_: &str) -> Examples {
        &[
            ("Meantone, from 12 and 19", "#/temperament?temperament=12%20%26%2019"),
            ("Why 24 is 12", "#/temperament?temperament=24"),
            ("A well-hidden factor of 11", "#/temperament?temperament=6%205%20-4%0A4%20-4%201"),
            ("Commas with torsion", "#/temperament?temperament=648/625,2048/2025"),
            ("Miracle, from its commas", "#/temperament?temperament=225/224,1029/1024"),
            ("Slendric, without the prime 5", "#/temperament?temperament=1029/1024&subgroup=2.3.7"),
            ("Meantone plus porcupine", "#/temperament?temperament=81/80&compare=250/243"),
            ("A method that fails", "#/temperament?temperament=7%20%26%2022&method=nullspace"),
        ]
    }

    fn link(&self) -> Link {
        (Link::to("temperament")
            .with("temperament", &self.source.text)
            .with_some("subgroup", self.source.subgroup.as_ref()))
        .with_choice("method", self.method)
        .with_some("compare", self.compared.as_ref())
        .with_choice("copy", self.notation)
        .with_some("step", (self.step > 0).then_some(self.step))
        .with_some("notes", self.notes)
    }

    fn title(&self) -> String {
        "Temperaments".into()
    }
}

impl View {
    /// The link to another temperament, with the same settings.
    pub(super) fn show(&self, text: String) -> Link {
        self.after(|view| {
            view.source.text = text;
            view.step = 0;
        })
    }

    /// The texts stay as they are written, for a worker to read.
    pub(super) fn read(params: &mut Params) -> Self {
        let mut text = |name: &str| params.take(name, |text| Ok(text.to_owned()));
        Self {
            source: Source {
                text: text("temperament").unwrap_or("12 & 19".into()),
                subgroup: text("subgroup"),
            },
            compared: text("compare"),
            method: params.choice("method"),
            notation: params.choice("copy"),
            step: params.take("step", number).unwrap_or(0),
            notes: params.take("notes", number),
        }
    }
}
