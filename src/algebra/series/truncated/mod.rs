//! Functions of polynomials modulo x^n: the choice between Newton's iteration and a recurrence.
//!
//! A recurrence costs n products for each term of the argument. It wins when those are few, and in rings
//! without a fast product. It also keeps more precision, and more known factors, than an iteration.

mod compose;
mod hurwitz;
mod newton;
mod recurrence;
mod words;

use crate::algebra::dynamic::{AnyElem, AnyRing, Shape, pack_all};
use crate::algebra::integer::Integer;
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::Univariate;
use crate::algebra::rational::Rational;
use crate::algebra::series::constants;
use crate::algebra::{Category, Error, Result, Ring, limits, notation};

/// Up to this many terms in the argument, a recurrence is faster.
const SPARSE_TERMS: usize = 12;

/// Polynomials, with what decides the methods for series over their coefficients.
#[derive(Debug)]
pub(crate) struct Truncation {
    pub base: AnyRing,
    pub polys: AnyRing,
    pub name: String,
    pub has_fast_products: bool,
}

/// c/k, for a function that `what` names.
pub(crate) fn divide_by_exponent(base: &AnyRing, c: &AnyElem, k: i64, what: &str) -> Result<AnyElem> {
    if k == 1 {
        return Ok(c.clone());
    }
    base.try_div(c, &base.small(k)?)?.ok_or_else(|| {
        let reason = match base.known_characteristic().filter(|p| !p.is_zero()) {
            None => format!("{} by {k}, which is not possible in {base}", notation::brief(base, c)),
            Some(p) => format!("by {k}, which is not possible in characteristic {p}"),
        };
        Error::not_invertible(format!("for its term of degree {k}, {what} needs to divide {reason}"))
    })
}

impl Truncation {
    pub fn new(base: &AnyRing, name: &str) -> Result<Self> {
        Ok(Self::of(&AnyRing::polynomials(base, name)?))
    }

    pub fn of(polys: &AnyRing) -> Self {
        let base = polys.coefficient_ring().clone();
        let is_number = matches!(base.shape(), Shape::Integers | Shape::Rationals | Shape::Residues { .. });
        let has_fast_products = is_number || (base.category() == Category::FiniteField && !base.is_counted());
        Self { base, polys: polys.clone(), name: polys.shape().names().concat(), has_fast_products }
    }

