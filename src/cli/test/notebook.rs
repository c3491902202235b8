//! Runs a notebook's cells in order, and compares their outputs with those that it has saved.

use std::path::Path;
use std::sync::mpsc;

use serde_json::Value;

use super::{Runner, same_lines};
use crate::cli::notebook::file::{self, Cell, Notebook};
use crate::cli::notebook::{Cells, LANGUAGE, Output};
use crate::cli::{Status, files, supervisor};
use crate::session::Mode;

// The tags that nbclient and nbval have made customary.
const SKIPPED: &str = "skip-execution";
const MAY_FAIL: &str = "raises-exception";
const VARYING: &str = "nbval-ignore-output";

impl Runner {
    pub(super) fn notebook(&mut self, path: &Path) -> Result<(), Status> {
        let name = path.display().to_string();
        let in_alg = |notebook: Notebook| match notebook.language() {
            Some(other) if other != LANGUAGE => Err(format!("its language is {other}, not {LANGUAGE}")),
            _ => Ok(notebook),
        };
        let mut notebook = match Notebook::read(path).and_then(in_alg) {
            Ok(notebook) => notebook,
            Err(reason) => {
                self.record(&name, &[format!("cannot run {name}: {reason}")]);
                return Ok(());
            }
        };
        let (sender, outputs) = mpsc::channel();
        // Jupyter starts a kernel in the notebook's folder.
        let folder = path.parent().unwrap_or(Path::new("")).into();
        let mut cells = Cells::new(folder, move |output| _ = sender.send(output));
        let mut is_changed = false;
        let runs = |cell: &Cell| !cell.has_tag(SKIPPED) && !cell.code().trim().is_empty();
        for (mut cell, number) in notebook.code_cells().filter(runs).zip(1..) {
            supervisor::restart_clock();
            let failure = cells.run(&cell.code(), number, Mode::Notebook).err();
            if supervisor::interrupted() {
                return Ok(());
            }
            let outputs = as_saved(outputs.try_iter().chain(failure.map(Output::Error)));
            let mut fault = fault(&cell, &outputs);
            if self.bless && (fault.take().is_some() || !cell.has_run()) {
                cell.record(number, outputs);
                is_changed = true;
            }
            self.record(&format!("{name}: cell {}", cell.position), fault.as_slice());
        }
        if is_changed { files::write(path, &notebook.to_text()) } else { Ok(()) }
    }
}

fn as_saved(outputs: impl Iterator<Item = Output>) -> Vec<Value> {
    let mut joined: Vec<Output> = Vec::new();
    for output in outputs {
        let apart = match joined.last_mut() {
            Some(last) => last.absorb(output),
            None => Some(output),
        };
        joined.extend(apart);
    }
    joined.iter().map(file::saved).collect()
}

/// How a cell's new outputs fall short, if they do.
fn fault(cell: &Cell, outputs: &[Value]) -> Option<String> {
    let (expected, actual) = (file::transcript(cell.outputs()), file::transcript(outputs));
    let [has_failed, had_failed] = [outputs, cell.outputs()].map(|outputs| outputs.iter().any(file::is_error));
    let is_right = match cell.has_run() && !cell.has_tag(VARYING) {
        true => same_lines(&expected, &actual) && has_failed == had_failed,
        false => !has_failed || had_failed || cell.has_tag(MAY_FAIL),
    };
    (!is_right).then(|| files::difference(("saved", &expected), ("now", &actual)))
}
