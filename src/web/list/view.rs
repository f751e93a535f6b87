//! The part of a page's link that belongs to its list.

use crate::named::named;
use crate::query::params::{Link, Params};
use crate::query::sample::Sample;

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
        Self { layout: params.choice("view"), sample: Sample::read(params) }
    }

    pub(crate) fn write(self, link: Link) -> Link {
        Sample::write(self.sample, link).with_choice("view", self.layout)
    }
}
