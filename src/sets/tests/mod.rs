//! The generators, filters and names against brute force and published tables.

mod any_group;
mod filters;
mod listing;
mod one_set;
mod reference;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Form, PcSet, SetClasses};
use crate::group::Group;
use crate::orbits::listing::{Budget, Span};
use crate::orbits::tests::all_records;

const GROUPS: [Group; 3] = [Group::T, Group::TI, Group::Affine];

fn forms(group: &Group) -> &'static [Form] {
    if matches!(group, Group::T | Group::TI) {
        &[Form::Rahn, Form::Forte, Form::Collins]
    } else {
        &[Form::Rahn, Form::Collins]
    }
}

fn seeded() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(2004)
}

fn set(n: usize, pcs: &[usize]) -> PcSet {
    PcSet::new(n, pcs.iter().copied()).unwrap()
}

fn random_set(rng: &mut ChaCha8Rng, n: usize, k: usize) -> PcSet {
    let mut pcs: Vec<usize> = (0..n).collect();
    (0..k).for_each(|i| pcs.swap(i, rng.random_range(i..n)));
    set(n, &pcs[..k])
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
