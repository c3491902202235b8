//! The ring traits for truncated series.

use super::runs::Run;
use super::{EXACT, Series, SeriesRing, checked_exponent, constants, offset};
use crate::algebra::dynamic::{AnyRing, Parts, Tower};
use crate::algebra::integer::Integer;
use crate::algebra::notation::{Form, SumWriter, Text};
use crate::algebra::poly::Univariate;
use crate::algebra::random::Rng;
use crate::algebra::rational::Rational;
use crate::algebra::ring::field_traits;
use crate::algebra::{Category, Error, ErrorKind, Result, Ring, limits, notation};

impl SeriesRing {
    pub(super) fn order_text(&self, end: i64) -> String {
        format!("O({})", Text::power(&self.inner.name, end))
    }

    pub(super) fn is_laurent(&self) -> bool {
        self.base().category() >= Category::Field
    }

    /// a·b + O(x^limit).
    pub(super) fn mul_below(&self, a: &Series, b: &Series, limit: i64) -> Result<Series> {
        let end = offset(a.start(), b.end)?.min(offset(b.start(), a.end)?).min(limit);
        limits::reserve(a.runs.len() as f64 * b.runs.len() as f64 * size_of::<Run>() as f64)?;
        let mut runs = Vec::new();
        for left in &a.runs {
            for right in b.runs.iter().take_while(|right| left.start + right.start < end) {
                limits::poll()?;
                let start = left.start + right.start;
                let poly = if self.stop(left) + self.stop(right) - 1 <= end {
                    self.polys().mul(&left.poly, &right.poly)?
                } else {
                    self.polys().mul_low(&left.poly, &right.poly, limits::saturated(end - start))?
                };
                runs.push(Run { start, poly });
            }
        }
        self.gather(runs, end)
    }
}

impl Ring for SeriesRing {
    type Elem = Series;

    fn category(&self) -> Category {
        if self.is_laurent() { Category::Field } else { Category::Ring }
    }

    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn is_exact(&self) -> bool {
        false
    }

    fn known_characteristic(&self) -> Option<Integer> {
        self.base().known_characteristic()
    }

    fn is_counted(&self) -> bool {
        self.base().is_counted()
    }

    fn zero(&self) -> Series {
        Series::ZERO
    }

    fn one(&self) -> Series {
        self.series(0, self.polys().one(), EXACT).unwrap_or(Series::ZERO)
    }

    fn integer(&self, n: &Integer) -> Result<Series> {
        self.series(0, self.polys().integer(n)?, EXACT)
    }

    fn is_zero(&self, a: &Series) -> bool {
        a.start() == EXACT
    }

    fn may_be_zero(&self, a: &Series) -> bool {
        a.runs.iter().all(|run| self.polys().may_be_zero(&run.poly))
    }

    fn is_one(&self, a: &Series) -> bool {
        self.is_monomial(a) && a.start() == 0 && self.polys().is_one(&a.runs[0].poly)
    }

    fn equal(&self, a: &Series, b: &Series) -> Result<bool> {
        let end = a.end.min(b.end);
        if let ([left], [right]) = (&self.cut(a, end)?.runs[..], &self.cut(b, end)?.runs[..])
            && left.start == right.start
        {
            return self.polys().equal(&left.poly, &right.poly);
        }
        Ok(self.may_be_zero(&self.sub(a, b)?))
    }

    fn neg(&self, a: &Series) -> Result<Series> {
        let negated = |run: &Run| Ok(Run { start: run.start, poly: self.polys().neg(&run.poly)? });
        Ok(Series { runs: a.runs.iter().map(negated).collect::<Result<_>>()?, end: a.end })
    }

    fn add(&self, a: &Series, b: &Series) -> Result<Series> {
        self.gather(a.runs.iter().chain(&b.runs).cloned(), a.end.min(b.end))
    }

    fn sub(&self, a: &Series, b: &Series) -> Result<Series> {
        self.add(a, &self.neg(b)?)
    }

    fn mul(&self, a: &Series, b: &Series) -> Result<Series> {
        self.mul_below(a, b, EXACT)
    }

    fn try_div(&self, a: &Series, b: &Series) -> Result<Option<Series>> {
        self.quotient(a, b)
    }

