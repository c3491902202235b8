//! The bodies of the primitives, which syntax compiles to. No script names them.

use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::matrix::Matrix;
use crate::algebra::morphism::Morphism;
use crate::algebra::notation::abbreviate;
use crate::algebra::poly::Univariate;
use crate::algebra::{Ring, lazy, limits};
use crate::ir::Primitive;
use crate::prelude::{Call, Fault, Result, Value, fail, ok};
use crate::vm::{Body, RunType, entry_position};

pub(super) fn body(primitive: Primitive) -> Body {
    match primitive {
        Primitive::Print => print,
        Primitive::Interpolate => |call| ok(joined(call, "")?),
        Primitive::AssertionFailed => assertion_failed,
        Primitive::Repeat => repeat,
        Primitive::Slice => slice,
        Primitive::MapItem => |call| call.args[0].map()?.item(call.ty(1), &call.args[1]).cloned(),
        Primitive::FloatAdd => |call| ok(call.float(0)? + call.float(1)?),
        Primitive::FloatSub => |call| ok(call.float(0)? - call.float(1)?),
        Primitive::FloatMul => |call| ok(call.float(0)? * call.float(1)?),
        Primitive::FloatDiv => |call| ok(call.float(0)? / call.float(1)?),
        Primitive::FloatPow => |call| ok(call.float(0)?.powf(call.float(1)?)),
        Primitive::Negate => |call| match &call.args[0] {
            Value::Float(float) => ok(-float),
            matrix => ok(matrix.matrix()?.neg(call.ring(0)?)?),
        },
        Primitive::MatrixAdd => |call| ok(call.matrix(0)?.add(call.ring(0)?, call.matrix(1)?)?),
        Primitive::MatrixSub => |call| ok(call.matrix(0)?.sub(call.ring(0)?, call.matrix(1)?)?),
        Primitive::MatrixMul => matrix_product,
        Primitive::MatrixPow => |call| ok(call.matrix(0)?.pow(call.ring(0)?, call.int(1)?)?),
        Primitive::MatrixDiv => |call| {
            let (ring, divisor) = (call.ring(0)?, call.elem(1)?);
            ok(call.matrix(0)?.map(|entry| ring.div(entry, divisor))?)
        },
        Primitive::MatrixEntry => |call| {
            let (row, column) = entry_position(call.matrix(0)?, &call.args[1], &call.args[2])?;
            call.matrix(0)?.get(row, column).cloned().map_or_else(|| Err(call.args[0].misfit()), ok)
        },
        Primitive::Evaluate => evaluate,
        Primitive::EvaluateAtMatrix => evaluate_at_matrix,
        Primitive::ComposeSeries => |call| ok(lazy::compose(call.ring(0)?, call.elem(0)?, call.elem(1)?)?),
        Primitive::RationalPower => |call| ok(lazy::rational_power(call.ring(0)?, call.elem(0)?, call.get(1)?)?),
        Primitive::OrderTerm => order_term,
        Primitive::FromTerms => from_terms,
    }
}

fn evaluate(call: &mut Call) -> Result<Value> {
    let points = call.args[3..].iter().map(|point| point.elem().cloned()).collect::<Result<Vec<_>>>()?;
    ok(call.ring(1)?.evaluate_quotient(call.ring(0)?, call.elem(0)?, call.result_ring()?, call.get(2)?, &points)?)
}

fn order_term(call: &mut Call) -> Result<Value> {
    let ring = call.result_ring()?;
    let precision = Some(call.int(1)?.to_i64().ok_or_else(|| Fault::new("this precision is too large"))?);
    ok(ring.assemble(match ring.shape() {
        Shape::Padic { p, .. } if p != call.int(0)? => return fail(format!("in {ring}, `O` takes a power of {p}")),
        Shape::Padic { .. } => Parts::Padic { unit: Integer::ZERO, valuation: 0, precision },
        _ => Parts::Series { valuation: 0, coeffs: Vec::new(), precision },
    })?)
}

fn from_terms(call: &mut Call) -> Result<Value> {
    let ring = call.result_ring()?;
    let exponents = call.list(1)?.chunks(ring.shape().names().len().max(1));
    let exponents = exponents.map(|term| term.iter().map(|power| power.small().unwrap_or_default() as u64).collect());
    ok(ring.sum_terms(call.elems(0)?.into_iter().zip(exponents).collect())?)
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
