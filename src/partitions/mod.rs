//! Set partitions (Orlov, *Efficient Generation of Set Partitions*), and mosaics, their classes.

mod list;
pub(crate) mod mosaics;
mod partition;
#[cfg(test)]
mod tests;

pub use list::Partitions;
pub(crate) use list::stirling_rows;
pub use mosaics::Mosaics;
pub use partition::Partition;
