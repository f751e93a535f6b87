//! Everything about one row, as text, JSON and CSV.

use serde_json::{Value, json};

use super::matrix::{FORMS, Zero};
use super::reader::RowReading;
use super::{Row, Symmetries};
use crate::formats::fields::{json_line, json_size};
use crate::group::Group;
use crate::numbers::joined;
use crate::sets::report::labelled;
use crate::sets::{Form, PcSet};

pub(crate) const COLUMNS: &str = "n,row,intervals,all_interval,atomic_number,class_size,symmetries";

/// The values under [`COLUMNS`]: the class under one choice, and the row's own symmetries among another.
pub(crate) fn properties(row: &Row, class: Symmetries, own: Symmetries) -> Vec<Value> {
    let (number, size) = (row.atomic_number().to_string(), json_size(&class.classify(row).1));
    vec![
        json!(row.n()),
        json!(row.notes()),
        json!(row.intervals()),
        json!(row.is_all_interval()),
        json!(number),
        size,
        json!(own.names_fixing(row)),
    ]
}

/// The set class of some notes of a row.
pub(crate) fn segment_class(row: &Row, notes: &[usize]) -> PcSet {
    PcSet::reduced(row.n(), notes.iter().copied()).prime(&Group::TI, Form::Rahn)
}

/// The sizes from three up into which a row divides.
pub(crate) fn discrete_sizes(row: &Row) -> impl Iterator<Item = usize> {
    (3..row.n()).filter(|&size| row.n().is_multiple_of(size))
}

/// The two halves of a row of an even length, as sets.
pub(crate) fn trope(row: &Row) -> Option<[PcSet; 2]> {
    let (first, second) = row.notes().split_at(row.n() / 2);
    row.n()
        .is_multiple_of(2)
        .then(|| [first, second].map(|half| PcSet::reduced(row.n(), half.iter().copied())))
}

/// "all-combinatorial: P6, I11, R0, RI5".
pub(crate) fn combinatoriality(row: &Row, zero: Zero) -> String {
    let forms = row.combinatorial_forms(zero);
    let kind = match [0, 1, 3].into_iter().filter(|&kind| !forms[kind].is_empty()).count() {
        _ if row.n() % 2 == 1 => return "none, since n is odd".into(),
        0 => "only by retrograde",
        3 => "all-combinatorial",
        _ => "semi-combinatorial",
    };
    format!("{kind}: {}", forms.concat().join(", "))
}

pub(crate) struct RowReport<'a> {
    pub reading: &'a RowReading,
    pub symmetries: Symmetries,
    pub zero: Zero,
    /// The length of the overlapping segments.
    pub overlap: usize,
}

impl RowReport<'_> {
    /// The names of the forms along one edge of the matrix.
    fn labels(&self, kind: &str) -> Vec<String> {
        let row = &self.reading.row;
        let starts =
            if kind.ends_with('I') { row.clone() } else { row.form("I", row.notes()[0], self.zero).1 };
        starts.notes().iter().map(|&note| row.form(kind, note, self.zero).0).collect()
    }

    pub(crate) fn json(&self) -> String {
        let row = &self.reading.row;
        let segment = |notes: &[usize]| {
            let class = segment_class(row, notes);
            json!({ "notes": notes, "prime_rahn": class.pcs(), "forte_name": class.forte_name().map(|name| name.whole().to_string()) })
        };
        let discrete =
            discrete_sizes(row).map(|size| row.notes().chunks(size).map(segment).collect::<Value>());
        let more = [
            ("symmetry", json!(self.symmetries.to_string())),
            ("representative", json!(self.symmetries.classify(row).0.notes())),
            ("matrix", row.matrix().iter().map(|line| json!(line.notes())).collect()),
            ("convention", json!(self.zero.description())),
            (
                "labels",
                Value::Object(
                    FORMS.map(|kind| (kind.into(), json!(self.labels(kind)))).into_iter().collect(),
                ),
            ),
            ("discrete_segments", discrete.collect()),
            ("overlapping_segments", row.notes().windows(self.overlap).map(segment).collect()),
            ("combinatorial_forms", json!(row.combinatorial_forms(self.zero).concat())),
            ("trope", json!(trope(row).map(|halves| halves.map(|half| half.pcs().to_vec())))),
        ];
        let fields = COLUMNS.split(',').zip(properties(row, self.symmetries, self.symmetries));
        json_line(
            &[("read_as", json!(self.reading.read_as))]
                .into_iter()
                .chain(fields)
                .chain(more)
                .collect::<Vec<_>>(),
        )
    }

    /// The matrix with its labels, as lines of cells.
    pub(crate) fn grid(&self) -> Vec<Vec<String>> {
        let [left, top, right, bottom] = FORMS.map(|kind| self.labels(kind));
        let edge = |labels: Vec<String>| [vec![String::new()], labels, vec![String::new()]].concat();
        let line = |(place, line): (usize, &Row)| {
            [
                vec![left[place].clone()],
                line.notes().iter().map(usize::to_string).collect(),
                vec![right[place].clone()],
            ]
            .concat()
        };
        [
            vec![edge(top)],
            self.reading.row.matrix().iter().enumerate().map(line).collect(),
            vec![edge(bottom)],
        ]
        .concat()
    }

    pub(crate) fn text(&self) -> String {
        let (row, symmetries) = (&self.reading.row, self.symmetries);
        let (least, size) = symmetries.classify(row);
        let classes = |segments: &mut dyn Iterator<Item = &[usize]>| {
            joined(segments.map(|notes| labelled(&segment_class(row, notes), &Group::TI)), ", ")
        };
        let own = Some(symmetries.names_fixing(row).join(", ")).filter(|names| !names.is_empty());
        let mut lines = vec![
            ("Read as".into(), format!("{}: {row}", self.reading.read_as)),
            ("Intervals".into(), joined(row.intervals(), " ")),
            ("All-interval".into(), (if row.is_all_interval() { "yes" } else { "no" }).into()),
            ("Atomic number".into(), row.atomic_number().to_string()),
            ("Symmetries".into(), own.unwrap_or("none".into())),
            ("Representative".into(), format!("{least} (of {size} under {symmetries})")),
        ];
        lines.extend(
            discrete_sizes(row)
                .map(|size| (format!("Segments of {size}"), classes(&mut row.notes().chunks(size)))),
        );
        lines
            .push((format!("Overlapping {}", self.overlap), classes(&mut row.notes().windows(self.overlap))));
        lines.push(("Combinatoriality".into(), combinatoriality(row, self.zero)));
        lines.extend(
            trope(row).map(|halves| {
                ("Trope".into(), joined(halves.map(|half| labelled(&half, &Group::TI)), " | "))
            }),
        );
        let facts = crate::formats::fields::labelled_lines(&lines);
        let width = 4 + (row.n() - 1).max(1).ilog10() as usize;
        let grid = self
            .grid()
            .into_iter()
            .map(|line| joined(line.iter().map(|cell| format!("{cell:>width$}")), "").trim_end().to_owned());
        format!("{facts}\nMatrix, with {}\n{}\n", self.zero.description(), joined(grid, "\n"))
    }
}
