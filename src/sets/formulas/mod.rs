//! Counts and samples under T and TI for `symmetric`, `step-range`, `steps` and `self-complementary`, in any
//! combination, without a list.
//!
//! A class under T is a necklace of steps, and so some primitive necklace repeated. The classes fall into *strata*
//! by that necklace's length and symmetry, and the conditions choose among the strata.
//!
//! A self-complementary set is read as its *runs* instead, of notes and of gaps in turn. A transposition makes
//! its complement if the primitive necklace of runs has an odd length, for the second turn then swaps notes and
//! gaps. An inversion does if that necklace has an axis between two runs.
//!
//! ```text
//! 111101 000010    the runs 4 1 1 4 1 1: the odd necklace 4 1 1, twice
//! 111001 011000    the runs 3 2 1 1 2 3, with an axis between the two 1s
//! ```
//! The division into strata is our own.

mod necklaces;
mod stock;

use std::sync::Arc;

use num_bigint::BigUint;

use super::{PcSet, SetClasses};
use crate::list::search::Conditions;
use crate::orbits::sampling::Sampler;
use crate::random::Random;
use crate::recent::Recent;
use necklaces::Kind;
use stock::{Stock, Words};

#[derive(Clone, PartialEq)]
pub(super) struct Formula {
    n: usize,
    k: Option<usize>,
    has_inversions: bool,
    step_range: Option<(usize, usize)>,
    /// Ascending.
    steps: Option<Vec<usize>>,
    is_achiral: bool,
    is_repeating: bool,
    is_self_complementary: bool,
}

enum Stratum {
    /// The empty set, which has no steps.
    Empty,
    Necklaces {
        stock: Stock,
        kind: Kind,
        repeats: usize,
    },
}

struct Strata {
    words: Words,
    /// Each with its number of classes.
    all: Vec<(Stratum, BigUint)>,
}

impl Formula {
    /// Takes the conditions that it knows. `None` if there are none, or the group is neither T nor TI.
    pub(super) fn take(list: &SetClasses, conditions: &mut Conditions) -> Option<Self> {
        let before = conditions.names().count();
        let symmetries: Vec<&str> = conditions.take("symmetric").unwrap_or_default();
        let formula = Self {
            n: list.n,
            k: list.k,
            has_inversions: list.group.has_inversions(list.n),
            step_range: conditions.take("step-range"),
            steps: conditions.take("steps"),
            is_achiral: symmetries.contains(&"inversion"),
            is_repeating: symmetries.contains(&"transposition"),
            is_self_complementary: conditions.take::<()>("self-complementary").is_some(),
        };
        (list.is_under_t_or_ti() && conditions.names().count() < before).then_some(formula)
    }

    pub(super) fn count(&self) -> BigUint {
        self.strata().all.iter().map(|(_, classes)| classes).sum()
    }

    /// `None` if no class qualifies.
    pub(super) fn sampler(self, list: &SetClasses) -> Option<Sampler> {
        let strata = Some(self.strata()).filter(|strata| !strata.all.is_empty())?;
        let list = list.clone();
        Some(Box::new(move |random| list.form.encode(&list.representative(&self.draw(&strata, random)))))
    }

    fn draw(&self, strata: &Strata, random: &mut Random) -> PcSet {
        let Stratum::Necklaces { stock, kind, repeats } = random.weighted(&strata.all) else {
            return PcSet::reduced(self.n, []);
        };
        let word = strata.words.draw_necklace(stock, *kind, random).repeat(*repeats);
        if !self.is_self_complementary {
            return PcSet::from_steps(self.n, word);
        }
        // A run of notes has steps of 1 within it, and then one over the run of gaps.
        let steps = word.chunks(2).flat_map(|runs| std::iter::repeat_n(1, runs[0] - 1).chain([runs[1] + 1]));
        PcSet::from_steps(self.n, steps)
    }

