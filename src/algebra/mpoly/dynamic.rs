//! Sparse polynomials over a ring chosen at run time.

use super::factor::Factorization;
use super::rational::{RationalSparse, Scaled};
use super::{Exponents, Poly, Scalars, SparseRing};
use crate::algebra::dynamic::{AnyElem, AnyRing, Shape};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::WordResidues;
use crate::algebra::rational::Rational;
use crate::algebra::{Error, Result, Ring};

impl AnyRing {
    /// `base[names…]`, in the fastest representation for that base. The first name is the highest variable.
    pub fn sparse_polynomials(base: &AnyRing, names: &[String]) -> Result<AnyRing> {
        if names.is_empty() {
            return Err(Error::invalid("a polynomial ring needs a variable"));
        }
        let shape = Shape::Sparse { base: base.clone(), names: names.to_vec() };
        Ok(match (base.shape(), base.downcast::<WordResidues>()) {
            (Shape::Integers, _) => Self::build(shape, SparseRing::new(Integers, names)).euclidean().finish(),
            (Shape::Rationals, _) => {
                Self::build(shape, RationalSparse(SparseRing::new(Integers, names))).euclidean().finish()
            }
            (_, Some(residues)) => Self::build(shape, SparseRing::new(*residues, names)).euclidean().finish(),
            _ => Self::build(shape, SparseRing::new(base.clone(), names)).euclidean().finish(),
        })
    }

    /// The operations of a ring of sparse polynomials.
    pub(crate) fn multivariate(&self) -> Result<&dyn Multivariate> {
        fn inside<R: Multivariate + 'static>(ring: &AnyRing) -> Option<&dyn Multivariate> {
            ring.downcast::<R>().map(|ring| ring as _)
        }
        inside::<SparseRing<Integers>>(self)
            .or_else(|| inside::<RationalSparse>(self))
            .or_else(|| inside::<SparseRing<WordResidues>>(self))
            .or_else(|| inside::<SparseRing<AnyRing>>(self))
            .ok_or_else(|| Error::unsupported(format!("{self} is not a ring of polynomials")))
    }
}

/// What sparse polynomials can do beyond the ring traits. A variable is given by its index.
pub(crate) trait Multivariate {
    fn term_count(&self, f: &AnyElem) -> Result<usize>;
    /// The degree in each variable; 0 for the zero polynomial.
    fn degrees(&self, f: &AnyElem) -> Result<Exponents>;
    fn total_degree(&self, f: &AnyElem) -> Result<Option<u128>>;
    /// The coefficient of the highest term, as a scalar.
    fn lead(&self, f: &AnyElem) -> Result<AnyElem>;
    /// The non-zero coefficients of the powers of `var`, with their exponents, highest first.
    fn coefficients(&self, f: &AnyElem, var: usize) -> Result<Vec<(u64, AnyElem)>>;
    fn derivative(&self, f: &AnyElem, var: usize) -> Result<AnyElem>;
    /// The normalized gcd of the coefficients; over a field that is 1, or 0.
    fn content(&self, f: &AnyElem) -> Result<AnyElem>;
    /// A scalar, a monomial's exponents and a normalized primitive polynomial that no variable divides, with product f.
    fn split(&self, f: &AnyElem) -> Result<(AnyElem, Exponents, AnyElem)>;
    fn resultant(&self, f: &AnyElem, g: &AnyElem, var: usize) -> Result<AnyElem>;
    fn discriminant(&self, f: &AnyElem, var: usize) -> Result<AnyElem>;
    /// A scalar and the normalized square-free parts, by rising exponent.
    fn squarefree(&self, f: &AnyElem) -> Result<Powers>;
    /// A scalar and the normalized irreducible factors, in listing order.
    fn factor(&self, f: &AnyElem) -> Result<Powers>;
}

/// A scalar, and polynomials with their exponents.
pub(crate) type Powers = (AnyElem, Vec<(AnyElem, u64)>);

fn erased<R: Ring>((scalar, parts): Factorization<R::Elem>) -> Powers {
    (AnyElem::new(scalar), parts.into_iter().map(|(part, exponent)| (AnyElem::new(part), exponent)).collect())
}

impl<R: Scalars> Multivariate for SparseRing<R> {
    fn term_count(&self, f: &AnyElem) -> Result<usize> {
        Ok(f.get::<Poly<R>>()?.len())
    }

    fn degrees(&self, f: &AnyElem) -> Result<Exponents> {
        Ok(f.get::<Poly<R>>()?.degrees())
    }

    fn total_degree(&self, f: &AnyElem) -> Result<Option<u128>> {
        Ok(f.get::<Poly<R>>()?.total_degrees().max())
    }

    fn lead(&self, f: &AnyElem) -> Result<AnyElem> {
        Ok(AnyElem::new(f.get::<Poly<R>>()?.coeffs.first().cloned().unwrap_or_else(|| self.base.zero())))
    }

    fn coefficients(&self, f: &AnyElem, var: usize) -> Result<Vec<(u64, AnyElem)>> {
        Ok(self.coefficients_in(f.get()?, var).into_iter().map(|(k, c)| (k, AnyElem::new(c))).collect())
    }

