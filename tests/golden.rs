//! Runs `alg test` over the project's scripts and the examples in its documentation.

#![allow(clippy::unwrap_used, reason = "a test's helpers may panic")]

use std::path::{Path, PathBuf};
use std::process::Command;

/// Ends a script that hangs, in seconds.
const TIME_LIMIT: &str = "300";

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn pages(folder: &Path) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder).max_depth(1).sort_by_file_name().into_iter();
    entries.map(|entry| entry.unwrap().into_path()).filter(|path| path.extension() == Some("md".as_ref())).collect()
}

/// Runs in an empty folder, since scripts may write files.
fn passes(paths: &[PathBuf]) {
    passes_with("", paths);
}

fn passes_with(native: &str, paths: &[PathBuf]) {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_alg"));
    command.env("ALG_NATIVE", native);
    let output = command.args(["test", "--timeout", TIME_LIMIT]).args(paths).current_dir(&folder).output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    let faults: Vec<&str> = report.lines().filter(|line| !line.starts_with("ok ")).collect();
    assert!(output.status.success(), "{}\n{}", faults.join("\n"), String::from_utf8_lossy(&output.stderr));
    assert!(report.starts_with("ok "), "nothing was tested");
}

/// A folder that holds the reference, as the sources now have it.
fn fresh_reference() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    assert!(
        Command::new(env!("CARGO_BIN_EXE_alg"))
            .args(["doc", "--reference"])
            .arg(folder.path())
            .status()
            .unwrap()
            .success()
    );
    folder
}

#[test]
fn golden_scripts() {
    passes_with("off", &[in_project("tests/golden")]);
}

#[test]
fn golden_scripts_as_native_code() {
    passes_with("always", &[in_project("tests/golden")]);
}

#[test]
fn examples() {
    passes(&[in_project("examples")]);
}

#[test]
fn notebooks() {
    passes(&[in_project("notebooks")]);
}

#[test]
fn standard_library() {
    passes(&[in_project("stdlib")]);
}

#[test]
fn manual() {
    passes(&[pages(&in_project("")), pages(&in_project("docs"))].concat());
}

#[test]
fn reference_examples() {
    passes(&pages(fresh_reference().path()));
}

#[test]
fn every_name_of_the_reference_has_an_example() {
    let mut bare = Vec::new();
    for page in pages(fresh_reference().path()).iter().filter(|page| !page.ends_with("README.md")) {
        let text = std::fs::read_to_string(page).unwrap();
        let sections = text.split("\n## ").skip(1).filter(|section| !section.contains("```alg"));
        bare.extend(
            sections.map(|section| format!("{:?}: {}", page.file_name().unwrap(), section.lines().next().unwrap())),
        );
    }
    assert!(bare.is_empty(), "{bare:#?}");
}

#[test]
fn the_reference_is_current() {
    let contents = |folder: &Path| -> Vec<_> {
        pages(folder).iter().map(|page| (page.file_name().unwrap().to_owned(), std::fs::read(page).unwrap())).collect()
    };
    assert!(
        contents(fresh_reference().path()) == contents(&in_project("docs/reference")),
        "run: rm -r docs/reference && cargo run -- doc --reference docs/reference"
    );
}
