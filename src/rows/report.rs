//! Everything about one row. A fact in the table below shows in the text, in JSON and on the page.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::OnceLock;

use num_bigint::BigUint;
use serde::Serialize;

use super::locate::reach;
use super::matrix::{FORMS, Form, Zero};
use super::{Array, Location, Reading, Row, Sought, Symmetries, Symmetry};
use crate::error::{Result, refuse};
use crate::formats::report::{labelled, report, yes_or_no};
use crate::formats::{Size, fields};
use crate::group::Group;
use crate::named::Named;
use crate::numbers::joined;
use crate::sets::PcSet;

/// The facts that a table has.
pub(super) const COLUMNS: &[&str] =
    &["n", "row", "intervals", "all_interval", "atomic_number", "class_size", "symmetries"];

/// A row under some symmetries, from which facts are worked out as they are asked for.
#[derive(Clone, Debug)]
pub struct Study {
    reading: Reading,
    /// Those that make its class.
    symmetries: Symmetries,
    /// Those among which its own are looked for.
    own_among: Symmetries,
    zero: Zero,
    overlap: usize,
    wraps: bool,
    sought: Option<Sought>,
    has_arrays: bool,
    class: OnceLock<(Row, BigUint)>,
}

/// Some consecutive notes of a row, and their set class.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Segment {
    /// The name of the class, in Z₁₂.
    pub forte_name: Option<String>,
    /// The notes in their order.
    pub notes: Vec<usize>,
    /// Rahn's prime form of the class under TI.
    pub prime_rahn: Vec<usize>,
}

/// A set class from which a row is derived.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Generator {
    /// Its name, in Z₁₂.
    pub forte_name: Option<String>,
    /// Rahn's prime form under TI.
    pub prime_rahn: Vec<usize>,
}

report! {
    /// All about one row. With serde it is the JSON of `orbitone row`, and with `Display` its text.
    pub struct Report of Study, text order [read_as, remarks] {
        /// The notation in which the row was given.
        read_as: String {
            value: |study| study.reading.read_as.clone(),
            label: "Read as",
            text: |notation, study| format!("{notation}: {}", study.row()),
        }
        /// The number of notes.
        n: usize {
            value: |study| study.row().n(),
        }
        /// The notes in order.
        row: Row {
            value: |study| study.row().clone(),
        }
        /// The steps up from each note to the next.
        intervals: Vec<usize> {
            value: |study| study.row().intervals(),
            label: "Intervals",
            text: |intervals, _| joined(intervals, " "),
        }
        /// Whether those all differ.
        all_interval: bool {
            value: |study| study.row().is_all_interval(),
            label: "All-interval",
            text: |&fact, _| yes_or_no(fact),
        }
        /// Its place, from 0, among all rows of its length in lexicographic order.
        atomic_number: String {
            value: |study| study.row().atomic_number().to_string(),
            label: "Atomic number",
            text: |number, _| number.clone(),
        }
        /// How many different rows the symmetries make from this one.
        class_size: Size {
            value: |study| Size(study.class().1.clone()),
        }
        /// The operations that leave the row unchanged, each applied from the right.
        symmetries: Vec<String> {
            value: |study| study.own_among.names_fixing(study.row()),
            label: "Symmetries",
            text: |names, _| if names.is_empty() { "none".into() } else { names.join(", ") },
        }
        /// The operations under which two rows count as the same.
        symmetry: Symmetries {
            value: |study| study.symmetries,
        }
        /// The least row of its class.
        representative: Row {
            value: |study| study.class().0.clone(),
            label: "Representative",
            text: |least, study| format!("{least} (of {} under {})", study.class().1, study.symmetries),
        }
        /// Its transpositions across, and its inversions down.
        matrix: Vec<Row> {
            value: |study| study.row().matrix(),
        }
        /// What the number of a form counts from.
        convention: String {
            value: |study| study.zero.description().into(),
        }
        /// The names of the forms along each edge of the matrix.
        labels: BTreeMap<&'static str, Vec<String>> {
            value: |study| FORMS.iter().map(|&kind| (kind.name(), study.edge(kind))).collect(),
        }
        /// The row cut into equal parts of three notes or more, in each way.
        discrete_segments: Vec<Vec<Segment>> {
            value: |study| {
                let row = study.row();
                discrete_sizes(row).map(|size| study.segments(row.notes().chunks(size))).collect()
            },
            lines: |cuts, study| {
                let line = |cut: &Vec<Segment>| (format!("Segments of {}", cut[0].notes.len()), study.classes(cut));
                cuts.iter().map(line).collect()
            },
        }
        /// The segments of one length that start on each note in turn.
        overlapping_segments: Vec<Segment> {
            value: |study| study.segments(study.overlapping().iter().map(Vec::as_slice)),
            lines: |segments, study| vec![(format!("Overlapping {}", study.overlap), study.classes(segments))],
        }
        /// The forms whose first half has just the notes that this row's first half lacks.
        combinatorial_forms: Vec<String> {
            value: |study| study.row().combinatorial_forms(study.zero).concat(),
            label: "Combinatoriality",
            text: |forms, study| combinatoriality(study.row().n(), forms),
        }
        /// The two halves of the row as sets, if its length is even.
        trope: Option<[Vec<usize>; 2]> {
            value: |study| trope(study.row()).map(|halves| halves.map(|half| half.pcs().to_vec())),
            label: "Trope",
            text: |halves, study| joined(halves.iter().flatten().map(|half| study.labelled(half)), " | "),
        }
        /// What was assumed in reading it, or not used.
        remarks: Vec<String> {
            value: |study| study.reading.remarks.clone(),
            label: "Remarks",
            text: |remarks, _| remarks.join("; "),
        }
        /// A text for each other row that the input could mean.
        other_readings: Vec<String> {
            value: |study| study.reading.other.iter().map(|(row, _)| format!("pcs:{row}")).collect(),
        }
        /// Each set class that fills all the parts of the row, when that is cut into three or more equal ones.
        derived_from: Vec<Generator> {
            value: |study| {
                let generator = |class: PcSet| Generator {
                    forte_name: class.class_name(&Group::TI).map(|name| name.to_string()),
                    prime_rahn: class.pcs().to_vec(),
                };
                generators(study.row()).map(generator).collect()
            },
            label: "Derived from",
            text: |classes, study| joined(classes.iter().map(|class| study.labelled(&class.prime_rahn)), ", "),
        }
        /// Where in the forms the notes that were asked for stand together, counted from 0.
        located: Option<Vec<Location>> {
            value: |study| study.sought.as_ref().map(|sought| study.row().locate(sought, study.wraps, study.zero)),
            label: "Located",
            text: |places, _| match places.as_deref() {
                Some([]) => "nowhere".into(),
                places => joined(places.into_iter().flatten().map(|place| format!("{} at {}", place.form, place.start)), ", "),
            },
        }
        /// Stravinsky's rotational arrays, if they were asked for: each half of a form, started on each of its notes
        /// and transposed back to the first.
        arrays: Option<Vec<Array>> {
            value: |study| study.has_arrays.then(|| study.row().arrays(study.zero)),
        }
    }
}

