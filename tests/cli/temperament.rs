use serde_json::json;

use super::*;

#[test]
fn json_has_the_promised_fields() {
    let answer = json("temperament '6 5 -4; 4 -4 1'");
    for (field, value) in [
        ("read_as", json!("a mapping")),
        ("rank", json!(2)),
        ("hermite", json!([["2", "9", "-5"], ["0", "22", "-11"]])),
        ("canonical", json!([["2", "1", "-1"], ["0", "2", "-1"]])),
        ("comma_basis", json!([["1", "2", "4"]])),
        ("wedgie", json!(["4", "-2", "1"])),
        ("greatest_factor", json!("11")),
    ] {
        assert_eq!(answer[field], value, "{field}");
    }
    assert_eq!(answer["reasons"][0], "2 × row 1 − 3 × row 2 = 11 × ⟨0 2 -1]");
}

#[test]
fn each_notation_is_read_back() {
    let meantone = json!([["1", "0", "-4", "-13"], ["0", "1", "4", "10"]]);
    for format in ["brackets", "wolfram", "python", "latex"] {
        let written = run(&format!("temperament 81/80 126/125 --format {format}")).out;
        assert_eq!(json(&format!("temperament '{}'", written.trim()))["canonical"], meantone, "{written}");
    }
}

#[test]
fn a_method_for_study_says_what_it_leaves() {
    for method in ["pernet-stein", "smith", "madam", "nullspace"] {
        let answer = json(&format!("temperament '6 5 -4; 4 -4 1' --method {method}"));
        assert_eq!(answer["canonical"], json!([["2", "1", "-1"], ["0", "2", "-1"]]), "{method}");
    }
    assert!(run("temperament '7 & 22' --method madam").out.contains("leaves no factor"));
    assert!(run("temperament '7 & 22' --method nullspace").out.contains("leaves a factor of 3 in"));
}

#[test]
fn two_are_compared() {
    let sum = &json("temperament 81/80 --compare 250/243")["comparison"];
    assert_eq!(
        (&sum["sum"]["commas"][0], &sum["difference"]["commas"][0]),
        (&json!("20000/19683"), &json!("25/24"))
    );
    assert_eq!(
        (&sum["same"], &json("temperament '7 & 17c' --compare 81/80")["comparison"]["same"]),
        (&json!(false), &json!(true))
    );
}

#[test]
fn files_are_read() {
    let ran = run_with("temperament --file - --format python", b"24\n81/0\n# a comment\n81/80\n");
    assert_eq!((ran.status, ran.out.as_str()), (2, "[[12, 19, 28]]\n[[1, 0, -4], [0, 1, 4]]\n"));
    assert!(ran.err.contains("line 2"), "{}", ran.err);
    for sheet in
        ["12,19,28\n26,43,60\n", "2;3;5\r\n12;19;28\r\n26;43;60", "2\t3\t5\n12\t19\t28\n26\t43\t60\n"]
    {
        let ran = run_with("temperament --matrix-file - --format python", sheet.as_bytes());
        assert_eq!(ran.out, "[[1, 8, 0], [0, 11, -4]]\n", "{}", ran.err);
    }
}

#[test]
fn bad_input_is_pointed_at() {
    let wide = format!("temperament '{}'", "1 ".repeat(65));
    let long = format!("temperament '1 {}'", "9".repeat(101));
    assert_refused(&[
        ("temperament '1 2 3; 4 5'", "has 2 entries"),
        ("temperament '12 19.5 28'", "19.5"),
        ("temperament 126/125 --subgroup 5", "126/125"),
        ("temperament 81/0", "81/0"),
        ("temperament '<<1 4 10 4 13 13]]'", "no wedgie"),
        (&wide, "64"),
        (&long, "100"),
    ]);
}

#[test]
fn wide_latex_is_an_array_and_scales_are_reported() {
    let wide = run("temperament 12 --subgroup 31 --format latex").out;
    assert!(wide.starts_with("\\left[ \\begin{array}{rrrrrrrrrrr} 12 & 19"), "{wide}");
    assert_eq!(
        json(&format!("temperament '{wide}'"))["canonical"],
        json("temperament 12 --subgroup 31")["canonical"]
    );
    let report = json("temperament meantone");
    let in_twelve = report["scales"].as_array().unwrap().iter().find(|scales| scales["n"] == 12).unwrap();
    assert_eq!(in_twelve["pcs"][1].to_string(), "[0,2,4,5,7,9,11]");
}
