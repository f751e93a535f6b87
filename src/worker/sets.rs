//! Questions about sets. A group travels as its text, since building it is work for a worker.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::query_text::QueryText;
use super::{Desk, Question, all_but, without_origin};
use crate::error::Result;
use crate::formats::Line;
use crate::group::Group;
use crate::list::Query;
use crate::list::parameter::Given;
use crate::numbers::binomial;
use crate::sets::generators::reference::Stack;
use crate::sets::parameter::read_set;
pub use crate::sets::working::Rotation;
use crate::sets::working::rotations;
use crate::sets::{Algorithm, Form, PcSet, Period, Reader, Reading, Readings, SetClasses, Study};
use crate::sorting::Order;
use crate::text::Params;

/// The notes of the set that a link selects.
pub(super) fn read_selected(query: &Query, text: &str, params: &mut Params) -> Result<Vec<usize>> {
    let Some(list) = query.list::<SetClasses>() else { return Ok(Vec::new()) };
    Ok(read_set(&list.reader(), Given { list, name: "set", text, params })?.pcs().to_vec())
}

/// How the set of a condition is understood.
pub(super) fn read_as(text: &str, query: &QueryText) -> Option<Reading> {
    let reader = Reader::in_n(query.number("n")?).under(numbering(query.get("group")?));
    let reader = reader.of_period(query.get("period").and_then(|period| period.parse().ok()));
    reader.read(text).ok().map(|readings| readings.likeliest)
}

/// The group to which a catalogue number belongs, unless it names one.
pub(super) fn numbering(group: &str) -> Group {
    Group::named(group).unwrap_or_default()
}

/// Reads a typed set, which is in Zₙ unless it implies another.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadSet {
    pub text: String,
    pub n: usize,
    pub group: String,
    pub period: Period,
}

impl Question for ReadSet {
    type Answer = Result<Readings>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let reader = Reader::assuming_n(self.n).under(numbering(&self.group));
        Ok(preferring(self.period, &reader, |reader| reader.read(&self.text)))
    }
}

/// Reads in the page's period if the text allows it, and otherwise in the one that the text implies.
pub(super) fn preferring(
    period: Period,
    reader: &Reader,
    read: impl Fn(&Reader) -> Result<Readings>,
) -> Result<Readings> {
    let in_period =
        period.unless_octave().and_then(|period| read(&reader.clone().of_period(Some(period))).ok());
    in_period.map_or_else(|| read(reader), Ok)
}

/// A set under a group.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Classed {
    pub set: PcSet,
    pub group: String,
    pub period: Period,
}

impl Classed {
    fn study(&self) -> Result<Study> {
        Study::new(Reading::from(self.set.clone()).in_period(self.period), self.group()?)
    }

    /// A set of the same n and period.
    pub(super) fn read_other(&self, text: &str) -> Result<PcSet> {
        let reader = Reader::in_n(self.set.n()).under(numbering(&self.group)).of_period(Some(self.period));
        Ok(reader.read(text).map_err(|error| error.within("the second set"))?.likeliest.set)
    }

    pub(super) fn group(&self) -> Result<Group> {
        Group::parse(&self.group, self.set.n())
    }
}

/// The facts that the page draws in ways of its own, and that no group can make slow.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct AboutSet {
    pub set: PcSet,
}

#[derive(Serialize, Deserialize)]
pub struct SetFacts {
    pub set: PcSet,
    pub forte_name: Option<String>,
    pub names: Vec<String>,
    pub rhythm_names: Vec<String>,
    pub normal_order: Vec<usize>,
    pub interval_vector: Vec<usize>,
    pub symmetries: Vec<String>,
    pub collins_code: BigUint,
}

impl Question for AboutSet {
    type Answer = SetFacts;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Self { set } = self;
        Ok(SetFacts {
            forte_name: set.forte_name().map(|name| name.to_string()),
            names: set.names(),
            rhythm_names: set.rhythm_names(),
            normal_order: set.normal_order(Form::Rahn),
            interval_vector: set.interval_vector(),
            symmetries: set.symmetries(),
            collins_code: set.collins_code(),
            set,
        })
    }
}

