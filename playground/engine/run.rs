//! Runs a script, and then its `test` blocks.

use alg::session::{Host, Mode, Session, Source};
use serde_json::json;

use crate::bridge::emit;
use crate::page::{Page, value_event};
use crate::report;

pub fn run(session: &mut Session, page: &Page, source: Source, name: &str) {
    let script = match session.load(source, if page.has_display() { Mode::Notebook } else { Mode::Script }) {
        Ok(script) => script,
        Err(errors) => return errors.iter().for_each(|error| report(error, "error", name)),
    };
    script.warnings().iter().for_each(|warning| report(warning, "warning", name));
    let result = script.run();
    page.finish();
    match result {
        Ok(shown) => shown.iter().for_each(|shown| emit(&value_event(shown))),
        Err(error) => return report(&error, "error", name),
    }
    emit(&json!({ "kind": "ended" }));
    for test in session.run_tests() {
        page.finish();
        let place = [test.place.start, test.place.end];
        emit(&json!({ "kind": "test", "name": test.name, "place": place, "passed": test.error.is_none() }));
        test.error.iter().for_each(|error| report(error, "error", name));
    }
}
