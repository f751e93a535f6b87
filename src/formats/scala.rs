//! Scala's `.scl` files.

/// The decimal point marks a size as cents.
pub(crate) fn pitch(cents: f64) -> String {
    format!("{cents:.6}")
}

/// The unison is implied, and the last of the pitches is the period.
pub(crate) fn file(comment: &str, title: &str, pitches: &[String]) -> String {
    let lines: String = pitches.iter().map(|pitch| format!(" {pitch}\n")).collect();
    format!("! {comment}\n!\n{title}\n {}\n!\n{lines}", pitches.len())
}
