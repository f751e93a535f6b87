//! Subsets as masks of any width, and their places in the ascending order of masks.
//!
//! Bit i of a mask stands for note i. The masks of weight 2 ascend 0011, 0101, 0110, 1001, so {0,3} has rank 3.

use std::sync::LazyLock;

use num_bigint::BigUint;

use crate::numbers::binomial;

/// The binomial coefficients for masks of one word, whose slices are too short to afford big integers.
static PASCAL: LazyLock<Vec<[u64; 65]>> = LazyLock::new(|| {
    let next =
        |row: &[u64; 65]| Some(std::array::from_fn(|k| row[k] + k.checked_sub(1).map_or(0, |k| row[k])));
    std::iter::successors(Some(std::array::from_fn(|k| u64::from(k == 0))), next).take(64).collect()
});

/// How many 64-bit words hold a mask of `width` bits.
pub(crate) fn words_for(width: usize) -> usize {
    width.div_ceil(64)
}

/// The mask with these bits set, least significant word first.
pub(crate) fn mask_of(width: usize, bits: impl IntoIterator<Item = usize>) -> Vec<u64> {
    let mut mask = vec![0; words_for(width)];
    bits.into_iter().for_each(|bit| mask[bit / 64] |= 1 << (bit % 64));
    mask
}

/// The set bits of a mask, ascending.
pub(crate) fn bits_of(mask: &[u64]) -> impl Iterator<Item = usize> {
    mask.iter().enumerate().flat_map(|(index, &word)| {
        let mut rest = word;
        std::iter::from_fn(move || {
            let bit = (rest != 0).then(|| 64 * index + rest.trailing_zeros() as usize);
            rest &= rest.wrapping_sub(1);
            bit
        })
    })
}

/// A mask as one number.
pub(crate) fn number_of(mask: &[u64]) -> BigUint {
    BigUint::new(mask.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
}

/// A number below `bound`, in as many words as any such number needs.
pub(crate) fn words_of(number: &BigUint, bound: &BigUint) -> Vec<u64> {
    let mut words = number.to_u64_digits();
    words.resize((bound - 1u8).bits().div_ceil(64).max(1) as usize, 0);
    words
}

/// How many subsets of size `k` there are, or of any size.
pub(crate) fn number_of_subsets(width: usize, k: Option<usize>) -> BigUint {
    k.map_or_else(|| BigUint::from(1u8) << width, |k| binomial(width, k))
}

/// The numbers below `width` that are not in the ascending list `bits`.
pub(crate) fn others(width: usize, bits: &[usize]) -> Vec<usize> {
    let mut bits = bits.iter().peekable();
    (0..width).filter(|bit| bits.next_if_eq(&bit).is_none()).collect()
}

/// Walks down the bits of a mask with `weight` set bits. `is_set` gets each bit and the number of
/// masks that agree with the answers so far and have that bit clear.
fn descend(width: usize, mut weight: usize, mut is_set: impl FnMut(usize, &BigUint) -> bool) {
    let mut clear = binomial(width - 1, weight);
    for bit in (0..width).rev() {
        if weight == 0 {
            return;
        }
        let set = is_set(bit, &clear);
        // From C(bit, weight) to C(bit − 1, weight − 1) or C(bit − 1, weight).
        let factor = if set { weight } else { bit - weight };
        clear = clear * factor / bit.max(1);
        weight -= usize::from(set);
    }
}

/// How many masks of the same weight are smaller than the one with these ascending `bits`.
pub(crate) fn rank(width: usize, bits: &[usize]) -> BigUint {
    if width <= 64 {
        return bits.iter().zip(1..).map(|(&bit, nth)| PASCAL[bit][nth]).sum::<u64>().into();
    }
    let mut rank = BigUint::ZERO;
    descend(width, bits.len(), |bit, clear| {
        let set = bits.binary_search(&bit).is_ok();
        if set {
            rank += clear;
        }
        set
    });
    rank
}

/// The inverse of [`rank`].
pub(crate) fn unrank(width: usize, weight: usize, rank: &BigUint) -> Vec<usize> {
    let mut bits = Vec::with_capacity(weight);
    if width <= 64
        && let Ok(mut rest) = u64::try_from(rank)
    {
        for bit in (0..width).rev() {
            let missing = weight - bits.len();
            let pascal = &PASCAL[bit];
            if missing > 0 && rest >= pascal[missing] {
                rest -= pascal[missing];
                bits.push(bit);
            }
        }
        bits.reverse();
        return bits;
    }
    let mut rest = rank.clone();
    descend(width, weight, |bit, clear| {
        let set = rest >= *clear;
        if set {
            rest -= clear;
            bits.push(bit);
        }
        set
    });
    bits.reverse();
    bits
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranks_count_the_smaller_masks() {
        for width in 1..=10 {
            let mut seen = vec![BigUint::ZERO; width + 1];
            for mask in 0..1u64 << width {
                let bits: Vec<_> = bits_of(&[mask]).collect();
                assert_eq!(rank(width, &bits), seen[bits.len()]);
                assert_eq!(unrank(width, bits.len(), &seen[bits.len()]), bits);
                assert_eq!(
                    (rank(70, &bits), unrank(70, bits.len(), &seen[bits.len()])),
                    (rank(width, &bits), bits.clone())
                );
                seen[bits.len()] += 1u8;
            }
        }
    }
}
