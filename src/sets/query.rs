//! The list of set classes as a query: its parameters, and what the machinery of lists needs to know.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::column::Column;
use super::conditions::{CONDITIONS, read_steps};
use super::formulas::Formula;
use super::generators::SEARCHED_MEMBERS;
use super::generators::homometry::{self, Keeps};
use super::{Form, PcSet, Period, Reader, SetClasses, table};
use crate::error::{Error, Result, refuse};
use crate::formats::table::Table;
use crate::group::Group;
use crate::limits::MODULUS;
use crate::list::family::{Family, Subject};
use crate::list::parameter::{Parameter, Setting, Takes};
use crate::list::query::whole_query_from;
use crate::list::search::{Conditions, Declared};
use crate::numbers::{binomial, ratio, thousands};
use crate::orbits::listing::{Counter, Listing};
use crate::orbits::sampling::Sampler;
use crate::orbits::subsets::words_for;
use crate::text::{Params, citation, modulus};

/// The parameter of every list whose group can be chosen.
pub(crate) const GROUP: Parameter = Parameter::new(
    "group",
    Takes::Text,
    "What counts as the same: transpositions (T), inversions too (TI), also multiplications such as M5 \
     (affine), or generators such as T3,I or (0 1 2)(3 4)",
)
.value_name("G")
.label("Group")
.default("TI");

impl Family for SetClasses {
    type Object = PcSet;

    const ROUTE: &str = "sets";
    const SELECTED: &str = "set";
    const FIELD: &str = "pcs";
    const BLANK: Self = Self {
        n: 1,
        k: None,
        group: Group::TI,
        form: Form::Rahn,
        period: Period::OCTAVE,
        fields: Vec::new(),
    };
    const SETTINGS: &[Setting<Self>] = &[
        Setting {
            parameter: Parameter::n("Steps to the octave, or beats to the bar", MODULUS),
            read: |given| Self::new(given.number()?, Group::TI),
            write: |list| Some(list.n.to_string()),
        },
        Setting {
            parameter: Parameter::new("k", Takes::Number, "Notes in a set; without it, every size in turn"),
            read: |given| given.list.clone().of_size(given.number()?),
            write: |list| list.k.map(|k| k.to_string()),
        },
        Setting {
            parameter: GROUP,
            read: |given| Ok(Self { group: Group::parse(given.text, given.list.n)?, ..given.list.clone() }),
            write: |list| Some(list.group.to_string()),
        },
        Setting {
            parameter: Parameter::new(
                "form",
                Takes::Text,
                "Which member stands for a class: the one most packed from the right (rahn) or from the left \
                 (forte), or the one with the greatest binary code (collins)",
            )
            .label("Prime form")
            .default("rahn"),
            read: |given| given.list.clone().in_form(given.text.parse()?),
            write: |list| (list.form != Form::Rahn).then(|| list.form.to_string()),
        },
        Setting {
            parameter: Parameter::new(
                "period",
                Takes::Text,
                "The interval that n divides, if not the octave: a ratio such as 3/1, or cents such as 1901.955",
            )
            .label("Period")
            .example("3/1"),
            read: |given| Ok(given.list.clone().in_period(given.text.parse()?)),
            write: |list| list.period.unless_octave().map(|period| period.to_string()),
        },
        Setting {
            parameter: Parameter::new(
                "fields",
                Takes::Text,
                "Write only these facts of each class, named as in the JSON of `orbitone set`; also k, code, a \
                 property such as proper, or a magnitude such as fourier-5",
            )
            .value_name("NAME,…")
            .label("Fields of saved lists")
            .example("pcs, interval_vector"),
            read: |given| Ok(Self { fields: table::read_fields(given.text)?, ..given.list.clone() }),
            write: |list| list.has_chosen_fields().then(|| list.fields.join(",")),
        },
    ];
    const CONDITIONS: &[&dyn Declared<Self>] = CONDITIONS;
    const SORT: Option<Parameter> = Some(
        Parameter::new(
            "sort",
            Takes::Text,
            "Sort a short list by number, notes, forte, steps, vector, size, name, rhythm, properties, max-variety, a \
             property such as proper, or a magnitude such as fourier-5; a leading - reverses",
        )
        .value_name("COLUMN"),
    );

    fn decode(&self, record: &[u64]) -> PcSet {
        self.form.decode(self.n, record)
    }

