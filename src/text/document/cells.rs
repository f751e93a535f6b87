//! Cuts the lines of a table into cells, as spreadsheets and Markdown write them.

use crate::text::file::{lines, uncommented};
use crate::text::tokens::plain;

/// The separators, with the likelier first.
const SEPARATORS: [char; 4] = ['\t', ';', ',', '|'];
/// How many lines decide the separator.
const SAMPLE: usize = 100;
/// A quote that is still open after so many lines was never meant to join them.
const CELL_LINES: usize = 20;

/// One row of a table.
#[derive(Clone, Debug)]
pub(super) struct Row {
    /// The line on which it starts, from 1.
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

pub(super) struct Grid {
    pub rows: Vec<Row>,
    /// Whether a rule under the first row, as in Markdown, shows it to be a table.
    pub is_ruled: bool,
}

pub(super) fn is_dash(cell: &str) -> bool {
    ["-", "–", "—"].contains(&cell)
}

fn trimmed(cell: &str) -> String {
    cell.trim_matches(|c| plain(c) == ' ').into()
}

/// The cells of a line, or `None` if it ends inside a quoted cell. With `brackets`, a separator between brackets
/// belongs to its cell, as in `major,{0,4,7}`.
fn split(line: &str, separator: char, brackets: bool) -> Option<Vec<String>> {
    let mut cells = Vec::new();
    let mut cell = String::new();
    let mut is_blank = true;
    let mut is_quoted = false;
    let mut depth = 0usize;
    let mut chars = line.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '"' if is_quoted && chars.next_if_eq(&'"').is_some() => cell.push(c),
            '"' if is_quoted || is_blank => is_quoted = !is_quoted,
            _ if is_quoted => cell.push(c),
            '\\' if separator == '|' && chars.next_if_eq(&'|').is_some() => cell.push('|'),
            _ if c == separator && depth == 0 => {
                cells.push(trimmed(&std::mem::take(&mut cell)));
                is_blank = true;
                continue;
            }
            _ => {
                depth += usize::from(brackets && "([{<⟨".contains(c));
                depth = depth.saturating_sub(usize::from(")]}>⟩".contains(c)));
                cell.push(c);
            }
        }
        is_blank &= c == ' ';
    }
    if depth > 0 {
        return split(line, separator, false);
    }
    cells.push(trimmed(&cell));
    (!is_quoted).then_some(cells)
}

fn is_rule(line: &str) -> bool {
    line.contains('|') && line.contains("--") && line.chars().all(|c| "|-:+ \t".contains(c))
}

/// A line of the table, unless it is a comment. A `#` alone in the first cell heads a column of numbers.
fn is_content(line: &str) -> bool {
    let is_heading = line.strip_prefix('#').is_some_and(|rest| rest.starts_with(SEPARATORS));
    is_heading || !uncommented(line).trim().is_empty() && !line.trim_start().starts_with("```")
}

/// The separator that cuts the most lines into one number of cells.
fn separator(sample: &[&str]) -> Option<char> {
    let score = |separator: char| {
        let widths = sample.iter().filter_map(|line| split(line, separator, true)).map(|cells| cells.len());
        let mut widths: Vec<_> = widths.filter(|&width| width > 1).collect();
        widths.sort_unstable();
        widths.len() + widths.chunk_by(|a, b| a == b).map(<[usize]>::len).max().unwrap_or(0)
    };
    // A bar parts blocks and hexachords too, so it must be on every line.
    let allowed = SEPARATORS.into_iter().filter(|&c| c != '|' || sample.iter().all(|line| line.contains(c)));
    allowed
        .rev()
        .map(|c| (score(c), c))
        .filter(|&(score, _)| score > 0)
        .max_by_key(|&(score, _)| score)
        .map(|(_, c)| c)
}

/// The rows of a text that are not empty. Without a separator, each has one cell.
pub(super) fn grid(text: &str) -> Grid {
    let lines: Vec<_> = lines(text).collect();
    let sample: Vec<_> =
        lines.iter().map(|&(_, line)| line).filter(|line| is_content(line)).take(SAMPLE).collect();
    let stated =
        sample.first().and_then(|line| line.trim_start_matches('"').strip_prefix("sep=")?.chars().next());
    let is_ruled = sample.iter().any(|line| is_rule(line));
    let separator = stated.or(is_ruled.then_some('|')).or_else(|| separator(&sample)).unwrap_or('\0');

    let mut rows = Vec::new();
    let mut next = 0;
    while let Some(&(number, line)) = lines.get(next) {
        next += 1;
        if !is_content(line) || is_rule(line) {
            continue;
        }
        let line = if separator == '|' { line.trim() } else { line };
        let line = if separator == '|' {
            line.strip_prefix('|').map_or(line, |inner| inner.strip_suffix('|').unwrap_or(inner))
        } else {
            line
        };
        let mut cells = split(line, separator, separator == ',' || separator == ';');
        // A quoted cell may go on for some lines.
        let mut joined = line.to_owned();
        for (more, (_, line)) in
            lines[next..].iter().take(if cells.is_none() { CELL_LINES } else { 0 }).enumerate()
        {
            joined = joined + "\n" + line;
            cells = line.contains('"').then(|| split(&joined, separator, false)).flatten();
            if cells.is_some() {
                next += more + 1;
                break;
            }
        }
        let mut cells = cells.unwrap_or_else(|| line.split(separator).map(trimmed).collect());
        if let [only] = &mut cells[..] {
            *only = trimmed(uncommented(only));
        }
        if separator == '|' {
            cells.iter_mut().for_each(|cell| *cell = cell.trim_matches('`').into());
        }
        rows.push(Row { line: number, cells });
    }
    rows.drain(..usize::from(stated.is_some()).min(rows.len()));
    rows.retain(|row| row.filled().any(|cell| !is_dash(cell)));
    Grid { rows, is_ruled }
}
