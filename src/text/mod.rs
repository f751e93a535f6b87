//! Text in: words, note names, files and links. It knows no family of objects.
//!
//! `docs/notation.md` lists what can be typed.

pub(crate) mod citation;
pub(crate) mod file;
mod link;
pub(crate) mod notes;
pub(crate) mod tokens;
pub(crate) mod values;

pub use file::{decode, objects};
pub use link::{Link, Params};
pub use notes::name as note_name;
pub use values::{modulus, number};

pub use crate::error::quoted;
pub use crate::named::Named;
