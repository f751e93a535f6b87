//! A permutation group given by generators.

use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::census::Census;
use super::cycle_index::CycleIndex;
use super::generators::{self, Spelled};
use super::permutation::Permutation;
use super::sims::SimsChain;
use crate::error::{Error, ErrorKind, Result, refuse};
use crate::limits::{GROUP_POINTS, check_modulus, check_text};
use crate::numbers::{factorial, joined, thousands, units};
use crate::random::Random;
use crate::recent::Recent;

/// The steps that a proof and a census may take: a fraction of a second each.
const PROOF_WORK: u64 = 300_000_000;
const CENSUS_WORK: u64 = 150_000_000;
/// Up to this order it is quicker to try each element than to search the chain.
const TRIED_ELEMENTS: u32 = 600;

/// A group of permutations of Zₙ, with its Sims chain.
///
/// ```
/// use orbitone::group::PermutationGroup;
///
/// let group = PermutationGroup::parse(12, "T3,I")?;
/// assert_eq!(group.order(), 8u8.into());
/// assert!(group.contains(&group.random_element(1)));
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone)]
pub struct PermutationGroup(Arc<Parts>);

struct Parts {
    generators: Vec<Spelled>,
    chain: Arc<SimsChain>,
    multipliers: Option<Vec<usize>>,
    mirrored: OnceLock<Arc<SimsChain>>,
    elements: OnceLock<Option<Vec<Permutation>>>,
    units: OnceLock<Option<Vec<usize>>>,
    index: OnceLock<Option<CycleIndex>>,
}

fn too_large(order: &BigUint) -> Error {
    Error::new(
        ErrorKind::PastLimit,
        format!("this group of order {} is past the limit of what can be handled", thousands(order)),
    )
}

impl PermutationGroup {
    /// Reads generators such as `T3,I`, `T,M5` or `(0 1 2)(3 4),(0 3)`.
    ///
    /// # Errors
    /// If `n` is not from 1 to 256, a generator is no permutation of Zₙ, or the group is so large
    /// that its order cannot be proved quickly.
    pub fn parse(n: usize, generators: &str) -> std::result::Result<Self, Error> {
        static RECENT: Recent<(usize, String), Result<PermutationGroup>> = Recent::new();
        check_modulus(n)?;
        check_text(generators)?;
        RECENT.get((n, generators.into()), || Self::new(n, generators::read(generators, n)?))
    }

    fn new(n: usize, generators: Vec<Spelled>) -> Result<Self> {
        if n > GROUP_POINTS {
            refuse!(
                PastLimit,
                "a group given by generators has a limit of {GROUP_POINTS} points, and n is {n}"
            );
        }
        let maps: Vec<_> = generators.iter().map(|(_, map)| map.clone()).collect();
        let mut chain = SimsChain::likely(n, &maps);
        // No proof is needed that a group is no larger than all permutations, or all even ones.
        let are_even = maps.iter().all(|map| map.cycle_type().is_even());
        let is_largest = chain.order() * if are_even { 2u8 } else { 1 } == factorial(n);
        if !is_largest {
            if chain.cost_of_proof() > PROOF_WORK {
                return Err(too_large(&chain.order()));
            }
            chain.prove();
        }
        let holds =
            |unit: usize, shift: usize| chain.contains(&Permutation::new(n, |x| (unit * x + shift) % n));
        let multipliers: Vec<_> = units(n).into_iter().filter(|&unit| holds(unit, 0)).collect();
        let is_of_maps = holds(1, 1) && chain.order() == (n * multipliers.len()).into();
        let chain = Arc::new(chain);
        let multipliers = is_of_maps.then_some(multipliers);
        Ok(Self(Arc::new(Parts {
            generators,
            chain,
            multipliers,
            mirrored: OnceLock::new(),
            elements: OnceLock::new(),
            units: OnceLock::new(),
            index: OnceLock::new(),
        })))
    }

    /// The number of its elements.
    pub fn order(&self) -> BigUint {
        self.0.chain.order()
    }

