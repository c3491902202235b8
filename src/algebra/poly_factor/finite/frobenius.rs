//! Powers of the Frobenius map modulo a polynomial.
//!
//! Over GF(q), a^(q^m) is a(x^(q^m)). Brent and Kung's composition cuts a into blocks, evaluates all of them by one
//! matrix product with a table of powers, and joins the values by Horner's rule. In the same way a^p is the conjugate of a
//! at x^p, so where q is a power of a large p, only x^p needs squarings (Kaltofen and Shoup).

use super::polys::FieldPolys;
use crate::algebra::integer::Integer;
use crate::algebra::ring::{square_and_multiply, window_power};
use crate::algebra::{Result, limits};

/// The most coefficients in a table of powers, unless it has only √n rows.
const MAX_TABLE_ENTRIES: usize = 1 << 22;

/// A composition of degree n is worth this many products and 2·√n more, of which several uses share a part.
const COMPOSITION_COST: u64 = 4;

/// Powers of x modulo a polynomial.
pub(super) struct Images<P: FieldPolys> {
    /// x^q.
    pub full: P::Poly,
    /// x^p, if the way through the prime field pays.
    pub prime: Option<P::Poly>,
}

/// The polynomials modulo one of positive degree.
pub(super) struct Residues<'a, P: FieldPolys> {
    pub polys: &'a P,
    pub degree: usize,
    modulus: P::Modulus,
}

/// The map a ↦ a^(q^m).
pub(super) enum Frobenius<P: FieldPolys> {
    /// m.
    Powering(usize),
    /// The first powers of x^(q^m), and the next.
    Composition(P::Table, P::Poly),
}

impl<'a, P: FieldPolys> Residues<'a, P> {
    pub fn new(polys: &'a P, f: &P::Poly) -> Result<Self> {
        Ok(Self { polys, degree: polys.degree(f), modulus: polys.modulus(f)? })
    }

    pub fn mul(&self, a: &P::Poly, b: &P::Poly) -> Result<P::Poly> {
        limits::poll()?;
        self.polys.mulmod(a, b, &self.modulus)
    }

    pub fn pow(&self, a: &P::Poly, n: &Integer) -> Result<P::Poly> {
        Ok(window_power(a, n, |x, y| self.mul(x, y))?.unwrap_or_else(|| self.polys.one()))
    }

    /// The modulus is not linear. Products with x are nearly free, so there is no window.
    pub fn images(&self) -> Result<Images<P>> {
        let (polys, x) = (self.polys, self.polys.variable()?);
        let power = |n| square_and_multiply(&x, n, || Ok(polys.one()), |a, b| self.mul(a, b));
        let pays = |(p, k): &(&Integer, usize)| p.bits() > COMPOSITION_COST + 2 * (self.degree / k).isqrt() as u64;
        let Some((p, k)) = polys.over_prime().filter(pays) else {
            return Ok(Images { full: power(polys.order())?, prime: None });
        };
        let prime = power(p)?;
        let map = self.composition(&prime, k - 1)?;
        let full = (1..k).try_fold(prime.clone(), |image, _| self.apply(&map, &polys.conjugate(&image)?))?;
        Ok(Images { full, prime: Some(prime) })
    }

    /// a + a^p + … + a^(q/p), where `prime` is x^p.
    pub fn absolute_trace(&self, prime: &P::Poly, a: &P::Poly) -> Result<P::Poly> {
        let (polys, k) = (self.polys, self.polys.over_prime().map_or(1, |(_, k)| k));
        let map = self.composition(prime, k - 1)?;
        (1..k).try_fold(a.clone(), |sum, _| polys.add(a, &self.apply(&map, &polys.conjugate(&sum)?)?))
    }

    /// Prepares the map with `steps` = m that sends x to `image`, for about `uses` arguments.
    pub fn frobenius(&self, image: &P::Poly, steps: usize, uses: usize) -> Result<Frobenius<P>> {
        if steps * uses.max(1).isqrt() <= 2 * self.polys.cheap_steps(self.degree) {
            return Ok(Frobenius::Powering(steps));
        }
        self.composition(image, uses)
    }

    /// Prepares a ↦ a(`image`).
    fn composition(&self, image: &P::Poly, uses: usize) -> Result<Frobenius<P>> {
        let rows =
            (self.degree * uses).isqrt().min(MAX_TABLE_ENTRIES / self.degree).clamp(self.degree.isqrt(), self.degree);
        limits::reserve((rows * self.degree) as f64 * self.polys.order().bits() as f64 / 4.0)?;
        let mut powers = vec![self.polys.one(), image.clone()];
        for k in 2..=rows {
            powers.push(self.mul(&powers[k / 2], &powers[k - k / 2])?);
        }
        let next = powers.swap_remove(rows);
        Ok(Frobenius::Composition(self.polys.table(powers, self.degree)?, next))
    }

    pub fn apply(&self, map: &Frobenius<P>, a: &P::Poly) -> Result<P::Poly> {
        match map {
            Frobenius::Powering(steps) => (0..*steps).try_fold(a.clone(), |a, _| {
                limits::poll()?;
                self.polys.power_by_order(&a, &self.modulus)?.map_or_else(|| self.pow(&a, self.polys.order()), Ok)
            }),
            Frobenius::Composition(table, giant) => {
                let mut blocks = self.polys.combine(a, table)?.into_iter().rev();
                let Some(top) = blocks.next() else { return Ok(a.clone()) };
                blocks.try_fold(top, |sum, block| self.polys.add(&self.mul(&sum, giant)?, &block))
            }
        }
    }

    /// x^(q^m) for m ≥ 1, by doubling from `first` = x^q. Alongside, `summand` becomes the sum of its first m conjugates.
    pub fn iterate(&self, first: &P::Poly, m: usize, mut summand: Option<&mut P::Poly>) -> Result<P::Poly> {
        let (start, uses) = (summand.as_deref().cloned(), 1 + usize::from(summand.is_some()));
        let single = self.frobenius(first, 1, uses * (m.count_ones() as usize - 1))?;
        let mut image = first.clone();
        for bit in (0..m.ilog2()).rev() {
            let (double, odd) = (self.frobenius(&image, m >> (bit + 1), uses)?, m >> bit & 1 == 1);
            image = self.apply(&double, &image)?;
            if odd {
                image = self.apply(&single, &image)?;
            }
            if let (Some(sum), Some(start)) = (summand.as_deref_mut(), &start) {
                *sum = self.polys.add(sum, &self.apply(&double, sum)?)?;
                if odd {
                    *sum = self.polys.add(start, &self.apply(&single, sum)?)?;
                }
            }
        }
        Ok(image)
    }
}
