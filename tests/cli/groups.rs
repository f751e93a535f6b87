//! Generators, cycle indices, motives, voices and samples.

use serde_json::json;

use super::*;

#[test]
fn sets_take_generators() {
    assert_eq!(lines("sets -n 12 -k 6 --group T,I,M5"), lines("sets -n 12 -k 6 --group affine"));
    assert_eq!(lines("sets -n 6 -k 1 --group '(0 1 2)(3 4)'"), ["0", "3", "5"]);
    let report = json("set 1 5 8 --group T3,I");
    assert_eq!((&report["prime_rahn"], &report["class_size"]), (&json!([1, 4, 8]), &json!(8)));
}

#[test]
fn a_cycle_index_is_written_in_three_ways() {
    assert_eq!(run("cycle-index -n 4 --group affine").out, "(z1^4 + 2*z1^2*z2 + 3*z2^2 + 2*z4)/8\n");
    let latex = "\\frac{1}{6} \\left( z_{1}^{3} + 3 z_{1} z_{2} + 2 z_{3} \\right)\n";
    assert_eq!(run("cycle-index -n 3 --group symmetric --format latex").out, latex);
    let index = json("cycle-index -n 12 --group motives");
    assert_eq!((&index["order"], index["terms"].as_array().unwrap().len()), (&json!("663552"), 76));
    assert_eq!(index["terms"][1], json!({ "coefficient": "18", "powers": [[1, 72], [2, 36]] }));
    assert!(run("cycle-index -n 12 --group voices").out.ends_with(" + 640*z12^12 + 640*z24^6)/6912\n"));
    assert_eq!(
        run("cycle-index -n 7 --group T --structures 3").out,
        "y1^2*y5 + 2*y1*y2*y4 + y1*y3^2 + y2^2*y3\n"
    );
}

#[test]
fn motives_and_voices_are_listed_counted_and_classified() {
    assert_eq!(lines("motives -n 3 -k 3"), ["0:0 1:0 2:0", "0:0 0:1 1:0"]);
    assert_eq!(count("motives -n 12 --beats 4 -k 6"), "2295");
    assert_eq!(count("voices -n 12 --length 7"), "13532154277");
    assert_eq!(lines("voices -n 12 --length 3").len(), 179);
    assert_eq!(run("motives -n 12 '(0,G) (1,A) (2,B)'").out, "0:0 1:0 2:0\n");
    assert_eq!(json("motives -n 3 1:1 2:2")["class_size"], json!(36));
    assert_eq!(
        run("motives -n 3 1:1 2:2 --format csv").out,
        "beats,n,notes,class_size\n3,3,[[0 0] [1 0]],36\n"
    );
    let ran = run_with("voices -n 12 --file -", b"G:E C:A\n0:12\n5:5\n");
    assert_eq!(
        (ran.status, ran.out.as_str(), ran.err.contains("line 2: \"12\"")),
        (2, "0:0 1:0\n0:0\n", true)
    );
}

#[test]
fn a_sample_depends_on_its_seed_alone() {
    for list in [
        "sets -n 64 -k 32",
        "motives -n 12 -k 40",
        "voices -n 12 --length 16",
        "sets -n 53 -k 7 --step-range 7..9",
    ] {
        let sample = lines(&format!("{list} --sample 9 --seed 5 --threads 1"));
        assert_eq!(lines(&format!("{list} --sample 400 --seed 5 --threads 3"))[..9], sample);
        assert_ne!(lines(&format!("{list} --sample 9 --seed 6")), sample);
    }
    let fresh = run("sets -n 40 --sample 3");
    let seed = fresh.err.split(' ').nth(2).unwrap();
    assert_eq!(run(&format!("sets -n 40 --sample 3 --seed {seed}")).out, fresh.out);
}

#[test]
fn what_cannot_be_done_is_refused() {
    assert_refused(&[
        ("sets -n 12 --group M4", "no permutation"),
        ("sets -n 60 --group 'T,(0 1)'", "order 8,320,987,112,741,390,144"),
        ("sets -n 300 --group T2", "limit of 256"),
        ("sets -n 24 -k 12 --group 'T,(0 1)' --contains 0", "limit of 100,000"),
        ("sets -n 12 -k 5 --self-complementary --sample 1 --format csv", "no class qualifies"),
        ("sets -n 12 --seed 1", "--sample"),
        ("motives -n 33", "limit of 1,024"),
        ("motives -n 4 -k 17", "-k"),
        ("motives -n 4 4:0", "not a beat"),
        ("motives -n 4 0 1", "not a pair"),
        ("voices -n 12 --length 65", "limit of 64"),
        ("cycle-index -n 51 --group symmetric", "limit of 50"),
    ]);
}
