//! Products of natural numbers. Each limb is a coefficient, and the carries are made last.

use super::grid::{Coefficients, Grid, Operand, Product, Spectrum};
use super::pass::Mode;
use super::prime::CRT_PRIMES;
use super::residues::{LOPSIDED_RATIO, piece_points};
use super::streamed;
use crate::algebra::Result;
use crate::algebra::kernel::scratch::zeros_with_spare;
use crate::algebra::kernel::word::wide_mul;

/// The limbs that a result has beyond its coefficients: they hold the last carry and the sign.
const CARRY_LIMBS: usize = 2;

/// Transforms of one size, for an algorithm that uses an operand more than once or sums products.
///
/// Results are in two's complement. If the length is a power of two, longer products wrap around: the result is
/// then right modulo 2^(64·len) - 1.
pub(crate) struct Plan {
    grid: Grid,
    len: usize,
}

impl Plan {
    /// A plan for results with `len` coefficients, each a signed sum of at most `terms` products of limbs.
    pub(crate) fn new(len: usize, terms: usize) -> Result<Self> {
        let primes = Grid::primes_for(129.0 + (terms.max(1) as f64).log2());
        Ok(Self { grid: Grid::new(len, primes, false)?, len })
    }

    pub(crate) fn forward(&self, a: &[u64]) -> Result<Spectrum> {
        self.grid.forward(a)
    }

    pub(crate) fn mul(&self, a: &Spectrum, b: &Spectrum) -> Product {
        self.grid.mul(a, b)
    }

    /// Adds or subtracts `a * b`.
    pub(crate) fn accumulate(&self, sum: &mut Product, a: &Spectrum, b: &Spectrum, subtract: bool) {
        self.grid.accumulate(sum, a, b, if subtract { Mode::Subtract } else { Mode::Add });
    }

    pub(crate) fn inverse(&self, product: Product) -> Result<Vec<u64>> {
        self.read(&self.grid.inverse(product)?, true)
    }

    /// The product of a fresh operand and a transformed one.
    pub(crate) fn mul_by(&self, a: &[u64], b: &Spectrum) -> Result<Vec<u64>> {
        self.read(&self.grid.convolve(a, Operand::Transformed(b))?, false)
    }

    /// The product of two fresh operands.
    pub(crate) fn convolve(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        if streamed::suits(&self.grid) {
            let mut limbs = zeros_with_spare(self.len + CARRY_LIMBS);
            return streamed::limbs(&self.grid, [a, b], self.len, &mut limbs).map(|()| limbs);
        }
        self.read(&self.grid.convolve(a, Operand::Words(b))?, false)
    }

    fn read(&self, coefficients: &Coefficients<'_>, signed: bool) -> Result<Vec<u64>> {
        let mut limbs = zeros_with_spare(self.len + CARRY_LIMBS);
        let carries = coefficients.share(&mut limbs[..self.len], |first, part| {
            let (end, mut carry) = (first + part.len(), 0);
            coefficients.digits(first..end, |start, wanted, digits| {
                carry = carry_digits(&mut part[start - first..][wanted], digits, carry, signed);
            });
            (end, carry)
        })?;
        // From the top down, so that a negative carry seldom runs far.
        for &(position, carry) in carries.iter().rev() {
            add_signed(&mut limbs[position..], carry);
        }
        Ok(limbs)
    }
}

/// Writes the limbs of the coefficients with these digits, and returns the carry.
fn carry_digits(out: &mut [u64], digits: &[&[u64]], carry: i128, signed: bool) -> i128 {
    let (done, carry) = match signed {
        #[cfg(target_arch = "x86_64")]
        false => super::carry::prefix(out, digits, carry),
        _ => (0, carry),
    };
    let [p0, p1, p2, p3] =
        const { [CRT_PRIMES[0].value(), CRT_PRIMES[1].value(), CRT_PRIMES[2].value(), CRT_PRIMES[3].value()] };
    let centred = |digit: u64, p: u64| digit as i64 - if digit > p / 2 { p as i64 } else { 0 };
    let len = out.len();
    let (d0, d1, d2) = (&digits[0][..len], &digits[1][..len], &digits[2][..len]);
    let step = |carry: i128, i: usize, top: i64, out: &mut u64| {
        let upper = i128::from(top) * i128::from(p1 as i64) + i128::from(d1[i]);
        let sum = (wide_mul(upper as u64, p0) + u128::from(d0[i])) as i128 + carry;
        *out = sum as u64;
        (sum >> 64) + i128::from((upper >> 64) as i64) * i128::from(p0 as i64)
    };
    let limbs = out.iter_mut().enumerate().skip(done);
    match digits.get(3) {
        None => limbs.fold(carry, |carry, (i, out)| step(carry, i, centred(d2[i], p2), out)),
        // A coefficient has at most 163 bits, so its top two digits together fit in a word.
        Some(d3) => {
            limbs.fold(carry, |carry, (i, out)| step(carry, i, centred(d3[i], p3) * p2 as i64 + d2[i] as i64, out))
        }
    }
}

pub(super) fn add_signed(limbs: &mut [u64], mut carry: i128) {
    for limb in limbs {
        if carry == 0 {
            break;
        }
        carry += i128::from(*limb);
        *limb = carry as u64;
        carry >>= 64;
    }
}

/// The product of two numbers that are not empty. It may have high zeros. A slice times itself is squared.
pub(crate) fn mul(a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let points = piece_points(short.len());
    if long.len() <= (LOPSIDED_RATIO * short.len()).max(points) {
        return Plan::new(a.len() + b.len() - 1, short.len())?.convolve(a, b);
    }
    let plan = Plan::new(points, short.len())?;
    let (spectrum, step) = (plan.forward(short)?, points + 1 - short.len());
    let mut limbs = zeros_with_spare(a.len() + b.len());
    for (i, piece) in long.chunks(step).enumerate() {
        let mut carry = false;
        for (limb, term) in limbs[i * step..].iter_mut().zip(plan.mul_by(piece, &spectrum)?) {
            (*limb, carry) = limb.carrying_add(term, carry);
        }
    }
    Ok(limbs)
}
