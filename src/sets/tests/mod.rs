//! The generators, filters and names against brute force and published tables.

mod any_group;
mod comparison;
mod filters;
mod formulas;
mod listing;
mod one_set;
mod properties;
mod reference;
mod shortcuts;

use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};

use super::{Form, PcSet, SetClasses};
use crate::group::Group;
use crate::orbits::listing::{Budget, Span};
use crate::orbits::tests::all_records;
use crate::properties::check;

const GROUPS: [Group; 3] = [Group::T, Group::TI, Group::Affine];

fn forms(group: &Group) -> &'static [Form] {
    if matches!(group, Group::T | Group::TI) {
        &[Form::Rahn, Form::Forte, Form::Collins]
    } else {
        &[Form::Rahn, Form::Collins]
    }
}

fn set(n: usize, pcs: &[usize]) -> PcSet {
    PcSet::new(n, pcs.iter().copied()).unwrap()
}

fn sets_of_size(n: usize, k: usize) -> impl Strategy<Value = PcSet> + Clone {
    subsequence(Vec::from_iter(0..n), k).prop_map(move |pcs| set(n, &pcs))
}

/// Each size is equally likely.
fn sets(n: usize) -> impl Strategy<Value = PcSet> + Clone {
    subsequence(Vec::from_iter(0..n), 0..=n).prop_map(move |pcs| set(n, &pcs))
}

fn classes(n: usize, k: usize, group: &Group, form: Form) -> SetClasses {
    SetClasses::new(n, group.clone()).unwrap().of_size(k).unwrap().in_form(form).unwrap()
}

/// All records of a list, made in slices of the given budget.
fn records(classes: &SetClasses, work: u64, words: usize) -> Vec<u64> {
    all_records(&mut *classes.listing(), classes.extent(), work, words)
}

/// Every image of the notes, straight from the definition of the group.
fn orbit(n: usize, pcs: &[usize], group: &Group) -> Vec<Vec<usize>> {
    let is_allowed = |u: &usize| match group {
        Group::T => *u == 1,
        Group::TI => *u == 1 || *u == n - 1,
        _ => (1..=n).any(|v| u * v % n == 1 % n),
    };
    let mut images: Vec<Vec<usize>> = match group {
        Group::Generated(group) => crate::group::tests::elements(group)
            .iter()
            .map(|map| pcs.iter().map(|&x| map.of(x)).collect())
            .collect(),
        _ => (1..=n)
            .filter(is_allowed)
            .flat_map(|u| (0..n).map(move |t| pcs.iter().map(|x| (u * x + t) % n).collect()))
            .collect(),
    };
    images.iter_mut().for_each(|image| image.sort_unstable());
    images.sort();
    images.dedup();
    images
}

/// The member that the form's definition picks.
fn chosen(members: &[Vec<usize>], form: Form) -> Vec<usize> {
    let member = match form {
        Form::Rahn => members.iter().min_by(|a, b| a.iter().rev().cmp(b.iter().rev())),
        Form::Forte => members.iter().min_by_key(|pcs| (pcs.last(), *pcs)),
        Form::Collins => members.iter().min(),
    };
    member.unwrap().clone()
}

/// The members of every class, by ascending least mask.
fn all_orbits(n: usize, group: &Group) -> Vec<Vec<Vec<usize>>> {
    let mut seen = vec![false; 1 << n];
    let mut orbits = Vec::new();
    for mask in 0..1usize << n {
        if !seen[mask] {
            let members = orbit(n, &(0..n).filter(|pc| mask >> pc & 1 == 1).collect::<Vec<_>>(), group);
            members.iter().for_each(|pcs| seen[pcs.iter().map(|pc| 1 << pc).sum::<usize>()] = true);
            orbits.push(members);
        }
    }
    orbits
}

/// The list that these classes should make.
fn expected<'a>(orbits: impl Iterator<Item = &'a Vec<Vec<usize>>>, form: Form) -> Vec<Vec<usize>> {
    let mut list: Vec<_> = orbits.map(|members| chosen(members, form)).collect();
    if form == Form::Collins {
        list.sort();
    }
    list.sort_by_key(Vec::len);
    list
}

fn listed(classes: &SetClasses) -> Vec<Vec<usize>> {
    classes.iter().map(|set| set.pcs().to_vec()).collect()
}
