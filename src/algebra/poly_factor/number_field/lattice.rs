//! The elements of the order whose image modulo m is zero, as a reduced lattice.
//!
//! An element with a given image is known up to that lattice, so a small one is found by rounding (Babai). Its coordinate
//! along basis vector i is w_i/m times the image, modulo 1, where m·e₀ = Σ w_i·b_i. So the form w_i takes the images of
//! small elements to small residues.

use super::order::{Order, log_sum};
use crate::algebra::dynamic::{AnyElem, AnyRing, pack_all, unpack_all};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::matrix::Matrix;
use crate::algebra::poly_factor::integer::Poly;
use crate::algebra::poly_factor::integer::recombine::{centred, logarithms};
use crate::algebra::{Result, Ring, limits};

/// The coordinates of an element together must fall this many bits short of chance before it is believed.
const MARGIN_BITS: u64 = 12;

pub(super) struct Lattice {
    modulus: Integer,
    /// The images of the powers of θ.
    powers: Vec<Integer>,
    /// The basis vectors, as columns.
    basis: Matrix<Integer>,
    forms: Vec<Integer>,
}

impl Lattice {
    pub fn new(order: &Order, powers: &[Integer], modulus: &Integer) -> Result<Self> {
        let (n, powers) = (powers.len(), limits::try_map(powers, |power| power.modulo(modulus))?);
        // A coordinate that is expected to be large counts for less.
        let largest = order.coordinate_bits.iter().copied().fold(0.0, f64::max);
        let shift = |j: usize| (largest - order.coordinate_bits[j]) as u64;
        let entry = |i: usize, j: usize| match (i, j) {
            (0, 0) => modulus.shl(shift(0)),
            (_, 0) => (-&powers[i]).shl(shift(0)),
            _ => Integer::from(u64::from(i == j)).shl(shift(j)),
        };
        let reduced = Matrix::from_fn(n, n, entry)?.nearly_reduced()?;
        let basis = Matrix::from_fn(n, n, |j, i| Ok(reduced[(i, j)].shr(shift(j))))?;
        let target = pack_all((0..n).map(|j| if j == 0 { modulus.clone() } else { Integer::ZERO }));
        let forms = basis.map(|entry| Result::Ok(AnyElem::new(entry.clone())))?.solve(&AnyRing::integers(), &target)?;
        Ok(Self { modulus: modulus.clone(), powers, basis, forms: unpack_all(&forms)? })
    }

    /// Some forms, the best first. With each comes a b such that it takes the image of T′(θ)·β below 2^b times the largest
    /// conjugate of β.
    pub fn forms(&self, order: &Order, count: usize) -> Result<Vec<(Integer, f64)>> {
        let with_bound = |form: &Integer| {
            let values = limits::try_map(&self.powers, |power| centred(&power.mul(form)?, &self.modulus))?;
            let logs = logarithms(&values).into_iter().zip(&order.coordinate_bits).map(|(log, bits)| log + bits);
            Ok((form.clone(), log_sum(logs)))
        };
        let mut forms =
            self.forms.iter().filter(|form| !form.is_zero()).take(count).map(with_bound).collect::<Result<Vec<_>>>()?;
        forms.sort_by(|a, b| a.1.total_cmp(&b.1));
        Ok(forms)
    }

    /// The coordinates of an element with this image, if one is too small to be an accident.
    pub fn small_preimage(&self, image: &Integer) -> Result<Option<Poly>> {
        let (image, margin) = (image.modulo(&self.modulus)?, 3 + MARGIN_BITS / self.forms.len() as u64);
        let mut fractions = Vec::new();
        for form in &self.forms {
            let fraction = centred(&image.mul(form)?, &self.modulus)?;
            if fraction.bits() + margin > self.modulus.bits() {
                return Ok(None);
            }
            fractions.push(fraction);
        }
        self.basis
            .iter_rows()
            .map(|row| Integers.dot(row, &fractions)?.divexact(&self.modulus))
            .collect::<Result<_>>()
            .map(Some)
    }
}