/// The sizes from three up into which a row divides.
pub(crate) fn discrete_sizes(row: &Row) -> impl Iterator<Item = usize> {
    (3..row.n()).filter(|&size| row.n().is_multiple_of(size))
}

/// The classes from which a row is derived. Its halves do not count: in nearly every row they are of one class.
pub(crate) fn generators(row: &Row) -> impl Iterator<Item = PcSet> {
    (2..=row.n() / 3).filter(|&size| row.n().is_multiple_of(size)).filter_map(|size| row.segments_class(size))
}

/// The two halves of a row of an even length, as sets.
pub(crate) fn trope(row: &Row) -> Option<[PcSet; 2]> {
    let (first, second) = row.notes().split_at(row.n() / 2);
    row.n()
        .is_multiple_of(2)
        .then(|| [first, second].map(|half| PcSet::reduced(row.n(), half.iter().copied())))
}

/// "all-combinatorial: P6, I11, R0, RI5". The retrograde always qualifies, so it does not count.
fn combinatoriality(n: usize, forms: &[String]) -> String {
    let has = |kind: &Form| forms.iter().any(|name| name.trim_end_matches(char::is_numeric) == kind.name());
    let degree = match [Form::P, Form::I, Form::RI].into_iter().filter(has).count() {
        _ if n % 2 == 1 => return "none, since n is odd".into(),
        0 => "only by retrograde",
        3 => "all-combinatorial",
        _ => "semi-combinatorial",
    };
    format!("{degree}: {}", forms.join(", "))
}

impl Study {
    /// The length of the overlapping segments unless another is given.
    pub const USUAL_OVERLAP: usize = 3;

    /// The study of a row, or of a [`Reading`] of one.
    ///
    /// # Errors
    /// If the symmetries have Q, and either have S too or the row is not all-interval.
    pub fn new(row: impl Into<Reading>, symmetries: Symmetries) -> Result<Self> {
        let reading = row.into();
        if symmetries.has(Symmetry::Q) && (symmetries.has(Symmetry::S) || !reading.row.is_all_interval()) {
            refuse!(Invalid, "the symmetry Q needs an all-interval row, and cannot join S");
        }
        Ok(Self::unchecked(reading, symmetries, symmetries))
    }

    pub(crate) fn unchecked(reading: Reading, symmetries: Symmetries, own_among: Symmetries) -> Self {
        let overlap = Self::USUAL_OVERLAP.min(reading.row.n());
        Self {
            reading,
            symmetries,
            own_among,
            zero: Zero::default(),
            overlap,
            wraps: false,
            sought: None,
            has_arrays: false,
            class: OnceLock::new(),
        }
    }

