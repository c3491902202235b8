//! The characteristic polynomial over a field by Hessenberg's method, in about n³ products.
//!
//! Each basis vector is A times the last one, less its parts along all earlier ones, so in that basis A is zero below its
//! subdiagonal. The coordinates are permuted to keep the basis unit triangular. The polynomial of each leading block then
//! follows from those of the smaller blocks, by expanding along its last column. Every inner loop is a dot product.

use crate::algebra::matrix::Matrix;
use crate::algebra::{Result, Ring, limits};

/// The coefficients of det(x − a), lowest first.
pub(in crate::algebra::matrix) fn charpoly<F: Ring>(field: &F, a: &Matrix<F::Elem>) -> Result<Vec<F::Elem>> {
    let (n, mut a) = (a.rows, a.to_rows());
    // For each coordinate, its values in the basis vectors so far. `vector` is the newest, from its leading 1 on.
    let (mut basis, mut vector) = (vec![Vec::new(); n], unit_vector(field, n));
    // For each power of x, its coefficients in the polynomials of the blocks that are large enough to have it.
    let (mut blocks, mut subdiagonal) = (vec![vec![field.one()]], Vec::new());
    for k in 0..n {
        basis[k..].iter_mut().zip(&vector).for_each(|(values, value)| values.push(value.clone()));
        let (mut column, mut rest) = (Vec::with_capacity(k + 1), Vec::with_capacity(n - k));
        for (i, (row, values)) in a.iter().zip(&basis).enumerate() {
            limits::poll()?;
            let value = field.sub(&field.dot(&row[k..], &vector)?, &field.dot(values, &column)?)?;
            (if i <= k { &mut column } else { &mut rest }).push(value);
        }
        extend_blocks(field, &mut blocks, column, &subdiagonal)?;
        let Some(place) = rest.iter().position(|value| !field.is_zero(value)) else {
            subdiagonal.push(field.zero());
            vector = unit_vector(field, rest.len());
            continue;
        };
        rest.swap(0, place);
        a.swap(k + 1, k + 1 + place);
        basis.swap(k + 1, k + 1 + place);
        a.iter_mut().for_each(|row| row.swap(k + 1, k + 1 + place));
        let inverse = field.inv(&rest[0])?;
        vector = rest.iter().map(|value| field.mul(value, &inverse)).collect::<Result<_>>()?;
        subdiagonal.push(rest.swap_remove(0));
    }
    Ok(blocks.into_iter().filter_map(|mut coefficients| coefficients.pop()).collect())
}

fn unit_vector<F: Ring>(field: &F, length: usize) -> Vec<F::Elem> {
    (0..length).map(|i| if i == 0 { field.one() } else { field.zero() }).collect()
}

/// p(k + 1) = x·p(k) − Σ column(i)·subdiagonal(i)…subdiagonal(k − 1)·p(i).
fn extend_blocks<F: Ring>(
    field: &F,
    blocks: &mut Vec<Vec<F::Elem>>,
    mut weights: Vec<F::Elem>,
    subdiagonal: &[F::Elem],
) -> Result<()> {
    let mut product = field.one();
    for (weight, factor) in weights.iter_mut().zip(subdiagonal).rev() {
        field.mul_assign(&mut product, factor)?;
        field.mul_assign(weight, &product)?;
    }
    let mut shifted = field.zero();
    for (power, coefficients) in blocks.iter_mut().enumerate() {
        let next = field.sub(&shifted, &field.dot(coefficients, &weights[power..])?)?;
        shifted = coefficients[coefficients.len() - 1].clone();
        coefficients.push(next);
    }
    blocks.push(vec![field.one()]);
    Ok(())
}
