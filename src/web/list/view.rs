//! The part of a page's link that belongs to its list.

use num_bigint::BigInt;

use crate::error::{Result, quoted, refuse};
use crate::list::params::{Link, Params};
use crate::list::sample::Sample;
use crate::named::named;

/// The parameter for the number of the row at the top of a list that opens anywhere.
const PLACE: &str = "at";

/// A number from 1, perhaps with separators, as a row from 0.
pub(super) fn row_number(text: &str) -> Result<BigInt> {
    match text.trim().trim_start_matches('#').replace([',', ' '], "").parse::<BigInt>() {
        Ok(number) if number > BigInt::ZERO => Ok(number - 1),
        _ => refuse!(BadText, "{} is not the number of a row", quoted(text)),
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

named!(Layout { Table = "table", Gallery = "gallery" });

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ListView {
    pub layout: Layout,
    pub sample: Option<Sample>,
}

impl ListView {
    pub(crate) fn read(params: &mut Params) -> Self {
        // The viewport reads and writes its own place. Any other change to the link drops it.
        params.take(PLACE, row_number);
        Self { layout: params.choice("view"), sample: Sample::read(params) }
    }

    pub(crate) fn write(self, link: Link) -> Link {
        Sample::write(self.sample, link).with_choice("view", self.layout)
    }
}
