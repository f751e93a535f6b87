//! One kind of list, with the type of its objects hidden.

use super::family::Family;
use super::parameter::{Parameter, Role};
use super::sample::{self, Sample};
use super::search::Conditions;
use super::{Query, Sort};
use crate::error::{Result, quoted, refuse};
use crate::text::document::{Fit, Kind};
use crate::text::{Document, Item, Params};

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
    open: fn(&str, Option<&str>, &Params) -> Document,
}

impl Route {
    pub(crate) const fn of<F: Family>() -> Self {
        Self {
            name: F::ROUTE,
            selected: F::SELECTED,
            parameters: parameters::<F>,
            read: read::<F>,
            settle: F::settle,
            open: open::<F>,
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

    /// Finds the objects in the text of a file, given the `params` of their list. In a table, `column` chooses
    /// where they are, by its heading, its number from 1, or a range such as `2-13`.
    pub fn open(&self, text: &str, column: Option<&str>, params: &Params) -> Document {
        (self.open)(text, column, params)
    }

    /// The list in which an item belongs: that of `params`, with what the item's row and its text decide.
    ///
    /// # Errors
    /// If the item cannot be read, disagrees with `params`, or nothing gives its n.
    pub fn list_of(&self, item: &Item, mut params: Params) -> Result<Query> {
        for (name, stated) in &item.settings {
            if let Some(asked) = params.peek(name).filter(|asked| asked != stated) {
                refuse!(Invalid, "its {name} is {}, but {asked} was asked for", quoted(stated));
            }
            params.assume(name, Some(stated));
        }
        self.settle(&item.text, &mut params)?;
        if params.peek("n").is_none() {
            refuse!(Invalid, "it does not tell its n; give {}", params.spelling("n"));
        }
        let query = self.read(&mut params);
        params.finish().map(|()| query)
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
    F::imply(params);
    let list = F::SETTINGS.iter().fold(F::BLANK, |list, setting| setting.apply(list, params));
    let mut conditions = Conditions::read(F::CONDITIONS, &list, params);
    if let Err((name, error)) = list.check_search(&conditions) {
        params.check::<()>(name, Err(error));
        conditions = Conditions::default();
    }
    let sort = F::SORT.and_then(|sort| params.take(sort.name, |text| Sort::read(text, &list)));
    Query::new(list, conditions, Sample::read(params), sort)
}

fn open<F: Family>(text: &str, column: Option<&str>, params: &Params) -> Document {
    let read_object = |text: &str| {
        let mut params = params.clone();
        F::settle(text, &mut params)?;
        F::SETTINGS.iter().fold(F::BLANK, |list, setting| setting.apply(list, &mut params)).read_object(text)
    };
    let fit = |text: &str| match read_object(text) {
        Err(_) => Fit::No,
        Ok(_) if text.len() < 3 => Fit::Barely,
        Ok(_) => Fit::Surely,
    };
    let blank = F::BLANK;
    let headings = [F::SELECTED, F::ROUTE.trim_end_matches('s'), "block"];
    let kind = Kind {
        plural: F::ROUTE,
        fit: &fit,
        headings: &headings,
        own_fields: &[F::FIELD],
        settings: &["n", "beats"],
        facts: &[blank.columns(), blank.fields()],
        reads_any_cells: false,
        gather: None,
    };
    Document::open(text, column, &kind)
}
