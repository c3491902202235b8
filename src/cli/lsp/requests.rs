//! What the language server answers about a file.

use gen_lsp_types as lsp;

use super::document::{Document, range, uri_of};
use crate::cli::output::MAX_SHOWN_ERRORS;
use crate::cli::{disk, files};
use crate::diagnostic::{Diagnostic, FileId, Source, Span};
use crate::format::format;
use crate::session::{Analysis, Completion};

pub(super) fn initialize() -> lsp::InitializeResult {
    let sync = lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::Full),
        save: Some(true.into()),
        ..Default::default()
    };
    let completion = lsp::CompletionOptions { trigger_characters: Some(vec![".".into()]), ..Default::default() };
    let capabilities = lsp::ServerCapabilities {
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(true.into()),
        completion_provider: Some(completion),
        document_formatting_provider: Some(true.into()),
        ..Default::default()
    };
    let server = lsp::ServerInfo { name: "alg".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
    lsp::InitializeResult { capabilities, server_info: Some(server) }
}

pub(super) fn diagnostics(document: &Document, analysis: &Analysis) -> Vec<lsp::Diagnostic> {
    let convert = |error: &Diagnostic| {
        let mut message = error.message.clone();
        let Span { mut start, mut end, file } = error.span;
        if file != analysis.file {
            message = format!("{}: {message}", analysis.sources.place(error.span));
            (start, end) = (0, 0);
        }
        message.extend(error.help.iter().flat_map(|help| ["\n", help]));
        let related = |(span, text): &(Span, String)| {
            Some(lsp::DiagnosticRelatedInformation {
                location: location(document, analysis, *span)?,
                message: text.clone(),
            })
        };
        lsp::Diagnostic {
            range: range(&document.source.text, start, end),
            severity: Some(if error.is_warning {
                lsp::DiagnosticSeverity::Warning
            } else {
                lsp::DiagnosticSeverity::Error
            }),
            source: Some("alg".into()),
            message: message.into(),
            related_information: Some(error.labels.iter().filter_map(related).collect()),
            ..Default::default()
        }
    };
    analysis.errors.iter().take(MAX_SHOWN_ERRORS).map(convert).collect()
}

fn markdown(value: String) -> lsp::MarkupContent {
    lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value }
}

pub(super) fn hover(analysis: &Analysis, offset: usize) -> Option<lsp::Hover> {
    let hover = analysis.hover(offset)?;
    let parts: Vec<String> =
        hover.ty.map(|ty| format!("```alg\n{ty}\n```")).into_iter().chain(hover.documentation).collect();
    Some(lsp::Hover { contents: markdown(parts.join("\n\n")).into(), range: None })
}

pub(super) fn definition(document: &Document, analysis: &Analysis, offset: usize) -> Option<lsp::DefinitionResponse> {
    Some(lsp::Definition::from(location(document, analysis, analysis.definition(offset)?)?).into())
}

fn location(document: &Document, analysis: &Analysis, span: Span) -> Option<lsp::Location> {
    let source = analysis.sources.get(span.file);
    let uri = match &source.path {
        _ if span.file == analysis.file => document.uri.clone(),
        Some(path) => uri_of(path)?,
        None => uri_of(&unpacked(source)?)?,
    };
    Some(lsp::Location { uri, range: range(&source.text, span.start, span.end) })
}

/// A library module is inside the binary, so the editor gets a copy to open.
fn unpacked(module: &Source) -> Option<std::path::PathBuf> {
    let name = std::path::Path::new(&module.name);
    let copy = files::own_folder("XDG_CACHE_HOME", ".cache")?.join(name.file_name()?);
    disk::write(&copy, module.text.as_bytes()).ok().map(|()| copy)
}

pub(super) fn completion(completions: Vec<Completion>) -> lsp::CompletionResponse {
    let item = |Completion { name, signature, documentation, .. }| lsp::CompletionItem {
        label: name,
        kind: Some(if signature.is_some() {
            lsp::CompletionItemKind::Function
        } else {
            lsp::CompletionItemKind::Variable
        }),
        detail: signature,
        documentation: documentation.map(|text| markdown(text).into()),
        ..Default::default()
    };
    completions.into_iter().map(item).collect::<Vec<_>>().into()
}

pub(super) fn formatting(document: &Document) -> Option<Vec<lsp::TextEdit>> {
    let text = &document.source.text;
    // The editor may hold half a surrogate pair where this text has the replacement character.
    let new_text = format(FileId::default(), text).ok().filter(|_| !text.contains(char::REPLACEMENT_CHARACTER))?;
    let edit = (new_text != **text).then(|| lsp::TextEdit { range: range(text, 0, text.len() as u32), new_text });
    Some(edit.into_iter().collect())
}
