//! Help for someone who is typing: completion, and what is known about the name under the cursor.

use std::collections::BTreeMap;

use super::manual::{self, Entry};
use crate::check::Notes;
use crate::diagnostic::{Diagnostic, FileId, Sources, Span};
use crate::syntax::lexer;
use crate::syntax::token::{KEYWORDS, Token};

/// A name that could stand at the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The whole name.
    pub name: String,
    /// The byte at which the part that it replaces starts.
    pub start: usize,
    /// The signature of a built-in or a library function.
    pub signature: Option<String>,
    /// Its documentation, in Markdown.
    pub documentation: Option<String>,
}

/// What is known about the code under the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// Its ring or type.
    pub ty: Option<String>,
    /// The documentation of a name, in Markdown.
    pub documentation: Option<String>,
}

/// The names that the one ending at `cursor` could become: those of `text`, the `defined` ones, and the manual's.
pub(crate) fn complete<'a>(text: &'a str, cursor: usize, defined: impl Iterator<Item = &'a str>) -> Vec<Completion> {
    let before = &text[..text.floor_char_boundary(cursor)];
    let (context, prefix) = before.split_at(before.trim_end_matches(lexer::continues_name).len());
    let qualifier = context.strip_suffix('.').map(|rest| &rest[rest.trim_end_matches(lexer::continues_name).len()..]);
    let modules = || manual::pages().iter().filter(|page| page.source.is_some());
    let mut names: BTreeMap<&str, Option<&Entry>> = BTreeMap::new();
    if let Some(module) = modules().find(|module| Some(module.name) == qualifier) {
        names.extend(module.entries.iter().map(|entry| (entry.short_name(), Some(entry))));
    } else {
        // Tokens, since code that is being typed seldom parses.
        let lexemes = lexer::scan(FileId::default(), text).lexemes;
        let others = lexemes.iter().filter(|lexeme| lexeme.token == Token::Name && lexeme.end as usize != before.len());
        let own = others.map(|lexeme| lexeme.text(text)).chain(defined);
        names.extend(own.chain(KEYWORDS).chain(modules().map(|module| module.name)).map(|name| (name, None)));
        let built_in =
            manual::entries().filter(|entry| entry.source.is_none() && entry.name.chars().all(lexer::continues_name));
        names.extend(built_in.map(|entry| (entry.name.as_str(), Some(entry))));
    }
    let completion = |(name, entry): (&str, Option<&Entry>)| Completion {
        name: name.into(),
        start: context.len(),
        signature: entry.map(|entry| entry.heading.clone()),
        documentation: entry.map(Entry::markdown),
    };
    names.into_iter().filter(|(name, _)| name.starts_with(prefix)).map(completion).collect()
}

/// What the checker has found in one file.
pub(crate) struct Analysis {
    pub sources: Sources,
    pub file: FileId,
    pub errors: Vec<Diagnostic>,
    pub notes: Notes,
}

impl Analysis {
    /// The entry with the narrowest span at `offset`. A cursor just after a name is on it, too.
    fn innermost<'a, T>(&self, entries: &'a [(Span, T)], offset: usize) -> Option<&'a T> {
        let around = |span: Span| span.file == self.file && (span.start as usize..=span.end as usize).contains(&offset);
        let candidates = entries.iter().filter(|(span, _)| around(*span));
        candidates.min_by_key(|(span, _)| (span.end as usize == offset, span.end - span.start)).map(|(_, found)| found)
    }

    /// Where the name at `offset` is declared.
    pub fn definition(&self, offset: usize) -> Option<Span> {
        self.innermost(&self.notes.definitions, offset).copied()
    }

    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let ty = self.innermost(&self.notes.types, offset).cloned();
        let documentation = match self.definition(offset) {
            Some(site) => self.comment_above(site),
            None => self.manual_entry(offset),
        };
        (ty.is_some() || documentation.is_some()).then_some(Hover { ty, documentation })
    }

    fn comment_above(&self, site: Span) -> Option<String> {
        let before = &self.sources.get(site.file).text[..site.start as usize];
        let (above, heading) = before.split_at(before.rfind('\n').map_or(0, |at| at + 1));
        // A parameter is on the line of its function, but the documentation is not its own.
        crate::syntax::documentation(above).filter(|_| heading.split_whitespace().count() == 1)
    }

    fn manual_entry(&self, offset: usize) -> Option<String> {
        let text = &self.sources.get(self.file).text;
        let offset = text.floor_char_boundary(offset);
        let end = offset + lexer::name_length(&text[offset..]);
        let name = &text[text[..end].trim_end_matches(lexer::continues_name).len()..end];
        let entries: Vec<_> = manual::entries().filter(|entry| entry.name == name).map(Entry::markdown).collect();
        (!entries.is_empty()).then(|| entries.join("\n\n"))
    }
}
