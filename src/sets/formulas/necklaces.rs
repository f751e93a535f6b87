//! Words read round a circle: how many of each kind of symmetry there are, and a random one.
//!
//! A *primitive* necklace is no repetition of a shorter one. Möbius inversion over the repeats counts them.
//!
//! ```text
//! 1 2 3      chiral: its mirror image 3 2 1 is another necklace
//! 1 2 3 2    achiral, with an axis through the letters 1 and 3
//! 1 2 2 1    achiral, with an axis between letters
//! ```

use num_bigint::{BigInt, BigUint};

use super::stock::{Stock, Words};
use crate::numbers::prime_powers;
use crate::random::Random;
use crate::sets::PcSet;
use crate::sets::object::repeat_length;

/// A kind of primitive necklace.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Any,
    /// A chiral one and its mirror image, counted once.
    ChiralPair,
    Achiral,
    /// One with an axis between letters.
    Folded,
}

/// What `count` gives for a stock, without what repetitions of shorter words add to it.
fn primitive(stock: &Stock, count: impl Fn(&Stock) -> BigUint) -> BigUint {
    let mut terms = vec![(1, 1)];
    for (prime, _) in prime_powers(stock.length()) {
        terms.extend(terms.clone().into_iter().map(|(repeats, sign)| (repeats * prime, -sign)));
    }
    let term = |(repeats, sign): (usize, i32)| Some(BigInt::from(count(&stock.divided(repeats)?)) * sign);
    terms.into_iter().filter_map(term).sum::<BigInt>().into_parts().1
}

impl Words {
    /// The words that a necklace of this kind can be written as, starting on its axis. Each necklace has one such
    /// word if its length is odd, and otherwise two.
    fn mirrored(&self, stock: &Stock, kind: Kind) -> Vec<([Stock; 2], BigUint)> {
        let singles: &[usize] = match kind {
            _ if stock.length() % 2 == 1 => &[1],
            Kind::Folded => &[0],
            _ => &[0, 2],
        };
        singles.iter().flat_map(|&singles| self.mirrorings(stock, singles)).collect()
    }

    /// How many there are of a kind. Those that are [`Kind::Folded`] must have an even length.
    pub(super) fn necklaces(&self, stock: &Stock, kind: Kind) -> BigUint {
        let mirrored =
            |stock: &Stock| self.mirrored(stock, kind).into_iter().map(|(_, words)| words).sum::<BigUint>();
        match kind {
            Kind::Any => primitive(stock, |stock| self.count(stock)) / stock.length(),
            Kind::ChiralPair => {
                (self.necklaces(stock, Kind::Any) - self.necklaces(stock, Kind::Achiral)) / 2u8
            }
            Kind::Achiral => primitive(stock, |stock| mirrored(stock) >> (1 - stock.length() % 2)),
            // These words are palindromes, and so are those that they repeat.
            Kind::Folded => primitive(stock, mirrored) / 2u8,
        }
    }

    /// A word of one of them, each with the same chance. There must be one.
    pub(super) fn draw_necklace(&self, stock: &Stock, kind: Kind, random: &mut Random) -> Vec<usize> {
        let ways = matches!(kind, Kind::Achiral | Kind::Folded).then(|| self.mirrored(stock, kind));
        loop {
            let mut word = Vec::new();
            if let Some(ways) = &ways {
                let [axis, half] = random.weighted(ways);
                let mut singles = Vec::new();
                self.draw(axis, random, &mut singles);
                self.draw(half, random, &mut word);
                let back = word.iter().rev();
                word =
                    singles.iter().take(1).chain(&word).chain(singles.get(1)).chain(back).copied().collect();
            } else {
                self.draw(stock, random, &mut word);
            }
            let is_chiral =
                || PcSet::from_steps(word.iter().sum(), word.clone()).inversion_indices().is_empty();
            if repeat_length(&word) == word.len() && (kind != Kind::ChiralPair || is_chiral()) {
                return word;
            }
        }
    }
}
