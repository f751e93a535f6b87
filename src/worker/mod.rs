//! The worker's side of the page: it answers one question at a time and keeps nothing it must.

pub(crate) mod counts;
pub(crate) mod lists;
pub(crate) mod rows;
pub(crate) mod sets;
pub(crate) mod temperament;

use std::cell::RefCell;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::list::Query;
use crate::list::job::Job;

/// What a worker remembers between questions, to save rebuilding it.
#[derive(Default)]
pub(crate) struct Desk {
    /// The latest jobs by link, the newest last.
    jobs: Vec<(String, Job)>,
    records: Vec<u64>,
    /// Bytes that travel beside the answer, so that the page passes them on without reading them.
    attachment: Vec<u8>,
}

impl Desk {
    fn job(&mut self, link: &str) -> Result<&mut Job> {
        let known =
            self.jobs.iter().position(|(known, _)| known == link).map(|index| self.jobs.remove(index));
        let job = match known {
            Some(job) => job,
            None => (link.into(), Job::new(Query::from_link(link)?)?),
        };
        self.jobs.drain(..self.jobs.len().saturating_sub(1));
        self.jobs.push(job);
        let newest = self.jobs.len() - 1;
        Ok(&mut self.jobs[newest].1)
    }
}

/// Something that the page can ask.
pub(crate) trait Question: Into<Request> + Clone + PartialEq + 'static {
    type Answer: Serialize + DeserializeOwned + 'static;

    fn answer(self, desk: &mut Desk) -> Result<Self::Answer>;
}

macro_rules! requests {
    ($($module:ident::$question:ident),+ $(,)?) => {
        #[derive(Serialize, Deserialize)]
        pub(crate) enum Request {
            $($question($module::$question)),+
        }

        $(impl From<$module::$question> for Request {
            fn from(question: $module::$question) -> Self {
                Self::$question(question)
            }
        })+

        impl Request {
            fn answer(self, desk: &mut Desk) -> postcard::Result<Vec<u8>> {
                match self {
                    $(Self::$question(question) => postcard::to_allocvec(&question.answer(desk).map_err(|error| error.to_string()))),+
                }
            }
        }
    };
}

requests!(
    counts::CountRow,
    counts::Formula,
    counts::MosaicTypes,
    lists::Classify,
    lists::Count,
    lists::Slice,
    lists::Rows,
    lists::NumberedRows,
    lists::RowOf,
    lists::Position,
    lists::Find,
    lists::Sorted,
    lists::Encode,
    lists::Tally,
    rows::NextNotes,
    sets::CountTable,
    sets::ZSearch,
    sets::Neighbours,
    sets::JsonReport,
    sets::CatalogueName,
    sets::ReadSet,
    temperament::Analyse,
);

thread_local! {
    static DESK: RefCell<Desk> = RefCell::default();
}

/// Answers an encoded request with the encoded answer and its attachment.
pub fn answer(request: &[u8]) -> Vec<js_sys::Uint8Array> {
    DESK.with_borrow_mut(|desk| {
        desk.attachment.clear();
        let answer = postcard::from_bytes(request).and_then(|request: Request| request.answer(desk));
        let mismatch = Err::<(), _>("the worker could not read the request");
        let answer = answer.or_else(|_| postcard::to_allocvec(&mismatch)).unwrap_or_default();
        vec![answer[..].into(), desk.attachment[..].into()]
    })
}
