//! The outputs of a cell. Their JSON is the same in a message and in a saved notebook.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde_json::{Map, Value, json};

use crate::cli::output::rendered;
use crate::session::{Diagnostic, Shown, Table};
use crate::shown::abbreviated;

/// What stands for a plot where there are no pictures.
const PLOT_TEXT: &str = "<plot>";
/// In pixels, where there is room.
const PLOT_WIDTH: u32 = 640;

/// The forms of one value, by their media types.
type Bundle = Vec<(&'static str, String)>;

pub(in crate::cli) enum Output {
    Stdout(String),
    Stderr(String),
    Display(Bundle),
    /// The value of the cell with this number.
    Result(usize, Bundle),
    Error(Failure),
}

#[derive(Clone)]
pub(in crate::cli) struct Failure {
    pub message: String,
    /// The errors with their source.
    pub lines: Vec<String>,
}

impl Failure {
    /// What Jupyter calls the name of the exception.
    pub const NAME: &str = "Error";

    pub fn of(errors: &[Diagnostic]) -> Self {
        let message = errors.first().map_or("", Diagnostic::message);
        Self { message: abbreviated(message), lines: errors_as_lines(errors) }
    }

    pub fn plain(message: String) -> Self {
        let message = abbreviated(&message);
        Self { lines: vec![format!("{}: {message}", Self::NAME)], message }
    }
}

fn errors_as_lines(errors: &[Diagnostic]) -> Vec<String> {
    /// A message of more lines than twice this keeps this many at each end.
    const END_LINES: usize = 500;
    let mut lines: Vec<String> = rendered(errors, false).lines().map(abbreviated).collect();
    if lines.len() > 2 * END_LINES {
        lines.splice(END_LINES..lines.len() - END_LINES, ["…".into()]);
    }
    lines
}

impl Output {
    /// A value, and then its plot if it has one. With a number, it is that cell's result.
    pub fn of_value(shown: &Shown, number: Option<usize>) -> impl Iterator<Item = Self> + use<> {
        let mut bundle = vec![("text/plain", shown.summary())];
        if let Some(table) = &shown.table {
            bundle.push(("text/html", html(table)));
        } else if let Some(pieces) = shown.formula() {
            let inline: Vec<String> = pieces.iter().map(|piece| format!(r"$\displaystyle {piece}$")).collect();
            bundle.push(("text/latex", inline.join(" ")));
        }
        let value = match number {
            Some(number) => Self::Result(number, bundle),
            None => Self::Display(bundle),
        };
        let plot = |svg: &String| {
            Self::Display(vec![
                ("text/plain", PLOT_TEXT.into()),
                ("text/html", picture(svg)),
                ("image/svg+xml", svg.clone()),
            ])
        };
        std::iter::once(value).chain(shown.plot.as_ref().map(plot))
    }

    /// Joins text to the same stream's, or gives it back.
    pub fn absorb(&mut self, next: Self) -> Option<Self> {
        match (self, next) {
            (Self::Stdout(text), Self::Stdout(more)) | (Self::Stderr(text), Self::Stderr(more)) => text.push_str(&more),
            (_, next) => return Some(next),
        }
        None
    }

    /// The type of the message or output, and its content.
    pub fn to_json(&self) -> (&'static str, Value) {
        let data = |bundle: &Bundle| Map::from_iter(bundle.iter().map(|(kind, form)| (kind.to_string(), json!(form))));
        match self {
            Self::Stdout(text) => ("stream", json!({ "name": "stdout", "text": text })),
            Self::Stderr(text) => ("stream", json!({ "name": "stderr", "text": text })),
            Self::Display(bundle) => ("display_data", json!({ "data": data(bundle), "metadata": {} })),
            Self::Result(number, bundle) => {
                ("execute_result", json!({ "execution_count": number, "data": data(bundle), "metadata": {} }))
            }
            Self::Error(Failure { message, lines }) => {
                ("error", json!({ "ename": Failure::NAME, "evalue": message, "traceback": lines }))
            }
        }
    }
}

/// JupyterLab does not shrink bare SVG to a narrow window, and hides it in a notebook that is not yet trusted.
fn picture(svg: &str) -> String {
    const RESERVED: &AsciiSet =
        &CONTROLS.add(b'"').add(b'#').add(b'%').add(b'&').add(b'<').add(b'>').add(b'$').add(b'\\');
    let source = utf8_percent_encode(svg, RESERVED);
    format!(r#"<img alt="plot" width="{PLOT_WIDTH}" style="max-width: 100%" src="data:image/svg+xml,{source}">"#)
}

fn html(table: &Table) -> String {
    let row = |tag: &str, cells: &[String]| {
        let cells: String = cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", escaped(cell))).collect();
        format!("<tr>{cells}</tr>\n")
    };
    let rows: String = table.rows.iter().map(|cells| row("td", cells)).collect();
    let notes: Vec<String> = table.notes.iter().map(|note| escaped(note)).collect();
    let notes = if notes.is_empty() { String::new() } else { format!("\n<p>{}</p>", notes.join("<br>\n")) };
    format!("<table>\n<thead>{}</thead>\n<tbody>\n{rows}</tbody>\n</table>{notes}", row("th", &table.head))
}

/// Jupyter looks for formulas in HTML too, but not across elements, so their delimiters stand in elements of their own.
fn escaped(text: &str) -> String {
    let escape = |letter: char| match letter {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '$' | '\\' => format!("<span>{letter}</span>"),
        _ => letter.to_string(),
    };
    text.chars().map(escape).collect()
}
