//! Lists of set classes as text, CSV and JSON.

use serde_json::{Value, json};

use super::column::Column;
use super::names::ForteName;
use super::{Form, PcSet, Period, Reading, SetClasses, Study};
use crate::formats::cells::csv_cell;
use crate::group::Group;
use crate::numbers::{joined, unrounded};
use crate::orbits::subsets::{bits_of, number_of, words_for};

pub(super) const COLUMNS: &[&str] =
    &["n", "k", "pcs", "forte_name", "steps", "interval_vector", "class_size", "names"];
pub(super) const FIELDS: &[&str] =
    &["n", "pcs", "code", "forte_name", "steps", "interval_vector", "class_size", "names"];

/// Those of a list whose period is no octave.
pub(super) const COLUMNS_WITH_PERIOD: &[&str] =
    &["n", "k", "pcs", "forte_name", "steps", "interval_vector", "class_size", "names", "period_cents"];
pub(super) const FIELDS_WITH_PERIOD: &[&str] =
    &["n", "pcs", "code", "forte_name", "steps", "interval_vector", "class_size", "names", "period_cents"];

/// The cells under [`COLUMNS`]. No cell holds a comma or a user's text, and brackets and the
/// word "Forte" keep a spreadsheet from reading `4-10` or `1 2 3` as a date.
pub(crate) fn csv_cells(set: &PcSet, name: Option<ForteName>, group: &Group, period: Period) -> String {
    format!(
        "{},{},{{{}}},{},[{}],<{}>,{},{}",
        set.n(),
        set.size(),
        joined(set.pcs(), " "),
        name.filter(|_| period.is_octave()).map_or_else(String::new, |name| format!("Forte {name}")),
        joined(set.steps(), " "),
        joined(set.interval_vector(), " "),
        unrounded(set.class_size(group)),
        if period.is_octave() { set.class_names(group).join(" / ") } else { String::new() },
    )
}

/// The facts of the representative's report, except that an entry of a list is named as a whole class. A
/// property or a Fourier magnitude can also be had alone, by the name that sorts by it.
pub(super) fn facts(classes: &SetClasses, record: &[u64], names: &[&str]) -> Vec<Value> {
    let group = &classes.group;
    let reading = Reading::from(classes.form.decode(classes.n, record)).in_period(classes.period);
    let study = Study::unchecked(reading, group.clone());
    let fact = |&name: &&str| match name {
        "code" => json!(number_of(record).to_string()),
        "forte_name" if classes.period.is_octave() => {
            json!(study.set().class_name(group).map(|name| name.to_string()))
        }
        "names" if classes.period.is_octave() => json!(study.set().class_names(group)),
        "rhythm_names" => {
            json!(Vec::from_iter(study.set().class_rhythms(group).iter().map(|(name, _)| name)))
        }
        "rhythm_pcs" => json!(study.set().class_rhythms(group).first().map(|(_, rhythm)| rhythm.pcs())),
        _ => study.fact(name).unwrap_or_else(|| match Column::named(name) {
            Ok(Column::Is(property)) => json!(study.set().is(property)),
            Ok(Column::Fourier(index)) => json!(study.set().fourier(index).magnitude),
            _ => Value::Null,
        }),
    };
    names.iter().map(fact).collect()
}

impl Study {
    /// The header of a table of [`Self::csv_line`]s. A table in which some period is no octave has a column for it.
    pub fn csv_header(has_periods: bool) -> String {
        format!("{},line,read_as{}\n", COLUMNS.join(","), if has_periods { ",period_cents" } else { "" })
    }

    /// The chief facts as a line of CSV, with the `line` on which the set stood in its file.
    pub fn csv_line(&self, line: usize, has_periods: bool) -> String {
        let cells = csv_cells(self.set(), self.forte_name(), self.group(), self.period());
        let period = if has_periods { format!(",{}", self.period().rounded_cents()) } else { String::new() };
        format!("{cells},{line},{}{period}\n", csv_cell(&self.reading().read_as))
    }
}

/// Each set as its pitch classes on a line.
pub(crate) fn write_text(classes: &SetClasses, records: &[u64], out: &mut Vec<u8>) {
    // A label is copied as eight bytes and cut to length, which beats a copy of varying size.
    let label = |bit: usize| {
        let text = format!("{} ", classes.form.bit_of(classes.n, bit));
        (std::array::from_fn::<u8, 8, _>(|i| text.as_bytes().get(i).copied().unwrap_or(0)), text.len())
    };
    let labels: Vec<_> = (0..classes.n).map(label).collect();
    let mut bits = Vec::new();
    for record in records.chunks(words_for(classes.n)) {
        bits.clear();
        bits_of(record).for_each(|bit| bits.push(bit));
        if classes.form == Form::Collins {
            bits.reverse();
        }
        for (bytes, length) in bits.iter().map(|&bit| &labels[bit]) {
            out.extend_from_slice(bytes);
            out.truncate(out.len() - 8 + length);
        }
        out.truncate(out.len() - bits.len().min(1));
        out.push(b'\n');
    }
}
