//! Lines with labels, as the Xenharmonic Wiki and Orbitone's own report have them:
//!
//! ```text
//! Subgroup: 2.3.5
//! Comma list: 81/80
//! Mapping: [⟨1 0 -4], ⟨0 1 4]]
//! ```

use super::input::Input;
use super::plain;
use crate::error::{Result, quoted, refuse};
use crate::numbers::joined;
use crate::sorting::Order;
use crate::temperament::Subgroup;
use crate::text::label::blanked;

/// What a line holds. Of several that give the temperament, the first here is used and the others check it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Label {
    Mapping,
    Commas,
    Wedgie,
    Subgroup,
    Other,
}

const LABELS: [(Label, &[&str]); 4] = [
    (
        Label::Mapping,
        &[
            "mapping",
            "sval mapping",
            "subgroup-val mapping",
            "map",
            "val",
            "patent val",
            "canonical form",
            "hermite form",
        ],
    ),
    (Label::Commas, &["comma list", "comma basis", "commas", "comma"]),
    (Label::Wedgie, &["wedgie"]),
    (Label::Subgroup, &["subgroup", "limit", "prime limit"]),
];

pub(super) struct Line<'a> {
    pub label: Label,
    name: &'a str,
    /// Where its value starts, in bytes.
    start: usize,
}

impl<'a> Line<'a> {
    /// A label begins with a letter, and ends at a colon. One that is known may end at two spaces instead.
    pub(super) fn of(line: &'a str) -> Option<Self> {
        let inner = line.trim_start_matches([' ', '*', ':', '-', '\t']);
        let ending_at = |mark: &str| {
            let (typed, value) = inner.split_once(mark)?;
            let name = typed.trim_matches([' ', '[', ']', '*', '\'']);
            let known =
                LABELS.iter().find(|(_, names)| names.iter().any(|known| known.eq_ignore_ascii_case(name)));
            let label = known.map_or(Label::Other, |&(label, _)| label);
            let is_label = name.starts_with(char::is_alphabetic)
                && name.chars().filter(|c| c.is_alphabetic()).count() > 1;
            (is_label && (mark == ":" || label != Label::Other)).then_some(Self {
                label,
                name,
                start: line.len() - value.len(),
            })
        };
        ending_at("  ").or_else(|| ending_at(":"))
    }
}

pub(super) fn is_fence(line: &str) -> bool {
    line.trim_start().starts_with("```")
}

/// How many more brackets a line opens than it closes.
pub(super) fn opened(line: &str) -> isize {
    let count = |brackets: &str| line.chars().filter(|&c| brackets.contains(c)).count() as isize;
    let environments = line.matches("\\begin").count() as isize - line.matches("\\end").count() as isize;
    count("[{(<⟨〈") - count("]})>⟩〉") + environments
}

pub(super) fn read(text: &str, asked: Option<&Subgroup>) -> Result<Input> {
    let mut values: Vec<(Line, String)> = Vec::new();
    let mut unlabelled = String::new();
    let mut depth = 0;
    for (number, line) in text.lines().enumerate() {
        let line = if is_fence(line) { "" } else { line };
        match (values.last_mut(), Line::of(line)) {
            (Some((_, value)), None) if depth > 0 => *value += &format!("\n{line}"),
            (_, Some(own)) => {
                depth = 0;
                let value = "\n".repeat(number.min(99)) + &blanked(line, own.start);
                values.push((own, value));
            }
            (_, None) => unlabelled += line,
        }
        depth += opened(line);
        unlabelled.push('\n');
    }
    values.order_by_key(|(line, _)| line.label);
    let Some((first, value)) = values.first() else { return read_titled(&unlabelled, asked) };

    // Orbitone's report begins "commas in 2.3.5: …".
    if let ([_], Some((_, own))) = (&values[..], first.name.rsplit_once(" in ")) {
        return plain::read(value, Some(&plain::agreed(own, asked)?));
    }
    let mut subgroup = asked.cloned();
    for (_, own) in values.iter().filter(|(line, _)| line.label == Label::Subgroup) {
        subgroup = Some(plain::agreed(own, subgroup.as_ref())?);
    }
    let mut given = values.iter().filter(|(line, _)| line.label < Label::Subgroup);
    let mut unused: Vec<_> =
        values.iter().filter(|(line, _)| line.label == Label::Other).map(|(line, _)| line.name).collect();
    let mut input = match given.next() {
        Some((line, value)) => {
            unused.extend(unlabelled.lines().map(str::trim).filter(|line| !line.is_empty()));
            read_value(line.label, value, subgroup.as_ref())?
        }
        None if !unlabelled.trim().is_empty() => plain::read(&unlabelled, subgroup.as_ref())?,
        None => refuse!(
            BadText,
            "the label {} gives no temperament; one that does is Mapping or Comma list, as in Comma list: 81/80",
            quoted(first.name)
        ),
    };
    for (line, value) in given {
        let other = read_value(line.label, value, Some(&input.subgroup))?;
        if other.canonical_mapping() != input.canonical_mapping() {
            refuse!(
                Invalid,
                "the lines {} and {} give different temperaments",
                quoted(first.name),
                quoted(line.name)
            );
        }
    }
    input.remarks.extend(not_used(&unused));
    Ok(input)
}

pub(super) fn not_used(lines: &[&str]) -> Option<String> {
    (!lines.is_empty()).then(|| {
        format!("These lines were not used: {}.", joined(lines.iter().map(|line| quoted(line)), ", "))
    })
}

/// Under the label of commas, plain rows of numbers are commas.
fn read_value(label: Label, value: &str, subgroup: Option<&Subgroup>) -> Result<Input> {
    let input = plain::read(value, subgroup)?;
    let is_matrix = ["a map", "a mapping"].contains(&input.read_as);
    Ok(match label {
        Label::Commas if is_matrix => Input::new(input.matrix, true, input.subgroup, "commas as vectors"),
        _ => Input { others: Vec::new(), ..input },
    })
}

/// A matrix may come under a line of words.
fn read_titled(text: &str, subgroup: Option<&Subgroup>) -> Result<Input> {
    let text = text.strip_suffix('\n').unwrap_or(text);
    let error = match plain::read(text, subgroup) {
        Ok(input) => return Ok(input),
        Err(error) => error,
    };
    let (title, rest) = text.trim_start().split_once('\n').unwrap_or_default();
    if rest.trim().is_empty() || !is_title(title) {
        return Err(error);
    }
    let mut input = plain::read(&blanked(text, text.len() - rest.len()), subgroup)?;
    input.remarks.extend(not_used(&[title.trim()]));
    Ok(input)
}

/// A line with a word in it, and without a bracket or any two numbers in a row.
pub(super) fn is_title(line: &str) -> bool {
    let words: Vec<_> = line.split([' ', ',', ';', '\t']).filter(|word| !word.is_empty()).collect();
    let is_number = |word: &&str| word.trim_matches('"').parse::<f64>().is_ok_and(f64::is_finite);
    let is_word =
        |word: &&str| word.chars().filter(|c| c.is_alphabetic()).count() > 1 && !word.contains(['\\', '#']);
    words.iter().any(is_word) && opened(line) == 0 && !words.windows(2).any(|pair| pair.iter().all(is_number))
}
