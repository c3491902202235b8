//! The Laurent form, which allows poles at the base. Partial fractions are its digits of negative order.

use super::moduli::Moduli;
use super::tree::Tree;
use super::{Base, Ratio, digits};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::poly::Univariate;
use crate::algebra::{Category, Domain, Error, Euclidean, GcdDomain, Result, Ring, notation, poly_factor};

/// The first digits of b^pole·f, for the least `pole` that clears the denominator of f of the factors of b.
#[derive(Clone, Debug)]
pub struct Expansion {
    /// The order of the pole at the base polynomial; 0 if there is none.
    pub pole: usize,
    /// The digits, lowest first.
    pub digits: Vec<AnyElem>,
}

/// The term numer/base^power, where the numerator has a lower degree than the base.
#[derive(Clone, Debug)]
pub struct PartialFraction {
    /// The numerator.
    pub numer: AnyElem,
    /// The base polynomial.
    pub base: AnyElem,
    /// At least 1.
    pub power: usize,
}

/// The part of a denominator that is made of factors of a base polynomial b, and the least power of b that it divides.
#[derive(Clone)]
struct Pole {
    part: AnyElem,
    order: usize,
}

/// The poles of 1/h. The exponent of each base doubles for as long as its gcd with h grows.
fn poles(polys: &AnyRing, h: &AnyElem, bases: &[AnyElem]) -> Result<Vec<Pole>> {
    let mut poles = vec![Pole { part: polys.one(), order: 0 }; bases.len()];
    let (mut growing, mut exponent): (Vec<_>, _) = ((0..bases.len()).collect(), 1);
    while !growing.is_empty() {
        let powers = growing.iter().map(|&i| digits::power(polys, &bases[i], exponent));
        let tree = Tree::new(polys, powers.collect::<Result<_>>()?)?;
        let remainders = tree.remainders(h)?;
        let parts = tree.map_leaves(|leaf| polys.gcd(&remainders[leaf], &tree.leaves[leaf]))?;
        let mut parts = parts.into_iter();
        growing.retain(|&i| {
            let larger = parts.next().filter(|part| polys.length(part) > polys.length(&poles[i].part));
            larger.map(|part| poles[i] = Pole { part, order: exponent }).is_some()
        });
        exponent *= 2;
    }
    for (pole, b) in poles.iter_mut().zip(bases) {
        let mut least = (polys.length(&pole.part) - 1).div_ceil(polys.length(b) - 1).max(pole.order / 2);
        // The lower bound is mostly right, so it is tried first.
        let mut trial = least;
        while least < pole.order {
            if polys.divides(&pole.part, &digits::power(polys, b, trial)?)? {
                pole.order = trial;
            } else {
                least = trial + 1;
            }
            trial = least.midpoint(pole.order);
        }
    }
    Ok(poles)
}

/// The first `precisions[i]` ≥ 1 digits of b_i^order·f.
fn expand(
    polys: &AnyRing,
    f: &Ratio,
    bases: &[AnyElem],
    poles: &[Pole],
    precisions: &[usize],
) -> Result<Vec<Vec<AnyElem>>> {
    let powers = bases.iter().zip(precisions).map(|(b, &n)| digits::power(polys, b, n));
    let narrow = Tree::new(polys, powers.collect::<Result<_>>()?)?;
    let wide = Tree::new(polys, narrow.map_leaves(|i| polys.mul(&narrow.leaves[i], &poles[i].part))?)?;
    let (above, below) = (narrow.remainders(&f.numer)?, wide.remainders(&f.denom)?);
    narrow.map_leaves(|i| {
        let Pole { part, order } = &poles[i];
        let surplus = polys.divexact(&digits::power(polys, &bases[i], *order)?, part)?;
        let numer = polys.rem(&polys.mul(&above[i], &surplus)?, &narrow.leaves[i])?;
        digits::expand(polys, &numer, &polys.quo(&below[i], part)?, &bases[i], precisions[i])
    })
}

