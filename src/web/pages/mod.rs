//! One folder for each page.

mod counts;
mod frame;
mod motives;
mod sets;

pub(super) use counts::CountsPage;
pub(super) use motives::MotivesPage;
pub(super) use sets::SetsPage;