    /// The same with another convention for the numbers of forms.
    #[must_use]
    pub fn with_zero(self, zero: Zero) -> Self {
        Self { zero, ..self }
    }

    /// The same with overlapping segments of another length, which is kept from 1 to n.
    #[must_use]
    pub fn with_overlap(self, length: usize) -> Self {
        Self { overlap: length.clamp(1, self.row().n()), ..self }
    }

    /// The same where overlapping segments, and notes that are looked for, may run round from the end to the start.
    #[must_use]
    pub fn with_wrap(self, wraps: bool) -> Self {
        Self { wraps, ..self }
    }

    /// The same with the places of some notes in the row's forms.
    #[must_use]
    pub fn locating(self, sought: Sought) -> Self {
        Self { sought: Some(sought), ..self }
    }

    /// The same with the rotational arrays, or without.
    #[must_use]
    pub fn with_arrays(self, has_arrays: bool) -> Self {
        Self { has_arrays, ..self }
    }

    pub(crate) fn overlapping(&self) -> Vec<Vec<usize>> {
        let notes = self.row().notes().iter().cycle().take(reach(self.row().n(), self.overlap, self.wraps));
        Vec::from_iter(notes.copied()).windows(self.overlap).map(Vec::from).collect()
    }

    /// The row.
    pub fn row(&self) -> &Row {
        &self.reading.row
    }

    /// The header of a table of [`Self::csv_line`]s.
    pub fn csv_header() -> String {
        format!("{},line\n", COLUMNS.join(","))
    }

    /// The chief facts as a line of CSV, with the `line` on which the row stood in its file.
    pub fn csv_line(&self, line: usize) -> String {
        fields::csv_line(&[self.facts(COLUMNS), vec![line.into()]].concat())
    }

    fn class(&self) -> &(Row, BigUint) {
        self.class.get_or_init(|| self.symmetries.classify(self.row()))
    }

    /// The names of the forms along one edge of the matrix.
    fn edge(&self, kind: Form) -> Vec<String> {
        let row = self.row();
        let starts =
            if kind.is_inverted() { row.clone() } else { row.form(Form::I, row.notes()[0], self.zero).1 };
        starts.notes().iter().map(|&note| row.form(kind, note, self.zero).0).collect()
    }

    fn segments<'a>(&self, segments: impl Iterator<Item = &'a [usize]>) -> Vec<Segment> {
        let segment = |notes: &[usize]| {
            let class = self.row().class_of(notes);
            Segment {
                forte_name: class.class_name(&Group::TI).map(|name| name.to_string()),
                notes: notes.to_vec(),
                prime_rahn: class.pcs().to_vec(),
            }
        };
        segments.map(segment).collect()
    }

    fn labelled(&self, pcs: &[usize]) -> String {
        PcSet::reduced(self.row().n(), pcs.iter().copied()).labelled(&Group::TI)
    }

    fn classes(&self, segments: &[Segment]) -> String {
        joined(segments.iter().map(|segment| self.labelled(&segment.prime_rahn)), ", ")
    }
}

impl Row {
    /// All about this row under T, I and R. A [`Study`] has other choices, and single facts.
    pub fn report(&self) -> Report {
        Study::unchecked(self.clone().into(), Symmetries::USUAL, Symmetries::USUAL).report()
    }
}

impl Report {
    /// The matrix with the names of its forms around it, as lines of cells.
    pub fn grid(&self) -> Vec<Vec<String>> {
        let [left, top, right, bottom] = FORMS.map(|kind| &self.labels[kind.name()]);
        let line =
            |first: &str, cells: &[String], last: &str| [&[first.into()], cells, &[last.into()]].concat();
        let mut grid = vec![line("", top, "")];
        for (place, form) in self.matrix.iter().enumerate() {
            let notes: Vec<_> = form.notes().iter().map(usize::to_string).collect();
            grid.push(line(&left[place], &notes, &right[place]));
        }
        grid.push(line("", bottom, ""));
        grid
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\nMatrix, with {}", labelled(&self.lines), self.convention)?;
        let width = 4 + (self.n - 1).max(1).ilog10() as usize;
        let spaced = |cells: &[String]| {
            joined(cells.iter().map(|cell| format!("{cell:>width$}")), "").trim_end().to_owned()
        };
        self.grid().iter().try_for_each(|line| writeln!(f, "{}", spaced(line)))?;
        for Array { form, start, lines, verticals } in self.arrays.iter().flatten() {
            writeln!(f, "\nRotational array of {form}, from place {start}")?;
            for line in lines {
                writeln!(f, "{}", spaced(&Vec::from_iter(line.iter().map(usize::to_string))))?;
            }
            let chord =
                |notes: &Vec<usize>| PcSet::reduced(self.n, notes.iter().copied()).labelled(&Group::TI);
            writeln!(f, "Verticals: {}", joined(verticals.iter().map(chord), ", "))?;
        }
        Ok(())
    }
}
