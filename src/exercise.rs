//! Feeds any bytes to each reader, for the property tests below and the targets in `fuzz/`. A reader
//! may refuse them; if it does not, what it has read must hold together.

use std::str::FromStr;

use crate::group::Group;
use crate::list::{Query, Route};
use crate::motives::{Motives, Voices};
use crate::scores::{Options, Score, Study};
use crate::sets::{Period, Reader};
use crate::temperament::{Subgroup, Temperament};
use crate::{partitions, rows, text};

/// The first byte chooses n, and the others are a file.
fn with_text(bytes: &[u8], read: impl FnOnce(usize, &str)) {
    if let [choice, rest @ ..] = bytes
        && let Ok(text) = text::decode(rest)
    {
        read([12, 1, 2, 7, 24, 31, 64, 1200][usize::from(*choice) % 8], &text);
    }
}

fn search(route: &str, n: usize, condition: &str, text: &str) -> crate::Result<Query> {
    Query::from_str(&format!("{route}?n={n}"))?.with(condition, text)
}

/// Sets, files of sets, Scala scales and the conditions of a search.
pub fn sets(bytes: &[u8]) {
    with_text(bytes, |n, text| {
        for name in ["vector", "step-range", "symmetric", "is", "steps"] {
            drop(search("sets", n, name, text));
        }
        let reader = Reader::assuming_n(n).under(Group::T);
        for name in ["sets.txt", "scale.scl"] {
            reader.read_file(name, text).take(4).for_each(drop);
        }
        drop((Reader::suggest(text), text.parse::<Period>()));
        if let Ok(readings) = reader.read(text) {
            for reading in readings.others.iter().chain([&readings.likeliest]) {
                let again = Reader::default().read(&reading.text()).map(|again| again.likeliest.text());
                assert_eq!(again, Ok(reading.text()), "{text}");
            }
        }
        if let Ok(readings) = Reader::in_n(n).read(text) {
            let again = Reader::in_n(n).read(&format!("pcs:{}", readings.likeliest.set));
            assert_eq!(again.map(|again| again.likeliest.set), Ok(readings.likeliest.set), "{text}");
        }
    });
}

/// Scores of every kind, and what can be asked of them.
pub fn scores(bytes: &[u8]) {
    let Ok(score) = Score::read(bytes) else { return };
    assert!(score.notes().is_sorted_by_key(|note| note.place.onset));
    assert!(
        score
            .notes()
            .all(|note| note.duration >= 0.0 && note.place.beat >= 1.0 && note.part < score.parts().len())
    );
    // A long note makes a slice for each of its beats.
    let is_short = score.notes().all(|note| note.duration < 50.0);
    let narrowed = ["n=12&find=0,4&bars=2..&quantize=1/3", "n=24&row=0,1,2&part=1"];
    for question in narrowed
        .into_iter()
        .chain(is_short.then_some("slice=bar"))
        .chain(is_short.then_some("slice=beat&n=12"))
    {
        let options = Options::read(&mut text::Params::from_link(&format!("?{question}")).1);
        if let Ok(study) = Study::new(&score, &options) {
            assert!(
                study
                    .slices()
                    .all(|slice| slice.duration > 0.0 && study.chords()[slice.chord].set.size() > 0)
            );
            drop((study.summary(), study.hits()));
        }
    }
}

/// Rows, patterns, partitions, motives and passages.
pub fn sequences(bytes: &[u8]) {
    with_text(bytes, |n, text| {
        drop(search("dils", n, "pattern", text));
        drop(Voices::new(n, 1).and_then(|voices| voices.read(text)));
        drop(Motives::new(8, n).and_then(|grid| grid.read(text)));
        for n in [None, Some(n)] {
            if let Ok(reading) = rows::read(text, n) {
                let mut notes = reading.row.notes().to_vec();
                notes.sort_unstable();
                assert!(notes.into_iter().eq(0..n.unwrap_or(reading.row.n())), "{text}");
            }
            if let Ok((partition, _)) = partitions::read(text, n) {
                assert!(n.is_none_or(|n| n == partition.growth().len()), "{text}");
            }
        }
    });
}

/// Temperaments, subgroups and spreadsheets.
pub fn temperaments(bytes: &[u8]) {
    with_text(bytes, |_, text| {
        drop(text.parse().map(|subgroup: Subgroup| Temperament::read("12 & 19", Some(&subgroup))));
        for temperament in [text.parse(), Temperament::read_spreadsheet(text, None)].into_iter().flatten() {
            let mapping = temperament.mapping();
            assert_eq!(mapping.canonical(), mapping, "{text}");
            drop(temperament.report());
        }
    });
}

