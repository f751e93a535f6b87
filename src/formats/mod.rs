//! Text, pictures and sound out. It knows no family of objects. `docs/formats.md` describes each format.

pub(crate) mod cells;
mod decimal;
pub(crate) mod dial;
pub(crate) mod fields;
mod keyboard;
mod metre;
mod midi;
pub(crate) mod pen;
pub(crate) mod report;
pub(crate) mod scala;
pub(crate) mod sound;
mod staff;
pub(crate) mod svg;
pub(crate) mod table;

pub use cells::Cells;
pub use dial::{Dial, Label, Labels, Point, block_letter};
pub use keyboard::{Key, Keyboard};
pub use metre::Tempo;
pub use report::{Line, Size};
pub use sound::{Note, Playing, Sound};
pub use staff::Staff;
pub use svg::{Picture, captioned};

/// Numbers as people read them.
pub mod numbers {
    pub use crate::numbers::{abridged, counted, joined, lowered, raised, roughly, thousands, unrounded};
}

use crate::named::named;
use crate::orbits::subsets::number_of;
use crate::orbits::tree::Sequences;
use pen::{List, Pen};

/// The formats of a list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Each object on a line, as it would be typed.
    #[default]
    Text,
    /// Each object as one decimal number on a line.
    Codes,
    /// Those numbers in 64-bit words, little-endian.
    Binary,
    /// A table with a header.
    Csv,
    /// A JSON object on each line.
    Json,
}

named!(Format { Text = "text", Codes = "codes", Binary = "binary", Csv = "csv", Json = "json" });

impl Format {
    /// The usual ending of a file's name, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Text | Self::Codes => "txt",
            Self::Binary => "bin",
            Self::Csv => "csv",
            Self::Json => "jsonl",
        }
    }
}

pub(crate) fn write_binary(records: &[u64], out: &mut Vec<u8>) {
    if cfg!(target_endian = "little") {
        return out.extend_from_slice(bytemuck::cast_slice(records));
    }
    out.extend(records.iter().flat_map(|word| word.to_le_bytes()));
}

/// Each record of `stride` words as one decimal number on a line.
pub(crate) fn write_codes(records: &[u64], stride: usize, out: &mut Vec<u8>) {
    if stride == 1 {
        return decimal::write_lines(records, out);
    }
    for record in records.chunks(stride) {
        match *record {
            [low, high] => {
                out.extend(itoa::Buffer::new().format(u128::from(high) << 64 | u128::from(low)).bytes())
            }
            _ => out.extend(number_of(record).to_string().bytes()),
        }
        out.push(b'\n');
    }
}

/// Each sequence of digits on a line, with the two separators between them in turn.
pub(crate) fn write_digits(sequences: Sequences, separators: [u8; 2], records: &[u64], out: &mut Vec<u8>) {
    let mut pen = Pen::new(out);
    let mut swapped = Vec::new();
    let bytes = if cfg!(target_endian = "little") {
        bytemuck::cast_slice(records)
    } else {
        write_binary(records, &mut swapped);
        &swapped[..]
    };
    let line = List::line(separators, sequences.length, sequences.radix - 1);
    for record in bytes.chunks_exact(8 * sequences.stride()) {
        pen.list(line, record[..sequences.length].iter().map(|&digit| digit.into()));
    }
}
