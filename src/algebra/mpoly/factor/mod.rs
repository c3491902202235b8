//! Square-free parts and irreducible factors.
//!
//! First come the methods that look only at which terms there are, and whose time does not depend on the degrees.
//! Failing those, a square-free polynomial is set to a point in all variables but one, and factored there. The factors are lifted
//! one variable at a time, and joined where they turn out not to lift alone. No true factor is ever joined to another,
//! and the product is checked, so the factors are irreducible.

mod compress;
mod field;
mod hensel;
mod images;
mod integer;
mod polytope;
mod recombine;
mod squarefree;
mod sumset;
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

/// The terms of f fill one place in 2^this of the box around them.
fn sparseness<E: Clone>(f: &Terms<E>) -> f64 {
    f.degrees().iter().map(|&degree| (degree as f64 + 1.0).log2()).sum::<f64>() - (f.len() as f64).log2()
}

/// What is known of a factor.
#[derive(Clone, Copy, PartialEq)]
enum Known {
    Nothing,
    SquareFree,
    Irreducible,
}

/// A factor up to a scalar, with its exponent.
type Piece<E> = (Terms<E>, u64, Known);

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
        let ((scalar, mut factors), rest) = self.leading_parts(f)?;
        let mut pending = vec![(rest, 1, Known::Nothing)];
        while let Some((piece, exponent, known)) = pending.pop() {
            limits::poll()?;
            let piece = self.primitive(piece)?;
            if known == Known::Irreducible {
                factors.push((piece, exponent));
            } else if !piece.is_constant() {
                pending
                    .extend(self.refine(piece, known)?.into_iter().map(|(part, e, known)| (part, e * exponent, known)));
            }
        }
        let mut factors = sorted_by(factors, &|a, b| self.listing_order(&a.0, &b.0));
        factors.dedup_by(|later, kept| {
            let same = self.equal(&later.0, &kept.0).unwrap_or(false);
            kept.1 += if same { later.1 } else { 0 };
            same
        });
        Ok((scalar, factors))
    }

    /// One step forward with a normalized primitive polynomial that no variable divides.
    fn refine(&self, f: Poly<R>, known: Known) -> Result<Vec<Piece<R::Elem>>> {
        let all =
            |powers: Vec<(Poly<R>, u64)>, known| Ok(powers.into_iter().map(|(part, e)| (part, e, known)).collect());
        let degrees = f.degrees();
        if degrees.iter().filter(|&&degree| degree > 0).count() == 1 {
            return all(self.univariate_factors(&f, &degrees)?, Known::Irreducible);
        }
        if polytope::is_indecomposable(&f)? {
            return Ok(vec![(f, 1, Known::Irreducible)]);
        }
        if let Some(parts) = self.sparse_split(&f)? {
            return Ok(parts.map(|part| (part, 1, known)).into());
        }
        if let Some(powers) = self.compressed_factors(&f)? {
            return all(powers, Known::Irreducible);
        }
        let mut whole = f;
        if known == Known::Nothing {
            match self.squarefree_pieces(&whole)?.1 {
                mut pieces if matches!(pieces[..], [(_, 1)]) => whole = pieces.swap_remove(0).0,
                pieces => return all(pieces, Known::SquareFree),
            }
        }
        let (parts, known) = self.split_squarefree(whole)?;
        Ok(parts.into_iter().map(|part| (part, 1, known)).collect())
    }

    /// Factors of a primitive square-free polynomial in several variables, up to constants.
    fn split_squarefree(&self, f: Poly<R>) -> Result<(Vec<Poly<R>>, Known)> {
        let degrees = f.degrees();
        let mut vars: Vec<usize> = (0..degrees.len()).filter(|&var| degrees[var] > 0).collect();
        vars.sort_by_key(|&var| degrees[var]);
        for &var in &vars {
            let derivative = self.derivative(&f, var)?;
            if derivative.is_empty() {
                continue;
            }
            // The factors that this derivative kills, among them all that lack the variable.
            let [still, moving, _] = self.gcd_cofactors(&f, &derivative)?;
            if !still.is_constant() {
                return Ok((vec![still, moving], Known::SquareFree));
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
            return Ok((
                factors.iter().map(|factor| order.leave(self, factor)).collect::<Result<_>>()?,
                Known::Irreducible,
            ));
        }
        Ok((vec![f], Known::Irreducible))
    }

    /// For a polynomial in which one variable occurs.
    fn univariate_factors(&self, f: &Poly<R>, degrees: &Exponents) -> Result<Vec<(Poly<R>, u64)>> {
        let polys = AnyRing::polynomials(&self.base.erased()?, "x")?;
        limits::reserve(4.0 * degrees.iter().map(|&degree| degree as f64).sum::<f64>() * size_of::<AnyElem>() as f64)?;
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
