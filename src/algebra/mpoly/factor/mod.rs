//! Square-free parts and irreducible factors.
//!
//! A square-free polynomial is set to a point in all variables but one, and factored there. The factors are lifted
//! one variable at a time, and joined where they turn out not to lift alone. No true factor is ever joined to another,
//! and the product is checked, so the factors are irreducible.

mod field;
mod hensel;
mod integer;
mod recombine;
mod squarefree;
mod towers;

pub(super) use field::{over_finite_field, over_number_field};
pub(super) use integer::over_integers;

use super::layout::Exponents;
use super::lift::Order;
use super::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::dynamic::Ties;
use crate::algebra::dynamic::{AnyElem, AnyRing, pack_all, unpack_all};
use crate::algebra::poly::Univariate;
use crate::algebra::ring::sorted_by;
use crate::algebra::{Error, GcdDomain, Result, Ring, limits};

/// Images are dense in two variables, so factoring stops at this degree.
const LARGEST_DEGREE: u64 = 1 << 16;

/// A scalar, and normalized polynomials with their exponents.
pub(super) type Factorization<E> = (E, Vec<(Terms<E>, u64)>);

impl<R: Scalars> SparseRing<R> {
    /// The irreducible factors, in listing order.
    pub(super) fn irreducible_factors(&self, f: &Poly<R>) -> Result<Factorization<R::Elem>> {
        let base = self.base.erased()?;
        if let Some(factorization) = self.factors_elsewhere(f)? {
            return Ok(factorization);
        }
        if !base.admits_factoring() || base.is_counted() {
            let known = "towers of Z, Q, G, number fields, finite fields, polynomials and fractions";
            return Err(Error::unsupported(format!(
                "several variables are factored over {known}, and not over {base}"
            )));
        }
        let (scalar, mut pending) = self.squarefree_pieces(f)?;
        let mut factors = Vec::new();
        while let Some((piece, exponent)) = pending.pop() {
            limits::poll()?;
            let (parts, irreducible) = self.split_squarefree(piece)?;
            let list = if irreducible { &mut factors } else { &mut pending };
            parts.into_iter().try_for_each(|part| self.primitive(part).map(|part| list.push((part, exponent))))?;
        }
        Ok((scalar, sorted_by(factors, &|a, b| self.listing_order(&a.0, &b.0))))
    }

    /// Factors of a primitive square-free polynomial, up to constants, and whether they are known to be irreducible.
    fn split_squarefree(&self, f: Poly<R>) -> Result<(Vec<Poly<R>>, bool)> {
        let degrees = f.degrees();
        let mut vars: Vec<usize> = (0..degrees.len()).filter(|&var| degrees[var] > 0).collect();
        vars.sort_by_key(|&var| degrees[var]);
        if vars.len() == 1 {
            let factors = self.univariate_factors(&f, &degrees)?;
            return Ok((factors.into_iter().map(|(factor, _)| factor).collect(), true));
        }
        for &var in &vars {
            let derivative = self.derivative(&f, var)?;
            if derivative.is_empty() {
                continue;
            }
            // The factors that this derivative kills, among them all that lack the variable.
            let [still, moving, _] = self.gcd_cofactors(&f, &derivative)?;
            if !still.is_constant() {
                return Ok((vec![still, moving], false));
            }
            if degrees[var] == 1 {
                break;
            }
            if degrees.iter().any(|&degree| degree > LARGEST_DEGREE) {
                return Err(Error::too_large(format!(
                    "cannot factor a polynomial of degree above {LARGEST_DEGREE} in a variable"
                )));
            }
            let order = Order::starting_with(var, &degrees);
            let inner = self.first_variables(order.len());
            let factors = R::sparse_factors(&inner, &inner.primitive(order.enter(&self.base, &f)?.into_owned())?)?;
            return Ok((factors.iter().map(|factor| order.leave(self, factor)).collect::<Result<_>>()?, true));
        }
        Ok((vec![f], true))
    }

    /// For a polynomial in which one variable occurs.
    fn univariate_factors(&self, f: &Poly<R>, degrees: &Exponents) -> Result<Vec<(Poly<R>, u64)>> {
        let polys = AnyRing::polynomials(&self.base.erased()?, "x")?;
        let factors = polys.irreducible_factors(&polys.from_coeffs(pack_all(self.flatten(f, degrees)?))?)?;
        let sparse =
            |(p, e): (AnyElem, u64)| Ok((self.unflatten(unpack_all(&polys.coeffs(&p)?)?, f.layout, degrees), e));
        factors.into_iter().map(sparse).collect()
    }

    /// The irreducible factors of an image in the first variable, if it has this degree and no repeated factor.
    fn starting_factors(&self, image: &Poly<R>, degree: u64) -> Result<Option<Vec<Poly<R>>>> {
        if image.degree(0) != degree {
            return Ok(None);
        }
        let factors = self.univariate_factors(image, &image.degrees())?;
        Ok(factors.into_iter().map(|(factor, exponent)| (exponent == 1).then_some(factor)).collect())
    }

    /// Whether the normalized primitive f is the product of these, which are so too.
    fn is_product(&self, f: &Poly<R>, factors: &[Poly<R>]) -> Result<bool> {
        let degree = |var| factors.iter().map(|factor| factor.degree(var)).sum::<u64>();
        if (0..self.layout.vars()).any(|var| degree(var) != f.degree(var)) {
            return Ok(false);
        }
        self.equal(&crate::algebra::product(self, factors.iter().cloned())?, f)
    }
}
