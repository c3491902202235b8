//! What the editor asks while someone types. None of it runs the script.

use alg::session::{Mode, Session, Source};
use serde_json::json;

use crate::bridge::emit;
use crate::report;

pub fn check(session: &mut Session, source: Source, name: &str) {
    match session.load(source, Mode::Notebook) {
        Ok(script) => script.warnings().iter().for_each(|warning| report(warning, "warning", name)),
        Err(errors) => errors.iter().for_each(|error| report(error, "error", name)),
    }
}

pub fn hover(session: &Session, code: &str, cursor: usize) {
    if let Some(hover) = session.hover(code, cursor) {
        emit(&json!({ "kind": "hover", "type": hover.ty, "documentation": hover.documentation }));
    }
}

pub fn complete(session: &Session, code: &str, cursor: usize) {
    for completion in session.complete(code, cursor) {
        emit(&json!({ "kind": "completion", "name": completion.name, "documentation": completion.documentation }));
    }
}