    fn div(&self, a: &Series, b: &Series) -> Result<Series> {
        self.quotient(a, b)?.ok_or_else(|| {
            if self.is_zero(b) {
                return Error::division_by_zero();
            }
            let (base, [a, b]) = (self.base(), [a, b].map(|f| notation::brief(self, f)));
            let rule = "a divisor needs a unit for its constant term";
            Error::not_invertible(format!("the quotient of {a} by {b} is no power series over {base}: {rule}"))
        })
    }

    fn inv(&self, a: &Series) -> Result<Series> {
        self.div(&self.one(), a)
    }

    fn is_unit(&self, a: &Series) -> Result<bool> {
        if self.is_laurent() {
            return Ok(!self.may_be_zero(a));
        }
        self.base().is_unit(&self.coeff(a, 0)?)
    }

    fn pow(&self, a: &Series, n: &Integer) -> Result<Series> {
        self.integer_power(a, n)
    }

    fn sqrt(&self, a: &Series) -> Result<Option<Series>> {
        match self.rational_power(a, &Rational::new(1.into(), 2.into())?) {
            Err(error) if error.kind() == ErrorKind::NotInvertible => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    fn is_square(&self, a: &Series) -> Result<bool> {
        let Some(root) = self.sqrt(a)? else { return Ok(false) };
        if a.end != EXACT || root.end == EXACT {
            return Ok(true);
        }
        // Over Z, 1 + … is a square if it is one modulo 4, which its own terms show.
        let (base, lead) = (self.base(), self.coeff(a, a.start())?);
        let is_sure =
            constants::root_is_assured(base, &lead, &2.into())? || (*base == AnyRing::integers() && base.is_one(&lead));
        if is_sure { Ok(true) } else { Err(constants::undecidable(base)) }
    }

    fn text(&self, a: &Series) -> Result<Text> {
        let mut sum = SumWriter::default();
        for run in &a.runs {
            let coeffs = self.polys().coeffs(&run.poly)?;
            for (c, k) in coeffs.iter().zip(run.start..).filter(|(c, _)| !self.base().is_zero(c)) {
                limits::poll()?;
                let mut text = self.base().text(c)?;
                if let Some(below) = self.base().downcast::<Self>() {
                    // A bare O(1) would be read as this ring's.
                    text.string = text.string.replace("O(1)", &format!("O({}^0)", below.inner.name));
                }
                sum.term(&text, &Text::power(&self.inner.name, k));
            }
        }
        if let Some(end) = a.precision() {
            sum.push(&Text::new(self.order_text(end), Form::Atom));
        }
        Ok(sum.finish())
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Series> {
        let start = rng.below(3) as i64 - i64::from(self.is_laurent());
        let end = if rng.below(3) == 0 { EXACT } else { start + 1 + rng.below(2 * u64::from(size)) as i64 };
        self.series(start, self.polys().sample(rng, size)?, end)
    }
}

field_traits!([] SeriesRing);

impl Tower for SeriesRing {
    fn pivot_valuation(&self, f: &Series) -> i64 {
        f.valuation().unwrap_or(0)
    }

    fn is_rough(&self, f: &Series) -> bool {
        self.base().is_exact()
            && self.base().category() >= Category::Field
            && (self.is_zero(f) || f.precision().is_some())
    }

    fn parts(&self, a: &Series) -> Result<Parts> {
        let valuation = a.valuation().unwrap_or(0);
        let coeffs = self.polys().coeffs(&self.window(a, valuation, self.span(a))?)?;
        Ok(Parts::Series { valuation, coeffs, precision: a.precision() })
    }

    fn assemble(&self, parts: Parts) -> Result<Series> {
        let (valuation, coeffs, precision) = match parts {
            Parts::Series { valuation, coeffs, precision } => (valuation, coeffs, precision),
            Parts::Dense(coeffs) => (0, coeffs, None),
            other => return Err(other.misfit()),
        };
        let end = precision.map_or(Ok(EXACT), |end| checked_exponent(end.into()))?;
        let series = self.series(valuation, self.polys().from_coeffs(coeffs)?, end)?;
        if series.start() < 0 && !self.is_laurent() {
            return Err(Error::not_invertible(format!("a series over {} has no negative powers", self.base())));
        }
        Ok(series)
    }
}
