//! Questions about motives and passages.

use serde::{Deserialize, Serialize};

use super::query_text::QueryText;
use super::{Desk, Question, all_but, query};
use crate::error::Result;
use crate::formats::Line;
use crate::motives::reader::passage;
use crate::motives::{Motives, Pair, PassageStudy, Study, Voices};

fn read_passage(text: &str, n: usize) -> Result<Vec<Pair>> {
    let pairs = passage(text, n)?;
    Voices::new(n, pairs.len()).map(|_| pairs)
}

/// The passage that a link selects, which decides the length of the list.
pub(super) fn read_selected(text: &str, list: &mut QueryText) -> Result<Vec<usize>> {
    let pairs = read_passage(text, list.number("n").unwrap_or(0))?;
    list.set("length", pairs.len());
    Ok(pairs.into_iter().flat_map(<[usize; 2]>::from).collect())
}

/// Reads a typed motive on the grid of a list, or a passage of any length in its scale.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadPairs {
    pub link: String,
    pub text: String,
}

impl Question for ReadPairs {
    type Answer = Result<Vec<Pair>>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let query = query(&self.link)?;
        Ok(match query.list::<Motives>() {
            Some(grid) => grid.read(&self.text),
            None => read_passage(&self.text, query.list::<Voices>().map_or(0, |voices| voices.n)),
        })
    }
}

/// The class of a motive or passage in a list, and the lines of its report but for the `drawn` ones.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct AboutPairs {
    pub link: String,
    pub pairs: Vec<Pair>,
    pub drawn: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct PairFacts {
    pub representative: Vec<Pair>,
    pub lines: Vec<Line>,
}

impl Question for AboutPairs {
    type Answer = PairFacts;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Self { link, pairs, drawn } = self;
        let query = query(&link)?;
        if let Some(&grid) = query.list::<Motives>() {
            let lines = Study::new(grid, &pairs)?.lines(&all_but(&drawn));
            return Ok(PairFacts { representative: grid.representative(&pairs)?, lines });
        }
        let voices = Voices::new(query.list::<Voices>().map_or(0, |voices| voices.n), pairs.len())?;
        let lines = PassageStudy::new(voices, &pairs)?.lines(&all_but(&drawn));
        Ok(PairFacts { representative: voices.representative(&pairs)?, lines })
    }
}
