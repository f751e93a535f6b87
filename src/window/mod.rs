//! The arithmetic of looking at a long list through a small window. It knows no browser.

pub(crate) mod checkpoints;
pub(crate) mod scroll;
