//! Names in Z₁₂: Forte's numbers, and those of the vocabulary.

use std::fmt;
use std::sync::{LazyLock, OnceLock};

use super::vocabulary::{NAMES, degrees};
use super::{Form, PcSet};
use crate::group::Group;
use crate::text::notes;

/// The prime forms of two to six notes in the order of Forte's list (*The Structure of Atonal
/// Music*, 1973). A larger class has the number of its complement.
const PRIME_FORMS: [&str; 5] = [
    "01 02 03 04 05 06",
    "012 013 014 015 016 024 025 026 027 036 037 048",
    "0123 0124 0134 0125 0126 0127 0145 0156 0167 0235 0135 0236 0136 0237 0146 0157 0347 0147 \
     0148 0158 0246 0247 0257 0248 0268 0358 0258 0369 0137",
    "01234 01235 01245 01236 01237 01256 01267 02346 01246 01346 02347 01356 01248 01257 01268 \
     01347 01348 01457 01367 01378 01458 01478 02357 01357 02358 02458 01358 02368 01368 01468 \
     01369 01469 02468 02469 02479 01247 03458 01258",
    "012345 012346 012356 012456 012367 012567 012678 023457 012357 013457 012457 012467 013467 \
     013458 012458 014568 012478 012578 013478 014589 023468 012468 023568 013468 013568 013578 \
     013469 013569 013689 013679 013589 024579 023579 013579 02468T 012347 012348 012378 023458 \
     012358 012368 012369 012568 012569 023469 012469 012479 012579 013479 014679",
];

const DIGITS: &str = "0123456789TE";

fn from_digits(digits: &str) -> PcSet {
    PcSet::reduced(12, digits.chars().filter_map(|digit| DIGITS.find(digit)))
}

/// Which half of a class under TI a set is in, where transposition does not reach all of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Half {
    /// The transpositions of Forte's prime form.
    A,
    /// Their inversions.
    B,
}

/// A name such as 4-Z15A. Names compare in the order of Forte's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct ForteName {
    /// The number of notes.
    pub size: usize,
    /// Its place in Forte's list for that size, from 1.
    pub ordinal: usize,
    /// Whether another class has its interval vector.
    pub is_z: bool,
    /// The A or B, unless the set is symmetric or the name is that of the whole class.
    pub half: Option<Half>,
}

impl ForteName {
    /// The name of the whole class under TI.
    pub fn whole(self) -> Self {
        Self { half: None, ..self }
    }
}

impl fmt::Display for ForteName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}{}", self.size, if self.is_z { "Z" } else { "" }, self.ordinal)?;
        self.half.map_or(Ok(()), |half| write!(f, "{half:?}"))
    }
}

/// Forte's prime forms of `size` ≤ 12 notes, in his order.
pub(crate) fn forte_list(size: usize) -> Vec<PcSet> {
    match size {
        0 | 1 => vec![PcSet::reduced(12, 0..size)],
        2..=6 => PRIME_FORMS[size - 2].split(' ').map(from_digits).collect(),
        _ => {
            forte_list(12 - size).iter().map(|set| set.complement().prime(&Group::TI, Form::Forte)).collect()
        }
    }
}

fn mask(set: &PcSet) -> usize {
    set.pcs().iter().map(|pc| 1 << pc).sum()
}

/// The name of every set, by mask.
fn forte_table() -> Vec<Option<ForteName>> {
    let mut table = vec![None; 1 << 12];
    for size in 0..=12 {
        let list = forte_list(size);
        let vectors: Vec<_> = list.iter().map(PcSet::interval_vector).collect();
        for (index, prime) in list.iter().enumerate() {
            let is_z = vectors.iter().filter(|vector| **vector == vectors[index]).count() > 1;
            let shapes = prime.shapes(&Group::TI);
            for (shape, half) in shapes.iter().zip([Half::A, Half::B]) {
                let name =
                    ForteName { size, ordinal: index + 1, is_z, half: (shapes.len() > 1).then_some(half) };
                (0..12).for_each(|t| table[mask(&shape.transpose(t))] = Some(name));
            }
        }
    }
    table
}

impl PcSet {
    /// Its name in Forte's list, or `None` outside Z₁₂.
    pub fn forte_name(&self) -> Option<ForteName> {
        static TABLE: OnceLock<Vec<Option<ForteName>>> = OnceLock::new();
        (self.n() == 12).then(|| TABLE.get_or_init(forte_table)[mask(self)])?
    }

    /// The common names of this set, each with the lowest note that can be its root.
    pub(crate) fn common_names(&self) -> Vec<(&'static str, usize)> {
        if self.n() != 12 {
            return Vec::new();
        }
        static MASKS: LazyLock<Vec<usize>> = LazyLock::new(|| {
            let semitones = |spelling| degrees(spelling).map(|degree| (7 * degree.fifths()).rem_euclid(12));
            NAMES.iter().map(|(_, spelling)| semitones(spelling).map(|pc| 1 << pc).sum()).collect()
        });
        let own = mask(self);
        let named = NAMES.iter().zip(&*MASKS).filter(|(_, mask)| mask.count_ones() == own.count_ones());
        // Two octaves of a mask side by side hold each of its transpositions.
        let root = |mask: usize| (0..12).find(|root| (mask * 0x1001) >> (12 - root) & 0xfff == own);
        named.filter_map(|(&(name, _), &mask)| Some((name, root(mask)?))).collect()
    }

    /// Its common names with their roots, such as "major triad on D". Only sets of Z₁₂ have any.
    pub fn names(&self) -> Vec<String> {
        self.common_names()
            .iter()
            .map(|&(name, root)| format!("{name} on {}", notes::name(12, root)))
            .collect()
    }

    /// The Forte name that fits its whole class: with an A or B only where inversion is not in the group.
    pub fn class_name(&self, group: &Group) -> Option<ForteName> {
        self.forte_name().map(|name| if group.has_inversions(12) { name.whole() } else { name })
    }

    /// The set, followed by the name of its class if it has one.
    pub(crate) fn labelled(&self, group: &Group) -> String {
        self.class_name(group).map_or_else(|| self.to_string(), |name| format!("{self} {name}"))
    }

    /// The first common name of each shape in the class.
    pub(crate) fn class_names(&self, group: &Group) -> Vec<&'static str> {
        if self.n() != 12 {
            return Vec::new();
        }
        let shapes = self.shapes(group);
        let mut names: Vec<_> =
            shapes.iter().filter_map(|shape| Some(shape.common_names().first()?.0)).collect();
        names.dedup();
        names
    }
}
