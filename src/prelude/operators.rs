//! What syntax compiles to where no instruction is worth having. The checker gives these their types; no script names them.

use super::{Builtin, Call, Fault, Result, Value, fail, ok};
use crate::algebra::dynamic::{AnyElem, AnyRing, Morphism, Parts, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::matrix::Matrix;
use crate::algebra::notation::abbreviate;
use crate::algebra::poly::Univariate;
use crate::algebra::{Ring, limits, series};
use crate::syntax::ast::BinaryOp;
use crate::vm::{RunType, entry_position};

const fn operator(name: &'static str, run: fn(&mut Call) -> Result<Value>) -> Builtin {
    Builtin { name, signature: "", doc: "", run }
}

pub static PRINT: Builtin = operator("print", print);
pub static INTERPOLATE: Builtin = operator("str", |call| ok(joined(call, "")?));
pub static ASSERTION_FAILED: Builtin = operator("assert", assertion_failed);
pub static REPEAT: Builtin = operator("repeat", repeat);
pub static SLICE: Builtin = operator("slice", slice);
pub static MAP_ITEM: Builtin = operator("item", |call| call.args[0].map()?.item(call.ty(1), &call.args[1]).cloned());

static FLOAT_ADD: Builtin = operator("add", |call| ok(call.float(0)? + call.float(1)?));
static FLOAT_SUB: Builtin = operator("subtract", |call| ok(call.float(0)? - call.float(1)?));
static FLOAT_MUL: Builtin = operator("multiply", |call| ok(call.float(0)? * call.float(1)?));
static FLOAT_DIV: Builtin = operator("divide", |call| ok(call.float(0)? / call.float(1)?));
pub static FLOAT_POW: Builtin = operator("power", |call| ok(call.float(0)?.powf(call.float(1)?)));
pub static NEGATE: Builtin = operator("negate", |call| match &call.args[0] {
    Value::Float(float) => ok(-float),
    matrix => ok(matrix.matrix()?.neg(call.ring(0)?)?),
});

pub static MATRIX_ADD: Builtin = operator("add", |call| ok(call.matrix(0)?.add(call.ring(0)?, call.matrix(1)?)?));
pub static MATRIX_SUB: Builtin =
    operator("subtract", |call| ok(call.matrix(0)?.sub(call.ring(0)?, call.matrix(1)?)?));
pub static MATRIX_MUL: Builtin = operator("multiply", matrix_product);
pub static MATRIX_POW: Builtin = operator("power", |call| ok(call.matrix(0)?.pow(call.ring(0)?, call.int(1)?)?));
pub static MATRIX_DIV: Builtin = operator("divide", |call| {
    let (ring, divisor) = (call.ring(0)?, call.elem(1)?);
    ok(call.matrix(0)?.map(|entry| ring.div(entry, divisor))?)
});
pub static MATRIX_ENTRY: Builtin = operator("entry", |call| {
    let (row, column) = entry_position(call.matrix(0)?, &call.args[1], &call.args[2])?;
    call.matrix(0)?.get(row, column).cloned().map_or_else(|| Err(call.args[0].misfit()), ok)
});

/// The function, its polynomial ring, the map of its coefficients, then the points.
pub static EVALUATE: Builtin = operator("evaluate", |call| {
    let points = call.args[3..].iter().map(|point| point.elem().cloned()).collect::<Result<Vec<_>>>()?;
    ok(call.ring(1)?.evaluate_quotient(call.ring(0)?, call.elem(0)?, call.result_ring()?, call.get(2)?, &points)?)
});
pub static EVALUATE_AT_MATRIX: Builtin = operator("evaluate", evaluate_at_matrix);
pub static COMPOSE_SERIES: Builtin =
    operator("compose", |call| ok(series::compose(call.ring(0)?, call.elem(0)?, call.elem(1)?)?));
pub static RATIONAL_POWER: Builtin =
    operator("power", |call| ok(series::rational_power(call.ring(0)?, call.elem(0)?, call.get(1)?)?));
/// `O(base^exponent)`, from those two integers.
pub static ORDER_TERM: Builtin = operator("O", |call| {
    let ring = call.result_ring()?;
    let precision = Some(call.int(1)?.to_i64().ok_or_else(|| Fault::new("this precision is too large"))?);
    ok(ring.assemble(match ring.shape() {
        Shape::Padic { p, .. } if p != call.int(0)? => return fail(format!("in {ring}, `O` takes a power of {p}")),
        Shape::Padic { .. } => Parts::Padic { unit: Integer::ZERO, valuation: 0, precision },
        _ => Parts::Series { valuation: 0, coeffs: Vec::new(), precision },
    })?)
});
/// The coefficients, and all their exponents in one list.
pub static FROM_TERMS: Builtin = operator("terms", |call| {
    let ring = call.result_ring()?;
    let exponents = call.list(1)?.chunks(ring.shape().names().len().max(1));
    let exponents = exponents.map(|term| term.iter().map(|power| power.small().unwrap_or_default() as u64).collect());
    ok(ring.sum_terms(call.elems(0)?.into_iter().zip(exponents).collect())?)
});

pub fn on_floats(op: BinaryOp) -> Option<&'static Builtin> {
    match op {
        BinaryOp::Add => Some(&FLOAT_ADD),
        BinaryOp::Sub => Some(&FLOAT_SUB),
        BinaryOp::Mul => Some(&FLOAT_MUL),
        BinaryOp::Div => Some(&FLOAT_DIV),
        _ => None,
    }
}

