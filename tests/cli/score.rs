use serde_json::json;

use super::*;

fn objects(ran: &Ran) -> Vec<Value> {
    ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_question_has_the_promised_fields() {
    for (flags, first) in [
        (
            "",
            json!({"onset": 0, "duration": 1.5, "bar": 1, "beat": 1, "pcs": [0, 1, 4, 6], "prime_rahn": [0, 1, 4, 6], "forte_name": "4-Z15"}),
        ),
        (
            "--notes",
            json!({"onset": 0, "duration": 3, "pitch": 48, "part": "Left hand", "bar": 1, "beat": 1}),
        ),
        (
            "--summary",
            json!({"prime_rahn": [0, 1, 4, 6], "forte_name": "4-Z15", "count": 2, "duration": 4.5}),
        ),
        (
            "--find 4-Z15 --part 1",
            json!({"onset": 0, "part": "Right hand", "kind": "line", "operation": "T4", "pcs": [4, 5, 8, 10]}),
        ),
        (
            "--row 0,1,4,6,10,9,7,3,11,8,2,5",
            json!({"onset": 0, "bar": 1, "beat": 1, "part": "Right hand", "form": "P4"}),
        ),
    ] {
        let found = &objects(&run(&format!("score examples/prelude.krn {flags} --format json")))[0];
        first
            .as_object()
            .unwrap()
            .iter()
            .for_each(|(field, value)| assert_eq!(&found[field], value, "{flags}: {field}"));
    }
}

#[test]
fn in_a_corpus_a_bad_file_is_named_and_the_others_are_answered_in_order() {
    let ran = run_with(
        "score examples/prelude.krn Cargo.toml no-such.mid tests/score-traps --notes --format json",
        b"",
    );
    assert_eq!(ran.status, 2);
    assert!(
        ["Cargo.toml: ", "no-such.mid", "12 answered"].iter().all(|words| ran.err.contains(words)),
        "{}",
        ran.err
    );
    let mut files: Vec<_> =
        objects(&ran).iter().map(|note| note["file"].as_str().unwrap().to_owned()).collect();
    files.dedup();
    assert!(files.len() == 12 && files.is_sorted(), "{files:?}");
    assert_eq!(
        run("score tests/score-traps --threads 1").out,
        run("score tests/score-traps --threads 7").out
    );
}

#[test]
fn a_part_name_stays_text() {
    let piece = b"**kern\n*I\"=HYPERLINK(\"x\"),\x1b[2J\n4c\n*-\n";
    assert!(
        run_with("score - --notes --format csv", piece).out.ends_with(",\"'=HYPERLINK(\"\"x\"\"), [2J\"\n")
    );
    assert!(!run_with("score - --notes", piece).out.contains('\x1b'));
}
