//! Permutations of the points 0..degree.

use super::cycle_index::CycleType;
use crate::numbers::joined;

/// The image of each point.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Permutation(Vec<u16>);

impl Permutation {
    /// `image` must be a bijection.
    pub(crate) fn new(degree: usize, image: impl Fn(usize) -> usize) -> Self {
        Self((0..degree).map(|point| image(point) as u16).collect())
    }

    pub(crate) fn identity(degree: usize) -> Self {
        Self::new(degree, |point| point)
    }

    /// The cycles must be disjoint.
    pub(crate) fn from_cycles(degree: usize, cycles: &[Vec<usize>]) -> Self {
        let mut images = Self::identity(degree);
        for cycle in cycles {
            for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                images.0[from] = to as u16;
            }
        }
        images
    }

    pub(crate) fn degree(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(crate) fn of(&self, point: usize) -> usize {
        self.0[point].into()
    }

    pub(crate) fn images(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|&image| image.into())
    }

    /// This permutation followed by `next`.
    pub(crate) fn then(&self, next: &Self) -> Self {
        Self(self.images().map(|image| next.0[image]).collect())
    }

    pub(crate) fn inverse(&self) -> Self {
        let mut inverse = self.clone();
        self.images().enumerate().for_each(|(point, image)| inverse.0[image] = point as u16);
        inverse
    }

    /// Every cycle, fixed points too, each from its least point.
    pub(crate) fn cycles(&self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.degree()];
        let mut cycle_from = |start: usize| -> Vec<usize> {
            let points = std::iter::successors(Some(start), |&point| Some(self.of(point)));
            points.take_while(|&point| !std::mem::replace(&mut seen[point], true)).collect()
        };
        (0..self.degree()).map(&mut cycle_from).filter(|cycle| !cycle.is_empty()).collect()
    }

    /// Its u and t, if it is the map x → ux + t.
    pub(crate) fn as_map(&self) -> Option<(usize, usize)> {
        let n = self.degree();
        let shift = self.of(0);
        let unit = (self.of(1 % n) + n - shift) % n;
        (0..n).all(|x| self.of(x) == (unit * x + shift) % n).then_some((unit.max(1), shift))
    }

    /// `T6`, `T5I`, `T3M5` or its cycles; `None` for the identity.
    pub(crate) fn name(&self) -> Option<String> {
        Some(match self.as_map() {
            Some((1, 0)) => return None,
            Some((unit, shift)) => map_name(self.degree(), unit, shift),
            None => self
                .cycles()
                .iter()
                .filter(|cycle| cycle.len() > 1)
                .map(|cycle| format!("({})", joined(cycle, " ")))
                .collect(),
        })
    }

    pub(crate) fn cycle_type(&self) -> CycleType {
        CycleType::of(self.degree(), |point| self.of(point))
    }
}

/// The name of x → ux + t in Zₙ.
pub(crate) fn map_name(n: usize, unit: usize, shift: usize) -> String {
    match unit {
        1 => format!("T{shift}"),
        _ if unit == n - 1 => format!("T{shift}I"),
        _ => format!("T{shift}M{unit}"),
    }
}
