//! Powers.

use super::layout::{Exponents, exponent_overflow};
use super::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word;
use crate::algebra::ring::fold_balanced;
use crate::algebra::{Category, Result, Ring, limits};

/// A dense product costs about this many products of terms for each cell.
const DENSE_CELL_PRODUCTS: f64 = 60.0;
/// One more product costs about this many products of terms for each term that it writes.
const WRITE_PRODUCTS: f64 = 8.0;

/// What bounds the number of terms of a polynomial's powers.
struct Growth {
    terms: f64,
    /// The number of steps between the least and the largest exponent of each variable that varies.
    spans: Vec<f64>,
    /// The same for the total degree.
    total_span: f64,
    total_degree: f64,
    degrees: Exponents,
}

/// The number of monomials of degree at most n in k variables.
fn simplex(n: f64, k: f64) -> f64 {
    let (few, many) = (n.min(k), n.max(k));
    (1..=few.min(1100.0) as u32).map(|i| (many + f64::from(i)) / f64::from(i)).product()
}

impl Growth {
    fn new<E: Clone>(f: &Terms<E>) -> Self {
        let (degrees, lows) = (f.degrees(), f.low_degrees());
        let span = |var: usize| {
            let stride = f.exponents_of(var).fold(0, |stride, exponent| word::gcd(stride, exponent - lows[var]));
            (degrees[var] - lows[var]).checked_div(stride).map(|steps| steps as f64)
        };
        let (least, most) = f.total_degrees().fold((u128::MAX, 0), |(least, most), d| (least.min(d), most.max(d)));
        let spans = (0..degrees.len()).filter_map(span).collect();
        Self { terms: f.len() as f64, spans, total_span: (most - least) as f64, total_degree: most as f64, degrees }
    }

    fn terms_of_power(&self, n: f64) -> f64 {
        let cells: f64 = self.spans.iter().map(|span| span * n + 1.0).product();
        let widest = self.spans.iter().copied().fold(0.0, f64::max) * n + 1.0;
        let by_total_degree = cells / widest * (self.total_span * n + 1.0);
        let by_simplex = simplex(self.total_degree * n, self.spans.len() as f64);
        simplex(n, self.terms - 1.0).min(cells).min(by_total_degree).min(by_simplex)
    }

    /// Whether the step from n/2 to n is cheaper by one square than by products with the base.
    fn squaring_pays(&self, n: f64) -> bool {
        let cells: f64 = self.degrees.iter().map(|&degree| degree as f64 * n + 1.0).product();
        let square = self.terms_of_power(n / 2.0).powi(2).min(cells * DENSE_CELL_PRODUCTS);
        square < n / 2.0 * self.terms_of_power(0.75 * n) * (self.terms + WRITE_PRODUCTS)
    }
}

impl<R: Scalars> SparseRing<R> {
    /// f^n; n < 0 needs a unit.
    pub(super) fn power(&self, f: &Poly<R>, n: &Integer) -> Result<Poly<R>> {
        if n.is_zero() {
            return Ok(self.one());
        }
        if n.is_negative() {
            return self.power(&self.inv(f)?, &-n);
        }
        if f.len() <= 1 {
            return self.power_of_term(f, n);
        }
        match n.to_u64() {
            Some(1) => Ok(f.clone()),
            Some(2) => self.mul(f, f),
            Some(n) if self.base.category() >= Category::Domain => self.power_of_sum(f, n),
            // Nilpotent terms may keep the powers small.
            _ if self.base.category() < Category::Domain => self.power_with_zero_divisors(f, n),
            _ => Err(exponent_overflow()),
        }
    }

    fn power_of_term(&self, f: &Poly<R>, n: &Integer) -> Result<Poly<R>> {
        let Some(coeff) = f.coeffs.first() else { return Ok(self.zero()) };
        let coeff = self.base.pow(coeff, n)?;
        if f.is_constant() || self.base.is_zero(&coeff) {
            return Ok(self.constant(coeff));
        }
        Ok(self.term(coeff, &scaled(&f.exponents(0), n.to_u64().ok_or_else(exponent_overflow)?)?))
    }

    fn power_with_zero_divisors(&self, f: &Poly<R>, n: &Integer) -> Result<Poly<R>> {
        let mut grows = false;
        for (coeff, monomial) in f.iter() {
            grows |= monomial.iter().any(|&word| word != 0) && self.base.is_unit(coeff)?;
        }
        match n.to_u64() {
            Some(n) if grows => self.power_of_sum(f, n),
            None if grows => Err(exponent_overflow()),
            _ => crate::algebra::ring::binary_power(self, f, n),
        }
    }

