//! The part of a page's link that belongs to its list.

use orbitone::BigInt;
use orbitone::formats::Tempo;
use orbitone::text::Named;
use orbitone::text::quoted;
use orbitone::text::{Link, Params};
use orbitone::worker::links::QueryText;
use orbitone::{Error, ErrorKind, Result};

/// The parameter for the number of the row at the top of a list that opens anywhere.
const PLACE: &str = "at";

/// A number from 1, perhaps with separators, as a row from 0.
pub(super) fn row_number(text: &str) -> Result<BigInt> {
    match text.trim().trim_start_matches('#').replace([',', ' '], "").parse::<BigInt>() {
        Ok(number) if number > BigInt::ZERO => Ok(number - 1),
        _ => Err(Error::new(ErrorKind::BadText, format!("{} is not the number of a row", quoted(text)))),
    }
}

pub(super) fn place_in(link: &str) -> Option<BigInt> {
    row_number(Params::from_link(link).1.peek(PLACE)?).ok()
}

pub(super) fn with_place(link: &str, row: &BigInt) -> Link {
    Link::without(link, PLACE).with(PLACE, row + 1)
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Layout {
    #[default]
    Table,
    Gallery,
}

impl Named for Layout {
    const NAMES: &'static [(Self, &'static str)] = &[(Self::Table, "table"), (Self::Gallery, "gallery")];
}

/// How many entries a sample has, unless its link says otherwise.
const SAMPLE_SIZE: usize = 12;

/// How chance picks the entries of a list.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Chance {
    Uniform,
    /// By a random search, which needs no count.
    Found,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ListView {
    pub query: QueryText,
    pub layout: Layout,
    /// That at which its objects are played.
    pub tempo: Tempo,
}

impl ListView {
    pub(crate) fn read(query: QueryText, params: &mut Params) -> Self {
        // The viewport reads and writes its own place. Any other change to the link drops it.
        params.take(PLACE, row_number);
        Self {
            query,
            layout: params.choice("view"),
            tempo: params.take("tempo", str::parse).unwrap_or_default(),
        }
    }

    pub(crate) fn link(&self, object: Option<String>) -> Link {
        self.query
            .link(object)
            .with_choice("view", self.layout)
            .with_some("tempo", Some(self.tempo).filter(|&tempo| tempo != Tempo::default()))
    }

    /// Every list has one, and it is plain.
    pub(crate) fn n(&self) -> usize {
        self.query.number("n").unwrap_or(1)
    }

    pub(crate) fn group(&self) -> &str {
        self.query.get("group").unwrap_or("TI")
    }

    /// The link by which questions name the whole list.
    pub(crate) fn whole(&self) -> String {
        self.query.whole_link().to_string()
    }

    /// Lets chance pick in this way, with the same seed and size if there are any.
    pub(crate) fn pick_by(&mut self, chance: Chance) {
        let size =
            self.query.get("sample").or(self.query.get("find")).map_or(SAMPLE_SIZE.to_string(), String::from);
        self.query.remove("sample");
        self.query.remove("find");
        self.query.set(if chance == Chance::Uniform { "sample" } else { "find" }, size);
    }

    /// The same with a new seed, which is short enough to read out.
    pub(crate) fn pick_afresh(&mut self, chance: Chance) {
        self.pick_by(chance);
        self.query.set("seed", (js_sys::Math::random() * 1e6) as u64);
    }
}
