//! Files of temperaments: one to a line or to a block of lines, or a table.

use super::labelled::{Label, Line, opened};
use crate::limits::TEXT_BYTES;
use crate::temperament::Subgroup;
use crate::text::Document;
use crate::text::document::{Fit, Kind};
use crate::text::file::objects;

/// The most lines of one temperament: a row of its matrix to each, and some labels.
const LINES: usize = 100;

/// An open bracket goes on to the next line. Labelled lines belong together until a label comes again.
fn gather(text: &str) -> Vec<(usize, String)> {
    let lines: Vec<_> = objects(text).map(|(number, line)| (number, line, opened(line))).collect();
    let mut gathered: Vec<(usize, String)> = Vec::new();
    let mut labels: Vec<Label> = Vec::new();
    let mut next = 0;
    while let Some(&(number, line, _)) = lines.get(next) {
        // A bracket that never closes is a slip in its own line, and must not swallow the others.
        let mut depth = 0;
        let closes = lines[next..].iter().take(LINES).position(|(.., opened)| {
            depth += opened;
            depth <= 0
        });
        let own: Vec<_> = lines[next..=next + closes.unwrap_or(0)].iter().map(|&(_, line, _)| line).collect();
        next += own.len();

        let label = Line::of(line).map(|line| line.label);
        let goes_on = label
            .is_some_and(|label| !labels.is_empty() && (label == Label::Other || !labels.contains(&label)));
        match gathered.last_mut().filter(|(_, block)| goes_on && block.len() < TEXT_BYTES) {
            Some((_, block)) => *block += &format!("\n{}", own.join("\n")),
            None => {
                labels.clear();
                gathered.push((number, own.join("\n")));
            }
        }
        labels.extend(label.filter(|label| !labels.contains(label)));
    }
    gathered
}

pub(crate) fn open(
    text: &str,
    column: Option<&str>,
    subgroup: Option<&Subgroup>,
    facts: &'static [&'static [&'static str]],
) -> Document {
    let fit = |text: &str| match super::read(text, subgroup) {
        Err(_) => Fit::No,
        Ok(input) if input.read_as == "a name" => Fit::ByName,
        Ok(input) if input.read_as == "an equal temperament" => Fit::Barely,
        Ok(_) => Fit::Surely,
    };
    let kind = Kind {
        plural: "temperaments",
        fit: &fit,
        headings: &["temperament", "mapping", "map", "val", "comma", "list", "basis", "edo", "et", "wedgie"],
        own_fields: &["canonical"],
        settings: &["subgroup"],
        facts,
        reads_any_cells: false,
        gather: Some(gather),
    };
    Document::open(text, column, &kind)
}
