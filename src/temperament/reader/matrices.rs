//! Rows of integers between brackets of any kind.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::input::Input;
use crate::error::{Error, ErrorKind, Result, quoted, refuse};
use crate::limits::{ENTRY_DIGITS, MATRIX_SIDE};
use crate::numbers::joined;
use crate::temperament::Matrix;
use crate::temperament::integer::{Int, content};
use crate::temperament::subgroup::{Subgroup, primes};
use crate::text::tokens::{as_whole_number, is_digits, plain};

/// Words that languages put around a matrix.
const WRAPPERS: [&str; 11] = [
    "np.array",
    "numpy.array",
    "np.matrix",
    "array",
    "matrix",
    "sympy.matrix",
    "mat",
    "mapping",
    "val",
    "$",
    "$$",
];

pub(super) fn is_bracket(c: char) -> bool {
    "[]{}()<>⟨⟩〈〉⧼⧽|".contains(c)
}

pub(super) struct Row {
    pub entries: Vec<BigInt>,
    pub place: String,
    /// It is written as an interval is, `[…⟩`.
    pub is_vector: bool,
}

pub(super) fn entry(word: &str, place: &str) -> Result<BigInt> {
    let word = &*as_whole_number(word);
    let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
    let problem = match word.parse() {
        Ok(_) if digits.len() > ENTRY_DIGITS => "is past the limit of 100 digits",
        Ok(entry) if is_digits(digits) => return Ok(entry),
        _ if word.is_empty() => "is an empty cell",
        _ if word.contains('/') || word.replace(',', ".").parse::<f64>().is_ok_and(f64::is_finite) => {
            "is not a whole number, as each entry must be"
        }
        _ => "is not a number",
    };
    Err(Error::new(ErrorKind::BadText, format!("{} at {place} {problem}", quoted(word))))
}

/// Blanks LaTeX's commands, keeping every other character in its place. `\\` ends a row.
fn without_latex(text: &mut [char]) {
    let mut at = 0;
    while let Some(start) = text[at..].iter().position(|&c| c == '\\').map(|offset| at + offset) {
        at = start + 1 + text[start + 1..].iter().take_while(|c| c.is_ascii_alphabetic()).count();
        let name: String = text[start + 1..at].iter().collect();
        let skip_braces = |at: usize| {
            let open = at + text[at..].iter().take_while(|&&c| c == ' ').count();
            let length = text[open..]
                .iter()
                .position(|&c| c == '}')
                .filter(|_| text[open] == '{' && text.get(open + 1).is_some_and(char::is_ascii_alphabetic));
            length.map_or(at, |length| open + length + 1)
        };
        let meaning = match name.as_str() {
            "" if text.get(at) == Some(&'\\') => ';',
            "langle" => '⟨',
            "rangle" => '⟩',
            "begin" | "end" | "left" | "right" | "displaystyle" | "" => ' ',
            _ => continue,
        };
        at = if matches!(name.as_str(), "begin" | "end") {
            skip_braces(skip_braces(at))
        } else {
            at + usize::from(meaning == ';')
        };
        text[start..at].fill(' ');
        text[start] = meaning;
    }
}

fn rows(text: &str) -> Result<Vec<Row>> {
    let typed: Vec<char> = text.trim_end().chars().map(|c| if c == '\n' { c } else { plain(c) }).collect();
    let mut chars = typed.clone();
    let has_lines = typed.contains(&'\n');
    without_latex(&mut chars);
    let line_and_column = |index: usize| {
        let line = typed[..index].iter().filter(|&&c| c == '\n').count() + 1;
        let column = typed[..index].iter().rev().take_while(|&&c| c != '\n').count() + 1;
        (line, column)
    };
    let place = |index: usize| {
        let (line, column) = line_and_column(index);
        if has_lines { format!("line {line}, character {column}") } else { format!("character {column}") }
    };
    // On bare lines a semicolon is a spreadsheet's, between cells.
    let are_cells = has_lines
        && !typed.iter().any(|&c| is_bracket(c) || c == '\\')
        && text.lines().any(|line| line.trim_end().trim_end_matches(';').contains(';'));
    let mut rows = Vec::new();
    let mut entries = Vec::new();
    let mut word = String::new();
    let mut start = 0;
    let mut opener = ' ';
    for (index, &c) in chars.iter().chain(&['\n']).enumerate() {
        let ends_row = is_bracket(c) || c == '\n' || c == ';' && !are_cells;
        if !ends_row && !" ,;&\"".contains(c) {
            word.push(c);
            continue;
        }
        if !word.is_empty() && !WRAPPERS.contains(&word.as_str()) {
            let first = index - word.chars().count();
            start = if entries.is_empty() { first } else { start };
            // Finding a place in the text is slow, so it is done only for an entry that has failed.
            let located = |_| {
                let (line, column) = line_and_column(first);
                let entry = entry(&word, &place(first)).map_err(|error| error.at_column(column));
                entry.map_err(|error| if has_lines { error.at_line(line) } else { error })
            };
            entries.push(entry(&word, "").or_else(located)?);
        }
        word.clear();
        if ends_row && !entries.is_empty() {
            if rows.len() > 2 * MATRIX_SIDE {
                refuse!(PastLimit, "the matrix is past the limit of {MATRIX_SIDE} × {MATRIX_SIDE}");
            }
            rows.push(Row {
                entries: std::mem::take(&mut entries),
                place: place(start),
                is_vector: "[|".contains(opener) && ">⟩〉".contains(c),
            });
        }
        opener = if is_bracket(c) { c } else { opener };
    }
    Ok(rows)
}

