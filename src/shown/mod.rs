//! Values as a page displays them: text, formulas, tables and plots, in amounts that a browser can bear.

mod formula;
mod quota;

pub use quota::Quota;

use crate::text;

/// A value with a longer text is abbreviated, and not typeset: nobody could read it, and it would freeze the page.
pub(crate) const LONGEST_WHOLE_BYTES: usize = 10_000;
/// What an abbreviated text keeps at each end.
const END_CHARS: usize = 500;

/// The value of a source's last expression, or the one that is given to `show`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shown {
    /// What `print` would show.
    pub text: String,
    /// A form that is easier to read, if there is one: a matrix in aligned rows, or a factorisation as a product.
    /// Only for a text of at most 10,000 bytes.
    pub layout: Option<String>,
    /// Its ring or type. From `show` it is empty, unless the value is a ring element or a matrix.
    pub ty: String,
    /// For math mode. Only `Mode::Notebook` and `show` give it, and only for a text of at most 10,000 bytes.
    pub latex: Option<String>,
    /// The cells of an experiment's table, under the same conditions.
    pub table: Option<Table>,
    /// That table's plot, in SVG.
    pub plot: Option<String>,
}

/// The table of an experiment. All of it is plain text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// The names of the columns.
    pub head: Vec<String>,
    /// A row for each size, and then those that sum the columns up.
    pub rows: Vec<Vec<String>>,
    /// The lines that stand below it.
    pub notes: Vec<String>,
}

impl Shown {
    /// The value and its ring as plain text. A huge one lacks its middle.
    pub fn summary(&self) -> String {
        let is_experiment = self.table.is_some() || self.plot.is_some();
        let value = self.layout.clone().unwrap_or_else(|| abbreviated(&self.text));
        let ty = if self.ty.is_empty() || is_experiment { String::new() } else { format!(" : {}", self.ty) };
        match self.text.len() > LONGEST_WHOLE_BYTES {
            true => {
                format!("{value}{}\n({} characters; `print` shows more)", abbreviated(&ty), self.text.chars().count())
            }
            false => value + &abbreviated(&ty),
        }
    }

    /// The value and its ring for math mode, in pieces between which a line may break. There is none where plain text
    /// serves better: for a value that holds a string, a very long number, or very deep brackets.
    pub fn formula(&self) -> Option<Vec<String>> {
        formula::pieces(self.latex.as_deref()?, &self.ty)
    }
}

/// The text, without its middle if it is huge.
pub(crate) fn abbreviated(text: &str) -> String {
    match text::ends(text, END_CHARS).filter(|_| text.len() > LONGEST_WHOLE_BYTES) {
        Some((head, tail)) => format!("{head} … {tail}"),
        None => text.into(),
    }
}
