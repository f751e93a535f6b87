//! Names for a text that is unfinished or misspelt.

use crate::sorting::Order;

/// How many are offered.
const MOST: usize = 8;

/// A name in lower case, with single spaces for its hyphens and without its apostrophes.
pub(crate) fn key(name: &str) -> String {
    let mut key = String::with_capacity(name.len());
    for letter in name.to_lowercase().chars() {
        match letter {
            '\'' | '’' => {}
            'ü' => key.push('u'),
            'é' => key.push('e'),
            'á' => key.push('a'),
            _ if !letter.is_whitespace() && !matches!(letter, '-' | '–' | '_') => key.push(letter),
            _ if key.is_empty() || key.ends_with(' ') => {}
            _ => key.push(' '),
        }
    }
    key.truncate(key.trim_end().len());
    key
}

/// A name that can be suggested. Its key takes longer to make than to compare, so lists of these are kept.
pub(crate) struct Known {
    pub name: &'static str,
    pub key: String,
}

impl Known {
    pub(crate) fn new(name: &'static str) -> Self {
        Self { name, key: key(name) }
    }
}

/// The names with a word that begins as `typed` does; or failing those, the names whose start it nearly spells.
pub(crate) fn among<'a>(typed: &str, names: impl Iterator<Item = &'a Known>) -> Vec<&'static str> {
    let typed = key(typed);
    if !(2..60).contains(&typed.len()) {
        return Vec::new();
    }
    let later_word = format!(" {typed}");
    // Each letter that a name lacks is a slip, and that is quicker to see than the number of slips.
    let lacking = |name: &str| {
        let mut stock = [0u8; 256];
        name.bytes().for_each(|byte| stock[usize::from(byte)] += 1);
        let mut take = |byte: u8| {
            let left = &mut stock[usize::from(byte)];
            std::mem::replace(left, left.saturating_sub(1)) > 0
        };
        typed.chars().filter(|&letter| letter.is_ascii() && !take(letter as u8)).count()
    };
    let rank = |name: &str| {
        let ends = name.match_indices(' ').map(|(end, _)| end).chain([name.len()]);
        // Each letter more or less is a slip.
        let ends = ends.filter(|end| 4 * end.abs_diff(typed.len()) <= typed.len());
        let ends = ends.filter(|&end| 4 * lacking(&name[..end]) <= typed.len());
        let slips = ends.map(|end| strsim::damerau_levenshtein(&name[..end], &typed)).min();
        match () {
            () if name.starts_with(&typed) => Some(0),
            () if name.contains(&later_word) => Some(1),
            () => slips.filter(|&slips| 4 * slips <= typed.len()).map(|slips| 1 + slips),
        }
    };
    let mut ranked: Vec<_> = names.filter_map(|known| Some((rank(&known.key)?, known.name))).collect();
    ranked.order_by_key(|&(rank, _)| rank);
    let worst = ranked.first().map_or(0, |&(best, _)| best.max(1));
    let mut names: Vec<_> =
        ranked.into_iter().filter(|&(rank, _)| rank <= worst).map(|(_, name)| name).collect();
    names.dedup();
    names.truncate(MOST);
    names
}
