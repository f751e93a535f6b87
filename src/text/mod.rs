//! Text in: words, note names, files and links. It knows no family of objects.
//!
//! `docs/notation.md` lists what can be typed.

pub(crate) mod citation;
pub(crate) mod degree;
pub(crate) mod document;
pub(crate) mod file;
pub(crate) mod foreign;
pub(crate) mod label;
mod link;
pub(crate) mod notes;
pub(crate) mod period;
pub(crate) mod spellings;
pub(crate) mod suggestions;
pub(crate) mod tokens;
pub(crate) mod values;

pub use document::{Column, Document, Item};
pub use file::{decode, objects};
pub use link::{Link, Params};
pub use notes::name as note_name;
pub use values::{modulus, number};

pub use crate::error::quoted;
pub use crate::named::Named;