/// Tables of each family. The first line chooses the column, unless it is empty.
pub fn tables(bytes: &[u8]) {
    with_text(bytes, |n, text| {
        let (column, text) = text.split_once('\n').unwrap_or(("", text));
        let column = Some(column).filter(|column| !column.is_empty());
        let items = |document: text::Document| {
            let items = document.items.unwrap_or_default();
            assert!(items.iter().all(|item| item.cells.len() == document.headings.len()), "{text}");
            items.into_iter().take(4)
        };
        let reader = Reader::assuming_n(n);
        items(reader.open("", text, column)).for_each(|item| drop(reader.read_item(&item)));
        items(rows::open(text, column, None)).for_each(|item| drop(rows::read_item(&item, None)));
        items(Temperament::open(text, column, None))
            .for_each(|item| drop(Temperament::read_item(&item, None)));
        for route in ["mosaics", "voices"].into_iter().flat_map(Route::named) {
            let (_, params) = text::Params::from_link("");
            items(route.open(text, column, &params))
                .for_each(|item| drop(route.list_of(&item, params.clone())));
        }
    });
}

/// Groups from generators.
pub fn groups(bytes: &[u8]) {
    with_text(bytes, |n, text| {
        if let Ok(group) = Group::parse(text, n) {
            assert_eq!(
                Group::parse(&group.to_string(), n).map(|again| again.order(n)),
                Ok(group.order(n)),
                "{text}"
            );
        }
    });
}

/// The links of lists.
pub fn links(bytes: &[u8]) {
    if let Ok(query) = Query::from_str(&String::from_utf8_lossy(bytes)) {
        let link = query.link().to_string();
        assert_eq!(Query::from_str(&link).map(|again| again.link().to_string()), Ok(link));
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::{Index, select};

    use crate::properties::check;

    const WORDS: &str = "0 1 2 3 5 7 11 12 19 64 -1 99999999999999999999 0.5 1e9 - \\ / . , ; : | & # * … x z b t e c p C h is T I M S \
        ♭ 𝄪 é ０ − { } ( ) [ ] < > ⟨ ⟩ ! ^ \" % = .. \n \t \r \0 \u{feff} pcs: steps: midi: ring: code: 12:4# np.array E( maj sus add dim Δ ø L s W do major ed in Z edt ``` Mapping: Subgroup: P0 n pcs row + \\begin{bmatrix} \\\\";

    fn texts() -> impl Strategy<Value = String> {
        let words: Vec<_> = WORDS.split(' ').chain([" "; 12]).collect();
        // Texts of few different words are more often nearly right.
        (vec(select(words), 2..8), vec(any::<Index>(), 0..12))
            .prop_map(|(few, picks)| picks.iter().map(|pick| *pick.get(&few)).collect())
    }

    #[test]
    fn any_text_is_read_or_refused() {
        let stray_bytes = prop_oneof![9 => Just(Vec::new()), 1 => vec(any::<u8>(), 0..8)];
        check(30_000, (0..8u8, texts(), stray_bytes), |(first, text, stray)| {
            let bytes = [&[first], text.as_bytes(), &stray].concat();
            [super::sets, super::sequences, super::temperaments, super::groups]
                .iter()
                .for_each(|read| read(&bytes));
        });
    }

    #[test]
    fn any_damaged_score_is_read_or_refused() {
        let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/score-traps")).unwrap();
        let mut files: Vec<_> = folder.map(|entry| std::fs::read(entry.unwrap().path()).unwrap()).collect();
        files.sort();
        let byte = prop_oneof![any::<u8>(), select(&b"0019.-\t\n*^v=[]q<>/"[..])];
        check(
            10_000,
            (select(files), vec((any::<prop::sample::Index>(), byte, 0..3usize), 1..4)),
            |(mut bytes, changes)| {
                for (place, byte, copies) in changes {
                    let place = place.index(bytes.len());
                    bytes.splice(place..=place, std::iter::repeat_n(byte, copies));
                }
                super::scores(&bytes);
            },
        );
    }

    #[test]
    fn any_table_is_read_or_refused() {
        let cells = prop_oneof![3 => select(vec!["n", "pcs", "row", "0", "1", "4", "C E", "81/80", "", "\"", "---"]).prop_map(String::from), 1 => texts()];
        let shape = (
            select(vec!["", "", "1", "2-3", "row"]),
            select(vec![",", ";", "\t", "|"]),
            vec(vec(cells, 0..5), 0..5),
        );
        check(3000, shape, |(column, separator, rows)| {
            let lines: Vec<_> = rows.iter().map(|cells| cells.join(separator)).collect();
            super::tables(format!("\0{column}\n{}", lines.join("\n")).as_bytes());
        });
    }

    #[test]
    fn any_link_is_read_or_refused() {
        let names = "n k group form contains within vector step-range symmetric z-related self-complementary kind symmetry \
            pattern intervals segment is steps max-variety distinct-vectors fields derived blocks reverse type block-class beats length sample find seed terms period";
        let families = select(vec!["sets", "dils", "rows", "partitions", "mosaics", "motives", "voices"]);
        let values = prop_oneof![(0..14u8).prop_map(|number| number.to_string()), texts()];
        let parameter = (select(Vec::from_iter(names.split(' '))), values)
            .prop_map(|(name, value)| format!("{name}={value}&"));
        check(10_000, (families, vec(parameter, 0..4)), |(family, parameters)| {
            super::links(format!("#/{family}?{}", parameters.concat()).as_bytes());
        });
    }
}
