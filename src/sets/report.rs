//! Everything about one set. A fact in the table below shows in the text, in JSON and on the page.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::OnceLock;

use super::generators::homometry::search::ZPartners;
use super::working::rotations;
use super::{Comparison, Form, ForteName, PcSet, Period, Property, Reading, Readings, Scale};
use crate::error::Result;
use crate::formats::Size;
use crate::formats::report::{labelled, report, yes_or_no};
use crate::group::Group;
use crate::named::Named;
use crate::numbers::{joined, rounded, thousands};

/// The most members that a report lists: a whole class under TI at the greatest n.
const MEMBERS: usize = 2400;
/// The most sets on one line of text.
const ON_A_LINE: usize = 24;

/// A set under a group, from which facts are worked out as they are asked for.
///
/// ```
/// use orbitone::{group::Group, sets::{PcSet, Study}};
///
/// let study = Study::new("C E G".parse::<PcSet>()?, Group::Affine)?;
/// assert_eq!(study.fact("class_size"), Some(48.into()));
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Study {
    reading: Reading,
    others: Vec<Reading>,
    group: Group,
    budget: u32,
    z_budget: u32,
    z_partners: OnceLock<ZPartners>,
    compared: Option<PcSet>,
}

report! {
    /// All about one set. With serde it is the JSON of `orbitone set`, and with `Display` its text.
    pub struct Report of Study, text order [
        read_as, remarks, period_cents, names, rhythm_names, forte_name, catalogue_number, normal_order, prime_rahn,
        prime_forte, prime_forte_group, collins_code, ring_number, steps, interval_vector, z_related, symmetries
    ] {
        /// The notation in which the set was given.
        read_as: String {
            value: |study| study.reading.read_as.clone(),
            label: "Read as",
            text: |_, study| study.reading.summary(),
        }
        /// What was assumed or rounded in reading it.
        remarks: Vec<String> {
            value: |study| study.reading.remarks.clone(),
            label: "Remarks",
            text: |remarks, _| remarks.join("; "),
        }
        /// The number of steps to the octave, or to another period.
        n: usize {
            value: |study| study.set().n(),
        }
        /// The operations under which two sets count as the same.
        group: String {
            value: |study| study.group.to_string(),
        }
        /// The pitch classes, ascending.
        pcs: Vec<usize> {
            value: |study| study.set().pcs().to_vec(),
        }
        /// The notes in their most compact ascending order, by Rahn's rule.
        normal_order: Vec<usize> {
            value: |study| study.set().normal_order(Form::Rahn),
            label: "Normal order",
            text: |order, _| format!("[{}]", joined(order, ",")),
        }
        /// The member that stands for the class by Rahn's rule: the most compact, seen from the top.
        prime_rahn: Vec<usize> {
            value: |study| study.set().prime(&study.group, Form::Rahn).pcs().to_vec(),
            budget: Study::work_for_a_fact,
            label: "Prime form (Rahn)",
            text: |prime, study| study.of(prime).to_string(),
        }
        /// The member that stands for the class by Forte's rule: the most compact, seen from the bottom.
        prime_forte: Vec<usize> {
            value: |study| study.set().prime(study.prime_group(), Form::Forte).pcs().to_vec(),
            label: "Prime form (Forte)",
            text: |prime, study| study.of(prime).to_string(),
        }
        /// The group of Forte's prime form. It is TI under any group but T, where Rahn's follows the group.
        prime_forte_group: String {
            value: |study| study.prime_group().to_string(),
            label: "Prime forms",
            text: |own, study| match *study.prime_group() == study.group {
                true => String::new(),
                false => format!("Rahn's is under {}, and Forte's under {own}", study.group),
            },
        }
        /// The member with the greatest Collins's code.
        prime_collins: Vec<usize> {
            value: |study| study.set().prime(&study.group, Form::Collins).pcs().to_vec(),
            budget: Study::work_for_a_fact,
        }
        /// Its name in Forte's list of the classes of twelve notes.
        forte_name: Option<String> {
            value: |study| study.forte_name().map(|name| name.to_string()),
            label: "Forte name",
            text: |name, _| name.clone().unwrap_or_default(),
        }
        /// The place of the class in Orbitone's ascending order of Rahn's prime forms; these are not Forte's numbers.
        catalogue_number: Option<String> {
            value: |study| study.set().catalogue_number(&study.group).map(|number| number.to_string()),
            label: "Catalogue number",
            text: |number, study| number.iter().map(|number| study.set().cited(number, &study.group)).collect(),
        }
        /// What musicians call it.
        names: Vec<String> {
            value: |study| if study.period().is_octave() { study.set().names() } else { Vec::new() },
            label: "Names",
            text: |names, _| names.join(", "),
        }
        /// The set as a binary number with note 0 in the highest bit.
        collins_code: String {
            value: |study| study.set().collins_code().to_string(),
            budget: Study::work_for_a_fact,
            label: "Collins's code",
            text: |code, study| {
                let greatest = study.set().prime(&study.group, Form::Collins);
                format!("{code} (greatest in the class: {} = {greatest})", greatest.collins_code())
            },
        }
        /// The set as a binary number with note 0 in the lowest bit, as in Ian Ring's catalogue of scales.
        ring_number: String {
            value: |study| study.set().mask().to_string(),
            label: "Ring's number",
            text: |number, _| number.clone(),
        }
        /// The interval from each note to the next, the last one closing the circle.
        steps: Vec<usize> {
            value: |study| study.set().steps(),
            label: "Steps",
            text: |steps, _| joined(steps, " "),
        }
        /// How many pairs of notes lie 1, 2, 3 … steps apart, by the shorter way round.
        interval_vector: Vec<usize> {
            value: |study| study.set().interval_vector(),
            label: "Interval vector",
            text: |vector, _| format!("<{}>", joined(vector, ",")),
        }
        /// Other classes with the same interval vector, although no transposition or inversion leads to them.
        z_related: Vec<Vec<usize>> {
            value: |study| notes(study.z_partners().classes.iter().cloned()),
            label: "Z-related",
            text: |classes, study| match study.z_partners().is_complete {
                true => study.classes(classes, &Group::TI),
                false if classes.is_empty() => "incomplete: none found within the search's budget".into(),
                false => format!("incomplete: at least {}", study.classes(classes, &Group::TI)),
            },
        }
        /// False if the search for them ran out of budget, so that there may be more.
        z_related_complete: bool {
            value: |study| study.z_partners().is_complete,
        }
        /// How many different sets the group makes from this one.
        class_size: Size {
            value: |study| Size(study.set().class_size(&study.group)),
            budget: Study::work_for_a_fact,
            label: "Class size",
            text: |size, study| format!("{} under {}", thousands(&size.0), study.group),
        }
        /// Those sets, or the first 2,400 of them.
        members: Vec<Vec<usize>> {
            value: |study| notes(study.set().members(&study.group).take(MEMBERS)),
            budget: Study::work_for_a_fact,
            label: "Members",
            text: |members, study| listed(members.iter().map(|member| study.of(member).to_string())),
        }
        /// The transpositions (T) and inversions (TI) that leave the set unchanged.
        symmetries: Vec<String> {
            value: |study| study.set().symmetries(),
            label: "Symmetries",
            text: |names, _| listed(names.iter().cloned()),
        }
        /// The notes that the set lacks.
        complement: Vec<usize> {
            value: |study| study.set().complement().pcs().to_vec(),
            label: "Complement",
            text: |complement, study| study.labelled(complement, &Group::T),
        }
        /// Whether those form a set of the same class.
        self_complementary: bool {
            value: |study| study.set().is_self_complementary(&study.group),
            budget: Study::work_for_a_fact,
            label: "Self-complementary",
            text: |&fact, _| yes_or_no(fact),
        }
        /// The classes with one note less.
        subset_classes: Vec<Vec<usize>> {
            value: |study| study.neighbours(false),
            budget: Study::work_for_a_fact,
            label: "Subset classes",
            text: |classes, study| study.classes(classes, &study.group),
        }
        /// The classes with one note more.
        superset_classes: Vec<Vec<usize>> {
            value: |study| study.neighbours(true),
            budget: Study::work_for_a_fact,
            label: "Superset classes",
            text: |classes, study| study.classes(classes, &study.group),
        }
        /// The set started on each of its notes in turn, and moved to 0.
        modes: Vec<Vec<usize>> {
            value: |study| notes(study.set().modes()),
            label: "Modes",
            text: |modes, study| listed(modes.iter().map(|mode| study.of(mode).to_string())),
        }
        /// The interval that the n steps divide.
        period_cents: f64 {
            value: |study| study.period().rounded_cents(),
            label: "Period",
            text: |cents, study| match study.period().unless_octave() {
                Some(period) => format!("{period}: {cents:.3}¢ in steps of {:.3}¢", cents / study.set().n() as f64),
                None => String::new(),
            },
        }
        /// A text for each other set that the input could mean.
        other_readings: Vec<String> {
            value: |study| study.others.iter().map(Reading::text).collect(),
        }
        /// The well-known rhythms that it is, or is a rotation of.
        rhythm_names: Vec<String> {
            value: |study| study.set().rhythm_names(),
            label: "As a rhythm",
            text: |names, _| names.join("; "),
        }
        /// How far each note lies above note 0.
        note_cents: Vec<f64> {
            value: |study| study.in_cents(study.set().pcs()),
            label: "Notes in cents",
            text: |cents, _| spaced(cents, 1),
        }
        /// The size of each step.
        step_cents: Vec<f64> {
            value: |study| study.in_cents(&study.set().steps()),
            label: "Steps in cents",
            text: |cents, _| spaced(cents, 1),
        }
        /// Those of the properties that it has.
        properties: Vec<String> {
            value: |study| properties().filter(|&property| study.set().is(property)).map(|own| own.to_string()).collect(),
            label: "Properties",
            text: |names, _| listed(names.iter().cloned()),
        }
        /// Why it lacks each of the others.
        lacking_properties: BTreeMap<String, String> {
            value: |study| properties().filter_map(|own| Some((own.to_string(), study.set().why_not(own)?))).collect(),
            lines: |reasons, _| {
                let texts = properties().filter_map(|own| Some(format!("{own}: {}", reasons.get(own.name())?)));
                std::iter::once("Lacks".into()).chain(std::iter::repeat(String::new())).zip(texts).collect()
            },
        }
        /// The most sizes that its seconds have, or its thirds, and so on.
        max_variety: usize {
            value: |study| study.set().max_variety(),
            label: "Maximum variety",
            text: |variety, _| variety.to_string(),
        }
        /// The magnitudes of its Fourier coefficients from 0 to n/2. Number j is large if the notes lie near a
        /// division of the circle into j equal parts.
        fourier: Vec<f64> {
            value: |study| (0..=study.set().n() / 2).map(|index| study.set().fourier(index).magnitude).collect(),
            label: "Fourier magnitudes",
            text: |magnitudes, _| spaced(magnitudes, 3),
        }
        /// Their phases in degrees, which say how that division is turned. A coefficient of 0 has none.
        fourier_phases: Vec<Option<f64>> {
            value: |study| (0..=study.set().n() / 2).map(|index| study.set().fourier(index).phase).collect(),
            label: "Fourier phases",
            text: |phases, _| {
                joined(phases.iter().map(|phase| phase.map_or("·".into(), |phase| format!("{}°", rounded(phase, 1)))), " ")
            },
        }
        /// How it is related to another set, if one was given.
        comparison: Option<Comparison> {
            value: |study| study.compared.as_ref().map(|other| study.set().compared(other, &study.group)),
            budget: Study::work_for_a_fact,
            lines: |comparison, study| {
                let Some(comparison) = comparison else { return Vec::new() };
                let heading = ("Compared with".into(), study.labelled(&comparison.pcs, &Group::T));
                [heading].into_iter().chain(comparison.lines().into_iter().map(|line| (line.label, line.text))).collect()
            },
        }
    }
}

