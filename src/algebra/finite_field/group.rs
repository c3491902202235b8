//! The group of units of a finite field, or of the integers modulo m.

use crate::algebra::dynamic::{AnyElem, AnyRing, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::number_theory::{collect_powers, factor, factor_power_minus_one};
use crate::algebra::{Category, Error, FiniteField, Result, Ring, limits, notation};

/// The powers of primes whose product is a number.
pub(super) type Powers = Vec<(Integer, u64)>;

pub(super) fn expand(powers: &[(Integer, u64)]) -> Result<Integer> {
    powers.iter().try_fold(Integer::ONE, |product, (p, exponent)| product.mul(&p.pow(*exponent)?))
}

fn period<F: FiniteField>(field: &F) -> Result<Powers> {
    factor_power_minus_one(&field.characteristic(), field.extension_degree() as u64)
}

/// The number of units.
fn unit_count(ring: &AnyRing) -> Result<Powers> {
    match ring.shape() {
        _ if ring.category() == Category::FiniteField => period(ring),
        Shape::Counted { of } => unit_count(of),
        Shape::Residues { modulus } => {
            let mut powers = Vec::new();
            for (p, exponent) in factor(modulus)? {
                powers.extend(factor(&(&p - Integer::ONE))?);
                powers.push((p, exponent - 1));
            }
            Ok(collect_powers(powers))
        }
        _ => Err(Error::unsupported(format!("orders and logarithms need a finite field or Zmod(m), not {ring}"))),
    }
}

/// The least n > 0 with a^n = 1, for a unit of a finite field or of `Zmod(m)`. It factors the number of units.
pub fn multiplicative_order(ring: &AnyRing, a: &AnyElem) -> Result<Integer> {
    expand(&factored_order(ring, a)?)
}

pub(super) fn factored_order(ring: &AnyRing, a: &AnyElem) -> Result<Powers> {
    if !ring.is_unit(a)? {
        let a = notation::brief(ring, a);
        return Err(Error::not_invertible(format!("{a} is zero or not a unit in {ring}, so no power of it is 1")));
    }
    let mut powers = unit_count(ring)?;
    for index in 0..powers.len() {
        let limit = std::mem::take(&mut powers[index].1);
        let mut power = ring.pow(a, &expand(&powers)?)?;
        while powers[index].1 < limit && !ring.is_one(&power) {
            power = ring.pow(&power, &powers[index].0)?;
            powers[index].1 += 1;
        }
    }
    powers.retain(|(_, exponent)| *exponent > 0);
    Ok(powers)
}

/// The generator of the units that has the least index.
pub fn primitive_element<F: FiniteField>(field: &F) -> Result<F::Elem> {
    let count = field.order()? - Integer::ONE;
    let cofactors: Vec<Integer> = period(field)?.iter().map(|(p, _)| count.divexact(p)).collect::<Result<_>>()?;
    let mut index = if field.indexes_by_digits() { leading_subfield_order(field)? } else { Integer::ZERO };
    'candidates: while index <= count {
        limits::poll()?;
        let candidate = field.element_at(&index)?;
        index += Integer::ONE;
        if field.is_zero(&candidate) {
            continue;
        }
        for cofactor in &cofactors {
            if field.is_one(&field.pow(&candidate, cofactor)?) {
                continue 'candidates;
            }
        }
        return Ok(candidate);
    }
    Err(Error::invalid("no element generates the units, so this is no finite field"))
}

/// The order of the largest proper subfield whose elements are those of the first indices, or 1.
fn leading_subfield_order<F: FiniteField>(field: &F) -> Result<Integer> {
    let (p, degree) = (field.characteristic(), field.extension_degree() as u64);
    'degrees: for d in (1..degree).rev().filter(|&d| degree.is_multiple_of(d)) {
        let order = p.pow(d)?;
        for k in 1..d {
            let basis_element = field.element_at(&p.pow(k)?)?;
            if !field.equal(&field.pow(&basis_element, &order)?, &basis_element)? {
                continue 'degrees;
            }
        }
        return Ok(order);
    }
    Ok(Integer::ONE)
}
