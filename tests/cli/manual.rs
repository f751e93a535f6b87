//! The commands in the docs and in `--help`, and the other help that the command gives.

use std::path::Path;

use super::*;

pub(super) fn commands() -> Vec<String> {
    let help = run("--help").out;
    let listed = help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let names =
        listed.filter(|line| !line.starts_with("   ")).map(|line| line.split_whitespace().next().unwrap());
    names.filter(|&name| name != "help").map(String::from).collect()
}

/// A comment of digits alone is the expected output.
#[cfg(unix)]
#[test]
fn every_command_that_is_shown_runs() {
    let (root, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")), tempfile::tempdir().unwrap());
    let pages = std::fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let mut texts: Vec<_> = pages
        .filter(|path| path.extension().is_some_and(|kind| kind == "md"))
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    texts = texts
        .iter()
        .flat_map(|page| page.split("```sh\n").skip(1))
        .map(|block| block.split("```").next().unwrap().into())
        .collect();
    for command in commands().into_iter().chain([String::new()]) {
        texts.push(
            run(&format!("{command} --help"))
                .out
                .split_once("Examples:")
                .unwrap_or_else(|| panic!("{command} has no examples"))
                .1
                .into(),
        );
    }
    let shown: Vec<_> = texts
        .iter()
        .flat_map(|text| text.lines())
        .map(str::trim)
        .filter(|line| line.starts_with("orbitone "))
        .collect();
    assert!(shown.len() > 60);
    std::fs::write(folder.path().join("chords.txt"), "C E G\n4-Z15\n").unwrap();
    for line in shown {
        let script = format!("orbitone() {{ \"$0\" \"$@\"; }}; {line}");
        let ran = Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_orbitone")])
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(ran.status.success(), "{line}: {}", String::from_utf8_lossy(&ran.stderr));
        if let Some((_, expected)) =
            line.split_once(" # ").filter(|(_, comment)| comment.bytes().all(|byte| byte.is_ascii_digit()))
        {
            assert_eq!(String::from_utf8_lossy(&ran.stdout).trim(), expected, "{line}");
        }
    }
}

#[test]
fn completions_and_man_pages_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(run(&format!("completions {shell}")).out.contains("step-range"), "{shell}");
    }
    let (main, sets) = (run("man").out, run("man sets").out);
    assert!(main.contains(".TH orbitone 1") && main.contains("temperament"), "{main}");
    assert!(sets.contains(".TH orbitone-sets 1") && sets.contains("step\\-range"), "{sets}");
    assert_refused(&[("man nothing", "no command")]);
}
