//! Set partitions (Orlov, *Efficient Generation of Set Partitions*), and mosaics, their classes.

pub(crate) mod generators;
mod list;
pub(crate) mod mosaics;
pub(crate) mod object;
pub(crate) mod query;
pub(crate) mod reader;
#[cfg(test)]
mod tests;

pub use list::Partitions;
pub(crate) use list::stirling_rows;
pub use mosaics::Mosaics;
pub use object::Partition;
