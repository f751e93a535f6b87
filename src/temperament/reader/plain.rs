//! One temperament without labels, perhaps after its subgroup or before it: `7-limit 12 & 19`, `64/63 in 2.3.7`.

use super::input::Input;
use super::{commas, equal, matrices, names};
use crate::error::{Result, quoted, refuse};
use crate::temperament::Subgroup;
use crate::text::label::blanked;

/// `7-limit` or `2.3.7`. With only two elements it must not look like a number, as `2.0` and `2.5` do.
fn is_subgroup(word: &str) -> bool {
    let is_element = |part: &str| {
        part.starts_with(|c: char| ('1'..='9').contains(&c))
            && part.chars().all(|c| c.is_ascii_digit() || c == '/')
    };
    let is_limit = word
        .to_lowercase()
        .strip_suffix("limit")
        .is_some_and(|limit| is_element(limit.trim_end_matches([' ', '-'])));
    is_limit
        || word.split('.').all(is_element)
            && (word.matches('.').count() > 1 || word == "2.3" || word.contains('.') && word.contains('/'))
}

/// The subgroup that a text states, and the text without it.
fn stated(text: &str) -> Option<(&str, String)> {
    let start = text.len() - text.trim_start().len();
    let ends = text[start..].match_indices([' ', ':', ',', '\t', '\n']).take(2).map(|(end, _)| start + end);
    if let Some(end) = ends.filter(|&end| is_subgroup(&text[start..end])).last() {
        let rest = text[end + 1..].trim_start();
        let rest = rest.strip_prefix("subgroup").unwrap_or(rest).trim_start_matches(':');
        return Some((&text[start..end], blanked(text, text.len() - rest.len())));
    }
    let (rest, last) = text.trim_end().rsplit_once(" in ").or_else(|| text.trim_end().rsplit_once(" @ "))?;
    let last = last.strip_prefix("the ").unwrap_or(last);
    is_subgroup(last).then(|| (last, rest.into()))
}

/// The subgroup of a text, which must be the one that was `asked` for.
pub(crate) fn agreed(text: &str, asked: Option<&Subgroup>) -> Result<Subgroup> {
    let own = commas::subgroup(text)?;
    match asked {
        Some(asked) if *asked != own => {
            refuse!(Invalid, "the text is in the subgroup {own}, but {asked} was asked for")
        }
        _ => Ok(own),
    }
}

pub(super) fn read(text: &str, subgroup: Option<&Subgroup>) -> Result<Input> {
    match stated(text) {
        Some((own, rest)) => {
            let mut input = read_in(&rest, Some(&agreed(own, subgroup)?))?;
            input.others.iter_mut().for_each(|other| *other = format!("{own} {other}"));
            Ok(input)
        }
        None => read_in(text, subgroup),
    }
}

fn read_in(text: &str, subgroup: Option<&Subgroup>) -> Result<Input> {
    if !text.contains(char::is_alphanumeric) {
        refuse!(BadText, "there is no temperament to read");
    }
    if !text.contains(|c: char| c.is_ascii_digit()) && !text.contains(['\\', '[', '(']) {
        return names::read(text, subgroup).unwrap_or_else(|| match names::suggest(text).first() {
            Some(name) => refuse!(
                BadText,
                "{} is no temperament that Orbitone knows; try {}",
                quoted(text.trim()),
                quoted(name)
            ),
            None => refuse!(BadText, "{} is no temperament that Orbitone knows by name", quoted(text.trim())),
        });
    }
    // 9ed3/2 has a ratio in it, so it is tried before the commas.
    let as_equal = equal::read(text, subgroup);
    if let Some(Ok(input)) = as_equal {
        return Ok(input);
    }
    commas::read(text, subgroup).or(as_equal).unwrap_or_else(|| matrices::read(text, subgroup))
}
