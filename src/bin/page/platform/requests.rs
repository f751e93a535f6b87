//! Every question that can travel to a worker, and the worker's side of the journey.

use std::cell::RefCell;

use js_sys::Uint8Array;
use orbitone::worker::{Desk, Question};
use orbitone::{Error, ErrorKind};
use serde::{Deserialize, Serialize};

/// A question that is among the requests.
pub(crate) trait Askable: Question + Into<Request> {}

macro_rules! requests {
    ($($module:ident: $($question:ident),+;)+) => {
        #[derive(Serialize, Deserialize)]
        pub(crate) enum Request {
            $($($question(orbitone::worker::$module::$question),)+)+
        }

        $($(
            impl Askable for orbitone::worker::$module::$question {}

            impl From<orbitone::worker::$module::$question> for Request {
                fn from(question: orbitone::worker::$module::$question) -> Self {
                    Self::$question(question)
                }
            }
        )+)+

        impl Request {
            fn answer(self, desk: &mut Desk) -> postcard::Result<Vec<u8>> {
                match self {
                    $($(Self::$question(question) => postcard::to_allocvec(&question.answer(desk)),)+)+
                }
            }
        }
    };
}

requests! {
    counts: CountRow, Formula, ReadGroup;
    entries: ClassSize, Entries, Find, NumberedRows, Position, RecordOf, RowOf, Rows;
    files: ReadFile, WriteTable;
    links: Check, Open;
    lists: Header, PlanCount, Slice, Sort, Survey, Tally, Write, WriteObject;
    motives: AboutPairs, ReadPairs;
    partitions: AboutPartition, MosaicTypes, ReadPartition, Stirling;
    properties: Compare, Judge;
    rows: AboutRow, Arrays, Locate, NextNotes, ReadRow, WriteRow;
    scores: DrawScore, ReadScore, SearchScore, WriteScore;
    sets: AboutClass, AboutSet, CatalogueName, CountTable, Generators, Relatives, ReadSet,
    TraceStack, Working, WriteSet, ZSearch;
    temperament: Analyse, ReadTemperament;
}

thread_local! {
    static DESK: RefCell<Desk> = RefCell::new(Desk::new(|| js_sys::Date::now() / 1000.0));
}

/// Answers an encoded request with the encoded answer and its attachment.
pub(crate) fn answer(request: &[u8]) -> Vec<Uint8Array> {
    DESK.with_borrow_mut(|desk| {
        desk.attachment.clear();
        let answer = postcard::from_bytes(request).and_then(|request: Request| request.answer(desk));
        let mismatch = || Err::<(), _>(Error::new(ErrorKind::Io, "the worker could not read the request"));
        let answer = answer.or_else(|_| postcard::to_allocvec(&mismatch())).unwrap_or_default();
        vec![answer[..].into(), desk.attachment[..].into()]
    })
}
