//! Forms that are for reading, where `print` keeps those that are for parsing.

use crate::algebra::dynamic::AnyRing;
use crate::algebra::notation::Form;
use crate::algebra::{Category, Ring};
use crate::vm::{Result, RunType, Value};

/// A matrix in aligned rows, or a factorisation as a product.
pub fn for_reading(ty: &RunType, value: &Value) -> Result<Option<String>> {
    let RunType::Matrix(ring) = ty else { return as_product(ty, value) };
    let matrix = value.matrix()?;
    let cells = matrix.entries().iter().map(|entry| Ok(ring.text(entry)?.string)).collect::<Result<Vec<_>>>()?;
    if cells.is_empty() {
        return Ok(None);
    }
    let width = |column| cells.iter().skip(column).step_by(matrix.columns()).map(|cell| cell.chars().count()).max();
    let widths: Vec<usize> = (0..matrix.columns()).filter_map(width).collect();
    let row = |row: &[String]| {
        let padded = row.iter().zip(&widths).map(|(cell, width)| " ".repeat(width - cell.chars().count()) + cell);
        format!("[{}]", padded.collect::<Vec<_>>().join("  "))
    };
    Ok(Some(cells.chunks(matrix.columns()).map(row).collect::<Vec<_>>().join("\n")))
}

/// `None` unless the value could be a result of `factor` or `squarefree`: a unit or coefficient, and distinct
/// non-units with their exponents. Any other tuple of that type stays a tuple.
pub(super) fn as_product(ty: &RunType, value: &Value) -> Result<Option<String>> {
    let RunType::Tuple(parts) = ty else { return Ok(None) };
    let [RunType::Ring(scalars), RunType::List(power)] = &parts[..] else { return Ok(None) };
    let RunType::Tuple(power) = &**power else { return Ok(None) };
    let [RunType::Ring(ring), RunType::Ring(exponents)] = &power[..] else { return Ok(None) };
    let [scalar, powers] = value.items()? else { return Ok(None) };
    let scalar = scalar.elem()?;
    let is_of_numbers = scalars == ring && ring.category() == Category::Euclidean && scalars.is_unit(scalar)?;
    if *exponents != AnyRing::integers() || !(is_of_numbers || ring.base().as_ref() == Some(scalars)) {
        return Ok(None);
    }
    let (mut factors, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
    for power in powers.items()? {
        let [base, exponent] = power.items()? else { return Ok(None) };
        let (base, exponent) = (base.elem()?, exponent.int()?);
        let text = ring.text(base)?;
        let is_factor = !ring.may_be_zero(base) && !ring.is_unit(base)? && !exponent.is_zero();
        if !is_factor || !seen.insert(text.string.clone()) {
            return Ok(None);
        }
        let is_signed = text.string.starts_with('-');
        let bracketed = |loosest| if is_signed { format!("({})", text.string) } else { text.within(loosest) };
        factors.push(if exponent.is_one() {
            bracketed(Form::Product)
        } else {
            format!("{}^{exponent}", bracketed(Form::Atom))
        });
    }
    let (scalar, product) = (scalars.text(scalar)?, factors.join(" * "));
    Ok(Some(match scalar.string.as_str() {
        _ if factors.is_empty() => scalar.string,
        "1" => product,
        "-1" => format!("-{product}"),
        _ => format!("{} * {product}", scalar.within(Form::Ratio)),
    }))
}
