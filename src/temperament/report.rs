//! Everything about one temperament. A fact in the table below shows in the text, in JSON and on the page.

use std::fmt;

use serde::Serialize;

use super::analysis::{Analysis, Comparison, cents};
use super::export::{Notation, Rows, Written};
use super::music::{Music, TunedScale};
use super::steps::{STAGES, Step, steps};
use super::{Method, Subgroup, Temperament, reader};
use crate::error::Result;
use crate::formats::fields;
use crate::formats::report::{labelled, report};
use crate::numbers::{self, joined};
use crate::text::Document;

/// The facts that a table has.
const COLUMNS: &[&str] = &["subgroup", "name", "rank", "canonical", "commas", "greatest_factor"];

/// A matrix whose entries are text, since they may have any length.
type Entries = Vec<Vec<String>>;

/// A temperament with its algebra done, and perhaps with the working and a comparison.
#[derive(Clone, Debug)]
pub struct Study {
    temperament: Temperament,
    pub(crate) analysis: Analysis,
    steps: Option<Vec<Step>>,
    comparison: Option<Comparison>,
}

/// One elementary operation on the way to the canonical form.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Operation {
    /// How many columns belong to the matrix itself. Any others record what was done to it.
    pub left: usize,
    /// The matrix afterwards.
    pub matrix: Entries,
    /// The stage of the algorithm.
    pub stage: String,
    /// What was done.
    pub words: String,
    /// Whether each entry was changed by it.
    #[serde(skip)]
    pub changed: Vec<Vec<bool>>,
}

/// How a temperament compares with another.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// Their difference, if they differ in one comma.
    pub difference: Option<Combination>,
    /// Why they are the same or not, in a sentence.
    pub reason: String,
    /// Whether they are the same temperament.
    pub same: bool,
    /// Their sum, if they differ in one comma.
    pub sum: Option<Combination>,
}

/// The moments of symmetry of a temperament in one equal division.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Scales {
    /// The steps to the octave.
    pub n: usize,
    /// The notes of each scale, the smallest first.
    pub pcs: Vec<Vec<usize>>,
}

/// The sum or the difference of two temperaments.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Combination {
    /// Its canonical mapping.
    pub canonical: Entries,
    /// Its commas.
    pub commas: Vec<String>,
}

