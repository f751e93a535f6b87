//! A table of numbers as text to copy. Its first row has the headings. No cell may need escaping.

use orbitone::formats::numbers::unrounded;

use crate::numbers::joined;

pub(crate) fn csv(rows: &[Vec<String>]) -> String {
    rows.iter().map(|row| joined(row.iter().map(unrounded), ",") + "\n").collect()
}

pub(crate) fn latex(rows: &[Vec<String>]) -> String {
    let line = |(index, row): (usize, &Vec<String>)| {
        format!("{} \\\\{}", row.join(" & "), if index == 0 { " \\hline" } else { "" })
    };
    let columns = "r".repeat(rows.first().map_or(0, |head| head.len() - 1));
    format!(
        "\\begin{{tabular}}{{r|{columns}}}\n{}\n\\end{{tabular}}\n",
        joined(rows.iter().enumerate().map(line), "\n")
    )
}
