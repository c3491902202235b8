//! Resultants and discriminants over any ring.
//!
//! Over a finite field the resultant follows from the leading coefficients in Euclid's algorithm. Over another domain,
//! the subresultant sequence of Collins and Brown divides each pseudo-remainder by a factor known in advance, so that
//! every coefficient is a minor of Sylvester's matrix. Elsewhere that matrix's determinant is taken.

use super::Coefficients;
use super::div::{self, exact};
use super::gcd::half_gcd::{self, Step};
use super::linear::{self, trimmed_to_precision};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word;
use crate::algebra::matrix::Matrix;
use crate::algebra::{Category, Result, Ring, limits};

fn power<R: Ring>(ring: &R, c: &R::Elem, n: usize) -> Result<R::Elem> {
    ring.pow(c, &Integer::from(n))
}

pub(super) fn negate_if<R: Ring>(ring: &R, negate: bool, c: R::Elem) -> Result<R::Elem> {
    if negate { ring.neg(&c) } else { Ok(c) }
}

/// Whether swapping polynomials of these lengths changes the resultant's sign: both degrees are odd.
pub(super) fn swap_negates(a_length: usize, b_length: usize) -> bool {
    a_length.is_multiple_of(2) && b_length.is_multiple_of(2)
}

pub(super) fn resultant<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    match (a, b) {
        ([], _) | (_, []) => Ok(ring.zero()),
        ([c], other) | (other, [c]) => power(ring, c, other.len() - 1),
        _ if ring.is_counted() || !ring.is_exact() => ring.poly_resultant(a, b),
        _ => deflated(ring, a, b),
    }
}

/// Takes out powers of x, and works in x^k where only its powers occur: res(f(x^k), g(x^k)) = res(f, g)^k.
fn deflated<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    let exponents = |f| linear::exponents(ring, f);
    if let Some(low @ 1..) = exponents(a).next() {
        return ring.mul(&power(ring, &b[0], low)?, &resultant(ring, &a[low..], b)?);
    }
    if ring.is_zero(&b[0]) {
        return negate_if(ring, swap_negates(a.len(), b.len()), deflated(ring, b, a)?);
    }
    let narrow = |stride, k| Some(word::gcd(stride, k as u64)).filter(|&stride| stride != 1);
    let Some(stride) = exponents(a).chain(exponents(b)).try_fold(0, narrow) else { return ring.poly_resultant(a, b) };
    let [a, b] = [a, b].map(|f| f.iter().step_by(stride as usize).cloned().collect::<Vec<_>>());
    power(ring, &ring.poly_resultant(&a, &b)?, stride as usize)
}

pub(super) fn discriminant<R: Coefficients>(ring: &R, a: &[R::Elem]) -> Result<R::Elem> {
    match a {
        [] | [_] => Ok(ring.zero()),
        [_, _] => Ok(ring.one()),
        _ => ring.poly_discriminant(a),
    }
}

pub(super) fn generic_discriminant<R: Coefficients>(ring: &R, a: &[R::Elem]) -> Result<R::Elem> {
    let (degree, lead) = (a.len() - 1, &a[a.len() - 1]);
    let derivative = linear::deriv(ring, a)?;
    let divisible = ring.is_exact() && ring.try_div(lead, lead)?.is_some();
    let value = if divisible {
        // The derivative counts as of degree n − 1, even where the characteristic makes it shorter.
        let full = ring.mul(&resultant(ring, a, &derivative)?, &power(ring, lead, degree - derivative.len())?)?;
        ring.div(&full, lead)?
    } else {
        // The first column of Sylvester's matrix is lead·(1, 0, …, n, 0, …).
        let mut matrix = sylvester(ring, a, &linear::padded(ring, &derivative, degree)?)?;
        matrix.set(0, 0, ring.one())?;
        matrix.set(degree - 1, 0, ring.integer(&Integer::from(degree))?)?;
        ring.determinant(&matrix)?
    };
    negate_if(ring, degree % 4 >= 2, value)
}

pub(super) fn generic<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    if a.len() < b.len() {
        return negate_if(ring, swap_negates(a.len(), b.len()), generic(ring, b, a)?);
    }
    match ring.category() {
        category if category == Category::Ring || !ring.is_exact() => ring.determinant(&sylvester(ring, a, b)?),
        Category::FiniteField => euclid(ring, a, b),
        _ => subresultant(ring, a, b),
    }
}

/// Over a field; `a` is no shorter than `b`.
pub(super) fn euclid<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    let (length, mut trace) = (a.len(), Vec::new());
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while let Some(lead) = b.last() {
        limits::poll()?;
        trace.push(Step { fall: a.len() - b.len(), lead: lead.clone(), scale: None });
        let remainder = div::div_rem(ring, &a, &b)?.1;
        (a, b) = (b, remainder);
        if b.len() / 2 >= ring.crossovers().half_gcd {
            [a, b] = half_gcd::leap(ring, &a, &b, a.len() / 2, Some(&mut trace))?.1;
        }
    }
    from_trace(ring, length, &trace)
}

