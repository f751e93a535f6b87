//! How two sets are related.

use serde::{Deserialize, Serialize};

use super::generators::SEARCHED_MEMBERS;
use super::{Form, PcSet, VoiceLeading};
use crate::error::{Result, refuse};
use crate::formats::Line;
use crate::formats::report::yes_or_no;
use crate::group::Group;
use crate::group::permutation::map_name;
use crate::numbers::{counted, joined, rounded};
use crate::work;

/// How a set A is related to a set B.
///
/// ```
/// use orbitone::{group::Group, sets::PcSet};
///
/// let comparison = "C E G".parse::<PcSet>()?.compare(&"A C# E".parse()?, &Group::TI)?;
/// assert_eq!(comparison.operations, ["T9"]);
/// assert_eq!(comparison.voice_leading.unwrap().distance, 3);
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The notes of B.
    pub pcs: Vec<usize>,
    /// Whether the group takes A to B.
    pub same_class: bool,
    /// The transpositions and inversions that do, and any multiplications of an affine group. TtI is x → t − x.
    pub operations: Vec<String>,
    /// Whether they have one interval vector, although no transposition or inversion takes A to B.
    pub z_related: bool,
    /// Entry t is the number of notes that Tt(A) shares with B.
    pub common_tones_t: Vec<usize>,
    /// The same for TtI(A).
    pub common_tones_i: Vec<usize>,
    /// The transpositions and inversions of A that lie within B, or that hold B if it is smaller.
    pub inclusions: Vec<String>,
    /// How many members of the smaller set's class lie in the larger set. It is `None` if a group given by
    /// generators makes more than 100,000.
    pub embedding: Option<usize>,
    /// How alike their interval vectors are.
    pub similarity: Similarity,
    /// The smoothest way from A to B. There is none if just one of them is empty.
    pub voice_leading: Option<VoiceLeading>,
}

/// The usual measures of how two interval vectors differ. One that would divide by zero is `None`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Similarity {
    /// Morris's SIM: the sum of the differences of the entries.
    pub sim: usize,
    /// Morris's ASIM: that, over the sum of all entries.
    pub asim: Option<f64>,
    /// Isaacson's IcVSIM: the standard deviation of the differences.
    pub icvsim: Option<f64>,
    /// Teitelbaum's index: the Euclidean distance.
    pub euclidean: f64,
    /// Rogers's cos θ: the cosine of the angle between the vectors.
    pub cosine: Option<f64>,
    /// Castrén's %REL₂: half of SIM, for the vectors as percentages.
    pub percent_rel: Option<f64>,
    /// Those of Forte's relations R0, R1, R2 and Rp that hold. They are for sets of one size.
    pub forte: Vec<String>,
}

impl Similarity {
    /// `most_common` is the most notes that any transposition or inversion lets them share.
    fn of(first: &PcSet, second: &PcSet, most_common: usize) -> Self {
        let entries: Vec<_> = first.interval_vector().into_iter().zip(second.interval_vector()).collect();
        let sum = |term: &dyn Fn(f64, f64) -> f64| {
            entries.iter().map(|&(a, b)| term(a as f64, b as f64)).sum::<f64>()
        };
        let defined = |measure: f64| measure.is_finite().then(|| rounded(measure, 6));
        let sim = sum(&|a, b| (a - b).abs());
        let [first_pairs, second_pairs] = [sum(&|a, _| a), sum(&|_, b| b)];
        let length = entries.len() as f64;
        let mean = (first_pairs - second_pairs) / length;
        let differing: Vec<_> = entries.iter().filter(|(a, b)| a != b).collect();
        let are_exchanged = matches!(differing[..], [(a, b), (c, d)] if a == d && b == c);
        let relations = [
            ("R0", differing.len() == entries.len() && !entries.is_empty()),
            ("R1", are_exchanged),
            ("R2", differing.len() == 2 && !are_exchanged),
            ("Rp", most_common + 1 == first.size()),
        ];
        let holding = relations.into_iter().filter(|&(_, holds)| holds && first.size() == second.size());
        Self {
            sim: sim as usize,
            asim: defined(sim / (first_pairs + second_pairs)),
            icvsim: defined((sum(&|a, b| (a - b - mean).powi(2)) / length).sqrt()),
            euclidean: rounded(sum(&|a, b| (a - b).powi(2)).sqrt(), 6),
            cosine: defined(sum(&|a, b| a * b) / (sum(&|a, _| a * a) * sum(&|_, b| b * b)).sqrt()),
            percent_rel: defined(50.0 * sum(&|a, b| (a / first_pairs - b / second_pairs).abs())),
            forte: holding.map(|(name, _)| name.into()).collect(),
        }
    }

    fn spelled(&self) -> String {
        let measures = [
            ("SIM", Some(self.sim as f64)),
            ("ASIM", self.asim),
            ("IcVSIM", self.icvsim),
            ("Euclidean", Some(self.euclidean)),
            ("cos θ", self.cosine),
            ("%REL", self.percent_rel),
        ];
        let numbers =
            measures.into_iter().filter_map(|(name, value)| Some(format!("{name} {}", rounded(value?, 3))));
        joined(numbers.chain(self.forte.iter().cloned()), ", ")
    }
}

impl PcSet {
    /// For each t, the number of notes that its transposition by t shares with another set.
    fn common_tones(&self, other: &Self) -> Vec<usize> {
        work::spend(3 * self.size() * other.size() + self.n());
        let mut counts = vec![0; self.n()];
        for own in self.pcs() {
            other.pcs().iter().for_each(|pc| counts[(pc + self.n() - own) % self.n()] += 1);
        }
        counts
    }

