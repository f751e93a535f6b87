//! Questions about a link: what it opens, and whether a change to it is allowed.

use serde::{Deserialize, Serialize};

pub use super::query_text::QueryText;
use super::query_text::is_plain;
use super::{Desk, Question, motives, numbers, rows, sets};
use crate::error::{Error, Result};
use crate::list::{Parameter, Route, Takes};
use crate::sets::Reading;
use crate::text::Params;

/// Reads the list and the selected object of a link. A bad value counts as absent.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Open {
    query: QueryText,
    object: Option<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Opened {
    pub query: QueryText,
    /// The numbers of the selected object. There are none without one.
    pub object: Vec<usize>,
    pub faults: Vec<Error>,
    pub remarks: Vec<String>,
}

impl Open {
    /// Takes the route's own parameters out of `params`, unread.
    pub fn take(route: Route, params: &mut Params) -> Self {
        let mut take = |name: &str| params.take(name, |text| Ok(text.to_owned()));
        let parameters = route.parameters().into_iter();
        let values =
            parameters.filter_map(|Parameter { name, .. }| Some((name.into(), take(name)?))).collect();
        Self { query: QueryText { route: route.name().into(), values }, object: take(route.selected()) }
    }

    pub fn is_light(&self) -> bool {
        self.query.is_light() && self.object.as_deref().is_none_or(is_plain)
    }

    /// What can be said in no time, which for a light link is all. A heavy object is left out.
    pub fn at_once(&self) -> Opened {
        let light = Self {
            query: self.query.light_part(),
            object: self.object.clone().filter(|text| is_plain(text)),
        };
        let opened = light.read();
        Opened { query: opened.query.trusting(&self.query), ..opened }
    }

    fn read(&self) -> Opened {
        let (query, mut params) = self.query.read(self.object.as_deref());
        let mut text = QueryText::of(&query);
        let name = query.route().selected();
        let object = self.object.as_ref().and_then(|object| {
            let read = match name {
                "set" => sets::read_selected(&query, object, &mut params),
                "row" => rows::read_selected(object, text.number("n").unwrap_or(0)),
                "passage" => motives::read_selected(object, &mut text),
                _ => query.record(object).map(|record| numbers(&query, &record)),
            };
            params.check(name, read)
        });
        let remarks = params.remarks().to_vec();
        Opened { query: text, object: object.unwrap_or_default(), remarks, faults: params.faults() }
    }
}

impl Question for Open {
    type Answer = Opened;

    fn answer(self, _: &mut Desk) -> Result<Opened> {
        Ok(self.read())
    }
}

/// Reads a query in which the user has changed one parameter. Other settings give way to it: Forte's form
/// goes when the group becomes affine. A condition does not, and the change is refused.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Check {
    pub query: QueryText,
    pub changed: String,
}

#[derive(Serialize, Deserialize)]
pub struct Checked {
    pub query: QueryText,
    /// How the new value was read, if it is a set.
    pub reading: Option<Reading>,
}

impl Check {
    /// The answer as far as it can be given in no time, which for a light query is all of it.
    pub fn at_once(&self) -> Result<Checked> {
        let checked = Self { query: self.query.light_part(), changed: self.changed.clone() }.read()?;
        Ok(Checked { query: checked.query.trusting(&self.query), ..checked })
    }

    fn read(&self) -> Result<Checked> {
        let (query, params) = self.query.read(None);
        let text = QueryText::of(&query);
        let faults = params.faults();
        let is_lost = |condition: &Parameter| {
            self.query.get(condition.name).is_some() && text.get(condition.name).is_none()
        };
        let own = faults.iter().find(|fault| fault.parameter() == Some(&self.changed));
        if let Some(fault) = own.or(faults.last().filter(|_| text.conditions().iter().any(is_lost))) {
            // The message stands under the control, so it need not begin with the parameter's name.
            let message = fault.to_string();
            return Err(Error::new(
                fault.kind(),
                message.split_once(": ").map_or(&*message, |(_, rest)| rest),
            ));
        }
        let is_set = text.parameter(&self.changed).is_some_and(|parameter| parameter.takes == Takes::Set);
        let reading =
            self.query.get(&self.changed).filter(|_| is_set).and_then(|set| sets::read_as(set, &text));
        Ok(Checked { query: text, reading })
    }
}

impl Question for Check {
    type Answer = Result<Checked>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(self.read())
    }
}
