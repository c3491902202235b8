//! `alg lsp`: the language server's loop. `requests.rs` has its answers.

mod document;
mod inbox;
mod requests;
mod transport;

use std::collections::BTreeMap;
use std::io;
use std::sync::Arc;

use gen_lsp_types::{
    self as lsp, LspNotificationMethod as Notice, LspRequestMethod as Method, TextDocumentContentChangeEvent as Change,
    TextDocumentPositionParams, Uri,
};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{from_value, to_value};

use super::output::fail;
use super::system::System;
use super::{Outcome, Status, memory, supervisor};
use crate::algebra::limits::Limits;
use crate::session::{Analysis, Session};
use document::Document;
use inbox::Inbox;

pub(super) fn serve() -> Outcome {
    supervisor::wait_for_input();
    memory::raise_ceiling();
    let limits = Limits::default();
    let session = Session::with_limits(Arc::new(System::new(Vec::new())), limits.clone());
    let inbox = Inbox::open().map_err(fail)?;
    Server { inbox, session, limits, stage: Stage::New, documents: BTreeMap::new() }.run().map_err(fail)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    New,
    Serving,
    ShutDown,
}

struct Server {
    inbox: Inbox,
    /// It never runs anything, but remembers which rings are sound.
    session: Session,
    limits: Limits,
    stage: Stage,
    /// The open files, by address.
    documents: BTreeMap<String, Document>,
}

fn analyze(session: &Session, document: &Document) -> Analysis {
    supervisor::begin_interactive_task();
    let analysis = session.analyze(document.source.clone());
    supervisor::wait_for_input();
    analysis
}

impl Server {
    fn run(mut self) -> io::Result<Status> {
        while let Some(message) = self.inbox.wait()? {
            match message {
                Message::Request(request) => transport::send(self.answer(request))?,
                Message::Notification(notice) if Notice::from(&*notice.method) == Notice::Exit => break,
                Message::Notification(notice) if self.stage == Stage::Serving => self.note(notice)?,
                Message::Notification(_) | Message::Response(_) => {}
            }
            self.publish()?;
        }
        Ok(if self.stage == Stage::ShutDown { Status::Success } else { Status::Failure })
    }

    /// A notification with the wrong parameters is ignored, since it can have no answer.
    fn note(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        match Notice::from(&*method) {
            Notice::TextDocumentDidOpen
                if let Ok(lsp::DidOpenTextDocumentParams { text_document }) = from_value(params.clone()) =>
            {
                self.open(text_document.uri, text_document.version, &text_document.text);
            }
            Notice::TextDocumentDidChange
                if let Ok(lsp::DidChangeTextDocumentParams { text_document, content_changes }) =
                    from_value(params.clone())
                    && let Some(Change::TextDocumentContentChangeWholeDocument(whole)) = content_changes.last() =>
            {
                self.open(text_document.text_document_identifier.uri, text_document.version, &whole.text);
            }
            // Other open files may use the saved one.
            Notice::TextDocumentDidSave => self.documents.values_mut().for_each(Document::forget_analysis),
            Notice::TextDocumentDidClose
                if let Ok(lsp::DidCloseTextDocumentParams { text_document }) = from_value(params) =>
            {
                self.documents.remove(&text_document.uri.0);
                return send_diagnostics(text_document.uri, None, Vec::new());
            }
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, uri: Uri, version: i32, text: &str) {
        self.documents.insert(uri.0.clone(), Document::new(uri, version, text));
    }

    /// Checks each file that has changed, and sends its errors. Any message comes first, since it may change them again.
    fn publish(&mut self) -> io::Result<()> {
        for document in self.documents.values_mut().filter(|document| !document.is_published) {
            if document.analysis.is_none() {
                document.analysis = self.inbox.while_empty(&self.limits, || analyze(&self.session, document));
            }
            let Some(analysis) = &document.analysis else { break };
            send_diagnostics(document.uri.clone(), Some(document.version), requests::diagnostics(document, analysis))?;
            document.is_published = true;
        }
        Ok(())
    }

    fn answer(&mut self, request: Request) -> Response {
        let refusal = |code: ErrorCode, text: &str| Response::new_err(request.id.clone(), code as i32, text.into());
        match (self.stage, Method::from(&*request.method)) {
            (Stage::New, Method::Initialize) => {
                self.stage = Stage::Serving;
                Response::new_ok(request.id, requests::initialize())
            }
            (Stage::New, _) => refusal(ErrorCode::ServerNotInitialized, "`initialize` must come first"),
            (Stage::ShutDown, _) => refusal(ErrorCode::InvalidRequest, "the server has been shut down"),
            (_, Method::Initialize) => refusal(ErrorCode::InvalidRequest, "the server is initialized already"),
            (_, Method::Shutdown) => {
                self.stage = Stage::ShutDown;
                self.documents.clear();
                Response::new_ok(request.id, ())
            }
            (_, Method::TextDocumentHover) => reply::<lsp::HoverRequest>(request, |params| {
                let (_, analysis, offset) = self.analyzed(&params.text_document_position_params)?;
                requests::hover(analysis, offset)
            }),
            (_, Method::TextDocumentDefinition) => reply::<lsp::DefinitionRequest>(request, |params| {
                let (document, analysis, offset) = self.analyzed(&params.text_document_position_params)?;
                requests::definition(document, analysis, offset)
            }),
            (_, Method::TextDocumentCompletion) => reply::<lsp::CompletionRequest>(request, |params| {
                let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
                let document = self.documents.get(&text_document.uri.0)?;
                Some(requests::completion(self.session.complete(&document.source.text, document.offset(position))))
            }),
            (_, Method::TextDocumentFormatting) => reply::<lsp::DocumentFormattingRequest>(request, |params| {
                requests::formatting(self.documents.get(&params.text_document.uri.0)?)
            }),
            _ => refusal(ErrorCode::MethodNotFound, &format!("no method {}", request.method)),
        }
    }

    /// The document of a position, its analysis, and the byte at that position.
    fn analyzed(&mut self, at: &TextDocumentPositionParams) -> Option<(&Document, &Analysis, usize)> {
        let document = self.documents.get_mut(&at.text_document.uri.0)?;
        if document.analysis.is_none() {
            document.analysis = Some(analyze(&self.session, document));
        }
        Some((document, document.analysis.as_ref()?, document.offset(at.position)))
    }
}

fn reply<R: lsp::Request>(request: Request, handler: impl FnOnce(R::Params) -> R::Result) -> Response {
    match from_value(request.params) {
        Ok(params) => Response::new_ok(request.id, handler(params)),
        Err(error) => Response::new_err(request.id, ErrorCode::InvalidParams as i32, error.to_string()),
    }
}

fn send_diagnostics(uri: Uri, version: Option<i32>, diagnostics: Vec<lsp::Diagnostic>) -> io::Result<()> {
    let params = to_value(lsp::PublishDiagnosticsParams { uri, version, diagnostics })?;
    transport::send(Notification { method: Notice::TextDocumentPublishDiagnostics.to_string(), params })
}
