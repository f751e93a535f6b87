//! The lists of motives and of passages in two voices.

use num_bigint::BigUint;
use serde_json::{Value, json};

use super::{Motives, Pair, Voices};
use crate::error::Result;
use crate::formats::fields::json_size;
use crate::list::params::{Link, Params};
use crate::list::subject::Subject;
use crate::numbers::joined;
use crate::orbits::listing::Listing;
use crate::orbits::sampling::Sampler;
use crate::text::search::number;

/// `0:0 1:4`.
pub(crate) fn pairs_text(pairs: &[Pair], separator: &str) -> String {
    joined(pairs.iter().map(|(first, second)| format!("{first}:{second}")), separator)
}

fn write_pairs(objects: impl Iterator<Item = Vec<Pair>>, out: &mut Vec<u8>) {
    objects.for_each(|pairs| out.extend((pairs_text(&pairs, " ") + "\n").bytes()));
}

pub(crate) fn read_motives(params: &mut Params) -> Motives {
    let n = params.take("n", number).unwrap_or(12);
    let beats = params.take("beats", number);
    let grid = params.check(if beats.is_some() { "beats" } else { "n" }, Motives::new(beats.unwrap_or(n), n));
    let grid = grid.unwrap_or(Motives { beats: 12, n: 12, k: None });
    params.take("k", |text| grid.of_size(number(text)?)).unwrap_or(grid)
}

pub(crate) fn read_voices(params: &mut Params) -> Voices {
    let voices =
        params.take("n", |text| Voices::new(number(text)?, 3)).unwrap_or(Voices { n: 12, length: 3 });
    params.take("length", |text| Voices::new(voices.n, number(text)?)).unwrap_or(voices)
}

impl Subject for Motives {
    fn link(&self) -> Link {
        Link::to("motives")
            .with("n", self.n)
            .with_some("beats", (self.beats != self.n).then_some(self.beats))
            .with_some("k", self.k)
    }

    fn file_stem(&self) -> String {
        format!("motives-{}x{}{}", self.beats, self.n, self.k.map_or_else(String::new, |k| format!("-k{k}")))
    }

    fn stride(&self) -> usize {
        self.stride()
    }

    fn extent(&self) -> BigUint {
        self.extent()
    }

    fn count(&self) -> Option<BigUint> {
        Some(self.count())
    }

    fn listing(&self) -> Box<dyn Listing> {
        self.listing()
    }

    fn sampler(&self) -> Result<Sampler> {
        Ok(self.sampler())
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        self.classify(record)
    }

    fn widths(&self) -> (usize, usize) {
        (6 * self.k.unwrap_or(self.cells()), 2 * self.k.unwrap_or(self.cells()))
    }

    fn write_text(&self, records: &[u64], out: &mut Vec<u8>) {
        write_pairs(records.chunks(Subject::stride(self)).map(|record| self.decode(record)), out);
    }

    fn columns(&self) -> &'static str {
        "beats,n,notes,class_size"
    }

    fn properties(&self, record: &[u64]) -> Vec<Value> {
        vec![
            json!(self.beats),
            json!(self.n),
            json!(self.decode(record)),
            json_size(&self.classify(record).1),
        ]
    }
}

impl Subject for Voices {
    fn link(&self) -> Link {
        Link::to("voices").with("n", self.n).with("length", self.length)
    }

    fn file_stem(&self) -> String {
        format!("voices-n{}-length{}", self.n, self.length)
    }

    fn stride(&self) -> usize {
        self.sequences().stride()
    }

    fn extent(&self) -> BigUint {
        self.sequences().extent()
    }

    fn count(&self) -> Option<BigUint> {
        Some(self.count())
    }

    fn listing(&self) -> Box<dyn Listing> {
        self.listing()
    }

    fn sampler(&self) -> Result<Sampler> {
        Ok(self.sampler())
    }

    fn classify(&self, record: &[u64]) -> (Vec<u64>, BigUint) {
        let (least, size) = self.classify(&self.decode(record));
        (self.encode(&least), size)
    }

    fn widths(&self) -> (usize, usize) {
        (6 * self.length, 2 * self.length)
    }

    fn write_text(&self, records: &[u64], out: &mut Vec<u8>) {
        write_pairs(records.chunks(Subject::stride(self)).map(|record| self.decode(record)), out);
    }

    fn push_codes(&self, records: &[u64], words: &mut Vec<u64>) {
        self.sequences().push_positions(records, words);
    }

    fn columns(&self) -> &'static str {
        "n,pairs,class_size"
    }

    fn properties(&self, record: &[u64]) -> Vec<Value> {
        let passage = self.decode(record);
        vec![json!(self.n), json!(passage), json_size(&self.classify(&passage).1)]
    }
}