    /// The names of the maps x → unit · x + t after which the smaller set lies within the larger.
    pub(crate) fn maps_into(&self, other: &Self, units: &[usize]) -> Vec<String> {
        let whole = self.size().min(other.size());
        let with_unit = |&unit: &usize| {
            let common = self.multiply(unit).common_tones(other);
            (0..self.n()).filter(move |&t| common[t] == whole).map(move |t| map_name(self.n(), unit, t))
        };
        units.iter().flat_map(with_unit).collect()
    }

    fn embedding_in(&self, whole: &Self, group: &Group) -> Option<usize> {
        if group.general().is_none() {
            let places = |shape: &Self| {
                shape
                    .common_tones(whole)
                    .into_iter()
                    .take(self.period())
                    .filter(|&common| common == self.size())
                    .count()
            };
            return Some(self.shapes(group).iter().map(places).sum());
        }
        let mut members = self.members(group);
        let lies_within = |member: &Self| member.pcs().iter().all(|&pc| whole.contains(pc));
        let count = members.by_ref().take(SEARCHED_MEMBERS).filter(lies_within).count();
        members.next().is_none().then_some(count)
    }

    /// How it is related to another set, where `group` makes the classes.
    ///
    /// # Errors
    /// If the other has another n, or the group does not act on Zₙ or is too large.
    pub fn compare(&self, other: &Self, group: &Group) -> Result<Comparison> {
        self.check_comparable(other)?;
        group.check(self.n())?;
        Ok(self.compared(other, group))
    }

    pub(super) fn check_comparable(&self, other: &Self) -> Result<()> {
        if other.n() != self.n() {
            refuse!(Invalid, "a set of Z{} cannot be compared with one of Z{}", self.n(), other.n());
        }
        Ok(())
    }

    pub(super) fn compared(&self, other: &Self, group: &Group) -> Comparison {
        let n = self.n();
        let reflections = Group::TI.multipliers(n).unwrap_or_default();
        let inclusions = self.maps_into(other, &reflections);
        let are_equally_large = self.size() == other.size();
        let mut operations = Vec::new();
        if are_equally_large {
            let mut multiplications = group.multipliers(n).unwrap_or_default();
            multiplications.retain(|unit| !reflections.contains(unit));
            operations = [inclusions.clone(), self.maps_into(other, &multiplications)].concat();
        }
        let common_tones_t = self.common_tones(other);
        let common_tones_i = self.invert().common_tones(other);
        let most_common = common_tones_t.iter().chain(&common_tones_i).copied().max().unwrap_or(0);
        let [smaller, larger] = if self.size() <= other.size() { [self, other] } else { [other, self] };
        Comparison {
            pcs: other.pcs().to_vec(),
            same_class: are_equally_large && self.prime(group, Form::Rahn) == other.prime(group, Form::Rahn),
            operations,
            z_related: are_equally_large
                && inclusions.is_empty()
                && self.interval_vector() == other.interval_vector(),
            common_tones_t,
            common_tones_i,
            inclusions,
            embedding: smaller.embedding_in(larger, group),
            similarity: Similarity::of(self, other, most_common),
            voice_leading: VoiceLeading::between(self, other),
        }
    }
}

impl Comparison {
    /// Its facts as people read them. Each has the name of its field.
    pub fn lines(&self) -> Vec<Line> {
        let listed = |names: &[String]| if names.is_empty() { "none".into() } else { names.join(", ") };
        let leading = |leading: &VoiceLeading| {
            format!("{}, {} in all", leading.spelled(), counted(leading.distance, "step", "steps"))
        };
        let inclusions = if self.operations.is_empty() { listed(&self.inclusions) } else { String::new() };
        let facts = [
            (
                "same_class",
                "Same class",
                "Whether the group takes the first set to the second.",
                yes_or_no(self.same_class),
            ),
            (
                "operations",
                "Operations",
                "All that take the first set to the second. Tt adds t to each note, and TtI takes each from t.",
                listed(&self.operations),
            ),
            (
                "z_related",
                "Z-relation",
                "Whether they have one interval vector, although no transposition or inversion relates them.",
                yes_or_no(self.z_related),
            ),
            (
                "inclusions",
                "Inclusion",
                "The operations on the first set after which the smaller set lies within the larger.",
                inclusions,
            ),
            (
                "embedding",
                "Embedding",
                "How many members of the smaller set's class lie in the larger set.",
                self.embedding.map_or("the class is too large to try".into(), |members| members.to_string()),
            ),
            (
                "common_tones_t",
                "Common tones, T",
                "How many notes the first set shares with the second after T0, T1 and so on.",
                joined(&self.common_tones_t, " "),
            ),
            (
                "common_tones_i",
                "Common tones, I",
                "The same after T0I, T1I and so on.",
                joined(&self.common_tones_i, " "),
            ),
            (
                "similarity",
                "Similarity",
                "How their interval vectors differ, after Morris (SIM, ASIM), Isaacson, Teitelbaum, Rogers, Castrén and \
                 Forte (R). For equal vectors cos θ is 1, and the other numbers are 0.",
                self.similarity.spelled(),
            ),
            (
                "voice_leading",
                "Voice leading",
                "The way from the first set to the second in which the voices move least.",
                self.voice_leading.as_ref().map_or("none, since one set is empty".into(), leading),
            ),
        ];
        let line = |(name, label, explanation, text): (&str, &str, &str, String)| {
            Line::all(name, &[explanation], vec![(label.into(), text)])
        };
        facts.into_iter().flat_map(line).collect()
    }
}
