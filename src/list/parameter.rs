//! The parameters of a list, each declared once. Its flag, its place in a link and its control on the page
//! all follow from the declaration.

use crate::error::Result;
use crate::text::{self, Params};

/// What a parameter's value is, which decides how a shell asks for it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Takes {
    /// No value: the parameter is there or not. A link gives it the value 1.
    Nothing,
    /// A whole number.
    Number,
    /// Text in a notation of its own, such as a range.
    Text,
    /// A set, in any notation that [`PcSet`](crate::sets::PcSet) reads.
    Set,
    /// Several sets, with `|` between them.
    Sets,
    /// Any of these words, with commas between them.
    Words(&'static [Word]),
    /// The same, where `not-` before a word asks for its opposite.
    Claims(&'static [Word]),
}

/// One of the words of [`Takes::Words`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Word {
    /// As it is spelled in a flag or a link.
    pub name: &'static str,
    /// Its name beside a control.
    pub label: &'static str,
    /// What it means, in a sentence.
    pub help: &'static str,
}

/// What a parameter decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Which objects are meant, and when two count as the same.
    Setting,
    /// Which of them are kept.
    Condition,
    /// In which order they come.
    Order,
    /// How chance picks among them.
    Chance,
}

/// The description of one parameter of a list. [`Route::parameters`](super::Route::parameters) has them all.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// Its name in a link, and after the dashes of its flag.
    pub name: &'static str,
    /// The type of its value.
    pub takes: Takes,
    /// What it decides.
    pub role: Role,
    /// What stands for its value in a line of usage: `MIN..MAX`.
    pub value_name: &'static str,
    /// The value that it has if none is given.
    pub default: Option<&'static str>,
    /// The least and the greatest number that it takes, where those depend on nothing else.
    pub limits: Option<(usize, usize)>,
    /// Its name beside a control.
    pub label: &'static str,
    /// What it does, in a sentence without a full stop.
    pub help: &'static str,
    /// A value to show a newcomer.
    pub example: &'static str,
    /// Whether a value that was given for one n means nothing for another.
    pub depends_on_n: bool,
}

impl Parameter {
    pub(crate) const fn new(name: &'static str, takes: Takes, help: &'static str) -> Self {
        Self {
            name,
            takes,
            role: Role::Setting,
            value_name: if matches!(takes, Takes::Set | Takes::Sets) { "SET" } else { "" },
            default: None,
            limits: None,
            label: name,
            help,
            example: "",
            depends_on_n: matches!(takes, Takes::Set | Takes::Sets),
        }
    }

    /// The n of a list, which is 12 unless a link says otherwise.
    pub(crate) const fn n(help: &'static str, most: usize) -> Self {
        Self { limits: Some((1, most)), ..Self::new("n", Takes::Number, help).default("12") }
    }

    pub(crate) const fn value_name(self, value_name: &'static str) -> Self {
        Self { value_name, ..self }
    }

    pub(crate) const fn default(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }

    pub(crate) const fn limits(self, least: usize, most: usize) -> Self {
        Self { limits: Some((least, most)), ..self }
    }

    pub(crate) const fn label(self, label: &'static str) -> Self {
        Self { label, ..self }
    }

    pub(crate) const fn example(self, example: &'static str) -> Self {
        Self { example, ..self }
    }

    pub(crate) const fn depending_on_n(self) -> Self {
        Self { depends_on_n: true, ..self }
    }

    pub(crate) const fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Takes this parameter's text out of `params`, and returns what `read` makes of it. A switch that is
    /// off counts as absent, and so does a bad value, whose fault `params` keeps.
    pub(super) fn take<F, T>(
        &self,
        list: &F,
        params: &mut Params,
        read: impl FnOnce(Given<F>) -> Result<T>,
    ) -> Option<T> {
        let text = match self.takes {
            Takes::Nothing => params.switch(self.name).then(String::new),
            _ => params.take(self.name, |text| Ok(text.to_owned())),
        }?;
        let value = read(Given { list, name: self.name, text: &text, params });
        params.check(self.name, value)
    }
}

/// A parameter's text, with what is needed to read it.
pub(crate) struct Given<'a, F> {
    /// The list as the parameters before this one have made it.
    pub list: &'a F,
    pub name: &'static str,
    pub text: &'a str,
    /// The parameters that are yet to be read, and the place for remarks.
    pub params: &'a mut Params,
}

impl<F> Given<'_, F> {
    pub(crate) fn number(&self) -> Result<usize> {
        text::number(self.text)
    }
}

/// A parameter that says which objects a list of the family `F` holds.
pub(crate) struct Setting<F> {
    pub parameter: Parameter,
    /// The list with this value.
    pub read: fn(Given<F>) -> Result<F>,
    /// The value as a link spells it, or `None` to leave it out.
    pub write: fn(&F) -> Option<String>,
}

impl<F> Setting<F> {
    /// The list with the given value or, if that is absent or bad, with the default.
    pub(super) fn apply(&self, list: F, params: &mut Params) -> F {
        let Parameter { name, default, .. } = self.parameter;
        let given = self.parameter.take(&list, params, self.read);
        let or_default = || (self.read)(Given { list: &list, name, text: default?, params }).ok();
        given.or_else(or_default).unwrap_or(list)
    }
}
