//! One folder for each page, and what the pages share: their frame, their link and their search form.

mod counts;
mod frame;
mod list_page;
mod motives;
mod partitions;
mod rows;
mod score;
mod search;
mod sets;
mod temperament;

pub(super) use counts::CountsPage;
pub(super) use motives::MotivesPage;
pub(super) use partitions::PartitionsPage;
pub(super) use rows::RowsPage;
pub(super) use score::ScorePage;
pub(super) use sets::SetsPage;
pub(super) use temperament::TemperamentPage;
