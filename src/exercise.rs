//! Feeds any bytes to each reader, for the property tests below and the targets in `fuzz/`. A reader
//! may refuse them; if it does not, what it has read must hold together.

use std::str::FromStr;

use crate::group::Group;
use crate::list::Query;
use crate::motives::{Motives, Voices};
use crate::sets::Reader;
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
        for name in ["vector", "step-range", "symmetric"] {
            drop(search("sets", n, name, text));
        }
        let reader = Reader::assuming_n(n).under(Group::T);
        for name in ["sets.txt", "scale.scl"] {
            reader.read_file(name, text).take(4).for_each(drop);
        }
        if let Ok(readings) = Reader::in_n(n).read(text) {
            let again = Reader::in_n(n).read(&format!("pcs:{}", readings.likeliest.set));
            assert_eq!(again.map(|again| again.likeliest.set), Ok(readings.likeliest.set), "{text}");
        }
    });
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
    use crate::random::Random;

    const WORDS: &str = "0 1 2 3 5 7 11 12 19 64 -1 99999999999999999999 0.5 1e9 - \\ / . , ; : | & # * … x z b t e c p C h is T I M S \
        ♭ 𝄪 é ０ − { } ( ) [ ] < > ⟨ ⟩ ! ^ \" % = .. \n \t \r \0 \u{feff} pcs: steps: midi: ring: code: 12:4# np.array \\begin{bmatrix} \\\\";

    fn text(random: &mut Random) -> String {
        let words: Vec<_> = WORDS.split(' ').chain([" "; 12]).collect();
        // Texts of few different words are more often nearly right.
        let few: Vec<_> = (0..2 + random.below(6)).map(|_| words[random.below(words.len())]).collect();
        (0..random.below(12)).map(|_| few[random.below(few.len())]).collect()
    }

    #[test]
    fn any_text_is_read_or_refused() {
        let mut random = Random::new(11, 0);
        for round in 0..30_000 {
            let mut bytes = [&[random.below(8) as u8], text(&mut random).as_bytes()].concat();
            if round % 10 == 0 {
                bytes.extend((0..random.below(8)).map(|_| random.below(256) as u8));
            }
            [super::sets, super::sequences, super::temperaments, super::groups]
                .iter()
                .for_each(|read| read(&bytes));
        }
    }

    #[test]
    fn any_link_is_read_or_refused() {
        let names = "n k group form contains within vector step-range symmetric z-related self-complementary kind symmetry \
            pattern intervals segment blocks reverse type block-class beats length sample find seed terms";
        let (mut random, names) = (Random::new(12, 0), names.split(' ').collect::<Vec<_>>());
        for _ in 0..10_000 {
            let mut link = format!(
                "#/{}?",
                ["sets", "dils", "rows", "partitions", "mosaics", "motives", "voices"][random.below(7)]
            );
            for _ in 0..random.below(4) {
                let value =
                    if random.below(2) == 0 { random.below(14).to_string() } else { text(&mut random) };
                link += &format!("{}={value}&", names[random.below(names.len())]);
            }
            super::links(link.as_bytes());
        }
    }
}
