//! Each quick way against the plain one.

use std::collections::HashSet;

use serde_json::Value;

use super::*;
use crate::formats::Format;
use crate::list::{Options, Query, Run};
use crate::sets::vectors::Vectors;
use crate::sets::{Reading, Study};

fn query(link: &str) -> Query {
    format!("sets?{link}").parse().unwrap()
}

fn written(query: &Query, format: Format) -> String {
    let mut bytes = Vec::new();
    query.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn machine_words_give_what_steps_give() {
    for n in [1, 2, 12, 31, 63, 64, 65, 96, 127, 128, 129, 200] {
        // Repeating a set and adding its mirror image make ties.
        check(40, (sets(n), 1..=4usize, any::<bool>()), |(drawn, repeats, is_mirrored)| {
            let period = if n % repeats == 0 { n / repeats } else { n };
            let seeds = drawn.pcs().iter().flat_map(|&pc| [pc, if is_mirrored { n - pc } else { pc }]);
            let set = PcSet::reduced(n, seeds.flat_map(|pc| (pc % period..n).step_by(period)));
            for group in GROUPS {
                let units = group.multipliers(n).unwrap();
                for &form in forms(&group) {
                    assert_eq!(
                        set.prime(&group, form),
                        set.prime_by_steps(&units, form),
                        "{set} {group} {form}"
                    );
                }
                assert_eq!(set.class_size(&group), (set.shapes(&group).len() * set.period()).into());
            }
            let vector = Vec::from_iter(
                Vectors::new(n).of(&Form::Collins.encode(&set)).iter().map(|&pairs| usize::from(pairs)),
            );
            assert_eq!(vector, set.interval_vector());
        });
    }
}

#[test]
fn lines_of_a_list_hold_the_facts_of_the_report() {
    for link in [
        "n=1",
        "n=11&form=forte",
        "n=14&group=T2,I&k=5",
        "n=64&k=3&form=collins&group=affine",
        "n=70&k=67&group=T",
        "n=150&k=2",
    ] {
        let query = query(link);
        let group = query.list::<SetClasses>().unwrap().group().clone();
        let [text, csv, json] =
            [Format::Text, Format::Csv, Format::Json].map(|format| written(&query, format));
        let mut lines = text.lines().zip(csv.lines().skip(1)).zip(json.lines());
        for set in query.iter::<PcSet>().unwrap() {
            let ((text, csv), json) = lines.next().unwrap();
            assert_eq!(text, crate::numbers::joined(set.pcs(), " "));
            let study = Study::new(Reading::from(set), group.clone()).unwrap();
            assert!(study.csv_line(0, false).starts_with(&format!("{csv},0,")), "{csv}");
            let json: Value = serde_json::from_str(json).unwrap();
            for (name, value) in json.as_object().unwrap().iter().filter(|(name, _)| *name != "code") {
                assert_eq!(Some(value), study.fact(name).as_ref(), "{link} {name}");
            }
        }
    }
}

#[test]
fn fields_choose_among_the_facts() {
    let query = query("n=12&k=3&contains=0,4,7&fields=Forte-name, group,proper,steps,modes,k");
    assert_eq!(query.get("fields").unwrap(), "forte_name,group,proper,steps,modes,k");
    let modes = "[[0 3 7] [0 4 9] [0 5 8]]";
    assert_eq!(written(&query, Format::Text), format!("3-11\tTI\ttrue\t[3 4 5]\t{modes}\t3\n"));
    assert_eq!(
        written(&query, Format::Csv),
        format!("forte_name,group,proper,steps,modes,k\nForte 3-11,TI,true,[3 4 5],{modes},3\n")
    );
    assert_eq!(
        written(&query.with("fields", "pcs,names").unwrap(), Format::Json),
        "{\"pcs\":[0,3,7],\"names\":[\"minor triad\",\"major triad\"]}\n"
    );
    assert!(query.write(Format::Binary, Vec::new()).is_err());
    for bad in ["colour", "pcs,pcs", "pcs,"] {
        assert!(query.with("fields", bad).is_err(), "{bad}");
    }
}

#[test]
fn quick_generators_list_what_the_plain_ones_do() {
    for link in [
        "n=20&k=9&group=T2,I",
        "n=20&k=16&group=T4,M3&form=collins",
        "n=33&k=4&group=T3",
        "n=64&k=61&group=T4,I",
        "n=66&k=3&group=T6,I&form=collins",
        "n=128&k=2&group=T8",
        "n=130&k=128&group=T2,I",
        "n=256&k=2&group=T16&form=collins",
        "n=31&k=6&is=all-interval",
        "n=57&k=8&is=all-interval&group=T&form=collins",
        "n=20&k=13&vector=8,*,7,...",
        "n=140&k=4&vector=0,0,1,0,0,0,0,0,0,0,0,0,1,0,0,0,1,...",
        "n=260&k=3&is=oddity&form=collins",
    ] {
        let query = query(link);
        let [fast, plain] = [query.conditions.clone(), query.conditions.plain()]
            .map(|conditions| all_records(&mut *query.subject.search(conditions), query.extent(), 3000, 99));
        assert!(!fast.is_empty() && fast == plain, "{link}");
    }
}

#[test]
fn distinct_vectors_keeps_the_first_of_each() {
    for link in [
        "n=12",
        "n=13&k=4&group=T&form=collins",
        "n=16&k=8&group=affine",
        "n=10&group=T2,I",
        "n=8&group=(0 1 2)",
        "n=16&k=6&contains=0,1,3",
        "n=16&z-related&form=forte&group=T",
    ] {
        let mut seen = HashSet::new();
        let all = query(link).iter::<PcSet>().unwrap();
        let expected: Vec<_> = all.filter(|set| seen.insert((set.size(), set.interval_vector()))).collect();
        let distinct = query(&format!("{link}&distinct-vectors"));
        assert!(distinct.iter::<PcSet>().unwrap().eq(expected.clone()), "{link}");
        assert_eq!(distinct.count(), Ok(expected.len().into()), "{link}");
        let sample = distinct.with_sample(Some(crate::list::Sample::uniform(30, 1)));
        assert!(sample.iter::<PcSet>().unwrap().all(|set| expected.contains(&set)), "{link}");
    }
}

#[test]
fn counts_of_z_groups_are_the_lengths_of_their_lists() {
    for size in ["n=1", "n=2", "n=8", "n=15", "n=18", "n=21&k=14", "n=40&k=5", "n=72&k=4"] {
        for conditions in
            ["z-related", "z-related&group=T", "distinct-vectors&group=T", "z-related&distinct-vectors"]
        {
            let query = query(&format!("{size}&{conditions}"));
            let listed = query.iter::<PcSet>().unwrap().count();
            assert_eq!(query.count(), Ok(listed.into()), "{query}");
            let shard = |index: u64| {
                let shard = Some(format!("{index}/3").parse().unwrap());
                let run =
                    Run::new(&query, &Options { count_only: true, shard, threads: 2, ..Options::default() });
                run.unwrap().execute(|_| Ok::<(), crate::Error>(())).unwrap()
            };
            assert_eq!(shard(1) + shard(2) + shard(3), listed.into(), "{query}");
        }
    }
    assert_eq!(query("n=28&k=14&z-related").count(), Ok(713_971u32.into()));
}
