//! What any list can do, whatever its objects: conditions, samples, shards, threads and writing.
//!
//! A [`Query`] says which list is meant. A [`Run`] makes it, in batches. A [`Route`] describes the
//! parameters of one kind of list, for programs that offer them to people.

pub(crate) mod condition;
pub(crate) mod family;
pub(crate) mod job;
pub(crate) mod parameter;
pub(crate) mod query;
mod route;
mod run;
mod sample;
pub(crate) mod schedule;
pub(crate) mod search;
mod shard;
pub(crate) mod sort;
mod threads;
mod writer;

pub use parameter::{Parameter, Role, Takes, Word};
pub use query::Query;
pub use route::Route;
pub use run::{Options, Run};
pub use sample::Sample;
pub use shard::Shard;
pub use sort::Sort;
pub use writer::{Batch, Checkpoint};
