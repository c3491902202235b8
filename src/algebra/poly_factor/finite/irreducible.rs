//! Rabin's test: f of degree n is irreducible just when it divides x^(q^n) − x, and is coprime to x^(q^(n/r)) − x for
//! each prime r that divides n.

use super::frobenius::Residues;
use super::polys::FieldPolys;
use crate::algebra::{Result, number_theory};

/// A search for small factors that is as dear as the test goes up to at most this share of the degree.
const SEARCH_SHARE: usize = 16;

pub(super) fn rabin<P: FieldPolys>(polys: &P, f: &P::Poly) -> Result<bool> {
    let n = polys.degree(f);
    if n == 1 {
        return Ok(true);
    }
    let (residues, x) = (Residues::new(polys, f)?, polys.variable()?);
    let is_coprime = |a: &P::Poly| Ok(polys.degree(&polys.gcd(f, a)?) == 0);
    let first = residues.images()?.full;
    let mut product = polys.sub(&first, &x)?;
    if !is_coprime(&product)? {
        return Ok(false);
    }
    // Most polynomials have a small factor, which Ben-Or's search finds for less.
    let (doublings, cheap) = (n.ilog2() as usize, polys.cheap_steps(n));
    let searched = (n / 2).min(doublings + (2 * cheap.isqrt()).max((doublings * cheap).min(n / SEARCH_SHARE)));
    let (map, mut image) = (residues.frobenius(&first, 1, searched - 1)?, first.clone());
    for degree in 2..=searched {
        image = residues.apply(&map, &image)?;
        product = residues.mul(&product, &polys.sub(&image, &x)?)?;
        if (degree.is_power_of_two() || degree == searched) && !is_coprime(&product)? {
            return Ok(false);
        }
    }
    if searched == n / 2 {
        return Ok(true);
    }
    let difference = |m: usize| polys.sub(&residues.iterate(&first, m, None)?, &x);
    if polys.length(&difference(n)?) > 0 {
        return Ok(false);
    }
    for prime in number_theory::factor(&n.into())?.iter().filter_map(|(prime, _)| prime.to_usize()) {
        if n / prime > searched && !is_coprime(&difference(n / prime)?)? {
            return Ok(false);
        }
    }
    Ok(true)
}