    fn power_of_sum(&self, f: &Poly<R>, n: u64) -> Result<Poly<R>> {
        let (base, growth) = (&self.base, Growth::new(f));
        scaled(&growth.degrees, n)?;
        let is_plain = base.is_exact() && !base.is_counted();
        let Some(characteristic) = base.known_characteristic() else { return self.power_by_products(f, n, &growth) };
        let small_characteristic = characteristic.to_u64().filter(|&p| p != 0 && p <= n);
        if let Some(p) = small_characteristic.filter(|&p| is_plain && word::is_prime(p)) {
            return self.power_by_frobenius(f, n, p);
        }
        let terms = growth.terms_of_power(n as f64);
        let bits = if characteristic.is_zero() { n as f64 * base.log_norm(&f.coeffs) } else { 0.0 };
        limits::reserve(terms * (size_of::<R::Elem>() as f64 + 8.0 + bits / 12.0))?;
        let few_collisions = simplex(n as f64, growth.terms - 1.0) <= 2.0 * terms && !growth.squaring_pays(n as f64);
        let divides_freely = is_plain && base.category() >= Category::Domain && small_characteristic.is_none();
        if divides_freely && (f.len() == 2 || few_collisions) {
            return self.power_binomial(f, n);
        }
        self.power_by_products(f, n, &growth)
    }

    /// Squares where that pays, and multiplies by f elsewhere.
    fn power_by_products(&self, f: &Poly<R>, n: u64, growth: &Growth) -> Result<Poly<R>> {
        let (mut power, mut reached) = (f.clone(), 1);
        for bit in (0..n.ilog2()).rev() {
            let goal = n >> bit;
            if reached == 1 || growth.squaring_pays(goal as f64) {
                (power, reached) = (self.mul(&power, &power)?, 2 * reached);
            }
            while reached < goal {
                limits::poll()?;
                (power, reached) = (self.mul(&power, f)?, reached + 1);
            }
        }
        Ok(power)
    }

    /// The sum of C(n, k)·lead^(n − k)·rest^k. It divides by 1, …, n.
    fn power_binomial(&self, f: &Poly<R>, n: u64) -> Result<Poly<R>> {
        let (base, lead, exponents) = (&self.base, &f.coeffs[0], f.exponents(0));
        let mut rest = Terms::with_capacity(f.layout, f.len() - 1);
        f.iter().skip(1).for_each(|(coeff, monomial)| rest.push(coeff.clone(), monomial));
        let (mut scalar, mut rest_power) = (base.pow(lead, &n.into())?, self.one());
        let mut piece = |k: u64| {
            if k > 0 {
                let divisor = base.mul(&base.integer(&k.into())?, lead)?;
                scalar = base.divexact(&base.mul(&scalar, &base.integer(&(n - k + 1).into())?)?, &divisor)?;
                rest_power = self.mul(&rest_power, &rest)?;
            }
            self.mul(&rest_power, &self.term(scalar.clone(), &scaled(&exponents, n - k)?))
        };
        let sum = fold_balanced((0..=n).map(&mut piece), |a, b| {
            let mut sum = a?;
            self.add_assign(&mut sum, &b?)?;
            Ok(Ok(sum))
        });
        sum?.unwrap_or_else(|| Ok(self.zero()))
    }

    /// In prime characteristic p, the p-th power acts on each term alone.
    fn power_by_frobenius(&self, f: &Poly<R>, n: u64, p: u64) -> Result<Poly<R>> {
        let growth = Growth::new(f);
        let digits =
            std::iter::successors(Some(n), |rest| Some(rest / p).filter(|&rest| rest > 0)).map(|rest| rest % p);
        let terms: f64 = digits.clone().map(|digit| growth.terms_of_power(digit as f64)).product();
        limits::reserve(terms.min(growth.terms_of_power(n as f64)) * (size_of::<R::Elem>() + 8) as f64)?;
        let mut power = self.one();
        for (digit, place) in digits.zip(0..).filter(|&(digit, _)| digit != 0) {
            let weight = p.pow(place);
            let mut part = self.power(f, &digit.into())?.map(&self.base, |c| self.base.pow(c, &weight.into()))?;
            part.repack(part.layout.holding(&scaled(&part.degrees(), weight)?));
            part.monomials.iter_mut().for_each(|word| *word *= weight);
            power = self.mul(&power, &part)?;
        }
        Ok(power)
    }
}

/// Each exponent times n.
pub(super) fn scaled(exponents: &[u64], n: u64) -> Result<Exponents> {
    exponents.iter().map(|exponent| exponent.checked_mul(n).ok_or_else(exponent_overflow)).collect()
}
