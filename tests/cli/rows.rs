use serde_json::json;

use super::*;

#[test]
fn dils_are_listed_and_counted() {
    assert_eq!(run("dils -n 4").out, "0 1 3 2\n0 3 1 2\n");
    assert_eq!(lines("dils -n 4 --kind all --format codes"), ["1", "4", "6", "8", "15", "17", "19", "22"]);
    assert_eq!(count("dils -n 12 --symmetry T,I,R,M,Q"), "267");
    assert_eq!(count("dils -n 18 --kind primitive"), "51826560");
    // 4 × 1,008 − 3,856 rows are their own retrograde.
    assert_eq!(count("dils -n 12 --symmetric"), "176");
    assert!(lines("dils -n 14 --threads 1") == lines("dils -n 14 --threads 5"));
    let odd = run("dils -n 63 --count");
    assert!(odd.out == "0\n" && odd.err.contains("odd n"));
    let starts = lines("dils -n 12")
        .into_iter()
        .filter(|row| row.starts_with("0 1 ") && row.split(' ').nth(4) == Some("7"));
    assert_eq!(lines("dils -n 12 --pattern '0 1 * * 7 …'"), starts.collect::<Vec<_>>());
}

#[test]
fn found_rows_are_all_interval_and_their_codes_read_back() {
    let found = run("dils -n 64 --find 3 --seed 1");
    assert!(found.err.contains("not uniformly"));
    for (row, code) in found.out.lines().zip(lines("dils -n 64 --find 3 --seed 1 --format codes")) {
        let report = json(&format!("row -n 64 atomic:{code}"));
        assert_eq!(
            (&report["all_interval"], report["row"].to_string()),
            (&json!(true), format!("[{}]", row.replace(' ', ",")))
        );
    }
    assert_eq!(found.out.lines().count(), 3);
    assert!(run("dils -n 6 --find 9 --seed 1").err.contains("only 4 rows"));
}

#[test]
fn a_row_has_the_promised_fields() {
    let report = json("row 0 1 _1 2 --zero first");
    for (field, value) in [
        ("row", json!([0, 1, 3, 2])),
        ("intervals", json!([1, 2, 3])),
        ("all_interval", json!(true)),
        ("atomic_number", json!("1")),
        ("matrix", json!([[0, 1, 3, 2], [3, 0, 2, 1], [1, 2, 0, 3], [2, 3, 1, 0]])),
        ("convention", json!("the first note as zero")),
    ] {
        assert_eq!(report[field], value, "{field}");
    }
    let ran = run_with("row --file - --format csv", b"0 1 2\n0 1 1\n2 1 0\n");
    assert_eq!(
        (ran.status, ran.out.lines().count(), ran.err.contains("line 2: this is no row")),
        (2, 3, true)
    );
}

#[test]
fn classes_of_rows_are_counted_far_and_listed_lazily() {
    assert_eq!(count("rows -n 12"), "9985920");
    // (n − 1)! has 3,173 digits at n = 1,200.
    assert_eq!(count("rows -n 1200 --symmetry T").len(), 3173);
    assert_eq!(lines("rows -n 64 --limit 2 --format codes"), ["0", "1"]);
    assert_eq!(lines("rows -n 24 --sample 5 --seed 1").len(), 5);
    assert_refused(&[
        ("rows -n 65", "limit of 64"),
        ("rows -n 12 --symmetry Q", "all-interval"),
        ("dils -n 12 --symmetry S", "Q is the one"),
        ("dils -n 12 --symmetry X", "\"X\""),
        ("dils -n 12 --kind all --symmetry I", "--symmetry"),
        ("dils -n 12 --pattern '3 4'", "begin on 0"),
        ("dils -n 28 --count", "limit of n = 26"),
        ("dils -n 7 --sample 1", "odd n"),
        ("row 0 1 2 --symmetry Q", "all-interval"),
        ("row", "required"),
    ]);
}