    fn strata(&self) -> Arc<Strata> {
        static RECENT: Recent<Formula, Arc<Strata>> = Recent::new();
        RECENT.get(self.clone(), || {
            let (words, stocks) = if self.is_self_complementary { self.runs() } else { self.step_words() };
            let mut all = Vec::from_iter(self.has_empty_set().then(|| (Stratum::Empty, 1u8.into())));
            for whole in stocks {
                let roots =
                    (1..=whole.length()).filter_map(|repeats| Some((whole.divided(repeats)?, repeats)));
                for (stock, repeats) in roots {
                    for &kind in self.kinds(stock.length(), repeats) {
                        let classes = words.necklaces(&stock, kind);
                        all.push((Stratum::Necklaces { stock: stock.clone(), kind, repeats }, classes));
                    }
                }
            }
            all.retain(|(_, classes)| *classes != BigUint::ZERO);
            Arc::new(Strata { words, all })
        })
    }

    fn has_empty_set(&self) -> bool {
        let needs_notes = self.step_range.is_some() || self.steps.is_some() || self.is_self_complementary;
        self.k.is_none_or(|k| k == 0) && !needs_notes && (self.n > 1 || !self.is_repeating)
    }

    /// The prescribed steps, if they lie in the range.
    fn fitting_steps(&self) -> Option<&Vec<usize>> {
        let (least, most) = self.step_range.unwrap_or((1, self.n));
        self.steps.as_ref().filter(|steps| steps.iter().all(|step| (least..=most).contains(step)))
    }

    /// What the steps of a whole set can be made of.
    fn step_words(&self) -> (Words, Vec<Stock>) {
        let (least, most) = self.step_range.unwrap_or((1, self.n));
        let stocks = match self.steps {
            Some(_) => Vec::from_iter(self.fitting_steps().map(|steps| Stock::of_letters(steps))),
            None => self
                .k
                .map_or(1..=self.n, |k| k..=k)
                .map(|length| Stock::Sum { length, sum: self.n })
                .collect(),
        };
        (Words::new(self.n, least, most), stocks)
    }

    /// What its runs can be made of. A step of s leaves a run of s − 1 gaps, and the runs of notes are as long.
    fn runs(&self) -> (Words, Vec<Stock>) {
        let n = self.n;
        let longest = match self.step_range.unwrap_or((1, n)) {
            (1, most) => most - 1,
            (2, _) => 1,
            _ => 0,
        };
        let stocks = match (&self.steps, self.fitting_steps()) {
            _ if n % 2 == 1 || self.k.is_some_and(|k| 2 * k != n) => Vec::new(),
            (None, _) => (2..=n).step_by(2).map(|length| Stock::Sum { length, sum: n }).collect(),
            (_, Some(steps)) if 2 * steps.len() == n => {
                let runs: Vec<_> =
                    steps.iter().filter(|&&step| step > 1).flat_map(|step| [step - 1; 2]).collect();
                vec![Stock::of_letters(&runs)]
            }
            _ => Vec::new(),
        };
        (Words::new(n, 1, longest), stocks)
    }

    /// The kinds of primitive necklace of a length that, so often repeated, make one class each.
    fn kinds(&self, length: usize, repeats: usize) -> &'static [Kind] {
        let is_odd_runs = self.is_self_complementary && length % 2 == 1;
        let repeats_of_set = if is_odd_runs { repeats / 2 } else { repeats };
        if self.is_repeating && repeats_of_set == 1 {
            return &[];
        }
        match (self.is_self_complementary && !is_odd_runs, self.is_achiral, self.has_inversions) {
            // A primitive necklace has one axis at most, so the set itself is chiral.
            (true, false, true) => &[Kind::Folded],
            (true, ..) => &[],
            (false, true, _) => &[Kind::Achiral],
            (false, false, true) => &[Kind::ChiralPair, Kind::Achiral],
            (false, false, false) => &[Kind::Any],
        }
    }
}
