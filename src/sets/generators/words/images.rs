//! The full test of one word under T or TI.

use super::tails::reversed;

/// Whether a rotation of `word`, or with `inversion` a reflection, is less than it.
///
/// All rotations are compared at once, from the top bit down: a bit of `tied` stands for the
/// rotation that starts there and has equalled `word` so far.
#[inline]
pub(super) fn has_smaller_image(n: usize, word: u64, inversion: bool) -> bool {
    let all = u64::MAX >> (64 - n);
    let mut down = word;
    let mut up = word;
    let mut tied_down = all;
    let mut tied_up = if inversion { all } else { 0 };
    let mut wanted = reversed(word, n);
    for _ in 0..n {
        // All ones if the word has a one here. A tied image with a zero is then less.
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
