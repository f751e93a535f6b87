//! Queries as the page holds them: as text. Reading one can mean building a group or finding the class with
//! a catalogue number, so the page reads only what is light, and leaves the rest to a worker.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use crate::group::Group;
use crate::list::{Parameter, Query, Role, Route, Takes};
use crate::text::{Link, Params};

/// The longest value that is light. All the notes of Z₁₂₀₀ fit.
const LIGHT_BYTES: usize = 6000;
/// The parameters that follow the selected object in a page's link.
const AFTER_OBJECT: [&str; 4] = ["sort", "sample", "find", "seed"];

/// A route and the values of its parameters.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct QueryText {
    pub(super) route: String,
    /// In the order of the route's parameters.
    pub(super) values: Vec<(String, String)>,
}

/// Whether an object is written in plain numbers, as the page writes it.
pub(super) fn is_plain(text: &str) -> bool {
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
    pub(super) fn of(query: &Query) -> Self {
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

    pub(super) fn light_part(&self) -> Self {
        let mut light = self.clone();
        self.heavy_values().into_iter().for_each(|(name, _)| light.remove(name));
        light
    }

    /// Takes the heavy values of another on trust.
    pub(super) fn trusting(mut self, other: &Self) -> Self {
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
    pub(super) fn read(&self, object: Option<&str>) -> (Query, Params) {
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