    fn suits_newton(&self, f: &AnyElem, n: usize) -> Result<bool> {
        limits::reserve(n as f64 * size_of::<AnyElem>() as f64)?;
        if !self.has_fast_products {
            return Ok(false);
        }
        let mut terms = 0;
        for k in 0..self.polys.length(f).min(n) {
            terms += usize::from(!self.base.is_zero(&self.polys.coeff(f, k)?));
            if terms > SPARSE_TERMS {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether 1, 2, …, n − 1 are units.
    fn integrates_below(&self, n: usize) -> Result<bool> {
        let Some(p) = self.base.known_characteristic() else { return Ok(false) };
        if self.base.category() >= Category::Field {
            return Ok(p.is_zero() || p >= n.into());
        }
        (2..n).map(|k| p.gcd(&k.into())).find(|g| *g != Ok(Integer::ONE)).transpose().map(|found| found.is_none())
    }

    /// Whether the recurrence for a root of degree s, which divides by s·k for k < n, never meets a zero divisor.
    fn recurrence_serves(&self, s: &Integer, n: usize) -> Result<bool> {
        if let Some(p) = self.base.known_characteristic() {
            return Ok(p.is_zero() || self.integrates_below(n)?);
        }
        (1..n).try_fold(true, |all, k| {
            let divisor = self.base.integer(&s.mul(&k.into())?)?;
            Ok(all && self.base.try_div(&divisor, &divisor)?.is_some())
        })
    }

    /// For f = x^v·… with v > 1 in a positive characteristic: how many terms of a function's own series f needs.
    /// Those may exist where the function's differential equation breaks down.
    fn outer_terms(&self, f: &AnyElem, n: usize) -> Result<Option<usize>> {
        let Some(valuation @ 2..) = self.polys.low_degree(f) else { return Ok(None) };
        let Some(characteristic) = self.base.known_characteristic() else { return Ok(None) };
        if let Some(p @ 2..) = characteristic.to_usize().filter(|&p| p < n.div_ceil(valuation))
            && self.base.category() >= Category::Domain
        {
            let problem = format!("the term of degree {} needs a division by {p}", p * valuation);
            return Err(Error::not_invertible(format!("{problem}, which is not possible in characteristic {p}")));
        }
        Ok((!characteristic.is_zero() && !self.integrates_below(n)?).then_some(n.div_ceil(valuation)))
    }

    /// a/b, if the constant term of b divides all that it has to.
    pub fn divide(&self, a: &AnyElem, b: &AnyElem, n: usize) -> Result<Option<AnyElem>> {
        // Packed coefficients make even the recurrence of a short divisor faster.
        let is_short = self.base.is_integers() && self.polys.length(b) <= SPARSE_TERMS;
        let is_packed = is_short || self.base.downcast::<WordResidues>().is_some();
        limits::reserve(n as f64 * size_of::<AnyElem>() as f64)?;
        if (is_packed || self.suits_newton(b, n)?) && self.base.is_unit(&self.polys.coeff(b, 0)?)? {
            return self.polys.div_series(a, b, n).map(Some);
        }
        self.divide_by_recurrence(a, b, n)
    }

    /// exp f, for f without a constant term.
    pub fn exp(&self, f: &AnyElem, n: usize) -> Result<AnyElem> {
        if self.polys.is_zero(f) {
            return Ok(self.polys.one());
        }
        if let Some(terms) = self.outer_terms(f, n)? {
            return self.compose(&self.exp(&self.polys.variable()?, terms)?, f, n);
        }
        limits::reserve(n as f64 * size_of::<AnyElem>() as f64)?;
        if self.base.is_rationals()
            && let Some(y) = hurwitz::exp(f.get()?, n)?
        {
            return Ok(AnyElem::new(y));
        }
        if !self.suits_newton(f, n)? || !self.integrates_below(n)? {
            return self.exp_by_recurrence(f, n);
        }
        let Some(residues) = self.base.downcast::<WordResidues>() else { return self.exp_newton(f, n) };
        let mut weights = self.polys.shift_up(&self.polys.deriv(f)?, 1)?.take::<Vec<u64>>()?;
        weights.resize(n, 0);
        let y = words::exp(residues, &weights, &words::Factorials::new(residues.modulus(), n)?)?;
        self.polys.from_coeffs(pack_all(y))
    }

    /// log(1 + f), for f without a constant term.
    pub fn log_one_plus(&self, f: &AnyElem, n: usize) -> Result<AnyElem> {
        let polys = &self.polys;
        if polys.is_zero(f) {
            return Ok(polys.zero());
        }
        if let Some(terms) = self.outer_terms(f, n)? {
            return self.compose(&self.log_one_plus(&polys.variable()?, terms)?, f, n);
        }
        let slope =
            self.divide(&polys.deriv(f)?, &polys.add(f, &polys.one())?, n - 1)?.ok_or_else(Error::division_by_zero)?;
        if self.has_fast_products && self.integrates_below(n)? {
            return polys.integral(&slope);
        }
        let term = |k: usize| divide_by_exponent(&self.base, &polys.coeff(&slope, k - 1)?, k as i64, "log");
        polys.from_coeffs([Ok(self.base.zero())].into_iter().chain((1..n).map(term)).collect::<Result<_>>()?)
    }

    /// sin f and cos f, for f without a constant term.
    pub fn sin_cos(&self, f: &AnyElem, n: usize) -> Result<[AnyElem; 2]> {
        if self.polys.is_zero(f) {
            return Ok([self.polys.zero(), self.polys.one()]);
        }
        if let Some(terms) = self.outer_terms(f, n)? {
            let [sin, cos] = self.sin_cos(&self.polys.variable()?, terms)?;
            return Ok([self.compose(&sin, f, n)?, self.compose(&cos, f, n)?]);
        }
        if self.suits_newton(f, n)? && self.integrates_below(n)? {
            return self.sin_cos_newton(f, n);
        }
        self.sin_cos_by_recurrence(f, n)
    }

    /// f^(r/s), given the root of degree s of the constant term.
    pub fn power(&self, f: &AnyElem, root: &AnyElem, q: &Rational, n: usize) -> Result<AnyElem> {
        let (base, s) = (&self.base, q.denom());
        let by_newton = self.suits_newton(f, n)? && base.is_unit(&base.mul(root, &base.integer(s)?)?)?;
        if !by_newton && self.recurrence_serves(s, n)? {
            return self.power_by_recurrence(f, &base.pow(root, q.numer())?, q, n);
        }
        constants::require_unit_degree(base, s)?;
        if base.is_unit(root)? {
            return self.power_newton(f, root, q, n);
        }
        // With c the constant term, f(c·x)/c starts with 1, and needs no division.
        let (polys, c) = (&self.polys, self.polys.coeff(f, 0)?);
        let stretched = polys.div(&polys.compose(f, &polys.monomial(c.clone(), 1)?)?, &polys.constant(c.clone())?)?;
        let power = polys.scale(&self.power_newton(&stretched, &base.one(), q, n)?, &base.pow(root, q.numer())?)?;
        let shrink = |(k, term): (usize, &AnyElem)| base.div(term, &base.pow(&c, &k.into())?);
        polys.from_coeffs(polys.coeffs(&power)?.iter().enumerate().map(shrink).collect::<Result<_>>()?)
    }
}