fn properties() -> impl Iterator<Item = Property> {
    Property::NAMES.iter().map(|&(property, _)| property)
}

fn spaced(numbers: &[f64], decimals: i32) -> String {
    joined(numbers.iter().map(|&number| rounded(number, decimals)), " ")
}

fn notes(sets: impl Iterator<Item = PcSet>) -> Vec<Vec<usize>> {
    sets.map(|set| set.pcs().to_vec()).collect()
}

fn listed(mut items: impl Iterator<Item = String>) -> String {
    let shown = joined(items.by_ref().take(ON_A_LINE), ", ");
    match items.next() {
        _ if shown.is_empty() => "none".into(),
        None => shown,
        Some(_) => format!("{shown}, … (--format json has more)"),
    }
}

impl Study {
    /// The budget of each fact that depends on the group, unless another is given. It is about a minute.
    pub const USUAL_BUDGET: u32 = 60_000;
    /// The budget of the search for Z-related classes unless another is given. It takes a second or two.
    pub const USUAL_Z_BUDGET: u32 = 1000;

    /// The study of a set, of a [`Reading`] of one, or of the likeliest of some [`Readings`].
    ///
    /// # Errors
    /// If the group does not act on the set's Zₙ, or is too large to handle.
    pub fn new(set: impl Into<Readings>, group: Group) -> Result<Self> {
        let Readings { likeliest, others } = set.into();
        group.check(likeliest.set.n())?;
        Ok(Self { others, ..Self::unchecked(likeliest, group) })
    }

