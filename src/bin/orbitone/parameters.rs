//! Flags that are made from the library's own declarations.

use std::marker::PhantomData;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use orbitone::formats::numbers::joined;
use orbitone::list::{Parameter, Role, Route, Takes};
use orbitone::text::{Named, Params};

/// The parser of a flag whose values are the names of `T`.
pub fn one_of<T: Named + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::NAMES.iter().map(|&(_, name)| name)).try_map(|text| T::named(&text))
}

/// A command that makes a list.
pub trait Lists {
    const ROUTE: &str;
    /// Whether it can be given objects in place of listing. It must then have the group `objects`.
    const TAKES_OBJECTS: bool = false;
}

/// A flag for each parameter of the command's list, and the values that were given.
pub struct Parameters<C> {
    pub given: Given,
    command: PhantomData<C>,
}

#[derive(Clone)]
pub struct Given {
    pub route: Route,
    values: Vec<(&'static str, String)>,
}

impl Given {
    pub fn has(&self, name: &str) -> bool {
        self.values.iter().any(|(own, _)| *own == name)
    }

    pub fn params(&self) -> Params {
        Params::from_flags(self.values.clone())
    }
}

fn route<C: Lists>() -> Route {
    Route::named(C::ROUTE).expect("a command is named after its list")
}

fn flag(parameter: Parameter, takes_objects: bool) -> Arg {
    let Parameter { name, takes, role, value_name, default, limits, help, .. } = parameter;
    let is_required = name == "n";
    let mut help = help.to_owned();
    if let Takes::Claims(words) = takes {
        help += &format!(": {}", joined(words.iter().map(|word| word.name), ", "));
    }
    help.extend(limits.map(|(least, most)| format!(" ({least} to {most})")));
    help.extend(default.filter(|_| !is_required).map(|default| format!(" [default: {default}]")));

    let flag = Arg::new(name).help(help).required(is_required);
    let flag = match name.chars().collect::<Vec<_>>()[..] {
        [letter] => flag.short(letter),
        _ => flag.long(name),
    };
    let flag = match takes {
        Takes::Nothing => flag.action(ArgAction::SetTrue),
        _ if value_name.is_empty() => flag.value_name(name.to_uppercase()),
        _ => flag.value_name(value_name),
    };
    let flag = match takes {
        Takes::Set => flag.allow_hyphen_values(true),
        Takes::Sets | Takes::Words(_) | Takes::Claims(_) => flag.action(ArgAction::Append),
        _ => flag,
    };
    match role {
        Role::Condition if takes_objects => flag.help_heading("Search").conflicts_with("objects"),
        Role::Condition => flag.help_heading("Search"),
        Role::Order => flag.allow_hyphen_values(true).conflicts_with("shard"),
        Role::Chance if name == "seed" => flag.help_heading("Chance").requires("chance"),
        Role::Chance => flag.help_heading("Chance").group("chance").conflicts_with("count"),
        _ => flag,
    }
}

impl<C: Lists> Args for Parameters<C> {
    fn augment_args(command: Command) -> Command {
        command.args(route::<C>().parameters().into_iter().map(|parameter| flag(parameter, C::TAKES_OBJECTS)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<C: Lists> FromArgMatches for Parameters<C> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let value = |Parameter { name, takes, .. }| {
            let texts = || Some(matches.get_many::<String>(name)?.cloned().collect::<Vec<_>>());
            let text = match takes {
                Takes::Nothing => matches.get_flag(name).then(String::new)?,
                Takes::Sets => texts()?.join("|"),
                _ => texts()?.join(","),
            };
            Some((name, text))
        };
        let route = route::<C>();
        let values = route.parameters().into_iter().filter_map(value).collect();
        Ok(Self { given: Given { route, values }, command: PhantomData })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|parameters| *self = parameters)
    }
}
