//! Writes long lists of small numbers.
//!
//! A copy of fixed size is much quicker than one of varying size. So a number is stored as a whole word, and the
//! pen then moves on by its true length.

use std::io;

use crate::limits::MODULUS;

/// The room that is added at once.
const SPARE_BYTES: usize = 2048;

/// A list is *short* if its numbers are below 100 and there are at most so many. Its places then fit a byte.
const SHORT_LIST: usize = 80;

/// Each number up to the greatest n as text, after a byte that is free for a separator.
static DIGITS: [u64; MODULUS + 1] = {
    let mut all = [0; MODULUS + 1];
    let mut number = 0;
    while number <= MODULUS {
        let tens = if number < 10 { 0 } else { all[number / 10] };
        all[number] = tens | (b'0' as u64 + number as u64 % 10) << (8 * width(number));
        number += 1;
    }
    all
};

/// It is worked out and not looked up, so that the next store need not wait for memory.
#[inline(always)]
const fn width(number: usize) -> usize {
    1 + (number >= 10) as usize + (number >= 100) as usize + (number >= 1000) as usize
}

/// How a list of numbers is written.
#[derive(Clone, Copy)]
pub(crate) struct List {
    pub open: Option<u8>,
    /// They take turns.
    pub separators: [u8; 2],
    pub close: u8,
    /// The most numbers that it has, and the greatest that they may be, which is not past 1,200.
    pub length: usize,
    pub greatest: usize,
}

impl List {
    /// A whole line.
    pub(crate) fn line(separators: [u8; 2], length: usize, greatest: usize) -> Self {
        Self { open: None, separators, close: b'\n', length, greatest }
    }
}

/// Text that is written again and again.
pub(crate) struct Phrase {
    blocks: Vec<[u8; 32]>,
    length: usize,
}

impl Phrase {
    pub(crate) fn new(text: &[u8]) -> Self {
        let block = |bytes: &[u8]| std::array::from_fn(|place| bytes.get(place).copied().unwrap_or(0));
        Self { blocks: text.chunks(32).map(block).collect(), length: text.len() }
    }
}

/// Appends to some bytes, and hands them back when it is dropped.
pub(crate) struct Pen<'a> {
    /// What has been written, and spare room after it.
    bytes: Vec<u8>,
    length: usize,
    owner: &'a mut Vec<u8>,
}

impl<'a> Pen<'a> {
    pub(crate) fn new(owner: &'a mut Vec<u8>) -> Self {
        Self { length: owner.len(), bytes: std::mem::take(owner), owner }
    }

    #[inline(always)]
    fn room(&mut self, bytes: usize) -> &mut [u8] {
        if self.bytes.len() < self.length + bytes {
            self.grow(bytes);
        }
        &mut self.bytes[self.length..][..bytes]
    }

    #[cold]
    fn grow(&mut self, bytes: usize) {
        self.bytes.resize(self.length + bytes + SPARE_BYTES, 0);
    }

    #[inline(always)]
    pub(crate) fn text(&mut self, text: &[u8]) {
        self.room(text.len()).copy_from_slice(text);
        self.length += text.len();
    }

    #[inline(always)]
    pub(crate) fn byte(&mut self, byte: u8) {
        self.text(&[byte]);
    }

    #[inline]
    pub(crate) fn number(&mut self, number: u64) {
        self.text(itoa::Buffer::new().format(number).as_bytes());
    }

    #[inline(always)]
    pub(crate) fn phrase(&mut self, phrase: &Phrase) {
        let start = self.length;
        phrase.blocks.iter().for_each(|block| self.text(block));
        self.length = start + phrase.length;
    }

    #[inline(always)]
    pub(crate) fn list(&mut self, list: List, mut numbers: impl Iterator<Item = usize>) {
        let room = self.room((5 * list.length).max(256) + 16);
        room[0] = list.open.unwrap_or(0);
        let mut at = usize::from(list.open.is_some());
        if let Some(first) = numbers.next() {
            room[at..][..8].copy_from_slice(&(DIGITS[first] >> 8).to_le_bytes());
            at += width(first);
        }
        let [mut next, mut other] = list.separators.map(u64::from);
        if list.length <= SHORT_LIST && list.greatest < 100 {
            for number in numbers {
                room[at % 256..][..4].copy_from_slice(&((DIGITS[number % 128] | next) as u32).to_le_bytes());
                at += 2 + usize::from(number >= 10);
                std::mem::swap(&mut next, &mut other);
            }
        } else {
            for number in numbers {
                room[at..][..8].copy_from_slice(&(DIGITS[number] | next).to_le_bytes());
                at += 1 + width(number);
                std::mem::swap(&mut next, &mut other);
            }
        }
        room[at] = list.close;
        self.length += at + 1;
    }

    /// A mark for [`Self::since`] and [`Self::back_to`].
    pub(crate) fn position(&self) -> usize {
        self.length
    }

    pub(crate) fn since(&self, position: usize) -> &[u8] {
        &self.bytes[position..self.length]
    }

    pub(crate) fn back_to(&mut self, position: usize) {
        self.length = position;
    }
}

impl io::Write for Pen<'_> {
    #[inline]
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        self.write_all(text).map(|()| text.len())
    }

    #[inline(always)]
    fn write_all(&mut self, text: &[u8]) -> io::Result<()> {
        self.text(text);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for Pen<'_> {
    fn drop(&mut self) {
        self.bytes.truncate(self.length);
        *self.owner = std::mem::take(&mut self.bytes);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::joined;

    #[test]
    fn numbers_are_written_as_the_standard_library_writes_them() {
        let mut text = b"x".to_vec();
        let mut pen = Pen::new(&mut text);
        pen.list(List { open: Some(b'['), close: b']', ..List::line(*b"  ", 0, 0) }, 0..0);
        pen.list(List::line(*b"  ", MODULUS + 1, MODULUS), (0..=MODULUS).rev());
        pen.list(List::line(*b",,", SHORT_LIST, 99), 100 - SHORT_LIST..100);
        pen.phrase(&Phrase::new(&[b'y'; 33]));
        pen.list(List::line(*b": ", 4, 11), 8..12);
        drop(pen);
        let (long, short) = (joined((0..=MODULUS).rev(), " "), joined(100 - SHORT_LIST..100, ","));
        assert_eq!(
            String::from_utf8(text).unwrap(),
            format!("x[]{long}\n{short}\n{}8:9 10:11\n", "y".repeat(33))
        );
    }
}
