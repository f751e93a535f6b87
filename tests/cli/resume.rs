//! Runs that are really killed, or run out of room.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::time::Duration;

use super::*;

fn checkpoints(path: &str) -> usize {
    fs::read_to_string(format!("{path}.part.log")).map_or(0, |log| log.lines().count().saturating_sub(1))
}

fn path_in(folder: &tempfile::TempDir) -> String {
    folder.path().join("list").display().to_string()
}

/// Kills a run some time after it has made so many checkpoints. Returns false if it finished first.
fn kill(line: &str, path: &str, wanted: usize, delay: u64) -> bool {
    let mut child = command(line).spawn().unwrap();
    while checkpoints(path) < wanted && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(1));
    }
    std::thread::sleep(Duration::from_millis(delay));
    child.kill().unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.code().is_none_or(|code| code == 0), "{line}: {output:?}");
    !output.status.success()
}

#[test]
fn killed_runs_go_on_to_the_same_bytes() {
    for list in [
        "sets -n 28 -k 14 --shard 1/3 --format csv",
        "sets -n 28 -k 12 --group affine --skip 7 --limit 60000 --format json",
        "sets -n 40 -k 20 --sample 100000 --seed 3",
        "dils -n 16 --shard 2/4 --format codes",
        "dils -n 18 --count --shard 1/2",
        "dils -n 16 --count --segment 0,1,4 --shard 1/4",
    ] {
        let folder = tempfile::tempdir().unwrap();
        let path = path_in(&folder);
        let line = format!("{list} -o '{path}' --threads 1");
        // Even a run that was not told to resume leaves what is needed.
        assert!(kill(&line, &path, 1, 0), "{list} is too short");
        assert!(!Path::new(&path).exists());
        let line = format!("{line} --resume");
        let is_unfinished =
            [(0, 0), (0, 3), (2, 11)].into_iter().all(|(wanted, delay)| kill(&line, &path, wanted, delay));
        if is_unfinished {
            run(&format!("{list} -o '{path}' --threads 3 --resume"));
        }
        assert!(fs::read(&path).unwrap() == run(list).bytes, "{list}");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}

/// Files as version 1 wrote them. The marks in place of the first rows show that those are not made again.
#[test]
fn a_part_of_version_1_goes_on_whatever_a_kill_has_torn() {
    let (list, heading) =
        ("sets -n 12 -k 3", "orbitone partial output, version 1: #/sets?n=12&k=3&group=TI&format=text\n");
    let (whole, marks) = (run(list).out, "#####\n#####\n");
    for (part, log, kept) in [
        (Some("#####\n#####\n0 1"), format!("{heading}4 12 2\n"), 12),
        (Some("#####\n#####\n"), format!("{heading}1 6 1\n4 12 2\n5 1"), 12),
        (Some("#####\n##"), format!("{heading}1 6 1\n4 12 2\n"), 6),
        (Some("0 1"), heading.into(), 0),
        (None, format!("{heading}4 12 2\n"), 0),
        (None, heading[..20].into(), 0),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let path = path_in(&folder);
        fs::write(format!("{path}.part.log"), &log).unwrap();
        part.into_iter().for_each(|part| fs::write(format!("{path}.part"), part).unwrap());
        run(&format!("{list} -o '{path}' --resume"));
        assert_eq!(
            fs::read_to_string(&path).unwrap(),
            format!("{}{}", &marks[..kept], &whole[kept..]),
            "{log}"
        );
    }
}

#[test]
fn the_part_of_another_query_is_refused_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = path_in(&folder);
    let line = |flags: &str| format!("sets -n 40 {flags} -o '{path}' --resume");
    let mut running = command(&line("-k 20 --format csv")).spawn().unwrap();
    while checkpoints(&path) == 0 {
        std::thread::sleep(Duration::from_millis(1));
    }
    assert_refused(&[(&line("-k 20 --format csv"), "another run")]);
    running.kill().and_then(|()| running.wait()).unwrap();
    let files = || [".part", ".part.log"].map(|suffix| fs::read(format!("{path}{suffix}")).unwrap());
    let before = files();
    for flags in
        ["-k 19 --format csv", "-k 20", "-k 20 --format csv --shard 1/2", "-k 20 --format csv --skip 1"]
    {
        assert_refused(&[(&line(flags), "another query (#/sets?n=40&k=20")]);
    }
    run(&format!("sets -n 5 -o '{path}'"));
    assert!(files() == before);
    assert_refused(&[
        (&line("--sample 3"), "--seed"),
        ("sets -n 5 -o /dev/null --resume", "ordinary file"),
        ("sets -n 5 --resume", "--output"),
    ]);
}

/// The disk is a small tmpfs where a user may mount one. Elsewhere a limit on the file's size stands in.
#[test]
fn a_run_goes_on_after_the_disk_was_full() {
    let folder = tempfile::tempdir().unwrap();
    let can_mount = Command::new("unshare")
        .args(["-rm", "mount", "-t", "tmpfs", "none"])
        .arg(folder.path())
        .output()
        .is_ok_and(|ran| ran.status.success());
    let (shell, fill, free) = match can_mount {
        true => (
            &["unshare", "-rm", "sh"][..],
            "mount -t tmpfs -o size=8m none \"$1\"",
            "mount -o remount,size=64m \"$1\"",
        ),
        false => (&["sh"][..], "trap '' XFSZ; ulimit -S -f 16000", "ulimit -S -f unlimited"),
    };
    let list = "sets -n 26 -k 13 --format csv";
    let attempt = format!("\"$0\" {list} -o \"$1/list\" --resume");
    let script = format!("{fill}; {attempt}; echo \"status $?\" >&2; {free}; {attempt} && cat \"$1/list\"");
    let ran = Command::new(shell[0])
        .args(&shell[1..])
        .args(["-c", &script, env!("CARGO_BIN_EXE_orbitone")])
        .arg(folder.path())
        .output()
        .unwrap();
    let notes = String::from_utf8_lossy(&ran.stderr);
    assert!(notes.contains("cannot write to") && notes.contains("status 1"), "{notes}");
    assert!(ran.stdout == run(list).bytes, "{notes}");
}

/// The recipe of `docs/clusters.md`, on a shorter list, with a command that kills shard 3 once.
#[test]
fn the_recipe_for_gnu_parallel_survives_a_kill() {
    let (folder, manual) = (tempfile::tempdir().unwrap(), include_str!("../../docs/clusters.md"));
    let recipe = manual
        .split("```bash\n")
        .find(|block| block.starts_with("seq"))
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let list = "-n 29 -k 14 --format csv";
    let wrapper = format!(
        "#!/bin/sh\nreal='{}'\ncase \"$*\" in *' 3/'*) if mkdir killed 2>/dev/null; then\n\
         \"$real\" \"$@\" & until [ -s shard-3.part ] || [ -e shard-3 ]; do :; done; kill -9 $!; wait; exit 137\nfi; esac\nexec \"$real\" \"$@\"\n",
        env!("CARGO_BIN_EXE_orbitone")
    );
    fs::write(folder.path().join("orbitone"), wrapper).unwrap();
    let script = format!(
        "set -e; chmod +x orbitone; PATH=$PWD:$PATH\n{}",
        recipe.replace("-n 40 -k 20 --format binary", list)
    );
    let ran = Command::new("bash").args(["-c", &script]).current_dir(&folder).output().unwrap();
    assert!(ran.status.success() && folder.path().join("killed").exists(), "{ran:?}");
    assert!(fs::read(folder.path().join("classes")).unwrap() == run(&format!("sets {list}")).bytes);
}
