//! The gcd over a number field, by Encarnación's modular method.
//!
//! Modulo p the field becomes a ring that may have zero divisors. If Euclid's algorithm meets none, its result has at
//! least the true degree. The monic results are lifted to fractions until they divide both operands.

use super::dense;
use crate::algebra::dynamic::Ties;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, QuotientKind, Shape, pack_all, unpack_all};
use crate::algebra::images::{self, Lifter};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::poly::{Coefficients, RationalPoly, RationalPolys, Univariate, div, linear};
use crate::algebra::rational::Rational;
use crate::algebra::{ErrorKind, Result, Ring, limits};

/// Q[a] modulo an irreducible polynomial, as some ring presents it.
struct NumberField<'a> {
    ring: &'a AnyRing,
    modulus: RationalPoly,
    polys: RationalPolys,
}

impl<'a> NumberField<'a> {
    fn of(ring: &'a AnyRing) -> Result<Option<Self>> {
        let polys = RationalPolys::new("a");
        let modulus = match ring.shape() {
            Shape::Quotient { base, modulus, kind: QuotientKind::Extension, .. } if base.is_rationals() => {
                polys.from_coeffs(unpack_all(&modulus.coeffs)?)?
            }
            Shape::Fractions { of } if of.is_gaussians() => {
                RationalPoly::new(vec![Integer::ONE, Integer::ZERO, Integer::ONE], Integer::ONE)?
            }
            _ => return Ok(None),
        };
        Ok(Some(Self { ring, modulus, polys }))
    }

    fn degree(&self) -> usize {
        self.modulus.numer().len() - 1
    }

    /// An element as a quotient of polynomials in the generator.
    fn coordinates(&self, c: &AnyElem) -> Result<[RationalPoly; 2]> {
        let gaussian = |z| RationalPoly::new(unpack_all(&dense(&AnyRing::gaussians(), z)?)?, Integer::ONE);
        match self.ring.parts(c)? {
            Parts::Fraction(numer, denom) => Ok([gaussian(&numer)?, gaussian(&denom)?]),
            Parts::Dense(coeffs) => Ok([self.polys.from_coeffs(unpack_all(&coeffs)?)?, self.polys.one()]),
            other => Err(other.misfit()),
        }
    }

    fn element(&self, numer: &[Integer], denom: &Integer) -> Result<AnyElem> {
        if let Some(of) = self.ring.numerators() {
            let numer = of.assemble(Parts::Dense(pack_all(numer.iter().cloned())))?;
            return self.ring.assemble(Parts::Fraction(numer, of.integer(denom)?));
        }
        self.ring.assemble(Parts::Dense(pack_all(linear::try_map(numer, |c| Rational::new(c.clone(), denom.clone()))?)))
    }

    /// The coordinates of the monic gcd modulo p. It fails on a zero divisor.
    fn image(&self, p: &Modulus, operands: &[Vec<[RationalPoly; 2]>; 2]) -> Result<Vec<u64>> {
        let field = AnyRing::trusted_prime_field(&p.value().into());
        let polys = AnyRing::polynomials(&field, "a")?;
        let reduced = |f: &RationalPoly| {
            let numer = polys.from_coeffs(pack_all(images::image(f.numer(), p)?))?;
            if f.denom().is_one() { Ok(numer) } else { polys.scale(&numer, &field.inv(&field.integer(f.denom())?)?) }
        };
        let ring = polys.modulo(&reduced(&self.modulus)?, "a")?;
        let residue = |f| ring.assemble(polys.parts(&reduced(f)?)?);
        let coefficient = |index: usize, k: usize| match &operands[index][k] {
            [numer, denom] if self.polys.is_one(denom) => residue(numer),
            [numer, denom] => ring.div(&residue(numer)?, &residue(denom)?),
        };
        let operand =
            |index: usize| (0..operands[index].len()).map(|k| coefficient(index, k)).collect::<Result<Vec<_>>>();
        let (mut a, mut b) = (linear::trimmed(&ring, operand(0)?), operand(1)?);
        while let Some(lead) = b.last() {
            limits::poll()?;
            let monic = linear::scale(&ring, &b, &ring.inv(lead)?)?;
            b = div::div_rem(&ring, &a, &monic)?.1;
            a = monic;
        }
        let mut coordinates = Vec::with_capacity(a.len() * self.degree());
        for (k, c) in a.iter().enumerate() {
            coordinates.extend(unpack_all::<u64>(&dense(&ring, c)?)?);
            coordinates.resize((k + 1) * self.degree(), 0);
        }
        Ok(coordinates)
    }
}

/// The gcd with its cofactors, if `ring` is a number field.
pub(super) fn gcd(ring: &AnyRing, a: &[AnyElem], b: &[AnyElem]) -> Result<Option<[Vec<AnyElem>; 3]>> {
    let Some(field) = NumberField::of(ring)? else { return Ok(None) };
    let operands = [linear::try_map(a, |c| field.coordinates(c))?, linear::try_map(b, |c| field.coordinates(c))?];
    let (mut gcds, mut tried) = (Lifter::default(), 0);
    loop {
        let batch = images::primes(tried..tried + 1 + tried / 3)?;
        tried += batch.len();
        for p in batch {
            let image = match field.image(&p, &operands) {
                Err(error) if matches!(error.kind(), ErrorKind::NotInvertible | ErrorKind::DivisionByZero) => continue,
                outcome => outcome?,
            };
            match gcds.length() {
                _ if image.len() == field.degree() => return Ok(Some([vec![ring.one()], a.to_vec(), b.to_vec()])),
                Some(length) if image.len() > length => continue,
                Some(length) if image.len() < length => gcds = Lifter::default(),
                _ => {}
            }
            gcds.push(p, image);
        }
        if gcds.length().is_some()
            && let Some((numer, denom)) = gcds.fractions()?
        {
            let g = numer.chunks(field.degree()).map(|c| field.element(c, &denom)).collect::<Result<Vec<_>>>()?;
            if let Some(left) = ring.poly_try_div(a, &g)?
                && let Some(right) = ring.poly_try_div(b, &g)?
            {
                return Ok(Some([g, left, right]));
            }
        }
    }
}
