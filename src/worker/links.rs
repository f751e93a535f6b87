//! Queries as the page holds them: as text. Reading one can mean building a group or finding the class with
//! a catalogue number, so the page reads only what is light, and leaves the rest to a worker.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use super::{Desk, Question, motives, numbers, rows, sets};
use crate::error::{Error, Result};
use crate::group::Group;
use crate::list::{Parameter, Query, Role, Route, Takes};
use crate::sets::Reading;
use crate::text::{Link, Params};

/// The longest value that is light. All the notes of Z₁₂₀₀ fit.
const LIGHT_BYTES: usize = 6000;
/// The parameters that follow the selected object in a page's link.
const AFTER_OBJECT: [&str; 4] = ["sort", "sample", "find", "seed"];

/// A route and the values of its parameters.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct QueryText {
    route: String,
    /// In the order of the route's parameters.
    values: Vec<(String, String)>,
}

/// Whether an object is written in plain numbers, as the page writes it.
fn is_plain(text: &str) -> bool {
    text.len() <= LIGHT_BYTES && text.chars().all(|c| c.is_ascii_digit() || ",:|{}".contains(c))
}

fn is_light(parameter: &Parameter, text: &str) -> bool {
    match parameter.takes {
        _ if parameter.name == "group" => Group::named(text).is_some(),
        Takes::Set | Takes::Sets => is_plain(text),
        _ => text.len() <= LIGHT_BYTES,
    }
}

impl QueryText {
    fn of(query: &Query) -> Self {
        let mut text = Self { route: query.route().name().into(), values: Vec::new() };
        query.values().into_iter().for_each(|(name, value)| text.set(name, value));
        text
    }

    pub fn route(&self) -> Route {
        Route::named(&self.route).unwrap_or(Route::all()[0])
    }

    pub fn parameter(&self, name: &str) -> Option<Parameter> {
        self.route().parameters().into_iter().find(|parameter| parameter.name == name)
    }

    pub fn conditions(&self) -> Vec<Parameter> {
        self.route().parameters().into_iter().filter(|parameter| parameter.role == Role::Condition).collect()
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.values.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.get(name)?.trim().parse().ok()
    }

    pub fn set(&mut self, name: &str, value: impl Display) {
        self.remove(name);
        let parameters = self.route().parameters();
        let rank = |name: &str| parameters.iter().position(|parameter| parameter.name == name);
        let place = self.values.partition_point(|(own, _)| rank(own) < rank(name));
        self.values.insert(place, (name.into(), value.to_string()));
    }

    /// Changes a value, if there is one.
    pub fn update(&mut self, name: &str, change: impl FnOnce(usize) -> usize) {
        if let Some(number) = self.number(name) {
            self.set(name, change(number));
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.values.retain(|(own, _)| own != name);
    }

    pub fn remove_if(&mut self, is_unwanted: fn(&Parameter) -> bool) {
        self.route()
            .parameters()
            .into_iter()
            .filter(is_unwanted)
            .for_each(|unwanted| self.remove(unwanted.name));
    }

    pub fn is_search(&self) -> bool {
        self.conditions().iter().any(|condition| self.get(condition.name).is_some())
    }

    pub fn clear_search(&mut self) {
        self.remove_if(|parameter| parameter.role == Role::Condition);
    }

    pub fn is_sample(&self) -> bool {
        self.get("seed").is_some()
    }

    pub fn clear_sample(&mut self) {
        self.remove_if(|parameter| parameter.role == Role::Chance);
    }

    /// Whether it can be read in no time.
    pub fn is_light(&self) -> bool {
        self.heavy_values().is_empty()
    }

    fn heavy_values(&self) -> Vec<(&'static str, &str)> {
        let heavy = |parameter: Parameter| {
            self.get(parameter.name)
                .filter(|text| !is_light(&parameter, text))
                .map(|text| (parameter.name, text))
        };
        self.route().parameters().into_iter().filter_map(heavy).collect()
    }

    fn light_part(&self) -> Self {
        let mut light = self.clone();
        self.heavy_values().into_iter().for_each(|(name, _)| light.remove(name));
        light
    }

    /// Takes the heavy values of another on trust.
    fn trusting(mut self, other: &Self) -> Self {
        other.heavy_values().into_iter().for_each(|(name, text)| self.set(name, text));
        self
    }

    /// The link to the list in its own order, with neither sample nor selection.
    pub fn whole_link(&self) -> Link {
        let first = self.values.iter().filter(|(name, _)| !AFTER_OBJECT.contains(&name.as_str()));
        first.fold(Link::to(&self.route), |link, (name, value)| link.with(name, value))
    }

    /// The link to the list, perhaps with an object selected.
    pub fn link(&self, object: Option<String>) -> Link {
        let link = self.whole_link().with_some(self.route().selected(), object);
        AFTER_OBJECT.into_iter().fold(link, |link, name| link.with_some(name, self.get(name)))
    }

    fn params(&self) -> Params {
        let (_, mut params) = Params::from_link("");
        self.values.iter().for_each(|(name, value)| params.assume(name, Some(value)));
        params
    }

    /// A list that can only be counted is no use to the page, so its n or its group counts as bad.
    fn read(&self, object: Option<&str>) -> (Query, Params) {
        let route = self.route();
        let mut params = self.params();
        if let Some(object) = object {
            // The fault shows when the object itself is read.
            drop(route.settle(object, &mut params));
        }
        let query = route.read(&mut params);
        let Err(error) = query.subject.check_listable() else { return (query, params) };
        let has_generators = self.get("group").is_some_and(|group| Group::named(group).is_none());
        let culprit = if has_generators { "group" } else { "n" };
        let mut rest = Self::of(&query);
        rest.remove(culprit);
        params.check::<()>(culprit, Err(error));
        (route.read(&mut rest.params()), params)
    }
}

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