    pub(super) fn unchecked(reading: Reading, group: Group) -> Self {
        Self {
            reading,
            others: Vec::new(),
            group,
            budget: Self::USUAL_BUDGET,
            z_budget: Self::USUAL_Z_BUDGET,
            z_partners: OnceLock::new(),
            compared: None,
        }
    }

    /// The same with another budget for each fact of its report that depends on the group. A unit is about a
    /// millisecond.
    #[must_use]
    pub fn with_budget(self, budget: u32) -> Self {
        Self { budget, ..self }
    }

    fn work_for_a_fact(&self) -> u64 {
        u64::from(self.budget) * 1_000_000
    }

    /// The same with another budget for the search for Z-related classes. A unit is a millisecond or two.
    #[must_use]
    pub fn with_z_budget(self, z_budget: u32) -> Self {
        Self { z_budget, z_partners: OnceLock::new(), ..self }
    }

    /// The same with a comparison to another set.
    ///
    /// # Errors
    /// If that has another n.
    pub fn compared_with(self, other: PcSet) -> Result<Self> {
        self.set().check_comparable(&other)?;
        Ok(Self { compared: Some(other), ..self })
    }

    fn in_cents(&self, steps: &[usize]) -> Vec<f64> {
        steps
            .iter()
            .map(|&steps| rounded(self.period().cents() * steps as f64 / self.set().n() as f64, 4))
            .collect()
    }

