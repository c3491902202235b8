//! The bodies of the primitives, which syntax compiles to. No script names them.

use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::matrix::Matrix;
use crate::algebra::morphism::Morphism;
use crate::algebra::notation::abbreviate;
use crate::algebra::poly::Univariate;
use crate::algebra::{Ring, lazy, limits};
use crate::ir::Primitive;
use crate::ir::types::integer_operation;
use crate::prelude::{Call, Fault, Result, Value, fail, ok, sequences, vectors};
use crate::syntax::ast::BinaryOp;
use crate::vm::{Body, RunType, entry_position, row_position};

pub(super) fn body(primitive: Primitive) -> Body {
    match primitive {
        Primitive::Print => print,
        Primitive::Interpolate => |call| ok(joined(call, "")?),
        Primitive::AssertionFailed => assertion_failed,
        Primitive::Repeat => repeat,
        Primitive::Slice => slice,
        Primitive::MapItem => |call| call.args[0].map()?.item(call.ty(1), &call.args[1]).cloned(),
        Primitive::Items => items,
        Primitive::Tail => |call| cut(&call.args[0], call.int(1)?, None),
        Primitive::StepCount => |call| ok(sequences::step_count(call)?),
        Primitive::Pad => super::text::pad,
        Primitive::ParseFloat => super::text::parse_float,
        Primitive::ShiftLeft => |call| ok(integer_operation(Some(BinaryOp::ShiftLeft), call.int(0)?, call.int(1)?)?),
        Primitive::ShiftRight => |call| ok(integer_operation(Some(BinaryOp::ShiftRight), call.int(0)?, call.int(1)?)?),
        Primitive::PowerBy => power_by,
        Primitive::Publish => |call| {
            let (global, value) = (call.size(0, "the index")?, call.take(1));
            call.vm.publish(global, value);
            ok(())
        },
        Primitive::VectorAdd => |call| vectors::entrywise(call, AnyRing::add),
        Primitive::VectorSub => |call| vectors::entrywise(call, AnyRing::sub),
        Primitive::VectorMul => |call| vectors::entrywise(call, AnyRing::mul),
        Primitive::VectorDiv => |call| vectors::entrywise(call, AnyRing::div),
        Primitive::FloatAdd => |call| ok(call.float(0)? + call.float(1)?),
        Primitive::FloatSub => |call| ok(call.float(0)? - call.float(1)?),
        Primitive::FloatMul => |call| ok(call.float(0)? * call.float(1)?),
        Primitive::FloatDiv => |call| ok(call.float(0)? / call.float(1)?),
        Primitive::FloatPow => |call| ok(call.float(0)?.powf(call.float(1)?)),
        Primitive::Negate => |call| match &call.args[0] {
            Value::Float(float) => ok(-float),
            Value::List(_) => vectors::negated(call),
            matrix => ok(matrix.matrix()?.neg(call.ring(0)?)?),
        },
        Primitive::MatrixAdd => |call| matrix_sum(call, Matrix::add),
        Primitive::MatrixSub => |call| matrix_sum(call, Matrix::sub),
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
        Primitive::MatrixRow => |call| {
            let (matrix, row) = (call.matrix(0)?, row_position(call.matrix(0)?, &call.args[1])?);
            ok(matrix.entries()[row * matrix.columns()..][..matrix.columns()].to_vec())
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
    let given = if let [_, _, _, list @ Value::List(_)] = &call.args[..] { list.items()? } else { &call.args[3..] };
    let points = given.iter().map(|point| point.elem().cloned()).collect::<Result<Vec<_>>>()?;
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
        let more = STRIDE.min(count - items.len());
        call.args[0].repeat_into(&mut items, more);
    }
    ok(items)
}

fn slice(call: &mut Call) -> Result<Value> {
    match call.ty(1) {
        RunType::Range => call.range(1).and_then(|(start, end)| cut(&call.args[0], start, Some(end))),
        _ => cut(&call.args[0], call.int(1)?, Some(&(call.int(1)? + Integer::ONE))),
    }
}

/// A part of a list or a string; without an `end`, all the rest.
fn cut(whole: &Value, start: &Integer, end: Option<&Integer>) -> Result<Value> {
    let within = |length: usize, whole: &str| match (start.to_usize(), end.map_or(Some(length), Integer::to_usize)) {
        (Some(start), Some(end)) if start <= end && end <= length => Ok(start..end),
        _ => {
            let range = abbreviate(&format!("{start}..{}", end.map(Integer::to_string).unwrap_or_default()), 60);
            let fault = Fault::new(format!("the range {range} does not fit {whole} of length {length}"));
            let is_from_end = start.is_negative() || end.is_some_and(Integer::is_negative);
            Err(if is_from_end { fault.help("count from the start: `xs[len(xs) - k..]`") } else { fault })
        }
    };
    match whole {
        Value::Str(text) => ok(text.slice(within(text.char_count(), "a string")?)),
        list => ok(list.items()?[within(list.items()?.len(), "a list")?].to_vec()),
    }
}

fn items(call: &mut Call) -> Result<Value> {
    match (call.ty(0), &call.args[0]) {
        (RunType::Str, text) => super::text::characters(text.text()?),
        (RunType::Set(_), set) => ok(set.map()?.keys().cloned().collect::<Vec<_>>()),
        (_, map) => ok(map.map()?.iter().map(|(key, item)| (key.clone(), item.clone())).collect::<Vec<_>>()),
    }
}

/// The left-to-right binary method.
fn power_by(call: &mut Call) -> Result<Value> {
    let (base, n) = (call.take(0), call.int(1)?.clone());
    if !n.is_positive() {
        let fault = Fault::new(format!(
            "this power comes from `*`, so its exponent must be at least 1, and is {}",
            abbreviate(&n.to_string(), 60)
        ));
        return Err(fault.help("declare `fn ^` for the type, to give it other exponents"));
    }
    (0..n.bits() - 1).rev().try_fold(base.clone(), |power, bit| {
        limits::poll()?;
        let square = call.apply(2, [power.clone(), power])?;
        if n.bit(bit) { call.apply(2, [square, base.clone()]) } else { Ok(square) }
    })
}

type MatrixOperation = fn(&Matrix<AnyElem>, &AnyRing, &Matrix<AnyElem>) -> crate::algebra::Result<Matrix<AnyElem>>;

/// A scalar stands for its multiple of the identity.
fn matrix_sum(call: &mut Call, operation: MatrixOperation) -> Result<Value> {
    let ring = call.result_ring()?;
    let diagonal = |scalar: &AnyElem, like: &Matrix<AnyElem>| match (like.rows(), like.columns()) {
        (rows, columns) if rows != columns => {
            fail(format!("a scalar can be added only to a square matrix, and this is {rows} by {columns}"))
        }
        (order, _) => Ok(Matrix::from_fn(order, order, |i, j| Ok(if i == j { scalar.clone() } else { ring.zero() }))?),
    };
    ok(match (&call.args[0], &call.args[1]) {
        (Value::Elem(scalar), Value::Matrix(matrix)) => operation(&diagonal(scalar, matrix)?, ring, matrix),
        (Value::Matrix(matrix), Value::Elem(scalar)) => operation(matrix, ring, &diagonal(scalar, matrix)?),
        (left, right) => operation(left.matrix()?, ring, right.matrix()?),
    }?)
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
