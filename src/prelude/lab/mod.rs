//! What the `lab` module needs from outside the language: plots, CSV files and a progress bar.

mod plot;
mod sheet;

use indicatif::{ProgressBar, ProgressStyle};

use super::{Builtin, Call, Result, Value, fail, ok};
use crate::text;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "_with_progress",
        signature: "<T>(message: Str, done: Z, total: Z, work: fn() -> T) -> T",
        doc: "Runs `work`, with a progress bar while standard error is a terminal. Cost: that of `work`.",
        run: with_progress,
    },
    Builtin {
        name: "_write_plot",
        signature: "(path: Str, unit: Str, curves: [(Str, [(Float, Float)])])",
        doc: "Writes named curves through positive points as a log-log plot in SVG. Cost: linear.",
        run: write_plot,
    },
    Builtin {
        name: "_write_csv",
        signature: "(path: Str, sizes: [Z], columns: [(Str, [Float?])])",
        doc: "Writes a column of sizes and named columns of numbers as CSV. Cost: linear.",
        run: write_csv,
    },
];

fn with_progress(call: &mut Call) -> Result<Value> {
    let style = ProgressStyle::with_template("{bar:24} {pos}/{len} {wide_msg}");
    let bar = ProgressBar::new(call.size(2, "the number of steps")? as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_position(call.size(1, "the number of steps done")? as u64)
        .with_message(printable(call.text(0)?));
    bar.tick();
    let result = call.apply(3, []);
    bar.finish_and_clear();
    result
}

fn write_plot(call: &mut Call) -> Result<Value> {
    let curves = named_lists(call.list(2)?, |point| {
        let [x, y] = point.items()? else { return Err(point.misfit()) };
        Ok((x.float()?, y.float()?))
    })?;
    write(call.text(0)?, plot::svg(call.text(1)?, &curves))
}

fn write_csv(call: &mut Call) -> Result<Value> {
    let sizes = call.list(1)?.iter().map(|size| Ok(size.int()?.to_string())).collect::<Result<Vec<_>>>()?;
    let columns = named_lists(call.list(2)?, |cell| cell.items()?.first().map(Value::float).transpose())?;
    write(call.text(0)?, sheet::csv(&sizes, &columns))
}

/// Reads a `[(Str, [T])]`.
fn named_lists<T>(pairs: &[Value], read: impl Fn(&Value) -> Result<T>) -> Result<Vec<(&str, Vec<T>)>> {
    let read_pair = |pair| {
        let [name, items] = Value::items(pair)? else { return Err(pair.misfit()) };
        Ok((name.text()?, items.items()?.iter().map(&read).collect::<Result<_>>()?))
    };
    pairs.iter().map(read_pair).collect()
}

fn write(path: &str, content: std::io::Result<impl AsRef<[u8]>>) -> Result<Value> {
    match content.and_then(|content| text::write_atomic(path, content)) {
        Ok(()) => ok(()),
        Err(error) => fail(format!("cannot write `{path}`: {}", text::reason(&error))),
    }
}

/// A name without the characters that XML forbids or that a terminal would obey.
fn printable(name: &str) -> String {
    name.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}
