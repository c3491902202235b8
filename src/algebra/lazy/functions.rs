//! Elementary functions, each as the fixpoint of its differential equation.

use super::node::Attempt;
use super::{LazyRing, LazySeries, first_term};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::integer::Integer;
use crate::algebra::rational::Rational;
use crate::algebra::ring::has_characteristic_zero;
use crate::algebra::ring::square_and_multiply;
use crate::algebra::series::constants;
use crate::algebra::{Error, Result, Ring, limits};

/// A power of y0 + t, where t has no constant term: `constant + slope·t + rest`, with the rest at least quadratic in t.
#[derive(Clone)]
struct Expanded {
    constant: AnyElem,
    slope: AnyElem,
    rest: LazySeries,
}

impl LazyRing {
    /// A function that is built from the constant term of f and its derivative.
    fn analytic(
        &self,
        f: &LazySeries,
        build: fn(&Self, &LazySeries, AnyElem) -> Result<LazySeries>,
    ) -> Result<LazySeries> {
        let f = f.clone();
        self.once_known(move |ring| Ok(build(ring, &f, f.get(ring.base(), 0)?)?))
    }

    /// The exponential.
    pub fn exp(&self, f: &LazySeries) -> Result<LazySeries> {
        self.analytic(f, |ring, f, c| {
            let (start, slope) = (constants::exp(ring.base(), &c)?, ring.deriv(f)?);
            if ring.is_constant(f) {
                return Ok(ring.constant(start));
            }
            ring.fixpoint(|y| ring.solve_integral(&ring.mul(&slope, &y)?, start, "exp"))
        })
    }

    /// The logarithm.
    pub fn log(&self, f: &LazySeries) -> Result<LazySeries> {
        self.analytic(f, |ring, f, c| {
            let start = constants::log(ring.base(), &c)?;
            if ring.is_constant(f) {
                return Ok(ring.constant(start));
            }
            ring.solve_integral(&ring.div(&ring.deriv(f)?, f)?, start, "log")
        })
    }

    /// The sine.
    pub fn sin(&self, f: &LazySeries) -> Result<LazySeries> {
        self.analytic(f, |ring, f, c| {
            let [sin, cos] = constants::sin_cos(ring.base(), &c)?;
            ring.oscillation(f, sin, cos, "sin")
        })
    }

    /// The cosine.
    pub fn cos(&self, f: &LazySeries) -> Result<LazySeries> {
        self.analytic(f, |ring, f, c| {
            let [sin, cos] = constants::sin_cos(ring.base(), &c)?;
            ring.oscillation(f, cos, ring.base().neg(&sin)?, "cos")
        })
    }

    fn is_constant(&self, f: &LazySeries) -> bool {
        self.is_zero(f) || (f.span() == Some(1) && f.zeros().0 == 0)
    }

    /// The y with y′ = f′·z and z′ = −f′·y, where y and z start at these values.
    fn oscillation(&self, f: &LazySeries, y0: AnyElem, z0: AnyElem, what: &'static str) -> Result<LazySeries> {
        if self.is_constant(f) {
            return Ok(self.constant(y0));
        }
        let slope = self.deriv(f)?;
        self.fixpoint(|y| {
            let z = self.solve_integral(&self.mul(&self.neg(&slope)?, &y)?, z0, what)?;
            self.solve_integral(&self.mul(&slope, &z)?, y0, what)
        })
    }

    /// f^q. The root of the first coefficient is the preferred one.
    pub fn rational_power(&self, f: &LazySeries, q: &Rational) -> Result<LazySeries> {
        if q.is_integer() || self.is_zero(f) {
            return self.pow(f, q.numer());
        }
        if let Some((p, rest)) = constants::split_frobenius(self.base(), q)? {
            return self.rational_power(&self.frobenius_root(f, limits::saturated(p)), &rest);
        }
        let (f, q, start) = (f.clone(), q.clone(), f.zeros().0);
        self.once_known(move |ring| ring.power_now(&f, first_term(&f, start)?, &q))
    }

    /// The p-th root in characteristic p, which is taken term by term.
    fn frobenius_root(&self, f: &LazySeries, p: usize) -> LazySeries {
        let f = f.clone();
        self.by_rule(f.zeros().0 / p, move |base, n| {
            let last = n.saturating_mul(p);
            let c = f.get(base, last)?;
            for k in (last + 1).saturating_sub(p)..last {
                if !base.is_zero(&f.get(base, k)?) {
                    return Err(constants::no_frobenius_root(k as i64, p as i64).into());
                }
            }
            Ok(if base.is_zero(&c) { c } else { constants::root(base, &c, &p.into())? })
        })
    }

    fn power_now(&self, f: &LazySeries, valuation: usize, q: &Rational) -> Attempt<LazySeries> {
        let (base, r, s) = (self.base(), q.numer(), q.denom());
        constants::require_regular(base, &f.get(base, valuation)?)?;
        let shift = constants::scaled_valuation(valuation as i64, q)?;
        let shift = usize::try_from(shift).map_err(|_| Error::not_invertible("the power is not a power series"))?;
        let first = constants::root(base, &f.get(base, valuation)?, s)?;
        let unit = self.shift(f, valuation, 0);
        let power = if has_characteristic_zero(base) {
            // s·f·y′ = r·f′·y, which is a short recurrence when f is a polynomial.
            let (above, below) =
                (self.scale(&self.deriv(&unit)?, base.integer(r)?)?, self.scale(&unit, base.integer(s)?)?);
            let start = base.pow(&first, r)?;
            self.fixpoint(|y| self.solve_integral(&self.div(&self.mul(&above, &y)?, &below)?, start, "the power"))?
        } else {
            constants::require_unit_degree(base, s)?;
            self.pow(&self.root(&unit, first, s)?, r)?
        };
        Ok(self.shift(&power, 0, shift))
    }

    /// The root y0 + t of degree s, by solving (y0 + t)^s = f for its linear term. It divides by no exponent.
    fn root(&self, f: &LazySeries, y0: AnyElem, s: &Integer) -> Result<LazySeries> {
        let base = self.base();
        let t = self.fixpoint(|t| {
            let varying = |a: &Expanded| self.add(&self.scale(&t, a.slope.clone())?, &a.rest);
            let mul = |a: &Expanded, b: &Expanded| {
                let crossed =
                    self.add(&self.scale(&a.rest, b.constant.clone())?, &self.scale(&b.rest, a.constant.clone())?)?;
                Ok(Expanded {
                    constant: base.mul(&a.constant, &b.constant)?,
                    slope: base.add(&base.mul(&a.constant, &b.slope)?, &base.mul(&a.slope, &b.constant)?)?,
                    rest: self.add(&crossed, &self.mul(&varying(a)?, &varying(b)?)?)?,
                })
            };
            let y = Expanded { constant: y0.clone(), slope: base.one(), rest: self.zero() };
            let power = square_and_multiply(&y, s, || Ok(y.clone()), mul)?;
            self.map(&self.shift(&self.sub(f, &power.rest)?, 1, 1), move |base, _, c| base.div(&c, &power.slope))
        })?;
        self.add(&t, &self.constant(y0))
    }
}
