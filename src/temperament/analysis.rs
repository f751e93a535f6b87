//! The algebra behind a temperament's report, and how it compares with another.

use serde::{Deserialize, Serialize};

use super::export::{Notation, Rows, Written};
use super::integer::{Int, dot};
use super::reader::{Input, names};
use super::subgroup::{Subgroup, ratio_text};
use super::tuning::{self, Division, Tuning};
use super::{Matrix, Method};
use crate::error::Result;
use crate::named::Named;
use crate::numbers::joined;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[doc(hidden)]
pub struct Analysis {
    pub read_as: String,
    pub primes: Vec<String>,
    pub name: Option<String>,
    pub input: Written,
    /// Of the input, be it maps or commas.
    pub hermite: Written,
    pub greatest_factor: String,
    /// What the factor means, and the combinations of rows that show it.
    pub reasons: Vec<String>,
    pub canonical: Written,
    pub comma_basis: Written,
    pub commas: Vec<String>,
    pub wedgie: Option<Written>,
    /// What a method for study makes of the input, and the factor that it leaves.
    pub study: Option<(Written, String)>,
    pub remarks: Vec<String>,
    pub tuning: Option<Tuning>,
    pub divisions: Vec<Division>,
}

fn comma_text(subgroup: &Subgroup, comma: &[Int]) -> String {
    subgroup.ratio(comma).map_or_else(|| Rows::Commas.bracketed(comma), |ratio| ratio_text(&ratio))
}

/// "2 × row 1 − 3 × row 2".
fn combination(times: &[Int]) -> String {
    let term = |(row, times): (usize, &Int)| {
        let many = if times.abs() == Int::ONE { String::new() } else { format!("{} × ", times.abs()) };
        format!("{} {many}row {row}", if times.is_negative() { "−" } else { "+" })
    };
    joined((1..).zip(times).filter(|(_, times)| !times.is_zero()).map(term), " ")
        .trim_start_matches("+ ")
        .into()
}

fn reasons(input: &Input, kind: Rows, factor: &Int, canonical: &Matrix) -> Vec<String> {
    let meaning = match canonical.rows().next() {
        _ if *factor == Int::ONE => return Vec::new(),
        _ if input.are_commas => {
            "The commas have torsion: a power of some interval vanishes, so that interval must vanish too."
                .into()
        }
        Some(map) if canonical.height() == 1 && input.subgroup.names()[0] == "2" && !map[0].is_zero() => {
            format!(
                "Every prime falls on a multiple of {factor} steps, so just intervals reach only {} of the {} notes: as a temperament it is {}-equal.",
                map[0],
                &map[0] * factor,
                map[0]
            )
        }
        _ => format!(
            "Just intervals reach only one in {factor} of the notes that these generators make; the canonical form keeps those."
        ),
    };
    let shown = input.matrix.revelations(factor).into_iter();
    shown
        .map(|shown| {
            format!("{} = {} × {}", combination(&shown.times), shown.factor, kind.bracketed(&shown.row))
        })
        .chain([meaning])
        .collect()
}

impl Analysis {
    pub(crate) fn new(input: &Input, method: Method) -> Result<Self> {
        let (kind, subgroup, mut remarks) =
            (if input.are_commas { Rows::Commas } else { Rows::Maps }, &input.subgroup, Vec::new());
        let (hermite, result) = (input.matrix.hermite_basis(), input.matrix.defactored(method)?);
        let defactored =
            if method.is_for_study() { input.matrix.canonical() } else { result.hermite_basis() };
        let factor = Matrix::factor_between(&hermite, &defactored);
        let study = method.is_for_study().then(|| (Written::new(kind, &result), result.factor().to_string()));
        remarks.extend(study.iter().map(|(_, left)| match left.as_str() {
            "1" => format!("The method {} is for study; here it leaves no factor.", method.name()),
            _ => format!("The method {} is for study; here it leaves a factor of {left} in.", method.name()),
        }));
        let canonical = if input.are_commas { defactored.nullspace() } else { defactored };
        let (commas, is_reduced) = subgroup.commas(&canonical);
        remarks.extend((!is_reduced).then(|| {
            "The commas are in Hermite form, because they are past the limit for lattice reduction.".into()
        }));
        let wedgie = canonical
            .wedge()
            .map_err(|error| remarks.push(format!("There is no wedgie: {error}.")))
            .ok()
            .filter(|_| canonical.height() > 0);
        Ok(Self {
            read_as: input.read_as.into(),
            primes: subgroup.names(),
            name: names::name(subgroup, &canonical).map(String::from),
            input: Written::new(kind, &input.matrix),
            hermite: Written::new(kind, &hermite),
            greatest_factor: factor.to_string(),
            reasons: reasons(input, kind, &factor, &canonical),
            canonical: Written::new(Rows::Maps, &canonical),
            comma_basis: Written::new(Rows::Commas, &commas),
            commas: commas.rows().map(|comma| comma_text(subgroup, comma)).collect(),
            wedgie: wedgie.map(|minors| {
                Written::new(Rows::Wedgie(canonical.height()), &Matrix::of_rows(minors.len(), [minors]))
            }),
            study,
            remarks,
            tuning: tuning::tenney_euclidean(&canonical, subgroup),
            divisions: tuning::divisions(&canonical, &commas, subgroup),
        })
    }
}

#[doc(hidden)]
pub fn cents(size: f64) -> String {
    format!("{:.3}", (size * 1e3).round() / 1e3 + 0.0)
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[doc(hidden)]
pub struct Comparison {
    pub is_same: bool,
    pub reason: String,
    /// If they differ in one comma: the mapping and the commas of their sum, and of their difference.
    pub results: Vec<(Written, Vec<String>)>,
}

impl Comparison {
    pub(crate) fn new(first: &Input, second: &Input) -> Self {
        let (subgroup, mappings) = (&first.subgroup, [first, second].map(Input::canonical_mapping));
        if *subgroup != second.subgroup {
            let reason = format!(
                "They differ: the first is in the subgroup {subgroup}, the second in {}.",
                second.subgroup
            );
            return Self { is_same: false, reason, results: Vec::new() };
        }
        let only = |own: usize, names: [&str; 2]| {
            let commas = subgroup.commas(&mappings[own]).0;
            let kept =
                commas.rows().find(|comma| mappings[1 - own].rows().any(|map| !dot(map, comma).is_zero()))?;
            Some(format!(
                "They differ: the {} tempers out {}, and the {} does not.",
                names[own],
                comma_text(subgroup, kept),
                names[1 - own]
            ))
        };
        let reason = (0..2).find_map(|own| only(own, ["first", "second"]));
        let result = |mapping: Matrix| {
            (
                Written::new(Rows::Maps, &mapping),
                subgroup.commas(&mapping).0.rows().map(|comma| comma_text(subgroup, comma)).collect(),
            )
        };
        let same = || {
            format!(
                "They are the same temperament: both have the canonical form {}.",
                Written::new(Rows::Maps, &mappings[0]).text(Notation::Brackets)
            )
        };
        Self {
            is_same: reason.is_none(),
            reason: reason.unwrap_or_else(same),
            results: mappings[0].sum_and_difference(&mappings[1]).into_iter().flatten().map(result).collect(),
        }
    }
}