    fn derivative(&self, f: &AnyElem, var: usize) -> Result<AnyElem> {
        SparseRing::derivative(self, f.get()?, var).map(AnyElem::new)
    }

    fn content(&self, f: &AnyElem) -> Result<AnyElem> {
        SparseRing::content(self, f.get()?).map(AnyElem::new)
    }

    fn split(&self, f: &AnyElem) -> Result<(AnyElem, Exponents, AnyElem)> {
        let f = f.get::<Poly<R>>()?;
        let lows = f.low_degrees();
        let (scalar, rest) = self.split_scalar(f.shifted_down(&lows).into_owned())?;
        Ok((AnyElem::new(scalar), lows, AnyElem::new(rest)))
    }

    fn resultant(&self, f: &AnyElem, g: &AnyElem, var: usize) -> Result<AnyElem> {
        self.resultant_in(f.get()?, g.get()?, var).map(AnyElem::new)
    }

    fn discriminant(&self, f: &AnyElem, var: usize) -> Result<AnyElem> {
        self.discriminant_in(f.get()?, var).map(AnyElem::new)
    }

    fn squarefree(&self, f: &AnyElem) -> Result<Powers> {
        self.squarefree_parts(f.get()?).map(erased::<R>)
    }

    fn factor(&self, f: &AnyElem) -> Result<Powers> {
        self.irreducible_factors(f.get()?).map(erased::<R>)
    }
}

impl Multivariate for RationalSparse {
    fn term_count(&self, f: &AnyElem) -> Result<usize> {
        Ok(f.get::<Scaled>()?.numer.len())
    }

    fn degrees(&self, f: &AnyElem) -> Result<Exponents> {
        Ok(f.get::<Scaled>()?.numer.degrees())
    }

    fn total_degree(&self, f: &AnyElem) -> Result<Option<u128>> {
        Ok(f.get::<Scaled>()?.numer.total_degrees().max())
    }

    fn lead(&self, f: &AnyElem) -> Result<AnyElem> {
        let f = f.get::<Scaled>()?;
        Ok(AnyElem::new(if f.numer.is_empty() { Rational::from(0) } else { f.coefficient(0)? }))
    }

    fn coefficients(&self, f: &AnyElem, var: usize) -> Result<Vec<(u64, AnyElem)>> {
        let f = f.get::<Scaled>()?;
        let reduced = |(k, c)| Ok((k, AnyElem::new(self.reduced(c, &f.denom)?)));
        self.0.coefficients_in(&f.numer, var).into_iter().map(reduced).collect()
    }

    fn derivative(&self, f: &AnyElem, var: usize) -> Result<AnyElem> {
        let f = f.get::<Scaled>()?;
        self.reduced(self.0.derivative(&f.numer, var)?, &f.denom).map(AnyElem::new)
    }

    fn content(&self, f: &AnyElem) -> Result<AnyElem> {
        AnyRing::rationals().small((!self.is_zero(f.get()?)).into())
    }

    fn split(&self, f: &AnyElem) -> Result<(AnyElem, Exponents, AnyElem)> {
        let numer = &f.get::<Scaled>()?.numer;
        let lows = numer.low_degrees();
        let rest = self.monic(numer.shifted_down(&lows).into_owned())?;
        Ok((self.lead(f)?, lows, AnyElem::new(rest)))
    }

    fn resultant(&self, f: &AnyElem, g: &AnyElem, var: usize) -> Result<AnyElem> {
        let (f, g) = (f.get::<Scaled>()?, g.get::<Scaled>()?);
        let numer = self.0.resultant_in(&f.numer, &g.numer, var)?;
        let denom: Integer = f.denom.pow(g.numer.degree(var))?.mul(&g.denom.pow(f.numer.degree(var))?)?;
        self.reduced(numer, &denom).map(AnyElem::new)
    }

    fn discriminant(&self, f: &AnyElem, var: usize) -> Result<AnyElem> {
        let f = f.get::<Scaled>()?;
        let numer = self.0.discriminant_in(&f.numer, var)?;
        self.reduced(numer, &f.denom.pow(2 * f.numer.degree(var).saturating_sub(1))?).map(AnyElem::new)
    }

    fn squarefree(&self, f: &AnyElem) -> Result<Powers> {
        let (_, parts) = self.0.squarefree_parts(&f.get::<Scaled>()?.numer)?;
        let monic = parts.into_iter().map(|(part, exponent)| Ok((AnyElem::new(self.monic(part)?), exponent)));
        Ok((self.lead(f)?, monic.collect::<Result<_>>()?))
    }

    fn factor(&self, f: &AnyElem) -> Result<Powers> {
        let (_, parts) = self.0.irreducible_factors(&f.get::<Scaled>()?.numer)?;
        let mut parts = parts.into_iter().map(|(part, e)| Ok((self.monic(part)?, e))).collect::<Result<Vec<_>>>()?;
        parts.sort_by(|a, b| self.listing_order(&a.0, &b.0));
        Ok((self.lead(f)?, parts.into_iter().map(|(part, exponent)| (AnyElem::new(part), exponent)).collect()))
    }
}
