//! The Sims chain of a permutation group, by the Schreier-Sims method.
//!
//! The points are taken in some order. Each *level* belongs to a point that the stabiliser of all
//! earlier points moves, and holds one element of that stabiliser for each point of its orbit.
//!
//! A group of billions of elements is then a few short tables. For TI on Z12:
//! ```text
//! level of 0: any of 12 notes can go to 0, by a transposition
//! level of 1: with 0 kept, 1 or 11 can go to 1, by T0 or T0I
//! then nothing moves, so the order is 12 · 2
//! ```
//!
//! Sources: Fripertinger, *Enumeration and Construction in Music Theory* (1999), section 4, for the chain;
//! Celler, Leedham-Green, Murray, Niemeyer and O'Brien, *Generating random elements of a finite group* (1995),
//! for product replacement.

use num_bigint::BigUint;

use super::permutation::Permutation;
use crate::random::Random;

/// How many random elements in a row must lie in a chain before it is put to the proof.
const QUIET_ROUNDS: usize = 40;

pub(crate) struct Level {
    pub base: usize,
    pub orbit: Vec<usize>,
    /// By point of the orbit: an element that takes it to the base.
    pub to_base: Vec<Option<Permutation>>,
    /// The place of the base in the order of the points.
    rank: usize,
}

/// A strong generator. It belongs to the levels up to `rank`.
struct Generator {
    forward: Permutation,
    backward: Permutation,
    rank: usize,
}

pub(crate) struct SimsChain {
    points: Vec<usize>,
    pub levels: Vec<Level>,
    generators: Vec<Generator>,
}

impl SimsChain {
    fn trivial(points: Vec<usize>) -> Self {
        Self { points, levels: Vec::new(), generators: Vec::new() }
    }

    pub(super) fn of_generators_alone(degree: usize, generators: &[Permutation]) -> Self {
        let mut chain = Self::trivial((0..degree).collect());
        generators.iter().for_each(|generator| _ = chain.absorb(generator.clone()));
        chain
    }

    /// The chain over the points in ascending order, from random products of the generators.
    /// It is all but surely complete; [`Self::prove`] makes sure.
    pub(crate) fn likely(degree: usize, generators: &[Permutation]) -> Self {
        let mut chain = Self::of_generators_alone(degree, generators);
        // Product replacement: mix a pool of elements, and multiply each new one into a running product.
        let mut pool: Vec<_> =
            chain.generators_from(0).cycle().take(chain.generators.len() + 8).cloned().collect();
        let mut random = Random::new(0, 0);
        let mut product = Permutation::identity(degree);
        let mut quiet = 0;
        while quiet < QUIET_ROUNDS && !pool.is_empty() {
            for _ in 0..pool.len() {
                let one = random.below(pool.len());
                let other = (one + 1 + random.below(pool.len() - 1)) % pool.len();
                pool[one] = pool[one].then(&pool[other]);
                product = product.then(&pool[one]);
            }
            quiet = if chain.absorb(product.clone()) { 0 } else { quiet + 1 };
        }
        chain
    }

    /// The chain of a group that is small enough for the proof.
    pub(crate) fn new(degree: usize, generators: &[Permutation]) -> Self {
        let mut chain = Self::likely(degree, generators);
        chain.prove();
        chain
    }

    /// By Schreier's lemma a chain is complete once it holds, for each level, point and generator,
    /// the element that goes from the base to that point, along the generator, and back.
    pub(crate) fn prove(&mut self) {
        while let Some(missing) = self.levels.iter().rev().find_map(|level| self.missing_at(level)) {
            self.absorb(missing);
        }
    }

    fn missing_at(&self, level: &Level) -> Option<Permutation> {
        level.to_base.iter().flatten().map(Permutation::inverse).find_map(|from_base| {
            let generators = self.generators.iter().filter(|generator| generator.rank >= level.rank);
            generators
                .map(|generator| from_base.then(&generator.forward))
                .find(|element| !self.contains(element))
        })
    }

    /// About how many steps [`Self::prove`] takes.
    pub(crate) fn cost_of_proof(&self) -> u64 {
        self.size() * (self.generators.len() * self.levels.len()) as u64 / 3
    }

    /// How many images the levels hold.
    pub(crate) fn size(&self) -> u64 {
        self.levels.iter().map(|level| (level.orbit.len() * self.degree()) as u64).sum()
    }

    /// The chain over these points of a group whose order is known, so that random elements
    /// complete it for certain.
    pub(crate) fn of_order(
        points: Vec<usize>,
        order: &BigUint,
        draw: impl Fn(&mut Random) -> Permutation,
    ) -> Self {
        let mut chain = Self::trivial(points);
        let mut random = Random::new(0, 0);
        while chain.order() != *order {
            chain.absorb(draw(&mut random));
        }
        chain
    }

