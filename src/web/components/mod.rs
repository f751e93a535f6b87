//! The parts from which every page is built. They draw; the library computes.

pub(super) mod address;
pub(super) mod chart;
pub(super) mod clock;
pub(super) mod controls;
pub(super) mod field;
pub(super) mod hooks;
pub(super) mod notice;
pub(super) mod player;