impl Base {
    /// The Laurent expansion of any f at each base polynomial.
    pub fn to_laurent(&self, f: &Ratio) -> Result<Vec<Expansion>> {
        let Moduli { polys, bases, precisions, .. } = &self.0;
        let poles = poles(polys, &f.denom, bases)?;
        let digits = expand(polys, f, bases, &poles, precisions)?;
        Ok(poles.iter().zip(digits).map(|(pole, digits)| Expansion { pole: pole.order, digits }).collect())
    }

    /// The function f with these expansions, where f times all b_i^pole has the degrees of [`Base::from_base`].
    pub fn from_laurent(&self, expansions: &[Expansion], d: usize) -> Result<Option<Ratio>> {
        let Moduli { polys, bases, tree, .. } = &self.0;
        let residues = self.residues(&expansions.iter().map(|expansion| &expansion.digits[..]).collect::<Vec<_>>())?;
        let poles = Tree::new(polys, tree.map_leaves(|i| digits::power(polys, &bases[i], expansions[i].pole))?)?;
        let wide = Tree::new(polys, tree.map_leaves(|i| polys.mul(&tree.leaves[i], &poles.leaves[i]))?)?;
        let others = wide.remainders(poles.product())?;
        let scaled =
            |i: usize| polys.rem(&polys.mul(&residues[i], &polys.quo(&others[i], &poles.leaves[i])?)?, &tree.leaves[i]);
        let Some(f) = self.0.reconstruct(&tree.map_leaves(scaled)?, d)? else { return Ok(None) };
        let [_, numer, denom] = polys.gcd_cofactors(&f.numer, &polys.mul(&f.denom, poles.product())?)?;
        Ok(Some(Ratio { numer, denom }))
    }
}

/// The polynomial part of f and its non-zero partial fractions, by base and then by rising power. Without `bases`,
/// those are the irreducible factors of the denominator, or its square-free parts where it cannot be factored.
pub fn partial_fractions(
    polys: &AnyRing,
    f: &Ratio,
    bases: Option<&[AnyElem]>,
) -> Result<(AnyElem, Vec<PartialFraction>)> {
    polys.coefficient_ring().require(Category::Field)?;
    let (bases, poles): (Vec<_>, Vec<_>) = match bases {
        Some(bases) => given_poles(polys, &f.denom, bases)?,
        None => factored_poles(polys, &f.denom)?,
    }
    .into_iter()
    .unzip();
    let orders: Vec<_> = poles.iter().map(|pole| pole.order).collect();
    let (whole, numer) = polys.div_rem(&f.numer, &f.denom)?;
    let digits = expand(polys, &Ratio { numer, denom: f.denom.clone() }, &bases, &poles, &orders)?;
    let terms = bases.iter().zip(digits).flat_map(|(base, digits)| {
        digits.into_iter().rev().zip(1..).map(|(numer, power)| PartialFraction { numer, base: base.clone(), power })
    });
    Ok((whole, terms.filter(|term| !polys.may_be_zero(&term.numer)).collect()))
}

fn given_poles(polys: &AnyRing, h: &AnyElem, bases: &[AnyElem]) -> Result<Vec<(AnyElem, Pole)>> {
    Moduli::new(polys, bases.to_vec(), vec![1; bases.len()])?.require_coprime()?;
    let poles = poles(polys, h, bases)?;
    if poles.iter().map(|pole| polys.length(&pole.part) - 1).sum::<usize>() + 1 < polys.length(h) {
        let covered = crate::algebra::product(polys, poles.iter().map(|pole| pole.part.clone()))?;
        let rest = notation::brief(polys, &polys.monic(&polys.quo(h, &covered)?)?);
        return Err(Error::invalid(format!("the denominator has the factor {rest}, which the bases do not cover")));
    }
    Ok(bases.iter().cloned().zip(poles).filter(|(_, pole)| pole.order > 0).collect())
}

fn factored_poles(polys: &AnyRing, h: &AnyElem) -> Result<Vec<(AnyElem, Pole)>> {
    let split =
        if poly_factor::can_factor(polys.coefficient_ring()) { poly_factor::factor } else { poly_factor::squarefree };
    let pole = |(b, order): (AnyElem, u64)| {
        let (b, order) = (polys.monic(&b)?, order as usize);
        Ok((b.clone(), Pole { part: digits::power(polys, &b, order)?, order }))
    };
    split(polys, h)?.1.into_iter().map(pole).collect()
}
