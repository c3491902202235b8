//! What the language server answers about a file.

use serde_json::{Value, json};

use super::document::{Document, range, uri_of};
use crate::cli::output::MAX_SHOWN_ERRORS;
use crate::cli::{files, help};
use crate::diagnostic::{Diagnostic, FileId, Source, Span};
use crate::format::format;
use crate::syntax::lexer;
use crate::syntax::token::Token;

/// The protocol's numbers.
const SEVERITY_ERROR: u8 = 1;
const KIND_FUNCTION: u8 = 3;
const KIND_VARIABLE: u8 = 6;

pub(super) fn diagnostics(document: &Document) -> Value {
    let analysis = document.analysis();
    let convert = |error: &Diagnostic| {
        let mut message = error.message.clone();
        let Span { mut start, mut end, .. } = error.span;
        if !document.holds(error.span) {
            message = format!("{}: {message}", analysis.sources.place(error.span));
            (start, end) = (0, 0);
        }
        message.extend(error.help.iter().flat_map(|help| ["\n", help]));
        let related =
            |(span, text): &(Span, String)| Some(json!({ "location": location(document, *span)?, "message": text }));
        json!({
            "range": range(&document.source.text, start, end),
            "severity": SEVERITY_ERROR,
            "source": "alg",
            "message": message,
            "relatedInformation": error.labels.iter().filter_map(related).collect::<Value>(),
        })
    };
    analysis.errors.iter().take(MAX_SHOWN_ERRORS).map(convert).collect()
}

/// The entry with the narrowest span at `offset`. A cursor just after a name is on it, too.
fn innermost<'a, T>(document: &Document, entries: &'a [(Span, T)], offset: usize) -> Option<&'a (Span, T)> {
    let around = |span: Span| (span.start as usize..=span.end as usize).contains(&offset) && document.holds(span);
    entries
        .iter()
        .filter(|(span, _)| around(*span))
        .min_by_key(|(span, _)| (span.end as usize == offset, span.end - span.start))
}

pub(super) fn hover(document: &Document, offset: usize) -> Option<Value> {
    let analysis = document.analysis();
    let text = &document.source.text;
    let mut parts = Vec::new();
    parts.extend(innermost(document, &analysis.types, offset).map(|(_, ty)| format!("```alg\n{ty}\n```")));
    let site = innermost(document, &analysis.definitions, offset).map(|&(_, site)| site);
    if let Some(site) = site {
        let before = &analysis.sources.get(site.file).text[..site.start as usize];
        let (above, heading) = before.split_at(before.rfind('\n').map_or(0, |at| at + 1));
        // A parameter is on the line of its function, but the documentation is not its own.
        parts.extend(crate::syntax::documentation(above).filter(|_| heading.split_whitespace().count() == 1));
    } else {
        let end = offset + lexer::name_length(&text[offset..]);
        let name = &text[text[..end].trim_end_matches(lexer::continues_name).len()..end];
        parts.extend(help::lookup(name).iter().filter(|entry| entry.name == name).map(|entry| entry.markdown()));
    }
    (!parts.is_empty()).then(|| json!({ "contents": { "kind": "markdown", "value": parts.join("\n\n") } }))
}

pub(super) fn definition(document: &Document, offset: usize) -> Option<Value> {
    location(document, innermost(document, &document.analysis().definitions, offset)?.1)
}

fn location(document: &Document, span: Span) -> Option<Value> {
    let source = document.analysis().sources.get(span.file);
    let uri = match &source.path {
        _ if document.holds(span) => document.uri.clone(),
        Some(path) => uri_of(path)?,
        None => uri_of(&unpacked(source)?)?,
    };
    Some(json!({ "uri": uri, "range": range(&source.text, span.start, span.end) }))
}

/// A library module is inside the binary, so the editor gets a copy to open.
fn unpacked(module: &Source) -> Option<std::path::PathBuf> {
    let name = std::path::Path::new(&module.name);
    let copy = files::own_folder("XDG_CACHE_HOME", ".cache")?.join(name.file_name()?);
    crate::text::write_atomic(&copy, module.text.as_bytes()).ok().map(|()| copy)
}

pub(super) fn completion(document: &Document, offset: usize) -> Option<Value> {
    let text = &document.source.text;
    // Tokens, since a file that is being typed seldom parses.
    let lexemes = lexer::scan(FileId::default(), text).lexemes;
    let others = lexemes.iter().filter(|lexeme| lexeme.token == Token::Name && lexeme.end as usize != offset);
    let (_, completions) = help::complete(&text[..offset], others.map(|lexeme| lexeme.text(text)));
    let item = |completion: &help::Completion| match completion.entry {
        Some(entry) => json!({
            "label": completion.name,
            "kind": KIND_FUNCTION,
            "detail": entry.heading,
            "documentation": { "kind": "markdown", "value": entry.markdown() },
        }),
        None => json!({ "label": completion.name, "kind": KIND_VARIABLE }),
    };
    Some(completions.iter().map(item).collect())
}

pub(super) fn formatting(document: &Document) -> Option<Value> {
    let text = &document.source.text;
    let formatted = format(FileId::default(), text).ok()?;
    let edit =
        (formatted != **text).then(|| json!({ "range": range(text, 0, text.len() as u32), "newText": formatted }));
    Some(edit.into_iter().collect())
}
