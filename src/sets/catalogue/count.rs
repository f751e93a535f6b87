//! How many classes have a least mask from a given word on.
//!
//! Their members are the cyclic words with no rotation or reflection below that word: those that avoid
//! each factor "the word up to a 1, with a 0 in its place", and under TI the reversed factors too. So
//! Cauchy-Frobenius counts them, from the words that each rotation and reflection fixes.
//!
//! Sums wrap. Every final count of words is below 2⁶⁴ and nothing is divided, so those are exact.
//!
//! For the word 00101 the factors are 000 and 00100: a rotation that begins with either is less than it.
//!
//! The page is built for size, where iterators and indexing a `Vec` are calls. Hence the slices and `while` loops.
//!
//! The lemma is in Fripertinger, *Enumeration and Construction in Music Theory* (1999), section 1.
//! The count of closed walks in the automaton is our own.

use std::ops::Range;

use num_integer::gcd;

use super::automaton::Automaton;

/// Counts of words by their number of marks: the rarer letter, of which there are at most 32.
type ByMarks = [u64; 34];
const NONE: ByMarks = [0; 34];

/// The cyclic words of `n` ≤ 64 bits with `weight` ones.
#[derive(Clone, Copy)]
pub(super) struct Words {
    pub n: usize,
    pub weight: usize,
    pub inversion: bool,
}

/// Counts by state, of which only those that have been reached are visited.
struct Layer {
    /// By state, where its counts are in `reached`.
    places: Vec<Option<u32>>,
    reached: Vec<Reached>,
}

/// The counts of the walks that end in a state.
#[derive(Clone)]
struct Reached {
    state: usize,
    /// The numbers of marks that have been added to. The other counts are zero.
    marks: Range<usize>,
    counts: ByMarks,
}

impl Layer {
    fn new(states: usize) -> Self {
        Self { places: vec![None; states], reached: Vec::new() }
    }

    /// Adds the `band` of the counts of `from` to those of a state, with so many more marks.
    #[inline(always)]
    fn add(&mut self, state: usize, from: &Reached, band: &Range<usize>, more: usize) {
        let (start, end) = (band.start.max(from.marks.start), band.end.min(from.marks.end));
        if start >= end {
            return;
        }
        let to = self.entry(state, start + more);
        to.marks = to.marks.start.min(start + more)..to.marks.end.max(end + more);
        let mut marks = start;
        while marks < end {
            to.counts[marks + more] = to.counts[marks + more].wrapping_add(from.counts[marks]);
            marks += 1;
        }
    }

    /// That of a state. A new one has no counts, and its range of marks begins at `marks`.
    #[inline(always)]
    fn entry(&mut self, state: usize, marks: usize) -> &mut Reached {
        let end = self.reached.len();
        let place = *self.places.as_mut_slice()[state].get_or_insert(end as u32) as usize;
        if place == end {
            self.reached.push(Reached { state, marks: marks..marks, counts: NONE });
        }
        &mut self.reached.as_mut_slice()[place]
    }

    fn clear(&mut self) {
        let places = self.places.as_mut_slice();
        self.reached.iter().for_each(|reached| places[reached.state] = None);
        self.reached.clear();
    }

    fn start(&mut self, state: usize) {
        let empty_walk = self.entry(state, 0);
        empty_walk.marks = 0..1;
        empty_walk.counts[0] = 1;
    }

    fn get(&self, state: usize) -> Option<&Reached> {
        Some(&self.reached[self.places[state]? as usize])
    }
}

impl Words {
    fn marks(self) -> usize {
        self.weight.min(self.n - self.weight)
    }

    /// 1 for the rarer letter and 0 for the other, to add to a number of marks.
    fn is_mark(self, letter: usize) -> usize {
        usize::from((letter == 1) == (2 * self.weight <= self.n))
    }

    /// The numbers of marks that so many letters of a word can have.
    fn band(self, length: usize) -> Range<usize> {
        self.marks().saturating_sub(self.n - length)..self.marks().min(length) + 1
    }

    /// The classes whose least mask is `word` or more.
    pub(super) fn classes_from(self, word: u64) -> u64 {
        let letters: Vec<u8> = (0..self.n).rev().map(|bit| (word >> bit & 1) as u8).collect();
        let ones = (0..self.n).filter(|&place| letters[place] == 1);
        let mut factors: Vec<_> = ones.map(|place| [&letters[..place], &[0]].concat()).collect();
        let mut fixed = 0;
        if self.inversion {
            // A palindrome that avoids the factors avoids their reversals too.
            fixed += self.fixed_by_reflections(&Automaton::avoiding(&factors));
            factors.extend(factors.clone().into_iter().map(|factor| factor.into_iter().rev().collect()));
        }
        let closed = self.closed_walks(&Automaton::avoiding(&factors));
        for period in (0..self.n).map(|shift| gcd(shift, self.n)) {
            if (self.marks() * period).is_multiple_of(self.n) {
                fixed += u128::from(closed[period][self.marks() * period / self.n]);
            }
        }
        (fixed / (self.n as u128 * (1 + u128::from(self.inversion)))) as u64
    }

