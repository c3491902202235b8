//! A saved notebook, in nbformat 4. It is kept as JSON, so that writing it back loses nothing.

use std::path::Path;

use serde_json::{Value, json};

use super::{LANGUAGE, Output};
use crate::cli::disk;
use crate::text;

const FORMAT_VERSION: u64 = 4;

pub(in crate::cli) struct Notebook(Value);

/// A cell of code.
pub(in crate::cli) struct Cell<'n> {
    /// Its place among all cells, from 1.
    pub position: usize,
    json: &'n mut Value,
}

pub(in crate::cli) fn is_notebook(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "ipynb")
}

impl Notebook {
    /// The error says why it cannot be read.
    pub fn read(path: &Path) -> Result<Self, String> {
        let bytes = disk::read(path).map_err(|error| text::reason(&error))?;
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
        let json: Value = serde_json::from_slice(bytes).map_err(|error| format!("it is not JSON: {error}"))?;
        let Some(cells) = json["cells"].as_array().filter(|_| json["nbformat"] == FORMAT_VERSION) else {
            return Err(format!("it is not a notebook in nbformat {FORMAT_VERSION}"));
        };
        let is_whole = |cell: &Value| cell["cell_type"].is_string() && joined(&cell["source"]).is_some();
        match cells.iter().position(|cell| !is_whole(cell)) {
            Some(index) => Err(format!("cell {} lacks its type or its source", index + 1)),
            None => Ok(Self(json)),
        }
    }

    /// The language that its metadata names, if any.
    pub fn language(&self) -> Option<&str> {
        let (kernel, info) = (&self.0["metadata"]["kernelspec"], &self.0["metadata"]["language_info"]);
        [&kernel["language"], &info["name"], &kernel["name"]].into_iter().find_map(Value::as_str)
    }

    pub fn is_in_alg(&self) -> bool {
        self.language() == Some(LANGUAGE)
    }

    pub fn code_cells(&mut self) -> impl Iterator<Item = Cell<'_>> {
        let cells = self.0["cells"].as_array_mut().into_iter().flatten().zip(1..);
        cells.filter(|(json, _)| json["cell_type"] == "code").map(|(json, position)| Cell { position, json })
    }

    /// The file's content, laid out as Jupyter does it: with sorted keys, and one space for each level.
    pub fn to_text(&self) -> String {
        let halved = |line: &str| format!("{}\n", &line[(line.len() - line.trim_start_matches(' ').len()) / 2..]);
        format!("{:#}", self.0).lines().map(halved).collect()
    }
}

impl Cell<'_> {
    pub fn code(&self) -> String {
        joined(&self.json["source"]).unwrap_or_default()
    }

    pub fn has_tag(&self, tag: &str) -> bool {
        self.json["metadata"]["tags"].as_array().is_some_and(|tags| tags.iter().any(|own| own == tag))
    }

    pub fn outputs(&self) -> &[Value] {
        self.json["outputs"].as_array().map_or(&[], Vec::as_slice)
    }

    /// Whether it was saved after a run.
    pub fn has_run(&self) -> bool {
        !self.json["execution_count"].is_null() || !self.outputs().is_empty()
    }

    pub fn record(&mut self, number: usize, outputs: Vec<Value>) {
        self.json["execution_count"] = json!(number);
        self.json["outputs"] = outputs.into();
    }
}

/// An output as a notebook saves it, with its texts as lists of lines.
pub(in crate::cli) fn saved(output: &Output) -> Value {
    let (kind, mut json) = output.to_json();
    let split = |text: &mut Value| *text = text.as_str().unwrap_or_default().split_inclusive('\n').collect();
    json.get_mut("text").map(split);
    json.get_mut("data").and_then(Value::as_object_mut).into_iter().flat_map(|data| data.values_mut()).for_each(split);
    json["output_type"] = json!(kind);
    json
}

/// What saved outputs say in plain text. Warnings are left out, since they hold the numbers of cells.
pub(in crate::cli) fn transcript(outputs: &[Value]) -> String {
    let said = |output: &Value| match output["output_type"].as_str()? {
        "stream" => joined(&output["text"]).filter(|_| output["name"] == "stdout"),
        "error" => Some(format!("Error: {}\n", output["evalue"].as_str()?)),
        _ => Some(joined(&output["data"]["text/plain"])? + "\n"),
    };
    text::normalize(&outputs.iter().filter_map(said).collect::<String>())
}

pub(in crate::cli) fn is_error(output: &Value) -> bool {
    output["output_type"] == "error"
}

/// A text is saved as a string, or as a list of its lines.
fn joined(text: &Value) -> Option<String> {
    match text {
        Value::Array(lines) => lines.iter().map(Value::as_str).collect(),
        _ => text.as_str().map(String::from),
    }
}