report! {
    /// All about one temperament. With serde it is the JSON of `orbitone temperament`, and with `Display` its text.
    pub struct Report of Study, text order [
        read_as, name, rank, summary, hermite, method_result, canonical, greatest_factor, reasons, commas, comma_basis,
        wedgie, generator_cents, error_cents, equal_divisions, scales
    ] {
        /// The notation in which the temperament was given.
        read_as: String {
            value: |study| study.analysis.read_as.clone(),
            label: "Read as",
            text: |notation, study| {
                format!("{notation} in {}: {}", study.temperament.subgroup(), plain(&study.analysis.input))
            },
        }
        /// The just intervals that the columns stand for.
        subgroup: Vec<String> {
            value: |study| study.analysis.primes.clone(),
        }
        /// What it is called, if it is well known.
        name: Option<String> {
            value: |study| study.analysis.name.clone(),
            label: "Name",
            text: |name, _| name.clone().unwrap_or_default(),
        }
        /// The number of generators.
        rank: usize {
            value: |study| study.analysis.canonical.rows.len(),
            label: "Rank",
            text: |rank, _| rank.to_string(),
        }
        /// The input in Hermite normal form, which keeps any hidden factor.
        hermite: Entries {
            value: |study| study.analysis.hermite.rows.clone(),
            label: "Hermite form",
            text: |_, study| plain(&study.analysis.hermite),
        }
        /// The mapping without hidden factors, in Hermite form: the same for every spelling of one temperament.
        canonical: Entries {
            value: |study| study.analysis.canonical.rows.clone(),
            label: "Canonical form",
            text: |_, study| plain(&study.analysis.canonical),
        }
        /// The commas as powers of the subgroup's intervals.
        comma_basis: Entries {
            value: |study| study.analysis.comma_basis.rows.clone(),
            label: "Comma basis",
            text: |_, study| plain(&study.analysis.comma_basis),
        }
        /// Small intervals that it tempers out, from which all others that it does can be made.
        commas: Vec<String> {
            value: |study| study.analysis.commas.clone(),
            label: "Commas",
            text: |commas, _| commas.join(", "),
        }
        /// The largest minors of the canonical mapping.
        wedgie: Option<Vec<String>> {
            value: |study| study.analysis.wedgie.as_ref().map(|wedgie| wedgie.rows[0].clone()),
            label: "Wedgie",
            text: |_, study| study.analysis.wedgie.iter().map(plain).collect(),
        }
        /// The factor that was hidden in the input; 1 if there was none.
        greatest_factor: String {
            value: |study| study.analysis.greatest_factor.clone(),
            lines: |factor, study| {
                let label = if study.analysis.input.kind == Rows::Commas { "Torsion" } else { "Greatest factor" };
                vec![(label.into(), factor.clone())]
            },
        }
        /// The combinations of rows that show that factor, and what it means.
        reasons: Vec<String> {
            value: |study| study.analysis.reasons.clone(),
            lines: |reasons, _| each("", reasons),
        }
        /// What a method for study makes of the input.
        method_result: Option<Entries> {
            value: |study| study.analysis.study.as_ref().map(|(result, _)| result.rows.clone()),
            label: "Method's result",
            text: |_, study| study.analysis.study.iter().map(|(result, _)| plain(result)).collect(),
        }
        /// The factor that such a method leaves in.
        factor_left: String {
            value: |study| study.analysis.study.as_ref().map_or("1", |(_, left)| left).into(),
        }
        /// What was left out, and why.
        remarks: Vec<String> {
            value: |study| [&study.analysis.remarks, study.temperament.remarks()].concat(),
            lines: |remarks, _| each("Remark", remarks),
        }
        /// The sizes of the generators in the Tenney-Euclidean tuning.
        generator_cents: Option<Vec<f64>> {
            value: |study| study.analysis.tuning.as_ref().map(|tuning| rounded(&tuning.generators)),
            label: "Generators (cents)",
            text: |_, study| study.analysis.tuning.iter().map(|tuning| sizes(&tuning.generators)).collect(),
        }
        /// How far that tuning puts each of the subgroup's intervals from just.
        error_cents: Option<Vec<f64>> {
            value: |study| study.analysis.tuning.as_ref().map(|tuning| rounded(&tuning.errors)),
            label: "Errors (cents)",
            text: |_, study| study.analysis.tuning.iter().map(|tuning| sizes(&tuning.errors)).collect(),
        }
        /// The equal divisions of the octave that temper out its commas.
        equal_divisions: Vec<usize> {
            value: |study| study.analysis.divisions.iter().map(|division| division.n).collect(),
            label: "Equal divisions",
            text: |divisions, _| joined(divisions, " "),
        }
        /// The working, if it was asked for.
        steps: Option<Vec<Operation>> {
            value: |study| study.steps.as_ref().map(|steps| steps.iter().map(operation).collect()),
        }
        /// The comparison with another temperament, if one was given.
        comparison: Option<Verdict> {
            value: |study| study.comparison.as_ref().map(verdict),
            lines: |_, study| study.comparison.iter().flat_map(comparison_lines).collect(),
        }
        /// For rank 2, the chains of the generator that have just two sizes of step, in each of those divisions.
        scales: Vec<Scales> {
            value: |study| {
                let with_scales = study.analysis.divisions.iter().filter(|division| !division.scales.is_empty());
                with_scales.map(|division| Scales { n: division.n, pcs: division.scales.clone() }).collect()
            },
            label: "Scales",
            text: |all, _| {
                let sizes = |scales: &Scales| format!("{} notes of {}", joined(scales.pcs.iter().map(Vec::len), ", "), scales.n);
                joined(all.iter().map(sizes), "; ")
            },
        }
        /// A text for each other temperament that the input could mean.
        other_readings: Vec<String> {
            value: |study| study.temperament.other_readings().to_vec(),
        }
        /// Its generators as musicians give them, and its commas, in a sentence.
        summary: Option<String> {
            value: |study| study.music(|music| music.summary(&study.analysis.commas)),
            label: "In short",
            text: |summary, _| summary.clone().unwrap_or_default(),
        }
        /// Scales in its Tenney-Euclidean tuning: all its steps for rank 1, its moments of symmetry for rank 2, and
        /// its simplest intervals for ranks 3 and 4.
        tuned_scales: Vec<TunedScale> {
            value: |study| study.tuned_scales(),
            label: "Tuned scales",
            text: |scales, _| match scales.is_empty() {
                true => String::new(),
                false => format!("{} notes", joined(scales.iter().map(|scale| scale.cents.len()), ", ")),
            },
        }
    }
}

fn plain(matrix: &Written) -> String {
    matrix.text(Notation::Brackets)
}

fn each(label: &str, texts: &[String]) -> Vec<(String, String)> {
    texts.iter().map(|text| (label.into(), text.clone())).collect()
}

fn rounded(sizes: &[f64]) -> Vec<f64> {
    sizes.iter().map(|&size| numbers::rounded(size, 4)).collect()
}

fn sizes(sizes: &[f64]) -> String {
    joined(sizes.iter().map(|&size| cents(size)), " ")
}

fn operation(step: &Step) -> Operation {
    Operation {
        left: step.left,
        matrix: step.entries.iter().map(|row| row.iter().map(|(entry, _)| entry.clone()).collect()).collect(),
        stage: STAGES[step.stage].into(),
        words: step.words.clone(),
        changed: step.entries.iter().map(|row| row.iter().map(|&(_, is_new)| is_new).collect()).collect(),
    }
}

