//! The conditions of a search for mosaics. An entry in the table is all that a new one needs.

use super::Mosaics;
use crate::error::Result;
use crate::group::Group;
use crate::list::condition::Condition;
use crate::list::parameter::{Parameter, Takes};
use crate::list::search::{Conditions, Declared};
use crate::numbers::joined;
use crate::orbits::subsets::mask_of;
use crate::sets::parameter::link_text;
use crate::sets::{Form, PcSet, Reader};

pub(super) const CONDITIONS: &[&dyn Declared<Mosaics>] = &[&Condition::<Mosaics, Vec<PcSet>> {
    parameter: Parameter::new(
        "block-class",
        Takes::Sets,
        "Every block is of this set class or, if several are given, of one of them",
    )
    .label("Block classes")
    .example("3-3 | 3-11"),
    read: |given| read_classes(given.text, given.list.n),
    write: |classes| (!classes.is_empty()).then(|| joined(classes.iter().map(spelled), "|")),
    holds: |mosaics, partition, classes| {
        let class = |set: &PcSet| set.prime(mosaics.block_group(), Form::Rahn);
        let allowed: Vec<_> = classes.iter().map(class).collect();
        partition
            .blocks()
            .into_iter()
            .all(|block| allowed.contains(&class(&PcSet::reduced(mosaics.n, block))))
    },
}];

fn read_classes(text: &str, n: usize) -> Result<Vec<PcSet>> {
    let each = text.split(['|', ';']).filter(|part| !part.trim().is_empty());
    each.map(|part| Ok(Reader::in_n(n).read(part)?.likeliest.set)).collect()
}

/// The empty set needs its braces to be seen between two bars.
fn spelled(class: &PcSet) -> String {
    if class.size() > 1 { link_text(class) } else { class.to_string() }
}

impl Mosaics {
    /// The classes of blocks are under TI if the group lies within it, and otherwise under the group itself, so
    /// that the members of a mosaic agree.
    fn block_group(&self) -> &Group {
        if self.group.lies_within_ti(self.n) { &Group::TI } else { &self.group }
    }

    /// The shortcut for `block-class`: takes it, and returns the mask of every block that it allows.
    pub(super) fn take_allowed_blocks(&self, conditions: &mut Conditions) -> Option<Vec<u64>> {
        let classes: Vec<PcSet> = conditions.take("block-class")?;
        let members = classes.iter().flat_map(|class| class.members(self.block_group()));
        Some(members.map(|member| mask_of(self.n, member.pcs().iter().copied())[0]).collect())
    }
}