    fn record(&self, set: &PcSet) -> Vec<u64> {
        self.form.encode(set)
    }

    fn read_object(&self, text: &str) -> Result<PcSet> {
        Ok(self.reader().read(text)?.likeliest.set)
    }

    fn imply(params: &mut Params) {
        let n = params.peek("n").and_then(|n| modulus(n).ok()).unwrap_or(12);
        if let Some(Ok(scale)) = params.peek("steps").map(|text| read_steps(text, n)) {
            params.assume("n", Some(scale.n()));
            params.assume("k", Some(scale.size()));
        }
    }

    fn settle(text: &str, params: &mut Params) -> Result<()> {
        // A catalogue number is slow to read, and has no period.
        let reading = citation::parts(text).is_none().then(|| Reader::default().read(text).ok()).flatten();
        let reading = reading.map(|readings| readings.likeliest);
        params.assume("period", reading.as_ref().and_then(|reading| reading.period.unless_octave()));
        params.settle("n", || {
            reading.map_or_else(|| Reader::default().n_of(text), |reading| Ok(reading.set.n()))
        })
    }
}

whole_query_from!(SetClasses);

impl SetClasses {
    /// The reader of the sets that belong in this list.
    pub fn reader(&self) -> Reader {
        Reader::in_n(self.n).under(self.group.clone()).of_period(Some(self.period))
    }

    /// The size that has the most classes.
    fn largest_k(&self) -> usize {
        self.k.unwrap_or(self.n / 2)
    }

    /// Under a general group most conditions are tried on every member of a class.
    fn check_members(&self) -> Result<()> {
        let subsets = || binomial(self.n, self.largest_k());
        let largest = self.group.general().map(|group| group.order().min(subsets()));
        if let Some(largest) = largest.filter(|largest| *largest > SEARCHED_MEMBERS.into()) {
            refuse!(
                PastLimit,
                "a class may have {} members, past the limit of {} for a search under this group",
                thousands(largest),
                thousands(SEARCHED_MEMBERS)
            );
        }
        Ok(())
    }
}

impl Subject for SetClasses {
    fn file_stem(&self) -> String {
        let size = self.k.map_or_else(String::new, |k| format!("-k{k}"));
        format!("sets-n{}{size}-{}", self.n, self.group.stem())
    }

    fn stride(&self) -> usize {
        words_for(self.n)
    }

    fn extent(&self) -> BigUint {
        self.extent()
    }

    fn listing(&self) -> Box<dyn Listing> {
        self.listing()
    }

    fn search(&self, conditions: Conditions) -> Box<dyn Listing> {
        self.search(conditions)
    }

    fn check_search(&self, conditions: &Conditions) -> std::result::Result<(), (&'static str, Error)> {
        for name in conditions.names().filter(|name| ["z-related", "distinct-vectors"].contains(name)) {
            homometry::check_size(self.n, self.largest_k()).map_err(|error| (name, error))?;
        }
        if conditions.has("z-related") {
            homometry::check_group(&self.group).map_err(|error| ("z-related", error))?;
        }
        if conditions
            .names()
            .any(|name| !["self-complementary", "z-related", "distinct-vectors"].contains(&name))
        {
            self.check_members().map_err(|error| (GROUP.name, error))?;
        }
        Ok(())
    }

    fn total(&self) -> Option<BigUint> {
        Some(self.count())
    }

    fn search_total(&self, conditions: &Conditions) -> Option<BigUint> {
        // Fripertinger, Example 3.9: a map that exchanges a set and its complement alternates on each cycle.
        if conditions.names().eq(["self-complementary"]) {
            return Some(match self.k {
                Some(k) if 2 * k != self.n => BigUint::ZERO,
                _ => self.group.index(self.n).functions_invariant_under(&[2]),
            });
        }
        let mut rest = conditions.clone();
        Formula::take(self, &mut rest).filter(|_| rest.is_empty()).map(|formula| formula.count())
    }

    fn counter(&self, conditions: &Conditions) -> Result<Option<Counter>> {
        let mut rest = conditions.clone();
        let keeps = Keeps::take(&mut rest).filter(|_| rest.is_empty() && self.is_under_t_or_ti());
        Ok(keeps.map(|keeps| homometry::counter(self.n, self.k, self.group.has_inversions(self.n), keeps)))
    }

