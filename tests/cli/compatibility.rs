//! Replays the command lines of `tests/compatibility.txt`.

use super::*;

fn cases() -> impl Iterator<Item = (&'static str, Vec<&'static str>)> {
    include_str!("../compatibility.txt").split("\n\n").filter_map(|case| {
        let (line, results) = case.strip_prefix("$ orbitone ")?.split_once('\n')?;
        Some((
            line,
            results.lines().map(|result| result.strip_prefix("| ").unwrap_or(&result[1..])).collect(),
        ))
    })
}

/// A JSON object may have gained fields.
fn is_kept(old: &str, new: &str) -> bool {
    match [old, new].map(serde_json::from_str::<serde_json::Map<String, Value>>) {
        [Ok(old), Ok(new)] => old.iter().all(|(field, value)| new.get(field) == Some(value)),
        _ => old == new,
    }
}

#[test]
fn every_recorded_command_gives_its_result() {
    for (line, expected) in cases() {
        let folder = tempfile::tempdir().unwrap();
        let (line, input) = line.split_once(" <<< ").unwrap_or((line, ""));
        std::fs::write(folder.path().join("in"), input.replace("\\n", "\n")).unwrap();
        for shard in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/shards"))
            .unwrap()
            .flatten()
        {
            std::fs::copy(shard.path(), folder.path().join(shard.file_name())).unwrap();
        }
        let ran = command(line)
            .stdin(std::fs::File::open(folder.path().join("in")).unwrap())
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(ran.status.success(), "{line}: {ran:?}");
        let bytes = std::fs::read(folder.path().join("out")).unwrap_or(ran.stdout);
        let text = match bytes.contains(&0) {
            true => bytes.iter().map(|byte| format!("{byte:02x}")).collect(),
            false => String::from_utf8(bytes).unwrap(),
        };
        let mut lines = text.lines();
        // A report may gain lines; a list may not.
        let is_same = match ["set ", "row ", "temperament ", "man", "completions "]
            .iter()
            .any(|report| line.starts_with(report))
        {
            true => expected.iter().all(|old| lines.any(|new| is_kept(old, new))),
            false => {
                expected.iter().all(|old| lines.next().is_some_and(|new| is_kept(old, new)))
                    && lines.next().is_none()
            }
        };
        assert!(is_same, "{line} now gives:\n{text}");
    }
}

#[test]
fn every_flag_of_every_command_is_recorded() {
    for command in manual::commands() {
        let used: Vec<_> = cases()
            .map(|(line, _)| line.split(' '))
            .filter(|words| words.clone().next() == Some(&command))
            .flatten()
            .collect();
        assert!(!used.is_empty(), "{command}");
        let help = run(&format!("{command} -h")).out;
        for line in help.lines().filter(|line| line.starts_with("  -") || line.starts_with("      --")) {
            let mut names = line
                .split([' ', ','])
                .filter(|word| !word.is_empty())
                .take_while(|word| word.starts_with('-'));
            assert!(names.any(|name| name == "--help" || used.contains(&name)), "{command}: {line}");
        }
    }
}
