//! The value of a polynomial or a rational function at points of another ring.

use super::{Morphism, map_factors};
use crate::algebra::dynamic::{AnyElem, AnyRing, Shape, Term};
use crate::algebra::poly::Univariate;
use crate::algebra::{Error, ErrorKind, Result, Ring, limits};

impl AnyRing {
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
                if to.is_univariate() && coeffs.iter().all(|c| to.length(c) <= 1) {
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