/// The prime form, and the lines of the report but for the `drawn` ones.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct AboutClass {
    pub of: Classed,
    pub form: Form,
    pub drawn: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct ClassFacts {
    pub prime: PcSet,
    /// Rahn's and Forte's prime forms, where they are others.
    pub rivals: Vec<(Form, PcSet)>,
    pub is_self_complementary: bool,
    pub lines: Vec<Line>,
}

impl Question for AboutClass {
    type Answer = ClassFacts;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let group = self.of.group()?;
        let set = &self.of.set;
        let prime = set.representative(&group, self.form)?;
        let rival =
            |form: Form| Some((form, set.representative(&group, form).ok().filter(|other| *other != prime)?));
        Ok(ClassFacts {
            rivals: [Form::Rahn, Form::Forte]
                .into_iter()
                .filter(|&form| form != self.form)
                .filter_map(rival)
                .collect(),
            prime,
            is_self_complementary: set.is_self_complementary(&group),
            lines: self.of.study()?.lines(&all_but(&self.drawn)),
        })
    }
}

/// `31:7#1234`.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CatalogueName {
    pub of: Classed,
}

impl Question for CatalogueName {
    type Answer = Option<String>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(self.of.set.catalogue_name(&self.of.group()?))
    }
}

/// Searches for Z-related classes, with this much work.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ZSearch {
    pub set: PcSet,
    pub work: u64,
}

#[derive(Serialize, Deserialize)]
pub struct ZFound {
    pub classes: Vec<PcSet>,
    pub is_complete: bool,
}

impl Question for ZSearch {
    type Answer = ZFound;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let found = self.set.z_partners(self.work);
        Ok(ZFound { classes: found.classes, is_complete: found.is_complete })
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Relation {
    Members,
    Modes,
    /// The classes with one note less, or one more.
    Subsets,
    Supersets,
}

/// The first `most` sets that stand in a relation to this one.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Relatives {
    pub of: Classed,
    pub relation: Relation,
    pub most: usize,
}

#[derive(Serialize, Deserialize)]
pub struct Relative {
    pub set: PcSet,
    pub forte_name: Option<String>,
    /// The name of a mode, or how many notes lead to a class.
    pub remark: Option<String>,
}

impl Relative {
    /// With the name of its class under a group.
    pub fn new(set: PcSet, group: &Group, remark: Option<String>) -> Self {
        Self { forte_name: set.class_name(group).map(|name| name.to_string()), set, remark }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Related {
    pub first: Vec<Relative>,
    pub total: BigUint,
}

impl Question for Relatives {
    type Answer = Related;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let group = self.of.group()?;
        let set = &self.of.set;
        Ok(match self.relation {
            Relation::Members => {
                let members = set.members(&group).take(self.most);
                let first = members.map(|member| Relative::new(member, &Group::T, None)).collect();
                Related { first, total: set.class_size(&group) }
            }
            Relation::Modes => {
                let named = |mode: PcSet| {
                    let name = mode
                        .common_names()
                        .into_iter()
                        .find(|&(_, root)| root == 0 && self.of.period.is_octave());
                    Relative::new(mode, &Group::T, name.map(|(name, _)| name.into()))
                };
                let total = set.size() * set.period() / set.n();
                Related { first: set.modes().take(self.most).map(named).collect(), total: total.into() }
            }
            Relation::Subsets | Relation::Supersets => {
                let classes = set.neighbours(&group, Form::Rahn, self.relation == Relation::Supersets);
                let counted =
                    |(class, times)| Relative::new(class, &group, (times > 1).then(|| format!("×{times}")));
                Related {
                    total: classes.len().into(),
                    first: classes.into_iter().take(self.most).map(counted).collect(),
                }
            }
        })
    }
}

/// The rotations that a rule for the prime form compares. Of very many, only the narrowest.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Working {
    pub of: Classed,
    pub form: Form,
}

