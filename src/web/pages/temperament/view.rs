//! All that `#/temperament` shows, as its link spells it.

use crate::error::Result;
use crate::list::params::{Link, Params};
use crate::temperament::Method;
use crate::temperament::export::Notation;
use crate::temperament::query::Source;
use crate::temperament::reader::subgroup;
use crate::text::search::number;
use crate::web::pages::frame::{Examples, PageView};

#[derive(Clone, PartialEq)]
pub(super) struct View {
    pub source: Source,
    pub method: Method,
    pub compared: Option<String>,
    /// The notation in which results are copied.
    pub notation: Notation,
    pub step: usize,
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

    fn read(_: &str, params: &mut Params) -> Self {
        let subgroup = params.take("subgroup", |text| subgroup(text).map(|_| text.to_owned()));
        let checked = |text: &str| {
            let source = Source { text: text.into(), subgroup: subgroup.clone() };
            source.input().map(|_| source)
        };
        Self {
            source: params
                .take("temperament", checked)
                .unwrap_or(Source { text: "12 & 19".into(), subgroup }),
            method: params.choice("method"),
            compared: params.take("compare", |text| Ok(text.to_owned())),
            notation: params.choice("copy"),
            step: params.take("step", number).unwrap_or(0),
        }
    }

    fn link(&self) -> Link {
        (Link::to("temperament")
            .with("temperament", &self.source.text)
            .with_some("subgroup", self.source.subgroup.as_ref()))
        .with_choice("method", self.method)
        .with_some("compare", self.compared.as_ref())
        .with_choice("copy", self.notation)
        .with_some("step", (self.step > 0).then_some(self.step))
    }

    fn title(&self) -> String {
        "Temperaments".into()
    }

    fn check(&self) -> Result<()> {
        crate::limits::check_text(&self.link().to_string()).map_err(|error| error.within("as a link"))?;
        self.source.input().map(drop)
    }
}
