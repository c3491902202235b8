//! The p-maximal order of Q[x]/(f), by Zassenhaus's Round 2, and its idempotents, after Buchmann and Lenstra.
//!
//! The radical of p in an order is the kernel of a high power of the Frobenius map. The elements that multiply the radical
//! into itself form a larger order, unless this one is maximal at p. In the maximal order modulo p, the elements that the
//! Frobenius map fixes are the combinations of one idempotent for each p-adic factor of f. That factor is the
//! characteristic polynomial of x times the lifted idempotent, but for a power of x.

use super::Poly;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::matrix::{Matrix, indices};
use crate::algebra::poly::Univariate;
use crate::algebra::ring::square_and_multiply;
use crate::algebra::{Result, Ring, limits};

/// Elements are rows of coordinates, and matrices act on them from the right.
type Rows = Matrix<AnyElem>;

pub(super) struct Order {
    p: Integer,
    /// For each basis element, the integer matrix of multiplication by it.
    table: Vec<Rows>,
    /// The basis in powers of x, over Q.
    basis: Rows,
}

/// The same integers in another ring.
fn moved(matrix: &Rows, from: &AnyRing, to: &AnyRing) -> Result<Rows> {
    matrix.map(|entry| to.integer(&from.representative(entry)?))
}

fn row(matrix: &Rows, i: usize) -> Result<Rows> {
    matrix.select(&[i], &indices(matrix.columns()))
}

/// An order's multiplication, with coordinates in some ring.
struct Algebra {
    ring: AnyRing,
    /// A row for each basis element, which holds its whole matrix.
    flat: Rows,
}

impl Algebra {
    fn new(table: &[Rows], ring: AnyRing) -> Result<Self> {
        let flat = Matrix::from_rows(table.iter().map(|matrix| matrix.entries().to_vec()).collect())?;
        Ok(Self { flat: moved(&flat, &AnyRing::integers(), &ring)?, ring })
    }

    /// The matrix of multiplication by each row.
    fn matrices(&self, elements: &Rows) -> Result<Vec<Rows>> {
        let (n, flat) = (self.flat.rows(), elements.mul(&self.ring, &self.flat)?);
        flat.iter_rows().map(|entries| Matrix::from_fn(n, n, |i, j| Ok(entries[i * n + j].clone()))).collect()
    }

    /// Each row of `a` times the element b.
    fn mul(&self, a: &Rows, b: &Rows) -> Result<Rows> {
        a.mul(&self.ring, &self.matrices(b)?[0])
    }

    /// a^n for n ≥ 1.
    fn pow(&self, a: &Rows, n: &Integer) -> Result<Rows> {
        square_and_multiply(a, n, || Ok(a.clone()), |x, y| self.mul(x, y))
    }

    fn frobenius(&self) -> Result<Rows> {
        let (identity, p) = (Matrix::identity(&self.ring, self.flat.rows())?, self.ring.characteristic());
        let image = |i| Ok(self.pow(&row(&identity, i)?, &p)?.entries().to_vec());
        Matrix::from_rows((0..identity.rows()).map(image).collect::<Result<_>>()?)
    }
}

impl Order {
    /// For a monic square-free f.
    pub fn maximal(f: &Poly, p: &Integer) -> Result<Self> {
        let (z, n) = (AnyRing::integers(), f.len() - 1);
        limits::reserve(8.0 * (n as f64).powi(3) * size_of::<AnyElem>() as f64)?;
        let companion = |i, j| Ok(AnyElem::new(if i + 1 < n { Integer::from(u64::from(j == i + 1)) } else { -&f[j] }));
        let (x, mut table) = (Matrix::from_fn(n, n, companion)?, vec![Matrix::identity(&z, n)?]);
        for k in 1..n {
            table.push(table[k - 1].mul(&z, &x)?);
        }
        let mut order = Self { p: p.clone(), table, basis: Matrix::identity(&AnyRing::rationals(), n)? };
        while order.enlarge()? {}
        Ok(order)
    }

    /// Becomes the ring of multipliers of the radical, and says whether that is larger.
    fn enlarge(&mut self) -> Result<bool> {
        let (z, q, field, n) =
            (AnyRing::integers(), AnyRing::rationals(), AnyRing::trusted_prime_field(&self.p), self.table.len());
        let p = AnyElem::new(self.p.clone());
        let exponent = (n as f64).log2() / self.p.log2() + 1.0;
        let high_power =
            Algebra::new(&self.table, field.clone())?.frobenius()?.pow(&field, &(exponent as u64).into())?;
        let (radical, inverse) = self.kernel_lattice(&high_power, &field)?;
        // The matrix of an element on the radical's own basis, which is integral as the radical is an ideal.
        let restricted = |matrix: &Rows| radical.mul(&z, matrix)?.mul(&z, &inverse)?.map(|entry| z.div(entry, &p));
        let actions = Algebra::new(&limits::try_map(&self.table, restricted)?, field.clone())?.flat;
        let (larger, inverse) = self.kernel_lattice(&actions, &field)?;
        if (0..n).all(|k| !z.is_one(&larger[(k, k)])) {
            return Ok(false);
        }
        // The new basis is `larger` over p.
        let square = z.mul(&p, &p)?;
        let rebased = |matrix: &Rows| larger.mul(&z, matrix)?.mul(&z, &inverse)?.map(|entry| z.div(entry, &square));
        self.table = limits::try_map(&Algebra::new(&self.table, z.clone())?.matrices(&larger)?, rebased)?;
        self.basis = moved(&larger, &z, &q)?.mul(&q, &self.basis)?.scale(&q, &q.inv(&q.integer(&self.p)?)?)?;
        Ok(true)
    }

