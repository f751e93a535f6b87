//! Multiplications as a filter on the words that are least under T or TI.

use super::tails::reversed;
use crate::numbers::beyond_reflection;

/// For each multiplier u that needs its own test, the image under x → ux of every byte of a word.
pub(super) struct Multiplications {
    n: usize,
    inversion: bool,
    tables: Vec<Vec<[u64; 256]>>,
}

impl Multiplications {
    /// `None` if the group has no such multiplier.
    pub(super) fn new(n: usize, multipliers: &[usize]) -> Option<Self> {
        let table = |unit: usize, byte: usize| {
            std::array::from_fn(|value| {
                let bits = (0..8).filter(|bit| value >> bit & 1 == 1);
                bits.fold(0, |image, bit| image | 1 << ((8 * byte + bit) * unit % n))
            })
        };
        let tables = beyond_reflection(n, multipliers)
            .map(|unit| (0..n.div_ceil(8)).map(|byte| table(unit, byte)).collect());
        Some(Self { n, inversion: multipliers.contains(&(n - 1)), tables: tables.collect() })
            .filter(|all| !all.tables.is_empty())
    }

    pub(super) fn leave_least(&self, word: u64) -> bool {
        self.tables.iter().all(|table| {
            let bytes = table.iter().zip(word.to_le_bytes());
            let image = bytes.fold(0, |image, (table, byte)| image | table[usize::from(byte)]);
            !has_smaller_image(self.n, image, word, self.inversion)
        })
    }
}

/// Whether a rotation of `other`, or with `inversion` a reflection, is less than `word`.
///
/// All rotations are compared at once, from the top bit down: a bit of `tied` stands for the
/// rotation that starts there and has equalled `word` so far.
#[inline]
pub(super) fn has_smaller_image(n: usize, other: u64, word: u64, inversion: bool) -> bool {
    let all = u64::MAX >> (64 - n);
    let (mut down, mut up) = (other, other);
    let (mut tied_down, mut tied_up) = (all, if inversion { all } else { 0 });
    let mut wanted = reversed(word, n);
    for _ in 0..n {
        let one = (wanted & 1).wrapping_neg();
        if (tied_down & !down | tied_up & !up) & one != 0 {
            return true;
        }
        tied_down &= !(down ^ one);
        tied_up &= !(up ^ one);
        if tied_down | tied_up == 0 {
            break;
        }
        down = (down << 1 | down >> (n - 1)) & all;
        up = (up >> 1 | up << (n - 1)) & all;
        wanted >>= 1;
    }
    false
}