    /// The set.
    pub fn set(&self) -> &PcSet {
        &self.reading.set
    }

    /// How it was read.
    pub fn reading(&self) -> &Reading {
        &self.reading
    }

    /// The interval that the set's n steps divide.
    pub fn period(&self) -> Period {
        self.reading.period
    }

    /// The set in its period, to be drawn, played or exported.
    pub fn scale(&self) -> Scale<'_> {
        self.set().in_period(self.period())
    }

    /// Only a set of twelve steps to the octave has one.
    pub(super) fn forte_name(&self) -> Option<ForteName> {
        self.set().forte_name().filter(|_| self.period().is_octave())
    }

    /// The group.
    pub fn group(&self) -> &Group {
        &self.group
    }

    /// The rotations that Rahn's and Forte's rules compare, with the verdict on each, as text for a learner.
    pub fn working(&self) -> String {
        let mut text = String::new();
        for (form, author) in [(Form::Rahn, "Rahn"), (Form::Forte, "Forte")] {
            text += &format!("\n{author}'s prime form under {}\n", self.prime_group());
            for rotation in rotations(self.set(), self.group != Group::T, form) {
                let source = if rotation.is_inverted { "inversion" } else { "set" };
                let order = joined(&rotation.order, ",");
                let from_zero = joined(&rotation.from_zero, ",");
                text += &format!("  {source:<10}[{order}] → ({from_zero})  {}\n", rotation.verdict);
            }
        }
        text
    }

    /// The group of Forte's prime form: TI, as in the literature, unless the user asks for T.
    fn prime_group(&self) -> &Group {
        if self.group == Group::T { &self.group } else { &Group::TI }
    }

    fn z_partners(&self) -> &ZPartners {
        self.z_partners.get_or_init(|| self.set().z_partners(u64::from(self.z_budget) * 1_000_000))
    }

    fn neighbours(&self, is_larger: bool) -> Vec<Vec<usize>> {
        notes(self.set().neighbours(&self.group, Form::Rahn, is_larger).into_iter().map(|(class, _)| class))
    }

    /// Another set of the same Zₙ.
    fn of(&self, pcs: &[usize]) -> PcSet {
        PcSet::reduced(self.set().n(), pcs.iter().copied())
    }

    fn classes(&self, classes: &[Vec<usize>], group: &Group) -> String {
        listed(classes.iter().map(|class| self.labelled(class, group)))
    }

    fn labelled(&self, pcs: &[usize], group: &Group) -> String {
        if self.period().is_octave() { self.of(pcs).labelled(group) } else { self.of(pcs).to_string() }
    }
}

impl PcSet {
    /// All about this set under TI. A [`Study`] has other groups, and single facts.
    pub fn report(&self) -> Report {
        Study::unchecked(self.clone().into(), Group::TI).report()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&labelled(&self.lines))
    }
}
