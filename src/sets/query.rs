//! The parameters of a list of set classes.

use std::fmt;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde_json::Value;

use super::column::Column;
use super::filter::Filter;
use super::{Form, PcSet, SetClasses, reader as set, table};
use crate::error::{Result, quoted, refuse};
use crate::formats;
use crate::formats::Format;
use crate::formats::fields::json_line;
use crate::group::Group;
use crate::limits::check_modulus;
use crate::list::params::{Link, Params};
use crate::list::subject::Subject;
use crate::named::Named;
use crate::numbers::joined;
use crate::orbits::listing::Listing;
use crate::orbits::sampling::Sampler;
use crate::orbits::subsets::words_for;
use crate::text::{Modulus, Reading, Readings, search};

pub(crate) fn modulus(text: &str) -> Result<usize> {
    let n = search::number(text)?;
    check_modulus(n).map(|()| n)
}

/// Reads a set of Zₙ. In a link, no text is the empty set.
pub(crate) fn take_set(params: &mut Params, name: &str, n: usize, group: &Group) -> Option<PcSet> {
    let or_empty = if params.are_flags { "" } else { "{}" };
    let read =
        |text: &str| set::read_under(if text.is_empty() { or_empty } else { text }, Modulus::Fixed(n), group);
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
            _ => refuse!(BadText, "{} is not one of inversion, transposition", quoted(word)),
        }
    })
}

fn read_filter(params: &mut Params, n: usize, group: &Group) -> Filter {
    let (inversion, transposition) = params.take("symmetric", symmetries).unwrap_or_default();
    Filter {
        contains: take_set(params, "contains", n, group),
        within: take_set(params, "within", n, group),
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
    let group = params.take("group", |text| Group::parse(text, n)).unwrap_or_default();
    let all = SetClasses { n, k: None, group, form: Form::Rahn, filter: Filter::default() };
    let sized = params.take("k", |text| all.clone().of_size(search::number(text)?)).unwrap_or(all);
    let classes = params.take("form", |text| sized.clone().in_form(Form::named(text)?)).unwrap_or(sized);
    let filter = read_filter(params, n, &classes.group);
    let filtered =
        params.check(if filter.z_related { "z-related" } else { "group" }, classes.clone().filtered(filter));
    filtered.unwrap_or(classes)
}

/// The link that shows a set among the classes of its size.
pub(crate) fn set_link(set: &PcSet) -> Link {
    Link::to("sets").with("n", set.n()).with("k", set.size()).with("set", set_text(set))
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

impl Subject for SetClasses {
    fn link(&self) -> Link {
        write(self)
    }

    fn file_stem(&self) -> String {
        format!(
            "sets-n{}{}-{}",
            self.n,
            self.k.map_or_else(String::new, |k| format!("-k{k}")),
            self.group.stem()
        )
    }

    fn stride(&self) -> usize {
        words_for(self.n)
    }

    fn extent(&self) -> BigUint {
        self.extent()
    }

    fn count(&self) -> Option<BigUint> {
        self.count_by_formula()
    }

    fn is_numbered(&self) -> bool {
        self.check_numbered().is_ok()
    }

    fn seek(&self, row: u64, known: Option<(u64, &[u64])>) -> Option<BigUint> {
        self.is_numbered().then(|| self.seek(row, known))
    }

    fn row_of(&self, record: &[u64]) -> Option<BigUint> {
        self.rank(&self.form.decode(self.n, record)).ok()
    }

    fn records_are_codes(&self) -> bool {
        true
    }

    fn listing(&self) -> Box<dyn Listing> {
        self.listing()
    }

    fn sampler(&self) -> Result<Sampler> {
        Ok(self.sampler())
    }

    fn is_search(&self) -> bool {
        !self.filter.is_empty()
    }

    /// A representative is the first of about as many sets as the group has elements, so they crowd the early positions.
    fn share_before(&self, position: &BigUint) -> f64 {
        let members = self.k.and_then(|_| self.group.order(self.n).to_f64()).unwrap_or(1.0);
        1.0 - (1.0 - crate::numbers::ratio(position, &self.extent()).min(1.0)).powf(members)
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        let set = self.form.decode(self.n, record);
        (self.form.encode(&self.representative(&set)), set.class_size(&self.group))
    }

    fn sort_key(&self, column: Column, record: &[u64]) -> Vec<u16> {
        column.key(self, &self.form.decode(self.n, record))
    }

    fn widths(&self) -> (usize, usize) {
        let notes = self.k.unwrap_or(self.n) * if self.n > 100 { 5 } else { 3 };
        (notes, notes + 2 * self.n)
    }

    fn write_text(&self, records: &[u64], out: &mut Vec<u8>) {
        table::write_text(self, records, out);
    }

    fn columns(&self) -> &'static str {
        table::CSV_HEADER
    }

    fn properties(&self, record: &[u64]) -> Vec<Value> {
        table::json_values(self, record)
    }

    /// These lists are long enough to repay tuned writers.
    fn encode(&self, format: Format, records: &[u64], out: &mut Vec<u8>) {
        let each = records.chunks(self.stride());
        let json = |record| {
            json_line(&table::JSON_FIELDS.into_iter().zip(self.properties(record)).collect::<Vec<_>>())
        };
        match format {
            Format::Text => self.write_text(records, out),
            Format::Codes => formats::write_codes(records, self.stride(), out),
            Format::Binary => formats::write_binary(records, out),
            Format::Csv => each.for_each(|record| out.extend(table::csv_line(self, record).bytes())),
            Format::Json => each.for_each(|record| out.extend(json(record).bytes())),
        }
    }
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
            refuse!(Unsupported, "only the classes of Z12 have names to sort by");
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
    use crate::list::Query;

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
            let error = Query::from_link(&format!("#/sets?{rest}")).err().unwrap().to_string();
            assert!(error.starts_with(&format!("parameter \"{name}\"")), "{error}");
        }
    }
}
