//! Rational roots, by lifting the roots modulo a prime.

use super::{Poly, good_image, integer_polys};
use crate::algebra::finite_field::word_polys;
use crate::algebra::integer::Integer;
use crate::algebra::poly::Univariate;
use crate::algebra::poly_factor::finite::{Dense, linear_factors_in};
use crate::algebra::rational::Rational;
use crate::algebra::{Error, GcdDomain, Result, Ring};

/// The distinct rational roots of a non-zero polynomial.
pub(in super::super) fn rational_roots(f: &Poly) -> Result<Vec<Rational>> {
    let polys = integer_polys();
    let zero_roots = polys.low_degree(f).unwrap_or(0);
    let mut roots: Vec<Rational> = (zero_roots > 0).then(|| Integer::ZERO.into()).into_iter().collect();
    let f = polys.shift_down(f, zero_roots)?;
    if f.len() == 1 {
        return Ok(roots);
    }
    let [_, mut f, _] = polys.gcd_cofactors(&f, &polys.deriv(&f)?)?;
    let (p, image) = good_image(&f, 0)?;
    let (lead, prime) = (polys.lead(&f)?, Integer::from(p.value()));
    // A root times the leading coefficient is an integer, and Fujiwara's bound limits its size.
    let ratios = f.iter().rev().zip(0..).skip(1).map(|(c, k)| (c.bits() as f64 - lead.log2()) / f64::from(k));
    let bits = lead.log2() + ratios.fold(0.0, f64::max) + 3.0;
    let digits = (bits / prime.log2()).ceil() as u64;
    let (modulus, original) = (prime.pow(digits)?, f.clone());
    for linear in linear_factors_in(&Dense::new(word_polys(p))?, &image)? {
        let root = lift_root(&original, p.neg(linear[0]).into(), &prime, digits)?;
        let root = Rational::new(super::recombine::centred(&root.mul(&lead)?, &modulus)?, lead.clone())?;
        if !root.is_zero()
            && f[0].try_div(root.numer())?.is_some()
            && let Some(rest) = polys.try_div(&f, &vec![-root.numer(), root.denom().clone()])?
        {
            f = rest;
            roots.push(root);
        }
    }
    Ok(roots)
}

/// The root of f modulo p^digits above a simple root modulo p, by Newton's method.
pub(in super::super) fn lift_root(f: &[Integer], mut root: Integer, p: &Integer, digits: u64) -> Result<Integer> {
    let exponents: Vec<u64> = std::iter::successors(Some(digits), |&k| (k > 1).then(|| k.div_ceil(2))).collect();
    for &exponent in exponents.iter().rev().skip(1) {
        let modulus = p.pow(exponent)?;
        let (mut value, mut slope) = (Integer::ZERO, Integer::ZERO);
        for c in f.iter().rev() {
            crate::algebra::limits::poll()?;
            slope = (slope.mul(&root)? + &value).modulo(&modulus)?;
            value = (value.mul(&root)? + c).modulo(&modulus)?;
        }
        let inverse = slope.inv_mod(&modulus)?.ok_or_else(|| Error::not_invertible("a multiple root does not lift"))?;
        root = (root - value.mul(&inverse)?).modulo(&modulus)?;
    }
    Ok(root)
}
