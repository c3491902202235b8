//! Polynomials in any number of variables as lists of terms, and their values in another ring.

use super::morphism::map_factors;
use super::{AnyElem, AnyRing, Morphism, Parts, Shape};
use crate::algebra::poly::Univariate;
use crate::algebra::{Error, ErrorKind, Result, Ring, limits};

/// A coefficient with one exponent for each variable.
type Term = (AnyElem, Vec<u64>);

impl AnyRing {
    /// The terms of a polynomial in one or more variables, highest first.
    pub(crate) fn terms_of(&self, f: &AnyElem) -> Result<Vec<Term>> {
        let base = self.below()?;
        match self.parts(f)? {
            Parts::Sparse(terms) => Ok(terms),
            Parts::Dense(coeffs) => Ok(coeffs
                .into_iter()
                .enumerate()
                .rev()
                .filter(|(_, c)| !base.is_zero(c))
                .map(|(k, c)| (c, vec![k as u64]))
                .collect()),
            parts => Err(parts.misfit()),
        }
    }

    /// The polynomial with these terms, in any order, in near-linear time.
    pub(crate) fn sum_terms(&self, terms: Vec<Term>) -> Result<AnyElem> {
        let Shape::Polynomials { base, .. } = self.shape() else { return self.assemble(Parts::Sparse(terms)) };
        let exponent = |(_, exponents): &Term| exponents.first().copied().unwrap_or_default();
        let degree = terms.iter().map(exponent).max().unwrap_or_default();
        limits::reserve(2.0 * degree as f64 * size_of::<AnyElem>() as f64)?;
        let mut coeffs = vec![base.zero(); degree as usize + 1];
        for term in terms {
            limits::poll()?;
            let sum = &mut coeffs[exponent(&term) as usize];
            if base.is_zero(sum) { *sum = term.0 } else { base.add_assign(sum, &term.0)? }
        }
        self.from_coeffs(coeffs)
    }

    /// The value of a polynomial at points of `to`, into which `each` takes its coefficients.
    pub(crate) fn evaluate_in(
        &self,
        f: &AnyElem,
        to: &AnyRing,
        each: &Morphism<AnyRing>,
        points: &[AnyElem],
    ) -> Result<AnyElem> {
        let count = self.shape().names().len();
        match points {
            _ if points.len() != count => Err(Error::invalid(format!(
                "a polynomial in {self} needs {count} values, but is given {}",
                points.len()
            ))),
            [point] if each.is_identity() => self.evaluate(f, point),
            [point] => {
                let coeffs = each.apply_all(self.coeffs(f)?)?;
                if matches!(to.shape(), Shape::Polynomials { .. }) && coeffs.iter().all(|c| to.length(c) <= 1) {
                    let constants = coeffs.iter().map(|c| to.coeff(c, 0)).collect::<Result<_>>()?;
                    return to.compose(&to.from_coeffs(constants)?, point);
                }
                let over_target = AnyRing::polynomials(to, "_")?;
                over_target.evaluate(&over_target.from_coeffs(coeffs)?, point)
            }
            _ => horner(to, &self.terms_of(f)?, each, points),
        }
    }

    /// The same for an element of `outer`: this polynomial ring, its fractions or its factored expressions.
    pub(crate) fn evaluate_quotient(
        &self,
        outer: &AnyRing,
        f: &AnyElem,
        to: &AnyRing,
        each: &Morphism<AnyRing>,
        points: &[AnyElem],
    ) -> Result<AnyElem> {
        let at_points = |poly: AnyElem| self.evaluate_in(&poly, to, each, points);
        let value = match outer.shape() {
            Shape::Factored { .. } => map_factors(outer, f, to, at_points),
            Shape::Fractions { .. } => {
                let (numer, denom) = self.split_fraction(outer, f)?;
                to.div(&at_points(numer)?, &at_points(denom)?)
            }
            _ => return self.evaluate_in(f, to, each, points),
        };
        value.map_err(|error| match error.kind() {
            ErrorKind::DivisionByZero => {
                Error::new(error.kind(), "division by zero: this point is a pole of the function")
            }
            _ => error,
        })
    }
}

/// Horner's rule in the first of `points`, over the terms' last `points.len()` exponents.
fn horner(ring: &AnyRing, terms: &[Term], each: &Morphism<AnyRing>, points: &[AnyElem]) -> Result<AnyElem> {
    limits::poll()?;
    let Some((point, rest)) = points.split_first() else {
        return terms.first().map_or_else(|| Ok(ring.zero()), |(c, _)| each.apply(c.clone()));
    };
    let exponent = |(_, exponents): &Term| exponents[exponents.len() - points.len()];
    let raised =
        |value: AnyElem, by: u64| if by == 0 { Ok(value) } else { ring.mul(&value, &ring.pow(point, &by.into())?) };
    let mut total: Option<(AnyElem, u64)> = None;
    for group in terms.chunk_by(|a, b| exponent(a) == exponent(b)) {
        let (inner, power) = (horner(ring, group, each, rest)?, exponent(&group[0]));
        total = Some(match total {
            Some((value, previous)) => (ring.add(&raised(value, previous - power)?, &inner)?, power),
            None => (inner, power),
        });
    }
    total.map_or_else(|| Ok(ring.zero()), |(value, power)| raised(value, power))
}
