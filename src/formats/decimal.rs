//! Long lists of numbers in decimal.

use std::sync::LazyLock;

/// The digits of each number below 10,000, with leading zeros.
static FOURS: LazyLock<Vec<[u8; 4]>> = LazyLock::new(|| {
    (0..10_000u16).map(|number| [1000, 100, 10, 1].map(|unit| b'0' + (number / unit % 10) as u8)).collect()
});

/// Room for any line, in a size that is copied at once.
const LINE: usize = 32;
const LINES_AT_ONCE: usize = 256;

/// Writes each number on a line. Neighbours in a sorted list mostly differ in their last four digits
/// alone, so the others are kept as text and only a change in them costs a division.
pub(crate) fn write_lines(numbers: &[u64], out: &mut Vec<u8>) {
    let (fours, mut buffer) = (&FOURS[..10_000], [0; LINE * (LINES_AT_ONCE + 1)]);
    // The text of `round`, which ends in four zeros, with its newline. It serves so many numbers.
    let (mut round, mut reach, mut line, mut length) = (0, 0, [0; LINE], 0);
    for numbers in numbers.chunks(LINES_AT_ONCE) {
        let mut at = 0;
        for &number in numbers {
            let place = &mut buffer[at % (LINE * LINES_AT_ONCE)..][..LINE];
            let mut last = number.wrapping_sub(round);
            if last >= reach {
                let mut digits = itoa::Buffer::new();
                let digits = digits.format(number).as_bytes();
                line[..digits.len()].copy_from_slice(digits);
                (line[digits.len()], length) = (b'\n', digits.len() + 1);
                (round, last) = (number / 10_000 * 10_000, number % 10_000);
                reach = if round == 0 { 0 } else { (u64::MAX - round).min(9999) + 1 };
            }
            place.copy_from_slice(&line);
            if reach > 0 {
                place[(length - 5).min(16)..][..4].copy_from_slice(&fours[last as usize]);
            }
            at += length;
        }
        out.extend_from_slice(&buffer[..at]);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_written_as_the_standard_library_writes_them() {
        let edges = (0..20).map(|power| 10u64.pow(power)).chain([u64::MAX, 20_000, 123_456_780_000]);
        let rising: Vec<u64> = edges
            .flat_map(|edge| (0..600).map(move |step| edge.wrapping_add(step).wrapping_sub(300)))
            .collect();
        for numbers in [rising.clone(), rising.into_iter().rev().collect()] {
            let mut text = Vec::new();
            super::write_lines(&numbers, &mut text);
            assert!(
                text == numbers
                    .iter()
                    .flat_map(|number| format!("{number}\n").into_bytes())
                    .collect::<Vec<_>>()
            );
        }
    }
}
