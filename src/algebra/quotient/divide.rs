//! Division in a quotient ring.
//!
//! Over a field, Euclid's algorithm gives the inverse. Over `Zmod(m)` it runs as if m were prime, and a leading
//! coefficient that shares a factor with m splits the problem. Over any other ring, the Cayley–Hamilton theorem gives
//! an element c for which b·c is a scalar, the norm up to sign.

use super::ring::QuotientRing;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::{RationalPoly, Univariate};
use crate::algebra::{Category, Error, Euclidean, GcdDomain, Result, Ring, limits, notation};

impl QuotientRing {
    pub(super) fn unique_quotient(&self, a: &AnyElem, b: &AnyElem) -> Result<Option<AnyElem>> {
        let (polys, base) = (&self.polys, self.base());
        let inverse = match base.residue_modulus() {
            Some(_) => self.inverse_over_residues(b)?,
            _ if self.is_zero(b) => None,
            _ if base.category() >= Category::Field && base.is_exact() => {
                let [common, inverse, _] = polys.xgcd(b, &self.modulus)?;
                (polys.length(&common) == 1).then_some(inverse)
            }
            _ => {
                let (cofactor, scalar) = self.adjugate(b)?;
                let scaled = polys.coeffs(&self.mul(a, &cofactor)?)?;
                // Zero too must have just one quotient.
                let quotients = scaled
                    .iter()
                    .chain([&base.zero()])
                    .map(|c| base.try_div(c, &scalar))
                    .collect::<Result<Option<_>>>()?;
                return quotients.map(|coeffs| polys.from_coeffs(coeffs)).transpose();
            }
        };
        inverse.map(|inverse| self.mul(a, &inverse)).transpose()
    }

    /// Whether `b` is known not to be a zero divisor.
    pub(super) fn is_regular(&self, b: &AnyElem) -> Result<bool> {
        Ok(self.unique_quotient(&self.zero(), b)?.is_some())
    }

    /// Why [`Self::unique_quotient`] has no answer.
    pub(super) fn no_quotient(&self, a: &AnyElem, b: &AnyElem) -> Result<Error> {
        if self.is_zero(b) {
            return Ok(Error::division_by_zero());
        }
        let (polys, base) = (&self.polys, self.base());
        let [dividend, divisor, modulus] = [a, b, &self.modulus].map(|value| notation::brief(polys, value));
        let problem =
            if self.is_one(a) { "has no inverse".into() } else { format!("does not divide {dividend} uniquely") };
        let common = (base.category() >= Category::GcdDomain).then(|| polys.gcd(b, &self.modulus)).transpose()?;
        let cause = match common.filter(|common| polys.length(common) > 1) {
            Some(common) => format!("they share the factor {}", notation::brief(polys, &common)),
            None => format!("its norm {} is not a unit", notation::brief(base, &polys.resultant(&self.modulus, b)?)),
        };
        Ok(Error::not_invertible(format!("{divisor} {problem} modulo {modulus}: {cause}")))
    }

    /// (c, s) with b·c = s in the base, where s is a zero divisor only if b is.
    fn adjugate(&self, b: &AnyElem) -> Result<(AnyElem, AnyElem)> {
        let (polys, base) = (&self.polys, self.base());
        if polys.length(b) == 1 {
            return Ok((self.one(), polys.lead(b)?));
        }
        if base.is_integers() {
            let rational = AnyRing::polynomials(&AnyRing::rationals(), "x")?;
            let over_q = |f: &AnyElem| RationalPoly::new(f.clone().take()?, Integer::ONE).map(AnyElem::new);
            let [common, inverse, _] = rational.xgcd(&over_q(b)?, &over_q(&self.modulus)?)?;
            let inverse = inverse.get::<RationalPoly>()?;
            let scalar = if rational.is_one(&common) { inverse.denom().clone() } else { Integer::ZERO };
            return Ok((AnyElem::new(inverse.numer().to_vec()), AnyElem::new(scalar)));
        }
        let mut rows = vec![b.clone()];
        for k in 1..self.degree() {
            rows.push(self.reduce(polys.shift_up(&rows[k - 1], 1)?)?);
        }
        let matrix = Matrix::from_fn(rows.len(), rows.len(), |i, j| polys.coeff(&rows[i], j))?;
        let mut coeffs = matrix.charpoly_berkowitz(base)?;
        let scalar = base.neg(&coeffs.pop().unwrap_or_else(|| base.one()))?;
        let cofactor =
            coeffs.into_iter().try_fold(self.one(), |sum, c| self.add(&self.mul(&sum, b)?, &polys.constant(c)?))?;
        Ok((cofactor, scalar))
    }

    fn inverse_over_residues(&self, b: &AnyElem) -> Result<Option<AnyElem>> {
        let (polys, base) = (&self.polys, self.base());
        let (mut earlier, mut later) = ((self.modulus.clone(), self.zero()), (b.clone(), self.one()));
        let m = base.characteristic();
        while polys.length(&later.0) > 0 {
            limits::poll()?;
            let lead = polys.lead(&later.0)?;
            if !base.is_unit(&lead)? {
                return self.inverse_by_splitting(b, &base.representative(&lead)?.gcd(&m)?);
            }
            let (quotient, remainder) = polys.div_rem(&earlier.0, &later.0)?;
            let cofactor = polys.sub(&earlier.1, &polys.mul(&quotient, &later.1)?)?;
            earlier = std::mem::replace(&mut later, (remainder, cofactor));
        }
        (polys.length(&earlier.0) <= 1)
            .then(|| polys.scale(&earlier.1, &base.inv(&polys.lead(&earlier.0)?)?))
            .transpose()
    }

    /// If b·u = 1 modulo d and b·v = 1 modulo m/d, then (1 − b·u)·(1 − b·v) is zero modulo m.
    fn inverse_by_splitting(&self, b: &AnyElem, d: &Integer) -> Result<Option<AnyElem>> {
        let inverse_modulo = |divisor: &Integer| {
            let smaller = AnyRing::residues(divisor)?;
            let ring = Self::new(&smaller, transfer(&self.polys, &self.modulus, &smaller)?, "x", false)?;
            let inverse =
                ring.inverse_over_residues(&ring.polys.from_coeffs(transfer(&self.polys, b, &smaller)?)?)?;
            inverse.map(|inverse| self.polys.from_coeffs(transfer(&ring.polys, &inverse, self.base())?)).transpose()
        };
        let Some(mut u) = inverse_modulo(d)? else { return Ok(None) };
        // Newton's iteration covers the whole power of each prime of d.
        let (mut covered, m) = (d.clone(), self.characteristic());
        loop {
            let wider = covered.square()?.gcd(&m)?;
            if wider == covered {
                break;
            }
            (u, covered) = (self.mul(&u, &self.sub(&self.small(2)?, &self.mul(b, &u)?)?)?, wider);
        }
        if covered == m {
            return Ok(Some(u));
        }
        let Some(v) = inverse_modulo(&m.divexact(&covered)?)? else { return Ok(None) };
        self.sub(&self.add(&u, &v)?, &self.mul(b, &self.mul(&u, &v)?)?).map(Some)
    }
}

/// The least representatives of the coefficients of `f`, as residues of `target`.
fn transfer(polys: &AnyRing, f: &AnyElem, target: &AnyRing) -> Result<Vec<AnyElem>> {
    polys.coeffs(f)?.iter().map(|c| target.integer(&polys.coefficient_ring().representative(c)?)).collect()
}
