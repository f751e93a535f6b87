//! One kind of list, with the type of its objects hidden.

use super::family::Family;
use super::parameter::{Parameter, Role};
use super::sample::{self, Sample};
use super::search::Conditions;
use super::{Query, Sort};
use crate::error::Result;
use crate::text::Params;

/// One kind of list, such as `sets` or `mosaics`. A shell builds its flags or controls from the parameters.
///
/// ```
/// use orbitone::{list::Route, text::Params};
///
/// let route = Route::named("mosaics")?;
/// assert!(route.parameters().iter().any(|parameter| parameter.name == "type"));
///
/// let mut flags = Params::from_flags([("n", "12"), ("type", "6,6")]);
/// let tropes = route.read(&mut flags);
/// flags.finish()?;
/// assert_eq!(tropes.count()?, 35u8.into());
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Route {
    name: &'static str,
    selected: &'static str,
    parameters: fn() -> Vec<Parameter>,
    read: fn(&mut Params) -> Query,
    settle: fn(&str, &mut Params) -> Result<()>,
}

impl Route {
    pub(crate) const fn of<F: Family>() -> Self {
        Self {
            name: F::ROUTE,
            selected: F::SELECTED,
            parameters: parameters::<F>,
            read: read::<F>,
            settle: F::settle,
        }
    }

    /// The name of the list in a link, and of its command.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The parameter of a page's link that holds the selected object: `set` for `sets`.
    pub fn selected(&self) -> &'static str {
        self.selected
    }

    /// Every parameter that the list takes.
    pub fn parameters(&self) -> Vec<Parameter> {
        (self.parameters)()
    }

    /// Takes the list's parameters out of `params`. A bad one counts as absent, and `params` keeps its
    /// fault: call [`Params::finish`] unless a query for the rest will do.
    pub fn read(&self, params: &mut Params) -> Query {
        (self.read)(params)
    }

    /// Gives `params` the values that the text of an object decides, such as its n, unless it has them.
    ///
    /// # Errors
    /// If the text cannot be read.
    pub fn settle(&self, object: &str, params: &mut Params) -> Result<()> {
        (self.settle)(object, params)
    }
}

impl PartialEq for Route {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

fn parameters<F: Family>() -> Vec<Parameter> {
    let mut all: Vec<_> = F::SETTINGS.iter().map(|setting| setting.parameter).collect();
    all.extend(F::SORT.map(|sort| sort.role(Role::Order)));
    all.extend(F::CONDITIONS.iter().map(|condition| condition.parameter()));
    all.push(sample::SAMPLE);
    all.extend(F::BLANK.has_finder().then_some(sample::FIND));
    all.push(sample::SEED);
    all
}

fn read<F: Family>(params: &mut Params) -> Query {
    let list = F::SETTINGS.iter().fold(F::BLANK, |list, setting| setting.apply(list, params));
    let mut conditions = Conditions::read(F::CONDITIONS, &list, params);
    if let Err((name, error)) = list.check_search(&conditions) {
        params.check::<()>(name, Err(error));
        conditions = Conditions::default();
    }
    let sort = F::SORT.and_then(|sort| params.take(sort.name, |text| Sort::read(text, &list)));
    Query::new(list, conditions, Sample::read(params), sort)
}
