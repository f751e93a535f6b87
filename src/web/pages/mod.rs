//! One folder for each page.

mod counts;
mod frame;
mod motives;
mod rows;
mod sets;

pub(super) use counts::CountsPage;
pub(super) use motives::MotivesPage;
pub(super) use rows::RowsPage;
pub(super) use sets::SetsPage;
