//! The parts from which every page is built. They draw; the library computes.

pub(super) mod address;
pub(super) mod chart;
pub(super) mod clock;
pub(super) mod controls;
pub(super) mod copies;
pub(super) mod drops;
pub(super) mod exports;
pub(super) mod facts;
pub(super) mod field;
pub(super) mod formula;
pub(super) mod group;
pub(super) mod hooks;
pub(super) mod keys;
pub(super) mod notice;
pub(super) mod numbers;
pub(super) mod opener;
pub(super) mod player;
pub(super) mod roll;
pub(super) mod series;
pub(super) mod staff;
pub(super) mod surface;
pub(super) mod symmetries;
