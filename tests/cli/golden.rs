//! One file per export. `UPDATE_GOLDEN=1 cargo test golden` rewrites them; then read the diff.

use std::path::Path;

use super::*;

const GOLDEN: &[(&str, &str)] = &[
    ("dils.csv", "dils -n 8 --symmetry I,R,Q --format csv"),
    ("partitions.csv", "partitions -n 4 --blocks 3 --format csv"),
    ("tropes.jsonl", "mosaics -n 8 --type 4,4 --format json"),
    ("row.txt", "row 5 4 0 9 7 2 8 1 3 6 10 11"),
    ("row.json", "row 0 1 5 2 4 3 --format json"),
    ("row.mid", "row 0 1 4 2 3 --format midi"),
    ("row.svg", "row 0 1 5 2 4 3 --format svg"),
    ("temperament.txt", "temperament '3 0 -1; 0 3 5' --steps"),
    ("temperament.json", "temperament '12 & 19' --compare 250/243 --format json"),
    ("trichords.csv", "sets -n 12 -k 3 --format csv"),
    ("trichords.jsonl", "sets -n 12 -k 3 --format json"),
    ("set.txt", "set 5-20 --working"),
    ("set.json", "set C E G --format json"),
    ("set.csv", "set 4-10 --format csv"),
    ("meantone.scl", "set -n 31 C D E F G A B --format scl"),
    ("meantone.url", "set -n 31 C D E F G A B --format scale-workshop"),
    ("meantone.mid", "set -n 31 C E G --format midi"),
    ("tresillo.mid", "set x..x..x. --format midi --play rhythm"),
    ("clave.musicxml", "set son clave --tempo 120 --format musicxml"),
    ("neutral.musicxml", "set -n 24 0 7 14 --format musicxml"),
    ("staff.svg", "set C E G Bb --format svg --picture staff --caption"),
    ("keyboard.svg", "row 0 1 5 2 4 3 --format svg --picture keyboard"),
    ("porcupine.scl", "temperament porcupine --format scl"),
    ("compared.txt", "set C E G --compare G7"),
    ("major.svg", "set ring:2741 --format svg --labels note --generator 7"),
];

#[test]
fn each_export_matches_its_file() {
    for (name, line) in GOLDEN {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/golden").join(name);
        let ran = run(line);
        if std::env::var_os("UPDATE_GOLDEN").is_some() {
            std::fs::write(&path, &ran.bytes).unwrap();
        }
        assert!(std::fs::read(&path).unwrap() == ran.bytes, "{name} differs from:\n{}", ran.out);
    }
}
