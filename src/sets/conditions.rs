//! The conditions of a search for set classes. A class meets one if any of its members does.
//!
//! An entry in the table below is all that a new condition needs. `generators/pruning.rs` has the shortcuts
//! that some of them have, and tests compare those with the predicates here.

use super::parameter::{link_text, read_set};
use super::properties::{Claim, WORDS};
use super::reader::vector;
use super::{PcSet, Property, Reader, SetClasses};
use crate::error::{ErrorKind, Result, quoted, refuse};
use crate::group::Group;
use crate::list::condition::Condition;
use crate::list::parameter::{Given, Parameter, Takes, Word};
use crate::list::search::Declared;
use crate::named::Named;
use crate::numbers::joined;
use crate::sorting::Order;
use crate::text::values;

pub(super) const CONDITIONS: &[&dyn Declared<SetClasses>] = &[
    &Condition::<SetClasses, PcSet> {
        parameter: Parameter::new("contains", Takes::Set, "It contains this set")
            .label("Contains")
            .example("0 4 7"),
        read: |given| read_set(&given.list.reader(), given),
        write: |part| Some(link_text(part)),
        holds: |list, set, part| list.any_fits(set, part, true),
    },
    &Condition::<SetClasses, PcSet> {
        parameter: Parameter::new("within", Takes::Set, "It lies within this set")
            .label("Lies within")
            .example("C D E F G A B"),
        read: |given| read_set(&given.list.reader(), given),
        write: |whole| Some(link_text(whole)),
        holds: |list, set, whole| list.any_fits(set, whole, false),
    },
    &Condition::<SetClasses, vector::Pattern> {
        parameter: Parameter::new(
            "vector",
            Takes::Text,
            "It has this interval vector; * is any number, and a last ... any rest",
        )
        .value_name("1,1,*,...")
        .label("Vector")
        .example("0,*,1,...")
        .depending_on_n(),
        read: |given| vector::read(given.text, given.list.n),
        write: |pattern| Some(vector::spelled(pattern)),
        holds: |list, set, pattern| {
            let agrees =
                |(wanted, pairs): (&Option<usize>, usize)| wanted.is_none_or(|wanted| wanted == pairs);
            list.any_shape(set, |shape| pattern.iter().zip(shape.interval_vector()).all(agrees))
        },
    },
    &Condition::<SetClasses, (usize, usize)> {
        parameter: Parameter::new("step-range", Takes::Text, "All its steps lie in this range")
            .value_name("MIN..MAX")
            .label("Step range")
            .example("1..2"),
        read: |given| values::range(given.text, given.list.n),
        write: |(least, most)| Some(format!("{least}..{most}")),
        // The empty set has no steps, and fails.
        holds: |list, set, &(least, most)| {
            set.size() > 0
                && list.any_shape(set, |shape| shape.steps().iter().all(|step| (least..=most).contains(step)))
        },
    },
    &Condition::<SetClasses, Vec<&str>> {
        parameter: Parameter::new(
            "symmetric",
            Takes::Words(SYMMETRIES),
            "An inversion or a transposition leaves it unchanged",
        )
        .value_name("inversion|transposition"),
        read: |given| words(given.text, SYMMETRIES),
        write: |kinds| Some(joined(kinds, ",")),
        holds: |list, set, kinds| {
            kinds.iter().all(|&kind| match kind {
                "inversion" => list.any_shape(set, |shape| shape.is_achiral()),
                _ => list.any_shape(set, |shape| shape.period() < shape.n()),
            })
        },
    },
    &Condition::<SetClasses, ()>::switch(
        Parameter::new(
            "self-complementary",
            Takes::Nothing,
            "The notes that the set lacks form a set of the same class",
        )
        .label("Self-complementary"),
        |list, set, ()| set.is_self_complementary(&list.group),
    ),
    &Condition::<SetClasses, ()>::switch(
        Parameter::new(
            "z-related",
            Takes::Nothing,
            "Another class has the same interval vector; the list shows such classes together",
        )
        .label("Z-related"),
        |_, set, ()| !set.z_partners(u64::MAX).classes.is_empty(),
    ),
    &Condition::<SetClasses, ()>::switch(
        Parameter::new(
            "distinct-vectors",
            Takes::Nothing,
            "No class before it in the list has the same interval vector",
        )
        .label("First of its vector"),
        |list, set, ()| list.is_first_of_vector(set),
    ),
    &Condition::<SetClasses, Vec<usize>> {
        parameter: Parameter::new(
            "steps",
            Takes::Text,
            "It has just these steps, in any order; they imply n and k",
        )
        .value_name("1,1,2,…")
        .label("Steps, in any order")
        .example("1 1 2 2 2 2 2")
        .depending_on_n(),
        read: steps_in_list,
        write: |steps| Some(joined(steps, ",")),
        holds: |list, set, steps| list.any_shape(set, |shape| sorted_steps(shape) == *steps),
    },
    &Condition::<SetClasses, usize> {
        parameter: Parameter::new(
            "max-variety",
            Takes::Number,
            "Its seconds have at most V sizes, as have its thirds, and so on",
        )
        .value_name("V")
        .label("Variety at most")
        .example("3"),
        read: |given| given.number(),
        write: |most| Some(most.to_string()),
        holds: |list, set, &most| list.any_shape(set, |shape| shape.max_variety() <= most),
    },
    &Condition::<SetClasses, Vec<Claim>> {
        parameter: Parameter::new(
            "is",
            Takes::Claims(WORDS),
            "It has these properties, or with not- lacks them",
        )
        .value_name("PROPERTY,…")
        .label("Properties"),
        read: |given| claims(given.text),
        write: |claims| {
            let spelled =
                |claim: &Claim| format!("{}{}", if claim.holds { "" } else { "not-" }, claim.property);
            Some(joined(claims.iter().map(spelled), ","))
        },
        holds: |list, set, claims| {
            list.any_shape(set, |shape| claims.iter().all(|claim| shape.is(claim.property) == claim.holds))
        },
    },
];

