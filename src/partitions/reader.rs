//! Reads a partition: `{{1},{2},{3,4}}`, `014|235`, `0 1 4 | 2 3 5`, or a growth string `0122`.

use super::Partition;
use crate::error::{Result, refuse};
use crate::limits::check_sequence;
use crate::text::notes;
use crate::text::tokens::{Token, Words};

fn item(token: &Token) -> Result<usize> {
    token
        .digit()
        .or_else(|| token.text.parse().ok())
        .ok_or_else(|| token.fault("is not an item of a partition"))
}

/// Reads `014|235`, blocks in brackets, or a growth string.
impl std::str::FromStr for Partition {
    type Err = crate::Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(read(text, None)?.0)
    }
}

/// Reads a partition in any notation, and says in which. Without a stated n, the text gives it.
///
/// # Errors
/// If it is no partition, not one of n items, or has more than 64.
pub fn read(text: &str, n: Option<usize>) -> Result<(Partition, &'static str)> {
    read_any(text, n).map_err(|error| {
        error.with_example("a partition is written like 0 1 4 | 2 3 5, or as the growth string 001101")
    })
}

fn read_any(text: &str, n: Option<usize>) -> Result<(Partition, &'static str)> {
    // Spaces take the place of the bars, so that each word keeps its column.
    let is_bar = |c: char| "|/".contains(c);
    let is_closing = |c: char| ")]}>⟩".contains(c);
    let tokens = Words::flat(&text.replace(is_bar, " "))?.tokens;
    let has_bars = text.contains(is_bar);
    let ends: Vec<_> = (1..)
        .zip(text.chars())
        .filter(|&(_, c)| if has_bars { is_bar(c) } else { is_closing(c) })
        .map(|(column, _)| column)
        .collect();
    let block_of = |token: &Token| ends.partition_point(|&end| end < token.column());
    let blocks: Vec<_> = tokens.chunk_by(|a, b| block_of(a) == block_of(b)).collect();
    match blocks[..] {
        [] => refuse!(BadText, "there is no partition to read"),
        [string] if !has_bars && ends.len() < 2 => Ok((growth(string, n)?, "growth string")),
        _ => listed(&blocks, n),
    }
}

fn growth(tokens: &[Token], n: Option<usize>) -> Result<Partition> {
    let tokens = if let [word] = tokens { word.characters() } else { tokens.to_vec() };
    check_sequence(tokens.len())?;
    if let Some(n) = n.filter(|&n| n != tokens.len()) {
        refuse!(BadText, "this growth string has {} items, but n = {n}", tokens.len());
    }
    let labels = tokens.iter().map(item).collect::<Result<Vec<_>>>()?;
    let partition = Partition::from_labels(&labels);
    let first = labels[0].min(1);
    match (0..labels.len()).find(|&place| labels[place] != partition.growth()[place] + first) {
        Some(place) => Err(tokens[place]
            .fault("skips a block: a growth string numbers them in order; blocks are written as in 014|235")),
        None => Ok(partition),
    }
}

fn listed(blocks: &[&[Token]], stated: Option<usize>) -> Result<(Partition, &'static str)> {
    if blocks.iter().copied().flatten().all(notes::is_note) {
        let n = stated.unwrap_or(12);
        check_sequence(n)?;
        let mut pcs = notes::sequence(&blocks.concat(), n)?.into_iter();
        let blocks: Vec<_> = blocks.iter().map(|block| pcs.by_ref().take(block.len()).collect()).collect();
        return Ok((Partition::from_blocks_of(n, &blocks)?, "blocks of note names"));
    }
    let numbered = |spell: fn(&[Token]) -> Vec<Token>| {
        let blocks = blocks
            .iter()
            .map(|block| spell(block).iter().map(item).collect())
            .collect::<Result<Vec<Vec<_>>>>()?;
        let items = blocks.concat();
        let offset = usize::from(blocks.iter().flatten().all(|&item| item > 0));
        let n = stated
            .unwrap_or(items.iter().max().map_or(0, |most| most + 1 - offset).clamp(1, 2 * items.len()));
        check_sequence(n)?;
        let blocks: Vec<_> =
            blocks.iter().map(|block| block.iter().map(|item| item - offset).collect()).collect();
        let partition = Partition::from_blocks_of(n, &blocks).map_err(|error| {
            if offset == 1 { error.within("with the items counted from 0") } else { error }
        })?;
        Ok((partition, if offset == 1 { "blocks of items numbered from 1" } else { "blocks" }))
    };
    // Where each block is one word, as in "014|235", its characters may be the items.
    let is_compact = blocks.iter().all(|block| block.len() == 1);
    // "01|2" is 0 1 | 2, although its words could be the numbers 1 and 2.
    let has_leading_zero =
        blocks.iter().any(|block| block[0].text.len() > 1 && block[0].text.starts_with('0'));
    let by_words = numbered(<[Token]>::to_vec);
    if is_compact && (by_words.is_err() || has_leading_zero) {
        numbered(|block| block[0].characters())
    } else {
        by_words
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn partitions_are_read_in_every_spelling() {
        for (text, expected) in [
            ("{{1},{2},{3,4}}", "blocks of items numbered from 1: 0 | 1 | 2 3"),
            ("014|235", "blocks: 0 1 4 | 2 3 5"),
            ("01|2", "blocks: 0 1 | 2"),
            ("2 3 5 | 0 1 4", "blocks: 0 1 4 | 2 3 5"),
            ("(02468T)(13579E)", "blocks: 0 2 4 6 8 10 | 1 3 5 7 9 11"),
            ("[[0, 1]]", "blocks: 0 1"),
            ("C E G# | C# F A | D F# A# | Eb G B", "blocks of note names: 0 4 8 | 1 5 9 | 2 6 10 | 3 7 11"),
            ("0122", "growth string: 0 | 1 | 2 3"),
            ("⟨1, 1, 2⟩", "growth string: 0 1 | 2"),
            ("0 1 | 1 3", "this is no partition of 4 items: it repeats 1 and lacks 2"),
            (
                "0 | q",
                "\"q\" at character 5 is not an item of a partition; a partition is written like 0 1 4 | 2 3 5, or as the growth string 001101",
            ),
        ] {
            assert_eq!(
                read(text, None)
                    .map_or_else(|error| error.to_string(), |(partition, how)| format!("{how}: {partition}")),
                expected
            );
        }
        assert!(
            read("0 2 1", None).unwrap_err().to_string().starts_with("\"2\" at character 3 skips a block")
        );
    }
}
