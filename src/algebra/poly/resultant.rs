//! Resultants and discriminants over any ring.

use super::linear::{self, trimmed_to_precision};
use super::{Coefficients, div, exact_div, half_gcd};
use crate::algebra::integer::Integer;
use crate::algebra::{Category, Result, Ring, limits};

fn power<R: Ring>(ring: &R, c: &R::Elem, n: usize) -> Result<R::Elem> {
    ring.pow(c, &Integer::from(n))
}

fn negate_if<R: Ring>(ring: &R, negate: bool, c: R::Elem) -> Result<R::Elem> {
    if negate { ring.neg(&c) } else { Ok(c) }
}

/// Whether swapping polynomials of these lengths changes the resultant's sign: both degrees are odd.
fn swap_negates(a_length: usize, b_length: usize) -> bool {
    a_length.is_multiple_of(2) && b_length.is_multiple_of(2)
}

pub(super) fn resultant<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    match (a, b) {
        ([], _) | (_, []) => Ok(ring.zero()),
        ([c], other) | (other, [c]) => power(ring, c, other.len() - 1),
        _ => ring.poly_resultant(a, b),
    }
}

pub(super) fn discriminant<R: Coefficients>(ring: &R, a: &[R::Elem]) -> Result<R::Elem> {
    let (degree, lead) = match a {
        [] | [_] => return Ok(ring.zero()),
        [_, _] => return Ok(ring.one()),
        [lower @ .., lead] => (lower.len(), lead),
    };
    let derivative = linear::deriv(ring, a)?;
    let divisible = ring.is_exact() && ring.try_div(lead, lead)?.is_some();
    let value = if divisible {
        // The derivative counts as of degree n − 1, even where the characteristic makes it shorter.
        let full = ring.mul(&resultant(ring, a, &derivative)?, &power(ring, lead, degree - derivative.len())?)?;
        ring.div(&full, lead)?
    } else {
        // The first column of Sylvester's matrix is lead·(1, 0, …, n, 0, …).
        let mut rows = sylvester(ring, a, &linear::padded(ring, &derivative, degree)?)?;
        rows[0][0] = ring.one();
        rows[degree - 1][0] = ring.integer(&Integer::from(degree))?;
        determinant(ring, &rows)?
    };
    negate_if(ring, degree % 4 >= 2, value)
}

pub(super) fn generic<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    if a.len() < b.len() {
        return negate_if(ring, swap_negates(a.len(), b.len()), generic(ring, b, a)?);
    }
    match ring.category() {
        category if category == Category::Ring || !ring.is_exact() => determinant(ring, &sylvester(ring, a, b)?),
        Category::Field | Category::FiniteField => euclid(ring, a, b),
        _ => subresultant(ring, a, b),
    }
}

/// Over a field. Only the degrees and leading coefficients of the remainders matter, and the half-gcd reports those.
pub(super) fn euclid<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    let mut lengths = vec![a.len()];
    let mut leads = Vec::new();
    let mut record = |fall: usize, lead: &R::Elem| {
        lengths.push(lengths[lengths.len() - 1] - fall);
        leads.push(lead.clone());
        Ok(())
    };
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while let Some(lead) = b.last() {
        limits::poll()?;
        record(a.len() - b.len(), lead)?;
        let remainder = div::div_rem(ring, &a, &b)?.1;
        (a, b) = (b, remainder);
        if b.len() / 2 >= ring.crossovers().half_gcd {
            [a, b] = half_gcd::leap(ring, &a, &b, a.len() / 2, &mut record)?.1;
        }
    }
    if a.len() > 1 {
        return Ok(ring.zero());
    }
    // res(a, b) = ±lead(b)^(deg a − deg r)·res(b, r), and res(a, c) = c^(deg a) for a constant c.
    lengths.push(1);
    let mut value = ring.one();
    for (window, lead) in lengths.windows(3).zip(&leads) {
        ring.mul_assign(&mut value, &power(ring, lead, window[0] - window[2])?)?;
        value = negate_if(ring, swap_negates(window[0], window[1]), value)?;
    }
    Ok(value)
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
        let next = exact_div::divexact(ring, &remainder, &[divisor])?;
        self.principal = self.next_principal()?;
        self.lead = self.later[self.later.len() - 1].clone();
        self.earlier = std::mem::replace(&mut self.later, next);
        Ok(())
    }
}

/// Over a domain; `a` is no shorter than `b`.
pub(super) fn subresultant<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    let (mut sequence, mut negate) = (Subresultants::new(ring, a.to_vec(), b.to_vec()), false);
    while sequence.later.len() > 1 {
        negate ^= swap_negates(sequence.earlier.len(), sequence.later.len());
        sequence.advance()?;
    }
    if sequence.later.is_empty() { Ok(ring.zero()) } else { negate_if(ring, negate, sequence.next_principal()?) }
}

pub(super) fn sylvester<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<Vec<R::Elem>>> {
    let size = a.len() + b.len() - 2;
    limits::reserve((size as f64).powi(2) * size_of::<R::Elem>() as f64)?;
    let mut rows = Vec::with_capacity(size);
    for (polynomial, other) in [(a, b), (b, a)] {
        let reversed = linear::top_reversed(polynomial, polynomial.len());
        for shift in 0..other.len() - 1 {
            rows.push(linear::padded(ring, &linear::shift_up(ring, &reversed, shift)?, size)?);
        }
    }
    Ok(rows)
}

/// Berkowitz's method, which never divides.
pub(super) fn determinant<R: Coefficients>(ring: &R, rows: &[Vec<R::Elem>]) -> Result<R::Elem> {
    let mut characteristic = vec![ring.one()];
    for (k, row) in rows.iter().enumerate() {
        let mut column: Vec<_> = rows[..k].iter().map(|above| above[k].clone()).collect();
        let mut factor = vec![ring.one(), ring.neg(&row[k])?];
        for _ in 0..k {
            factor.push(ring.neg(&ring.dot(row, &column)?)?);
            column = linear::try_map(&rows[..k], |above| ring.dot(above, &column))?;
        }
        characteristic = super::mul::range(ring, &characteristic, &factor, 0..k + 2)?;
    }
    negate_if(ring, rows.len() % 2 == 1, characteristic.swap_remove(rows.len()))
}
