//! Finding, reading, comparing and rewriting the files that a command names.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::output::fail;
use super::{Status, disk};
use crate::diagnostic::Source;
use crate::text;

/// A longer difference is cut.
const MAX_DIFF_LINES: usize = 80;
/// How far past their first difference two texts are compared, since the cost is quadratic.
const COMPARED_LINES: usize = 3000;

/// Whether `path` stands for standard input.
pub(super) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads a script, or says why it cannot.
pub(super) fn read(path: &Path) -> Result<Source, Status> {
    let (name, file, bytes) = match is_stdin(path) {
        true => ("<stdin>".into(), None, disk::read_stdin()),
        false => (path.display().to_string(), Some(path.into()), disk::read(path)),
    };
    let text = bytes.and_then(|bytes| text::decode(&bytes));
    let text = text.map_err(|error| fail(format_args!("cannot read {name}: {}", text::reason(&error))))?;
    Ok(Source { name, path: file, text: text.into() })
}

/// Replaces a file's content, or says why it cannot.
pub(super) fn write(path: &Path, content: &str) -> Result<(), Status> {
    disk::write(path, content.as_bytes()).map_err(|error| {
        fail(format_args!("cannot write {}: {}", path.display(), text::reason(&error)));
        Status::Failure
    })
}

/// The paths, with each folder replaced by the scripts under it that are not hidden.
pub(super) fn scripts(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Status> {
    scripts_and(paths, |_| false)
}

/// The same, with the other files that are wanted.
pub(super) fn scripts_and(paths: &[PathBuf], is_wanted: fn(&Path) -> bool) -> Result<Vec<PathBuf>, Status> {
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() {
            found.push(path.clone());
            continue;
        }
        // Build tools mark their folders with CACHEDIR.TAG.
        let skipped = |entry: &DirEntry| {
            entry.file_name().as_encoded_bytes().starts_with(b".") || entry.path().join("CACHEDIR.TAG").exists()
        };
        for entry in
            WalkDir::new(path).min_depth(1).sort_by_file_name().into_iter().filter_entry(|entry| !skipped(entry))
        {
            let path = entry.map_err(fail)?.into_path();
            if (path.extension().is_some_and(|extension| extension == "alg") || is_wanted(&path)) && !path.is_dir() {
                found.push(path.strip_prefix(".").unwrap_or(&path).into());
            }
        }
    }
    if found.is_empty() { Err(fail("found no .alg file")) } else { Ok(found) }
}

/// A unified difference between two named texts, without a last newline.
pub(super) fn difference((old_name, old): (&str, &str), (new_name, new): (&str, &str)) -> String {
    let compared = old.lines().zip(new.lines()).take_while(|(old, new)| old == new).count() + COMPARED_LINES;
    let [old, new] = [old, new].map(|text| &text[..text.split_inclusive('\n').take(compared).map(str::len).sum()]);
    let patch = diffy::create_patch(old, new).to_string();
    let header = format!("--- {old_name}\n+++ {new_name}");
    let hunks = patch.lines().skip_while(|line| !line.starts_with("@@"));
    let mut lines: Vec<&str> = std::iter::once(&*header).chain(hunks).take(MAX_DIFF_LINES + 1).collect();
    if let Some(last) = lines.get_mut(MAX_DIFF_LINES) {
        *last = "…";
    }
    lines.join("\n")
}

/// Makes alg's folder under the one that `variable` names, or else under `default` in the home folder.
pub(super) fn own_folder(variable: &str, default: &str) -> Option<PathBuf> {
    let named = std::env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from);
    let folder = named.or_else(|| Some(std::env::home_dir()?.join(default)))?.join("alg");
    std::fs::create_dir_all(&folder).ok().map(|()| folder)
}
