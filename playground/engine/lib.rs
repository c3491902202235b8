//! alg as a WebAssembly module. It takes one request in JSON, and answers with events; `page/protocol.ts` lists both.

// Its imports exist only in a page, but Clippy links nothing.
#![cfg(any(target_family = "wasm", clippy))]

mod assist;
mod bridge;
mod page;
mod run;

use std::sync::Arc;

use alg::session::{Diagnostic, Session, Source};
use serde_json::{Value, json};

use page::Page;

/// Every request starts from nothing, as a run of the command does.
fn serve(request: &Value) {
    let text = |field: &str| request[field].as_str().unwrap_or_default();
    let (code, name) = (text("code"), text("name"));
    let cursor = request["cursor"].as_u64().and_then(|byte| usize::try_from(byte).ok()).unwrap_or(code.len());
    let files = request["files"].as_object().into_iter().flatten();
    let files = files.filter_map(|(path, content)| Some((path.as_str(), content.as_str()?)));
    let page = Arc::new(Page::new(files, request["plain"] != true));
    let mut session = Session::new(page.clone());
    let source = Source::file(name, code);
    match text("kind") {
        "run" => run::run(&mut session, &page, source, name),
        "check" => assist::check(&mut session, source, name),
        "hover" => assist::hover(&session, code, cursor),
        "complete" => assist::complete(&session, code, cursor),
        other => bridge::emit(&json!({ "kind": "crash", "message": format!("`{other}` is no request") })),
    }
}

/// Sends an error or a warning, with its innermost place in the script that is called `name`.
fn report(problem: &Diagnostic, severity: &str, name: &str) {
    let calls = problem.calls().into_iter().map(|(_, place)| place);
    let place = std::iter::once(problem.place()).chain(calls).find(|place| place.source == name);
    bridge::emit(&json!({
        "kind": "problem",
        "severity": severity,
        "message": problem.message(),
        "help": problem.help(),
        "rendered": problem.render(false),
        "place": place.map(|place| [place.start, place.end]),
    }));
}
