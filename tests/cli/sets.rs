use super::*;

#[test]
fn the_formats_spell_the_same_list() {
    assert_eq!(run("sets -n 6 -k 3").out, "0 1 2\n0 1 3\n0 2 4\n");
    assert_eq!(run("sets -n 3").out, "\n0\n0 1\n0 1 2\n");
    assert_eq!(lines("sets -n 6 -k 3 --format codes"), ["7", "11", "21"]);
    assert_eq!(
        lines("sets -n 6 -k 3 --form collins --format codes"),
        [0b111000, 0b110100, 0b101010].map(|c| c.to_string())
    );
    assert_eq!(run("sets -n 6 -k 3 --format binary").bytes, [7u64, 11, 21].map(u64::to_le_bytes).concat());
    assert_eq!(lines("sets -n 72 -k 1 --form collins --format codes"), [(1u128 << 71).to_string()]);
    assert_eq!(run("sets -n 72 -k 1 --form collins --format binary").bytes, (1u128 << 71).to_le_bytes());
}

#[test]
fn counts_are_bare_integers() {
    assert_eq!(count("sets -n 64 -k 32"), "14317376406350328");
    assert_eq!(count("sets -n 12"), "224");
    assert_eq!(count("sets -n 12 -k 7 --group T --step-range 1..2"), "3");
    assert_eq!(count("sets -n 12 -k 6 --self-complementary"), "20");
    assert_eq!(count("sets -n 24 -k 12 --z-related"), (56_822 - 984).to_string());
}

#[test]
fn the_reference_algorithms_make_the_published_numbers_of_tests() {
    let mut expected = lines("sets -n 20 -k 10");
    expected.sort();
    for (algorithm, tests) in [("naive", 184_756), ("orderly", 41_834), ("stack", 29_397)] {
        let ran = run(&format!("sets -n 20 -k 10 --algorithm {algorithm} --stats"));
        assert!(ran.err.contains(&format!("classes: 4752\ncanonicity tests: {tests}\n")), "{}", ran.err);
        assert_eq!(algorithm == "stack", ran.err.contains("peak stack: 11\n") && ran.err.ends_with(": 66\n"));
        let mut listed: Vec<_> = ran.out.lines().collect();
        listed.sort_unstable();
        assert_eq!(listed, expected);
    }
}

#[test]
fn threads_skip_and_limit_only_cut_the_list() {
    for list in ["sets -n 26 -k 12 --format codes", "sets -n 90 -k 4", "sets -n 20 --group affine"] {
        let whole = lines(&format!("{list} --threads 1"));
        assert_eq!(whole.len().to_string(), count(list));
        assert!(lines(&format!("{list} --threads 7")) == whole);
        assert_eq!(lines(&format!("{list} --skip 5000 --limit 70")), whole[5000..5070]);
        assert_eq!(run(&format!("{list} --limit 0")).out, "");
    }
    assert_eq!(lines("sets -n 64 -k 32 --limit 1 --format codes"), [u32::MAX.to_string()]);
}

#[test]
fn a_short_list_sorts_into_fortes_order() {
    let rows = lines("sets -n 12 -k 4 --sort forte --format csv");
    let ordinals = rows[1..].iter().map(|row| row.split(',').nth(3).unwrap().replace('Z', ""));
    assert!(ordinals.eq((1..=29).map(|ordinal| format!("Forte 4-{ordinal}"))));
    assert_eq!(lines("sets -n 12 -k 4 --sort size --limit 1"), ["0 3 6 9"]);
}

#[test]
fn no_cell_looks_like_a_formula_or_a_date() {
    for row in lines("sets -n 12 --group T --format csv") {
        assert_eq!(row.split(',').count(), 8);
        for cell in row.split(',') {
            let is_number = cell.bytes().all(|byte| byte.is_ascii_digit());
            assert!(
                is_number || cell.starts_with(|c: char| c.is_alphabetic() || "{[<".contains(c)),
                "{cell}"
            );
        }
    }
}

#[test]
fn bad_flags_are_named() {
    assert_refused(&[
        ("sets -n 0", "-n: n must be from 1"),
        ("sets -n 1201", "limit of 1,200"),
        ("sets -n twelve", "\"twelve\""),
        ("sets -n 12 -k 13", "-k"),
        ("sets -n 12 -k -1", "-k"),
        ("sets -n 12 --group Q", "--group"),
        ("sets -n 12 --group affine --form forte", "T and TI only"),
        ("sets -n 12 --contains '0 q'", "\"q\""),
        ("sets -n 12 --vector 1,2,3,4,5,6,7", "--vector"),
        ("sets -n 12 --step-range 5..2", "--step-range"),
        ("sets -n 12 --threads 0", "--threads"),
        ("sets -n 34 -k 17 --sort size", "limit of 100,000"),
        ("sets -n 65 -k 2 --algorithm stack", "--algorithm"),
    ]);
}
