//! Runs that are really killed or run out of room, and parts that the first release left.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::time::Duration;

use super::*;

/// A line of a part's log.
#[derive(Clone)]
struct Checkpoint {
    position: String,
    /// The length of the part at that point.
    bytes: usize,
    /// The rows so far, or for a count the sum.
    tally: u64,
}

/// The whole lines of the log of `path`, after its heading.
fn checkpoints(path: &str) -> Vec<Checkpoint> {
    let log = fs::read_to_string(format!("{path}.part.log")).unwrap_or_default();
    let read = |line: &str| {
        let fields: Vec<_> = line.strip_suffix('\n')?.split(' ').collect();
        Some(Checkpoint {
            position: fields[0].into(),
            bytes: fields[1].parse().unwrap(),
            tally: fields[2].parse().unwrap(),
        })
    };
    log.split_inclusive('\n').skip(1).filter_map(read).collect()
}

fn path_in(folder: &tempfile::TempDir) -> String {
    folder.path().join("list").display().to_string()
}

/// What a killed run left, up to one of its checkpoints.
#[derive(Clone)]
struct Part {
    heading: String,
    checkpoint: Checkpoint,
    content: Vec<u8>,
}

impl Part {
    fn read(path: &str, checkpoint: Checkpoint) -> Self {
        let log = fs::read_to_string(format!("{path}.part.log")).unwrap();
        let heading = log.lines().next().unwrap().into();
        Self { heading, checkpoint, content: fs::read(format!("{path}.part")).unwrap() }
    }

    fn write(&self, path: &str) {
        let Checkpoint { position, bytes, tally } = &self.checkpoint;
        fs::write(format!("{path}.part.log"), format!("{}\n{position} {bytes} {tally}\n", self.heading))
            .unwrap();
        fs::write(format!("{path}.part"), &self.content).unwrap();
    }

    /// The file that `list` makes when it goes on from this.
    fn finished(&self, list: &str) -> Vec<u8> {
        let folder = tempfile::tempdir().unwrap();
        let path = path_in(&folder);
        self.write(&path);
        run(&format!("{list} -o '{path}' --threads 3 --resume"));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "{list} leaves files behind");
        fs::read(path).unwrap()
    }

    /// A run that started again would give the right bytes too. So this also spoils the work before the
    /// checkpoint, which must then stay spoilt.
    fn assert_goes_on(&self, list: &str, whole: &[u8]) {
        assert!(self.finished(list) == whole, "{list} ends differently");
        let mut spoilt = self.clone();
        if list.contains("--count") {
            spoilt.checkpoint.tally = 0;
            let number = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim().parse::<u64>().unwrap();
            let rest = number(&spoilt.finished(list));
            assert!(rest > 0, "{list} had nothing left to do");
            assert!(rest < number(whole), "{list} started again");
        } else {
            let done = self.checkpoint.bytes;
            assert!(0 < done && done < whole.len(), "{list} has no checkpoint in its middle");
            spoilt.content.fill(b'#');
            let expected = [&spoilt.content[..done], &whole[done..]].concat();
            assert!(spoilt.finished(list) == expected, "{list} started again");
        }
    }
}

/// Kills a run as soon as `is_time` says so, unless it has finished.
fn kill(line: &str, is_time: impl Fn() -> bool) {
    let mut child = command(line).spawn().unwrap();
    while !is_time() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(1));
    }
    child.kill().unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.code().is_none_or(|code| code == 0), "{line}: {output:?}");
}

/// The part of a run that was killed with work both before and after a checkpoint. `None` if the list
/// ended before that. The run is not told to resume, and must leave what is needed even so.
fn interrupted(list: &str) -> Option<Part> {
    let folder = tempfile::tempdir().unwrap();
    let path = path_in(&folder);
    let middle = || {
        let all = checkpoints(&path);
        let latest = all.last()?.tally;
        all.into_iter().rfind(|checkpoint| 0 < checkpoint.tally && checkpoint.tally < latest)
    };
    kill(&format!("{list} -o '{path}' --threads 1"), || middle().is_some());
    let is_finished = Path::new(&path).exists();
    middle().filter(|_| !is_finished).map(|checkpoint| Part::read(&path, checkpoint))
}