/// The resultant from all divisions of Euclid's algorithm, the first of which has a dividend of this length.
pub(super) fn from_trace<R: Ring>(ring: &R, mut length: usize, trace: &[Step<R::Elem>]) -> Result<R::Elem> {
    let (mut numer, mut denom, mut negate) = (ring.one(), ring.one(), false);
    // res(a, b) = ±lead(b)^(deg a − deg r)·res(b, r), and res(a, c) = c^(deg a) for a constant c.
    for (index, step) in trace.iter().enumerate() {
        let exponent = step.fall + trace.get(index + 1).map_or(0, |next| next.fall);
        ring.mul_assign(&mut numer, &power(ring, &step.lead, exponent)?)?;
        if let Some(scale) = &step.scale {
            ring.mul_assign(&mut denom, &power(ring, scale, exponent)?)?;
        }
        negate ^= swap_negates(length, length - step.fall);
        length -= step.fall;
    }
    if length > 1 { Ok(ring.zero()) } else { negate_if(ring, negate, ring.div(&numer, &denom)?) }
}

/// The subresultant remainder sequence over a domain: each pseudo-remainder is divided by a factor known in advance.
pub(super) struct Subresultants<'a, R: Ring> {
    ring: &'a R,
    pub earlier: Vec<R::Elem>,
    pub later: Vec<R::Elem>,
    /// The leading coefficient of `earlier`; 1 at the start.
    lead: R::Elem,
    /// The principal subresultant coefficient of the degree of `earlier`.
    principal: R::Elem,
}

impl<'a, R: Coefficients> Subresultants<'a, R> {
    /// `a` is no shorter than `b`.
    pub fn new(ring: &'a R, a: Vec<R::Elem>, b: Vec<R::Elem>) -> Self {
        Self { ring, earlier: a, later: b, lead: ring.one(), principal: ring.one() }
    }

    /// The principal coefficient of the degree of `later`, which is not zero.
    fn next_principal(&self) -> Result<R::Elem> {
        let (ring, lead) = (self.ring, &self.later[self.later.len() - 1]);
        let mut value = self.principal.clone();
        // lead^gap / principal^(gap − 1); after Lazard, every partial quotient is exact.
        for count in 0..self.earlier.len() - self.later.len() {
            limits::poll()?;
            value = if count == 0 { lead.clone() } else { ring.divexact(&ring.mul(&value, lead)?, &self.principal)? };
        }
        Ok(value)
    }

    pub fn advance(&mut self) -> Result<()> {
        let (ring, gap) = (self.ring, self.earlier.len() - self.later.len());
        let remainder = trimmed_to_precision(ring, div::pseudo_divrem(ring, &self.earlier, &self.later)?.1);
        let divisor = ring.mul(&self.lead, &power(ring, &self.principal, gap)?)?;
        let next = exact::divexact(ring, &remainder, &[divisor])?;
        self.principal = self.next_principal()?;
        self.lead = self.later[self.later.len() - 1].clone();
        self.earlier = std::mem::replace(&mut self.later, next);
        Ok(())
    }
}

/// Over a domain; `a` is no shorter than `b`.
pub(super) fn subresultant<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    Ok(watched_subresultant(ring, a, b, &mut |_, _| Ok(true))?.unwrap_or_else(|| ring.zero()))
}

/// Sees the operands of each division, and says whether to go on.
type Watch<'a, E> = &'a mut dyn FnMut(&[E], &[E]) -> Result<bool>;

/// The same, unless `watch` says to stop.
pub(super) fn watched_subresultant<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    watch: Watch<R::Elem>,
) -> Result<Option<R::Elem>> {
    let (mut sequence, mut negate) = (Subresultants::new(ring, a.to_vec(), b.to_vec()), false);
    while sequence.later.len() > 1 {
        if !watch(&sequence.earlier, &sequence.later)? {
            return Ok(None);
        }
        negate ^= swap_negates(sequence.earlier.len(), sequence.later.len());
        sequence.advance()?;
    }
    if sequence.later.is_empty() { Ok(ring.zero()) } else { negate_if(ring, negate, sequence.next_principal()?) }
        .map(Some)
}

pub(super) fn sylvester<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Matrix<R::Elem>> {
    let (size, a_rows) = (a.len() + b.len() - 2, b.len() - 1);
    Matrix::from_fn(size, size, |i, j| {
        let (polynomial, shift) = if i < a_rows { (a, i) } else { (b, i - a_rows) };
        let term = (polynomial.len() - 1 + shift).checked_sub(j).and_then(|k| polynomial.get(k));
        Ok(term.cloned().unwrap_or_else(|| ring.zero()))
    })
}
