//! `alg lsp`: the language server's loop. `requests.rs` has its answers.

mod document;
mod requests;

use std::collections::BTreeMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use super::output::fail;
use super::{Outcome, Status, supervisor};
use document::Document;

/// The protocol's number for "every change sends the whole text".
const FULL_SYNC: u8 = 1;

type Exchange<T> = Result<T, Box<dyn Error>>;

pub(super) fn serve() -> Outcome {
    supervisor::wait_for_user();
    let (connection, threads) = Connection::stdio();
    let status = Server { connection, documents: BTreeMap::new() }.run().map_err(fail)?;
    threads.join().map_err(fail)?;
    Ok(status)
}

struct Server {
    connection: Connection,
    /// The open files, by address.
    documents: BTreeMap<String, Document>,
}

impl Server {
    fn run(mut self) -> Exchange<Status> {
        let (id, _) = self.connection.initialize_start()?;
        let capabilities = json!({
            "textDocumentSync": { "openClose": true, "change": FULL_SYNC, "save": true },
            "hoverProvider": true,
            "definitionProvider": true,
            "completionProvider": { "triggerCharacters": ["."] },
            "documentFormattingProvider": true,
        });
        let server = json!({ "name": "alg", "version": env!("CARGO_PKG_VERSION") });
        self.connection.initialize_finish(id, json!({ "capabilities": capabilities, "serverInfo": server }))?;

        while let Ok(message) = self.connection.receiver.recv() {
            match message {
                Message::Request(request) if self.connection.handle_shutdown(&request)? => return Ok(Status::Success),
                Message::Request(request) => {
                    self.publish()?;
                    self.connection.sender.send(self.answer(request).into())?;
                }
                Message::Notification(notification) if notification.method == "exit" => break,
                Message::Notification(notification) => self.note(&notification)?,
                Message::Response(_) => {}
            }
            // While changes are queued, only the last is worth checking.
            if self.connection.receiver.is_empty() {
                self.publish()?;
            }
        }
        Ok(Status::Failure)
    }

    fn note(&mut self, Notification { method, params }: &Notification) -> Exchange<()> {
        let Some(uri) = params["textDocument"]["uri"].as_str() else { return Ok(()) };
        let text = match method.as_str() {
            "textDocument/didOpen" => params["textDocument"]["text"].as_str(),
            "textDocument/didChange" => {
                params["contentChanges"].as_array().and_then(|all| all.last()?["text"].as_str())
            }
            "textDocument/didSave" => {
                // Other open files may use the saved one.
                self.documents.values_mut().for_each(Document::forget_analysis);
                None
            }
            "textDocument/didClose" => {
                self.documents.remove(uri);
                return self.send_diagnostics(uri, json!([]));
            }
            _ => None,
        };
        self.documents.extend(text.map(|text| (uri.into(), Document::new(uri, text))));
        Ok(())
    }

    /// Checks each file that has changed, and sends its errors.
    fn publish(&self) -> Exchange<()> {
        let mut changed = self.documents.iter().filter(|(_, document)| !document.is_analyzed());
        changed.try_for_each(|(uri, document)| self.send_diagnostics(uri, requests::diagnostics(document)))
    }

    fn send_diagnostics(&self, uri: &str, diagnostics: Value) -> Exchange<()> {
        let params = json!({ "uri": uri, "diagnostics": diagnostics });
        Ok(self.connection.sender.send(Notification::new("textDocument/publishDiagnostics".into(), params).into())?)
    }

    fn answer(&self, Request { id, method, params }: Request) -> Response {
        let handler: fn(&Document, usize) -> Option<Value> = match method.as_str() {
            "textDocument/hover" => requests::hover,
            "textDocument/definition" => requests::definition,
            "textDocument/completion" => requests::completion,
            "textDocument/formatting" => |document, _| requests::formatting(document),
            _ => return Response::new_err(id, ErrorCode::MethodNotFound as i32, format!("no method {method}")),
        };
        let document = params["textDocument"]["uri"].as_str().and_then(|uri| self.documents.get(uri));
        Response::new_ok(id, document.and_then(|document| handler(document, document.offset(&params["position"]))))
    }
}
