use serde_json::json;

use super::*;

#[test]
fn past_its_budget_a_report_names_what_it_lacks_and_gives_the_rest() {
    let line = "set -n 1200 0 1 5 17 99 700 --group affine --budget 3";
    let report = json(line);
    assert_eq!(report["unfinished"], serde_json::json!(["superset_classes"]));
    assert_eq!(report["class_size"], 1200 * 320);
    let ran = run(line);
    assert!(
        ran.out.ends_with("Past the budget     superset_classes\n") && !ran.out.contains("Superset"),
        "{}",
        ran.out
    );
    assert!(ran.err.contains("--budget"), "{}", ran.err);
    assert_eq!(json("set C E G")["unfinished"], Value::Null);
}

#[test]
fn json_has_the_promised_fields() {
    let report = json("set 0 1 4 6");
    for (field, value) in [
        ("read_as", json!("integers")),
        ("n", json!(12)),
        ("pcs", json!([0, 1, 4, 6])),
        ("normal_order", json!([0, 1, 4, 6])),
        ("prime_rahn", json!([0, 1, 4, 6])),
        ("prime_forte", json!([0, 1, 4, 6])),
        ("forte_name", json!("4-Z15A")),
        ("interval_vector", json!([1, 1, 1, 1, 1, 1])),
        ("z_related", json!([[0, 1, 3, 7]])),
        ("class_size", json!(24)),
        ("collins_code", json!("3232")),
    ] {
        assert_eq!(report[field], value, "{field}");
    }
    assert_eq!(json("set 0 -1 5 -n 31")["pcs"], json!([0, 5, 30]));
    assert_eq!(json("set 0 1 -n 31")["forte_name"], Value::Null);
}

#[test]
fn other_readings_and_a_spent_budget_are_noted() {
    assert!(run("set 2741").err.contains("it could also be"));
    let ran =
        run("set -n 90 0 1 3 7 12 20 22 30 31 44 45 49 58 61 66 70 71 80 83 --z-budget 0 --format json");
    assert!(ran.err.contains("incomplete") && ran.out.contains("\"z_related_complete\":false"));
}

#[test]
fn a_failed_cell_of_a_spreadsheet_is_no_comment() {
    let ran = run_with("set --file - --format csv", b"#DIV/0!,4,7\n0,4,#N/A\n#Note! A comment\n0,3,7\n");
    assert!(ran.status == 2 && ran.err.contains("2 lines could not be read; 1 answered"), "{}", ran.err);
}

#[test]
fn a_bad_line_is_reported_and_the_rest_are_answered() {
    let ran =
        run_with("set --file - --format json", b"\xef\xbb\xbfC E G\r\n\r\n# comment\r\n0 4 q\r\n4-Z15\r\n");
    let names =
        ran.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["forte_name"].clone());
    assert!(names.eq(["3-11B", "4-Z15A"]));
    assert!(ran.status == 2 && ran.err.contains("line 4") && ran.err.contains("\"q\""), "{}", ran.err);
}

#[test]
fn a_saved_scale_opens_again() {
    let scale = run("set -n 31 0 5 10 13 18 23 28 --format scl").bytes;
    let report: Value =
        serde_json::from_str(&run_with("set --file - -n 31 --format json", &scale).out).unwrap();
    assert_eq!(report["pcs"], json!([0, 5, 10, 13, 18, 23, 28]));
}

#[test]
fn bad_text_is_pointed_at() {
    assert_refused(&[
        ("set ''", "no set"),
        ("set C Q G", "\"Q\""),
        ("set 4-99", "4-99"),
        ("set 4-Z15 -n 31", "n = 31"),
        ("set --file no-such-file", "no-such-file"),
        ("set --file -", "nothing"),
        ("set {} --format scl", "empty set"),
        ("set 0 4 7 --format svg --generator 4", "--generator"),
    ]);
}

#[test]
fn prime_forms_under_different_groups_say_so() {
    assert!(run("set 0 2 7 --group affine").out.contains("Rahn's is under affine, and Forte's under TI"));
    assert!(!run("set 0 2 7").out.contains("is under"));
}

#[test]
fn a_line_of_very_many_sharps_is_past_the_limit() {
    let ran = run_with("set --file -", format!("C{}\n", "#".repeat(400_000)).as_bytes());
    assert!(ran.status == 2 && ran.err.contains("64 KiB"), "{}", &ran.err[..ran.err.len().min(300)]);
}

#[test]
fn a_comparison_has_the_promised_fields() {
    let comparison = &json("set C E G --compare 'A C# E'")["comparison"];
    for (field, value) in [
        ("same_class", json!(true)),
        ("operations", json!(["T9"])),
        ("z_related", json!(false)),
        ("common_tones_t", json!([1, 1, 1, 0, 1, 1, 1, 0, 0, 3, 0, 0])),
        ("embedding", json!(1)),
        ("voice_leading", json!({"distance": 3, "moves": [[0, 1], [4, 4], [7, 9]]})),
    ] {
        assert_eq!(comparison[field], value, "{field}");
    }
    assert_eq!(json("set C major scale --compare 3-11")["comparison"]["embedding"], 6);
    assert_eq!(json("set 4-Z15 --compare 4-Z29")["comparison"]["z_related"], true);
    assert_refused(&[
        ("set C E G --compare x..x..x.", "--compare"),
        ("set C E G --compare D --format csv", "text or json"),
        ("set C E G --tempo 5 --format midi", "from 10 to 600"),
        ("set son clave -n 12", "16 beats"),
        ("sets --steps 2,2,3 -n 12", "add up to 7"),
        ("sets --steps 2,2,3 -k 4", "3 steps"),
        ("sets -n 12 --is porper", "proper"),
        ("rows -n 12 --derived 0,1,2,3,4", "parts of 5"),
        ("row 0 1 2 3 --locate '0 0'", "twice"),
        ("motives -n 12 -k 3 --format midi", "one given object"),
        ("temperament meantone --format scl --notes 6", "5, 7, 12"),
    ]);
}

#[test]
fn a_rhythm_is_read_and_told_by_its_name() {
    assert_eq!(json("set Bembe")["pcs"], json!([0, 2, 4, 5, 7, 9, 11]));
    assert_eq!(json("set 2-3 son clave")["rhythm_names"], json!(["son clave, 8 beats late"]));
    assert_eq!(lines("sets -n 16 -k 5 --sort rhythm --limit 1"), ["0 3 6 9 12"]);
}
