//! Every kind of list. A new family adds its own to the table here.

use std::str::FromStr;

use crate::error::{Error, Result, quoted, refuse};
use crate::list::{Query, Route};
use crate::motives::{Motives, Voices};
use crate::named::serde_as_text;
use crate::partitions::{Mosaics, Partitions};
use crate::rows::{Dils, RowClasses};
use crate::sets::SetClasses;
use crate::text::Params;

const ROUTES: &[Route] = &[
    Route::of::<SetClasses>(),
    Route::of::<Dils>(),
    Route::of::<RowClasses>(),
    Route::of::<Partitions>(),
    Route::of::<Mosaics>(),
    Route::of::<Motives>(),
    Route::of::<Voices>(),
];

/// The parameters of a page's link that choose how the list is shown, and not what it holds.
const OF_THE_PAGE: [&str; 8] = ["view", "at", "mode", "labels", "generator", "step", "zero", "overlap"];

impl Route {
    /// Every kind of list.
    pub fn all() -> &'static [Self] {
        ROUTES
    }

    /// The kind of list with this name.
    ///
    /// # Errors
    /// If there is none.
    pub fn named(name: &str) -> Result<Self> {
        match ROUTES.iter().find(|route| route.name() == name) {
            Some(route) => Ok(*route),
            None => refuse!(BadText, "there is no list called {}", quoted(name)),
        }
    }
}

/// Reads `sets?n=31&k=7`, with or without the address of the page and `#/` before it.
impl FromStr for Query {
    type Err = Error;

    fn from_str(link: &str) -> Result<Self> {
        let after_address = link.split_once('#').filter(|(address, _)| address.contains("://"));
        let (name, mut params) = Params::from_link(after_address.map_or(link, |(_, rest)| rest));
        let route = Route::named(&name)?;
        let selected = params.take(route.selected(), |text| Ok(text.to_owned()));
        if let Some(object) = selected.filter(|object| !object.is_empty()) {
            let settled = route.settle(&object, &mut params);
            params.check(route.selected(), settled);
        }
        let query = route.read(&mut params);
        for name in OF_THE_PAGE {
            params.take(name, |_| Ok(()));
        }
        params.finish().map(|()| query)
    }
}

serde_as_text!(Query);

/// The examples of the guide run as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Guide;
