use super::*;

fn summary(input: Result<Input>) -> String {
    input.map_or_else(
        |error| error.to_string(),
        |input| format!("{} in {}: {}", input.read_as, input.subgroup, input.matrix),
    )
}

fn check(expected: &str, texts: &[&str]) {
    texts.iter().for_each(|text| assert_eq!(summary(read(text, None)), expected, "reading {text}"));
}

#[test]
fn every_spelling() {
    check(
        "a map in 2.3.5: 12 19 28",
        &["⟨12 19 28]", "<12 19 28]", "⟨12, 19, 28]", "<12 19 28|", "12 19 28", "$\\langle 12\\ 19\\ 28]$"],
    );
    check(
        "a mapping in 2.3.5: 1 0 -4; 0 1 4",
        &[
            "[⟨1 0 -4] ⟨0 1 4]⟩",
            "[<1 0 −4], <0 1 4]]",
            "[⟨1 0 -4] ⟨0 1 4]⧽",
            "[1 0 -4] 0 1 4]}",
            "{{1,0,-4},{0,1,4}}",
            "np.array([[1, 0, -4],\n [0, 1, 4]])",
            "[1 0 -4; 0 1 4]",
            "\\begin{bmatrix} 1 & 0 & -4 \\\\ 0 & 1 & 4 \\\\ \\end{bmatrix}",
            "\\left[ \\begin{array} {rrr} 1 & 0 & -4 \\\\ 0 & 1 & 4 \\end{array} \\right]",
            "1\t0\t-4\r\n0\t1\t4\r\n",
            "1;0;-4\n0;1;4",
        ],
    );
    check("commas in 2.3.5: -4 4 -1", &["81/80", "80:81", "S9"]);
    check("commas in 2.3.5.7: -4 4 -1 0; 1 2 -3 1", &["81/80, 126/125", "{81/80; 126/125}"]);
    check("commas as vectors in 2.3.5: -4 4 -1", &["[-4 4 -1⟩", "[-4 4 -1>", "|-4 4 -1>", "⟨[-4 4 -1⟩]"]);
    check("equal temperaments in 2.3.5: 12 19 28; 19 30 44", &["12 & 19", "12p&19edo"]);
    check(
        "equal temperaments in 2.3.5: 17 27 40; 26 42 60; 26 40 60; 26 43 60",
        &["17c & 26b & 26bb & 26bbb"],
    );
    check("a wedgie in 2.3.5: 1 0 -4; 0 1 4", &["⟨⟨1 4 4]]", "<<1 4 4||"]);
    let within = |text, name| summary(read(text, Some(&subgroup(name).unwrap())));
    assert_eq!(within("12", "7"), "an equal temperament in 2.3.5.7: 12 19 28 34");
    assert_eq!(within("64/63", "2.3.7"), "commas in 2.3.7: 6 -2 -1");
    assert_eq!(within("405/392", "2.5.9/7"), "commas in 2.5.9/7: -3 1 2");
    assert_eq!(
        within("81/80", "2.3.7"),
        format!("\"81/80\" at character 1 is outside the subgroup 2.3.7; {EXAMPLES}")
    );
}

#[test]
fn faults_point_at_their_place() {
    for (text, message) in [
        ("1 0 -4; 0 1", "the row at character 9 has 2 entries, but the first has 3"),
        ("12 19.5 28", "\"19.5\" at character 4 is not a whole number"),
        ("1 0\n0 1/2", "\"1/2\" at line 2, character 3 is not a whole number"),
        ("81/80 3/0", "\"3/0\" at character 7 has a zero denominator"),
        ("S1", "zero denominator"),
        ("313/312", "outside the subgroup"),
        ("⟨1 0] [0 1⟩", "mixes"),
        (&format!("1 {}", "9".repeat(101)), "limit of 100 digits"),
        (&"1 ".repeat(65), "limit of 64 × 64"),
    ] {
        assert!(summary(read(text, None)).contains(message), "{text}: {}", summary(read(text, None)));
    }
    assert!(subgroup("2.3.6").is_err());
}

#[test]
fn spreadsheets() {
    for text in ["1,0,-4\n0,1,4\n", "sep=;\n\"1\";\"0\";\"-4\";\r\n0;1;4;\r\n;;;\r\n", "1\t0\t−4\n0\t1\t4"]
    {
        assert_eq!(summary(spreadsheet(text, None)), "a matrix in 2.3.5: 1 0 -4; 0 1 4");
    }
    assert_eq!(
        summary(spreadsheet("2;3;7\n5;8;14", None)),
        "a matrix under a header of primes in 2.3.7: 5 8 14"
    );
    assert!(summary(spreadsheet("1;2,5;3", None)).contains("line 1, column 2 is not a whole number"));
    assert!(summary(spreadsheet("1,,3", None)).contains("empty cell"));
    for cell in ["#DIV/0!", "#N/A", "#NAME?", "#WERT!", "n/a"] {
        assert!(
            summary(spreadsheet(&format!("{cell},0,-4\n0,1,4"), None)).contains("line 1, column 1"),
            "{cell}"
        );
        assert!(summary(spreadsheet(&format!("1,0,{cell}"), None)).contains("line 1, column 3"), "{cell}");
    }
}

#[test]
fn each_name_is_found_from_its_commas() {
    let commas = "81/80|250/243|128/125|648/625|3125/3072|15625/15552|32805/32768|2048/2025|256/243|2187/2048|135/128|25/24|\
        20000/19683|393216/390625|16875/16384|16/15|27/25|1600000/1594323|2109375/2097152|78732/78125|531441/524288|\
        81/80 126/125|50/49 64/63|225/224 1029/1024|225/224 1728/1715|225/224 245/243|64/63 250/243|64/63 245/243|\
        36/35 64/63|225/224 3125/3087|126/125 1029/1024|126/125 1728/1715|126/125 245/243|81/80 525/512|81/80 1029/1024|\
        49/48 81/80|2401/2400 4375/4374|49/48 126/125|50/49 81/80|225/224|126/125|1029/1024|64/63|49/48";
    let found = |(commas, (_, within, _)): (&str, (&str, &str, &str))| {
        let input = read(commas, Some(&subgroup(within).unwrap())).unwrap();
        names::name(&input.subgroup, &input.canonical_mapping())
    };
    assert_eq!(
        commas.split('|').zip(names::NAMED).map(found).collect::<Vec<_>>(),
        names::NAMED.map(|(name, ..)| Some(name))
    );
}
