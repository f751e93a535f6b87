//! A user's own cells beside an answer. They stay text: no formula, no markup, no control codes.

use serde_json::Value;

use crate::numbers::joined;

/// The other cells of one row of a table, to be added to the answer for its object.
///
/// ```
/// use orbitone::formats::Cells;
///
/// let headings = ["piece".to_owned(), "remark".to_owned()];
/// let cells = ["Op. 21, I".to_owned(), "=1+1".to_owned()];
/// assert_eq!(Cells::new(&headings, &cells).after_csv("12,3\n"), "12,3,\"Op. 21, I\",'=1+1\n");
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Cells<'a> {
    headings: &'a [String],
    cells: &'a [String],
}

/// A spreadsheet takes a cell that begins with = + - or @ for a formula, unless an apostrophe comes first.
pub(crate) fn csv_cell(text: &str) -> String {
    let text: String = text.chars().map(|c| if c.is_control() && c != '\n' { ' ' } else { c }).collect();
    let is_number = text.parse::<f64>().is_ok_and(f64::is_finite) && !text.starts_with('+');
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) && !is_number;
    let text = if is_formula { format!("'{text}") } else { text };
    // Semicolons are quoted too, for the spreadsheets that split at them.
    if text.contains([',', ';', '"', '\n']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

pub(crate) fn on_one_line(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
}

impl<'a> Cells<'a> {
    /// Each cell has the heading in its place.
    pub fn new(headings: &'a [String], cells: &'a [String]) -> Self {
        Self { headings, cells }
    }

    fn each(self) -> impl Iterator<Item = (&'a String, &'a String)> {
        self.headings.iter().zip(self.cells)
    }

    /// A line of CSV with the cells at its end. For the header, give the headings as cells.
    pub fn after_csv(self, line: &str) -> String {
        let cells: String = self.cells.iter().map(|cell| format!(",{}", csv_cell(cell))).collect();
        format!("{}{cells}\n", line.trim_end_matches('\n'))
    }

    /// A line of JSON with the cells in its field `cells`, if there are any.
    pub fn after_json(self, line: &str) -> String {
        let Some(fields) = line.trim_end().strip_suffix('}').filter(|_| !self.cells.is_empty()) else {
            return line.into();
        };
        let field = |(heading, cell): (&String, &String)| {
            format!("{}:{}", Value::from(&heading[..]), Value::from(&cell[..]))
        };
        format!("{fields},\"cells\":{{{}}}}}\n", joined(self.each().map(field), ","))
    }

    /// A report with a line for each cell that is not empty, after its first.
    pub fn within_report(self, report: &str) -> String {
        let (first, rest) = report.split_at(report.find('\n').map_or(report.len(), |end| end + 1));
        let line = |(heading, cell): (&String, &String)| {
            format!("  {:<17} {}\n", on_one_line(heading), on_one_line(cell))
        };
        let lines: String = self.each().filter(|(_, cell)| !cell.is_empty()).map(line).collect();
        format!("{first}{lines}{rest}")
    }

    /// A line of text with the cells after it, each after a tab.
    pub fn after_line(self, line: &str) -> String {
        let cells: String =
            self.cells.iter().map(|cell| format!("\t{}", csv_cell(&on_one_line(cell)))).collect();
        format!("{}{cells}\n", line.trim_end_matches('\n'))
    }
}
