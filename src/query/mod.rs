//! A checked question for a list, and the job that answers it.
//!
//! Flags, links and worker messages all spell a [`Query`] with the same parameter names.

pub(crate) mod job;
pub(crate) mod params;
pub(crate) mod schedule;
pub(crate) mod sets;

use num_bigint::BigUint;

use crate::error::{Result, quoted, refuse};
use crate::export::{self, Format, set_list};
use crate::limits::SHORT_LIST;
use crate::numbers::{ratio, thousands};
use crate::orbits::listing::Listing;
use crate::orbits::subsets::words_for;
use crate::sets::SetClasses;
use params::{Link, Params};
use sets::Sort;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Query {
    Sets(SetClasses),
}

impl Query {
    pub(crate) fn link(&self) -> Link {
        match self {
            Self::Sets(classes) => sets::write(classes),
        }
    }

    pub(crate) fn from_link(link: &str) -> Result<Self> {
        let (route, mut params) = Params::from_link(link);
        let query = match route.as_str() {
            "sets" => Self::Sets(sets::read(&mut params, 12)),
            _ => refuse!("there is no list called {}", quoted(&route)),
        };
        params.finish().map(|()| query)
    }

    /// A file name without extension. It holds no text from the user.
    pub(crate) fn file_stem(&self) -> String {
        let Self::Sets(SetClasses { n, k, group, .. }) = self;
        format!("sets-n{n}{}-{group}", k.map_or_else(String::new, |k| format!("-k{k}")))
    }

    /// The words in one record.
    pub(crate) fn stride(&self) -> usize {
        match self {
            Self::Sets(classes) => words_for(classes.n),
        }
    }

    /// The number of positions.
    pub(crate) fn extent(&self) -> BigUint {
        match self {
            Self::Sets(classes) => classes.extent(),
        }
    }

    /// The length of the list, where a formula gives it.
    pub(crate) fn count(&self) -> Result<Option<BigUint>> {
        match self {
            Self::Sets(classes) => Ok(classes.count_by_formula()),
        }
    }

    fn listing(&self) -> Result<Box<dyn Listing>> {
        match self {
            Self::Sets(classes) => Ok(classes.listing()),
        }
    }

    /// An estimate of the share of the work that lies before `position`. Representatives are the
    /// first of about as many sets as the group has elements, so they crowd the early positions.
    pub(crate) fn share_before(&self, position: &BigUint) -> f64 {
        let Self::Sets(classes) = self;
        let members =
            if classes.k.is_some() { classes.n * classes.group.multipliers(classes.n).len() } else { 1 };
        1.0 - (1.0 - ratio(position, &self.extent()).min(1.0)).powf(members as f64)
    }

    /// What a file in this format starts with.
    pub(crate) fn header(&self, format: Format) -> String {
        match (self, format) {
            (Self::Sets(_), Format::Csv) => format!("{}\n", set_list::CSV_HEADER),
            _ => String::new(),
        }
    }

    pub(crate) fn encode(&self, format: Format, records: &[u64], out: &mut Vec<u8>) {
        let mut lines = |line: &dyn Fn(&[u64]) -> String| {
            records.chunks(self.stride()).for_each(|record| out.extend_from_slice(line(record).as_bytes()));
        };
        match (self, format) {
            (Self::Sets(classes), Format::Csv) => lines(&|record| set_list::csv_line(classes, record)),
            (Self::Sets(classes), Format::Json) => lines(&|record| set_list::json(classes, record)),
            (Self::Sets(classes), Format::Text) => set_list::write_text(classes, records, out),
            (_, Format::Codes) => export::write_codes(records, self.stride(), out),
            (_, Format::Binary) => export::write_binary(records, out),
        }
    }

    /// Roughly the most bytes that one record takes in this format.
    pub(crate) fn bytes_per_record(&self, format: Format) -> usize {
        let Self::Sets(classes) = self;
        let notes = classes.k.unwrap_or(classes.n) * if classes.n > 100 { 5 } else { 3 };
        match format {
            Format::Binary => 8 * self.stride(),
            Format::Codes => 1 + classes.n.div_ceil(3),
            Format::Text => 1 + notes,
            Format::Csv | Format::Json => 120 + 2 * notes + 2 * classes.n,
        }
    }

    /// The rows of `records` in the order of `sort`, as their places in `records`.
    pub(crate) fn order(&self, records: &[u64], sort: Sort) -> Result<Vec<u32>> {
        let Self::Sets(classes) = self;
        check_sortable(&(records.len() / self.stride()).into())?;
        let key = |record| sort.column.key(classes, &classes.form.decode(classes.n, record));
        let keys: Vec<_> = records.chunks(self.stride()).map(key).collect();
        let mut order: Vec<u32> = (0..keys.len() as u32).collect();
        order.sort_by_key(|&row| &keys[row as usize]);
        if sort.is_descending {
            order.reverse();
        }
        Ok(order)
    }

    /// The rows of `records` at these places.
    pub(crate) fn pick(&self, records: &[u64], order: &[u32]) -> Vec<u64> {
        let stride = self.stride();
        order.iter().flat_map(|&row| &records[row as usize * stride..][..stride]).copied().collect()
    }
}

pub(crate) fn check_sortable(rows: &BigUint) -> Result<()> {
    if *rows > SHORT_LIST.into() {
        refuse!("sorting has a limit of {} rows, and this list is longer", thousands(SHORT_LIST));
    }
    Ok(())
}
