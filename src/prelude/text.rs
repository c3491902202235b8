//! Strings, and values to and from text.

mod collector;
mod foreign;
pub(super) mod latex;
pub(super) mod layout;
mod parse;

use super::{Builtin, fail, ok};
use crate::algebra::dynamic::AnyRing;
use crate::algebra::limits;
use crate::algebra::rational::Rational;
use crate::diagnostic::abbreviate;
use crate::vm::{Call, Result, Value};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "parse",
        signature: "<R: Ring>(ring R, text: Str) -> R",
        doc:
            "The element of R that the text spells, with numbers, R's generators, `+ - * / ^` and `O(…)`. It reads what
`str` prints, and what GP, Sage and SymPy print, such as `**`, `Mod(3, 7)` and `1.5e-3`; also `3x^2`, and Nemo's
`1//2*x`. `parse(Float, text)` reads a float. Cost: near linear in the terms of a polynomial.\n
    ring P = Q[x]
    print(parse(P, \"x**2/2 - 1\"), parse(GF(7), \"Mod(3, 7)\"))  #=> 1/2*x^2 - 1 3",
        run: |call| ok(parse::element(call.ring(0)?, call.text(1)?)?),
    },
    Builtin {
        name: "latex",
        signature: "<T>(value: T) -> Str",
        doc: "The printed form in LaTeX, for math mode; a factorisation is a product.
Matrices and strings need `amsmath`. Cost: near linear in the text.\n
    ring K = Q(x)
    print(latex((x^2 + 1)/(2*x)))  #=> \\frac{x^{2} + 1}{2 x}",
        run: |call| ok(latex::value(call.ty(0), &call.args[0])?),
    },
    Builtin {
        name: "split",
        signature: "(text: Str, separator: Str) -> [Str]",
        doc: "The parts between the separators. An empty separator gives the characters. Cost: linear.\n
    print(split(\"1,,2\", \",\"), split(\"ab\", \"\"))  #=> [\"1\", \"\", \"2\"] [\"a\", \"b\"]",
        run: |call| match (call.text(0)?, call.text(1)?) {
            (text, "") => characters(text),
            (text, separator) => strings(text.split(separator)),
        },
    },
    Builtin {
        name: "split",
        signature: "(text: Str) -> [Str]",
        doc: "The words between runs of white space. Cost: linear.\n
    print(split(\" 1  2 \"))  #=> [\"1\", \"2\"]",
        run: |call| strings(call.text(0)?.split_whitespace()),
    },
    Builtin {
        name: "join",
        signature: "<T>(parts: [T], separator: Str) -> Str",
        doc: "The parts as `print` shows them, with the separator between them. Cost: near linear in the result.\n
    print(join([\"a\", \"b\"], \"-\"), join([1, 1/2], \",\"))  #=> a-b 1,1/2",
        run: join,
    },
    Builtin {
        name: "replace",
        signature: "(text: Str, old: Str, new: Str) -> Str",
        doc: "The text with each occurrence of `old`, from the left, replaced. Cost: linear.\n
    print(replace(\"a-b-c\", \"-\", \" + \"))  #=> a + b + c",
        run: replace,
    },
    Builtin {
        name: "starts_with",
        signature: "(text: Str, start: Str) -> Bool",
        doc: "Whether the text begins so. Cost: linear in the start.\n
    print(starts_with(\"algebra\", \"alg\"))  #=> true",
        run: |call| ok(call.text(0)?.starts_with(call.text(1)?)),
    },
    Builtin {
        name: "ends_with",
        signature: "(text: Str, end: Str) -> Bool",
        doc: "Whether the text ends so. Cost: linear in the end.\n
    print(ends_with(\"algebra\", \"alg\"))  #=> false",
        run: |call| ok(call.text(0)?.ends_with(call.text(1)?)),
    },
    Builtin {
        name: "trim",
        signature: "(text: Str) -> Str",
        doc: "The text without white space at its ends. Cost: linear.\n
    print([trim(\" a b\\n\")])  #=> [\"a b\"]",
        run: |call| ok(call.text(0)?.trim()),
    },
];

pub(super) fn characters(text: &str) -> Result<Value> {
    strings(text.split_inclusive(|_| true))
}

pub(super) fn pad(call: &mut Call) -> Result<Value> {
    let (text, width) = (call.ty(0).text(&call.args[0])?, call.size(1, "the width")?);
    limits::reserve(width as f64)?;
    let spaces = " ".repeat(width.saturating_sub(text.chars().count()));
    ok(if call.args[2].flag()? { text + &spaces } else { spaces + &text })
}

/// What Rust and alg print for a float, or any rational number.
pub(super) fn parse_float(call: &mut Call) -> Result<Value> {
    let text = call.text(0)?.trim();
    let exact = || Some(parse::element(&AnyRing::rationals(), text).ok()?.get::<Rational>().ok()?.to_f64());
    match text.parse::<f64>().ok().or_else(exact) {
        Some(float) => ok(float),
        None => fail(format!("cannot read \"{}\" as a Float", abbreviate(text))),
    }
}

fn replace(call: &mut Call) -> Result<Value> {
    let (text, old, new) = (call.text(0)?, call.text(1)?, call.text(2)?);
    limits::reserve(text.matches(old).count() as f64 * new.len() as f64)?;
    ok(text.replace(old, new))
}

fn strings<'a>(parts: impl Iterator<Item = &'a str>) -> Result<Value> {
    let owned = |part: &str| Ok(limits::poll().map(|()| Value::from(part))?);
    ok(parts.map(owned).collect::<Result<Vec<_>>>()?)
}

fn join(call: &mut Call) -> Result<Value> {
    let (parts, separator, item) = (call.list(0)?, call.text(1)?, call.ty(0).item(0)?);
    limits::reserve(parts.len() as f64 * separator.len() as f64)?;
    let mut whole = String::new();
    for (index, part) in parts.iter().enumerate() {
        limits::poll()?;
        whole.extend([if index == 0 { "" } else { separator }, &item.text(part)?]);
    }
    ok(whole)
}
