//! A file that is one matrix, as a spreadsheet saves it.

use super::commas;
use super::input::Input;
use super::labelled::{is_title, not_used};
use super::matrices::{Row, entry, input, other_readings};
use crate::error::{Result, refuse};
use crate::temperament::subgroup::{Subgroup, primes};
use crate::text::file::objects;
use crate::text::tokens::plain;

/// A first line of ascending primes, or with a ratio, is its header. Lines
/// of words above it are a title.
pub(crate) fn spreadsheet(text: &str, subgroup: Option<&Subgroup>) -> Result<Input> {
    let mut lines: Vec<_> =
        objects(text).filter(|(_, line)| !line.trim().starts_with("sep=")).take(100).collect();
    let titles = lines.iter().take_while(|(_, line)| is_title(line)).count();
    let titles: Vec<_> =
        lines.drain(..if titles < lines.len() { titles } else { 0 }).map(|(_, line)| line.trim()).collect();
    let separator = ['\t', ';', ',']
        .into_iter()
        .find(|&separator| lines.iter().any(|(_, line)| line.trim().contains(separator)))
        .unwrap_or(' ');
    let cells = |line: &str| {
        let cell =
            |cell: &str| cell.chars().map(plain).collect::<String>().trim_matches([' ', '"']).to_owned();
        let mut cells: Vec<_> =
            line.split(separator).map(cell).filter(|cell| separator != ' ' || !cell.is_empty()).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    };
    let mut lines: Vec<_> = lines.into_iter().map(|(number, line)| (number, cells(line))).collect();
    let is_header = |cells: &[String]| {
        let places: Option<Vec<_>> =
            cells.iter().map(|cell| primes().position(|prime| prime.to_string() == *cell)).collect();
        cells.len() > 1 && places.is_some_and(|places| places.is_sorted_by(|a, b| a < b))
            || cells.iter().any(|cell| cell.contains('/') && cell.starts_with(|c: char| c.is_ascii_digit()))
    };
    let header = (lines.len() > 1 && is_header(&lines[0].1))
        .then(|| commas::subgroup(&lines.remove(0).1.join(".")))
        .transpose()?;
    if let Some((header, asked)) = header.as_ref().zip(subgroup).filter(|(header, asked)| header != asked) {
        refuse!(BadText, "its header is the subgroup {header}, but {asked} was asked for");
    }
    let row = |(number, cells): (usize, Vec<String>)| {
        let entries =
            (1..).zip(&cells).map(|(column, cell)| entry(cell, &format!("line {number}, column {column}")));
        Ok(Row {
            entries: entries.collect::<Result<_>>()?,
            place: format!("line {number}"),
            is_vector: false,
        })
    };
    let read_as = if header.is_some() { "a matrix under a header of primes" } else { "a matrix" };
    let rows = lines.into_iter().map(row).collect::<Result<Vec<_>>>()?;
    let others = if header.is_some() { Vec::new() } else { other_readings(&rows) };
    let remarks = not_used(&titles).into_iter().collect();
    Ok(Input { others, remarks, ..input(rows, header.as_ref().or(subgroup), read_as)? })
}