impl Question for Working {
    type Answer = Vec<Rotation>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let mut rotations = rotations(&self.of.set, self.of.group != "T", self.form);
        if rotations.len() > 32 {
            rotations.order_by_key(|rotation| (!rotation.wins, rotation.from_zero.last().copied()));
            rotations.truncate(8);
        }
        Ok(rotations)
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum SetFile {
    Json,
    CsvRow,
}

/// What the command line writes for a set.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteSet {
    pub of: Classed,
    pub file: SetFile,
    pub compared: Option<String>,
}

impl Question for WriteSet {
    type Answer = Vec<u8>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let other = self.compared.map(|text| self.of.read_other(&text)).transpose()?;
        let study = other.into_iter().try_fold(self.of.study()?, Study::compared_with)?;
        let has_period = !self.of.period.is_octave();
        Ok(match self.file {
            SetFile::Json => study.report().json().into(),
            SetFile::CsvRow => {
                without_origin(&Study::csv_header(has_period), &study.csv_line(0, has_period)).into()
            }
        })
    }
}

/// For each group, the number of classes of each size up to n/2. The larger sizes mirror them.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CountTable {
    pub n: usize,
    pub groups: Vec<String>,
}

impl Question for CountTable {
    type Answer = Vec<Vec<BigUint>>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Self { n, groups } = self;
        groups.iter().map(|group| Ok(Group::parse(group, n)?.index(n).subsets_up_to(n / 2))).collect()
    }
}

/// The generators by which a group is given.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Generators {
    pub n: usize,
    pub group: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Generator {
    pub name: String,
    /// Of 0, 1, 2 and so on.
    pub images: Vec<usize>,
}

impl Question for Generators {
    type Answer = Vec<Generator>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Group::Generated(group) = Group::parse(&self.group, self.n)? else { return Ok(Vec::new()) };
        let generators = group.generators().iter();
        Ok(generators
            .map(|(name, map)| Generator { name: name.clone(), images: map.images().collect() })
            .collect())
    }
}

/// Runs Collins's stack algorithm, if the case is small enough to look at.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TraceStack {
    pub n: usize,
    pub k: Option<usize>,
    pub group: String,
}

impl TraceStack {
    /// The most k-sets for which the tree is still worth looking at: it admits all of Z₁₄.
    pub const MOST_SETS: u32 = 3500;
    pub const MOST_POINTS: usize = 24;
}

/// One turn of the algorithm, in Collins's codes.
#[derive(Serialize, Deserialize)]
pub struct Turn {
    pub pivot: u64,
    /// Each with whether it is canonical.
    pub candidates: Vec<(u64, bool)>,
    /// Whether the candidates have k notes.
    pub is_final: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Trace {
    pub n: usize,
    pub turns: Vec<Turn>,
    /// The stack before the first turn and after each.
    pub stacks: Vec<Vec<u64>>,
    /// How many tests each algorithm needs for the whole list.
    pub tests: Vec<(Algorithm, u64)>,
}

impl Question for TraceStack {
    type Answer = Option<Trace>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let n = self.n;
        let group = Group::parse(&self.group, n)?;
        let is_small =
            |&k: &usize| k >= 2 && n <= Self::MOST_POINTS && binomial(n, k) <= Self::MOST_SETS.into();
        // The orderly algorithm would pass through the middle sizes, which may be far larger.
        let Some(k) = self.k.map(|k| k.min(n - k)).filter(is_small).filter(|_| group.general().is_none())
        else {
            return Ok(None);
        };
        let mut stack = Stack::new(n, k, &group);
        let classes = SetClasses::new(n, group)?.of_size(k)?;
        let tests =
            |algorithm: Algorithm| (algorithm, algorithm.run(&classes, |_| ControlFlow::Continue(())).tests);
        let tests = [Algorithm::Naive, Algorithm::Orderly, Algorithm::Stack].map(tests).into();
        let mut trace = Trace { n, turns: Vec::new(), stacks: vec![stack.pivots()], tests };
        while let Some(turn) = stack.next() {
            trace.turns.push(Turn {
                pivot: turn.pivot,
                candidates: turn.candidates,
                is_final: turn.is_final,
            });
            trace.stacks.push(stack.pivots());
        }
        Ok(Some(trace))
    }
}
