//! The commands in the docs and in `--help`, and the other help that the command gives.

use std::fs;
use std::path::{Path, PathBuf};

use super::*;

pub(super) fn commands() -> Vec<String> {
    let help = run("--help").out;
    let listed = help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let names =
        listed.filter(|line| !line.starts_with("   ")).map(|line| line.split_whitespace().next().unwrap());
    names.filter(|&name| name != "help").map(String::from).collect()
}

/// Runs the commands in the `console` blocks of some pages, and compares their output with what is shown.
/// They share a scratch folder, which holds a `chords.csv` and the example of a score.
#[cfg(unix)]
fn assert_shown_truly(pages: &[PathBuf]) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("chords.csv"), "Piece,Notes\na,C E G\nb,4-Z15\n").unwrap();
    fs::create_dir(folder.path().join("examples")).unwrap();
    fs::copy("examples/prelude.krn", folder.path().join("examples/prelude.krn")).unwrap();
    let cases = trycmd::TestCases::new();
    cases
        .register_bin("orbitone", Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/in_scratch.sh"))
        .env("SCRATCH", folder.path().display().to_string())
        .env("PROGRAM", env!("CARGO_BIN_EXE_orbitone"));
    for page in pages {
        cases.case(page);
    }
    cases.run();
}

/// `TRYCMD=overwrite cargo test --test cli manual` writes the present output into the pages.
#[cfg(unix)]
#[test]
fn the_commands_in_the_docs_give_what_is_shown() {
    let pages = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|kind| kind == "md"));
    let pages: Vec<_> = pages.chain(["README.md".into()]).collect();

    // trycmd passes over other blocks and unknown programs without failing, so look for those here.
    let mut commands = 0;
    for page in &pages {
        let text = fs::read_to_string(page).unwrap();
        for block in text.split("```").skip(1).step_by(2) {
            let is_run = block.starts_with("console\n");
            // `resume.rs` runs this one.
            let is_recipe = block.starts_with("bash\nseq");
            for line in block.lines() {
                let is_checked = is_run && line.starts_with("$ orbitone ");
                let is_command = line.starts_with("$ ")
                    || line.starts_with("orbitone ") && !block.starts_with("toml") && !is_recipe;
                assert!(
                    is_checked || !is_command,
                    "{page:?}: only `$ orbitone …` in a console block is run: {line}"
                );
                commands += usize::from(is_checked);
            }
        }
    }
    assert!(commands > 30);
    assert_shown_truly(&pages);
}

#[cfg(unix)]
#[test]
fn the_examples_in_the_help_run() {
    let mut cases = Vec::new();
    for command in commands().into_iter().chain([String::new()]) {
        let help = run(&format!("{command} --help")).out;
        let (_, examples) =
            help.split_once("Examples:").unwrap_or_else(|| panic!("{command} has no examples"));
        for example in examples.lines().map(str::trim).filter(|line| line.starts_with("orbitone ")) {
            // There is no shell to redirect the output, and `...` matches any.
            let example = example.split(" > ").next().unwrap();
            cases.push(format!("```console\n$ {example}\n...\n```\n"));
        }
    }
    assert!(cases.len() > 30);
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("help.md");
    fs::write(&page, cases.concat()).unwrap();
    assert_shown_truly(&[page]);
}

#[test]
fn completions_and_man_pages_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(run(&format!("completions {shell}")).out.contains("step-range"), "{shell}");
    }
    let main = run("man").out;
    let sets = run("man sets").out;
    assert!(main.contains(".TH orbitone 1") && main.contains("temperament"), "{main}");
    assert!(sets.contains(".TH orbitone-sets 1") && sets.contains("step\\-range"), "{sets}");
    assert_refused(&[("man nothing", "no command")]);
}
