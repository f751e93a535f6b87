//! Random queries, groups and sizes up to the limits, each of which must finish or stop within a budget.
//!
//! The library counts its own work, so a loop that it forgot would go unseen. Allocations are therefore counted
//! too: none takes less than ten units.

use orbitone::formats::Format;
use orbitone::group::Group;
use orbitone::list::{Options, Run};
use orbitone::rows::{self, Row};
use orbitone::sets::{self, PcSet};
use orbitone::work::Watch;
use orbitone::{Error, ErrorKind, Query, Result};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed};

const BUDGET: u64 = 20_000_000;
/// The most work that may pass before a stop is noticed: a few tenths of a second.
const OVERRUN: u64 = 400_000_000;

#[track_caller]
fn assert_bounded<T>(case: &str, task: impl FnOnce() -> Result<T>) {
    let watch = Watch::with_budget(BUDGET);
    let allocations = allocation_counter::measure(|| drop(watch.run(task))).count_total;
    assert!(watch.spent() < BUDGET + OVERRUN, "{} units of work for {case}", watch.spent());
    assert!(
        allocations < (BUDGET + watch.spent()) / 10,
        "{allocations} allocations in {} units for {case}",
        watch.spent()
    );
}

/// As often at the limit, or small, as anywhere between.
fn size(most: usize) -> BoxedStrategy<usize> {
    prop_oneof![Just(most), 1..=most, 1..=most.min(24)].boxed()
}

fn group(n: usize) -> impl Strategy<Value = String> {
    let half = n / 2;
    let mut groups = vec!["T".into(), "TI".into(), "affine".into()];
    if (8..=256).contains(&n) {
        groups.extend([
            format!("T{half},I"),
            format!("T,(0 {half})"),
            "T,(0 1)".into(),
            "(0 1 2 3 4 5 6 7),(0 1)".into(),
        ]);
    }
    select(groups)
}

fn notes(n: usize) -> impl Strategy<Value = Vec<usize>> {
    size(n).prop_flat_map(move |k| subsequence(Vec::from_iter(0..n), k.div_ceil(2)))
}

fn any_n() -> impl Strategy<Value = usize> {
    select(vec![64, 256, 1200]).prop_flat_map(size)
}

fn links() -> impl Strategy<Value = String> {
    let sets = any_n().prop_flat_map(|n| {
        let conditions = [
            "",
            "contains=SET",
            "within=SET",
            "symmetric=inversion",
            "z-related",
            "self-complementary",
            "step-range=1..3",
            "vector=0,*,1,...",
        ];
        (group(n), size(n), select(conditions.to_vec()), notes(n)).prop_map(
            move |(group, k, condition, notes)| {
                let notes = notes.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
                format!(
                    "sets?n={n}&k={}&group={group}&{}",
                    k / 2,
                    condition.replace("SET", &format!("pcs:{notes}"))
                )
            },
        )
    });
    let mosaics = size(64).prop_flat_map(|n| {
        (group(n), size(n), select(vec!["", "block-class=0,1"])).prop_map(
            move |(group, blocks, condition)| {
                format!("mosaics?n={n}&group={group}&blocks={blocks}&{condition}")
            },
        )
    });
    prop_oneof![
        4 => sets,
        2 => mosaics,
        1 => size(64).prop_map(|n| format!("partitions?n={n}")),
        1 => (size(32), select(vec!["", "symmetry=T,I,R,M,Q", "symmetric"])).prop_map(|(half, rest)| format!("dils?n={}&{rest}", 2 * half)),
        1 => (size(64), select(vec!["T,I,R", "T,I,R,S,M"])).prop_map(|(n, symmetry)| format!("rows?n={n}&symmetry={symmetry}")),
        1 => (size(32), size(32), size(1024)).prop_map(|(n, beats, k)| format!("motives?n={n}&beats={beats}&k={}", k % (n * beats))),
        1 => (size(32), size(64)).prop_map(|(n, length)| format!("voices?n={n}&length={length}")),
    ]
}

fn cases(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    }
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn any_list_can_be_stopped(link in links(), way in select(vec!["list", "count", "sample", "shard"])) {
        let mut options = Options::default();
        options.format = Format::Json;
        options.count_only = way == "count";
        options.shard = (way == "shard").then(|| "2/128".parse().unwrap());
        options.limit = Some(3);
        let link = if way == "sample" { link + "&sample=3" } else { link };
        assert_bounded(&format!("{way} of {link}"), || Run::new(&link.parse::<Query>()?, &options)?.execute(|_| Ok::<(), Error>(())));
    }
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn any_report_can_be_stopped((n, group, notes) in any_n().prop_flat_map(|n| (Just(n), group(n), notes(n)))) {
        assert_bounded(&format!("{notes:?} in Z{n} under {group}"), || {
            Ok(sets::Study::new(PcSet::new(n, notes.clone())?, Group::parse(&group, n)?)?.with_z_budget(1).report())
        });
        let row = Row::new(notes.iter().copied().chain((0..n).filter(|note| !notes.contains(note)))).unwrap();
        assert_bounded(&row.to_string(), || Ok(rows::Study::new(row, "T,I,R,S,M".parse()?)?.report()));
    }
}

#[test]
fn a_preparation_shows_its_progress_and_is_stopped_from_another_thread() {
    for (link, shard, stage) in [
        ("dils?n=24&sample=1", None, "counting the rows to draw from"),
        ("sets?n=1200&k=600", Some("2/128"), "placing the cuts of the shards"),
        ("sets?n=34&k=17&z-related", None, "comparing the interval vectors"),
    ] {
        let mut options = Options::default();
        options.shard = shard.map(|shard| shard.parse().unwrap());
        options.threads = 2;
        let watch = Watch::default();
        let list = || Run::new(&link.parse()?, &options)?.execute(|_| Ok::<(), Error>(()));
        std::thread::scope(|scope| {
            let run = scope.spawn(|| watch.run(list));
            while !run.is_finished()
                && !watch.stage().is_some_and(|now| now.name == stage && now.share_done > 0.0)
            {
                std::thread::yield_now();
            }
            watch.stop();
            assert_eq!(run.join().unwrap().unwrap_err().kind(), ErrorKind::Stopped, "{link}");
        });
    }
}
