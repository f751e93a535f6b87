use super::*;

#[test]
fn each_limit_is_refused_by_name_and_the_size_within_it_works() {
    let identity = |side: usize| {
        (0..side)
            .map(|row| (0..side).map(|column| if row == column { "1 " } else { "0 " }).collect::<String>())
            .collect::<Vec<_>>()
            .join(";")
    };
    type Line<'a> = &'a dyn Fn(usize) -> String;
    let cases: [(Line, usize, &str); 15] = [
        (&|n| format!("sets -n {n} -k 3 --limit 2"), 1200, "1,200"),
        (&|n| format!("sets -n {n} -k 600 --count"), 1200, "1,200"),
        (&|n| format!("set -n {n} 0 386 702"), 1200, "1,200"),
        (&|n| format!("rows -n {n} --limit 2"), 64, "64"),
        (&|n| format!("dils -n {n} --find 1 --seed 1"), 64, "64"),
        (&|n| format!("partitions -n {n} --limit 2"), 64, "64"),
        (&|n| format!("mosaics -n {n} --limit 2"), 64, "64"),
        (&|beats| format!("motives -n 32 --beats {beats} -k 5 --count"), 32, "1,024"),
        (&|n| format!("voices -n {n} --length 4 --count"), 32, "1,024"),
        (&|n| format!("sets -n {n} -k 2 --group '(0 1 2),(3 4)' --count"), 256, "256"),
        (&|side| format!("temperament '{}'", identity(side)), 64, "64"),
        (&|rows| format!("temperament '{}'", vec!["1 2"; rows].join(";")), 64, "64"),
        (&|digits| format!("temperament '1 {} 3'", "7".repeat(digits)), 100, "100"),
        (&|bytes| format!("set '0{}5'", " ".repeat(bytes - 2)), 65_536, "64 KiB"),
        (&|n| format!("set {n}:3#1"), 64, "64"),
    ];
    for (line, most, name) in cases {
        assert!(!run(&line(most)).out.is_empty());
        assert_refused(&[(&line(most + 1), name), (&line(most + 1), "limit")]);
    }
    assert!(count("motives -n 24 -k 288").len() > 160);
}

#[test]
fn a_users_text_reaches_no_export() {
    for format in ["csv", "scl", "svg", "json"] {
        let ran = run_with(
            &format!("set --file - --format {format}"),
            b"! =cmd <b>\n=cmd <b>\n2\n3/2 =cmd <b>\n2/1\n",
        );
        assert!(
            ran.status == 0 && !ran.out.contains("cmd") && !ran.out.contains("<b>"),
            "{}{}",
            ran.out,
            ran.err
        );
    }
}
