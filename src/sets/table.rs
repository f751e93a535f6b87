//! Lists of set classes as text, CSV and JSON.

use serde_json::{Value, json};

use super::names::ForteName;
use super::{Form, PcSet, SetClasses};
use crate::formats::fields::json_size;
use crate::group::Group;
use crate::numbers::joined;
use crate::orbits::subsets::{bits_of, number_of, words_for};

pub(crate) const CSV_HEADER: &str = "n,k,pcs,forte_name,steps,interval_vector,class_size,names";

/// The name that fits a whole class: with its A or B only where inversion is not in the group.
pub(crate) fn class_name(set: &PcSet, group: &Group) -> Option<ForteName> {
    set.forte_name().map(|name| if group.has_inversions(12) { name.whole() } else { name })
}

/// The cells under [`CSV_HEADER`]. No cell holds a comma or a user's text, and brackets and the
/// word "Forte" keep a spreadsheet from reading `4-10` or `1 2 3` as a date.
pub(crate) fn csv_cells(set: &PcSet, name: Option<ForteName>, group: &Group) -> String {
    format!(
        "{},{},{{{}}},{},[{}],<{}>,{},{}",
        set.n(),
        set.size(),
        joined(set.pcs(), " "),
        name.map_or_else(String::new, |name| format!("Forte {name}")),
        joined(set.steps(), " "),
        joined(set.interval_vector(), " "),
        set.class_size(group),
        set.class_names(group).join(" / "),
    )
}

pub(crate) fn csv_line(classes: &SetClasses, record: &[u64]) -> String {
    let set = classes.form.decode(classes.n, record);
    csv_cells(&set, class_name(&set, &classes.group), &classes.group) + "\n"
}

pub(crate) const JSON_FIELDS: [&str; 8] =
    ["n", "pcs", "code", "forte_name", "steps", "interval_vector", "class_size", "names"];

pub(crate) fn json_values(classes: &SetClasses, record: &[u64]) -> Vec<Value> {
    let (set, group) = (classes.form.decode(classes.n, record), &classes.group);
    vec![
        json!(set.n()),
        json!(set.pcs()),
        json!(number_of(record).to_string()),
        json!(class_name(&set, group).map(|name| name.to_string())),
        json!(set.steps()),
        json!(set.interval_vector()),
        json_size(&set.class_size(group)),
        json!(set.class_names(group)),
    ]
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