    fn spreads_itself(&self, conditions: &Conditions) -> bool {
        Keeps::take(&mut conditions.clone()).is_some() && homometry::can_scan(self.n, self.largest_k())
    }

    /// To find the group of a random class of many notes takes too long.
    fn cutting_by(&self, mut conditions: Conditions) -> Conditions {
        if conditions.has("distinct-vectors") || !homometry::is_small(self.n, self.largest_k()) {
            Keeps::take(&mut conditions);
        }
        conditions
    }

    /// Released seeds and shards draw from all classes. None of them has `steps`.
    fn sampler(&self, conditions: &Conditions) -> Result<Sampler> {
        let narrow = conditions.has("steps").then(|| self.narrow_sampler(conditions));
        Ok(narrow.flatten().unwrap_or_else(|| self.sampler()))
    }

    fn narrow_sampler(&self, conditions: &Conditions) -> Option<Sampler> {
        Formula::take(self, &mut conditions.clone())?.sampler(self)
    }

    fn is_numbered(&self) -> bool {
        self.check_numbered().is_ok()
    }

    fn seek(&self, row: u64, known: Option<(u64, &[u64])>) -> Option<BigUint> {
        self.is_numbered().then(|| self.seek(row, known))
    }

    fn row_of(&self, record: &[u64]) -> Option<BigUint> {
        self.rank(&self.decode(record)).ok()
    }

    /// A representative is the first of about as many sets as the group has elements, so representatives crowd
    /// the early positions.
    fn share_before(&self, position: &BigUint) -> f64 {
        let members = self.k.and_then(|_| self.group.order(self.n).to_f64()).unwrap_or(1.0);
        1.0 - (1.0 - ratio(position, &self.extent()).min(1.0)).powf(members)
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        let set = self.decode(record);
        (self.record(&self.representative(&set)), set.class_size(&self.group))
    }

    fn sort_column(&self, name: &str) -> Result<&'static str> {
        let column = Column::named(name)?;
        if (self.n != 12 || !self.period.is_octave()) && matches!(column, Column::Forte | Column::Name) {
            refuse!(Unsupported, "only the classes of Z12 have names to sort by");
        }
        Ok(column.name())
    }

    fn sort_key(&self, column: &str, record: &[u64]) -> Vec<u16> {
        Column::named(column).map_or_else(|_| Vec::new(), |column| column.key(self, &self.decode(record)))
    }

    fn widths(&self) -> (usize, usize) {
        self.line_widths()
    }

    fn write_text(&self, records: &[u64], out: &mut Vec<u8>) {
        self.write_notes(records, out);
    }

    fn records_are_codes(&self) -> bool {
        true
    }

    fn columns(&self) -> &[&'static str] {
        match self.period.is_octave() {
            _ if self.has_chosen_fields() => &self.fields,
            true => table::COLUMNS,
            false => table::COLUMNS_WITH_PERIOD,
        }
    }

    fn greatest_number(&self) -> BigUint {
        self.group.order(self.n)
    }

    fn fields(&self) -> &[&'static str] {
        match self.period.is_octave() {
            _ if self.has_chosen_fields() => &self.fields,
            true => table::FIELDS,
            false => table::FIELDS_WITH_PERIOD,
        }
    }

    fn has_chosen_fields(&self) -> bool {
        !self.fields.is_empty()
    }

    fn write_table(&self, records: &[u64], names: &[&str], table: &mut Table) {
        self.write_lines(records, names, table);
    }
}

#[cfg(test)]
mod tests {
    use std::str::FromStr;

    use crate::list::Query;

    #[test]
    fn links_read_back_as_they_are_written() {
        for link in [
            "#/sets?n=12&group=TI",
            "#/sets?n=31&k=7&group=affine&form=collins&contains=0,10,18&within=&vector=0,*,1,...&step-range=2..6",
            "#/sets?n=12&k=6&group=T&contains=10&symmetric=inversion,transposition&self-complementary=1&z-related=1",
        ] {
            assert_eq!(Query::from_str(link).unwrap().link().to_string(), link);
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
            ("n=65&z-related", "z-related"),
        ] {
            let error = Query::from_str(&format!("#/sets?{rest}")).err().unwrap().to_string();
            assert!(error.starts_with(&format!("parameter \"{name}\"")), "{error}");
        }
    }
}
