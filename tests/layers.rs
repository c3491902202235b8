//! Reads the imports of every source file, and holds them to the layers that docs/architecture.md draws.

use std::fs;
use std::path::{Path, PathBuf};

/// The modules of a folder, lowest layer first. Each may use only those of the layers before its own.
type Layers = &'static [&'static [&'static str]];

const CRATE: Layers = &[
    &["algebra", "text", "stack", "sync"],
    &["shown"],
    &["diagnostic", "host"],
    &["syntax", "stdlib"],
    &["ir", "format"],
    &["check"],
    &["compile"],
    &["vm"],
    &["prelude"],
    &["session"],
    &["cli", "fuzz", "allocator"],
];

#[test]
fn the_crate_keeps_its_layers() {
    assert_layers(&[], CRATE);
}

const ALGEBRA: Layers = &[
    // Errors, limits and threads.
    &["error", "Error", "ErrorKind", "Result", "context", "delegate"],
    &["limits"],
    &["parallel"],
    &["kernel"],
    // Integers, which the traits speak of, and the traits.
    &["integer"],
    &["random", "montgomery"],
    &["ring"],
    &[
        "notation",
        "sum",
        "product",
        "Category",
        "Ring",
        "Domain",
        "GcdDomain",
        "Euclidean",
        "Field",
        "FiniteField",
        "Ordered",
    ],
    // Numbers.
    &["rational", "gaussian", "crt"],
    &["number_theory", "images"],
    &["modular"],
    &["dynamic"],
    // Constructors.
    &["matrix", "counted", "foreign"],
    &["poly"],
    &["padic", "quotient"],
    &["fraction", "finite_field"],
    &["extension", "series"],
    &["mpoly", "lazy"],
    &["factored"],
    // Algorithms across rings.
    &["morphism", "poly_factor", "laws", "linear"],
    &["base_change", "ties"],
];

#[test]
fn the_library_keeps_its_layers() {
    assert_layers(&["algebra"], ALGEBRA);
}

/// A method of `AnyRing` needs no import, so those that a higher layer adds are looked for by name.
#[test]
fn no_layer_calls_a_method_that_a_higher_one_gives_any_ring() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/algebra");
    let read = |file: PathBuf| {
        let name = file.strip_prefix(&root).ok()?.with_extension("").iter().next()?.to_str()?.to_owned();
        let layer = ALGEBRA.iter().position(|layer| layer.contains(&name.as_str()))?;
        Some((layer, fs::read_to_string(&file).ok()?, name, file))
    };
    let sources: Vec<_> = source_files(&root).into_iter().filter_map(read).collect();
    let mut faults = Vec::new();
    for (layer, source, owner, _) in &sources {
        let blocks = source.split("\nimpl AnyRing {").skip(1).filter_map(|block| block.split("\n}").next());
        let heads = blocks.flat_map(str::lines).filter(|line| line.starts_with("    pub"));
        for method in heads.filter_map(|line| line.split("fn ").nth(1)?.split(['(', '<']).next()) {
            let calls = [format!("AnyRing::{method}("), format!("Self::{method}("), format!(".{method}(")];
            // Another type may have a method of the same name.
            let is_shared = owner == "dynamic"
                || sources.iter().filter(|other| other.1.contains(&format!("fn {method}("))).count() > 1;
            let is_called = |text: &str| calls[..if is_shared { 1 } else { 3 }].iter().any(|call| text.contains(call));
            let callers =
                sources.iter().filter(|(other, text, name, _)| other <= layer && name != owner && is_called(text));
            faults.extend(callers.map(|(.., file)| format!("{} calls `{method}` of `{owner}`", file.display())));
        }
    }
    assert!(faults.is_empty(), "these do not point down:\n{}", faults.join("\n"));
}

