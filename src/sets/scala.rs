//! A set as a scale for synthesisers: a Scala file, or a link to Scale Workshop.
//!
//! Both formats imply the unison and end on the octave, so the scale starts on the set's lowest note.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::PcSet;
use crate::error::{Result, refuse};
use crate::formats::score::{frequency, pitch};
use crate::numbers::joined;

/// The lowest note, and the distances from it to the others.
fn degrees(set: &PcSet) -> Result<(usize, impl Iterator<Item = usize>)> {
    let Some((&root, rest)) = set.pcs().split_first() else {
        refuse!(Invalid, "the empty set makes no scale")
    };
    Ok((root, rest.iter().map(move |pc| pc - root)))
}

fn title(set: &PcSet) -> String {
    format!("Steps {} of {} equal divisions of the octave", joined(set.steps(), " "), set.n())
}

pub(crate) fn scl(set: &PcSet) -> Result<String> {
    let (root, degrees) = degrees(set)?;
    let pitches: String =
        degrees.map(|degree| format!(" {:.6}\n", 1200.0 * degree as f64 / set.n() as f64)).collect();
    Ok(format!(
        "! Orbitone scale from pitch class {root}\n!\n{}\n {}\n!\n{pitches} 2/1\n",
        title(set),
        set.size()
    ))
}

/// The parameters are those of Scale Workshop 1, which later versions read too.
pub(crate) fn scale_workshop_link(set: &PcSet) -> Result<String> {
    let (n, (root, degrees)) = (set.n(), degrees(set)?);
    let data = joined(degrees.chain([n]).map(|degree| format!("{degree}\\{n}")), "\n");
    let escaped = |text: &str| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
    Ok(format!(
        "https://scaleworkshop.plainsound.org/?name={}&data={}&freq={:.4}&midi=60",
        escaped(&title(set)),
        escaped(&data),
        frequency(pitch(n, root))
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_link_lists_steps_from_the_lowest_note() {
        let link = scale_workshop_link(&PcSet::reduced(12, [9, 11])).unwrap();
        assert!(link.ends_with("&data=2%5C12%0A12%5C12&freq=440.0000&midi=60"), "{link}");
        assert!(scl(&PcSet::reduced(12, [])).is_err());
    }
}
