//! `alg doc`.

mod reference;

use super::output::{fail, say};
use super::{Outcome, Status};
use crate::check::Declared;
use crate::session::manual::{Entry, Page, entries, lookup, pages};
pub(super) use reference::write_reference;

/// How alike two names must be, from 0 to 1, for one to be suggested for the other.
const MIN_SIMILARITY: f64 = 0.6;
const MAX_SUGGESTIONS: usize = 5;
const LINE_WIDTH: usize = 100;

/// Prints the help for a name, or the list of all names.
pub(super) fn show(name: Option<&str>, source: bool) -> Outcome {
    let Some(name) = name else {
        pages().iter().for_each(|page| say(listing(page)));
        say("`alg doc NAME` explains one of them; in the REPL, `:doc NAME`.");
        return Ok(Status::Success);
    };
    let found = lookup(name);
    let page = pages().iter().find(|page| page.name == name);
    if found.is_empty() && page.is_none() {
        return Err(unknown(name));
    }
    if source {
        let of_entries = found.iter().filter_map(|entry| entry.source);
        let sources: Vec<&str> =
            page.and_then(|page| page.source).into_iter().chain(of_entries).map(str::trim_end).collect();
        if sources.is_empty() {
            return Err(fail(format_args!("`{name}` is built in; only library modules have a source in alg")));
        }
        say(sources.join("\n\n"));
    } else {
        let texts: Vec<String> = found.iter().map(|entry| entry.plain()).chain(page.map(Page::plain)).collect();
        say(texts.join("\n\n"));
    }
    Ok(Status::Success)
}

/// The declaration of one of the user's own names, or else the name with its type.
pub(super) fn heading(Declared { name, description, .. }: &Declared) -> String {
    let is_declaration = description.split([' ', '(', '<']).nth(1) == Some(name);
    if is_declaration { description.clone() } else { format!("{name} : {description}") }
}

fn unknown(name: &str) -> Status {
    let short = name.rsplit('.').next().unwrap_or(name);
    let mut near = Vec::new();
    for word in near_misses(short, entries().map(Entry::short_name).chain(pages().iter().map(|page| page.name))) {
        let owners: Vec<&str> = lookup(word).iter().map(|entry| entry.name.as_str()).collect();
        near.extend(if owners.is_empty() { vec![word] } else { owners });
    }
    // Failing that, the word may be part of a name, or of a description.
    let lower = short.to_lowercase();
    near.extend(entries().filter(|entry| entry.name.contains(&lower)).map(|entry| entry.name.as_str()));
    near.extend(entries().filter(|entry| entry.prose.to_lowercase().contains(&lower)).map(|entry| entry.name.as_str()));
    let near: indexmap::IndexSet<&str> = near.into_iter().collect();
    let near: Vec<String> = near.iter().take(MAX_SUGGESTIONS).map(|name| format!("`{name}`")).collect();
    let advice =
        if near.is_empty() { "`alg doc` lists all names".into() } else { format!("did you mean {}?", near.join(", ")) };
    fail(format_args!("nothing is called `{name}`; {advice}"))
}

/// The candidates that `word` may be a misspelling of, likeliest first.
pub(super) fn near_misses<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let word = word.to_lowercase();
    let scored = candidates.map(|name| (strsim::normalized_damerau_levenshtein(&word, &name.to_lowercase()), name));
    let mut near: Vec<(f64, &str)> = scored.filter(|&(score, _)| score >= MIN_SIMILARITY).collect();
    near.sort_by(|a, b| b.0.total_cmp(&a.0));
    near.into_iter().map(|(_, name)| name).collect()
}

/// A page's names, in lines of bounded width.
fn listing(page: &Page) -> String {
    let mut lines = vec![format!("{}{}:", if page.source.is_some() { "use " } else { "" }, page.name), " ".into()];
    for name in page.names() {
        match lines.last_mut() {
            Some(line) if line.len() + name.len() < LINE_WIDTH => line.extend([" ", name]),
            _ => lines.push(format!("  {name}")),
        }
    }
    lines.join("\n")
}
