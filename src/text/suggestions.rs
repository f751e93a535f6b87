//! Names for a text that is unfinished or misspelt.

/// How many are offered.
const MOST: usize = 8;

/// A name in lower case, with single spaces for its hyphens and without its apostrophes.
pub(crate) fn key(name: &str) -> String {
    let name =
        name.to_lowercase().replace(['\'', '’'], "").replace('ü', "u").replace('é', "e").replace('á', "a");
    name.split(|c: char| c.is_whitespace() || "-–_".contains(c))
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// The names with a word that begins as `typed` does; or failing those, the names whose start it nearly spells.
pub(crate) fn among<'a>(typed: &str, names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let typed = key(typed);
    if !(2..60).contains(&typed.len()) {
        return Vec::new();
    }
    let letters = |text: &str| text.bytes().fold(0u64, |all, byte| all | 1 << (byte % 64));
    let own_letters = letters(&typed);
    let rank = |name: &str| {
        let name = key(name);
        let ends = name.match_indices(' ').map(|(end, _)| end).chain([name.len()]);
        // Each letter more or less is a slip.
        let ends = ends.filter(|end| 4 * end.abs_diff(typed.len()) <= typed.len());
        // So is each letter that only one of them has, which is quicker to see.
        let ends = ends
            .filter(|&end| 4 * (own_letters & !letters(&name[..end])).count_ones() as usize <= typed.len());
        let slips = ends.map(|end| strsim::damerau_levenshtein(&name[..end], &typed)).min();
        match () {
            () if name.starts_with(&typed) => Some(0),
            () if name.contains(&format!(" {typed}")) => Some(1),
            () => slips.filter(|&slips| 4 * slips <= typed.len()).map(|slips| 1 + slips),
        }
    };
    let mut ranked: Vec<_> = names.filter_map(|name| Some((rank(name)?, name))).collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    let worst = ranked.first().map_or(0, |&(best, _)| best.max(1));
    let mut names: Vec<_> =
        ranked.into_iter().filter(|&(rank, _)| rank <= worst).map(|(_, name)| name).collect();
    names.dedup();
    names.truncate(MOST);
    names
}