fn claims(text: &str) -> Result<Vec<Claim>> {
    let claim = |typed: &str| {
        let typed = typed.trim().to_lowercase().replace([' ', '_'], "-");
        let denied = typed.strip_prefix("not-");
        Ok(Claim { property: Property::named(denied.unwrap_or(&typed))?, holds: denied.is_none() })
    };
    let mut claims = text.split(',').map(claim).collect::<Result<Vec<_>>>()?;
    claims.order_by_key(|claim| (claim.property as usize, claim.holds));
    claims.dedup();
    Ok(claims)
}

fn sorted_steps(set: &PcSet) -> Vec<usize> {
    let mut steps = set.steps();
    steps.sort_unstable();
    steps
}

/// A scale with these steps. Where letters leave their sizes open, as in `5L 2s`, it is one of Zₙ.
pub(super) fn read_steps(text: &str, n: usize) -> Result<PcSet> {
    match Reader::assuming_n(n).read(&format!("steps:{text}")) {
        Err(error) if error.kind() == ErrorKind::BadText => {
            refuse!(BadText, "{} is not a list of steps from 1 up, such as 1,1,2,2,2,2,2", quoted(text))
        }
        read => Ok(read?.likeliest.set),
    }
}

fn steps_in_list(Given { list, text, .. }: Given<SetClasses>) -> Result<Vec<usize>> {
    let scale = read_steps(text, list.n)?;
    if scale.n() != list.n {
        refuse!(Invalid, "these steps add up to {}, but n is {}", scale.n(), list.n);
    }
    if let Some(k) = list.k.filter(|&k| k != scale.size()) {
        refuse!(Invalid, "these are {} steps, but k is {k}", scale.size());
    }
    Ok(sorted_steps(&scale))
}

const SYMMETRIES: &[Word] = &[
    Word {
        name: "inversion",
        label: "Mirror-symmetric",
        help: "Some inversion leaves the set unchanged, so its clock has an axis",
    },
    Word {
        name: "transposition",
        label: "Repeating",
        help: "A transposition within the octave leaves the set unchanged, as in Messiaen's modes",
    },
];

/// Those of the `known` words that the text names, in the order of `known`.
fn words(text: &str, known: &[Word]) -> Result<Vec<&'static str>> {
    let names = || known.iter().map(|word| word.name);
    let is_same = |typed: &str, name: &str| typed.trim().eq_ignore_ascii_case(name);
    if let Some(typed) = text.split(',').find(|typed| !names().any(|name| is_same(typed, name))) {
        refuse!(BadText, "{} is not one of {}", quoted(typed), joined(names(), ", "));
    }
    Ok(names().filter(|name| text.split(',').any(|typed| is_same(typed, name))).collect())
}

impl SetClasses {
    /// Whether some member of the class of `set` passes a test that no transposition changes. Where the group is
    /// made of T, I and M, one multiple then stands for all its transpositions.
    fn any_shape(&self, set: &PcSet, test: impl Fn(&PcSet) -> bool) -> bool {
        let any_multiple =
            |units: &[usize]| test(set) || units[1..].iter().any(|&unit| test(&set.multiply(unit)));
        match self.group.general() {
            Some(group) => group.units().map_or_else(|| set.any_member(&self.group, &test), any_multiple),
            None if self.group == Group::T => test(set),
            None if self.group == Group::TI => test(set) || test(&set.invert()),
            None => any_multiple(&self.group.multipliers(self.n).unwrap_or(vec![1])),
        }
    }

    /// Whether some member of the class of `set` contains `other` or, if that is not `is_part`, lies within it.
    fn any_fits(&self, set: &PcSet, other: &PcSet, is_part: bool) -> bool {
        if self.group.general().is_some() {
            return set.any_member(&self.group, |member| {
                let (part, whole) = if is_part { (other, member) } else { (member, other) };
                part.pcs().iter().all(|&pc| whole.contains(pc))
            });
        }
        self.any_shape(set, |shape| {
            let (part, whole) = if is_part { (other, shape) } else { (shape, other) };
            let fits_at = |shift: usize| part.pcs().iter().all(|pc| whole.contains((pc + shift) % self.n));
            part.pcs().first().is_none_or(|first| whole.pcs().iter().any(|to| fits_at(self.n + to - first)))
        })
    }

    /// Whether no representative with the interval vector of this one comes before it. Beside other conditions,
    /// the generator counts only those that meet them.
    fn is_first_of_vector(&self, set: &PcSet) -> bool {
        let classes = set.z_partners(u64::MAX).classes;
        let mut members = classes.iter().chain([set]).flat_map(|class| class.members(&Group::TI));
        let own = self.position_of(set);
        members.all(|member| self.representative(&member) != member || self.position_of(&member) >= own)
    }
}