    /// By length: the closed walks, one for each word that avoids the factors when repeated for ever.
    ///
    /// Each is counted at the least state that it passes. Few states are the least of any walk.
    fn closed_walks(self, automaton: &Automaton) -> Vec<ByMarks> {
        let n = self.n;
        let states = automaton.next.len();
        let (next, is_mark) = (automaton.next.as_slice(), [0, 1].map(|letter| self.is_mark(letter)));
        let mut closed = vec![NONE; n + 1];
        let mut now = Layer::new(states);
        let mut then = Layer::new(states);
        for least in 0..states {
            let Some(distances) = distances_to(least, automaton) else { continue };
            let distances = distances.as_slice();
            let mut returns = Vec::new();
            now.clear();
            now.start(least);
            for length in 0..=n {
                returns.extend(now.get(least).map(|walks| (length, walks.clone())));
                let band = self.band(length);
                then.clear();
                for from in &now.reached {
                    for letter in 0..2 {
                        if let Some(to) = next[from.state][letter].map(usize::from)
                            && usize::from(distances[to]) < n - length
                        {
                            then.add(to, from, &band, is_mark[letter]);
                        }
                    }
                }
                std::mem::swap(&mut now, &mut then);
            }
            for (all, own) in closed.iter_mut().zip(self.starting_anywhere(&returns)) {
                all.iter_mut().zip(own).for_each(|(all, own)| *all = all.wrapping_add(own));
            }
        }
        closed
    }

    /// From the closed walks G that start at a state, those H that pass it and start anywhere. In
    /// generating functions of the length, H·G = x·G′. `returns` has G for each length that has any.
    fn starting_anywhere(self, returns: &[(usize, Reached)]) -> Vec<ByMarks> {
        let mut passing = vec![NONE; self.n + 1];
        for (length, walks) in returns {
            passing[*length] = walks.counts.map(|count| count.wrapping_mul(*length as u64));
        }
        for length in 1..self.n {
            let own = passing[length];
            let Some(first) = self.band(length).find(|&marks| own[marks] != 0) else { continue };
            let last = self.band(length).rfind(|&marks| own[marks] != 0).unwrap_or(first);
            for (rest, walks) in returns.iter().filter(|(rest, _)| (1..=self.n - length).contains(rest)) {
                let (band, whole) = (self.band(*rest), self.band(length + rest));
                let (start, end) = (band.start.max(walks.marks.start), band.end.min(walks.marks.end));
                let sums = &mut passing[length + rest];
                for marks in first..last + 1 {
                    let end = end.min(whole.end.saturating_sub(marks));
                    let mut more = start.max(whole.start.saturating_sub(marks));
                    while more < end {
                        sums[marks + more] =
                            sums[marks + more].wrapping_sub(own[marks].wrapping_mul(walks.counts[more]));
                        more += 1;
                    }
                }
            }
        }
        passing
    }

    /// The words that each of the n reflections leaves unchanged, added up. For an odd n each axis runs
    /// through one letter. For an even n, half run through none and half through two.
    fn fixed_by_reflections(self, automaton: &Automaton) -> u128 {
        let n = self.n as u128;
        let letters = [Some(0), Some(1)];
        let with = |opening: Option<usize>, closings: &[Option<usize>]| {
            u128::from(self.palindromes(automaton, opening, closings))
        };
        if self.n % 2 == 1 {
            return n * with(None, &letters);
        }
        n / 2 * (with(None, &[None]) + with(Some(0), &letters) + with(Some(1), &letters))
    }

    /// The cyclic words "`opening`, a half, one of `closings`, the half reversed".
    ///
    /// It follows the state after each letter of the half, paired with the state before its mirror image.
    fn palindromes(self, automaton: &Automaton, opening: Option<usize>, closings: &[Option<usize>]) -> u64 {
        let states = automaton.next.len();
        let after = |state: usize, letter: Option<usize>| {
            letter.map_or(Some(state), |letter| automaton.next[state][letter].map(usize::from))
        };
        let mut now = Layer::new(states * states);
        let mut then = Layer::new(states * states);
        (0..states)
            .filter_map(|back| Some(after(back, opening)? * states + back))
            .for_each(|pair| now.start(pair));
        let on_axis = usize::from(opening.is_some()) + usize::from(closings[0].is_some());
        for length in 0..(self.n - on_axis) / 2 {
            then.clear();
            let band = 0..length.min(self.marks() / 2) + 1;
            for from in &now.reached {
                for &(back, letter) in &automaton.previous[from.state % states] {
                    if let Some(front) = after(from.state / states, Some(letter.into())) {
                        then.add(
                            front * states + usize::from(back),
                            from,
                            &band,
                            self.is_mark(letter.into()),
                        );
                    }
                }
            }
            std::mem::swap(&mut now, &mut then);
        }
        let closed = |closing: Option<usize>| {
            let centres: usize =
                [opening, closing].into_iter().flatten().map(|letter| self.is_mark(letter)).sum();
            let doubled = self.marks().checked_sub(centres).filter(|marks| marks % 2 == 0)?;
            let pairs = (0..states).filter_map(|front| Some(front * states + after(front, closing)?));
            Some(pairs.filter_map(|pair| Some(now.get(pair)?.counts[doubled / 2])).sum::<u64>())
        };
        closings.iter().filter_map(|&closing| closed(closing)).sum()
    }
}

/// How many letters lead from each state to `least` without passing a lesser one; 255 stands for
/// more. `None` if no such walk leads from it back to itself.
fn distances_to(least: usize, automaton: &Automaton) -> Option<Vec<u8>> {
    let mut distances = vec![u8::MAX; automaton.next.len()];
    let mut queue = vec![least];
    let mut is_on_cycle = false;
    distances[least] = 0;
    let mut taken = 0;
    while let Some(&state) = queue.get(taken).filter(|&&state| distances[state] < 64) {
        for earlier in automaton.previous[state].iter().map(|&(earlier, _)| usize::from(earlier)) {
            is_on_cycle |= earlier == least;
            if earlier > least && distances[earlier] == u8::MAX {
                distances[earlier] = distances[state] + 1;
                queue.push(earlier);
            }
        }
        taken += 1;
    }
    is_on_cycle.then_some(distances)
}
