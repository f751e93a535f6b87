use serde_json::json;

use super::*;

#[test]
fn partitions_are_reached_anywhere_at_once() {
    assert_eq!(run("partitions -n 3").out, "0 0 0\n0 0 1\n0 1 0\n0 1 1\n0 1 2\n");
    assert_eq!(run("partitions -n 4 --blocks 3 --reverse --limit 2").out, "0 1 2 2\n0 1 2 1\n");
    let all: orbitone::BigUint = count("partitions -n 64").parse().unwrap();
    let mut last = lines(&format!("partitions -n 64 --skip {}", &all - 3u8));
    last.reverse();
    assert_eq!(last, lines("partitions -n 64 --reverse --limit 3"));
    assert_eq!(
        lines("partitions -n 64 --shard 2/7 --limit 1"),
        lines(&format!("partitions -n 64 --skip {} --limit 1", all / 7u8))
    );
    assert_eq!(lines("partitions -n 64 --blocks 9 --sample 4 --seed 1").len(), 4);
    assert_eq!(json("partitions '{{1},{2},{3,4}}'")["growth"], json!([0, 1, 2, 2]));
    assert_eq!(json("partitions 0122")["blocks"], json!([[0], [1], [2, 3]]));
}

#[test]
fn the_shards_of_every_list_make_the_whole() {
    for list in [
        "sets -n 20",
        "sets -n 22 -k 7 --step-range 2..5",
        "sets -n 16 -k 6 --z-related",
        "dils -n 12 --symmetry I,R",
        "dils -n 12 --symmetry M",
        "dils -n 10 --kind all",
        "dils -n 12 --kind primitive",
        "rows -n 8",
        "partitions -n 8 --blocks 3",
        "mosaics -n 9",
        "motives -n 6 -k 5",
        "voices -n 5 --length 5",
    ] {
        let shards = |flags: &str| {
            (1..=3).map(|index| run(&format!("{list} --shard {index}/3 {flags}")).out).collect::<Vec<_>>()
        };
        assert!(shards("--format csv").concat() == run(&format!("{list} --format csv")).out, "{list}");
        let counts: Vec<u64> = shards("--count").iter().map(|count| count.trim().parse().unwrap()).collect();
        assert!(
            counts.iter().sum::<u64>().to_string() == count(list) && !counts.contains(&0),
            "{list}: {counts:?}"
        );
    }
}

#[test]
fn mosaics_are_counted_filtered_and_classified() {
    assert_eq!([count("mosaics -n 12"), count("mosaics -n 12 --group T --type 6,6")], ["179307", "44"]);
    assert_eq!(lines("mosaics -n 12 --table blocks")[2], "3 3838");
    assert!(
        lines("mosaics -n 12 --table types").len() == 77
            && run("mosaics -n 12 --table types").out.contains("\n6,6 35\n")
    );
    let all = lines("mosaics -n 12 --type 3,3,3,3 --format json");
    let alike: Vec<_> = all.into_iter().filter(|line| line.matches("\"3-3\"").count() == 4).collect();
    assert!(!alike.is_empty() && lines("mosaics -n 12 --block-class 3-3 --format json") == alike);
    let report = json("mosaics 13579E|02468T");
    assert_eq!((&report["class_size"], &report["block_classes"]), (&json!(1), &json!(["6-35", "6-35"])));
    assert_eq!(run("mosaics 0|1|23").out, "0 0 1 2\n");
    assert_eq!(lines("mosaics -n 64 --blocks 8 --sample 2 --seed 1").len(), 2);
    assert_refused(&[
        ("mosaics -n 12 --type 6,5", "add up to n = 12"),
        ("mosaics -n 12 --type 6,6 --blocks 3", "--type"),
        ("mosaics -n 65", "limit of 64"),
        ("mosaics -n 12 --group 'T,(0 1)'", "479,001,600"),
        ("partitions -n 65", "limit of 64"),
        ("partitions -n 4 --blocks 5", "--blocks"),
        ("partitions -n 4 --shard 0/2", "I/M"),
        ("partitions 01|12", "repeats 1"),
    ]);
}
