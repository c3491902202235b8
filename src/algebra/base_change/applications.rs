//! The conversions that have names of their own. `polys` is `F[x]` for a field F.

use super::moduli::{Moduli, check_degree, least_solution};
use super::tree::Tree;
use super::{Ratio, digits, points, same_length};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::poly::Univariate;
use crate::algebra::ring::fold_balanced;
use crate::algebra::{Category, Error, Euclidean, GcdDomain, Result, Ring, limits, notation, quotient};

/// The function with degrees below n − d over at most d that has these n Taylor coefficients in all, if there is one.
pub fn rational_hermite_interpolate(
    polys: &AnyRing,
    points: &[AnyElem],
    jets: &[impl AsRef<[AnyElem]>],
    d: usize,
) -> Result<Option<Ratio>> {
    same_length("points", points.len(), "jets", jets.len())?;
    let field = polys.coefficient_ring();
    let (mut bases, mut precisions, mut residues) = (Vec::new(), Vec::new(), Vec::new());
    for (a, jet) in points.iter().zip(jets.iter().map(AsRef::as_ref)).filter(|(_, jet)| !jet.is_empty()) {
        limits::poll()?;
        let (minus, centered) = (field.neg(a)?, polys.from_coeffs(jet.to_vec())?);
        residues.push(if jet.len() == 1 { centered } else { polys.taylor_shift(&centered, &minus)? });
        bases.push(polys.from_coeffs(vec![minus, field.one()])?);
        precisions.push(jet.len());
    }
    Moduli::new(polys, bases, precisions)?.reconstruct(&residues, d)
}

/// The polynomial of least degree with these Taylor coefficients at the points.
pub fn hermite_interpolate(polys: &AnyRing, points: &[AnyElem], jets: &[impl AsRef<[AnyElem]>]) -> Result<AnyElem> {
    Ok(rational_hermite_interpolate(polys, points, jets, 0)?.ok_or_else(Error::division_by_zero)?.numer)
}

/// The function with degrees below n − d over at most d that takes these n values, if there is one.
pub fn cauchy_interpolate(polys: &AnyRing, points: &[AnyElem], values: &[AnyElem], d: usize) -> Result<Option<Ratio>> {
    same_length("points", points.len(), "values", values.len())?;
    let Some([u, product]) = points::interpolate(polys, points, values)? else {
        return rational_hermite_interpolate(polys, points, values.as_chunks::<1>().0, d);
    };
    check_degree(d, points.len())?;
    let f = least_solution(polys, &product, u, d)?;
    let has_pole = d > 0 && polys.evaluate_many(&f.denom, points)?.iter().any(|c| polys.coefficient_ring().is_zero(c));
    Ok((!has_pole).then_some(f))
}

/// The polynomial of least degree with these values at the points.
pub fn interpolate(polys: &AnyRing, points: &[AnyElem], values: &[AnyElem]) -> Result<AnyElem> {
    Ok(cauchy_interpolate(polys, points, values, 0)?.ok_or_else(Error::division_by_zero)?.numer)
}

/// The first n Taylor coefficients of f at a.
pub fn taylor(polys: &AnyRing, f: &Ratio, a: &AnyElem, n: usize) -> Result<Vec<AnyElem>> {
    polys.coefficient_ring().require(Category::Field)?;
    digits::jet(polys, &f.numer, &f.denom, a, n)
}

/// The function with degrees at most m over at most n that agrees with f below x^(m+n+1), if there is one.
pub fn pade(polys: &AnyRing, f: &AnyElem, m: usize, n: usize) -> Result<Option<Ratio>> {
    let terms = m.saturating_add(n).saturating_add(1);
    let residue = polys.truncate(f, terms)?;
    if polys.length(&residue) <= m + 1 {
        return Ok(Some(Ratio::polynomial(polys, residue)));
    }
    Moduli::new(polys, vec![polys.variable()?], vec![terms])?.reconstruct(&[residue], n)
}

/// The minimal polynomial of a non-zero element of a `field` of degree n over F. It is the least recurrence of the
/// constant terms of the element's powers, which 2n of them determine.
pub(crate) fn minpoly_in_field(polys: &AnyRing, field: &AnyRing, a: &AnyElem) -> Result<AnyElem> {
    let (lower, modulus) = quotient::modulus(field)?;
    let (n, mut power, mut terms) = (lower.length(&modulus) - 1, field.one(), Vec::new());
    while terms.len() < 2 * n {
        limits::poll()?;
        terms.push(quotient::coordinates(field, &power)?.swap_remove(0));
        field.mul_assign(&mut power, a)?;
    }
    let ratio = pade(polys, &polys.from_coeffs(terms)?, n - 1, n)?;
    let denom = ratio.ok_or_else(|| Error::invalid(format!("{field} is not a field")))?.denom;
    polys.normalize(&polys.reverse(&denom, polys.length(&denom))?)
}

/// The elementary symmetric functions s_1, …, s_n of n elements of any ring.
pub fn symmetric_functions(ring: &AnyRing, values: &[AnyElem]) -> Result<Vec<AnyElem>> {
    let polys = AnyRing::polynomials(ring, "x")?;
    let leaves = values.iter().map(|c| polys.from_coeffs(vec![c.clone(), ring.one()])).collect::<Result<_>>()?;
    let tree = Tree::new(&polys, leaves)?;
    (0..values.len()).rev().map(|k| limits::poll().and_then(|()| polys.coeff(tree.product(), k))).collect()
}

/// The polynomial of least degree with these residues. Moduli may share factors if the residues agree there.
pub fn crt(polys: &AnyRing, residues: &[AnyElem], moduli: &[AnyElem]) -> Result<AnyElem> {
    same_length("moduli", moduli.len(), "residues", residues.len())?;
    let reduced = residues.iter().zip(moduli).map(|(r, m)| Ok((polys.rem(r, m)?, m.clone())));
    let mut pairs = reduced.collect::<Result<Vec<_>>>()?;
    pairs.retain(|(_, m)| polys.length(m) > 1);
    let (residues, bases): (Vec<_>, Vec<_>) = pairs.iter().cloned().unzip();
    if let Ok(solution) = Moduli::new(polys, bases, vec![1; pairs.len()])?.try_crt(&residues)? {
        return Ok(solution);
    }
    let merge = |(r, m): (AnyElem, AnyElem), (s, n): (AnyElem, AnyElem)| {
        let [common, m_only, n_only] = polys.gcd_cofactors(&m, &n)?;
        let Some(gap) = polys.try_div(&polys.sub(&s, &r)?, &common)? else {
            let common = notation::brief(polys, &common);
            return Err(Error::invalid(format!("the residues disagree modulo {common}, a factor that moduli share")));
        };
        if polys.length(&n_only) == 1 {
            return Ok((r, m));
        }
        let step = digits::divide(polys, &polys.rem(&gap, &n_only)?, &polys.rem(&m_only, &n_only)?, &n_only)?;
        Ok((polys.add(&r, &polys.mul(&m, &step.ok_or_else(Error::division_by_zero)?)?)?, polys.mul(&m, &n_only)?))
    };
    Ok(fold_balanced(pairs, merge)?.map_or_else(|| polys.zero(), |(solution, _)| solution))
}
