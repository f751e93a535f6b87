//! A group up to conjugacy: a few elements, each standing for a known number of its conjugates.
//!
//! Conjugates have the same cycle type and fix objects of the same classes, so a census is all
//! that cycle indices and sampling need.
//!
//! Two elements g and h are *conjugate* if h is g with the points renamed by some element of the group. In
//! Z12 the inversions T0I, T2I, … T10I are conjugates: each keeps two notes and swaps five pairs. So a census
//! of TI holds T0I with the weight 6. The search for the census of any group is our own.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::gcd;

use super::cycle_index::{CycleIndex, CycleType};
use super::permutation::Permutation;
use super::sims::SimsChain;
use crate::random::Random;
use crate::work;

/// An element in a few numbers, from which the census can make it again.
type Code = Vec<u16>;
type Decode = dyn Fn(&[u16]) -> Permutation + Send + Sync;

pub(crate) struct Census {
    /// By cycle type: some elements, each with the number of elements that it stands for.
    kinds: BTreeMap<CycleType, Vec<(Code, BigUint)>>,
    decode: Box<Decode>,
}

impl Census {
    fn new(entries: impl IntoIterator<Item = (Code, BigUint)>, decode: Box<Decode>) -> Self {
        let mut kinds = BTreeMap::<_, Vec<_>>::new();
        for (code, elements) in entries {
            kinds.entry(decode(&code).cycle_type()).or_default().push((code, elements));
        }
        Self { kinds, decode }
    }

    /// The maps x → ux + t of Zₙ for these u. Conjugation by a shift changes t by multiples of u − 1.
    pub(crate) fn of_maps(n: usize, multipliers: &[usize]) -> Self {
        let classes = multipliers.iter().flat_map(|&unit| {
            let shifts = gcd(unit - 1, n);
            (0..shifts).map(move |shift| (vec![unit as u16, shift as u16], (n / shifts).into()))
        });
        let decode = move |code: &[u16]| {
            let unit = usize::from(code[0]);
            let shift = usize::from(code[1]);
            Permutation::new(n, |x| (unit * x + shift) % n)
        };
        Self::new(classes, Box::new(decode))
    }

    /// A small group, given whole.
    pub(crate) fn of_elements(elements: Vec<Permutation>) -> Self {
        let entries = (0..elements.len() as u16).map(|index| (vec![index], 1u8.into()));
        Self::new(entries, Box::new(move |code| elements[usize::from(code[0])].clone()))
    }

    /// A group in which the cycle type is all that matters, such as the symmetric one.
    pub(crate) fn of_types(index: &CycleIndex) -> Self {
        let lengths = |cycle_type: &CycleType| cycle_type.lengths().map(|length| length as u16).collect();
        let decode = |lengths: &[u16]| {
            let mut points = 0..;
            let cycles: Vec<Vec<_>> =
                lengths.iter().map(|&length| points.by_ref().take(length.into()).collect()).collect();
            Permutation::from_cycles(points.start, &cycles)
        };
        Self::new(
            index.terms().map(|(cycle_type, elements)| (lengths(cycle_type), elements.clone())),
            Box::new(decode),
        )
    }

    /// Any group, and whether the census is whole after at most `work`.
    fn searched(chain: Arc<SimsChain>, work: u64) -> (Self, bool) {
        let mut search = Search { whole: &chain, work, followed: Vec::new(), kinds: BTreeMap::new() };
        let is_whole =
            search.visit(&chain, 0, &Permutation::identity(chain.degree()), None, &1u8.into()).is_some();
        (Self { kinds: search.kinds, decode: Box::new(move |code| chain.decode(code)) }, is_whole)
    }

    /// `None` if it takes more than `work`.
    pub(crate) fn of_chain(chain: Arc<SimsChain>, work: u64) -> Option<Self> {
        let (census, is_whole) = Self::searched(chain, work);
        is_whole.then_some(census)
    }

    /// For a group that is known to be within reach.
    pub(crate) fn of_small_chain(chain: Arc<SimsChain>) -> Self {
        Self::searched(chain, u64::MAX).0
    }