/// Checkpoints come by the clock, so no fixed list is long enough for every machine. Each list here
/// doubles in length until it has been interrupted.
#[test]
fn killed_runs_go_on_to_the_same_bytes() {
    let lists: [fn(u32) -> String; 6] = [
        |step| format!("sets -n {} -k 13 --shard 1/3 --format csv", 27 + step),
        |step| format!("sets -n 40 -k 12 --group affine --skip 7 --limit {} --format json", 30_000 << step),
        |step| format!("sets -n 40 -k 20 --sample {} --seed 3", 50_000 << step),
        |step| format!("dils -n 20 --shard 2/4 --limit {} --format codes", 400_000 << step),
        |step| format!("dils -n 22 --count --shard 1/{}", 2048 >> step),
        |step| format!("dils -n 18 --count --segment 0,1,4 --shard {}/{}", 128 >> step, 384 >> step),
    ];
    for list in lists {
        let attempt = |list: String| interrupted(&list).map(|part| (list, part));
        let (list, part) = (0..8).map(list).find_map(attempt).expect("no checkpoints are made");
        let whole = run(&list).bytes;
        part.assert_goes_on(&list, &whole);

        // A run that is going on may be killed in its turn: as it starts, and after checkpoints of its own.
        let folder = tempfile::tempdir().unwrap();
        let path = path_in(&folder);
        part.write(&path);
        let line = format!("{list} -o '{path}' --threads 1 --resume");
        for (wanted, delay) in [(0, 0), (0, 3), (2, 11)] {
            let is_time = || {
                let is_logged = checkpoints(&path).len() >= wanted;
                if is_logged {
                    std::thread::sleep(Duration::from_millis(delay));
                }
                is_logged
            };
            kill(&line, is_time);
        }
        run(&format!("{list} -o '{path}' --threads 3 --resume"));
        assert!(fs::read(&path).unwrap() == whole, "{list}");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}

#[test]
fn the_parts_of_the_first_release_go_on_to_the_same_bytes() {
    let cases = include_str!("../released/parts/commands.txt").lines().filter(|line| !line.starts_with('#'));
    for (name, list) in cases.map(|case| case.split_once(": ").unwrap()) {
        let path = format!("{}/tests/released/parts/{name}", env!("CARGO_MANIFEST_DIR"));
        let checkpoint = checkpoints(&path).pop().unwrap();
        Part::read(&path, checkpoint).assert_goes_on(list, &run(list).bytes);
    }
}

#[test]
fn a_table_that_the_first_release_began_ends_with_its_plain_digits() {
    let list = "dils -n 24 --find 30 --seed 1 --segment 0,1,2,3,4,5 --format csv";
    let path = format!("{}/tests/released/parts/dils-long-numbers", env!("CARGO_MANIFEST_DIR"));
    let grouped = run(list).out;
    let (header, rows) = grouped.split_once('\n').unwrap();
    assert!(rows.contains('_'));
    let plain = format!("{header}\n{}", rows.replace('_', ""));
    Part::read(&path, checkpoints(&path).pop().unwrap()).assert_goes_on(list, plain.as_bytes());
}

/// Files as version 1 wrote them. The marks in place of the first rows show that those are not made again.
#[test]
fn a_part_of_version_1_goes_on_whatever_a_kill_has_torn() {
    let list = "sets -n 12 -k 3";
    let heading = "orbitone partial output, version 1: #/sets?n=12&k=3&group=TI&format=text\n";
    let whole = run(list).out;
    let marks = "#####\n#####\n";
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
        if let Some(part) = part {
            fs::write(format!("{path}.part"), part).unwrap();
        }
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
    while checkpoints(&path).is_empty() {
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

fn signal(name: &str, child: &std::process::Child) {
    assert!(
        Command::new("sh").args(["-c", &format!("kill -{name} {}", child.id())]).status().unwrap().success()
    );
}

/// Waits for two checkpoints more, so the run has lived on well past this moment.
fn assert_goes_on_working(path: &str, child: &mut std::process::Child) {
    let wanted = checkpoints(path).len() + 2;
    while checkpoints(path).len() < wanted {
        assert!(child.try_wait().unwrap().is_none(), "the run has ended");
        std::thread::sleep(Duration::from_millis(1));
    }
}

#[test]
fn a_run_under_nohup_survives_a_logout_and_an_interrupt_keeps_its_work() {
    let folder = tempfile::tempdir().unwrap();
    let path = path_in(&folder);
    let mut nohup = Command::new("nohup");
    nohup.arg(env!("CARGO_BIN_EXE_orbitone")).args([
        "dils",
        "-n",
        "24",
        "--count",
        "--threads",
        "1",
        "-o",
        &path,
    ]);
    let mut child = nohup.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    assert_goes_on_working(&path, &mut child);
    signal("HUP", &child);
    assert_goes_on_working(&path, &mut child);
    signal("TERM", &child);
    let said = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
    assert!(checkpoints(&path).len() >= 4 && said.contains("--resume"), "{said}");
}

#[test]
fn a_run_without_resume_leaves_the_part_of_its_query_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = path_in(&folder);
    let heading = "orbitone partial output, version 1: #/sets?n=12&k=3&group=TI&format=text".into();
    Part {
        heading,
        checkpoint: Checkpoint { position: "1".into(), bytes: 6, tally: 1 },
        content: b"#####\n".into(),
    }
    .write(&path);
    let files = || [".part", ".part.log"].map(|suffix| fs::read(format!("{path}{suffix}")).unwrap());
    let before = files();
    assert!(
        run(&format!("sets -n 12 -k 3 -o '{path}'")).err.contains("the same command with --resume goes on")
    );
    assert!(files() == before && fs::read(&path).unwrap() == run("sets -n 12 -k 3").bytes);
}

#[test]
fn shards_are_joined_only_if_all_are_there_whole_and_alike() {
    let folder = tempfile::tempdir().unwrap();
    let name = |name: &str| format!("'{}'", folder.path().join(name).display());
    let join = |names: &str| format!("join {}", names.split(' ').map(name).collect::<Vec<_>>().join(" "));
    for list in ["dils -n 12 --count", "sets -n 12 --format csv"] {
        for (shard, file) in ["1/3", "2/3", "3/3"].into_iter().zip(["a", "b", "c"]) {
            run(&format!("{list} --shard {shard} --receipt -o {}", name(file)));
        }
        assert_eq!(run(&join("c a a.receipt b")).out, run(list).out);
    }
    run(&format!("sets -n 11 --format csv --shard 2/3 --receipt -o {}", name("other")));
    run(&format!("sets -n 12 --format csv --shard 2/3 -o {}", name("bare")));
    assert_refused(&[
        (&join("a c"), "missing: 2"),
        (&join("a b b c"), "both shard 2/3"),
        (&join("a other c"), "not of one query"),
        (&join("a bare c"), "no receipt"),
    ]);
    let mut bytes = fs::read(folder.path().join("b")).unwrap();
    bytes[9] ^= 1;
    fs::write(folder.path().join("b"), bytes).unwrap();
    assert_refused(&[(&join("a b c"), "has changed")]);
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
            "mount -t tmpfs -o size=64m none \"$1\"; head -c 56M /dev/zero > \"$1/ballast\"",
            "rm \"$1/ballast\"",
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
    let folder = tempfile::tempdir().unwrap();
    let manual = include_str!("../../docs/clusters.md");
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
