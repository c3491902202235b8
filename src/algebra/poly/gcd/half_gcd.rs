//! The half-gcd over a field.
//!
//! The first quotients of Euclid's algorithm, as long as their degrees add up to at most k, depend only on the highest
//! 2k + 1 coefficients. So the matrix of those steps comes from two calls for k/2, each on half as many coefficients,
//! with one division between them.

use crate::algebra::poly::linear::{self, window};
use crate::algebra::poly::{Coefficients, div, mul};
use crate::algebra::{Result, limits};

/// Polynomials by rows. It takes a pair of consecutive remainders to a later pair.
pub type Matrix<E> = [[Vec<E>; 2]; 2];

/// A pair of consecutive remainders.
pub(in crate::algebra::poly) type Pair<E> = [Vec<E>; 2];

/// Some steps, and the pair that they lead to.
type Leap<E> = (Matrix<E>, Pair<E>);

/// What a resultant needs to know of a division: the degree of the quotient, and the divisor's leading coefficient
/// as `lead`/`scale`.
pub struct Step<E> {
    pub(in crate::algebra::poly) fall: usize,
    pub(in crate::algebra::poly) lead: E,
    pub(in crate::algebra::poly) scale: Option<E>,
}

/// The divisions so far. With a trace, remainders are those of Euclid; without, a ring may scale them.
pub type Trace<E> = Vec<Step<E>>;

fn identity<R: Coefficients>(ring: &R) -> Matrix<R::Elem> {
    [[vec![ring.one()], Vec::new()], [Vec::new(), vec![ring.one()]]]
}

/// The steps that lead to the first remainder of degree below deg a − k, and the pair that ends with it.
/// `a` is no shorter than `b`, and k ≤ deg a.
pub(in crate::algebra::poly) fn leap<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    k: usize,
    trace: Option<&mut Trace<R::Elem>>,
) -> Result<Leap<R::Elem>> {
    let matrix = steps(ring, a, b, k, trace)?;
    let pair = apply(ring, &matrix, a, b)?;
    Ok((matrix, pair))
}

fn apply<R: Coefficients>(ring: &R, matrix: &Matrix<R::Elem>, a: &[R::Elem], b: &[R::Elem]) -> Result<Pair<R::Elem>> {
    // The degree falls by that of all quotients together, which is that of the last entry.
    let bound = a.len() + 1 - matrix[1][1].len();
    Ok(ring.poly_matrix_mul(matrix, &[[a, b]], bound)?.pop().unwrap_or_default())
}

fn steps<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    k: usize,
    mut trace: Option<&mut Trace<R::Elem>>,
) -> Result<Matrix<R::Elem>> {
    let idle = a.len().saturating_sub(2 * k + 1);
    let (a, b) = (&a[idle..], window(b, idle, b.len()));
    let shortest = a.len() - k;
    if b.len() < shortest {
        return Ok(identity(ring));
    }
    if k < ring.crossovers().half_gcd {
        return ring.poly_euclid_steps(a, b, k, trace);
    }
    let (mut first, [c, d]) = leap(ring, a, b, k / 2, trace.as_deref_mut())?;
    if d.len() < shortest {
        return Ok(first);
    }
    let remainder = step(ring, &mut first, &c, &d, trace.as_deref_mut())?;
    let second = steps(ring, &d, &remainder, d.len() - shortest, trace)?;
    let bound = first[1][1].len() + second[1][1].len() - 1;
    let columns = [0, 1].map(|j| [&first[0][j][..], &first[1][j][..]]);
    let mut product = ring.poly_matrix_mul(&second, &columns, bound)?.into_iter();
    let ([m00, m10], [m01, m11]) = (product.next().unwrap_or_default(), product.next().unwrap_or_default());
    Ok([[m00, m01], [m10, m11]])
}

pub(in crate::algebra::poly) fn steps_classical<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    k: usize,
    mut trace: Option<&mut Trace<R::Elem>>,
) -> Result<Matrix<R::Elem>> {
    let (mut matrix, shortest) = (identity(ring), a.len() - k);
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while b.len() >= shortest {
        limits::poll()?;
        let remainder = step(ring, &mut matrix, &a, &b, trace.as_deref_mut())?;
        (a, b) = (b, remainder);
    }
    Ok(matrix)
}

/// Divides a by a non-zero b, records the step in the matrix, and returns the remainder.
fn step<R: Coefficients>(
    ring: &R,
    matrix: &mut Matrix<R::Elem>,
    a: &[R::Elem],
    b: &[R::Elem],
    trace: Option<&mut Trace<R::Elem>>,
) -> Result<Vec<R::Elem>> {
    let (quotient, remainder) = div::div_rem(ring, a, b)?;
    if let Some(trace) = trace {
        trace.push(Step { fall: a.len() - b.len(), lead: b[b.len() - 1].clone(), scale: None });
    }
    let [earlier, later] = &mut *matrix;
    for (entry, below) in earlier.iter_mut().zip(later.iter()) {
        linear::sub_assign(ring, entry, &mul::product(ring, &quotient, below)?)?;
    }
    matrix.swap(0, 1);
    Ok(remainder)
}

pub(in crate::algebra::poly) fn matrix_mul_by_entries<R: Coefficients>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    columns: &[[&[R::Elem]; 2]],
    bound: usize,
) -> Result<Vec<Pair<R::Elem>>> {
    linear::try_map(columns, |[upper, lower]| {
        let entry = |[left, right]: &Pair<R::Elem>| {
            let mut sum = mul::low(ring, left, upper, bound)?;
            linear::add_assign(ring, &mut sum, &mul::low(ring, right, lower, bound)?).map(|()| sum)
        };
        Ok([entry(&matrix[0])?, entry(&matrix[1])?])
    })
}
