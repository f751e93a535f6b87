//! Everything about one set, as text and as JSON.

use serde_json::{Value, json};

use super::working::rotations;
use super::z_relation::ZPartners;
use super::{Form, PcSet};
use crate::formats::fields::{json_line, json_size};
use crate::group::Group;
use crate::numbers::{joined, thousands};
use crate::text::{Reading, notes};

/// The most members that a report lists: a whole class under TI at the greatest n.
const MEMBERS: usize = 2400;
/// The most sets on one line of the text form.
const ON_A_LINE: usize = 24;

/// The common names of a set with their roots: "D major triad".
pub(crate) fn rooted_names(set: &PcSet) -> Vec<String> {
    set.common_names().iter().map(|&(name, root)| format!("{name} on {}", notes::name(12, root))).collect()
}

/// The operations that leave a set unchanged: "T6, T5I, T11I".
pub(crate) fn symmetries(set: &PcSet) -> Vec<String> {
    let transpositions = (set.period()..set.n()).step_by(set.period()).map(|t| format!("T{t}"));
    transpositions.chain(set.inversion_indices().iter().map(|t| format!("T{t}I"))).collect()
}

/// A set, followed by the Forte name of its class if it has one.
pub(crate) fn labelled(set: &PcSet, group: &Group) -> String {
    crate::sets::table::class_name(set, group).map_or_else(|| set.to_string(), |name| format!("{set} {name}"))
}

pub(crate) struct Report<'a> {
    reading: &'a Reading,
    group: &'a Group,
    z: ZPartners,
    members: Vec<PcSet>,
    subsets: Vec<PcSet>,
    supersets: Vec<PcSet>,
}

impl<'a> Report<'a> {
    /// `z_work` is the budget of the search for Z-partners.
    pub(crate) fn new(reading: &'a Reading, group: &'a Group, z_work: u64) -> Self {
        let set = &reading.set;
        let neighbours =
            |larger| set.neighbours(group, Form::Rahn, larger).into_iter().map(|(class, _)| class).collect();
        let members = set.members(group).take(MEMBERS).collect();
        Self {
            reading,
            group,
            z: set.z_partners(z_work),
            members,
            subsets: neighbours(false),
            supersets: neighbours(true),
        }
    }

    pub(crate) fn is_z_complete(&self) -> bool {
        self.z.is_complete
    }

    /// The group whose prime forms are shown: TI, as in the literature, unless the user asks for T.
    fn prime_group(&self) -> &Group {
        if *self.group == Group::T { self.group } else { &Group::TI }
    }

    pub(crate) fn json(&self) -> String {
        let (set, group) = (&self.reading.set, self.group);
        let sets = |sets: &[PcSet]| -> Value { sets.iter().map(|set| json!(set.pcs())).collect() };
        json_line(&[
            ("read_as", json!(self.reading.read_as)),
            ("remarks", json!(self.reading.remarks)),
            ("n", json!(set.n())),
            ("group", json!(group.to_string())),
            ("pcs", json!(set.pcs())),
            ("normal_order", json!(set.normal_order(Form::Rahn))),
            ("prime_rahn", json!(set.prime(group, Form::Rahn).pcs())),
            ("prime_forte", json!(set.prime(self.prime_group(), Form::Forte).pcs())),
            ("prime_collins", json!(set.prime(group, Form::Collins).pcs())),
            ("forte_name", json!(set.forte_name().map(|name| name.to_string()))),
            ("catalogue_number", json!(set.catalogue_number(group).map(|number| number.to_string()))),
            ("names", json!(rooted_names(set))),
            ("collins_code", json!(set.collins_code().to_string())),
            ("ring_number", json!(set.mask().to_string())),
            ("steps", json!(set.steps())),
            ("interval_vector", json!(set.interval_vector())),
            ("z_related", sets(&self.z.classes)),
            ("z_related_complete", json!(self.z.is_complete)),
            ("class_size", json_size(&set.class_size(group))),
            ("members", sets(&self.members)),
            ("symmetries", json!(symmetries(set))),
            ("complement", json!(set.complement().pcs())),
            ("self_complementary", json!(set.is_self_complementary(group))),
            ("subset_classes", sets(&self.subsets)),
            ("superset_classes", sets(&self.supersets)),
            ("modes", sets(&set.modes().collect::<Vec<_>>())),
        ])
    }

    pub(crate) fn text(&self) -> String {
        let (set, group) = (&self.reading.set, self.group);
        let listed = |items: Vec<String>| match items.len() {
            0 => "none".into(),
            1..=ON_A_LINE => items.join(", "),
            _ => format!("{}, … (--format json has more)", items[..ON_A_LINE].join(", ")),
        };
        let classes = |sets: &[PcSet], group| listed(sets.iter().map(|set| labelled(set, group)).collect());
        let z_related = match (self.z.is_complete, self.z.classes.is_empty()) {
            (true, _) => classes(&self.z.classes, &Group::TI),
            (false, true) => "incomplete: none found within the search's budget".into(),
            (false, false) => format!("incomplete: at least {}", classes(&self.z.classes, &Group::TI)),
        };
        let collins = set.prime(group, Form::Collins);
        let lines = [
            ("Read as", self.reading.summary()),
            ("Remarks", self.reading.remarks.join("; ")),
            ("Names", rooted_names(set).join(", ")),
            ("Forte name", set.forte_name().map_or_else(String::new, |name| name.to_string())),
            ("Catalogue number", set.catalogue_name(group).unwrap_or_default()),
            ("Normal order", format!("[{}]", joined(set.normal_order(Form::Rahn), ","))),
            ("Prime form (Rahn)", set.prime(group, Form::Rahn).to_string()),
            ("Prime form (Forte)", set.prime(self.prime_group(), Form::Forte).to_string()),
            (
                "Collins's code",
                format!(
                    "{} (greatest in the class: {} = {collins})",
                    set.collins_code(),
                    collins.collins_code()
                ),
            ),
            ("Ring's number", set.mask().to_string()),
            ("Steps", joined(set.steps(), " ")),
            ("Interval vector", format!("<{}>", joined(set.interval_vector(), ","))),
            ("Z-related", z_related),
            ("Symmetries", listed(symmetries(set))),
            ("Class size", format!("{} under {group}", thousands(set.class_size(group)))),
            ("Members", listed(self.members.iter().map(PcSet::to_string).collect())),
            ("Complement", labelled(&set.complement(), &Group::T)),
            ("Self-complementary", (if set.is_self_complementary(group) { "yes" } else { "no" }).into()),
            ("Subset classes", classes(&self.subsets, group)),
            ("Superset classes", classes(&self.supersets, group)),
            ("Modes", listed(set.modes().map(|mode| mode.to_string()).collect())),
        ];
        crate::formats::fields::labelled_lines(&lines)
    }

    /// The rotations that each convention compares, with the verdict on each.
    pub(crate) fn working(&self) -> String {
        let mut text = String::new();
        for (form, author) in [(Form::Rahn, "Rahn"), (Form::Forte, "Forte")] {
            text += &format!("\n{author}'s prime form under {}\n", self.prime_group());
            for rotation in rotations(&self.reading.set, *self.group != Group::T, form) {
                let source = if rotation.is_inverted { "inversion" } else { "set" };
                let (order, from_zero) = (joined(&rotation.order, ","), joined(&rotation.from_zero, ","));
                text += &format!("  {source:<10}[{order}] → ({from_zero})  {}\n", rotation.verdict);
            }
        }
        text
    }
}