/// The rows of a text that has only intervals, `[…⟩`.
pub(super) fn vectors(text: &str) -> Result<Vec<Vec<Int>>> {
    Ok(rows(text)?.into_iter().map(|row| row.entries.into_iter().map(Int::from).collect()).collect())
}

pub(super) fn input(rows: Vec<Row>, subgroup: Option<&Subgroup>, read_as: &'static str) -> Result<Input> {
    let Some(first) = rows.first() else { refuse!(BadText, "there are no numbers to read") };
    if let Some(other) = rows.iter().find(|row| row.entries.len() != first.entries.len()) {
        refuse!(
            BadText,
            "the row at {} has {} entries, but the first has {}",
            other.place,
            other.entries.len(),
            first.entries.len()
        );
    }
    if let Some(other) = rows.iter().find(|row| row.is_vector != first.is_vector) {
        refuse!(BadText, "the row at {} mixes maps ⟨…] with commas […⟩", other.place);
    }
    let are_commas = first.is_vector;
    fitted(
        Matrix::new(rows.into_iter().map(|row| row.entries))?,
        are_commas,
        subgroup,
        if are_commas { "commas as vectors" } else { read_as },
    )
}

fn fitted(
    matrix: Matrix,
    are_commas: bool,
    subgroup: Option<&Subgroup>,
    read_as: &'static str,
) -> Result<Input> {
    let subgroup = subgroup.cloned().unwrap_or_else(|| Subgroup::of_primes(matrix.width()));
    if subgroup.len() != matrix.width() {
        refuse!(
            BadText,
            "it has {} columns, but the subgroup {subgroup} has {} elements",
            matrix.width(),
            subgroup.len()
        );
    }
    Ok(Input::new(matrix, are_commas, subgroup, read_as))
}

pub(super) fn read(text: &str, subgroup: Option<&Subgroup>) -> Result<Input> {
    let rows = rows(text)?;
    let opening = text.chars().filter(|c| !c.is_whitespace());
    // A wedgie opens with a bracket for each row, as in ⟨⟨1 4 4]].
    let rank: usize =
        opening.map_while(|c| "<⟨〈".contains(c).then_some(1).or((c == '⟪').then_some(2))).sum();
    match &rows[..] {
        [minors] if rank > 1 => {
            // A factor common to the minors is kept, as a factor of one row.
            let mut mapping = Matrix::from_minors(rank, &minors.entries)?;
            let minors = minors.entries.iter().cloned().map(Into::into).collect::<Vec<_>>();
            let factor = content(&minors);
            mapping.row_mut(0).iter_mut().for_each(|entry| *entry = &*entry * &factor);
            fitted(mapping, false, subgroup, "a wedgie")
        }
        _ => {
            let is_marked = text.contains(['<', '⟨', '〈'])
                || text.contains("\\langle")
                || rows.iter().any(|row| row.is_vector);
            let others = if is_marked { Vec::new() } else { other_readings(&rows) };
            let read_as = if rows.len() == 1 { "a map" } else { "a mapping" };
            Ok(Input { others, ..input(rows, subgroup, read_as)? })
        }
    }
}

/// What rows without angle brackets could be besides maps: `[-4 4 -1]` a comma, `12, 19` two equal temperaments,
/// and a matrix with more rows than columns a mapping with a row for each prime.
pub(super) fn other_readings(rows: &[Row]) -> Vec<String> {
    let zero = BigInt::ZERO;
    let has_both_signs = |row: &Row| {
        row.entries.iter().any(|entry| *entry < zero) && row.entries.iter().any(|entry| *entry > zero)
    };
    let width = rows.first().map_or(0, |row| row.entries.len());
    let is_in_range = |entry: &BigInt| (BigInt::from(1)..=BigInt::from(1_000_000)).contains(entry);
    match rows {
        [row] if has_both_signs(row) => vec![format!("[{}>", joined(&row.entries, " "))],
        [row]
            if width > 1
                && row.entries.iter().all(is_in_range)
                && (width == 2 || !is_a_patent_map(&row.entries)) =>
        {
            vec![joined(&row.entries, " & ")]
        }
        _ if rows.len() > width && rows.iter().all(|row| row.entries.len() == width) => {
            let map =
                |column: usize| format!("<{}]", joined(rows.iter().map(|row| &row.entries[column]), " "));
            vec![format!("[{}]", joined((0..width).map(map), " "))]
        }
        _ if rows.len() > 1 && rows.iter().all(has_both_signs) && rows[0].entries[0] < zero => {
            vec![joined(rows.iter().map(|row| format!("[{}>", joined(&row.entries, " "))), " ")]
        }
        _ => Vec::new(),
    }
}

/// Whether each entry is within two steps of where the first puts its prime.
fn is_a_patent_map(entries: &[BigInt]) -> bool {
    let steps: Vec<f64> = entries.iter().map(|entry| entry.to_f64().unwrap_or(0.0)).collect();
    steps.iter().zip(primes()).all(|(own, prime)| (own - steps[0] * (prime as f64).log2()).abs() < 2.0)
}