fn verdict(comparison: &Comparison) -> Verdict {
    let mut results = comparison
        .results
        .iter()
        .cloned()
        .map(|(mapping, commas)| Combination { canonical: mapping.rows, commas });
    Verdict {
        sum: results.next(),
        difference: results.next(),
        reason: comparison.reason.clone(),
        same: comparison.is_same,
    }
}

fn comparison_lines(comparison: &Comparison) -> Vec<(String, String)> {
    let mut lines = vec![("Comparison".into(), comparison.reason.clone())];
    for (label, (mapping, commas)) in ["Sum", "Difference"].into_iter().zip(&comparison.results) {
        lines.push((label.into(), format!("{}: {}", commas.join(", "), plain(mapping))));
    }
    lines
}

impl Study {
    /// Does the algebra by a method.
    ///
    /// # Errors
    /// If the matrix is past the limits of a method for study.
    pub fn new(temperament: Temperament, method: Method) -> Result<Self> {
        Ok(Self {
            analysis: Analysis::new(&temperament.input, method)?,
            temperament,
            steps: None,
            comparison: None,
        })
    }

    /// The same with the working, one elementary operation at a time.
    ///
    /// # Errors
    /// If the matrix is larger than 8 × 8, or needs more than 2,000 steps.
    pub fn with_steps(self) -> Result<Self> {
        Ok(Self { steps: Some(steps(&self.temperament.input.matrix)?), ..self })
    }

    /// The same with a comparison to the temperament of another text.
    ///
    /// # Errors
    /// If that text cannot be read.
    pub fn compared_with(self, other: &str) -> Result<Self> {
        Ok(Self { comparison: Some(self.temperament.compared(other)?), ..self })
    }

    /// Its scales in its own tuning, the smallest first.
    pub fn tuned_scales(&self) -> Vec<TunedScale> {
        self.music(|music| music.scales()).unwrap_or_default()
    }

    fn music<T>(&self, tell: impl FnOnce(Music) -> T) -> Option<T> {
        let tuning = self.analysis.tuning.as_ref()?;
        Some(tell(Music {
            mapping: &self.temperament.mapping(),
            subgroup: self.temperament.subgroup(),
            tuning,
        }))
    }

    /// The header of a table of [`Self::csv_line`]s.
    pub fn csv_header() -> String {
        format!("{},line\n", COLUMNS.join(","))
    }

    /// The chief facts as a line of CSV, with the `line` on which the temperament stood in its file.
    pub fn csv_line(&self, line: usize) -> String {
        fields::csv_line(&[self.facts(COLUMNS), vec![line.into()]].concat())
    }

    /// The canonical form alone, in a notation.
    pub fn canonical(&self, notation: Notation) -> String {
        self.analysis.canonical.text(notation)
    }

    /// The warning that the method is only for study, if it is.
    pub fn method_remark(&self) -> Option<&str> {
        self.analysis.study.as_ref().and(self.analysis.remarks.first()).map(String::as_str)
    }
}

impl Temperament {
    /// Finds the temperaments in the text of a file. In a table, `column` chooses where they are, by its heading or
    /// its number from 1. [`Self::read_item`] reads each.
    pub fn open(text: &str, column: Option<&str>, subgroup: Option<&Subgroup>) -> Document {
        reader::file::open(text, column, subgroup, &[Report::NAMES])
    }

    /// Its canonical form alone, in a notation. That is much quicker than a [`Study`] of a large matrix.
    pub fn canonical(&self, notation: Notation) -> String {
        Written::new(Rows::Maps, &self.mapping()).text(notation)
    }

    /// All about it. A [`Study`] has other methods, the working and comparisons.
    pub fn report(&self) -> Report {
        Study::new(self.clone(), Method::default()).expect("the default method has no limits").report()
    }
}

/// The words, and then the matrix, in which a star marks each entry that changed.
impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.words)?;
        let width = self.matrix.iter().flatten().map(String::len).max().unwrap_or(0) + 1;
        for (entries, changed) in self.matrix.iter().zip(&self.changed) {
            let cell = |column: usize| {
                let bar = if column == self.left { " |" } else { "" };
                let star = if changed[column] { "*" } else { " " };
                format!("{bar}{:>width$}{star}", entries[column])
            };
            writeln!(f, "  {}", (0..entries.len()).map(cell).collect::<String>().trim_end())?;
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&labelled(&self.lines))?;
        for stage in self.steps.as_deref().unwrap_or_default().chunk_by(|a, b| a.stage == b.stage) {
            writeln!(f, "\n== {}", stage[0].stage)?;
            stage.iter().try_for_each(|operation| operation.fmt(f))?;
        }
        Ok(())
    }
}
