//! The default modulus of a large field: the irreducible with the fewest terms, and among those the one whose
//! coefficients, read from the highest as digits in base p, make the least number.

use crate::algebra::dynamic::Ties;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::poly::Univariate;
use crate::algebra::{Result, Ring, limits, number_theory};

/// The first irreducible of this degree in `polys`, a ring of polynomials over a prime field.
pub(super) fn first_irreducible(polys: &AnyRing, degree: usize) -> Result<AnyElem> {
    if degree == 1 {
        return polys.variable();
    }
    let (field, p) = (polys.coefficient_ring(), polys.characteristic());
    let mut count = 0;
    loop {
        count += 1;
        if !may_be_irreducible(&p, degree, count)? {
            continue;
        }
        // The terms below the leading one, lowest first. The first is the constant.
        let mut terms: Vec<(usize, Integer)> = (0..count).map(|k| (k, Integer::ONE)).collect();
        loop {
            limits::poll()?;
            let mut coeffs = vec![field.zero(); degree];
            coeffs.push(field.one());
            for (exponent, c) in &terms {
                coeffs[*exponent] = field.integer(c)?;
            }
            let candidate = polys.from_coeffs(coeffs)?;
            if polys.is_irreducible(&candidate)? {
                return Ok(candidate);
            }
            // The reverse of an irreducible trinomial is one too.
            if !advance(&mut terms, &p, if count == 2 { degree / 2 + 1 } else { degree }) {
                break;
            }
        }
    }
}

/// False if it is known that no polynomial with `count` terms below the leading one is irreducible.
fn may_be_irreducible(p: &Integer, degree: usize, count: usize) -> Result<bool> {
    if p.is_even() {
        // An even number of terms gives the root 1, and by Swan's theorem no trinomial has a degree that 8 divides.
        return Ok(count.is_multiple_of(2) && (count > 2 || !degree.is_multiple_of(8)));
    }
    if count > 1 {
        return Ok(true);
    }
    for (prime, _) in number_theory::factor(&degree.into())? {
        if !p.modulo(&prime)?.is_one() {
            return Ok(false);
        }
    }
    Ok(!degree.is_multiple_of(4) || !p.bit(1))
}

/// Steps to the next terms with exponents below `end`, like an odometer, and says whether there are any.
fn advance(terms: &mut [(usize, Integer)], p: &Integer, end: usize) -> bool {
    for index in 0..terms.len() {
        let ceiling = terms.get(index + 1).map_or(end, |term| term.0);
        let (exponent, c) = &mut terms[index];
        *c += Integer::ONE;
        if *c < *p {
            return true;
        }
        *c = Integer::ONE;
        if index > 0 && *exponent + 1 < ceiling {
            *exponent += 1;
            return true;
        }
        *exponent = index;
    }
    false
}