#[test]
fn every_form_of_import_is_seen() {
    let source = "use crate::{vm::{self, Value}, check};
        use super::super::cli; // crate::comment
        fn f() { crate::prelude::all(); super::scope::g(\"crate::text\") }
        #[cfg(test)]
        mod tests { use crate::session; }";
    let found: Vec<_> = paths_in(source, &["ir".into(), "code".into()]).iter().map(|path| path.join("::")).collect();
    assert_eq!(found, ["vm", "vm::Value", "check", "cli", "prelude::all", "ir::scope::g"]);
}

fn assert_layers(folder: &[&str], layers: Layers) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder.join("/"));
    let layer_of = |name: &str| layers.iter().position(|layer| layer.contains(&name));
    let mut faults = Vec::new();
    for file in source_files(&root) {
        let relative = file.strip_prefix(&root).expect("it was found there").with_extension("");
        let own = relative.iter().map(|part| part.to_string_lossy().into_owned());
        let module: Vec<String> =
            folder.iter().map(|&part| part.into()).chain(own).filter(|part| part != "mod").collect();
        let Some(name) = module.get(folder.len()).filter(|name| !["lib", "main"].contains(&name.as_str())) else {
            continue;
        };
        let Some(layer) = layer_of(name) else {
            faults.push(format!("`{name}` is in no layer"));
            continue;
        };
        for path in paths_in(&fs::read_to_string(&file).expect("a source file"), &module) {
            let used = path.get(folder.len()).filter(|used| path[..folder.len()] == *folder && *used != name);
            if used.and_then(|used| layer_of(used)).is_some_and(|other| other >= layer) {
                faults.push(format!("{} uses {}", file.display(), path.join("::")));
            }
        }
    }
    assert!(faults.is_empty(), "these do not point down:\n{}", faults.join("\n"));
}

/// Tests may use any layer, so they are left out.
fn source_files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).expect("a source folder").map(|entry| entry.expect("an entry").path());
    let kept = entries.filter(|path| path.file_stem().is_some_and(|stem| stem != "tests"));
    kept.flat_map(|path| if path.is_dir() { source_files(&path) } else { vec![path] })
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .collect()
}

/// Each path that starts at `crate` or `super`, spelt from the crate's root.
fn paths_in(source: &str, module: &[String]) -> Vec<Vec<String>> {
    let mut tokens = tokens(source);
    if let Some(tests) = tokens.windows(3).position(|words| words == ["mod", "tests", "{"]) {
        tokens.truncate(tests);
    }
    let (mut found, mut rest) = (Vec::new(), &tokens[..]);
    while let [first, after @ ..] = rest {
        match (*first, after.first()) {
            ("crate" | "super", Some(&"::")) => read_tree(&mut rest, module.to_vec(), &mut found),
            _ => rest = after,
        }
    }
    found
}

/// Reads `a::b::{c, d::e}`.
fn read_tree(rest: &mut &[&str], mut path: Vec<String>, found: &mut Vec<Vec<String>>) {
    while let Some(&token) = rest.split_off_first() {
        match token {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" => {}
            "{" => {
                while let Some(&next) = rest.first() {
                    match next {
                        "," => *rest = &rest[1..],
                        "}" => return *rest = &rest[1..],
                        "as" => *rest = &rest[2..],
                        _ => read_tree(rest, path.clone(), found),
                    }
                }
            }
            name => path.push(name.into()),
        }
        let Some(after) = rest.strip_prefix(&["::"]) else { break };
        *rest = after;
    }
    found.push(path);
}

/// Words and punctuation, without comments, strings and characters.
fn tokens(mut source: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = source.chars().next() {
        let is_word = |letter: char| letter.is_alphanumeric() || letter == '_';
        let (length, is_kept) = match first {
            _ if source.starts_with("//") => (source.find('\n').unwrap_or(source.len()), false),
            _ if source.starts_with("::") => (2, true),
            _ if source.starts_with("'\"'") || source.starts_with("'\\\"") => (3, false),
            '"' => {
                let mut escaped = false;
                let ends = |letter: char| {
                    !std::mem::take(&mut escaped) && {
                        escaped = letter == '\\';
                        letter == '"'
                    }
                };
                (source[1..].find(ends).map_or(source.len(), |end| end + 2), false)
            }
            _ if is_word(first) => (source.find(|letter| !is_word(letter)).unwrap_or(source.len()), true),
            _ => (first.len_utf8(), !first.is_whitespace()),
        };
        tokens.extend(is_kept.then(|| &source[..length]));
        source = &source[length..];
    }
    tokens
}
