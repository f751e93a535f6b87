//! The `orbitone` command, run as a user would run it.

mod catalogue;
mod compatibility;
mod golden;
mod groups;
mod limits;
mod manual;
mod output;
mod partitions;
mod resume;
mod rows;
mod score;
mod set;
mod sets;
mod tables;
mod temperament;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

/// The command for a line whose arguments are split at spaces, except within single quotes.
fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_orbitone"));
    for (index, part) in line.split('\'').enumerate() {
        if index % 2 == 1 {
            command.arg(part)
        } else {
            command.args(part.split_whitespace())
        };
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

struct Ran {
    status: i32,
    bytes: Vec<u8>,
    out: String,
    err: String,
}

fn run_with(line: &str, input: &[u8]) -> Ran {
    let mut child = command(line).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ran {
        status: output.status.code().unwrap(),
        out: text(&output.stdout),
        err: text(&output.stderr),
        bytes: output.stdout,
    }
}

/// Runs a line that must succeed.
fn run(line: &str) -> Ran {
    let ran = run_with(line, b"");
    assert_eq!(ran.status, 0, "{line}: {}", ran.err);
    ran
}

fn lines(line: &str) -> Vec<String> {
    run(line).out.lines().map(String::from).collect()
}

fn count(line: &str) -> String {
    run(&format!("{line} --count")).out.strip_suffix('\n').unwrap().into()
}

fn json(line: &str) -> Value {
    serde_json::from_str(&run(&format!("{line} --format json")).out).unwrap()
}

/// Each line must exit with 2, write no result, and name the cause with the given words.
fn assert_refused(cases: &[(&str, &str)]) {
    for (line, cause) in cases {
        let ran = run_with(line, b"");
        assert_eq!((ran.status, ran.out.as_str()), (2, ""), "{line}: {}", ran.err);
        assert!(ran.err.contains(cause), "{line}: {}", ran.err);
    }
}
