//! One folder for each page.

mod counts;
mod frame;
mod motives;
mod partitions;
mod rows;
mod sets;
mod temperament;

pub(super) use counts::CountsPage;
pub(super) use motives::MotivesPage;
pub(super) use partitions::PartitionsPage;
pub(super) use rows::RowsPage;
pub(super) use sets::SetsPage;
pub(super) use temperament::TemperamentPage;
