//! What the `lab` module needs from outside the language: plots, CSV files and a progress bar.

mod experiment;
mod legend;
mod plot;
mod sheet;

pub(super) use experiment::Experiment;

use super::{Builtin, Call, Result, Value, fail, ok};
use crate::text;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "_with_progress",
        signature: "<T>(message: Str, done: Z, total: Z, work: fn() -> T) -> T",
        doc: "Runs `work`, as a step whose progress the host may show. Cost: that of `work`.",
        run: with_progress,
    },
    Builtin {
        name: "_seconds",
        signature: "<In, Out>(run: fn(In) -> Out, given: In, repeats: Z) -> Float?",
        doc: "The time of that many calls, or `none` if the compiler ran meanwhile. Cost: that of the calls.",
        run: seconds,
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
    let (done, total) = (call.size(1, "the number of steps done")?, call.size(2, "the number of steps")?);
    call.vm.host().begin_step(&printable(call.text(0)?), done as u64, total as u64);
    let result = call.apply(3, []);
    call.vm.host().end_step();
    result
}

/// The loop is here, since native code would inline some entrants in a loop of the script's, and not others.
fn seconds(call: &mut Call) -> Result<Value> {
    let (repeats, start) = (call.size(2, "the number of calls")?, call.vm.seconds_running()?);
    let (run, given) = (call.take(0), call.take(1));
    let (outcome, has_compiled) = call.vm.compiling_eagerly(|vm| {
        (0..repeats).try_for_each(|_| {
            Ok(crate::algebra::limits::poll()?).and_then(|()| vm.apply(&run, [given.clone()]).map(drop))
        })
    });
    outcome?;
    ok((!has_compiled).then_some(call.vm.seconds_running()? - start))
}

fn write_plot(call: &mut Call) -> Result<Value> {
    let curves = named_lists(call.list(2)?, |point| {
        let [x, y] = point.items()? else { return Err(point.misfit()) };
        Ok((x.float()?, y.float()?))
    })?;
    write(call, plot::svg(call.text(1)?, &curves))
}

fn write_csv(call: &mut Call) -> Result<Value> {
    let sizes = call.list(1)?.iter().map(|size| Ok(size.int()?.to_string())).collect::<Result<Vec<_>>>()?;
    let columns = named_lists(call.list(2)?, |cell| cell.items()?.first().map(Value::float).transpose())?;
    write(call, sheet::csv(&sizes, &columns))
}

/// Reads a `[(Str, [T])]`.
fn named_lists<T>(pairs: &[Value], read: impl Fn(&Value) -> Result<T>) -> Result<Vec<(&str, Vec<T>)>> {
    let read_pair = |pair| {
        let [name, items] = Value::items(pair)? else { return Err(pair.misfit()) };
        Ok((name.text()?, items.items()?.iter().map(&read).collect::<Result<_>>()?))
    };
    pairs.iter().map(read_pair).collect()
}

fn write(call: &Call, content: std::io::Result<impl AsRef<[u8]>>) -> Result<Value> {
    let path = call.text(0)?;
    match content.and_then(|content| call.vm.host().write(path.as_ref(), content.as_ref())) {
        Ok(()) => ok(()),
        Err(error) => fail(format!("cannot write `{path}`: {}", text::reason(&error))),
    }
}

/// A name without the characters that XML forbids or that a terminal would obey.
fn printable(name: &str) -> String {
    name.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}
