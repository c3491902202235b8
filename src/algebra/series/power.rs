//! Powers with integer and rational exponents.

use super::runs::Run;
use super::{EXACT, Series, SeriesRing, checked_exponent, constants, offset};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::integer::Integer;
use crate::algebra::poly::Univariate;
use crate::algebra::rational::Rational;
use crate::algebra::ring::binary_power;
use crate::algebra::ring::has_characteristic_zero;
use crate::algebra::{Category, Error, Result, Ring, limits};

/// An inverse power up to this exponent is the inverse of the power, whose few terms make a short recurrence.
const SMALL_INVERSE_POWER: i64 = 8;
/// Exponents of more bits than this are checked for the size of the result.
const SIZE_CHECK_BITS: u64 = 20;

impl SeriesRing {
    pub(super) fn integer_power(&self, f: &Series, n: &Integer) -> Result<Series> {
        if n.is_negative() {
            if f.end == EXACT && self.span(f) < self.terms && n.abs() <= SMALL_INVERSE_POWER.into() {
                return self.inv(&self.pow(f, &n.abs())?);
            }
            return self.pow(&self.inv(f)?, &n.abs());
        }
        match &f.runs[..] {
            [run] if f.end == EXACT => {
                let start = constants::scaled_valuation(run.start, &n.clone().into())?;
                self.series(start, self.polys().pow(&run.poly, n)?, EXACT)
            }
            [first, ..] => {
                // The power of the first coefficient, or the count of terms, shows a result that cannot fit.
                if n.bits() > SIZE_CHECK_BITS && !self.is_counted() {
                    self.base().pow(&self.polys().coeff(&first.poly, 0)?, n)?;
                }
                if f.end == EXACT && has_characteristic_zero(self) {
                    limits::reserve(n.to_f64().powi(2) / 16.0)?;
                }
                binary_power(self, f, n)
            }
            [] => binary_power(self, f, n),
        }
    }

    /// f^q. The root of the first coefficient is the preferred one.
    pub fn rational_power(&self, f: &Series, q: &Rational) -> Result<Series> {
        let (base, r, s) = (self.base(), q.numer(), q.denom());
        if q.is_integer() || self.is_zero(f) {
            return self.pow(f, r);
        }
        if f.runs.is_empty() && r.is_positive() && base.category() >= Category::Domain {
            let end = q.mul(&Integer::from(f.end).into())?.ceil()?;
            return checked_exponent(end.to_i64().unwrap_or(i64::MAX).into()).map(Series::unknown);
        }
        let lead = self.leading(f, "take a root of")?;
        constants::require_regular(base, &lead)?;
        let start = constants::scaled_valuation(f.start(), q)?;
        if start < 0 && !self.is_laurent() {
            return Err(Error::not_invertible(format!("a series over {base} has no negative powers")));
        }
        if let Some((p, rest)) = constants::split_frobenius(base, q)? {
            return self.rational_power(&self.frobenius_root(f, p)?, &rest);
        }
        let first = constants::root(base, &lead, s)?;
        if let Some(root) = self.finite_root(f, &first, s)? {
            return self.pow(&root, r);
        }
        let count = f.known().unwrap_or(self.terms);
        // Where a term of the root may be missing, every term of an exact f is looked at.
        let is_doubtful = f.end == EXACT && !constants::root_is_assured(base, &lead, s)?;
        let examined = if is_doubtful { count.max(self.span(f)) } else { count };
        let poly = self.inner.power(&self.window(f, f.start(), examined)?, &first, q, limits::saturated(examined))?;
        self.series(start, poly, offset(start, count)?)
    }

    /// The root of degree s that starts with `first`, if it has finitely many terms.
    fn finite_root(&self, f: &Series, first: &AnyElem, s: &Integer) -> Result<Option<Series>> {
        let (polys, q) = (self.polys(), Rational::new(Integer::ONE, s.clone())?);
        let start = constants::scaled_valuation(f.start(), &q)?;
        if self.is_monomial(f) {
            return self.series(start, polys.constant(first.clone())?, EXACT).map(Some);
        }
        let degree = Integer::from(self.span(f) - 1).try_div(s)?.and_then(|degree| degree.to_usize());
        let (Some(degree), Some(whole)) = (degree, self.as_polynomial(f)?) else { return Ok(None) };
        // The last coefficient settles most cases at once.
        if matches!(constants::root(self.base(), &polys.lead(&whole)?, s), Err(error) if constants::is_missing(&error))
        {
            return Ok(None);
        }
        let root = self.inner.power(&whole, first, &q, degree + 2)?;
        let is_root = polys.length(&root) == degree + 1 && polys.equal(&polys.pow(&root, s)?, &whole)?;
        is_root.then(|| self.series(start, root, EXACT)).transpose()
    }

    /// The p-th root in characteristic p, which is taken term by term.
    fn frobenius_root(&self, f: &Series, p: i64) -> Result<Series> {
        let roots = self.map_terms(f, |k, c| match k % p {
            0 => constants::root(self.base(), c, &p.into()),
            _ => Err(constants::no_frobenius_root(k, p)),
        })?;
        let contract = |run: &Run| {
            let coeffs = self.polys().coeffs(&run.poly)?.into_iter().step_by(limits::saturated(p)).collect();
            Ok(Run { start: run.start / p, poly: self.polys().from_coeffs(coeffs)? })
        };
        let end = f.precision().map_or(EXACT, |end| (end - 1).div_euclid(p) + 1);
        self.gather(roots.runs.iter().map(contract).collect::<Result<Vec<_>>>()?, end)
    }
}
