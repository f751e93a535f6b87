//! The symmetries that the gaps of a set can still have, so that a search makes only symmetric sets.
//!
//! A *template* says how many gaps make a period, and where they are mirrored. The first gap of each mirrored pair
//! is free and the second is then forced, as is all after the first period. Each template knows what its free
//! gaps must add up to, so none lives on that cannot be completed.
//!
//! ```text
//! a b c b a    the axis 4: gap i equals gap 4 − i, and 2a + 2b + c = n
//! a b b a b b  a period of 3 with the axis 0: a + 2b = n/2
//! ```
//! The method is our own.

use crate::numbers::prime_powers;
use crate::orbits::listing::Budget;
use crate::sets::generators::pruning::Pruning;

#[derive(Clone, Copy)]
struct Template {
    period: usize,
    axis: Option<usize>,
    /// The places of the period that no gap so far decides, how many of those have no partner, and their sum.
    places: usize,
    singles: usize,
    owed: usize,
}

enum Place {
    /// It repeats the gap at this earlier place.
    Forced(usize),
    /// It decides so many places of the period.
    Free(usize),
}

impl Template {
    #[inline]
    fn at(&self, place: usize) -> Place {
        if place >= self.period {
            return Place::Forced(place - self.period);
        }
        let partner =
            self.axis.map_or(place, |axis| axis + if axis < place { self.period } else { 0 } - place);
        if partner < place { Place::Forced(partner) } else { Place::Free(1 + usize::from(partner > place)) }
    }
}

pub(super) struct Templates {
    /// By the number of gaps placed: those that they agree with.
    living: Vec<Vec<Template>>,
    /// How often each gap occurs, if that is prescribed.
    stock: Option<Vec<usize>>,
}

impl Templates {
    /// For `count` gaps with the sum n. `None` if no symmetry is asked for.
    pub(super) fn new(n: usize, count: usize, pruning: &Pruning) -> Option<Self> {
        let stock = pruning.stock(n);
        let repeats = match (pruning.transposition, pruning.inversion) {
            (true, _) => prime_powers(n).into_iter().map(|(prime, _)| prime).collect(),
            (false, true) => vec![1],
            (false, false) => return None,
        };
        let mut all = Vec::new();
        for repeats in repeats {
            let mut amounts = stock.iter().flatten().chain([&count]);
            if amounts.any(|amount| amount % repeats != 0) {
                continue;
            }
            let period = count / repeats;
            let unmirrored =
                Template { period, axis: None, places: period, singles: period, owed: n / repeats };
            if !pruning.inversion {
                all.push(unmirrored);
                continue;
            }
            // A gap that a period holds an odd number of times lies on the axis.
            let odd_amounts = stock.iter().flatten().filter(|&amount| amount / repeats % 2 == 1).count();
            let singles = |axis: usize| {
                usize::from(axis.is_multiple_of(2)) + usize::from((axis + period).is_multiple_of(2))
            };
            let mirrored =
                (0..period).map(|axis| Template { axis: Some(axis), singles: singles(axis), ..unmirrored });
            all.extend(mirrored.filter(|template| template.singles >= odd_amounts));
        }
        let mut living = vec![Vec::new(); count];
        living[0] = all;
        Some(Self { living, stock })
    }

    /// The least and the greatest that any template allows after these gaps, if later ones lie within `range`.
    #[inline]
    pub(super) fn choices(&self, gaps: &[usize], (shortest, longest): (usize, usize)) -> (usize, usize) {
        let allowed = |template: &Template| match template.at(gaps.len()) {
            Place::Forced(earlier) => (gaps[earlier], gaps[earlier]),
            Place::Free(places) => {
                let later = template.places - places;
                let least = template.owed.saturating_sub(later * longest);
                (least >> (places - 1), template.owed.saturating_sub(later * shortest) >> (places - 1))
            }
        };
        let each = self.living[gaps.len()].iter().map(allowed);
        each.fold((usize::MAX, 0), |(low, high), (least, most)| (low.min(least), high.max(most)))
    }

    /// Keeps the templates that agree with the last of these gaps, which is not the set's last. Returns whether
    /// any does.
    #[inline]
    pub(super) fn admit(
        &mut self,
        gaps: &[usize],
        (shortest, longest): (usize, usize),
        budget: &mut Budget,
    ) -> bool {
        let count = self.living.len();
        let (earlier, later) = self.living.split_at_mut(gaps.len());
        let place = gaps.len() - 1;
        let gap = gaps[place];
        budget.spend(5 * earlier[place].len());
        later[0].clear();
        for template in &earlier[place] {
            let places = match template.at(place) {
                Place::Free(places) => places,
                Place::Forced(earlier) => {
                    later[0].extend((gaps[earlier] == gap).then_some(*template));
                    continue;
                }
            };
            let Some(owed) = template.owed.checked_sub(places * gap) else { continue };
            let singles = template.singles - usize::from(places == 1);
            let longer = Template { places: template.places - places, singles, owed, ..*template };
            let is_in_stock = |stock: &Vec<usize>| {
                let uses =
                    |place: usize| if let Place::Free(places) = template.at(place) { places } else { 0 };
                let used: usize = (0..=place).filter(|&other| gaps[other] == gap).map(uses).sum();
                used * (count / template.period) <= stock[gap]
            };
            if (longer.places * shortest..=longer.places * longest).contains(&owed)
                && (singles > 0 || owed.is_multiple_of(2))
                && self.stock.as_ref().is_none_or(is_in_stock)
            {
                later[0].push(longer);
            }
        }
        !later[0].is_empty()
    }
}
