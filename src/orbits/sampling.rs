//! Dixon and Wilf's sampling, in which every *class* is equally likely.
//!
//! By the Cauchy-Frobenius lemma each class has the same number of pairs of a member and an element
//! that fixes it. So choose an element with a chance in proportion to the objects that it fixes,
//! and then one of those.
//!
//! The class of a random chord would not do: the major and minor triads are 24 chords, and would come
//! up six times as often as the 4 augmented ones.
//!
//! Source: Fripertinger, *Enumeration and Construction in Music Theory* (1999), section 4, after
//! Dixon and Wilf, *The random selection of unlabeled graphs* (1983).

use num_bigint::BigUint;

use super::polya::fixed_subsets;
use crate::group::census::Census;
use crate::group::cycle_index::CycleType;
use crate::group::permutation::Permutation;
use crate::numbers::binomial;
use crate::random::Random;
use crate::work;

/// Draws the record of a uniformly random class.
pub(crate) type Sampler = Box<dyn Fn(&mut Random) -> Vec<u64> + Send + Sync>;

/// The elements of a group, weighted by how many objects they fix.
pub(crate) struct Fixers {
    census: Census,
    weights: Vec<(CycleType, BigUint)>,
}

impl Fixers {
    /// There must be at least one object.
    pub(crate) fn new(census: Census, mut fixed: impl FnMut(&CycleType) -> BigUint) -> Self {
        let weights = census
            .index()
            .terms()
            .map(|(cycle_type, elements)| (cycle_type.clone(), elements * fixed(cycle_type)))
            .collect();
        Self { census, weights }
    }

    pub(crate) fn draw(&self, random: &mut Random) -> Permutation {
        let cycle_type = random.weighted(&self.weights);
        self.census.draw(cycle_type, random)
    }
}

/// The same for a group on each side of a function.
pub(crate) struct PairFixers {
    sides: [Census; 2],
    weights: Vec<([CycleType; 2], BigUint)>,
}

impl PairFixers {
    pub(crate) fn new(sides: [Census; 2], fixed: fn(&CycleType, &CycleType) -> BigUint) -> Self {
        let domain = sides[0].index();
        let range = sides[1].index();
        let weights = domain.terms().flat_map(|(g, a)| {
            range.terms().map(move |(h, b)| ([g.clone(), h.clone()], a * b * fixed(g, h)))
        });
        Self { weights: weights.collect(), sides }
    }

    pub(crate) fn draw(&self, random: &mut Random) -> [Permutation; 2] {
        let types = random.weighted(&self.weights);
        [0, 1].map(|side| self.sides[side].draw(&types[side], random))
    }
}

/// Draws members of uniformly random classes of subsets: those of size `k`, or all.
pub(crate) fn subsets(census: Census, k: Option<usize>) -> impl Fn(&mut Random) -> Vec<usize> {
    let fixers = Fixers::new(census, |cycle_type| match k {
        Some(k) => fixed_subsets(cycle_type, k).swap_remove(k),
        None => BigUint::from(1u8) << cycle_type.lengths().count(),
    });
    let degree = fixers.census.index().degree();
    let all_of_size = binomial(degree, k.unwrap_or(0));
    move |random| {
        let cycle_type = random.weighted(&fixers.weights);
        if !matches!(cycle_type.cycles(), [(1, _)]) {
            let mut cycles = fixers.census.draw(cycle_type, random).cycles();
            return match k {
                Some(k) => union_of_size(cycles, k, random),
                None => cycles.extract_if(.., |_| random.below(2) == 1).flatten().collect(),
            };
        }
        // Nearly always it is the identity. These are the same choices, even those that have one outcome, so that
        // the seeds give what they always have.
        work::spend(500 + 15 * degree);
        fixers.census.draw_code(cycle_type, random);
        let mut points = Vec::from_iter(0..degree);
        if let Some(k) = k {
            random.shuffle(&mut points);
            random.below_big(&all_of_size);
            points.truncate(k);
        } else {
            points.retain(|_| random.below(2) == 1);
        }
        points
    }
}

/// A uniformly random union of cycles with `size` points. It decides one length at a time.
fn union_of_size(mut cycles: Vec<Vec<usize>>, mut size: usize, random: &mut Random) -> Vec<usize> {
    random.shuffle(&mut cycles);
    cycles.sort_by_key(Vec::len);
    let mut rest = &cycles[..];
    let mut points = Vec::new();
    while let Some(length) = rest.first().map(Vec::len) {
        let (alike, longer) = rest.split_at(rest.partition_point(|cycle| cycle.len() == length));
        rest = longer;
        let completions = fixed_subsets(&CycleType::new(rest.iter().map(|cycle| (cycle.len(), 1))), size);
        let possible = (0..=alike.len().min(size / length))
            .filter(|many| completions[size - many * length] != BigUint::ZERO);
        let ways: Vec<_> = possible
            .map(|many| (many, binomial(alike.len(), many) * &completions[size - many * length]))
            .collect();
        let many = *random.weighted(&ways);
        points.extend(alike[..many].iter().flatten());
        size -= many * length;
    }
    points
}

/// A uniformly random function f with f(g(x)) = h(f(x)).
pub(crate) fn fixed_function([g, h]: &[Permutation; 2], random: &mut Random) -> Vec<usize> {
    let mut function = vec![0; g.degree()];
    let targets = h.cycles();
    for cycle in g.cycles() {
        let starts: Vec<_> =
            targets.iter().filter(|target| cycle.len().is_multiple_of(target.len())).flatten().collect();
        let mut value = *starts[random.below(starts.len())];
        for point in cycle {
            function[point] = value;
            value = h.of(value);
        }
    }
    function
}

/// A uniformly random bijection of that kind. Both permutations must have the same type.
pub(crate) fn fixed_bijection([g, h]: &[Permutation; 2], random: &mut Random) -> Vec<usize> {
    let mut bijection = vec![0; g.degree()];
    let mut cycles = g.cycles();
    let mut targets = h.cycles();
    random.shuffle(&mut targets);
    cycles.sort_by_key(Vec::len);
    targets.sort_by_key(Vec::len);
    for (cycle, target) in cycles.iter().zip(&targets) {
        let turned = target.iter().cycle().skip(random.below(target.len()));
        for (&point, &value) in cycle.iter().zip(turned) {
            bijection[point] = value;
        }
    }
    bijection
}