    /// Whether it holds the permutation with these images of 0, 1, 2 and so on.
    pub fn contains(&self, images: &[usize]) -> bool {
        let n = self.degree();
        images.len() == n
            && (0..n).all(|point| images.contains(&point))
            && self.0.chain.contains(&Permutation::new(n, |x| images[x]))
    }

    /// The images of 0, 1, 2 and so on under a uniformly random element.
    pub fn random_element(&self, seed: u64) -> Vec<usize> {
        self.0.chain.random_element(&mut Random::new(seed, 0)).images().collect()
    }

    pub(crate) fn degree(&self) -> usize {
        self.0.chain.degree()
    }

    pub(crate) fn generators(&self) -> &[Spelled] {
        &self.0.generators
    }

    /// The u of its elements, if it consists of all maps x → ux + t for some u.
    pub(super) fn multipliers(&self) -> Option<&[usize]> {
        self.0.multipliers.as_deref()
    }

    /// Every element, if there are few.
    pub(crate) fn few_elements(&self) -> Option<&[Permutation]> {
        let list = || (self.order() <= TRIED_ELEMENTS.into()).then(|| self.0.chain.elements());
        self.0.elements.get_or_init(list).as_deref()
    }

    /// If all its elements are maps x → ux + t, those u, from 1.
    pub(crate) fn units(&self) -> Option<&[usize]> {
        let list = || {
            let n = self.degree();
            let own: Vec<_> =
                self.generators().iter().map(|(_, map)| Some(map.as_map()?.0)).collect::<Option<_>>()?;
            let mut all = vec![1];
            for done in 0..n {
                let Some(&unit) = all.get(done) else { break };
                for product in own.iter().map(|other| (unit * other % n).max(1)) {
                    all.extend((!all.contains(&product)).then_some(product));
                }
            }
            Some(all)
        };
        self.0.units.get_or_init(list).as_deref()
    }

    pub(crate) fn chain(&self) -> Arc<SimsChain> {
        self.0.chain.clone()
    }

    /// The chain of the same group with each point x renamed n − 1 − x.
    pub(crate) fn mirrored_chain(&self) -> Arc<SimsChain> {
        let n = self.degree();
        let chain = &self.0.chain;
        let rename = |map: Permutation| Permutation::new(n, |x| n - 1 - map.of(n - 1 - x));
        let build = || {
            let draw = |random: &mut Random| rename(chain.random_element(random));
            Arc::new(SimsChain::of_order((0..n).collect(), &chain.order(), draw))
        };
        self.0.mirrored.get_or_init(build).clone()
    }

    /// The index of the symmetric or the alternating group, if this is one and that is not too large.
    fn index_by_formula(&self) -> Option<CycleIndex> {
        let order = self.order();
        let all = factorial(self.degree());
        if &order * 2u8 < all {
            return None;
        }
        let symmetric = CycleIndex::symmetric(self.degree()).ok()?;
        let terms = symmetric.terms().filter(|(cycle_type, _)| order == all || cycle_type.is_even());
        Some(terms.map(|(cycle_type, elements)| (cycle_type.clone(), elements.clone())).collect())
    }

    /// The alternating group may borrow the symmetric one's conjugates, since from three points on
    /// both have the same orbits on sets and on partitions.
    pub(super) fn census(&self) -> Census {
        self.index_by_formula()
            .map_or_else(|| Census::of_small_chain(self.chain()), |index| Census::of_types(&index))
    }

    pub(super) fn index(&self) -> Result<&CycleIndex> {
        let index = self.0.index.get_or_init(|| {
            self.index_by_formula().or_else(|| Some(Census::of_chain(self.chain(), CENSUS_WORK)?.index()))
        });
        index.as_ref().ok_or_else(|| too_large(&self.order()))
    }
}

/// Writes the generators, as [`Self::parse`] reads them.
impl fmt::Display for PermutationGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(self.generators().iter().map(|(name, _)| name), ","))
    }
}

impl fmt::Debug for PermutationGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "⟨{self}⟩ on Z{}", self.degree())
    }
}

/// Groups are equal if their generators are.
impl PartialEq for PermutationGroup {
    fn eq(&self, other: &Self) -> bool {
        self.generators() == other.generators()
    }
}
