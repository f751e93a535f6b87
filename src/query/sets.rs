//! The parameters of a list of set classes.

use std::fmt;

use super::params::{Link, Params};
use crate::error::{Result, quoted, refuse};
use crate::group::Group;
use crate::limits::check_modulus;
use crate::named::Named;
use crate::notation::{Modulus, Reading, Readings, search, set};
use crate::numbers::joined;
use crate::sets::column::Column;
use crate::sets::filter::Filter;
use crate::sets::{Form, PcSet, SetClasses};

pub(crate) fn modulus(text: &str) -> Result<usize> {
    let n = search::number(text)?;
    check_modulus(n).map(|()| n)
}

/// Reads a set of Zₙ. In a link, no text is the empty set.
pub(crate) fn take_set(params: &mut Params, name: &str, n: usize) -> Option<PcSet> {
    let or_empty = if params.are_flags { "" } else { "{}" };
    let read = |text: &str| set::read(if text.is_empty() { or_empty } else { text }, Modulus::Fixed(n));
    let Readings { likeliest, others } = params.take(name, read)?;
    let place = params.spelling(name);
    params.remarks.extend(likeliest.remarks.iter().map(|remark| format!("{place}: {remark}")));
    let also =
        |other: &Reading| format!("{place}: read as {}, not as {}", likeliest.summary(), other.summary());
    params.remarks.extend(others.iter().map(also));
    Some(likeliest.set)
}

fn symmetries(text: &str) -> Result<(bool, bool)> {
    text.split(',').try_fold((false, false), |(inversion, transposition), word| {
        match word.trim().to_ascii_lowercase().as_str() {
            "inversion" => Ok((true, transposition)),
            "transposition" => Ok((inversion, true)),
            _ => refuse!("{} is not one of inversion, transposition", quoted(word)),
        }
    })
}

fn read_filter(params: &mut Params, n: usize) -> Filter {
    let (inversion, transposition) = params.take("symmetric", symmetries).unwrap_or_default();
    Filter {
        contains: take_set(params, "contains", n),
        within: take_set(params, "within", n),
        vector: params.take("vector", |text| search::vector(text, n)),
        steps: params.take("step-range", |text| search::range(text, n)),
        inversion,
        transposition,
        self_complementary: params.switch("self-complementary"),
        z_related: params.switch("z-related"),
    }
}

pub(crate) fn read(params: &mut Params, default_n: usize) -> SetClasses {
    let n = params.take("n", modulus).unwrap_or(default_n);
    let group = params.take("group", Group::parse).unwrap_or_default();
    let all = SetClasses { n, k: None, group, form: Form::Rahn, filter: Filter::default() };
    let sized = params.take("k", |text| all.clone().of_size(search::number(text)?)).unwrap_or(all);
    let classes = params.take("form", |text| sized.clone().in_form(Form::named(text)?)).unwrap_or(sized);
    let filter = read_filter(params, n);
    let filtered = params.check("z-related", classes.clone().filtered(filter.clone()));
    filtered.unwrap_or(SetClasses { filter: Filter { z_related: false, ..filter }, ..classes })
}

pub(crate) fn set_text(set: &PcSet) -> String {
    joined(set.pcs(), ",")
}

pub(crate) fn vector_text(vector: &[Option<usize>]) -> String {
    let fixed = vector.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    let shown = if vector.len() - fixed > 6 { fixed } else { vector.len() };
    let entries = vector[..shown].iter().map(|entry| entry.map_or("*".into(), |pairs| pairs.to_string()));
    joined(entries.chain((shown < vector.len()).then(|| "...".into())), ",")
}

pub(crate) fn write(classes: &SetClasses) -> Link {
    let SetClasses { n, k, group, form, filter } = classes;
    let kinds = [(filter.inversion, "inversion"), (filter.transposition, "transposition")];
    let symmetric = joined(kinds.iter().filter(|(is_on, _)| *is_on).map(|(_, name)| name), ",");
    (Link::to("sets").with("n", n).with_some("k", *k).with("group", group).with_choice("form", *form))
        .with_some("contains", filter.contains.as_ref().map(set_text))
        .with_some("within", filter.within.as_ref().map(set_text))
        .with_some("vector", filter.vector.as_deref().map(vector_text))
        .with_some("step-range", filter.steps.map(|(low, high)| format!("{low}..{high}")))
        .with_some("symmetric", (!symmetric.is_empty()).then_some(symmetric))
        .with_some("self-complementary", filter.self_complementary.then_some(1))
        .with_some("z-related", filter.z_related.then_some(1))
}

/// An order for a short list, spelled `size` or, descending, `-size`.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Sort {
    pub column: Column,
    pub is_descending: bool,
}

impl Sort {
    pub(crate) fn parse(text: &str, n: usize) -> Result<Self> {
        let column = Column::named(text.strip_prefix('-').unwrap_or(text))?;
        if n != 12 && matches!(column, Column::Forte | Column::Name) {
            refuse!("only the classes of Z12 have names to sort by");
        }
        Ok(Self { column, is_descending: text.starts_with('-') })
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_descending { "-" } else { "" }, self.column.name())
    }
}

#[cfg(test)]
mod tests {
    use crate::query::Query;

    #[test]
    fn links_read_back_as_they_are_written() {
        for link in [
            "#/sets?n=12&group=TI",
            "#/sets?n=31&k=7&group=affine&form=collins&contains=0,10,18&within=&vector=0,*,1,...&step-range=2..6",
            "#/sets?n=12&k=6&group=T&contains=10&symmetric=inversion,transposition&self-complementary=1&z-related=1",
        ] {
            assert_eq!(Query::from_link(link).unwrap().link().to_string(), link);
        }
    }

    #[test]
    fn a_bad_link_names_its_parameter() {
        for (rest, name) in [
            ("n=0", "n"),
            ("n=1201", "n"),
            ("n=x", "n"),
            ("k=13", "k"),
            ("group=X", "group"),
            ("k=1&k=2", "k"),
            ("group=affine&form=forte", "form"),
            ("colour=red", "colour"),
            ("n=64&z-related", "z-related"),
        ] {
            let error = Query::from_link(&format!("#/sets?{rest}")).unwrap_err().to_string();
            assert!(error.starts_with(&format!("parameter \"{name}\"")), "{error}");
        }
    }
}
