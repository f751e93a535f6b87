use std::fs;
use std::io::Read;

use super::*;

fn names_in(folder: &tempfile::TempDir) -> Vec<String> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

fn folder_with_old_file() -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.txt").display().to_string();
    fs::write(&path, "old").unwrap();
    (folder, path)
}

#[test]
fn a_file_is_replaced_only_by_a_whole_list() {
    let (folder, path) = folder_with_old_file();
    // This list proves too long to sort only once it is under way.
    assert_refused(&[(&format!("sets -n 30 -k 10 --contains 0,1 --sort size -o '{path}'"), "limit")]);
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(run(&format!("sets -n 12 -o '{path}'")).out, "");
    assert_eq!(fs::read(&path).unwrap(), run("sets -n 12").bytes);
    assert_eq!(names_in(&folder), ["list.txt"]);
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_leaves_the_old_file_and_no_empty_part() {
    let (folder, path) = folder_with_old_file();
    let mut child = command(&format!("sets -n 64 -k 32 --group affine --skip 1000000000000 -o '{path}'"))
        .spawn()
        .unwrap();
    // The size of a long list is announced once the output is open.
    child.stderr.as_mut().unwrap().read_exact(&mut [0; 5]).unwrap();
    assert_eq!(names_in(&folder).len(), 3);
    assert!(
        Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap().success()
    );
    // A shell stops its loop only if the command died of the signal. Ctrl-C takes the same path, but tests that
    // run in the background inherit an order to ignore it.
    assert_eq!(std::os::unix::process::ExitStatusExt::signal(&child.wait().unwrap()), Some(15));
    let has_checkpoint =
        fs::read_to_string(format!("{path}.part.log")).is_ok_and(|log| log.lines().count() > 1);
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(names_in(&folder).len(), if has_checkpoint { 3 } else { 1 });
}

#[cfg(unix)]
#[test]
fn a_dangling_link_is_written_through() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("link");
    std::os::unix::fs::symlink("target", &link).unwrap();
    run(&format!("sets -n 5 -o '{}'", link.display()));
    assert!(link.is_symlink() && fs::read(folder.path().join("target")).unwrap() == run("sets -n 5").bytes);
}

#[test]
fn a_failed_write_exits_with_1() {
    let full = cfg!(target_os = "linux").then_some("/dev/full");
    for place in full.into_iter().chain(["no-such-folder/list.txt"]) {
        let ran = run_with(&format!("sets -n 12 -o {place}"), b"");
        assert!(ran.status == 1 && ran.err.contains(&format!("cannot write to {place}")), "{}", ran.err);
    }
}

#[test]
fn an_endless_list_says_its_size_and_ends_quietly_when_the_pipe_closes() {
    let mut child = command("sets -n 64 -k 32").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    let notes = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success() && notes.lines().count() == 1, "{notes}");
    assert!(notes.contains("14,317,376,406,350,328") && notes.contains("estimated time"), "{notes}");
}

/// A spreadsheet keeps 15 digits of any cell that it can read as a number.
#[test]
fn no_cell_of_csv_is_a_number_that_a_spreadsheet_would_round() {
    let reversed = (0..24).rev().map(|note| note.to_string()).collect::<Vec<_>>().join(" ");
    let evens = (0..25).map(|note| (2 * note).to_string()).collect::<Vec<_>>().join(" ");
    for (line, number) in [
        (format!("row {reversed}"), "620448401733239439359999"),
        ("temperament '12000000000000000000 19000000000000000000'".into(), "1000000000000000000"),
        ("dils -n 24 --find 1 --seed 1".into(), ""),
        ("rows -n 64 --sample 1 --seed 1".into(), ""),
        (format!("set -n 50 {evens} --group 'T,(0 1)'"), "126410606437752"),
    ] {
        let table = run(&format!("{line} --format csv")).out;
        let cells = || table.lines().nth(1).unwrap().split(',');
        assert!(cells().all(|cell| cell.len() <= 15 || cell.parse::<f64>().is_err()), "{table}");
        let exact = if number.is_empty() {
            json(&line)["atomic_number"].as_str().unwrap().into()
        } else {
            number.to_owned()
        };
        assert!(cells().any(|cell| cell.replace('_', "") == exact), "{table}");
    }
}
