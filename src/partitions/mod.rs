//! Set partitions (Orlov, *Efficient Generation of Set Partitions*), and mosaics, their classes.

mod conditions;
mod export;
mod generators;
mod list;
pub(crate) mod mosaic_report;
pub(crate) mod mosaics;
mod object;
mod query;
mod reader;
mod report;
mod shape;
#[cfg(test)]
mod tests;

pub use list::Partitions;
pub(crate) use list::stirling_rows;
pub use mosaic_report::{MosaicReport, MosaicStudy};
pub use mosaics::Mosaics;
pub use object::Partition;
pub use reader::read;
pub use report::Report;