    /// The chain of the stabiliser of the first `depth` bases, with `first` as its first point.
    pub(crate) fn rebased(&self, depth: usize, first: usize) -> Self {
        let points = [first].into_iter().chain((0..self.degree()).filter(|&point| point != first));
        Self::of_order(points.collect(), &self.order_from(depth), |random| self.random_from(depth, random))
    }

    pub(crate) fn degree(&self) -> usize {
        self.points.len()
    }

    pub(crate) fn order(&self) -> BigUint {
        self.order_from(0)
    }

    fn order_from(&self, depth: usize) -> BigUint {
        self.levels[depth..].iter().map(|level| BigUint::from(level.orbit.len())).product()
    }

    /// Generators of the stabiliser of the first `depth` bases.
    pub(crate) fn generators_from(&self, depth: usize) -> impl Iterator<Item = &Permutation> + Clone {
        let rank = self.levels.get(depth).map_or(usize::MAX, |level| level.rank);
        self.generators
            .iter()
            .filter(move |generator| generator.rank >= rank)
            .map(|generator| &generator.forward)
    }

    pub(crate) fn contains(&self, element: &Permutation) -> bool {
        self.sift(element.clone()).is_none()
    }

    pub(crate) fn elements(&self) -> Vec<Permutation> {
        self.elements_from(0)
    }

    /// Those of the stabiliser of the first `depth` bases.
    pub(crate) fn elements_from(&self, depth: usize) -> Vec<Permutation> {
        let longer = |elements: Vec<Permutation>, level: &Level| {
            elements
                .iter()
                .flat_map(|element| level.to_base.iter().flatten().map(|step| element.then(step)))
                .collect()
        };
        self.levels[depth..].iter().fold(vec![Permutation::identity(self.degree())], longer)
    }

    /// Every element is equally likely.
    pub(crate) fn random_element(&self, random: &mut Random) -> Permutation {
        self.random_from(0, random)
    }

    fn random_from(&self, depth: usize, random: &mut Random) -> Permutation {
        let steps = self.levels[depth..]
            .iter()
            .filter_map(|level| level.to_base[level.orbit[random.below(level.orbit.len())]].as_ref());
        steps.fold(Permutation::identity(self.degree()), |element, step| element.then(step))
    }

    /// The images of the bases, which tell the elements apart.
    pub(crate) fn code(&self, element: &Permutation) -> Vec<u16> {
        self.levels.iter().map(|level| element.of(level.base) as u16).collect()
    }

    /// The element with this [`Self::code`].
    pub(crate) fn decode(&self, code: &[u16]) -> Permutation {
        let mut inverse = Permutation::identity(self.degree());
        for (level, &image) in self.levels.iter().zip(code) {
            if let Some(step) = &level.to_base[inverse.of(image.into())] {
                inverse = inverse.then(step);
            }
        }
        inverse.inverse()
    }

    /// Undoes an element one level at a time. `None` if that leaves the identity, so that the chain holds it.
    /// Otherwise what is left of it, with the rank of the first point that this moves.
    fn sift(&self, mut element: Permutation) -> Option<(Permutation, usize)> {
        let mut levels = self.levels.iter().peekable();
        for (rank, &point) in self.points.iter().enumerate() {
            let level = levels.next_if(|level| level.rank == rank);
            if element.of(point) != point {
                match level.and_then(|level| level.to_base[element.of(point)].as_ref()) {
                    Some(step) => element = element.then(step),
                    None => return Some((element, rank)),
                }
            }
        }
        None
    }

    /// Enlarges the chain towards holding `element`. Returns whether it had to.
    fn absorb(&mut self, element: Permutation) -> bool {
        let Some((forward, rank)) = self.sift(element) else { return false };
        let place = self.levels.partition_point(|level| level.rank < rank);
        let is_new = self.levels.get(place).is_none_or(|level| level.rank != rank);
        if is_new {
            let base = self.points[rank];
            let mut to_base = vec![None; self.degree()];
            to_base[base] = Some(Permutation::identity(self.degree()));
            self.levels.insert(place, Level { base, orbit: vec![base], to_base, rank });
        }
        self.generators.push(Generator { backward: forward.inverse(), forward, rank });
        for level in &mut self.levels[..=place] {
            // The points that were there have been through all generators but the newest.
            let known = level.orbit.len();
            let mut index = 0;
            while let Some(&point) = level.orbit.get(index) {
                let first_untried = if index < known { self.generators.len() - 1 } else { 0 };
                let untried = &self.generators[first_untried..];
                for generator in untried.iter().filter(|generator| generator.rank >= level.rank) {
                    let next = generator.forward.of(point);
                    if level.to_base[next].is_none() {
                        level.to_base[next] =
                            level.to_base[point].as_ref().map(|rest| generator.backward.then(rest));
                        level.orbit.push(next);
                    }
                }
                index += 1;
            }
        }
        true
    }
}