/// The printed forms of all arguments.
pub(super) fn joined(call: &Call, separator: &str) -> Result<String> {
    let mut texts = call.args.iter().enumerate().map(|(index, value)| call.ty(index).text(value));
    let first = texts.next().unwrap_or_else(|| Ok(String::new()))?;
    texts.try_fold(first, |whole, text| Ok(whole + separator + &text?))
}

pub(super) fn print(call: &mut Call) -> Result<Value> {
    let line = joined(call, " ")? + "\n";
    ok(call.vm.write(&line)?)
}

/// The message, then for a comparison its sides and its symbol.
fn assertion_failed(call: &mut Call) -> Result<Value> {
    let mut parts = vec![if call.text(0)?.is_empty() { "assertion failed".into() } else { call.text(0)?.to_owned() }];
    if let [_, left, right, symbol] = &call.args[..] {
        parts.push(format!("{} {} {} is false", call.ty(1).brief(left), symbol.text()?, call.ty(2).brief(right)));
    }
    fail(parts.join(": "))
}

fn repeat(call: &mut Call) -> Result<Value> {
    limits::reserve(call.int(1)?.to_f64() * size_of::<Value>() as f64)?;
    let count = call.size(1, "the length of the list")?;
    let mut items = Vec::with_capacity(count);
    while items.len() < count {
        /// Items between two looks at the stop flag.
        const STRIDE: usize = 1 << 20;
        limits::poll()?;
        items.resize(count.min(items.len() + STRIDE), call.args[0].clone());
    }
    ok(items)
}

/// A list or a string, and a range; for a string also a single index.
fn slice(call: &mut Call) -> Result<Value> {
    let (start, end) = match call.ty(1) {
        RunType::Range => call.range(1).map(|(start, end)| (start.clone(), end.clone()))?,
        _ => (call.int(1)?.clone(), call.int(1)? + Integer::ONE),
    };
    let within = |length: usize, whole: &str| match (start.to_usize(), end.to_usize()) {
        (Some(start), Some(end)) if start <= end && end <= length => Ok(start..end),
        _ => Err(Fault::new(format!(
            "the range {} does not fit {whole} of length {length}",
            abbreviate(&format!("{start}..{end}"), 60)
        ))),
    };
    match &call.args[0] {
        Value::Str(text) if text.is_ascii() => ok(&text[within(text.len(), "a string")?]),
        Value::Str(text) => {
            let range = within(text.chars().count(), "a string")?;
            ok(text.chars().skip(range.start).take(range.len()).collect::<String>())
        }
        list => ok(list.items()?[within(list.items()?.len(), "a list")?].to_vec()),
    }
}

/// A matrix times a matrix, a scalar or a list, in either order.
fn matrix_product(call: &mut Call) -> Result<Value> {
    let ring = call.result_ring()?;
    match (&call.args[0], &call.args[1]) {
        (Value::Matrix(matrix), Value::Elem(scalar)) | (Value::Elem(scalar), Value::Matrix(matrix)) => {
            ok(matrix.scale(ring, scalar)?)
        }
        (Value::Matrix(matrix), column @ Value::List(_)) => {
            ok(matrix.mul(ring, &Matrix::from_rows(vec![column.elems()?])?.transpose())?.entries().to_vec())
        }
        (row @ Value::List(_), Value::Matrix(matrix)) => {
            ok(Matrix::from_rows(vec![row.elems()?])?.mul(ring, matrix)?.entries().to_vec())
        }
        (left, right) => ok(left.matrix()?.mul(ring, right.matrix()?)?),
    }
}

fn evaluate_at_matrix(call: &mut Call) -> Result<Value> {
    let (ring, point) = (call.result_ring()?, call.matrix(3)?);
    if point.rows() != point.columns() {
        return fail(format!(
            "a polynomial needs a square matrix, and this is {} by {}",
            point.rows(),
            point.columns()
        ));
    }
    let coeffs = call.get::<Morphism<AnyRing>>(2)?.apply_all(call.ring(1)?.coeffs(call.elem(0)?)?)?;
    let identity = Matrix::<AnyElem>::identity(ring, point.rows())?;
    let zero = identity.scale(ring, &ring.zero())?;
    ok(coeffs.iter().rev().try_fold(zero, |value, c| value.mul(ring, point)?.add(ring, &identity.scale(ring, c)?))?)
}
