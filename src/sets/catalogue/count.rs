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
    counts: Vec<ByMarks>,
    is_reached: Vec<bool>,
    reached: Vec<usize>,
}

impl Layer {
    fn new(states: usize) -> Self {
        Self { counts: vec![NONE; states], is_reached: vec![false; states], reached: Vec::new() }
    }

    /// Adds the `band` of `counts` to those of a state, with so many more marks.
    #[inline]
    fn add(&mut self, state: usize, counts: &ByMarks, band: Range<usize>, more: usize) {
        if !std::mem::replace(&mut self.is_reached[state], true) {
            self.reached.push(state);
            self.counts[state] = NONE;
        }
        let sums = &mut self.counts[state][band.start + more..];
        sums.iter_mut().zip(&counts[band]).for_each(|(sum, count)| *sum = sum.wrapping_add(*count));
    }

    fn clear(&mut self) {
        self.reached.drain(..).for_each(|state| self.is_reached[state] = false);
    }

    fn start(&mut self, state: usize) {
        self.add(state, &[1; 34], 0..1, 0);
    }

    fn get(&self, state: usize) -> ByMarks {
        if self.is_reached[state] { self.counts[state] } else { NONE }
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
        let mut closed = vec![NONE; n + 1];
        let mut now = Layer::new(states);
        let mut then = Layer::new(states);
        for least in 0..states {
            let Some(distances) = distances_to(least, automaton) else { continue };
            let mut returns = Vec::with_capacity(n + 1);
            now.clear();
            now.start(least);
            for length in 0..=n {
                returns.push(now.get(least));
                then.clear();
                for &state in &now.reached {
                    for (letter, to) in automaton.next[state].into_iter().enumerate() {
                        if let Some(to) =
                            to.map(usize::from).filter(|&to| usize::from(distances[to]) < n - length)
                        {
                            then.add(to, &now.counts[state], self.band(length), self.is_mark(letter));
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
    /// generating functions of the length, H·G = x·G′.
    fn starting_anywhere(self, returns: &[ByMarks]) -> Vec<ByMarks> {
        let mut passing: Vec<ByMarks> = (returns.iter().zip(0..))
            .map(|(counts, length)| counts.map(|count| count.wrapping_mul(length)))
            .collect();
        for length in 1..self.n {
            for marks in self.band(length) {
                let times = passing[length][marks];
                for rest in (1..=self.n - length).take_while(|_| times != 0) {
                    let band = self.band(rest);
                    let whole = self.band(length + rest);
                    let from = band.start.max(whole.start.saturating_sub(marks));
                    let sums = passing[length + rest][..whole.end].iter_mut().skip(marks + from);
                    for (sum, count) in sums.zip(&returns[rest][from..]) {
                        *sum = sum.wrapping_sub(times.wrapping_mul(*count));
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
            for &pair in &now.reached {
                for &(back, letter) in &automaton.previous[pair % states] {
                    if let Some(front) = after(pair / states, Some(letter.into())) {
                        let band = 0..length.min(self.marks() / 2) + 1;
                        then.add(
                            front * states + usize::from(back),
                            &now.counts[pair],
                            band,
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
            Some(pairs.map(|pair| now.get(pair)[doubled / 2]).sum::<u64>())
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
