//! The facts of many entries as lines of CSV, of JSON, or of text with tabs between them.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{CharEscape, Formatter, Serializer};

use super::Format;
use super::cells::csv_cell;
use super::pen::{List, Pen, Phrase};
use crate::numbers::{SPREADSHEET_DIGITS, unrounded};

/// A line is written as [`Self::begin`] and a value for each cell, and then [`Self::end_line`].
pub(crate) struct Table<'a> {
    pub pen: Pen<'a>,
    pub format: Format,
    is_line_begun: bool,
}

impl<'a> Table<'a> {
    pub(crate) fn new(format: Format, out: &'a mut Vec<u8>) -> Self {
        Self { pen: Pen::new(out), format, is_line_begun: false }
    }

    #[inline]
    pub(crate) fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    #[inline]
    pub(crate) fn begin(&mut self, name: &str) {
        let is_first = !std::mem::replace(&mut self.is_line_begun, true);
        match self.format {
            Format::Json => {
                self.pen.text(if is_first { b"{\"" } else { b",\"" });
                self.pen.text(name.as_bytes());
                self.pen.text(b"\":");
            }
            _ if is_first => {}
            Format::Csv => self.pen.byte(b','),
            _ => self.pen.byte(b'\t'),
        }
    }

    #[inline]
    pub(crate) fn end_line(&mut self) {
        if self.is_json() {
            self.pen.byte(b'}');
        }
        self.pen.byte(b'\n');
        self.is_line_begun = false;
    }

    /// The style of a list of at most `length` numbers up to `greatest`. Outside JSON it has these brackets.
    pub(crate) fn list_style(&self, brackets: &[u8; 2], length: usize, greatest: usize) -> List {
        let ([open, close], separator) = if self.is_json() { (*b"[]", b',') } else { (*brackets, b' ') };
        List { open: Some(open), separators: [separator; 2], close, length, greatest }
    }

    /// Takes back what was written from a position on, to be written again for each line.
    pub(crate) fn cut_phrase(&mut self, start: usize) -> Phrase {
        let phrase = Phrase::new(self.pen.since(start));
        self.pen.back_to(start);
        phrase
    }

    pub(crate) fn value(&mut self, value: &impl Serialize) {
        let start = self.pen.position();
        let style = Style { is_json: self.is_json() };
        value
            .serialize(&mut Serializer::with_formatter(&mut self.pen, style))
            .expect("a fact has only names as keys");
        if self.format == Format::Csv {
            self.guard_cell(start);
        }
    }

    /// Quotes the latest cell if it needs that, and keeps a spreadsheet from rounding it.
    fn guard_cell(&mut self, start: usize) {
        let cell = self.pen.since(start);
        let is_long_number = cell.len() > SPREADSHEET_DIGITS && cell.iter().all(u8::is_ascii_digit);
        if is_long_number || cell.iter().fold(false, |found, &byte| found | (byte == b',') | (byte == b';')) {
            let guarded = csv_cell(&unrounded(String::from_utf8_lossy(cell)));
            self.pen.back_to(start);
            self.pen.text(guarded.as_bytes());
        }
    }
}

/// Outside JSON a string has no quotes and a list has spaces, in brackets so that a spreadsheet does not take it
/// for a date.
struct Style {
    is_json: bool,
}

impl Style {
    #[inline]
    fn only_in_json<W: ?Sized + Write>(&self, out: &mut W, text: &[u8]) -> io::Result<()> {
        if self.is_json { out.write_all(text) } else { Ok(()) }
    }
}

impl Formatter for Style {
    fn write_null<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.only_in_json(out, b"null")
    }

    #[inline]
    fn write_u64<W: ?Sized + Write>(&mut self, out: &mut W, number: u64) -> io::Result<()> {
        match number {
            0..10 => out.write_all(&[b'0' + number as u8]),
            10..100 => out.write_all(&[b'0' + number as u8 / 10, b'0' + number as u8 % 10]),
            _ => out.write_all(itoa::Buffer::new().format(number).as_bytes()),
        }
    }

    #[inline]
    fn begin_string<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.only_in_json(out, b"\"")
    }

    #[inline]
    fn end_string<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.only_in_json(out, b"\"")
    }

    fn write_char_escape<W: ?Sized + Write>(&mut self, out: &mut W, escape: CharEscape) -> io::Result<()> {
        match escape {
            _ if self.is_json => serde_json::ser::CompactFormatter.write_char_escape(out, escape),
            CharEscape::ReverseSolidus => out.write_all(b"\\"),
            CharEscape::Quote => out.write_all(b"'"),
            _ => out.write_all(b" "),
        }
    }

    #[inline]
    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, is_first: bool) -> io::Result<()> {
        if is_first { Ok(()) } else { out.write_all(&[if self.is_json { b',' } else { b' ' }]) }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn each_format_spells_the_same_facts_in_its_own_way() {
        let facts =
            [json!([[0, 10], [100]]), json!(null), json!("T2,I"), json!("1234567890123456"), json!(true)];
        for (format, expected) in [
            (Format::Csv, "[[0 10] [100]],,\"T2,I\",1_234_567_890_123_456,true\n"),
            (Format::Text, "[[0 10] [100]]\t\tT2,I\t1234567890123456\ttrue\n"),
            (
                Format::Json,
                "{\"a\":[[0,10],[100]],\"b\":null,\"c\":\"T2,I\",\"d\":\"1234567890123456\",\"e\":true}\n",
            ),
        ] {
            let mut bytes = Vec::new();
            let mut table = Table::new(format, &mut bytes);
            for (name, fact) in ["a", "b", "c", "d", "e"].into_iter().zip(&facts) {
                table.begin(name);
                table.value(fact);
            }
            table.end_line();
            drop(table);
            assert_eq!(String::from_utf8(bytes).unwrap(), expected);
        }
    }
}
