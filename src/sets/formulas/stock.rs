//! Words of positive whole numbers, such as the steps of a scale: how many there are, and a random one.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigUint;

use crate::numbers::binomial;
use crate::random::Random;
use crate::work;

/// What a word is made of.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Stock {
    /// So many letters with this sum, each in the range of the [`Words`].
    Sum { length: usize, sum: usize },
    /// Each of these letters so many times.
    Letters(Vec<(usize, usize)>),
}

impl Stock {
    /// The letters must ascend.
    pub(super) fn of_letters(letters: &[usize]) -> Self {
        Self::Letters(letters.chunk_by(|a, b| a == b).map(|same| (same[0], same.len())).collect())
    }

    pub(super) fn length(&self) -> usize {
        match self {
            Self::Sum { length, .. } => *length,
            Self::Letters(letters) => letters.iter().map(|(_, times)| times).sum(),
        }
    }

    /// The stock of a word that, repeated so many times, has this one.
    pub(super) fn divided(&self, repeats: usize) -> Option<Self> {
        let share = |amount: usize| amount.is_multiple_of(repeats).then_some(amount / repeats);
        Some(match self {
            Self::Sum { length, sum } => Self::Sum { length: share(*length)?, sum: share(*sum)? },
            Self::Letters(letters) => Self::Letters(
                letters
                    .iter()
                    .map(|&(letter, times)| Some((letter, share(times)?)))
                    .collect::<Option<_>>()?,
            ),
        })
    }
}

type Row = Arc<Vec<BigUint>>;

/// Counts and draws words whose sums are at most n.
pub(super) struct Words {
    n: usize,
    least: usize,
    most: usize,
    /// The [`Self::row`]s so far, by length and by the greatest sum.
    rows: Mutex<HashMap<(usize, usize), Row>>,
}

impl Words {
    /// The letters of a [`Stock::Sum`] lie from `least` to `most`.
    pub(super) fn new(n: usize, least: usize, most: usize) -> Self {
        Self { n, least: least.min(n + 1), most: most.min(n), rows: Mutex::default() }
    }

    /// How many words of this length exceed the least sum by 0, 1, … `excess`.
    ///
    /// With w letters, these are the coefficients of f = ((1 − xʷ) / (1 − x))ʲ. Differentiation gives each from
    /// the sum of all earlier ones, and the sum of those that lie multiples of w before it.
    fn coefficients(&self, length: usize, excess: usize) -> Vec<BigUint> {
        work::spend(200 * excess);
        let letters = self.most + 1 - self.least;
        let mut row = vec![BigUint::from(1u8)];
        let mut all = row[0].clone();
        let mut by_residue = vec![BigUint::ZERO; letters];
        by_residue[0] += letters;
        for index in 1..=excess.min(length * (letters - 1)) {
            let own = (&all - &by_residue[index % letters]) * length / index;
            all += &own;
            if index + letters <= excess {
                by_residue[index % letters] += &own * letters;
            }
            row.push(own);
        }
        row
    }

    /// The same for every sum up to this one. Most are asked for sums up to n/2, whose rows are half as long.
    fn row(&self, length: usize, sum: usize) -> Row {
        let reach = if 2 * sum <= self.n { self.n / 2 } else { self.n };
        let mut rows = self.rows.lock().unwrap_or_else(PoisonError::into_inner);
        let make = || self.coefficients(length, reach - length * self.least).into();
        rows.entry((length, reach)).or_insert_with(make).clone()
    }

    pub(super) fn count(&self, stock: &Stock) -> BigUint {
        match *stock {
            Stock::Sum { length, sum } if !(length * self.least..=length * self.most).contains(&sum) => {
                BigUint::ZERO
            }
            Stock::Sum { length: 0 | 1, .. } => 1u8.into(),
            Stock::Sum { length, sum } if 2 * sum <= self.n => {
                self.row(length, sum)[sum - length * self.least].clone()
            }
            // Few counts need such a row, so it is not kept. It reads the same from either end.
            Stock::Sum { length, sum } => {
                let excess = (sum - length * self.least).min(length * self.most - sum);
                self.coefficients(length, excess).swap_remove(excess)
            }
            Stock::Letters(ref letters) => {
                let mut length = 0;
                let places = |&(_, times): &(usize, usize)| {
                    length += times;
                    binomial(length, times)
                };
                letters.iter().map(places).product()
            }
        }
    }

    /// Appends a word, each with the same chance. There must be one.
    pub(super) fn draw(&self, stock: &Stock, random: &mut Random, word: &mut Vec<usize>) {
        match *stock {
            Stock::Sum { length: 0, .. } => {}
            Stock::Sum { length: 1, sum } => word.push(sum),
            Stock::Sum { length, sum } => {
                // The sum is shared between the two halves, by the number of words that each share allows.
                let lengths = [length / 2, length - length / 2];
                let [front, back] = lengths.map(|length| self.row(length, sum));
                let excess = sum - length * self.least;
                let words = |own: usize| Some((own, front.get(own)? * back.get(excess - own)?));
                let shares: Vec<_> = (0..=excess).filter_map(words).collect();
                work::spend(100 * shares.len());
                let first = lengths[0] * self.least + random.weighted(&shares);
                self.draw(&Stock::Sum { length: lengths[0], sum: first }, random, word);
                self.draw(&Stock::Sum { length: lengths[1], sum: sum - first }, random, word);
            }
            Stock::Letters(ref letters) => {
                let start = word.len();
                word.extend(letters.iter().flat_map(|&(letter, times)| std::iter::repeat_n(letter, times)));
                random.shuffle(&mut word[start..]);
            }
        }
    }

    /// The ways to share a stock between up to two `singles` on an axis and a half that is used twice, each with
    /// its number of words.
    pub(super) fn mirrorings(&self, stock: &Stock, singles: usize) -> Vec<([Stock; 2], BigUint)> {
        let ways: Vec<[Stock; 2]> = match stock {
            &Stock::Sum { length, sum } => {
                let half =
                    |on_axis: usize| Stock::Sum { length: length - singles, sum: sum - on_axis }.divided(2);
                (singles * self.least..=sum.min(singles * self.most))
                    .filter_map(|on_axis| {
                        Some([Stock::Sum { length: singles, sum: on_axis }, half(on_axis)?])
                    })
                    .collect()
            }
            Stock::Letters(letters) => {
                let odd: Vec<_> =
                    letters.iter().filter(|(_, times)| times % 2 == 1).map(|&(letter, _)| letter).collect();
                let axes = match (singles, odd.len()) {
                    (2, 0) => letters.iter().map(|&(letter, _)| vec![letter; 2]).collect(),
                    _ => Vec::from_iter((odd.len() == singles).then_some(odd)),
                };
                let way = |axis: Vec<usize>| {
                    let on_axis = |letter: usize| axis.iter().filter(|&&own| own == letter).count();
                    let half = letters.iter().map(|&(letter, times)| (letter, (times - on_axis(letter)) / 2));
                    [Stock::of_letters(&axis), Stock::Letters(half.collect())]
                };
                axes.into_iter().map(way).collect()
            }
        };
        work::spend(200 * ways.len());
        let counted = |[axis, half]: [Stock; 2]| {
            let words = self.count(&half);
            (words != BigUint::ZERO).then(|| {
                let words = words * self.count(&axis);
                ([axis, half], words)
            })
        };
        ways.into_iter().filter_map(counted).collect()
    }
}