    /// A triangular basis of all integer rows that `matrix` takes to 0 modulo p, and p times its inverse.
    fn kernel_lattice(&self, matrix: &Rows, field: &AnyRing) -> Result<(Rows, Rows)> {
        let (z, p) = (AnyRing::integers(), AnyElem::new(self.p.clone()));
        let mut inverse = Matrix::identity(&z, matrix.rows())?;
        let mut lattice = inverse.scale(&z, &p)?;
        // A row of the echelon form is non-zero beyond its pivot only in columns without one.
        for vector in moved(&matrix.transpose().kernel(field)?, field, &z)?.iter_rows() {
            let pivot = vector.iter().position(|entry| !z.is_zero(entry)).unwrap_or(0);
            for (j, entry) in vector.iter().enumerate() {
                (lattice[(pivot, j)], inverse[(pivot, j)]) =
                    (entry.clone(), if j == pivot { p.clone() } else { z.neg(entry)? });
            }
        }
        Ok((lattice, inverse))
    }

    /// The irreducible factors of f modulo p^digits, each with the exponent of p in the denominator of its idempotent.
    pub fn factors(&self, digits: u64) -> Result<Vec<(Poly, u64)>> {
        let (z, q, field) = (AnyRing::integers(), AnyRing::rationals(), AnyRing::trusted_prime_field(&self.p));
        let powers_of_x = self.basis.inverse(&q)?.map(|entry| z.split_fraction(&q, entry).map(|(numer, _)| numer))?;
        let residues = Algebra::new(&self.table, field.clone())?;
        let algebra = Algebra::new(&self.table, AnyRing::residues(&self.p.pow(digits)?)?)?;
        let (ring, x) = (&algebra.ring, moved(&row(&powers_of_x, 1)?, &z, &algebra.ring)?);
        let mut factors = Vec::new();
        for idempotent in idempotents(&residues, moved(&row(&powers_of_x, 0)?, &z, &field)?)? {
            let degree = residues.matrices(&idempotent)?[0].rank(&field)?;
            let mut e = moved(&idempotent, &field, ring)?;
            // 3e² − 2e³ is an idempotent to twice as many digits.
            for _ in 0..=digits.ilog2() {
                let square = algebra.mul(&e, &e)?;
                e = square
                    .scale(ring, &ring.small(3)?)?
                    .sub(ring, &algebra.mul(&square, &e)?.scale(ring, &ring.small(2)?)?)?;
            }
            let charpoly = algebra.matrices(&algebra.mul(&x, &e)?)?[0].charpoly(ring)?;
            let factor = limits::try_map(&charpoly[self.table.len() - degree..], |c| ring.representative(c))?;
            let coeffs = moved(&e, ring, &q)?.mul(&q, &self.basis)?;
            let exponents = |coeffs: &[AnyElem]| {
                let losses =
                    limits::try_map(coeffs, |c| z.split_fraction(&q, c)?.1.get::<Integer>()?.valuation(&self.p))?;
                Result::Ok(losses.into_iter().max().unwrap_or(0))
            };
            // The digits of e that are missing must not hide a denominator.
            let hidden = exponents(self.basis.entries())?.saturating_sub(digits);
            factors.push((factor, exponents(coeffs.entries())?.max(hidden)));
        }
        Ok(factors)
    }
}

/// The primitive idempotents of an algebra over a prime field.
fn idempotents(algebra: &Algebra, one: Rows) -> Result<Vec<Rows>> {
    let field = &algebra.ring;
    let (polys, identity) = (AnyRing::polynomials(field, "x")?, Matrix::identity(field, one.columns())?);
    let fixed = algebra.frobenius()?.sub(field, &identity)?.transpose().kernel(field)?;
    let mut found = vec![one.clone()];
    for (i, matrix) in algebra.matrices(&fixed)?.iter().enumerate() {
        let mut finer = Vec::new();
        for value in crate::algebra::poly_factor::roots(&polys, &polys.from_coeffs(matrix.charpoly(field)?)?)? {
            // By Fermat's theorem, this is 1 in the parts where the fixed element has this value, and else 0.
            let difference = row(&fixed, i)?.sub(field, &one.scale(field, &value)?)?;
            let indicator = one.sub(field, &algebra.pow(&difference, &(field.characteristic() - Integer::ONE))?)?;
            finer.extend(limits::try_map(&found, |e| algebra.mul(e, &indicator))?);
        }
        finer.retain(|e| e.entries().iter().any(|entry| !field.is_zero(entry)));
        found = finer;
    }
    Ok(found)
}