    pub(crate) fn index(&self) -> CycleIndex {
        let total =
            |entries: &[(Code, BigUint)]| entries.iter().map(|(_, elements)| elements).sum::<BigUint>();
        self.kinds.iter().map(|(cycle_type, entries)| (cycle_type.clone(), total(entries))).collect()
    }

    /// A conjugate of a uniformly random element among those of a type that the group has.
    pub(crate) fn draw(&self, cycle_type: &CycleType, random: &mut Random) -> Permutation {
        let element = (self.decode)(self.draw_code(cycle_type, random));
        // With what a sampler then does with it.
        work::spend(1000 + 100 * element.degree() + 50 * self.kinds.len());
        element
    }

    /// The choice of [`Self::draw`], without making the element.
    pub(crate) fn draw_code(&self, cycle_type: &CycleType, random: &mut Random) -> &[u16] {
        random.weighted(&self.kinds[cycle_type]).as_slice()
    }
}

/// Chooses an element's images one point at a time, following its cycles.
///
/// The elements with the images chosen so far are a coset of the stabiliser K of the points
/// followed. Let a be the next point: the last image, unless that closed a cycle. The stabiliser of
/// a in K fixes every point and image chosen, so it permutes the coset by conjugation. Of the
/// possible images of a, one from each of its orbits is therefore enough.
struct Search<'a> {
    whole: &'a SimsChain,
    work: u64,
    followed: Vec<usize>,
    kinds: BTreeMap<CycleType, Vec<(Code, BigUint)>>,
}

impl Search<'_> {
    /// `None` once the work has run out, which ends the whole search.
    fn spend(&mut self, work: u64) -> Option<()> {
        work::spend(work as usize);
        self.work = self.work.checked_sub(work)?;
        Some(())
    }

    /// K is the part of `chain` from `depth` on, and the coset is K followed by `element`.
    fn visit(
        &mut self,
        chain: &SimsChain,
        depth: usize,
        element: &Permutation,
        open: Option<usize>,
        weight: &BigUint,
    ) -> Option<()> {
        let degree = chain.degree();
        let before = self.followed.len();
        self.spend(4 * degree as u64 + 200)?;
        let Some(level) = chain.levels.get(depth) else {
            self.kinds
                .entry(element.cycle_type())
                .or_default()
                .push((self.whole.code(element), weight.clone()));
            return Some(());
        };
        // A point that K fixes has only one image.
        let mut open = open.filter(|point| !self.followed.contains(point));
        while let Some(point) =
            open.filter(|&point| chain.generators_from(depth).all(|generator| generator.of(point) == point))
        {
            self.followed.push(point);
            open = Some(element.of(point)).filter(|next| !self.followed.contains(next));
        }
        if let Some(point) = open.filter(|&point| point != level.base) {
            let rebased = chain.rebased(depth, point);
            self.spend(rebased.size() + (rebased.levels.len().pow(2) * (3 * degree + 100)) as u64)?;
            self.branch(&rebased, 0, element, weight)?;
        } else {
            self.branch(chain, depth, element, weight)?;
        }
        self.followed.truncate(before);
        Some(())
    }

    /// Chooses the image of the base at `depth`.
    fn branch(
        &mut self,
        chain: &SimsChain,
        depth: usize,
        element: &Permutation,
        weight: &BigUint,
    ) -> Option<()> {
        let level = &chain.levels[depth];
        let inverse = element.inverse();
        self.followed.push(level.base);
        let mut seen = vec![false; chain.degree()];
        // The next base is the best choice from its orbit, because the chain then serves as it is.
        let next_base = chain.levels.get(depth + 1).map(|next| next.base);
        for image in next_base.into_iter().chain(level.orbit.iter().map(|&point| element.of(point))) {
            let Some(to_base) = level.to_base[inverse.of(image)].as_ref().filter(|_| !seen[image]) else {
                continue;
            };
            let mut orbit = vec![image];
            let mut size = 0usize;
            while let Some(point) = orbit.pop() {
                if !std::mem::replace(&mut seen[point], true) {
                    size += 1;
                    orbit.extend(chain.generators_from(depth + 1).map(|generator| generator.of(point)));
                }
            }
            self.visit(chain, depth + 1, &to_base.inverse().then(element), Some(image), &(weight * size))?;
        }
        self.followed.pop();
        Some(())
    }
}
