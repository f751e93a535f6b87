//! The names of well-known temperaments.

use std::sync::LazyLock;

use super::input::Input;
use super::{commas, equal};
use crate::error::{Result, refuse};
use crate::temperament::Matrix;
use crate::temperament::subgroup::Subgroup;
use crate::text::suggestions::{self, Known, key};

/// Each name with its subgroup, and equal temperaments that generate it.
pub(super) const NAMED: [(&str, &str, &str); 44] = [
    ("meantone", "5", "12&19"),
    ("porcupine", "5", "7&22"),
    ("augmented", "5", "12&15"),
    ("diminished", "5", "12&16"),
    ("magic", "5", "19&22"),
    ("hanson", "5", "19&34"),
    ("schismatic", "5", "12&53"),
    ("diaschismic", "5", "12&22"),
    ("blackwood", "5", "5&15"),
    ("whitewood", "5", "7&14"),
    ("mavila", "5", "7&9"),
    ("dicot", "5", "7&10"),
    ("tetracot", "5", "7&34"),
    ("würschmidt", "5", "31&34"),
    ("negri", "5", "10&19"),
    ("father", "5", "3&5"),
    ("bug", "5", "4&5"),
    ("amity", "5", "7&53"),
    ("orson", "5", "22&31"),
    ("sensipent", "5", "19&46"),
    ("compton", "5", "12&72"),
    ("septimal meantone", "7", "12&19"),
    ("pajara", "7", "12&22"),
    ("miracle", "7", "31&41"),
    ("orwell", "7", "22&31"),
    ("septimal magic", "7", "19&22"),
    ("septimal porcupine", "7", "15&22"),
    ("superpyth", "7", "22&27"),
    ("dominant", "7", "5&12"),
    ("garibaldi", "7", "41&53"),
    ("valentine", "7", "15&31"),
    ("myna", "7", "27&31"),
    ("sensi", "7", "19&27"),
    ("flattone", "7", "19&26"),
    ("mothra", "7", "26&31"),
    ("godzilla", "7", "5&19"),
    ("ennealimmal", "7", "72&99"),
    ("keemun", "7", "15&19"),
    ("injera", "7", "12&26"),
    ("marvel", "7", "19&22&31"),
    ("starling", "7", "12&15&31"),
    ("slendric", "2.3.7", "5&36"),
    ("archy", "2.3.7", "5&22"),
    ("semaphore", "2.3.7", "5&19"),
];

static BY_FORM: LazyLock<Vec<(Subgroup, Matrix, &str)>> = LazyLock::new(|| {
    let entry = |&(name, subgroup, joined)| {
        let input = equal::read(joined, Some(&commas::subgroup(subgroup).ok()?))?.ok()?;
        Some((input.subgroup.clone(), input.canonical_mapping(), name))
    };
    NAMED.iter().filter_map(entry).collect()
});

static KNOWN: LazyLock<Vec<Known>> =
    LazyLock::new(|| NAMED.iter().map(|(name, ..)| Known::new(name)).collect());

pub(crate) fn name(subgroup: &Subgroup, canonical: &Matrix) -> Option<&'static str> {
    BY_FORM.iter().find(|(own, form, _)| own == subgroup && form == canonical).map(|&(.., name)| name)
}

/// The temperament of a name. In the 7-limit, "meantone" is septimal meantone. `None` if the name is unknown.
pub(super) fn read(text: &str, subgroup: Option<&Subgroup>) -> Option<Result<Input>> {
    let typed = key(text.trim_matches([' ', '"', ',', ';', '\t', '\n']));
    let typed = typed.strip_suffix(" temperament").unwrap_or(&typed);
    let named = |typed: &str| {
        let name = KNOWN.iter().find(|known| known.key == typed)?.name;
        BY_FORM.iter().find(|(.., own)| *own == name)
    };
    let (own, _, name) = named(typed)?;
    let fitting = [named(typed), named(&format!("septimal {typed}"))].into_iter().flatten();
    Some(match fitting.into_iter().find(|(own, ..)| subgroup.is_none_or(|asked| asked == own)) {
        Some((own, mapping, _)) => Ok(Input::new(mapping.clone(), false, own.clone(), "a name")),
        None => not_in(name, own, subgroup?),
    })
}

fn not_in(name: &str, own: &Subgroup, asked: &Subgroup) -> Result<Input> {
    refuse!(
        Invalid,
        "{name} is known in the subgroup {own}, and not in {asked}; give its commas or its maps there"
    )
}

/// Names for a text that is unfinished or misspelt, the best first.
pub(crate) fn suggest(text: &str) -> Vec<&'static str> {
    suggestions::among(text, KNOWN.iter())
}
