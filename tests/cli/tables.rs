//! Tables as spreadsheets save them, and the tables that answer them.

use serde_json::{Value, json};

use super::{run, run_with};

fn answers(line: &str, file: &str, field: &str) -> Value {
    let ran = run_with(&format!("{line} --file - --format json"), file.as_bytes());
    assert_eq!(ran.status, 0, "{file}: {}", ran.err);
    ran.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()[field].take()).collect()
}

#[test]
fn the_column_of_sets_is_found() {
    for file in [
        "Chords\n\nNo.;Piece;Year;Notes\n1;Tristan;1859;F B D# G#\n2;Petrushka;1911;C E G\n",
        ",name,set\n0,Tristan,\"{3,5,8,11}\"\n1,\"Petrushka, II\",\"{0,4,7}\"\n",
        "Tristan,3,5,8,11\nPetrushka,0,4,7\n",
        "1\t3\t5\t8\t11\n2\t0\t4\t7\t\n",
        "| Piece | Chord |\n|---|---|\n| Tristan | `Fm7b5` |\n| Petrushka | C |\n",
        "sep=;\nname;n1;n2;n3;n4\n\"a\nb\";3.0;5.0;8.0;11.0\nc;0.0;4.0;7.0;\n",
        "[{\"name\": \"Tristan\", \"notes\": [3, 5, 8, 11]}, {\"name\": \"x\", \"notes\": [0, 4, 7]}]",
        "name,n1,n2,n3,n4\n,-,-,-,-\na,3E+00,5,8,1.1E+01\nb,0E+00,4,7,-\nTotal,3,9,15,11\n",
        "3,5,8,11 # Tristan\n0,4,7 # major\n",
        "F4 B4 D4# G#4\nC E G # a remark\n",
    ] {
        assert_eq!(answers("set", file, "pcs"), json!([[3, 5, 8, 11], [0, 4, 7]]), "{file}");
    }
    assert_eq!(answers("set", "C7#9\n1 3 #5\n", "pcs"), json!([[0, 3, 4, 7, 10], [0, 4, 8]]));
}

#[test]
fn a_doubt_names_the_columns() {
    let file = "piece,from,to\na,C E G,D F A\nb,0 1 4,0 1 5\n";
    let ran = run_with("set --file -", file.as_bytes());
    assert_eq!((ran.status, ran.out.as_str()), (2, ""));
    assert!(ran.err.contains("2 (\"from\") and 3 (\"to\")") && ran.err.contains("--column"), "{}", ran.err);
    for column in ["to", "TO", "3"] {
        assert_eq!(answers(&format!("set --column {column}"), file, "pcs"), json!([[2, 5, 9], [0, 1, 5]]));
    }
    assert!(run_with("set --column 4 --file -", file.as_bytes()).err.contains("no column \"4\""));
}

#[test]
fn the_answer_is_a_table_whose_cells_stay_text() {
    let file =
        "composer,remark,row\n\"Berg, A.\",=1+1,0 1 3 2\n<b>,@x,0 1 1 2\nWebern,\"a \"\"b\"\"\",0 3 1 2\n";
    let ran = run_with("row --file -", file.as_bytes());
    let lines: Vec<_> = ran.out.lines().collect();
    assert!(
        lines[0].ends_with(",line,composer,remark") && lines[1].ends_with(",2,\"Berg, A.\",'=1+1"),
        "{}",
        ran.out
    );
    assert!(lines[2].ends_with(",4,Webern,\"a \"\"b\"\"\""));
    assert!(
        ran.status == 2
            && ran.err.contains("column 3 (\"row\")")
            && ran.err.contains("line 3: this is no row")
    );
    assert_eq!(answers("row", "work,row\n=x,0 1 3 2\n", "cells"), json!([{"work": "=x"}]));
}

#[test]
fn every_family_reads_tables() {
    let rows = "No.,Year,1,2,3,4\n1,1925,0,1,3,2\n2,1926,3,2,0,1\n";
    assert_eq!(answers("row", rows, "row"), json!([[0, 1, 3, 2], [3, 2, 0, 1]]));
    assert_eq!(
        answers("partitions", "name;blocks\na;0 1 | 2\nb;0 | 1 2\n", "growth"),
        json!([[0, 0, 1], [0, 1, 1]])
    );
    assert_eq!(answers("motives -n 12", "work,motive\nx,0:C 1:E\n", "cells"), json!([{"work": "x"}]));
    let names = json!(["meantone", "porcupine"]);
    for file in [
        "source,commas\nZarlino,81/80\nErlich,250/243\n",
        "[⟨1 0 -4]\n⟨0 1 4]⟩\n7 & 22\n",
        "Subgroup: 2.3.5\nComma list: 81/80\n\nSubgroup: 2.3.5\nComma list: 250/243\n",
    ] {
        assert_eq!(answers("temperament", file, "name"), names, "{file}");
    }
}

#[test]
fn lists_of_sets_read_back_with_their_n_and_period() {
    for list in ["sets -n 7", "sets -n 12 -k 3 --period 3/1", "sets -n 31 -k 2"] {
        let json = run(&format!("{list} --format json")).out;
        let field = |name: &str| {
            json.lines()
                .map(|line| serde_json::from_str::<Value>(line).unwrap()[name].take())
                .collect::<Value>()
        };
        for table in [&json, &run(&format!("{list} --format csv")).out] {
            for name in
                ["pcs", "n", "names"].into_iter().chain(list.contains("period").then_some("period_cents"))
            {
                assert_eq!(answers("set", table, name), field(name), "{list}: {name}");
            }
        }
    }
}

#[test]
fn other_readings_select_themselves() {
    for (command, text, field) in [
        ("set", "<111111>", "pcs"),
        ("set", "E(3,8,2)", "pcs"),
        ("row", "1 2 4 3", "row"),
        ("temperament", "12, 19", "canonical"),
    ] {
        let ran = run(&format!("{command} '{text}' --format json"));
        let first: Value = serde_json::from_str(&ran.out).unwrap();
        let other = super::json(&format!("{command} '{}'", first["other_readings"][0].as_str().unwrap()));
        assert!(
            ran.err.contains("it could also be")
                && other[field] != first[field]
                && other["other_readings"] == json!([]),
            "{text}"
        );
    }
}

#[test]
fn a_file_of_another_kind_is_named() {
    for (bytes, kind) in [
        (&b"PK\x03\x04\0\0xl/workbook.xml"[..], "a workbook; save the sheet as CSV"),
        (b"%PDF-1.7\n", "a PDF"),
        (b"<?xml version=\"1.0\"?><score-partwise>", "a score in MusicXML"),
    ] {
        assert!(run_with("row --file -", bytes).err.contains(kind), "{kind}");
    }
}
