//! Hensel lifting one word at a time, with no long integers.
//!
//! A polynomial is written as f₀ + f₁·B + f₂·B² + …, for a power B of p. Digit j of f = g·h says that
//! g₀·h_j + g_j·h₀ is a known polynomial modulo B, which one inverse of h₀ modulo g₀ solves for every j.

use super::{Poly, descend};
use crate::algebra::finite_field::{WordPolys, word_polys};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{Modulus, wide_mul};
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::{PolyRing, Univariate};
use crate::algebra::{Euclidean, Result, Ring, limits};

/// Sums of 2^24 products of two digits fit in a double word.
pub(super) const MAX_RADIX: u64 = 1 << 52;

/// The polynomials f₀, f₁, …, each with no high zero.
type Digits = Vec<Vec<u64>>;

/// The factors of a monic f modulo p^(exponent·words).
pub(super) fn lift(f: &Poly, p: Modulus, factors: &[Vec<u64>], exponent: u32, words: usize) -> Result<Vec<Poly>> {
    let radix = Modulus::new(p.value().pow(exponent));
    let (polys, base) = (PolyRing::new(WordResidues::ring(radix.value())?, "x"), Integer::from(radix.value()));
    let by_coefficient: Vec<_> = f.iter().map(|c| c.digits(&base)).collect::<Result<_>>()?;
    let place = |j| by_coefficient.iter().map(move |c: &Poly| c.get(j).and_then(Integer::to_u64).unwrap_or(0));
    let digits = (0..words).map(|j| polys.from_coeffs(place(j).collect())).collect::<Result<_>>()?;
    let split = |f: Digits, [g, h]: [Vec<u64>; 2]| {
        let [_, _, inverse] = word_polys(p).xgcd(&g, &h)?;
        later_digits(&polys, &radix, &f, first_digits(&polys, &f[0], g, inverse, exponent)?)
    };
    let mut lifted = Vec::new();
    descend(p, digits, factors, &split, &mut lifted)?;
    let coefficient = |g: &Digits, k| g.iter().map(|digit| digit.get(k).copied().unwrap_or(0).into()).collect();
    lifted.iter().map(|g| (0..g[0].len()).map(|k| Integer::from_digits(coefficient(g, k), &base)).collect()).collect()
}

/// g₀, h₀ and the inverse of h₀ modulo g₀, by Newton's method from g and that inverse modulo p.
fn first_digits(
    polys: &WordPolys,
    f: &Vec<u64>,
    mut g: Vec<u64>,
    mut inverse: Vec<u64>,
    exponent: u32,
) -> Result<[Vec<u64>; 3]> {
    let (mut h, mut error) = polys.div_rem(f, &g)?;
    for _ in 0..exponent.next_power_of_two().ilog2() {
        g = polys.add(&g, &polys.rem(&polys.mul(&error, &inverse)?, &g)?)?;
        (h, error) = polys.div_rem(f, &g)?;
        let unity = polys.rem(&polys.mul(&h, &inverse)?, &g)?;
        inverse = polys.rem(&polys.mul(&inverse, &polys.sub(&polys.small(2)?, &unity)?)?, &g)?;
    }
    Ok([g, h, inverse])
}

fn later_digits(polys: &WordPolys, radix: &Modulus, f: &Digits, [g, h, inverse]: [Vec<u64>; 3]) -> Result<[Digits; 2]> {
    let (reducer, mut sums) = (polys.reducer(&g)?, vec![0; f[0].len()]);
    let (mut g, mut h) = (vec![g], vec![h]);
    for j in 1..f.len() {
        // Complete the place before, and carry.
        add_product(&mut sums, &g[0], &h[j - 1])?;
        if j > 1 {
            add_product(&mut sums, &g[j - 1], &h[0])?;
        }
        sums.iter_mut().for_each(|sum| *sum /= u128::from(radix.value()));
        for i in 1..j {
            add_product(&mut sums, &g[i], &h[j - i])?;
        }
        let error = polys.sub(&f[j], &polys.from_coeffs(sums.iter().map(|&sum| radix.reduce_u128(sum)).collect())?)?;
        g.push(polys.mulmod(&polys.reduce(error.clone(), &reducer)?, &inverse, &reducer)?);
        h.push(polys.quo(&polys.sub(&error, &polys.mul(&g[j], &h[0])?)?, &g[0])?);
    }
    Ok([g, h])
}

fn add_product(sums: &mut [u128], a: &[u64], b: &[u64]) -> Result<()> {
    for (k, sum) in sums.iter_mut().enumerate().take((a.len() + b.len()).saturating_sub(1)) {
        limits::poll()?;
        let (a, b) = (&a[(k + 1).saturating_sub(b.len())..], &b[..b.len().min(k + 1)]);
        *sum += a.iter().zip(b.iter().rev()).map(|(&a, &b)| wide_mul(a, b)).sum::<u128>();
    }
    Ok(())
}
