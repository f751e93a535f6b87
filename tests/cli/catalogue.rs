use super::*;

#[test]
fn a_number_names_the_class_at_that_place_in_the_list() {
    for (group, suffix) in [("TI", ""), ("T", "T")] {
        let listed = &lines(&format!("sets -n 31 -k 7 --group {group} --limit 1234"))[1233];
        for text in [format!("31:7#1234 --group {group}"), format!("'31:7 #1,234 {suffix}' --group {group}")]
        {
            let answer = json(&format!("set {text}"));
            assert_eq!(
                (answer["pcs"].to_string(), &answer["catalogue_number"]),
                (format!("[{}]", listed.replace(' ', ",")), &"1234".into())
            );
        }
    }
    assert_eq!(json("set 12:3#18T")["pcs"].to_string(), "[0,4,7]");
    assert_eq!(json("set 12:3#11TI --group T")["pcs"].to_string(), "[0,3,7]");
    assert!(
        json("set -n 72 0 1 5")["catalogue_number"].is_null()
            && json("set 0 1 5 --group affine")["catalogue_number"].is_null()
    );
    assert_eq!(count("sets -n 12 -k 5 --contains 12:4#11"), count("sets -n 12 -k 5 --contains 0146"));
    let file = run_with("set --file - --format csv", b"12:4#11 # a comment\n12:3#11\n");
    assert!(
        file.status == 0 && file.out.contains("{0 1 4 6}") && file.out.contains("{0 3 7}"),
        "{}",
        file.err
    );
}

#[test]
fn bad_numbers_are_refused() {
    assert_refused(&[
        ("set 12:4#0", "from 1 to 29"),
        ("set 12:4#30", "from 1 to 29"),
        ("set 12:4#1,2", "whole number"),
        ("set 12:13#1", "k must be"),
        ("set 65:4#1", "limit of n = 64"),
        ("set -n 19 12:4#1", "n = 19"),
    ]);
}

#[test]
fn skips_and_shards_go_by_exact_count() {
    let last = (0..32).map(|note| (2 * note).to_string()).collect::<Vec<_>>().join(" ");
    assert_eq!(lines("sets -n 64 -k 32 --skip 14317376406350327"), [last]);
    assert_eq!(run("sets -n 64 -k 32 --skip 99999999999999999999999").out, "");
    let middle = &lines("sets -n 64 -k 32 --shard 2/2 --limit 1")[0];
    assert_eq!(json(&format!("set -n 64 {middle} --z-budget 0"))["catalogue_number"], "7158688203175165");
    // Each of 64 shards really lists its share of the 34,324,174, to within one.
    for index in [1, 2, 31, 63, 64] {
        let listed = run(&format!("sets -n 34 -k 17 --shard {index}/64 --format binary")).bytes.len() / 8;
        assert_eq!(listed.to_string(), count(&format!("sets -n 34 -k 17 --shard {index}/64")));
        assert!((536_315..=536_316).contains(&listed));
    }
    for flags in ["-n 26", "-n 28 -k 14 --form collins", "-n 27 -k 13 --form forte --group T"] {
        let whole = run(&format!("sets {flags} --format binary")).bytes;
        assert!(
            run(&format!("sets {flags} --skip 654321 --limit 9 --format binary")).bytes
                == whole[8 * 654_321..][..72],
            "{flags}"
        );
    }
}
