//! `FILE.receipt`: which run made a shard, and what it wrote.
//!
//! The first line names the format's version and the run. The second has the file's length and its CRC-32.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;

use crate::disk::{beside, sync};

pub const SUFFIX: &str = ".receipt";
const HEADING: &str = "orbitone receipt, version 1: ";

#[derive(PartialEq)]
pub struct Receipt {
    pub identity: String,
    bytes: u64,
    checksum: u32,
}

impl Receipt {
    /// The receipt that the file at `path` would have now.
    pub fn of(identity: &str, path: &Path) -> io::Result<Self> {
        let mut file = BufReader::with_capacity(1 << 20, File::open(path)?);
        let mut checksum = crc32fast::Hasher::new();
        let mut bytes = 0;
        while let block @ [_, ..] = file.fill_buf()? {
            let length = block.len();
            checksum.update(block);
            file.consume(length);
            bytes += length as u64;
        }
        Ok(Self { identity: identity.into(), bytes, checksum: checksum.finalize() })
    }

    pub fn write_beside(&self, target: &Path) -> io::Result<()> {
        let mut file = File::create(beside(target, SUFFIX))?;
        writeln!(file, "{HEADING}{}\n{} {:08x}", self.identity, self.bytes, self.checksum)?;
        sync(&file)
    }

    /// `None` if there is none that this version can read.
    pub fn read_beside(target: &Path) -> Option<Self> {
        let text = fs::read_to_string(beside(target, SUFFIX)).ok()?;
        let (identity, content) = text.strip_prefix(HEADING)?.split_once('\n')?;
        let (bytes, checksum) = content.trim_end().split_once(' ')?;
        Some(Self {
            identity: identity.trim_end().into(),
            bytes: bytes.parse().ok()?,
            checksum: u32::from_str_radix(checksum, 16).ok()?,
        })
    }
}
